// SPDX-License-Identifier: GPL-2.0
/* What concerns all KMS objects together: framebuffers, and the check and order of a commit. */
#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_vblank.h>

#include "at91_lcdc.h"

/* Drawing into a framebuffer that is scanned out needs no flushing. */
static struct drm_framebuffer *at91_lcdc_fb_create(struct drm_device *drm, struct drm_file *file,
						   TFT_FB_INFO(const struct drm_format_info *info)
						   const struct drm_mode_fb_cmd2 *cmd)
{
	if (at91_lcdc_layout_of_format(to_at91_lcdc(drm), cmd->pixel_format).converted)
		return drm_gem_fb_create_with_dirty(drm, file, TFT_FB_INFO(info) cmd);
	return drm_gem_fb_create(drm, file, TFT_FB_INFO(info) cmd);
}

static bool layout_changes(struct drm_framebuffer *old_fb, struct drm_framebuffer *new_fb)
{
	struct at91_lcdc_layout old, new;

	if (!old_fb || !new_fb)
		return false;
	old = at91_lcdc_layout_of_fb(old_fb);
	new = at91_lcdc_layout_of_fb(new_fb);
	return old.bpp != new.bpp || old.memor != new.memor;
}

/* The depth is part of the set-up, which changes only while the controller is stopped. */
static int at91_lcdc_atomic_check(struct drm_device *drm, struct drm_atomic_state *state)
{
	struct at91_lcdc *lcdc = to_at91_lcdc(drm);
	struct drm_plane_state *old, *new;
	struct drm_crtc_state *crtc_state;

	crtc_state = drm_atomic_get_new_crtc_state(state, &lcdc->crtc);
	if (crtc_state) {
		new = drm_atomic_get_plane_state(state, &lcdc->plane);
		if (IS_ERR(new))
			return PTR_ERR(new);
		old = drm_atomic_get_old_plane_state(state, &lcdc->plane);
		if (layout_changes(old->fb, new->fb))
			crtc_state->mode_changed = true;
	}
	return drm_atomic_helper_check(drm, state);
}

static const struct drm_mode_config_funcs mode_config_funcs = {
	.fb_create = at91_lcdc_fb_create,
	.atomic_check = at91_lcdc_atomic_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/* As the helper's, but a flip can take more than one vblank: see at91_lcdc_irq.eof_is_stale. */
static void at91_lcdc_commit_tail(struct drm_atomic_state *state)
{
	struct drm_device *drm = state->dev;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs mode_config_helper_funcs = {
	.atomic_commit_tail = at91_lcdc_commit_tail,
};

/* drm_mode_config_reset() does not say when it runs out of memory. */
static bool has_states(struct at91_lcdc *lcdc)
{
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;
	bool complete = lcdc->plane.state && lcdc->crtc.state;

	drm_connector_list_iter_begin(&lcdc->drm, &iter);
	drm_for_each_connector_iter(connector, &iter)
		complete = complete && connector->state;
	drm_connector_list_iter_end(&iter);
	return complete;
}

int at91_lcdc_kms_init(struct at91_lcdc *lcdc)
{
	struct drm_device *drm = &lcdc->drm;
	struct drm_mode_config *config = &drm->mode_config;
	int ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;
	config->min_width = 1;
	config->min_height = 1;
	config->max_width = AT91_LCDC_MAX_FB_SIZE;
	config->max_height = AT91_LCDC_MAX_FB_SIZE;
	config->preferred_depth = 24;
	/* DMA buffers are uncached. */
	config->prefer_shadow = 1;
	config->funcs = &mode_config_funcs;
	config->helper_private = &mode_config_helper_funcs;

	ret = drm_vblank_init(drm, 1) ?: at91_lcdc_plane_init(lcdc) ?: at91_lcdc_crtc_init(lcdc) ?:
	      at91_lcdc_output_init(lcdc);
	if (ret)
		return ret;
	drm_mode_config_reset(drm);
	return has_states(lcdc) ? 0 : -ENOMEM;
}
