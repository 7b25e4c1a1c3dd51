// SPDX-License-Identifier: GPL-2.0
/*
 * Pixel formats and the palette (table 37-5). No register swaps red and blue, so
 * the wiring decides the formats. Below 8 bits the controller has the leftmost
 * pixel in the low bits of a byte and DRM in the high bits, so those are converted.
 */
#include <linux/bitrev.h>

#include <drm/drm_color_mgmt.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_property.h>

#include "at91_lcdc.h"

#define GREY_BPP	4

static bool is_mono(struct at91_lcdc *lcdc)
{
	return at91_lcdc_display_type(lcdc) == LCDC_DISTYPE_STN_MONO;
}

static unsigned int max_depth(struct at91_lcdc *lcdc)
{
	if (is_mono(lcdc))
		return GREY_BPP;
	if (at91_lcdc_display_type(lcdc) == LCDC_DISTYPE_STN_COLOR)
		return 16;
	if (lcdc->soc->bpp32 == AT91_LCDC_32BPP_UNKNOWN)
		return lcdc->board.bpp == 32 ? 32 : 24;
	return lcdc->soc->bpp32 == AT91_LCDC_32BPP_PRESENT ? 32 : 24;
}

/* Returns DRM_FORMAT_INVALID for a depth that this SoC and panel lack. */
u32 at91_lcdc_format_of_depth(struct at91_lcdc *lcdc, unsigned int bpp)
{
	bool red_high = lcdc->board.red_high;

	if (bpp > max_depth(lcdc))
		return DRM_FORMAT_INVALID;

	switch (bpp) {
	case 1:
		return DRM_FORMAT_C1;
	case 2:
		return DRM_FORMAT_C2;
	case 4:
		return DRM_FORMAT_C4;
	case 8:
		return DRM_FORMAT_C8;
	case 16:
		if (lcdc->soc->intensity_bit)
			return red_high ? DRM_FORMAT_XRGB1555 : DRM_FORMAT_XBGR1555;
		return red_high ? DRM_FORMAT_RGB565 : DRM_FORMAT_BGR565;
	case 24:
		return red_high ? DRM_FORMAT_RGB888 : DRM_FORMAT_BGR888;
	case 32:
		return red_high ? DRM_FORMAT_XRGB8888 : DRM_FORMAT_XBGR8888;
	default:
		return DRM_FORMAT_INVALID;
	}
}

static bool converts_xrgb8888(struct at91_lcdc *lcdc)
{
	return at91_lcdc_format_of_depth(lcdc, 32) != DRM_FORMAT_XRGB8888;
}

unsigned int at91_lcdc_list_formats(struct at91_lcdc *lcdc, u32 formats[AT91_LCDC_MAX_FORMATS])
{
	static const u8 depths[] = { 16, 32, 24, 8, 4, 2, 1 };
	unsigned int i, count = 0;

	for (i = 0; i < ARRAY_SIZE(depths); i++) {
		formats[count] = at91_lcdc_format_of_depth(lcdc, depths[i]);
		count += formats[count] != DRM_FORMAT_INVALID;
	}
	if (converts_xrgb8888(lcdc))
		formats[count++] = DRM_FORMAT_XRGB8888;
	return count;
}

/* The board's own depth, which its memory bus is known to carry, if that has colours. */
static unsigned int depth_for_xrgb8888(struct at91_lcdc *lcdc)
{
	return is_mono(lcdc) ? GREY_BPP : max(lcdc->board.bpp, 16U);
}

struct at91_lcdc_layout at91_lcdc_layout_of_format(struct at91_lcdc *lcdc, u32 format)
{
	struct at91_lcdc_layout layout = {
		.bpp = drm_format_info_bpp(drm_format_info(format), 0),
		.memor = LCDC_MEMOR_LITTLE,
	};

	layout.converted = layout.bpp < 8;
	if (format == DRM_FORMAT_XRGB8888 && converts_xrgb8888(lcdc)) {
		layout.bpp = depth_for_xrgb8888(lcdc);
		layout.converted = true;
	}
	return layout;
}

static u32 swap_red_and_blue(u32 rgb)
{
	return swab32(rgb) >> 8;
}

/* These two keep the order of the colours. */
static u16 pack_555(u32 color)
{
	return (color >> 9 & 0x7c00) | (color >> 6 & 0x03e0) | (color >> 3 & 0x001f);
}

static u16 pack_565(u32 color)
{
	return (color >> 8 & 0xf800) | (color >> 5 & 0x07e0) | (color >> 3 & 0x001f);
}

/* ITU-R BT.601 */
static u8 luma(u32 rgb)
{
	return (77 * (rgb >> 16 & 0xff) + 150 * (rgb >> 8 & 0xff) + 29 * (rgb & 0xff)) >> 8;
}

/* Where GAMMA_LUT has no entry, the palette is a ramp from black to white. */
static u32 palette_color(const struct drm_property_blob *lut, unsigned int bpp, unsigned int index)
{
	const struct drm_color_lut *entry;

	if (!lut || index >= drm_color_lut_size(lut))
		return index * 0xff / (BIT(bpp) - 1) * 0x010101;
	entry = (const struct drm_color_lut *)lut->data + index;
	return (entry->red >> 8) << 16 | (entry->green >> 8) << 8 | entry->blue >> 8;
}

void at91_lcdc_load_palette(struct at91_lcdc *lcdc, unsigned int bpp,
			    const struct drm_property_blob *lut)
{
	unsigned int i;

	for (i = 0; bpp <= 8 && i < BIT(bpp); i++) {
		u32 color = palette_color(lut, bpp, i);

		if (is_mono(lcdc))
			color = luma(color) * 0x010101;
		if (!lcdc->board.red_high)
			color = swap_red_and_blue(color);
		at91_lcdc_write(lcdc, LCDC_LUT(i),
				lcdc->soc->intensity_bit ? pack_555(color) : pack_565(color));
	}
}

static void reverse_pixels(u8 *bytes, unsigned int count, unsigned int bpp)
{
	for (; count--; bytes++) {
		u8 reversed = bitrev8(*bytes);

		/* That has also reversed the bits of each pixel. */
		if (bpp == 2)
			reversed = (reversed & 0x55) << 1 | (reversed >> 1 & 0x55);
		*bytes = bpp == 4 ? rol8(*bytes, 4) : reversed;
	}
}

/* At 4 bits a monochrome panel bypasses the palette, so it is applied here. */
static void look_up_greys(u8 *bytes, unsigned int count, const struct drm_property_blob *lut)
{
	u8 grey[BIT(GREY_BPP)];
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(grey); i++)
		grey[i] = luma(palette_color(lut, GREY_BPP, i)) >> 4;
	for (; count--; bytes++)
		*bytes = grey[*bytes >> 4] | grey[*bytes & 0xf] << 4;
}

static void xrgb8888_to_grey(u8 *to, const __le32 *from, unsigned int pixels)
{
	for (; pixels; pixels -= 2, from += 2)
		*to++ = luma(le32_to_cpu(from[0])) >> 4 | (luma(le32_to_cpu(from[1])) & 0xf0);
}

static void xrgb8888_to_color(struct at91_lcdc *lcdc, u8 *to, const __le32 *from,
			      unsigned int pixels)
{
	unsigned int bytes = depth_for_xrgb8888(lcdc) / 8;
	bool is_555 = lcdc->soc->intensity_bit;
	bool swap = !lcdc->board.red_high;

	for (; pixels--; to += bytes) {
		u32 color = le32_to_cpu(*from++);

		if (swap)
			color = swap_red_and_blue(color);
		if (bytes == 2) {
			*(__le16 *)to = cpu_to_le16(is_555 ? pack_555(color) : pack_565(color));
		} else {
			to[0] = color;
			to[1] = color >> 8;
			to[2] = color >> 16;
		}
	}
}

/* Converts at91_lcdc.line in place. @pixels fill whole bytes in both formats. */
void at91_lcdc_convert_line(struct at91_lcdc *lcdc, u32 format, unsigned int pixels,
			    const struct drm_property_blob *lut)
{
	unsigned int bpp = at91_lcdc_layout_of_format(lcdc, format).bpp;
	u8 *bytes = (u8 *)lcdc->line;

	if (format == DRM_FORMAT_XRGB8888 && is_mono(lcdc))
		xrgb8888_to_grey(bytes, lcdc->line, pixels);
	else if (format == DRM_FORMAT_XRGB8888)
		xrgb8888_to_color(lcdc, bytes, lcdc->line, pixels);
	else if (bpp == GREY_BPP && is_mono(lcdc))
		look_up_greys(bytes, pixels / 2, lut);
	else
		reverse_pixels(bytes, pixels * bpp / 8, bpp);
}
