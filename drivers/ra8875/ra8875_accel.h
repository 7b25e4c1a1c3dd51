/* SPDX-License-Identifier: GPL-2.0 */
/* The ops that only the ioctls use. */
#ifndef RA8875_ACCEL_H
#define RA8875_ACCEL_H

#include "../bte/ioctl/bte_accel.h"
#include "ra8875.h"

/* The status does not tell of this work, but the register that has started it does. */
static inline void ra8875_watch(struct bte_device *bte, u8 reg, u8 busy)
{
	bte->engine_reg = reg;
	bte->engine_mask = busy;
}

/* ra8875_accel.c */
void ra8875_prepare_canvas(struct bte_device *bte, const struct bte_op *op);
void ra8875_load_table(struct bte_device *bte, u8 target, const u8 *data, size_t len,
		       unsigned int unit);

/* ra8875_flash.c */
int ra8875_flash_init(struct bte_device *bte);
void ra8875_flash_select(struct bte_device *bte, const struct bte_flash *flash, u8 mode);
unsigned int ra8875_load_flash(struct bte_device *bte, const struct bte_op *op);

/* ra8875_shapes.c */
void ra8875_draw_shape(struct bte_device *bte, const struct bte_op *op);

/* ra8875_text.c */
void ra8875_draw_text(struct bte_device *bte, const struct bte_op *op);
void ra8875_load_glyph(struct bte_device *bte, unsigned int slot, const u8 *bits,
		       unsigned int bytes);
void ra8875_set_text_cursor(struct bte_device *bte, const struct bte_op *op, struct bte_xy place);

#endif
