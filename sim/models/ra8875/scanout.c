// SPDX-License-Identifier: GPL-2.0
/* From registers and RAM to the panel: timing, scrolling, layers and the two cursors. */
#include "../common/raster.h"
#include "chip.h"

#define POINTER_SIDE	32
/* Registers pass through odd states while they are written; only one that lasts counts. */
#define SETTLE_NS	(10 * SIM_MS)

enum mix { MIX_FIRST, MIX_SECOND, MIX_BLEND, MIX_KEY, MIX_OR, MIX_AND, MIX_FLOATING, MIX_RESERVED };
enum scroll { SCROLL_BOTH, SCROLL_FIRST, SCROLL_SECOND, SCROLL_CHAINED };
enum panel_enable { ENABLED_ALWAYS, ENABLED_BY_GPOX, ENABLED_BY_GPO0 };

static u32 back_porch(const struct ra8875 *ra)
{
	u32 coarse = ra->reg[R_HBACK] * 8, fine = ra->reg[R_HBACK_FINE] & 15;
	/* According to the datasheet, the module's manual, and Adafruit. */
	const u32 porch[] = { coarse + (fine & ~1) + 12, coarse + fine + 8, coarse + fine + 2 };

	return porch[ra_option(ra, RA_BACK_PORCH_FORMULA)];
}

void ra_mode(struct sim_chip *chip, struct sim_mode *mode)
{
	const struct ra8875 *ra = to_ra(chip);
	const u8 *reg = ra->reg;

	*mode = (struct sim_mode) {
		.clock_hz = ra->sys_hz >> (reg[R_PIXEL_CLOCK] & 3),
		.hactive = ra_width(ra),
		.hfront = (reg[R_HFRONT] + 1) * 8,
		.hsync = ((reg[R_HSYNC] & 0x1f) + 1) * 8,
		.hback = back_porch(ra),
		.vactive = ra_height(ra),
		.vfront = ra_word(ra, R_VFRONT) + 1,
		.vsync = (reg[R_VSYNC] & 0x7f) + 1,
		.vback = ra_word(ra, R_VBACK) + 1,
		.flags = (reg[R_HSYNC] & BIT(7) ? SIM_HSYNC_HIGH : 0) |
			 (reg[R_VSYNC] & BIT(7) ? SIM_VSYNC_HIGH : 0) |
			 (reg[R_HBACK_FINE] & BIT(7) ? 0 : SIM_DE_HIGH) |
			 (reg[R_PIXEL_CLOCK] & BIT(7) ? SIM_DRIVE_RISING : 0),
	};
}

static u64 frame_ns(struct ra8875 *ra)
{
	struct sim_mode m;
	u64 clocks;

	ra_mode(&ra->chip, &m);
	clocks = (m.hactive + m.hfront + m.hsync + m.hback) *
		 (m.vactive + m.vfront + m.vsync + m.vback);
	return div_u64(clocks * SIM_SECOND, m.clock_hz);
}

static bool too_large(const struct ra8875 *ra)
{
	return ra_width(ra) > 800 || ra_height(ra) > 480;
}

const char *ra_dark(struct sim_chip *chip)
{
	const struct ra8875 *ra = to_ra(chip);
	enum panel_enable enable = ra_option(ra, RA_PANEL_ENABLE);

	if (ra->in_reset || ra->reg[R_POWER] & POWER_RESET)
		return "in reset";
	if (ra_asleep(ra))
		return "asleep";
	if (!(ra->reg[R_POWER] & POWER_DISPLAY))
		return "display off";
	if (enable == ENABLED_BY_GPOX && !ra->reg[R_GPIOX])
		return "GPOX does not enable the panel";
	if (enable == ENABLED_BY_GPO0 && (!(ra->reg[R_GPO] & 1) || ra->reg[R_KEYS] & KEYS_ENABLE))
		return "GPO0 does not enable the panel";
	return too_large(ra) ? "larger than 800x480" : ra_pll_fault(ra);
}

void ra_swap_layers(struct ra8875 *ra)
{
	ra->layers_shown = ra->reg[R_LAYERS];
}

void ra_display_changed(struct ra8875 *ra)
{
	u64 now = ra->chip.now, frame = frame_ns(ra);

	ra_set_timer(ra, RA_TIMER_CHECK, now + SETTLE_NS);
	if (ra_option(ra, RA_SWAP_AT_FRAME) && ra->reg[R_POWER] & POWER_DISPLAY)
		ra_set_timer(ra, RA_TIMER_SWAP, (div64_u64(now, frame) + 1) * frame);
	else
		ra_swap_layers(ra);
}

static bool offset_fits(int offset, int from, int to, bool chained)
{
	return !offset || offset < (chained ? 2 * (to - from) + 1 : to - from);
}

static const char *display_objection(const struct ra8875 *ra)
{
	struct ra_window scroll = ra_window(ra, R_SCROLL_WINDOW);
	struct ra_point offset = ra_point(ra, R_SCROLL_OFFSET);
	struct ra_point from = ra_point(ra, R_FLOATING_FROM), size = ra_point(ra, R_FLOATING_SIZE);
	bool chained = ra->reg[R_LAYERS] >> 6 == SCROLL_CHAINED;
	enum mix mix = ra->reg[R_LAYERS] & 7;

	if (too_large(ra))
		return "14h: the picture is larger than 800x480";
	if (ra->reg[R_DISPLAY] & DISPLAY_TWO_LAYERS && !ra_two_layers_fit(ra))
		return "20h: two layers do not fit";
	if (mix == MIX_RESERVED)
		return "52h: reserved layer mode";
	if ((mix != MIX_FIRST || chained) && !ra_has_layer_2(ra))
		return "52h: there is no layer 2";
	if ((ra->reg[R_WEIGHTS] & 15) > 8 || ra->reg[R_WEIGHTS] >> 4 > 8)
		return "53h: a weight above 8";
	if (!offset_fits(offset.x, scroll.from.x, scroll.to.x, chained) ||
	    !offset_fits(offset.y, scroll.from.y, scroll.to.y, chained))
		return "24h: the scroll offset is not below the window's end minus its start";
	if ((offset.x || offset.y) && (scroll.to.x >= ra_width(ra) || scroll.to.y >= ra_rows(ra)))
		return "38h: the scroll window lies outside the panel";
	if (mix == MIX_FLOATING &&
	    (from.x + size.x > ra_width(ra) || from.y + size.y > ra_rows(ra)))
		return "D0h: the floating window lies outside the panel";
	return NULL;
}

void ra_check_display(struct ra8875 *ra)
{
	const char *fault = display_objection(ra);

	if (fault && ra->reg[R_POWER] & POWER_DISPLAY)
		ra_violation(ra, "%s", fault);
}

static u16 scrolled(const struct ra8875 *ra, unsigned int layer, int x, int y)
{
	struct ra_window w = ra_window(ra, R_SCROLL_WINDOW);
	enum scroll scroll = ra->layers_shown >> 6;

	if (ra_inside(&w, x, y) && scroll != (layer ? SCROLL_FIRST : SCROLL_SECOND)) {
		int width = w.to.x - w.from.x + 1, height = w.to.y - w.from.y + 1;

		x += ra_word(ra, R_SCROLL_OFFSET) - w.from.x;
		y += ra_word(ra, R_SCROLL_OFFSET + 2) - w.from.y;
		if (scroll == SCROLL_CHAINED)
			layer = (x / width + y / height) & 1;
		x = w.from.x + x % width;
		y = w.from.y + y % height;
	}
	return ra_load(ra, layer && ra_has_layer_2(ra), x, y);
}

static u16 floating(const struct ra8875 *ra, int x, int y)
{
	struct ra_point from = ra_point(ra, R_FLOATING_FROM), size = ra_point(ra, R_FLOATING_SIZE);
	struct ra_point at = ra_point(ra, R_FLOATING_AT);
	struct ra_window shown = { at, { at.x + size.x - 1, at.y + size.y - 1 } };
	u16 pixel = ra_load(ra, ra_has_layer_2(ra), from.x + x - at.x, from.y + y - at.y);

	if (!ra_inside(&shown, x, y) ||
	    (ra->layers_shown & LAYERS_FLOATING_KEYED && pixel == ra_colour(ra, R_LAYER_KEY)))
		return scrolled(ra, 0, x, y);
	return pixel;
}

/* A weight of 0 shows all of @front, and 8 none of it. */
static u32 fade(const struct ra8875 *ra, u16 front, u16 back, unsigned int weight)
{
	return raster_blend(raster_to_rgb(front, ra_depth(ra)), raster_to_rgb(back, ra_depth(ra)),
			    4 * min(weight, 8U), 0);
}

static u32 mixed(const struct ra8875 *ra, int x, int y)
{
	u16 first = scrolled(ra, 0, x, y), key = ra_colour(ra, R_LAYER_KEY), pixel;
	u8 weights = ra->reg[R_WEIGHTS];

	switch (ra->layers_shown & 7) {
	case MIX_SECOND:
		return fade(ra, scrolled(ra, 1, x, y), key, weights >> 4);
	case MIX_BLEND:
		return fade(ra, first, scrolled(ra, 1, x, y), weights & 15);
	case MIX_KEY:
		pixel = first == key ? scrolled(ra, 1, x, y) : first;
		break;
	case MIX_OR:
		pixel = first | scrolled(ra, 1, x, y);
		break;
	case MIX_AND:
		pixel = first & scrolled(ra, 1, x, y);
		break;
	case MIX_FLOATING:
		pixel = floating(ra, x, y);
		break;
	default:
		return fade(ra, first, key, weights & 15);
	}
	return raster_to_rgb(pixel, ra_depth(ra));
}

/* The pixels that the text or write cursor inverts at this moment. */
static struct ra_window text_cursor(struct ra8875 *ra)
{
	u8 mode = ra->reg[R_WRITE_MODE], text = ra->reg[R_TEXT];
	struct ra_point at = ra_point(ra, mode & WRITE_TEXT ? R_TEXT_CURSOR : R_WRITE_CURSOR);
	u64 half_period = frame_ns(ra) * (ra->reg[R_BLINK] + 1);
	int width = ra->reg[R_CURSOR_WIDTH] + 1, height = 1;

	if (mode & WRITE_TEXT) {
		width *= (text >> 2 & 3) + 1;
		height = (ra->reg[R_CURSOR_HEIGHT] + 1) * ((text & 3) + 1);
	}
	if (!(mode & WRITE_CURSOR_SHOWN) ||
	    (mode & WRITE_CURSOR_BLINKS && div64_u64(ra->chip.now, half_period) & 1))
		width = 0;
	return (struct ra_window){ at, { at.x + width - 1, at.y + height - 1 } };
}

static u32 under_pointer(const struct ra8875 *ra, struct ra_point at, u32 rgb)
{
	const u8 *image = ra->pointers[ra->reg[R_TARGET] >> 4 & 7];
	int x = at.x - ra_word(ra, R_POINTER), y = at.y - ra_word(ra, R_POINTER + 2);
	unsigned int code;

	if (ra_option(ra, RA_POINTER_WRAPS)) {
		x += x < 0 ? ra_width(ra) : 0;
		y += y < 0 ? ra_height(ra) : 0;
	}
	if (x < 0 || x >= POINTER_SIDE || y < 0 || y >= POINTER_SIDE)
		return rgb;
	code = image[(y * POINTER_SIDE + x) / 4] >> (6 - x % 4 * 2) & 3;
	if (code < 2)
		return raster_rgb332_to_rgb(ra->reg[R_POINTER_COLOUR + code]);
	return code == 2 ? rgb : ~rgb;
}

void ra_render(struct sim_chip *chip, u8 *rgb)
{
	struct ra8875 *ra = to_ra(chip);
	struct ra_window cursor = text_cursor(ra);
	int width = ra_width(ra), height = ra_height(ra);
	bool mirrored = ra_option(ra, RA_POINTER_MIRRORED);
	u8 display = ra->reg[R_DISPLAY];
	struct ra_point on, in;	/* on the panel, in RAM */

	for (on.y = 0; on.y < height; on.y++) {
		for (on.x = 0; on.x < width; on.x++) {
			u32 colour;

			in.x = display & DISPLAY_MIRROR_X ? width - 1 - on.x : on.x;
			in.y = display & DISPLAY_MIRROR_Y ? height - 1 - on.y : on.y;
			colour = mixed(ra, in.x, in.y);
			if (ra_inside(&cursor, in.x, in.y))
				colour = ~colour;
			if (ra->reg[R_TARGET] & TARGET_POINTER_SHOWN)
				colour = under_pointer(ra, mirrored ? in : on, colour);
			*rgb++ = colour >> 16;
			*rgb++ = colour >> 8;
			*rgb++ = colour;
		}
	}
}
