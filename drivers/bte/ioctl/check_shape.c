// SPDX-License-Identifier: GPL-2.0
/* Checking shapes. A flat one, which can hang a chip, becomes a line or a fill. */

#include <drm/drm_blend.h>

#include "check.h"

/* The straight part of a rounded rectangle's edge. */
#define BTE_MIN_EDGE	3U

static int bte_check_point(struct bte_check *check, struct drm_bte_point point, struct bte_xy *at)
{
	struct bte_pos pos = {};
	int ret = bte_check_area(check->dst, (struct bte_area){ point.x, point.y, 1, 1 }, &pos);

	*at = (struct bte_xy){ pos.x, pos.y };
	return ret;
}

static unsigned int bte_distance(struct bte_xy a, struct bte_xy b)
{
	return abs(a.x - b.x) + abs(a.y - b.y);
}

/* Of three points in a line, make the outer two the first. */
static void bte_flatten(struct bte_xy *p)
{
	if (bte_distance(p[0], p[2]) > bte_distance(p[0], p[1]))
		swap(p[1], p[2]);
	if (bte_distance(p[2], p[1]) > bte_distance(p[0], p[1]))
		swap(p[0], p[2]);
}

/* A line is a triangle with two equal corners. */
int bte_check_polygon(struct bte_check *check)
{
	const struct drm_bte_op *request = check->request;
	struct bte_op *op = &check->op;
	struct bte_xy *p = op->shape.points;
	int ret = 0;

	for (int i = 0; i < 3 && !ret; i++)
		ret = bte_check_point(check, request->points[op->type == BTE_OP_LINE ? i % 2 : i],
				      &p[i]);
	if (ret)
		return ret;

	op->dst.x = min3(p[0].x, p[1].x, p[2].x);
	op->dst.y = min3(p[0].y, p[1].y, p[2].y);
	op->width = max3(p[0].x, p[1].x, p[2].x) - op->dst.x + 1;
	op->height = max3(p[0].y, p[1].y, p[2].y) - op->dst.y + 1;

	if (bte_triangle_double_area(p)) {
		op->shape.filled = request->flags & DRM_BTE_FLAG_FILLED;
	} else {
		bte_flatten(p);
		op->type = bte_distance(p[0], p[1]) ? BTE_OP_LINE : BTE_OP_FILL;
	}
	return 0;
}

int bte_check_rectangle(struct bte_check *check)
{
	u32 radius_x = check->request->radius_x, radius_y = check->request->radius_y;
	struct bte_op *op = &check->op;
	struct bte_shape *shape = &op->shape;

	if (op->width < BTE_MIN_EDGE || op->height < BTE_MIN_EDGE) {
		op->type = BTE_OP_FILL;
		return 0;
	}

	if (drm_rotation_90_or_270(check->bte->rotation))
		swap(radius_x, radius_y);
	shape->radius.x = min(radius_x, (op->width - BTE_MIN_EDGE) / 2);
	shape->radius.y = min(radius_y, (op->height - BTE_MIN_EDGE) / 2);
	shape->points[0] = (struct bte_xy){ op->dst.x, op->dst.y };
	shape->points[1] = (struct bte_xy){ op->dst.x + op->width - 1, op->dst.y + op->height - 1 };
	shape->filled = check->request->flags & DRM_BTE_FLAG_FILLED;

	if (!shape->radius.x || !shape->radius.y)
		op->type = shape->filled ? BTE_OP_FILL : BTE_OP_RECTANGLE;
	return 0;
}

static void bte_set_radius(struct bte_check *check, u16 x, u16 y)
{
	struct bte_op *op = &check->op;

	op->shape.radius = (struct bte_xy){ x, y };
	op->shape.filled = check->request->flags & DRM_BTE_FLAG_FILLED;
	if (!x || !y)
		op->type = BTE_OP_FILL;
}

int bte_check_ellipse(struct bte_check *check)
{
	struct bte_op *op = &check->op;

	if (op->width && op->height && !(op->width & op->height & 1))
		return DRM_BTE_REFUSED_VALUE;

	op->shape.points[0] = (struct bte_xy){ op->dst.x + op->width / 2,
					       op->dst.y + op->height / 2 };
	bte_set_radius(check, op->width / 2, op->height / 2);
	return 0;
}

int bte_check_arc(struct bte_check *check)
{
	const struct drm_bte_op *request = check->request;
	struct drm_bte_point center = { request->x, request->y };
	struct bte_op *op = &check->op;
	struct bte_xy *at = &op->shape.points[0];
	int ret;

	if (request->quadrant > DRM_BTE_QUADRANT_BOTTOM_RIGHT)
		return DRM_BTE_REFUSED_VALUE;
	if (!op->width || !op->height)
		return 0;

	if (request->quadrant == DRM_BTE_QUADRANT_TOP_LEFT ||
	    request->quadrant == DRM_BTE_QUADRANT_BOTTOM_LEFT)
		center.x += request->width - 1;
	if (request->quadrant == DRM_BTE_QUADRANT_TOP_LEFT ||
	    request->quadrant == DRM_BTE_QUADRANT_TOP_RIGHT)
		center.y += request->height - 1;
	ret = bte_check_point(check, center, at);

	/* Which quadrant it is on the panel shows in where its centre has gone. */
	if (at->y > op->dst.y)
		op->shape.quadrant = at->x > op->dst.x ? BTE_TOP_LEFT : BTE_TOP_RIGHT;
	else
		op->shape.quadrant = at->x > op->dst.x ? BTE_BOTTOM_LEFT : BTE_BOTTOM_RIGHT;
	bte_set_radius(check, op->width - 1, op->height - 1);
	return ret;
}
