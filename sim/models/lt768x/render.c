// SPDX-License-Identifier: GPL-2.0
/*
 * The picture, a line at a time: main window, PIP 2, PIP 1, cursor, and then
 * gamma, colour order and output width. A pixel of the line is 0xRRGGBB, with
 * the bytes that it took in RAM above that.
 */
#include "chip.h"

#define CURSOR_SIZE	32
#define BAR_LINES	32
#define ORDER_GREY	6

#define DEPTH(bytes)	((u32)(bytes) << 24)

/* For each colour order, the channel (0 red, 1 green, 2 blue) on each group of pins. */
static const u8 orders[][3] = {
	{ 0, 1, 2 }, { 0, 2, 1 }, { 1, 0, 2 }, { 1, 2, 0 }, { 2, 0, 1 }, { 2, 1, 0 },
	[ORDER_GREY] = { 0, 1, 2 },
};

static void fetch(const struct lt768x *lt, u32 *to, const struct lt_image *image, u32 y, u32 count)
{
	u32 address = lt_address(image, 0, y), bytes = image->bytes;

	if (bytes == 2 && lt_contiguous(lt, address, 2 * count)) {
		const u8 *from = lt->chip.ram + address;

		for (; count--; from += 2)
			*to++ = DEPTH(2) | raster_rgb565_to_rgb(from[0] | from[1] << 8);
		return;
	}
	for (; count--; address += bytes)
		*to++ = DEPTH(bytes) | raster_to_rgb(lt_load(lt, address, bytes), bytes);
}

static void overlay_pip(struct lt768x *lt, unsigned int pip, u32 y, u32 width)
{
	const struct lt_window *window = &lt->scan.pip[pip];
	u32 height = window->height & (lt_option(lt, LT_PIP_HEIGHT_BY_4) ? ~3U : ~0U);
	struct lt_image image = lt_pip_image(lt, pip);

	if (lt->reg[MPWCTR] & (MPWCTR_PIP1 >> pip) && y - window->y < height && window->x < width)
		fetch(lt, lt->line + window->x, &image, y - window->y,
		      min(window->width, width - window->x));
}

static void overlay_graphic_cursor(struct lt768x *lt, u32 y, u32 width)
{
	const u8 *image = lt->cursor[lt->reg[GTCCR] >> 2 & 3];
	u32 left = lt_reg16(lt, GCHP), row = y - lt_reg16(lt, GCVP);

	if (row >= CURSOR_SIZE)
		return;
	for (u32 x = 0; x < CURSOR_SIZE && left + x < width; x++) {
		u32 code = image[(row * CURSOR_SIZE + x) / 4] >> (6 - 2 * (x % 4)) & 3;

		if (code < 2)
			lt->line[left + x] = DEPTH(1) | raster_rgb332_to_rgb(lt->reg[GCC0 + code]);
		else if (code == 3)
			lt->line[left + x] ^= 0xffffff;
	}
}

static void overlay_text_cursor(struct lt768x *lt, int y, int width)
{
	const struct lt_scan *scan = &lt->scan;
	struct lt_rect rect = lt_text_cursor(lt);
	u32 bytes = lt_depth(lt->reg[MPWCTR] >> 2);
	u32 rgb = raster_to_rgb(raster_from_rgb(lt_colour(lt, FGCR), bytes), bytes);

	if (y < rect.top || y > rect.bottom)
		return;
	if (lt->reg[GTCCR] & GTCCR_BLINK &&
	    div64_u64(lt->chip.now - scan->epoch, scan->frame_ns * (lt->reg[BTCR] + 1)) & 1)
		return;
	for (int x = rect.left; x <= rect.right && x < width; x++)
		lt->line[x] = DEPTH(bytes) | rgb;
}

static void compose(struct lt768x *lt, u32 y, const struct sim_mode *mode)
{
	struct lt_image image = lt_main_image(lt);
	u32 width = mode->hactive, bar = y / BAR_LINES;

	if (lt->reg[DPCR] & DPCR_BARS) {
		for (u32 x = 0; x < width; x++)
			lt->line[x] = DEPTH(3) | (bar & 4 ? 0xff0000 : 0) | (bar & 2 ? 0xff00 : 0) |
				      (bar & 1 ? 0xff : 0);
		return;
	}
	if (lt->reg[DPCR] & DPCR_VDIR) {
		fetch(lt, lt->line, &image, mode->vactive - 1 - y, width);
		return;
	}
	fetch(lt, lt->line, &image, y, width);
	overlay_pip(lt, 1, y, width);
	overlay_pip(lt, 0, y, width);
	if (lt->reg[GTCCR] & GTCCR_GRAPHIC)
		overlay_graphic_cursor(lt, y, width);
	else if (lt->reg[GTCCR] & GTCCR_TEXT && lt->reg[ICR] & ICR_TEXT)
		overlay_text_cursor(lt, y, width);
}

static u8 keep_bits(u32 level, unsigned int bits)
{
	level &= 0xff00 >> bits;
	return level | level >> bits;
}

/*
 * Tabulates what the panel makes of each level on each group of pins. Narrow
 * pins lose nothing of a pixel that was no wider in RAM. Returns a bit for
 * each depth that passes unchanged.
 */
static u32 tabulate_levels(struct lt768x *lt, const u8 *order)
{
	static const u8 ram_bits[][3] = { { 3, 3, 2 }, { 5, 6, 5 }, { 8, 8, 8 } };
	static const u8 output_bits[] = { 24, 18, 16, 0 };
	u32 bits = min(output_bits[lt->reg[CCR] >> 3 & 3], lt->variant->output_bits);
	bool gamma = lt->reg[GTCCR] & GTCCR_GAMMA;
	u32 unchanged = ~0U;

	bits = min(bits, lt_option(lt, LT_PANEL_BITS));
	for (int depth = 0; depth < 3; depth++) {
		for (int pins = 0; pins < 3; pins++) {
			u32 channel = order[pins], width = pins == 1 ? (bits + 2) / 3 : bits / 3;
			bool whole = !gamma && ram_bits[depth][channel] <= width;

			if (!whole)
				unchanged &= ~(1U << depth);
			for (u32 level = 0; level < 256; level++) {
				u32 sent = gamma ? lt->gamma[2 - channel][level] : level;

				lt->levels[depth][pins][level] = keep_bits(sent, whole ? 8 : width);
			}
		}
	}
	return unchanged;
}

static u32 grey(u32 pixel)
{
	u8 red = pixel >> 16, green = pixel >> 8, blue = pixel;
	u32 level = (77 * red + 150 * green + 29 * blue) >> 8;

	return DEPTH(3) | level * 0x010101;
}

void lt_render(struct sim_chip *chip, u8 *rgb)
{
	struct lt768x *lt = to_lt(chip);
	u32 order = lt->reg[DPCR] & 7, wiring = lt_option(lt, LT_PANEL_ORDER);
	u32 unchanged = tabulate_levels(lt, orders[order]);
	struct sim_mode mode;

	if (order != wiring)
		unchanged = 0;
	lt_mode(chip, &mode);
	for (u32 y = 0; y < mode.vactive; y++) {
		compose(lt, y, &mode);
		for (u32 x = 0, width = mode.hactive; x < width; x++, rgb += 3) {
			u32 pixel = order == ORDER_GREY ? grey(lt->line[x]) : lt->line[x];
			u32 depth = (pixel >> 24) - 1;

			if (unchanged >> depth & 1) {
				rgb[0] = pixel >> 16;
				rgb[1] = pixel >> 8;
				rgb[2] = pixel;
				continue;
			}
			for (int pins = 0; pins < 3; pins++) {
				u8 level = pixel >> (16 - 8 * orders[order][pins]);

				rgb[orders[wiring][pins]] = lt->levels[depth][pins][level];
			}
		}
	}
}
