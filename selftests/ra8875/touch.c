// SPDX-License-Identifier: GPL-2.0
/* Choose a fixture with -f: each is for boards of another kind. */
#include "../bte/client.h"
#include "../lib/selftest.h"
#include "finger.h"

/* Longer than the time-out that ends a touch. */
#define QUIET_MS	200

FIXTURE(touch) {
	struct finger finger;
};

FIXTURE_SETUP(touch)
{
	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	finger_open(&self->finger);
	/* The model may still owe the last sample of an earlier test's finger. */
	finger_watch(&self->finger, QUIET_MS);
}

FIXTURE_TEARDOWN(touch)
{
	model_stimulate("release", "1");
	model_set_option("touch-stray-every", 0);
	model_set_option("touch-bounce", 40);
	model_set_option("irq-lost", 0);
}

#define EXPECT_SEEN(ms, pressed, released, at_x, at_y) do {	\
	finger_watch(&self->finger, ms);			\
	EXPECT_EQ(pressed, self->finger.presses);		\
	EXPECT_EQ(released, self->finger.releases);		\
	EXPECT_EQ(at_x, self->finger.x);			\
	EXPECT_EQ(at_y, self->finger.y);			\
} while (0)

TEST_F(touch, one_tap_is_one_press_and_one_release)
{
	static const unsigned int lengths_ms[] = { 12, 30, 80, 400 }, bounces[] = { 0, 9, 40, 200 };

	for (int i = 0; i < 16; i++) {
		int x = i * ADC_MAX / 15, y = ADC_MAX - i * 61;

		ASSERT_TRUE(model_set_option("touch-bounce", bounces[i / 4]));
		ASSERT_TRUE(model_stimulate("tap", "%d %d %u", x, y, lengths_ms[i % 4]));
		EXPECT_SEEN(lengths_ms[i % 4] + QUIET_MS + i, 1, 1, x, y);
	}
}

TEST_F(touch, a_double_tap_is_two)
{
	ASSERT_TRUE(model_stimulate("tap", "300 400 60"));
	usleep(160000);
	ASSERT_TRUE(model_stimulate("tap", "310 390 60"));
	EXPECT_SEEN(60 + QUIET_MS, 2, 2, 310, 390);
}

TEST_F(touch, a_drag_is_followed)
{
	for (int step = 0; step < 12; step++) {
		int x = 50 + 7 * step * step, y = 900 - 3 * step;

		ASSERT_TRUE(model_stimulate("touch", "%d %d", x, y));
		EXPECT_SEEN(30, !step, 0, x, y);
	}
}

TEST_F(touch, strays_are_dropped)
{
	ASSERT_TRUE(model_stimulate("stray", "17 900"));
	finger_watch(&self->finger, QUIET_MS);
	EXPECT_EQ(0, self->finger.reports);

	ASSERT_TRUE(model_set_option("touch-stray-every", 4));
	ASSERT_TRUE(model_stimulate("touch", "501 602"));
	EXPECT_SEEN(1000, 1, 0, 501, 602);
	EXPECT_EQ(1, self->finger.reports);
}

TEST_F(touch, a_sample_from_before_the_open_is_dropped)
{
	ASSERT_TRUE(model_stimulate("touch", "100 100"));
	finger_watch(&self->finger, 50);
	close(self->finger.fd);
	ASSERT_TRUE(model_stimulate("release", "1"));
	usleep(QUIET_MS * 1000);

	finger_open(&self->finger);
	finger_watch(&self->finger, QUIET_MS);
	EXPECT_EQ(0, self->finger.reports);
}

TEST_F(touch, a_held_finger_stays_pressed_during_updates)
{
	struct rng rng = rng_seed(3);
	struct kms_buffer buffer;
	struct picture *picture;
	struct kms kms;

	ASSERT_EQ(0, kms_open(&kms, "bte"));
	ASSERT_EQ(0, kms_buffer_create(&kms, &buffer, kms.width, kms.height, DRM_FORMAT_RGB565));
	picture = picture_new(kms.width, kms.height);

	ASSERT_TRUE(model_stimulate("touch", "640 333"));
	for (int frame = 0; frame < 3; frame++) {
		picture_noise(picture, picture_rect(picture), &rng);
		kms_buffer_draw(&buffer, picture);
		ASSERT_EQ(0, kms_show(&kms, buffer.fb));
		ASSERT_TRUE(model_shows(picture, pixel_mask(DRM_FORMAT_RGB565)));
	}
	EXPECT_SEEN(0, 1, 0, 640, 333);
	ASSERT_TRUE(model_stimulate("release", "1"));
	EXPECT_SEEN(QUIET_MS, 0, 1, 640, 333);
}

/* The driver cuts long copies up while the touch screen is open. */
TEST_F(touch, overlapping_copies_stay_right)
{
	struct rng rng = rng_seed(4);
	struct surface screen;
	struct client client;
	struct rect all, most;

	ASSERT_EQ(0, client_open(&client));
	ASSERT_EQ(0, surface_create_screen(&client, &screen));
	all = picture_rect(screen.expected);
	most = (struct rect){ 3, 5, all.width - 6, all.height - 10 };
	ASSERT_EQ(0, client_draw_one(&client, op_upload_noise(&screen, all, 0, &rng)));

	for (int i = 0; i < 9; i++)
		ASSERT_EQ(0, client_draw_one(&client, op_copy(&screen, i % 3 * 3, i / 3 * 5,
							      &screen, most, DRM_BTE_ROP_COPY)));
	EXPECT_TRUE(surface_is_right(&client, &screen, (struct rect){ 0, 0, 8, 8 }));
}

TEST_F(touch, survives_a_brown_out)
{
	ASSERT_TRUE(model_stimulate("brownout", "1"));
	finger_watch(&self->finger, 3000);
	EXPECT_EQ(0, self->finger.reports);
	ASSERT_TRUE(model_stimulate("tap", "222 777 60"));
	EXPECT_SEEN(60 + QUIET_MS, 1, 1, 222, 777);
}

/* Last, as the driver then does without the line. */
TEST_F(touch, survives_a_dead_interrupt_line)
{
	ASSERT_TRUE(model_set_option("irq-lost", 1));
	for (int i = 0; i < 3; i++) {
		ASSERT_TRUE(model_stimulate("tap", "%d 200 700", 100 + i));
		EXPECT_SEEN(700 + QUIET_MS, 1, 1, 100 + i, 200);
	}
	ASSERT_TRUE(model_stimulate("tap", "800 900 30"));
	EXPECT_SEEN(30 + QUIET_MS, 1, 1, 800, 900);
}

/* A board with a rotation, which is in TFT_ROTATION. */
FIXTURE(turned) {
	struct finger finger;
};

FIXTURE_SETUP(turned)
{
	finger_open(&self->finger);
}

FIXTURE_TEARDOWN(turned) {}

TEST_F(turned, follows_the_picture)
{
	/* A screen of 4 by 4, with steps of 341 on the ADC. */
	struct picture *screen = picture_new(4, 4), *panel;

	*picture_at(screen, 1, 0) = 1;
	panel = picture_turn(screen, (360 - setting("TFT_ROTATION", 0)) % 360);
	for (int i = 0; i < 16; i++)
		if (panel->pixels[i])
			ASSERT_TRUE(model_stimulate("tap", "%d %d 60", i % 4 * 341, i / 4 * 341));
	EXPECT_SEEN(60 + QUIET_MS, 1, 1, 341, 0);
}

/* boards/calibrated.dts */
FIXTURE(calibrated) {
	struct finger finger;
};

FIXTURE_SETUP(calibrated)
{
	finger_open(&self->finger);
}

FIXTURE_TEARDOWN(calibrated) {}

TEST_F(calibrated, has_the_standard_properties)
{
	const struct input_absinfo *x = &self->finger.x_axis, *y = &self->finger.y_axis;

	EXPECT_EQ(100, x->minimum);
	EXPECT_EQ(900, x->maximum);
	EXPECT_EQ(8, x->resolution);
	EXPECT_EQ(0, y->minimum);
	EXPECT_EQ(890, y->maximum);
	EXPECT_EQ(15, y->resolution);

	ASSERT_TRUE(model_stimulate("tap", "175 300 60"));
	EXPECT_SEEN(60 + QUIET_MS, 1, 1, 300, 800);
	ASSERT_TRUE(model_stimulate("tap", "1000 1000 60"));
	EXPECT_SEEN(60 + QUIET_MS, 1, 1, 900, 0);
}

TEST_HARNESS_MAIN
