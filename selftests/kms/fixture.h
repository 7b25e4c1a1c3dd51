/* SPDX-License-Identifier: GPL-2.0 */
/* What the conformance tests start from: the master, showing one of two buffers. */
#ifndef SELFTEST_KMS_FIXTURE_H
#define SELFTEST_KMS_FIXTURE_H

#include "../lib/selftest.h"

/* Some drivers have no XRGB8888 on some panels. */
static inline uint32_t usual_format(const struct kms *kms)
{
	drmModePlane *plane = drmModeGetPlane(kms->fd, kms->primary);
	uint32_t format = 0;

	for (uint32_t i = 0; i < plane->count_formats; i++)
		if (plane->formats[i] == DRM_FORMAT_XRGB8888 ||
		    (!format && pixel_format_known(plane->formats[i])))
			format = plane->formats[i];
	drmModeFreePlane(plane);
	return format;
}

static inline uint64_t value_of(const struct kms *kms, uint32_t object, const char *name)
{
	uint64_t value = UINT64_MAX;

	kms_property(kms, object, name, &value);
	return value;
}

static inline int errno_of(int fd, unsigned long request, void *args)
{
	return drmIoctl(fd, request, args) ? errno : 0;
}

FIXTURE(lit) {
	struct kms kms;
	struct kms_buffer front, back;
};

FIXTURE_SETUP(lit)
{
	struct kms *kms = &self->kms;
	uint32_t format;

	ASSERT_EQ(0, kms_open(kms, driver_name()));
	format = usual_format(kms);
	ASSERT_EQ(0, kms_buffer_create(kms, &self->front, kms->width, kms->height, format));
	ASSERT_EQ(0, kms_buffer_create(kms, &self->back, kms->width, kms->height, format));
	ASSERT_EQ(0, kms_show(kms, self->front.fb));
}

FIXTURE_TEARDOWN(lit)
{
	kms_close(&self->kms);
}

#endif
