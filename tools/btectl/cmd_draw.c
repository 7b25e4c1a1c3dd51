// SPDX-License-Identifier: GPL-2.0
/* Commands that run one op on what the screen was showing. */
#include <ctype.h>

#include "btectl.h"

static const struct keyword rops[] = {
	{ "copy", DRM_BTE_ROP_COPY }, { "and", DRM_BTE_ROP_AND }, { "or", DRM_BTE_ROP_OR },
	{ "xor", DRM_BTE_ROP_XOR }, { "not-src", DRM_BTE_ROP_NOT_SRC },
	{ "invert", DRM_BTE_ROP_INVERT }, { "clear", DRM_BTE_ROP_CLEAR },
	{ "set", DRM_BTE_ROP_SET },
	{ }
};

static unsigned int parse_rop(const char *text)
{
	if (isdigit((unsigned char)*text))
		return parse_number("a raster operation", text, 0, DRM_BTE_ROP_SET);
	return parse_keyword("a raster operation; give 0 to 15 or one of", text, rops);
}

/* Before the canvas is made, which can take seconds on a slow bus. */
static void require_on_screen(struct bte_rect rect)
{
	struct bte_rect screen = display_rect();

	if (rect.width > screen.width - rect.x || rect.height > screen.height - rect.y)
		errx(EXIT_FAILURE, "%dx%d+%d+%d is not inside the screen of %dx%d", rect.width,
		     rect.height, rect.x, rect.y, screen.width, screen.height);
}

static void run_fill(const struct call *call)
{
	uint32_t color = parse_color(call->args[0]);
	bool whole = call->arg_count == 1;
	struct bte_rect rect = whole ? display_rect() : parse_rect(call->args[1]);

	require_on_screen(rect);
	must(bte_fill(display_canvas(whole ? CANVAS_BLANK : CANVAS_FROM_SCREEN), rect, color));
}

static void run_copy(const struct call *call)
{
	unsigned int rop = parse_rop(call_option(call, "rop") ?: "copy");
	struct bte_rect from = parse_rect(call->args[0]), to = from;
	struct bte_surface *canvas;

	parse_point(call->args[1], &to.x, &to.y);
	require_on_screen(from);
	require_on_screen(to);
	canvas = display_canvas(CANVAS_FROM_SCREEN);
	must(bte_copy(canvas, to.x, to.y, canvas, from, rop));
}

const struct command draw_commands[] = {
	{
		.name = "fill",
		.synopsis = "COLOR [RECT]",
		.summary = "fill a rectangle, or the whole screen",
		.min_args = 1,
		.max_args = 2,
		.run = run_fill,
	}, {
		.name = "copy",
		.synopsis = "RECT X,Y",
		.summary = "copy a rectangle of the screen to X,Y",
		.min_args = 2,
		.max_args = 2,
		.options = {
			{ "rop", "OP", "combine by and, or, xor, invert... or 0 to 15" },
		},
		.run = run_copy,
	},
	{ }
};
