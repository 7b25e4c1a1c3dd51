// SPDX-License-Identifier: GPL-2.0
#include <endian.h>
#include <err.h>
#include <string.h>

#include "pixel.h"

#define CHANNELS 3

/* Channels are in the order blue, green, red. */
static const struct layout {
	const char *name;
	uint32_t format;
	unsigned int bytes;
	unsigned int bits[CHANNELS];
	unsigned int shift[CHANNELS];
	uint32_t spare;
} layouts[] = {
	{ "RGB565", DRM_FORMAT_RGB565, 2, { 5, 6, 5 }, { 0, 5, 11 } },
	{ "XRGB8888", DRM_FORMAT_XRGB8888, 4, { 8, 8, 8 }, { 0, 8, 16 }, 0xff000000 },
	{ "RGB888", DRM_FORMAT_RGB888, 3, { 8, 8, 8 }, { 0, 8, 16 } },
	{ "RGB332", DRM_FORMAT_RGB332, 1, { 2, 3, 3 }, { 0, 2, 5 } },
	{ "ARGB8888", DRM_FORMAT_ARGB8888, 4, { 8, 8, 8 }, { 0, 8, 16 }, 0xff000000 },
	{ "XBGR8888", DRM_FORMAT_XBGR8888, 4, { 8, 8, 8 }, { 16, 8, 0 }, 0xff000000 },
	{ "ABGR8888", DRM_FORMAT_ABGR8888, 4, { 8, 8, 8 }, { 16, 8, 0 }, 0xff000000 },
	{ "BGR888", DRM_FORMAT_BGR888, 3, { 8, 8, 8 }, { 16, 8, 0 } },
	{ "BGR565", DRM_FORMAT_BGR565, 2, { 5, 6, 5 }, { 11, 5, 0 } },
	{ "XRGB1555", DRM_FORMAT_XRGB1555, 2, { 5, 5, 5 }, { 0, 5, 10 }, 0x8000 },
	{ "XBGR1555", DRM_FORMAT_XBGR1555, 2, { 5, 5, 5 }, { 10, 5, 0 }, 0x8000 },
	{ }
};

static const struct layout *find_layout(uint32_t format)
{
	for (const struct layout *layout = layouts; layout->name; layout++)
		if (layout->format == format)
			return layout;
	return NULL;
}

static const struct layout *layout_of(uint32_t format)
{
	const struct layout *layout = find_layout(format);

	if (!layout)
		errx(1, "the tests do not know the pixel format %.4s", (char *)&format);
	return layout;
}

bool pixel_format_known(uint32_t format)
{
	return find_layout(format);
}

uint32_t pixel_format_named(const char *name)
{
	for (const struct layout *layout = layouts; layout->name; layout++)
		if (!strcasecmp(layout->name, name))
			return layout->format;
	return 0;
}

unsigned int pixel_bytes(uint32_t format)
{
	return layout_of(format)->bytes;
}

uint32_t pixel_mask(uint32_t format)
{
	return pixel_load(format, "\xff\xff\xff\xff");
}

void pixel_store(uint32_t format, void *pixel, uint32_t color)
{
	const struct layout *layout = layout_of(format);
	uint32_t value = layout->spare;

	for (int i = 0; i < CHANNELS; i++)
		value |= (color >> 8 * i & 0xff) >> (8 - layout->bits[i]) << layout->shift[i];
	value = htole32(value);
	memcpy(pixel, &value, layout->bytes);
}

uint32_t pixel_load(uint32_t format, const void *pixel)
{
	const struct layout *layout = layout_of(format);
	uint32_t value = 0, color = 0;

	memcpy(&value, pixel, layout->bytes);
	value = le32toh(value);
	for (int i = 0; i < CHANNELS; i++)
		color |= (value >> layout->shift[i] << (8 - layout->bits[i]) & 0xff) << 8 * i;
	return color;
}
