// SPDX-License-Identifier: GPL-2.0
/* The geometric engine. A circle is drawn as an ellipse: a fast bus distorts the other. */

#include "ra8875_accel.h"

static void ra8875_set_point(struct bte_device *bte, u8 reg, const struct bte_op *op, int index)
{
	struct bte_xy point = op->shape.points[index];
	u16 top = ra8875_locate(bte, &op->dst).y - op->dst.y;

	bte_bus_set(bte->bus, reg, bte_pair(point.x, top + point.y), 4);
}

static u8 ra8875_shape_kind(const struct bte_op *op)
{
	switch (op->type) {
	case BTE_OP_TRIANGLE:
		return RA8875_POLYGON_TRIANGLE;
	case BTE_OP_RECTANGLE:
		return RA8875_POLYGON_RECTANGLE;
	case BTE_OP_ROUNDED_RECTANGLE:
		return RA8875_CURVE_ROUNDED;
	case BTE_OP_ARC:
		return RA8875_CURVE_ARC | op->shape.quadrant;
	default:
		return 0;
	}
}

void ra8875_draw_shape(struct bte_device *bte, const struct bte_op *op)
{
	bool curved = op->type >= BTE_OP_ROUNDED_RECTANGLE;
	u8 reg = curved ? RA8875_CURVE : RA8875_POLYGON, control = ra8875_shape_kind(op);
	const struct bte_shape *shape = &op->shape;

	ra8875_prepare_canvas(bte, op);
	if (op->type == BTE_OP_ELLIPSE || op->type == BTE_OP_ARC) {
		ra8875_set_point(bte, RA8875_CENTER, op, 0);
	} else {
		ra8875_set_point(bte, RA8875_POINT_1, op, 0);
		ra8875_set_point(bte, RA8875_POINT_2, op, 1);
	}
	if (op->type == BTE_OP_TRIANGLE)
		ra8875_set_point(bte, RA8875_POINT_3, op, 2);
	if (curved)
		bte_bus_set(bte->bus, RA8875_RADIUS, bte_pair(shape->radius.x, shape->radius.y), 4);
	if (shape->filled)
		control |= curved ? RA8875_CURVE_FILLED : RA8875_POLYGON_FILLED;

	bte_bus_write(bte->bus, reg, control | RA8875_SHAPE_RUN, 1);
	bte_shape_started(bte, op);
	ra8875_watch(bte, reg, RA8875_SHAPE_RUN);
}
