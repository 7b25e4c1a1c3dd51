// SPDX-License-Identifier: GPL-2.0
/* Decides where an update is drawn: on the front, on the front slid along, or off screen. */
#include <linux/string.h>

#include "plan.h"

/* Catching up is dear the first time only, so it may cost this much more than it saves. */
#define CATCH_UP_PATIENCE	4

bool plan_can_slide(const struct bte_plan *plan, struct plan_offset offset)
{
	const struct bte_caps *caps = plan->config.caps;
	const struct plan_ram *ram = &plan->ram;

	if (caps->layer_size)
		return caps->scanout_wraps;
	return ram->slot_count && abs(offset.dx) <= ram->slot_pitch - plan->config.width &&
	       !((offset.dy * ram->slot_pitch + offset.dx) * plan->config.cpp %
		 (int)caps->addr_align);
}

static int slide_bytes(const struct bte_plan *plan)
{
	struct plan_offset offset = plan->list.steps[0].offset;

	return (offset.dy * plan->ram.slot_pitch + offset.dx) * plan->config.cpp;
}

/* Works out where the front is after the first step, if it can go there. */
static bool find_slid_front(struct bte_plan *plan, struct bte_pos *slid)
{
	struct plan_offset offset = plan->list.steps[0].offset;
	int width = plan->config.width, height = plan->config.height;
	const struct plan_ram *ram = &plan->ram;
	s64 addr = (s64)ram->front.addr + slide_bytes(plan);

	*slid = ram->front;
	if (plan->config.caps->layer_size) {
		slid->x = (slid->x + width + offset.dx) % width;
		slid->y = (slid->y + height + offset.dy) % height;
		return slid->x != width - 1 && slid->y != height - 1;
	}
	slid->addr = addr;
	return slid->pitch == ram->slot_pitch && addr >= 0 &&
	       addr + ram->slot_bytes <= ram->arena_end && plan_hidden_slot(plan, slid);
}

/* What a slide would draw in view: all but the rim that it brings in. */
static u64 cost_in_view(const struct bte_plan *plan)
{
	const struct plan_step *steps = plan->list.steps;
	u64 cost = 0;

	for (int i = 1; i < plan->list.count; i++) {
		struct plan_step step = steps[i];

		step.rect = rect_clip(step.rect, steps[0].rect);
		if (!rect_empty(step.rect))
			cost += plan_step_cost(plan, &step);
	}
	return cost;
}

static bool slide(struct bte_plan *plan, bool may_flip)
{
	struct plan_ram *ram = &plan->ram;
	struct plan_list *list = &plan->list;
	struct bte_pos slid;

	if (!find_slid_front(plan, &slid) ||
	    (may_flip && cost_in_view(plan) > plan->config.refresh_ns))
		return false;

	ram->target = slid;
	ram->must_show = true;
	memmove(list->steps, list->steps + 1, --list->count * sizeof(*list->steps));

	if (plan->config.caps->layer_size) {
		if (ram->home)
			ram->home->image = slid;
		return true;
	}
	for (int i = 0; i < ram->slot_count; i++)
		if (plan_slot_is_under(plan, &ram->slots[i], &slid) ||
		    plan_slot_is_under(plan, &ram->slots[i], &ram->front))
			ram->slots[i].version = 0;
	ram->home = NULL;
	return true;
}

/* Best is the freshest of the mere back buffers, then an empty slot, then the oldest page. */
static s64 merit(const struct plan_slot *slot)
{
	return slot->is_page ? -(s64)slot->version : slot->version;
}

static struct plan_slot *choose_back_buffer(struct bte_plan *plan)
{
	struct plan_ram *ram = &plan->ram;
	struct plan_slot *best = NULL;

	for (int i = 0; i < ram->slot_count; i++) {
		struct plan_slot *slot = &ram->slots[i];

		if (plan_slot_is_under(plan, slot, &ram->front))
			continue;
		/* A slide that has run out of room starts again from the far end. */
		if (!best || (plan->update.slides ? slide_bytes(plan) < 0 :
						    merit(slot) > merit(best)))
			best = slot;
	}
	return best;
}

static bool turns_page(const struct plan_update *update)
{
	return update->large && !update->moves;
}

static void flip_to(struct bte_plan *plan, struct plan_slot *slot)
{
	struct plan_ram *ram = &plan->ram;

	if (ram->home)
		ram->home->is_page = turns_page(&plan->update);
	ram->home = slot;
	ram->target = slot->image;
	ram->must_show = true;
	if (plan->tiles.borrowed)
		plan_clear_tiles(plan);
}

static void flip_if_better(struct bte_plan *plan)
{
	u64 overlap = plan_overlap_cost(plan), cost = plan->update.cost + overlap;
	const struct plan_slot *home = plan->ram.home;
	bool needed = cost > plan->config.refresh_ns || plan->update.slides;
	u64 allowance = overlap * CATCH_UP_PATIENCE;
	struct plan_slot *back;

	/* A flip also keeps the old picture, for when the program comes back to it. */
	if (turns_page(&plan->update) && home && home->copy.pixels)
		allowance = cost;
	if (!needed && !allowance)
		return;
	back = choose_back_buffer(plan);
	if (!back)
		return;

	plan_cover_stale(plan, back->version);
	if (needed || plan_list_cost(plan, &plan->catch_up) <= allowance)
		flip_to(plan, back);
	else
		plan->catch_up.count = 0;
}

void plan_place(struct bte_plan *plan)
{
	const struct plan_update *update = &plan->update;
	bool may_flip = plan->ram.slot_count && !(plan->tiles.borrowed && update->uses_tiles);

	if (plan->forgotten)
		return;

	if (update->page)
		flip_to(plan, update->page);
	else if (!(update->slides && slide(plan, may_flip)) && may_flip)
		flip_if_better(plan);
}
