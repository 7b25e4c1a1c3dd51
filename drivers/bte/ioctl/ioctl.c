// SPDX-License-Identifier: GPL-2.0
/* The entry points of the driver's own ioctls. */

#include <linux/file.h>
#include <linux/sync_file.h>
#include <linux/uaccess.h>

#include <drm/drm_ioctl.h>
#include <drm/drm_print.h>

#include "ioctl.h"

/* The first release's op ends here; a later one's extra fields then read as zero. */
#define BTE_MIN_OP_STRIDE	offsetofend(struct drm_bte_op, pad)
#define BTE_MAX_OP_STRIDE	SZ_1K

static int bte_get_info_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct bte_device *bte = to_bte(drm);
	struct drm_bte_info *info = data;

	*info = (struct drm_bte_info) {
		.ops = bte_available_ops(bte),
		.features = bte->caps.ops & BIT(BTE_OP_READ) ? DRM_BTE_FEATURE_READ : 0,
		.screen_width = bte->mode.hdisplay,
		.screen_height = bte->mode.vdisplay,
		.scanout_align = bte->chip->scanout_align,
		.max_ops = BTE_MAX_OPS,
		.max_bytes = BTE_MAX_BYTES,
		.max_queued_submits = BTE_MAX_CLIENT_JOBS,
		.max_queued_bytes = BTE_MAX_CLIENT_BYTES,
		.ram_size = bte->caps.ram_size,
		.ram_free = bte_ram_free(bte),
		.max_surfaces = BTE_MAX_CLIENT_SURFACES,
		.flashes = bte_available_flashes(bte),
	};
	strscpy(info->chip, bte->chip->name, sizeof(info->chip));
	bte_formats_list(bte, info->formats);
	for (int font = 0; font < DRM_BTE_MAX_FONTS; font++)
		info->font_heights[font] = bte_font_heights(bte, font);
	bte_surface_max_size(bte, &info->max_width, &info->max_height);
	return 0;
}

static int bte_submit_check_header(const struct drm_bte_submit *args)
{
	if (args->flags & ~DRM_BTE_SUBMIT_FENCE_OUT)
		return DRM_BTE_REFUSED_FLAGS;
	if (args->op_count > BTE_MAX_OPS)
		return DRM_BTE_REFUSED_TOO_BIG;
	if (args->op_count &&
	    (args->op_stride < BTE_MIN_OP_STRIDE || args->op_stride > BTE_MAX_OP_STRIDE))
		return DRM_BTE_REFUSED_VALUE;
	if (args->ops > ULONG_MAX)
		return DRM_BTE_REFUSED_POINTER;
	return 0;
}

static int bte_submit_add_ops(struct bte_job *job, struct drm_file *file,
			      struct drm_bte_submit *args)
{
	const u8 __user *next = u64_to_user_ptr(args->ops);
	unsigned int i;

	for (i = 0; i < args->op_count; i++, next += args->op_stride) {
		struct drm_bte_op request;
		int ret;

		ret = copy_struct_from_user(&request, sizeof(request), next, args->op_stride);
		if (ret)
			ret = ret == -E2BIG ? DRM_BTE_REFUSED_UNUSED : DRM_BTE_REFUSED_POINTER;
		else
			ret = bte_job_add_op(job, file, &request);
		if (ret > 0)
			args->refused_op = i;
		if (ret)
			return ret;
	}
	return 0;
}

/* All that can fail comes before the job is queued, the sync_file included. */
static int bte_submit_queue(struct bte_job *job, struct drm_file *file, struct drm_bte_submit *args)
{
	int fd = -1, ret;

	job->is_submit = true;
	job->wants_sync_file = args->flags & DRM_BTE_SUBMIT_FENCE_OUT;
	if (job->wants_sync_file) {
		fd = get_unused_fd_flags(O_CLOEXEC);
		if (fd < 0)
			return fd;
	}

	ret = bte_job_queue(job, file);
	if (fd >= 0 && ret) {
		put_unused_fd(fd);
	} else if (fd >= 0) {
		fd_install(fd, job->sync_file->file);
		args->fence_fd = fd;
	}
	return ret == -EBUSY ? DRM_BTE_REFUSED_QUEUE_FULL : ret;
}

static int bte_submit(struct drm_file *file, struct drm_bte_submit *args)
{
	struct bte_job *job = bte_job_create(args->op_count);
	int ret;

	if (!job)
		return -ENOMEM;

	ret = bte_submit_add_ops(job, file, args) ?: bte_submit_queue(job, file, args);
	bte_job_put(job);
	return ret;
}

static int bte_submit_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct drm_bte_submit *args = data;
	int ret;

	args->fence_fd = -1;
	args->refused_op = DRM_BTE_INDEX_NONE;
	ret = bte_submit_check_header(args) ?: bte_submit(file, args);
	args->refusal = max(ret, 0);
	return bte_refusal_errno(ret);
}

static int bte_read_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct bte_job *job = bte_job_create(1);
	const struct drm_bte_read *args = data;
	u8 invert = 0;
	int ret;

	if (!job)
		return -ENOMEM;

	ret = bte_refusal_errno(bte_job_add_read(job, file, args, &invert));
	if (!ret && job->count) {
		struct bte_op op = job->ops[0];

		ret = bte_job_queue_and_wait(job, file);
		ret = ret ?: bte_pixels_to_user(to_bte(drm), &op, args->data, args->pitch, invert);
	}

	bte_job_put(job);
	return ret;
}

const struct drm_ioctl_desc bte_ioctls[BTE_IOCTL_COUNT] = {
	DRM_IOCTL_DEF_DRV(BTE_GET_INFO, bte_get_info_ioctl, 0),
	DRM_IOCTL_DEF_DRV(BTE_SURFACE_CREATE, bte_surface_create_ioctl, DRM_AUTH),
	DRM_IOCTL_DEF_DRV(BTE_SUBMIT, bte_submit_ioctl, DRM_AUTH),
	DRM_IOCTL_DEF_DRV(BTE_READ, bte_read_ioctl, DRM_AUTH),
};
