/* SPDX-License-Identifier: MIT */
#ifndef LIBBTE_PRIVATE_H
#define LIBBTE_PRIVATE_H

#include <errno.h>
#include <stdbool.h>
#include <sys/queue.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "bte.h"

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))

#define MAX_FENCES 16

/* Ops that the driver has not seen yet, and their data. */
struct batch {
	struct drm_bte_op *ops;
	unsigned int op_count;
	unsigned int max_ops;
	uint8_t *data;
	size_t bytes;
	size_t max_bytes;
	/* Of the submits that may be unfinished, oldest first. */
	int fences[MAX_FENCES];
	unsigned int fence_count;
	/* The first error that a fence has reported since bte_finish(). */
	int fence_error;
};

struct bte_device {
	int fd;
	struct drm_bte_info info;
	struct batch batch;
	/* Found by the first bte_show(). */
	drmModeConnector *connector;
	uint32_t crtc;

	LIST_HEAD(, bte_surface) surfaces;
};

struct bte_surface {
	struct bte_device *device;
	uint32_t handle;
	uint32_t fb;
	uint32_t format;
	uint32_t pitch;
	int width;
	int height;

	LIST_ENTRY(bte_surface) link;
};

/* These set errno and bte_error(), and return -@error. */
int libbte_fail(int error, const char *format, ...);
int libbte_fail_errno(int error, const char *what);
int libbte_fail_submit(int error, const struct drm_bte_submit *submit,
		       const struct drm_bte_op *ops);

int libbte_batch_init(struct bte_device *device);
void libbte_batch_release(struct bte_device *device);
/* As drmIoctl(), but waits while the driver's queue is full. */
int libbte_queued_ioctl(struct bte_device *device, unsigned long request, void *args);
/*
 * Queues @op, flushing first if it does not fit. With @bytes, which is at most
 * the batch's max_bytes, *@data returns room that the caller has to fill.
 */
int libbte_queue(struct bte_device *device, const struct drm_bte_op *op, size_t bytes,
		 void **data);

struct drm_bte_op libbte_op(uint32_t type, const struct bte_surface *dst, struct bte_rect rect);
/* Checks the rectangle, the format of @dst, the colours, @op->rop and @op->alpha. */
int libbte_check_op(const struct bte_surface *dst, const struct drm_bte_op *op);
/* Checks so, and queues an op that has no data. */
int libbte_draw(struct bte_surface *dst, const struct drm_bte_op *op);

/* Fails unless @rect is inside @surface. @what starts the message. */
int libbte_check_rect(const char *what, const struct bte_surface *surface, struct bte_rect rect);

/* Zero for a format that the library does not know. */
unsigned int libbte_pixel_bytes(uint32_t format);
/* The format of 32 bits that converts to and from it, or else itself. */
uint32_t libbte_wide_format(uint32_t format);
/* Between equal formats, or between one and its wide format. */
void libbte_convert(void *to, uint32_t to_format, const void *from, uint32_t from_format,
		    unsigned int count);

#endif
