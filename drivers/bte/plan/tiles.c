// SPDX-License-Identifier: GPL-2.0
/*
 * A cache of single cells in spare chip RAM, for glyphs, digits and whatever
 * blinks. Storing a cell takes a copy, so it is only done at the second sighting,
 * which spares video. Tiles are replaced in turn, so neighbours stay neighbours
 * and come back in one op.
 */
#include <linux/string.h>

#include "hash.h"
#include "plan.h"

void plan_clear_tiles(struct bte_plan *plan)
{
	struct plan_tiles *tiles = &plan->tiles;

	tiles->next = 0;
	memset(tiles->sightings, 0, tiles->sighting_count * sizeof(*tiles->sightings));
}

bool plan_tiles_usable(const struct bte_plan *plan)
{
	const struct plan_update *update = &plan->update;

	if (update->dirty_cells > plan->tiles.count)
		return false;
	if (!plan->tiles.borrowed)
		return true;

	/* The hidden layer is better spent on an update that needs a flip. */
	return !update->page &&
	       plan_op_cost(plan, BTE_OP_UPLOAD, update->dirty_cells * CELL * CELL) <=
	       2ull * plan->config.refresh_ns;
}

static u32 hash_cell(const struct bte_plan *plan, const struct plan_cell *cell)
{
	const u8 *row = plan_pixel(&plan->frame, cell->bounds.x1, cell->bounds.y1);
	int bytes = CELL * plan->frame.cpp;
	u64 hash = 0;

	for (int y = 0; y < CELL; y++, row += plan->frame.pitch)
		for (int i = 0; i < bytes; i += 2 * sizeof(u64))
			hash = plan_hash_add(plan_hash_add(hash, plan_word(row + i)),
					     plan_word(row + i + sizeof(u64)));
	return plan_hash_end(hash);
}

static struct plan_sighting *sighting_of(const struct plan_tiles *tiles, u32 hash)
{
	return &tiles->sightings[(u64)hash * tiles->sighting_count >> 32];
}

static struct plan_offset offset_to_tile(const struct bte_plan *plan, const struct plan_cell *cell,
					 int tile)
{
	int per_row = plan->config.width / CELL;

	return (struct plan_offset){ tile % per_row * CELL - cell->bounds.x1,
				     tile / per_row * CELL - cell->bounds.y1 };
}

/* The tile may have been replaced since, or the hash may be another cell's. */
static bool tile_matches(const struct bte_plan *plan, const struct plan_cell *cell,
			 const struct plan_sighting *sighting, struct plan_offset *offset)
{
	if (!sighting->tile)
		return false;
	*offset = offset_to_tile(plan, cell, sighting->tile - 1);
	return plan_equal(&plan->frame, cell->bounds, &plan->tiles.copy, offset->dx, offset->dy);
}

/* Turns @step, which paints the dirt of @cell, into a copy if that is possible and pays. */
void plan_look_up_tile(struct bte_plan *plan, struct plan_cell *cell, struct plan_step *step)
{
	int pixels = rect_area(step->rect);
	struct plan_sighting *sighting;
	struct plan_offset offset;
	u32 hash;

	/* Painting might have shared an op with the neighbours, so its own does not count. */
	if (!plan_cell_is_whole(cell) ||
	    (u64)pixels * plan_paint_price(plan, step->palette.count) / 16 <=
	    plan_op_cost(plan, BTE_OP_COPY, pixels))
		return;

	hash = hash_cell(plan, cell);
	sighting = sighting_of(&plan->tiles, hash);
	if (sighting->hash != hash) {
		*sighting = (struct plan_sighting){ hash };
	} else if (tile_matches(plan, cell, sighting, &offset)) {
		step->type = STEP_TILE;
		step->offset = offset;
		plan->update.uses_tiles = true;
	} else {
		cell->worth_storing = true;
		plan->update.has_stores = true;
	}
}

static void add_store(struct plan_list *list, struct plan_rect rect, struct plan_offset offset)
{
	struct plan_step *last = list->count ? &list->steps[list->count - 1] : NULL;

	if (last && last->type == STEP_STORE && last->rect.x2 == rect.x1 &&
	    last->rect.y1 == rect.y1 && last->offset.dx == offset.dx &&
	    last->offset.dy == offset.dy)
		last->rect.x2 = rect.x2;
	else
		list->steps[list->count++] = (struct plan_step){
			.type = STEP_STORE, .rect = rect, .offset = offset,
		};
}

/* These steps come last, when the cells are drawn and every tile has been read. */
void plan_store_tiles(struct bte_plan *plan)
{
	struct plan_tiles *tiles = &plan->tiles;
	struct plan_cell *cell;
	int stored = 0;

	if (!plan->update.has_stores || !plan_tiles_usable(plan) ||
	    (tiles->borrowed && plan->ram.target.addr != plan->ram.front.addr))
		return;

	plan_for_each_cell(cell, plan, plan->update.dirty) {
		struct plan_sighting *sighting;
		struct plan_offset offset;
		u32 hash;

		if (!cell->worth_storing)
			continue;
		hash = hash_cell(plan, cell);
		sighting = sighting_of(tiles, hash);
		if (tile_matches(plan, cell, sighting, &offset))
			continue;

		*sighting = (struct plan_sighting){ hash, tiles->next + 1 };
		offset = offset_to_tile(plan, cell, tiles->next);
		tiles->next = (tiles->next + 1) % tiles->count;
		plan_copy(&tiles->copy, rect_shift(cell->bounds, offset.dx, offset.dy),
			  &plan->frame, -offset.dx, -offset.dy);
		add_store(&plan->list, cell->bounds, offset);
		if (++stored == MAX_STORES)
			break;
	}

	if (stored && tiles->borrowed) {
		struct plan_slot *hidden = plan_hidden_slot(plan, &plan->ram.front);

		hidden->version = 0;
		tiles->image.addr = hidden->image.addr;
	}
}
