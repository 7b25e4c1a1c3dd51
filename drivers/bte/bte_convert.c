// SPDX-License-Identifier: GPL-2.0
/*
 * Turning and converting pixels in one pass, which DRM's format helpers cannot.
 * Channels are narrowed by truncation, and widened by repeating their bits.
 */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include <asm/byteorder.h>

#include "bte_convert.h"

static __always_inline u32 pack(u32 rgb, unsigned int cpp)
{
	if (cpp == 1)
		return (rgb >> 16 & 0xe0) | (rgb >> 11 & 0x1c) | (rgb >> 6 & 0x03);
	if (cpp == 2)
		return (rgb >> 8 & 0xf800) | (rgb >> 5 & 0x07e0) | (rgb >> 3 & 0x001f);
	return rgb & 0xffffff;
}

static __always_inline u32 unpack(u32 pixel, unsigned int cpp)
{
	if (cpp == 1)
		return ((pixel >> 5) * 0x49 >> 1) << 16 | ((pixel >> 2 & 7) * 0x49 >> 1) << 8 |
		       (pixel & 3) * 0x55;
	if (cpp == 2)
		return ((pixel >> 11) * 0x21 >> 2) << 16 | ((pixel >> 5 & 0x3f) * 0x41 >> 4) << 8 |
		       (pixel & 0x1f) * 0x21 >> 2;
	return pixel;
}

/* 0xRRGGBB to a pixel of @cpp bytes. */
u32 bte_pack(u32 rgb, unsigned int cpp)
{
	return pack(rgb, cpp);
}

/* And back. */
u32 bte_unpack(u32 pixel, unsigned int cpp)
{
	return unpack(pixel, cpp);
}
EXPORT_SYMBOL_GPL(bte_unpack);

/* Inlined with constant depths, so that each pair gets a loop without branches. */
static __always_inline void convert(u8 *to, unsigned int to_cpp, const u8 *from,
				    unsigned int from_cpp, long step, unsigned int width)
{
	for (; width; width--, from += step, to += to_cpp) {
		u32 pixel = from[0];

		if (from_cpp > 1)
			pixel |= from[1] << 8;
		if (from_cpp > 2)
			pixel |= from[2] << 16;
		if (from_cpp > 3)
			pixel |= (u32)from[3] << 24;

		if (from_cpp != to_cpp)
			pixel = pack(unpack(pixel, from_cpp), to_cpp);

		to[0] = pixel;
		if (to_cpp > 1)
			to[1] = pixel >> 8;
		if (to_cpp > 2)
			to[2] = pixel >> 16;
	}
}

static __always_inline u32 load_xrgb(const u8 *from)
{
	return from[0] | from[1] << 8 | from[2] << 16 | (u32)from[3] << 24;
}

/*
 * The usual case, two pixels to a word. A copy of red and blue, five bits up, lays
 * blue just below green, so that each half has its RGB565 value in bits 8 to 23.
 */
static __always_inline void xrgb_pair_to_rgb565(u8 *to, const u8 *from, long step)
{
	u64 pair = load_xrgb(from) | (u64)load_xrgb(from + step) << 32;
	u64 red_blue = pair & 0x00f800f800f800f8ull, green = pair & 0x0000fc000000fc00ull;
	u64 packed = ((red_blue * 4 + green) * 8 + red_blue) >> 8;
	__le16 first = __cpu_to_le16(packed), second = __cpu_to_le16(packed >> 32);

	memcpy(to, &first, sizeof(first));
	memcpy(to + sizeof(first), &second, sizeof(second));
}

static __always_inline void xrgb_to_rgb565(u8 *to, const u8 *from, long step, unsigned int width)
{
	for (; width >= 8; width -= 8, from += 8 * step, to += 16) {
		xrgb_pair_to_rgb565(to, from, step);
		xrgb_pair_to_rgb565(to + 4, from + 2 * step, step);
		xrgb_pair_to_rgb565(to + 8, from + 4 * step, step);
		xrgb_pair_to_rgb565(to + 12, from + 6 * step, step);
	}
	convert(to, 2, from, 4, step, width);
}

static noinline void convert_any(u8 *to, unsigned int cpp, const u8 *from,
				 const struct bte_source *source, unsigned int width)
{
	if (source->cpp == cpp && source->x_step == (long)cpp)
		memcpy(to, from, width * cpp);
	else if (source->cpp == 4 && cpp == 2)
		xrgb_to_rgb565(to, from, source->x_step, width);
	else if (source->cpp == 4 && cpp == 1)
		convert(to, 1, from, 4, source->x_step, width);
	else if (source->cpp == 4 && cpp == 3)
		convert(to, 3, from, 4, source->x_step, width);
	else if (source->cpp == 2 && cpp == 2)
		convert(to, 2, from, 2, source->x_step, width);
	else
		convert(to, cpp, from, source->cpp, source->x_step, width);
}

/**
 * bte_convert_rows() - Fetch a rectangle in the chip's format and orientation
 * @to: Room for it.
 * @pitch: Bytes from one row of that to the next.
 * @cpp: The chip's bytes a pixel.
 * @source: The pixels.
 * @x: First column, on the chip's side.
 * @y: First row, on the chip's side.
 * @width: In pixels.
 * @height: Likewise.
 */
void bte_convert_rows(u8 *to, size_t pitch, unsigned int cpp, const struct bte_source *source,
		      int x, int y, unsigned int width, unsigned int height)
{
	const u8 *from = source->origin + x * source->x_step + y * source->y_step;
	long y_step = source->y_step;

	if (source->cpp == 4 && cpp == 2 && source->x_step == 4) {
		for (; height; height--, to += pitch, from += y_step)
			xrgb_to_rgb565(to, from, 4, width);
	} else {
		for (; height; height--, to += pitch, from += y_step)
			convert_any(to, cpp, from, source, width);
	}
}
