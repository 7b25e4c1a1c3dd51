/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A KMS client for any driver with one output. Functions that return int give
 * 0 or a negative errno, unless they say otherwise.
 */
#ifndef SELFTEST_KMS_H
#define SELFTEST_KMS_H

#include <xf86drm.h>
#include <xf86drmMode.h>

#include "picture.h"

struct kms {
	int fd;
	uint32_t connector;
	uint32_t crtc;
	uint32_t primary;
	/* The preferred mode, and its size. */
	drmModeModeInfo mode;
	uint32_t mode_blob;
	unsigned int width;
	unsigned int height;
};

/* A mapped dumb buffer with its framebuffer. */
struct kms_buffer {
	uint32_t handle;
	uint32_t fb;
	uint32_t format;
	unsigned int width;
	unsigned int height;
	uint32_t pitch;
	uint64_t size;
	void *map;
};

struct kms_event {
	/* DRM_EVENT_FLIP_COMPLETE or DRM_EVENT_VBLANK */
	uint32_t type;
	uint32_t sequence;
	uint32_t crtc;
	uint64_t time_us;
	uint64_t user_data;
};

/* Returns a file for the driver's card, with no client capabilities set. */
int kms_open_card(const char *driver);

/* Returns a file for the fbdev device that belongs to a card. */
int kms_open_fbdev(int card);

/* The sysfs directory of the device behind a card, to be freed; or NULL. */
char *kms_device_path(int card);

/* Opens the card as an atomic client. The first to do so is the master. */
int kms_open(struct kms *kms, const char *driver);
void kms_close(struct kms *kms);

/* The @index-th plane of a DRM_PLANE_TYPE_*, or 0. */
uint32_t kms_find_plane(const struct kms *kms, uint64_t type, unsigned int index);
bool kms_plane_has_format(const struct kms *kms, uint32_t plane, uint32_t format);

/* Returns the property's ID, or 0 if the object lacks it. @value may be NULL. */
uint32_t kms_property(const struct kms *kms, uint32_t object, const char *name, uint64_t *value);

int kms_buffer_create(const struct kms *kms, struct kms_buffer *buffer, unsigned int width,
		      unsigned int height, uint32_t format);
void kms_buffer_destroy(const struct kms *kms, struct kms_buffer *buffer);
/* @picture has the buffer's size. */
void kms_buffer_draw(struct kms_buffer *buffer, const struct picture *picture);

/*
 * Build a request from drmModeAtomicAlloc(); a later value replaces an earlier
 * one. A property that does not exist ends the program.
 */
void kms_set(const struct kms *kms, drmModeAtomicReq *request, uint32_t object,
	     const char *name, uint64_t value);
/* Shows @source of @fb, unscaled, at @x, @y. An @fb of 0 turns the plane off. */
void kms_set_plane(const struct kms *kms, drmModeAtomicReq *request, uint32_t plane,
		   uint32_t fb, struct rect source, int x, int y);
/* A new request that lights the output, with @fb on the whole primary plane. */
drmModeAtomicReq *kms_request(const struct kms *kms, uint32_t fb);
/* Commits and frees a request. */
int kms_commit(const struct kms *kms, drmModeAtomicReq *request, uint32_t flags);

/* Blocking commits, with a modeset if need be. */
int kms_show(const struct kms *kms, uint32_t fb);
int kms_show_damage(const struct kms *kms, uint32_t fb, const struct rect *clips,
		    unsigned int count);
int kms_commit_property(const struct kms *kms, uint32_t object, const char *name, uint64_t value);

/* Starts a flip, whose event is then for kms_wait_event(). */
int kms_flip(const struct kms *kms, uint32_t fb);
/* -ETIMEDOUT if there is none. @event may be NULL. */
int kms_wait_event(const struct kms *kms, int timeout_ms, struct kms_event *event);

#endif
