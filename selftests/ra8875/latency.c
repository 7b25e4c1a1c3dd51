// SPDX-License-Identifier: GPL-2.0
/*
 * Measures the time from a finger's landing to its event, while the link is never
 * idle. The rig's clock is virtual, so the host's load has no part in it.
 */
#include "../bte/client.h"
#include "../lib/selftest.h"
#include "finger.h"

#define TOUCHES		24
#define PROMISED_US	20000

FIXTURE(latency) {
	struct client client;
	struct finger finger;
	struct rng rng;
	int64_t total_us;
	int64_t worst_us;
};

FIXTURE_SETUP(latency)
{
	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	ASSERT_EQ(0, client_open(&self->client));
	finger_open(&self->finger);
	self->rng = rng_seed(6);
}

FIXTURE_TEARDOWN(latency)
{
	client_close(&self->client);
}

/* Taps within the next 50 ms, for which the caller has given the chip more work than that. */
static void measure(struct __test_metadata *_metadata, FIXTURE_DATA(latency) * self)
{
	int64_t us;

	usleep(rng_range(&self->rng, 1000, 30000));
	us = now_us();
	ASSERT_TRUE(model_stimulate("tap", "500 500 40"));
	finger_watch(&self->finger, 150);
	ASSERT_EQ(1, self->finger.presses);

	us = self->finger.press_us - us;
	self->total_us += us;
	if (us > self->worst_us)
		self->worst_us = us;
}

static void report(struct __test_metadata *_metadata, FIXTURE_DATA(latency) * self)
{
	printf("# %s: mean %.1f ms, worst %.1f ms\n", _metadata->name,
	       self->total_us / 1000.0 / TOUCHES, self->worst_us / 1000.0);
	fflush(stdout);
	EXPECT_LE(self->worst_us, PROMISED_US);
}

TEST_F(latency, during_frames)
{
	struct kms *kms = &self->client.kms;
	struct picture *picture = picture_new(kms->width, kms->height);
	struct kms_buffer buffer;

	ASSERT_EQ(0, kms_buffer_create(kms, &buffer, kms->width, kms->height, DRM_FORMAT_RGB565));
	ASSERT_EQ(0, kms_show(kms, buffer.fb));
	for (int i = 0; i < TOUCHES; i++) {
		picture_noise(picture, picture_rect(picture), &self->rng);
		kms_buffer_draw(&buffer, picture);
		ASSERT_EQ(0, kms_flip(kms, buffer.fb));
		measure(_metadata, self);
		ASSERT_EQ(0, kms_wait_event(kms, 5000, NULL));
	}
	report(_metadata, self);
}

TEST_F(latency, during_fills)
{
	struct drm_bte_op ops[5];
	struct surface screen;
	/* The model's engine needs 60 ms for this many pixels. */
	unsigned int count = 600000 / (self->client.kms.width * self->client.kms.height) + 1;

	ASSERT_LE(count, ARRAY_SIZE(ops));
	ASSERT_EQ(0, surface_create_screen(&self->client, &screen));
	for (unsigned int i = 0; i < count; i++)
		ops[i] = op_fill(&screen, picture_rect(screen.expected), rng_color(&self->rng));

	for (int i = 0; i < TOUCHES; i++) {
		struct drm_bte_submit args = submit_args(ops, count);

		ASSERT_EQ(0, client_ioctl(&self->client, DRM_IOCTL_BTE_SUBMIT, &args));
		measure(_metadata, self);
		ASSERT_EQ(0, fence_finish(args.fence_fd));
	}
	report(_metadata, self);
}

TEST_HARNESS_MAIN
