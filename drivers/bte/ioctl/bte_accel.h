/* SPDX-License-Identifier: GPL-2.0 */
/* What a back end gives to the core for the ops that only the ioctls use. */
#ifndef BTE_ACCEL_H
#define BTE_ACCEL_H

#include <uapi/drm/bte_drm.h>

#include "../bte_device.h"

#define BTE_FLASHES		2
#define BTE_ALPHA_OPAQUE	32
#define BTE_MAX_TILE_BYTES	(16 * 16 * 3)
#define BTE_PALETTE_BYTES	(2 * DRM_BTE_PALETTE_SIZE)
#define BTE_GLYPH_SLOTS		256
#define BTE_MAX_GLYPH_BYTES	64

/* Where documents disagree or are silent. The self-check finds out. */
#define BTE_QUIRK_TILES_ON_GRID		BIT(0)	/* patterns start at the image's corner */
#define BTE_QUIRK_ARGB_INVERTED		BIT(1)	/* an alpha of 0 is opaque */
#define BTE_QUIRK_INDEXED_INVERTED	BIT(2)	/* likewise */
#define BTE_QUIRK_PALETTE_RED_FIRST	BIT(3)
/* Set by a back end. */
#define BTE_QUIRK_THIN_TRIANGLES	BIT(4)	/* are filled wrongly */
#define BTE_QUIRK_LOW_CURVES		BIT(5)	/* go astray if centre and radius pass row 511 */
#define BTE_QUIRK_BARE_SPACING		BIT(6)	/* gets no background */

/**
 * struct bte_accel_funcs - The rest of a back end's engine
 *
 * All but @init are called with the bus locked and the engine idle. All but
 * @draw leave it idle.
 */
struct bte_accel_funcs {
	/**
	 * @init: Add to &bte_device.caps and fill in &struct bte_accel, with no bus
	 * traffic. It may keep the end of RAM for itself. Logs why it fails.
	 */
	int (*init)(struct bte_device *bte);
	/** @draw: As &bte_chip_funcs.draw. Tiles, palette and glyphs are loaded. */
	unsigned int (*draw)(struct bte_device *bte, const struct bte_op *op);
	/** @load_tile: Store the pixels of a pattern, @size each way. */
	void (*load_tile)(struct bte_device *bte, const u8 *pixels, unsigned int size,
			  unsigned int cpp);
	/** @load_palette: Optional. Store BTE_PALETTE_BYTES. */
	void (*load_palette)(struct bte_device *bte, const u8 *palette);
	/** @load_glyph: Store a bitmap of @bytes in one of BTE_GLYPH_SLOTS. */
	void (*load_glyph)(struct bte_device *bte, unsigned int slot, const u8 *bits,
			   unsigned int bytes);
	/**
	 * @set_text_cursor: Show the cursor of @op in the cell at @place on the
	 * panel, or hide it if @op is NULL. It is hidden before anything is drawn.
	 */
	void (*set_text_cursor)(struct bte_device *bte, const struct bte_op *op,
				struct bte_xy place);
};

/**
 * struct bte_flash - A flash or ROM on the chip's own serial interface
 * @max_hz: Its fastest clock; zero if there is none.
 * @select: Its chip select.
 * @fast_read: It has the command 0Bh.
 */
struct bte_flash {
	u32 max_hz;
	u8 select;
	bool fast_read;
};

/**
 * struct bte_tables - What the chip is known to hold, so that it is not sent again
 * @epoch: The &bte_bus.epoch in which that was so.
 * @tile_bytes: The size of @tile, or zero.
 * @tile: The pattern.
 * @has_palette: @palette counts.
 * @palette: As it was sent.
 * @glyph_bytes: The size of every glyph.
 * @glyph_clock: Counts uses of glyphs.
 * @glyph_used: Its value when a slot was last used, or zero if that is empty.
 * @glyphs: Their bitmaps.
 */
struct bte_tables {
	unsigned long epoch;
	unsigned int tile_bytes;
	u8 tile[BTE_MAX_TILE_BYTES];
	bool has_palette;
	u8 palette[BTE_PALETTE_BYTES];
	unsigned int glyph_bytes;
	u64 glyph_clock;
	u64 glyph_used[BTE_GLYPH_SLOTS];
	u8 glyphs[BTE_GLYPH_SLOTS][BTE_MAX_GLYPH_BYTES];
};

/**
 * struct bte_accel - The state behind &bte_device.accel
 * @funcs: The back end's.
 * @font_heights: As in &struct drm_bte_info.
 * @quirks: BTE_QUIRK_* bits.
 * @flashes: By chip select, those that hold pictures.
 * @font_rom: The external font ROM.
 * @font_rom_type: The back end's code for its part number.
 * @cursor_shown: The text cursor is on. Under the bus lock, as is the rest.
 * @tile: Room to work in.
 * @tables: See there.
 */
struct bte_accel {
	const struct bte_accel_funcs *funcs;
	u8 font_heights[DRM_BTE_MAX_FONTS];
	unsigned int quirks;
	struct bte_flash flashes[BTE_FLASHES];
	struct bte_flash font_rom;
	u8 font_rom_type;
	bool cursor_shown;
	u8 tile[BTE_MAX_TILE_BYTES];
	struct bte_tables tables;
};

static inline bool bte_font_is_external(unsigned int font)
{
	return font >= DRM_BTE_FONT_ASCII;
}

/* The most pixels that a character and its spacing take along the line. */
static inline unsigned int bte_text_advance(const struct bte_text *text)
{
	unsigned int width = text->font > DRM_BTE_FONT_ASCII ? text->height : text->height / 2;

	return width * text->scale_x + text->spacing;
}

/* Both families have a register of this layout. */
static inline u8 bte_text_style(const struct bte_text *text)
{
	return text->transparent << 6 | text->rotated << 4 | (text->scale_x - 1) << 2 |
	       (text->scale_y - 1);
}

/* And two of this. */
static inline u16 bte_text_cursor_size(const struct bte_text *text)
{
	return (text->height / 2 - 1) | (text->cursor_rows - 1) << 8;
}

static inline unsigned int bte_glyph_bytes(unsigned int height)
{
	return DIV_ROUND_UP(height / 2, 8) * height;
}

/* Where in the flash the op's first pixel is. */
static inline u32 bte_flash_offset(const struct bte_op *op)
{
	return op->src.addr + op->src.y * op->data_pitch;
}

/* accel.c */
int bte_flash_describe(struct bte_device *bte, struct fwnode_handle *node, struct bte_flash *flash);
void bte_engine_started_on(struct bte_device *bte, enum bte_op_type type, unsigned int pixels);
void bte_flash_started(struct bte_device *bte, const struct bte_op *op, unsigned int rows, u32 hz);

/* shape.c */
void bte_shape_started(struct bte_device *bte, const struct bte_op *op);

#endif
