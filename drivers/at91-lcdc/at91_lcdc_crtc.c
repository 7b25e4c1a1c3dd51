// SPDX-License-Identifier: GPL-2.0
/* The CRTC. Every commit that has the CRTC has the plane too: see at91_lcdc_atomic_check(). */
#include <linux/slab.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_color_mgmt.h>
#include <drm/drm_drv.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_print.h>
#include <drm/drm_vblank.h>

#include "at91_lcdc.h"

static enum drm_mode_status crtc_mode_valid(struct drm_crtc *crtc,
					    const struct drm_display_mode *mode)
{
	struct at91_lcdc_setup setup;
	const char *refusal = at91_lcdc_set_up_mode(to_at91_lcdc(crtc->dev), mode, &setup);

	if (!refusal)
		return MODE_OK;
	drm_dbg_kms(crtc->dev, "refusing %ux%u at %d kHz: %s\n", mode->hdisplay, mode->vdisplay,
		    mode->clock, refusal);
	return MODE_BAD;
}

static int crtc_check(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);
	struct at91_lcdc *lcdc = to_at91_lcdc(crtc->dev);
	struct drm_plane_state *plane = drm_atomic_get_new_plane_state(state, &lcdc->plane);
	struct at91_lcdc_setup setup;
	const char *refusal;

	if (new->gamma_lut && drm_color_lut_size(new->gamma_lut) > LCDC_LUT_SIZE) {
		drm_dbg_kms(crtc->dev, "refusing a palette of more than 256 entries\n");
		return -EINVAL;
	}
	if (!new->enable)
		return 0;
	if (!plane->visible) {
		drm_dbg_kms(crtc->dev, "refusing to run without a picture\n");
		return -EINVAL;
	}
	refusal = at91_lcdc_set_up_layout(lcdc, &new->adjusted_mode,
					  at91_lcdc_layout_of_fb(plane->fb), &setup);
	if (refusal) {
		drm_dbg_kms(crtc->dev, "refusing the mode: %s\n", refusal);
		return -EINVAL;
	}
	new->adjusted_mode.clock = setup.mode_khz;
	new->adjusted_mode.crtc_clock = setup.mode_khz;
	return 0;
}

static void load_palette(struct drm_crtc_state *state, struct drm_framebuffer *fb)
{
	unsigned int bpp = at91_lcdc_layout_of_fb(fb).bpp;
	/* A monochrome fbdev has no colour map. */
	bool fixed = bpp == 1 && at91_lcdc_is_fbdev(fb);

	at91_lcdc_load_palette(to_at91_lcdc(fb->dev), bpp, fixed ? NULL : state->gamma_lut);
}

static struct drm_pending_vblank_event *take_event(struct drm_crtc_state *state)
{
	struct drm_pending_vblank_event *event = state->event;

	state->event = NULL;
	return event;
}

static void switch_on(struct at91_lcdc *lcdc, struct drm_atomic_state *state)
{
	struct drm_plane_state *plane = drm_atomic_get_new_plane_state(state, &lcdc->plane);
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, &lcdc->crtc);
	struct at91_lcdc_setup setup;
	int ret;

	ret = clk_bulk_prepare_enable(AT91_LCDC_CLOCKS, lcdc->clocks);
	if (ret) {
		drm_err(&lcdc->drm, "cannot enable the clocks: %pe\n", ERR_PTR(ret));
		return;
	}
	/* crtc_check() has seen this succeed. */
	at91_lcdc_set_up_layout(lcdc, &new->adjusted_mode, at91_lcdc_layout_of_fb(plane->fb),
				&setup);
	setup.lcdcon2 |= at91_lcdc_output_polarities(lcdc, state);
	load_palette(new, plane->fb);
	at91_lcdc_scanout_start(lcdc, &setup, at91_lcdc_plane_base(plane));
	drm_crtc_vblank_on(&lcdc->crtc);

	/* This gives the event the count and time of a real frame. */
	at91_lcdc_send_event_after_frame(lcdc, take_event(new));
}

/*
 * Only this is refused once the device is unplugged. A controller that runs must
 * still follow its buffers and be stopped, which the removal waits for.
 */
static void crtc_enable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	struct at91_lcdc *lcdc = to_at91_lcdc(crtc->dev);
	int index;

	if (drm_dev_enter(crtc->dev, &index)) {
		switch_on(lcdc, state);
		drm_dev_exit(index);
	}
	at91_lcdc_send_event(lcdc, take_event(drm_atomic_get_new_crtc_state(state, crtc)));
}

static void switch_off(struct at91_lcdc *lcdc)
{
	if (!lcdc->scanout.running)
		return;
	drm_crtc_vblank_off(&lcdc->crtc);
	at91_lcdc_scanout_stop(lcdc);
	clk_bulk_disable_unprepare(AT91_LCDC_CLOCKS, lcdc->clocks);
}

static void crtc_disable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	switch_off(to_at91_lcdc(crtc->dev));
}

/* Without a commit, which needs memory. The last one may still be under way. */
void at91_lcdc_crtc_force_off(struct at91_lcdc *lcdc)
{
	drm_modeset_lock(&lcdc->crtc.mutex, NULL);
	drm_crtc_commit_wait(lcdc->crtc.state->commit);
	switch_off(lcdc);
	drm_modeset_unlock(&lcdc->crtc.mutex);
}

static void crtc_flush(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);
	struct at91_lcdc *lcdc = to_at91_lcdc(crtc->dev);
	struct drm_plane_state *plane = drm_atomic_get_new_plane_state(state, &lcdc->plane);

	/* crtc_enable() comes next. */
	if (new->active && drm_atomic_crtc_needs_modeset(new))
		return;
	if (!lcdc->scanout.running) {
		at91_lcdc_send_event(lcdc, take_event(new));
		return;
	}
	/* At 1 bit, fbdev and other clients take turns with no modeset, but differ in palette. */
	if (new->color_mgmt_changed || at91_lcdc_layout_of_fb(plane->fb).bpp == 1)
		load_palette(new, plane->fb);
	at91_lcdc_scanout_flip(lcdc, at91_lcdc_plane_base(plane));
	at91_lcdc_send_event_after_frame(lcdc, take_event(new));
}

static const struct drm_crtc_helper_funcs crtc_helper_funcs = {
	.mode_valid = crtc_mode_valid,
	.atomic_check = crtc_check,
	.atomic_enable = crtc_enable,
	.atomic_disable = crtc_disable,
	.atomic_flush = crtc_flush,
};

static int crtc_enable_vblank(struct drm_crtc *crtc)
{
	at91_lcdc_irq_set_vblank(to_at91_lcdc(crtc->dev), true);
	return 0;
}

static void crtc_disable_vblank(struct drm_crtc *crtc)
{
	at91_lcdc_irq_set_vblank(to_at91_lcdc(crtc->dev), false);
}

/* Unlike the helper this keeps the old state, which is off, if there is no memory. */
static void crtc_reset(struct drm_crtc *crtc)
{
	struct drm_crtc_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (!state)
		return;
	if (crtc->state)
		drm_atomic_helper_crtc_destroy_state(crtc, crtc->state);
	__drm_atomic_helper_crtc_reset(crtc, state);
}

static const struct drm_crtc_funcs crtc_funcs = {
	.reset = crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = crtc_enable_vblank,
	.disable_vblank = crtc_disable_vblank,
};

int at91_lcdc_crtc_init(struct at91_lcdc *lcdc)
{
	struct drm_crtc *crtc = &lcdc->crtc;
	int ret;

	ret = drm_crtc_init_with_planes(&lcdc->drm, crtc, &lcdc->plane, NULL, &crtc_funcs, NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(crtc, &crtc_helper_funcs);
	drm_crtc_enable_color_mgmt(crtc, 0, false, LCDC_LUT_SIZE);
	return drm_mode_crtc_set_gamma_size(crtc, LCDC_LUT_SIZE);
}
