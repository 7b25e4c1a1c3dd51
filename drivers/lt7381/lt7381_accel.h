/* SPDX-License-Identifier: GPL-2.0 */
/* The ops that only the ioctls use. */
#ifndef LT7381_ACCEL_H
#define LT7381_ACCEL_H

#include "../bte/ioctl/bte_accel.h"
#include "lt7381.h"

/* The pattern and the user's glyphs lie just past the RAM that the core may use. */
#define LT7381_GLYPHS_BYTES	(BTE_GLYPH_SLOTS * BTE_MAX_GLYPH_BYTES)

static inline u32 lt7381_glyphs_addr(struct bte_device *bte)
{
	return bte->caps.ram_size;
}

static inline u32 lt7381_tile_addr(struct bte_device *bte)
{
	return bte->caps.ram_size + LT7381_GLYPHS_BYTES;
}

/* lt7381_accel.c */
void lt7381_store(struct bte_device *bte, struct bte_pos pos, const u8 *pixels);
void lt7381_prepare_canvas(struct bte_bus *bus, const struct bte_op *op);

/* lt7381_blit.c */
void lt7381_blit(struct bte_device *bte, const struct bte_op *op);
void lt7381_load_tile(struct bte_device *bte, const u8 *pixels, unsigned int size,
		      unsigned int cpp);
void lt7381_load_palette(struct bte_device *bte, const u8 *palette);

/* lt7381_shapes.c */
void lt7381_draw_shape(struct bte_device *bte, const struct bte_op *op);

/* lt7381_text.c */
void lt7381_draw_text(struct bte_device *bte, const struct bte_op *op);
void lt7381_load_glyph(struct bte_device *bte, unsigned int slot, const u8 *bits,
		       unsigned int bytes);
void lt7381_set_text_cursor(struct bte_device *bte, const struct bte_op *op, struct bte_xy place);

#endif
