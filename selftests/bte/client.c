// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <errno.h>
#include <linux/sync_file.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "../lib/model.h"
#include "../lib/pixel.h"
#include "client.h"

#define FENCE_PATIENCE_MS	3600000
#define SMALL_SIDE		48
#define UNTOUCHED		0xa5

int client_ioctl(const struct client *client, unsigned long request, void *args)
{
	return drmIoctl(client->kms.fd, request, args) ? -errno : 0;
}

int client_open(struct client *client)
{
	int ret = kms_open(&client->kms, "bte") ?:
		  client_ioctl(client, DRM_IOCTL_BTE_GET_INFO, &client->info);

	if (ret)
		return ret;
	client->format = client->info.formats[0];
	client->mask = pixel_mask(client->format);
	return 0;
}

void client_close(struct client *client)
{
	kms_close(&client->kms);
}

bool client_can_read(const struct client *client)
{
	return client->info.features & DRM_BTE_FEATURE_READ;
}

bool client_can_see(const struct client *client)
{
	return client_can_read(client) || model_present();
}

uint32_t client_ram_free(const struct client *client)
{
	struct drm_bte_info info;

	if (client_ioctl(client, DRM_IOCTL_BTE_GET_INFO, &info))
		err(1, "GET_INFO");
	return info.ram_free;
}

int surface_create(const struct client *client, struct surface *surface, unsigned int width,
		   unsigned int height, uint32_t format)
{
	struct drm_bte_surface_create args = { .width = width, .height = height, .format = format };
	int ret = client_ioctl(client, DRM_IOCTL_BTE_SURFACE_CREATE, &args);

	*surface = (struct surface){ .handle = args.handle, .format = format, .pitch = args.pitch };
	if (!ret)
		surface->expected = picture_new(width, height);
	return ret;
}

int surface_create_screen(const struct client *client, struct surface *surface)
{
	return surface_create(client, surface, client->info.screen_width,
			      client->info.screen_height, client->format);
}

int surface_create_cheapest(const struct client *client, struct surface *surface)
{
	int ret = -ENOSPC;

	if (client_can_read(client))
		ret = surface_create(client, surface, SMALL_SIDE, SMALL_SIDE, client->format);
	return ret == -ENOSPC ? surface_create_screen(client, surface) : ret;
}

void surface_destroy(const struct client *client, struct surface *surface)
{
	if (surface->fb)
		drmModeRmFB(client->kms.fd, surface->fb);
	drmCloseBufferHandle(client->kms.fd, surface->handle);
	free(surface->expected);
	*surface = (struct surface){ };
}

int surface_try_read(const struct client *client, const struct surface *surface)
{
	uint32_t pixel;
	struct drm_bte_read args = {
		.handle = surface->handle,
		.width = 1,
		.height = 1,
		.data = (uintptr_t)&pixel,
		.pitch = sizeof(pixel),
	};

	return client_ioctl(client, DRM_IOCTL_BTE_READ, &args);
}

int surface_add_fb(const struct client *client, struct surface *surface)
{
	uint32_t handles[4] = { surface->handle }, pitches[4] = { surface->pitch };
	uint32_t offsets[4] = { };

	if (surface->fb)
		return 0;
	return drmModeAddFB2(client->kms.fd, surface->expected->width, surface->expected->height,
			     surface->format, handles, pitches, offsets, &surface->fb, 0);
}

int surface_show(const struct client *client, struct surface *surface)
{
	return surface_add_fb(client, surface) ?: kms_show(&client->kms, surface->fb);
}

static bool padding_untouched(const uint8_t *data, size_t pitch, unsigned int rows)
{
	for (unsigned int row = 1; row <= rows; row++) {
		if (data[row * pitch - 1] != UNTOUCHED) {
			printf("# READ wrote past the end of row %u\n", row - 1);
			return false;
		}
	}
	return true;
}

bool surface_reads_right(const struct client *client, const struct surface *surface,
			 struct rect area)
{
	struct picture *expected = picture_crop(surface->expected, area);
	struct picture *got = picture_new(area.width, area.height);
	size_t pitch = area.width * pixel_bytes(surface->format) + 1;
	uint8_t *data = memset(malloc(pitch * area.height), UNTOUCHED, pitch * area.height);
	unsigned int band = client->info.max_bytes / pitch;
	bool right;
	int ret = 0;

	for (unsigned int top = 0; top < area.height && !ret; top += band) {
		struct drm_bte_read args = {
			.handle = surface->handle,
			.x = area.x,
			.y = area.y + top,
			.width = area.width,
			.height = band < area.height - top ? band : area.height - top,
			.data = (uintptr_t)(data + top * pitch),
			.pitch = pitch,
		};

		ret = client_ioctl(client, DRM_IOCTL_BTE_READ, &args);
	}
	picture_load(got, surface->format, data, pitch);
	right = !ret && padding_untouched(data, pitch, area.height) &&
		picture_check(got, expected, pixel_mask(surface->format));
	if (!right)
		printf("# in a READ of %ux%u at %u,%u: %s\n", area.width, area.height, area.x,
		       area.y, ret ? strerror(-ret) : "wrong data");
	free(data);
	free(got);
	free(expected);
	return right;
}

bool surface_is_right(const struct client *client, struct surface *surface, struct rect area)
{
	bool like_screen = surface->format == client->format &&
			   surface->expected->width == client->info.screen_width &&
			   surface->expected->height == client->info.screen_height;

	if (!like_screen)
		return surface_reads_right(client, surface, area);
	if (!model_present())
		return surface_reads_right(client, surface, picture_rect(surface->expected));
	if (surface_show(client, surface)) {
		printf("# cannot show the surface: %m\n");
		return false;
	}
	return model_shows(surface->expected, client->mask) &&
	       (!client_can_read(client) || surface_reads_right(client, surface, area));
}

static struct drm_bte_op op_on(uint32_t type, const struct surface *dst, struct rect rect)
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

struct drm_bte_op op_fill(struct surface *dst, struct rect rect, uint32_t color)
{
	struct drm_bte_op op = op_on(DRM_BTE_OP_FILL, dst, rect);

	op.color = color;
	picture_fill(dst->expected, rect, color);
	return op;
}

/* Bits do not mix, so it makes no difference that these are not yet truncated. */
static uint32_t combine(unsigned int rop, uint32_t src, uint32_t dst)
{
	return ((rop & 1 ? ~src & ~dst : 0) | (rop & 2 ? ~src & dst : 0) |
		(rop & 4 ? src & ~dst : 0) | (rop & 8 ? src & dst : 0)) & 0xffffff;
}

struct drm_bte_op op_copy(struct surface *dst, unsigned int x, unsigned int y,
			  const struct surface *src, struct rect rect, unsigned int rop)
{
	struct rect target = { x, y, rect.width, rect.height };
	struct drm_bte_op op = op_on(DRM_BTE_OP_COPY, dst, target);
	struct picture *source = picture_crop(src->expected, rect);
	struct picture *result = picture_crop(dst->expected, target);

	op.src = src->handle;
	op.src_x = rect.x;
	op.src_y = rect.y;
	op.rop = rop;
	for (size_t i = 0; i < (size_t)rect.width * rect.height; i++)
		result->pixels[i] = combine(rop, source->pixels[i], result->pixels[i]);
	picture_paste(dst->expected, x, y, result);
	free(source);
	free(result);
	return op;
}

struct drm_bte_op op_upload_noise(struct surface *dst, struct rect rect, unsigned int padding,
				  struct rng *rng)
{
	struct drm_bte_op op = op_on(DRM_BTE_OP_UPLOAD, dst, rect);
	struct picture *noise = picture_new(rect.width, rect.height);
	void *data;

	op.pitch = rect.width * pixel_bytes(dst->format) + padding;
	data = calloc(1, op.pitch * rect.height - padding);
	op.data = (uintptr_t)data;
	picture_noise(noise, picture_rect(noise), rng);
	picture_store(noise, dst->format, data, op.pitch);
	picture_paste(dst->expected, rect.x, rect.y, noise);
	free(noise);
	return op;
}

void op_free(struct drm_bte_op *op)
{
	free((void *)(uintptr_t)op->data);
}

struct drm_bte_submit submit_args(const struct drm_bte_op *ops, unsigned int count)
{
	return (struct drm_bte_submit){
		.ops = (uintptr_t)ops,
		.op_count = count,
		.op_stride = sizeof(*ops),
		.flags = DRM_BTE_SUBMIT_FENCE_OUT,
	};
}

int fence_finish(int fence)
{
	struct pollfd signalled = { .fd = fence, .events = POLLIN };
	struct sync_file_info info = { };

	if (poll(&signalled, 1, FENCE_PATIENCE_MS) != 1 ||
	    drmIoctl(fence, SYNC_IOC_FILE_INFO, &info) || !info.status)
		errx(1, "a fence never signals");
	close(fence);
	return info.status < 0 ? info.status : 0;
}

int client_draw(const struct client *client, const struct drm_bte_op *ops, unsigned int count)
{
	struct drm_bte_submit args = submit_args(ops, count);
	int ret = client_ioctl(client, DRM_IOCTL_BTE_SUBMIT, &args);

	if (ret)
		printf("# SUBMIT: %s, refusal %u of op %d\n", strerror(-ret), args.refusal,
		       (int)args.refused_op);
	return ret ?: fence_finish(args.fence_fd);
}

int client_draw_one(const struct client *client, struct drm_bte_op op)
{
	int ret = client_draw(client, &op, 1);

	op_free(&op);
	return ret;
}
