// SPDX-License-Identifier: GPL-2.0
/*
 * What all planes share. Rotation and reflection, the plane's own and then the
 * panel's, happen while an ordinary framebuffer is copied, so they cost no bus
 * time and work on every chip.
 */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_print.h>

#include "bte_core.h"

/* The visible part of the framebuffer, in whole pixels. */
struct drm_rect bte_plane_src(const struct drm_plane_state *state)
{
	return DRM_RECT_INIT(state->src.x1 >> 16, state->src.y1 >> 16,
			     drm_rect_width(&state->src) >> 16, drm_rect_height(&state->src) >> 16);
}

/* Where the visible part is on the panel. */
struct drm_rect bte_plane_place(const struct drm_plane_state *state)
{
	struct bte_device *bte = to_bte(state->plane->dev);
	struct drm_rect place = state->dst;

	drm_rect_rotate(&place, bte->mode.hdisplay, bte->mode.vdisplay, bte->rotation);
	return place;
}

/* From the framebuffer to the visible part's copy on the chip. */
struct drm_rect bte_plane_map_rect(const struct drm_plane_state *state, struct drm_rect rect)
{
	struct drm_rect src = bte_plane_src(state);

	/* With a fractional source, the damage helpers round outwards. */
	if (!drm_rect_intersect(&rect, &src))
		return DRM_RECT_INIT(0, 0, 0, 0);

	drm_rect_translate(&rect, -src.x1, -src.y1);
	drm_rect_rotate(&rect, drm_rect_width(&src), drm_rect_height(&src), state->rotation);
	drm_rect_rotate(&rect, drm_rect_width(&state->dst), drm_rect_height(&state->dst),
			to_bte(state->plane->dev)->rotation);
	return rect;
}

/* And back, for one pixel, as an offset in bytes. */
static long bte_plane_offset(const struct drm_plane_state *state, int x, int y)
{
	struct drm_rect src = bte_plane_src(state), pixel = DRM_RECT_INIT(x, y, 1, 1);

	drm_rect_rotate_inv(&pixel, drm_rect_width(&state->dst), drm_rect_height(&state->dst),
			    to_bte(state->plane->dev)->rotation);
	drm_rect_rotate_inv(&pixel, drm_rect_width(&src), drm_rect_height(&src), state->rotation);
	return (long)(src.y1 + pixel.y1) * state->fb->pitches[0] +
	       (long)(src.x1 + pixel.x1) * state->fb->format->cpp[0];
}

/* The visible part of a framebuffer that is mapped at @pixels. */
struct bte_source bte_plane_source(const struct drm_plane_state *state, const void *pixels)
{
	long origin = bte_plane_offset(state, 0, 0);

	return (struct bte_source) {
		.origin = pixels + origin,
		.x_step = bte_plane_offset(state, 1, 0) - origin,
		.y_step = bte_plane_offset(state, 0, 1) - origin,
		.cpp = state->fb->format->cpp[0],
	};
}

static int bte_plane_check_place(struct drm_plane_state *state)
{
	unsigned int align = to_bte(state->plane->dev)->chip->scanout_align;
	struct drm_rect place = bte_plane_place(state);

	to_bte_plane_state(state)->layer.window.dst = place;
	if (state->plane->type != DRM_PLANE_TYPE_OVERLAY ||
	    IS_ALIGNED(place.x1 | place.x2 | drm_rect_height(&place), align))
		return 0;

	drm_dbg_kms(state->plane->dev, "an overlay's x, width and height are multiples of %u\n",
		    align);
	return -EINVAL;
}

/* Damage clips describe a change of content, and nothing else. */
static void bte_plane_check_damage(struct drm_plane_state *old, struct drm_plane_state *state)
{
	if (old->fb && !bte_is_surface(old->fb) && old->rotation == state->rotation)
		return;

	drm_property_blob_put(state->fb_damage_clips);
	state->fb_damage_clips = NULL;
}

static int bte_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_state *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(commit, plane);
	struct drm_crtc_state *crtc_state = NULL;
	int ret;

	if (state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(commit, state->crtc);
	ret = drm_atomic_helper_check_plane_state(state, crtc_state, DRM_PLANE_NO_SCALING,
						  DRM_PLANE_NO_SCALING,
						  plane->type != DRM_PLANE_TYPE_PRIMARY, true);
	if (ret || !state->visible)
		return ret;

	ret = bte_plane_check_place(state);
	if (!ret && plane->type == DRM_PLANE_TYPE_OVERLAY)
		ret = bte_mix_check(state);
	if (ret)
		return ret;

	if (bte_is_surface(state->fb))
		return bte_surface_check_plane(old, state);
	if (plane->type == DRM_PLANE_TYPE_CURSOR)
		return bte_cursor_check(state);
	if (plane->type == DRM_PLANE_TYPE_OVERLAY)
		return bte_overlay_check(old, state);

	bte_plane_check_damage(old, state);
	return 0;
}

static bool bte_plane_reads_fb(struct drm_plane_state *state)
{
	return state->visible && state->plane->type != DRM_PLANE_TYPE_CURSOR &&
	       !bte_is_surface(state->fb);
}

static int bte_plane_begin_fb_access(struct drm_plane *plane, struct drm_plane_state *state)
{
	int ret;

	if (!bte_plane_reads_fb(state))
		return tft_begin_unmapped_fb_access(plane, state);

	ret = drm_gem_begin_shadow_fb_access(plane, state);
	if (!ret && to_drm_shadow_plane_state(state)->map[0].is_iomem) {
		drm_dbg_kms(plane->dev, "cannot read a framebuffer in I/O memory\n");
		drm_gem_end_shadow_fb_access(plane, state);
		ret = -EINVAL;
	}
	return ret;
}

static void bte_plane_end_fb_access(struct drm_plane *plane, struct drm_plane_state *state)
{
	if (bte_plane_reads_fb(state))
		drm_gem_end_shadow_fb_access(plane, state);
}

static void bte_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_state *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(commit, plane);
	struct bte_plane_state *own = to_bte_plane_state(state);
	struct bte_device *bte = to_bte(plane->dev);

	if (plane == &bte->cursor)
		bte->next.cursor = own->cursor;
	else if (plane == &bte->primary)
		bte_layer_assign(&bte->next.primary, &own->layer);
	else
		bte_layer_assign(&bte->next.overlays[plane - bte->overlays], &own->layer);

	if (!bte_plane_reads_fb(state))
		return;

	if (plane == &bte->primary) {
		if (state->fb != old->fb)
			bte_ram_reclaim_screen(bte);
		bte_mirror_capture(bte, old, state);
	} else {
		bte_overlay_capture(state);
	}
}

static const struct drm_plane_helper_funcs bte_plane_helper_funcs = {
	.begin_fb_access = bte_plane_begin_fb_access,
	.end_fb_access = bte_plane_end_fb_access,
	.atomic_check = bte_plane_atomic_check,
	.atomic_update = bte_plane_atomic_update,
};

/* The check fills in the rest anew. */
static struct drm_plane_state *bte_plane_duplicate_state(struct drm_plane *plane)
{
	struct bte_plane_state *own = kzalloc(sizeof(*own), GFP_KERNEL);

	if (!own)
		return NULL;
	__drm_gem_duplicate_shadow_plane_state(plane, &own->shadow);
	own->mix_mode = to_bte_plane_state(plane->state)->mix_mode;
	own->colorkey = to_bte_plane_state(plane->state)->colorkey;
	return &own->shadow.base;
}

static void bte_plane_destroy_state(struct drm_plane *plane, struct drm_plane_state *state)
{
	struct bte_plane_state *own = to_bte_plane_state(state);

	bte_store_put(own->layer.store);
	__drm_gem_destroy_shadow_plane_state(&own->shadow);
	kfree(own);
}

static void bte_plane_reset(struct drm_plane *plane)
{
	struct bte_plane_state *own = kzalloc(sizeof(*own), GFP_KERNEL);

	if (plane->state)
		bte_plane_destroy_state(plane, plane->state);
	plane->state = NULL;
	if (own)
		__drm_gem_reset_shadow_plane(plane, &own->shadow);
}

static const struct drm_plane_funcs bte_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	.reset = bte_plane_reset,
	.atomic_duplicate_state = bte_plane_duplicate_state,
	.atomic_destroy_state = bte_plane_destroy_state,
	.atomic_set_property = bte_mix_set_property,
	.atomic_get_property = bte_mix_get_property,
};

/* The cursor takes only the last. Overlays have no alpha channel, and take all but it. */
static const u32 bte_formats[] = {
	DRM_FORMAT_RGB565,
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_RGB888,
	DRM_FORMAT_RGB332,
	DRM_FORMAT_ARGB8888,
};

static int bte_plane_init(struct bte_device *bte, struct drm_plane *plane,
			  enum drm_plane_type type, unsigned int zpos)
{
	static const u64 modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };
	unsigned int first = type == DRM_PLANE_TYPE_CURSOR ? ARRAY_SIZE(bte_formats) - 1 : 0;
	unsigned int end = ARRAY_SIZE(bte_formats) - (type == DRM_PLANE_TYPE_OVERLAY);
	int ret;

	ret = drm_universal_plane_init(&bte->drm, plane, BIT(0), &bte_plane_funcs,
				       bte_formats + first, end - first, modifiers, type, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(plane, &bte_plane_helper_funcs);
	if (type == DRM_PLANE_TYPE_PRIMARY)
		drm_plane_enable_fb_damage_clips(plane);
	if (type == DRM_PLANE_TYPE_OVERLAY)
		ret = bte_mix_init(plane);

	return ret ?: drm_plane_create_zpos_immutable_property(plane, zpos) ?:
	       drm_plane_create_rotation_property(plane, DRM_MODE_ROTATE_0,
						  DRM_MODE_ROTATE_MASK | DRM_MODE_REFLECT_MASK);
}

int bte_planes_init(struct bte_device *bte)
{
	unsigned int i;
	int ret;

	ret = bte_plane_init(bte, &bte->primary, DRM_PLANE_TYPE_PRIMARY, 0);
	for (i = 0; i < bte_overlay_count(bte) && !ret; i++)
		ret = bte_plane_init(bte, &bte->overlays[i], DRM_PLANE_TYPE_OVERLAY, i + 1);
	if (!ret && bte->chip->funcs->set_cursor)
		ret = bte_plane_init(bte, &bte->cursor, DRM_PLANE_TYPE_CURSOR, i + 1);
	return ret;
}
