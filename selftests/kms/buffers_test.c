// SPDX-License-Identifier: GPL-2.0
/* Dumb buffers and framebuffers. */
#include <fcntl.h>
#include <sys/mman.h>

#include "fixture.h"

static int create_dumb(int fd, uint32_t width, uint32_t height, uint32_t bpp)
{
	struct drm_mode_create_dumb args = { .width = width, .height = height, .bpp = bpp };

	return errno_of(fd, DRM_IOCTL_MODE_CREATE_DUMB, &args);
}

static bool all_bytes_are(const uint8_t *data, size_t size, uint8_t value)
{
	return data[0] == value && !memcmp(data, data + 1, size - 1);
}

TEST_F(lit, dumb_buffers_of_impossible_sizes_are_refused)
{
	int fd = self->kms.fd;
	uint64_t value;

	ASSERT_EQ(0, drmGetCap(fd, DRM_CAP_DUMB_BUFFER, &value));
	EXPECT_EQ(1, value);
	EXPECT_EQ(0, create_dumb(fd, 1, 1, 32));
	EXPECT_EQ(EINVAL, create_dumb(fd, 0, 1, 32));
	EXPECT_EQ(EINVAL, create_dumb(fd, 1, 0, 32));
	EXPECT_EQ(EINVAL, create_dumb(fd, 1, 1, 0));
	EXPECT_EQ(EINVAL, create_dumb(fd, 1, 1, UINT32_MAX));
	EXPECT_EQ(EINVAL, create_dumb(fd, 1 << 30, 1, 32));
	EXPECT_EQ(EINVAL, create_dumb(fd, 1 << 15, 1 << 15, 32));
}

TEST_F(lit, a_dumb_buffer_starts_clear_and_has_room_for_its_rows)
{
	struct kms_buffer buffer;

	for (unsigned int width = 61; width < 66; width++) {
		ASSERT_EQ(0, kms_buffer_create(&self->kms, &buffer, width, 33, self->front.format));
		EXPECT_GE(buffer.pitch, width * pixel_bytes(buffer.format));
		EXPECT_GE(buffer.size, 33 * buffer.pitch);
		EXPECT_TRUE(all_bytes_are(buffer.map, buffer.size, 0));
		memset(buffer.map, 0xff, buffer.size);
		kms_buffer_destroy(&self->kms, &buffer);
	}
}

TEST_F(lit, a_mapping_is_shared_bounded_and_outlives_its_handle)
{
	struct kms_buffer *buffer = &self->back;
	int fd = self->kms.fd, other = kms_open_card(driver_name());
	size_t too_long = buffer->size + 2 * getpagesize();
	uint64_t offset;
	void *map;

	EXPECT_EQ(-ENOENT, drmModeMapDumbBuffer(other, buffer->handle, &offset));
	ASSERT_EQ(0, drmModeMapDumbBuffer(fd, buffer->handle, &offset));
	EXPECT_EQ(MAP_FAILED, mmap64(NULL, buffer->size, PROT_READ, MAP_SHARED, other, offset));
	EXPECT_EQ(MAP_FAILED, mmap64(NULL, too_long, PROT_READ, MAP_SHARED, fd, offset));
	map = mmap64(NULL, buffer->size, PROT_READ, MAP_SHARED, fd, offset);
	ASSERT_NE(MAP_FAILED, map);

	memset(buffer->map, 0x5a, buffer->pitch);
	ASSERT_EQ(0, drmModeRmFB(fd, buffer->fb));
	ASSERT_EQ(0, drmModeDestroyDumbBuffer(fd, buffer->handle));
	EXPECT_EQ(-EINVAL, drmModeDestroyDumbBuffer(fd, buffer->handle));
	EXPECT_EQ(-ENOENT, drmModeMapDumbBuffer(fd, buffer->handle, &offset));
	EXPECT_TRUE(all_bytes_are(map, buffer->pitch, 0x5a));
}

TEST_F(lit, an_exported_buffer_comes_back_as_itself)
{
	struct kms_buffer *buffer = &self->back;
	uint32_t handle;
	int exported;
	void *map;

	ASSERT_EQ(0, drmPrimeHandleToFD(self->kms.fd, buffer->handle, DRM_RDWR, &exported));
	ASSERT_EQ(0, drmPrimeFDToHandle(self->kms.fd, exported, &handle));
	EXPECT_EQ(buffer->handle, handle);
	map = mmap(NULL, buffer->size, PROT_READ, MAP_SHARED, exported, 0);
	ASSERT_NE(MAP_FAILED, map);
	memset(buffer->map, 0x5a, buffer->pitch);
	EXPECT_TRUE(all_bytes_are(map, buffer->pitch, 0x5a));
}

static int add_fb_with(int fd, struct drm_mode_fb_cmd2 *fb, uint32_t *field, uint32_t value)
{
	uint32_t good = *field;
	int error;

	*field = value;
	error = errno_of(fd, DRM_IOCTL_MODE_ADDFB2, fb);
	*field = good;
	return error;
}

TEST_F(lit, bad_framebuffers_are_refused)
{
	const struct kms_buffer *buffer = &self->back;
	drmModeRes *limits = drmModeGetResources(self->kms.fd);
	uint32_t row = buffer->width * pixel_bytes(buffer->format);
	struct drm_mode_fb_cmd2 fb = {
		.width = buffer->width,
		.height = buffer->height,
		.pixel_format = buffer->format,
		.handles = { buffer->handle },
		.pitches = { buffer->pitch },
	};
	int fd = self->kms.fd;

	EXPECT_EQ(0, add_fb_with(fd, &fb, &fb.flags, 0));
	EXPECT_EQ(EINVAL, add_fb_with(fd, &fb, &fb.flags, 1u << 31));
	EXPECT_EQ(EINVAL, add_fb_with(fd, &fb, &fb.width, 0));
	EXPECT_EQ(EINVAL, add_fb_with(fd, &fb, &fb.height, 0));
	EXPECT_EQ(EINVAL, add_fb_with(fd, &fb, &fb.width, limits->max_width + 1));
	EXPECT_EQ(EINVAL, add_fb_with(fd, &fb, &fb.height, limits->max_height + 1));
	EXPECT_EQ(EINVAL, add_fb_with(fd, &fb, &fb.height, buffer->size / buffer->pitch + 2));
	EXPECT_EQ(EINVAL, add_fb_with(fd, &fb, &fb.pixel_format, 0));
	EXPECT_EQ(EINVAL, add_fb_with(fd, &fb, &fb.pixel_format, DRM_FORMAT_YVYU));
	EXPECT_EQ(EINVAL, add_fb_with(fd, &fb, &fb.handles[0], 0));
	EXPECT_EQ(ENOENT, add_fb_with(fd, &fb, &fb.handles[0], 1000));
	EXPECT_EQ(EINVAL, add_fb_with(fd, &fb, &fb.pitches[0], 0));
	EXPECT_EQ(EINVAL, add_fb_with(fd, &fb, &fb.pitches[0], row - 1));
	EXPECT_EQ(EINVAL, add_fb_with(fd, &fb, &fb.pitches[0], 2 * buffer->pitch));
	EXPECT_EQ(ERANGE, add_fb_with(fd, &fb, &fb.pitches[0], 1u << 31));
	EXPECT_EQ(EINVAL, add_fb_with(fd, &fb, &fb.offsets[0], buffer->size - row));
	EXPECT_EQ(ERANGE, add_fb_with(fd, &fb, &fb.offsets[0], UINT32_MAX - 3));

	fb.modifier[0] = I915_FORMAT_MOD_X_TILED;
	EXPECT_EQ(EINVAL, add_fb_with(fd, &fb, &fb.flags, 0));
	EXPECT_EQ(EINVAL, add_fb_with(fd, &fb, &fb.flags, DRM_MODE_FB_MODIFIERS));
}

TEST_F(lit, the_legacy_call_names_a_format_by_its_depth)
{
	const struct kms_buffer *buffer = &self->back;
	struct drm_mode_fb_cmd fb = {
		.width = buffer->width,
		.height = buffer->height,
		.pitch = buffer->pitch,
		.bpp = 32,
		.depth = 24,
		.handle = buffer->handle,
	};
	struct drm_mode_fb_cmd2 made = { };
	int fd = self->kms.fd;

	if (buffer->format != DRM_FORMAT_XRGB8888)
		SKIP(return, "the driver has no XRGB8888 on this panel");
	ASSERT_EQ(0, errno_of(fd, DRM_IOCTL_MODE_ADDFB, &fb));
	made.fb_id = fb.fb_id;
	ASSERT_EQ(0, errno_of(fd, DRM_IOCTL_MODE_GETFB2, &made));
	EXPECT_EQ(DRM_FORMAT_XRGB8888, made.pixel_format);
	EXPECT_EQ(0, kms_show(&self->kms, fb.fb_id));

	fb.depth = 25;
	EXPECT_EQ(EINVAL, errno_of(fd, DRM_IOCTL_MODE_ADDFB, &fb));
}

TEST_F(lit, any_framebuffer_may_be_called_dirty)
{
	drmModeClip clip = { 1, 1, 9, 9 };
	int fd = self->kms.fd;

	if (!kms_property(&self->kms, self->kms.primary, "FB_DAMAGE_CLIPS", NULL))
		SKIP(return, "the driver needs no notice of changes");
	EXPECT_EQ(0, drmModeDirtyFB(fd, self->front.fb, &clip, 1));
	EXPECT_EQ(0, drmModeDirtyFB(fd, self->front.fb, NULL, 0));
	EXPECT_EQ(0, drmModeDirtyFB(fd, self->back.fb, &clip, 1));
	EXPECT_EQ(self->front.fb, value_of(&self->kms, self->kms.primary, "FB_ID"));
	EXPECT_EQ(-EINVAL, drmModeDirtyFB(fd, self->front.fb, NULL, 1));
	EXPECT_EQ(-ENOENT, drmModeDirtyFB(fd, 0, &clip, 1));
}

TEST_F(lit, every_listed_format_can_be_shown)
{
	struct kms *kms = &self->kms;
	drmModePlane *plane = drmModeGetPlane(kms->fd, kms->primary);
	struct kms_buffer buffer;

	for (uint32_t i = 0; i < plane->count_formats; i++) {
		if (!pixel_format_known(plane->formats[i]))
			continue;
		ASSERT_EQ(0, kms_buffer_create(kms, &buffer, kms->width, kms->height,
					       plane->formats[i]));
		EXPECT_EQ(0, kms_show(kms, buffer.fb))
			TH_LOG("in %.4s", (char *)&plane->formats[i]);
	}
}

TEST_F(lit, a_framebuffer_outlives_its_handle)
{
	struct kms *kms = &self->kms;
	drmModeFB2 *fb;

	ASSERT_EQ(0, munmap(self->back.map, self->back.size));
	ASSERT_EQ(0, drmModeDestroyDumbBuffer(kms->fd, self->back.handle));
	EXPECT_EQ(0, kms_show(kms, self->back.fb));
	fb = drmModeGetFB2(kms->fd, self->back.fb);
	ASSERT_NE(NULL, fb);
	EXPECT_EQ(self->back.format, fb->pixel_format);
	EXPECT_EQ(self->back.pitch, fb->pitches[0]);
}

TEST_F(lit, removing_a_framebuffer_in_use_turns_its_plane_off)
{
	struct kms *kms = &self->kms;
	uint32_t removed = self->front.fb;

	kms_buffer_destroy(kms, &self->front);
	EXPECT_EQ(0, value_of(kms, kms->primary, "FB_ID"));
	EXPECT_EQ(0, value_of(kms, kms->primary, "CRTC_ID"));
	EXPECT_EQ(-ENOENT, drmModeRmFB(kms->fd, removed));
	EXPECT_EQ(-EINVAL, kms_show(kms, removed));
	EXPECT_EQ(0, kms_show(kms, self->back.fb));
}

TEST_F(lit, removing_both_framebuffers_during_a_flip)
{
	ASSERT_EQ(0, kms_flip(&self->kms, self->back.fb));
	kms_buffer_destroy(&self->kms, &self->back);
	kms_buffer_destroy(&self->kms, &self->front);
	EXPECT_EQ(0, kms_wait_event(&self->kms, 2000, NULL));
	EXPECT_EQ(0, value_of(&self->kms, self->kms.primary, "FB_ID"));
}

TEST_HARNESS_MAIN
