// SPDX-License-Identifier: GPL-2.0
/* From DRM's colours to the controller's: palette entries, and lines of converted pixels. */
#include <linux/bitrev.h>

#include <drm/drm_color_mgmt.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_property.h>

#include "at91_lcdc.h"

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

		if (at91_lcdc_is_mono(lcdc))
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
	u8 grey[BIT(LCDC_GREY_BPP)];
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(grey); i++)
		grey[i] = luma(palette_color(lut, LCDC_GREY_BPP, i)) >> 4;
	for (; count--; bytes++)
		*bytes = grey[*bytes >> 4] | grey[*bytes & 0xf] << 4;
}

static void xrgb8888_to_grey(u8 *to, const __le32 *from, unsigned int pixels)
{
	for (; pixels; pixels -= 2, from += 2)
		*to++ = luma(le32_to_cpu(from[0])) >> 4 | (luma(le32_to_cpu(from[1])) & 0xf0);
}

static void xrgb8888_to_color(struct at91_lcdc *lcdc, u8 *to, const __le32 *from,
			      unsigned int pixels, unsigned int bytes)
{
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

	if (format == DRM_FORMAT_XRGB8888 && at91_lcdc_is_mono(lcdc))
		xrgb8888_to_grey(bytes, lcdc->line, pixels);
	else if (format == DRM_FORMAT_XRGB8888)
		xrgb8888_to_color(lcdc, bytes, lcdc->line, pixels, bpp / 8);
	else if (bpp == LCDC_GREY_BPP && at91_lcdc_is_mono(lcdc))
		look_up_greys(bytes, pixels / 2, lut);
	else
		reverse_pixels(bytes, pixels * bpp / 8, bpp);
}
