// SPDX-License-Identifier: GPL-2.0
/*
 * Covers a set of cells with as few steps as pays. Each cell starts as a step of
 * its own. Along a row, like steps join into runs, and then runs join whatever
 * their kind; a finished run may join one from the row above. Two join when that
 * costs no more than leaving them apart. Steps may come to overlap, which does no
 * harm: they all draw the same picture.
 */
#include "plan.h"

/* How many clean cells between two runs are read, in the hope of few colours. */
#define MAX_GAP		4

/**
 * struct merger - The state of one sweep
 * @plan: The planner.
 * @list: Takes the steps.
 * @run: Like cells, the last of which is the latest. Empty at the start of a row.
 * @held: What lies to the left of @run and may yet join it, or empty.
 * @above: The steps that reach down into the row above.
 * @above_count: Their number.
 * @here: Those that reach into this row.
 * @here_count: Their number.
 */
struct merger {
	struct bte_plan *plan;
	struct plan_list *list;
	struct plan_step run;
	struct plan_step held;
	struct plan_step **above;
	int above_count;
	struct plan_step **here;
	int here_count;
};

static void unite_palettes(struct plan_palette *palette, const struct plan_palette *other)
{
	if (other->count == PALETTE_MANY)
		palette->count = PALETTE_MANY;
	for (int i = 0; i < other->count && palette->count != PALETTE_MANY; i++)
		plan_palette_add(palette, other->colors[i]);
}

static int first_column(struct plan_rect rect)
{
	return rect.x1 / CELL;
}

static int last_column(struct plan_rect rect)
{
	return (rect.x2 - 1) / CELL;
}

/* The cells between two steps of one row. */
static struct plan_rect gap_between(struct plan_rect left, struct plan_rect right)
{
	int x1 = (last_column(left) + 1) * CELL, x2 = first_column(right) * CELL;

	return x1 < x2 ? rect_of(x1, left.y1, x2, left.y1 + 1) : RECT_NONE;
}

/*
 * Makes @step take in @other, if that pays. A palette or a tile only vouches for
 * its own cells. @aligned says that the two steps' cells and those of @gap make
 * up a rectangle.
 */
static bool join(struct bte_plan *plan, struct plan_step *step, const struct plan_step *other,
		 bool aligned, struct plan_rect gap)
{
	struct plan_step both = *step;
	struct plan_cell *cell;
	u64 apart;

	if (step->type != other->type)
		return false;
	if (step->type == STEP_TILE &&
	    (!aligned || !rect_empty(gap) || step->offset.dx != other->offset.dx ||
	     step->offset.dy != other->offset.dy))
		return false;

	both.rect = rect_union(step->rect, other->rect);
	if (step->type == STEP_PAINT) {
		if (!aligned || rect_width(gap) > MAX_GAP * CELL)
			both.palette.count = PALETTE_MANY;
		unite_palettes(&both.palette, &other->palette);
		plan_for_each_cell(cell, plan, gap)
			if (both.palette.count != PALETTE_MANY)
				unite_palettes(&both.palette, plan_cell_palette(plan, cell));
	}

	apart = plan_step_cost(plan, step) + plan_step_cost(plan, other);
	if (plan_step_cost(plan, &both) > apart)
		return false;
	*step = both;
	return true;
}

static bool join_beside(struct bte_plan *plan, struct plan_step *left,
			const struct plan_step *right)
{
	return !rect_empty(left->rect) &&
	       join(plan, left, right, true, gap_between(left->rect, right->rect));
}

/* The held step can grow no further sideways. */
static void finish_held(struct merger *merger)
{
	struct plan_step *held = &merger->held, *step = NULL;

	if (rect_empty(held->rect))
		return;

	for (int i = 0; i < merger->above_count && !step; i++) {
		struct plan_step *above = merger->above[i];
		bool aligned = first_column(above->rect) == first_column(held->rect) &&
			       last_column(above->rect) == last_column(held->rect);

		if (above->rect.x1 < held->rect.x2 && held->rect.x1 < above->rect.x2 &&
		    join(merger->plan, above, held, aligned, RECT_NONE))
			step = above;
	}
	if (!step) {
		step = &merger->list->steps[merger->list->count++];
		*step = *held;
	}
	merger->here[merger->here_count++] = step;
	held->rect = RECT_NONE;
}

static void finish_run(struct merger *merger)
{
	if (!rect_empty(merger->run.rect) &&
	    !join_beside(merger->plan, &merger->held, &merger->run)) {
		finish_held(merger);
		merger->held = merger->run;
	}
	merger->run.rect = RECT_NONE;
}

static void finish_row(struct merger *merger)
{
	finish_run(merger);
	finish_held(merger);
	swap(merger->above, merger->here);
	merger->above_count = merger->here_count;
	merger->here_count = 0;
}

static bool same_colors(const struct plan_palette *a, const struct plan_palette *b)
{
	struct plan_palette both = *a;

	unite_palettes(&both, b);
	return both.count == a->count && both.count == b->count;
}

static void add(struct merger *merger, const struct plan_step *step)
{
	struct plan_step *run = &merger->run;

	/* The commonest case by far: the next full cell of a picture. */
	if (run->rect.x2 == step->rect.x1 && run->rect.y1 == step->rect.y1 &&
	    run->rect.y2 == step->rect.y2 && run->type == STEP_PAINT && step->type == STEP_PAINT &&
	    run->palette.count == PALETTE_MANY && step->palette.count == PALETTE_MANY) {
		run->rect.x2 = step->rect.x2;
		return;
	}
	if (same_colors(&run->palette, &step->palette) && join_beside(merger->plan, run, step))
		return;
	finish_run(merger);
	*run = *step;
}

static struct merger start(struct bte_plan *plan, struct plan_list *list)
{
	return (struct merger){
		.plan = plan,
		.list = list,
		.above = plan->open_steps,
		.here = plan->open_steps + plan->columns,
	};
}

/* Adds the steps that make every dirty cell right. With @plain, they are all pixels. */
void plan_cover_dirty(struct bte_plan *plan, bool plain)
{
	struct merger merger = start(plan, &plan->list);
	bool tiles = !plain && plan_tiles_usable(plan);
	struct plan_rect dirty = plan->update.dirty;
	int first = plan->list.count;
	struct plan_cell *cell;

	plan_for_each_cell(cell, plan, dirty) {
		if (!rect_empty(cell->dirty)) {
			struct plan_step step = { cell->dirty, { .count = PALETTE_MANY } };

			if (!plain)
				step.palette = *plan_cell_palette(plan, cell);
			if (tiles)
				plan_look_up_tile(plan, cell, &step);
			add(&merger, &step);
		}
		if (cell->bounds.x2 >= dirty.x2)
			finish_row(&merger);
	}

	/* A strip may have fewer colours than the cells that it runs through. */
	for (int i = first; i < plan->list.count && !plain; i++) {
		struct plan_step *step = &plan->list.steps[i];

		if (step->type == STEP_PAINT && step->palette.count > 2 &&
		    min(rect_width(step->rect), rect_height(step->rect)) < CELL)
			step->palette = plan_find_palette(&plan->frame, step->rect);
	}
}

/* Lists what a picture of @version needs from the front, for the steps to build on it. */
void plan_cover_stale(struct bte_plan *plan, u32 version)
{
	struct merger merger = start(plan, &plan->catch_up);
	struct plan_cell *cell;

	for (int i = 0; i < plan->list.count; i++) {
		struct plan_rect rect = plan->list.steps[i].rect;

		plan_for_each_cell(cell, plan, rect)
			cell->covered |= rect_contains(rect, cell->bounds);
	}

	plan_for_each_cell(cell, plan, plan->screen) {
		if (cell->version > version && !cell->covered)
			add(&merger, &(struct plan_step){ cell->bounds, .type = STEP_CATCH_UP });
		cell->covered = false;
		if (cell->bounds.x2 == plan->screen.x2)
			finish_row(&merger);
	}
}
