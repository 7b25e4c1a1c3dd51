// SPDX-License-Identifier: MIT
/* Makes, frees and shows surfaces. */
#include <stdlib.h>

#include "private.h"

/* Takes over the handle in @model. */
static struct bte_surface *surface_new(const struct bte_surface *model)
{
	struct bte_surface *surface = malloc(sizeof(*surface));

	if (!surface) {
		drmCloseBufferHandle(model->device->fd, model->handle);
		libbte_fail_errno(ENOMEM, "cannot make a surface");
		return NULL;
	}
	*surface = *model;
	LIST_INSERT_HEAD(&surface->device->surfaces, surface, link);
	return surface;
}

static void explain_create(struct bte_device *device, const struct drm_bte_surface_create *args,
			   int error)
{
	const struct drm_bte_info *info = bte_info(device);

	if (error == ENOSPC)
		libbte_fail(error, "no room for a surface of %ux%u: %u bytes of chip RAM are free",
			    args->width, args->height, info->ram_free);
	else if (error == EMFILE)
		libbte_fail(error, "a program can have at most %u surfaces", info->max_surfaces);
	else if (error == EINVAL)
		libbte_fail(error, "a surface of %dx%d is beyond the chip's limit of %ux%u",
			    (int)args->width, (int)args->height, info->max_width, info->max_height);
	else if (error == EOPNOTSUPP)
		libbte_fail(error, "the %s has no surfaces of format %.4s", info->chip,
			    (const char *)&args->format);
	else
		libbte_fail_errno(error, "cannot make a surface");
}

struct bte_surface *bte_surface_create(struct bte_device *device, int width, int height,
				       uint32_t format)
{
	struct drm_bte_surface_create args = {
		.width = (uint32_t)width ?: device->info.screen_width,
		.height = (uint32_t)height ?: device->info.screen_height,
		.format = format ?: device->info.formats[0],
	};

	if (libbte_queued_ioctl(device, DRM_IOCTL_BTE_SURFACE_CREATE, &args)) {
		explain_create(device, &args, errno);
		return NULL;
	}
	return surface_new(&(struct bte_surface) {
		.device = device,
		.handle = args.handle,
		.format = args.format,
		.pitch = args.pitch,
		.width = args.width,
		.height = args.height,
	});
}

struct bte_surface *bte_surface_from_fb(struct bte_device *device, uint32_t fb_id)
{
	struct drm_mode_fb_cmd2 fb = { .fb_id = fb_id };

	if (drmIoctl(device->fd, DRM_IOCTL_MODE_GETFB2, &fb)) {
		libbte_fail_errno(errno, "cannot look up the framebuffer");
		return NULL;
	}
	if (!fb.handles[0]) {
		libbte_fail(EACCES, "only root or the display's owner may open a framebuffer");
		return NULL;
	}
	return surface_new(&(struct bte_surface) {
		.device = device,
		.handle = fb.handles[0],
		.format = fb.pixel_format,
		.pitch = fb.pitches[0],
		.width = fb.width,
		.height = fb.height,
	});
}

int bte_surface_destroy(struct bte_surface *surface)
{
	int ret;

	if (!surface)
		return 0;
	ret = bte_flush(surface->device);
	if (surface->fb)
		drmModeRmFB(surface->device->fd, surface->fb);
	drmCloseBufferHandle(surface->device->fd, surface->handle);
	LIST_REMOVE(surface, link);
	free(surface);
	return ret;
}

struct bte_rect bte_surface_rect(const struct bte_surface *surface)
{
	return (struct bte_rect){ 0, 0, surface->width, surface->height };
}

uint32_t bte_surface_format(const struct bte_surface *surface)
{
	return surface->format;
}

uint32_t bte_surface_handle(const struct bte_surface *surface)
{
	return surface->handle;
}

int libbte_check_rect(const char *what, const struct bte_surface *surface, struct bte_rect rect)
{
	if (rect.x >= 0 && rect.width >= 0 && rect.width <= surface->width - rect.x &&
	    rect.y >= 0 && rect.height >= 0 && rect.height <= surface->height - rect.y)
		return 0;
	return libbte_fail(EINVAL, "%s: %dx%d at %d,%d is not inside the surface of %dx%d", what,
			   rect.width, rect.height, rect.x, rect.y, surface->width,
			   surface->height);
}

int bte_surface_fb(struct bte_surface *surface, uint32_t *fb_id)
{
	struct drm_mode_fb_cmd2 fb = {
		.width = surface->width,
		.height = surface->height,
		.pixel_format = surface->format,
		.handles = { surface->handle },
		.pitches = { surface->pitch },
	};

	if (!surface->fb) {
		if (drmIoctl(surface->device->fd, DRM_IOCTL_MODE_ADDFB2, &fb))
			return libbte_fail_errno(errno, "cannot make a framebuffer of the surface");
		surface->fb = fb.fb_id;
	}
	*fb_id = surface->fb;
	return 0;
}

/* These chips have one CRTC and one connector. */
static int find_output(struct bte_device *device)
{
	drmModeConnector *connector;
	drmModeRes *resources;

	if (device->connector)
		return 0;
	resources = drmModeGetResources(device->fd);
	if (!resources)
		return libbte_fail_errno(errno, "cannot find the panel");
	device->crtc = resources->crtcs[0];
	connector = drmModeGetConnector(device->fd, resources->connectors[0]);
	drmModeFreeResources(resources);

	if (!connector || !connector->count_modes) {
		drmModeFreeConnector(connector);
		return libbte_fail(ENOENT, "the panel has no display mode: see the kernel log");
	}
	device->connector = connector;
	return 0;
}

/* A program that had to wait for the display takes it once it is free. */
static int become_master(struct bte_device *device)
{
	if (drmIsMaster(device->fd) || !drmSetMaster(device->fd))
		return 0;
	return libbte_fail(EACCES, "another program owns the display: stop it first");
}

int bte_show(struct bte_surface *surface, int x, int y)
{
	struct bte_device *device = surface->device;
	const struct drm_bte_info *info = &device->info;
	struct bte_rect view = { x, y, info->screen_width, info->screen_height };
	uint32_t fb;
	int ret;

	if (surface->format != info->formats[0])
		return libbte_fail(EINVAL, "show: the surface's format is not the screen's, %.4s",
				   (const char *)&info->formats[0]);
	ret = libbte_check_rect("show", surface, view) ?: bte_flush(device) ?:
	      become_master(device) ?: find_output(device) ?: bte_surface_fb(surface, &fb);
	if (ret)
		return ret;

	/* With the mode unchanged this is a blocking flip. */
	ret = drmModeSetCrtc(device->fd, device->crtc, fb, x, y, &device->connector->connector_id,
			     1, &device->connector->modes[0]);
	if (ret == -EINVAL && (x | y) % info->scanout_align)
		return libbte_fail(EINVAL, "show: along the panel's rows, %d,%d must be %s %u",
				   x, y, "a multiple of", info->scanout_align);
	return ret ? libbte_fail_errno(-ret, "cannot show the surface") : 0;
}
