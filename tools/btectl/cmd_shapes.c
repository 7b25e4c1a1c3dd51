// SPDX-License-Identifier: GPL-2.0
/* Commands for the geometric engine. */
#include <limits.h>

#include "btectl.h"

/* More than any screen. */
#define MAX_RADIUS 8192

static const struct keyword quadrants[] = {
	{ "top-left", DRM_BTE_QUADRANT_TOP_LEFT }, { "top-right", DRM_BTE_QUADRANT_TOP_RIGHT },
	{ "bottom-left", DRM_BTE_QUADRANT_BOTTOM_LEFT },
	{ "bottom-right", DRM_BTE_QUADRANT_BOTTOM_RIGHT },
	{ }
};

static struct bte_point point_of(const char *text)
{
	struct bte_point point;

	parse_point(text, &point.x, &point.y);
	return point;
}

static struct bte_point radius_of(const char *text)
{
	return parse_pair("a radius", text, 0, MAX_RADIUS);
}

static void run_line(const struct call *call)
{
	uint32_t color = parse_color(call->args[0]);
	struct bte_point from = point_of(call->args[1]);

	for (int i = 2; i < call->arg_count; i++) {
		struct bte_point to = point_of(call->args[i]);

		must(bte_line(display_canvas(CANVAS_FROM_SCREEN), from, to, color));
		from = to;
	}
}

static void run_triangle(const struct call *call)
{
	uint32_t color = parse_color(call->args[0]);
	struct bte_point corners[3];

	for (int i = 0; i < 3; i++)
		corners[i] = point_of(call->args[1 + i]);
	must(bte_triangle(display_canvas(CANVAS_FROM_SCREEN), corners, color,
			  call_option(call, "fill")));
}

static void run_rect(const struct call *call)
{
	struct bte_point radius = radius_of(call_option(call, "radius") ?: "0");
	uint32_t color = parse_color(call->args[0]);
	struct bte_rect rect = parse_rect(call->args[1]);

	must(bte_rectangle(display_canvas(CANVAS_FROM_SCREEN), rect, radius.x, radius.y, color,
			   call_option(call, "fill")));
}

static void run_ellipse(const struct call *call)
{
	struct bte_point centre = point_of(call->args[1]);
	struct bte_point radius = radius_of(call->args[2]);
	const char *arc = call_option(call, "arc");
	uint32_t quadrant = arc ? parse_keyword("a quadrant; give one of", arc, quadrants) : 0;
	uint32_t color = parse_color(call->args[0]);
	struct bte_surface *canvas = display_canvas(CANVAS_FROM_SCREEN);
	bool filled = call_option(call, "fill");

	must(arc ? bte_arc(canvas, centre, radius.x, radius.y, quadrant, color, filled) :
		   bte_ellipse(canvas, centre, radius.x, radius.y, color, filled));
}

#define FILL_OPTION { "fill", NULL, "draw the inside too" }

const struct command shape_commands[] = {
	{
		.name = "line",
		.synopsis = "COLOR X,Y X,Y...",
		.summary = "join points",
		.min_args = 3,
		.max_args = INT_MAX,
		.run = run_line,
	}, {
		.name = "triangle",
		.synopsis = "COLOR X,Y X,Y X,Y",
		.summary = "draw a triangle",
		.min_args = 4,
		.max_args = 4,
		.options = { FILL_OPTION },
		.run = run_triangle,
	}, {
		.name = "rect",
		.synopsis = "COLOR RECT",
		.summary = "draw a rectangle",
		.min_args = 2,
		.max_args = 2,
		.options = { FILL_OPTION, { "radius", "RX[,RY]", "round its corners" } },
		.run = run_rect,
	}, {
		.name = "ellipse",
		.synopsis = "COLOR X,Y RX[,RY]",
		.summary = "draw a circle or an ellipse around X,Y",
		.min_args = 3,
		.max_args = 3,
		.options = { FILL_OPTION, { "arc", "QUADRANT", "a quarter, such as top-left" } },
		.run = run_ellipse,
	},
	{ }
};
