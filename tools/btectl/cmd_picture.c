// SPDX-License-Identifier: GPL-2.0
/* Commands that move pictures between files and the screen. */
#include <math.h>
#include <sys/param.h>

#include "btectl.h"

enum scaling { SCALE_DOWN, SCALE_FIT, SCALE_NONE };

static const struct keyword scalings[] = {
	{ "down", SCALE_DOWN }, { "fit", SCALE_FIT }, { "none", SCALE_NONE }, { }
};

/* Where the picture goes: centred, and perhaps over the screen's edges. */
static struct bte_rect place(pixman_image_t *image, struct bte_rect screen, enum scaling scaling)
{
	double width = pixman_image_get_width(image), height = pixman_image_get_height(image);
	double factor = fmin(screen.width / width, screen.height / height);
	struct bte_rect rect;

	if (scaling == SCALE_NONE || (scaling == SCALE_DOWN && factor > 1))
		factor = 1;
	rect.width = lround(width * factor) ?: 1;
	rect.height = lround(height * factor) ?: 1;
	rect.x = (screen.width - rect.width) / 2;
	rect.y = (screen.height - rect.height) / 2;
	return rect;
}

/* Each new pixel is the mean of the area that it covers. */
static void scale_to(pixman_image_t *image, int width, int height)
{
	pixman_fixed_t x = pixman_double_to_fixed((double)pixman_image_get_width(image) / width);
	pixman_fixed_t y = pixman_double_to_fixed((double)pixman_image_get_height(image) / height);
	const int subsample_bits = 8;
	pixman_transform_t transform;
	pixman_fixed_t *filter;
	int count;

	if (x == pixman_fixed_1 && y == pixman_fixed_1)
		return;
	pixman_transform_init_scale(&transform, x, y);
	filter = pixman_filter_create_separable_convolution(&count, x, y, PIXMAN_KERNEL_BOX,
							    PIXMAN_KERNEL_BOX, PIXMAN_KERNEL_BOX,
							    PIXMAN_KERNEL_BOX, subsample_bits,
							    subsample_bits);
	if (!filter || !pixman_image_set_transform(image, &transform) ||
	    !pixman_image_set_filter(image, PIXMAN_FILTER_SEPARABLE_CONVOLUTION, filter, count))
		errx(EXIT_FAILURE, "not enough memory to scale the picture");
	pixman_image_set_repeat(image, PIXMAN_REPEAT_PAD);
	free(filter);
}

/* A picture, and how the command line wants it shown. */
struct poster {
	pixman_image_t *image;
	enum scaling scaling;
	uint32_t background;
};

static struct poster poster_read(const struct call *call)
{
	struct poster poster;

	poster.scaling = parse_keyword("a way to scale; give one of",
				       call_option(call, "scale") ?: "down", scalings);
	poster.background = parse_color(call_option(call, "background") ?: "black");
	poster.image = image_read_png(call->args[0]);
	return poster;
}

/* Uses up the poster, which lies at @rect, and returns the part @area of the screen. */
static pixman_image_t *poster_render(struct poster *poster, struct bte_rect rect,
				     struct bte_rect area)
{
	pixman_image_t *seen = image_new(PIXMAN_x8r8g8b8, area.width, area.height);

	scale_to(poster->image, rect.width, rect.height);
	pixman_fill(pixman_image_get_data(seen), area.width, 32, 0, 0, area.width, area.height,
		    poster->background);
	pixman_image_composite32(PIXMAN_OP_OVER, poster->image, NULL, seen, 0, 0, 0, 0,
				 rect.x - area.x, rect.y - area.y, rect.width, rect.height);
	pixman_image_unref(poster->image);
	return seen;
}

pixman_image_t *picture_compose(const struct call *call, int width, int height)
{
	struct poster poster = poster_read(call);
	struct bte_rect screen = { 0, 0, width, height };

	return poster_render(&poster, place(poster.image, screen, poster.scaling), screen);
}

static void run_show(const struct call *call)
{
	struct poster poster = poster_read(call);
	struct bte_rect screen = display_rect(), rect = place(poster.image, screen, poster.scaling);
	struct bte_rect area = {
		MAX(rect.x, 0), MAX(rect.y, 0), MIN(rect.width, screen.width),
		MIN(rect.height, screen.height)
	};
	struct bte_surface *canvas = display_canvas(CANVAS_BLANK);
	pixman_image_t *seen = poster_render(&poster, rect, area);

	must(bte_fill(canvas, screen, poster.background));
	image_upload(seen, canvas, area.x, area.y);
	pixman_image_unref(seen);
}

static void run_shot(const struct call *call)
{
	pixman_image_t *screen;

	display_present();
	screen = capture_screen(display_device());
	image_write_png(screen, call->args[0]);
	pixman_image_unref(screen);
}

const struct command picture_commands[] = {
	{
		.name = "show",
		.synopsis = "FILE.png",
		.summary = "show a picture in the middle of the screen",
		.min_args = 1,
		.max_args = 1,
		.options = {
			{ "scale", "down|fit|none", "shrink (default), also enlarge, or crop" },
			{ "background", "COLOR", "around it and behind it (default: black)" },
		},
		.run = run_show,
	}, {
		.name = "shot",
		.synopsis = "FILE.png",
		.summary = "save what the screen shows",
		.min_args = 1,
		.max_args = 1,
		.run = run_shot,
	},
	{ }
};
