// SPDX-License-Identifier: GPL-2.0
/* The block transfer engine (chapter 7). It works left to right, then top to bottom. */
#include "chip.h"

#define ROP_S0		0xc
#define BURST_PIXELS	16U

enum source { FROM_NOWHERE = 1, FROM_HOST, FROM_RAM, FROM_PATTERN };
enum mix { MIX_ROP, MIX_KEY, MIX_BLEND, MIX_EXPAND, MIX_TRANSPARENT_EXPAND, MIX_FILL };
enum s1_kind { S1_CONSTANT = 3, S1_INDEXED_ALPHA, S1_ARGB4444 };

struct lt_bte_op {
	enum source source;
	enum mix mix;
	enum lt_option fault;
};

static const struct lt_bte_op ops[16] = {
	[0x0] = { FROM_HOST, MIX_ROP, LT_FAULT_WRITE },
	[0x2] = { FROM_RAM, MIX_ROP, LT_FAULT_COPY },
	[0x4] = { FROM_HOST, MIX_KEY, LT_FAULT_KEYED_WRITE },
	[0x5] = { FROM_RAM, MIX_KEY, LT_FAULT_KEYED_COPY },
	[0x6] = { FROM_PATTERN, MIX_ROP, LT_FAULT_PATTERN },
	[0x7] = { FROM_PATTERN, MIX_KEY, LT_FAULT_KEYED_PATTERN },
	[0x8] = { FROM_HOST, MIX_EXPAND, LT_FAULT_EXPAND },
	[0x9] = { FROM_HOST, MIX_TRANSPARENT_EXPAND, LT_FAULT_TRANSPARENT_EXPAND },
	[0xa] = { FROM_RAM, MIX_BLEND, LT_FAULT_BLEND },
	[0xb] = { FROM_HOST, MIX_BLEND, LT_FAULT_HOST_BLEND },
	[0xc] = { FROM_NOWHERE, MIX_FILL, LT_FAULT_FILL },
	[0xe] = { FROM_RAM, MIX_EXPAND, LT_FAULT_RAM_EXPAND },
	[0xf] = { FROM_RAM, MIX_TRANSPARENT_EXPAND, LT_FAULT_TRANSPARENT_RAM_EXPAND },
};

static bool expands(const struct lt_bte *bte)
{
	return bte->op->mix == MIX_EXPAND || bte->op->mix == MIX_TRANSPARENT_EXPAND;
}

static u32 pattern_size(const struct lt768x *lt)
{
	return lt->reg[BLT_CTRL0] & BLT_CTRL0_PATTERN_16 ? 16 : 8;
}

static u32 palette_rgb(const struct lt768x *lt, u32 index)
{
	u32 red_at = !lt_option(lt, LT_PALETTE_RED_FIRST);
	const u8 *entry = &lt->palette[2 * index];

	return raster_rgb444_to_rgb(entry[red_at] << 8 | entry[!red_at]);
}

static u32 blend(const struct lt768x *lt, u32 s0, u32 s1)
{
	static const u8 indexed_weights[] = { 0, 11, 20, 32 };
	const struct lt_bte *bte = &lt->bte;
	u32 weight = min_t(u32, lt->reg[APB_CTRL], 32);

	if (bte->s1_kind == S1_INDEXED_ALPHA) {
		weight = indexed_weights[s1 >> 6];
		s1 = palette_rgb(lt, s1 & 63);
	} else if (bte->s1_kind == S1_ARGB4444) {
		weight = s1 >> 12 == 15 ? 32 : 2 * (s1 >> 12);
		s1 = raster_rgb444_to_rgb(s1);
	} else {
		s1 = raster_to_rgb(s1, bte->s1.bytes);
	}
	if (bte->s1_kind > S1_CONSTANT && lt_option(lt, LT_PIXEL_ALPHA_INVERTED))
		weight = 32 - weight;
	return raster_from_rgb(raster_blend(raster_to_rgb(s0, bte->s0.bytes), s1, weight,
					    lt_option(lt, LT_BLEND_ROUNDS) ? 16 : 0),
			       bte->dest.bytes);
}

/* Makes one pixel of the destination from @s0, a pixel or a bit. */
static void put(struct lt768x *lt, u32 x, u32 y, u32 s0)
{
	const struct lt_bte *bte = &lt->bte;
	u32 bytes = bte->dest.bytes, s1 = 0, raw;

	if (!lt_inside(&bte->clip, x, y))
		return;
	if (bte->reads_s1)
		s1 = bte->s1_kind == S1_CONSTANT ? lt_colour(lt, S1_STR) :
		     lt_load(lt, lt_address(&bte->s1, x, y), bte->s1.bytes);
	switch (bte->op->mix) {
	case MIX_ROP:
		raw = raster_op(bte->code, raster_convert(s0, bte->s0.bytes, bytes),
				raster_convert(s1, bte->s1.bytes, bytes));
		break;
	case MIX_KEY:
		if (s0 == bte->key)
			return;
		raw = raster_convert(s0, bte->s0.bytes, bytes);
		break;
	case MIX_BLEND:
		raw = blend(lt, s0, s1);
		break;
	case MIX_TRANSPARENT_EXPAND:
		if (!s0 && bte->foreground != bte->background)
			return;
		fallthrough;
	default:
		raw = s0 ? bte->foreground : bte->background;
	}
	lt_store(lt, lt_address(&bte->dest, x, y), bytes, raw ^ lt->engine.corruption);
}

static u32 source_pixel(const struct lt768x *lt, u32 x, u32 y)
{
	const struct lt_bte *bte = &lt->bte;
	u32 bytes = bte->s0.bytes;

	if (bte->op->source == FROM_NOWHERE)
		return 1;
	if (expands(bte)) {
		u32 last = 8 * bytes - 1, bit = last - bte->code + x;

		return lt_load(lt, lt_address(&bte->s0, bit / (last + 1), y), bytes) >>
		       (last - (bit & last)) & 1;
	}
	if (bte->op->source == FROM_PATTERN) {
		if (lt_option(lt, LT_PATTERN_PHASE)) {
			x += lt_reg16(lt, DT_STR + BLT_IMAGE_X);
			y += lt_reg16(lt, DT_STR + BLT_IMAGE_Y);
		}
		x &= pattern_size(lt) - 1;
		y &= pattern_size(lt) - 1;
	}
	return lt_load(lt, lt_address(&bte->s0, x, y), bytes);
}

/* Plain fills and copies, where a whole row at once gives the same pixels. */
static bool run_row_quickly(struct lt768x *lt, u32 y)
{
	const struct lt_bte *bte = &lt->bte;
	u32 from = lt_address(&bte->s0, 0, y), to = lt_address(&bte->dest, 0, y);
	u32 size = bte->width * bte->dest.bytes;

	if (!lt_inside(&bte->clip, 0, y) || !lt_inside(&bte->clip, bte->width - 1, y))
		return false;
	if (bte->op->mix == MIX_FILL) {
		lt_fill_row(lt, to, bte->width, bte->dest.bytes, bte->foreground);
		return true;
	}
	if (bte->op->source != FROM_RAM || bte->op->mix != MIX_ROP || bte->code != ROP_S0 ||
	    bte->s0.bytes != bte->dest.bytes || lt->engine.corruption ||
	    (to > from && to < from + size) ||
	    !lt_contiguous(lt, from, size) || !lt_contiguous(lt, to, size))
		return false;
	memmove(lt->chip.ram + to, lt->chip.ram + from, size);
	return true;
}

static void run_row(struct lt768x *lt, u32 y)
{
	const struct lt_bte *bte = &lt->bte;
	u32 ahead = lt_address(&bte->s0, 0, y) - lt_address(&bte->dest, 0, y);
	u32 width = bte->width;

	if (lt_option(lt, LT_BTE_ROW_OVERLAP) && bte->op->source == FROM_RAM && ahead &&
	    ahead < width * bte->dest.bytes) {
		/* As if the bursts of a row were written back in any order but the right one. */
		for (u32 end = width; end; end -= min(end, BURST_PIXELS))
			for (u32 x = end - min(end, BURST_PIXELS); x < end; x++)
				put(lt, x, y, source_pixel(lt, x, y));
	} else if (!run_row_quickly(lt, y)) {
		for (u32 x = 0; x < width; x++)
			put(lt, x, y, source_pixel(lt, x, y));
	}
}

static void note_row(struct lt768x *lt, u32 y, u64 until)
{
	const struct lt_bte *bte = &lt->bte;

	lt_note_write(lt, lt_address(&bte->dest, 0, y), bte->width * bte->dest.bytes, until);
}

/* Reads an image's registers and moves it to its window's corner. Its depth is set. */
static bool locate(struct lt768x *lt, u8 reg, struct lt_image *image, u32 width, u32 height)
{
	u32 image_width = lt_reg16(lt, reg + BLT_IMAGE_WIDTH);
	u32 x = lt_reg16(lt, reg + BLT_IMAGE_X), y = lt_reg16(lt, reg + BLT_IMAGE_Y);

	image->address = lt_reg32(lt, reg);
	image->stride = image_width * image->bytes;
	if (image->address & 3 || image_width & 3) {
		lt_violation(lt, "%02Xh: misaligned: a BTE image needs multiples of 4",
			     image_width & 3 ? reg + BLT_IMAGE_WIDTH : reg);
	} else if (x + width > image_width) {
		lt_violation(lt, "%02Xh: the BTE window is past the right edge of its image", reg);
	} else if (!lt_in_ram(lt, image, x + width, y + height)) {
		lt_violation(lt, "%02Xh: the BTE window is outside RAM", reg);
	} else {
		image->address = lt_address(image, x, y);
		return true;
	}
	return false;
}

/* Whether the destination covers pixels of @source before the engine has read them. */
static bool overtakes(const struct lt_bte *bte, const struct lt_image *source, u32 width,
		      u32 height, bool in_step)
{
	u32 size = width * source->bytes, dest_size = bte->width * bte->dest.bytes;

	for (u32 y = 0; y < bte->height; y++) {
		u32 to = lt_address(&bte->dest, 0, y), row = 0, from;

		if (to >= source->address + size)
			row = (to - source->address - size) / source->stride + 1;
		if (in_step && row <= y) {
			from = lt_address(source, 0, y);
			row = to <= from && dest_size <= size ? y + 1 : y;
		}
		from = lt_address(source, 0, row);
		if (row < height && from < to + dest_size && to < from + size)
			return true;
	}
	return false;
}

static bool locate_source(struct lt768x *lt, u8 reg, struct lt_image *image, u32 width, u32 height,
			  bool in_step)
{
	if (!locate(lt, reg, image, width, height))
		return false;
	if (overtakes(&lt->bte, image, width, height, in_step))
		lt_violation(lt, "A7h: overlap: the engine copies forward only, and overwrites %s",
			     reg == S0_STR ? "S0" : "S1");
	return true;
}

static u32 host_bits(const struct lt768x *lt)
{
	return lt->reg[CCR] & CCR_16_BITS && lt->reg[MACR] >> 6 != 2 ? 16 : 8;
}

static bool prepare_s0(struct lt768x *lt)
{
	struct lt_bte *bte = &lt->bte;
	u32 bits = bte->op->source == FROM_HOST ? host_bits(lt) : 8 * bte->s0.bytes;
	u32 width = bte->width, side = pattern_size(lt);

	if (expands(bte)) {
		if (bits > 16) {
			lt_violation(lt, "92h: expansion needs a source of 8 or 16 bits");
			return false;
		}
		if (bte->code >= bits)
			lt_violation(lt, "91h: start bit %u of a word of %u bits", bte->code, bits);
		if (bte->foreground == bte->background)
			lt_violation(lt, "D5h: expansion needs two different colours");
		bte->code &= bits - 1;
		width = DIV_ROUND_UP(width + bits - 1 - bte->code, bits);
	}
	if (bte->op->source == FROM_PATTERN)
		return locate_source(lt, S0_STR, &bte->s0, side, side, false);
	if (bte->op->source != FROM_RAM ||
	    (bte->op->mix == MIX_ROP && !raster_op_reads_s0(bte->code)))
		return true;
	return locate_source(lt, S0_STR, &bte->s0, width, bte->height, !expands(bte));
}

static bool prepare_s1(struct lt768x *lt)
{
	static const u8 bytes[] = { 1, 2, 3, 3, 1, 2, 1, 1 };
	struct lt_bte *bte = &lt->bte;
	bool blends = bte->op->mix == MIX_BLEND;

	bte->s1_kind = lt->reg[BLT_COLR] >> 2 & 7;
	bte->s1.bytes = bytes[bte->s1_kind];
	bte->reads_s1 = blends || (bte->op->mix == MIX_ROP && raster_op_reads_s1(bte->code));
	if (!bte->reads_s1 || bte->s1_kind == S1_CONSTANT)
		return true;
	if (bte->s1_kind > (blends ? S1_ARGB4444 : S1_CONSTANT)) {
		lt_violation(lt, "92h: S1 format %u does not suit this operation", bte->s1_kind);
		return false;
	}
	return locate_source(lt, S1_STR, &bte->s1, bte->width, bte->height, true);
}

static void prepare_clip(struct lt768x *lt)
{
	struct lt_rect *clip = &lt->bte.clip;

	*clip = (struct lt_rect){ 0, 0, lt->bte.width - 1, lt->bte.height - 1 };
	if (!lt_option(lt, LT_BTE_CLIPS))
		return;
	clip->left = lt_reg16(lt, AWUL_X) - lt_reg16(lt, DT_STR + BLT_IMAGE_X);
	clip->top = lt_reg16(lt, AWUL_Y) - lt_reg16(lt, DT_STR + BLT_IMAGE_Y);
	clip->right = clip->left + (int)lt_reg16(lt, AW_WTH) - 1;
	clip->bottom = clip->top + (int)lt_reg16(lt, AW_HT) - 1;
}

static bool prepare(struct lt768x *lt)
{
	struct lt_bte *bte = &lt->bte;

	*bte = (struct lt_bte){
		.op = &ops[lt->reg[BLT_CTRL1] & 15],
		.code = lt->reg[BLT_CTRL1] >> 4,
		.width = lt_reg16(lt, BLT_WTH),
		.height = lt_reg16(lt, BLT_HIG),
		.s0.bytes = lt_depth(lt->reg[BLT_COLR] >> 5),
		.dest.bytes = lt_depth(lt->reg[BLT_COLR]),
		.pixel_ps = lt_engine_ns(lt, 1000),
	};
	if (!bte->op->source) {
		lt_violation(lt, "91h: operation %X is reserved", lt->reg[BLT_CTRL1] & 15);
		return false;
	}
	if (!bte->width || !bte->height) {
		lt_violation(lt, "B1h: the BTE window is empty");
		if (lt_option(lt, LT_BTE_ZERO_SIZE_HANGS))
			lt_hang(lt, LT_TASK_BTE);
		return false;
	}
	bte->foreground = raster_from_rgb(lt_colour(lt, FGCR), bte->dest.bytes);
	bte->background = raster_from_rgb(lt_colour(lt, BGCR), bte->dest.bytes);
	bte->key = raster_from_rgb(lt_colour(lt, BGCR), bte->s0.bytes);
	prepare_clip(lt);
	return lt_use_ram(lt, BLT_CTRL0) &&
	       locate(lt, DT_STR, &bte->dest, bte->width, bte->height) &&
	       prepare_s0(lt) && prepare_s1(lt);
}

void lt_start_bte(struct lt768x *lt)
{
	struct lt_bte *bte = &lt->bte;
	u64 ns;

	if (!prepare(lt))
		return;
	sim_trace(&lt->chip, "BTE %02X, %ux%u", lt->reg[BLT_CTRL1], bte->width, bte->height);
	ns = lt_engine_ns(lt, bte->width * bte->height);
	/* A hung engine still swallows its data: the host cannot know any better. */
	bte->hungry = bte->op->source == FROM_HOST;
	if (!lt_begin_task(lt, LT_TASK_BTE, bte->op->fault))
		return;
	if (bte->hungry) {
		lt->chip.stats.engine_ops++;
		lt->chip.stats.engine_ns += ns;
		return;
	}
	for (u32 y = 0; y < bte->height; y++) {
		run_row(lt, y);
		note_row(lt, y, lt->chip.now + ns);
	}
	lt_run_task(lt, ns);
}

/* The engine works on host data as it arrives, and may lag behind it. */
static void consumed(struct lt768x *lt, u32 pixels)
{
	struct lt_engine *engine = &lt->engine;
	struct lt_bte *bte = &lt->bte;
	u64 now = lt->chip.now;

	engine->work_until = max(engine->work_until, now) + pixels * bte->pixel_ps / 1000;
	note_row(lt, bte->y, engine->work_until);
	bte->x += pixels;
	if (bte->x < bte->width)
		return;
	bte->x = 0;
	if (++bte->y < bte->height)
		return;
	bte->hungry = false;
	sim_occupy_link(&lt->chip, now, engine->work_until - now);
	lt_set_timer(lt, LT_TIMER_ENGINE, engine->work_until);
}

/* Each row starts in a new word, at the bit that 91h names (7.6.7). */
static void feed_bits(struct lt768x *lt, u32 word, u32 bits)
{
	struct lt_bte *bte = &lt->bte;
	u32 x = bte->x, y = bte->y, first = x ? bits - 1 : bte->code;
	u32 count = min(first + 1, bte->width - x);

	for (u32 i = 0; i < count; i++)
		put(lt, x + i, y, word >> (first - i) & 1);
	consumed(lt, count);
}

static void feed_byte(struct lt768x *lt, u8 byte)
{
	struct lt_bte *bte = &lt->bte;

	bte->pixel = bte->have ? bte->pixel | byte << 8 * bte->have : byte;
	if (++bte->have < bte->s0.bytes)
		return;
	bte->have = 0;
	put(lt, bte->x, bte->y, bte->pixel);
	consumed(lt, 1);
}

static bool fifo_takes(struct lt768x *lt, u32 bytes)
{
	u32 rate = lt_option(lt, LT_WRITE_BYTES_PER_SECOND);
	u32 ns = rate ? (u32)SIM_SECOND / rate : 0;

	if (lt_option(lt, LT_EXPAND_OVERRUNS) && expands(&lt->bte))
		ns = max(ns, 8 * lt->bte.pixel_ps / 1000);
	while (ns && bytes--)
		if (!lt_fifo_put(lt, ns))
			return false;
	return true;
}

void lt_feed_bte(struct lt768x *lt, u16 data, bool wide)
{
	struct lt_bte *bte = &lt->bte;

	/* A lost byte leaves the engine waiting for more. */
	if (lt->engine.hung || !fifo_takes(lt, wide ? 2 : 1))
		return;
	if (expands(bte)) {
		feed_bits(lt, data, wide ? 16 : 8);
		return;
	}
	feed_byte(lt, data);
	if (wide && bte->hungry && (bte->x || bte->have || !lt_option(lt, LT_BTE_ROWS_PAD_WORDS)))
		feed_byte(lt, data >> 8);
}
