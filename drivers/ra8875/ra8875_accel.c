// SPDX-License-Identifier: GPL-2.0
/*
 * Which of the ioctls' ops the chip has, and those that its blitter does.
 * Expansion from RAM is left out: real chips garble it.
 */

#include "ra8875_accel.h"

#define RA8875_HOST_PIXEL_OPS	(BIT(BTE_OP_UPLOAD_ROP) | BIT(BTE_OP_UPLOAD_KEYED) | \
				 BIT(BTE_OP_PATTERN) | BIT(BTE_OP_PATTERN_KEYED))

static int ra8875_accel_init(struct bte_device *bte)
{
	struct bte_accel *accel = bte->accel;
	struct bte_caps *caps = &bte->caps;

	caps->ops |= BIT(BTE_OP_COPY_KEYED) | GENMASK(BTE_OP_GLYPHS, BTE_OP_LINE);
	/* No document says how 16 data lines carry their 8-bit pixels. */
	if (!bte->bus->wide || bte->cpp == 2)
		caps->ops |= RA8875_HOST_PIXEL_OPS;
	caps->unproven |= RA8875_HOST_PIXEL_OPS;
	/* The cursor keeps the chip in text mode, in which it reports no touches. */
	if (!ra8875_has_touch(bte))
		caps->ops |= BIT(BTE_OP_TEXT_CURSOR);

	accel->quirks = BTE_QUIRK_THIN_TRIANGLES | BTE_QUIRK_LOW_CURVES | BTE_QUIRK_BARE_SPACING;
	memset(accel->font_heights, DRM_BTE_FONT_HEIGHT(16), DRM_BTE_FONT_USER + 1);
	accel->font_heights[DRM_BTE_FONT_8859_5] = 0;
	return ra8875_flash_init(bte);
}

/* Whatever the engine makes of a shape or a text, the window keeps it in its own image. */
void ra8875_prepare_canvas(struct bte_device *bte, const struct bte_op *op)
{
	struct ra8875_point at = ra8875_locate(bte, &op->dst);

	ra8875_set_target(bte, RA8875_TARGET_LAYER(at.layer));
	ra8875_set_window(bte->bus, 0, at.y - op->dst.y, op->limit.x, op->limit.y);
	ra8875_set_color(bte, RA8875_FOREGROUND, op->color);
}

void ra8875_load_table(struct bte_device *bte, u8 target, const u8 *data, size_t len,
		       unsigned int unit)
{
	ra8875_set_target(bte, target);
	bte_bus_stream(bte->bus, RA8875_PORT, data, len, unit);
	ra8875_set_target(bte, RA8875_TARGET_LAYER(0));
}

static void ra8875_load_tile(struct bte_device *bte, const u8 *pixels, unsigned int size,
			     unsigned int cpp)
{
	bte_bus_write(bte->bus, RA8875_PATTERN, size == 16 ? RA8875_PATTERN_LARGE : 0, 1);
	ra8875_load_table(bte, RA8875_TARGET_PATTERN, pixels, size * size * cpp, cpp);
}

static void ra8875_feed_pixels(struct bte_device *bte, const struct bte_op *op)
{
	size_t size = (size_t)op->height * op->data_pitch;
	size_t step = ra8875_polls_fifo(bte) ? bte->cpp : op->data_pitch;

	for (size_t done = 0; done < size; done += step) {
		ra8875_wait_for_fifo(bte);
		bte_bus_stream(bte->bus, RA8875_PORT, op->data + done, step, bte->cpp);
	}
}

static void ra8875_blit(struct bte_device *bte, const struct bte_op *op, u8 code, bool keyed)
{
	bool from_host = op->type == BTE_OP_UPLOAD_ROP || op->type == BTE_OP_UPLOAD_KEYED;

	/* Against the manual, the key is the foreground, and the raster operation counts. */
	if (keyed)
		ra8875_set_color(bte, RA8875_FOREGROUND, op->background);
	if (op->type == BTE_OP_COPY_KEYED)
		ra8875_set_corner(bte, RA8875_BTE_SRC, op, &op->src, code);
	ra8875_start_blitter(bte, op, code, keyed ? BTE_ROP_COPY : op->rop);

	if (from_host)
		ra8875_feed_pixels(bte, op);
	bte_engine_started(bte, op, from_host ? 0 : op->height);
}

static unsigned int ra8875_accel_draw(struct bte_device *bte, const struct bte_op *op)
{
	switch (op->type) {
	case BTE_OP_LOAD_FLASH:
		return ra8875_load_flash(bte, op);
	case BTE_OP_COPY_KEYED:
		ra8875_blit(bte, op, RA8875_BTE_COPY_KEYED, true);
		break;
	case BTE_OP_UPLOAD_ROP:
		ra8875_blit(bte, op, RA8875_BTE_WRITE, false);
		break;
	case BTE_OP_UPLOAD_KEYED:
		ra8875_blit(bte, op, RA8875_BTE_WRITE_KEYED, true);
		break;
	case BTE_OP_PATTERN:
		ra8875_blit(bte, op, RA8875_BTE_PATTERN, false);
		break;
	case BTE_OP_PATTERN_KEYED:
		ra8875_blit(bte, op, RA8875_BTE_PATTERN_KEYED, true);
		break;
	case BTE_OP_TEXT ... BTE_OP_GLYPHS:
		ra8875_draw_text(bte, op);
		break;
	default:
		ra8875_draw_shape(bte, op);
	}
	return op->height;
}

const struct bte_accel_funcs ra8875_accel_funcs = {
	.init = ra8875_accel_init,
	.draw = ra8875_accel_draw,
	.load_tile = ra8875_load_tile,
	.load_glyph = ra8875_load_glyph,
	.set_text_cursor = ra8875_set_text_cursor,
};
