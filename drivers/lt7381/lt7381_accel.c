// SPDX-License-Identifier: GPL-2.0
/* Which of the ioctls' ops the family has, and loading from its serial flash. */

#include "lt7381_accel.h"

#define LT7381_ALL_HEIGHTS \
	(DRM_BTE_FONT_HEIGHT(16) | DRM_BTE_FONT_HEIGHT(24) | DRM_BTE_FONT_HEIGHT(32))
#define LT7381_MAX_FLASH_PITCH	8191

/* The clock is the core's, divided by twice this. */
static u32 lt7381_flash_divisor(struct bte_device *bte, const struct bte_flash *flash)
{
	u32 half_hz = to_lt7381(bte)->core_pll.hz / 2;

	/* Half the core's rate is too fast for the plain read of most flashes. */
	return clamp((half_hz - 1) / flash->max_hz + 1, 2U, 256U);
}

static int lt7381_accel_init(struct bte_device *bte)
{
	struct bte_accel *accel = bte->accel;
	struct bte_caps *caps = &bte->caps;

	caps->ops |= GENMASK(BTE_OP_TEXT_CURSOR, BTE_OP_FIRST_ACCEL) & ~BIT(BTE_OP_LOAD_FLASH);
	caps->unproven |= BIT(BTE_OP_UPLOAD_BLEND) | BIT(BTE_OP_BLEND_INDEXED);
	if (!to_lt7381(bte)->variant->raio)
		caps->unproven |= BIT(BTE_OP_UPLOAD_ROP) | BIT(BTE_OP_UPLOAD_KEYED) |
				  BIT(BTE_OP_PATTERN) | BIT(BTE_OP_PATTERN_KEYED);
	caps->ram_size -= LT7381_GLYPHS_BYTES + BTE_MAX_TILE_BYTES;

	memset(accel->font_heights, LT7381_ALL_HEIGHTS, DRM_BTE_FONT_USER + 1);
	accel->font_heights[DRM_BTE_FONT_8859_3] = 0;
	return 0;
}

/* Write a whole row of an image that only this driver uses, and wait for it. */
void lt7381_store(struct bte_device *bte, struct bte_pos pos, const u8 *pixels)
{
	lt7381_draw(bte, &(struct bte_op) {
		.type = BTE_OP_UPLOAD, .dst = pos, .width = pos.pitch, .height = 1, .data = pixels,
	});
	bte_engine_wait(bte);
}

/* Whatever the engine makes of a shape or a text, the window keeps it in its own image. */
void lt7381_prepare_canvas(struct bte_bus *bus, const struct bte_op *op)
{
	lt7381_set_canvas(bus, &op->dst);
	lt7381_set_window(bus, 0, 0, op->limit.x, op->limit.y);
	lt7381_set_color(bus, LT7381_FOREGROUND, op->color, op->dst.cpp);
}

static unsigned int lt7381_load_flash(struct bte_device *bte, const struct bte_op *op)
{
	const struct bte_flash *flash = &bte->accel->flashes[op->flash];
	u32 pitch = op->data_pitch / op->dst.cpp, rows = op->height;
	u32 divisor = lt7381_flash_divisor(bte, flash);
	struct bte_bus *bus = bte->bus;

	if (pitch > LT7381_MAX_FLASH_PITCH) {
		pitch = op->width;
		rows = 1;
	}

	bte_bus_set(bus, LT7381_FLASH, LT7381_FLASH_DMA | LT7381_FLASH_SELECT(flash->select) |
		    (flash->fast_read ? LT7381_FLASH_FAST_READ : 0), 1);
	/* Mode 0, with no interrupts. */
	bte_bus_set(bus, LT7381_SPI_CONTROL, LT7381_SPI_CONTROL_QUIET, 1);
	bte_bus_set(bus, LT7381_SPI_DIVISOR, divisor - 1, 1);

	lt7381_set_canvas(bus, &op->dst);
	lt7381_set_window(bus, 0, 0, op->limit.x, op->limit.y);
	bte_bus_write(bus, LT7381_DMA_SOURCE, bte_flash_offset(op), 4);
	bte_bus_write(bus, LT7381_DMA_PLACE, bte_pair(op->dst.x, op->dst.y), 4);
	bte_bus_write(bus, LT7381_DMA_SIZE, bte_pair(op->width, rows), 4);
	bte_bus_set(bus, LT7381_DMA_PITCH, pitch, 2);
	bte_bus_write(bus, LT7381_DMA_START, LT7381_DMA_START_RUN, 1);

	bte_flash_started(bte, op, rows, to_lt7381(bte)->core_pll.hz / 2 / divisor);
	return rows;
}

static unsigned int lt7381_accel_draw(struct bte_device *bte, const struct bte_op *op)
{
	switch (op->type) {
	case BTE_OP_LOAD_FLASH:
		return lt7381_load_flash(bte, op);
	case BTE_OP_LINE ... BTE_OP_ARC:
		lt7381_draw_shape(bte, op);
		break;
	case BTE_OP_TEXT ... BTE_OP_GLYPHS:
		lt7381_draw_text(bte, op);
		break;
	default:
		lt7381_blit(bte, op);
	}
	return op->height;
}

const struct bte_accel_funcs lt7381_accel_funcs = {
	.init = lt7381_accel_init,
	.draw = lt7381_accel_draw,
	.load_tile = lt7381_load_tile,
	.load_palette = lt7381_load_palette,
	.load_glyph = lt7381_load_glyph,
	.set_text_cursor = lt7381_set_text_cursor,
};
