// SPDX-License-Identifier: GPL-2.0
/* The text engine and its cursor. */

#include <linux/bitfield.h>

#include "ra8875_accel.h"

/* Coding and style, as RA8875_FONT_ROM has them. */
static const u8 ra8875_rom_fonts[] = {
	[DRM_BTE_FONT_GB2312] = 0 << 2,
	[DRM_BTE_FONT_GB18030] = 1 << 2,
	[DRM_BTE_FONT_BIG5] = 2 << 2,
	[DRM_BTE_FONT_UNICODE] = 3 << 2,
	[DRM_BTE_FONT_ASCII] = 4 << 2,
	[DRM_BTE_FONT_ASCII_SANS] = 4 << 2 | 1,
	[DRM_BTE_FONT_ASCII_SERIF] = 4 << 2 | 2,
	[DRM_BTE_FONT_ASCII_BOLD] = 4 << 2 | 3,
	[DRM_BTE_FONT_UNICODE_JP] = 5 << 2,
	[DRM_BTE_FONT_JIS0208] = 6 << 2,
};

void ra8875_load_glyph(struct bte_device *bte, unsigned int slot, const u8 *bits,
		       unsigned int bytes)
{
	bte_bus_set(bte->bus, RA8875_FONT, 0, 1);
	bte_bus_write(bte->bus, RA8875_GLYPH_SLOT, slot, 1);
	ra8875_load_table(bte, RA8875_TARGET_GLYPH, bits, bytes, 1);
}

static void ra8875_set_font(struct bte_device *bte, const struct bte_text *text)
{
	struct bte_bus *bus = bte->bus;
	u8 font = text->font, rom = 0;

	if (bte_font_is_external(text->font)) {
		ra8875_flash_select(bte, &bte->accel->font_rom, 0);
		rom = ra8875_rom_fonts[text->font] |
		      FIELD_PREP(RA8875_FONT_ROM_TYPE, bte->accel->font_rom_type);
		font = RA8875_FONT_EXTERNAL;
	} else if (text->font == DRM_BTE_FONT_USER) {
		font = RA8875_FONT_USER | RA8875_FONT_EXTERNAL;
	}

	bte_bus_set(bus, RA8875_FONT, font, 1);
	bte_bus_set(bus, RA8875_FONT_ROM, rom, 1);
	bte_bus_set(bus, RA8875_TEXT_STYLE, bte_text_style(text), 1);
	bte_bus_set(bus, RA8875_TEXT_SIZE,
		    FIELD_PREP(RA8875_TEXT_SIZE_HEIGHT, text->height / 8 - 2) | text->spacing, 1);
}

/* There is no FIFO, so each byte waits for the one before. */
static void ra8875_write_byte(struct bte_device *bte, const struct bte_op *op, u8 byte, u32 pixels)
{
	bte_bus_stream(bte->bus, RA8875_PORT, &byte, 1, 1);
	bte_engine_started_on(bte, op->type, pixels);
	bte_engine_wait(bte);
}

void ra8875_draw_text(struct bte_device *bte, const struct bte_op *op)
{
	unsigned int cell = op->width * op->height / op->text.length;
	struct ra8875_point at = ra8875_locate(bte, &op->dst);
	const u16 *codes = (const u16 *)op->data;
	struct bte_bus *bus = bte->bus;

	ra8875_prepare_canvas(bte, op);
	ra8875_set_color(bte, RA8875_BACKGROUND, op->background);
	ra8875_set_font(bte, &op->text);
	bte_bus_set(bus, RA8875_LINE_GAP, 0, 1);
	bte_bus_set(bus, RA8875_WRITE_MODE, RA8875_WRITE_MODE_TEXT, 1);
	bte_bus_write(bus, RA8875_TEXT_POSITION, bte_pair(at.x, at.y), 4);

	for (unsigned int i = 0; i < op->text.length; i++) {
		if (codes[i] > U8_MAX || op->text.font >= DRM_BTE_FONT_UNICODE)
			ra8875_write_byte(bte, op, codes[i] >> 8, 0);
		ra8875_write_byte(bte, op, codes[i], cell);
	}
	bte_bus_set(bus, RA8875_WRITE_MODE, 0, 1);
}

void ra8875_set_text_cursor(struct bte_device *bte, const struct bte_op *op, struct bte_xy place)
{
	struct bte_bus *bus = bte->bus;
	u8 mode = 0;

	if (op) {
		const struct bte_text *text = &op->text;

		ra8875_set_window(bus, 0, 0, bte->timing.hactive, bte->timing.vactive);
		ra8875_set_color(bte, RA8875_FOREGROUND, op->color);
		ra8875_set_font(bte, text);
		bte_bus_set(bus, RA8875_BLINK_FRAMES, max(text->blink_frames, 1) - 1, 1);
		bte_bus_set(bus, RA8875_TEXT_CURSOR_SIZE, bte_text_cursor_size(text), 2);
		bte_bus_write(bus, RA8875_TEXT_POSITION, bte_pair(place.x, place.y), 4);
		mode = RA8875_WRITE_MODE_TEXT | RA8875_WRITE_MODE_CURSOR |
		       (text->blink_frames ? RA8875_WRITE_MODE_BLINK : 0);
	}
	bte_bus_set(bus, RA8875_WRITE_MODE, mode, 1);
}
