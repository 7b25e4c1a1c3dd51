// SPDX-License-Identifier: GPL-2.0
/* The ops, pixel by pixel, as bte_drm.h describes them. */
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "../lib/pixel.h"
#include "studio.h"

/* Of 255: half a step of a picture's alpha, and how far chips stray from a pixel's. */
#define PICTURE_ALPHA_ERROR	4
#define PIXEL_ALPHA_ERROR	16
/* A channel of four bits may be widened with zeros. */
#define WIDENING_ERROR		15

uint32_t load_value(const void *pixels, size_t index, unsigned int bytes)
{
	const uint8_t *pixel = (const uint8_t *)pixels + index * bytes;
	uint32_t value = 0;

	while (bytes--)
		value = value << 8 | pixel[bytes];
	return value;
}

uint32_t image_value(const struct image *image, uint32_t color)
{
	uint32_t value = 0;
	uint8_t pixel[4];

	if (pixel_format_known(image->format)) {
		pixel_store(image->format, pixel, color);
		return load_value(pixel, 0, image->bytes);
	}
	for (int i = 0; i < 4; i++)
		value |= (color >> (8 * i + 4) & 15) << 4 * i;
	return image->format == DRM_FORMAT_ARGB4444 ? value : color;
}

uint32_t image_color(const struct image *image, uint32_t value)
{
	return pixel_load(image->format, (uint8_t[]){ value, value >> 8, value >> 16 });
}

int refusal_errno(uint32_t refusal)
{
	static const int others[] = {
		[DRM_BTE_REFUSED_UNSUPPORTED] = EOPNOTSUPP,
		[DRM_BTE_REFUSED_HANDLE] = ENOENT,
		[DRM_BTE_REFUSED_LOST] = ESTALE,
		[DRM_BTE_REFUSED_POINTER] = EFAULT,
		[DRM_BTE_REFUSED_TOO_BIG] = E2BIG,
		[DRM_BTE_REFUSED_QUEUE_FULL] = EBUSY,
	};

	if (refusal <= DRM_BTE_REFUSED_QUEUE_FULL && others[refusal])
		return others[refusal];
	return refusal ? EINVAL : 0;
}

static unsigned int text_advance(const struct drm_bte_text *text)
{
	return (text->font > DRM_BTE_FONT_ASCII ? text->height : text->height / 2) * text->scale_x +
	       text->spacing;
}

struct rect op_bounds(const struct drm_bte_op *op)
{
	unsigned int along = op->text.length * text_advance(&op->text);
	unsigned int across = op->text.height * op->text.scale_y;
	struct drm_bte_point low = op->points[0], high = low;

	if (op->type == DRM_BTE_OP_TEXT)
		return op->flags & DRM_BTE_FLAG_ROTATED ?
			(struct rect){ op->x, op->y, across, along } :
			(struct rect){ op->x, op->y, along, across };
	if (op->type != DRM_BTE_OP_LINE && op->type != DRM_BTE_OP_TRIANGLE)
		return (struct rect){ op->x, op->y, op->width, op->height };

	for (int i = 1; i < (op->type == DRM_BTE_OP_LINE ? 2 : 3); i++) {
		struct drm_bte_point at = op->points[i];

		low = (struct drm_bte_point){ MIN(low.x, at.x), MIN(low.y, at.y) };
		high = (struct drm_bte_point){ MAX(high.x, at.x), MAX(high.y, at.y) };
	}
	return (struct rect){ low.x, low.y, high.x - low.x + 1, high.y - low.y + 1 };
}

static bool is_blend(const struct drm_bte_op *op)
{
	return op->type == DRM_BTE_OP_UPLOAD_BLEND ||
	       (op->type >= DRM_BTE_OP_BLEND && op->type <= DRM_BTE_OP_BLEND_INDEXED);
}

bool op_is_exact(const struct drm_bte_op *op)
{
	if (op->type == DRM_BTE_OP_TEXT)
		return op->text.font == DRM_BTE_FONT_USER;
	return op->type == DRM_BTE_OP_RECTANGLE ||
	       (!is_blend(op) && (op->type < DRM_BTE_OP_LINE || op->type > DRM_BTE_OP_ARC));
}

static const uint8_t *data_of(const struct drm_bte_op *op)
{
	return (const uint8_t *)(uintptr_t)op->data;
}

static uint32_t source_at(struct studio *studio, const struct drm_bte_op *op, unsigned int x,
			  unsigned int y)
{
	unsigned int bytes = studio_image(studio, op->dst)->bytes;

	if (op->src)
		return *image_at(studio_image(studio, op->src), op->src_x + x, op->src_y + y);
	if (op->pattern_size)
		return load_value(data_of(op) + y % op->pattern_size * op->pitch,
				  x % op->pattern_size, bytes);
	return load_value(data_of(op) + y * op->pitch, x, bytes);
}

static uint32_t under_at(struct studio *studio, const struct drm_bte_op *op, unsigned int x,
			 unsigned int y)
{
	if (op->src2)
		return *image_at(studio_image(studio, op->src2), op->src2_x + x, op->src2_y + y);
	return *image_at(studio_image(studio, op->dst), op->x + x, op->y + y);
}

static uint32_t raster(unsigned int rop, uint32_t first, uint32_t second, unsigned int bytes)
{
	uint32_t result = 0;

	for (unsigned int bit = 0; bit < 8 * bytes; bit++)
		result |= (rop >> (2 * (first >> bit & 1) + (second >> bit & 1)) & 1) << bit;
	return result;
}

/* A place in a text: along its line, and down from the top of its glyphs. */
struct text_place {
	unsigned int index;
	unsigned int column;
	unsigned int row;
};

static struct text_place text_place(const struct drm_bte_op *op, unsigned int x, unsigned int y)
{
	const struct drm_bte_text *text = &op->text;
	bool rotated = op->flags & DRM_BTE_FLAG_ROTATED;
	unsigned int along = rotated ? y : x, down = rotated ? op_bounds(op).width - 1 - x : y;

	return (struct text_place){ along / text_advance(text),
				    along % text_advance(text) / text->scale_x,
				    down / text->scale_y };
}

static bool bit_at(struct studio *studio, const struct drm_bte_op *op, unsigned int x,
		   unsigned int y)
{
	unsigned int height = op->text.height;
	struct text_place at;

	if (op->src)
		return *image_at(studio_image(studio, op->src), (op->src_x + x) / 8,
				 op->src_y + y) << (op->src_x + x) % 8 & 0x80;
	if (op->type != DRM_BTE_OP_TEXT)
		return data_of(op)[y * op->pitch + x / 8] << x % 8 & 0x80;

	at = text_place(op, x, y);
	return at.column < height / 2 &&
	       data_of(op)[(at.index * height + at.row) * (height == 16 ? 1 : 2) + at.column / 8]
		<< at.column % 8 & 0x80;
}

static uint32_t flash_at(struct studio *studio, const struct drm_bte_op *op, unsigned int x,
			 unsigned int y)
{
	unsigned int bytes = studio_image(studio, op->dst)->bytes;
	uint32_t value = load_value(studio->flash + op->flash * FLASH_BYTES + op->flash_offset +
				    y * op->pitch, x, bytes);

	if (bytes == 2 && !strcmp(studio->client.info.chip, "ra8875"))
		return (value >> 8 | value << 8) & 0xffff;
	return value;
}

static uint32_t result_at(struct studio *studio, const struct drm_bte_op *op, unsigned int x,
			  unsigned int y)
{
	const struct image *dst = studio_image(studio, op->dst);
	uint32_t old = *image_at(dst, op->x + x, op->y + y), color = image_value(dst, op->color);
	bool transparent = op->flags & DRM_BTE_FLAG_TRANSPARENT ||
			   op->type == DRM_BTE_OP_EXPAND_TRANSPARENT ||
			   op->type == DRM_BTE_OP_EXPAND_SURFACE_TRANSPARENT;

	switch (op->type) {
	case DRM_BTE_OP_FILL:
		return color;
	case DRM_BTE_OP_UPLOAD:
		return source_at(studio, op, x, y);
	case DRM_BTE_OP_COPY:
	case DRM_BTE_OP_COMBINE:
	case DRM_BTE_OP_UPLOAD_ROP:
	case DRM_BTE_OP_PATTERN:
		return raster(op->rop, source_at(studio, op, x, y), under_at(studio, op, x, y),
			      dst->bytes);
	case DRM_BTE_OP_COPY_KEYED:
	case DRM_BTE_OP_UPLOAD_KEYED:
	case DRM_BTE_OP_PATTERN_KEYED:
		color = source_at(studio, op, x, y);
		return color == image_value(dst, op->key) ? old : color;
	case DRM_BTE_OP_EXPAND_TRANSPARENT:
	case DRM_BTE_OP_EXPAND_SURFACE_TRANSPARENT:
	case DRM_BTE_OP_EXPAND:
	case DRM_BTE_OP_EXPAND_SURFACE:
	case DRM_BTE_OP_TEXT:
		if (bit_at(studio, op, x, y))
			return color;
		return transparent ? old : image_value(dst, op->background);
	case DRM_BTE_OP_RECTANGLE:
		return op->flags || !x || !y || x == op->width - 1 || y == op->height - 1 ?
		       color : old;
	case DRM_BTE_OP_LOAD_FLASH:
		return flash_at(studio, op, x, y);
	default:
		return old;
	}
}

static void adopt(struct image *image, struct rect rect, const uint32_t *values)
{
	for (unsigned int y = 0; y < rect.height; y++)
		memcpy(image_at(image, rect.x, rect.y + y), values + y * rect.width,
		       rect.width * sizeof(*values));
}

void reference_draw(struct studio *studio, const struct drm_bte_op *op)
{
	struct rect rect = op_bounds(op);
	uint32_t *values = calloc(rect.width * rect.height + 1, sizeof(*values));

	for (unsigned int i = 0; i < rect.width * rect.height; i++)
		values[i] = result_at(studio, op, i % rect.width, i / rect.width);
	adopt(studio_image(studio, op->dst), rect, values);
	free(values);
}

/* From 0 to 1. */
static double channel(uint32_t color, uint32_t mask, int shift)
{
	return (double)((color & mask) >> shift & 0xff) / (mask >> shift & 0xff);
}

static bool blend_is_right(struct studio *studio, const struct drm_bte_op *op, unsigned int x,
			   unsigned int y, uint32_t found)
{
	const struct image *dst = studio_image(studio, op->dst);
	uint32_t source = source_at(studio, op, x, y), under = under_at(studio, op, x, y);
	uint32_t mask = pixel_mask(dst->format), top_mask = 0xf0f0f0, top;
	double alpha, alpha_error = PIXEL_ALPHA_ERROR, color_error = WIDENING_ERROR;

	if (op->type == DRM_BTE_OP_BLEND_ARGB) {
		alpha = (source >> 12) / 15.0;
		top = (source & 0xf00) << 12 | (source & 0xf0) << 8 | (source & 0xf) << 4;
	} else if (op->type == DRM_BTE_OP_BLEND_INDEXED) {
		alpha = (source >> 6) / 3.0;
		top = ((const uint32_t *)data_of(op))[source & 63];
	} else {
		alpha = op->alpha / 255.0;
		top = image_color(dst, source);
		top_mask = mask;
		alpha_error = PICTURE_ALPHA_ERROR;
		color_error = 0;
	}
	if (op->alpha == 255)
		return found == source;
	if (!alpha)
		return found == under;

	for (int shift = 0; shift < 24; shift += 8) {
		double above = channel(top, top_mask, shift);
		double below = channel(image_color(dst, under), mask, shift);
		double got = channel(image_color(dst, found), mask, shift);
		double step = (double)(mask >> shift & -(mask >> shift)) / (mask >> shift & 0xff);

		if (fabs(above * alpha + below * (1 - alpha) - got) >
		    step + (1 + alpha_error * fabs(above - below) + color_error * alpha) / 255)
			return false;
	}
	return true;
}

/* A glyph in ROM is the chip's own, but it has only two colours, and a space has one. */
static bool rom_text_is_right(const struct image *dst, const struct drm_bte_op *op, unsigned int x,
			      unsigned int y, uint32_t found)
{
	uint32_t old = *image_at(dst, op->x + x, op->y + y);
	bool narrow = op->text.font <= DRM_BTE_FONT_ASCII;
	struct text_place at = text_place(op, x, y);
	bool blank = narrow && (at.column >= op->text.height / 2 ||
				((const uint16_t *)data_of(op))[at.index] == ' ');

	if (found == image_value(dst, op->color) && !blank)
		return true;
	return found == (op->flags & DRM_BTE_FLAG_TRANSPARENT ? old :
			 image_value(dst, op->background));
}

bool reference_accept(struct studio *studio, const struct drm_bte_op *op, const uint32_t *found)
{
	struct image *dst = studio_image(studio, op->dst);
	bool text = op->type == DRM_BTE_OP_TEXT;
	struct rect rect = op_bounds(op);

	if (!text && !is_blend(op) && !shape_is_right(dst, op, found))
		return false;

	for (unsigned int i = 0; (text || is_blend(op)) && i < rect.width * rect.height; i++) {
		unsigned int x = i % rect.width, y = i / rect.width;

		if (!(text ? rom_text_is_right(dst, op, x, y, found[i]) :
			     blend_is_right(studio, op, x, y, found[i]))) {
			printf("# %u,%u cannot be %#x\n", rect.x + x, rect.y + y, found[i]);
			return false;
		}
	}
	adopt(dst, rect, found);
	return true;
}
