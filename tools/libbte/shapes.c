// SPDX-License-Identifier: MIT
/* Lines, triangles, rectangles and ellipses. */
#include "private.h"

/* More than any surface, and safe to double. */
#define MAX_COORDINATE 0x1000000

static int draw_shape(struct bte_surface *dst, struct drm_bte_op *op, uint32_t color, bool filled)
{
	op->color = color;
	op->flags = filled ? DRM_BTE_FLAG_FILLED : 0;
	return libbte_draw(dst, op);
}

static int draw_polygon(uint32_t type, struct bte_surface *dst, const struct bte_point *points,
			int count, uint32_t color, bool filled)
{
	struct drm_bte_op op = libbte_op(type, dst, (struct bte_rect){ });

	for (int i = 0; i < count; i++) {
		struct bte_point at = points[i];

		if (at.x < 0 || at.x >= dst->width || at.y < 0 || at.y >= dst->height)
			return libbte_fail(EINVAL, "%s: %d,%d is not inside the surface of %dx%d",
					   bte_op_name(type), at.x, at.y, dst->width, dst->height);
		op.points[i] = (struct drm_bte_point){ at.x, at.y };
	}
	return draw_shape(dst, &op, color, filled);
}

int bte_line(struct bte_surface *dst, struct bte_point from, struct bte_point to, uint32_t color)
{
	return draw_polygon(DRM_BTE_OP_LINE, dst, (struct bte_point[]){ from, to }, 2, color,
			    false);
}

int bte_triangle(struct bte_surface *dst, const struct bte_point *corners, uint32_t color,
		 bool filled)
{
	return draw_polygon(DRM_BTE_OP_TRIANGLE, dst, corners, 3, color, filled);
}

int bte_rectangle(struct bte_surface *dst, struct bte_rect rect, unsigned int radius_x,
		  unsigned int radius_y, uint32_t color, bool filled)
{
	struct drm_bte_op op = libbte_op(DRM_BTE_OP_RECTANGLE, dst, rect);

	if (radius_x && radius_y) {
		op.type = DRM_BTE_OP_ROUNDED_RECTANGLE;
		op.radius_x = radius_x;
		op.radius_y = radius_y;
	}
	return draw_shape(dst, &op, color, filled);
}

static int check_curve(const char *what, struct bte_point center, unsigned int radius_x,
		       unsigned int radius_y)
{
	if ((radius_x | radius_y | center.x | center.y) < MAX_COORDINATE)
		return 0;
	return libbte_fail(EINVAL, "%s: radii of %u,%u around %d,%d are not inside the surface",
			   what, radius_x, radius_y, center.x, center.y);
}

int bte_ellipse(struct bte_surface *dst, struct bte_point center, unsigned int radius_x,
		unsigned int radius_y, uint32_t color, bool filled)
{
	struct drm_bte_op op = libbte_op(DRM_BTE_OP_ELLIPSE, dst, (struct bte_rect){
		center.x - radius_x, center.y - radius_y, 2 * radius_x + 1, 2 * radius_y + 1 });

	return check_curve("ellipse", center, radius_x, radius_y) ?:
	       draw_shape(dst, &op, color, filled);
}

int bte_arc(struct bte_surface *dst, struct bte_point center, unsigned int radius_x,
	    unsigned int radius_y, enum drm_bte_quadrant quadrant, uint32_t color, bool filled)
{
	bool left = quadrant == DRM_BTE_QUADRANT_TOP_LEFT ||
		    quadrant == DRM_BTE_QUADRANT_BOTTOM_LEFT;
	bool top = quadrant == DRM_BTE_QUADRANT_TOP_LEFT || quadrant == DRM_BTE_QUADRANT_TOP_RIGHT;
	struct drm_bte_op op = libbte_op(DRM_BTE_OP_ARC, dst, (struct bte_rect){
		center.x - left * radius_x, center.y - top * radius_y,
		radius_x + 1, radius_y + 1 });

	op.quadrant = quadrant;
	if (op.quadrant > DRM_BTE_QUADRANT_BOTTOM_RIGHT)
		return libbte_fail(EINVAL, "arc: %u is not a quadrant", op.quadrant);
	return check_curve("arc", center, radius_x, radius_y) ?:
	       draw_shape(dst, &op, color, filled);
}
