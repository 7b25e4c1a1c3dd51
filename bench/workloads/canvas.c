// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include <ft2build.h>
#include FT_FREETYPE_H
#include <jpeglib.h>

#include "canvas.h"

#define FONTS		"/usr/share/fonts/truetype/dejavu/"
#define PHOTOGRAPH	"/usr/share/matplotlib/mpl-data/sample_data/grace_hopper.jpg"

struct canvas canvas_new(int width, int height)
{
	struct canvas canvas = { calloc(width * height, sizeof(uint32_t)), width, height };

	if (!canvas.pixels)
		err(1, "a canvas of %dx%d", width, height);
	return canvas;
}

void canvas_free(struct canvas *canvas)
{
	free(canvas->pixels);
	canvas->pixels = NULL;
}

void canvas_fill(struct canvas *canvas, struct area area, uint32_t color)
{
	for (int y = MAX(area.y, 0); y < MIN(area.y + area.height, canvas->height); y++)
		for (int x = MAX(area.x, 0); x < MIN(area.x + area.width, canvas->width); x++)
			*canvas_at(canvas, x, y) = color;
}

void canvas_paste(struct canvas *canvas, int x, int y, const struct canvas *source)
{
	int left = MAX(x, 0), right = MIN(x + source->width, canvas->width);

	for (int row = MAX(y, 0); row < MIN(y + source->height, canvas->height); row++)
		if (left < right)
			memmove(canvas_at(canvas, left, row), canvas_at(source, left - x, row - y),
				(right - left) * sizeof(uint32_t));
}

/* @weight is the share of @to, out of 255. */
static uint32_t mix(uint32_t from, uint32_t to, unsigned int weight)
{
	uint32_t mixed = 0;

	for (int shift = 0; shift < 24; shift += 8)
		mixed |= ((from >> shift & 0xff) * (255 - weight) +
			  (to >> shift & 0xff) * weight) / 255 << shift;
	return mixed;
}

static FT_Face open_font(const char *path)
{
	static FT_Library library;
	FT_Face face;

	if ((!library && FT_Init_FreeType(&library)) || FT_New_Face(library, path, 0, &face))
		errx(1, "cannot load %s: run 'make deps'", path);
	return face;
}

static void draw_glyph(struct canvas *canvas, int x, int baseline, FT_GlyphSlot glyph,
		       uint32_t color)
{
	const FT_Bitmap *bitmap = &glyph->bitmap;
	bool mono = bitmap->pixel_mode == FT_PIXEL_MODE_MONO;

	for (int row = 0; row < (int)bitmap->rows; row++) {
		const uint8_t *line = bitmap->buffer + row * bitmap->pitch;

		for (int column = 0; column < (int)bitmap->width; column++) {
			int px = x + glyph->bitmap_left + column;
			int py = baseline - glyph->bitmap_top + row;
			int cover = mono ? (line[column / 8] >> (7 - column % 8) & 1) * 255 :
					   line[column];

			if (px >= 0 && px < canvas->width && py >= 0 && py < canvas->height)
				*canvas_at(canvas, px, py) = mix(*canvas_at(canvas, px, py), color,
								 cover);
		}
	}
}

void canvas_text(struct canvas *canvas, int x, int y, int size, uint32_t color, const char *text)
{
	static FT_Face face;

	if (!face)
		face = open_font(FONTS "DejaVuSans.ttf");
	FT_Set_Pixel_Sizes(face, 0, size);
	for (; *text && x < canvas->width; text++) {
		if (FT_Load_Char(face, *text, FT_LOAD_RENDER | FT_LOAD_TARGET_LIGHT))
			errx(1, "no glyph for '%c'", *text);
		draw_glyph(canvas, x, y + size, face->glyph, color);
		x += face->glyph->advance.x / 64;
	}
}

void canvas_console_text(struct canvas *canvas, int x, int y, const char *text)
{
	static FT_Face face;

	if (!face) {
		face = open_font(FONTS "DejaVuSansMono.ttf");
		FT_Set_Pixel_Sizes(face, 0, 13);
	}
	for (; *text; text++, x += CONSOLE_GLYPH_WIDTH) {
		if (FT_Load_Char(face, *text, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO))
			errx(1, "no glyph for '%c'", *text);
		canvas_fill(canvas,
			    (struct area){ x, y, CONSOLE_GLYPH_WIDTH, CONSOLE_GLYPH_HEIGHT }, 0);
		draw_glyph(canvas, x, y + 12, face->glyph, 0xaaaaaa);
	}
}

static struct canvas load_photograph(void)
{
	struct jpeg_decompress_struct jpeg;
	FILE *file = fopen(PHOTOGRAPH, "rb");
	struct jpeg_error_mgr errors;
	struct canvas photo;

	if (!file)
		err(1, "run 'make deps': %s", PHOTOGRAPH);
	jpeg.err = jpeg_std_error(&errors);
	jpeg_create_decompress(&jpeg);
	jpeg_stdio_src(&jpeg, file);
	jpeg_read_header(&jpeg, TRUE);
	jpeg.out_color_space = JCS_EXT_BGRX;
	jpeg_start_decompress(&jpeg);
	photo = canvas_new(jpeg.output_width, jpeg.output_height);
	for (int y = 0; y < photo.height; y++) {
		JSAMPROW row = (JSAMPROW)canvas_at(&photo, 0, y);

		jpeg_read_scanlines(&jpeg, &row, 1);
	}
	jpeg_destroy_decompress(&jpeg);
	fclose(file);
	return photo;
}

void canvas_photograph(struct canvas *canvas, double zoom)
{
	static struct canvas photo;
	double step;

	if (!photo.pixels)
		photo = load_photograph();
	step = MIN((photo.width - 2.0) / canvas->width,
		   (photo.height - 2.0) / canvas->height) / zoom;

	for (int y = 0; y < canvas->height; y++) {
		double v = (photo.height - 2) / 2.0 + (y - canvas->height / 2.0) * step;

		for (int x = 0; x < canvas->width; x++) {
			double u = (photo.width - 2) / 2.0 + (x - canvas->width / 2.0) * step;
			const uint32_t *above = canvas_at(&photo, u, v);
			const uint32_t *below = above + photo.width;
			unsigned int across = (u - (int)u) * 255, down = (v - (int)v) * 255;

			*canvas_at(canvas, x, y) = mix(mix(above[0], above[1], across),
						       mix(below[0], below[1], across), down);
		}
	}
}
