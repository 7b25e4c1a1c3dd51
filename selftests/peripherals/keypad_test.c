// SPDX-License-Identifier: GPL-2.0
/* The keys of the board's keymap, which has at least three. */
#include "fixture.h"

#define SETTLE_MS	200
/* The default debounce, rounded up by the chip, and one poll. */
#define DETECT_US	(20000 + 30000)

TEST_F(display, each_key_presses_and_releases_once)
{
	struct board *board = &self->board;
	int fd = input_open("keypad");

	ASSERT_GE(board->key_count, 3);
	for (unsigned int i = 0; i < board->key_count; i++)
		EXPECT_TRUE(key_works(fd, &board->keys[i]));
	EXPECT_EQ(NO_EVENT, input_next(fd, EV_KEY, KEY_RESERVED, 2000));
}

TEST_F(display, three_keys_stay_down_and_release_in_any_order)
{
	static const int presses[] = { 2, 0, 1 }, releases[] = { 0, 2, 1 };
	int fd = input_open("keypad");

	for (int down = 1; down >= 0; down--) {
		for (int i = 0; i < 3; i++) {
			const struct key *key = &self->board.keys[(down ? presses : releases)[i]];

			ASSERT_TRUE(key_set(key, down));
			EXPECT_EQ(down, input_next(fd, EV_KEY, key->code, SETTLE_MS));
		}
		EXPECT_EQ(NO_EVENT, input_next(fd, EV_KEY, KEY_RESERVED, 3000));
	}
}

TEST_F(display, a_bounce_is_no_press)
{
	const struct key *key = &self->board.keys[0];
	int fd = input_open("keypad");

	for (int i = 0; i < 8; i++) {
		ASSERT_TRUE(key_set(key, true));
		usleep(6000);
		ASSERT_TRUE(key_set(key, false));
		usleep(31000);
	}
	EXPECT_EQ(NO_EVENT, input_next(fd, EV_KEY, KEY_RESERVED, SETTLE_MS));
}

TEST_F(display, a_key_arrives_during_a_frame)
{
	struct board *board = &self->board;
	const struct key *key = &board->keys[0];
	int fd = input_open("keypad");
	long start;

	ASSERT_EQ(0, board_start_frame(board));
	start = now_us();
	ASSERT_TRUE(key_set(key, true));
	EXPECT_EQ(1, input_next(fd, EV_KEY, key->code, SETTLE_MS));
	EXPECT_LT(now_us() - start, board_has(board, "interrupts") ? PROMPT_US : DETECT_US);
	EXPECT_TRUE(board_frame_pending(board));

	ASSERT_TRUE(key_set(key, false));
	EXPECT_EQ(0, input_next(fd, EV_KEY, key->code, SETTLE_MS));
	EXPECT_TRUE(board_shows_picture(board));
}

TEST_HARNESS_MAIN
