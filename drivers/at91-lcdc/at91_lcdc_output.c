// SPDX-License-Identifier: GPL-2.0
/* What is on the pins: a panel or bridge behind a port, or the display node's one mode. */
#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_probe_helper.h>

#include "at91_lcdc.h"

static int connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector,
						    &to_at91_lcdc(connector->dev)->board.mode);
}

static const struct drm_connector_helper_funcs connector_helper_funcs = {
	.get_modes = connector_get_modes,
};

static const struct drm_connector_funcs connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/* The bits of LCDCON2 that a panel or bridge asks for. */
u32 at91_lcdc_output_polarities(struct at91_lcdc *lcdc, struct drm_atomic_state *state)
{
	struct drm_bridge *bridge = lcdc->bridge;
	struct drm_bridge_state *bridge_state;
	struct drm_connector *connector;
	u32 flags;

	if (!bridge)
		return 0;
	bridge_state = drm_atomic_get_new_bridge_state(state, bridge);
	connector = drm_atomic_get_new_connector_for_encoder(state, &lcdc->encoder);
	if (bridge->timings)
		flags = bridge->timings->input_bus_flags;
	else if (bridge_state)
		flags = bridge_state->input_bus_cfg.flags;
	else
		flags = connector->display_info.bus_flags;
	return (flags & DRM_BUS_FLAG_DE_LOW ? LCDC_INVDVAL : 0) |
	       (flags & DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE ? LCDC_INVCLK : 0);
}

int at91_lcdc_output_init(struct at91_lcdc *lcdc)
{
	struct drm_device *drm = &lcdc->drm;
	int ret;

	ret = drmm_encoder_init(drm, &lcdc->encoder, NULL, DRM_MODE_ENCODER_DPI, NULL);
	if (ret)
		return ret;
	lcdc->encoder.possible_crtcs = drm_crtc_mask(&lcdc->crtc);
	if (lcdc->bridge)
		return drm_bridge_attach(&lcdc->encoder, lcdc->bridge, NULL, 0);

	ret = drmm_connector_init(drm, &lcdc->connector, &connector_funcs, DRM_MODE_CONNECTOR_DPI,
				  NULL);
	if (ret)
		return ret;
	drm_connector_helper_add(&lcdc->connector, &connector_helper_funcs);
	return drm_connector_attach_encoder(&lcdc->connector, &lcdc->encoder);
}
