// SPDX-License-Identifier: GPL-2.0
/*
 * An overlay that is the second of two layers can be mixed with the first. DRM
 * has a standard property for alpha, but none for keys or boolean mixes.
 */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_drv.h>
#include <drm/drm_print.h>

#include "bte_core.h"

static const struct drm_prop_enum_list bte_mix_modes[] = {
	{ BTE_MIX_OVER, "over" },
	{ BTE_MIX_SOURCE_KEY, "source key" },
	{ BTE_MIX_DESTINATION_KEY, "destination key" },
	{ BTE_MIX_OR, "or" },
	{ BTE_MIX_AND, "and" },
};

int bte_mix_init(struct drm_plane *plane)
{
	struct bte_device *bte = to_bte(plane->dev);

	if (!bte->chip->funcs->check_mix)
		return 0;

	bte->mix_property = drm_property_create_enum(plane->dev, 0, "mix mode", bte_mix_modes,
						     ARRAY_SIZE(bte_mix_modes));
	bte->key_property = drm_property_create_range(plane->dev, 0, "colorkey", 0, 0xffffff);
	if (!bte->mix_property || !bte->key_property)
		return -ENOMEM;

	drm_object_attach_property(&plane->base, bte->mix_property, BTE_MIX_OVER);
	drm_object_attach_property(&plane->base, bte->key_property, 0);
	return drm_plane_create_alpha_property(plane);
}

int bte_mix_set_property(struct drm_plane *plane, struct drm_plane_state *state,
			 struct drm_property *property, u64 value)
{
	struct bte_device *bte = to_bte(plane->dev);

	if (property == bte->mix_property)
		to_bte_plane_state(state)->mix_mode = value;
	else if (property == bte->key_property)
		to_bte_plane_state(state)->colorkey = value;
	else
		return -EINVAL;
	return 0;
}

int bte_mix_get_property(struct drm_plane *plane, const struct drm_plane_state *state,
			 struct drm_property *property, u64 *value)
{
	const struct bte_plane_state *own =
		container_of_const(state, struct bte_plane_state, shadow.base);
	struct bte_device *bte = to_bte(plane->dev);

	if (property == bte->mix_property)
		*value = own->mix_mode;
	else if (property == bte->key_property)
		*value = own->colorkey;
	else
		return -EINVAL;
	return 0;
}

/* For a visible overlay whose place has been worked out. */
int bte_mix_check(struct drm_plane_state *state)
{
	struct bte_plane_state *own = to_bte_plane_state(state);
	struct bte_device *bte = to_bte(state->plane->dev);
	const char *obstacle;
	int index;

	if (!bte->chip->funcs->check_mix)
		return 0;

	own->layer.window.mix = (struct bte_mix) {
		.mode = own->mix_mode,
		.transparency = DIV_ROUND_CLOSEST((DRM_BLEND_ALPHA_OPAQUE - state->alpha) *
						  BTE_ALPHA_STEPS, DRM_BLEND_ALPHA_OPAQUE),
		.key = bte_pack(own->colorkey, bte->cpp),
	};
	/* The back end's module may have gone with the device. */
	if (!drm_dev_enter(&bte->drm, &index))
		return -ENODEV;
	obstacle = bte->chip->funcs->check_mix(bte, &own->layer.window);
	drm_dev_exit(index);
	if (obstacle)
		drm_dbg_kms(&bte->drm, "an overlay cannot %s\n", obstacle);
	return obstacle ? -EINVAL : 0;
}

/* After the planes' own checks. The second layer cannot lie over itself. */
int bte_mix_check_layers(struct drm_crtc_state *state)
{
	struct bte_device *bte = to_bte(state->crtc->dev);
	const struct drm_plane_state *plane_state;
	unsigned int in_second = 0;
	struct drm_plane *plane;

	if (!bte->caps.layer_size)
		return 0;

	drm_atomic_crtc_state_for_each_plane_state(plane, plane_state, state) {
		const struct bte_store *store =
			container_of_const(plane_state, struct bte_plane_state,
					   shadow.base)->layer.store;

		in_second += store && store->pos.addr >= bte->caps.layer_size;
	}
	if (in_second < 2)
		return 0;

	drm_dbg_kms(&bte->drm, "a surface cannot be on the primary plane and the overlay\n");
	return -EINVAL;
}
