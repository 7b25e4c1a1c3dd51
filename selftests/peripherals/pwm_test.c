// SPDX-License-Identifier: GPL-2.0
/* The PWM channel that the backlight leaves free. */
#include "fixture.h"

TEST_F(display, periods_and_duty_cycles)
{
	static const long periods_ns[] = { 5000, 40000, 1000000, 20000000, 80000000 };
	struct board *board = &self->board;
	unsigned int channel = !backlight_channel(board);

	ASSERT_EQ(0, backlight_set(board, 102));
	ASSERT_EQ(0, pwm_export(board, channel));
	for (size_t i = 0; i < ARRAY_SIZE(periods_ns); i++) {
		long wanted = periods_ns[i], duty = wanted * 3 / 10, period;

		ASSERT_EQ(0, pwm_run(board, channel, wanted, duty));
		period = pwm_pin(board, channel, "period_ns");
		/* Both round down: to a power of two and 1/256 on the RA8875, else to a tick. */
		EXPECT_LE(period, wanted);
		EXPECT_GT(period, board->ra8875 ? wanted / 2 : wanted - wanted / 400);
		EXPECT_LE(pwm_pin(board, channel, "duty_ns"), duty);
		EXPECT_GE(pwm_pin(board, channel, "duty_ns"), duty - period / 256 - 1);
		EXPECT_NEAR(400, backlight_permille(board), 4);
	}
	pwm_unexport(board, channel);
}

TEST_F(display, steady_levels_and_polarity)
{
	struct board *board = &self->board;
	unsigned int channel = !backlight_channel(board);

	ASSERT_EQ(0, pwm_export(board, channel));
	for (int inversed = 0; inversed <= 1; inversed++) {
		long inactive = inversed * 1000;

		ASSERT_EQ(0, pwm_run(board, channel, 100000, 0));
		ASSERT_EQ(0, pwm_put(board, channel, "polarity", inversed ? "inversed" : "normal"));
		EXPECT_EQ(inactive, pwm_pin(board, channel, "permille"));

		ASSERT_EQ(0, pwm_run(board, channel, 100000, 100000));
		EXPECT_EQ(1000 - inactive, pwm_pin(board, channel, "permille"));

		ASSERT_EQ(0, pwm_run(board, channel, 100000, 20000));
		EXPECT_NEAR(inversed ? pwm_pin(board, channel, "period_ns") - 20000 : 20000,
			    pwm_pin(board, channel, "duty_ns"), 400);

		ASSERT_EQ(0, pwm_put(board, channel, "enable", "0"));
		EXPECT_EQ(inactive, pwm_pin(board, channel, "permille"));
	}
	pwm_unexport(board, channel);
}

TEST_F(display, too_short_a_period_changes_nothing)
{
	struct board *board = &self->board;
	unsigned int channel = !backlight_channel(board);

	ASSERT_EQ(0, pwm_export(board, channel));
	ASSERT_EQ(0, pwm_run(board, channel, 100000, 0));
	EXPECT_EQ(-EINVAL, pwm_put(board, channel, "period", "15"));
	ASSERT_EQ(0, pwm_put(board, channel, "duty_cycle", "20000"));
	EXPECT_NEAR(75000, pwm_pin(board, channel, "period_ns"), 25000);
	pwm_unexport(board, channel);
}

TEST_F(display, the_shared_prescaler_spares_the_other_channel)
{
	struct board *board = &self->board;
	unsigned int channel = !backlight_channel(board);

	if (!board_has(board, "levetop,backlight-period-ns"))
		SKIP(return, "needs an LT7381 with a backlight of 20 us");
	ASSERT_EQ(0, backlight_set(board, 102));
	ASSERT_EQ(0, pwm_export(board, channel));
	ASSERT_EQ(0, pwm_run(board, channel, 20000000, 1500000));
	EXPECT_EQ(-EBUSY, pwm_put(board, channel, "period", "500000000"));
	EXPECT_NEAR(20000000, pwm_pin(board, channel, "period_ns"), 1000);
	EXPECT_NEAR(20000, pwm_pin(board, !channel, "period_ns"), 200);
	EXPECT_NEAR(400, backlight_permille(board), 10);
	pwm_unexport(board, channel);
}

TEST_F(display, shares_a_pin_with_gpio)
{
	struct board *board = &self->board;
	int chip = gpio_open_chip(board), line, request;

	if (board->ra8875 || backlight_channel(board) == 0)
		SKIP(return, "needs the LT7381's PWM0");
	line = gpio_find(chip, "GPIOC7");

	ASSERT_EQ(0, pwm_export(board, 0));
	ASSERT_EQ(0, pwm_run(board, 0, 100000, 20000));
	EXPECT_EQ(-EBUSY, gpio_request(chip, line, 1));
	pwm_unexport(board, 0);

	request = gpio_request(chip, line, 1);
	EXPECT_EQ(1, gpio_pin_level("GPIOC7"));
	EXPECT_EQ(-EBUSY, pwm_export(board, 0));
	close(request);

	ASSERT_EQ(0, pwm_export(board, 0));
	ASSERT_EQ(0, pwm_run(board, 0, 100000, 20000));
	EXPECT_EQ(200, pwm_pin(board, 0, "permille"));
	pwm_unexport(board, 0);
}

TEST_HARNESS_MAIN
