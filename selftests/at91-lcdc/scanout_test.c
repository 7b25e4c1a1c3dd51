// SPDX-License-Identifier: GPL-2.0
/* Flips, conversion, the power sequence, and what a commit is refused for, on at91-tft. */
#include "fixture.h"

#define DRM_DEBUG	"/sys/module/drm/parameters/debug"
#define FLIPS		12

FIXTURE(silicon) {
	struct scene scene;
};

/* What is not known about the controller, each set against the model's default. */
FIXTURE_VARIANT(silicon) {
	const char *option;
	uint32_t value;
};

FIXTURE_VARIANT_ADD(silicon, base_needs_update) { "base-needs-update", 1 };
FIXTURE_VARIANT_ADD(silicon, burst_aligned) { "burst-aligned", 1 };
FIXTURE_VARIANT_ADD(silicon, eof_early) { "eof-early", 1 };
FIXTURE_VARIANT_ADD(silicon, no_eof_at_start) { "eof-at-start", 0 };
FIXTURE_VARIANT_ADD(silicon, isr_hides_masked) { "isr-shows-masked", 0 };

FIXTURE_SETUP(silicon)
{
	lcdc_option(variant->option, variant->value);
	ASSERT_TRUE(scene_open(&self->scene, NATIVE));
	ASSERT_EQ(0, kms_commit_property(&self->scene.kms, self->scene.kms.crtc, "ACTIVE", 0));
	ASSERT_EQ(0, kms_show(&self->scene.kms, self->scene.buffers[0].fb));
}

FIXTURE_TEARDOWN(silicon)
{
	kms_close(&self->scene.kms);
	lcdc_option(variant->option, !variant->value);
}

/* Whenever in a frame it is asked for, a flip takes that frame and no more. */
TEST_F(silicon, flips_every_frame)
{
	uint64_t frame_us = model_pin("frame_ns") / 1000, bases[2];
	struct scene *scene = &self->scene;
	struct kms_event last, event;

	bases[0] = model_pin("base1");
	ASSERT_TRUE(scene_flip(scene, 1, &last));
	lcdc_wait_frames(1);
	bases[1] = model_pin("base1");
	ASSERT_NE(bases[0], bases[1]);
	ASSERT_TRUE(scene_flip(scene, 1, &last));

	for (int i = 0; i < FLIPS; i++) {
		usleep(frame_us * (i + 1) / (FLIPS + 2));
		ASSERT_TRUE(scene_flip(scene, i % 2, &event));
		EXPECT_EQ(last.sequence + 1, event.sequence);
		EXPECT_LE(llabs((int64_t)(event.time_us - last.time_us - frame_us)), 10);
		EXPECT_EQ(bases[i % 2], model_pin("base1"));
		last = event;
	}
	lcdc_wait_frames(1);
	EXPECT_TRUE(scene_shows(scene, 1));
}

TEST(native_format_is_not_copied)
{
	struct scene scene;

	ASSERT_TRUE(scene_open(&scene, NATIVE));
	kms_buffer_draw(&scene.buffers[0], scene.pictures[1]);
	EXPECT_TRUE(scene_shows(&scene, 1));
}

TEST(converted_flip_waits_for_the_end_of_the_frame)
{
	struct scene scene;

	ASSERT_TRUE(scene_open(&scene, DRM_FORMAT_XRGB8888));
	ASSERT_EQ(0, kms_flip(&scene.kms, scene.buffers[1].fb));
	usleep(model_pin("frame_ns") / 2000);
	EXPECT_TRUE(scene_shows(&scene, 0));
	ASSERT_EQ(0, kms_wait_event(&scene.kms, 1000, NULL));
	EXPECT_TRUE(scene_shows(&scene, 1));
}

TEST(only_damage_is_converted)
{
	drmModeClip clip = { 11, 20, 60, 31 };
	struct rect area = { 11, 20, 49, 11 };
	struct scene scene;

	ASSERT_TRUE(scene_open(&scene, DRM_FORMAT_XRGB8888));
	/* Brings the second converted buffer up to date. */
	ASSERT_EQ(0, drmModeDirtyFB(scene.kms.fd, scene.buffers[0].fb, &clip, 1));
	kms_buffer_draw(&scene.buffers[0], scene.pictures[1]);
	ASSERT_EQ(0, drmModeDirtyFB(scene.kms.fd, scene.buffers[0].fb, &clip, 1));
	picture_paste(scene.pictures[0], area.x, area.y, picture_crop(scene.pictures[1], area));
	EXPECT_TRUE(scene_shows(&scene, 0));
}

TEST(empty_commit_leaves_the_crtc_alone)
{
	struct drm_mode_atomic nothing = { };
	struct scene scene;
	uint64_t frames;

	ASSERT_TRUE(scene_open(&scene, NATIVE));
	frames = model_pin("frames");
	EXPECT_EQ(0, drmIoctl(scene.kms.fd, DRM_IOCTL_MODE_ATOMIC, &nothing));
	EXPECT_EQ(frames, model_pin("frames"));
}

TEST(panel_has_power_only_inside_the_guard_times)
{
	uint64_t bare = model_pin("bare_power_ns");
	struct scene scene;
	struct kms *kms = &scene.kms;

	ASSERT_TRUE(scene_open(&scene, NATIVE));
	for (int on = 0; on < 2; on++) {
		drmModeAtomicReq *request = drmModeAtomicAlloc();

		kms_set(kms, request, kms->crtc, "ACTIVE", on);
		ASSERT_EQ(0, kms_commit(kms, request, DRM_MODE_ATOMIC_ALLOW_MODESET |
					DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT));
		usleep(5000);
		EXPECT_TRUE(model_pin("signals"));
		EXPECT_FALSE(model_pin("panel_power") || model_pin("backlight"));
		ASSERT_EQ(0, kms_wait_event(kms, 1000, NULL));
		EXPECT_EQ(on, model_pin("signals"));
		EXPECT_EQ(on, model_pin("panel_power"));
	}
	EXPECT_EQ(bare, model_pin("bare_power_ns"));
}

/* The commit fails, says why, and leaves the picture. */
static bool refused(struct scene *scene, drmModeAtomicReq *request, const char *reason)
{
	int ret;

	write_file(DRM_DEBUG, "4");
	ret = kms_commit(&scene->kms, request, DRM_MODE_ATOMIC_ALLOW_MODESET);
	write_file(DRM_DEBUG, "0");
	return ret == -EINVAL && log_count(scene->log, reason) && scene_shows(scene, 0);
}

static bool mode_refused(struct scene *scene, drmModeModeInfo mode, const char *reason)
{
	drmModeAtomicReq *request = kms_request(&scene->kms, scene->buffers[0].fb);
	uint32_t blob = 0;

	drmModeCreatePropertyBlob(scene->kms.fd, &mode, sizeof(mode), &blob);
	kms_set(&scene->kms, request, scene->kms.crtc, "MODE_ID", blob);
	return refused(scene, request, reason);
}

TEST(impossible_modes_are_refused)
{
	drmModeModeInfo mode;
	struct scene scene;

	ASSERT_TRUE(scene_open(&scene, NATIVE));
	mode = scene.kms.mode;
	mode.clock = 70000;
	EXPECT_TRUE(mode_refused(&scene, mode, "no divisor of the core clock"));
	mode.clock = 500;
	EXPECT_TRUE(mode_refused(&scene, mode, "below 10 Hz"));

	mode = scene.kms.mode;
	mode.flags |= DRM_MODE_FLAG_INTERLACE;
	EXPECT_TRUE(mode_refused(&scene, mode, "no interlacing"));

	mode = scene.kms.mode;
	mode.htotal = mode.hsync_end + 257;
	EXPECT_TRUE(mode_refused(&scene, mode, "horizontal porch is above"));
	mode.htotal = mode.hsync_end;
	EXPECT_TRUE(mode_refused(&scene, mode, "porch is empty"));

	mode = scene.kms.mode;
	mode.vtotal = mode.vsync_end + 256;
	EXPECT_TRUE(mode_refused(&scene, mode, "vertical porch is above"));
	mode.vdisplay = 2049;
	mode.vsync_start = 2050;
	mode.vsync_end = 2051;
	mode.vtotal = 2052;
	EXPECT_TRUE(mode_refused(&scene, mode, "above 2048 x 2048"));
}

TEST(impossible_buffers_are_refused)
{
	uint32_t handles[4] = { }, pitches[4] = { }, offsets[4] = { 4 }, fb;
	struct scene scene;
	struct kms *kms = &scene.kms;
	struct kms_buffer wide;

	ASSERT_TRUE(scene_open(&scene, NATIVE));
	ASSERT_EQ(0, kms_buffer_create(kms, &wide, kms->width + 16, kms->height, NATIVE));
	EXPECT_TRUE(refused(&scene, kms_request(kms, wide.fb), "lines must be contiguous"));

	handles[0] = wide.handle;
	pitches[0] = scene.buffers[0].pitch;
	ASSERT_EQ(0, drmModeAddFB2(kms->fd, kms->width, kms->height, NATIVE, handles, pitches,
				   offsets, &fb, 0));
	EXPECT_TRUE(refused(&scene, kms_request(kms, fb), "multiple of 32 bytes"));
	EXPECT_EQ(-EINVAL, drmModeAddFB2(kms->fd, kms->width, kms->height, DRM_FORMAT_RGB565,
					 handles, pitches, offsets, &fb, 0));
	EXPECT_TRUE(refused(&scene, kms_request(kms, 0), "without a picture"));
}

TEST_HARNESS_MAIN
