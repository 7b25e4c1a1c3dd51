/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Shapes as runs of pixels. No datasheet gives a chip's exact rasterisation,
 * so only bounds and end points are to be relied on. Coordinates are
 * inclusive and below 16384, and a pixel may be reported twice.
 */
#ifndef TFT_SIM_SHAPES_H
#define TFT_SIM_SHAPES_H

#include "../model.h"

struct shape_point {
	int x, y;
};

struct shape_pen {
	/* Draws @left to @right of row @y; it must clip. */
	void (*span)(struct shape_pen *pen, int left, int right, int y);
	bool fill;
};

enum shape_quadrant {
	SHAPE_UPPER_LEFT = 1,
	SHAPE_UPPER_RIGHT = 2,
	SHAPE_LOWER_LEFT = 4,
	SHAPE_LOWER_RIGHT = 8,
	SHAPE_ALL_QUADRANTS = 15,
};

void shape_line(struct shape_pen *pen, struct shape_point a, struct shape_point b);
void shape_triangle(struct shape_pen *pen, struct shape_point a, struct shape_point b,
		    struct shape_point c);
/* The corners may be any two opposite ones. */
void shape_rectangle(struct shape_pen *pen, struct shape_point a, struct shape_point b);
void shape_rounded_rectangle(struct shape_pen *pen, struct shape_point a, struct shape_point b,
			     int radius_x, int radius_y);
void shape_ellipse(struct shape_pen *pen, struct shape_point centre, int radius_x, int radius_y,
		   unsigned int quadrants);

#endif
