// SPDX-License-Identifier: GPL-2.0
/*
 * The mirror keeps the screen in chip RAM equal to an ordinary framebuffer on
 * the primary plane. A commit captures the damaged pixels in the planner's frame.
 * The worker has all that has gathered planned, and sends it while later commits
 * gather again.
 */

#include <linux/moduleparam.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include <drm/drm_damage_helper.h>
#include <drm/drm_managed.h>

#include "bte_core.h"
#include "plan/bte_plan.h"

static bool planner = true;
module_param(planner, bool, 0644);
MODULE_PARM_DESC(planner, "Look for fills, copies and text; if off, send damage as it is (default: on)");

static unsigned int cache_kib = 4096;
module_param(cache_kib, uint, 0644);
MODULE_PARM_DESC(cache_kib, "At probe, most host memory for copies of what the chip caches (default: 4096)");

/**
 * struct bte_mirror - The planner, joined to a device
 * @plan: Its frame and damage are under &bte_device.lock, and the rest is the worker's.
 * @making_room: The picture is only moving, and the overlays are not ready.
 */
struct bte_mirror {
	struct bte_plan *plan;
	bool making_room;
};

static void bte_mirror_capture_rect(struct bte_device *bte, struct drm_plane_state *state,
				    struct drm_rect rect)
{
	struct bte_source source =
		bte_plane_source(state, to_drm_shadow_plane_state(state)->data[0].vaddr);
	size_t pitch = bte->timing.hactive * bte->cpp;
	struct bte_plan *plan = bte->mirror->plan;

	rect = bte_plane_map_rect(state, rect);
	bte_convert_rows(bte_plan_frame(plan) + rect.y1 * pitch + rect.x1 * bte->cpp, pitch,
			 bte->cpp, &source, rect.x1, rect.y1, drm_rect_width(&rect),
			 drm_rect_height(&rect));
	bte_plan_damage(plan, rect.x1, rect.y1, rect.x2, rect.y2);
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

/* Bring the chip up to all that has been captured, and show that. */
int bte_mirror_send(struct bte_device *bte)
{
	mutex_lock(&bte->lock);
	bte_plan_prepare(bte->mirror->plan, !READ_ONCE(planner));
	mutex_unlock(&bte->lock);

	return bte_plan_send(bte->mirror->plan);
}

/* Leave the RAM above bte_ram_limit(). The worker calls this before it draws there. */
int bte_mirror_make_room(struct bte_device *bte)
{
	struct bte_mirror *mirror = bte->mirror;
	int ret;

	mirror->making_room = true;
	ret = bte_plan_set_limit(mirror->plan, bte_ram_limit(bte));
	mirror->making_room = false;
	return ret;
}

int bte_mirror_repaint(struct bte_device *bte, unsigned int row)
{
	return bte_plan_repaint(bte->mirror->plan, row);
}

/* The chip no longer holds or shows what was sent: the next update is whole. */
void bte_mirror_forget(struct bte_device *bte)
{
	bte_plan_forget(bte->mirror->plan);
}

static int bte_mirror_draw(void *bte, const struct bte_op *op)
{
	return bte_draw(bte, op);
}

static int bte_mirror_show(void *context, const struct bte_pos *image)
{
	struct bte_device *bte = context;

	return bte->mirror->making_room ? bte_show_primary(bte, image) : bte_show(bte, image);
}

static void bte_mirror_release(struct drm_device *drm, void *memory)
{
	kvfree(memory);
}

/* After the self-check, which settles capabilities and costs. */
int bte_mirror_init(struct bte_device *bte)
{
	struct bte_plan_config config = {
		.width = bte->timing.hactive,
		.height = bte->timing.vactive,
		.cpp = bte->cpp,
		.refresh_ns = min_t(u64, bte->vblank.period_ns, U32_MAX),
		.cache_bytes = min(cache_kib, U32_MAX / SZ_1K) * SZ_1K,
		.caps = &bte->caps,
		.costs = &bte->costs,
		.draw = bte_mirror_draw,
		.show = bte_mirror_show,
		.context = bte,
	};
	void *memory;

	bte->mirror = drmm_kzalloc(&bte->drm, sizeof(*bte->mirror), GFP_KERNEL);
	if (!bte->mirror)
		return -ENOMEM;

	memory = kvzalloc(bte_plan_size(&config), GFP_KERNEL);
	if (!memory)
		return -ENOMEM;

	bte->mirror->plan = bte_plan_init(memory, &config);
	return drmm_add_action_or_reset(&bte->drm, bte_mirror_release, memory);
}
