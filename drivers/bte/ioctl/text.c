// SPDX-License-Identifier: GPL-2.0
/* What text needs on both families: the store of glyphs, turning, and the cursor. */

#include "ioctl.h"

/* Others get the bus after so many characters. Far fewer than there are slots. */
#define BTE_TEXT_RUN	32

/* Returns the slot that has the bitmap, after loading the one longest unused if need be. */
static u16 bte_glyph_slot(struct bte_device *bte, const u8 *bits)
{
	struct bte_tables *tables = &bte->accel->tables;
	unsigned int slot, oldest = 0;

	for (slot = 0; slot < BTE_GLYPH_SLOTS; slot++) {
		if (tables->glyph_used[slot] &&
		    !memcmp(tables->glyphs[slot], bits, tables->glyph_bytes))
			break;
		if (tables->glyph_used[slot] < tables->glyph_used[oldest])
			oldest = slot;
	}

	if (slot == BTE_GLYPH_SLOTS) {
		slot = oldest;
		memcpy(tables->glyphs[slot], bits, tables->glyph_bytes);
		bte->accel->funcs->load_glyph(bte, slot, bits, tables->glyph_bytes);
	}
	tables->glyph_used[slot] = ++tables->glyph_clock;
	return slot;
}

/* As &bte_chip_funcs.draw, for at most BTE_TEXT_RUN characters. */
unsigned int bte_glyphs_start(struct bte_device *bte, const struct bte_op *op)
{
	unsigned int bytes = bte_glyph_bytes(op->text.height);
	struct bte_tables *tables = &bte->accel->tables;
	struct bte_op by_slot = *op;
	u16 slots[BTE_TEXT_RUN];

	if (tables->glyph_bytes != bytes)
		memset(tables->glyph_used, 0, sizeof(tables->glyph_used));
	tables->glyph_bytes = bytes;

	for (unsigned int i = 0; i < op->text.length; i++)
		slots[i] = bte_glyph_slot(bte, op->data + i * bytes);
	by_slot.data = (const u8 *)slots;
	return bte->accel->funcs->draw(bte, &by_slot);
}

static int bte_text_write(struct bte_device *bte, const struct bte_op *op)
{
	size_t stride = op->type == BTE_OP_GLYPHS ? bte_glyph_bytes(op->text.height) : sizeof(u16);
	unsigned int advance = bte_text_advance(&op->text);
	int ret = 0;

	/* Only the chip knows how wide these are. */
	if (bte_font_is_external(op->text.font))
		return bte_draw(bte, op);

	for (unsigned int i = 0; i < op->text.length && !ret; i += BTE_TEXT_RUN) {
		unsigned int length = min(op->text.length - i, BTE_TEXT_RUN);
		struct bte_op run = op->text.rotated ?
			bte_op_part(op, 0, i * advance, op->width, length * advance) :
			bte_op_part(op, i * advance, 0, length * advance, op->height);

		run.data += i * stride;
		run.text.length = length;
		ret = bte_draw(bte, &run);
	}
	return ret;
}

/* Three exclusive ors swap two columns, with no need of spare RAM. */
static int bte_text_mirror(struct bte_device *bte, const struct bte_op *op)
{
	struct bte_op copy = {
		.type = BTE_OP_COPY, .width = 1, .height = op->height, .rop = DRM_BTE_ROP_XOR,
	};
	int ret = 0;

	for (unsigned int x = 0; x < op->width / 2; x++) {
		copy.dst = bte_pos_add(op->dst, x, 0);
		copy.src = bte_pos_add(op->dst, op->width - 1 - x, 0);
		for (int step = 0; step < 3 && !ret; step++) {
			ret = bte_draw(bte, &copy);
			swap(copy.dst, copy.src);
		}
	}
	return ret;
}

static bool bte_text_leaves_gaps(struct bte_device *bte, const struct bte_text *text)
{
	return text->font > DRM_BTE_FONT_ASCII ||
	       (text->spacing && bte->accel->quirks & BTE_QUIRK_BARE_SPACING);
}

/*
 * What the chips call rotated text has x and y swapped, for a panel that is
 * scanned backwards. So it is mirrored afterwards, and what shows through it is
 * mirrored beforehand too.
 */
int bte_draw_text(struct bte_device *bte, const struct bte_op *op)
{
	struct bte_op paper = {
		BTE_OP_FILL, op->dst, .width = op->width, .height = op->height,
		.color = op->background,
	};
	const struct bte_text *text = &op->text;
	int ret = 0;

	if (text->transparent && text->rotated)
		ret = bte_text_mirror(bte, op);
	else if (!text->transparent && bte_text_leaves_gaps(bte, text))
		ret = bte_draw(bte, &paper);

	ret = ret ?: bte_text_write(bte, op);
	return ret || !text->rotated ? ret : bte_text_mirror(bte, op);
}

/* With the bus locked. The cursor needs the chip in text mode, which nothing else can use. */
void bte_text_cursor_hide(struct bte_device *bte)
{
	if (!bte->accel || !bte->accel->cursor_shown)
		return;

	bte->accel->cursor_shown = false;
	bte->accel->funcs->set_text_cursor(bte, NULL, (struct bte_xy){});
	/* To bring it back. */
	bte_worker_wake(bte);
}

int bte_text_cursor_set(struct bte_device *bte, struct bte_store *store, const struct bte_op *op)
{
	int ret = bte_lock(bte);

	if (ret)
		return ret;

	store->text_cursor = *op;
	if (store == bte->shown.primary.store)
		bte_text_cursor_hide(bte);
	return bte_unlock(bte);
}

/* For the worker, when it has nothing left to draw. */
void bte_text_cursor_show(struct bte_device *bte)
{
	const struct bte_layer *primary = &bte->shown.primary;
	const struct bte_op *op;
	int x, y;

	if (bte->accel->cursor_shown || !bte->shown.on || bte->shown.cursor.visible ||
	    !primary->store || READ_ONCE(primary->store->lost))
		return;

	op = &primary->store->text_cursor;
	x = op->dst.x - primary->window.src.x;
	y = op->dst.y - primary->window.src.y;
	if (!op->text.cursor_rows || x < 0 || x + op->width > bte->timing.hactive || y < 0 ||
	    y + op->height > bte->timing.vactive || bte_lock(bte))
		return;

	bte->accel->cursor_shown = true;
	bte->accel->funcs->set_text_cursor(bte, op, (struct bte_xy){ x, y });
	bte_unlock(bte);
}
