// SPDX-License-Identifier: GPL-2.0
/*
 * Encoder, connector and the one mode. The timing is in the chip's own node, or
 * is the preferred mode of the panel or bridge behind its port.
 */

#include <linux/of.h>
#include <linux/of_graph.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_bridge.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>

#include "bte_core.h"

static int bte_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_bte(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs bte_connector_helper_funcs = {
	.get_modes = bte_connector_get_modes,
};

static const struct drm_connector_funcs bte_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/* The property says how the panel is mounted; the picture turns the other way. */
static int bte_output_read_rotation(struct bte_device *bte)
{
	static const unsigned int rotations[] = {
		DRM_MODE_ROTATE_0, DRM_MODE_ROTATE_270, DRM_MODE_ROTATE_180, DRM_MODE_ROTATE_90,
	};
	u32 degrees = 0;

	if (bte_property_u32(bte->drm.dev, "rotation", &degrees))
		return -EINVAL;
	if (degrees % 90 || degrees >= 360)
		return dev_err_probe(bte->drm.dev, -EINVAL,
				     "rotation is %u, not 0, 90, 180 or 270\n", degrees);

	bte->rotation = rotations[degrees / 90];
	return 0;
}

static void bte_output_apply_bus_flags(struct videomode *vm, u32 bus_flags)
{
	if (bus_flags & DRM_BUS_FLAG_DE_LOW)
		vm->flags |= DISPLAY_FLAGS_DE_LOW;
	if (bus_flags & DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE)
		vm->flags |= DISPLAY_FLAGS_PIXDATA_POSEDGE;
}

/* The PLLs and the layout of RAM are settled at probe, so the mode is too. */
static int bte_output_ask_bridge(struct bte_device *bte, struct drm_connector *connector)
{
	struct drm_bridge *last = list_last_entry(&bte->encoder.bridge_chain, struct drm_bridge,
						  chain_node);
	struct drm_display_mode *mode, *next, *best = NULL;
	int ret = -ENOENT;

	mutex_lock(&bte->drm.mode_config.mutex);
	drm_bridge_get_modes(last, connector);
	list_for_each_entry(mode, &connector->probed_modes, head)
		if (!best || (mode->type & ~best->type & DRM_MODE_TYPE_PREFERRED))
			best = mode;
	if (best) {
		drm_display_mode_to_videomode(best, &bte->timing);
		bte_output_apply_bus_flags(&bte->timing, connector->display_info.bus_flags);
		ret = 0;
	}
	list_for_each_entry_safe(mode, next, &connector->probed_modes, head) {
		list_del(&mode->head);
		drm_mode_destroy(&bte->drm, mode);
	}
	mutex_unlock(&bte->drm.mode_config.mutex);
	return ret;
}

static struct drm_bridge *bte_output_attach_bridge(struct bte_device *bte)
{
	struct device *dev = bte->drm.dev;
	struct drm_bridge *bridge;
	int ret;

	if (!of_graph_is_present(dev_of_node(dev)))
		return NULL;

	bridge = drmm_of_get_bridge(&bte->drm, dev_of_node(dev), 0, 0);
	ret = PTR_ERR_OR_ZERO(bridge);
	ret = ret ?: drm_bridge_attach(&bte->encoder, bridge, NULL, DRM_BRIDGE_ATTACH_NO_CONNECTOR);
	if (ret)
		return ERR_PTR(dev_err_probe(dev, ret, "cannot use the panel behind the port\n"));
	return bridge;
}

static int bte_output_make_mode(struct bte_device *bte, const struct drm_display_info *info)
{
	struct drm_display_mode *mode = &bte->mode;
	u32 width_mm = info->width_mm, height_mm = info->height_mm;

	if (bte_property_u32(bte->drm.dev, "width-mm", &width_mm) ||
	    bte_property_u32(bte->drm.dev, "height-mm", &height_mm))
		return -EINVAL;

	drm_display_mode_from_videomode(&bte->timing, mode);
	mode->type = DRM_MODE_TYPE_DRIVER | DRM_MODE_TYPE_PREFERRED;
	mode->width_mm = width_mm;
	mode->height_mm = height_mm;

	if (drm_rotation_90_or_270(bte->rotation)) {
		swap(mode->hdisplay, mode->vdisplay);
		swap(mode->hsync_start, mode->vsync_start);
		swap(mode->hsync_end, mode->vsync_end);
		swap(mode->htotal, mode->vtotal);
		swap(mode->width_mm, mode->height_mm);
	}
	drm_mode_set_name(mode);
	return 0;
}

/* Also runs the back end's init, which has the last word on the pixel clock. */
int bte_output_init(struct bte_device *bte)
{
	struct drm_device *drm = &bte->drm;
	struct drm_connector *connector = &bte->connector;
	struct drm_bridge *bridge;
	int ret;

	bte->encoder.possible_crtcs = BIT(0);
	ret = drmm_encoder_init(drm, &bte->encoder, NULL, DRM_MODE_ENCODER_DPI, NULL);
	ret = ret ?: drmm_connector_init(drm, connector, &bte_connector_funcs,
					 DRM_MODE_CONNECTOR_DPI, NULL);
	ret = ret ?: drm_connector_attach_encoder(connector, &bte->encoder);
	ret = ret ?: bte_output_read_rotation(bte);
	if (ret)
		return ret;
	drm_connector_helper_add(connector, &bte_connector_helper_funcs);

	bridge = bte_output_attach_bridge(bte);
	if (IS_ERR(bridge))
		return PTR_ERR(bridge);

	ret = bte_timing_read(bte);
	if (ret == -ENOENT && bridge)
		ret = bte_output_ask_bridge(bte, connector);
	if (ret == -ENOENT && bte->chip->funcs->default_timing)
		ret = bte->chip->funcs->default_timing(bte);
	if (ret == -ENOENT)
		return dev_err_probe(drm->dev, -EINVAL,
				     "no panel timing: add a panel-timing node, or a port to a panel\n");

	ret = ret ?: bte_timing_fit(bte);
	ret = ret ?: bte->chip->funcs->init(bte);
	return ret ?: bte_output_make_mode(bte, &connector->display_info);
}
