// SPDX-License-Identifier: GPL-2.0
/* Turning ops into register writes. */

#include <linux/bitfield.h>
#include <linux/swab.h>

#include "lt7381.h"

/* Coordinates have 13 bits, and an edge may not pass 8191. */
#define LT7381_MAX_SIZE		8188
#define LT7381_FIFO_PIXELS	16
#define LT7381_FIFO_POLL_US	10
#define LT7381_FIFO_TIMEOUT_US	(100 * USEC_PER_MSEC)
/* No document gives the engine's speed; this is 20 million pixels a second. */
#define LT7381_PIXEL_PS		50000

void lt7381_engine_init(struct bte_device *bte)
{
	bte->caps = (struct bte_caps) {
		.ops = BIT(BTE_OP_FILL) | BIT(BTE_OP_COPY) | BIT(BTE_OP_UPLOAD) | BIT(BTE_OP_READ) |
		       BIT(BTE_OP_EXPAND) | BIT(BTE_OP_EXPAND_TRANSPARENT),
		.unproven = BIT(BTE_OP_EXPAND) | BIT(BTE_OP_EXPAND_TRANSPARENT),
		.addr_align = 4,
		.pitch_align = 4,
		.max_size = LT7381_MAX_SIZE,
		/* A rectangle whose corners share a column has hung real chips. */
		.min_fill_width = 2,
	};
	bte->costs = (struct bte_costs) {
		.registers = {
			[BTE_OP_FILL] = 9,
			[BTE_OP_COPY] = 11,
			[BTE_OP_UPLOAD] = 11,
			[BTE_OP_READ] = 11,
			[BTE_OP_EXPAND] = 9,
			[BTE_OP_EXPAND_TRANSPARENT] = 9,
		},
		.pixel_ps = {
			[BTE_OP_FILL] = LT7381_PIXEL_PS,
			[BTE_OP_COPY] = LT7381_PIXEL_PS,
			[BTE_OP_EXPAND] = LT7381_PIXEL_PS,
			[BTE_OP_EXPAND_TRANSPARENT] = LT7381_PIXEL_PS,
		},
	};
	to_lt7381(bte)->poll_fifo = bte_vendor_flag(bte->bus, "poll-fifo");
}

void lt7381_set_image(struct bte_bus *bus, u8 reg, const struct bte_pos *pos)
{
	bte_bus_set(bus, reg, pos->addr, 4);
	bte_bus_set(bus, reg + 4, pos->pitch, 2);
	bte_bus_set(bus, reg + 6, bte_pair(pos->x, pos->y), 4);
}

/* On 16 data lines each pixel starts a new word, so rows of any width work. */
void lt7381_set_host_format(struct bte_bus *bus, unsigned int cpp)
{
	static const u8 formats[] = { LT7381_ACCESS_LOW_BYTES, 0, LT7381_ACCESS_WORD_AND_BYTE };

	bte_bus_set(bus, LT7381_ACCESS, bus->wide ? formats[cpp - 1] : 0, 1);
}

/* Also fills the register cache, so that a first op writes only what differs. */
void lt7381_engine_configure(struct bte_device *bte)
{
	struct bte_bus *bus = bte->bus;

	bte_bus_set(bus, LT7381_INPUT, LT7381_INPUT_RAM, 1);
	lt7381_set_host_format(bus, bte->cpp);
	bte_bus_set(bus, LT7381_CANVAS_DEPTH, lt7381_depth(bte->cpp), 1);
	lt7381_set_image(bus, LT7381_BTE_S0, &bte->home);
	lt7381_set_image(bus, LT7381_BTE_S1, &bte->home);
	lt7381_set_image(bus, LT7381_BTE_DST, &bte->home);
}

void lt7381_set_color(struct bte_bus *bus, u8 reg, u32 pixel, unsigned int cpp)
{
	/* Red comes first, and each channel fills its register from the top. */
	bte_bus_set(bus, reg, swab32(bte_unpack(pixel, cpp)) >> 8, 3);
}

void lt7381_set_canvas(struct bte_bus *bus, const struct bte_pos *pos)
{
	bte_bus_set(bus, LT7381_CANVAS_ADDR, pos->addr, 4);
	bte_bus_set(bus, LT7381_CANVAS_PITCH, pos->pitch, 2);
	bte_bus_set(bus, LT7381_CANVAS_DEPTH, lt7381_depth(pos->cpp), 1);
}

void lt7381_set_window(struct bte_bus *bus, u16 x, u16 y, u16 width, u16 height)
{
	bte_bus_set(bus, LT7381_WINDOW_PLACE, bte_pair(x, y), 4);
	bte_bus_set(bus, LT7381_WINDOW_SIZE, bte_pair(width, height), 4);
}

/* The window clips shapes, and for all that is known the blitter too. */
static void lt7381_open_window(struct bte_bus *bus, const struct bte_op *op)
{
	u32 x = op->dst.x, y = op->dst.y, place, size;

	if (bte_bus_cached(bus, LT7381_WINDOW_PLACE, &place, 4) &&
	    bte_bus_cached(bus, LT7381_WINDOW_SIZE, &size, 4) &&
	    lower_16_bits(place + size) <= op->dst.pitch &&
	    x >= lower_16_bits(place) && x + op->width <= lower_16_bits(place + size) &&
	    y >= upper_16_bits(place) && y + op->height <= upper_16_bits(place + size))
		return;

	lt7381_set_window(bus, 0, 0, op->dst.pitch, LT7381_MAX_SIZE);
}

static void lt7381_aim_port(struct bte_bus *bus, const struct bte_op *op)
{
	lt7381_set_host_format(bus, op->dst.cpp);
	lt7381_set_canvas(bus, &op->dst);
	lt7381_set_window(bus, op->dst.x, op->dst.y, op->width, op->height);
	bte_bus_write(bus, LT7381_POSITION, bte_pair(op->dst.x, op->dst.y), 4);
}

static void lt7381_wait_for_fifo(struct bte_bus *bus)
{
	bte_bus_fail(bus, bte_bus_poll_status(bus, LT7381_STATUS_FIFO_EMPTY,
					      LT7381_STATUS_FIFO_EMPTY, LT7381_FIFO_POLL_US,
					      LT7381_FIFO_TIMEOUT_US));
}

/* Send a row of pixels, or of bits if @cpp is zero. */
void lt7381_send_row(struct bte_device *bte, const u8 *row, u32 width, unsigned int cpp)
{
	bool poll = to_lt7381(bte)->poll_fifo;
	u32 step = poll ? LT7381_FIFO_PIXELS : width, x;

	for (x = 0; x < width; x += step) {
		u32 count = min(step, width - x);

		if (poll)
			lt7381_wait_for_fifo(bte->bus);
		if (cpp)
			bte_bus_stream(bte->bus, LT7381_PORT, row + x * cpp, count * cpp, cpp);
		else
			bte_bus_stream_bits(bte->bus, LT7381_PORT, row + x / 8, count);
	}
}

static unsigned int lt7381_upload(struct bte_device *bte, const struct bte_op *op)
{
	unsigned int y = 0;

	lt7381_aim_port(bte->bus, op);
	do
		lt7381_send_row(bte, op->data + y * op->data_pitch, op->width, op->dst.cpp);
	while (++y < op->height && !bte_bus_contended(bte->bus));

	bte_engine_started(bte, op, 0);
	return y;
}

static unsigned int lt7381_read(struct bte_device *bte, const struct bte_op *op)
{
	struct bte_bus *bus = bte->bus;
	unsigned int y = 0;

	lt7381_aim_port(bus, op);
	/* The first read after the select is a dummy. */
	bte_bus_read(bus, LT7381_PORT);
	do
		bte_bus_read_stream(bus, LT7381_PORT, op->buffer + y * op->data_pitch,
				    op->width * op->dst.cpp, op->dst.cpp);
	while (++y < op->height && !bte_bus_contended(bus));

	return y;
}

/* The rectangle command, because the blitter's fill has not been seen on Levetop chips. */
static void lt7381_fill(struct bte_device *bte, const struct bte_op *op)
{
	struct bte_bus *bus = bte->bus;

	lt7381_set_canvas(bus, &op->dst);
	lt7381_open_window(bus, op);
	lt7381_set_color(bus, LT7381_FOREGROUND, op->color, op->dst.cpp);
	bte_bus_set(bus, LT7381_POINT_1, bte_pair(op->dst.x, op->dst.y), 4);
	bte_bus_set(bus, LT7381_POINT_2,
		    bte_pair(op->dst.x + op->width - 1, op->dst.y + op->height - 1), 4);
	bte_bus_write(bus, LT7381_SHAPE,
		      LT7381_SHAPE_START | LT7381_SHAPE_FILLED | LT7381_SHAPE_RECTANGLE, 1);
	bte_engine_started(bte, op, op->height);
}

void lt7381_aim_blitter(struct bte_bus *bus, const struct bte_op *op, u8 code, u8 rop)
{
	lt7381_open_window(bus, op);
	lt7381_set_image(bus, LT7381_BTE_DST, &op->dst);
	bte_bus_set(bus, LT7381_BTE_SIZE, bte_pair(op->width, op->height), 4);
	bte_bus_set(bus, LT7381_BTE_OP, code | FIELD_PREP(LT7381_BTE_OP_ROP, rop), 1);
}

static void lt7381_start_blitter(struct bte_bus *bus, const struct bte_op *op, u8 code, u8 rop)
{
	u8 depth = lt7381_depth(op->dst.cpp);

	lt7381_aim_blitter(bus, op, code, rop);
	bte_bus_set(bus, LT7381_BTE_DEPTH, FIELD_PREP(LT7381_BTE_DEPTH_S0, depth) |
		    FIELD_PREP(LT7381_BTE_DEPTH_S1, depth) |
		    FIELD_PREP(LT7381_BTE_DEPTH_DST, depth), 1);
	bte_bus_write(bus, LT7381_BTE_START, LT7381_BTE_START_RUN, 1);
}

static void lt7381_copy(struct bte_device *bte, const struct bte_op *op)
{
	lt7381_set_image(bte->bus, LT7381_BTE_S0, &op->src);
	/* The destination is an input only as the second source. */
	if (op->rop != BTE_ROP_COPY)
		lt7381_set_image(bte->bus, LT7381_BTE_S1, &op->dst);
	lt7381_start_blitter(bte->bus, op, LT7381_BTE_COPY, op->rop);
	bte_engine_started(bte, op, op->height);
}

void lt7381_set_expansion_colors(struct bte_bus *bus, const struct bte_op *op, bool opaque)
{
	unsigned int cpp = op->dst.cpp;

	lt7381_set_color(bus, LT7381_FOREGROUND, op->color, cpp);
	/* The two have to differ even where only one is drawn. */
	lt7381_set_color(bus, LT7381_BACKGROUND, opaque ? op->background : op->color ^ 1, cpp);
}

static void lt7381_expand(struct bte_device *bte, const struct bte_op *op)
{
	bool opaque = op->type == BTE_OP_EXPAND;
	struct bte_bus *bus = bte->bus;
	unsigned int y;

	lt7381_set_expansion_colors(bus, op, opaque);
	bte_bus_set(bus, LT7381_ACCESS, 0, 1);
	/* The field of the raster operation names the first bit of each row. */
	lt7381_start_blitter(bus, op, opaque ? LT7381_BTE_EXPAND : LT7381_BTE_EXPAND_TRANSPARENT,
			     bus->wide ? 15 : 7);

	for (y = 0; y < op->height; y++)
		lt7381_send_row(bte, op->data + y * op->data_pitch, op->width, 0);
	bte_engine_started(bte, op, op->height);
}

unsigned int lt7381_draw(struct bte_device *bte, const struct bte_op *op)
{
	switch (op->type) {
	case BTE_OP_UPLOAD:
		return lt7381_upload(bte, op);
	case BTE_OP_READ:
		return lt7381_read(bte, op);
	case BTE_OP_FILL:
		lt7381_fill(bte, op);
		break;
	case BTE_OP_COPY:
		lt7381_copy(bte, op);
		break;
	case BTE_OP_EXPAND:
	case BTE_OP_EXPAND_TRANSPARENT:
		lt7381_expand(bte, op);
		break;
	default:
		WARN_ON_ONCE(1);
	}
	return op->height;
}
