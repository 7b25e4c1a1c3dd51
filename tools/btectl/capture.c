// SPDX-License-Identifier: GPL-2.0
/* Puts together what the screen shows, from the framebuffer of each plane. */
#include <errno.h>
#include <fcntl.h>
#include <linux/dma-buf.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "btectl.h"

#define MAX_PLANES 8

struct plane {
	uint32_t fb;
	uint64_t depth;
	uint64_t rotation;
	struct bte_rect source;
	struct bte_rect target;
};

static pixman_format_code_t pixman_format(uint32_t format)
{
	switch (format) {
	case DRM_FORMAT_RGB332:
		return PIXMAN_r3g3b2;
	case DRM_FORMAT_RGB565:
		return PIXMAN_r5g6b5;
	case DRM_FORMAT_RGB888:
		return PIXMAN_r8g8b8;
	case DRM_FORMAT_XRGB8888:
		return PIXMAN_x8r8g8b8;
	case DRM_FORMAT_ARGB8888:
		return PIXMAN_a8r8g8b8;
	default:
		errx(EXIT_FAILURE, "cannot capture a framebuffer of format %.4s", (char *)&format);
	}
}

static uint64_t property(int fd, uint32_t object, const char *name, uint64_t fallback)
{
	drmModeObjectProperties *all = drmModeObjectGetProperties(fd, object, DRM_MODE_OBJECT_ANY);
	uint64_t value = fallback;

	for (uint32_t i = 0; all && i < all->count_props; i++) {
		struct drm_mode_get_property info = { .prop_id = all->props[i] };

		if (!drmIoctl(fd, DRM_IOCTL_MODE_GETPROPERTY, &info) && !strcmp(info.name, name))
			value = all->prop_values[i];
	}
	drmModeFreeObjectProperties(all);
	return value;
}

/* False if the plane shows nothing. */
static bool get_plane(int fd, uint32_t id, struct plane *plane)
{
	uint32_t crtc = property(fd, id, "CRTC_ID", 0);
	uint64_t type = property(fd, id, "type", DRM_PLANE_TYPE_OVERLAY);
	uint64_t usual_depth = type == DRM_PLANE_TYPE_PRIMARY ? 0 :
			       type == DRM_PLANE_TYPE_CURSOR ? MAX_PLANES : 1;

	*plane = (struct plane){
		.fb = property(fd, id, "FB_ID", 0),
		.depth = property(fd, id, "zpos", usual_depth),
		.rotation = property(fd, id, "rotation", DRM_MODE_ROTATE_0),
		.source = {
			property(fd, id, "SRC_X", 0) >> 16, property(fd, id, "SRC_Y", 0) >> 16,
			property(fd, id, "SRC_W", 0) >> 16, property(fd, id, "SRC_H", 0) >> 16,
		},
		.target = {
			property(fd, id, "CRTC_X", 0), property(fd, id, "CRTC_Y", 0),
			property(fd, id, "CRTC_W", 0), property(fd, id, "CRTC_H", 0),
		},
	};
	return plane->fb && property(fd, crtc, "ACTIVE", 0);
}

static int lowest_first(const void *a, const void *b)
{
	const struct plane *first = a, *second = b;

	return (first->depth > second->depth) - (first->depth < second->depth);
}

static unsigned int get_planes(int fd, struct plane *planes)
{
	drmModePlaneRes *all = NULL;
	unsigned int count = 0;

	if (!drmSetClientCap(fd, DRM_CLIENT_CAP_ATOMIC, 1))
		all = drmModeGetPlaneResources(fd);
	if (!all)
		err(EXIT_FAILURE, "cannot list the display's planes");
	for (uint32_t i = 0; i < all->count_planes && count < MAX_PLANES; i++)
		count += get_plane(fd, all->planes[i], &planes[count]);
	drmModeFreePlaneResources(all);
	qsort(planes, count, sizeof(*planes), lowest_first);
	return count;
}

static pixman_image_t *read_surface(struct bte_device *device, const struct plane *plane)
{
	pixman_image_t *image = image_new(PIXMAN_x8r8g8b8, plane->source.width,
					  plane->source.height);
	struct bte_surface *surface = bte_surface_from_fb(device, plane->fb);

	must(!surface);
	must(bte_read(surface, plane->source, DRM_FORMAT_XRGB8888, pixman_image_get_data(image),
		      pixman_image_get_stride(image)));
	must(bte_surface_destroy(surface));
	return image;
}

static void sync_buffer(int buffer, uint64_t step)
{
	struct dma_buf_sync sync = { step | DMA_BUF_SYNC_READ };

	if (drmIoctl(buffer, DMA_BUF_IOCTL_SYNC, &sync))
		err(EXIT_FAILURE, "cannot read the framebuffer");
}

static pixman_image_t *read_buffer(int buffer, const struct drm_mode_fb_cmd2 *fb,
				   struct bte_rect area)
{
	pixman_format_code_t format = pixman_format(fb->pixel_format);
	pixman_image_t *image = image_new(format, area.width, area.height);
	size_t bytes = PIXMAN_FORMAT_BPP(format) / 8;
	size_t size = lseek(buffer, 0, SEEK_END);
	char *map = mmap(NULL, size, PROT_READ, MAP_SHARED, buffer, 0);
	char *to = (char *)pixman_image_get_data(image);

	if (map == MAP_FAILED)
		err(EXIT_FAILURE, "cannot map the framebuffer");
	sync_buffer(buffer, DMA_BUF_SYNC_START);
	for (int y = area.y; y < area.y + area.height; y++, to += pixman_image_get_stride(image))
		memcpy(to, map + fb->offsets[0] + (size_t)y * fb->pitches[0] + area.x * bytes,
		       area.width * bytes);
	sync_buffer(buffer, DMA_BUF_SYNC_END);
	munmap(map, size);
	return image;
}

/* NULL if the framebuffer has been removed since the plane was looked at. */
static pixman_image_t *read_plane(struct bte_device *device, const struct plane *plane)
{
	struct drm_mode_fb_cmd2 fb = { .fb_id = plane->fb };
	int fd = bte_fd(device), buffer;
	pixman_image_t *image;

	if (drmIoctl(fd, DRM_IOCTL_MODE_GETFB2, &fb)) {
		if (errno == ENOENT)
			return NULL;
		err(EXIT_FAILURE, "cannot look up the framebuffer");
	}
	if (!fb.handles[0])
		errx(EXIT_FAILURE, "another program owns the display: %s",
		     "run as root to see its picture");

	/* Everything can be exported but a surface. */
	if (drmPrimeHandleToFD(fd, fb.handles[0], DRM_CLOEXEC, &buffer)) {
		image = read_surface(device, plane);
	} else {
		image = read_buffer(buffer, &fb, plane->source);
		close(buffer);
	}
	drmCloseBufferHandle(fd, fb.handles[0]);
	return image;
}

/* KMS reflects and then turns counter-clockwise; pixman wants the way back. */
static void set_rotation(pixman_image_t *image, const struct plane *plane)
{
	struct pixman_f_transform back;
	pixman_transform_t transform;

	pixman_f_transform_init_translate(&back, -plane->target.width / 2.0,
					  -plane->target.height / 2.0);
	for (uint64_t turn = plane->rotation & DRM_MODE_ROTATE_MASK; turn > 1; turn >>= 1)
		pixman_f_transform_rotate(&back, NULL, 0, 1);
	pixman_f_transform_scale(&back, NULL, plane->rotation & DRM_MODE_REFLECT_X ? -1 : 1,
				 plane->rotation & DRM_MODE_REFLECT_Y ? -1 : 1);
	pixman_f_transform_translate(&back, NULL, plane->source.width / 2.0,
				     plane->source.height / 2.0);
	pixman_transform_from_pixman_f_transform(&transform, &back);
	pixman_image_set_transform(image, &transform);
}

static bool draw_planes(struct bte_device *device, pixman_image_t *screen)
{
	struct plane planes[MAX_PLANES];
	unsigned int count = get_planes(bte_fd(device), planes);

	for (unsigned int i = 0; i < count; i++) {
		pixman_image_t *image = read_plane(device, &planes[i]);
		struct bte_rect to = planes[i].target;

		if (!image)
			return false;
		set_rotation(image, &planes[i]);
		pixman_image_composite32(PIXMAN_OP_OVER, image, NULL, screen, 0, 0, 0, 0, to.x,
					 to.y, to.width, to.height);
		pixman_image_unref(image);
	}
	return true;
}

pixman_image_t *capture_screen(struct bte_device *device)
{
	const struct drm_bte_info *info = bte_info(device);
	int width = info->screen_width, height = info->screen_height;
	/* Going through the chip's format drops the bits that it drops. */
	pixman_image_t *chip = image_new(pixman_format(info->formats[0]), width, height);
	pixman_image_t *screen = image_new(PIXMAN_x8r8g8b8, width, height);

	for (int tries = 10; !draw_planes(device, chip); tries--)
		if (!tries)
			errx(EXIT_FAILURE, "the picture changes too fast to be captured");
	pixman_image_composite32(PIXMAN_OP_SRC, chip, NULL, screen, 0, 0, 0, 0, 0, 0, width,
				 height);
	pixman_image_unref(chip);
	return screen;
}
