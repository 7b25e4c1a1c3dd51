// SPDX-License-Identifier: GPL-2.0
/*
 * Display RAM and the host's port to it, register 02h. A layer's rows are as
 * long as the panel is wide, and layer 2 begins half way through RAM.
 */
#include "../common/raster.h"
#include "chip.h"

enum target { TARGET_LAYERS, TARGET_CGRAM, TARGET_POINTER, TARGET_PATTERN };
enum direction { RIGHTWARD, LEFTWARD, DOWNWARD, UPWARD };

bool ra_two_layers_fit(const struct ra8875 *ra)
{
	return ra_depth(ra) == 1 || (ra_width(ra) <= 480 && ra_height(ra) <= 400);
}

bool ra_has_layer_2(const struct ra8875 *ra)
{
	return ra->reg[R_DISPLAY] & DISPLAY_TWO_LAYERS && ra_two_layers_fit(ra);
}

/* The rows of a layer that hold data. */
int ra_rows(const struct ra8875 *ra)
{
	if (!ra_option(ra, RA_OFFSCREEN_ROWS))
		return ra_height(ra);
	return ra_depth(ra) == 2 && ra_two_layers_fit(ra) ? 400 : 480;
}

unsigned int ra_host_layer(struct ra8875 *ra)
{
	if (!(ra->reg[R_TARGET] & TARGET_LAYER_2) || !ra_two_layers_fit(ra))
		return 0;
	if (ra_has_layer_2(ra))
		return 1;
	if (!ra->port.complained)
		ra_violation(ra, "41h: layer 2 is used, but 20h has one layer");
	ra->port.complained = true;
	return 0;
}

u16 ra_colour(const struct ra8875 *ra, u8 reg)
{
	const u8 *rgb = &ra->reg[reg];

	if (ra_depth(ra) == 2)
		return rgb[0] << 11 | rgb[1] << 5 | rgb[2];
	return (rgb[0] & 7) << 5 | (rgb[1] & 7) << 2 | (rgb[2] & 3);
}

static u8 *locate(const struct ra8875 *ra, unsigned int layer, int x, int y)
{
	u32 offset = layer * RA_LAYER_BYTES + (y * ra_width(ra) + x) * ra_depth(ra);

	if (x < 0 || x >= ra_width(ra) || y < 0 || y >= ra_rows(ra) || offset >= RA_RAM_BYTES)
		return NULL;
	return ra->chip.ram + offset;
}

u16 ra_load(const struct ra8875 *ra, unsigned int layer, int x, int y)
{
	const u8 *at = locate(ra, layer, x, y);

	if (!at)
		return 0;
	return ra_depth(ra) == 2 ? at[0] | at[1] << 8 : at[0];
}

static void complain_outside(struct ra8875 *ra)
{
	if (!ra->port.complained)
		ra_violation(ra, "%02Xh: a pixel outside the panel",
			     ra->job ? ra->job_register : R_MEMORY);
	ra->port.complained = true;
}

void ra_store(struct ra8875 *ra, unsigned int layer, int x, int y, u16 pixel)
{
	u8 *at = locate(ra, layer, x, y);

	if (!at) {
		complain_outside(ra);
		return;
	}
	if (ra->fault == RA_DRAWS_NOTHING)
		return;
	pixel = ra_spoil(ra, pixel);
	at[0] = pixel;
	if (ra_depth(ra) == 2)
		at[1] = pixel >> 8;
}

/* Returns true on wrapping. Beyond the window, a cursor runs on to the panel's edge. */
static bool step(int *at, int from, int to, int size, bool backward)
{
	bool wraps;

	if (backward) {
		wraps = *at == from || !*at;
		*at = wraps ? to : *at - 1;
	} else {
		wraps = *at == to || (*at > to && *at >= size - 1);
		*at = wraps ? from : *at + 1;
	}
	return wraps;
}

static void advance(struct ra8875 *ra, u8 cursor, enum direction direction)
{
	struct ra_window w = ra_window(ra, R_WINDOW);
	struct ra_point at = ra_point(ra, cursor);

	if (direction <= LEFTWARD) {
		if (step(&at.x, w.from.x, w.to.x, ra_width(ra), direction == LEFTWARD))
			step(&at.y, w.from.y, w.to.y, ra_rows(ra), false);
	} else if (step(&at.y, w.from.y, w.to.y, ra_rows(ra), direction == UPWARD)) {
		step(&at.x, w.from.x, w.to.x, ra_width(ra), false);
	}
	ra_set_point(ra, cursor, at);
}

void ra_store_at_cursor(struct ra8875 *ra, u16 pixel)
{
	struct ra_point at = ra_point(ra, R_WRITE_CURSOR);

	ra_store(ra, ra_host_layer(ra), at.x, at.y, pixel);
	if (!(ra->reg[R_WRITE_MODE] & WRITE_CURSOR_STAYS))
		advance(ra, R_WRITE_CURSOR, ra->reg[R_WRITE_MODE] >> 2 & 3);
}

static u16 load_at_cursor(struct ra8875 *ra)
{
	struct ra_point at = ra_point(ra, R_READ_CURSOR);
	unsigned int layer = ra_host_layer(ra);

	if (!locate(ra, layer, at.x, at.y))
		complain_outside(ra);
	if (!(ra->reg[R_WRITE_MODE] & READ_CURSOR_STAYS))
		advance(ra, R_READ_CURSOR, ra->reg[R_READ_DIRECTION]);
	return ra_load(ra, layer, at.x, at.y);
}

/* The tile that 66h names. */
u16 *ra_pattern(struct ra8875 *ra, unsigned int *side)
{
	u8 pattern = ra->reg[R_PATTERN];

	*side = pattern & PATTERN_LARGE ? 16 : 8;
	return &ra->patterns[(pattern & 15) * *side * *side % ARRAY_SIZE(ra->patterns)];
}

static u16 *next_in_pattern(struct ra8875 *ra)
{
	unsigned int side;
	u16 *tile = ra_pattern(ra, &side);

	return &tile[ra->table_index++ % (side * side)];
}

static void store_in_pattern(struct ra8875 *ra, u16 pixel)
{
	*next_in_pattern(ra) = pixel;
}

static u16 load_from_pattern(struct ra8875 *ra)
{
	return *next_in_pattern(ra);
}

static u8 *next_in_table(struct ra8875 *ra, enum target target)
{
	unsigned int image = ra->reg[R_TARGET] >> 4 & 7;

	if (target == TARGET_POINTER)
		return &ra->pointers[image][ra->table_index++ & 0xff];
	if (ra->reg[R_FONT] & FONT_CGRAM)
		ra_violation(ra, "21h: bit 7 must be clear while CGRAM is loaded");
	return &ra->cgram[ra->reg[R_CGRAM_SLOT]][ra->table_index++ % RA_GLYPH_BYTES];
}

/* Hands @sink the pixels, none to two, that a data cycle completes. */
void ra_take_pixels(struct ra8875 *ra, u16 data, void (*sink)(struct ra8875 *ra, u16 pixel))
{
	struct ra_port *port = &ra->port;
	bool wide = ra->link.bus == RA_BUS_16;

	if (ra_depth(ra) == 1) {
		if (wide && ra_option(ra, RA_WIDE_8_BPP))
			sink(ra, data >> 8);
		sink(ra, data & 0xff);
	} else if (!(ra->reg[R_SYSTEM] & SYSTEM_DEPTH_LOW) && ra_option(ra, RA_DEPTH_08_NARROW)) {
		sink(ra, raster_convert(data & 0xff, 1, 2));
	} else if (wide) {
		sink(ra, data);
	} else {
		port->has_half = !port->has_half;
		port->half = port->half << 8 | data;
		if (!port->has_half)
			sink(ra, port->half);
	}
}

/* What a data cycle reads of the pixels that @source yields. */
u16 ra_give_pixels(struct ra8875 *ra, u16 (*source)(struct ra8875 *ra))
{
	struct ra_port *port = &ra->port;
	bool wide = ra->link.bus == RA_BUS_16;
	u16 first;

	if (ra_depth(ra) == 1 && wide && ra_option(ra, RA_WIDE_8_BPP)) {
		first = source(ra);
		return first << 8 | source(ra);
	}
	if (ra_depth(ra) == 1 || wide)
		return source(ra);
	port->has_half = !port->has_half;
	if (port->has_half)
		port->half = source(ra);
	return port->has_half != ra_option(ra, RA_READ_LOW_FIRST) ? port->half >> 8 :
								    port->half & 0xff;
}

static bool port_is_open(struct ra8875 *ra)
{
	bool told_wide = ra->reg[R_SYSTEM] & SYSTEM_16_LINES;
	bool wide = ra->link.bus == RA_BUS_16;
	const char *fault = NULL;

	if (told_wide != wide)
		fault = "10h: not the width of the bus";
	else if (ra->job && !ra_bte_takes_data(ra))
		fault = "02h: data while the engine is busy";
	else if (ra->reg[R_WRITE_MODE] & WRITE_TEXT && ra->reg[R_TARGET] & 0x0c)
		fault = "41h: tables are loaded in graphic mode";
	if (fault && !ra->port.complained)
		ra_violation(ra, "%s", fault);
	ra->port.complained |= !!fault;
	return !fault;
}

void ra_memory_write(struct ra8875 *ra, u16 data)
{
	enum target target = ra->reg[R_TARGET] >> 2 & 3;

	if (!port_is_open(ra))
		return;
	if (ra->job)
		ra_bte_write(ra, data);
	else if (ra->reg[R_WRITE_MODE] & WRITE_TEXT)
		ra_text_write(ra, data);
	else if (target == TARGET_LAYERS)
		ra_take_pixels(ra, data, ra_store_at_cursor);
	else if (target == TARGET_PATTERN)
		ra_take_pixels(ra, data, store_in_pattern);
	else
		*next_in_table(ra, target) = data;
}

static u16 read_target(struct ra8875 *ra)
{
	enum target target = ra->reg[R_TARGET] >> 2 & 3;

	if (ra->job)
		return ra_bte_read(ra);
	if (target == TARGET_LAYERS)
		return ra_give_pixels(ra, load_at_cursor);
	if (target == TARGET_PATTERN)
		return ra_give_pixels(ra, load_from_pattern);
	return *next_in_table(ra, target);
}

u16 ra_memory_read(struct ra8875 *ra)
{
	u32 dummies = ra_option(ra, RA_READ_DUMMIES);
	u16 data;

	if (ra_depth(ra) == 1 || ra->link.bus == RA_BUS_16)
		dummies = DIV_ROUND_UP(dummies, 2);
	if (!port_is_open(ra) || ra->port.reads++ < dummies)
		return ra_random(ra);
	data = read_target(ra);
	if (ra_option(ra, RA_READ_UNRELIABLE) && !(ra_random(ra) % 16))
		data ^= BIT(ra_random(ra) % 8);
	return data;
}
