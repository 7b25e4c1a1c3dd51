// SPDX-License-Identifier: MIT
/* Moves pixels to and from the chip, in bands of rows that fit a batch. */
#include <sys/param.h>

#include "private.h"

static int check_transfer(const char *what, const struct bte_surface *surface,
			  struct bte_rect rect, uint32_t format, size_t pitch)
{
	size_t row_bytes = (size_t)rect.width * libbte_pixel_bytes(format);
	uint32_t wide = libbte_wide_format(surface->format);
	int ret = libbte_check_rect(what, surface, rect);

	if (ret)
		return ret;
	if (!libbte_pixel_bytes(surface->format))
		return libbte_fail(EOPNOTSUPP, "%s: libbte does not know the format %.4s", what,
				   (const char *)&surface->format);
	if (format != surface->format && format != wide)
		return libbte_fail(EINVAL, "%s: pixels must be %.4s or the surface's %.4s", what,
				   (const char *)&wide, (const char *)&surface->format);
	if (pitch < row_bytes)
		return libbte_fail(EINVAL, "%s: a pitch of %zu is less than a row of %zu bytes",
				   what, pitch, row_bytes);
	return 0;
}

/* Queues @whole, whose rows of @whole.pitch bytes are converted from @format. */
static int queue_rows(struct bte_surface *dst, struct drm_bte_op whole, uint32_t to_format,
		      uint32_t format, const void *rows, size_t pitch)
{
	unsigned int count = whole.pitch / libbte_pixel_bytes(to_format);
	size_t band = dst->device->batch.max_bytes / (whole.pitch ?: 1);

	for (size_t top = 0; whole.width && top < whole.height; top += band) {
		struct drm_bte_op op = whole;
		void *data;
		int ret;

		op.y += top;
		op.height = MIN(band, whole.height - top);
		ret = libbte_queue(dst->device, &op, op.height * op.pitch, &data);
		if (ret)
			return ret;
		for (size_t row = 0; row < op.height; row++)
			libbte_convert(data + row * op.pitch, to_format, rows + (top + row) * pitch,
				       format, count);
	}
	return 0;
}

static int upload(struct bte_surface *dst, struct drm_bte_op op, uint32_t format,
		  const void *pixels, size_t pitch)
{
	struct bte_rect rect = { op.x, op.y, op.width, op.height };

	op.pitch = op.width * libbte_pixel_bytes(dst->format);
	return check_transfer(bte_op_name(op.type), dst, rect, format, pitch) ?:
	       libbte_check_op(dst, &op) ?: queue_rows(dst, op, dst->format, format, pixels, pitch);
}

int bte_upload(struct bte_surface *dst, struct bte_rect rect, uint32_t format,
	       const void *pixels, size_t pitch)
{
	return upload(dst, libbte_op(DRM_BTE_OP_UPLOAD, dst, rect), format, pixels, pitch);
}

int bte_upload_rop(struct bte_surface *dst, struct bte_rect rect, uint32_t format,
		   const void *pixels, size_t pitch, unsigned int rop)
{
	struct drm_bte_op op = libbte_op(DRM_BTE_OP_UPLOAD_ROP, dst, rect);

	op.rop = rop;
	return upload(dst, op, format, pixels, pitch);
}

int bte_upload_keyed(struct bte_surface *dst, struct bte_rect rect, uint32_t format,
		     const void *pixels, size_t pitch, uint32_t key)
{
	struct drm_bte_op op = libbte_op(DRM_BTE_OP_UPLOAD_KEYED, dst, rect);

	op.key = key;
	return upload(dst, op, format, pixels, pitch);
}

int bte_upload_blend(struct bte_surface *dst, struct bte_rect rect, uint32_t format,
		     const void *pixels, size_t pitch, unsigned int alpha)
{
	struct drm_bte_op op = libbte_op(DRM_BTE_OP_UPLOAD_BLEND, dst, rect);

	op.alpha = alpha;
	return upload(dst, op, format, pixels, pitch);
}

int bte_expand(struct bte_surface *dst, struct bte_rect rect, const void *bits, size_t pitch,
	       uint32_t color, uint32_t background)
{
	bool opaque = background != BTE_TRANSPARENT;
	struct drm_bte_op op = libbte_op(opaque ? DRM_BTE_OP_EXPAND : DRM_BTE_OP_EXPAND_TRANSPARENT,
					 dst, rect);
	int ret;

	op.color = color;
	op.background = opaque ? background : 0;
	op.pitch = howmany(op.width, 8);
	ret = libbte_check_op(dst, &op);
	if (!ret && pitch < op.pitch)
		return libbte_fail(EINVAL, "expand: a pitch of %zu is less than a row of %u bytes",
				   pitch, op.pitch);
	return ret ?: queue_rows(dst, op, DRM_FORMAT_R8, DRM_FORMAT_R8, bits, pitch);
}

static int queue_tile(struct bte_surface *dst, struct drm_bte_op op, const uint32_t *tile,
		      unsigned int size)
{
	void *data;
	int ret;

	if (size != 8 && size != 16)
		return libbte_fail(EINVAL, "pattern: its side is %u, not 8 or 16", size);
	op.pattern_size = size;
	op.pitch = size * libbte_pixel_bytes(dst->format);
	ret = libbte_check_op(dst, &op) ?: libbte_queue(dst->device, &op, size * op.pitch, &data);
	if (!ret)
		libbte_convert(data, dst->format, tile, DRM_FORMAT_XRGB8888, size * size);
	return ret;
}

int bte_pattern(struct bte_surface *dst, struct bte_rect rect, const uint32_t *tile,
		unsigned int size, unsigned int rop)
{
	struct drm_bte_op op = libbte_op(DRM_BTE_OP_PATTERN, dst, rect);

	op.rop = rop;
	return queue_tile(dst, op, tile, size);
}

int bte_pattern_keyed(struct bte_surface *dst, struct bte_rect rect, const uint32_t *tile,
		      unsigned int size, uint32_t key)
{
	struct drm_bte_op op = libbte_op(DRM_BTE_OP_PATTERN_KEYED, dst, rect);

	op.key = key;
	return queue_tile(dst, op, tile, size);
}

int bte_read(struct bte_surface *src, struct bte_rect rect, uint32_t format, void *pixels,
	     size_t pitch)
{
	size_t row_bytes = (size_t)rect.width * libbte_pixel_bytes(src->format);
	struct bte_device *device = src->device;
	/* The flush leaves it free. */
	void *data = device->batch.data;
	int band, ret;

	if (!(device->info.features & DRM_BTE_FEATURE_READ))
		return libbte_fail(EOPNOTSUPP, "read: this board cannot read the chip's RAM");
	ret = check_transfer("read", src, rect, format, pitch) ?: bte_flush(device);
	if (ret || !rect.width)
		return ret;
	band = device->batch.max_bytes / row_bytes;

	for (int top = 0; top < rect.height; top += band) {
		struct drm_bte_read args = {
			.handle = src->handle,
			.x = rect.x,
			.y = rect.y + top,
			.width = rect.width,
			.height = MIN(band, rect.height - top),
			.data = (uintptr_t)data,
			.pitch = row_bytes,
		};

		if (libbte_queued_ioctl(device, DRM_IOCTL_BTE_READ, &args))
			return libbte_fail_errno(errno, "cannot read the surface");
		for (size_t row = 0; row < args.height; row++)
			libbte_convert(pixels + (top + row) * pitch, format,
				       data + row * row_bytes, src->format, rect.width);
	}
	return 0;
}
