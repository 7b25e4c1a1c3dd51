// SPDX-License-Identifier: GPL-2.0
/* The geometric engine. */

#include "lt7381_accel.h"

static void lt7381_set_xy(struct bte_bus *bus, u8 reg, struct bte_xy xy)
{
	bte_bus_set(bus, reg, bte_pair(xy.x, xy.y), 4);
}

static void lt7381_set_points(struct bte_bus *bus, const struct bte_shape *shape, int count)
{
	for (int i = 0; i < count; i++)
		lt7381_set_xy(bus, LT7381_POINT_1 + 4 * i, shape->points[i]);
}

static void lt7381_start_curve(struct bte_bus *bus, const struct bte_shape *shape, u8 kind)
{
	if (kind & LT7381_SHAPE_RECTANGLE)
		lt7381_set_points(bus, shape, 2);
	else
		lt7381_set_xy(bus, LT7381_CENTER, shape->points[0]);
	if (kind != LT7381_SHAPE_RECTANGLE)
		lt7381_set_xy(bus, LT7381_RADIUS, shape->radius);

	bte_bus_write(bus, LT7381_SHAPE,
		      LT7381_SHAPE_START | kind | (shape->filled ? LT7381_SHAPE_FILLED : 0), 1);
}

void lt7381_draw_shape(struct bte_device *bte, const struct bte_op *op)
{
	const struct bte_shape *shape = &op->shape;
	struct bte_bus *bus = bte->bus;

	lt7381_prepare_canvas(bus, op);
	switch (op->type) {
	case BTE_OP_LINE:
		lt7381_set_points(bus, shape, 2);
		bte_bus_write(bus, LT7381_POLYGON, LT7381_POLYGON_START, 1);
		break;
	case BTE_OP_TRIANGLE:
		lt7381_set_points(bus, shape, 3);
		bte_bus_write(bus, LT7381_POLYGON, LT7381_POLYGON_START | LT7381_POLYGON_TRIANGLE |
			      (shape->filled ? LT7381_POLYGON_FILLED : 0), 1);
		break;
	case BTE_OP_RECTANGLE:
		lt7381_start_curve(bus, shape, LT7381_SHAPE_RECTANGLE);
		break;
	case BTE_OP_ROUNDED_RECTANGLE:
		lt7381_start_curve(bus, shape, LT7381_SHAPE_ROUNDED);
		break;
	case BTE_OP_ELLIPSE:
		lt7381_start_curve(bus, shape, LT7381_SHAPE_ELLIPSE);
		break;
	default:
		lt7381_start_curve(bus, shape, LT7381_SHAPE_ARC | shape->quadrant);
	}
	bte_shape_started(bte, op);
}
