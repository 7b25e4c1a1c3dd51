/* SPDX-License-Identifier: MIT */
#ifndef LIBBTE_H
#define LIBBTE_H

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
 */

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
 * Ops that were not flushed are dropped.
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
 * @format: Of @pixels: the surface's, or DRM_FORMAT_XRGB8888 to have them truncated.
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
 * @format: Of @pixels: the surface's, or DRM_FORMAT_XRGB8888 to have them widened.
 * @pixels: Room for them.
 * @pitch: Bytes from one row to the next.
 *
 * Return: 0 or a negative errno, -EOPNOTSUPP if the board cannot read the chip.
 */
int bte_read(struct bte_surface *src, struct bte_rect rect, uint32_t format, void *pixels,
	     size_t pitch);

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
