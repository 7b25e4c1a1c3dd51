// SPDX-License-Identifier: GPL-2.0
/* Turning ops into register writes. */

#include <linux/bitfield.h>

#include "ra8875.h"

/* At 16 bits, RAM holds two layers up to this size. */
#define RA8875_DEEP_LAYER_WIDTH		480
#define RA8875_DEEP_LAYER_HEIGHT	400
/* No document gives the engine's speed in pixels a second; this is a guess. */
#define RA8875_ENGINE_RATE		10000000
/* Where its end cannot be read, it gets the time of the slowest rate ever reported. */
#define RA8875_BLIND_ENGINE_RATE	1800000
#define RA8875_MIN_ENGINE_RATE		100000
#define RA8875_MAX_ENGINE_RATE		1000000000
#define RA8875_FIFO_POLL_US		10
#define RA8875_FIFO_TIMEOUT_US		(100 * USEC_PER_MSEC)

static void ra8875_describe_ram(struct bte_device *bte)
{
	u32 width = bte->timing.hactive, height = bte->timing.vactive;
	bool two_layers = bte->cpp == 1 ||
			  (width <= RA8875_DEEP_LAYER_WIDTH && height <= RA8875_DEEP_LAYER_HEIGHT);
	struct bte_caps *caps = &bte->caps;

	caps->pitch_align = width;
	caps->addr_align = width * bte->cpp;
	caps->max_size = max(width, height);
	caps->layer_size = caps->addr_align * height;
	caps->ram_size = caps->layer_size * (two_layers ? 2 : 1);
}

int ra8875_engine_set_costs(struct bte_device *bte)
{
	u32 rate = bte->bus->write_only ? RA8875_BLIND_ENGINE_RATE : RA8875_ENGINE_RATE, pixel_ps;
	int ret;

	ret = bte_vendor_u32(bte->bus, "engine-pixel-rate", &rate);
	if (ret)
		return ret;
	if (rate < RA8875_MIN_ENGINE_RATE || rate > RA8875_MAX_ENGINE_RATE)
		return dev_err_probe(bte->drm.dev, -EINVAL,
				     "raio,engine-pixel-rate is %u, not %u to %u\n", rate,
				     RA8875_MIN_ENGINE_RATE, RA8875_MAX_ENGINE_RATE);
	pixel_ps = DIV_ROUND_UP_ULL(PSEC_PER_SEC, rate);

	bte->costs = (struct bte_costs) {
		.registers = {
			[BTE_OP_FILL] = 8,
			[BTE_OP_COPY] = 9,
			[BTE_OP_UPLOAD] = 8,
			[BTE_OP_READ] = 8,
			[BTE_OP_EXPAND] = 8,
			[BTE_OP_EXPAND_TRANSPARENT] = 8,
		},
		.pixel_ps = {
			[BTE_OP_FILL] = pixel_ps,
			[BTE_OP_COPY] = pixel_ps,
			[BTE_OP_EXPAND] = pixel_ps,
			[BTE_OP_EXPAND_TRANSPARENT] = pixel_ps,
		},
	};
	return 0;
}

/* Reading is added once a way has been found. */
int ra8875_engine_init(struct bte_device *bte)
{
	bte->caps = (struct bte_caps) {
		.ops = BIT(BTE_OP_FILL) | BIT(BTE_OP_COPY) | BIT(BTE_OP_UPLOAD) |
		       BIT(BTE_OP_EXPAND) | BIT(BTE_OP_EXPAND_TRANSPARENT),
		.unproven = BIT(BTE_OP_EXPAND) | BIT(BTE_OP_EXPAND_TRANSPARENT),
		.scanout_wraps = true,
		.copies_backward = true,
	};
	ra8875_describe_ram(bte);

	to_ra8875(bte)->poll_fifo = bte_vendor_flag(bte->bus, "poll-fifo");
	return ra8875_engine_set_costs(bte);
}

/* Choose where the memory port leads. The same register shows the cursor. */
void ra8875_set_target(struct bte_device *bte, u8 target)
{
	bte_bus_set(bte->bus, RA8875_TARGET,
		    target | (to_ra8875(bte)->cursor_on ? RA8875_TARGET_CURSOR_ON : 0), 1);
}

void ra8875_set_window(struct bte_bus *bus, u16 x, u16 y, u16 width, u16 height)
{
	bte_bus_set(bus, RA8875_WINDOW_START, bte_pair(x, y), 4);
	bte_bus_set(bus, RA8875_WINDOW_END, bte_pair(x + width - 1, y + height - 1), 4);
}

void ra8875_engine_configure(struct bte_device *bte)
{
	struct bte_bus *bus = bte->bus;

	/* Graphics, along the rows, with both cursors advancing. */
	bte_bus_set(bus, RA8875_WRITE_MODE, 0, 1);
	bte_bus_set(bus, RA8875_READ_DIRECTION, 0, 1);
	ra8875_set_target(bte, RA8875_TARGET_LAYER(0));
	ra8875_set_window(bus, 0, 0, bte->timing.hactive, bte->timing.vactive);
}

/* Red comes first, and each channel is in the low bits of its register. */
void ra8875_set_color(struct bte_device *bte, u8 reg, u32 pixel)
{
	bool deep = bte->cpp == 2;

	bte_bus_set(bte->bus, reg, deep ? pixel >> 11 : pixel >> 5, 1);
	bte_bus_set(bte->bus, reg + 1, deep ? pixel >> 5 & 0x3f : pixel >> 2 & 7, 1);
	bte_bus_set(bte->bus, reg + 2, deep ? pixel & 0x1f : pixel & 3, 1);
}

/* The window clips shapes, and for all that is known the blitter too. */
void ra8875_open_window(struct bte_device *bte, const struct bte_op *op)
{
	struct ra8875_point at = ra8875_locate(bte, &op->dst);
	struct bte_bus *bus = bte->bus;
	u32 start, end;

	if (bte_bus_cached(bus, RA8875_WINDOW_START, &start, 4) &&
	    bte_bus_cached(bus, RA8875_WINDOW_END, &end, 4) &&
	    at.x >= lower_16_bits(start) && at.x + op->width - 1 <= lower_16_bits(end) &&
	    at.y >= upper_16_bits(start) && at.y + op->height - 1 <= upper_16_bits(end))
		return;

	ra8875_set_window(bus, 0, 0, bte->timing.hactive, bte->timing.vactive);
}

static void ra8875_send_pixels(struct bte_device *bte, const u8 *row, u32 width)
{
	/* Pairs are in the order of a bitmap's bytes. */
	if (to_ra8875(bte)->pixel_pairs)
		bte_bus_stream_bits(bte->bus, RA8875_PORT, row, width * BITS_PER_BYTE);
	else
		bte_bus_stream(bte->bus, RA8875_PORT, row, width * bte->cpp, bte->cpp);
}

/* The window only makes the rows wrap, so its top and bottom can stay wide open. */
static unsigned int ra8875_upload(struct bte_device *bte, const struct bte_op *op)
{
	struct ra8875_point at = ra8875_locate(bte, &op->dst);
	struct bte_bus *bus = bte->bus;
	unsigned int y = 0;

	ra8875_set_target(bte, RA8875_TARGET_LAYER(at.layer));
	if (op->height > 1)
		ra8875_set_window(bus, at.x, 0, op->width, bte->timing.vactive);
	else
		ra8875_open_window(bte, op);
	bte_bus_write(bus, RA8875_WRITE_POSITION, bte_pair(at.x, at.y), 4);

	do
		ra8875_send_pixels(bte, op->data + y * op->data_pitch, op->width);
	while (++y < op->height && !bte_bus_contended(bus));
	return y;
}

/* A backward copy names the bottom right corners, which no document says. */
void ra8875_set_corner(struct bte_device *bte, u8 reg, const struct bte_op *op,
		       const struct bte_pos *pos, u8 code)
{
	struct ra8875_point at = ra8875_locate(bte, pos);

	if (code == RA8875_BTE_COPY_BACKWARD) {
		at.x += op->width - 1;
		at.y += op->height - 1;
	}
	bte_bus_set(bte->bus, reg, bte_pair(at.x, at.y) | RA8875_BTE_LAYER(at.layer), 4);
}

void ra8875_start_blitter(struct bte_device *bte, const struct bte_op *op, u8 code, u8 rop)
{
	struct bte_bus *bus = bte->bus;

	ra8875_open_window(bte, op);
	ra8875_set_corner(bte, RA8875_BTE_DST, op, &op->dst, code);
	bte_bus_set(bus, RA8875_BTE_SIZE, bte_pair(op->width, op->height), 4);
	bte_bus_set(bus, RA8875_BTE_OP, code | FIELD_PREP(RA8875_BTE_OP_ROP, rop), 1);
	bte_bus_write(bus, RA8875_BTE_START, RA8875_BTE_START_RUN, 1);
}

static void ra8875_fill(struct bte_device *bte, const struct bte_op *op)
{
	ra8875_set_color(bte, RA8875_FOREGROUND, op->color);
	ra8875_start_blitter(bte, op, RA8875_BTE_FILL, 0);
	bte_engine_started(bte, op, op->height);
}

/* One row, whose last pixel has no partner for its cycle and is filled in. */
static unsigned int ra8875_upload_odd_row(struct bte_device *bte, const struct bte_op *op)
{
	struct bte_op part = *op;

	part.height = 1;
	if (--part.width)
		ra8875_upload(bte, &part);

	part.type = BTE_OP_FILL;
	part.color = op->data[part.width];
	part.dst.x += part.width;
	part.width = 1;
	ra8875_fill(bte, &part);
	return 1;
}

static void ra8875_copy(struct bte_device *bte, const struct bte_op *op)
{
	bool backward = op->dst.addr == op->src.addr &&
			bte_pair(op->dst.x, op->dst.y) > bte_pair(op->src.x, op->src.y);
	u8 code = backward ? RA8875_BTE_COPY_BACKWARD : RA8875_BTE_COPY_FORWARD;

	ra8875_set_corner(bte, RA8875_BTE_SRC, op, &op->src, code);
	ra8875_start_blitter(bte, op, code, op->rop);
	bte_engine_started(bte, op, op->height);
}

/* Before an item of host data for the blitter, if the board asks for that. */
void ra8875_wait_for_fifo(struct bte_device *bte)
{
	if (ra8875_polls_fifo(bte))
		bte_bus_fail(bte->bus, bte_bus_poll_status(bte->bus, RA8875_STATUS_MEMORY_BUSY, 0,
							   RA8875_FIFO_POLL_US,
							   RA8875_FIFO_TIMEOUT_US));
}

static void ra8875_send_bits(struct bte_device *bte, const u8 *row, u32 width)
{
	struct bte_bus *bus = bte->bus;
	u32 step = ra8875_polls_fifo(bte) ? 8 << bus->wide : width, x;

	for (x = 0; x < width; x += step) {
		ra8875_wait_for_fifo(bte);
		bte_bus_stream_bits(bus, RA8875_PORT, row + x / 8, min(step, width - x));
	}
}

static void ra8875_expand(struct bte_device *bte, const struct bte_op *op)
{
	bool opaque = op->type == BTE_OP_EXPAND;
	unsigned int y;

	ra8875_set_color(bte, RA8875_FOREGROUND, op->color);
	if (opaque)
		ra8875_set_color(bte, RA8875_BACKGROUND, op->background);
	/* The field of the raster operation names the first bit of each row. */
	ra8875_start_blitter(bte, op, opaque ? RA8875_BTE_EXPAND : RA8875_BTE_EXPAND_TRANSPARENT,
			     bte->bus->wide ? 15 : 7);

	for (y = 0; y < op->height; y++)
		ra8875_send_bits(bte, op->data + y * op->data_pitch, op->width);
	bte_engine_started(bte, op, op->height);
}

unsigned int ra8875_draw(struct bte_device *bte, const struct bte_op *op)
{
	switch (op->type) {
	case BTE_OP_UPLOAD:
		if (to_ra8875(bte)->pixel_pairs && op->width % 2)
			return ra8875_upload_odd_row(bte, op);
		return ra8875_upload(bte, op);
	case BTE_OP_READ:
		return ra8875_read(bte, op);
	case BTE_OP_FILL:
		ra8875_fill(bte, op);
		break;
	case BTE_OP_COPY:
		ra8875_copy(bte, op);
		break;
	case BTE_OP_EXPAND:
	case BTE_OP_EXPAND_TRANSPARENT:
		ra8875_expand(bte, op);
		break;
	default:
		WARN_ON_ONCE(1);
	}
	return op->height;
}
