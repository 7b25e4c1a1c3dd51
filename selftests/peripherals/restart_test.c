// SPDX-License-Identifier: GPL-2.0
/* Faults and unbind, with every peripheral in use. TFT_GPIO_OUTPUT is a free line's name. */
#include <limits.h>
#include <signal.h>
#include <sys/wait.h>

#include "fixture.h"

#define RECOVERY_S	4

struct users {
	unsigned int channel;
	const char *pin;
	int output;
	int keypad;
};

static bool attach(struct board *board, struct users *users)
{
	int chip = gpio_open_chip(board);

	users->channel = !backlight_channel(board);
	users->pin = getenv("TFT_GPIO_OUTPUT");
	users->output = users->pin ? gpio_request(chip, gpio_find(chip, users->pin), 0) : -1;
	users->keypad = input_open("keypad");
	return users->output >= 0 && users->keypad >= 0 && !pwm_export(board, users->channel);
}

static bool make_settings(struct board *board, struct users *users)
{
	return !backlight_set(board, 51) && !pwm_run(board, users->channel, 100000, 20000) &&
	       !gpio_set(users->output, true);
}

static void expect_settings(struct __test_metadata *_metadata, struct board *board,
			    struct users *users)
{
	sleep(RECOVERY_S);
	EXPECT_TRUE(board_shows_picture(board));
	EXPECT_NEAR(200, backlight_permille(board), 4);
	EXPECT_NEAR(20000, pwm_pin(board, users->channel, "duty_ns"), 400);
	EXPECT_EQ(1, gpio_pin_level(users->pin));
	EXPECT_TRUE(key_works(users->keypad, &board->keys[board->key_count - 1]));
}

TEST_F(display, settings_come_back_after_faults)
{
	struct board *board = &self->board;
	struct users users;

	ASSERT_TRUE(attach(board, &users));
	ASSERT_TRUE(make_settings(board, &users));

	ASSERT_TRUE(model_stimulate("brownout", "1"));
	ASSERT_NE(1, gpio_pin_level(users.pin));
	expect_settings(_metadata, board, &users);

	ASSERT_TRUE(model_set_option("fail-transfer", 1));
	expect_settings(_metadata, board, &users);
	pwm_unexport(board, users.channel);
}

TEST_F(display, settings_made_during_an_outage_take_effect_after_it)
{
	struct board *board = &self->board;
	const struct key *key = &board->keys[0];
	struct users users;

	ASSERT_TRUE(attach(board, &users));
	ASSERT_TRUE(key_set(key, true));
	ASSERT_EQ(1, input_next(users.keypad, EV_KEY, key->code, 200));

	/* A key must not stay down, or another appear, while the chip is away. */
	ASSERT_TRUE(model_set_option("unplugged", 1));
	EXPECT_EQ(0, input_next(users.keypad, EV_KEY, key->code, 2000));
	EXPECT_EQ(NO_EVENT, input_next(users.keypad, EV_KEY, KEY_RESERVED, 2000));
	ASSERT_TRUE(key_set(key, false));
	EXPECT_TRUE(make_settings(board, &users));

	ASSERT_TRUE(model_set_option("unplugged", 0));
	expect_settings(_metadata, board, &users);
	pwm_unexport(board, users.channel);
}

/* Another process keeps changing things until it is killed. */
static pid_t start_meddling(struct board *board, struct users *users)
{
	pid_t child = fork();

	for (unsigned int i = 0; !child; i++) {
		backlight_set(board, i % 256);
		pwm_put(board, users->channel, "duty_cycle", decimal(i % 100 * 1000));
		gpio_set(users->output, i % 2);
		usleep(100);
	}
	return child;
}

TEST_F(display, unbind_with_users_attached)
{
	struct board *board = &self->board;
	char link[PATH_MAX], *driver, *name = strdup(basename(board->device));
	const struct key *key = &board->keys[0];
	struct input_event event;
	struct users users;
	pid_t meddler;

	snprintf(link, sizeof(link), "%s/driver", board->device);
	driver = realpath(link, NULL);
	ASSERT_TRUE(attach(board, &users));
	ASSERT_TRUE(make_settings(board, &users));
	ASSERT_TRUE(key_set(key, true));
	ASSERT_EQ(1, input_next(users.keypad, EV_KEY, key->code, 200));
	meddler = start_meddling(board, &users);
	usleep(5000);

	EXPECT_EQ(0, file_put(name, "%s/unbind", driver));
	usleep(5000);
	kill(meddler, SIGKILL);
	waitpid(meddler, NULL, 0);
	EXPECT_EQ(0, backlight_permille(board));
	EXPECT_EQ(-ENODEV, gpio_set(users.output, true));
	EXPECT_EQ(ENODEV, read(users.keypad, &event, sizeof(event)) < 0 ? errno : 0);
	ASSERT_TRUE(key_set(key, false));
	sleep(RECOVERY_S);
	close(users.output);
	close(users.keypad);
	board_close(board);

	ASSERT_EQ(0, file_put(name, "%s/bind", driver));
	ASSERT_TRUE(board_open(board));
	ASSERT_TRUE(attach(board, &users));
	ASSERT_TRUE(make_settings(board, &users));
	expect_settings(_metadata, board, &users);
	pwm_unexport(board, users.channel);
}

TEST_HARNESS_MAIN
