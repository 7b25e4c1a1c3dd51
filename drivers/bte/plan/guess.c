// SPDX-License-Identifier: GPL-2.0
/*
 * Guesses at the new picture that the engine can draw by itself: the old one
 * moved, or a colour to lie under text. Each is compared with the frame cell by
 * cell, and drawn over the rectangle where that saves most, even if it is not
 * right everywhere in it.
 */
#include <linux/string.h>

#include "plan.h"

/* A slide drags along what should stay. A cursor is let pass, and put right. */
#define MAX_CELLS_SPOILT_BY_SLIDE	4
/* Colours in the running for an underlay, and the share of dirty cells that one needs. */
#define UNDERLAY_COLORS			6
#define UNDERLAY_SHARE			16
#define MIN_UNDERLAY_CELLS		4

/**
 * struct guess - What part of the new picture may look like
 * @step: Draws it, once it has a rectangle.
 * @image: Its pixels are here, at the step's offset.
 * @area: Where it has been compared with the frame.
 * @op: What the step takes.
 */
struct guess {
	struct plan_step step;
	const struct plan_image *image;
	struct plan_rect area;
	enum bte_op_type op;
};

/* Gains are summed over the screen in 32 bits, so they count in about a microsecond. */
static s32 price_to_gain(s64 price)
{
	return price >> 14;
}

static void weigh_cell(const struct bte_plan *plan, const struct guess *guess,
		       struct plan_cell *cell, struct plan_rect part)
{
	s64 saved = rect_area(rect_clip(cell->dirty, part)) - rect_area(cell->miss);

	cell->gain = price_to_gain(saved * plan_paint_price(plan, cell->palette.count) -
				   (s64)rect_area(part) * plan->prices[guess->op].pixel);
}

static void survey(struct bte_plan *plan, const struct guess *guess)
{
	struct plan_offset offset = guess->step.offset;
	struct plan_cell *cell;

	plan_for_each_cell(cell, plan, guess->area) {
		struct plan_rect part = rect_clip(cell->bounds, guess->area);

		/* A cell that is known to have one colour needs no second look. */
		if (guess->op == BTE_OP_FILL && cell->palette.count == 1)
			cell->miss = cell->palette.colors[0] == guess->step.palette.colors[0] ?
				     RECT_NONE : part;
		else
			cell->miss = plan_difference(&plan->frame, part, guess->image,
						     offset.dx, offset.dy);
		weigh_cell(plan, guess, cell, part);
	}
}

static struct plan_rect whole_cells(const struct bte_plan *plan, struct plan_rect rect)
{
	return rect_clip(rect_of(round_down(rect.x1, CELL), round_down(rect.y1, CELL),
				 round_up(rect.x2, CELL), round_up(rect.y2, CELL)), plan->screen);
}

/*
 * Kadane's search for the rectangle of cells with the greatest sum. The best one
 * has no top part that loses, so a top row is given up once every stretch does.
 */
static s32 best_rectangle(struct bte_plan *plan, struct plan_rect area, struct plan_rect *best)
{
	struct plan_rect grid = whole_cells(plan, area);
	int columns = DIV_ROUND_UP(rect_width(grid), CELL);
	s32 *sums = plan->column_gains, most = 0;

	for (int top = grid.y1; top < grid.y2; top += CELL) {
		bool gains = true;

		memset(sums, 0, columns * sizeof(*sums));
		for (int bottom = top; gains && bottom < grid.y2; bottom += CELL) {
			const struct plan_cell *row = plan_cell_at(plan, grid.x1, bottom);
			int left = 0;
			s32 sum = 0;

			gains = false;
			for (int i = 0; i < columns; i++) {
				sums[i] += row[i].gain;
				sum += sums[i];
				if (sum <= 0) {
					sum = 0;
					left = i + 1;
					continue;
				}
				gains = true;
				if (sum > most) {
					most = sum;
					*best = rect_of(grid.x1 + left * CELL, top,
							grid.x1 + (i + 1) * CELL, bottom + CELL);
				}
			}
		}
	}
	return most;
}

/* Swaps the axes, so that one piece of code can see to all four edges. */
static struct plan_rect turn(struct plan_rect r, bool turned)
{
	return turned ? rect_of(r.y1, r.x1, r.y2, r.x2) : r;
}

/* Adds @price for each pixel of @rect to its column. @slopes holds differences. */
static void add_columns(s64 *slopes, struct plan_rect band, struct plan_rect rect, s64 price)
{
	rect = rect_clip(rect, band);
	if (rect_empty(rect))
		return;
	slopes[rect.x1 - band.x1] += price * rect_height(rect);
	slopes[rect.x2 - band.x1] -= price * rect_height(rect);
}

/* Moves one edge of the guess's rectangle by up to a cell, to the pixel that saves most. */
static void fit_edge(struct bte_plan *plan, struct guess *guess, bool turned, bool far)
{
	struct plan_rect rect = turn(guess->step.rect, turned), band = rect;
	s64 columns[2 * CELL + 1] = {}, sum = 0, most = 0;
	struct plan_cell *cell;
	int width, taken = 0;

	band.x1 = far ? max_t(int, rect.x2 - CELL, rect.x1 + 1) : rect.x1 - CELL;
	band.x2 = far ? rect.x2 + CELL : min_t(int, rect.x1 + CELL, rect.x2 - 1);
	band = rect_clip(band, turn(guess->area, turned));
	width = rect_width(band);
	if (!width)
		return;

	add_columns(columns, band, band, -(s64)plan->prices[guess->op].pixel);
	plan_for_each_cell(cell, plan, turn(band, turned)) {
		s64 price = plan_paint_price(plan, cell->palette.count);

		add_columns(columns, band, turn(cell->dirty, turned), price);
		add_columns(columns, band, turn(cell->miss, turned), -price);
	}
	for (int i = 1; i < width; i++)
		columns[i] += columns[i - 1];

	for (int i = 0; i < width; i++) {
		sum += columns[far ? i : width - 1 - i];
		if (sum >= most) {
			most = sum;
			taken = i + 1;
		}
	}
	if (far)
		rect.x2 = band.x1 + taken;
	else
		rect.x1 = band.x2 - taken;
	guess->step.rect = turn(rect, turned);
}

static bool choose_rectangle(struct bte_plan *plan, struct guess *guess)
{
	/* Drawing the guess takes an op, and what it misses may take one more. */
	s32 overhead = price_to_gain(2 * 16 * (s64)plan->prices[guess->op].op);

	if (best_rectangle(plan, guess->area, &guess->step.rect) <= overhead)
		return false;

	guess->step.rect = rect_clip(guess->step.rect, guess->area);
	for (int edge = 0; edge < 4; edge++)
		fit_edge(plan, guess, edge & 2, edge & 1);
	return true;
}

static void apply(struct bte_plan *plan, const struct guess *guess)
{
	const struct plan_step *step = &guess->step;

	plan->list.steps[plan->list.count++] = *step;
	plan_copy(&plan->shown, step->rect, guess->image, step->offset.dx, step->offset.dy);
}

/* The survey has the answer for the cells that the guess covers. */
static void update_dirt(struct bte_plan *plan, const struct guess *guess, struct plan_rect touched)
{
	struct plan_cell *cell;

	plan_for_each_cell(cell, plan, touched) {
		if (rect_contains(guess->step.rect, cell->bounds))
			cell->dirty = cell->miss;
		else
			cell->dirty = plan_difference(&plan->frame, cell->bounds, &plan->shown,
						      0, 0);
	}
	plan_count_dirty(plan, touched);
}

/* The part of the screen whose source is on it too. */
static struct plan_rect reach(const struct bte_plan *plan, struct plan_offset offset)
{
	return rect_clip(rect_shift(plan->screen, -offset.dx, -offset.dy), plan->screen);
}

static bool slide_is_plausible(const struct bte_plan *plan, struct plan_offset offset)
{
	const struct plan_update *update = &plan->update;

	return !update->moves && rect_area(update->dirty) * 8 >= rect_area(plan->screen) &&
	       plan_can_slide(plan, offset);
}

static bool slide_spoils_little(struct bte_plan *plan, struct plan_rect area)
{
	int spoilt = 0, mended = 0;
	struct plan_cell *cell;

	plan_for_each_cell(cell, plan, area) {
		spoilt += rect_empty(cell->dirty) && !rect_empty(cell->miss);
		mended += !rect_empty(cell->dirty) && rect_empty(cell->miss);
	}
	return spoilt <= MAX_CELLS_SPOILT_BY_SLIDE && mended * 2 > plan->update.dirty_cells;
}

/* What comes into view holds nothing of use. */
static void slide(struct bte_plan *plan, struct guess *guess)
{
	struct plan_rect kept = guess->area, all = plan->screen;
	struct plan_rect rims[] = {
		rect_of(0, 0, all.x2, kept.y1), rect_of(0, kept.y2, all.x2, all.y2),
		rect_of(0, 0, kept.x1, all.y2), rect_of(kept.x2, 0, all.x2, all.y2),
	};

	guess->step.rect = kept;
	apply(plan, guess);
	for (unsigned int i = 0; i < ARRAY_SIZE(rims); i++)
		plan_make_unlike(&plan->shown, rect_clip(rims[i], all), &plan->frame);
	update_dirt(plan, guess, all);
	plan->update.slides = true;
}

/* Moves are made in turn on one picture or all from the old one, so they must not chain. */
static bool reads_earlier_move(const struct bte_plan *plan, const struct plan_step *move)
{
	struct plan_rect source = rect_shift(move->rect, move->offset.dx, move->offset.dy);

	for (int i = 0; i < plan->update.moves; i++)
		if (!rect_empty(rect_clip(source, plan->list.steps[i].rect)))
			return true;
	return false;
}

bool plan_try_move(struct bte_plan *plan, struct plan_offset offset)
{
	struct guess guess = {
		.step = { .type = STEP_MOVE, .offset = offset },
		.image = &plan->shown,
		.area = reach(plan, offset),
		.op = BTE_OP_COPY,
	};
	bool may_slide = slide_is_plausible(plan, offset);

	if (!may_slide)
		guess.area = rect_clip(guess.area, whole_cells(plan, plan->update.dirty));
	survey(plan, &guess);

	if (may_slide && slide_spoils_little(plan, guess.area)) {
		slide(plan, &guess);
	} else if (choose_rectangle(plan, &guess) && !reads_earlier_move(plan, &guess.step)) {
		apply(plan, &guess);
		update_dirt(plan, &guess, guess.step.rect);
	} else {
		return false;
	}
	plan->update.moves++;
	return true;
}

struct ground {
	u32 color;
	int cells;
	struct plan_rect area;
};

/* Misra and Gries's count of the commonest colours, among the cells' first pixels. */
static void count_ground(struct ground *grounds, u32 color, struct plan_rect bounds)
{
	struct ground *place = NULL;

	for (int i = 0; i < UNDERLAY_COLORS; i++) {
		if (grounds[i].cells && grounds[i].color == color) {
			grounds[i].cells++;
			grounds[i].area = rect_union(grounds[i].area, bounds);
			return;
		}
		if (!grounds[i].cells)
			place = &grounds[i];
	}
	if (place) {
		*place = (struct ground){ color, 1, bounds };
		return;
	}
	for (int i = 0; i < UNDERLAY_COLORS; i++)
		grounds[i].cells--;
}

static void lay_under(struct bte_plan *plan, const struct ground *ground)
{
	struct guess guess = {
		.step = { .type = STEP_PAINT, .palette = { { ground->color }, 1 } },
		.image = &plan->solid_row,
		.area = ground->area,
		.op = BTE_OP_FILL,
	};
	struct plan_cell *cell;

	plan_fill_row(&plan->solid_row, guess.area.x1, guess.area.x2, ground->color);
	survey(plan, &guess);
	while (plan->list.count < plan->update.moves + MAX_UNDERLAYS &&
	       choose_rectangle(plan, &guess)) {
		apply(plan, &guess);
		update_dirt(plan, &guess, guess.step.rect);
		plan_for_each_cell(cell, plan, guess.step.rect)
			weigh_cell(plan, &guess, cell, cell->bounds);
	}
}

/* Filling the ground first leaves only the ink on it to send. */
void plan_find_underlays(struct bte_plan *plan)
{
	int least = max(plan->update.dirty_cells / UNDERLAY_SHARE, MIN_UNDERLAY_CELLS);
	struct ground grounds[UNDERLAY_COLORS] = {};
	struct plan_cell *cell;

	if (!plan_has_op(plan, BTE_OP_FILL) || plan->update.dirty_cells < least)
		return;

	plan_for_each_cell(cell, plan, plan->update.dirty)
		if (!rect_empty(cell->dirty))
			count_ground(grounds, plan_cell_palette(plan, cell)->colors[0],
				     cell->bounds);

	for (int i = 0; i < UNDERLAY_COLORS; i++)
		if (grounds[i].cells >= least)
			lay_under(plan, &grounds[i]);
}
