// SPDX-License-Identifier: GPL-2.0
/*
 * The planner's memory, and the order of its stages.
 *
 * Each stage adds steps, applies them to the host's copy of the picture, and
 * leaves each cell marked with what is still wrong in it. The last stage covers
 * whatever is left. So a poor guess by an earlier one costs time, never a pixel.
 */
#include <linux/string.h>

#include "plan.h"

/* The share of the cache that goes to tiles, unless no page would fit anyway. */
#define TILE_SHARE		8
#define SIGHTINGS_PER_TILE	4
/* An update of this share of the cells may be a new page. */
#define PAGE_SHARE		8

/* Hands out pieces of one block. With no block, it only counts. */
struct carver {
	u8 *block;
	size_t used;
};

static void *carve(struct carver *carver, size_t bytes)
{
	size_t start = carver->used;

	carver->used += round_up(bytes, sizeof(u64));
	return carver->block ? carver->block + start : NULL;
}

static struct plan_image carve_image(struct carver *carver, const struct bte_plan *plan, int rows)
{
	int pitch = plan->config.width * plan->config.cpp;

	return (struct plan_image){ carve(carver, pitch * rows), pitch, plan->config.cpp };
}

static void carve_cache(struct carver *carver, struct bte_plan *plan)
{
	const struct bte_plan_config *config = &plan->config;
	u32 row_bytes = config->width * config->cpp;
	u32 page_bytes = round_up(row_bytes * config->height, sizeof(u64));
	u32 row_sightings = config->width / CELL * SIGHTINGS_PER_TILE;
	u32 tile_row_bytes = row_bytes * CELL + row_sightings * sizeof(struct plan_sighting);
	u32 budget = config->cache_bytes;
	u32 pages = min_t(u32, (budget - budget / TILE_SHARE) / page_bytes, plan->ram.slot_count);
	struct plan_tiles *tiles = &plan->tiles;

	for (u32 i = 0; i < pages; i++)
		plan->ram.slots[i].copy = carve_image(carver, plan, config->height);

	tiles->max_rows = min_t(u32, (budget - pages * page_bytes) / tile_row_bytes,
				config->height / CELL);
	tiles->copy = carve_image(carver, plan, tiles->max_rows * CELL);
	tiles->sighting_count = tiles->max_rows * row_sightings;
	tiles->sightings = carve(carver, tiles->sighting_count * sizeof(*tiles->sightings));
}

/* Returns the size of the block. The planner itself is its first piece. */
static size_t carve_plan(struct bte_plan *plan, void *block, const struct bte_plan_config *config)
{
	struct carver carver = { block };
	int cells;

	plan->config = *config;
	plan->screen = rect_of(0, 0, config->width, config->height);
	plan->columns = DIV_ROUND_UP(config->width, CELL);
	plan->rows = DIV_ROUND_UP(config->height, CELL);
	cells = plan->columns * plan->rows;
	plan_measure_ram(plan);

	carve(&carver, sizeof(*plan));
	plan->frame = carve_image(&carver, plan, config->height);
	plan->shown = carve_image(&carver, plan, config->height);
	carve(&carver, BITMAP_OVERREAD);
	plan->damage = carve(&carver, cells * sizeof(*plan->damage));
	plan->cells = carve(&carver, cells * sizeof(*plan->cells));
	plan->catch_up.steps = carve(&carver, cells * sizeof(struct plan_step));
	plan->list.steps = carve(&carver, (MAX_MOVES + MAX_UNDERLAYS + cells + MAX_STORES) *
					  sizeof(struct plan_step));
	plan->search = carve(&carver, plan_search_size());
	plan->solid_row = carve_image(&carver, plan, 1);
	plan->solid_row.pitch = 0;
	plan->column_gains = carve(&carver, plan->columns * sizeof(*plan->column_gains));
	plan->open_steps = carve(&carver, 2 * plan->columns * sizeof(*plan->open_steps));
	plan->bitmap = carve(&carver, DIV_ROUND_UP(config->width, 8) * config->height);
	carve_cache(&carver, plan);
	return carver.used;
}

size_t bte_plan_size(const struct bte_plan_config *config)
{
	struct bte_plan plan = {};

	return carve_plan(&plan, NULL, config);
}

struct bte_plan *bte_plan_init(void *memory, const struct bte_plan_config *config)
{
	struct bte_plan *plan = memory;
	struct plan_cell *cell;

	carve_plan(plan, memory, config);
	cell = plan->cells;
	for (int y = 0; y < config->height; y += CELL)
		for (int x = 0; x < config->width; x += CELL, cell++)
			cell->bounds = rect_clip(rect_of(x, y, x + CELL, y + CELL), plan->screen);

	plan->ram.limit = config->caps->ram_size;
	bte_plan_forget(plan);
	return plan;
}

u8 *bte_plan_frame(struct bte_plan *plan)
{
	return plan->frame.pixels;
}

void bte_plan_forget(struct bte_plan *plan)
{
	plan->forgotten = true;
	plan->version = 0;
	plan->catch_up.count = 0;
	plan->list.count = 0;
	plan_set_prices(plan);
	plan_forget_ram(plan);
}

static void guess(struct bte_plan *plan)
{
	struct plan_update *update = &plan->update;

	if (!plan->forgotten) {
		update->large = update->dirty_cells * PAGE_SHARE >= plan->columns * plan->rows;
		plan_take_samples(plan);
		if (update->large)
			plan_save_page(plan);
		if (!update->large || !plan_find_page(plan))
			plan_find_moves(plan);
	}
	plan_find_underlays(plan);
}

/* The stages are greedy, so make sure that they beat one window of pixels. */
static void fall_back_if_cheaper(struct bte_plan *plan)
{
	struct plan_update *update = &plan->update;
	struct plan_step window = { update->changed, { .count = PALETTE_MANY } };
	u64 window_cost = plan_op_cost(plan, BTE_OP_UPLOAD, rect_area(window.rect));

	update->cost = plan_list_cost(plan, &plan->list);
	if (update->page || update->slides || update->cost <= window_cost)
		return;
	update->cost = window_cost;
	plan->list.steps[0] = window;
	plan->list.count = 1;
	update->moves = 0;
	update->uses_tiles = false;
}

void bte_plan_prepare(struct bte_plan *plan, bool plain)
{
	if (plan->version == U32_MAX)
		bte_plan_forget(plan);
	memset(&plan->update, 0, sizeof(plan->update));

	plan_find_changes(plan, plain);
	if (!plan->update.dirty_cells)
		return;

	if (plain) {
		plan_cover_dirty(plan, true);
	} else {
		guess(plan);
		plan_cover_dirty(plan, false);
		fall_back_if_cheaper(plan);
		plan_place(plan);
		plan_store_tiles(plan);
	}

	plan->version++;
	plan_settle_cells(plan);
	if (plan->ram.home)
		plan->ram.home->version = plan->version;
	plan->forgotten = false;
}
