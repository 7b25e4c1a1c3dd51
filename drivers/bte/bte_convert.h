/* SPDX-License-Identifier: GPL-2.0 */
/* Turning and converting pixels. Pure code: it builds on the host too. */
#ifndef BTE_CONVERT_H
#define BTE_CONVERT_H

#include <linux/types.h>

/**
 * struct bte_source - Pixels in host memory, as seen from the chip's side
 * @origin: The pixel that belongs at the top left.
 * @x_step: Bytes to the one that belongs to its right.
 * @y_step: Bytes to the one that belongs below it.
 * @cpp: 1 for RGB332, 2 for RGB565, 3 for RGB888 or 4 for XRGB8888.
 */
struct bte_source {
	const u8 *origin;
	long x_step;
	long y_step;
	unsigned int cpp;
};

u32 bte_pack(u32 rgb, unsigned int cpp);
u32 bte_unpack(u32 pixel, unsigned int cpp);
void bte_convert_rows(u8 *to, size_t pitch, unsigned int cpp, const struct bte_source *source,
		      int x, int y, unsigned int width, unsigned int height);

static inline void bte_convert_row(u8 *to, unsigned int cpp, const struct bte_source *source,
				   int x, int y, unsigned int width)
{
	bte_convert_rows(to, 0, cpp, source, x, y, width, 1);
}

#endif
