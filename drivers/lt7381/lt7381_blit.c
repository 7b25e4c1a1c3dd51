// SPDX-License-Identifier: GPL-2.0
/* The operations of the blitter that the planner does not use. */

#include <linux/bitfield.h>

#include "lt7381_accel.h"

/* What an operation takes beside its destination. */
#define LT7381_FROM_SRC		BIT(0)
#define LT7381_FROM_HOST	BIT(1)
#define LT7381_FROM_TILE	BIT(2)
#define LT7381_FROM_BITS	BIT(3)
#define LT7381_WITH_ROP		BIT(4)
#define LT7381_WITH_KEY		BIT(5)
#define LT7381_WITH_ALPHA	BIT(6)
#define LT7381_PER_PIXEL	BIT(7)

static const struct lt7381_operation {
	u8 code;
	u8 takes;
} lt7381_operations[] = {
	[BTE_OP_UPLOAD_ROP] = { 0x0, LT7381_FROM_HOST | LT7381_WITH_ROP },
	[BTE_OP_COMBINE] = { 0x2, LT7381_FROM_SRC | LT7381_WITH_ROP },
	[BTE_OP_UPLOAD_KEYED] = { 0x4, LT7381_FROM_HOST | LT7381_WITH_KEY },
	[BTE_OP_COPY_KEYED] = { 0x5, LT7381_FROM_SRC | LT7381_WITH_KEY },
	[BTE_OP_PATTERN] = { 0x6, LT7381_FROM_TILE | LT7381_WITH_ROP },
	[BTE_OP_PATTERN_KEYED] = { 0x7, LT7381_FROM_TILE | LT7381_WITH_KEY },
	[BTE_OP_BLEND] = { 0xa, LT7381_FROM_SRC | LT7381_WITH_ALPHA },
	[BTE_OP_BLEND_ARGB] = { 0xa, LT7381_PER_PIXEL },
	[BTE_OP_BLEND_INDEXED] = { 0xa, LT7381_PER_PIXEL },
	[BTE_OP_UPLOAD_BLEND] = { 0xb, LT7381_FROM_HOST | LT7381_WITH_ALPHA },
	[BTE_OP_EXPAND_RAM] = { 0xe, LT7381_FROM_BITS },
	[BTE_OP_EXPAND_RAM_TRANSPARENT] = { 0xf, LT7381_FROM_BITS },
};

void lt7381_load_tile(struct bte_device *bte, const u8 *pixels, unsigned int size, unsigned int cpp)
{
	lt7381_store(bte, (struct bte_pos){ lt7381_tile_addr(bte), size * size, .cpp = cpp },
		     pixels);
}

void lt7381_load_palette(struct bte_device *bte, const u8 *palette)
{
	bte_bus_set(bte->bus, LT7381_INPUT, LT7381_INPUT_PALETTE, 1);
	bte_bus_stream(bte->bus, LT7381_PORT, palette, BTE_PALETTE_BYTES, 1);
	bte_bus_set(bte->bus, LT7381_INPUT, LT7381_INPUT_RAM, 1);
}

/* Returns the value for LT7381_BTE_DEPTH. */
static u8 lt7381_set_sources(struct bte_device *bte, const struct bte_op *op, u8 takes)
{
	u8 depth = lt7381_depth(op->dst.cpp), first = depth, second = depth;
	struct bte_bus *bus = bte->bus;
	struct bte_pos src = op->src;

	if (takes & LT7381_PER_PIXEL) {
		/* The picture with the alpha has to be the second. */
		lt7381_set_image(bus, LT7381_BTE_S1, &op->src);
		second = op->src.cpp == 1 ? LT7381_BTE_DEPTH_INDEXED : LT7381_BTE_DEPTH_ARGB;
		src = op->src2;
	} else if (takes & LT7381_FROM_TILE) {
		src = (struct bte_pos){ lt7381_tile_addr(bte), op->pattern_size };
	} else if (takes & LT7381_FROM_BITS) {
		first = lt7381_depth(1);
		src.x /= 8;
	}

	if (takes & LT7381_FROM_HOST)
		lt7381_set_host_format(bus, op->dst.cpp);
	else
		lt7381_set_image(bus, LT7381_BTE_S0, &src);
	if (takes & LT7381_WITH_ALPHA || (takes & LT7381_WITH_ROP && op->rop != BTE_ROP_COPY))
		lt7381_set_image(bus, LT7381_BTE_S1, &op->src2);

	return FIELD_PREP(LT7381_BTE_DEPTH_S0, first) | FIELD_PREP(LT7381_BTE_DEPTH_S1, second) |
	       FIELD_PREP(LT7381_BTE_DEPTH_DST, depth);
}

void lt7381_blit(struct bte_device *bte, const struct bte_op *op)
{
	u8 takes = lt7381_operations[op->type].takes, start = LT7381_BTE_START_RUN;
	u8 rop = takes & LT7381_WITH_ROP ? op->rop : BTE_ROP_COPY, cpp = op->dst.cpp;
	struct bte_bus *bus = bte->bus;

	if (takes & LT7381_FROM_BITS) {
		lt7381_set_expansion_colors(bus, op, op->type == BTE_OP_EXPAND_RAM);
		/* The field of the raster operation names the first bit of each row. */
		rop = 7 - op->src.x % 8;
	}
	if (takes & LT7381_WITH_KEY)
		lt7381_set_color(bus, LT7381_BACKGROUND, op->background, cpp);
	/* This is the weight of the second source. */
	if (takes & LT7381_WITH_ALPHA)
		bte_bus_set(bus, LT7381_BTE_ALPHA, BTE_ALPHA_OPAQUE - op->alpha, 1);
	if (takes & LT7381_FROM_TILE && op->pattern_size == 16)
		start |= LT7381_BTE_START_LARGE_TILE;

	bte_bus_set(bus, LT7381_BTE_DEPTH, lt7381_set_sources(bte, op, takes), 1);
	lt7381_aim_blitter(bus, op, lt7381_operations[op->type].code, rop);
	bte_bus_write(bus, LT7381_BTE_START, start, 1);

	for (unsigned int y = 0; takes & LT7381_FROM_HOST && y < op->height; y++)
		lt7381_send_row(bte, op->data + y * op->data_pitch, op->width, cpp);
	bte_engine_started(bte, op, takes & LT7381_FROM_HOST ? 0 : op->height);
}
