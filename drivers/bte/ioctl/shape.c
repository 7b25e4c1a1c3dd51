// SPDX-License-Identifier: GPL-2.0
/* What shapes need on both families. */

#include <linux/export.h>
#include <linux/math64.h>

#include "ioctl.h"

/* A triangle is thin if it is no higher than these few pixels, or this part of its length. */
#define BTE_THIN_PIXELS		4
#define BTE_THIN_RATIO		16
#define BTE_LAST_CURVE_ROW	511

/* As bte_engine_started(). Where the end cannot be read, the guess has to be high. */
void bte_shape_started(struct bte_device *bte, const struct bte_op *op)
{
	unsigned int edge = op->width + op->height, area = op->width * op->height, pixels;

	if (bte->bus->write_only)
		pixels = area + 4 * edge;
	else if (op->shape.filled)
		pixels = op->type == BTE_OP_TRIANGLE ? area / 4 : area / 4 * 3;
	else
		pixels = edge;
	bte_engine_started_on(bte, op->type, pixels);
}
EXPORT_SYMBOL_GPL(bte_shape_started);

u32 bte_triangle_double_area(const struct bte_xy *p)
{
	return abs((p[1].x - p[0].x) * (p[2].y - p[0].y) - (p[2].x - p[0].x) * (p[1].y - p[0].y));
}

static bool bte_triangle_is_thin(const struct bte_op *op)
{
	u32 length = op->width + op->height;

	return bte_triangle_double_area(op->shape.points) <=
	       length * max(length / BTE_THIN_RATIO, BTE_THIN_PIXELS);
}

static int bte_fill_row(struct bte_device *bte, const struct bte_op *op, int left, int right, int y)
{
	struct bte_op row = { BTE_OP_FILL, op->dst, .height = 1, .color = op->color };

	row.dst.x = left;
	row.dst.y = y;
	row.width = right - left + 1;
	return bte_draw(bte, &row);
}

static int bte_fill_triangle_row(struct bte_device *bte, const struct bte_op *op, int y)
{
	int left = INT_MAX, right = 0;

	for (int i = 0; i < 3; i++) {
		struct bte_xy a = op->shape.points[i], b = op->shape.points[(i + 1) % 3];
		int rise = abs(b.y - a.y), sum;

		if (!rise || y < min(a.y, b.y) || y > max(a.y, b.y))
			continue;
		sum = a.x * abs(b.y - y) + b.x * abs(y - a.y);
		left = min(left, DIV_ROUND_UP(sum, rise));
		right = max(right, sum / rise);
	}
	return left > right ? 0 : bte_fill_row(bte, op, left, right, y);
}

int bte_draw_triangle(struct bte_device *bte, const struct bte_op *op)
{
	struct bte_op outline = *op;
	int ret;

	if (!op->shape.filled || !(bte->accel->quirks & BTE_QUIRK_THIN_TRIANGLES) ||
	    !bte_triangle_is_thin(op))
		return bte_draw(bte, op);

	outline.shape.filled = false;
	ret = bte_draw(bte, &outline);
	for (int y = 1; y < op->height - 1 && !ret; y++)
		ret = bte_fill_triangle_row(bte, op, op->dst.y + y);
	return ret;
}

/* How far an ellipse reaches sideways, half a pixel before it is @rows from its centre. */
static int bte_ellipse_reach(struct bte_xy radius, int rows)
{
	u64 across = 2 * radius.y, at = clamp(2 * rows - 1, 0, 2 * radius.y);
	u32 twice = int_sqrt64(div64_u64(4ULL * radius.x * radius.x * (across * across - at * at),
					 across * across));

	return (twice + 1) / 2;
}

/* Only an upper arc can have its centre so low, so that is all that is drawn by rows. */
int bte_draw_arc(struct bte_device *bte, const struct bte_op *op)
{
	const struct bte_shape *shape = &op->shape;
	struct bte_xy center = shape->points[0];
	int ret = 0;

	if (!(bte->accel->quirks & BTE_QUIRK_LOW_CURVES) ||
	    bte_chip_row(bte, &op->dst) + center.y - op->dst.y + shape->radius.y <=
	    BTE_LAST_CURVE_ROW)
		return bte_draw(bte, op);

	for (int rows = 0; rows <= shape->radius.y && !ret; rows++) {
		int outer = bte_ellipse_reach(shape->radius, rows), inner = 0, y = center.y - rows;

		if (!shape->filled && rows < shape->radius.y)
			inner = min(bte_ellipse_reach(shape->radius, rows + 1) + 1, outer);
		if (shape->quadrant == BTE_TOP_LEFT)
			ret = bte_fill_row(bte, op, center.x - outer, center.x - inner, y);
		else
			ret = bte_fill_row(bte, op, center.x + inner, center.x + outer, y);
	}
	return ret;
}
