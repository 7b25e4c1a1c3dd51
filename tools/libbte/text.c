// SPDX-License-Identifier: MIT
/* Text in the chip's fonts or the program's own, and its cursor. */
#include <iconv.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "private.h"

#define MAX_SCALE		4
#define MAX_SPACING		63
#define MAX_BLINK_FRAMES	256

/* The codes of a font are those up to @last, but for a gap after ASCII. */
static const struct font {
	const char *name;
	const char *encoding;
	uint16_t first;
	uint16_t gap_end;
	uint16_t last;
} fonts[] = {
	[DRM_BTE_FONT_8859_1] = { "8859-1", "ISO-8859-1", .last = 0xff },
	[DRM_BTE_FONT_8859_2] = { "8859-2", "ISO-8859-2", .last = 0xff },
	[DRM_BTE_FONT_8859_3] = { "8859-3", "ISO-8859-3", .last = 0xff },
	[DRM_BTE_FONT_8859_4] = { "8859-4", "ISO-8859-4", .last = 0xff },
	[DRM_BTE_FONT_8859_5] = { "8859-5", "ISO-8859-5", .last = 0xff },
	[DRM_BTE_FONT_USER] = { "user", "UCS-2BE", .last = 0xffff },
	[DRM_BTE_FONT_ASCII] = { "ascii", "ASCII", .last = 0x7f },
	[DRM_BTE_FONT_ASCII_BOLD] = { "ascii-bold", "ASCII", .last = 0x7f },
	[DRM_BTE_FONT_ASCII_SANS] = { "ascii-sans", "ASCII", .last = 0x7f },
	[DRM_BTE_FONT_ASCII_SERIF] = { "ascii-serif", "ASCII", .last = 0x7f },
	[DRM_BTE_FONT_GB2312] = { "gb2312", "GB2312", 0, 0x8100, 0xffff },
	[DRM_BTE_FONT_GB18030] = { "gb18030", "GB18030", 0, 0x8100, 0xffff },
	[DRM_BTE_FONT_BIG5] = { "big5", "BIG5", 0, 0x8100, 0xffff },
	[DRM_BTE_FONT_JIS0208] = { "jis0208", "EUC-JP", 0x2121, 0, 0xffff },
	[DRM_BTE_FONT_UNICODE] = { "unicode", "UCS-2BE", .last = 0xffff },
	[DRM_BTE_FONT_UNICODE_JP] = { "unicode-jp", "UCS-2BE", .last = 0xffff },
};

const char *bte_font_name(unsigned int font)
{
	return font < ARRAY_SIZE(fonts) ? fonts[font].name : NULL;
}

static struct drm_bte_text cell_of(const struct bte_text_style *style)
{
	return (struct drm_bte_text){ style->height ?: 16, style->scale_x ?: 1,
				      style->scale_y ?: 1 };
}

struct bte_rect bte_text_rect(const struct bte_text_style *style, int x, int y, size_t count)
{
	struct drm_bte_text cell = cell_of(style);
	uint64_t width = style->font > DRM_BTE_FONT_ASCII ? cell.height : cell.height / 2;
	int along = MIN((width * cell.scale_x + style->spacing) * MIN(count, INT_MAX), INT_MAX);
	int across = cell.height * cell.scale_y;

	return style->rotated ? (struct bte_rect){ x, y, across, along } :
				(struct bte_rect){ x, y, along, across };
}

static int check_style(const struct bte_device *device, const struct bte_text_style *style)
{
	struct drm_bte_text cell = cell_of(style);

	for (size_t i = 0; i < ARRAY_SIZE(style->reserved); i++)
		if (style->reserved[i])
			return libbte_fail(EINVAL, "text: a reserved field of the style is set");
	if (!bte_font_name(style->font))
		return libbte_fail(EINVAL, "text: %u is not a font", style->font);
	if (cell.height != 16 && cell.height != 24 && cell.height != 32)
		return libbte_fail(EINVAL, "text: a height of %u is not 16, 24 or 32", cell.height);
	if (cell.scale_x > MAX_SCALE || cell.scale_y > MAX_SCALE || style->spacing > MAX_SPACING)
		return libbte_fail(EINVAL, "text: scales go up to %d, and spacing up to %d",
				   MAX_SCALE, MAX_SPACING);
	if (style->rotated && cell.scale_x != cell.scale_y)
		return libbte_fail(EINVAL, "text: rotated text needs equal scales");
	if (!(device->info.font_heights[style->font] & DRM_BTE_FONT_HEIGHT(cell.height)))
		return libbte_fail(EOPNOTSUPP, "text: this board has no font %s of height %u",
				   bte_font_name(style->font), cell.height);
	return 0;
}

static bool has_code(const struct bte_text_style *style, uint16_t code)
{
	const struct font *font = &fonts[style->font];

	if (style->font == DRM_BTE_FONT_USER)
		return code < style->glyph_count;
	return code >= font->first && code <= font->last && (code < 0x80 || code >= font->gap_end);
}

int bte_text_codes(struct bte_surface *dst, int x, int y, const struct bte_text_style *style,
		   const uint16_t *codes, size_t count)
{
	struct drm_bte_op op = libbte_op(DRM_BTE_OP_TEXT, dst, bte_text_rect(style, x, y, count));
	bool opaque = style->background != BTE_TRANSPARENT, own = style->font == DRM_BTE_FONT_USER;
	size_t size;
	void *data;
	int ret;

	op.flags = (opaque ? 0 : DRM_BTE_FLAG_TRANSPARENT) |
		   (style->rotated ? DRM_BTE_FLAG_ROTATED : 0);
	op.color = style->color;
	op.background = opaque ? style->background : 0;
	op.text = cell_of(style);
	op.text.font = style->font;
	op.text.length = count;
	op.text.spacing = style->spacing;
	ret = check_style(dst->device, style) ?: libbte_check_op(dst, &op);

	for (size_t i = 0; i < count && !ret; i++)
		if (!has_code(style, codes[i]))
			ret = libbte_fail(EILSEQ, "text: the font %s has no character %#x",
					  bte_font_name(style->font), codes[i]);

	size = own ? op.text.height * howmany(op.text.height / 2, 8) : sizeof(*codes);
	ret = ret ?: libbte_queue(dst->device, &op, count * size, &data);
	for (size_t i = 0; i < count && !ret; i++)
		memcpy(data + i * size, own ? style->glyphs + codes[i] * size : &codes[i], size);
	return ret;
}

/* Converts the first character of *@text, and steps over it. Returns its code, or -1. */
static int convert(iconv_t converter, unsigned int font, const char **text)
{
	size_t length = 1, room = 2;
	char bytes[2], *next = bytes;
	int code = 0;

	while (((*text)[length] & 0xc0) == 0x80)
		length++;
	if (iconv(converter, (char **)text, &length, &next, &room))
		return -1;

	for (const char *byte = bytes; byte < next; byte++)
		code = code << 8 | (uint8_t)*byte;
	/* EUC-JP is JIS X 0208 with the top bits set. */
	if (font == DRM_BTE_FONT_JIS0208)
		return code >= 0xa1a1 ? code & 0x7f7f : -1;
	return code;
}

static int encode(unsigned int font, const char *text, uint16_t *codes, size_t *count)
{
	iconv_t converter = iconv_open(fonts[font].encoding, "UTF-8");
	int code = 0;

	if (converter == (iconv_t)-1)
		return libbte_fail(errno, "text: the C library cannot convert to %s",
				   fonts[font].encoding);
	for (*count = 0; *text && code >= 0; codes[(*count)++] = code)
		code = convert(converter, font, &text);
	iconv_close(converter);

	if (code < 0)
		return libbte_fail(EILSEQ, "text: character %zu is not UTF-8, or not in font %s",
				   *count, fonts[font].name);
	return 0;
}

int bte_text(struct bte_surface *dst, int x, int y, const struct bte_text_style *style,
	     const char *text)
{
	uint16_t *codes = calloc(strlen(text) + 1, sizeof(*codes));
	size_t count = 0;
	int ret;

	if (!codes)
		return libbte_fail_errno(ENOMEM, "text");
	ret = check_style(dst->device, style) ?: encode(style->font, text, codes, &count) ?:
	      bte_text_codes(dst, x, y, style, codes, count);
	free(codes);
	return ret;
}

int bte_text_cursor(struct bte_surface *dst, int x, int y, const struct bte_text_style *style,
		    unsigned int rows, unsigned int blink_frames)
{
	struct drm_bte_op op = libbte_op(DRM_BTE_OP_TEXT_CURSOR, dst, (struct bte_rect){ x, y });

	if (!style)
		return libbte_draw(dst, &op);

	op.color = style->color;
	op.text = cell_of(style);
	op.text.cursor_rows = rows;
	op.text.blink_frames = blink_frames;
	op.width = op.text.height / 2 * op.text.scale_x;
	op.height = op.text.height * op.text.scale_y;
	if (rows > op.text.height || blink_frames > MAX_BLINK_FRAMES)
		return libbte_fail(EINVAL, "text-cursor: rows go up to %u, and frames up to %d",
				   op.text.height, MAX_BLINK_FRAMES);
	return check_style(dst->device, style) ?: libbte_draw(dst, &op);
}
