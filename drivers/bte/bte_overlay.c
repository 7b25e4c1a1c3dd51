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
 * @max_height: The rows that @pixels has room for.
 * @width: Of the last capture. This and the next four are under &bte_device.lock.
 * @height: Likewise.
 * @pages: Two, if that height fits in each half of the store.
 * @front: The page to show.
 * @stale: The rows that each page lacks.
 * @pixels: Rows as wide as the store, then one to work in. A commit may change
 *	them while they are being sent; it marks them stale again, so the chip ends
 *	up right.
 */
struct bte_overlay_copy {
	int max_height;
	int width;
	int height;
	unsigned int pages;
	unsigned int front;
	struct bte_rows stale[2];
	u8 pixels[];
};

static struct bte_pos bte_overlay_page(const struct bte_store *store, unsigned int page)
{
	return bte_pos_add(store->pos, 0, page * (store->height / 2));
}

static void bte_overlay_mark(struct bte_overlay_copy *copy, int first, int end)
{
	unsigned int page;

	for (page = 0; page < copy->pages; page++) {
		struct bte_rows *stale = &copy->stale[page];

		stale->first = stale->end ? min(stale->first, first) : first;
		stale->end = max(stale->end, end);
	}
}

/* A layer has no room for an old store beside a new one, so all of it is best. */
static struct bte_store *bte_overlay_allocate(struct bte_device *bte, int width, int height)
{
	int layer_rows = bte->caps.layer_size ? bte->timing.vactive : 0;
	const int choices[] = { layer_rows, 2 * height, height };
	struct bte_store *store = NULL;

	if (layer_rows)
		width = bte->timing.hactive;
	for (int i = !layer_rows; i < ARRAY_SIZE(choices) && IS_ERR_OR_NULL(store); i++)
		store = bte_store_create(bte, width, choices[i], bte->cpp, false);
	return store;
}

static struct bte_store *bte_overlay_create(struct bte_device *bte, int width, int height)
{
	struct bte_store *store = bte_overlay_allocate(bte, width, height);
	struct bte_overlay_copy *copy;

	if (IS_ERR(store)) {
		drm_dbg_kms(&bte->drm, "no room in chip RAM for a %dx%d overlay\n", width, height);
		return store;
	}

	if (bte->caps.layer_size)
		height = store->height;
	copy = kvzalloc(struct_size(copy, pixels, store->width * bte->cpp * (height + 1)),
			GFP_KERNEL);
	if (!copy) {
		bte_store_put(store);
		return ERR_PTR(-ENOMEM);
	}

	copy->max_height = height;
	store->copy = copy;
	return store;
}

int bte_overlay_check(struct drm_plane_state *old_state, struct drm_plane_state *state)
{
	struct bte_store *store = to_bte_plane_state(old_state)->layer.store;
	struct bte_layer *layer = &to_bte_plane_state(state)->layer;
	int height = drm_rect_height(&layer->window.dst);
	int width = drm_rect_width(&layer->window.dst);

	if (store && store->copy && store->width >= width && store->copy->max_height >= height)
		kref_get(&store->ref);
	else
		store = bte_overlay_create(to_bte(state->plane->dev), width, height);
	if (IS_ERR(store))
		return PTR_ERR(store);

	bte_store_put(layer->store);
	layer->store = store;
	return 0;
}

static void bte_overlay_resize(struct bte_store *store, int width, int height)
{
	struct bte_overlay_copy *copy = store->copy;

	if (copy->width == width && copy->height == height)
		return;

	copy->width = width;
	copy->height = height;
	copy->pages = 2 * height <= store->height ? 2 : 1;
	copy->front %= copy->pages;
	copy->stale[0] = (struct bte_rows){ 0, height };
	copy->stale[1] = copy->stale[0];
}

/* For a commit, with the device locked and the framebuffer open to the CPU. */
void bte_overlay_capture(struct drm_plane_state *state)
{
	struct bte_source source =
		bte_plane_source(state, to_drm_shadow_plane_state(state)->data[0].vaddr);
	const struct bte_layer *layer = &to_bte_plane_state(state)->layer;
	struct bte_store *store = layer->store;
	struct bte_overlay_copy *copy = store->copy;
	size_t pitch = store->width * store->pos.cpp, len;
	u8 *row = copy->pixels + copy->max_height * pitch;
	int y;

	bte_overlay_resize(store, drm_rect_width(&layer->window.dst),
			   drm_rect_height(&layer->window.dst));
	len = copy->width * store->pos.cpp;

	for (y = 0; y < copy->height; y++) {
		bte_convert_row(row, store->pos.cpp, &source, 0, y, copy->width);
		if (memcmp(copy->pixels + y * pitch, row, len)) {
			memcpy(copy->pixels + y * pitch, row, len);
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
	struct drm_rect *dst = &layer->window.dst;
	struct bte_rows rows;

	mutex_lock(&store->bte->lock);
	/* A later commit, which is next in line, may have made it smaller. */
	drm_rect_intersect(dst, &DRM_RECT_INIT(dst->x1, dst->y1, copy->width, copy->height));
	if (whole)
		bte_overlay_mark(copy, 0, copy->height);
	if (copy->stale[copy->front].end)
		copy->front = (copy->front + 1) % copy->pages;
	rows = copy->stale[copy->front];
	copy->stale[copy->front] = (struct bte_rows){};
	layer->window.src = bte_overlay_page(store, copy->front);
	op.width = copy->width;
	mutex_unlock(&store->bte->lock);

	if (!rows.end)
		return 0;

	op.dst = bte_pos_add(layer->window.src, 0, rows.first);
	op.height = rows.end - rows.first;
	op.data_pitch = store->width * store->pos.cpp;
	op.data = copy->pixels + rows.first * op.data_pitch;
	return bte_draw(store->bte, &op);
}

/* For the worker: write a row of each page again. */
int bte_overlay_repaint(struct bte_store *store, unsigned int row)
{
	struct bte_overlay_copy *copy = store->copy;
	struct bte_op op = { .type = BTE_OP_UPLOAD, .height = 1 };
	unsigned int page, pages;
	int ret = 0;

	mutex_lock(&store->bte->lock);
	pages = row < copy->height ? copy->pages : 0;
	op.width = copy->width;
	mutex_unlock(&store->bte->lock);

	op.data = copy->pixels + row * store->width * store->pos.cpp;
	for (page = 0; page < pages && !ret; page++) {
		op.dst = bte_pos_add(bte_overlay_page(store, page), 0, row);
		ret = bte_draw(store->bte, &op);
	}
	return ret;
}
