// SPDX-License-Identifier: GPL-2.0
/* Running jobs, in slices between the screen's own updates. */

#include "ioctl.h"

#define BTE_JOB_SLICE_NS	(20 * NSEC_PER_MSEC)

/* Two passes through spare RAM, where that is quicker than many strips. */
static int bte_draw_copy(struct bte_device *bte, const struct bte_op *op)
{
	struct bte_op there = *op, back = *op;
	struct bte_store *spare;
	int ret;

	if (bte_copy_passes(bte, op) <= 2 || !(bte->caps.ops & BIT(BTE_OP_COPY)))
		return bte_draw(bte, op);

	spare = bte_store_create(bte, op->width, op->height, op->dst.cpp, false);
	if (IS_ERR(spare))
		return bte_draw(bte, op);

	there.type = BTE_OP_COPY;
	there.dst = spare->pos;
	there.rop = BTE_ROP_COPY;
	back.src = spare->pos;
	ret = bte_mirror_make_room(bte) ?: bte_draw(bte, &there);
	ret = ret ?: bte_draw(bte, &back);
	bte_store_put(spare);
	return ret;
}

/* As bte_draw(), for any op of a job that draws. */
int bte_accel_draw(struct bte_device *bte, const struct bte_op *op)
{
	switch (op->type) {
	case BTE_OP_COPY:
	case BTE_OP_COPY_KEYED:
		return bte_draw_copy(bte, op);
	case BTE_OP_TRIANGLE:
		return bte_draw_triangle(bte, op);
	case BTE_OP_ARC:
		return bte_draw_arc(bte, op);
	case BTE_OP_TEXT:
	case BTE_OP_GLYPHS:
		return bte_draw_text(bte, op);
	default:
		return bte_draw(bte, op);
	}
}

/* How many of an op's rows take a slice, or a little more. */
static u32 bte_band_rows(struct bte_device *bte, const struct bte_op *op)
{
	u64 row_ns = (u64)op->width * (bte->costs.pixel_ps[op->type] / 1000) + 1;

	if (op->data)
		row_ns += (u64)op->data_pitch * bte->costs.byte_ns;
	return div64_u64(BTE_JOB_SLICE_NS, row_ns) + 1;
}

/* Draw the next band of the job's next op. */
static int bte_job_draw_band(struct bte_device *bte, struct bte_job *job)
{
	const struct bte_op *op = &job->ops[job->done];
	u32 top = job->rows_done, rows = min(bte_band_rows(bte, op), op->height - top);
	struct bte_op band;

	job->rows_done += rows;
	if (job->rows_done == op->height) {
		job->rows_done = 0;
		job->done++;
	}

	/* A move downwards starts at the bottom. */
	if ((op->type == BTE_OP_COPY || op->type == BTE_OP_COPY_KEYED) &&
	    bte_same_image(&op->dst, &op->src) && op->dst.y > op->src.y)
		top = op->height - top - rows;

	band = bte_op_part(op, 0, top, op->width, rows);
	return bte_accel_draw(bte, &band);
}

static int bte_job_set_cursor(struct bte_device *bte, struct bte_job *job, const struct bte_op *op)
{
	struct bte_surface *surface;
	unsigned long index;

	xa_for_each(&job->surfaces, index, surface)
		if (bte_same_image(&surface->store->pos, &op->dst))
			return bte_text_cursor_set(bte, surface->store, op);
	return 0;
}

static int bte_job_step(struct bte_device *bte, struct bte_job *job)
{
	const struct bte_op *op = &job->ops[job->done];

	if (op->type < BTE_OP_FIRST_UNCUT)
		return bte_job_draw_band(bte, job);

	job->done++;
	if (op->type == BTE_OP_TEXT_CURSOR)
		return bte_job_set_cursor(bte, job, op);
	return bte_accel_draw(bte, op);
}

static bool bte_job_is_stale(struct bte_job *job)
{
	struct bte_surface *surface;
	unsigned long index;

	xa_for_each(&job->surfaces, index, surface)
		if (READ_ONCE(surface->store->lost))
			return true;
	return false;
}

/* Returns 1 if the time ran out first. */
static int bte_job_run(struct bte_device *bte, struct bte_job *job, ktime_t until)
{
	if (READ_ONCE(job->client->closed))
		return -ECANCELED;
	if (bte_job_is_stale(job))
		return -ESTALE;
	if (bte_mirror_make_room(bte))
		return -EIO;

	while (job->done < job->count) {
		if (bte_job_step(bte, job))
			return -EIO;
		/* What is still under way must not fail in somebody else's turn. */
		if (job->done < job->count && ktime_after(ktime_get(), until))
			return bte_finish(bte) ? -EIO : 1;
	}
	return job->count && bte_health_confirm(bte) ? -EIO : 0;
}

/* For the worker, which comes back at once if there is more. */
void bte_jobs_run(struct bte_device *bte)
{
	struct bte_job *job = bte_jobs_next(bte);
	int ret;

	if (!job) {
		bte_text_cursor_show(bte);
		return;
	}

	ret = bte_job_run(bte, job, ktime_add_ns(ktime_get(), BTE_JOB_SLICE_NS));
	if (ret <= 0)
		bte_job_complete(bte, job, ret);
	bte_worker_wake(bte);
}
