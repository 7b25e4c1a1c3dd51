// SPDX-License-Identifier: GPL-2.0
/* Commands that fill and copy rectangles of what the screen was showing. */
#include "btectl.h"

static void run_fill(const struct call *call)
{
	uint32_t color = parse_color(call->args[0]);
	bool whole = call->arg_count == 1;
	struct bte_rect rect = whole ? display_rect() : parse_rect(call->args[1]);

	display_require_inside(rect);
	must(bte_fill(display_canvas(whole ? CANVAS_BLANK : CANVAS_FROM_SCREEN), rect, color));
}

static void run_copy(const struct call *call)
{
	const char *key = call_option(call, "key"), *alpha = call_option(call, "alpha");
	const char *with = call_option(call, "with");
	struct bte_rect from = parse_rect(call->args[0]), to = from;
	struct bte_surface *canvas;
	struct bte_place second;
	uint32_t value;

	call_exclusive(call, "key", "alpha", "rop");
	call_exclusive(call, "key", "with");
	value = key ? parse_color(key) : alpha ? parse_alpha(alpha) :
		parse_rop(call_option(call, "rop") ?: "copy");
	parse_point(call->args[1], &to.x, &to.y);
	parse_point(with ?: call->args[1], &second.x, &second.y);
	display_require_inside(from);
	display_require_inside(to);
	canvas = display_canvas(CANVAS_FROM_SCREEN);
	second.surface = canvas;

	if (alpha || with)
		must((alpha ? bte_blend : bte_combine)(canvas, to.x, to.y, canvas, from, &second,
						       value));
	else
		must((key ? bte_copy_keyed : bte_copy)(canvas, to.x, to.y, canvas, from, value));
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
			ROP_OPTION, KEY_OPTION, ALPHA_OPTION,
			{ "with", "X,Y", "combine or blend with what is there instead" },
		},
		.run = run_copy,
	},
	{ }
};
