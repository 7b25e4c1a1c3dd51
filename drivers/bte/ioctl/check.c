// SPDX-License-Identifier: GPL-2.0
/* The checks that all ops share, and the table of what each has beyond them. */

#include <linux/nospec.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include <drm/drm_blend.h>
#include <drm/drm_file.h>

#include "check.h"

/* Groups of fields that an op may use. */
#define USES_RECT	BIT(0)
#define USES_SRC	BIT(1)
#define USES_ROP	BIT(2)
#define USES_COLOR	BIT(3)
#define USES_DATA	BIT(4)
#define USES_PITCH	BIT(5)
#define USES_BACKGROUND	BIT(6)
#define USES_KEY	BIT(7)
#define USES_ALPHA	BIT(8)
#define USES_SRC2	BIT(9)
#define USES_TILE_SIZE	BIT(10)
#define USES_FLASH	BIT(11)
#define USES_ENDS	BIT(12)
#define USES_CORNER	BIT(13)
#define USES_RADIUS	BIT(14)
#define USES_QUADRANT	BIT(15)
#define USES_CELL	BIT(16)
#define USES_STRING	BIT(17)
#define USES_CURSOR	BIT(18)

#define USES_ROWS	(USES_RECT | USES_DATA | USES_PITCH)
#define USES_TILE	(USES_ROWS | USES_TILE_SIZE)
#define USES_SOURCE	(USES_RECT | USES_SRC)
#define USES_SOURCES	(USES_SOURCE | USES_SRC2)
#define USES_SHAPE	(USES_RECT | USES_COLOR)
#define USES_COLORS	(USES_COLOR | USES_BACKGROUND)

#define BTE_FIELDS(group, first, last) \
	{ group, offsetof(struct drm_bte_op, first), offsetofend(struct drm_bte_op, last) }

static const struct bte_fields {
	u32 group;
	u16 start;
	u16 end;
} bte_fields[] = {
	BTE_FIELDS(USES_RECT, x, height),
	BTE_FIELDS(USES_SRC, src, src_y),
	BTE_FIELDS(USES_ROP, rop, rop),
	BTE_FIELDS(USES_COLOR, color, color),
	BTE_FIELDS(USES_DATA, data, data),
	BTE_FIELDS(USES_PITCH, pitch, pitch),
	BTE_FIELDS(USES_BACKGROUND, background, background),
	BTE_FIELDS(USES_KEY, key, key),
	BTE_FIELDS(USES_ALPHA, alpha, alpha),
	BTE_FIELDS(USES_SRC2, src2, src2_y),
	BTE_FIELDS(USES_TILE_SIZE, pattern_size, pattern_size),
	BTE_FIELDS(USES_FLASH, flash, flash_offset),
	BTE_FIELDS(USES_ENDS, points[0], points[1]),
	BTE_FIELDS(USES_CORNER, points[2], points[2]),
	BTE_FIELDS(USES_RADIUS, radius_x, radius_y),
	BTE_FIELDS(USES_QUADRANT, quadrant, quadrant),
	BTE_FIELDS(USES_CELL, text.height, text.scale_y),
	BTE_FIELDS(USES_STRING, text.font, text.spacing),
	BTE_FIELDS(USES_CURSOR, text.cursor_rows, text.blink_frames),
	BTE_FIELDS(0, pad, pad),
};

/**
 * struct bte_op_rule - What a program may ask for with one type of op
 * @type: What it becomes, unless @check finds that a simpler one will do.
 * @uses: Its USES_* bits.
 * @check: Optional. Finishes the op.
 * @flags: The flags that it has.
 * @needs: The simpler types, as bits, beside the fill that always works.
 * @any_format: It can also draw on a surface that is not in a colour format.
 * @upright: It cannot be turned as the panel is.
 */
struct bte_op_rule {
	enum bte_op_type type;
	u32 uses;
	int (*check)(struct bte_check *check);
	u32 flags;
	u32 needs;
	bool any_format;
	bool upright;
};

static const struct bte_op_rule bte_op_rules[] = {
	[DRM_BTE_OP_FILL] = { BTE_OP_FILL, USES_RECT | USES_COLOR, .any_format = true },
	[DRM_BTE_OP_COPY] = {
		BTE_OP_COPY, USES_SOURCE | USES_ROP, bte_check_copy, .any_format = true },
	[DRM_BTE_OP_UPLOAD] = { BTE_OP_UPLOAD, USES_ROWS, bte_check_upload, .any_format = true },
	[DRM_BTE_OP_COPY_KEYED] = { BTE_OP_COPY_KEYED, USES_SOURCE | USES_KEY, bte_check_copy },
	[DRM_BTE_OP_COMBINE] = { BTE_OP_COMBINE, USES_SOURCES | USES_ROP, bte_check_two_sources },
	[DRM_BTE_OP_UPLOAD_ROP] = { BTE_OP_UPLOAD_ROP, USES_ROWS | USES_ROP, bte_check_upload },
	[DRM_BTE_OP_UPLOAD_KEYED] = { BTE_OP_UPLOAD_KEYED, USES_ROWS | USES_KEY, bte_check_upload },
	[DRM_BTE_OP_UPLOAD_BLEND] = {
		BTE_OP_UPLOAD_BLEND, USES_ROWS | USES_ALPHA, bte_check_upload },
	[DRM_BTE_OP_PATTERN] = { BTE_OP_PATTERN, USES_TILE | USES_ROP, bte_check_pattern },
	[DRM_BTE_OP_PATTERN_KEYED] = {
		BTE_OP_PATTERN_KEYED, USES_TILE | USES_KEY, bte_check_pattern },
	[DRM_BTE_OP_EXPAND] = { BTE_OP_EXPAND, USES_ROWS | USES_COLORS, bte_check_expand },
	[DRM_BTE_OP_EXPAND_TRANSPARENT] = {
		BTE_OP_EXPAND_TRANSPARENT, USES_ROWS | USES_COLOR, bte_check_expand },
	[DRM_BTE_OP_EXPAND_SURFACE] = {
		BTE_OP_EXPAND_RAM, USES_SOURCE | USES_COLORS, bte_check_expand_surface,
		.upright = true },
	[DRM_BTE_OP_EXPAND_SURFACE_TRANSPARENT] = {
		BTE_OP_EXPAND_RAM_TRANSPARENT, USES_SOURCE | USES_COLOR, bte_check_expand_surface,
		.upright = true },
	[DRM_BTE_OP_BLEND] = { BTE_OP_BLEND, USES_SOURCES | USES_ALPHA, bte_check_two_sources },
	[DRM_BTE_OP_BLEND_ARGB] = { BTE_OP_BLEND_ARGB, USES_SOURCES, bte_check_blend_argb },
	[DRM_BTE_OP_BLEND_INDEXED] = {
		BTE_OP_BLEND_INDEXED, USES_SOURCES | USES_DATA, bte_check_blend_indexed },
	[DRM_BTE_OP_LINE] = { BTE_OP_LINE, USES_ENDS | USES_COLOR, bte_check_polygon },
	[DRM_BTE_OP_TRIANGLE] = {
		BTE_OP_TRIANGLE, USES_ENDS | USES_CORNER | USES_COLOR, bte_check_polygon,
		DRM_BTE_FLAG_FILLED, BIT(BTE_OP_LINE) },
	[DRM_BTE_OP_RECTANGLE] = {
		BTE_OP_RECTANGLE, USES_SHAPE, bte_check_rectangle, DRM_BTE_FLAG_FILLED },
	[DRM_BTE_OP_ROUNDED_RECTANGLE] = {
		BTE_OP_ROUNDED_RECTANGLE, USES_SHAPE | USES_RADIUS, bte_check_rectangle,
		DRM_BTE_FLAG_FILLED, BIT(BTE_OP_RECTANGLE) },
	[DRM_BTE_OP_ELLIPSE] = {
		BTE_OP_ELLIPSE, USES_SHAPE, bte_check_ellipse, DRM_BTE_FLAG_FILLED },
	[DRM_BTE_OP_ARC] = {
		BTE_OP_ARC, USES_SHAPE | USES_QUADRANT, bte_check_arc, DRM_BTE_FLAG_FILLED },
	[DRM_BTE_OP_TEXT] = {
		BTE_OP_TEXT, USES_RECT | USES_COLORS | USES_DATA | USES_CELL | USES_STRING,
		bte_check_text, DRM_BTE_FLAG_TRANSPARENT | DRM_BTE_FLAG_ROTATED, .upright = true },
	[DRM_BTE_OP_TEXT_CURSOR] = {
		BTE_OP_TEXT_CURSOR, USES_SHAPE | USES_CELL | USES_CURSOR, bte_check_text_cursor,
		.upright = true },
	[DRM_BTE_OP_LOAD_FLASH] = {
		BTE_OP_LOAD_FLASH, USES_RECT | USES_PITCH | USES_FLASH, bte_check_flash,
		.upright = true },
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

static bool bte_rule_is_available(struct bte_device *bte, const struct bte_op_rule *rule)
{
	/* bte_draw() fills without an engine if it has to. */
	u32 works = bte->caps.ops | BIT(BTE_OP_FILL);

	return rule->uses && !((BIT(rule->type) | rule->needs) & ~works) &&
	       (!rule->upright || bte->rotation == DRM_MODE_ROTATE_0);
}

/* For &drm_bte_info.ops. */
u64 bte_available_ops(struct bte_device *bte)
{
	u64 ops = 0;

	for (int type = 0; type < ARRAY_SIZE(bte_op_rules); type++)
		if (bte_rule_is_available(bte, &bte_op_rules[type]))
			ops |= BIT_ULL(type);
	return ops;
}

/* Find a surface, and have the job keep it. */
int bte_check_surface(struct bte_check *check, u32 handle, bool draws, struct bte_surface **surface)
{
	int ret;

	*surface = bte_surface_lookup(check->file, handle);
	if (!*surface)
		return DRM_BTE_REFUSED_HANDLE;

	if (READ_ONCE((*surface)->store->lost))
		ret = DRM_BTE_REFUSED_LOST;
	else
		ret = bte_job_use(check->job, *surface, draws);
	drm_gem_object_put(&(*surface)->base);
	return ret;
}

/* Find the corner of an area in chip RAM. */
int bte_check_area(const struct bte_surface *surface, struct bte_area area, struct bte_pos *pos)
{
	struct drm_rect rect;

	if ((u64)area.x + area.width > surface->width ||
	    (u64)area.y + area.height > surface->height)
		return DRM_BTE_REFUSED_BOUNDS;

	drm_rect_init(&rect, area.x, area.y, area.width, area.height);
	*pos = bte_surface_locate(surface, &rect);
	return 0;
}

/* Make an area of the destination the op's rectangle. */
int bte_check_target(struct bte_check *check, struct bte_area area)
{
	struct bte_op *op = &check->op;
	int ret = bte_check_area(check->dst, area, &op->dst);

	if (ret)
		return ret;

	op->width = area.width;
	op->height = area.height;
	if (drm_rotation_90_or_270(check->bte->rotation))
		swap(op->width, op->height);
	op->src2 = op->dst;
	op->limit = (struct bte_xy){ check->dst->store->width, check->dst->store->height };
	return 0;
}

/* Give the op zeroed room for host data, unless @size is zero. */
int bte_check_buffer(struct bte_check *check, size_t size)
{
	if (size > BTE_MAX_BYTES - check->job->bytes)
		return DRM_BTE_REFUSED_TOO_BIG;
	if (!size)
		return 0;

	check->op.buffer = kvzalloc(size, GFP_KERNEL_ACCOUNT);
	check->job->bytes += size;
	return check->op.buffer ? 0 : -ENOMEM;
}

/* Fetch host data that is not in rows. */
int bte_check_data(struct bte_check *check, size_t size)
{
	u64 data = check->request->data;
	int ret = bte_check_buffer(check, size);

	if (ret || !size)
		return ret;
	if (data > ULONG_MAX || copy_from_user(check->op.buffer, u64_to_user_ptr(data), size))
		return DRM_BTE_REFUSED_POINTER;
	return 0;
}

static int bte_check_fields(const struct drm_bte_op *request, const struct bte_op_rule *rule)
{
	if (request->flags & ~rule->flags)
		return DRM_BTE_REFUSED_FLAGS;

	for (const struct bte_fields *fields = bte_fields;
	     fields < bte_fields + ARRAY_SIZE(bte_fields); fields++)
		if (!(rule->uses & fields->group) &&
		    memchr_inv((const u8 *)request + fields->start, 0, fields->end - fields->start))
			return DRM_BTE_REFUSED_UNUSED;
	return 0;
}

static int bte_check_values(struct bte_check *check, const struct bte_op_rule *rule)
{
	const struct drm_bte_op *request = check->request;
	const struct bte_surface *dst = check->dst;
	struct bte_op *op = &check->op;

	if (!dst->format->is_color && !rule->any_format)
		return DRM_BTE_REFUSED_FORMAT;
	if (request->rop > DRM_BTE_ROP_SET || request->alpha > U8_MAX ||
	    (request->color | request->background | request->key) > dst->format->max_color)
		return DRM_BTE_REFUSED_VALUE;

	op->rop = request->rop;
	op->color = bte_surface_pixel(dst, request->color);
	/* No op has both. */
	op->background = bte_surface_pixel(dst, request->background | request->key);
	op->alpha = DIV_ROUND_CLOSEST(request->alpha * BTE_ALPHA_OPAQUE, U8_MAX);
	return 0;
}

static int bte_check_op(struct bte_check *check)
{
	const struct drm_bte_op *request = check->request;
	struct bte_area area = { request->x, request->y, request->width, request->height };
	const struct bte_op_rule *rule;
	int ret;

	if (!request->type || request->type >= ARRAY_SIZE(bte_op_rules))
		return DRM_BTE_REFUSED_TYPE;
	rule = &bte_op_rules[array_index_nospec(request->type, ARRAY_SIZE(bte_op_rules))];
	if (!bte_rule_is_available(check->bte, rule))
		return DRM_BTE_REFUSED_UNSUPPORTED;

	check->op.type = rule->type;
	ret = bte_check_fields(request, rule);
	ret = ret ?: bte_check_surface(check, request->dst, true, &check->dst);
	ret = ret ?: bte_check_target(check, area);
	ret = ret ?: bte_check_values(check, rule);
	return ret || !rule->check ? ret : rule->check(check);
}

/* The job has room for another op. Returns as the functions of check.h do. */
int bte_job_add_op(struct bte_job *job, struct drm_file *file, const struct drm_bte_op *request)
{
	struct bte_check check = { to_bte(file->minor->dev), file, job, request };
	int ret = bte_check_op(&check);

	if (!ret && ((check.op.width && check.op.height) || check.op.type == BTE_OP_TEXT_CURSOR))
		job->ops[job->count++] = check.op;
	else
		kvfree(check.op.data);
	return ret == -EFAULT ? DRM_BTE_REFUSED_POINTER : ret;
}

/* Adds no op if the rectangle is empty. Returns the bits to invert in @invert. */
int bte_job_add_read(struct bte_job *job, struct drm_file *file, const struct drm_bte_read *read,
		     u8 *invert)
{
	struct bte_area area = { read->x, read->y, read->width, read->height };
	struct bte_check check = { to_bte(file->minor->dev), file, job, .op.type = BTE_OP_READ };
	int ret;

	if (read->flags || read->pad)
		return DRM_BTE_REFUSED_FLAGS;
	if (!(check.bte->caps.ops & BIT(BTE_OP_READ)))
		return DRM_BTE_REFUSED_UNSUPPORTED;

	ret = bte_check_surface(&check, read->handle, false, &check.dst);
	ret = ret ?: bte_check_target(&check, area);
	ret = ret ?: bte_check_pixels(&check, read->width, read->pitch);
	if (!ret && check.op.buffer) {
		*invert = check.dst->invert;
		job->result = check.op.buffer;
		job->ops[job->count++] = check.op;
	}
	return ret;
}
