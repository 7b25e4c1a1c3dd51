/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Pixel arithmetic that the blitter models share. A "raw" pixel is what chip
 * RAM holds: RGB332, RGB565 or RGB888, in 1, 2 or 3 bytes. An "rgb" is 0xRRGGBB.
 */
#ifndef TFT_SIM_RASTER_H
#define TFT_SIM_RASTER_H

#include "../model.h"

/* Each bit of the result is bit 2 * s0 + s1 of the code. */
static inline u32 raster_op(unsigned int code, u32 s0, u32 s1)
{
	return (code & 1 ? ~s0 & ~s1 : 0) | (code & 2 ? ~s0 & s1 : 0) |
	       (code & 4 ? s0 & ~s1 : 0) | (code & 8 ? s0 & s1 : 0);
}

static inline bool raster_op_reads_s0(unsigned int code)
{
	return (code & 3) != code >> 2;
}

static inline bool raster_op_reads_s1(unsigned int code)
{
	return (code & 5) != (code >> 1 & 5);
}

/* Widening repeats the high bits, so that white stays white. */
static inline u32 raster_rgb332_to_rgb(u32 raw)
{
	u32 r = raw >> 5 & 7, g = raw >> 2 & 7, b = raw & 3;

	return (r * 0x49 >> 1) << 16 | (g * 0x49 >> 1) << 8 | b * 0x55;
}

static inline u32 raster_rgb565_to_rgb(u32 raw)
{
	u32 r = raw >> 11 & 31, g = raw >> 5 & 63, b = raw & 31;

	return (r << 3 | r >> 2) << 16 | (g << 2 | g >> 4) << 8 | b << 3 | b >> 2;
}

static inline u32 raster_rgb444_to_rgb(u32 raw)
{
	return ((raw & 0xf00) << 8 | (raw & 0xf0) << 4 | (raw & 0xf)) * 0x11;
}

static inline u32 raster_to_rgb(u32 raw, unsigned int bytes)
{
	if (bytes == 2)
		return raster_rgb565_to_rgb(raw);
	return bytes == 1 ? raster_rgb332_to_rgb(raw) : raw & 0xffffff;
}

static inline u32 raster_from_rgb(u32 rgb, unsigned int bytes)
{
	if (bytes == 2)
		return (rgb >> 8 & 0xf800) | (rgb >> 5 & 0x7e0) | (rgb >> 3 & 0x1f);
	if (bytes == 1)
		return (rgb >> 16 & 0xe0) | (rgb >> 11 & 0x1c) | (rgb >> 6 & 3);
	return rgb & 0xffffff;
}

static inline u32 raster_convert(u32 raw, unsigned int from, unsigned int to)
{
	return from == to ? raw : raster_from_rgb(raster_to_rgb(raw, from), to);
}

/* (under * (32 - weight) + over * weight + bias) / 32, in each channel. */
static inline u32 raster_blend(u32 under, u32 over, unsigned int weight, unsigned int bias)
{
	u32 rb = (under & 0xff00ff) * (32 - weight) + (over & 0xff00ff) * weight + bias * 0x10001;
	u32 g = (under & 0xff00) * (32 - weight) + (over & 0xff00) * weight + bias * 0x100;

	return (rb >> 5 & 0xff00ff) | (g >> 5 & 0xff00);
}

#endif
