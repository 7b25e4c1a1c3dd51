// SPDX-License-Identifier: MIT
/* Moves pixels to and from the chip, in bands of rows that fit a batch. */
#include <sys/param.h>

#include "private.h"

static int check_transfer(const char *what, const struct bte_surface *surface,
			  struct bte_rect rect, uint32_t format, size_t pitch)
{
	size_t row_bytes = (size_t)rect.width * libbte_pixel_bytes(format);
	int ret = libbte_check_rect(what, surface, rect);

	if (ret)
		return ret;
	if (!libbte_pixel_bytes(surface->format))
		return libbte_fail(EOPNOTSUPP, "%s: libbte does not know the format %.4s", what,
				   (const char *)&surface->format);
	if (format != surface->format && format != DRM_FORMAT_XRGB8888)
		return libbte_fail(EINVAL, "%s: pixels must be XR24 or the surface's %.4s", what,
				   (const char *)&surface->format);
	if (pitch < row_bytes)
		return libbte_fail(EINVAL, "%s: a pitch of %zu is less than a row of %zu bytes",
				   what, pitch, row_bytes);
	return 0;
}

int bte_upload(struct bte_surface *dst, struct bte_rect rect, uint32_t format,
	       const void *pixels, size_t pitch)
{
	size_t row_bytes = (size_t)rect.width * libbte_pixel_bytes(dst->format);
	int ret = check_transfer("upload", dst, rect, format, pitch);
	int band;

	if (ret || !rect.width)
		return ret;
	band = dst->device->batch.max_bytes / row_bytes;

	for (int top = 0; top < rect.height; top += band) {
		const struct drm_bte_op op = {
			.type = DRM_BTE_OP_UPLOAD,
			.dst = dst->handle,
			.x = rect.x,
			.y = rect.y + top,
			.width = rect.width,
			.height = MIN(band, rect.height - top),
			.pitch = row_bytes,
		};
		void *data;

		ret = libbte_queue(dst->device, &op, op.height * row_bytes, &data);
		if (ret)
			return ret;
		for (size_t row = 0; row < op.height; row++)
			libbte_convert(data + row * row_bytes, dst->format,
				       pixels + (top + row) * pitch, format, rect.width);
	}
	return 0;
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

		if (drmIoctl(device->fd, DRM_IOCTL_BTE_READ, &args))
			return libbte_fail_errno(errno, "cannot read the surface");
		for (size_t row = 0; row < args.height; row++)
			libbte_convert(pixels + (top + row) * pitch, format,
				       data + row * row_bytes, src->format, rect.width);
	}
	return 0;
}
