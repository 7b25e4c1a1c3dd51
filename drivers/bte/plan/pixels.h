/* SPDX-License-Identifier: GPL-2.0 */
/* The loops that touch every pixel. */
#ifndef BTE_PLAN_PIXELS_H
#define BTE_PLAN_PIXELS_H

#include "rect.h"

/* The planner thinks in square cells of this many pixels a side. */
#define CELL			16

/* More colours than this are not worth an expansion each. */
#define PALETTE_SIZE		4
#define PALETTE_UNKNOWN		0
#define PALETTE_MANY		(PALETTE_SIZE + 1)

#define BITMAP_OVERREAD		(7 * 3)

struct plan_palette {
	u32 colors[PALETTE_SIZE];
	u8 count;
};

/* Host pixels. With a pitch of 0, one row stands for all. */
struct plan_image {
	u8 *pixels;
	int pitch;
	int cpp;
};

struct plan_unaligned {
	u64 word;
} __packed;

/* For comparing and hashing, where the order of bytes does not matter. */
static inline u64 plan_word(const u8 *bytes)
{
	return ((const struct plan_unaligned *)bytes)->word;
}

static inline u8 *plan_pixel(const struct plan_image *image, int x, int y)
{
	return image->pixels + y * image->pitch + x * image->cpp;
}

/* In these three, pixel x, y of @image goes with pixel x + dx, y + dy of @other. */
struct plan_rect plan_difference(const struct plan_image *image, struct plan_rect within_cell,
				 const struct plan_image *other, int dx, int dy);
bool plan_equal(const struct plan_image *image, struct plan_rect rect,
		const struct plan_image *other, int dx, int dy);
void plan_copy(const struct plan_image *image, struct plan_rect rect,
	       const struct plan_image *other, int dx, int dy);

void plan_make_unlike(const struct plan_image *image, struct plan_rect rect,
		      const struct plan_image *other);
void plan_fill_row(const struct plan_image *row, int x1, int x2, u32 color);
void plan_palette_add(struct plan_palette *palette, u32 color);
/* The first colour is that of the top left pixel, however many there are. */
struct plan_palette plan_find_palette(const struct plan_image *image, struct plan_rect rect);
/*
 * Sets a bit for each pixel of @color, as BTE_OP_EXPAND wants them. The spare bits
 * of a row are made from whatever follows it, up to BITMAP_OVERREAD bytes.
 */
void plan_make_bitmap(u8 *bitmap, const struct plan_image *image, struct plan_rect rect, u32 color);

#endif
