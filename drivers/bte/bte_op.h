/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The vocabulary between those who want something drawn (planner, ioctls) and
 * the chip back ends. It knows neither DRM nor the bus, so it builds on the host.
 */
#ifndef BTE_OP_H
#define BTE_OP_H

#include <linux/types.h>

#define BTE_ROP_COPY	0xc

/**
 * struct bte_pos - A pixel of an image in chip RAM
 * @addr: Byte address of the image, a multiple of &bte_caps.addr_align.
 * @pitch: Pixels from one row to the next.
 * @x: Column.
 * @y: Row.
 * @cpp: Bytes a pixel: 1 is RGB332, 2 is RGB565, 3 is RGB888.
 */
struct bte_pos {
	u32 addr;
	u16 pitch;
	u16 x;
	u16 y;
	u8 cpp;
};

/**
 * enum bte_op_type - What happens to the rectangle at @dst
 * @BTE_OP_FILL: It is set to @color.
 * @BTE_OP_COPY: It is combined with the one at @src by @rop.
 * @BTE_OP_UPLOAD: It is set to the pixels at @data, low byte first.
 * @BTE_OP_READ: Its pixels are stored at @buffer, low byte first.
 * @BTE_OP_EXPAND: @data has a bit a pixel, leftmost in the top bit, and each row
 *	starts a new byte. Ones become @color and zeros @background, which differ.
 * @BTE_OP_EXPAND_TRANSPARENT: The same, but zeros leave their pixels alone.
 * @BTE_OP_COPY_KEYED: A copy without the pixels that equal @background. This and
 *	the rest are only for the ioctls; &enum drm_bte_op_type describes them.
 * @BTE_OP_COMBINE: @rop of @src and @src2.
 * @BTE_OP_UPLOAD_ROP: @rop of @data and @src2, which equals @dst.
 * @BTE_OP_UPLOAD_KEYED: An upload without the pixels that equal @background.
 * @BTE_OP_UPLOAD_BLEND: @data over @src2, which equals @dst.
 * @BTE_OP_PATTERN: @rop of the tile at @data and @src2, which equals @dst. The
 *	first pixel comes from @src of the tile, modulo its size.
 * @BTE_OP_PATTERN_KEYED: The tile without the pixels that equal @background.
 * @BTE_OP_EXPAND_RAM: An expansion of the bytes at @src, whose x counts bits.
 * @BTE_OP_EXPAND_RAM_TRANSPARENT: The same, but zeros leave their pixels alone.
 * @BTE_OP_BLEND: @src over @src2.
 * @BTE_OP_BLEND_ARGB: The same, by the alpha in @src.
 * @BTE_OP_BLEND_INDEXED: Likewise. @data is the palette, each entry a u16 0x0RGB.
 * @BTE_OP_LOAD_FLASH: The picture at @src of a flash, not of RAM.
 * @BTE_OP_LINE: Between two points that differ. From here on, ops cannot be cut
 *	into rows, and the rectangle is their bounding box.
 * @BTE_OP_TRIANGLE: Between three points that are not in a line.
 * @BTE_OP_RECTANGLE: An outline, at least three pixels each way.
 * @BTE_OP_ROUNDED_RECTANGLE: With at least three pixels of each edge straight.
 * @BTE_OP_ELLIPSE: Around the first point.
 * @BTE_OP_ARC: A quarter of that.
 * @BTE_OP_TEXT: Glyphs from a ROM. @data has a u16 for each.
 * @BTE_OP_GLYPHS: @data has a bitmap for each; a back end gets u16 slot numbers.
 * @BTE_OP_TEXT_CURSOR: Draws nothing; see &bte_accel_funcs.set_text_cursor.
 * @BTE_OP_COUNT: The number of types.
 */
enum bte_op_type {
	BTE_OP_FILL,
	BTE_OP_COPY,
	BTE_OP_UPLOAD,
	BTE_OP_READ,
	BTE_OP_EXPAND,
	BTE_OP_EXPAND_TRANSPARENT,
	BTE_OP_COPY_KEYED,
	BTE_OP_COMBINE,
	BTE_OP_UPLOAD_ROP,
	BTE_OP_UPLOAD_KEYED,
	BTE_OP_UPLOAD_BLEND,
	BTE_OP_PATTERN,
	BTE_OP_PATTERN_KEYED,
	BTE_OP_EXPAND_RAM,
	BTE_OP_EXPAND_RAM_TRANSPARENT,
	BTE_OP_BLEND,
	BTE_OP_BLEND_ARGB,
	BTE_OP_BLEND_INDEXED,
	BTE_OP_LOAD_FLASH,
	BTE_OP_LINE,
	BTE_OP_TRIANGLE,
	BTE_OP_RECTANGLE,
	BTE_OP_ROUNDED_RECTANGLE,
	BTE_OP_ELLIPSE,
	BTE_OP_ARC,
	BTE_OP_TEXT,
	BTE_OP_GLYPHS,
	BTE_OP_TEXT_CURSOR,
	BTE_OP_COUNT
};

#define BTE_OP_FIRST_ACCEL	BTE_OP_COPY_KEYED
#define BTE_OP_FIRST_UNCUT	BTE_OP_LINE

struct bte_xy {
	u16 x;
	u16 y;
};

/* Both families number them so. */
enum bte_quadrant {
	BTE_BOTTOM_LEFT,
	BTE_TOP_LEFT,
	BTE_TOP_RIGHT,
	BTE_BOTTOM_RIGHT,
};

/**
 * struct bte_shape - The geometry of a shape, in its image
 * @points: Its ends, its corners, or its centre.
 * @radius: Neither is zero.
 * @quadrant: An &enum bte_quadrant.
 * @filled: Its inside is drawn too.
 */
struct bte_shape {
	struct bte_xy points[3];
	struct bte_xy radius;
	u8 quadrant;
	bool filled;
};

/**
 * struct bte_text - As &struct drm_bte_text, which describes the numbers
 * @length: Not zero.
 * @blink_frames: For a cursor.
 * @cursor_rows: For a cursor.
 * @font: An &enum drm_bte_font.
 * @height: Of a glyph.
 * @scale_x: Along the line.
 * @scale_y: Across it.
 * @spacing: After each character.
 * @transparent: There is no background; else that differs from the colour.
 * @rotated: It runs downwards. A back end only has to swap x and y.
 */
struct bte_text {
	u16 length;
	u16 blink_frames;
	u8 cursor_rows;
	u8 font;
	u8 height;
	u8 scale_x;
	u8 scale_y;
	u8 spacing;
	bool transparent;
	bool rotated;
};

/**
 * struct bte_op - One operation on a rectangle that is not empty
 * @type: Says which other fields count.
 * @dst: Top left corner of the rectangle.
 * @src: Top left corner of the source. Overlap is only recognised between
 *	positions in the same image, with equal @addr and @pitch.
 * @width: In pixels.
 * @height: In pixels.
 * @rop: Each bit of the result is bit 2 * source + destination of this.
 * @color: A pixel value in the format of @dst.
 * @background: Another.
 * @data: Host data to send.
 * @buffer: Room for data to receive.
 * @data_pitch: Bytes from one row of either to the next.
 * @src2: Top left corner of the second source.
 * @limit: The size of the image at @dst, which must clip a shape or text.
 * @alpha: Opacity of the first source, 0 to 32.
 * @pattern_size: The side of a tile.
 * @flash: The chip select of a flash.
 * @shape: For a shape.
 * @text: For a text.
 */
struct bte_op {
	enum bte_op_type type;
	struct bte_pos dst;
	struct bte_pos src;
	u16 width;
	u16 height;
	u8 rop;
	u32 color;
	u32 background;
	union {
		const u8 *data;
		u8 *buffer;
	};
	u32 data_pitch;
	struct bte_pos src2;
	struct bte_xy limit;
	union {
		u8 alpha;
		u8 pattern_size;
		u8 flash;
		struct bte_shape shape;
		struct bte_text text;
	};
};

/**
 * struct bte_caps - What a chip can do, on this board and in this mode
 * @ops: Bit n is set if &enum bte_op_type n works.
 * @unproven: Those of @ops that nobody has seen work on silicon.
 * @ram_size: Usable bytes, from address 0.
 * @addr_align: Images start at a multiple of this many bytes.
 * @pitch_align: Their pitch is a multiple of this many pixels.
 * @max_size: No pitch, right edge or bottom edge exceeds this many pixels.
 * @layer_size: Zero if RAM is one array of bytes, and any image can be shown.
 *	Otherwise RAM is a row of layers, each a screen of this many bytes: all
 *	images have the screen's pitch and depth, no op crosses from one layer
 *	into the next, and only a whole layer can be shown.
 * @scanout_wraps: A layer can be shown from any row and column but its last,
 *	continuing with its first row after its last, and likewise across.
 * @copies_backward: The engine copes with any overlap. Otherwise a copy onto
 *	itself takes one pass only if it moves up, or does not move.
 * @min_fill_width: A narrower fill has to be sent as pixels.
 */
struct bte_caps {
	u32 ops;
	u32 unproven;
	u32 ram_size;
	u32 addr_align;
	u32 pitch_align;
	u32 max_size;
	u32 layer_size;
	bool scanout_wraps;
	bool copies_backward;
	u32 min_fill_width;
};

/**
 * struct bte_costs - How long things occupy the link
 * @byte_ns: One byte of payload.
 * @register_ns: One register write.
 * @round_trip_ns: Handing a batch to the bus and hearing back, once an op.
 * @registers: Register writes that an op of each type typically needs.
 * @pixel_ps: The engine's time for one pixel of each type, in picoseconds,
 *	beyond the time that its data takes.
 */
struct bte_costs {
	u32 byte_ns;
	u32 register_ns;
	u32 round_trip_ns;
	u8 registers[BTE_OP_COUNT];
	u32 pixel_ps[BTE_OP_COUNT];
};

#endif
