/* SPDX-License-Identifier: GPL-2.0 */
/* What the files behind CONFIG_DRM_BTE_IOCTL offer to each other. */
#ifndef BTE_IOCTL_H
#define BTE_IOCTL_H

#include <linux/dma-fence.h>
#include <linux/sizes.h>
#include <linux/xarray.h>

#include <drm/drm_gem.h>

#include "bte_accel.h"
#include "../bte_core.h"

#define BTE_MAX_OPS			4096
#define BTE_MAX_BYTES			SZ_8M
#define BTE_MAX_CLIENT_JOBS		64
#define BTE_MAX_CLIENT_BYTES		SZ_16M
#define BTE_MAX_CLIENT_SURFACES		4096
/* For all clients but the master together, counting the ops themselves too. */
#define BTE_MAX_DEVICE_BYTES		SZ_32M

/**
 * struct bte_format - A format that surfaces can have
 * @fourcc: Its code.
 * @cpp: Bytes a pixel.
 * @is_color: Every op can draw in it.
 * @max_color: The highest colour that a program may give.
 * @ops: Otherwise, the bits of &drm_bte_info.ops that read it.
 * @quirk: With this BTE_QUIRK_* bit, its alpha is stored inverted.
 * @alpha_bits: Where that is in a pixel's last byte.
 */
struct bte_format {
	u32 fourcc;
	u8 cpp;
	bool is_color;
	u32 max_color;
	u32 ops;
	u8 quirk;
	u8 alpha_bits;
};

/**
 * struct bte_surface - A GEM object in chip RAM
 * @base: The object. Its reservation holds the fence of the last drawing.
 * @store: Its memory, where it lies turned as the panel is.
 * @width: As programs see it.
 * @height: Likewise.
 * @format: Of its pixels.
 * @invert: The bits of each pixel's last byte that are inverted in RAM.
 * @maker: Whom it is charged to, with a reference.
 * @last_user: The fence context of the last job to use it, under &bte_device.lock.
 */
struct bte_surface {
	struct drm_gem_object base;
	struct bte_store *store;
	u32 width;
	u32 height;
	const struct bte_format *format;
	u8 invert;
	struct bte_client *maker;
	u64 last_user;
};

/**
 * struct bte_client - An open file's share of the device
 * @ref: Its jobs and surfaces may outlive the file.
 * @closed: They have.
 * @surfaces: How many it has made.
 * @context: Of its fences.
 * @queued: The number of its last fence. This and the rest are under &bte_device.lock.
 * @finished: That of the last to signal.
 * @turn: The &bte_device.turn in which it last had the chip.
 * @jobs: Its unfinished SUBMITs.
 * @bytes: The host data of all its jobs.
 */
struct bte_client {
	struct kref ref;
	bool closed;
	atomic_t surfaces;
	u64 context;
	u64 queued;
	u64 finished;
	u64 turn;
	unsigned int jobs;
	size_t bytes;
};

/**
 * struct bte_job - A checked list of ops on its way to the chip
 * @fence: Signals when they are done; its last reference frees the job.
 * @fence_lock: For @fence.
 * @finished: Completed with @fence, for a wait that the freezer can interrupt.
 * @link: In &bte_device.jobs.
 * @client: Whom it is charged to.
 * @surfaces: Those that the ops use, each once, with references.
 * @ops: The ops, each owning its host data.
 * @count: Their number.
 * @done: How many have run.
 * @rows_done: And how much of the next.
 * @bytes: The size of their host data.
 * @overhead: About how much memory the job takes beside that.
 * @follows_all: It shares a surface with another client, so it overtakes no job.
 * @is_submit: It counts against the client's limit on those.
 * @clears: It clears a new surface, which is lost if that fails.
 * @wants_sync_file: Queueing it is to make @sync_file.
 * @sync_file: For the caller to install.
 * @result: For a read, the pixels, which stay until the job is freed.
 */
struct bte_job {
	struct dma_fence fence;
	spinlock_t fence_lock; /* see above */
	struct completion finished;
	struct list_head link;
	struct bte_client *client;
	struct xarray surfaces;
	struct bte_op *ops;
	unsigned int count;
	unsigned int done;
	unsigned int rows_done;
	size_t bytes;
	size_t overhead;
	bool follows_all;
	bool is_submit;
	bool clears;
	bool wants_sync_file;
	struct sync_file *sync_file;
	u8 *result;
};

/* accel.c */
u32 bte_available_flashes(struct bte_device *bte);

/* check.c */
u64 bte_available_ops(struct bte_device *bte);
int bte_refusal_errno(int refusal);
int bte_job_add_op(struct bte_job *job, struct drm_file *file, const struct drm_bte_op *request);
int bte_job_add_read(struct bte_job *job, struct drm_file *file, const struct drm_bte_read *read,
		     u8 *invert);

/* check_text.c */
u8 bte_font_heights(struct bte_device *bte, unsigned int font);

/* client.c */
void bte_client_put(struct bte_client *client);

/* format.c */
const struct bte_format *bte_screen_format(struct bte_device *bte);
const struct bte_format *bte_format_find(struct bte_device *bte, u32 fourcc);
void bte_formats_list(struct bte_device *bte, u32 *fourccs);
u16 bte_pack_4444(u32 color);
u32 bte_unpack_4444(u16 pixel);
u32 bte_surface_pixel(const struct bte_surface *surface, u32 color);

/* job.c */
struct bte_job *bte_job_create(unsigned int max_ops);
int bte_job_use(struct bte_job *job, struct bte_surface *surface, bool draws);
int bte_job_queue(struct bte_job *job, struct drm_file *file);
int bte_job_queue_and_wait(struct bte_job *job, struct drm_file *file);
void bte_job_put(struct bte_job *job);
struct bte_job *bte_jobs_next(struct bte_device *bte);
void bte_job_complete(struct bte_device *bte, struct bte_job *job, int error);

/* run.c */
int bte_accel_draw(struct bte_device *bte, const struct bte_op *op);

/* shape.c */
u32 bte_triangle_double_area(const struct bte_xy *points);
int bte_draw_arc(struct bte_device *bte, const struct bte_op *op);
int bte_draw_triangle(struct bte_device *bte, const struct bte_op *op);

/* surface.c */
void bte_surface_max_size(struct bte_device *bte, u32 *width, u32 *height);
struct bte_surface *bte_surface_lookup(struct drm_file *file, u32 handle);
struct bte_pos bte_surface_locate(const struct bte_surface *surface, struct drm_rect *rect);
int bte_surface_create_ioctl(struct drm_device *drm, void *data, struct drm_file *file);

/* text.c */
unsigned int bte_glyphs_start(struct bte_device *bte, const struct bte_op *op);
int bte_draw_text(struct bte_device *bte, const struct bte_op *op);
int bte_text_cursor_set(struct bte_device *bte, struct bte_store *store, const struct bte_op *op);
void bte_text_cursor_show(struct bte_device *bte);

/* user.c */
int bte_pixels_from_user(struct bte_device *bte, const struct bte_op *op, u64 data, u32 pitch,
			 u8 invert);
int bte_pixels_to_user(struct bte_device *bte, const struct bte_op *op, u64 data, u32 pitch,
		       u8 invert);
int bte_bits_from_user(struct bte_device *bte, const struct bte_op *op, u64 data, u32 pitch);

#endif
