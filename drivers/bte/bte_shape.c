// SPDX-License-Identifier: GPL-2.0
/* What shapes need on both families. */

#include <linux/export.h>

#include "bte_ioctl.h"

/* A triangle is thin if it is no higher than these few pixels, or this part of its length. */
#define BTE_THIN_PIXELS		4
#define BTE_THIN_RATIO		16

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

static int bte_fill_triangle_row(struct bte_device *bte, const struct bte_op *op, int y)
{
	struct bte_op row = { BTE_OP_FILL, op->dst, .height = 1, .color = op->color };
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
	if (left > right)
		return 0;

	row.dst.x = left;
	row.dst.y = y;
	row.width = right - left + 1;
	return bte_draw(bte, &row);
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
