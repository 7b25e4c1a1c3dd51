/* SPDX-License-Identifier: GPL-2.0 */
/* A stand-in for the chips' character ROMs, whose bitmaps are not published. */
#ifndef TFT_SIM_GLYPHS_H
#define TFT_SIM_GLYPHS_H

#include "../model.h"

/*
 * Row @y of a character in a cell of @width (at most 32) by @height, with the
 * leftmost pixel in bit 31. Printable ASCII is legible and the same in every
 * @charset (0 to 3); each other code is a box with a pattern of its own.
 */
u32 glyph_row(unsigned int charset, u8 code, unsigned int width, unsigned int height,
	      unsigned int y);

#endif
