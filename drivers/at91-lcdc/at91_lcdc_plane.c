// SPDX-License-Identifier: GPL-2.0
/*
 * The one plane. Formats that the controller cannot read are converted into two
 * buffers in turn, so that their flips too are latched at the end of a frame.
 */
#include <linux/dma-direction.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_fb_dma_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_dma_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_print.h>

#include "at91_lcdc.h"

/**
 * struct at91_lcdc_plane_state - the plane's state
 * @base: the core's part
 * @front: the converted picture of this state, or NULL if none is needed
 * @back: that of the state before, and of the one after
 * @changed: holds all in which @back differs from @front
 */
struct at91_lcdc_plane_state {
	struct drm_plane_state base;
	struct drm_gem_dma_object *front;
	struct drm_gem_dma_object *back;
	struct drm_rect changed;
};

static struct at91_lcdc_plane_state *to_lcdc_state(struct drm_plane_state *state)
{
	return container_of(state, struct at91_lcdc_plane_state, base);
}

/* fbdev has the controller's own order of pixels, whatever its format says. */
struct at91_lcdc_layout at91_lcdc_layout_of_fb(const struct drm_framebuffer *fb)
{
	struct at91_lcdc *lcdc = to_at91_lcdc(fb->dev);

	if (!at91_lcdc_is_fbdev(fb))
		return at91_lcdc_layout_of_format(lcdc, fb->format->format);
	return (struct at91_lcdc_layout){
		.bpp = lcdc->board.bpp,
		.memor = lcdc->board.lcdcon2 & LCDC_MEMOR,
	};
}

static u32 bytes_of(const struct drm_framebuffer *fb, u32 pixels)
{
	return pixels * drm_format_info_bpp(fb->format, 0) / 8;
}

static u32 offset_of(const struct drm_framebuffer *fb, u32 x, u32 y)
{
	return fb->offsets[0] + y * fb->pitches[0] + bytes_of(fb, x);
}

dma_addr_t at91_lcdc_plane_base(struct drm_plane_state *state)
{
	struct drm_gem_dma_object *front = to_lcdc_state(state)->front;
	struct drm_framebuffer *fb = state->fb;
	u32 offset = offset_of(fb, state->src.x1 >> 16, state->src.y1 >> 16);

	if (front)
		return front->dma_addr;
	/* Only the fixed frame buffer has no GEM object. */
	if (!fb->obj[0])
		return to_at91_lcdc(fb->dev)->board.fixed_fb->start + offset;
	return drm_fb_dma_get_gem_obj(fb, 0)->dma_addr + offset;
}

static const char *check_buffer(struct drm_plane_state *state)
{
	struct drm_framebuffer *fb = state->fb;

	if ((state->src.x1 >> 16) * drm_format_info_bpp(fb->format, 0) % 8)
		return "the picture starts inside a byte";
	if (at91_lcdc_layout_of_fb(fb).converted)
		return NULL;
	if (fb->pitches[0] != bytes_of(fb, drm_rect_width(&state->dst)))
		return "the pitch is not that of the mode, and lines must be contiguous";
	if (!IS_ALIGNED(at91_lcdc_plane_base(state), LCDC_BURST_BYTES))
		return "the picture does not start at a multiple of 32 bytes";
	return NULL;
}

static int plane_check(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state;
	const char *refusal;
	int ret;

	crtc_state = new->crtc ? drm_atomic_get_new_crtc_state(state, new->crtc) : NULL;
	ret = drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						  DRM_PLANE_NO_SCALING, false, false);
	if (ret || !new->visible)
		return ret;

	refusal = check_buffer(new);
	if (refusal)
		drm_dbg_kms(plane->dev, "refusing the framebuffer: %s\n", refusal);
	return refusal ? -EINVAL : 0;
}

static int take_buffer(struct drm_device *drm, struct drm_gem_dma_object **buffer,
		       struct drm_gem_dma_object *used, size_t size)
{
	if (used && used->base.size == PAGE_ALIGN(size))
		drm_gem_object_get(&used->base);
	else
		used = drm_gem_dma_create(drm, size);
	if (IS_ERR(used))
		return PTR_ERR(used);
	*buffer = used;
	return 0;
}

static void put_buffers(struct at91_lcdc_plane_state *state)
{
	if (state->front)
		drm_gem_object_put(&state->front->base);
	if (state->back)
		drm_gem_object_put(&state->back->base);
	state->front = NULL;
	state->back = NULL;
}

static int plane_prepare_fb(struct drm_plane *plane, struct drm_plane_state *state)
{
	struct drm_plane_state *old_base = drm_atomic_get_old_plane_state(state->state, plane);
	struct at91_lcdc_plane_state *old = to_lcdc_state(old_base);
	struct at91_lcdc_plane_state *new = to_lcdc_state(state);
	struct at91_lcdc_layout layout;
	size_t size;
	int ret;

	if (!state->visible || at91_lcdc_is_fbdev(state->fb))
		return 0;
	layout = at91_lcdc_layout_of_fb(state->fb);
	ret = drm_gem_plane_helper_prepare_fb(plane, state);
	if (ret || !layout.converted)
		return ret;

	/* A commit that had to back off comes here again. */
	put_buffers(new);
	size = drm_rect_width(&state->dst) * drm_rect_height(&state->dst) * layout.bpp / 8;
	return take_buffer(plane->dev, &new->front, old->back, size) ?:
	       take_buffer(plane->dev, &new->back, old->front, size);
}

/* @area is on the screen. DMA buffers are uncached, so each line is copied in and out whole. */
static void convert(struct drm_plane_state *state, const struct drm_property_blob *lut,
		    const struct drm_rect *area)
{
	struct drm_framebuffer *fb = state->fb;
	struct at91_lcdc *lcdc = to_at91_lcdc(fb->dev);
	unsigned int bpp = at91_lcdc_layout_of_fb(fb).bpp;
	unsigned int width = drm_rect_width(&state->dst);
	unsigned int per_byte = DIV_ROUND_UP(8, bpp);
	unsigned int x = round_down(area->x1, per_byte);
	unsigned int pixels = round_up(area->x2, per_byte) - x;
	const u8 *from = drm_fb_dma_get_gem_obj(fb, 0)->vaddr;
	u8 *to = to_lcdc_state(state)->front->vaddr;
	int y;

	from += offset_of(fb, (state->src.x1 >> 16) + x, state->src.y1 >> 16);
	for (y = area->y1; y < area->y2; y++) {
		memcpy(lcdc->line, from + y * fb->pitches[0], bytes_of(fb, pixels));
		at91_lcdc_convert_line(lcdc, fb->format->format, pixels, lut);
		memcpy(to + (y * width + x) * bpp / 8, lcdc->line, pixels * bpp / 8);
	}
}

static bool contains(const struct drm_rect *outer, struct drm_rect inner)
{
	struct drm_rect shared = inner;

	drm_rect_intersect(&shared, outer);
	return drm_rect_equals(&shared, &inner);
}

/* The front buffer is two states old, so it needs what the last one changed as well. */
static void convert_damage(struct at91_lcdc_plane_state *old, struct at91_lcdc_plane_state *new,
			   const struct drm_property_blob *lut)
{
	int dx = -(new->base.src.x1 >> 16), dy = -(new->base.src.y1 >> 16);
	struct drm_atomic_helper_damage_iter iter;
	bool caught_up = false;
	struct drm_rect clip;

	drm_atomic_helper_damage_iter_init(&iter, &old->base, &new->base);
	drm_atomic_for_each_plane_damage(&iter, &clip) {
		drm_rect_translate(&clip, dx, dy);
		if (!drm_rect_intersect(&clip, &new->base.dst))
			continue;
		if (contains(&clip, old->changed))
			caught_up = true;
		else if (contains(&old->changed, clip))
			continue;
		convert(&new->base, lut, &clip);
	}
	if (!caught_up)
		convert(&new->base, lut, &old->changed);

	if (drm_atomic_helper_damage_merged(&old->base, &new->base, &clip)) {
		drm_rect_translate(&clip, dx, dy);
		if (drm_rect_intersect(&clip, &new->base.dst))
			new->changed = clip;
	}
}

static void plane_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *old_base = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new_base = drm_atomic_get_new_plane_state(state, plane);
	struct at91_lcdc_plane_state *old = to_lcdc_state(old_base);
	struct at91_lcdc_plane_state *new = to_lcdc_state(new_base);
	struct drm_crtc_state *crtc_state;
	bool have_access;

	if (!new->front)
		return;
	crtc_state = drm_atomic_get_new_crtc_state(state, new_base->crtc);

	/* A commit cannot fail any more, and stale pixels are the best there is. */
	have_access = !drm_gem_fb_begin_cpu_access(new_base->fb, DMA_FROM_DEVICE);
	if (new->front == old->back && new_base->fb->format == old_base->fb->format &&
	    !crtc_state->color_mgmt_changed && !drm_atomic_crtc_needs_modeset(crtc_state)) {
		convert_damage(old, new, crtc_state->gamma_lut);
	} else {
		new->changed = new_base->dst;
		convert(new_base, crtc_state->gamma_lut, &new->changed);
	}
	if (have_access)
		drm_gem_fb_end_cpu_access(new_base->fb, DMA_FROM_DEVICE);
}

static const struct drm_plane_helper_funcs plane_helper_funcs = {
	.prepare_fb = plane_prepare_fb,
	.atomic_check = plane_check,
	.atomic_update = plane_update,
};

static struct drm_plane_state *plane_duplicate_state(struct drm_plane *plane)
{
	struct at91_lcdc_plane_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (!state)
		return NULL;
	__drm_atomic_helper_plane_duplicate_state(plane, &state->base);
	return &state->base;
}

static void plane_destroy_state(struct drm_plane *plane, struct drm_plane_state *state)
{
	put_buffers(to_lcdc_state(state));
	__drm_atomic_helper_plane_destroy_state(state);
	kfree(to_lcdc_state(state));
}

/* Resume comes here too, and has no way to hear of a failed allocation. */
static void plane_reset(struct drm_plane *plane)
{
	struct at91_lcdc_plane_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (!state)
		return;
	if (plane->state)
		plane_destroy_state(plane, plane->state);
	__drm_atomic_helper_plane_reset(plane, &state->base);
}

static const struct drm_plane_funcs plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	.reset = plane_reset,
	.atomic_duplicate_state = plane_duplicate_state,
	.atomic_destroy_state = plane_destroy_state,
};

int at91_lcdc_plane_init(struct at91_lcdc *lcdc)
{
	u32 formats[AT91_LCDC_MAX_FORMATS];
	unsigned int count = at91_lcdc_list_formats(lcdc, formats);
	int ret;

	ret = drm_universal_plane_init(&lcdc->drm, &lcdc->plane, 0, &plane_funcs, formats, count,
				       NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&lcdc->plane, &plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&lcdc->plane);
	return 0;
}
