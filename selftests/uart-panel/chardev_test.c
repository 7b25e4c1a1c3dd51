// SPDX-License-Identifier: GPL-2.0
/* /dev/ltpanel0 without the library: refusals, queues, unbinding and failed probes. */
#include <fcntl.h>
#include <linux/input.h>
#include <linux/ltpanel.h>
#include <linux/rtc.h>
#include <poll.h>
#include <sys/ioctl.h>

#include "../lib/selftest.h"

#define DEVICE		"/dev/ltpanel0"
#define BRIGHTNESS	"/sys/class/backlight/ltpanel0/brightness"
#define LOG_FAILURES	"/sys/kernel/debug/failslab/verbose"
#define TOO_MANY	2048
#define QUEUED_EVENTS	128
#define NOBODY		65534

#define COMMAND(...) (&(struct ltpanel_command){ \
	.request_length = sizeof((__u8[]){ __VA_ARGS__ }), .request = { __VA_ARGS__ } })
#define ERASE COMMAND(0xff, 'L', 'E', 'V', 'E', 'T', 'O', 'P')

/* Runs @condition in a child, whose exit status tells whether it held. */
#define IN_CHILD(condition) (fork() ?: (_exit(!(condition)), 0))

static bool held(pid_t child)
{
	int status;

	return waitpid(child, &status, 0) == child && !status;
}

static int send_error(int fd, struct ltpanel_command *command)
{
	return ioctl(fd, LTPANEL_IOC_COMMAND, command) ? errno : 0;
}

static int read_error(int fd)
{
	struct ltpanel_event event;

	return read(fd, &event, sizeof(event)) < 0 ? errno : 0;
}

static int poll_result(int fd, int timeout_ms)
{
	struct pollfd entry = { fd, POLLIN };

	poll(&entry, 1, timeout_ms);
	return entry.revents;
}

FIXTURE(panel) {
	int fd;
	struct binding binding;
};

FIXTURE_SETUP(panel)
{
	char device[PATH_MAX];

	self->fd = open(DEVICE, O_RDWR);
	ASSERT_GE(self->fd, 0);
	ASSERT_TRUE(realpath("/sys/class/misc/ltpanel0/device", device));
	ASSERT_TRUE(realpath("/sys/class/misc/ltpanel0/device/driver", self->binding.driver));
	snprintf(self->binding.device, sizeof(self->binding.device), "%s", basename(device));
}

FIXTURE_TEARDOWN(panel)
{
	close(self->fd);
	if (access(DEVICE, F_OK))
		EXPECT_TRUE(binding_bind(&self->binding, 0, NULL));
}

TEST_F(panel, gives_reply_and_status)
{
	struct ltpanel_command *command = COMMAND(0x80, 200);

	ASSERT_EQ(send_error(self->fd, command), 0);
	EXPECT_EQ(command->status, LTPANEL_STATUS_BEYOND_TABLE);
	EXPECT_EQ(command->reply_length, 3);
	EXPECT_EQ(memcmp(command->reply, "\x80\xc8\x03", 3), 0);
}

TEST_F(panel, refuses_bad_commands)
{
	struct ltpanel_command bad[5];
	char byte;

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		bad[i] = *COMMAND(0x80, 1);
	bad[0].flags = 2;
	bad[1].timeout_ms = LTPANEL_MAX_TIMEOUT_MS + 1;
	bad[2].request_length = 0;
	bad[3].request_length = LTPANEL_MAX_BODY + 1;
	bad[4].pad[2] = 1;
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(send_error(self->fd, &bad[i]), EINVAL);
	EXPECT_EQ(send_error(self->fd, NULL), EFAULT);
	EXPECT_EQ(send_error(open(DEVICE, O_RDONLY), COMMAND(0x80, 1)), EBADF);
	EXPECT_TRUE(ioctl(self->fd, LTPANEL_IOC_COMMAND + 1, bad) && errno == ENOTTY);
	EXPECT_TRUE(read(self->fd, &byte, 1) < 0 && errno == EINVAL);
	EXPECT_TRUE(write(self->fd, "\xff", 1) < 0 && errno == EINVAL);
}

/* The model records a violation if one gets through. */
TEST_F(panel, guards_the_flash)
{
	struct ltpanel_command *allowed = ERASE;

	allowed->flags = LTPANEL_ALLOW_ERASE;
	EXPECT_EQ(send_error(self->fd, ERASE), EPERM);
	EXPECT_TRUE(held(IN_CHILD(!setuid(NOBODY) && send_error(self->fd, allowed) == EPERM)));
}

TEST_F(panel, counts_the_events_that_a_full_queue_loses)
{
	static struct ltpanel_event events[QUEUED_EVENTS + 1];
	int other = open(DEVICE, O_RDONLY | O_NONBLOCK);

	ASSERT_EQ(send_error(self->fd, COMMAND(0x96, 0)), 0);
	EXPECT_EQ(read_error(other), EAGAIN);
	EXPECT_EQ(poll_result(other, 0), 0);
	for (int value = 0; value < QUEUED_EVENTS + 10; value++) {
		ASSERT_TRUE(model_stimulate("ring-slider", "0 %d", value));
		ASSERT_EQ(poll_result(other, 1000), POLLIN);
		ASSERT_EQ(read_error(other), 0);
	}
	ASSERT_EQ(read(self->fd, events, sizeof(events)), QUEUED_EVENTS * (ssize_t)sizeof(*events));
	EXPECT_EQ(events[0].lost, 10U);
	EXPECT_EQ(events[0].value, 10);
	EXPECT_EQ(events[1].lost, 0U);
	EXPECT_EQ(events[QUEUED_EVENTS - 1].value, QUEUED_EVENTS + 9);
}

TEST_F(panel, has_a_default_keymap)
{
	int input = open("/dev/input/event0", O_RDONLY);
	struct input_event events[2];

	ASSERT_EQ(send_error(self->fd, COMMAND(0xa2, 3)), 0);
	ASSERT_TRUE(model_stimulate("press-area", "3"));
	ASSERT_EQ(read(input, events, sizeof(events)), (ssize_t)sizeof(events));
	EXPECT_EQ(events[0].value, 0x103);
	EXPECT_EQ(events[1].code, KEY_MACRO24);
	ASSERT_TRUE(model_stimulate("release", "\n"));
	usleep(10000);
}

TEST_F(panel, outlives_a_program_that_is_killed_in_mid_command)
{
	struct ltpanel_command *command = COMMAND(0x80, 2);
	pid_t child;

	ASSERT_TRUE(model_set_option("command-us", 100000));
	child = IN_CHILD(!send_error(self->fd, COMMAND(0x80, 200)));
	usleep(50000);
	kill(child, SIGKILL);
	EXPECT_FALSE(held(child));

	/* The refusal that is still on its way is not the answer to this. */
	EXPECT_EQ(send_error(self->fd, command), 0);
	EXPECT_EQ(command->status, LTPANEL_STATUS_DONE);
	ASSERT_TRUE(model_set_option("command-us", 500));
}

TEST_F(panel, unbinding_wakes_everybody)
{
	int rtc = open("/dev/rtc0", O_RDONLY), input = open("/dev/input/event0", O_RDONLY);
	struct rtc_time time;
	pid_t children[] = {
		IN_CHILD(read_error(self->fd) == ENODEV),
		IN_CHILD(read_error(open(DEVICE, O_RDONLY)) == ENODEV),
		IN_CHILD(poll_result(self->fd, -1) & POLLHUP),
		IN_CHILD(read_error(input) == ENODEV),
		/* Calibration waits for a finger, and the others wait behind it. */
		IN_CHILD(send_error(self->fd, COMMAND(0x8b)) == ENODEV),
		IN_CHILD(!usleep(100000) && send_error(self->fd, COMMAND(0x80, 1)) == ENODEV),
		IN_CHILD(!usleep(100000) && !write_file(BRIGHTNESS, "3")),
		IN_CHILD(!usleep(100000) && ioctl(rtc, RTC_RD_TIME, &time) && errno == ENODEV),
	};

	ASSERT_GE(rtc, 0);
	sleep(1);
	for (size_t i = 0; i < ARRAY_SIZE(children); i++)
		ASSERT_EQ(waitpid(children[i], NULL, WNOHANG), 0);
	ASSERT_TRUE(binding_unbind(&self->binding));
	for (size_t i = 0; i < ARRAY_SIZE(children); i++) {
		EXPECT_TRUE(held(children[i]))
			TH_LOG("child %zu", i);
	}

	/* An old file stays dead, and does not disturb the new device. */
	ASSERT_TRUE(model_stimulate("calibrated", "\n"));
	ASSERT_TRUE(binding_bind(&self->binding, 0, NULL));
	EXPECT_EQ(send_error(self->fd, COMMAND(0x80, 1)), ENODEV);
	EXPECT_EQ(read_error(self->fd), ENODEV);
	EXPECT_EQ(send_error(open(DEVICE, O_RDWR), COMMAND(0x80, 1)), 0);
}

static bool panel_was_asked(void)
{
	FILE *state = fopen("/sys/kernel/debug/tft-sim/0/state", "r");
	bool asked = true;
	char line[1024];

	while (fgets(line, sizeof(line), state))
		asked &= !!strcmp(line, "requests 0\n");
	fclose(state);
	return asked;
}

/* Binds and unbinds with allocation @nth failing. False if there were not so many. */
static bool probe_failing(struct __test_metadata *_metadata, const struct binding *binding,
			  unsigned int nth, unsigned int *refusals)
{
	bool reached;

	ASSERT_TRUE(model_stimulate("clear-counters", "\n"));
	if (binding_bind(binding, nth, &reached)) {
		ASSERT_TRUE(binding_unbind(binding));
	} else {
		ASSERT_TRUE(reached);
		++*refusals;
	}
	ASSERT_NE(access(DEVICE, F_OK), 0);
	ASSERT_NE(access(BRIGHTNESS, F_OK), 0);
	ASSERT_NE(access("/sys/class/rtc/rtc0", F_OK), 0);
	return reached;
}

/*
 * Each allocation fails in turn; KASAN and kmemleak judge what is left behind. Those
 * that open the port are left out by closing in on them from both sides: serdev calls
 * tty_init_dev() without tty_mutex, about which that function's error path warns.
 */
TEST_F(panel, probe_survives_failed_allocations)
{
	unsigned int first = 0, middle = TOO_MANY, last, refusals = 0;
	const struct binding *binding = &self->binding;
	int log;

	ASSERT_TRUE(binding_unbind(binding));
	while (!probe_failing(_metadata, binding, middle, &refusals))
		middle /= 2;
	for (last = middle + 1; probe_failing(_metadata, binding, last, &refusals);)
		last++;
	do {
		probe_failing(_metadata, binding, --middle, &refusals);
	} while (panel_was_asked());

	ASSERT_TRUE(write_file(LOG_FAILURES, "2"));
	log = log_open();
	do {
		ASSERT_TRUE(probe_failing(_metadata, binding, ++first, &refusals));
	} while (!log_count(log, "alloc_tty_struct"));
	TH_LOG("%u probes failed; of %u allocations, %u to %u were left out", refusals, last - 1,
	       first + 1, middle - 1);
	EXPECT_GT(refusals, 50U);
}

TEST_HARNESS_MAIN
