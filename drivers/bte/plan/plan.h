/* SPDX-License-Identifier: GPL-2.0 */
/* What the parts of the planner share. plan.c tells how they fit together. */
#ifndef BTE_PLAN_INTERNAL_H
#define BTE_PLAN_INTERNAL_H

#include "bte_plan.h"
#include "pixels.h"

#define MAX_MOVES	4
#define MAX_UNDERLAYS	12
#define MAX_STORES	64
#define MAX_SLOTS	6
#define MAX_SAMPLES	32

/**
 * struct plan_cell - A square of the screen, or what the edge leaves of one
 * @bounds: Where it is.
 * @dirty: Bounds the pixels that the steps so far leave wrong.
 * @miss: Bounds those that the guess in hand would leave wrong.
 * @palette: Its colours in the new frame, once somebody has asked.
 * @gain: Microseconds that the guess in hand saves here.
 * @version: The last update, before this one, that changed it.
 * @changed: This update changes it.
 * @was_solid: It is known to have had one colour before that.
 * @covered: A step of this update writes all of it.
 * @worth_storing: It has been seen before, and the tile cache lacks it.
 */
struct plan_cell {
	struct plan_rect bounds;
	struct plan_rect dirty;
	struct plan_rect miss;
	struct plan_palette palette;
	s32 gain;
	u32 version;
	bool changed;
	bool was_solid;
	bool covered;
	bool worth_storing;
};

/**
 * enum plan_step_type - Where a rectangle of the new picture comes from
 * @STEP_PAINT: From the host, in the cheapest way that the palette allows.
 * @STEP_MOVE: From elsewhere in the old picture.
 * @STEP_CATCH_UP: From the same place in the old picture.
 * @STEP_TILE: From the tile cache.
 * @STEP_STORE: It is there already, and goes into the tile cache.
 */
enum plan_step_type {
	STEP_PAINT,
	STEP_MOVE,
	STEP_CATCH_UP,
	STEP_TILE,
	STEP_STORE,
};

/* Added to a position in the new picture, it gives that in the other image. */
struct plan_offset {
	s16 dx, dy;
};

struct plan_step {
	struct plan_rect rect;
	struct plan_palette palette;
	struct plan_offset offset;
	enum plan_step_type type;
};

struct plan_list {
	struct plan_step *steps;
	int count;
};

/**
 * struct plan_slot - Room for one picture in chip RAM
 * @image: Where it is.
 * @version: It holds the picture as that update left it, or nothing if 0.
 * @copy: The host's copy, if the cache has room for one.
 * @copy_version: Which picture that is.
 * @is_page: The program left this picture for another, and may come back.
 */
struct plan_slot {
	struct bte_pos image;
	u32 version;
	struct plan_image copy;
	u32 copy_version;
	bool is_page;
};

/**
 * struct plan_ram - The use of chip RAM
 * @limit: The planner owns what lies below.
 * @slots: From address 0 up. There are none, or two at least.
 * @slot_count: How many the limit allows.
 * @slot_bytes: From one to the next.
 * @slot_pitch: Of their pictures, with a margin for sliding sideways.
 * @arena_end: The picture may slide up to here.
 * @front: The picture on the panel.
 * @home: Its slot, if it is in one.
 * @target: Where the update in hand is drawn.
 * @must_show: The chip has yet to be told to show @target.
 */
struct plan_ram {
	u32 limit;
	struct plan_slot slots[MAX_SLOTS];
	int slot_count;
	u32 slot_bytes;
	u16 slot_pitch;
	u32 arena_end;
	struct bte_pos front;
	struct plan_slot *home;
	struct bte_pos target;
	bool must_show;
};

/* A cell that has been seen, and one more than the number of its tile, or 0. */
struct plan_sighting {
	u32 hash;
	u32 tile;
};

/**
 * struct plan_tiles - The cache of single cells
 * @image: The tiles in chip RAM, in rows as wide as the screen.
 * @copy: The host's copy.
 * @max_rows: The rows of tiles that @copy can hold.
 * @count: The tiles that chip RAM has room for.
 * @next: The tile to replace next.
 * @borrowed: They lie in the hidden layer, so a flip destroys them.
 * @sightings: By hash.
 * @sighting_count: Their number.
 */
struct plan_tiles {
	struct bte_pos image;
	struct plan_image copy;
	int max_rows;
	int count;
	int next;
	bool borrowed;
	struct plan_sighting *sightings;
	int sighting_count;
};

/* Nanoseconds for an op, and sixteenths of one for each of its pixels. */
struct plan_price {
	u32 op;
	u32 pixel;
};

/**
 * struct plan_update - The update in hand
 * @changed: Bounds the pixels that it changes.
 * @dirty: Bounds the dirty cells.
 * @dirty_cells: Their number.
 * @large: It changes enough of the screen to be a new page.
 * @page: The slot with an earlier picture that it starts from, if not the front.
 * @slides: Its first step moves the whole screen, as a new scan-out address would.
 * @moves: The number of moves, which are the first steps.
 * @cost: Of the steps that draw it.
 * @has_stores: Some cell is worth storing in the tile cache.
 * @uses_tiles: Some step reads the tile cache.
 * @samples: Dirty cells with some detail, on which to try guesses.
 * @sample_count: Their number.
 */
struct plan_update {
	struct plan_rect changed;
	struct plan_rect dirty;
	int dirty_cells;
	bool large;
	struct plan_slot *page;
	bool slides;
	int moves;
	u64 cost;
	bool has_stores;
	bool uses_tiles;
	struct plan_cell *samples[MAX_SAMPLES];
	int sample_count;
};

/**
 * struct bte_plan - A planner
 * @config: What it is made for.
 * @screen: The whole of it.
 * @columns: Of cells.
 * @rows: Of cells.
 * @frame: The picture that is wanted.
 * @damage: For each cell, bounds where @frame may differ from @shown.
 * @damaged: Bounds all of @damage.
 * @shown: The picture that the chip will hold after the steps so far.
 * @forgotten: The chip holds nothing that is known.
 * @version: Counts the updates.
 * @cells: Row by row.
 * @prices: By type of op.
 * @update: The update in hand.
 * @catch_up: Its steps that bring a back buffer up to date.
 * @list: Its other steps, in order.
 * @ram: The use of chip RAM.
 * @tiles: The cache of single cells.
 * @search: The tables of motion.c.
 * @last_move: The first move of the last update that had one.
 * @solid_row: Scratch: a row of one colour.
 * @column_gains: Scratch: a sum for each column of cells.
 * @open_steps: Scratch: two lists of steps, each with room for a row of cells.
 * @bitmap: Scratch: a bit for each pixel.
 */
struct bte_plan {
	struct bte_plan_config config;
	struct plan_rect screen;
	int columns;
	int rows;

	struct plan_image frame;
	struct plan_rect *damage;
	struct plan_rect damaged;

	struct plan_image shown;
	bool forgotten;
	u32 version;
	struct plan_cell *cells;
	struct plan_price prices[BTE_OP_COUNT];

	struct plan_update update;
	struct plan_list catch_up;
	struct plan_list list;

	struct plan_ram ram;
	struct plan_tiles tiles;
	struct plan_search *search;
	struct plan_offset last_move;

	struct plan_image solid_row;
	s32 *column_gains;
	struct plan_step **open_steps;
	u8 *bitmap;
};

static inline bool plan_has_op(const struct bte_plan *plan, enum bte_op_type type)
{
	return plan->config.caps->ops & 1u << type;
}

static inline u64 plan_op_cost(const struct bte_plan *plan, enum bte_op_type type, int pixels)
{
	return plan->prices[type].op + (u64)pixels * plan->prices[type].pixel / 16;
}

static inline struct plan_cell *plan_cell_at(const struct bte_plan *plan, unsigned int x,
					     unsigned int y)
{
	return &plan->cells[y / CELL * plan->columns + x / CELL];
}

static inline bool plan_cell_is_whole(const struct plan_cell *cell)
{
	return rect_area(cell->bounds) == CELL * CELL;
}

static inline const struct plan_palette *plan_cell_palette(const struct bte_plan *plan,
							   struct plan_cell *cell)
{
	if (cell->palette.count == PALETTE_UNKNOWN)
		cell->palette = plan_find_palette(&plan->frame, cell->bounds);
	return &cell->palette;
}

struct plan_walk {
	struct plan_cell *next, *row_end, *end;
	int width, columns;
};

static inline struct plan_walk plan_walk(const struct bte_plan *plan, struct plan_rect rect)
{
	struct plan_walk walk = { .columns = plan->columns };

	if (!rect_empty(rect)) {
		walk.next = plan_cell_at(plan, rect.x1, rect.y1);
		walk.width = (rect.x2 - 1u) / CELL - (unsigned int)rect.x1 / CELL + 1;
		walk.row_end = walk.next + walk.width;
		walk.end = plan_cell_at(plan, rect.x2 - 1, rect.y2 - 1) + 1;
	}
	return walk;
}

static inline struct plan_cell *plan_walk_next(struct plan_walk *walk)
{
	if (walk->next == walk->row_end) {
		if (walk->next == walk->end)
			return NULL;
		walk->row_end += walk->columns;
		walk->next = walk->row_end - walk->width;
	}
	return walk->next++;
}

/* Visits the cells that a rectangle touches, row by row. */
#define plan_for_each_cell(cell, plan, rect) \
	for (struct plan_walk walk = plan_walk(plan, rect); ((cell) = plan_walk_next(&walk));)

/* cells.c */
void plan_find_changes(struct bte_plan *plan, bool plain);
void plan_count_dirty(struct bte_plan *plan, struct plan_rect touched);
void plan_take_samples(struct bte_plan *plan);
int plan_match_samples(const struct bte_plan *plan, const struct plan_image *image,
		       struct plan_offset offset);
void plan_settle_cells(struct bte_plan *plan);

/* cost.c */
void plan_set_prices(struct bte_plan *plan);
enum bte_op_type plan_paint_op(const struct bte_plan *plan, struct plan_rect rect, int colors);
u32 plan_paint_price(const struct bte_plan *plan, int colors);
u64 plan_step_cost(const struct bte_plan *plan, const struct plan_step *step);
u64 plan_list_cost(const struct bte_plan *plan, const struct plan_list *list);
u64 plan_overlap_cost(const struct bte_plan *plan);

/* pages.c */
void plan_save_page(struct bte_plan *plan);
bool plan_find_page(struct bte_plan *plan);

/* motion.c */
size_t plan_search_size(void);
void plan_find_moves(struct bte_plan *plan);

/* guess.c */
bool plan_try_move(struct bte_plan *plan, struct plan_offset offset);
void plan_find_underlays(struct bte_plan *plan);

/* tiles.c */
void plan_clear_tiles(struct bte_plan *plan);
bool plan_tiles_usable(const struct bte_plan *plan);
void plan_look_up_tile(struct bte_plan *plan, struct plan_cell *cell, struct plan_step *step);
void plan_store_tiles(struct bte_plan *plan);

/* merge.c */
void plan_cover_dirty(struct bte_plan *plan, bool plain);
void plan_cover_stale(struct bte_plan *plan, u32 version);

/* ram.c */
void plan_measure_ram(struct bte_plan *plan);
void plan_forget_ram(struct bte_plan *plan);
bool plan_slot_is_under(const struct bte_plan *plan, const struct plan_slot *slot,
			const struct bte_pos *image);
struct plan_slot *plan_hidden_slot(struct bte_plan *plan, const struct bte_pos *image);

/* place.c */
bool plan_can_slide(const struct bte_plan *plan, struct plan_offset offset);
void plan_place(struct bte_plan *plan);

#endif
