/* SPDX-License-Identifier: GPL-2.0 */
/* Just enough drawing for the scenes. Everything is clipped to the canvas. */
#ifndef CANVAS_H
#define CANVAS_H

#include <stdint.h>

#define CONSOLE_GLYPH_WIDTH	8
#define CONSOLE_GLYPH_HEIGHT	16

struct area {
	int x, y, width, height;
};

/* XRGB8888, with no gap between rows. */
struct canvas {
	uint32_t *pixels;
	int width, height;
};

static inline uint32_t *canvas_at(const struct canvas *canvas, int x, int y)
{
	return &canvas->pixels[y * canvas->width + x];
}

static inline struct area canvas_area(const struct canvas *canvas)
{
	return (struct area){ 0, 0, canvas->width, canvas->height };
}

struct canvas canvas_new(int width, int height);
void canvas_free(struct canvas *canvas);
void canvas_fill(struct canvas *canvas, struct area area, uint32_t color);
void canvas_paste(struct canvas *canvas, int x, int y, const struct canvas *source);
/* Anti-aliased and proportional, @size pixels to the em, from the top left. */
void canvas_text(struct canvas *canvas, int x, int y, int size, uint32_t color, const char *text);
/* Two colours, a fixed cell for each character. */
void canvas_console_text(struct canvas *canvas, int x, int y, const char *text);
/* Covers the canvas with a photograph, enlarged by a further @zoom. */
void canvas_photograph(struct canvas *canvas, double zoom);

#endif
