// SPDX-License-Identifier: GPL-2.0
/*
 * Text mode (manual, section 6.4). Rotated text is the same text with x and y
 * exchanged, which mirroring the scan then turns into a rotation.
 */
#include "../common/glyphs.h"
#include "chip.h"

#define FULL_WIDTH	BIT(8)	/* in ra8875.character; in lead_byte, that one has come */

enum coding { CODING_UNICODE = 3, CODING_ASCII = 4, CODING_LATIN = 7 };

static bool is_external(const struct ra8875 *ra)
{
	return (ra->reg[R_FONT] & (FONT_CGRAM | FONT_EXTERNAL)) == FONT_EXTERNAL;
}

static struct ra_point glyph_size(const struct ra8875 *ra)
{
	int height = is_external(ra) ? 16 + 8 * min(ra->reg[R_FONT_SIZE] >> 6, 2) : 16;

	return (struct ra_point){ ra->character & FULL_WIDTH ? height : height / 2, height };
}

static struct ra_point enlargement(const struct ra8875 *ra)
{
	return (struct ra_point){ (ra->reg[R_TEXT] >> 2 & 3) + 1, (ra->reg[R_TEXT] & 3) + 1 };
}

static struct ra_point cell_size(const struct ra8875 *ra)
{
	struct ra_point size = glyph_size(ra), scale = enlargement(ra);

	return (struct ra_point){ size.x * scale.x, size.y * scale.y };
}

/* Between the panel's coordinates and the text's, either way. */
static struct ra_point turn(const struct ra8875 *ra, struct ra_point point)
{
	return ra->reg[R_TEXT] & TEXT_ROTATE ? (struct ra_point){ point.y, point.x } : point;
}

static u32 row_of_glyph(const struct ra8875 *ra, unsigned int y)
{
	struct ra_point size = glyph_size(ra);
	u8 code = ra->character;

	if (ra->reg[R_FONT] & FONT_CGRAM)
		return (u32)ra->cgram[code][y] << 24;
	/* An empty socket reads as all ones. */
	if (is_external(ra) &&
	    ra_option(ra, RA_FONT_ROM) != 1U + !!(ra->reg[R_FLASH] & FLASH_SECOND))
		return ~0U;
	return glyph_row(ra->reg[R_FONT] & 3, code, size.x, size.y, y);
}

static void paint(struct ra8875 *ra, struct ra_point origin)
{
	struct ra_point cell = cell_size(ra), scale = enlargement(ra);
	unsigned int layer = ra_host_layer(ra);
	int x, y;

	for (y = 0; y < cell.y; y++) {
		u32 row = row_of_glyph(ra, y / scale.y);

		for (x = 0; x < cell.x; x++) {
			struct ra_point at = { origin.x + x, origin.y + y };
			bool set = row << (x / scale.x) >> 31;

			at = turn(ra, at);
			if (set || !(ra->reg[R_TEXT] & TEXT_TRANSPARENT))
				ra_store(ra, layer, at.x, at.y,
					 ra_colour(ra, set ? R_FOREGROUND : R_BACKGROUND));
		}
	}
}

static void finish_character(struct ra8875 *ra)
{
	struct ra_point from = turn(ra, ra_point(ra, R_WINDOW));
	struct ra_point to = turn(ra, ra_point(ra, R_WINDOW + 4));
	struct ra_point at = turn(ra, ra_point(ra, R_TEXT_CURSOR));
	struct ra_point cell = cell_size(ra);

	if (ra->reg[R_TEXT] & TEXT_ALIGN && ra->character & FULL_WIDTH && at.x > from.x)
		at.x = from.x + DIV_ROUND_UP(at.x - from.x, cell.x) * cell.x;
	if (at.x + cell.x - 1 > to.x) {
		at.x = from.x;
		at.y += cell.y + ra->reg[R_LINE_GAP];
	}
	if (at.y + cell.y - 1 > to.y)
		at.y = from.y;
	paint(ra, at);

	if (!(ra->reg[R_WRITE_MODE] & WRITE_CURSOR_STAYS))
		at.x += cell.x + (ra->reg[R_FONT_SIZE] & 0x3f);
	ra_set_point(ra, R_TEXT_CURSOR, turn(ra, at));
	ra->reg[R_IRQ_FLAGS] |= FLAG_DATA;
}

static const char *font_objection(const struct ra8875 *ra)
{
	u8 font = ra->reg[R_FONT];

	if (font & FONT_CGRAM)
		return font & FONT_EXTERNAL ? NULL : "21h: CGRAM text needs bit 5 set";
	if (!is_external(ra))
		return ra->reg[R_FONT_ROM] ? "2Fh: must be 0 for the internal font" : NULL;
	if (ra->reg[R_FLASH] & FLASH_DMA || ra->reg[R_DIRECT])
		return "05h: the flash interface is not in font mode";
	return NULL;
}

/* Returns false while a two-byte code lacks its second byte. */
static bool decode(struct ra8875 *ra, u8 byte)
{
	unsigned int coding = ra->reg[R_FONT_ROM] >> 2 & 7;
	u8 lead = ra->lead_byte;

	if (ra->lead_byte) {
		/* The stand-in font has 128 full-width glyphs for all codes. */
		ra->character = !lead && byte < 0x80 ? byte : FULL_WIDTH | 0x80 | (u8)(lead + byte);
		ra->lead_byte = 0;
		return true;
	}
	if (is_external(ra) && coding != CODING_ASCII && coding != CODING_LATIN &&
	    (coding == CODING_UNICODE || byte >= 0x80)) {
		ra->lead_byte = FULL_WIDTH | byte;
		return false;
	}
	ra->character = byte;
	return true;
}

void ra_text_write(struct ra8875 *ra, u8 byte)
{
	const char *fault = font_objection(ra);
	struct ra_point cell;

	if (fault)
		ra_violation(ra, "%s", fault);
	if (fault || !decode(ra, byte))
		return;
	cell = cell_size(ra);
	ra_start_job(ra, RA_JOB_TEXT, ra_option(ra, RA_FAULT_TEXT),
		     ra_pixel_time(ra, cell.x * cell.y), finish_character);
}
