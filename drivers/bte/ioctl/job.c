// SPDX-License-Identifier: GPL-2.0
/* The queue of checked op lists, in which clients take turns. */

#include <linux/dma-resv.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/sync_file.h>

#include <drm/drm_auth.h>
#include <drm/drm_file.h>

#include "ioctl.h"

#define BTE_JOB_DRAWS	XA_MARK_0

static const char *bte_fence_name(struct dma_fence *fence)
{
	return "bte";
}

static void bte_fence_release(struct dma_fence *fence)
{
	struct bte_job *job = container_of(fence, struct bte_job, fence);

	kvfree(job->result);
	dma_fence_free(fence);
	module_put(THIS_MODULE);
}

static const struct dma_fence_ops bte_fence_ops = {
	.get_driver_name = bte_fence_name,
	.get_timeline_name = bte_fence_name,
	.release = bte_fence_release,
};

struct bte_job *bte_job_create(unsigned int max_ops)
{
	struct bte_job *job = kzalloc(sizeof(*job), GFP_KERNEL_ACCOUNT);

	if (!job)
		return NULL;

	job->ops = kvcalloc(max_ops, sizeof(*job->ops), GFP_KERNEL_ACCOUNT);
	if (!job->ops) {
		kfree(job);
		return NULL;
	}

	spin_lock_init(&job->fence_lock);
	init_completion(&job->finished);
	xa_init(&job->surfaces);
	job->overhead = sizeof(*job) + max_ops * sizeof(*job->ops);
	return job;
}

/* Keep a surface until the job is done. */
int bte_job_use(struct bte_job *job, struct bte_surface *surface, bool draws)
{
	unsigned long index = (unsigned long)surface / sizeof(*surface);
	int ret;

	ret = xa_insert(&job->surfaces, index, surface, GFP_KERNEL_ACCOUNT);
	if (!ret) {
		drm_gem_object_get(&surface->base);
		/* Addresses make a sparse index. */
		job->overhead += sizeof(struct xa_node);
	} else if (ret != -EBUSY) {
		return ret;
	}

	if (draws)
		xa_set_mark(&job->surfaces, index, BTE_JOB_DRAWS);
	return 0;
}

static void bte_job_empty(struct bte_job *job)
{
	struct bte_surface *surface;
	unsigned long index;
	unsigned int i;

	xa_for_each(&job->surfaces, index, surface)
		drm_gem_object_put(&surface->base);
	xa_destroy(&job->surfaces);

	for (i = 0; i < job->count; i++)
		if (job->ops[i].data != job->result)
			kvfree(job->ops[i].data);
	kvfree(job->ops);
}

/* Drop the creator's reference, whether or not the job was queued. */
void bte_job_put(struct bte_job *job)
{
	if (!job->client)
		bte_job_empty(job);

	if (job->fence.ops) {
		dma_fence_put(&job->fence);
	} else {
		kvfree(job->result);
		kfree(job);
	}
}

static size_t bte_job_footprint(const struct bte_job *job)
{
	return job->overhead + job->bytes;
}

/* A waiting caller, or a surface's own RAM, bounds the jobs that are not SUBMITs. */
static bool bte_job_fits(struct bte_device *bte, const struct bte_job *job, struct drm_file *file)
{
	const struct bte_client *client = file->driver_priv;

	if (!drm_is_current_master(file) &&
	    bte->queued_bytes + bte_job_footprint(job) > BTE_MAX_DEVICE_BYTES)
		return false;
	if (client->bytes + job->bytes > BTE_MAX_CLIENT_BYTES)
		return false;
	return !job->is_submit || client->jobs < BTE_MAX_CLIENT_JOBS;
}

/* Under the lock, so that fences are numbered in the order of the queue. */
static int bte_job_make_fence(struct bte_client *client, struct bte_job *job)
{
	/* A sync_file can keep the fence, and so this code, beyond the device. */
	__module_get(THIS_MODULE);
	dma_fence_init(&job->fence, &bte_fence_ops, &job->fence_lock, client->context,
		       client->queued + 1);
	if (!job->wants_sync_file)
		return 0;

	job->sync_file = sync_file_create(&job->fence);
	return job->sync_file ? 0 : -ENOMEM;
}

static void bte_job_claim_surfaces(struct bte_job *job)
{
	struct bte_surface *surface;
	unsigned long index;

	xa_for_each(&job->surfaces, index, surface) {
		job->follows_all |= surface->last_user != job->client->context;
		surface->last_user = job->client->context;
	}
}

static int bte_job_enqueue(struct bte_device *bte, struct bte_job *job, struct drm_file *file)
{
	struct bte_client *client = file->driver_priv;
	int ret;

	mutex_lock(&bte->lock);
	ret = bte_job_fits(bte, job, file) ? bte_job_make_fence(client, job) : -EBUSY;
	if (!ret) {
		dma_fence_get(&job->fence);
		kref_get(&client->ref);
		job->client = client;
		bte_job_claim_surfaces(job);
		client->queued++;
		client->jobs += job->is_submit;
		client->bytes += job->bytes;
		bte->queued_bytes += bte_job_footprint(job);
		list_add_tail(&job->link, &bte->jobs);
	}
	mutex_unlock(&bte->lock);
	return ret;
}

static int bte_job_enqueue_with_fences(struct bte_device *bte, struct bte_job *job,
				       struct drm_file *file, struct drm_gem_object **targets,
				       unsigned int count)
{
	struct ww_acquire_ctx context;
	unsigned int i;
	int ret;

	ret = drm_gem_lock_reservations(targets, count, &context);
	if (ret)
		return ret;

	for (i = 0; i < count && !ret; i++)
		ret = dma_resv_reserve_fences(targets[i]->resv, 1);
	ret = ret ?: bte_job_enqueue(bte, job, file);
	/* A flip waits for this usage even when it brings a fence of its own. */
	for (i = 0; i < count && !ret; i++)
		dma_resv_add_fence(targets[i]->resv, &job->fence, DMA_RESV_USAGE_KERNEL);

	drm_gem_unlock_reservations(targets, count, &context);
	return ret;
}

/* Hand a job to the worker. Afterwards only its fence and result are the caller's. */
int bte_job_queue(struct bte_job *job, struct drm_file *file)
{
	struct bte_device *bte = to_bte(file->minor->dev);
	struct drm_gem_object **targets;
	struct bte_surface *surface;
	unsigned int count = 0;
	unsigned long index;
	int ret;

	xa_for_each_marked(&job->surfaces, index, surface, BTE_JOB_DRAWS)
		count++;
	targets = kvmalloc_array(count, sizeof(*targets), GFP_KERNEL);
	if (!targets)
		return -ENOMEM;

	/* References of our own, as the job may be done before we are. */
	count = 0;
	xa_for_each_marked(&job->surfaces, index, surface, BTE_JOB_DRAWS) {
		drm_gem_object_get(&surface->base);
		targets[count++] = &surface->base;
	}

	ret = bte_job_enqueue_with_fences(bte, job, file, targets, count);
	if (!ret)
		bte_worker_wake(bte);

	while (count--)
		drm_gem_object_put(targets[count]);
	kvfree(targets);
	return ret;
}

int bte_job_queue_and_wait(struct bte_job *job, struct drm_file *file)
{
	int ret = bte_job_queue(job, file);

	/* Not interruptible: a periodic signal would restart a long read for ever. */
	ret = ret ?: wait_for_completion_state(&job->finished, TASK_KILLABLE | TASK_FREEZABLE);
	return ret ?: job->fence.error;
}

/*
 * For the worker: the first job of the client that has waited longest. Those of
 * a closed file come before all, as they are only cancelled.
 */
struct bte_job *bte_jobs_next(struct bte_device *bte)
{
	struct bte_job *job, *next = NULL;

	mutex_lock(&bte->lock);
	list_for_each_entry(job, &bte->jobs, link) {
		if (READ_ONCE(job->client->closed)) {
			next = job;
			break;
		}
		if (!next || (job->fence.seqno == job->client->finished + 1 && !job->follows_all &&
			      job->client->turn < next->client->turn))
			next = job;
	}
	if (next)
		next->client->turn = ++bte->turn;
	mutex_unlock(&bte->lock);
	return next;
}

void bte_job_complete(struct bte_device *bte, struct bte_job *job, int error)
{
	struct bte_surface *surface;
	unsigned long index;

	mutex_lock(&bte->lock);
	list_del(&job->link);
	job->client->finished++;
	job->client->jobs -= job->is_submit;
	job->client->bytes -= job->bytes;
	bte->queued_bytes -= bte_job_footprint(job);
	mutex_unlock(&bte->lock);
	bte_client_put(job->client);

	/* It still holds somebody else's pixels. */
	if (error && job->clears) {
		xa_for_each(&job->surfaces, index, surface)
			WRITE_ONCE(surface->store->lost, true);
	}
	bte_job_empty(job);

	if (error)
		dma_fence_set_error(&job->fence, error);
	dma_fence_signal(&job->fence);
	complete(&job->finished);
	dma_fence_put(&job->fence);
}

/* For the worker. */
void bte_jobs_fail(struct bte_device *bte, int error)
{
	struct bte_job *job;

	while ((job = bte_jobs_next(bte)))
		bte_job_complete(bte, job, error);
}
