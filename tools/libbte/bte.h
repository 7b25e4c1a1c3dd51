/* SPDX-License-Identifier: MIT */
#ifndef LIBBTE_H
#define LIBBTE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <drm/bte_drm.h>
#include <drm_fourcc.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * DOC: Conventions
 *
 * A function that returns int gives 0 or a negative errno. One that returns a
 * pointer gives NULL and sets errno. Either way bte_error() then has a message.
 *
 * Colours are 0xRRGGBB and formats are DRM_FORMAT_* codes. A device and its
 * surfaces belong to one thread at a time.
 *
 * An op that &drm_bte_info.ops lacks fails with -EOPNOTSUPP.
 */

/* In place of a background colour. */
#define BTE_TRANSPARENT 0xffffffffu

struct bte_device;
struct bte_surface;

/**
 * struct bte_rect - A rectangle of pixels
 * @x: Left edge.
 * @y: Top edge.
 * @width: Width; zero makes the rectangle empty.
 * @height: Height; likewise.
 */
struct bte_rect {
	int x;
	int y;
	int width;
	int height;
};

/**
 * struct bte_point - A pixel
 * @x: Its column.
 * @y: Its row.
 */
struct bte_point {
	int x;
	int y;
};

/**
 * struct bte_place - Where a second source starts
 * @surface: It has the destination's format.
 * @x: Left edge.
 * @y: Top edge.
 */
struct bte_place {
	struct bte_surface *surface;
	int x;
	int y;
};

/**
 * bte_error() - Describe this thread's latest failure
 *
 * Return: One line with no newline, valid until the thread's next failure.
 */
const char *bte_error(void);

/**
 * bte_open() - Open a display
 * @path: Such as "/dev/dri/card1", or NULL for the first card of the bte driver.
 *
 * Return: The device, or NULL.
 */
struct bte_device *bte_open(const char *path);

/**
 * bte_open_fd() - Draw through a DRM file that is already open
 * @fd: It is duplicated, so the caller still has to close it.
 *
 * Return: The device, or NULL.
 */
struct bte_device *bte_open_fd(int fd);

/**
 * bte_close() - Release a device and all its surfaces
 * @device: The device, or NULL.
 *
 * Ops that were not flushed are dropped, and the others are waited for.
 */
void bte_close(struct bte_device *device);

/**
 * bte_fd() - Get the DRM file, for use with libdrm
 * @device: The device.
 *
 * Return: A descriptor that bte_close() closes.
 */
int bte_fd(const struct bte_device *device);

/**
 * bte_info() - Ask what the chip can do, and how much of its RAM is free now
 * @device: The device.
 *
 * Return: The device's own copy of the answer, which each call refreshes.
 */
const struct drm_bte_info *bte_info(struct bte_device *device);

/**
 * bte_op_name() - Name an op type
 * @type: An &enum drm_bte_op_type.
 *
 * Return: Such as "fill", or NULL for a type that is newer than the library.
 */
const char *bte_op_name(unsigned int type);

/**
 * bte_surface_create() - Make a black surface in the chip's RAM
 * @device: The device.
 * @width: In pixels, or 0 for the screen's.
 * @height: In pixels, or 0 for the screen's.
 * @format: One of &drm_bte_info.formats, or 0 for the screen's.
 *
 * Return: The surface, or NULL; errno is ENOSPC when the RAM is full.
 */
struct bte_surface *bte_surface_create(struct bte_device *device, int width, int height,
				       uint32_t format);

/**
 * bte_surface_from_fb() - Reach the surface behind a KMS framebuffer
 * @device: The device.
 * @fb_id: The framebuffer. The kernel allows this to the DRM master and to root.
 *
 * Return: A surface that shares its pixels, or NULL.
 */
struct bte_surface *bte_surface_from_fb(struct bte_device *device, uint32_t fb_id);

/**
 * bte_surface_destroy() - Flush, then free a surface
 * @surface: The surface, or NULL. If it is being shown, the screen goes dark.
 *
 * Return: The result of the flush. The surface is freed in any case.
 */
int bte_surface_destroy(struct bte_surface *surface);

/**
 * bte_surface_rect() - Get the size of a surface
 * @surface: The surface.
 *
 * Return: The rectangle that covers it.
 */
struct bte_rect bte_surface_rect(const struct bte_surface *surface);

/**
 * bte_surface_format() - Get the pixel format of a surface
 * @surface: The surface.
 *
 * Return: Its fourcc code.
 */
uint32_t bte_surface_format(const struct bte_surface *surface);

/**
 * bte_surface_handle() - Get the GEM handle, for a program's own ioctls
 * @surface: The surface.
 *
 * Return: A handle that lasts as long as the surface.
 */
uint32_t bte_surface_handle(const struct bte_surface *surface);

/**
 * bte_surface_fb() - Get a framebuffer, for a program's own KMS commits
 * @surface: The surface.
 * @fb_id: Returns an ID that lasts as long as the surface.
 *
 * Call bte_flush() before a commit, which waits only for ops that were flushed.
 *
 * Return: 0 or a negative errno.
 */
int bte_surface_fb(struct bte_surface *surface, uint32_t *fb_id);

/**
 * bte_show() - Flush, then put a surface on the screen and wait for the flip
 * @surface: It has the screen's format, and at least its size.
 * @x: The column to show at the left, a multiple of &drm_bte_info.scanout_align.
 * @y: The row to show at the top.
 *
 * Later drawing on the surface appears as it is done.
 *
 * Return: 0 or a negative errno, -EACCES if another program owns the display.
 */
int bte_show(struct bte_surface *surface, int x, int y);

/**
 * bte_fill() - Queue an op that sets a rectangle to one colour
 * @dst: The surface.
 * @rect: The rectangle, wholly inside it.
 * @color: 0xRRGGBB.
 *
 * Return: 0 or a negative errno.
 */
int bte_fill(struct bte_surface *dst, struct bte_rect rect, uint32_t color);

/**
 * bte_copy() - Queue an op that copies a rectangle
 * @dst: The surface to draw on.
 * @x: Where the left edge goes.
 * @y: Where the top edge goes.
 * @src: A surface of the same format. It may be @dst, with any overlap.
 * @rect: The part of @src to copy.
 * @rop: DRM_BTE_ROP_COPY, or another of the 16 raster operations.
 *
 * Return: 0 or a negative errno.
 */
int bte_copy(struct bte_surface *dst, int x, int y, struct bte_surface *src,
	     struct bte_rect rect, unsigned int rop);

/**
 * bte_upload() - Queue ops that send pixels, however many
 * @dst: The surface.
 * @rect: The rectangle to set, wholly inside it.
 * @format: Of @pixels: the surface's, or DRM_FORMAT_XRGB8888 to have them truncated
 *	(DRM_FORMAT_ARGB8888 for a surface with alpha).
 * @pixels: They are copied before the call returns.
 * @pitch: Bytes from one row to the next.
 *
 * Return: 0 or a negative errno.
 */
int bte_upload(struct bte_surface *dst, struct bte_rect rect, uint32_t format,
	       const void *pixels, size_t pitch);

/**
 * bte_read() - Flush, then fetch pixels, however many
 * @src: The surface.
 * @rect: The rectangle to fetch, wholly inside it.
 * @format: Of @pixels: as for bte_upload().
 * @pixels: Room for them.
 * @pitch: Bytes from one row to the next.
 *
 * Return: 0 or a negative errno, -EOPNOTSUPP if the board cannot read the chip.
 */
int bte_read(struct bte_surface *src, struct bte_rect rect, uint32_t format, void *pixels,
	     size_t pitch);

/**
 * bte_copy_keyed() - Queue an op that copies all but one colour
 * @dst: The surface to draw on.
 * @x: Where the left edge goes.
 * @y: Where the top edge goes.
 * @src: A surface of the same format. It may be @dst, with any overlap.
 * @rect: The part of @src to use.
 * @key: The colour to leave out.
 *
 * Return: 0 or a negative errno.
 */
int bte_copy_keyed(struct bte_surface *dst, int x, int y, struct bte_surface *src,
		   struct bte_rect rect, uint32_t key);

/**
 * bte_combine() - Queue a raster operation of two sources into a third place
 * @dst: The surface to draw on.
 * @x: Where the left edge goes.
 * @y: Where the top edge goes.
 * @src: The first source, of the same format.
 * @rect: The part of @src to use.
 * @second: The second, or NULL for what @dst has there.
 * @rop: One of the 16 raster operations.
 *
 * A source is either the destination's own rectangle or clear of it. That holds
 * for the blends too.
 *
 * Return: 0 or a negative errno.
 */
int bte_combine(struct bte_surface *dst, int x, int y, struct bte_surface *src,
		struct bte_rect rect, const struct bte_place *second, unsigned int rop);

/**
 * bte_blend() - Queue an op that lays one picture over another
 * @dst: The surface to draw on.
 * @x: Where the left edge goes.
 * @y: Where the top edge goes.
 * @src: The upper picture, of the same format.
 * @rect: The part of @src to use.
 * @under: What it is laid over, or NULL for what @dst has there.
 * @alpha: From 0, invisible, to 255, opaque.
 *
 * Return: 0 or a negative errno.
 */
int bte_blend(struct bte_surface *dst, int x, int y, struct bte_surface *src,
	      struct bte_rect rect, const struct bte_place *under, unsigned int alpha);

/**
 * bte_blend_argb() - Queue a blend by the alpha of each pixel
 * @dst: The surface to draw on, of 16 or 24 bits.
 * @x: Where the left edge goes.
 * @y: Where the top edge goes.
 * @src: The upper picture, in DRM_FORMAT_ARGB4444.
 * @rect: The part of @src to use.
 * @under: What it is laid over, or NULL for what @dst has there.
 *
 * Return: 0 or a negative errno.
 */
int bte_blend_argb(struct bte_surface *dst, int x, int y, struct bte_surface *src,
		   struct bte_rect rect, const struct bte_place *under);

/**
 * bte_blend_indexed() - Queue a blend of pixels that have alpha and an index
 * @dst: The surface to draw on, of 16 or 24 bits.
 * @x: Where the left edge goes.
 * @y: Where the top edge goes.
 * @src: The upper picture, in DRM_FORMAT_C8, with alpha in the top two bits.
 * @rect: The part of @src to use.
 * @under: What it is laid over, or NULL for what @dst has there.
 * @palette: DRM_BTE_PALETTE_SIZE colours.
 *
 * Return: 0 or a negative errno.
 */
int bte_blend_indexed(struct bte_surface *dst, int x, int y, struct bte_surface *src,
		      struct bte_rect rect, const struct bte_place *under,
		      const uint32_t *palette);

/**
 * bte_upload_rop() - Queue ops that combine pixels with what is there
 * @dst: The surface to draw on.
 * @rect: The rectangle, wholly inside it.
 * @format: As for bte_upload().
 * @pixels: They are copied before the call returns.
 * @pitch: Bytes from one row to the next.
 * @rop: One of the 16 raster operations.
 *
 * Return: 0 or a negative errno.
 */
int bte_upload_rop(struct bte_surface *dst, struct bte_rect rect, uint32_t format,
		   const void *pixels, size_t pitch, unsigned int rop);

/**
 * bte_upload_keyed() - Queue ops that send pixels and draw all but one colour
 * @dst: The surface to draw on.
 * @rect: The rectangle, wholly inside it.
 * @format: As for bte_upload().
 * @pixels: They are copied before the call returns.
 * @pitch: Bytes from one row to the next.
 * @key: The colour to leave out.
 *
 * Return: 0 or a negative errno.
 */
int bte_upload_keyed(struct bte_surface *dst, struct bte_rect rect, uint32_t format,
		     const void *pixels, size_t pitch, uint32_t key);

/**
 * bte_upload_blend() - Queue ops that lay pixels over what is there
 * @dst: The surface to draw on.
 * @rect: The rectangle, wholly inside it.
 * @format: As for bte_upload().
 * @pixels: They are copied before the call returns.
 * @pitch: Bytes from one row to the next.
 * @alpha: From 0, invisible, to 255, opaque.
 *
 * Return: 0 or a negative errno.
 */
int bte_upload_blend(struct bte_surface *dst, struct bte_rect rect, uint32_t format,
		     const void *pixels, size_t pitch, unsigned int alpha);

/**
 * bte_pattern() - Queue an op that tiles a rectangle from its top left corner
 * @dst: The surface to draw on.
 * @rect: The rectangle, wholly inside it.
 * @tile: Its pixels, as XRGB8888 with no gap between rows.
 * @size: Its side, 8 or 16.
 * @rop: One of the 16 raster operations.
 *
 * Return: 0 or a negative errno.
 */
int bte_pattern(struct bte_surface *dst, struct bte_rect rect, const uint32_t *tile,
		unsigned int size, unsigned int rop);

/**
 * bte_pattern_keyed() - Queue an op that tiles with all but one colour
 * @dst: The surface to draw on.
 * @rect: The rectangle, wholly inside it.
 * @tile: Its pixels, as XRGB8888 with no gap between rows.
 * @size: Its side, 8 or 16.
 * @key: The colour to leave out.
 *
 * Return: 0 or a negative errno.
 */
int bte_pattern_keyed(struct bte_surface *dst, struct bte_rect rect, const uint32_t *tile,
		      unsigned int size, uint32_t key);

/**
 * bte_expand() - Queue ops that draw a bitmap
 * @dst: The surface to draw on.
 * @rect: The rectangle, wholly inside it.
 * @bits: Each row starts in a byte's top bit.
 * @pitch: Bytes from one row to the next.
 * @color: The colour of ones.
 * @background: The colour of zeros, or BTE_TRANSPARENT.
 *
 * Return: 0 or a negative errno.
 */
int bte_expand(struct bte_surface *dst, struct bte_rect rect, const void *bits, size_t pitch,
	       uint32_t color, uint32_t background);

/**
 * bte_expand_surface() - Queue an op that draws a bitmap from the chip's RAM
 * @dst: The surface to draw on.
 * @x: Where the left edge goes.
 * @y: Where the top edge goes.
 * @src: A DRM_FORMAT_R8 surface, each byte of which holds eight pixels.
 * @rect: The part of it to use, counted in bits.
 * @color: The colour of ones.
 * @background: The colour of zeros, or BTE_TRANSPARENT.
 *
 * Return: 0 or a negative errno.
 */
int bte_expand_surface(struct bte_surface *dst, int x, int y, struct bte_surface *src,
		       struct bte_rect rect, uint32_t color, uint32_t background);

/**
 * bte_load_flash() - Queue an op that loads raw pixels from the chip's serial flash
 * @dst: The surface to draw on.
 * @rect: The rectangle, wholly inside it.
 * @flash: Its chip select; see &drm_bte_info.flashes.
 * @offset: The address of the first pixel.
 * @pitch: Bytes from one row to the next, or 0 for no gap.
 *
 * Return: 0 or a negative errno.
 */
int bte_load_flash(struct bte_surface *dst, struct bte_rect rect, unsigned int flash,
		   uint32_t offset, uint32_t pitch);

/**
 * bte_line() - Queue a line
 * @dst: The surface to draw on.
 * @from: Its first pixel.
 * @to: Its last.
 * @color: 0xRRGGBB.
 *
 * No shape is clipped: each has to lie wholly inside its surface.
 *
 * Return: 0 or a negative errno.
 */
int bte_line(struct bte_surface *dst, struct bte_point from, struct bte_point to,
	     uint32_t color);

/**
 * bte_triangle() - Queue a triangle
 * @dst: The surface to draw on.
 * @corners: Three of them.
 * @color: 0xRRGGBB.
 * @filled: Draw the inside too.
 *
 * Return: 0 or a negative errno.
 */
int bte_triangle(struct bte_surface *dst, const struct bte_point *corners, uint32_t color,
		 bool filled);

/**
 * bte_rectangle() - Queue a rectangle
 * @dst: The surface to draw on.
 * @rect: Its outermost pixels.
 * @radius_x: Of its corners, or 0 for square ones.
 * @radius_y: Likewise.
 * @color: 0xRRGGBB.
 * @filled: Draw the inside too.
 *
 * Return: 0 or a negative errno.
 */
int bte_rectangle(struct bte_surface *dst, struct bte_rect rect, unsigned int radius_x,
		  unsigned int radius_y, uint32_t color, bool filled);

/**
 * bte_ellipse() - Queue an ellipse or a circle
 * @dst: The surface to draw on.
 * @center: Its centre.
 * @radius_x: Pixels from there to its side.
 * @radius_y: And to its top.
 * @color: 0xRRGGBB.
 * @filled: Draw the inside too.
 *
 * Return: 0 or a negative errno.
 */
int bte_ellipse(struct bte_surface *dst, struct bte_point center, unsigned int radius_x,
		unsigned int radius_y, uint32_t color, bool filled);

/**
 * bte_arc() - Queue a quarter of an ellipse
 * @dst: The surface to draw on.
 * @center: Its centre.
 * @radius_x: Pixels from there to its side.
 * @radius_y: And to its top.
 * @quadrant: Which quarter.
 * @color: 0xRRGGBB.
 * @filled: Draw the inside too.
 *
 * Return: 0 or a negative errno.
 */
int bte_arc(struct bte_surface *dst, struct bte_point center, unsigned int radius_x,
	    unsigned int radius_y, enum drm_bte_quadrant quadrant, uint32_t color, bool filled);

/**
 * struct bte_text_style - How text looks; zeros give the smallest Latin-1 on black
 * @color: 0xRRGGBB.
 * @background: Another colour, or BTE_TRANSPARENT.
 * @font: An &enum drm_bte_font that &drm_bte_info.font_heights has.
 * @height: 16, 24 or 32 rows. Most glyphs are half as wide.
 * @scale_x: Enlarges the width, up to 4 times.
 * @scale_y: Enlarges the height.
 * @spacing: Pixels of background after each character, up to 63.
 * @rotated: Turn the text clockwise. The scales have to be equal.
 * @glyphs: For DRM_BTE_FONT_USER, a bitmap for each code from 0. A row has one
 *	byte at a height of 16, and else two.
 * @glyph_count: Their number.
 * @reserved: Zero; later versions of the library take their fields from here.
 */
struct bte_text_style {
	uint32_t color;
	uint32_t background;
	unsigned int font;
	unsigned int height;
	unsigned int scale_x;
	unsigned int scale_y;
	unsigned int spacing;
	bool rotated;
	const void *glyphs;
	size_t glyph_count;
	uint32_t reserved[4];
};

/**
 * bte_font_name() - Name a font
 * @font: An &enum drm_bte_font.
 *
 * Return: Such as "8859-1", or NULL for a font that is newer than the library.
 */
const char *bte_font_name(unsigned int font);

/**
 * bte_text_rect() - Work out the room that a text needs
 * @style: Font, size and colours.
 * @x: Where the left edge goes.
 * @y: Where the top edge goes.
 * @count: The number of characters.
 *
 * Return: The rectangle, which has to lie inside the surface.
 */
struct bte_rect bte_text_rect(const struct bte_text_style *style, int x, int y, size_t count);

/**
 * bte_text() - Queue a line of text
 * @dst: The surface to draw on.
 * @x: Where the left edge goes.
 * @y: Where the top edge goes.
 * @style: Font, size and colours.
 * @text: In UTF-8. A program's own glyphs are numbered as in Unicode.
 *
 * Return: 0 or a negative errno, -EILSEQ for a character that the font lacks.
 */
int bte_text(struct bte_surface *dst, int x, int y, const struct bte_text_style *style,
	     const char *text);

/**
 * bte_text_codes() - Queue a line of text in the font's own codes
 * @dst: The surface to draw on.
 * @x: Where the left edge goes.
 * @y: Where the top edge goes.
 * @style: Font, size and colours.
 * @codes: See &enum drm_bte_font.
 * @count: Their number.
 *
 * Return: 0 or a negative errno.
 */
int bte_text_codes(struct bte_surface *dst, int x, int y, const struct bte_text_style *style,
		   const uint16_t *codes, size_t count);

/**
 * bte_text_cursor() - Queue an op that places or removes a surface's text cursor
 * @dst: The surface.
 * @x: The left edge of a character cell.
 * @y: Its top edge.
 * @style: Gives the cell's size and the colour; NULL removes the cursor.
 * @rows: How many rows of the cell it covers.
 * @blink_frames: How long it is on and off, up to 256; 0 is steady.
 *
 * The chip shows it while the surface is on the screen, and changes no pixel.
 *
 * Return: 0 or a negative errno.
 */
int bte_text_cursor(struct bte_surface *dst, int x, int y, const struct bte_text_style *style,
		    unsigned int rows, unsigned int blink_frames);

/**
 * bte_flush() - Hand the queued ops to the driver
 * @device: The device.
 *
 * This waits only while the driver's queue is full. If the driver refuses an op,
 * all ops queued since the previous flush are dropped, and none is drawn.
 *
 * Return: 0 or a negative errno, -ESTALE if a surface is lost.
 */
int bte_flush(struct bte_device *device);

/**
 * bte_finish() - Flush, then wait until the chip has drawn everything
 * @device: The device.
 *
 * Return: 0 or a negative errno, also if the chip or the bus has failed in any
 * op since the previous call.
 */
int bte_finish(struct bte_device *device);

#ifdef __cplusplus
}
#endif

#endif
