// SPDX-License-Identifier: GPL-2.0
/* Power saving while the display is off, and during system sleep. */
#include "fixture.h"

#define REST_S		2
#define WAKE_MS		3000

/* As the LT7381's register DFh numbers them. */
static const char *const states[] = { "on", "standby", "suspend", "sleep" };
enum { ON, STANDBY, SUSPEND, SLEEP };

static int choose(const struct board *board, const char *when, const char *state)
{
	return file_put(state, "%s/%s_state", board->device, when);
}

static int usual_suspend_state(const struct board *board)
{
	return board->ra8875 ? SLEEP : STANDBY;
}

/* What the chip was doing when the model's delayed stimulus came. */
static int state_at_stimulus(const struct board *board)
{
	const char *pin = board->ra8875 ? "asleep " : "power_saving ";
	const char *line = strstr(file_text(MODEL_DIR "/0/later"), pin);

	return line ? atoi(line + strlen(pin)) * (board->ra8875 ? SLEEP : 1) : -1;
}

/* Suspends the devices for two seconds, with @stimulus in the middle. */
static int suspend_devices(const char *stimulus)
{
	char later[64];

	snprintf(later, sizeof(later), "1500 %s", stimulus ?: "key 0 0 0");
	return file_put("devices", "/sys/power/pm_test") ?:
	       file_put("2", "/sys/module/suspend/parameters/pm_test_delay") ?:
	       file_put(later, MODEL_DIR "/0/later") ?: file_put("freeze", "/sys/power/state");
}

static bool make_surface(struct board *board, struct surface *surface)
{
	const struct rect area = { 7, 9, 50, 40 };
	struct rng rng = rng_seed(3);

	return !surface_create_screen(&board->client, surface) &&
	       !client_draw_one(&board->client, op_upload_noise(surface, area, 0, &rng));
}

static bool surface_is_intact(struct board *board, struct surface *surface)
{
	return !surface_show(&board->client, surface) &&
	       model_shows(surface->expected, board->client.mask);
}

TEST_F(display, blanking_keeps_picture_and_surfaces)
{
	struct board *board = &self->board;
	uint64_t resets = model_pin("resets");
	struct surface surface;

	if (board->ra8875)
		SKIP(return, "the RA8875 stays on");
	EXPECT_STREQ("on [standby] suspend sleep", file_text("%s/blank_state", board->device));
	EXPECT_EQ(-EINVAL, choose(board, "blank", "off"));
	ASSERT_TRUE(make_surface(board, &surface));
	ASSERT_EQ(0, backlight_set(board, 102));

	for (int state = ON; state <= SLEEP; state++) {
		ASSERT_EQ(0, choose(board, "blank", states[state]));
		sleep(REST_S);
		EXPECT_EQ(ON, model_pin("power_saving"));

		ASSERT_EQ(0, board_set_active(board, false));
		sleep(REST_S);
		EXPECT_EQ(state, model_pin("power_saving"));
		EXPECT_EQ(0, backlight_permille(board));

		ASSERT_EQ(0, board_set_active(board, true));
		EXPECT_TRUE(board_shows_picture(board));
		EXPECT_NEAR(400, backlight_permille(board), 4);
	}
	EXPECT_TRUE(surface_is_intact(board, &surface));
	/* Nobody has been seen to reset a Levetop chip that runs from its PLLs. */
	EXPECT_EQ(resets, model_pin("resets"));
	ASSERT_EQ(0, choose(board, "blank", "standby"));
}

TEST_F(display, drawing_and_keys_wake_a_resting_chip)
{
	const struct rect area = { 100, 50, 30, 20 };
	struct board *board = &self->board;
	int keypad = input_open("keypad");
	struct surface surface;

	if (board->ra8875)
		SKIP(return, "the RA8875 stays on");
	ASSERT_TRUE(make_surface(board, &surface));
	ASSERT_EQ(0, board_set_active(board, false));

	for (int state = SLEEP; state > ON; state--) {
		ASSERT_EQ(0, choose(board, "blank", states[state]));
		sleep(REST_S);
		ASSERT_EQ(state, model_pin("power_saving"));
		EXPECT_TRUE(key_works(keypad, &board->keys[state - 1]));

		sleep(REST_S);
		ASSERT_EQ(state, model_pin("power_saving"));
		EXPECT_EQ(0, client_draw_one(&board->client, op_fill(&surface, area, state << 6)));
	}
	EXPECT_TRUE(surface_is_intact(board, &surface));
}

TEST_F(display, a_running_pwm_keeps_the_chip_on)
{
	struct board *board = &self->board;
	unsigned int channel = !backlight_channel(board);

	if (pwm_export(board, channel))
		SKIP(return, "needs a free PWM");
	ASSERT_EQ(0, pwm_run(board, channel, 100000, 20000));
	ASSERT_EQ(0, board_set_active(board, false));
	sleep(REST_S);
	EXPECT_NEAR(20000, pwm_pin(board, channel, "duty_ns"), 400);

	/* For system sleep, the PWM core stops what was started through sysfs. */
	ASSERT_EQ(0, suspend_devices(NULL));
	EXPECT_EQ(usual_suspend_state(board), state_at_stimulus(board));
	EXPECT_NEAR(20000, pwm_pin(board, channel, "duty_ns"), 400);

	pwm_unexport(board, channel);
	sleep(REST_S);
	if (!board->ra8875)
		EXPECT_EQ(STANDBY, model_pin("power_saving"));
}

TEST_F(display, a_steady_pwm_keeps_its_level)
{
	struct board *board = &self->board;
	unsigned int channel = !backlight_channel(board);

	if (board->ra8875)
		SKIP(return, "the RA8875 stays on");
	ASSERT_EQ(0, pwm_export(board, channel));
	ASSERT_EQ(0, board_set_active(board, false));
	for (int high = 0; high <= 1; high++) {
		ASSERT_EQ(0, pwm_run(board, channel, 100000, high * 100000));
		sleep(REST_S);
		EXPECT_EQ(high * 1000, pwm_pin(board, channel, "permille"));
		/* Nothing but its timer can keep PWM1 high. */
		EXPECT_EQ(high && channel ? ON : STANDBY, model_pin("power_saving"));
	}
	pwm_unexport(board, channel);
}

TEST_F(display, system_sleep_keeps_picture_and_surfaces)
{
	struct board *board = &self->board;
	struct surface surface;

	ASSERT_EQ(0, backlight_set(board, 102));
	ASSERT_EQ(0, suspend_devices(NULL));
	EXPECT_EQ(usual_suspend_state(board), state_at_stimulus(board));
	EXPECT_TRUE(board_shows_picture(board));

	ASSERT_TRUE(make_surface(board, &surface));
	for (int state = ON; state <= SLEEP; state++) {
		if (board->ra8875 && state != ON && state != SLEEP) {
			EXPECT_EQ(-EINVAL, choose(board, "suspend", states[state]));
			continue;
		}
		ASSERT_EQ(0, choose(board, "suspend", states[state]));
		ASSERT_EQ(0, suspend_devices(NULL));
		/* The RA8875's RAM may not survive sleep, so a surface keeps it on. */
		EXPECT_EQ(board->ra8875 ? ON : state, state_at_stimulus(board));
		EXPECT_TRUE(strstr(file_text(MODEL_DIR "/0/later"),
				   board_has(board, "*,backlight-active-low") ?
				   "backlight_permille 1000" : "backlight_permille 0"));
		EXPECT_TRUE(surface_is_intact(board, &surface));
		EXPECT_NEAR(400, backlight_permille(board), 4);
	}
	ASSERT_EQ(0, choose(board, "suspend", states[usual_suspend_state(board)]));
}

TEST_F(display, the_supply_may_fail_while_it_sleeps)
{
	struct board *board = &self->board;

	ASSERT_EQ(0, suspend_devices("brownout"));
	EXPECT_TRUE(board_shows_picture(board));

	ASSERT_EQ(0, board_set_active(board, false));
	sleep(REST_S);
	ASSERT_TRUE(model_stimulate("brownout", "1"));
	ASSERT_EQ(0, board_set_active(board, true));
	EXPECT_TRUE(board_shows_picture(board));
	EXPECT_EQ(1000, backlight_permille(board));
}

/* This really suspends: without the wake-up, the rig's time limit ends it. */
static void wake_system(struct __test_metadata *_metadata, struct board *board, const char *how,
			int state)
{
	long start = now_us();
	char later[64];

	snprintf(later, sizeof(later), "%d %s", WAKE_MS, how);
	ASSERT_EQ(0, choose(board, "suspend", states[state]));
	ASSERT_EQ(0, file_put("none", "/sys/power/pm_test"));
	ASSERT_EQ(0, file_put(later, MODEL_DIR "/0/later"));
	ASSERT_EQ(0, file_put("freeze", "/sys/power/state"));

	EXPECT_NEAR(WAKE_MS + 500, (now_us() - start) / 1000, 500);
	EXPECT_EQ(state, state_at_stimulus(board));
	EXPECT_TRUE(board_shows_picture(board));
}

TEST_F(display, a_key_wakes_the_system)
{
	struct board *board = &self->board;
	const struct key *key = &board->keys[1];
	char press[32];

	if (!board->key_count || !board_has(board, "wakeup-source"))
		SKIP(return, "needs a keypad that is a wakeup-source");
	snprintf(press, sizeof(press), "key %u %u 1", key->row, key->column);
	for (int state = SLEEP; state >= usual_suspend_state(board); state--) {
		wake_system(_metadata, board, press, state);
		ASSERT_TRUE(key_set(key, false));
		sleep(1);
		EXPECT_TRUE(key_works(input_open("keypad"), key));
	}
}

TEST_F(display, a_touch_wakes_the_system)
{
	struct board *board = &self->board;

	if (!board->ra8875 || !board_has(board, "wakeup-source"))
		SKIP(return, "needs an RA8875 that is a wakeup-source");
	ASSERT_GE(input_open("Touchscreen"), 0);
	wake_system(_metadata, board, "tap 500 500 200", SLEEP);
}

TEST_HARNESS_MAIN
