// SPDX-License-Identifier: GPL-2.0
/*
 * The loops that touch every pixel. The kernel has no vector registers, so they
 * work a word at a time, and each is compiled once for each depth.
 */
#include <linux/string.h>

#include <asm/byteorder.h>

#include "pixels.h"

#define WORD		((int)sizeof(u64))
#define MAX_CPP		3
#define MAX_ROW_WORDS	(CELL * MAX_CPP / WORD)

static __always_inline u32 read_pixel(const u8 *bytes, int cpp)
{
	if (cpp == 1)
		return bytes[0];
	if (cpp == 2)
		return bytes[0] | bytes[1] << 8;
	return bytes[0] | bytes[1] << 8 | bytes[2] << 16;
}

/* XORs one row of a cell with another, and ORs the result into @columns. */
static __always_inline u64 row_difference(const u8 *a, const u8 *b, u64 *columns, int cpp)
{
	u64 any = 0;

#pragma GCC unroll 6
	for (int i = 0; i < CELL * cpp / WORD; i++) {
		u64 bits = plan_word(a + i * WORD) ^ plan_word(b + i * WORD);

		if (columns)
			columns[i] |= bits;
		any |= bits;
	}
	return any;
}

/* Narrows @rect to the pixels whose bytes in @columns are not all zero. Some are not. */
static __always_inline struct plan_rect trim_columns(struct plan_rect rect, const u8 *columns,
						     int cpp)
{
	int first = 0, last = rect_width(rect) - 1;

	while (!read_pixel(columns + first * cpp, cpp))
		first++;
	while (!read_pixel(columns + last * cpp, cpp))
		last--;
	return rect_of(rect.x1 + first, rect.y1, rect.x1 + last + 1, rect.y2);
}

static __always_inline struct plan_rect cell_difference(struct plan_rect rect, const u8 *a,
							long a_pitch, const u8 *b, long b_pitch,
							int cpp)
{
	u64 columns[MAX_ROW_WORDS] = {}, found[MAX_ROW_WORDS];
	int top = 0, bottom = rect_height(rect) - 1;

	for (; !row_difference(a, b, NULL, cpp); a += a_pitch, b += b_pitch)
		if (top++ == bottom)
			return RECT_NONE;
	row_difference(a, b, columns, cpp);

	a += (bottom - top) * a_pitch;
	b += (bottom - top) * b_pitch;
	for (; !row_difference(a, b, NULL, cpp); a -= a_pitch, b -= b_pitch)
		bottom--;
	rect = rect_of(rect.x1, rect.y1 + top, rect.x2, rect.y1 + bottom + 1);

	/* In a picture that is all new, the ends of one row settle the width. */
	if (read_pixel(a, cpp) != read_pixel(b, cpp) &&
	    read_pixel(a + (CELL - 1) * cpp, cpp) != read_pixel(b + (CELL - 1) * cpp, cpp))
		return rect;

	for (; bottom > top; bottom--, a -= a_pitch, b -= b_pitch)
		row_difference(a, b, columns, cpp);
	/* Bytes are read from a copy, so that the words can stay in registers. */
#pragma GCC unroll 6
	for (int i = 0; i < CELL * cpp / WORD; i++)
		found[i] = columns[i];
	return trim_columns(rect, (const u8 *)found, cpp);
}

/* For what is narrower than a cell, at the edge of the screen or of a move. */
static struct plan_rect narrow_difference(struct plan_rect rect, const u8 *a, long a_pitch,
					  const u8 *b, long b_pitch, int cpp)
{
	int bytes = rect_width(rect) * cpp, top = rect.y2, bottom = 0;
	u8 columns[CELL * MAX_CPP] = {};

	for (int y = rect.y1; y < rect.y2; y++, a += a_pitch, b += b_pitch) {
		if (!memcmp(a, b, bytes))
			continue;
		for (int i = 0; i < bytes; i++)
			columns[i] |= a[i] ^ b[i];
		top = min(top, y);
		bottom = y + 1;
	}
	if (!bottom)
		return RECT_NONE;
	return trim_columns(rect_of(rect.x1, top, rect.x2, bottom), columns, cpp);
}

/* Returns the bounding box of the pixels that differ. */
struct plan_rect plan_difference(const struct plan_image *image, struct plan_rect within_cell,
				 const struct plan_image *other, int dx, int dy)
{
	const u8 *a = plan_pixel(image, within_cell.x1, within_cell.y1);
	const u8 *b = plan_pixel(other, within_cell.x1 + dx, within_cell.y1 + dy);

	if (rect_width(within_cell) < CELL)
		return narrow_difference(within_cell, a, image->pitch, b, other->pitch, image->cpp);
	if (image->cpp == 1)
		return cell_difference(within_cell, a, image->pitch, b, other->pitch, 1);
	if (image->cpp == 2)
		return cell_difference(within_cell, a, image->pitch, b, other->pitch, 2);
	return cell_difference(within_cell, a, image->pitch, b, other->pitch, 3);
}

bool plan_equal(const struct plan_image *image, struct plan_rect rect,
		const struct plan_image *other, int dx, int dy)
{
	const u8 *a = plan_pixel(image, rect.x1, rect.y1);
	const u8 *b = plan_pixel(other, rect.x1 + dx, rect.y1 + dy);
	int bytes = rect_width(rect) * image->cpp;

	for (int rows = rect_height(rect); rows; rows--, a += image->pitch, b += other->pitch)
		if (memcmp(a, b, bytes))
			return false;
	return true;
}

/* The two images may be the same. */
void plan_copy(const struct plan_image *image, struct plan_rect rect,
	       const struct plan_image *other, int dx, int dy)
{
	int first = dy < 0 ? rect.y2 - 1 : rect.y1, direction = dy < 0 ? -1 : 1;
	long to_step = direction * image->pitch, from_step = direction * other->pitch;
	const u8 *from = plan_pixel(other, rect.x1 + dx, first + dy);
	u8 *to = plan_pixel(image, rect.x1, first);
	int bytes = rect_width(rect) * image->cpp;
	int rows = rect_height(rect);

	/* A call for each row would be most of the work for a single cell. */
	if (bytes == 2 * CELL && image != other) {
		for (; rows; rows--, to += to_step, from += from_step)
			memcpy(to, from, 2 * CELL);
	}
	for (; rows; rows--, to += to_step, from += from_step)
		memmove(to, from, bytes);
}

/* Makes every pixel differ from that of @other. */
void plan_make_unlike(const struct plan_image *image, struct plan_rect rect,
		      const struct plan_image *other)
{
	int bytes = rect_width(rect) * image->cpp;

	for (int y = rect.y1; y < rect.y2; y++) {
		const u8 *from = plan_pixel(other, rect.x1, y);
		u8 *to = plan_pixel(image, rect.x1, y);
		int i = 0;

		for (; i + WORD <= bytes; i += WORD)
			((struct plan_unaligned *)(to + i))->word = ~plan_word(from + i);
		for (; i < bytes; i++)
			to[i] = ~from[i];
	}
}

void plan_fill_row(const struct plan_image *row, int x1, int x2, u32 color)
{
	int done = row->cpp, bytes = (x2 - x1) * row->cpp;
	u8 *start = plan_pixel(row, x1, 0);

	for (int i = 0; i < done; i++)
		start[i] = color >> 8 * i;
	for (; done < bytes; done *= 2)
		memcpy(start + done, start, min(done, bytes - done));
}

void plan_palette_add(struct plan_palette *palette, u32 color)
{
	if (palette->count == PALETTE_MANY)
		return;
	for (int i = 0; i < palette->count; i++)
		if (palette->colors[i] == color)
			return;
	if (palette->count < PALETTE_SIZE)
		palette->colors[palette->count] = color;
	palette->count++;
}

/* The pixels of a word, the first in its low bits. A depth of three bytes takes two. */
static __always_inline int word_pixels(int cpp)
{
	return WORD / cpp;
}

static __always_inline u64 read_word(const u8 *bytes, int cpp)
{
	if (cpp == 3)
		return read_pixel(bytes, 3) | (u64)read_pixel(bytes + 3, 3) << 24;
	return __le64_to_cpu((__force __le64)plan_word(bytes));
}

/* The lowest bit of each of them. */
static __always_inline u64 word_ones(int cpp)
{
	return cpp == 1 ? 0x0101010101010101ull : cpp == 2 ? 0x0001000100010001ull : 0x1000001ull;
}

/**
 * struct color_pair - Tests a word of pixels for two colours at once
 * @grounds: A word of the first colour.
 * @contrast: The bits in which the second differs.
 * @bit: One of those, which so tells the two apart.
 */
struct color_pair {
	u64 grounds;
	u64 contrast;
	int bit;
};

static __always_inline bool is_of_pair(const struct color_pair *pair, const u8 *pixels, int cpp)
{
	u64 ink = read_word(pixels, cpp) ^ pair->grounds;

	return ink == (ink >> pair->bit & word_ones(cpp)) * pair->contrast;
}

static __always_inline bool row_is_of_pair(const struct color_pair *pair, const u8 *row, int cpp)
{
	u64 ink = 0;

#pragma GCC unroll 8
	for (int x = 0; x < CELL; x += word_pixels(cpp))
		ink |= read_word(row + x * cpp, cpp) ^ pair->grounds;
	if (!ink)
		return true;

#pragma GCC unroll 8
	for (int x = 0; x < CELL; x += word_pixels(cpp))
		if (!is_of_pair(pair, row + x * cpp, cpp))
			return false;
	return true;
}

/* Returns false once there are too many colours. The latest becomes the pair's second. */
static __always_inline bool add_pixels(struct plan_palette *palette, struct color_pair *pair,
				       const u8 *pixels, int count, int cpp)
{
	for (int i = 0; i < count; i++) {
		u32 color = read_pixel(pixels + i * cpp, cpp);
		u32 contrast = color ^ palette->colors[0];

		if (!contrast || contrast == pair->contrast)
			continue;
		plan_palette_add(palette, color);
		if (palette->count == PALETTE_MANY)
			return false;
		pair->contrast = contrast;
		pair->bit = __builtin_ctz(contrast);
	}
	return true;
}

static __always_inline struct plan_palette find_palette(const u8 *row, long pitch, int width,
							int height, int cpp)
{
	struct plan_palette palette = { { read_pixel(row, cpp) }, 1 };
	struct color_pair pair = { palette.colors[0] * word_ones(cpp) };
	int step = word_pixels(cpp);

	for (int y = 0; y < height; y++, row += pitch) {
		int x = 0;

		if (width == CELL && row_is_of_pair(&pair, row, cpp))
			continue;
		for (; x + step <= width; x += step)
			if (!is_of_pair(&pair, row + x * cpp, cpp) &&
			    !add_pixels(&palette, &pair, row + x * cpp, step, cpp))
				return palette;
		if (!add_pixels(&palette, &pair, row + x * cpp, width - x, cpp))
			break;
	}
	return palette;
}

struct plan_palette plan_find_palette(const struct plan_image *image, struct plan_rect rect)
{
	int width = rect_width(rect), height = rect_height(rect);
	const u8 *start = plan_pixel(image, rect.x1, rect.y1);

	if (image->cpp == 1)
		return find_palette(start, image->pitch, width, height, 1);
	if (image->cpp == 2)
		return find_palette(start, image->pitch, width, height, 2);
	return find_palette(start, image->pitch, width, height, 3);
}

/* Sets the top bit of each pixel that differs from @colors, and clears all else. */
static __always_inline u64 mark_others(const u8 *pixels, u64 colors, int cpp)
{
	u64 tops = word_ones(cpp) << (8 * cpp - 1), bits = read_word(pixels, cpp) ^ colors;

	return (((bits & ~tops) + ~tops) | bits) & tops;
}

/* The multipliers gather the marks in the top byte, the first pixel's highest. */
static __always_inline u8 match_eight(const u8 *pixels, u32 color, int cpp)
{
	u64 colors = color * word_ones(cpp);
	unsigned int bits = 0;

	if (cpp == 1)
		return ~((mark_others(pixels, colors, 1) >> 7) * 0x8040201008040201ull >> 56);
	if (cpp == 2) {
		u64 marks = mark_others(pixels, colors, 2) >> 11 |
			    mark_others(pixels + WORD, colors, 2) >> 15;

		return ~(marks * 0x0800040002000100ull >> 56);
	}

#pragma GCC unroll 8
	for (int i = 0; i < 8; i++)
		bits = 2 * bits + (read_pixel(pixels + i * cpp, cpp) == color);
	return bits;
}

static __always_inline void make_bitmap(u8 *bitmap, const u8 *row, long pitch, int bytes,
					int height, u32 color, int cpp)
{
	for (; height; height--, row += pitch)
		for (int i = 0; i < bytes; i++)
			*bitmap++ = match_eight(row + i * 8 * cpp, color, cpp);
}

void plan_make_bitmap(u8 *bitmap, const struct plan_image *image, struct plan_rect rect, u32 color)
{
	int bytes = DIV_ROUND_UP(rect_width(rect), 8), height = rect_height(rect);
	const u8 *start = plan_pixel(image, rect.x1, rect.y1);

	if (image->cpp == 1)
		make_bitmap(bitmap, start, image->pitch, bytes, height, color, 1);
	else if (image->cpp == 2)
		make_bitmap(bitmap, start, image->pitch, bytes, height, color, 2);
	else
		make_bitmap(bitmap, start, image->pitch, bytes, height, color, 3);
}
