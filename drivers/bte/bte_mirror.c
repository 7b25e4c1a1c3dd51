// SPDX-License-Identifier: GPL-2.0
/*
 * The mirror keeps the screen in chip RAM equal to an ordinary framebuffer on
 * the primary plane. A commit captures the damaged pixels, the worker takes all
 * that has gathered, and sends it while later commits gather again.
 */

#include <linux/slab.h>

#include <drm/drm_damage_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_managed.h>

#include "bte_core.h"

#define BTE_DAMAGE_RECTS	16

/* A screen in the chip's format and orientation, and what is new in it. */
struct bte_snapshot {
	u8 *pixels;
	struct drm_rect damage[BTE_DAMAGE_RECTS];
	unsigned int count;
};

struct bte_mirror {
	struct bte_snapshot captured;	/* under bte_device.lock */
	struct bte_snapshot sending;	/* the worker's */
	bool forgotten;
};

static void bte_snapshot_add_damage(struct bte_snapshot *snapshot, const struct drm_rect *rect)
{
	struct drm_rect *into;
	unsigned int i;

	for (i = 0; i < snapshot->count; i++) {
		struct drm_rect overlap = snapshot->damage[i];

		if (drm_rect_intersect(&overlap, rect) || i == BTE_DAMAGE_RECTS - 1)
			break;
	}

	into = &snapshot->damage[i];
	if (i == snapshot->count) {
		*into = *rect;
		snapshot->count++;
	}
	into->x1 = min(into->x1, rect->x1);
	into->y1 = min(into->y1, rect->y1);
	into->x2 = max(into->x2, rect->x2);
	into->y2 = max(into->y2, rect->y2);
}

static size_t bte_mirror_offset(struct bte_device *bte, int x, int y)
{
	return (y * bte->timing.hactive + x) * bte->cpp;
}

static void bte_mirror_capture_rect(struct bte_device *bte, struct drm_plane_state *state,
				    struct drm_rect rect)
{
	struct bte_source source =
		bte_plane_source(state, to_drm_shadow_plane_state(state)->data[0].vaddr);
	struct bte_snapshot *captured = &bte->mirror->captured;
	int y;

	rect = bte_plane_map_rect(state, rect);
	for (y = rect.y1; y < rect.y2; y++)
		bte_convert_row(captured->pixels + bte_mirror_offset(bte, rect.x1, y), bte->cpp,
				&source, rect.x1, y, drm_rect_width(&rect));
	bte_snapshot_add_damage(captured, &rect);
}

/* For a commit, with the device locked and the framebuffer open to the CPU. */
void bte_mirror_capture(struct bte_device *bte, struct drm_plane_state *old_state,
			struct drm_plane_state *state)
{
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect rect;

	drm_atomic_helper_damage_iter_init(&iter, old_state, state);
	drm_atomic_for_each_plane_damage(&iter, &rect)
		bte_mirror_capture_rect(bte, state, rect);
}

/* For the worker, with the device locked. */
void bte_mirror_take(struct bte_device *bte)
{
	struct bte_snapshot *captured = &bte->mirror->captured;
	struct bte_snapshot *sending = &bte->mirror->sending;
	unsigned int i;
	int y;

	for (i = 0; i < captured->count; i++) {
		struct drm_rect *rect = &captured->damage[i];

		for (y = rect->y1; y < rect->y2; y++) {
			size_t offset = bte_mirror_offset(bte, rect->x1, y);

			memcpy(sending->pixels + offset, captured->pixels + offset,
			       drm_rect_width(rect) * bte->cpp);
		}
		bte_snapshot_add_damage(sending, rect);
	}
	captured->count = 0;
}

/* Bring the chip up to what was last taken, and show that. */
int bte_mirror_send(struct bte_device *bte)
{
	struct bte_mirror *mirror = bte->mirror;
	struct bte_snapshot *sending = &mirror->sending;
	int ret = 0;

	if (mirror->forgotten) {
		sending->damage[0] = DRM_RECT_INIT(0, 0, bte->timing.hactive, bte->timing.vactive);
		sending->count = 1;
		mirror->forgotten = false;
	}

	while (sending->count && !ret) {
		struct drm_rect *rect = &sending->damage[--sending->count];
		struct bte_op op = {
			.type = BTE_OP_UPLOAD,
			.dst = bte_pos_add(bte->home, rect->x1, rect->y1),
			.width = drm_rect_width(rect),
			.height = drm_rect_height(rect),
			.data = sending->pixels + bte_mirror_offset(bte, rect->x1, rect->y1),
			.data_pitch = bte->timing.hactive * bte->cpp,
		};

		ret = bte_draw(bte, &op);
	}
	return ret ?: bte_show(bte, &bte->home);
}

/* Leave the RAM above bte_ram_limit(). The worker calls this before it draws there. */
int bte_mirror_make_room(struct bte_device *bte)
{
	return 0;
}

/* The chip no longer holds or shows what was sent: the next update is whole. */
void bte_mirror_forget(struct bte_device *bte)
{
	bte->mirror->forgotten = true;
}

static void bte_mirror_release(struct drm_device *drm, void *data)
{
	struct bte_mirror *mirror = data;

	kvfree(mirror->captured.pixels);
	kvfree(mirror->sending.pixels);
}

int bte_mirror_init(struct bte_device *bte)
{
	size_t size = bte_mirror_offset(bte, 0, bte->timing.vactive);
	struct bte_mirror *mirror;
	int ret;

	mirror = drmm_kzalloc(&bte->drm, sizeof(*mirror), GFP_KERNEL);
	if (!mirror)
		return -ENOMEM;

	mirror->captured.pixels = kvzalloc(size, GFP_KERNEL);
	mirror->sending.pixels = kvzalloc(size, GFP_KERNEL);
	mirror->forgotten = true;
	bte->mirror = mirror;

	ret = drmm_add_action_or_reset(&bte->drm, bte_mirror_release, mirror);
	if (ret)
		return ret;
	return mirror->captured.pixels && mirror->sending.pixels ? 0 : -ENOMEM;
}
