// SPDX-License-Identifier: GPL-2.0
/* The serial interface: pictures from a flash, and which fonts an external ROM has. */

#include <linux/property.h>

#include "ra8875_accel.h"

#define RA8875_MAX_FLASH_PITCH	1023
#define RA8875_HEIGHT_16	DRM_BTE_FONT_HEIGHT(16)
#define RA8875_HEIGHT_24	DRM_BTE_FONT_HEIGHT(24)
#define RA8875_HEIGHT_32	DRM_BTE_FONT_HEIGHT(32)

/* In the order of their codes. */
static const struct {
	const char *compatible;
	u8 heights;
} ra8875_font_roms[] = {
	{ "genitop,gt21l16t1w", RA8875_HEIGHT_16 },
	{ "genitop,gt30l16u2w", RA8875_HEIGHT_16 },
	{ "genitop,gt30l24t3y", RA8875_HEIGHT_16 | RA8875_HEIGHT_24 },
	{ "genitop,gt30l24m1z", RA8875_HEIGHT_24 },
	{ "genitop,gt30l32s4w", RA8875_HEIGHT_16 | RA8875_HEIGHT_24 | RA8875_HEIGHT_32 },
};

/* The fonts from DRM_BTE_FONT_GB2312 on. */
static const char *const ra8875_codings[] = {
	"gb2312", "gb18030", "big5", "jis0208", "unicode", "unicode-jp",
};

/* The system clock itself has given speckles, so it is at least halved. */
static unsigned int ra8875_flash_shift(struct bte_device *bte, const struct bte_flash *flash)
{
	return to_ra8875(bte)->clock.system_hz / 2 <= flash->max_hz ? 1 : 2;
}

static int ra8875_flash_check_clock(struct bte_device *bte, const struct bte_flash *flash)
{
	u32 hz = to_ra8875(bte)->clock.system_hz >> ra8875_flash_shift(bte, flash);

	if (!flash->max_hz || hz <= flash->max_hz)
		return 0;
	return dev_err_probe(bte->drm.dev, -EINVAL,
			     "serial chip %u takes %u Hz, and the slowest clock is %u\n",
			     flash->select, flash->max_hz, hz);
}

static int ra8875_add_font_rom(struct bte_device *bte, struct fwnode_handle *node, u8 type)
{
	int count = fwnode_property_string_array_count(node, "genitop,codings"), known = 0;
	u8 heights = ra8875_font_roms[type].heights, *fonts = bte->accel->font_heights;

	memset(fonts + DRM_BTE_FONT_ASCII, heights, DRM_BTE_FONT_GB2312 - DRM_BTE_FONT_ASCII);
	for (int i = 0; i < ARRAY_SIZE(ra8875_codings); i++) {
		if (fwnode_property_match_string(node, "genitop,codings", ra8875_codings[i]) >= 0) {
			fonts[DRM_BTE_FONT_GB2312 + i] = heights;
			known++;
		}
	}
	if (known < count)
		return dev_err_probe(bte->drm.dev, -EINVAL, "%pfwP has an unknown coding\n", node);

	bte->accel->font_rom_type = type;
	return bte_flash_describe(bte, node, &bte->accel->font_rom);
}

int ra8875_flash_init(struct bte_device *bte)
{
	struct fwnode_handle *bus = device_get_named_child_node(bte->drm.dev, "spi"), *node;
	struct bte_accel *accel = bte->accel;
	int ret = 0;

	fwnode_for_each_available_child_node(bus, node)
		for (int type = 0; type < ARRAY_SIZE(ra8875_font_roms) && !ret; type++)
			if (fwnode_device_is_compatible(node, ra8875_font_roms[type].compatible))
				ret = ra8875_add_font_rom(bte, node, type);
	fwnode_handle_put(bus);

	for (int i = 0; i < BTE_FLASHES && !ret; i++)
		ret = ra8875_flash_check_clock(bte, &accel->flashes[i]);
	return ret ?: ra8875_flash_check_clock(bte, &accel->font_rom);
}

void ra8875_flash_select(struct bte_device *bte, const struct bte_flash *flash, u8 mode)
{
	bte_bus_set(bte->bus, RA8875_FLASH, mode | RA8875_FLASH_SELECT(flash->select) |
		    (flash->fast_read ? RA8875_FLASH_DUMMY_BYTE : 0), 1);
	bte_bus_set(bte->bus, RA8875_FLASH_CLOCK, ra8875_flash_shift(bte, flash) + 1, 1);
}

unsigned int ra8875_load_flash(struct bte_device *bte, const struct bte_op *op)
{
	const struct bte_flash *flash = &bte->accel->flashes[op->flash];
	u32 hz = to_ra8875(bte)->clock.system_hz >> ra8875_flash_shift(bte, flash);
	u32 pitch = op->data_pitch / bte->cpp, rows = op->height;
	struct ra8875_point at = ra8875_locate(bte, &op->dst);
	struct bte_bus *bus = bte->bus;

	if (pitch > RA8875_MAX_FLASH_PITCH) {
		pitch = op->width;
		rows = 1;
	}

	ra8875_set_target(bte, RA8875_TARGET_LAYER(at.layer));
	ra8875_set_window(bus, at.x, at.y, op->width, rows);
	bte_bus_write(bus, RA8875_WRITE_POSITION, bte_pair(at.x, at.y), 4);
	ra8875_flash_select(bte, flash, RA8875_FLASH_DMA);
	bte_bus_write(bus, RA8875_DMA_SOURCE, bte_flash_offset(op), 3);
	bte_bus_write(bus, RA8875_DMA_SIZE, bte_pair(op->width, rows), 4);
	bte_bus_write(bus, RA8875_DMA_PITCH, pitch, 2);
	bte_bus_write(bus, RA8875_DMA, RA8875_DMA_BLOCK, 1);
	bte_bus_write(bus, RA8875_DMA, RA8875_DMA_BLOCK | RA8875_DMA_RUN, 1);

	bte_flash_started(bte, op, rows, hz);
	ra8875_watch(bte, RA8875_DMA, RA8875_DMA_RUN);
	return rows;
}
