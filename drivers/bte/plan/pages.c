// SPDX-License-Identifier: GPL-2.0
/*
 * Going back to an earlier picture. A flip leaves the old one in its slot, so
 * keeping a page costs nothing on the link, and neither does showing it again.
 */
#include "plan.h"

/* A page is worth starting from if it leaves no more than this share of the work. */
#define LEFT_SHARE	4

/* Brings the host's copy of the front up to date, in case this update leaves it. */
void plan_save_page(struct bte_plan *plan)
{
	struct plan_slot *home = plan->ram.home;
	struct plan_rect stale = RECT_NONE;
	struct plan_cell *cell;

	if (!home || !home->copy.pixels)
		return;

	plan_for_each_cell(cell, plan, plan->screen)
		if (cell->version > home->copy_version)
			stale = rect_union(stale, cell->bounds);
	plan_copy(&home->copy, stale, &plan->shown, 0, 0);
	home->copy_version = home->version;
}

static struct plan_slot *likeliest_page(struct bte_plan *plan)
{
	int most = plan->update.sample_count / 2;
	struct plan_slot *best = NULL;

	for (int i = 0; i < plan->ram.slot_count; i++) {
		struct plan_slot *slot = &plan->ram.slots[i];
		int matches;

		if (slot == plan->ram.home || !slot->version || slot->copy_version != slot->version)
			continue;
		matches = plan_match_samples(plan, &slot->copy, (struct plan_offset){});
		if (matches > most) {
			most = matches;
			best = slot;
		}
	}
	return best;
}

/* Starts the update from a page instead of the front, if one is much nearer. */
bool plan_find_page(struct bte_plan *plan)
{
	struct plan_slot *page = likeliest_page(plan);
	int from_front = 0, from_page = 0;
	struct plan_cell *cell;

	if (!page)
		return false;

	plan_for_each_cell(cell, plan, plan->screen) {
		cell->miss = RECT_NONE;
		if (cell->changed || cell->version > page->version)
			cell->miss = plan_difference(&plan->frame, cell->bounds, &page->copy, 0, 0);
		from_front += rect_area(cell->dirty);
		from_page += rect_area(cell->miss);
	}
	if (from_page * LEFT_SHARE > from_front)
		return false;

	plan_for_each_cell(cell, plan, plan->screen)
		cell->dirty = cell->miss;
	plan_copy(&plan->shown, plan->screen, &page->copy, 0, 0);
	plan_count_dirty(plan, plan->screen);
	plan->update.page = page;
	return true;
}
