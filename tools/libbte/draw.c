// SPDX-License-Identifier: MIT
/*
 * Ops that stay inside the chip. Each checks its arguments, although the driver
 * will too, so that a mistake fails its own call and not a whole batch.
 */
#include "private.h"

int bte_fill(struct bte_surface *dst, struct bte_rect rect, uint32_t color)
{
	const struct drm_bte_op op = {
		.type = DRM_BTE_OP_FILL,
		.dst = dst->handle,
		.x = rect.x,
		.y = rect.y,
		.width = rect.width,
		.height = rect.height,
		.color = color,
	};

	if (color > 0xffffff)
		return libbte_fail(EINVAL, "fill: the colour %#x is not 0xRRGGBB", color);
	return libbte_check_rect("fill", dst, rect) ?: libbte_queue(dst->device, &op, 0, NULL);
}

int bte_copy(struct bte_surface *dst, int x, int y, struct bte_surface *src,
	     struct bte_rect rect, unsigned int rop)
{
	const struct bte_rect target = { x, y, rect.width, rect.height };
	const struct drm_bte_op op = {
		.type = DRM_BTE_OP_COPY,
		.dst = dst->handle,
		.x = x,
		.y = y,
		.width = rect.width,
		.height = rect.height,
		.src = src->handle,
		.src_x = rect.x,
		.src_y = rect.y,
		.rop = rop,
	};

	if (src->device != dst->device)
		return libbte_fail(EXDEV, "copy: the surfaces belong to different devices");
	if (src->format != dst->format)
		return libbte_fail(EINVAL, "copy: the surfaces have different formats");
	if (rop > DRM_BTE_ROP_SET)
		return libbte_fail(EINVAL, "copy: the raster operation %u is not 0 to 15", rop);
	return libbte_check_rect("copy source", src, rect) ?:
	       libbte_check_rect("copy destination", dst, target) ?:
	       libbte_queue(dst->device, &op, 0, NULL);
}
