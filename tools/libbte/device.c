// SPDX-License-Identifier: MIT
/* Finds, opens and closes a display. */
#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "private.h"

#define DRIVER_NAME "bte"

static int check_driver(int fd, const char *name)
{
	drmVersion *version = drmGetVersion(fd);
	int ret = 0;

	if (!version)
		return libbte_fail(ENOTTY, "%s is not a DRM device", name);
	if (strcmp(version->name, DRIVER_NAME))
		ret = libbte_fail(ENOTTY, "%s belongs to the driver %s, not to " DRIVER_NAME,
				  name, version->name);
	drmFreeVersion(version);
	return ret;
}

static int open_card(const char *path)
{
	int fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);
	int ret;

	if (fd < 0 && errno == EACCES)
		return libbte_fail(EACCES, "no permission to open %s: %s", path,
				   "join the group 'video', or run as root");
	if (fd < 0)
		return libbte_fail_errno(errno, path);
	ret = check_driver(fd, path);
	if (ret) {
		close(fd);
		return ret;
	}
	return fd;
}

static int open_first_card(void)
{
	bool denied = false;
	glob_t cards = { };
	int fd = -ENODEV;

	glob(DRM_DIR_NAME "/card*", 0, NULL, &cards);
	for (size_t i = 0; i < cards.gl_pathc && fd < 0; i++) {
		fd = open_card(cards.gl_pathv[i]);
		denied |= fd == -EACCES;
	}
	globfree(&cards);

	if (fd >= 0)
		return fd;
	if (denied)
		return libbte_fail(EACCES, "no permission to open " DRM_DIR_NAME "/card*: %s",
				   "join the group 'video', or run as root");
	return libbte_fail(ENODEV, "no display of the " DRIVER_NAME " driver: %s",
			   "check the device tree, and see what 'dmesg' says of lt7381 or ra8875");
}

static int get_info(struct bte_device *device)
{
	if (!drmIoctl(device->fd, DRM_IOCTL_BTE_GET_INFO, &device->info))
		return 0;
	if (errno == EINVAL || errno == ENOTTY)
		return libbte_fail(EOPNOTSUPP, "the driver was built without its drawing ioctls");
	return libbte_fail_errno(errno, "cannot query the chip");
}

/* Takes over @fd, which may be the negative errno of a failure to get one. */
static struct bte_device *device_new(int fd)
{
	struct bte_device *device;
	int ret;

	if (fd < 0) {
		errno = -fd;
		return NULL;
	}
	device = calloc(1, sizeof(*device));
	if (!device) {
		close(fd);
		libbte_fail_errno(ENOMEM, "cannot open the display");
		return NULL;
	}
	device->fd = fd;
	ret = get_info(device) ?: libbte_batch_init(device);
	if (ret) {
		bte_close(device);
		errno = -ret;
		return NULL;
	}
	return device;
}

struct bte_device *bte_open(const char *path)
{
	return device_new(path ? open_card(path) : open_first_card());
}

struct bte_device *bte_open_fd(int fd)
{
	if (check_driver(fd, "the file"))
		return NULL;
	fd = fcntl(fd, F_DUPFD_CLOEXEC, 0);
	return device_new(fd < 0 ? libbte_fail_errno(errno, "cannot duplicate the file") : fd);
}

void bte_close(struct bte_device *device)
{
	if (!device)
		return;
	libbte_batch_release(device);
	while (!LIST_EMPTY(&device->surfaces))
		bte_surface_destroy(LIST_FIRST(&device->surfaces));
	drmModeFreeConnector(device->connector);
	close(device->fd);
	free(device);
}

int bte_fd(const struct bte_device *device)
{
	return device->fd;
}

const struct drm_bte_info *bte_info(struct bte_device *device)
{
	struct drm_bte_info now;

	/* A display that has gone keeps its last answer. */
	if (!drmIoctl(device->fd, DRM_IOCTL_BTE_GET_INFO, &now))
		device->info = now;
	return &device->info;
}
