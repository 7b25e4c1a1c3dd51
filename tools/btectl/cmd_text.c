// SPDX-License-Identifier: GPL-2.0
/* Commands for the text engine. */
#include <sys/param.h>

#include "btectl.h"

static unsigned int parse_font(const char *text)
{
	struct keyword fonts[DRM_BTE_MAX_FONTS + 1] = { }, *next = fonts;

	for (unsigned int font = 0; bte_font_name(font); font++)
		if (font != DRM_BTE_FONT_USER)
			*next++ = (struct keyword){ bte_font_name(font), font };
	return parse_keyword("a font; give one of", text, fonts);
}

static struct bte_text_style parse_cell(const struct call *call)
{
	static const struct keyword heights[] = { { "16", 16 }, { "24", 24 }, { "32", 32 }, { } };
	struct bte_point scale = parse_pair("a scale", call_option(call, "scale") ?: "1", 1, 4);

	return (struct bte_text_style){
		.color = parse_color(call->args[0]),
		.height = parse_keyword("a height; give one of",
					call_option(call, "height") ?: "16", heights),
		.scale_x = scale.x,
		.scale_y = scale.y,
	};
}

/* The cells of the sheet are the characters from 0 on, in reading order. */
static void *load_glyphs(struct bte_text_style *style, const char *path)
{
	pixman_image_t *sheet = image_read_png(path);
	int height = style->height, width = height / 2, pitch = howmany(width, 8);
	int columns = pixman_image_get_width(sheet) / width;
	uint8_t *glyphs;

	style->glyph_count = columns * (pixman_image_get_height(sheet) / height);
	if (!style->glyph_count)
		errx(EXIT_FAILURE, "%s is smaller than a glyph of %dx%d", path, width, height);
	glyphs = must_allocate(style->glyph_count, pitch * height);
	for (int i = 0; i < (int)style->glyph_count; i++) {
		struct bte_rect cell = { i % columns * width, i / columns * height, width, height };

		image_to_bits(sheet, cell, glyphs + i * pitch * height, pitch);
	}
	pixman_image_unref(sheet);

	style->font = DRM_BTE_FONT_USER;
	style->glyphs = glyphs;
	return glyphs;
}

static void run_text(const struct call *call)
{
	const char *sheet = call_option(call, "glyphs"), *font = call_option(call, "font");
	struct bte_text_style style = parse_cell(call);
	void *glyphs = NULL;
	int x, y;

	call_exclusive(call, "font", "glyphs");
	parse_point(call->args[1], &x, &y);
	style.background = call_background(call);
	style.spacing = parse_number("a spacing", call_option(call, "spacing") ?: "0", 0, 63);
	style.rotated = call_option(call, "rotate");
	if (sheet)
		glyphs = load_glyphs(&style, sheet);
	else if (font)
		style.font = parse_font(font);

	must(bte_text(display_canvas(CANVAS_FROM_SCREEN), x, y, &style, call->args[2]));
	free(glyphs);
}

static void run_cursor(const struct call *call)
{
	struct bte_text_style style = parse_cell(call);
	int rows = parse_number("a thickness", call_option(call, "rows") ?: "2", 1, style.height);
	int blink = parse_number("a blink time", call_option(call, "blink") ?: "30", 0, 256);
	int x, y;

	parse_point(call->args[1], &x, &y);
	must(bte_text_cursor(display_canvas(CANVAS_FROM_SCREEN), x, y, &style, rows, blink));
}

#define HEIGHT_OPTION	{ "height", "16|24|32", "rows of a glyph (default: 16)" }
#define SCALE_OPTION	{ "scale", "X[,Y]", "enlarge it 1 to 4 times" }

const struct command text_commands[] = {
	{
		.name = "text",
		.synopsis = "COLOR X,Y STRING",
		.summary = "write a line of text",
		.min_args = 3,
		.max_args = 3,
		.options = {
			HEIGHT_OPTION, SCALE_OPTION,
			{ "font", "NAME", "one that 'info' lists (default: 8859-1)" },
			{ "glyphs", "FILE.png", "or a sheet of your own" },
			{ "spacing", "N", "pixels after each character" },
			BACKGROUND_OPTION,
			{ "rotate", NULL, "turn it clockwise" },
		},
		.run = run_text,
	}, {
		.name = "cursor",
		.synopsis = "COLOR X,Y",
		.summary = "show the text cursor in the cell at X,Y",
		.min_args = 2,
		.max_args = 2,
		.options = {
			HEIGHT_OPTION, SCALE_OPTION,
			{ "rows", "N", "its thickness (default: 2)" },
			{ "blink", "FRAMES", "time on and off, or 0 (default: 30)" },
		},
		.run = run_cursor,
	},
	{ }
};
