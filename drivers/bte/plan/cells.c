// SPDX-License-Identifier: GPL-2.0
/* Which cells are damaged, changed and dirty. */
#include "plan.h"

/* With fewer dirty cells, a search for their source costs more than it finds. */
#define MIN_CELLS_TO_SAMPLE	12

void bte_plan_damage(struct bte_plan *plan, int x1, int y1, int x2, int y2)
{
	int width = plan->config.width, height = plan->config.height;
	struct plan_rect rect = rect_clip(rect_of(clamp(x1, 0, width), clamp(y1, 0, height),
						  clamp(x2, 0, width), clamp(y2, 0, height)),
					  plan->screen);
	struct plan_cell *cell;

	plan->damaged = rect_union(plan->damaged, rect);
	plan_for_each_cell(cell, plan, rect) {
		struct plan_rect *damage = &plan->damage[cell - plan->cells];

		*damage = rect_union(*damage, rect_clip(rect, cell->bounds));
	}
}

/* Turns the damage into dirt. With @plain, all of it is taken at its word. */
void plan_find_changes(struct bte_plan *plan, bool plain)
{
	struct plan_rect damaged = plan->forgotten ? plan->screen : plan->damaged;
	struct plan_rect changed = RECT_NONE;
	struct plan_cell *cell;

	if (plan->forgotten)
		plan_make_unlike(&plan->shown, plan->screen, &plan->frame);

	plan_for_each_cell(cell, plan, damaged) {
		struct plan_rect *damage = &plan->damage[cell - plan->cells];

		if (plan->forgotten)
			cell->dirty = cell->bounds;
		else if (plain)
			cell->dirty = *damage;
		else if (!rect_empty(*damage))
			cell->dirty = plan_difference(&plan->frame, cell->bounds, &plan->shown,
						      0, 0);
		*damage = RECT_NONE;

		cell->was_solid = cell->palette.count == 1;
		if (rect_empty(cell->dirty))
			continue;
		cell->changed = true;
		cell->palette.count = PALETTE_UNKNOWN;
		changed = rect_union(changed, cell->dirty);
		plan->update.dirty_cells++;
	}
	plan->damaged = RECT_NONE;
	plan->update.changed = changed;
	plan->update.dirty = changed;
}

/* Call it after changing the dirt of cells in @touched. */
void plan_count_dirty(struct bte_plan *plan, struct plan_rect touched)
{
	struct plan_rect dirty = RECT_NONE;
	struct plan_cell *cell;
	int count = 0;

	plan_for_each_cell(cell, plan, rect_union(plan->update.dirty, touched)) {
		if (!rect_empty(cell->dirty)) {
			dirty = rect_union(dirty, cell->dirty);
			count++;
		}
	}
	plan->update.dirty = dirty;
	plan->update.dirty_cells = count;
}

/* A cell whose rows are all alike would match in too many places. */
static bool has_detail(const struct bte_plan *plan, const struct plan_cell *cell)
{
	struct plan_rect upper = cell->bounds;

	upper.y2--;
	return plan_cell_is_whole(cell) &&
	       !rect_empty(plan_difference(&plan->frame, upper, &plan->frame, 0, 1));
}

/*
 * Spreads the samples evenly over the dirty cells. Steps of whole rows would put
 * them all in one column, whose source may be off the screen, so those are skewed.
 */
void plan_take_samples(struct bte_plan *plan)
{
	struct plan_update *update = &plan->update;
	int credit = update->dirty_cells / 2, step = update->dirty_cells;
	int columns = (update->dirty.x2 - 1) / CELL - update->dirty.x1 / CELL + 1;
	struct plan_cell *cell;

	update->sample_count = 0;
	if (update->dirty_cells < MIN_CELLS_TO_SAMPLE)
		return;
	if ((step + MAX_SAMPLES / 2) / MAX_SAMPLES % columns == 0 && step > 2 * MAX_SAMPLES)
		step -= MAX_SAMPLES;

	plan_for_each_cell(cell, plan, update->dirty) {
		if (rect_empty(cell->dirty))
			continue;
		credit += MAX_SAMPLES;
		if (credit < update->dirty_cells || !has_detail(plan, cell))
			continue;
		credit -= step;
		update->samples[update->sample_count++] = cell;
		if (update->sample_count == MAX_SAMPLES)
			break;
	}
}

/* Counts the samples that are still dirty and that @image has, at @offset. */
int plan_match_samples(const struct bte_plan *plan, const struct plan_image *image,
		       struct plan_offset offset)
{
	int matches = 0;

	for (int i = 0; i < plan->update.sample_count; i++) {
		const struct plan_cell *cell = plan->update.samples[i];
		struct plan_rect source = rect_shift(cell->bounds, offset.dx, offset.dy);

		matches += !rect_empty(cell->dirty) && rect_contains(plan->screen, source) &&
			   plan_equal(&plan->frame, cell->bounds, image, offset.dx, offset.dy);
	}
	return matches;
}

/* The steps are complete: take the new frame as shown. */
void plan_settle_cells(struct bte_plan *plan)
{
	struct plan_rect run = RECT_NONE;
	struct plan_cell *cell;

	plan_for_each_cell(cell, plan, rect_union(plan->update.changed, plan->update.dirty)) {
		if (cell->changed)
			cell->version = plan->version;
		cell->changed = false;
		cell->worth_storing = false;
		if (rect_empty(cell->dirty))
			continue;

		if (!rect_empty(run) && (run.x2 != cell->bounds.x1 || run.y2 <= cell->bounds.y1)) {
			plan_copy(&plan->shown, run, &plan->frame, 0, 0);
			run = RECT_NONE;
		}
		run = rect_union(run, rect_of(cell->bounds.x1, cell->dirty.y1, cell->bounds.x2,
					      cell->dirty.y2));
		cell->dirty = RECT_NONE;
	}
	plan_copy(&plan->shown, run, &plan->frame, 0, 0);
}
