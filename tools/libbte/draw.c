// SPDX-License-Identifier: MIT
/*
 * Ops that stay inside the chip. Each checks its arguments, although the driver
 * will too, so that a mistake fails its own call and not a whole batch.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "private.h"

#define FLASH_REACH (16 << 20)

struct drm_bte_op libbte_op(uint32_t type, const struct bte_surface *dst, struct bte_rect rect)
{
	return (struct drm_bte_op){
		.type = type,
		.dst = dst->handle,
		.x = rect.x,
		.y = rect.y,
		.width = rect.width,
		.height = rect.height,
	};
}

int libbte_check_op(const struct bte_surface *dst, const struct drm_bte_op *op)
{
	bool moves = op->type == DRM_BTE_OP_FILL || op->type == DRM_BTE_OP_UPLOAD ||
		     (op->type == DRM_BTE_OP_COPY && op->rop == DRM_BTE_ROP_COPY);
	uint32_t color = op->color | op->background | op->key;
	const char *name = bte_op_name(op->type);
	char what[48];

	if (libbte_wide_format(dst->format) == DRM_FORMAT_XRGB8888) {
		if (color > 0xffffff)
			return libbte_fail(EINVAL, "%s: the colour %#x is not 0xRRGGBB", name,
					   color);
	} else if (!moves) {
		return libbte_fail(EINVAL, "%s: %.4s takes only fill, upload and plain copy",
				   name, (const char *)&dst->format);
	} else if (libbte_pixel_bytes(dst->format) == 1 && color > UINT8_MAX) {
		return libbte_fail(EINVAL, "%s: the value %#x is more than a byte", name, color);
	}
	if (op->rop > DRM_BTE_ROP_SET)
		return libbte_fail(EINVAL, "%s: the raster operation %u is not 0 to 15", name,
				   op->rop);
	if (op->alpha > UINT8_MAX)
		return libbte_fail(EINVAL, "%s: an alpha of %u is not 0 to 255", name, op->alpha);

	snprintf(what, sizeof(what), "%s%s", name, op->src ? " destination" : "");
	return libbte_check_rect(what, dst,
				 (struct bte_rect){ op->x, op->y, op->width, op->height });
}

int libbte_draw(struct bte_surface *dst, const struct drm_bte_op *op)
{
	return libbte_check_op(dst, op) ?: libbte_queue(dst->device, op, 0, NULL);
}

int bte_fill(struct bte_surface *dst, struct bte_rect rect, uint32_t color)
{
	struct drm_bte_op op = libbte_op(DRM_BTE_OP_FILL, dst, rect);

	op.color = color;
	return libbte_draw(dst, &op);
}

static struct drm_bte_op op_from(uint32_t type, const struct bte_surface *dst, int x, int y,
				 const struct bte_surface *src, struct bte_rect rect)
{
	struct drm_bte_op op = libbte_op(type, dst,
					 (struct bte_rect){ x, y, rect.width, rect.height });

	op.src = src->handle;
	op.src_x = rect.x;
	op.src_y = rect.y;
	return op;
}

static int check_source(const struct drm_bte_op *op, const struct bte_surface *dst,
			const struct bte_surface *src, struct bte_rect rect, uint32_t format)
{
	char what[48];

	snprintf(what, sizeof(what), "%s source", bte_op_name(op->type));
	if (src->device != dst->device)
		return libbte_fail(EXDEV, "%s: the surfaces belong to different devices", what);
	if (src->format != format)
		return libbte_fail(EINVAL, "%s: its format is %.4s, not %.4s", what,
				   (const char *)&src->format, (const char *)&format);
	return libbte_check_rect(what, src, rect);
}

int bte_copy(struct bte_surface *dst, int x, int y, struct bte_surface *src,
	     struct bte_rect rect, unsigned int rop)
{
	struct drm_bte_op op = op_from(DRM_BTE_OP_COPY, dst, x, y, src, rect);

	op.rop = rop;
	return check_source(&op, dst, src, rect, dst->format) ?: libbte_draw(dst, &op);
}

int bte_copy_keyed(struct bte_surface *dst, int x, int y, struct bte_surface *src,
		   struct bte_rect rect, uint32_t key)
{
	struct drm_bte_op op = op_from(DRM_BTE_OP_COPY_KEYED, dst, x, y, src, rect);

	op.key = key;
	return check_source(&op, dst, src, rect, dst->format) ?: libbte_draw(dst, &op);
}

static int check_operand(const struct drm_bte_op *op, const struct bte_surface *dst,
			 struct bte_place from, uint32_t format)
{
	struct bte_rect rect = { from.x, from.y, op->width, op->height };
	int ret = check_source(op, dst, from.surface, rect, format);
	int dx = abs(rect.x - (int)op->x), dy = abs(rect.y - (int)op->y);

	if (!ret && from.surface == dst && (dx || dy) && dx < rect.width && dy < rect.height)
		return libbte_fail(EINVAL, "%s: a source partly covers the destination",
				   bte_op_name(op->type));
	return ret;
}

/* Gives @op its second source, and checks it all. */
static int add_second(struct drm_bte_op *op, struct bte_surface *dst, struct bte_surface *src,
		      uint32_t src_format, const struct bte_place *place)
{
	struct bte_place second = place ? *place : (struct bte_place){ dst, op->x, op->y };

	op->src2 = second.surface->handle;
	op->src2_x = second.x;
	op->src2_y = second.y;
	if (src_format != dst->format && dst->format == DRM_FORMAT_RGB332)
		return libbte_fail(EINVAL, "%s: the destination needs 16 or 24 bits a pixel",
				   bte_op_name(op->type));
	return libbte_check_op(dst, op) ?:
	       check_operand(op, dst, (struct bte_place){ src, op->src_x, op->src_y },
			     src_format) ?:
	       check_operand(op, dst, second, dst->format);
}

int bte_combine(struct bte_surface *dst, int x, int y, struct bte_surface *src,
		struct bte_rect rect, const struct bte_place *second, unsigned int rop)
{
	struct drm_bte_op op = op_from(DRM_BTE_OP_COMBINE, dst, x, y, src, rect);

	op.rop = rop;
	return add_second(&op, dst, src, dst->format, second) ?:
	       libbte_queue(dst->device, &op, 0, NULL);
}

int bte_blend(struct bte_surface *dst, int x, int y, struct bte_surface *src,
	      struct bte_rect rect, const struct bte_place *under, unsigned int alpha)
{
	struct drm_bte_op op = op_from(DRM_BTE_OP_BLEND, dst, x, y, src, rect);

	op.alpha = alpha;
	return add_second(&op, dst, src, dst->format, under) ?:
	       libbte_queue(dst->device, &op, 0, NULL);
}

int bte_blend_argb(struct bte_surface *dst, int x, int y, struct bte_surface *src,
		   struct bte_rect rect, const struct bte_place *under)
{
	struct drm_bte_op op = op_from(DRM_BTE_OP_BLEND_ARGB, dst, x, y, src, rect);

	return add_second(&op, dst, src, DRM_FORMAT_ARGB4444, under) ?:
	       libbte_queue(dst->device, &op, 0, NULL);
}

int bte_blend_indexed(struct bte_surface *dst, int x, int y, struct bte_surface *src,
		      struct bte_rect rect, const struct bte_place *under, const uint32_t *palette)
{
	struct drm_bte_op op = op_from(DRM_BTE_OP_BLEND_INDEXED, dst, x, y, src, rect);
	uint32_t colors[DRM_BTE_PALETTE_SIZE];
	void *data;
	int ret;

	for (int i = 0; i < DRM_BTE_PALETTE_SIZE; i++)
		colors[i] = palette[i] & 0xffffff;
	ret = add_second(&op, dst, src, DRM_FORMAT_C8, under) ?:
	      libbte_queue(dst->device, &op, sizeof(colors), &data);
	if (!ret)
		memcpy(data, colors, sizeof(colors));
	return ret;
}

int bte_expand_surface(struct bte_surface *dst, int x, int y, struct bte_surface *src,
		       struct bte_rect rect, uint32_t color, uint32_t background)
{
	bool opaque = background != BTE_TRANSPARENT;
	struct drm_bte_op op = op_from(opaque ? DRM_BTE_OP_EXPAND_SURFACE :
				       DRM_BTE_OP_EXPAND_SURFACE_TRANSPARENT, dst, x, y, src, rect);

	op.color = color;
	op.background = opaque ? background : 0;
	rect.x = rect.x < 0 ? -1 : rect.x / 8;
	rect.width = (op.src_x % 8 + op.width + 7) / 8;
	return check_source(&op, dst, src, rect, DRM_FORMAT_R8) ?: libbte_draw(dst, &op);
}

int bte_load_flash(struct bte_surface *dst, struct bte_rect rect, unsigned int flash,
		   uint32_t offset, uint32_t pitch)
{
	struct drm_bte_op op = libbte_op(DRM_BTE_OP_LOAD_FLASH, dst, rect);
	unsigned int pixel_bytes = libbte_pixel_bytes(dst->format);
	uint32_t row_bytes = op.width * pixel_bytes;
	int ret = libbte_check_op(dst, &op);

	op.flash = flash;
	op.flash_offset = offset;
	op.pitch = pitch ?: row_bytes;
	if (ret)
		return ret;
	if (flash >= 32 || !(dst->device->info.flashes >> flash & 1))
		return libbte_fail(EOPNOTSUPP, "load-flash: this board has no flash %u", flash);
	if (op.pitch < row_bytes || op.pitch % pixel_bytes)
		return libbte_fail(EINVAL, "load-flash: a pitch of %u is not %d or more pixels",
				   op.pitch, rect.width);
	if (op.height && offset + (uint64_t)op.pitch * (op.height - 1) + row_bytes > FLASH_REACH)
		return libbte_fail(EINVAL, "load-flash: the picture ends beyond the first 16 MiB");
	return libbte_queue(dst->device, &op, 0, NULL);
}
