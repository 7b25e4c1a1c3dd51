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
/*
 * Queues @op, flushing first if it does not fit. With @bytes, which is at most
 * the batch's max_bytes, *@data returns room that the caller has to fill.
 */
int libbte_queue(struct bte_device *device, const struct drm_bte_op *op, size_t bytes,
		 void **data);

/* Fails unless @rect is inside @surface. @what starts the message. */
int libbte_check_rect(const char *what, const struct bte_surface *surface, struct bte_rect rect);

/* Zero for a format that the library does not know. */
unsigned int libbte_pixel_bytes(uint32_t format);
/* Between equal formats, or between XRGB8888 and any known one. */
void libbte_convert(void *to, uint32_t to_format, const void *from, uint32_t from_format,
		    unsigned int count);

#endif
