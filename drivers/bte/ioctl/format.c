// SPDX-License-Identifier: GPL-2.0
/* The formats that surfaces can have. */

#include <drm/drm_fourcc.h>

#include "ioctl.h"

/* The colour formats come first, by their depth. */
static const struct bte_format bte_formats[] = {
	{ DRM_FORMAT_RGB332, 1, true, 0xffffff },
	{ DRM_FORMAT_RGB565, 2, true, 0xffffff },
	{ DRM_FORMAT_RGB888, 3, true, 0xffffff },
	{ DRM_FORMAT_ARGB4444, 2, false, U32_MAX, BIT(DRM_BTE_OP_BLEND_ARGB),
	  BTE_QUIRK_ARGB_INVERTED, 0xf0 },
	{ DRM_FORMAT_C8, 1, false, U8_MAX, BIT(DRM_BTE_OP_BLEND_INDEXED),
	  BTE_QUIRK_INDEXED_INVERTED, 0xc0 },
	{ DRM_FORMAT_R8, 1, false, U8_MAX,
	  BIT(DRM_BTE_OP_EXPAND_SURFACE) | BIT(DRM_BTE_OP_EXPAND_SURFACE_TRANSPARENT) },
};

const struct bte_format *bte_screen_format(struct bte_device *bte)
{
	return &bte_formats[bte->cpp - 1];
}

static bool bte_format_is_available(struct bte_device *bte, const struct bte_format *format)
{
	if (!format->is_color)
		return bte_available_ops(bte) & format->ops;
	return format->cpp == bte->cpp ||
	       (!bte->caps.layer_size && format->cpp <= bte->chip->max_cpp);
}

/* Returns NULL if it is not available. */
const struct bte_format *bte_format_find(struct bte_device *bte, u32 fourcc)
{
	for (int i = 0; i < ARRAY_SIZE(bte_formats); i++)
		if (bte_formats[i].fourcc == fourcc &&
		    bte_format_is_available(bte, &bte_formats[i]))
			return &bte_formats[i];
	return NULL;
}

/* Fill in the start of &drm_bte_info.formats. */
void bte_formats_list(struct bte_device *bte, u32 *fourccs)
{
	const struct bte_format *screen = bte_screen_format(bte);

	*fourccs++ = screen->fourcc;
	for (int i = 0; i < ARRAY_SIZE(bte_formats); i++)
		if (&bte_formats[i] != screen && bte_format_is_available(bte, &bte_formats[i]))
			*fourccs++ = bte_formats[i].fourcc;
}

/* 0xAARRGGBB to four bits a channel. */
u16 bte_pack_4444(u32 color)
{
	return (color >> 16 & 0xf000) | (color >> 12 & 0xf00) | (color >> 8 & 0xf0) |
	       (color >> 4 & 0xf);
}

/* And back, without the alpha. */
u32 bte_unpack_4444(u16 pixel)
{
	return ((pixel & 0xf00) << 8 | (pixel & 0xf0) << 4 | (pixel & 0xf)) * 0x11;
}

/* What a program's colour is in the surface's RAM. */
u32 bte_surface_pixel(const struct bte_surface *surface, u32 color)
{
	unsigned int cpp = surface->format->cpp;

	if (surface->format->is_color)
		return bte_pack(color, cpp);
	return (cpp == 2 ? bte_pack_4444(color) : color) ^ surface->invert << 8 * (cpp - 1);
}
