// SPDX-License-Identifier: GPL-2.0
/*
 * An ordinary framebuffer on an overlay plane gets a store of its own. Only rows
 * that differ are sent, so moving the plane sends none. Where RAM allows there
 * are two pages, and the hidden one is drawn.
 */

#include <linux/slab.h>

#include <drm/drm_print.h>

#include "bte_core.h"

struct bte_rows {
	int first;
	int end;
};

/**
 * struct bte_overlay_copy - The host's side of an overlay's store
 * @height: Of one page.
 * @pages: One or two.
 * @front: The page to show.
 * @stale: The rows that each page lacks, under &bte_device.lock.
 * @pixels: One page, then a row to work in. A commit may change rows while they
 *	are being sent; it marks them stale again, so the chip ends up right.
 */
struct bte_overlay_copy {
	int height;
	unsigned int pages;
	unsigned int front;
	struct bte_rows stale[2];
	u8 pixels[];
};

static void bte_overlay_mark(struct bte_overlay_copy *copy, int first, int end)
{
	unsigned int page;

	for (page = 0; page < copy->pages; page++) {
		struct bte_rows *stale = &copy->stale[page];

		stale->first = stale->end ? min(stale->first, first) : first;
		stale->end = max(stale->end, end);
	}
}

static struct bte_store *bte_overlay_create(struct bte_device *bte, int width, int height)
{
	struct bte_overlay_copy *copy;
	struct bte_store *store;

	copy = kvzalloc(struct_size(copy, pixels, width * bte->cpp * (height + 1)), GFP_KERNEL);
	if (!copy)
		return ERR_PTR(-ENOMEM);

	copy->height = height;
	copy->pages = 2;
	store = bte_store_create(bte, width, 2 * height, bte->cpp, false);
	if (IS_ERR(store)) {
		copy->pages = 1;
		store = bte_store_create(bte, width, height, bte->cpp, false);
	}
	if (IS_ERR(store)) {
		drm_dbg_kms(&bte->drm, "no room in chip RAM for a %dx%d overlay\n", width, height);
		kvfree(copy);
		return store;
	}

	bte_overlay_mark(copy, 0, height);
	store->copy = copy;
	return store;
}

int bte_overlay_check(struct drm_plane_state *old_state, struct drm_plane_state *state)
{
	struct bte_store *store = to_bte_plane_state(old_state)->layer.store;
	struct bte_layer *layer = &to_bte_plane_state(state)->layer;
	int height = drm_rect_height(&layer->window.dst);
	int width = drm_rect_width(&layer->window.dst);

	if (store && store->copy && store->width == width && store->copy->height == height)
		kref_get(&store->ref);
	else
		store = bte_overlay_create(to_bte(state->plane->dev), width, height);
	if (IS_ERR(store))
		return PTR_ERR(store);

	bte_store_put(layer->store);
	layer->store = store;
	return 0;
}

/* For a commit, with the device locked and the framebuffer open to the CPU. */
void bte_overlay_capture(struct drm_plane_state *state)
{
	struct bte_source source =
		bte_plane_source(state, to_drm_shadow_plane_state(state)->data[0].vaddr);
	struct bte_store *store = to_bte_plane_state(state)->layer.store;
	struct bte_overlay_copy *copy = store->copy;
	size_t pitch = store->width * store->pos.cpp;
	u8 *row = copy->pixels + copy->height * pitch;
	int y;

	for (y = 0; y < copy->height; y++) {
		bte_convert_row(row, store->pos.cpp, &source, 0, y, store->width);
		if (memcmp(copy->pixels + y * pitch, row, pitch)) {
			memcpy(copy->pixels + y * pitch, row, pitch);
			bte_overlay_mark(copy, y, y + 1);
		}
	}
}

/* For the worker: bring a page up to date, and point @layer at it. */
int bte_overlay_send(struct bte_layer *layer, bool whole)
{
	struct bte_store *store = layer->store;
	struct bte_overlay_copy *copy = store->copy;
	struct bte_op op = { .type = BTE_OP_UPLOAD };
	struct bte_rows rows;

	mutex_lock(&store->bte->lock);
	if (whole)
		bte_overlay_mark(copy, 0, copy->height);
	if (copy->stale[copy->front].end)
		copy->front = (copy->front + 1) % copy->pages;
	rows = copy->stale[copy->front];
	copy->stale[copy->front] = (struct bte_rows){};
	mutex_unlock(&store->bte->lock);

	layer->window.src = bte_pos_add(store->pos, 0, copy->front * copy->height);
	if (!rows.end)
		return 0;

	op.dst = bte_pos_add(layer->window.src, 0, rows.first);
	op.width = store->width;
	op.height = rows.end - rows.first;
	op.data_pitch = store->width * store->pos.cpp;
	op.data = copy->pixels + rows.first * op.data_pitch;
	return bte_draw(store->bte, &op);
}

/* For the worker: write a row of each page again. */
int bte_overlay_repaint(struct bte_store *store, unsigned int row)
{
	struct bte_overlay_copy *copy = store->copy;
	struct bte_op op = { .type = BTE_OP_UPLOAD, .width = store->width, .height = 1 };
	unsigned int page;
	int ret = 0;

	if (row >= copy->height)
		return 0;

	op.data = copy->pixels + row * store->width * store->pos.cpp;
	for (page = 0; page < copy->pages && !ret; page++) {
		op.dst = bte_pos_add(store->pos, 0, page * copy->height + row);
		ret = bte_draw(store->bte, &op);
	}
	return ret;
}
