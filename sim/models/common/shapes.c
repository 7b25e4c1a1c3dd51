// SPDX-License-Identifier: GPL-2.0
#include "shapes.h"

struct run {
	int left, right;
};

static int lesser(int a, int b)
{
	return a < b ? a : b;
}

static int greater(int a, int b)
{
	return a > b ? a : b;
}

/* Widens @run by the pixels that the line from @a to @b has in row @y. */
static void add_edge(struct run *run, struct shape_point a, struct shape_point b, int y)
{
	struct shape_point top = a.y <= b.y ? a : b, bottom = a.y <= b.y ? b : a;
	int sign = bottom.x < top.x ? -1 : 1;
	int dx = (bottom.x - top.x) * sign, dy = bottom.y - top.y;
	int row = y - top.y, first, last;

	if (row < 0 || row > dy)
		return;
	if (dx > dy || !dy) {
		first = row ? ((2 * row - 1) * dx + 2 * dy - 1) / (2 * dy) : 0;
		last = row < dy ? ((2 * row + 1) * dx - 1) / (2 * dy) : dx;
	} else {
		first = (2 * row * dx + dy) / (2 * dy);
		last = first;
	}
	first = top.x + first * sign;
	last = top.x + last * sign;
	run->left = lesser(run->left, lesser(first, last));
	run->right = greater(run->right, greater(first, last));
}

static void fill_triangle(struct shape_pen *pen, struct shape_point a, struct shape_point b,
			  struct shape_point c)
{
	int bottom = greater(a.y, greater(b.y, c.y));

	for (int y = lesser(a.y, lesser(b.y, c.y)); y <= bottom; y++) {
		struct run run = { 0x10000, -0x10000 };

		add_edge(&run, a, b, y);
		add_edge(&run, b, c, y);
		add_edge(&run, c, a, y);
		pen->span(pen, run.left, run.right, y);
	}
}

void shape_line(struct shape_pen *pen, struct shape_point a, struct shape_point b)
{
	fill_triangle(pen, a, b, b);
}

void shape_triangle(struct shape_pen *pen, struct shape_point a, struct shape_point b,
		    struct shape_point c)
{
	if (pen->fill) {
		fill_triangle(pen, a, b, c);
		return;
	}
	shape_line(pen, a, b);
	shape_line(pen, b, c);
	shape_line(pen, c, a);
}

/*
 * The last column, at most @from, that row @y of an ellipse covers, or -1.
 * The radii count half a pixel more, so that the poles are not single pixels.
 */
static int extent(int radius_x, int radius_y, int y, int from)
{
	u64 a = 2 * radius_x + 1, b = 2 * radius_y + 1, v = 2 * y;

	for (; from >= 0; from--) {
		u64 h = 2 * from;

		if (h * h * b * b + v * v * a * a <= a * a * b * b)
			break;
	}
	return from;
}

/* One row of two corners, which covers @inner to @outer beyond their centres. */
static void corner_row(struct shape_pen *pen, struct run centres, int inner, int outer, int y,
		       bool left, bool right, bool hollow)
{
	if (left && right && !inner && !hollow) {
		pen->span(pen, centres.left - outer, centres.right + outer, y);
		return;
	}
	if (left)
		pen->span(pen, centres.left - outer, centres.left - inner, y);
	if (right)
		pen->span(pen, centres.right + inner, centres.right + outer, y);
}

/* Quarter ellipses around the corners of a box, joined along its top and bottom. */
static void corners(struct shape_pen *pen, struct run centres, int top, int bottom,
		    int radius_x, int radius_y, unsigned int quadrants)
{
	int outer = radius_x;

	for (int y = 0; y <= radius_y; y++) {
		int next = extent(radius_x, radius_y, y + 1, outer);
		int inner = pen->fill ? 0 : lesser(next + 1, outer);
		bool hollow = !pen->fill && y < radius_y && centres.left < centres.right;

		corner_row(pen, centres, inner, outer, top - y,
			   quadrants & SHAPE_UPPER_LEFT, quadrants & SHAPE_UPPER_RIGHT, hollow);
		corner_row(pen, centres, inner, outer, bottom + y,
			   quadrants & SHAPE_LOWER_LEFT, quadrants & SHAPE_LOWER_RIGHT, hollow);
		outer = next;
	}
}

void shape_ellipse(struct shape_pen *pen, struct shape_point centre, int radius_x, int radius_y,
		   unsigned int quadrants)
{
	struct run centres = { centre.x, centre.x };

	corners(pen, centres, centre.y, centre.y, radius_x, radius_y, quadrants);
}

static void sides(struct shape_pen *pen, int left, int right, int top, int bottom)
{
	for (int y = top; y <= bottom; y++) {
		if (pen->fill) {
			pen->span(pen, left, right, y);
		} else {
			pen->span(pen, left, left, y);
			pen->span(pen, right, right, y);
		}
	}
}

void shape_rectangle(struct shape_pen *pen, struct shape_point a, struct shape_point b)
{
	int left = lesser(a.x, b.x), right = greater(a.x, b.x);
	int top = lesser(a.y, b.y), bottom = greater(a.y, b.y);

	pen->span(pen, left, right, top);
	sides(pen, left, right, top + 1, bottom - 1);
	if (bottom > top)
		pen->span(pen, left, right, bottom);
}

void shape_rounded_rectangle(struct shape_pen *pen, struct shape_point a, struct shape_point b,
			     int radius_x, int radius_y)
{
	int left = lesser(a.x, b.x), right = greater(a.x, b.x);
	int top = lesser(a.y, b.y), bottom = greater(a.y, b.y);
	struct run centres;

	radius_x = lesser(radius_x, (right - left) / 2);
	radius_y = lesser(radius_y, (bottom - top) / 2);
	if (!radius_x || !radius_y) {
		shape_rectangle(pen, a, b);
		return;
	}
	centres.left = left + radius_x;
	centres.right = right - radius_x;
	corners(pen, centres, top + radius_y, bottom - radius_y, radius_x, radius_y,
		SHAPE_ALL_QUADRANTS);
	sides(pen, left, right, top + radius_y + 1, bottom - radius_y - 1);
}
