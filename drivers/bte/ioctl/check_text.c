// SPDX-License-Identifier: GPL-2.0
/* Checking text and its cursor. Neither is offered on a panel that is turned. */

#include <linux/nospec.h>

#include "check.h"

#define BTE_MAX_SCALE		4
#define BTE_MAX_SPACING		63
#define BTE_MAX_BLINK_FRAMES	256

/* For &drm_bte_info.font_heights. */
u8 bte_font_heights(struct bte_device *bte, unsigned int font)
{
	if (font >= DRM_BTE_MAX_FONTS || !(bte_available_ops(bte) & BIT_ULL(DRM_BTE_OP_TEXT)) ||
	    (font == DRM_BTE_FONT_USER && !(bte->caps.ops & BIT(BTE_OP_GLYPHS))))
		return 0;
	return bte->accel->font_heights[array_index_nospec(font, DRM_BTE_MAX_FONTS)];
}

static int bte_check_cell(struct bte_check *check, u8 heights)
{
	const struct drm_bte_text *text = &check->request->text;

	if ((text->height != 16 && text->height != 24 && text->height != 32) ||
	    !text->scale_x || text->scale_x > BTE_MAX_SCALE ||
	    !text->scale_y || text->scale_y > BTE_MAX_SCALE || text->spacing > BTE_MAX_SPACING)
		return DRM_BTE_REFUSED_VALUE;
	if (!(heights & DRM_BTE_FONT_HEIGHT(text->height)))
		return DRM_BTE_REFUSED_UNSUPPORTED;

	check->op.text = (struct bte_text) {
		.font = text->font,
		.height = text->height,
		.scale_x = text->scale_x,
		.scale_y = text->scale_y,
		.spacing = text->spacing,
		.transparent = check->request->flags & DRM_BTE_FLAG_TRANSPARENT,
		.rotated = check->request->flags & DRM_BTE_FLAG_ROTATED,
	};
	return 0;
}

/* Shrink the op's rectangle to what so many characters take. */
static int bte_check_room(struct bte_check *check, u32 length)
{
	struct bte_op *op = &check->op;
	u64 width = (u64)length * bte_text_advance(&op->text);
	u64 height = op->text.height * op->text.scale_y;

	if (op->text.rotated)
		swap(width, height);
	if (width > op->width || height > op->height)
		return DRM_BTE_REFUSED_BOUNDS;

	op->width = width;
	op->height = height;
	op->text.length = length;
	return 0;
}

/* Half of a two-byte code would be completed by the next text, whoever's that is. */
static bool bte_font_has_code(unsigned int font, u16 code)
{
	switch (font) {
	case DRM_BTE_FONT_ASCII ... DRM_BTE_FONT_ASCII_SERIF:
		return code < 0x80;
	case DRM_BTE_FONT_GB2312 ... DRM_BTE_FONT_BIG5:
		return code < 0x80 || code >= 0x8100;
	case DRM_BTE_FONT_JIS0208:
		return code >= 0x2121;
	case DRM_BTE_FONT_UNICODE ... DRM_BTE_FONT_UNICODE_JP:
		return true;
	default:
		return code <= U8_MAX;
	}
}

static int bte_check_characters(struct bte_check *check)
{
	struct bte_op *op = &check->op;
	int ret;

	if (op->text.font == DRM_BTE_FONT_USER) {
		op->type = BTE_OP_GLYPHS;
		return bte_check_data(check, op->text.length * bte_glyph_bytes(op->text.height));
	}

	ret = bte_check_data(check, op->text.length * sizeof(u16));
	for (unsigned int i = 0; i < op->text.length && !ret; i++)
		if (!bte_font_has_code(op->text.font, ((const u16 *)op->data)[i]))
			ret = DRM_BTE_REFUSED_VALUE;
	return ret;
}

int bte_check_text(struct bte_check *check)
{
	const struct drm_bte_op *request = check->request;
	struct bte_op *op = &check->op;
	int ret;

	ret = bte_check_cell(check, bte_font_heights(check->bte, request->text.font));
	if (ret)
		return ret;
	if (op->text.transparent && request->background)
		return DRM_BTE_REFUSED_UNUSED;
	/* No document says whether the factors turn with the text. */
	if (op->text.rotated && op->text.scale_x != op->text.scale_y)
		return DRM_BTE_REFUSED_VALUE;
	if (op->text.rotated && !(check->bte->caps.ops & BIT(BTE_OP_COPY)))
		return DRM_BTE_REFUSED_UNSUPPORTED;

	ret = bte_check_room(check, request->text.length) ?: bte_check_characters(check);

	/* The two colours have to differ, even where only one is drawn. */
	if (op->text.transparent)
		op->background = op->color ^ 1;
	else if (op->color == op->background)
		op->type = BTE_OP_FILL;
	return ret;
}

int bte_check_text_cursor(struct bte_check *check)
{
	const struct drm_bte_text *text = &check->request->text;
	u8 heights = 0;
	int ret;

	if (!text->cursor_rows)
		return 0;
	if (text->cursor_rows > text->height || text->blink_frames > BTE_MAX_BLINK_FRAMES)
		return DRM_BTE_REFUSED_VALUE;

	for (int font = 0; font < DRM_BTE_MAX_FONTS; font++)
		heights |= check->bte->accel->font_heights[font];
	ret = bte_check_cell(check, heights) ?: bte_check_room(check, 1);
	check->op.text.cursor_rows = text->cursor_rows;
	check->op.text.blink_frames = text->blink_frames;
	return ret;
}
