// SPDX-License-Identifier: GPL-2.0
/* The CRTC and the order of a commit. Nothing here touches the bus. */

#include <linux/dma-direction.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_color_mgmt.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "bte_core.h"

static const struct bte_scene bte_dark_scene;

static enum drm_mode_status bte_crtc_mode_valid(struct drm_crtc *crtc,
						const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_bte(crtc->dev)->mode);
}

static int bte_crtc_atomic_check(struct drm_crtc *crtc, struct drm_atomic_state *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);
	struct bte_device *bte = to_bte(crtc->dev);

	if (state->gamma_lut && drm_color_lut_size(state->gamma_lut) != BTE_GAMMA_SIZE) {
		drm_dbg_kms(crtc->dev, "the gamma table needs %u entries\n", BTE_GAMMA_SIZE);
		return -EINVAL;
	}

	if (!state->enable)
		return 0;

	if (!(state->plane_mask & drm_plane_mask(crtc->primary))) {
		drm_dbg_kms(crtc->dev, "the primary plane cannot be off\n");
		return -EINVAL;
	}

	/* What bridges get, and what DRM times the frames by. */
	drm_display_mode_from_videomode(&bte->timing, &state->adjusted_mode);
	drm_mode_set_crtcinfo(&state->adjusted_mode, 0);
	return bte_mix_check_layers(state);
}

/* The planes edit the next scene between this and the flush. */
static void bte_crtc_atomic_begin(struct drm_crtc *crtc, struct drm_atomic_state *commit)
{
	mutex_lock(&to_bte(crtc->dev)->lock);
}

static void bte_gamma_from_blob(struct bte_gamma *gamma, const struct drm_property_blob *blob)
{
	const struct drm_color_lut *lut = blob ? blob->data : NULL;
	unsigned int i;

	gamma->enabled = false;
	for (i = 0; lut && i < BTE_GAMMA_SIZE; i++) {
		gamma->red[i] = lut[i].red >> 8;
		gamma->green[i] = lut[i].green >> 8;
		gamma->blue[i] = lut[i].blue >> 8;
		/* Many programs load the identity, which needs no table. */
		gamma->enabled |= gamma->red[i] != i || gamma->green[i] != i || gamma->blue[i] != i;
	}
}

static void bte_crtc_atomic_flush(struct drm_crtc *crtc, struct drm_atomic_state *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);
	struct bte_device *bte = to_bte(crtc->dev);

	if (state->color_mgmt_changed || drm_atomic_crtc_needs_modeset(state))
		bte_gamma_from_blob(&bte->next.gamma, state->gamma_lut);
	if (bte->next.on)
		bte_scene_publish(bte);
	mutex_unlock(&bte->lock);
}

static void bte_crtc_atomic_enable(struct drm_crtc *crtc, struct drm_atomic_state *commit)
{
	struct bte_device *bte = to_bte(crtc->dev);

	mutex_lock(&bte->lock);
	bte->next.on = true;
	bte_scene_publish(bte);
	mutex_unlock(&bte->lock);

	bte_scene_wait(bte);
	drm_crtc_vblank_on(crtc);
}

static void bte_crtc_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_state *commit)
{
	struct bte_device *bte = to_bte(crtc->dev);

	bte_vblank_scene_done(bte, READ_ONCE(bte->next_number));
	drm_crtc_vblank_off(crtc);

	mutex_lock(&bte->lock);
	bte_scene_assign(&bte->next, &bte_dark_scene);
	bte_scene_publish(bte);
	mutex_unlock(&bte->lock);

	bte_scene_wait(bte);
}

static const struct drm_crtc_helper_funcs bte_crtc_helper_funcs = {
	.mode_valid = bte_crtc_mode_valid,
	.atomic_check = bte_crtc_atomic_check,
	.atomic_begin = bte_crtc_atomic_begin,
	.atomic_flush = bte_crtc_atomic_flush,
	.atomic_enable = bte_crtc_atomic_enable,
	.atomic_disable = bte_crtc_atomic_disable,
};

static const struct drm_crtc_funcs bte_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = bte_vblank_enable,
	.disable_vblank = bte_vblank_disable,
	.get_vblank_timestamp = bte_vblank_timestamp,
};

/*
 * A commit that only reports damage, and whose end nobody asked to hear of, does
 * not wait for the bus: that is what lets the console's and Xorg's updates merge.
 */
static bool bte_commit_is_flip(struct drm_atomic_state *commit, struct drm_crtc_state *crtc_state)
{
	const struct drm_pending_vblank_event *event = crtc_state->event;
	struct drm_plane_state *old, *new;
	struct drm_plane *plane;
	int i;

	if (!event || drm_atomic_crtc_needs_modeset(crtc_state))
		return false;
	if (event->base.file_priv || event->base.fence || crtc_state->color_mgmt_changed)
		return true;

	for_each_oldnew_plane_in_state(commit, plane, old, new, i)
		if (old->fb != new->fb || old->rotation != new->rotation ||
		    !drm_rect_equals(&old->src, &new->src) ||
		    !drm_rect_equals(&old->dst, &new->dst))
			return true;
	return false;
}

/*
 * Opening an imported buffer takes its reservation, under which a submit takes the
 * device's lock, so it cannot wait for the plane's update. If the exporter refuses,
 * the pixels that are read may be old ones.
 */
static void bte_commit_planes(struct drm_atomic_state *commit)
{
	struct drm_plane_state *state;
	struct drm_plane *plane;
	u32 opened = 0;
	int i;

	for_each_new_plane_in_state(commit, plane, state, i)
		if (state->fb && !drm_gem_fb_begin_cpu_access(state->fb, DMA_FROM_DEVICE))
			opened |= drm_plane_mask(plane);

	drm_atomic_helper_commit_planes(commit->dev, commit, DRM_PLANE_COMMIT_ACTIVE_ONLY);

	for_each_new_plane_in_state(commit, plane, state, i)
		if (opened & drm_plane_mask(plane))
			drm_gem_fb_end_cpu_access(state->fb, DMA_FROM_DEVICE);
}

static void bte_commit_tail(struct drm_atomic_state *commit)
{
	struct drm_device *drm = commit->dev;
	struct bte_device *bte = to_bte(drm);
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, &bte->crtc);
	bool is_flip = state && bte_commit_is_flip(commit, state);

	/* Planes first, so that the picture is there when the CRTC comes on. */
	drm_atomic_helper_commit_modeset_disables(drm, commit);
	bte_commit_planes(commit);
	drm_atomic_helper_commit_modeset_enables(drm, commit);

	if (state)
		bte_vblank_queue_event(bte, state, is_flip);
	drm_atomic_helper_commit_hw_done(commit);
	/* Any commit: until its vblank, a non-blocking one would get EBUSY. */
	drm_atomic_helper_wait_for_flip_done(drm, commit);
	drm_atomic_helper_cleanup_planes(drm, commit);
}

static const struct drm_mode_config_helper_funcs bte_mode_config_helper_funcs = {
	.atomic_commit_tail = bte_commit_tail,
};

static const struct drm_mode_config_funcs bte_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static void bte_kms_release(struct drm_device *drm, void *unused)
{
	struct bte_device *bte = to_bte(drm);

	flush_delayed_work(&bte->work);
	bte_scene_assign(&bte->next, &bte_dark_scene);
	bte_scene_assign(&bte->wanted, &bte_dark_scene);
	bte_scene_assign(&bte->shown, &bte_dark_scene);
}

/* The helper does not tell when it has run out of memory. */
static int bte_kms_reset(struct bte_device *bte)
{
	struct drm_plane *plane;

	drm_mode_config_reset(&bte->drm);
	drm_for_each_plane(plane, &bte->drm)
		if (!plane->state)
			return -ENOMEM;
	return bte->crtc.state && bte->connector.state ? 0 : -ENOMEM;
}

/* After drmm_mode_config_init() and bte_output_init(). */
int bte_kms_init(struct bte_device *bte)
{
	struct drm_mode_config *config = &bte->drm.mode_config;
	struct drm_device *drm = &bte->drm;
	int ret;

	config->min_width = 1;
	config->min_height = 1;
	config->max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	config->max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	config->cursor_width = BTE_CURSOR_SIZE;
	config->cursor_height = BTE_CURSOR_SIZE;
	config->preferred_depth = bte->cpp > 2 ? 24 : 16;
	config->funcs = &bte_mode_config_funcs;
	config->helper_private = &bte_mode_config_helper_funcs;

	ret = drmm_add_action_or_reset(drm, bte_kms_release, NULL);
	ret = ret ?: bte_planes_init(bte);
	/* Not the managed variant, which can fail with the CRTC listed and no way to free it. */
	ret = ret ?: drm_crtc_init_with_planes(drm, &bte->crtc, &bte->primary,
					       bte->chip->funcs->set_cursor ? &bte->cursor : NULL,
					       &bte_crtc_funcs, NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&bte->crtc, &bte_crtc_helper_funcs);

	if (bte->chip->funcs->set_gamma) {
		drm_crtc_enable_color_mgmt(&bte->crtc, 0, false, BTE_GAMMA_SIZE);
		ret = drm_mode_crtc_set_gamma_size(&bte->crtc, BTE_GAMMA_SIZE);
	}
	ret = ret ?: bte_vblank_init(bte);
	return ret ?: bte_kms_reset(bte);
}
