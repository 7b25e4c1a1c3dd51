// SPDX-License-Identifier: MIT
/* Converts between 32 bits and the formats of surfaces, all little-endian. */
#include <string.h>

#include "private.h"

unsigned int libbte_pixel_bytes(uint32_t format)
{
	switch (format) {
	case DRM_FORMAT_RGB332:
	case DRM_FORMAT_C8:
	case DRM_FORMAT_R8:
		return 1;
	case DRM_FORMAT_RGB565:
	case DRM_FORMAT_ARGB4444:
		return 2;
	case DRM_FORMAT_RGB888:
		return 3;
	case DRM_FORMAT_XRGB8888:
	case DRM_FORMAT_ARGB8888:
		return 4;
	default:
		return 0;
	}
}

uint32_t libbte_wide_format(uint32_t format)
{
	switch (format) {
	case DRM_FORMAT_RGB332:
	case DRM_FORMAT_RGB565:
	case DRM_FORMAT_RGB888:
		return DRM_FORMAT_XRGB8888;
	case DRM_FORMAT_ARGB4444:
		return DRM_FORMAT_ARGB8888;
	default:
		return format;
	}
}

static void narrow(uint8_t *to, uint32_t format, const uint8_t *bgr)
{
	switch (format) {
	case DRM_FORMAT_RGB332:
		to[0] = (bgr[2] & 0xe0) | (bgr[1] & 0xe0) >> 3 | bgr[0] >> 6;
		break;
	case DRM_FORMAT_RGB565:
		to[0] = (bgr[1] & 0x1c) << 3 | bgr[0] >> 3;
		to[1] = (bgr[2] & 0xf8) | bgr[1] >> 5;
		break;
	case DRM_FORMAT_ARGB4444:
		to[0] = (bgr[1] & 0xf0) | bgr[0] >> 4;
		to[1] = (bgr[3] & 0xf0) | bgr[2] >> 4;
		break;
	default:
		memcpy(to, bgr, 3);
	}
}

/* Repeats the low @bits of @value, so that the brightest value becomes 0xff. */
static uint8_t stretch(unsigned int value, unsigned int bits)
{
	uint8_t wide = value << (8 - bits);

	for (; bits < 8; bits *= 2)
		wide |= wide >> bits;
	return wide;
}

static void widen(uint8_t *bgr, const uint8_t *from, uint32_t format)
{
	switch (format) {
	case DRM_FORMAT_RGB332:
		bgr[0] = stretch(from[0], 2);
		bgr[1] = stretch(from[0] >> 2, 3);
		bgr[2] = stretch(from[0] >> 5, 3);
		break;
	case DRM_FORMAT_RGB565:
		bgr[0] = stretch(from[0], 5);
		bgr[1] = stretch(from[1] << 3 | from[0] >> 5, 6);
		bgr[2] = stretch(from[1] >> 3, 5);
		break;
	case DRM_FORMAT_ARGB4444:
		for (int i = 0; i < 4; i++)
			bgr[i] = stretch(from[i / 2] >> i % 2 * 4, 4);
		return;
	default:
		memcpy(bgr, from, 3);
	}
	bgr[3] = 0xff;
}

void libbte_convert(void *to, uint32_t to_format, const void *from, uint32_t from_format,
		    unsigned int count)
{
	unsigned int to_bytes = libbte_pixel_bytes(to_format);
	unsigned int from_bytes = libbte_pixel_bytes(from_format);

	if (to_format == from_format) {
		memcpy(to, from, (size_t)count * to_bytes);
		return;
	}
	for (; count; count--, to += to_bytes, from += from_bytes) {
		if (from_bytes > to_bytes)
			narrow(to, to_format, from);
		else
			widen(to, from, from_format);
	}
}
