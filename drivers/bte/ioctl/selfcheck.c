// SPDX-License-Identifier: GPL-2.0
/*
 * The self-check of the ops that only the ioctls use. Each is run once on a patch
 * of noise and read back. Where the documents allow several readings, each is
 * tried until the pixels are right. An op that fails is left out of GET_INFO.
 */

#include <linux/prandom.h>
#include <linux/slab.h>
#include <linux/unaligned.h>

#include "ioctl.h"

#define BTE_PATCH_WIDTH		20
#define BTE_PATCH_HEIGHT	17
#define BTE_PATCH_BYTES		(BTE_PATCH_WIDTH * BTE_PATCH_HEIGHT * 2)
#define BTE_TILE_SIZE		8
#define BTE_TRIAL_ALPHA		9
/* Tells the sources apart, unlike a symmetric one. */
#define BTE_TRIAL_ROP		0x4
/* Of 255. Alpha has few levels, and the documents differ on them and on rounding. */
#define BTE_BLEND_TOLERANCE	40

/**
 * struct bte_trial - How an op is tried, in a rectangle at 3, 1
 * @width: Of that.
 * @height: Likewise.
 * @rows: Of the patch, with the sources below the rectangle.
 * @quirks: The BTE_QUIRK_* bits that it settles.
 * @shape: All three points must come out in the colour.
 */
struct bte_trial {
	u8 width;
	u8 height;
	u8 rows;
	u8 quirks;
	struct bte_shape shape;
};

static const struct bte_trial bte_trials[BTE_OP_COUNT] = {
	[BTE_OP_COPY_KEYED] = { 13, 2, 6 },
	[BTE_OP_COMBINE] = { 13, 2, 7 },
	[BTE_OP_UPLOAD_ROP] = { 13, 2, 4 },
	[BTE_OP_UPLOAD_KEYED] = { 13, 2, 4 },
	[BTE_OP_UPLOAD_BLEND] = { 13, 2, 4 },
	[BTE_OP_PATTERN] = { 13, 9, 11, BTE_QUIRK_TILES_ON_GRID },
	[BTE_OP_PATTERN_KEYED] = { 13, 9, 11, BTE_QUIRK_TILES_ON_GRID },
	[BTE_OP_EXPAND_RAM] = { 13, 2, 6 },
	[BTE_OP_EXPAND_RAM_TRANSPARENT] = { 13, 2, 6 },
	[BTE_OP_BLEND] = { 13, 2, 7 },
	[BTE_OP_BLEND_ARGB] = { 13, 2, 7, BTE_QUIRK_ARGB_INVERTED },
	[BTE_OP_BLEND_INDEXED] = { 13, 2, 7,
				   BTE_QUIRK_INDEXED_INVERTED | BTE_QUIRK_PALETTE_RED_FIRST },
	[BTE_OP_LINE] = { 9, 3, 5, .shape = { { { 3, 1 }, { 11, 3 }, { 7, 2 } } } },
	[BTE_OP_TRIANGLE] = { 9, 5, 7, .shape = { { { 3, 1 }, { 11, 3 }, { 5, 5 } } } },
	[BTE_OP_RECTANGLE] = { 9, 3, 5, .shape = { { { 3, 1 }, { 11, 3 }, { 11, 1 } } } },
	[BTE_OP_ROUNDED_RECTANGLE] = { 9, 7, 9, .shape = {
		{ { 3, 1 }, { 11, 7 }, { 7, 4 } }, { 2, 2 }, .filled = true } },
	[BTE_OP_ELLIPSE] = { 9, 5, 7, .shape = {
		{ { 7, 3 }, { 11, 3 }, { 7, 1 } }, { 4, 2 }, .filled = true } },
	[BTE_OP_ARC] = { 9, 5, 7, .shape = {
		{ { 3, 5 }, { 11, 5 }, { 3, 1 } }, { 8, 4 }, BTE_TOP_RIGHT, true } },
	[BTE_OP_TEXT] = { 16, 16, 17 },
	[BTE_OP_GLYPHS] = { 16, 16, 17 },
};

/**
 * struct bte_accel_check - The check in progress
 * @bte: The device.
 * @random: For data that no fault gets right by chance.
 * @patch: Where it runs.
 * @settled: The BTE_QUIRK_* bits that a trial has decided.
 * @op: What is being tried.
 * @data: Its host data.
 * @before: The patch as it was uploaded.
 * @found: What was read back.
 */
struct bte_accel_check {
	struct bte_device *bte;
	struct rnd_state random;
	struct bte_pos patch;
	unsigned int settled;
	struct bte_op op;
	u16 data[BTE_TILE_SIZE * BTE_TILE_SIZE];
	u8 before[BTE_PATCH_BYTES];
	u8 found[BTE_PATCH_BYTES];
};

static u32 bte_load_pixel(const void *pixels, unsigned int index, unsigned int cpp)
{
	return cpp == 1 ? ((const u8 *)pixels)[index] : get_unaligned_le16(pixels + 2 * index);
}

/* A source may see the rows of the patch at another depth. */
static u32 bte_pixel_before(const struct bte_accel_check *check, struct bte_pos pos, int x, int y)
{
	return bte_load_pixel(check->before + (pos.y + y) * BTE_PATCH_WIDTH * check->patch.cpp,
			      pos.x + x, pos.cpp);
}

static u32 bte_source_pixel(const struct bte_accel_check *check, int x, int y)
{
	const struct bte_op *op = &check->op;
	struct bte_pos bytes = op->src;

	switch (op->type) {
	case BTE_OP_UPLOAD_ROP ... BTE_OP_UPLOAD_BLEND:
		return bte_load_pixel(op->data, y * op->width + x, op->dst.cpp);
	case BTE_OP_PATTERN ... BTE_OP_PATTERN_KEYED:
		return bte_load_pixel(op->data,
				      y % BTE_TILE_SIZE * BTE_TILE_SIZE + x % BTE_TILE_SIZE,
				      op->dst.cpp);
	case BTE_OP_EXPAND_RAM ... BTE_OP_EXPAND_RAM_TRANSPARENT:
		x += bytes.x;
		bytes.x = 0;
		return bte_pixel_before(check, bytes, x / 8, y) & 0x80 >> x % 8;
	case BTE_OP_GLYPHS:
		return op->data[x / 8 * op->text.height + y] & 0x80 >> x % 8;
	default:
		return bte_pixel_before(check, op->src, x, y);
	}
}

static bool bte_blend_is_right(const struct bte_accel_check *check, u32 source, u32 under,
			       u32 found)
{
	unsigned int quirks = check->bte->accel->quirks, cpp = check->patch.cpp, alpha;
	enum bte_op_type type = check->op.type;

	if (type == BTE_OP_BLEND_ARGB) {
		alpha = (source >> 12 ^ (quirks & BTE_QUIRK_ARGB_INVERTED ? 15 : 0)) * 17;
		source = bte_unpack_4444(source);
	} else if (type == BTE_OP_BLEND_INDEXED) {
		alpha = (source >> 6 ^ (quirks & BTE_QUIRK_INDEXED_INVERTED ? 3 : 0)) * 85;
		source = bte_unpack_4444(check->data[source % DRM_BTE_PALETTE_SIZE]);
	} else {
		alpha = check->op.alpha * 255 / BTE_ALPHA_OPAQUE;
		source = bte_unpack(source, cpp);
	}

	under = bte_unpack(under, cpp);
	found = bte_unpack(found, cpp);
	for (int shift = 0; shift < 24; shift += 8) {
		int mix = ((u8)(source >> shift) * alpha +
			   (u8)(under >> shift) * (255 - alpha)) / 255;

		if (abs(mix - (u8)(found >> shift)) > BTE_BLEND_TOLERANCE)
			return false;
	}
	return true;
}

static bool bte_shape_is_right(const struct bte_op *op, int x, int y, u32 old, u32 found)
{
	/* The first two points of a rounded rectangle are the corners that it lacks. */
	for (int i = op->type == BTE_OP_ROUNDED_RECTANGLE ? 2 : 0; i < 3; i++)
		if (op->shape.points[i].x == op->dst.x + x &&
		    op->shape.points[i].y == op->dst.y + y)
			return found == op->color;
	return found == old || found == op->color;
}

static bool bte_pixel_is_right(const struct bte_accel_check *check, int x, int y, u32 found)
{
	const struct bte_op *op = &check->op;
	u32 old = bte_pixel_before(check, op->dst, x, y), source;

	if (x < 0 || x >= op->width || y < 0 || y >= op->height)
		return found == old;
	if (op->type >= BTE_OP_LINE && op->type <= BTE_OP_ARC)
		return bte_shape_is_right(op, x, y, old, found);
	/* A space, and a letter. */
	if (op->type == BTE_OP_TEXT)
		return found == op->background || (x >= op->width / 2 && found == op->color);

	source = bte_source_pixel(check, x, y);
	switch (op->type) {
	case BTE_OP_COPY_KEYED:
	case BTE_OP_UPLOAD_KEYED:
	case BTE_OP_PATTERN_KEYED:
		return found == (source == op->background ? old : source);
	case BTE_OP_COMBINE:
	case BTE_OP_UPLOAD_ROP:
	case BTE_OP_PATTERN:
		return found == (source & ~bte_pixel_before(check, op->src2, x, y));
	case BTE_OP_EXPAND_RAM:
	case BTE_OP_GLYPHS:
		return found == (source ? op->color : op->background);
	case BTE_OP_EXPAND_RAM_TRANSPARENT:
		return found == (source ? op->color : old);
	default:
		return bte_blend_is_right(check, source, bte_pixel_before(check, op->src2, x, y),
					  found);
	}
}

static void bte_prepare_op(struct bte_accel_check *check, enum bte_op_type type)
{
	const struct bte_trial *trial = &bte_trials[type];
	u32 mask = GENMASK(8 * check->patch.cpp - 1, 0);
	struct bte_op *op = &check->op;

	*op = (struct bte_op) {
		.type = type,
		.dst = bte_pos_add(check->patch, 3, 1),
		.src = bte_pos_add(check->patch, 2, 4),
		.src2 = bte_pos_add(check->patch, 3, 1),
		.width = trial->width,
		.height = trial->height,
		.limit = { BTE_PATCH_WIDTH, BTE_PATCH_HEIGHT },
		.rop = BTE_TRIAL_ROP,
		.color = prandom_u32_state(&check->random) & mask,
		.data = (const u8 *)check->data,
		.shape = trial->shape,
	};
	op->background = op->color ^ mask;

	if (type == BTE_OP_COMBINE || (type >= BTE_OP_BLEND && type <= BTE_OP_BLEND_INDEXED))
		op->src2 = bte_pos_add(check->patch, 6, 5);
	if (type == BTE_OP_UPLOAD_BLEND || type == BTE_OP_BLEND)
		op->alpha = BTE_TRIAL_ALPHA;

	switch (type) {
	case BTE_OP_UPLOAD_ROP ... BTE_OP_UPLOAD_BLEND:
		op->data_pitch = op->width * op->dst.cpp;
		break;
	case BTE_OP_PATTERN ... BTE_OP_PATTERN_KEYED:
		op->src = check->patch;
		op->pattern_size = BTE_TILE_SIZE;
		break;
	case BTE_OP_BLEND_INDEXED:
		for (int i = 0; i < DRM_BTE_PALETTE_SIZE; i++)
			check->data[i] &= 0xfff;
		fallthrough;
	case BTE_OP_EXPAND_RAM ... BTE_OP_EXPAND_RAM_TRANSPARENT:
		op->src.pitch *= op->src.cpp;
		op->src.cpp = 1;
		break;
	case BTE_OP_TEXT ... BTE_OP_GLYPHS:
		check->data[0] = ' ';
		check->data[1] = 'W';
		op->text = (struct bte_text) {
			.font = type == BTE_OP_TEXT ? DRM_BTE_FONT_8859_1 : DRM_BTE_FONT_USER,
			.length = 2, .height = 16, .scale_x = 1, .scale_y = 1,
		};
		break;
	default:
		break;
	}

	if (type == BTE_OP_COPY_KEYED || type == BTE_OP_UPLOAD_KEYED ||
	    type == BTE_OP_PATTERN_KEYED)
		op->background = bte_source_pixel(check, 5, 1);
}

static int bte_move_rows(struct bte_accel_check *check, enum bte_op_type type, u8 *pixels, u16 rows)
{
	return bte_selfcheck_move(check->bte, type, check->patch, pixels, BTE_PATCH_WIDTH, rows);
}

/* Returns -EILSEQ if the op reads back wrong. */
static int bte_try(struct bte_accel_check *check, enum bte_op_type type)
{
	unsigned int rows = min(bte_trials[type].height + 2, BTE_PATCH_HEIGHT);
	const struct bte_op *op = &check->op;
	int ret;

	prandom_bytes_state(&check->random, check->before, sizeof(check->before));
	prandom_bytes_state(&check->random, check->data, sizeof(check->data));
	bte_prepare_op(check, type);

	ret = bte_move_rows(check, BTE_OP_UPLOAD, check->before, bte_trials[type].rows);
	ret = ret ?: bte_accel_draw(check->bte, op);
	ret = ret ?: bte_move_rows(check, BTE_OP_READ, check->found, rows);

	for (int i = 0; i < rows * BTE_PATCH_WIDTH && !ret; i++)
		if (!bte_pixel_is_right(check, i % BTE_PATCH_WIDTH - op->dst.x,
					i / BTE_PATCH_WIDTH - op->dst.y,
					bte_load_pixel(check->found, i, check->patch.cpp)))
			ret = -EILSEQ;
	return ret;
}

/* Leaves the quirks with which the op works, or those that were there. */
static int bte_try_quirks(void *context, enum bte_op_type type)
{
	struct bte_accel_check *check = context;
	unsigned int open = bte_trials[type].quirks & ~check->settled;
	struct bte_accel *accel = check->bte->accel;
	unsigned int known = accel->quirks, guess = 0;
	int ret;

	do {
		accel->quirks = known | guess;
		ret = bte_try(check, type);
		/* The next subset. */
		guess = (guess - open) & open;
	} while (ret == -EILSEQ && guess);

	if (ret)
		accel->quirks = known;
	return ret;
}

static int bte_try_all(struct bte_accel_check *check)
{
	struct bte_device *bte = check->bte;

	for (int type = BTE_OP_FIRST_ACCEL; type < BTE_OP_COUNT; type++) {
		const struct bte_trial *trial = &bte_trials[type];
		int ret;

		/* Shapes are known from silicon, but so are hangs that need a reset line. */
		if (!trial->width || !(bte->caps.ops & BIT(type)) ||
		    (trial->shape.points[0].x && !bte->reset_gpio))
			continue;

		ret = bte_verdict_try(bte, type, bte_try_quirks, check);
		if (!ret)
			check->settled |= trial->quirks;
		ret = bte_verdict_judge(bte, type, ret);
		if (ret)
			return dev_err_probe(bte->drm.dev, ret,
					     "lost contact during the self-check\n");
	}
	return 0;
}

/* After bte_selfcheck(), which has measured the engine and weeded out what is unproven. */
int bte_accel_selfcheck(struct bte_device *bte)
{
	u32 *pixel_ps = bte->costs.pixel_ps;
	struct bte_accel_check *check;
	int ret;

	for (int type = BTE_OP_FIRST_ACCEL; type < BTE_OP_COUNT; type++)
		if (!pixel_ps[type])
			pixel_ps[type] = max3(pixel_ps[BTE_OP_FILL], pixel_ps[BTE_OP_COPY], 1U);

	if (!(bte->caps.ops & BIT(BTE_OP_READ))) {
		/* Nobody knows which end of its alpha is opaque. */
		bte->caps.ops &= ~(BIT(BTE_OP_BLEND_ARGB) | BIT(BTE_OP_BLEND_INDEXED));
		return 0;
	}

	check = kzalloc(sizeof(*check), GFP_KERNEL);
	if (!check)
		return -ENOMEM;

	check->bte = bte;
	check->patch = bte->home;
	if (!bte->caps.layer_size)
		check->patch.cpp = 2;
	prandom_seed_state(&check->random, 1);
	ret = bte_try_all(check);
	kfree(check);
	return ret;
}
