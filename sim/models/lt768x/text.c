// SPDX-License-Identifier: GPL-2.0
/* The text engine (chapter 8). Rotated text is ordinary text with x and y exchanged. */
#include "../common/glyphs.h"
#include "chip.h"

#define FULL_WIDTH	0x8000

enum font { FONT_ROM = 0, FONT_USER = 2 };

/* Coordinates are "along" and "across" the line of text, as x and y of @window. */
struct page {
	struct lt768x *lt;
	struct lt_image canvas;
	struct lt_rect window;
	bool rotated, opaque;
	u32 foreground, background;
	u32 pixels;
};

static u32 font_height(const struct lt768x *lt)
{
	return 16 + 8 * (lt->reg[CCR0] >> 4 & 3);
}

static int zoom_x(const struct lt768x *lt)
{
	return (lt->reg[CCR1] >> 2 & 3) + 1;
}

static int zoom_y(const struct lt768x *lt)
{
	return (lt->reg[CCR1] & 3) + 1;
}

/* It stands on the bottom of the next character's cell. */
struct lt_rect lt_text_cursor(const struct lt768x *lt)
{
	int left = lt_reg16(lt, F_CURX);
	int below = lt_reg16(lt, F_CURY) + font_height(lt) * zoom_y(lt);

	return (struct lt_rect){
		.left = left, .right = left + (lt->reg[CURHS] + 1) * zoom_x(lt) - 1,
		.top = below - (lt->reg[CURVS] + 1) * zoom_y(lt), .bottom = below - 1,
	};
}

static void plot(struct page *page, int along, int across, bool ink)
{
	int x = page->rotated ? across : along, y = page->rotated ? along : across;
	struct lt768x *lt = page->lt;
	u32 address = lt_address(&page->canvas, x, y);

	page->pixels++;
	if (!lt_inside(&page->window, along, across) || !(ink || page->opaque))
		return;
	if (!lt_in_ram(lt, &page->canvas, x + 1, y + 1))
		lt_violation(lt, "04h: text is drawn outside RAM");
	lt_fill_row(lt, address, 1, page->canvas.bytes, ink ? page->foreground : page->background);
	lt_note_write(lt, address, page->canvas.bytes, lt->chip.now);
}

static u32 user_glyph_row(struct lt768x *lt, u32 code, u32 width, u32 y)
{
	u32 height = font_height(lt), row_bytes = DIV_ROUND_UP(width, 8), row = 0;
	struct lt_image font = { lt_reg32(lt, CGRAM_STR), row_bytes, 1 };

	y += (code & ~FULL_WIDTH) * height;
	if (!lt_in_ram(lt, &font, row_bytes, y + 1))
		lt_violation(lt, "DBh: character %04X lies outside RAM", code);
	for (u32 i = 0; i < row_bytes; i++)
		row |= lt_load(lt, lt_address(&font, i, y), 1) << (24 - 8 * i);
	return row;
}

static void set_field(struct lt768x *lt, u8 reg, u32 value)
{
	lt->reg[reg] = value;
	lt->reg[reg + 1] = value >> 8 & 0x1f;
}

static void draw_character(struct page *page, u32 code)
{
	struct lt768x *lt = page->lt;
	u8 along_reg = page->rotated ? F_CURY : F_CURX;
	u8 across_reg = page->rotated ? F_CURX : F_CURY;
	int along = lt_reg16(lt, along_reg), across = lt_reg16(lt, across_reg);
	int height = font_height(lt), width = code & FULL_WIDTH ? height : height / 2;
	int zoom = zoom_x(lt), cell_width = width * zoom, cell_height = height * zoom_y(lt);
	int advance = cell_width + lt->reg[F2FSSR];

	if (along + cell_width - 1 > page->window.right && along > page->window.left) {
		along = page->window.left;
		across += cell_height;
		for (int gap = 0; gap < lt->reg[FLDR]; gap++, across++)
			for (int x = along; x <= page->window.right; x++)
				plot(page, x, across, false);
	}
	if (!lt_inside(&page->window, along, across))
		lt_violation(lt, "63h: the text position is outside the active window");
	for (int y = 0; y < cell_height; y++) {
		u32 row = lt->reg[CCR0] >> 6 == FONT_USER ?
			  user_glyph_row(lt, code, width, y / zoom_y(lt)) :
			  glyph_row(lt->reg[CCR0] & 3, code, width, height, y / zoom_y(lt));

		for (int x = 0; x < advance; x++)
			plot(page, along + x, across + y, x < cell_width && row << x / zoom >> 31);
	}
	set_field(lt, along_reg, along + advance);
	set_field(lt, across_reg, across);
}

static bool open_page(struct page *page)
{
	struct lt768x *lt = page->lt;
	enum font font = lt->reg[CCR0] >> 6;
	struct lt_rect window;

	if (lt->engine.task && lt->engine.task != LT_TASK_TEXT) {
		lt_violation(lt, "04h: text is written while the engine is busy");
		return false;
	}
	if ((font != FONT_ROM && font != FONT_USER) || font_height(lt) > 32) {
		lt_violation(lt, "CCh: %02X selects a font that is not fitted", lt->reg[CCR0]);
		return false;
	}
	if (!lt_get_canvas(lt, MRWDP, &page->canvas, &window))
		return false;
	page->rotated = lt->reg[CCR1] & CCR1_ROTATE;
	page->window = window;
	if (page->rotated)
		page->window = (struct lt_rect){ window.top, window.left,
						 window.bottom, window.right };
	page->opaque = !(lt->reg[CCR1] & CCR1_TRANSPARENT);
	page->foreground = raster_from_rgb(lt_colour(lt, FGCR), page->canvas.bytes);
	page->background = raster_from_rgb(lt_colour(lt, BGCR), page->canvas.bytes);
	if (page->foreground == page->background) {
		lt_violation(lt, "D5h: text needs two different colours");
		page->opaque = true;
	}
	return true;
}

/* Characters queue in the write FIFO. A user-defined one takes two bytes, high first. */
void lt_write_text(struct lt768x *lt, u8 byte)
{
	struct lt_engine *engine = &lt->engine;
	struct page page = { .lt = lt };
	u32 bytes = lt->reg[CCR0] >> 6 == FONT_USER ? 2 : 1;
	u64 ns;

	if (!open_page(&page))
		return;
	if (engine->fifo_empty_at > lt->chip.now + (LT_FIFO_BYTES - 1ULL) * engine->fifo_byte_ns) {
		lt_violation(lt, "04h: text is written while the write FIFO is full");
		return;
	}
	if (bytes == 2 && !engine->have_high_byte) {
		engine->have_high_byte = true;
		engine->high_byte = byte;
		return;
	}
	engine->have_high_byte = false;
	if (!lt_begin_task(lt, LT_TASK_TEXT, LT_FAULT_TEXT))
		return;
	draw_character(&page, bytes == 2 ? engine->high_byte << 8 | byte : byte);

	ns = lt_engine_ns(lt, page.pixels);
	if (engine->fifo_empty_at <= lt->chip.now) {
		engine->fifo_empty_at = lt->chip.now;
		engine->fifo_byte_ns = 0;
	}
	engine->fifo_byte_ns = max(engine->fifo_byte_ns, (u32)div_u64(ns, bytes));
	engine->fifo_empty_at += ns;
	sim_engine_op(&lt->chip, ns);
	sim_occupy_link(&lt->chip, lt->chip.now, engine->fifo_empty_at - lt->chip.now);
	lt_set_timer(lt, LT_TIMER_ENGINE, engine->fifo_empty_at);
}
