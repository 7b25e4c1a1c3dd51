// SPDX-License-Identifier: GPL-2.0
/* The text engine and its cursor. */

#include <linux/bitfield.h>

#include "lt7381_accel.h"

/* Characters that are sent before a wait. Two bytes of each fit the smallest FIFO. */
#define LT7381_TEXT_BURST	8

void lt7381_load_glyph(struct bte_device *bte, unsigned int slot, const u8 *bits,
		       unsigned int bytes)
{
	lt7381_store(bte, (struct bte_pos){ lt7381_glyphs_addr(bte), bytes, 0, slot, 1 }, bits);
}

static void lt7381_set_font(struct bte_bus *bus, const struct bte_text *text)
{
	static const u8 fonts[] = {
		[DRM_BTE_FONT_8859_1] = 0,
		[DRM_BTE_FONT_8859_2] = 1,
		[DRM_BTE_FONT_8859_4] = 2,
		[DRM_BTE_FONT_8859_5] = 3,
		[DRM_BTE_FONT_USER] = LT7381_FONT_USER,
	};

	bte_bus_set(bus, LT7381_FONT,
		    fonts[text->font] | FIELD_PREP(LT7381_FONT_HEIGHT, text->height / 8 - 2), 1);
	bte_bus_set(bus, LT7381_TEXT_STYLE, bte_text_style(text), 1);
}

/* Returns the number of bytes. The code of a user's glyph has two, the high one first. */
static size_t lt7381_spell(const struct bte_op *op, const u16 *codes, unsigned int count, u8 *bytes)
{
	size_t size = 0;

	for (unsigned int i = 0; i < count; i++) {
		if (op->type == BTE_OP_GLYPHS)
			bytes[size++] = codes[i] >> 8;
		bytes[size++] = codes[i];
	}
	return size;
}

void lt7381_draw_text(struct bte_device *bte, const struct bte_op *op)
{
	unsigned int length = op->text.length, cell = op->width * op->height / length;
	struct bte_bus *bus = bte->bus;

	lt7381_prepare_canvas(bus, op);
	lt7381_set_color(bus, LT7381_BACKGROUND, op->background, op->dst.cpp);
	lt7381_set_font(bus, &op->text);
	bte_bus_set(bus, LT7381_LINE_GAP, 0, 1);
	bte_bus_set(bus, LT7381_TEXT_SPACING, op->text.spacing, 1);
	if (op->type == BTE_OP_GLYPHS)
		bte_bus_set(bus, LT7381_GLYPHS_ADDR, lt7381_glyphs_addr(bte), 4);
	bte_bus_write(bus, LT7381_TEXT_POSITION, bte_pair(op->dst.x, op->dst.y), 4);
	bte_bus_set(bus, LT7381_INPUT, LT7381_INPUT_TEXT, 1);

	for (unsigned int i = 0; i < length; i += LT7381_TEXT_BURST) {
		unsigned int count = min(length - i, LT7381_TEXT_BURST);
		u8 bytes[2 * LT7381_TEXT_BURST];

		bte_bus_stream(bus, LT7381_PORT, bytes,
			       lt7381_spell(op, (const u16 *)op->data + i, count, bytes), 1);
		bte_engine_started_on(bte, op->type, count * cell);
		bte_engine_wait(bte);
	}
	bte_bus_set(bus, LT7381_INPUT, LT7381_INPUT_RAM, 1);
}

void lt7381_set_text_cursor(struct bte_device *bte, const struct bte_op *op, struct bte_xy place)
{
	u8 tables = to_lt7381(bte)->tables;
	struct bte_bus *bus = bte->bus;

	if (op) {
		const struct bte_text *text = &op->text;

		lt7381_set_window(bus, 0, 0, bte->timing.hactive, bte->timing.vactive);
		lt7381_set_color(bus, LT7381_FOREGROUND, op->color, op->dst.cpp);
		lt7381_set_font(bus, text);
		bte_bus_set(bus, LT7381_BLINK_FRAMES, max(text->blink_frames, 1) - 1, 1);
		bte_bus_set(bus, LT7381_TEXT_CURSOR_SIZE, bte_text_cursor_size(text), 2);
		bte_bus_write(bus, LT7381_TEXT_POSITION, bte_pair(place.x, place.y), 4);
		tables |= LT7381_TABLES_TEXT_CURSOR |
			  (text->blink_frames ? LT7381_TABLES_BLINK : 0);
	}
	bte_bus_set(bus, LT7381_INPUT, op ? LT7381_INPUT_TEXT : LT7381_INPUT_RAM, 1);
	bte_bus_set(bus, LT7381_TABLES, tables, 1);
}
