// SPDX-License-Identifier: GPL-2.0
/* The block transfer engine (manual, section 6.6). */
#include "../common/raster.h"
#include "chip.h"

#define ROP_COPY	0xc

enum op {
	OP_WRITE, OP_READ, OP_MOVE, OP_MOVE_BACK, OP_KEYED_WRITE, OP_KEYED_MOVE,
	OP_PATTERN, OP_KEYED_PATTERN, OP_EXPAND, OP_KEYED_EXPAND,
	OP_RAM_EXPAND, OP_KEYED_RAM_EXPAND, OP_FILL,
};

#define HOST_OPS	(BIT(OP_WRITE) | BIT(OP_READ) | BIT(OP_KEYED_WRITE) | HOST_EXPANSIONS)
#define HOST_EXPANSIONS	(BIT(OP_EXPAND) | BIT(OP_KEYED_EXPAND))
#define RAM_EXPANSIONS	(BIT(OP_RAM_EXPAND) | BIT(OP_KEYED_RAM_EXPAND))
#define RAM_SOURCES	(BIT(OP_READ) | BIT(OP_MOVE) | BIT(OP_MOVE_BACK) | BIT(OP_KEYED_MOVE))
#define KEYED_OPS	(BIT(OP_KEYED_WRITE) | BIT(OP_KEYED_MOVE) | BIT(OP_KEYED_PATTERN))

struct place {
	unsigned int layer;
	int x, y;
};

static enum op op_of(const struct ra8875 *ra)
{
	return ra->reg[R_BTE_OP] & 15;
}

static bool op_in(const struct ra8875 *ra, u32 set)
{
	return BIT(op_of(ra)) & set;
}

/* The raster operation, or an expansion's first bit. */
static unsigned int rop_of(const struct ra8875 *ra)
{
	return ra->reg[R_BTE_OP] >> 4;
}

static int block_width(const struct ra8875 *ra)
{
	return max(ra_word(ra, R_BTE_SIZE), 1);
}

/* Where pixel @n lies, in a block @width wide. A backward move counts from the far corner. */
static struct place place_in(const struct ra8875 *ra, u8 reg, int width, int n)
{
	u8 linear = reg == R_BTE_SOURCE ? BTE_LINEAR_SOURCE : BTE_LINEAR_TARGET;
	struct ra_point start = ra_point(ra, reg);
	struct place at = { !!(start.y & BTE_Y_LAYER_2), start.x, start.y & ~BTE_Y_LAYER_2 };

	if (op_of(ra) == OP_MOVE_BACK)
		n = -n;
	if (ra->reg[R_BTE] & linear) {
		n += at.y * ra_width(ra) + at.x;
		at.x = n % ra_width(ra);
		at.y = n / ra_width(ra);
	} else {
		at.x += n % width;
		at.y += n / width;
	}
	return at;
}

static struct place place_of(const struct ra8875 *ra, u8 reg, int n)
{
	return place_in(ra, reg, block_width(ra), n);
}

static void put(struct ra8875 *ra, u32 n, unsigned int rop, u16 pixel)
{
	struct place at = place_of(ra, R_BTE_TARGET, n);
	struct ra_window clip = ra_window(ra, R_WINDOW);

	if (!ra->bte.valid || (ra_option(ra, RA_BTE_CLIPPED) && !ra_inside(&clip, at.x, at.y)))
		return;
	if (rop != ROP_COPY)
		pixel = raster_op(rop, pixel, ra_load(ra, at.layer, at.x, at.y));
	ra_store(ra, at.layer, at.x, at.y, pixel);
}

/* The key is the foreground colour, and a keyed move applies the ROP, despite the manual. */
static void put_source(struct ra8875 *ra, u32 n, u16 pixel)
{
	unsigned int rop = rop_of(ra);

	if (op_in(ra, KEYED_OPS)) {
		if (pixel == ra_colour(ra, R_FOREGROUND))
			return;
		if (op_of(ra) != OP_KEYED_MOVE && !ra_option(ra, RA_KEYED_ROP))
			rop = ROP_COPY;
	}
	put(ra, n, rop, pixel);
}

static void put_bit(struct ra8875 *ra, u32 n, bool set, bool keyed)
{
	if (set || !keyed)
		put(ra, n, ROP_COPY, ra_colour(ra, set ? R_FOREGROUND : R_BACKGROUND));
}

static u16 get_source(struct ra8875 *ra, u32 n)
{
	struct place at = place_of(ra, R_BTE_SOURCE, n);

	return ra_load(ra, at.layer, at.x, at.y);
}

static u16 get_pattern(struct ra8875 *ra, u32 n)
{
	struct place at = place_of(ra, R_BTE_TARGET, n);
	unsigned int side;
	const u16 *tile = ra_pattern(ra, &side);

	if (!ra_option(ra, RA_PATTERN_FROM_ORIGIN)) {
		at.x = n % block_width(ra);
		at.y = n / block_width(ra);
	}
	return tile[at.y % side * side + at.x % side] & GENMASK(8 * ra_depth(ra) - 1, 0);
}

/* On silicon the two opcodes are swapped, a linear source skips words, and 8 bpp fails. */
static void expand_from_ram(struct ra8875 *ra, u32 n)
{
	bool works = ra_option(ra, RA_RAM_EXPANSION_WORKS);
	int width = block_width(ra), bits = 8 * ra_depth(ra);
	int skipped = bits - 1 - (rop_of(ra) & (bits - 1));
	int words = DIV_ROUND_UP(width + skipped, bits), bit = n % width + skipped;
	int word = n / width * words + bit / bits;
	struct place at;
	u16 data;

	if (!works && ra->reg[R_BTE] & BTE_LINEAR_SOURCE)
		word *= 2;
	at = place_in(ra, R_BTE_SOURCE, words, word);
	data = works || bits == 16 ? ra_load(ra, at.layer, at.x, at.y) : ra_random(ra);
	put_bit(ra, n, data >> (bits - 1 - bit % bits) & 1,
		(op_of(ra) == OP_KEYED_RAM_EXPAND) == works);
}

static void run_pixel(struct ra8875 *ra, u32 n)
{
	if (op_of(ra) == OP_FILL)
		put(ra, n, ROP_COPY, ra_colour(ra, R_FOREGROUND));
	else if (op_in(ra, RAM_SOURCES))
		put_source(ra, n, get_source(ra, n));
	else if (op_in(ra, RAM_EXPANSIONS))
		expand_from_ram(ra, n);
	else
		put_source(ra, n, get_pattern(ra, n));
}

static void finish(struct ra8875 *ra)
{
	struct ra_bte *bte = &ra->bte;

	for (; bte->valid && bte->done < bte->total; bte->done++)
		run_pixel(ra, bte->done);
	ra->reg[R_IRQ_FLAGS] |= FLAG_BTE_DONE;
}

static bool block_fits(const struct ra8875 *ra, u8 reg)
{
	struct ra_window panel = { .to = { ra_width(ra) - 1, ra_rows(ra) - 1 } };
	struct place first = place_of(ra, reg, 0), last = place_of(ra, reg, ra->bte.total - 1);

	return ra_inside(&panel, first.x, first.y) && ra_inside(&panel, last.x, last.y);
}

static const char *objection(const struct ra8875 *ra)
{
	bool reads = op_in(ra, RAM_SOURCES | RAM_EXPANSIONS), writes = op_of(ra) != OP_READ;
	bool narrow = op_in(ra, HOST_EXPANSIONS) ? ra->link.bus != RA_BUS_16 : ra_depth(ra) == 1;

	if (op_of(ra) > OP_FILL)
		return "51h: reserved operation";
	if (ra->reg[R_WRITE_MODE] & WRITE_TEXT)
		return "50h: the BTE needs graphic mode";
	if (op_in(ra, HOST_EXPANSIONS | RAM_EXPANSIONS) && narrow && rop_of(ra) > 7)
		return "51h: the first bit lies beyond a byte";
	if (((reads && place_of(ra, R_BTE_SOURCE, 0).layer) ||
	     (writes && place_of(ra, R_BTE_TARGET, 0).layer)) && !ra_has_layer_2(ra))
		return "50h: there is no layer 2";
	if (op_in(ra, RAM_SOURCES) && !block_fits(ra, R_BTE_SOURCE))
		return "54h: the source lies outside the panel";
	if (writes && !block_fits(ra, R_BTE_TARGET))
		return "58h: the destination lies outside the panel";
	return NULL;
}

void ra_start_bte(struct ra8875 *ra)
{
	struct ra_point size = ra_point(ra, R_BTE_SIZE);
	struct ra_bte *bte = &ra->bte;
	enum ra_fault fault = RA_WORKS;
	const char *refusal;

	*bte = (struct ra_bte){ .total = size.x * size.y };
	refusal = bte->total ? objection(ra) : "5Ch: a size of zero";
	bte->valid = !refusal;
	if (refusal)
		ra_violation(ra, "%s", refusal);
	else
		fault = ra_option(ra, RA_FAULT_WRITE + op_of(ra));

	ra_start_job(ra, RA_JOB_BTE, bte->total ? fault : RA_HANGS,
		     op_in(ra, HOST_OPS) ? SIM_NEVER : ra_pixel_time(ra, bte->total), finish);
	if (op_in(ra, HOST_OPS))
		ra_bte_ready(ra);
}

bool ra_bte_takes_data(const struct ra8875 *ra)
{
	return ra->job == RA_JOB_BTE && op_in(ra, HOST_OPS) &&
	       (ra->bte.done < ra->bte.total || ra->port.has_half);
}

void ra_bte_ready(struct ra8875 *ra)
{
	ra->reg[R_IRQ_FLAGS] |= FLAG_DATA;
}

static bool begin_item(struct ra8875 *ra, bool read)
{
	const char *fault = NULL;

	if (read != (op_of(ra) == OP_READ))
		fault = "02h: data in the wrong direction for the BTE";
	else if (ra->chip.now < ra->bte.ready_at)
		fault = "02h: data before the BTE was ready for it";
	if (fault && !ra->port.complained)
		ra_violation(ra, "%s", fault);
	ra->port.complained |= !!fault;
	return !fault;
}

/* The engine works through what it was given at its own pace, however fast that came. */
static void end_item(struct ra8875 *ra, u32 done_before)
{
	struct sim_chip *chip = &ra->chip;
	struct ra_bte *bte = &ra->bte;
	u64 ns = ra_pixel_time(ra, bte->done - done_before);

	if (ra_option(ra, RA_FEED_NS)) {
		bte->ready_at = chip->now + ra_option(ra, RA_FEED_NS);
		ra_set_timer(ra, RA_TIMER_FEED, bte->ready_at);
	} else {
		ra_bte_ready(ra);
	}
	if (ra->fault == RA_HANGS)
		return;
	bte->finish_at = max(bte->finish_at, chip->now) + ns;
	chip->stats.engine_ns += ns;
	sim_occupy_link(chip, chip->now, bte->finish_at - chip->now);
	if (!ra_bte_takes_data(ra))
		ra_set_timer(ra, RA_TIMER_JOB, bte->finish_at);
}

static void take_pixel(struct ra8875 *ra, u16 pixel)
{
	if (ra->bte.done < ra->bte.total)
		put_source(ra, ra->bte.done++, pixel);
}

/* Each row starts with a new item, at the bit that 51h names. */
static void take_bits(struct ra8875 *ra, u16 data)
{
	struct ra_bte *bte = &ra->bte;
	int top = ra->link.bus == RA_BUS_16 ? 15 : 7;
	int bit = bte->done % block_width(ra) ? top : (int)rop_of(ra) & top;

	do {
		put_bit(ra, bte->done++, data >> bit & 1, op_of(ra) == OP_KEYED_EXPAND);
	} while (bit-- && bte->done % block_width(ra));
}

void ra_bte_write(struct ra8875 *ra, u16 data)
{
	u32 done = ra->bte.done;

	if (!begin_item(ra, false))
		return;
	if (op_in(ra, HOST_EXPANSIONS))
		take_bits(ra, data);
	else
		ra_take_pixels(ra, data, take_pixel);
	end_item(ra, done);
}

static u16 give_pixel(struct ra8875 *ra)
{
	u32 n = ra->bte.done;

	ra->bte.done = min(n + 1, ra->bte.total);
	if (!ra->bte.valid || ra->fault == RA_DRAWS_NOTHING)
		return 0;
	return ra_spoil(ra, get_source(ra, n));
}

u16 ra_bte_read(struct ra8875 *ra)
{
	u32 done = ra->bte.done;
	u16 data;

	if (!begin_item(ra, true))
		return 0;
	data = ra_give_pixels(ra, give_pixel);
	end_item(ra, done);
	return data;
}
