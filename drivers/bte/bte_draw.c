// SPDX-License-Identifier: GPL-2.0
/* Running ops on any chip: this file hides what an engine cannot do. */

#include <linux/delay.h>

#include "bte_core.h"

#define BTE_FILL_TILE_PIXELS	128

static struct bte_span bte_span(const struct bte_pos *pos, u32 width, u32 height)
{
	u32 start = pos->addr + (pos->y * pos->pitch + pos->x) * pos->cpp;

	return (struct bte_span){ start, start + ((height - 1) * pos->pitch + width) * pos->cpp };
}

/**
 * bte_retire() - Keep drawing off an image that a plane has just left
 * @bte: The device.
 * @plane: 0 for the primary, or an overlay's index plus one.
 * @old: What it showed.
 * @new: What it shows now.
 *
 * It is not known whether a new address takes effect at once or with the next
 * frame, so the old image may be on the panel until then.
 */
void bte_retire(struct bte_device *bte, unsigned int plane, const struct bte_window *old,
		const struct bte_window *new)
{
	struct bte_retired *retired = &bte->retired[plane];

	if (!bte->shown.on || !drm_rect_visible(&old->dst))
		return;

	*retired = (struct bte_retired) {
		.left = bte_span(&old->src, drm_rect_width(&old->dst), drm_rect_height(&old->dst)),
		.until = ktime_add_ns(ktime_get(), bte->vblank.period_ns),
	};
	if (drm_rect_visible(&new->dst))
		retired->shown = bte_span(&new->src, drm_rect_width(&new->dst),
					  drm_rect_height(&new->dst));
}

static void bte_spare_retired(struct bte_retired *retired, const struct bte_op *op)
{
	struct bte_span drawn = bte_span(&op->dst, op->width, op->height);
	s64 left_us;

	drawn.start = max(drawn.start, retired->left.start);
	drawn.end = min(drawn.end, retired->left.end);
	if (drawn.start >= drawn.end ||
	    (drawn.start >= retired->shown.start && drawn.end <= retired->shown.end))
		return;

	left_us = ktime_us_delta(retired->until, ktime_get());
	if (left_us > 0)
		usleep_range(left_us, left_us + 100);
	*retired = (struct bte_retired){};
}

/* The part of @op at @x, @y. Ops with host data are only cut between rows. */
struct bte_op bte_op_part(const struct bte_op *op, u32 x, u32 y, u32 width, u32 height)
{
	struct bte_op part = *op;

	part.dst = bte_pos_add(op->dst, x, y);
	part.src = bte_pos_add(op->src, x, y);
	part.src2 = bte_pos_add(op->src2, x, y);
	part.width = min(width, op->width - x);
	part.height = min(height, op->height - y);
	if (op->data)
		part.data += (size_t)y * op->data_pitch;
	return part;
}

/* Returns the number of rows that the back end has taken on. */
static unsigned int bte_start_op(struct bte_device *bte, const struct bte_op *op)
{
	struct bte_op_stats *stats = &bte->op_stats[op->type];
	u64 bytes_before = bte->bus->bytes;
	unsigned int rows;

	bte_text_cursor_hide(bte);
	if (op->type < BTE_OP_FIRST_ACCEL)
		rows = bte->chip->funcs->draw(bte, op);
	else
		rows = bte_accel_start(bte, op);

	stats->count++;
	stats->pixels += op->width * rows;
	stats->bytes += bte->bus->bytes - bytes_before;
	return rows;
}

/* No register can be read while the engine works, a touch screen's included. */
static unsigned int bte_slice_rows(struct bte_device *bte, const struct bte_op *op)
{
	bool expands = op->type == BTE_OP_EXPAND || op->type == BTE_OP_EXPAND_TRANSPARENT;
	u64 slice_ps = READ_ONCE(bte->slice_ns) * 1000ULL;
	u64 pixel_ps = bte->costs.pixel_ps[op->type];

	if (expands)
		pixel_ps += bte->costs.byte_ns * (1000 / BITS_PER_BYTE);
	else if (op->type >= BTE_OP_UPLOAD_ROP && op->type <= BTE_OP_UPLOAD_BLEND)
		pixel_ps += bte->costs.byte_ns * 1000ULL * op->dst.cpp;
	else if (op->type == BTE_OP_UPLOAD || op->type == BTE_OP_READ ||
		 op->type >= BTE_OP_FIRST_UNCUT)
		return op->height;

	if (!slice_ps || !pixel_ps)
		return op->height;
	return clamp_t(u64, div64_u64(slice_ps, pixel_ps * op->width), 1, op->height);
}

static int bte_run(struct bte_device *bte, const struct bte_op *op)
{
	bool bottom_first = op->type == BTE_OP_COPY && op->dst.y > op->src.y;
	unsigned int done = 0;
	int ret = 0;

	while (done < op->height && !ret) {
		unsigned int rows = min(bte_slice_rows(bte, op), op->height - done);
		unsigned int y = bottom_first ? op->height - done - rows : done;
		struct bte_op rest = bte_op_part(op, 0, y, op->width, rows);

		ret = bte_lock(bte);
		if (ret)
			break;
		done += bte_start_op(bte, &rest);
		/* Without a flush: the next op's status read joins this batch. */
		ret = bte->bus->error;
		bte_bus_unlock(bte->bus);
	}
	return ret;
}

static int bte_fill_with_pixels(struct bte_device *bte, const struct bte_op *op)
{
	u8 row[BTE_FILL_TILE_PIXELS * 3];
	unsigned int x, cpp = op->dst.cpp;
	int ret = 0;

	for (x = 0; x < sizeof(row); x++)
		row[x] = op->color >> (x % cpp * 8);

	for (x = 0; x < op->width && !ret; x += BTE_FILL_TILE_PIXELS) {
		struct bte_op part = bte_op_part(op, x, 0, BTE_FILL_TILE_PIXELS, op->height);

		part.type = BTE_OP_UPLOAD;
		part.data = row;
		part.data_pitch = 0;
		ret = bte_run(bte, &part);
	}
	return ret;
}

/**
 * bte_copy_passes() - Count the runs of the engine that a copy needs
 * @bte: The device.
 * @op: The copy.
 *
 * A forward-only engine is safe moving up. Other moves onto the source are cut
 * into strips as thick as the distance moved, so that no strip overlaps itself.
 * That includes a move to the left, which nobody has seen work on silicon.
 *
 * Return: The number of strips.
 */
unsigned int bte_copy_passes(struct bte_device *bte, const struct bte_op *op)
{
	int dx = op->dst.x - op->src.x, dy = op->dst.y - op->src.y;

	if ((bte->caps.copies_backward && op->type == BTE_OP_COPY) ||
	    !bte_same_image(&op->dst, &op->src) ||
	    dy < 0 || dy >= op->height || abs(dx) >= op->width || (!dx && !dy))
		return 1;

	return min(dy ? DIV_ROUND_UP(op->height, dy) : U16_MAX,
		   dx ? DIV_ROUND_UP(op->width, abs(dx)) : U16_MAX);
}

static int bte_copy(struct bte_device *bte, const struct bte_op *op)
{
	int dx = op->dst.x - op->src.x, dy = op->dst.y - op->src.y;
	unsigned int passes = bte_copy_passes(bte, op), i;
	bool by_rows = dy > 0 && DIV_ROUND_UP(op->height, dy) == passes;
	int ret = 0;

	if (passes == 1)
		return bte_run(bte, op);

	/* The strip at the leading edge goes first. */
	for (i = 0; i < passes && !ret; i++) {
		unsigned int from_end = passes - 1 - i;
		struct bte_op strip;

		if (by_rows)
			strip = bte_op_part(op, 0, from_end * dy, op->width, dy);
		else
			strip = bte_op_part(op, (dx > 0 ? from_end : i) * abs(dx), 0, abs(dx),
					    op->height);
		ret = bte_run(bte, &strip);
	}
	return ret;
}

/**
 * bte_draw() - Run an op
 * @bte: The device, with its bus unlocked.
 * @op: A fill, or an op that is in &bte_caps.ops. Its host data is not needed
 *	after the call, but it is complete only after bte_finish().
 *
 * Return: 0, or an error, after which the chip needs recovering.
 */
int bte_draw(struct bte_device *bte, const struct bte_op *op)
{
	unsigned int plane;

	for (plane = 0; plane < ARRAY_SIZE(bte->retired) && op->type != BTE_OP_READ; plane++)
		bte_spare_retired(&bte->retired[plane], op);

	if (op->type == BTE_OP_COPY || op->type == BTE_OP_COPY_KEYED)
		return bte_copy(bte, op);
	if (op->type == BTE_OP_FILL &&
	    (op->width < bte->caps.min_fill_width || !(bte->caps.ops & BIT(BTE_OP_FILL))))
		return bte_fill_with_pixels(bte, op);
	return bte_run(bte, op);
}
