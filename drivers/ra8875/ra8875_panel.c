// SPDX-License-Identifier: GPL-2.0
/* Nodes that give no timing: known modules, and nodes written for fb_ra8875. */

#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "ra8875.h"

#define RA8875_TIMING(hz, width, hfront, hsync, hback, height, vfront, vsync, vback, edge) { \
	.pixelclock = hz, .flags = DISPLAY_FLAGS_PIXDATA_##edge,			\
	.hactive = width, .hfront_porch = hfront, .hsync_len = hsync, .hback_porch = hback, \
	.vactive = height, .vfront_porch = vfront, .vsync_len = vsync, .vback_porch = vback, \
}

const struct videomode ra8875_vs48272m50_timing =
	RA8875_TIMING(13750000, 480, 8, 48, 20, 272, 8, 10, 3, POSEDGE);

/* The sizes that fb_ra8875 knows, with the timings of RAiO's application note. */
static const struct videomode ra8875_legacy_timings[] = {
	RA8875_TIMING(6875000, 320, 40, 32, 52, 240, 15, 3, 6, NEGEDGE),
	RA8875_TIMING(13750000, 480, 8, 48, 20, 272, 8, 10, 3, POSEDGE),
	RA8875_TIMING(30000000, 640, 16, 8, 136, 480, 15, 2, 11, NEGEDGE),
	RA8875_TIMING(30000000, 800, 24, 8, 38, 480, 7, 2, 21, POSEDGE),
};

static int ra8875_legacy_timing(struct bte_device *bte, u32 width, u32 height)
{
	for (int i = 0; i < ARRAY_SIZE(ra8875_legacy_timings); i++) {
		const struct videomode *timing = &ra8875_legacy_timings[i];

		if (timing->hactive == width && timing->vactive == height) {
			bte->timing = *timing;
			return 0;
		}
	}
	return dev_err_probe(bte->drm.dev, -EINVAL,
			     "no timing is known for a %ux%u panel: add a panel-timing node\n",
			     width, height);
}

static int ra8875_legacy_panel(struct bte_device *bte)
{
	struct device *dev = bte->drm.dev;
	u32 width = 0, height = 0, degrees = 0;

	if (bte_property_u32(dev, "width", &width) || bte_property_u32(dev, "height", &height) ||
	    bte_property_u32(dev, "rotate", &degrees))
		return -EINVAL;
	if (!width && !height)
		return -ENOENT;
	if (degrees % 90 || degrees >= 360)
		return dev_err_probe(dev, -EINVAL, "rotate is %u, not 0, 90, 180 or 270\n",
				     degrees);

	/* To fb_ra8875, an upright size with a quarter turn is the panel as it lies. */
	if (degrees % 180 && width < height) {
		swap(width, height);
		degrees = 0;
	}
	/* Both count counter-clockwise. */
	if (!device_property_present(dev, "rotation"))
		bte->rotation = DRM_MODE_ROTATE_0 << degrees / 90;

	return ra8875_legacy_timing(bte, width, height);
}

int ra8875_default_timing(struct bte_device *bte)
{
	const struct videomode *timing = bte->chip->variant;

	if (!timing)
		return ra8875_legacy_panel(bte);

	bte->timing = *timing;
	return 0;
}

int ra8875_legacy_init(struct bte_device *bte)
{
	struct ra8875 *ra = to_ra8875(bte);
	struct device *dev = bte->drm.dev;

	ra->legacy = device_property_present(dev, "width");
	if (!ra->legacy)
		return 0;

	ra->light = devm_gpiod_get_optional(dev, "led", GPIOD_OUT_LOW);
	if (IS_ERR(ra->light))
		return dev_err_probe(dev, PTR_ERR(ra->light), "cannot get led-gpios\n");
	return 0;
}
