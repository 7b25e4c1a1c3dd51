// SPDX-License-Identifier: GPL-2.0
/*
 * The layout of chip RAM.
 *
 * From address 0 up come slots of one picture each, and at the top the tiles. A
 * slot is in turn the front, the back buffer or a page kept for later, and the
 * front may slide across several. With room for fewer than two, there is just
 * the front, at address 0 and with no margin.
 */
#include "plan.h"

/* Room beside each row, in which a sideways scroll is drawn before it is shown. */
#define SLIDE_MARGIN		32
/* A front, a back buffer and two pages come before the margin and the tiles. */
#define SLOTS_WANTED		4
#define TILE_ROWS_WANTED	4

static u32 tight_pitch(const struct bte_plan *plan)
{
	return roundup(plan->config.width, plan->config.caps->pitch_align);
}

static u32 image_bytes(const struct bte_plan *plan, u32 pitch)
{
	const struct bte_plan_config *config = &plan->config;

	if (config->caps->layer_size)
		return config->caps->layer_size;
	return roundup(pitch * config->height * config->cpp, config->caps->addr_align);
}

static struct bte_pos image_at(const struct bte_plan *plan, u32 addr, u32 pitch)
{
	return (struct bte_pos){ .addr = addr, .pitch = pitch, .cpp = plan->config.cpp };
}

static int slots_below(const struct bte_plan *plan, u32 limit, u32 pitch)
{
	u32 count = min_t(u32, limit / image_bytes(plan, pitch), MAX_SLOTS);

	return count >= 2 && plan_has_op(plan, BTE_OP_COPY) ? count : 0;
}

/* Fixes the size of a slot, and counts how many there can ever be. */
void plan_measure_ram(struct bte_plan *plan)
{
	const struct bte_caps *caps = plan->config.caps;
	u32 tight = tight_pitch(plan), wide = roundup(tight + SLIDE_MARGIN, caps->pitch_align);
	int without = slots_below(plan, caps->ram_size, tight);
	struct plan_ram *ram = &plan->ram;

	if (caps->layer_size || wide > caps->max_size ||
	    slots_below(plan, caps->ram_size, wide) < min(without, SLOTS_WANTED))
		ram->slot_pitch = tight;
	else
		ram->slot_pitch = wide;
	ram->slot_bytes = image_bytes(plan, ram->slot_pitch);
	ram->slot_count = slots_below(plan, caps->ram_size, ram->slot_pitch);
}

static void lay_out_tiles(struct bte_plan *plan)
{
	const struct bte_caps *caps = plan->config.caps;
	u32 pitch = tight_pitch(plan), row_bytes = pitch * CELL * plan->config.cpp;
	struct plan_tiles *tiles = &plan->tiles;
	struct plan_ram *ram = &plan->ram;
	u32 top = rounddown(ram->limit, caps->addr_align), bottom, rows;

	if (!caps->layer_size && ram->slot_count > SLOTS_WANTED && tiles->max_rows &&
	    top - ram->slot_count * ram->slot_bytes < TILE_ROWS_WANTED * row_bytes)
		ram->slot_count--;
	bottom = ram->slot_count ? ram->slot_count * ram->slot_bytes : image_bytes(plan, pitch);

	tiles->borrowed = caps->layer_size && ram->slot_count == 2;
	rows = tiles->max_rows;
	if (!tiles->borrowed)
		rows = min(rows, (max(top, bottom) - bottom) / row_bytes);
	if (!plan_has_op(plan, BTE_OP_COPY))
		rows = 0;
	tiles->count = rows * (plan->config.width / CELL);

	if (caps->layer_size)
		ram->arena_end = bottom;
	else
		ram->arena_end = max(rounddown(top - rows * row_bytes, caps->addr_align), bottom);
	tiles->image = image_at(plan, ram->arena_end, pitch);
	plan_clear_tiles(plan);
}

static void lay_out(struct bte_plan *plan)
{
	struct plan_ram *ram = &plan->ram;

	ram->slot_count = slots_below(plan, ram->limit, ram->slot_pitch);
	lay_out_tiles(plan);
	for (int i = ram->slot_count; i < MAX_SLOTS; i++)
		ram->slots[i].version = 0;
	if (ram->home && ram->home >= &ram->slots[ram->slot_count])
		ram->home = NULL;
}

/* Aims at the picture's place at address 0. */
static void target_bottom(struct bte_plan *plan)
{
	struct plan_ram *ram = &plan->ram;

	ram->home = ram->slot_count ? &ram->slots[0] : NULL;
	ram->target = ram->home ? ram->home->image : image_at(plan, 0, tight_pitch(plan));
}

void plan_forget_ram(struct bte_plan *plan)
{
	struct plan_ram *ram = &plan->ram;

	for (int i = 0; i < MAX_SLOTS; i++) {
		ram->slots[i].image = image_at(plan, i * ram->slot_bytes, ram->slot_pitch);
		ram->slots[i].version = 0;
		ram->slots[i].copy_version = 0;
	}
	lay_out(plan);
	target_bottom(plan);
	ram->front = ram->target;
	ram->must_show = true;
}

bool plan_slot_is_under(const struct bte_plan *plan, const struct plan_slot *slot,
			const struct bte_pos *image)
{
	return image->addr < slot->image.addr + plan->ram.slot_bytes &&
	       slot->image.addr < image->addr + image_bytes(plan, image->pitch);
}

/* The first slot that is clear of @image, if any. */
struct plan_slot *plan_hidden_slot(struct bte_plan *plan, const struct bte_pos *image)
{
	for (int i = 0; i < plan->ram.slot_count; i++)
		if (!plan_slot_is_under(plan, &plan->ram.slots[i], image))
			return &plan->ram.slots[i];
	return NULL;
}

static bool front_fits(struct bte_plan *plan)
{
	const struct plan_ram *ram = &plan->ram;

	if (!ram->slot_count)
		return !ram->front.addr && ram->front.pitch == tight_pitch(plan);
	return ram->front.addr + image_bytes(plan, ram->front.pitch) <= ram->arena_end &&
	       plan_hidden_slot(plan, &ram->front);
}

static int move_front_to_target(struct bte_plan *plan)
{
	plan->catch_up.steps[0] = (struct plan_step){ plan->screen, .type = STEP_CATCH_UP };
	plan->catch_up.count = 1;
	plan->ram.must_show = true;
	return bte_plan_send(plan);
}

int bte_plan_set_limit(struct bte_plan *plan, u32 limit)
{
	struct plan_ram *ram = &plan->ram;
	struct plan_slot *spare;
	int err;

	if (limit == ram->limit)
		return 0;
	spare = plan_hidden_slot(plan, &ram->front);
	ram->limit = limit;
	if (plan->forgotten) {
		plan_forget_ram(plan);
		return 0;
	}

	lay_out(plan);
	if (front_fits(plan))
		return 0;

	/* The picture must not be copied over itself, so it goes by way of the old layout. */
	if (plan_slot_is_under(plan, &ram->slots[0], &ram->front)) {
		spare->version = 0;
		ram->target = spare->image;
		err = move_front_to_target(plan);
		if (err)
			return err;
	}
	target_bottom(plan);
	ram->slots[0].version = ram->home ? plan->version : 0;
	return move_front_to_target(plan);
}
