/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
#ifndef _UAPI_BTE_DRM_H_
#define _UAPI_BTE_DRM_H_

#ifdef __KERNEL__
#include <drm/drm.h>
#else
#include <drm.h>
#endif

#if defined(__cplusplus)
extern "C" {
#endif

/**
 * DOC: Overview
 *
 * A surface is a GEM object in the chip's own RAM. It cannot be mapped or
 * exported. A client draws on it with SUBMIT, fetches its pixels with READ,
 * shows it with AddFB2 and a flip, and frees it with GEM_CLOSE.
 *
 * Structures have the same layout on 32 and 64 bits and grow only at the end,
 * where zero keeps the old behaviour. Padding, unknown flags, and fields that
 * an op does not use must be zero.
 *
 * A surface is lost when the chip has to be reset, and a surface that took over
 * the scan-out memory is lost when the screen is needed for something else.
 * Every use of a lost surface fails with ESTALE: close it and make another.
 */

#define DRM_BTE_GET_INFO	0x00
#define DRM_BTE_SURFACE_CREATE	0x01
#define DRM_BTE_SUBMIT		0x02
#define DRM_BTE_READ		0x03

#define DRM_IOCTL_BTE_GET_INFO \
	DRM_IOR(DRM_COMMAND_BASE + DRM_BTE_GET_INFO, struct drm_bte_info)
#define DRM_IOCTL_BTE_SURFACE_CREATE \
	DRM_IOWR(DRM_COMMAND_BASE + DRM_BTE_SURFACE_CREATE, struct drm_bte_surface_create)
#define DRM_IOCTL_BTE_SUBMIT \
	DRM_IOWR(DRM_COMMAND_BASE + DRM_BTE_SUBMIT, struct drm_bte_submit)
#define DRM_IOCTL_BTE_READ \
	DRM_IOW(DRM_COMMAND_BASE + DRM_BTE_READ, struct drm_bte_read)

/**
 * DOC: Formats
 *
 * RGB332, RGB565 and RGB888 are colour formats, on which every op can draw. A
 * colour is 0xRRGGBB, truncated to the surface's format.
 *
 * The others are the sources of some ops. Only FILL, UPLOAD, and COPY with
 * DRM_BTE_ROP_COPY draw on them.
 *
 * - ARGB4444, for BLEND_ARGB. Alpha is not premultiplied, and 15 is opaque. A
 *   colour is 0xAARRGGBB.
 * - C8, for BLEND_INDEXED. The top two bits are alpha, with 3 opaque, and the
 *   others index a palette. A colour is that byte.
 * - R8, for EXPAND_SURFACE. Each byte holds eight pixels of a bitmap, the
 *   leftmost in its top bit. A colour is that byte.
 */

/**
 * enum drm_bte_font - Where the glyphs of a text come from
 * @DRM_BTE_FONT_8859_1: The chip's ROM, in Latin-1.
 * @DRM_BTE_FONT_8859_2: The chip's ROM, in Latin-2.
 * @DRM_BTE_FONT_8859_3: The chip's ROM, in Latin-3.
 * @DRM_BTE_FONT_8859_4: The chip's ROM, in Latin-4.
 * @DRM_BTE_FONT_8859_5: The chip's ROM, in Cyrillic.
 * @DRM_BTE_FONT_USER: The program, which gives bitmaps in place of codes. The
 *	chip keeps the last 256, so each crosses the bus once.
 * @DRM_BTE_FONT_ASCII: An external font ROM, as are all that follow. Codes are
 *	below 0x80.
 * @DRM_BTE_FONT_ASCII_BOLD: The same in bold.
 * @DRM_BTE_FONT_ASCII_SANS: The same, proportional and without serifs.
 * @DRM_BTE_FONT_ASCII_SERIF: The same, proportional and with serifs.
 * @DRM_BTE_FONT_GB2312: Codes are ASCII, or two bytes from 0x8100 on.
 * @DRM_BTE_FONT_GB18030: Likewise; some ROMs have GB12345 in its place.
 * @DRM_BTE_FONT_BIG5: Likewise.
 * @DRM_BTE_FONT_JIS0208: Codes are row and cell, from 0x2121 on.
 * @DRM_BTE_FONT_UNICODE: Codes are UCS-2.
 * @DRM_BTE_FONT_UNICODE_JP: Likewise, with Japanese glyphs.
 */
enum drm_bte_font {
	DRM_BTE_FONT_8859_1 = 0,
	DRM_BTE_FONT_8859_2 = 1,
	DRM_BTE_FONT_8859_3 = 2,
	DRM_BTE_FONT_8859_4 = 3,
	DRM_BTE_FONT_8859_5 = 4,
	DRM_BTE_FONT_USER = 5,
	DRM_BTE_FONT_ASCII = 6,
	DRM_BTE_FONT_ASCII_BOLD = 7,
	DRM_BTE_FONT_ASCII_SANS = 8,
	DRM_BTE_FONT_ASCII_SERIF = 9,
	DRM_BTE_FONT_GB2312 = 10,
	DRM_BTE_FONT_GB18030 = 11,
	DRM_BTE_FONT_BIG5 = 12,
	DRM_BTE_FONT_JIS0208 = 13,
	DRM_BTE_FONT_UNICODE = 14,
	DRM_BTE_FONT_UNICODE_JP = 15,
};

#define DRM_BTE_MAX_FONTS		32
/* In &drm_bte_info.font_heights: glyphs of 16, 24 or 32 rows. */
#define DRM_BTE_FONT_HEIGHT(rows)	(1 << (rows) / 8)

/* READ works: the bus can be read, and the chip returns its RAM reliably. */
#define DRM_BTE_FEATURE_READ	0x1

/**
 * struct drm_bte_info - What this chip, on this board, can do
 * @chip: Its name in lower case, such as "lt7381", ended by a zero.
 * @ops: Bit n is set if &enum drm_bte_op_type n is available.
 * @features: DRM_BTE_FEATURE_* bits.
 * @formats: The fourcc codes of surfaces, then zeros. The first is the
 *	screen's, which a surface needs in order to be shown.
 * @screen_width: Width of the display mode.
 * @screen_height: Height of the display mode.
 * @max_width: Width of the widest surface.
 * @max_height: Height of the tallest surface.
 * @scanout_align: Multiples of this are: an overlay plane's width and height,
 *	and, along the panel's own rows, its place and the place of the part of a
 *	surface that any plane shows. Ops need no alignment.
 * @max_ops: Most ops in one SUBMIT.
 * @max_bytes: Most bytes of data in one SUBMIT or READ.
 * @max_queued_submits: Most unfinished SUBMITs of one open file.
 * @max_queued_bytes: Most bytes of data in those.
 * @ram_size: Bytes of RAM in the chip.
 * @ram_free: Bytes of it that new surfaces could have, not always in one piece.
 * @max_surfaces: Most surfaces that one open file can have made.
 * @flashes: Bit n is set if LOAD_FLASH can read the flash on chip select n.
 * @pad: Zero.
 * @font_heights: For each &enum drm_bte_font, its DRM_BTE_FONT_HEIGHT() bits.
 *	A font that is not available has none.
 */
struct drm_bte_info {
	char chip[16];
	__u64 ops;
	__u64 features;
	__u32 formats[8];
	__u32 screen_width;
	__u32 screen_height;
	__u32 max_width;
	__u32 max_height;
	__u32 scanout_align;
	__u32 max_ops;
	__u32 max_bytes;
	__u32 max_queued_submits;
	__u32 max_queued_bytes;
	__u32 ram_size;
	__u32 ram_free;
	__u32 max_surfaces;
	__u32 flashes;
	__u32 pad;
	__u8 font_heights[DRM_BTE_MAX_FONTS];
};

/**
 * struct drm_bte_surface_create - Make a surface, cleared to zero
 * @width: In pixels.
 * @height: In pixels.
 * @format: One of &drm_bte_info.formats.
 * @flags: Zero.
 * @handle: Returns the GEM handle.
 * @pitch: Returns the pitch to give to AddFB2.
 *
 * Fails with EINVAL for a size beyond the limits, EOPNOTSUPP for a format that
 * is not listed, ENOSPC when the chip's RAM is full, and EMFILE beyond
 * &drm_bte_info.max_surfaces. The clearing is queued as a SUBMIT is, so this
 * can fail with EBUSY too, and the surface is lost if the clearing fails.
 *
 * The DRM master can always have one surface of the screen's size and format.
 * If there is no other room, it takes over the scan-out memory and is visible
 * at once. It is then lost when its owner stops being master or flips to an
 * ordinary framebuffer, and the driver repaints the screen.
 */
struct drm_bte_surface_create {
	__u32 width;
	__u32 height;
	__u32 format;
	__u32 flags;
	__u32 handle;
	__u32 pitch;
};

/**
 * enum drm_bte_op_type - What an op does to its rectangle of @dst
 * @DRM_BTE_OP_FILL: Sets it to @color.
 * @DRM_BTE_OP_COPY: Combines it with the rectangle at @src_x, @src_y of @src by
 *	@rop. The surfaces have one format and may be the same. The result is as
 *	if the source had been read first, however they overlap.
 * @DRM_BTE_OP_UPLOAD: Sets it to the pixels at @data, which are in the
 *	surface's format, with rows @pitch bytes apart.
 * @DRM_BTE_OP_COPY_KEYED: As a plain COPY, but source pixels that equal @key are
 *	left out.
 * @DRM_BTE_OP_COMBINE: Sets it to @rop of the rectangles in @src and in @src2,
 *	which takes the place of D. All have one format.
 * @DRM_BTE_OP_UPLOAD_ROP: As UPLOAD, combined by @rop with what is there.
 * @DRM_BTE_OP_UPLOAD_KEYED: As UPLOAD, but pixels that equal @key are left out.
 * @DRM_BTE_OP_UPLOAD_BLEND: As UPLOAD, laid by @alpha over what is there.
 * @DRM_BTE_OP_PATTERN: Tiles it from its top left corner, combined by @rop with
 *	what is there. @data and @pitch give a square of @pattern_size pixels.
 * @DRM_BTE_OP_PATTERN_KEYED: The same with no @rop, leaving out pixels that
 *	equal @key.
 * @DRM_BTE_OP_EXPAND: Draws the bitmap at @data, ones in @color and zeros in
 *	@background. Rows are @pitch bytes apart, and start in a byte's top bit.
 * @DRM_BTE_OP_EXPAND_TRANSPARENT: The same, but zeros are left out.
 * @DRM_BTE_OP_EXPAND_SURFACE: As EXPAND, from the R8 surface @src. Here @src_x
 *	counts bits.
 * @DRM_BTE_OP_EXPAND_SURFACE_TRANSPARENT: The same, but zeros are left out.
 * @DRM_BTE_OP_BLEND: Sets it to the rectangle in @src, laid by @alpha over the
 *	one in @src2. All have one format.
 * @DRM_BTE_OP_BLEND_ARGB: The same, but @src is ARGB4444, whose pixels have
 *	their own alpha. The other two are RGB565 or RGB888.
 * @DRM_BTE_OP_BLEND_INDEXED: Likewise, but @src is C8. @data is its palette: 64
 *	colours of type __u32, of which four bits a channel count.
 * @DRM_BTE_OP_LINE: Joins the first two @points in @color, both included.
 * @DRM_BTE_OP_TRIANGLE: Joins all three.
 * @DRM_BTE_OP_RECTANGLE: Draws its outermost pixels in @color.
 * @DRM_BTE_OP_ROUNDED_RECTANGLE: The same, with corners of @radius_x and
 *	@radius_y. Each is reduced to leave three pixels of straight edge.
 * @DRM_BTE_OP_ELLIPSE: Draws the ellipse that touches its sides. That has a
 *	pixel at its centre, so @width and @height are odd.
 * @DRM_BTE_OP_ARC: Draws the @quadrant of an ellipse from one of its corners to
 *	the opposite one. The ellipse has its centre in a third corner.
 * @DRM_BTE_OP_TEXT: Writes one line from its top left corner, in @color on
 *	@background. See &struct drm_bte_text.
 * @DRM_BTE_OP_TEXT_CURSOR: Gives the surface a cursor in the character cell at
 *	its top left corner, in place of any earlier one. No pixel changes: the
 *	chip adds the cursor to the picture while the surface is on the primary
 *	plane, nothing is being drawn, and the cursor plane is off. It has @color
 *	on chips that allow a choice.
 * @DRM_BTE_OP_LOAD_FLASH: Sets it to the pixels at @flash_offset of the serial
 *	flash @flash, with rows @pitch bytes apart, a whole number of pixels. They
 *	lie in the first 16 MiB and have the surface's format, but the RA8875
 *	wants the high byte of RGB565 first.
 *
 * The parameters are fields of &struct drm_bte_op.
 *
 * Except in COPY and COPY_KEYED, a source rectangle is either the destination's
 * own or clear of it.
 *
 * Most ops give the same pixels on every chip. The rounding of blends, the
 * course of slanted and curved edges, and the glyphs in ROM are the chip's own.
 */
enum drm_bte_op_type {
	DRM_BTE_OP_FILL = 1,
	DRM_BTE_OP_COPY = 2,
	DRM_BTE_OP_UPLOAD = 3,
	DRM_BTE_OP_COPY_KEYED = 4,
	DRM_BTE_OP_COMBINE = 5,
	DRM_BTE_OP_UPLOAD_ROP = 6,
	DRM_BTE_OP_UPLOAD_KEYED = 7,
	DRM_BTE_OP_UPLOAD_BLEND = 8,
	DRM_BTE_OP_PATTERN = 9,
	DRM_BTE_OP_PATTERN_KEYED = 10,
	DRM_BTE_OP_EXPAND = 11,
	DRM_BTE_OP_EXPAND_TRANSPARENT = 12,
	DRM_BTE_OP_EXPAND_SURFACE = 13,
	DRM_BTE_OP_EXPAND_SURFACE_TRANSPARENT = 14,
	DRM_BTE_OP_BLEND = 15,
	DRM_BTE_OP_BLEND_ARGB = 16,
	DRM_BTE_OP_BLEND_INDEXED = 17,
	DRM_BTE_OP_LINE = 18,
	DRM_BTE_OP_TRIANGLE = 19,
	DRM_BTE_OP_RECTANGLE = 20,
	DRM_BTE_OP_ROUNDED_RECTANGLE = 21,
	DRM_BTE_OP_ELLIPSE = 22,
	DRM_BTE_OP_ARC = 23,
	DRM_BTE_OP_TEXT = 24,
	DRM_BTE_OP_TEXT_CURSOR = 25,
	DRM_BTE_OP_LOAD_FLASH = 26,
};

/*
 * A raster operation is a truth table: each bit of the result is bit 2 * S + D
 * of the code. All 16 work; these have names.
 */
#define DRM_BTE_ROP_CLEAR	0x0
#define DRM_BTE_ROP_NOT_SRC	0x3
#define DRM_BTE_ROP_INVERT	0x5
#define DRM_BTE_ROP_XOR		0x6
#define DRM_BTE_ROP_AND		0x8
#define DRM_BTE_ROP_COPY	0xc
#define DRM_BTE_ROP_OR		0xe
#define DRM_BTE_ROP_SET		0xf

/* For TRIANGLE, both RECTANGLEs, ELLIPSE and ARC: the inside too. */
#define DRM_BTE_FLAG_FILLED		0x1
/* For TEXT: draw no background. */
#define DRM_BTE_FLAG_TRANSPARENT	0x2
/* For TEXT: turn it clockwise, so that it runs downwards. Both scales are equal. */
#define DRM_BTE_FLAG_ROTATED		0x4

#define DRM_BTE_PALETTE_SIZE		64

/**
 * enum drm_bte_quadrant - A quarter of an ellipse
 * @DRM_BTE_QUADRANT_TOP_LEFT: Above and left of the centre.
 * @DRM_BTE_QUADRANT_TOP_RIGHT: Above and right.
 * @DRM_BTE_QUADRANT_BOTTOM_LEFT: Below and left.
 * @DRM_BTE_QUADRANT_BOTTOM_RIGHT: Below and right.
 */
enum drm_bte_quadrant {
	DRM_BTE_QUADRANT_TOP_LEFT = 0,
	DRM_BTE_QUADRANT_TOP_RIGHT = 1,
	DRM_BTE_QUADRANT_BOTTOM_LEFT = 2,
	DRM_BTE_QUADRANT_BOTTOM_RIGHT = 3,
};

/**
 * struct drm_bte_point - A pixel of the destination surface
 * @x: Its column.
 * @y: Its row.
 */
struct drm_bte_point {
	__u32 x;
	__u32 y;
};

/**
 * struct drm_bte_text - The parameters of TEXT and TEXT_CURSOR
 * @height: Rows of a glyph: 16, 24 or 32.
 * @scale_x: Enlarges its width, 1 to 4 times.
 * @scale_y: Enlarges its height, 1 to 4 times.
 * @font: TEXT: an &enum drm_bte_font.
 * @length: TEXT: the number of characters at &drm_bte_op.data. Each is a code of
 *	type __u16, or in DRM_BTE_FONT_USER a bitmap of @height rows that have one
 *	byte at a height of 16, and else two.
 * @spacing: TEXT: pixels of background after each character, up to 63.
 * @cursor_rows: TEXT_CURSOR: how many rows of the cell it covers, up to @height.
 *	Zero removes the cursor, whatever the other parameters are.
 * @blink_frames: TEXT_CURSOR: how long it is on and off, up to 256; 0 is steady.
 *
 * A character's cell is half as wide as it is tall. Those of the fonts from
 * DRM_BTE_FONT_ASCII_BOLD to DRM_BTE_FONT_UNICODE_JP can be as wide as tall, and
 * are counted so. The op's rectangle must have room for all cells and their
 * spacing, which is also what the background covers.
 */
struct drm_bte_text {
	__u32 height;
	__u32 scale_x;
	__u32 scale_y;
	__u32 font;
	__u32 length;
	__u32 spacing;
	__u32 cursor_rows;
	__u32 blink_frames;
};

/**
 * struct drm_bte_op - One drawing operation
 * @type: An &enum drm_bte_op_type.
 * @flags: DRM_BTE_FLAG_* bits.
 * @dst: Handle of the surface to draw on.
 * @x: Left edge of the rectangle, which lies wholly inside the surface. LINE
 *	and TRIANGLE have @points instead.
 * @y: Its top edge.
 * @width: Its width. An op with an empty rectangle is checked and draws nothing.
 * @height: Its height.
 * @src: Handle of the source surface.
 * @src_x: Left edge of the source rectangle, wholly inside that surface.
 * @src_y: Its top edge.
 * @rop: Raster operation, 0 to 15.
 * @color: The colour to draw in.
 * @data: Pointer to data, which is copied before SUBMIT returns.
 * @pitch: Bytes from one row of @data to the next; at least one row's worth.
 * @background: The colour of a bitmap's zeros.
 * @key: The colour to leave out.
 * @alpha: The opacity of the source, 0 to 255. Chips have 33 levels.
 * @src2: Handle of the second source, which may be @dst.
 * @src2_x: Left edge of its rectangle, wholly inside it.
 * @src2_y: Its top edge.
 * @pattern_size: 8 or 16.
 * @flash: Chip select of a serial flash; see &drm_bte_info.flashes.
 * @flash_offset: Byte address in it.
 * @points: Ends or corners, inside the surface.
 * @radius_x: Horizontal radius of a corner.
 * @radius_y: Vertical radius.
 * @quadrant: An &enum drm_bte_quadrant.
 * @text: Font, size and length.
 * @pad: Zero.
 */
struct drm_bte_op {
	__u32 type;
	__u32 flags;
	__u32 dst;
	__u32 x;
	__u32 y;
	__u32 width;
	__u32 height;
	__u32 src;
	__u32 src_x;
	__u32 src_y;
	__u32 rop;
	__u32 color;
	__u64 data;
	__u32 pitch;
	__u32 background;
	__u32 key;
	__u32 alpha;
	__u32 src2;
	__u32 src2_x;
	__u32 src2_y;
	__u32 pattern_size;
	__u32 flash;
	__u32 flash_offset;
	struct drm_bte_point points[3];
	__u32 radius_x;
	__u32 radius_y;
	__u32 quadrant;
	struct drm_bte_text text;
	__u32 pad;
};

/**
 * enum drm_bte_refusal - Why SUBMIT failed; each has one errno
 * @DRM_BTE_REFUSED_NONE: It did not, or the errno says it all.
 * @DRM_BTE_REFUSED_TYPE: EINVAL: unknown op type.
 * @DRM_BTE_REFUSED_UNSUPPORTED: EOPNOTSUPP: an op, font or flash not in GET_INFO.
 * @DRM_BTE_REFUSED_FLAGS: EINVAL: a flag that the op does not have.
 * @DRM_BTE_REFUSED_UNUSED: EINVAL: padding or an unused field is not zero.
 * @DRM_BTE_REFUSED_HANDLE: ENOENT: not a surface of this file.
 * @DRM_BTE_REFUSED_LOST: ESTALE: the surface is lost.
 * @DRM_BTE_REFUSED_BOUNDS: EINVAL: a rectangle or point leaves its surface, a
 *	text its rectangle, or a picture the flash's addresses.
 * @DRM_BTE_REFUSED_FORMAT: EINVAL: a surface's format does not suit the op.
 * @DRM_BTE_REFUSED_VALUE: EINVAL: a colour, pitch, stride or such is out of range.
 * @DRM_BTE_REFUSED_POINTER: EFAULT: memory that cannot be read.
 * @DRM_BTE_REFUSED_TOO_BIG: E2BIG: over @max_ops or @max_bytes.
 * @DRM_BTE_REFUSED_QUEUE_FULL: EBUSY: wait for an earlier SUBMIT, then retry.
 * @DRM_BTE_REFUSED_OVERLAP: EINVAL: a source partly covers the destination.
 */
enum drm_bte_refusal {
	DRM_BTE_REFUSED_NONE = 0,
	DRM_BTE_REFUSED_TYPE = 1,
	DRM_BTE_REFUSED_UNSUPPORTED = 2,
	DRM_BTE_REFUSED_FLAGS = 3,
	DRM_BTE_REFUSED_UNUSED = 4,
	DRM_BTE_REFUSED_HANDLE = 5,
	DRM_BTE_REFUSED_LOST = 6,
	DRM_BTE_REFUSED_BOUNDS = 7,
	DRM_BTE_REFUSED_FORMAT = 8,
	DRM_BTE_REFUSED_VALUE = 9,
	DRM_BTE_REFUSED_POINTER = 10,
	DRM_BTE_REFUSED_TOO_BIG = 11,
	DRM_BTE_REFUSED_QUEUE_FULL = 12,
	DRM_BTE_REFUSED_OVERLAP = 13,
};

/* Return a fence in &drm_bte_submit.fence_fd. */
#define DRM_BTE_SUBMIT_FENCE_OUT	0x1

/* In &drm_bte_submit.refused_op: no single op is to blame. */
#define DRM_BTE_INDEX_NONE		0xffffffff

/**
 * struct drm_bte_submit - Queue a list of ops
 * @ops: Pointer to an array of &struct drm_bte_op.
 * @op_count: Its length. With none, the fence stands for earlier SUBMITs.
 * @op_stride: Bytes from one op to the next: sizeof(struct drm_bte_op). A
 *	larger stride is accepted if the extra bytes are zero.
 * @flags: DRM_BTE_SUBMIT_* bits.
 * @fence_fd: Returns a sync_file if one was asked for, else -1. It signals when
 *	the ops are done, with an error status if the chip or the bus failed.
 * @refused_op: Returns the index of the op that was wrong, or DRM_BTE_INDEX_NONE.
 * @refusal: Returns an &enum drm_bte_refusal.
 *
 * The whole list is checked first: on failure nothing is drawn. Ops run in
 * order, after those of the file's earlier SUBMITs and of any that use the same
 * surfaces, and a flip to a surface waits for them. Otherwise files take turns.
 * Closing the file cancels what is unfinished, with ECANCELED in its fences.
 */
struct drm_bte_submit {
	__u64 ops;
	__u32 op_count;
	__u32 op_stride;
	__u32 flags;
	__s32 fence_fd;
	__u32 refused_op;
	__u32 refusal;
};

/**
 * struct drm_bte_read - Fetch pixels from a surface, after earlier SUBMITs
 * @handle: The surface.
 * @flags: Zero.
 * @x: Left edge of the rectangle, which lies wholly inside the surface.
 * @y: Its top edge.
 * @width: Its width.
 * @height: Its height.
 * @data: Pointer to room for the pixels, in the surface's format.
 * @pitch: Bytes from one row of @data to the next; at least one row's worth.
 * @pad: Zero.
 *
 * Fails as SUBMIT does, with EIO if the chip or the bus fails, and with
 * EOPNOTSUPP without DRM_BTE_FEATURE_READ.
 */
struct drm_bte_read {
	__u32 handle;
	__u32 flags;
	__u32 x;
	__u32 y;
	__u32 width;
	__u32 height;
	__u64 data;
	__u32 pitch;
	__u32 pad;
};

#if defined(__cplusplus)
}
#endif

#endif /* _UAPI_BTE_DRM_H_ */
