/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Pixel formats, as drm_fourcc.h defines them. Colours are 0xRRGGBB. This is
 * the tests' reference, so it shares no code with drivers, tools or models.
 */
#ifndef SELFTEST_PIXEL_H
#define SELFTEST_PIXEL_H

#include <drm_fourcc.h>
#include <stdbool.h>
#include <stdint.h>

/* The other functions end the program when given a format that is not known. */
bool pixel_format_known(uint32_t format);

/* The format with a name such as "RGB565", or 0. */
uint32_t pixel_format_named(const char *name);

unsigned int pixel_bytes(uint32_t format);

/* The bits of a colour that the format keeps: 0xf8fcf8 for RGB565. */
uint32_t pixel_mask(uint32_t format);

/* Truncates. Alpha and unused bits are set. */
void pixel_store(uint32_t format, void *pixel, uint32_t color);

/* The bits that the format lacks are zero. */
uint32_t pixel_load(uint32_t format, const void *pixel);

#endif
