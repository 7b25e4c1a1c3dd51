// SPDX-License-Identifier: GPL-2.0
/*
 * Pixel formats (table 37-5). No register swaps red and blue, so the wiring
 * decides the formats. Below 8 bits the controller has the leftmost pixel in the
 * low bits of a byte and DRM in the high bits, so those are converted.
 */
#include <drm/drm_fourcc.h>

#include "at91_lcdc.h"

static unsigned int max_depth(struct at91_lcdc *lcdc)
{
	if (at91_lcdc_is_mono(lcdc))
		return LCDC_GREY_BPP;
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
	return at91_lcdc_is_mono(lcdc) ? LCDC_GREY_BPP : max(lcdc->board.bpp, 16U);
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
