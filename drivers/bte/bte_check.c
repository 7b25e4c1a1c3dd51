// SPDX-License-Identifier: GPL-2.0
/*
 * Checking a program's ops and turning them into the back ends'. Functions here
 * return 0, a positive &enum drm_bte_refusal, or -ENOMEM.
 */

#include <linux/nospec.h>
#include <linux/slab.h>

#include <drm/drm_file.h>

#include "bte_ioctl.h"

/* Groups of fields that an op may use, beside its destination. */
#define BTE_USES_SRC	BIT(0)
#define BTE_USES_ROP	BIT(1)
#define BTE_USES_COLOR	BIT(2)
#define BTE_USES_PIXELS	BIT(3)

struct bte_op_rule {
	bool known;
	enum bte_op_type type;
	unsigned int uses;
};

static const struct bte_op_rule bte_op_rules[] = {
	[DRM_BTE_OP_FILL] = { true, BTE_OP_FILL, BTE_USES_COLOR },
	[DRM_BTE_OP_COPY] = { true, BTE_OP_COPY, BTE_USES_SRC | BTE_USES_ROP },
	[DRM_BTE_OP_UPLOAD] = { true, BTE_OP_UPLOAD, BTE_USES_PIXELS },
};

int bte_refusal_errno(int refusal)
{
	switch (refusal) {
	case DRM_BTE_REFUSED_NONE:
		return 0;
	case DRM_BTE_REFUSED_UNSUPPORTED:
		return -EOPNOTSUPP;
	case DRM_BTE_REFUSED_HANDLE:
		return -ENOENT;
	case DRM_BTE_REFUSED_LOST:
		return -ESTALE;
	case DRM_BTE_REFUSED_POINTER:
		return -EFAULT;
	case DRM_BTE_REFUSED_TOO_BIG:
		return -E2BIG;
	case DRM_BTE_REFUSED_QUEUE_FULL:
		return -EBUSY;
	default:
		return refusal < 0 ? refusal : -EINVAL;
	}
}

/* For &drm_bte_info.ops. */
u64 bte_available_ops(struct bte_device *bte)
{
	/* bte_draw() fills without an engine if it has to. */
	u32 works = bte->caps.ops | BIT(BTE_OP_FILL);
	unsigned int type;
	u64 ops = 0;

	for (type = 0; type < ARRAY_SIZE(bte_op_rules); type++)
		if (bte_op_rules[type].known && (works & BIT(bte_op_rules[type].type)))
			ops |= BIT_ULL(type);
	return ops;
}

static int bte_check_fields(const struct drm_bte_op *request, unsigned int uses)
{
	if (request->flags)
		return DRM_BTE_REFUSED_FLAGS;

	if (request->pad ||
	    (!(uses & BTE_USES_SRC) && (request->src || request->src_x || request->src_y)) ||
	    (!(uses & BTE_USES_ROP) && request->rop) ||
	    (!(uses & BTE_USES_COLOR) && request->color) ||
	    (!(uses & BTE_USES_PIXELS) && (request->data || request->pitch)))
		return DRM_BTE_REFUSED_UNUSED;

	if (request->rop > DRM_BTE_ROP_SET || request->color > 0xffffff)
		return DRM_BTE_REFUSED_VALUE;
	return 0;
}

/* A rectangle of a surface, as a program names it. */
struct bte_area {
	u32 handle;
	u32 x;
	u32 y;
	u32 width;
	u32 height;
};

/* Find the area in chip RAM, set the op's size from it, and have the job keep its surface. */
static int bte_check_area(struct bte_job *job, struct drm_file *file, const struct bte_area *area,
			  struct bte_op *op, struct bte_pos *pos)
{
	struct bte_surface *surface = bte_surface_lookup(file, area->handle);
	struct drm_rect rect;
	int ret;

	if (!surface)
		return DRM_BTE_REFUSED_HANDLE;

	if (READ_ONCE(surface->store->lost)) {
		ret = DRM_BTE_REFUSED_LOST;
	} else if ((u64)area->x + area->width > surface->width ||
		   (u64)area->y + area->height > surface->height) {
		ret = DRM_BTE_REFUSED_BOUNDS;
	} else {
		drm_rect_init(&rect, area->x, area->y, area->width, area->height);
		*pos = bte_surface_locate(surface, &rect);
		op->width = drm_rect_width(&rect);
		op->height = drm_rect_height(&rect);
		ret = bte_job_use(job, surface, pos == &op->dst && op->type != BTE_OP_READ);
	}

	drm_gem_object_put(&surface->base);
	return ret;
}

static int bte_check_source(struct bte_job *job, struct drm_file *file,
			    const struct drm_bte_op *request, struct bte_op *op)
{
	struct bte_area area = {
		request->src, request->src_x, request->src_y, request->width, request->height
	};
	int ret = bte_check_area(job, file, &area, op, &op->src);

	if (!ret && op->src.cpp != op->dst.cpp)
		return DRM_BTE_REFUSED_FORMAT;
	return ret;
}

/* Give the op room for its pixels, unless it is empty. */
static int bte_check_buffer(struct bte_job *job, struct bte_op *op, u32 user_width, u32 user_pitch)
{
	size_t size = (size_t)op->width * op->height * op->dst.cpp;

	if (user_pitch < user_width * op->dst.cpp)
		return DRM_BTE_REFUSED_VALUE;
	if (size > BTE_MAX_BYTES - job->bytes)
		return DRM_BTE_REFUSED_TOO_BIG;
	if (!size)
		return 0;

	op->data_pitch = op->width * op->dst.cpp;
	op->buffer = kvmalloc(size, GFP_KERNEL_ACCOUNT);
	job->bytes += size;
	return op->buffer ? 0 : -ENOMEM;
}

static int bte_check_pixels(struct bte_device *bte, struct bte_job *job,
			    const struct drm_bte_op *request, struct bte_op *op)
{
	int ret = bte_check_buffer(job, op, request->width, request->pitch);

	if (!ret && op->buffer)
		ret = bte_pixels_from_user(bte, op, request->data, request->pitch);
	return ret == -EFAULT ? DRM_BTE_REFUSED_POINTER : ret;
}

/* The job has room for another op. */
int bte_job_add_op(struct bte_job *job, struct drm_file *file, const struct drm_bte_op *request)
{
	struct bte_area area = {
		request->dst, request->x, request->y, request->width, request->height
	};
	struct bte_device *bte = to_bte(file->minor->dev);
	const struct bte_op_rule *rule;
	struct bte_op op = {};
	int ret;

	if (request->type >= ARRAY_SIZE(bte_op_rules))
		return DRM_BTE_REFUSED_TYPE;
	rule = &bte_op_rules[array_index_nospec(request->type, ARRAY_SIZE(bte_op_rules))];
	if (!rule->known)
		return DRM_BTE_REFUSED_TYPE;
	if (!(bte_available_ops(bte) & BIT_ULL(request->type)))
		return DRM_BTE_REFUSED_UNSUPPORTED;

	op.type = rule->type;
	ret = bte_check_fields(request, rule->uses);
	ret = ret ?: bte_check_area(job, file, &area, &op, &op.dst);
	if (!ret && (rule->uses & BTE_USES_SRC))
		ret = bte_check_source(job, file, request, &op);
	if (!ret && (rule->uses & BTE_USES_PIXELS))
		ret = bte_check_pixels(bte, job, request, &op);

	if (ret || !op.width || !op.height) {
		kvfree(op.data);
		return ret;
	}

	op.rop = request->rop;
	op.color = bte_pack(request->color, op.dst.cpp);
	job->ops[job->count++] = op;
	return 0;
}

/* Adds no op if the rectangle is empty. */
int bte_job_add_read(struct bte_job *job, struct drm_file *file, const struct drm_bte_read *read)
{
	struct bte_area area = { read->handle, read->x, read->y, read->width, read->height };
	struct bte_op op = { .type = BTE_OP_READ };
	int ret;

	if (read->flags || read->pad)
		return DRM_BTE_REFUSED_FLAGS;
	if (!(to_bte(file->minor->dev)->caps.ops & BIT(BTE_OP_READ)))
		return DRM_BTE_REFUSED_UNSUPPORTED;

	ret = bte_check_area(job, file, &area, &op, &op.dst);
	ret = ret ?: bte_check_buffer(job, &op, read->width, read->pitch);
	if (!ret && op.buffer) {
		job->result = op.buffer;
		job->ops[job->count++] = op;
	}
	return ret;
}
