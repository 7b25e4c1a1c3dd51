/* SPDX-License-Identifier: GPL-2.0 */
/* What the files behind CONFIG_DRM_BTE_IOCTL offer to each other. */
#ifndef BTE_IOCTL_H
#define BTE_IOCTL_H

#include <linux/dma-fence.h>
#include <linux/sizes.h>
#include <linux/xarray.h>

#include <drm/drm_gem.h>
#include <uapi/drm/bte_drm.h>

#include "bte_core.h"

#define BTE_MAX_OPS			4096
#define BTE_MAX_BYTES			SZ_8M
#define BTE_MAX_CLIENT_JOBS		64
#define BTE_MAX_CLIENT_BYTES		SZ_16M
/* For all clients but the master together, counting the ops themselves too. */
#define BTE_MAX_DEVICE_BYTES		SZ_32M

/**
 * struct bte_surface - A GEM object in chip RAM
 * @base: The object. Its reservation holds the fence of the last drawing.
 * @store: Its memory, where it lies turned as the panel is.
 * @width: As programs see it.
 * @height: Likewise.
 * @format: Its fourcc.
 */
struct bte_surface {
	struct drm_gem_object base;
	struct bte_store *store;
	u32 width;
	u32 height;
	u32 format;
};

/* An open file's share of the queue, under &bte_device.lock. Its jobs may outlive it. */
struct bte_client {
	struct kref ref;
	unsigned int jobs;
	size_t bytes;
};

/**
 * struct bte_job - A checked list of ops on its way to the chip
 * @fence: Signals when they are done; its last reference frees the job.
 * @fence_lock: For @fence.
 * @link: In &bte_device.jobs.
 * @client: Whom it is charged to.
 * @surfaces: Those that the ops use, each once, with references.
 * @ops: The ops, each owning its host data.
 * @count: Their number.
 * @done: How many have run.
 * @bytes: The size of their host data.
 * @is_submit: It counts against the client's limit on those.
 * @clears: It clears a new surface, which is lost if that fails.
 * @wants_sync_file: Queueing it is to make @sync_file.
 * @sync_file: For the caller to install.
 * @result: For a read, the pixels, which stay until the job is freed.
 */
struct bte_job {
	struct dma_fence fence;
	spinlock_t fence_lock; /* see above */
	struct list_head link;
	struct bte_client *client;
	struct xarray surfaces;
	struct bte_op *ops;
	unsigned int count;
	unsigned int done;
	size_t bytes;
	bool is_submit;
	bool clears;
	bool wants_sync_file;
	struct sync_file *sync_file;
	u8 *result;
};

/* bte_check.c */
u64 bte_available_ops(struct bte_device *bte);
int bte_refusal_errno(int refusal);
int bte_job_add_op(struct bte_job *job, struct drm_file *file, const struct drm_bte_op *request);
int bte_job_add_read(struct bte_job *job, struct drm_file *file, const struct drm_bte_read *read);

/* bte_job.c */
struct bte_job *bte_job_create(unsigned int max_ops);
int bte_job_use(struct bte_job *job, struct bte_surface *surface, bool draws);
int bte_job_queue(struct bte_job *job, struct drm_file *file);
int bte_job_queue_and_wait(struct bte_job *job, struct drm_file *file);
void bte_job_put(struct bte_job *job);

/* bte_surface.c */
void bte_surface_formats(struct bte_device *bte, u32 *formats);
void bte_surface_max_size(struct bte_device *bte, u32 *width, u32 *height);
struct bte_surface *bte_surface_lookup(struct drm_file *file, u32 handle);
struct bte_pos bte_surface_locate(const struct bte_surface *surface, struct drm_rect *rect);
int bte_surface_create_ioctl(struct drm_device *drm, void *data, struct drm_file *file);

/* bte_user.c */
int bte_pixels_from_user(struct bte_device *bte, const struct bte_op *op, u64 data, u32 pitch);
int bte_pixels_to_user(struct bte_device *bte, const struct bte_op *op, u64 data, u32 pitch);

#endif
