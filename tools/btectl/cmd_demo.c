// SPDX-License-Identifier: GPL-2.0
/*
 * A scene drawn by the engine. It needs no surface but the screen's, as some
 * chips have no RAM for more.
 */
#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <sys/param.h>
#include <unistd.h>

#include "btectl.h"

#define PAPER	0x101828
#define PANEL	0x203050
#define GRID	0x385078
#define INK	0xf0f0f0
#define ACCENT	0xffb020
#define TRACE	0x30d0a0

/* The scene is laid out in cells, of a whole number of pixels each. */
#define COLUMNS		160
#define ROWS		96
#define MARGIN		4
#define LABEL_ROWS	7

#define FRAME_US	20000

struct scene {
	struct bte_surface *canvas;
	int cell;
	int left;
	int top;
};

/* Three dots by five: one octal digit for each row. */
static const uint16_t digits[] = {
	075557, 026227, 071747, 071317, 055711, 074717, 074757, 071122, 075757, 075717,
};

static const uint16_t letters[] = {
	025755, 065656, 034443, 065556, 074647, 074644, 034553, 055755, 072227,
	011152, 055655, 044447, 057755, 065555, 025552, 065644, 025563, 065655,
	034216, 072222, 055557, 055552, 055775, 055255, 055222, 071247,
};

static struct bte_rect cells(const struct scene *scene, int x, int y, int width, int height)
{
	return (struct bte_rect){
		scene->left + x * scene->cell, scene->top + y * scene->cell,
		width * scene->cell, height * scene->cell,
	};
}

static void fill(const struct scene *scene, int x, int y, int width, int height, uint32_t color)
{
	must(bte_fill(scene->canvas, cells(scene, x, y, width, height), color));
}

static void copy(const struct scene *scene, struct bte_rect from, struct bte_rect to,
		 unsigned int rop)
{
	must(bte_copy(scene->canvas, to.x, to.y, scene->canvas, from, rop));
}

static void draw_text(const struct scene *scene, int x, int y, const char *text, uint32_t color)
{
	for (; *text; text++, x += 4) {
		unsigned int glyph = isdigit(*text) ? digits[*text - '0'] :
				     isalpha(*text) ? letters[toupper(*text) - 'A'] : 0;

		for (int dot = 0; dot < 15; dot++)
			if (glyph << dot & 040000)
				fill(scene, x + dot % 3, y + dot / 3, 1, 1, color);
	}
}

static void draw_title(const struct scene *scene)
{
	const struct drm_bte_info *info = bte_info(display_device());
	char title[COLUMNS / 4];

	snprintf(title, sizeof(title), "%s  %ux%u", info->chip, info->screen_width,
		 info->screen_height);
	fill(scene, 0, 0, COLUMNS, 9, PANEL);
	draw_text(scene, MARGIN, 2, title, ACCENT);
}

static void draw_bars(const struct scene *scene, int x, int y)
{
	static const uint32_t bars[] = {
		0xffffff, 0xffff00, 0x00ffff, 0x00ff00, 0xff00ff, 0xff0000, 0x0000ff, 0x000000,
	};

	draw_text(scene, x, y, "fill", INK);
	y += LABEL_ROWS;
	for (unsigned int i = 0; i < ARRAY_SIZE(bars); i++)
		fill(scene, x + 8 * i, y, 8, 12, bars[i]);
	for (int i = 0; i < 32; i++)
		fill(scene, x + 2 * i, y + 12, 2, 4, 0x010101 * (i * 255 / 31));
}

/* A lit sphere on black. */
static void upload_ball(const struct scene *scene, struct bte_rect rect)
{
	pixman_image_t *ball = image_new(PIXMAN_x8r8g8b8, rect.width, rect.height);
	uint32_t *pixel = pixman_image_get_data(ball);

	for (int row = 0; row < rect.height; row++) {
		for (int column = 0; column < rect.width; column++, pixel++) {
			double x = 2.2 * (column + 0.5) / rect.width - 1.1;
			double y = 2.2 * (row + 0.5) / rect.height - 1.1;
			double z = 1 - x * x - y * y, light;

			if (z < 0)
				continue;
			light = fmax(0.77 * sqrt(z) - 0.45 * (x + y), 0);
			*pixel = lround(90 + 165 * light) << 16 |
				 lround(20 + 235 * pow(light, 4)) << 8 |
				 lround(255 * pow(light, 24));
		}
	}
	image_upload(ball, scene->canvas, rect.x, rect.y);
	pixman_image_unref(ball);
}

/* Returns where the first ball is. */
static struct bte_rect draw_balls(const struct scene *scene, int x, int y)
{
	struct bte_rect first = cells(scene, x, y + LABEL_ROWS, 16, 16);

	draw_text(scene, x, y, "upload 1  copy 4", INK);
	upload_ball(scene, first);
	for (int i = 1; i < 5; i++)
		copy(scene, first, cells(scene, x + 17 * i, y + LABEL_ROWS, 16, 16),
		     DRM_BTE_ROP_COPY);
	return first;
}

/* Each tile has the top left of the ball over two colours. */
static void draw_rops(const struct scene *scene, int x, int y, struct bte_rect ball)
{
	ball.width = 8 * scene->cell;
	ball.height = 10 * scene->cell;

	draw_text(scene, x, y, "16 raster operations", INK);
	y += LABEL_ROWS;
	for (unsigned int rop = 0; rop < 16; rop++) {
		int left = x + rop * (COLUMNS - 2 * MARGIN - 8) / 15;

		fill(scene, left, y, 8, 5, 0x2060ff);
		fill(scene, left, y + 5, 8, 5, 0x00c040);
		copy(scene, ball, cells(scene, left, y, 8, 10), rop);
	}
}

/* The engine moves the chart, and only its newest column is drawn. */
static void scroll_chart(const struct scene *scene, int x, int y, int frame)
{
	int width = COLUMNS - 2 * MARGIN, height = ROWS - MARGIN - y, right = x + width - 1;
	int level = lround(height * (0.5 + 0.28 * sin(frame / 9.0) + 0.14 * sin(frame / 2.7)));

	copy(scene, cells(scene, x + 1, y, width - 1, height), cells(scene, x, y, 0, 0),
	     DRM_BTE_ROP_COPY);
	fill(scene, right, y, 1, height - level, frame % 16 ? PANEL : GRID);
	fill(scene, right, y + height - level, 1, level, TRACE);
}

static void run_demo(const struct call *call)
{
	int frames = parse_number("a frame count", call_option(call, "frames") ?: "152", 0,
				  INT_MAX);
	struct bte_rect screen = display_rect();
	struct scene scene = { .cell = MIN(screen.width / COLUMNS, screen.height / ROWS) };
	const int chart = 60 + LABEL_ROWS;

	if (!scene.cell)
		errx(EXIT_FAILURE, "the demo needs a screen of %dx%d or more", COLUMNS, ROWS);
	scene.left = (screen.width - COLUMNS * scene.cell) / 2;
	scene.top = (screen.height - ROWS * scene.cell) / 2;
	scene.canvas = display_canvas(CANVAS_BLANK);

	must(bte_fill(scene.canvas, screen, PAPER));
	draw_title(&scene);
	draw_bars(&scene, MARGIN, 12);
	draw_rops(&scene, MARGIN, 39, draw_balls(&scene, 72, 12));
	draw_text(&scene, MARGIN, chart - LABEL_ROWS, "scroll by copy", INK);
	fill(&scene, MARGIN, chart, COLUMNS - 2 * MARGIN, ROWS - MARGIN - chart, PANEL);

	for (int frame = 0; frame < frames; frame++) {
		scroll_chart(&scene, MARGIN, chart, frame);
		display_present();
		usleep(FRAME_US);
	}
}

const struct command demo_commands[] = {
	{
		.name = "demo",
		.synopsis = "",
		.summary = "show fills, copies, raster operations and scrolling",
		.options = {
			{ "frames", "N", "scroll for that many frames (default: 152)" },
		},
		.run = run_demo,
	},
	{ }
};
