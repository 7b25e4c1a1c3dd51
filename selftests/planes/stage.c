// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <string.h>
#include <sys/mman.h>

#include "stage.h"

#define PATCHES		12
#define NOISE_SIZE	12

static struct picture *patchwork(struct rng *rng, unsigned int width, unsigned int height)
{
	struct picture *picture = picture_new(width, height);

	picture_fill(picture, picture_rect(picture), rng_color(rng));
	for (unsigned int i = 0; i < PATCHES; i++) {
		struct rect patch = { rng_range(rng, 0, width - 1), rng_range(rng, 0, height - 1) };

		patch.width = rng_range(rng, 1, width - patch.x);
		patch.height = rng_range(rng, 1, height - patch.y);
		picture_fill(picture, patch, rng_color(rng));
	}
	picture_noise(picture, (struct rect){ 0, 0, NOISE_SIZE, NOISE_SIZE }, rng);
	return picture;
}

struct sheet stage_sheet(struct stage *stage, unsigned int width, unsigned int height,
			 uint32_t format)
{
	struct sheet sheet = { patchwork(&stage->rng, width, height) };

	if (kms_buffer_create(&stage->kms, &sheet.buffer, width, height, format))
		errx(1, "cannot make a %ux%u framebuffer", width, height);
	kms_buffer_draw(&sheet.buffer, sheet.picture);
	return sheet;
}

struct sheet stage_surface(struct stage *stage, unsigned int width, unsigned int height)
{
	struct drm_bte_surface_create create = { width, height, stage->format };
	struct sheet sheet = { patchwork(&stage->rng, width, height) };
	struct drm_bte_op op = { .type = DRM_BTE_OP_UPLOAD, .width = width, .height = height };
	struct drm_bte_submit submit = { (uintptr_t)&op, 1, sizeof(op) };
	uint32_t handles[4] = {}, pitches[4] = {}, offsets[4] = {};
	void *pixels;

	if (drmIoctl(stage->kms.fd, DRM_IOCTL_BTE_SURFACE_CREATE, &create))
		err(1, "SURFACE_CREATE of %ux%u", width, height);

	pixels = calloc(height, create.pitch);
	picture_store(sheet.picture, stage->format, pixels, create.pitch);
	op.dst = create.handle;
	op.data = (uintptr_t)pixels;
	op.pitch = create.pitch;
	if (drmIoctl(stage->kms.fd, DRM_IOCTL_BTE_SUBMIT, &submit))
		err(1, "SUBMIT");
	free(pixels);

	handles[0] = create.handle;
	pitches[0] = create.pitch;
	sheet.buffer.handle = create.handle;
	if (drmModeAddFB2(stage->kms.fd, width, height, stage->format, handles, pitches, offsets,
			  &sheet.buffer.fb, 0))
		err(1, "AddFB2");
	return sheet;
}

void stage_open(struct stage *stage)
{
	struct kms *kms = &stage->kms;

	if (kms_open(kms, "bte") || drmIoctl(kms->fd, DRM_IOCTL_BTE_GET_INFO, &stage->info))
		errx(1, "cannot open the bte device");

	stage->format = stage->info.formats[0];
	stage->mask = pixel_mask(stage->format);
	stage->rng = rng_seed(5);
	stage->background = stage_sheet(stage, kms->width, kms->height, DRM_FORMAT_XRGB8888);
	if (kms_show(kms, stage->background.buffer.fb))
		errx(1, "cannot light the screen");
}

void stage_close(struct stage *stage)
{
	free(stage->background.picture);
	/* A mapping would keep the device, and its number, after an unbind. */
	munmap(stage->background.buffer.map, stage->background.buffer.size);
	kms_close(&stage->kms);
}

int stage_place(struct stage *stage, uint32_t plane, const struct sheet *sheet, int x, int y,
		uint32_t rotation)
{
	struct rect source = picture_rect(sheet->picture);
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	const struct kms *kms = &stage->kms;

	kms_set_plane(kms, request, plane, sheet->buffer.fb, source, x, y);
	kms_set(kms, request, plane, "rotation", rotation);
	if (rotation & (DRM_MODE_ROTATE_90 | DRM_MODE_ROTATE_270)) {
		kms_set(kms, request, plane, "CRTC_W", source.height);
		kms_set(kms, request, plane, "CRTC_H", source.width);
	}
	return kms_commit(kms, request, 0);
}

/* Reflection comes first, and angles count counter-clockwise. */
struct picture *picture_rotate(const struct picture *picture, uint32_t rotation)
{
	unsigned int width = picture->width, height = picture->height;
	unsigned int degrees = 90 * (ffs(rotation & DRM_MODE_ROTATE_MASK) - 1);
	struct picture *reflected = picture_new(width, height), *turned;

	for (unsigned int y = 0; y < height; y++) {
		for (unsigned int x = 0; x < width; x++) {
			unsigned int from_x = rotation & DRM_MODE_REFLECT_X ? width - 1 - x : x;
			unsigned int from_y = rotation & DRM_MODE_REFLECT_Y ? height - 1 - y : y;

			*picture_at(reflected, x, y) = *picture_at(picture, from_x, from_y);
		}
	}
	turned = picture_turn(reflected, (360 - degrees) % 360);
	free(reflected);
	return turned;
}

void picture_cover(struct picture *picture, int x, int y, const struct picture *part)
{
	for (unsigned int row = 0; row < part->height; row++)
		for (unsigned int column = 0; column < part->width; column++)
			if (x + column < picture->width && y + row < picture->height)
				*picture_at(picture, x + column, y + row) =
					*picture_at(part, column, row);
}

bool stage_shows(struct stage *stage, const struct picture *part, int x, int y)
{
	const struct picture *background = stage->background.picture;
	struct picture *expected = picture_crop(background, picture_rect(background));
	bool shown;

	if (part)
		picture_cover(expected, x, y, part);
	shown = model_shows(expected, stage->mask);
	free(expected);
	return shown;
}
