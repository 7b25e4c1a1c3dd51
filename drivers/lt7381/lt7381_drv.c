// SPDX-License-Identifier: GPL-2.0
/* DRM driver for the Levetop LT7381 and LT768x, and the RAiO RA8876 and RA8877. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/sizes.h>

#include <drm/drm_managed.h>

#include "../bte/bte_module.h"
#include "lt7381.h"

static int lt7381_init(struct bte_device *bte)
{
	struct lt7381 *lt = drmm_kzalloc(&bte->drm, sizeof(*lt), GFP_KERNEL);

	if (!lt)
		return -ENOMEM;
	if (bte->bus->write_only)
		return dev_err_probe(bte->drm.dev, -EINVAL,
				     "the %s has to be read: it needs MISO, or rd-gpios\n",
				     bte->chip->name);

	bte->priv = lt;
	lt->variant = bte->chip->variant;
	/* On RAiO's chips, a write without the first bit would stop the PLLs. */
	lt->config = LT7381_CONFIG_PLL_READY | (bte->bus->wide ? LT7381_CONFIG_BUS_16 : 0);
	/* A GPIO line is polled between cycles; a memory controller's input may be shared. */
	if (!device_property_present(bte->drm.dev, "wait-gpios"))
		lt->config |= LT7381_CONFIG_MASK_WAIT;

	lt7381_engine_init(bte);
	return lt7381_clock_init(bte) ?: lt7381_display_init(bte) ?: lt7381_periph_init(bte);
}

static const struct bte_chip_funcs lt7381_funcs = {
	.init = lt7381_init,
	.start = lt7381_start,
	.resync = lt7381_resync,
	.check = lt7381_check,
	.select_bank = lt7381_select_bank,
	.draw = lt7381_draw,
	.show = lt7381_show,
	.set_display = lt7381_set_display,
	.set_overlay = lt7381_set_overlay,
	.set_cursor = lt7381_set_cursor,
	.set_gamma = lt7381_set_gamma,
	.set_color_bars = lt7381_set_color_bars,
	.arm_vsync = lt7381_arm_vsync,
	.service = lt7381_service,
	.add_devices = lt7381_add_devices,
	.accel = PTR_IF(IS_ENABLED(CONFIG_DRM_BTE_IOCTL), &lt7381_accel_funcs),
};

static const struct bte_protocol lt7381_protocol = {
	.vendor = "levetop",
	.spi_header = {
		[BTE_CYCLE_SELECT] = 0x00,
		[BTE_CYCLE_STATUS] = 0x40,
		[BTE_CYCLE_WRITE] = 0x80,
		[BTE_CYCLE_READ] = 0xc0,
	},
};

#define LT7381_CHIP(part, width, height, ...)					\
	static const struct bte_chip part##_chip = {				\
		.name = #part,							\
		.funcs = &lt7381_funcs,						\
		.protocol = &lt7381_protocol,					\
		.limits = &lt7381_timing_limits,				\
		.max_width = width,						\
		.max_height = height,						\
		.max_cpp = 3,							\
		.busy_mask = LT7381_STATUS_BUSY,				\
		.overlays = 2,							\
		.scanout_align = 4,						\
		.variant = &(const struct lt7381_variant){ __VA_ARGS__ },	\
	}

#define LT7381_RAM_16M	.sdram_layout = 0x29, .ram_size = SZ_16M
#define LT7381_FULL	.panel_bits = 24, .serial_flash = true

LT7381_CHIP(lt7381, 1024, 768, .sdram_layout = 0x20, .ram_size = SZ_4M, .panel_bits = 24);
LT7381_CHIP(lt7680, 1280, 1024, LT7381_RAM_16M, .panel_bits = 18, .serial_flash = true,
	    .few_pins = true);
LT7381_CHIP(lt7681, 640, 480, LT7381_RAM_16M, LT7381_FULL);
LT7381_CHIP(lt7683, 1024, 768, LT7381_RAM_16M, LT7381_FULL);
LT7381_CHIP(lt7686, 1280, 1024, LT7381_RAM_16M, LT7381_FULL);
LT7381_CHIP(ra8876, 1280, 1024, LT7381_RAM_16M, LT7381_FULL, .raio = true);
LT7381_CHIP(ra8876m, 1280, 1024, .sdram_layout = 0x28, .ram_size = SZ_8M, LT7381_FULL,
	    .raio = true);
LT7381_CHIP(ra8877, 1280, 1024, LT7381_RAM_16M, LT7381_FULL, .raio = true);

static const struct of_device_id lt7381_of_ids[] = {
	{ .compatible = "levetop,lt7381", .data = &lt7381_chip },
	{ .compatible = "levetop,lt7680", .data = &lt7680_chip },
	{ .compatible = "levetop,lt7681", .data = &lt7681_chip },
	{ .compatible = "levetop,lt7683", .data = &lt7683_chip },
	{ .compatible = "levetop,lt7686", .data = &lt7686_chip },
	{ .compatible = "raio,ra8876", .data = &ra8876_chip },
	{ .compatible = "raio,ra8876m", .data = &ra8876m_chip },
	{ .compatible = "raio,ra8877", .data = &ra8877_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, lt7381_of_ids);

/* An SPI device asks for its module by these names. */
static const struct spi_device_id lt7381_spi_ids[] = {
	{ "lt7381", (kernel_ulong_t)&lt7381_chip },
	{ "lt7680", (kernel_ulong_t)&lt7680_chip },
	{ "lt7681", (kernel_ulong_t)&lt7681_chip },
	{ "lt7683", (kernel_ulong_t)&lt7683_chip },
	{ "lt7686", (kernel_ulong_t)&lt7686_chip },
	{ "ra8876", (kernel_ulong_t)&ra8876_chip },
	{ "ra8876m", (kernel_ulong_t)&ra8876m_chip },
	{ "ra8877", (kernel_ulong_t)&ra8877_chip },
	{ }
};
MODULE_DEVICE_TABLE(spi, lt7381_spi_ids);

static struct bte_module lt7381_drivers = {
	.name = "lt7381",
	.of_ids = lt7381_of_ids,
	.spi_ids = lt7381_spi_ids,
};
module_bte_driver(lt7381_drivers);

MODULE_DESCRIPTION("DRM driver for the Levetop LT7381 and LT768x and the RAiO RA8876");
MODULE_LICENSE("GPL");
