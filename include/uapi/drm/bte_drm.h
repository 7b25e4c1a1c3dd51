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
 * @pad: Zero.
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
	__u32 pad;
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
 * is not listed, and ENOSPC when the chip's RAM is full.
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
 */
enum drm_bte_op_type {
	DRM_BTE_OP_FILL = 1,
	DRM_BTE_OP_COPY = 2,
	DRM_BTE_OP_UPLOAD = 3,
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

/**
 * struct drm_bte_op - One drawing operation
 * @type: An &enum drm_bte_op_type.
 * @flags: Zero.
 * @dst: Handle of the surface to draw on.
 * @x: Left edge of the rectangle, which lies wholly inside the surface.
 * @y: Its top edge.
 * @width: Its width. An op with an empty rectangle is checked and draws nothing.
 * @height: Its height.
 * @src: Handle of the source surface.
 * @src_x: Left edge of the source rectangle, wholly inside that surface.
 * @src_y: Its top edge.
 * @rop: Raster operation, 0 to 15.
 * @color: 0xRRGGBB, truncated to the surface's format.
 * @data: Pointer to data, which is copied before SUBMIT returns.
 * @pitch: Bytes from one row of @data to the next; at least one row's worth.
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
	__u32 pad;
};

/**
 * enum drm_bte_refusal - Why SUBMIT failed; each has one errno
 * @DRM_BTE_REFUSED_NONE: It did not, or the errno says it all.
 * @DRM_BTE_REFUSED_TYPE: EINVAL: unknown op type.
 * @DRM_BTE_REFUSED_UNSUPPORTED: EOPNOTSUPP: an op that is not in GET_INFO.
 * @DRM_BTE_REFUSED_FLAGS: EINVAL: unknown flag.
 * @DRM_BTE_REFUSED_UNUSED: EINVAL: padding or an unused field is not zero.
 * @DRM_BTE_REFUSED_HANDLE: ENOENT: not a surface of this file.
 * @DRM_BTE_REFUSED_LOST: ESTALE: the surface is lost.
 * @DRM_BTE_REFUSED_BOUNDS: EINVAL: a rectangle leaves its surface.
 * @DRM_BTE_REFUSED_FORMAT: EINVAL: a surface's format does not suit the op.
 * @DRM_BTE_REFUSED_VALUE: EINVAL: a colour, pitch, stride or such is out of range.
 * @DRM_BTE_REFUSED_POINTER: EFAULT: memory that cannot be read.
 * @DRM_BTE_REFUSED_TOO_BIG: E2BIG: over @max_ops or @max_bytes.
 * @DRM_BTE_REFUSED_QUEUE_FULL: EBUSY: wait for an earlier SUBMIT, then retry.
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
};

/* Return a fence in &drm_bte_submit.fence_fd. */
#define DRM_BTE_SUBMIT_FENCE_OUT	0x1

/* In &drm_bte_submit.refused_op: no single op is to blame. */
#define DRM_BTE_NO_OP			0xffffffff

/**
 * struct drm_bte_submit - Queue a list of ops
 * @ops: Pointer to an array of &struct drm_bte_op.
 * @op_count: Its length. With none, the fence stands for earlier SUBMITs.
 * @op_stride: Bytes from one op to the next: sizeof(struct drm_bte_op). A
 *	larger stride is accepted if the extra bytes are zero.
 * @flags: DRM_BTE_SUBMIT_* bits.
 * @fence_fd: Returns a sync_file if one was asked for, else -1. It signals when
 *	the ops are done, with an error status if the chip or the bus failed.
 * @refused_op: Returns the index of the op that was wrong, or DRM_BTE_NO_OP.
 * @refusal: Returns an &enum drm_bte_refusal.
 *
 * The whole list is checked first: on failure nothing is drawn. Ops run in
 * order, after those of earlier SUBMITs, and a flip to a surface waits for them.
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
 * Fails as SUBMIT does, and with EOPNOTSUPP without DRM_BTE_FEATURE_READ.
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
