// SPDX-License-Identifier: GPL-2.0
/* DRM driver for the RAiO RA8875. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include <drm/drm_managed.h>

#include "../bte/bte_module.h"
#include "ra8875.h"

static int ra8875_init(struct bte_device *bte)
{
	bte->priv = drmm_kzalloc(&bte->drm, sizeof(struct ra8875), GFP_KERNEL);
	if (!bte->priv)
		return -ENOMEM;

	bte->bus->join_frames = true;

	return ra8875_display_init(bte) ?: ra8875_clock_init(bte) ?: ra8875_engine_init(bte) ?:
	       ra8875_read_init(bte) ?: ra8875_legacy_init(bte);
}

static int ra8875_add_devices(struct bte_device *bte)
{
	return ra8875_power_add(bte) ?: ra8875_pwm_add(bte) ?: ra8875_pins_add(bte) ?:
	       ra8875_touch_add(bte);
}

static const struct bte_chip_funcs ra8875_funcs = {
	.default_timing = ra8875_default_timing,
	.check_mix = ra8875_check_mix,
	.init = ra8875_init,
	.start = ra8875_start,
	.resync = ra8875_resync,
	.check = ra8875_check,
	.draw = ra8875_draw,
	.show = ra8875_show,
	.set_display = ra8875_set_display,
	.set_overlay = ra8875_set_overlay,
	.set_cursor = ra8875_set_cursor,
	.service = ra8875_service,
	.add_devices = ra8875_add_devices,
	.accel = PTR_IF(IS_ENABLED(CONFIG_DRM_BTE_IOCTL), &ra8875_accel_funcs),
};

static const struct bte_protocol ra8875_protocol = {
	.vendor = "raio",
	.spi_header = {
		[BTE_CYCLE_WRITE] = 0x00,
		[BTE_CYCLE_READ] = 0x40,
		[BTE_CYCLE_SELECT] = 0x80,
		[BTE_CYCLE_STATUS] = 0xc0,
	},
	.data_pin_low = true,
	.high_byte_first = true,
};

/* The variant is the timing of a module's own panel. */
#define RA8875_CHIP(part, timing)					\
	static const struct bte_chip part##_chip = {			\
		.name = "ra8875",					\
		.funcs = &ra8875_funcs,					\
		.protocol = &ra8875_protocol,				\
		.limits = &ra8875_timing_limits,			\
		.max_width = RA8875_MAX_WIDTH,				\
		.max_height = RA8875_MAX_HEIGHT,			\
		.max_cpp = 2,						\
		.busy_mask = RA8875_STATUS_BUSY,			\
		.overlays = 1,						\
		.scanout_align = 1,					\
		.variant = timing,					\
	}

RA8875_CHIP(ra8875, NULL);
RA8875_CHIP(vs48272m50, &ra8875_vs48272m50_timing);

static const struct of_device_id ra8875_of_ids[] = {
	{ .compatible = "raio,ra8875", .data = &ra8875_chip },
	{ .compatible = "rxlcd,vs48272m50", .data = &vs48272m50_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, ra8875_of_ids);

/* An SPI device asks for its module by these names. */
static const struct spi_device_id ra8875_spi_ids[] = {
	{ "ra8875", (kernel_ulong_t)&ra8875_chip },
	{ "vs48272m50", (kernel_ulong_t)&vs48272m50_chip },
	{ }
};
MODULE_DEVICE_TABLE(spi, ra8875_spi_ids);

static struct bte_module ra8875_drivers = {
	.name = "ra8875",
	.of_ids = ra8875_of_ids,
	.spi_ids = ra8875_spi_ids,
};
module_bte_driver(ra8875_drivers);

MODULE_DESCRIPTION("DRM driver for the RAiO RA8875");
MODULE_LICENSE("GPL");
