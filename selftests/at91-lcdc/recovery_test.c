// SPDX-License-Identifier: GPL-2.0
/* Errors of the controller and of its interrupt line, on at91-tft. */
#include "fixture.h"

/* Longer than the kernel's window for limiting messages. */
#define LOG_WINDOW_S	6
#define LOG_BURST	10
#define RESTART_FRAMES	5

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

/* The commit that switches the display off takes several allocations in a row. */
TEST_F(lit, unbind_without_memory_waits_for_the_last_commit)
{
	struct kms *kms = &self->scene.kms;
	int log = log_open();
	bool failed = true;

	for (unsigned int nth = 1; failed; nth += 5) {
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
	ASSERT_EQ(0, kms_commit_property(&self->scene.kms, self->scene.kms.crtc, "ACTIVE", 0));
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

/* For less time than the kernel takes to disable the line. */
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
