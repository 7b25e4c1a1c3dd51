// SPDX-License-Identifier: MIT
/* Gathers ops into submits, and follows their fences. */
#include <linux/sync_file.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "private.h"

/* Larger batches would cost memory and save nothing on the bus. */
#define BATCH_OPS	1024
#define BATCH_BYTES	(256 * 1024)

/* For a queue that someone else has filled, through a shared file. */
#define RETRY_US	2000

int libbte_batch_init(struct bte_device *device)
{
	struct batch *batch = &device->batch;

	batch->max_ops = MIN(device->info.max_ops, BATCH_OPS);
	batch->max_bytes = MIN(device->info.max_bytes, BATCH_BYTES);
	batch->ops = calloc(batch->max_ops, sizeof(*batch->ops));
	batch->data = malloc(batch->max_bytes);
	if (!batch->ops || !batch->data)
		return libbte_fail_errno(ENOMEM, "cannot open the display");
	return 0;
}

/* The driver bounds each of its waits, so every fence signals. */
static void retire_oldest(struct batch *batch)
{
	struct pollfd fence = { .fd = batch->fences[0], .events = POLLIN };
	struct sync_file_info info = { };

	while (poll(&fence, 1, -1) < 0 && errno == EINTR)
		;
	if (drmIoctl(fence.fd, SYNC_IOC_FILE_INFO, &info))
		info.status = -errno;
	if (info.status < 0 && !batch->fence_error)
		batch->fence_error = -info.status;

	close(fence.fd);
	batch->fence_count--;
	memmove(batch->fences, batch->fences + 1, batch->fence_count * sizeof(*batch->fences));
}

void libbte_batch_release(struct bte_device *device)
{
	struct batch *batch = &device->batch;

	/* Closing the file would cancel what has been flushed. */
	while (batch->fence_count)
		retire_oldest(batch);
	free(batch->ops);
	free(batch->data);
	*batch = (struct batch){ };
}

/* Waits for the queue to shrink, which may hold nothing of this device's. */
static void wait_for_room(struct batch *batch)
{
	if (batch->fence_count)
		retire_oldest(batch);
	else
		usleep(RETRY_US);
}

int libbte_queued_ioctl(struct bte_device *device, unsigned long request, void *args)
{
	int ret;

	while ((ret = drmIoctl(device->fd, request, args)) && errno == EBUSY)
		wait_for_room(&device->batch);
	return ret;
}

int bte_flush(struct bte_device *device)
{
	struct batch *batch = &device->batch;
	const struct drm_bte_submit request = {
		.ops = (uintptr_t)batch->ops,
		.op_count = batch->op_count,
		.op_stride = sizeof(*batch->ops),
		.flags = DRM_BTE_SUBMIT_FENCE_OUT,
	};

	if (!batch->op_count)
		return 0;
	batch->op_count = 0;
	batch->bytes = 0;
	if (batch->fence_count == MAX_FENCES)
		retire_oldest(batch);

	for (;;) {
		struct drm_bte_submit submit = request;

		if (!drmIoctl(device->fd, DRM_IOCTL_BTE_SUBMIT, &submit)) {
			batch->fences[batch->fence_count++] = submit.fence_fd;
			return 0;
		}
		if (submit.refusal != DRM_BTE_REFUSED_QUEUE_FULL)
			return libbte_fail_submit(errno, &submit, batch->ops);
		wait_for_room(batch);
	}
}

int bte_finish(struct bte_device *device)
{
	struct batch *batch = &device->batch;
	int ret = bte_flush(device);

	while (batch->fence_count)
		retire_oldest(batch);
	if (!ret && batch->fence_error)
		ret = libbte_fail_errno(batch->fence_error, "drawing failed");
	batch->fence_error = 0;
	return ret;
}

int libbte_queue(struct bte_device *device, const struct drm_bte_op *op, size_t bytes,
		 void **data)
{
	struct batch *batch = &device->batch;
	struct drm_bte_op *queued;

	if (!(device->info.ops >> op->type & 1))
		return libbte_fail(EOPNOTSUPP, "%s: the %s cannot do that on this board",
				   bte_op_name(op->type), device->info.chip);

	if (batch->op_count == batch->max_ops || bytes > batch->max_bytes - batch->bytes) {
		int ret = bte_flush(device);

		if (ret)
			return ret;
	}

	queued = &batch->ops[batch->op_count++];
	*queued = *op;
	if (bytes) {
		*data = batch->data + batch->bytes;
		queued->data = (uintptr_t)*data;
		batch->bytes += bytes;
	}
	return 0;
}
