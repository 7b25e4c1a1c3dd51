// SPDX-License-Identifier: GPL-2.0
/* The backlight on the pin that the model's board has wired to it. */
#include "fixture.h"

TEST_F(display, dims_and_zero_is_dark)
{
	struct board *board = &self->board;

	for (long brightness = 254; brightness; brightness /= 2) {
		ASSERT_EQ(0, backlight_set(board, brightness));
		EXPECT_NEAR(brightness * 1000 / 255, backlight_permille(board), 4);
		EXPECT_GT(backlight_permille(board), 0);
		/* The RA8875's periods are powers of two apart. */
		EXPECT_NEAR(750000, pwm_pin(board, backlight_channel(board), "period_ns"), 250000);
	}

	for (int lit = 0; lit <= 1; lit++) {
		ASSERT_EQ(0, backlight_set(board, lit * 255));
		EXPECT_EQ(lit * 1000, backlight_permille(board));
	}
	EXPECT_EQ(-EINVAL, backlight_set(board, 256));
	EXPECT_TRUE(board_shows_picture(board));
}

TEST_F(display, is_dark_while_the_display_is_off)
{
	struct board *board = &self->board;

	ASSERT_EQ(0, board_set_active(board, false));
	EXPECT_EQ(0, backlight_permille(board));
	ASSERT_EQ(0, backlight_set(board, 51));
	EXPECT_EQ(0, backlight_permille(board));

	ASSERT_EQ(0, board_set_active(board, true));
	EXPECT_TRUE(board_shows_picture(board));
	EXPECT_NEAR(200, backlight_permille(board), 4);
}

TEST_F(display, changes_during_a_frame)
{
	struct board *board = &self->board;
	long start;

	ASSERT_EQ(0, board_start_frame(board));
	start = now_us();
	ASSERT_EQ(0, backlight_set(board, 51));
	EXPECT_LT(now_us() - start, PROMPT_US);
	EXPECT_NEAR(200, backlight_permille(board), 4);
	EXPECT_TRUE(board_frame_pending(board));
	EXPECT_TRUE(board_shows_picture(board));
}

TEST_F(display, keeps_its_pwm_to_itself)
{
	EXPECT_EQ(-EBUSY, pwm_export(&self->board, backlight_channel(&self->board)));
}

TEST_HARNESS_MAIN
