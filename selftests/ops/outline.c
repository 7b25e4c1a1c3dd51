// SPDX-License-Identifier: GPL-2.0
/* Judges a shape by its end points, and by how far its pixels are from the ideal outline. */
#include <complex.h>
#include <math.h>
#include <stdio.h>

#include "studio.h"

/* In pixels. */
#define TOLERANCE	1.3
#define ARC_STEPS	24

struct outline {
	complex double points[4 * (ARC_STEPS + 1) + 1];
	int count;
	/* Pixels that have to be drawn. */
	complex double ends[4];
	int end_count;
};

static void add_end(struct outline *outline, complex double point)
{
	outline->ends[outline->end_count++] = point;
}

/* Quarters are numbered clockwise from the bottom right. */
static void add_quarter(struct outline *outline, complex double centre, double radius_x,
			double radius_y, int quarter)
{
	for (int step = 0; step <= ARC_STEPS; step++) {
		double angle = M_PI_2 * (quarter + (double)step / ARC_STEPS);

		outline->points[outline->count++] = centre + radius_x * cos(angle) +
						    radius_y * sin(angle) * I;
	}
}

static void trace_arc(struct outline *outline, const struct drm_bte_op *op)
{
	static const int quarters[] = {
		[DRM_BTE_QUADRANT_BOTTOM_RIGHT] = 0, [DRM_BTE_QUADRANT_BOTTOM_LEFT] = 1,
		[DRM_BTE_QUADRANT_TOP_LEFT] = 2, [DRM_BTE_QUADRANT_TOP_RIGHT] = 3,
	};
	int quarter = quarters[op->quadrant], right = op->width - 1, bottom = op->height - 1;
	int x = quarter == 1 || quarter == 2 ? right : 0, y = quarter >= 2 ? bottom : 0;

	add_quarter(outline, x + y * I, right, bottom, quarter);
	add_end(outline, outline->points[0]);
	add_end(outline, outline->points[ARC_STEPS]);
	if (op->flags & DRM_BTE_FLAG_FILLED)
		outline->points[outline->count++] = x + y * I;
}

/* An ellipse is a rounded rectangle that is all corners. */
static void trace_rounded(struct outline *outline, const struct drm_bte_op *op)
{
	int right = op->width - 1, bottom = op->height - 1, rx = right / 2, ry = bottom / 2;

	if (op->type == DRM_BTE_OP_ROUNDED_RECTANGLE) {
		rx = MIN(op->radius_x, (MAX(op->width, 3) - 3) / 2);
		ry = MIN(op->radius_y, (MAX(op->height, 3) - 3) / 2);
	}
	for (int quarter = 0; quarter < 4; quarter++) {
		add_quarter(outline, (quarter == 1 || quarter == 2 ? rx : right - rx) +
			    (quarter >= 2 ? ry : bottom - ry) * I, rx, ry, quarter);
		add_end(outline, outline->points[outline->count - 1]);
	}
}

/* Within the op's bounds. */
static struct outline trace(const struct drm_bte_op *op, struct rect bounds)
{
	struct outline outline = { };

	if (op->type == DRM_BTE_OP_ARC) {
		trace_arc(&outline, op);
	} else if (op->type == DRM_BTE_OP_LINE || op->type == DRM_BTE_OP_TRIANGLE) {
		for (int i = 0; i < (op->type == DRM_BTE_OP_LINE ? 2 : 3); i++) {
			add_end(&outline,
				op->points[i].x - bounds.x + (op->points[i].y - bounds.y) * I);
			outline.points[outline.count++] = outline.ends[i];
		}
	} else {
		trace_rounded(&outline, op);
	}

	if (op->type != DRM_BTE_OP_ARC || op->flags & DRM_BTE_FLAG_FILLED)
		outline.points[outline.count++] = outline.points[0];
	return outline;
}

static double square(complex double z)
{
	return creal(z) * creal(z) + cimag(z) * cimag(z);
}

/* Negative inside, which is where a ray to the right crosses the outline once. */
static double distance(const struct outline *outline, complex double point)
{
	double nearest = INFINITY;
	bool inside = false;

	for (int i = 1; i < outline->count; i++) {
		complex double from = outline->points[i - 1] - point;
		complex double to = outline->points[i] - point, edge = to - from;
		double along = -(creal(from) * creal(edge) + cimag(from) * cimag(edge)) /
			       MAX(square(edge), 0.000001);

		nearest = MIN(nearest, square(from + MAX(0, MIN(along, 1)) * edge));
		if ((cimag(from) > 0) != (cimag(to) > 0))
			inside ^= creal(from) > cimag(from) * creal(edge) / cimag(edge);
	}
	return inside ? -sqrt(nearest) : sqrt(nearest);
}

static bool drawn_near(const uint32_t *found, struct rect bounds, uint32_t color,
		       complex double point, double reach)
{
	int left = MAX(0, creal(point) - 2), right = MIN(bounds.width - 1, creal(point) + 2);
	int top = MAX(0, cimag(point) - 2), bottom = MIN(bounds.height - 1, cimag(point) + 2);

	for (int y = top; y <= bottom; y++)
		for (int x = left; x <= right; x++)
			if (found[y * bounds.width + x] == color &&
			    square(x + y * I - point) <= reach * reach)
				return true;

	printf("# nothing is drawn at %.1f,%.1f\n", bounds.x + creal(point),
	       bounds.y + cimag(point));
	return false;
}

bool shape_is_right(const struct image *image, const struct drm_bte_op *op, const uint32_t *found)
{
	uint32_t color = image_value(image, op->color);
	bool filled = op->flags & DRM_BTE_FLAG_FILLED, right = true;
	struct rect bounds = op_bounds(op);
	struct outline outline = trace(op, bounds);

	for (int i = 0; i < outline.end_count; i++)
		right = right && drawn_near(found, bounds, color, outline.ends[i], 0.1);

	for (int i = 1; i < outline.count; i++) {
		complex double from = outline.points[i - 1], edge = outline.points[i] - from;
		int steps = cabs(edge) + 1;

		for (int step = 0; step < steps; step++)
			right = right && drawn_near(found, bounds, color,
						    from + edge * step / steps, TOLERANCE);
	}

	for (unsigned int i = 0; right && i < bounds.width * bounds.height; i++) {
		unsigned int x = i % bounds.width, y = i / bounds.width;
		uint32_t old = *image_at(image, bounds.x + x, bounds.y + y);
		double away = filled || found[i] != old ? distance(&outline, x + y * I) : 0;

		if (fabs(away) <= TOLERANCE)
			right = found[i] == color || found[i] == old;
		else
			right = found[i] == (filled && away < 0 ? color : old);
		if (!right)
			printf("# %u,%u, %.1f from the outline, is %#x\n", bounds.x + x,
			       bounds.y + y, away, found[i]);
	}
	return right;
}
