// SPDX-License-Identifier: GPL-2.0
/* /dev/ltpanel0 without the library: refusals, queues, unbinding and failed probes. */
#include <errno.h>
#include <fcntl.h>
#include <kselftest_harness.h>
#include <libgen.h>
#include <limits.h>
#include <linux/input.h>
#include <linux/ltpanel.h>
#include <linux/rtc.h>
#include <poll.h>
#include <sys/ioctl.h>

#define DEVICE		"/dev/ltpanel0"
#define DRIVER		"/sys/bus/serial/drivers/ltpanel/"
#define MODEL		"/sys/kernel/debug/tft-sim/0/"
#define FAIL_NTH	"/proc/thread-self/fail-nth"
#define FAILSLAB	"/sys/kernel/debug/failslab/"
#define TOO_MANY	100000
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

static bool put(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY);
	bool done = write(fd, text, strlen(text)) > 0;

	close(fd);
	return done;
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
	char link[PATH_MAX];
	const char *name;
};

FIXTURE_SETUP(panel)
{
	self->fd = open(DEVICE, O_RDWR);
	ASSERT_GE(self->fd, 0);
	ASSERT_TRUE(realpath("/sys/class/misc/ltpanel0/device", self->link));
	self->name = basename(self->link);
}

FIXTURE_TEARDOWN(panel)
{
	close(self->fd);
	if (access(DEVICE, F_OK))
		EXPECT_TRUE(put(DRIVER "bind", self->name));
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
		char text[16];

		snprintf(text, sizeof(text), "0 %d", value);
		ASSERT_TRUE(put(MODEL "stimuli/ring-slider", text));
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
	ASSERT_TRUE(put(MODEL "stimuli/press-area", "3"));
	ASSERT_EQ(read(input, events, sizeof(events)), (ssize_t)sizeof(events));
	EXPECT_EQ(events[0].value, 0x103);
	EXPECT_EQ(events[1].code, BTN_TRIGGER_HAPPY24);
	ASSERT_TRUE(put(MODEL "stimuli/release", "\n"));
	usleep(10000);
}

TEST_F(panel, outlives_a_program_that_is_killed_in_mid_command)
{
	struct ltpanel_command *command = COMMAND(0x80, 2);
	pid_t child;

	ASSERT_TRUE(put(MODEL "options/command-us", "100000"));
	child = IN_CHILD(!send_error(self->fd, COMMAND(0x80, 200)));
	usleep(50000);
	kill(child, SIGKILL);
	EXPECT_FALSE(held(child));

	/* The refusal that is still on its way is not the answer to this. */
	EXPECT_EQ(send_error(self->fd, command), 0);
	EXPECT_EQ(command->status, LTPANEL_STATUS_DONE);
	ASSERT_TRUE(put(MODEL "options/command-us", "500"));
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
		IN_CHILD(!usleep(100000) && !put("/sys/class/backlight/ltpanel0/brightness", "3")),
		IN_CHILD(!usleep(100000) && ioctl(rtc, RTC_RD_TIME, &time) && errno == ENODEV),
	};

	ASSERT_GE(rtc, 0);
	sleep(1);
	for (size_t i = 0; i < ARRAY_SIZE(children); i++)
		ASSERT_EQ(waitpid(children[i], NULL, WNOHANG), 0);
	ASSERT_TRUE(put(DRIVER "unbind", self->name));
	for (size_t i = 0; i < ARRAY_SIZE(children); i++) {
		EXPECT_TRUE(held(children[i]))
			TH_LOG("child %zu", i);
	}

	/* An old file stays dead, and does not disturb the new device. */
	ASSERT_TRUE(put(MODEL "stimuli/calibrated", "\n"));
	ASSERT_TRUE(put(DRIVER "bind", self->name));
	EXPECT_EQ(send_error(self->fd, COMMAND(0x80, 1)), ENODEV);
	EXPECT_EQ(read_error(self->fd), ENODEV);
	EXPECT_EQ(send_error(open(DEVICE, O_RDWR), COMMAND(0x80, 1)), 0);
}

static bool file_has(int fd, const char *text)
{
	char record[8192];
	bool found = false;
	ssize_t length;

	while ((length = read(fd, record, sizeof(record))) > 0)
		found |= !!memmem(record, length, text, strlen(text));
	return found;
}

static bool panel_was_asked(void)
{
	int fd = open(MODEL "state", O_RDONLY);
	bool asked = !file_has(fd, "\nrequests 0\n");

	close(fd);
	return asked;
}

/* Binds and unbinds with allocation @nth failing. Returns by how much @nth was too high. */
static int probe_failing(struct __test_metadata *_metadata, const char *name, int nth, bool *bound)
{
	int bind = open(DRIVER "bind", O_WRONLY), fail = open(FAIL_NTH, O_RDWR);
	char left[16] = "";

	ASSERT_TRUE(put(MODEL "stimuli/clear-counters", "\n"));
	ASSERT_GT(write(fail, left, snprintf(left, sizeof(left), "%d", nth)), 0);
	*bound = write(bind, name, strlen(name)) > 0;
	ASSERT_GT(pread(fail, left, sizeof(left) - 1, 0), 0);
	ASSERT_EQ(write(fail, "0", 1), 1);
	close(bind);
	close(fail);

	ASSERT_TRUE(!*bound || put(DRIVER "unbind", name));
	ASSERT_NE(access(DEVICE, F_OK), 0);
	ASSERT_NE(access("/sys/class/backlight/ltpanel0", F_OK), 0);
	ASSERT_NE(access("/sys/class/rtc/rtc0", F_OK), 0);
	return atoi(left);
}

/*
 * Each allocation fails in turn; KASAN and kmemleak judge what is left behind. Those
 * that open the port are left out by closing in on them from both ends: serdev calls
 * tty_init_dev() without tty_mutex, about which that function's error path warns.
 */
TEST_F_TIMEOUT(panel, probe_survives_failed_allocations, 3600)
{
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	int first = 0, last, refusals = 0;
	bool bound;

	ASSERT_TRUE(put(FAILSLAB "ignore-gfp-wait", "N"));
	ASSERT_TRUE(put(FAILSLAB "verbose", "2"));
	ASSERT_TRUE(put(DRIVER "unbind", self->name));
	lseek(log, 0, SEEK_END);
	do {
		ASSERT_EQ(probe_failing(_metadata, self->name, ++first, &bound), 0);
		refusals += !bound;
	} while (!file_has(log, "alloc_tty_struct"));

	ASSERT_TRUE(put(FAILSLAB "verbose", "0"));
	last = TOO_MANY - probe_failing(_metadata, self->name, TOO_MANY, &bound);
	ASSERT_TRUE(bound);
	do {
		probe_failing(_metadata, self->name, last--, &bound);
		refusals += !bound;
	} while (panel_was_asked());
	TH_LOG("%d probes failed; allocations %d to %d were left out", refusals, first + 1, last);
	EXPECT_GT(refusals, 50);
}

TEST_HARNESS_MAIN
