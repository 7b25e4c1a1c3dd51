// SPDX-License-Identifier: GPL-2.0
/*
 * Finds out which ops work on the chip at hand, and how fast. At probe, with the
 * panel still off, each of the planner's ops is run in a corner of the screen,
 * read back and timed. One that draws wrongly or hangs is given up: a wrong guess
 * about silicon costs speed, not the picture.
 */

#include <linux/delay.h>
#include <linux/moduleparam.h>
#include <linux/prandom.h>
#include <linux/slab.h>

#include "bte_core.h"

static bool unproven_ops;
module_param(unproven_ops, bool, 0644);
MODULE_PARM_DESC(unproven_ops, "At probe, keep ops not seen on silicon even without read-back or a reset line (default: off)");

#define BTE_PATCH_WIDTH		40
#define BTE_PATCH_HEIGHT	6
#define BTE_PATCH_BYTES		(BTE_PATCH_WIDTH * BTE_PATCH_HEIGHT * 3)
#define BTE_BITMAP_BYTES	160
#define BTE_TIMED_WIDTH		256
#define BTE_TIMED_HEIGHT	100
#define BTE_TIMED_BITMAP_NS	(25 * (u32)NSEC_PER_MSEC)
#define BTE_TIMED_POLL_US	10
#define BTE_TIMED_LIMIT_MS	3000

/* Where in the patch an op is tried. A copy comes from @src_x, @src_y. */
struct bte_trial {
	u8 x, y, width, height, src_x, src_y;
};

/* Odd places and widths, whole and broken bytes of bitmap, copies each way, and one row. */
static const struct bte_trial bte_trials[] = {
	{ 21, 1, 16, 2, 2, 3 },
	{ 3, 1, 21, 4, 4, 2 },
	{ 6, 2, 5, 3, 5, 1 },
	{ 9, 4, 2, 1, 30, 0 },
};

/**
 * struct bte_selfcheck - The check in progress
 * @bte: The device.
 * @random: For pixels and bitmaps that no fault gets right by chance.
 * @before: The patch as it was uploaded.
 * @expected: What the op should make of that.
 * @found: What was read back.
 * @bits: A row of a bitmap for timing, or the rows of one for a trial.
 */
struct bte_selfcheck {
	struct bte_device *bte;
	struct rnd_state random;
	u8 before[BTE_PATCH_BYTES];
	u8 expected[BTE_PATCH_BYTES];
	u8 found[BTE_PATCH_BYTES];
	u8 bits[BTE_BITMAP_BYTES];
};

/* Upload or read @rows of a patch, whose pixels have no gap between rows. */
int bte_selfcheck_move(struct bte_device *bte, enum bte_op_type type, struct bte_pos patch,
		       u8 *pixels, u16 width, u16 rows)
{
	return bte_draw(bte, &(struct bte_op) {
		.type = type,
		.dst = patch,
		.width = width,
		.height = rows,
		.buffer = pixels,
		.data_pitch = width * patch.cpp,
	});
}

static int bte_move_patch(struct bte_device *bte, enum bte_op_type type, u8 *pixels)
{
	return bte_selfcheck_move(bte, type, bte->home, pixels, BTE_PATCH_WIDTH, BTE_PATCH_HEIGHT);
}

static struct bte_op bte_trial_op(struct bte_selfcheck *check, enum bte_op_type type,
				  const struct bte_trial *trial)
{
	struct bte_device *bte = check->bte;
	u32 mask = GENMASK(8 * bte->cpp - 1, 0), color = prandom_u32_state(&check->random) & mask;

	prandom_bytes_state(&check->random, check->bits, sizeof(check->bits));
	return (struct bte_op) {
		.type = type,
		.dst = bte_pos_add(bte->home, trial->x, trial->y),
		.src = bte_pos_add(bte->home, trial->src_x, trial->src_y),
		.width = trial->width,
		.height = trial->height,
		.rop = BTE_ROP_COPY,
		.color = color,
		.background = color ^ mask,
		.data = check->bits,
		.data_pitch = DIV_ROUND_UP(trial->width, 8),
	};
}

static void bte_expect_pixel(struct bte_selfcheck *check, const struct bte_op *op, int x, int y)
{
	size_t to = ((op->dst.y + y) * BTE_PATCH_WIDTH + op->dst.x + x) * op->dst.cpp;
	size_t from = ((op->src.y + y) * BTE_PATCH_WIDTH + op->src.x + x) * op->dst.cpp;
	bool set = op->type == BTE_OP_FILL || op->data[y * op->data_pitch + x / 8] & 0x80 >> x % 8;
	__le32 color = cpu_to_le32(set ? op->color : op->background);

	if (op->type == BTE_OP_COPY)
		memcpy(check->expected + to, check->before + from, op->dst.cpp);
	else if (set || op->type == BTE_OP_EXPAND)
		memcpy(check->expected + to, &color, op->dst.cpp);
}

/* Runs @op, if any, on a fresh patch. Returns -EILSEQ if that then reads back wrong. */
static int bte_try(struct bte_selfcheck *check, const struct bte_op *op)
{
	size_t bytes = BTE_PATCH_WIDTH * BTE_PATCH_HEIGHT * check->bte->cpp;
	struct bte_device *bte = check->bte;
	int ret;

	prandom_bytes_state(&check->random, check->before, bytes);
	memcpy(check->expected, check->before, bytes);
	ret = bte_move_patch(bte, BTE_OP_UPLOAD, check->before);

	if (op && !ret) {
		for (int i = 0; i < op->width * op->height; i++)
			bte_expect_pixel(check, op, i % op->width, i / op->width);
		ret = bte_draw(bte, op);
	}

	ret = ret ?: bte_move_patch(bte, BTE_OP_READ, check->found);
	return ret ?: memcmp(check->found, check->expected, bytes) ? -EILSEQ : 0;
}

/* Returns the nanoseconds from the last write until the engine is idle, or an error. */
static s64 bte_time_engine(struct bte_device *bte)
{
	struct bte_bus *bus = bte->bus;
	ktime_t start, now;

	bte_bus_lock(bus);
	bte_bus_flush(bus);
	start = ktime_get();
	now = start;
	while (bte_bus_status(bus) & bte->chip->busy_mask) {
		bte_bus_sleep(bus, BTE_TIMED_POLL_US);
		now = ktime_get();
		if (ktime_ms_delta(now, start) > BTE_TIMED_LIMIT_MS)
			bte_bus_fail(bus, -ETIMEDOUT);
	}
	bte_bus_unlock(bus);
	/* The engine stopped between the last two reads. Late is better, as it saves a poll. */
	return bte_finish(bte) ?: ktime_to_ns(now - start) + bus->round_trip_ns;
}

/*
 * A bitmap may come faster than the engine takes it, and it would then wait for
 * ever for what was lost. So an expansion is timed as large as any to come, or
 * as a slow bus allows. Its time is what remains after the last byte.
 */
static struct bte_op bte_timed_op(struct bte_selfcheck *check, enum bte_op_type type)
{
	struct bte_device *bte = check->bte;
	struct bte_op op = bte_trial_op(check, type, &(struct bte_trial){});

	if (type == BTE_OP_FILL || type == BTE_OP_COPY) {
		op.width = min_t(u32, BTE_TIMED_WIDTH, bte->timing.hactive);
		op.height = min_t(u32, BTE_TIMED_HEIGHT, bte->timing.vactive / 2);
		op.src.y = op.height;
	} else {
		op.width = min_t(u32, 8 * sizeof(check->bits), bte->timing.hactive);
		op.height = clamp_t(u32, BTE_TIMED_BITMAP_NS / bte->costs.byte_ns / (op.width / 8),
				    1, bte->timing.vactive);
	}
	return op;
}

/* The better of two runs, as the host may have been busy with something else. */
static int bte_time_op(struct bte_selfcheck *check, enum bte_op_type type)
{
	struct bte_op op = bte_timed_op(check, type);
	u32 *pixel_ps = &check->bte->costs.pixel_ps[type];
	s64 best_ns = S64_MAX;

	/* Nothing is to wait for the op but bte_time_engine(). */
	*pixel_ps = 0;
	for (int run = 0; run < 2; run++) {
		s64 ns = bte_draw(check->bte, &op) ?: bte_time_engine(check->bte);

		if (ns < 0)
			return ns;
		best_ns = min(best_ns, ns);
	}
	*pixel_ps = min_t(u64, div_u64(best_ns * 1000, op.width * op.height), U32_MAX);
	return 0;
}

static int bte_check_op(void *context, enum bte_op_type type)
{
	struct bte_selfcheck *check = context;
	int ret = 0;

	for (int i = 0; i < ARRAY_SIZE(bte_trials) && !ret; i++) {
		struct bte_op op = bte_trial_op(check, type, &bte_trials[i]);

		ret = bte_try(check, &op);
	}
	return ret ?: bte_time_op(check, type);
}

static int bte_check_ops(struct bte_selfcheck *check)
{
	static const enum bte_op_type types[] = { BTE_OP_FILL, BTE_OP_COPY, BTE_OP_EXPAND,
						  BTE_OP_EXPAND_TRANSPARENT };
	struct bte_device *bte = check->bte;

	for (int i = 0; i < ARRAY_SIZE(types); i++) {
		int ret;

		if (!(bte->caps.ops & BIT(types[i])))
			continue;

		ret = bte_verdict_try(bte, types[i], bte_check_op, check);
		ret = bte_verdict_judge(bte, types[i], ret);
		if (ret)
			return ret;
	}
	return 0;
}

static int bte_try_reading(void *check, enum bte_op_type type)
{
	return bte_try(check, NULL);
}

static int bte_check_read_back(struct bte_selfcheck *check)
{
	struct bte_device *bte = check->bte;
	int ret;

	if (bte->bus->write_only)
		bte->caps.ops &= ~BIT(BTE_OP_READ);
	if (!(bte->caps.ops & BIT(BTE_OP_READ)))
		return 0;

	ret = bte_verdict_try(bte, BTE_OP_READ, bte_try_reading, check);
	if (!ret) {
		bte->op_stats[BTE_OP_UPLOAD].verdict = "passed";
		bte->op_stats[BTE_OP_READ].verdict = "passed";
	}
	if (ret != -EILSEQ || bte->bus->link_failed)
		return ret;
	bte_give_up(bte, BTE_OP_READ, "does not return what was written (is the bus too fast?)");
	return 0;
}

static int bte_run_selfcheck(struct bte_selfcheck *check)
{
	struct bte_device *bte = check->bte;
	u32 untried = bte->caps.ops & bte->caps.unproven;
	bool readable;
	int ret;

	ret = bte_check_read_back(check);
	if (ret)
		return ret;

	readable = bte->caps.ops & BIT(BTE_OP_READ);
	if (untried && !unproven_ops && !(readable && bte->reset_gpio)) {
		bte->caps.ops &= ~untried;
		dev_info(bte->drm.dev, "with no %s, ops not seen on silicon need bte.unproven_ops=1\n",
			 readable ? "reset line" : "read-back");
	}
	return readable ? bte_check_ops(check) : 0;
}

/**
 * bte_selfcheck() - Settle &bte_device.caps and &bte_device.costs
 * @bte: The device, started and with its panel off.
 *
 * Return: 0, or an error that has been logged, if the chip cannot be reached.
 */
int bte_selfcheck(struct bte_device *bte)
{
	struct bte_selfcheck *check;
	int ret;

	check = kzalloc(sizeof(*check), GFP_KERNEL);
	if (!check)
		return -ENOMEM;

	check->bte = bte;
	prandom_seed_state(&check->random, 1);
	ret = bte_run_selfcheck(check);
	kfree(check);
	return ret ? dev_err_probe(bte->drm.dev, ret, "lost contact during the self-check\n") : 0;
}
