// SPDX-License-Identifier: GPL-2.0
/* Errors of the controller and of its interrupt line, on at91-tft. */
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "fixture.h"

/* Longer than the kernel's window for limiting messages. */
#define LOG_WINDOW_S	6
#define LOG_BURST	10
#define RESTART_FRAMES	5
/* How exact the time of a flip is, with the interrupt and without. */
#define EXACT_US	10
#define POLLED_US	5000

static bool vblank_comes(const struct scene *scene)
{
	drmVBlank wait = { .request = { DRM_VBLANK_RELATIVE | DRM_VBLANK_EVENT, 1 } };

	return !drmWaitVBlank(scene->kms.fd, &wait) && !kms_wait_event(&scene->kms, 500, NULL);
}

/* Each flip takes one frame, give or take @slack_us, and shows its buffer. */
static bool flips_keep_pace(struct scene *scene, int64_t slack_us)
{
	int64_t frame_us = model_pin("frame_ns") / 1000;
	struct kms_event last, event;

	if (!scene_flip(scene, 0, &last))
		return false;
	for (int i = 1; i <= 4; i++, last = event)
		if (!scene_flip(scene, i % 2, &event) || !scene_shows(scene, i % 2) ||
		    llabs((int64_t)(event.time_us - last.time_us) - frame_us) > slack_us)
			return false;
	return true;
}

static int set_active(struct scene *scene, bool active)
{
	return kms_commit_property(&scene->kms, scene->kms.crtc, "ACTIVE", active);
}

FIXTURE(lit) {
	struct scene scene;
	uint64_t starts;
};

FIXTURE_SETUP(lit)
{
	ASSERT_TRUE(scene_open(&self->scene, NATIVE));
	sleep(LOG_WINDOW_S);
	self->starts = model_pin("starts");
}

FIXTURE_TEARDOWN(lit)
{
	lcdc_option("irq-lost", 0);
	lcdc_option("irq-stuck", 0);
	lcdc_option("busy-stuck", 0);
	lcdc_option("dma-busy-stuck", 0);
	kms_close(&self->scene.kms);
}

TEST_F(lit, each_error_is_repaired_and_logged_once)
{
	static const char *const errors[][2] = {
		{ "underflow", "FIFO underflow" },
		{ "overwrite", "FIFO overwrite" },
		{ "dma-error", "DMA bus error" },
	};

	for (int i = 0; i < 3; i++) {
		lcdc_stimulus(errors[i][0], 5);
		EXPECT_FALSE(scene_shows(&self->scene, 0));
		lcdc_wait_frames(RESTART_FRAMES);
		EXPECT_TRUE(scene_shows(&self->scene, 0));
		EXPECT_EQ(self->starts + i + 1, model_pin("starts"));
		EXPECT_EQ(1, log_count(self->scene.log, errors[i][1]));
	}
}

/* On a real board they came 10 ms apart. */
TEST_F(lit, storm_of_underflows_stops_no_flip_and_floods_no_log)
{
	for (int i = 0; i < 40; i++) {
		ASSERT_EQ(0, kms_flip(&self->scene.kms, self->scene.buffers[i % 2].fb));
		usleep(10000);
		if (model_pin("signals"))
			lcdc_stimulus("underflow", 3);
		ASSERT_EQ(0, kms_wait_event(&self->scene.kms, 1000, NULL));
	}
	lcdc_wait_frames(RESTART_FRAMES);
	EXPECT_TRUE(scene_shows(&self->scene, 1));
	EXPECT_GT(model_pin("starts"), self->starts + LOG_BURST);
	EXPECT_EQ(LOG_BURST, log_count(self->scene.log, "FIFO underflow"));
}

/* From before the interrupt, through the stop, to after the restart. */
static const unsigned int delays_us[] = { 0, 5, 9000, 18000, 19000, 37000 };

TEST_F(lit, suspend_during_recovery)
{
	for (size_t i = 0; i < ARRAY_SIZE(delays_us); i++) {
		uint64_t starts = model_pin("starts");

		lcdc_stimulus("underflow", 7);
		if (delays_us[i])
			usleep(delays_us[i]);
		ASSERT_TRUE(system_suspend());
		EXPECT_GT(model_pin("starts"), starts);
		EXPECT_TRUE(model_shows(self->scene.pictures[0], MASK));
	}
}

TEST_F(lit, unbind_during_recovery)
{
	for (size_t i = 0; i < ARRAY_SIZE(delays_us); i++) {
		lcdc_stimulus("underflow", 7);
		if (delays_us[i])
			usleep(delays_us[i]);
		ASSERT_TRUE(lcdc_unbind(DRIVER, "fb"));
		sleep(2);
		EXPECT_FALSE(model_pin("signals") || model_pin("clocked"));
		EXPECT_FALSE(model_pin("panel_power"));
		kms_close(&self->scene.kms);
		ASSERT_TRUE(lcdc_bind(DRIVER, "fb"));
		ASSERT_TRUE(scene_open(&self->scene, NATIVE));
		EXPECT_TRUE(scene_shows(&self->scene, 0));
	}
}

TEST_F(lit, mapped_buffers_outlive_the_device)
{
	struct kms_buffer *buffer = &self->scene.buffers[1];
	struct picture *kept = picture_new(buffer->width, buffer->height);

	ASSERT_TRUE(lcdc_unbind(DRIVER, "fb"));
	ASSERT_TRUE(lcdc_bind(DRIVER, "fb"));
	picture_load(kept, NATIVE, buffer->map, buffer->pitch);
	EXPECT_TRUE(picture_check(kept, self->scene.pictures[1], MASK));
	kms_buffer_draw(buffer, kept);
}

TEST_F(lit, stuck_controller_is_tried_again)
{
	static const char *const faults[] = { "busy-stuck", "dma-busy-stuck" };

	for (int i = 0; i < 2; i++) {
		lcdc_option(faults[i], 1);
		lcdc_stimulus("underflow", 7);
		sleep(2);
		EXPECT_TRUE(scene_flip(&self->scene, !i, NULL));
		EXPECT_NE(0, log_count(self->scene.log, "does not stop"));
		lcdc_option(faults[i], 0);
		EXPECT_TRUE(model_shows(self->scene.pictures[!i], MASK));
	}
}

TEST_F(lit, stopped_controller_powers_no_panel_and_blocks_no_client)
{
	lcdc_option("dma-busy-stuck", 1);
	lcdc_stimulus("underflow", 7);
	sleep(2);
	EXPECT_FALSE(model_pin("signals") || model_pin("panel_power") || model_pin("backlight"));
	EXPECT_TRUE(vblank_comes(&self->scene));
	lcdc_option("dma-busy-stuck", 0);
	EXPECT_TRUE(model_shows(self->scene.pictures[0], MASK));
	EXPECT_EQ(200, model_pin("backlight"));
}

TEST_F(lit, controller_is_stuck_through_probe_and_modeset)
{
	uint64_t bare = model_pin("bare_power_ns");

	lcdc_option("dma-busy-stuck", 1);
	kms_close(&self->scene.kms);
	ASSERT_TRUE(lcdc_unbind(DRIVER, "fb") && lcdc_bind(DRIVER, "fb"));
	ASSERT_TRUE(scene_open(&self->scene, NATIVE));
	ASSERT_EQ(0, set_active(&self->scene, false));
	ASSERT_EQ(0, set_active(&self->scene, true));
	lcdc_option("dma-busy-stuck", 0);
	EXPECT_TRUE(model_shows(self->scene.pictures[0], MASK));
	EXPECT_EQ(bare, model_pin("bare_power_ns"));
}

/* Few allocations belong to the commit, and their place varies, so none is left out. */
TEST_F(lit, unbind_without_memory_waits_for_the_last_commit)
{
	struct kms *kms = &self->scene.kms;
	int log = log_open();
	bool failed = true;

	for (unsigned int nth = 1; failed; nth++) {
		drmModeAtomicReq *request = drmModeAtomicAlloc();
		bool unbound;

		kms_set(kms, request, kms->crtc, "ACTIVE", 0);
		ASSERT_EQ(0, kms_commit(kms, request, DRM_MODE_ATOMIC_ALLOW_MODESET |
					DRM_MODE_ATOMIC_NONBLOCK));
		allocation_fail(nth);
		unbound = lcdc_unbind(DRIVER, "fb");
		failed = allocation_failed();
		ASSERT_TRUE(unbound || lcdc_unbind(DRIVER, "fb"));
		EXPECT_FALSE(model_pin("signals") || model_pin("clocked"))
			TH_LOG("allocation %u", nth);

		kms_buffer_destroy(kms, &self->scene.buffers[0]);
		kms_buffer_destroy(kms, &self->scene.buffers[1]);
		kms_close(kms);
		ASSERT_TRUE(lcdc_bind(DRIVER, "fb"));
		ASSERT_TRUE(scene_open(&self->scene, NATIVE));
	}
	EXPECT_LT(0, log_count(log, "Disabling all crtc's during unload failed"));
	EXPECT_TRUE(scene_shows(&self->scene, 0));
}

TEST_F(lit, pending_recovery_does_not_outlive_the_display)
{
	lcdc_option("dma-busy-stuck", 1);
	lcdc_stimulus("underflow", 7);
	usleep(500000);
	lcdc_option("dma-busy-stuck", 0);
	ASSERT_EQ(0, set_active(&self->scene, false));
	sleep(2);
	EXPECT_EQ(self->starts, model_pin("starts"));
}

TEST_F(lit, lost_interrupts_stop_neither_flips_nor_recovery)
{
	lcdc_option("irq-lost", 1);
	lcdc_stimulus("underflow", 7);
	ASSERT_TRUE(scene_flip(&self->scene, 1, NULL));
	EXPECT_EQ(1, log_count(self->scene.log, "no interrupt"));
	lcdc_wait_frames(RESTART_FRAMES);
	EXPECT_TRUE(scene_shows(&self->scene, 1));
}

TEST_F(lit, lost_line_is_polled_until_it_is_back)
{
	lcdc_option("irq-lost", 1);
	ASSERT_TRUE(vblank_comes(&self->scene));
	EXPECT_TRUE(flips_keep_pace(&self->scene, POLLED_US));

	/* With no client that waits for frames. */
	sleep(10);
	lcdc_stimulus("underflow", 7);
	sleep(1);
	EXPECT_TRUE(scene_shows(&self->scene, 0));
	EXPECT_EQ(1, log_count(self->scene.log, "no interrupt"));

	lcdc_option("irq-lost", 0);
	EXPECT_TRUE(flips_keep_pace(&self->scene, EXACT_US));
}

/* DRM gives up on this wait after 100 ms, with a backtrace. */
TEST_F(lit, fbdev_gets_its_vsync_without_the_line)
{
	int fbdev = open("/dev/fb0", O_RDWR);
	uint32_t crtc = 0;

	ASSERT_EQ(0, drmDropMaster(self->scene.kms.fd));
	lcdc_option("irq-lost", 1);
	EXPECT_EQ(0, ioctl(fbdev, FBIO_WAITFORVSYNC, &crtc));
	EXPECT_EQ(0, log_count(self->scene.log, "vblank wait timed out"));
	close(fbdev);
}

TEST_F(lit, stuck_line_is_polled_until_the_next_modeset)
{
	lcdc_option("irq-stuck", 1);
	sleep(1);
	EXPECT_EQ(1, log_count(self->scene.log, "line is stuck"));
	lcdc_stimulus("underflow", 7);
	sleep(1);
	EXPECT_TRUE(scene_shows(&self->scene, 0));
	EXPECT_TRUE(vblank_comes(&self->scene));
	EXPECT_TRUE(flips_keep_pace(&self->scene, POLLED_US));

	ASSERT_TRUE(system_suspend());
	EXPECT_TRUE(flips_keep_pace(&self->scene, POLLED_US));

	lcdc_option("irq-stuck", 0);
	ASSERT_EQ(0, set_active(&self->scene, false));
	ASSERT_EQ(0, set_active(&self->scene, true));
	/* Only a live line tells of an error at once. */
	lcdc_stimulus("underflow", 7);
	usleep(100);
	EXPECT_FALSE(lcdc_register("PWRCON") & 1);
	lcdc_wait_frames(RESTART_FRAMES);
	EXPECT_TRUE(flips_keep_pace(&self->scene, EXACT_US));
}

TEST_F(lit, screaming_interrupt_completes_no_flip_early)
{
	struct kms_event before, after;

	ASSERT_TRUE(scene_flip(&self->scene, 0, &before));
	lcdc_option("irq-stuck", 1);
	ASSERT_TRUE(scene_flip(&self->scene, 1, &after));
	lcdc_option("irq-stuck", 0);
	EXPECT_TRUE(scene_shows(&self->scene, 1));
	EXPECT_EQ(before.sequence + 1, after.sequence);
	EXPECT_EQ(self->starts, model_pin("starts"));
}

TEST_HARNESS_MAIN
