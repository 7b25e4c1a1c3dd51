// SPDX-License-Identifier: GPL-2.0
/* The ops that only the ioctls use: setting them up, and handing them to the back end. */

#include <linux/export.h>
#include <linux/property.h>

#include <drm/drm_managed.h>

#include "ioctl.h"

#define BTE_FLASH_MIN_HZ		200000
#define BTE_FLASH_GUESS_HZ		10000000
#define BTE_FLASH_COMMAND_BYTES		5

/* Read the node of a flash or ROM. Logs why it fails. */
int bte_flash_describe(struct bte_device *bte, struct fwnode_handle *node, struct bte_flash *flash)
{
	u32 select, max_hz = U32_MAX;

	if (bte_node_u32(bte->drm.dev, node, "spi-max-frequency", &max_hz))
		return -EINVAL;
	if (fwnode_property_read_u32(node, "reg", &select) || select >= BTE_FLASHES)
		return dev_err_probe(bte->drm.dev, -EINVAL, "%pfwP needs a reg of 0 or 1\n", node);
	if (max_hz < BTE_FLASH_MIN_HZ)
		return dev_err_probe(bte->drm.dev, -EINVAL,
				     "%pfwP needs a spi-max-frequency of %u or more\n", node,
				     BTE_FLASH_MIN_HZ);

	*flash = (struct bte_flash){ max_hz, select,
				     fwnode_property_read_bool(node, "m25p,fast-read") };
	return 0;
}
EXPORT_SYMBOL_GPL(bte_flash_describe);

static int bte_accel_find_flashes(struct bte_device *bte)
{
	struct fwnode_handle *bus = device_get_named_child_node(bte->drm.dev, "spi"), *node;
	u32 *pixel_ps = &bte->costs.pixel_ps[BTE_OP_LOAD_FLASH];
	struct bte_flash flash = {};
	int ret = 0;

	fwnode_for_each_available_child_node(bus, node) {
		if (!fwnode_device_is_compatible(node, "jedec,spi-nor"))
			continue;

		ret = bte_flash_describe(bte, node, &flash);
		if (ret) {
			fwnode_handle_put(node);
			break;
		}
		bte->accel->flashes[flash.select] = flash;
		bte->caps.ops |= BIT(BTE_OP_LOAD_FLASH);
		/* A slow guess, by which the first load is cut into bands. */
		*pixel_ps = max_t(u32, *pixel_ps, div_u64(24 * PSEC_PER_SEC,
							  min(flash.max_hz, BTE_FLASH_GUESS_HZ)));
	}
	fwnode_handle_put(bus);
	return ret;
}

/* After the chip's first start, and before its RAM is shared out. */
int bte_accel_init(struct bte_device *bte)
{
	const struct bte_accel_funcs *funcs = bte->chip->funcs->accel;

	bte->accel = drmm_kzalloc(&bte->drm, sizeof(*bte->accel), GFP_KERNEL);
	if (!bte->accel)
		return -ENOMEM;

	bte->accel->funcs = funcs;
	return funcs ? bte_accel_find_flashes(bte) ?: funcs->init(bte) : 0;
}

/* For &drm_bte_info.flashes. */
u32 bte_available_flashes(struct bte_device *bte)
{
	u32 selects = 0;

	for (int i = 0; i < BTE_FLASHES; i++)
		if (bte->accel->flashes[i].max_hz)
			selects |= BIT(i);
	return bte_available_ops(bte) & BIT_ULL(DRM_BTE_OP_LOAD_FLASH) ? selects : 0;
}

/* As bte_engine_started(), for work that is not a number of rows. */
void bte_engine_started_on(struct bte_device *bte, enum bte_op_type type, unsigned int pixels)
{
	bte_engine_started(bte, &(struct bte_op){ .type = type, .width = 1 }, pixels);
}
EXPORT_SYMBOL_GPL(bte_engine_started_on);

/* The same for a load from a flash that is clocked at @hz. */
void bte_flash_started(struct bte_device *bte, const struct bte_op *op, unsigned int rows, u32 hz)
{
	/* Each row takes a command too, and an address. */
	u64 row_bits = 8 * (op->width * op->dst.cpp + BTE_FLASH_COMMAND_BYTES);

	bte->costs.pixel_ps[op->type] = div64_u64(row_bits * PSEC_PER_SEC, (u64)hz * op->width);
	bte_engine_started(bte, op, rows);
}
EXPORT_SYMBOL_GPL(bte_flash_started);

/* Shift the tile so that the op starts with the right pixel, wherever the chip anchors it. */
static void bte_accel_load_tile(struct bte_device *bte, const struct bte_op *op)
{
	unsigned int size = op->pattern_size, cpp = op->dst.cpp, bytes = size * size * cpp;
	unsigned int left = op->src.x, top = op->src.y;
	struct bte_accel *accel = bte->accel;
	struct bte_tables *tables = &accel->tables;

	if (accel->quirks & BTE_QUIRK_TILES_ON_GRID) {
		left -= op->dst.x;
		top -= bte_chip_row(bte, &op->dst);
	}
	for (unsigned int i = 0; i < size * size; i++)
		memcpy(accel->tile + i * cpp,
		       op->data + ((top + i / size) % size * size + (left + i) % size) * cpp, cpp);

	if (tables->tile_bytes == bytes && !memcmp(tables->tile, accel->tile, bytes))
		return;
	tables->tile_bytes = bytes;
	memcpy(tables->tile, accel->tile, bytes);
	accel->funcs->load_tile(bte, tables->tile, size, cpp);
}

static void bte_accel_load_palette(struct bte_device *bte, const u16 *colors)
{
	bool red_first = bte->accel->quirks & BTE_QUIRK_PALETTE_RED_FIRST;
	struct bte_tables *tables = &bte->accel->tables;
	u8 palette[BTE_PALETTE_BYTES];

	for (int i = 0; i < DRM_BTE_PALETTE_SIZE; i++) {
		palette[2 * i + red_first] = colors[i];
		palette[2 * i + !red_first] = colors[i] >> 8;
	}

	if (tables->has_palette && !memcmp(tables->palette, palette, sizeof(palette)))
		return;
	tables->has_palette = true;
	memcpy(tables->palette, palette, sizeof(palette));
	bte->accel->funcs->load_palette(bte, palette);
}

/* As &bte_chip_funcs.draw. */
unsigned int bte_accel_start(struct bte_device *bte, const struct bte_op *op)
{
	struct bte_tables *tables = &bte->accel->tables;

	if (tables->epoch != bte->bus->epoch) {
		memset(tables, 0, sizeof(*tables));
		tables->epoch = bte->bus->epoch;
	}

	switch (op->type) {
	case BTE_OP_GLYPHS:
		return bte_glyphs_start(bte, op);
	case BTE_OP_PATTERN:
	case BTE_OP_PATTERN_KEYED:
		bte_accel_load_tile(bte, op);
		break;
	case BTE_OP_BLEND_INDEXED:
		bte_accel_load_palette(bte, (const u16 *)op->data);
		break;
	default:
		break;
	}
	return bte->accel->funcs->draw(bte, op);
}
