// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "kms.h"
#include "pixel.h"

#define MAX_CARDS 64

int kms_open_card(const char *driver)
{
	long wanted = setting("TFT_CARD", -1);

	for (int card = 0; card < MAX_CARDS; card++) {
		drmVersion *version;
		char path[32];
		bool found;
		int fd;

		if (wanted >= 0 && card != wanted)
			continue;
		snprintf(path, sizeof(path), "/dev/dri/card%d", card);
		fd = open(path, O_RDWR | O_CLOEXEC);
		if (fd < 0)
			continue;
		version = drmGetVersion(fd);
		found = version && !strcmp(version->name, driver);
		drmFreeVersion(version);
		if (found)
			return fd;
		close(fd);
	}
	printf("# no card of the driver %s can be opened\n", driver);
	return -ENODEV;
}

char *kms_device_path(int card)
{
	struct stat status;
	char link[64];

	if (fstat(card, &status))
		return NULL;
	snprintf(link, sizeof(link), "/sys/dev/char/%u:%u/device", major(status.st_rdev),
		 minor(status.st_rdev));
	return realpath(link, NULL);
}

int kms_open_fbdev(int card)
{
	char *device = kms_device_path(card);
	char path[PATH_MAX];
	glob_t found = { };
	int fd = -ENODEV;

	snprintf(path, sizeof(path), "%s/graphics/fb*", device ?: "/none");
	if (!glob(path, 0, NULL, &found)) {
		snprintf(path, sizeof(path), "/dev/%s", basename(found.gl_pathv[0]));
		fd = open(path, O_RDWR | O_CLOEXEC);
		if (fd < 0)
			fd = -errno;
	}
	globfree(&found);
	free(device);
	return fd;
}

static int find_output(struct kms *kms)
{
	drmModeRes *resources = drmModeGetResources(kms->fd);

	if (!resources)
		return -errno;
	for (int i = 0; i < resources->count_connectors && !kms->connector; i++) {
		drmModeConnector *connector;

		connector = drmModeGetConnector(kms->fd, resources->connectors[i]);
		if (connector && connector->count_modes) {
			kms->connector = connector->connector_id;
			kms->crtc = resources->crtcs[0];
			/* The kernel sorts the preferred mode first. */
			kms->mode = connector->modes[0];
		}
		drmModeFreeConnector(connector);
	}
	drmModeFreeResources(resources);

	kms->width = kms->mode.hdisplay;
	kms->height = kms->mode.vdisplay;
	kms->primary = kms_find_plane(kms, DRM_PLANE_TYPE_PRIMARY, 0);
	if (!kms->connector || !kms->primary)
		return -ENOENT;
	return drmModeCreatePropertyBlob(kms->fd, &kms->mode, sizeof(kms->mode), &kms->mode_blob);
}

int kms_open(struct kms *kms, const char *driver)
{
	int ret;

	*kms = (struct kms){ .fd = kms_open_card(driver) };
	if (kms->fd < 0)
		return kms->fd;
	ret = drmSetClientCap(kms->fd, DRM_CLIENT_CAP_ATOMIC, 1) ? -errno : find_output(kms);
	if (ret)
		kms_close(kms);
	return ret;
}

void kms_close(struct kms *kms)
{
	if (kms->fd >= 0)
		close(kms->fd);
	kms->fd = -1;
}

uint32_t kms_find_plane(const struct kms *kms, uint64_t type, unsigned int index)
{
	drmModePlaneRes *planes = drmModeGetPlaneResources(kms->fd);
	uint32_t found = 0;
	uint64_t value;

	for (uint32_t i = 0; planes && i < planes->count_planes && !found; i++)
		if (kms_property(kms, planes->planes[i], "type", &value) && value == type &&
		    !index--)
			found = planes->planes[i];
	drmModeFreePlaneResources(planes);
	return found;
}

bool kms_plane_has_format(const struct kms *kms, uint32_t plane, uint32_t format)
{
	drmModePlane *info = drmModeGetPlane(kms->fd, plane);
	bool found = false;

	for (uint32_t i = 0; info && i < info->count_formats; i++)
		found |= info->formats[i] == format;
	drmModeFreePlane(info);
	return found;
}

/* Remembers names, as asking for each again would be most of a test's time. */
static bool property_is(const struct kms *kms, uint32_t id, const char *name)
{
	static struct drm_mode_get_property known[256];
	static uint32_t known_crtc;
	struct drm_mode_get_property *entry = &known[id % 256];

	if (known_crtc != kms->crtc)
		memset(known, 0, sizeof(known));
	known_crtc = kms->crtc;
	if (entry->prop_id != id) {
		*entry = (struct drm_mode_get_property){ .prop_id = id };
		if (drmIoctl(kms->fd, DRM_IOCTL_MODE_GETPROPERTY, entry))
			entry->prop_id = 0;
	}
	return !strcmp(entry->name, name);
}

uint32_t kms_property(const struct kms *kms, uint32_t object, const char *name, uint64_t *value)
{
	drmModeObjectProperties *all;
	uint32_t id = 0;

	all = drmModeObjectGetProperties(kms->fd, object, DRM_MODE_OBJECT_ANY);
	for (uint32_t i = 0; all && i < all->count_props && !id; i++) {
		if (!property_is(kms, all->props[i], name))
			continue;
		id = all->props[i];
		if (value)
			*value = all->prop_values[i];
	}
	drmModeFreeObjectProperties(all);
	return id;
}

static int map_and_add(const struct kms *kms, struct kms_buffer *buffer)
{
	uint32_t handles[4] = { buffer->handle }, pitches[4] = { buffer->pitch }, offsets[4] = { };
	uint64_t offset;
	void *map;
	int ret;

	ret = drmModeMapDumbBuffer(kms->fd, buffer->handle, &offset);
	if (ret)
		return ret;
	map = mmap64(NULL, buffer->size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_POPULATE,
		     kms->fd, offset);
	if (map == MAP_FAILED)
		return -errno;
	buffer->map = map;
	return drmModeAddFB2(kms->fd, buffer->width, buffer->height, buffer->format, handles,
			     pitches, offsets, &buffer->fb, 0);
}

int kms_buffer_create(const struct kms *kms, struct kms_buffer *buffer, unsigned int width,
		      unsigned int height, uint32_t format)
{
	int ret;

	*buffer = (struct kms_buffer){ .width = width, .height = height, .format = format };
	ret = drmModeCreateDumbBuffer(kms->fd, width, height, 8 * pixel_bytes(format), 0,
				      &buffer->handle, &buffer->pitch, &buffer->size);
	if (!ret)
		ret = map_and_add(kms, buffer);
	if (ret)
		kms_buffer_destroy(kms, buffer);
	return ret;
}

void kms_buffer_destroy(const struct kms *kms, struct kms_buffer *buffer)
{
	if (buffer->fb)
		drmModeRmFB(kms->fd, buffer->fb);
	if (buffer->map)
		munmap(buffer->map, buffer->size);
	if (buffer->handle)
		drmModeDestroyDumbBuffer(kms->fd, buffer->handle);
	*buffer = (struct kms_buffer){ };
}

void kms_buffer_draw(struct kms_buffer *buffer, const struct picture *picture)
{
	picture_store(picture, buffer->format, buffer->map, buffer->pitch);
}

void kms_set(const struct kms *kms, drmModeAtomicReq *request, uint32_t object,
	     const char *name, uint64_t value)
{
	uint32_t id = kms_property(kms, object, name, NULL);

	if (!id || drmModeAtomicAddProperty(request, object, id, value) < 0)
		errx(1, "cannot set %s of object %u", name, object);
}

void kms_set_plane(const struct kms *kms, drmModeAtomicReq *request, uint32_t plane,
		   uint32_t fb, struct rect source, int x, int y)
{
	kms_set(kms, request, plane, "FB_ID", fb);
	kms_set(kms, request, plane, "CRTC_ID", fb ? kms->crtc : 0);
	kms_set(kms, request, plane, "SRC_X", (uint64_t)source.x << 16);
	kms_set(kms, request, plane, "SRC_Y", (uint64_t)source.y << 16);
	kms_set(kms, request, plane, "SRC_W", (uint64_t)source.width << 16);
	kms_set(kms, request, plane, "SRC_H", (uint64_t)source.height << 16);
	kms_set(kms, request, plane, "CRTC_X", x);
	kms_set(kms, request, plane, "CRTC_Y", y);
	kms_set(kms, request, plane, "CRTC_W", source.width);
	kms_set(kms, request, plane, "CRTC_H", source.height);
}

drmModeAtomicReq *kms_request(const struct kms *kms, uint32_t fb)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	struct rect screen = { 0, 0, kms->width, kms->height };

	kms_set(kms, request, kms->connector, "CRTC_ID", kms->crtc);
	kms_set(kms, request, kms->crtc, "MODE_ID", kms->mode_blob);
	kms_set(kms, request, kms->crtc, "ACTIVE", 1);
	kms_set_plane(kms, request, kms->primary, fb, screen, 0, 0);
	return request;
}

int kms_commit(const struct kms *kms, drmModeAtomicReq *request, uint32_t flags)
{
	int ret = drmModeAtomicCommit(kms->fd, request, flags, NULL);

	drmModeAtomicFree(request);
	return ret;
}

int kms_show(const struct kms *kms, uint32_t fb)
{
	return kms_commit(kms, kms_request(kms, fb), DRM_MODE_ATOMIC_ALLOW_MODESET);
}

int kms_show_damage(const struct kms *kms, uint32_t fb, const struct rect *clips,
		    unsigned int count)
{
	struct drm_mode_rect corners[count];
	drmModeAtomicReq *request;
	uint32_t blob;
	int ret;

	for (unsigned int i = 0; i < count; i++)
		corners[i] = (struct drm_mode_rect){
			clips[i].x, clips[i].y,
			clips[i].x + clips[i].width, clips[i].y + clips[i].height
		};
	ret = drmModeCreatePropertyBlob(kms->fd, corners, sizeof(corners), &blob);
	if (ret)
		return ret;
	request = kms_request(kms, fb);
	kms_set(kms, request, kms->primary, "FB_DAMAGE_CLIPS", blob);
	ret = kms_commit(kms, request, DRM_MODE_ATOMIC_ALLOW_MODESET);
	drmModeDestroyPropertyBlob(kms->fd, blob);
	return ret;
}

int kms_commit_property(const struct kms *kms, uint32_t object, const char *name, uint64_t value)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	kms_set(kms, request, object, name, value);
	return kms_commit(kms, request, DRM_MODE_ATOMIC_ALLOW_MODESET);
}

int kms_flip(const struct kms *kms, uint32_t fb)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	kms_set(kms, request, kms->primary, "FB_ID", fb);
	return kms_commit(kms, request, DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT);
}

int kms_wait_event(const struct kms *kms, int timeout_ms, struct kms_event *event)
{
	struct pollfd readable = { .fd = kms->fd, .events = POLLIN };
	struct drm_event_vblank raw;
	int ready = poll(&readable, 1, timeout_ms);

	if (ready <= 0)
		return ready ? -errno : -ETIMEDOUT;
	if (read(kms->fd, &raw, sizeof(raw)) != sizeof(raw))
		return -EIO;
	if (event)
		*event = (struct kms_event){
			.type = raw.base.type,
			.sequence = raw.sequence,
			.crtc = raw.crtc_id,
			.time_us = raw.tv_sec * 1000000ULL + raw.tv_usec,
			.user_data = raw.user_data,
		};
	return 0;
}
