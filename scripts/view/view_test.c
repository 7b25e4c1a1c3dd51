// SPDX-License-Identifier: GPL-2.0
/*
 * Starts `scripts/rig --view` and is its viewer. In the guest, this program
 * runs again: it paints the screen, and repaints it with what evdev reports.
 */
#include <err.h>
#include <fcntl.h>
#include <glob.h>
#include <kselftest_harness.h>
#include <linux/input.h>
#include <rfb/rfbclient.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>

#define WIDTH		480
#define HEIGHT		272
#define PATIENCE_S	60
/* The first run builds the modules. */
#define TIMEOUT_S	3600

/* Each channel differs, and so does each place. */
static uint16_t pattern(int x, int y)
{
	return x * 31 + y * 2053;
}

static int open_touch_screen(void)
{
	glob_t found;

	for (size_t i = 0; !glob("/dev/input/event*", 0, NULL, &found) && i < found.gl_pathc; i++) {
		int fd = open(found.gl_pathv[i], O_RDONLY);
		struct input_absinfo x = {};

		if (!ioctl(fd, EVIOCGABS(ABS_X), &x) && x.maximum)
			return fd;
	}
	errx(1, "no touch screen");
}

static int position(int fd, int axis, int pixels)
{
	struct input_absinfo info;

	ioctl(fd, EVIOCGABS(axis), &info);
	return (info.value - info.minimum) * pixels / (info.maximum - info.minimum + 1);
}

/* The first pixels are the number of presses and releases so far, then x and y. */
static int be_the_guest(void)
{
	static uint16_t frame[HEIGHT][WIDTH];
	int touch = open_touch_screen(), fb = open("/dev/fb0", O_WRONLY);
	struct input_event event = {};

	for (int i = 0; i < WIDTH * HEIGHT; i++)
		frame[i / WIDTH][i % WIDTH] = pattern(i % WIDTH, i / WIDTH);
	if (system("echo 0 > /sys/class/vtconsole/vtcon1/bind") ||
	    write(fb, frame, sizeof(frame)) != sizeof(frame))
		err(1, "fb0");
	while (read(touch, &event, sizeof(event)) > 0) {
		frame[0][0] += event.type == EV_KEY && event.code == BTN_TOUCH;
		if (event.type != EV_SYN)
			continue;
		frame[0][1] = position(touch, ABS_X, WIDTH);
		frame[0][2] = position(touch, ABS_Y, HEIGHT);
		if (pwrite(fb, frame, 3 * sizeof(frame[0][0]), 0) < 0)
			err(1, "fb0");
	}
	return 1;
}

FIXTURE(view) {
	pid_t rig;
	int port;
	rfbClient *viewer;
};

FIXTURE_VARIANT(view) {
	const char *board;
};

FIXTURE_VARIANT_ADD(view, capacitive) { "lt7381-touch" };
FIXTURE_VARIANT_ADD(view, resistive) { "ra8875-spi" };

FIXTURE_SETUP(view)
{
	char line[256];
	int ends[2];
	FILE *said;

	ASSERT_EQ(0, pipe(ends));
	self->rig = fork();
	if (!self->rig) {
		/* A failed assertion skips the teardown. */
		prctl(PR_SET_PDEATHSIG, SIGTERM);
		dup2(ends[1], STDERR_FILENO);
		execl("scripts/rig", "rig", "--fast", "--view", "--timeout", "600",
		      "--board", variant->board, "view-test", "guest", NULL);
		err(1, "scripts/rig");
	}
	close(ends[1]);
	said = fdopen(ends[0], "r");
	while (fgets(line, sizeof(line), said) &&
	       sscanf(line, "rig: the panel is at vnc://127.0.0.1:%d", &self->port) != 1)
		printf("# %s", line);
	ASSERT_NE(0, self->port);

	rfbEnableClientLogging = FALSE;
	self->viewer = rfbGetClient(8, 3, 4);
	self->viewer->serverHost = strdup("127.0.0.1");
	self->viewer->serverPort = self->port;
	self->viewer->appData.encodingsString = "raw";
}

FIXTURE_TEARDOWN(view)
{
	kill(self->rig, SIGTERM);
	waitpid(self->rig, NULL, 0);
}

/* How many sockets listen on @port; with @address, only those at that address. */
static int listeners(int port, const char *address)
{
	static const char * const tables[] = { "/proc/net/tcp", "/proc/net/tcp6" };
	char line[256], local[40];
	int count = 0;

	for (size_t i = 0; i < ARRAY_SIZE(tables); i++) {
		FILE *table = fopen(tables[i], "r");
		int its_port, state;

		while (table && fgets(line, sizeof(line), table))
			if (sscanf(line, "%*d: %39[^:]:%x %*s %x", local, &its_port, &state) == 3)
				count += its_port == port && state == 0x0a &&
					 (!address || !strcmp(local, address));
	}
	return count;
}

static int seen(const rfbClient *viewer, int x, int y)
{
	const uint8_t *rgb = viewer->frameBuffer + 4 * (y * WIDTH + x);

	return rgb[0] >> 3 << 11 | rgb[1] >> 2 << 5 | rgb[2] >> 3;
}

static bool shows(const rfbClient *viewer, int edges, int x, int y)
{
	for (int i = 3; i < WIDTH * HEIGHT; i++)
		if (seen(viewer, i % WIDTH, i / WIDTH) != pattern(i % WIDTH, i / WIDTH))
			return false;
	return seen(viewer, 0, 0) == edges &&
	       (!edges || (abs(seen(viewer, 1, 0) - x) <= 1 && abs(seen(viewer, 2, 0) - y) <= 1));
}

static bool comes(rfbClient *viewer, int edges, int x, int y)
{
	time_t deadline = time(NULL) + PATIENCE_S;

	while (!shows(viewer, edges, x, y)) {
		if (time(NULL) > deadline ||
		    (WaitForMessage(viewer, 100000) > 0 && !HandleRFBServerMessage(viewer))) {
			printf("# the guest has seen %d presses and releases, at %d,%d\n",
			       seen(viewer, 0, 0), seen(viewer, 1, 0), seen(viewer, 2, 0));
			return false;
		}
	}
	return true;
}

TEST_F_TIMEOUT(view, shows_the_panel_and_takes_touches, TIMEOUT_S)
{
	rfbClient *viewer = self->viewer;

	EXPECT_EQ(1, listeners(self->port, NULL));
	EXPECT_EQ(1, listeners(self->port, "0100007F"));
	ASSERT_TRUE(rfbInitClient(viewer, NULL, NULL));
	ASSERT_EQ(WIDTH, viewer->width);
	ASSERT_EQ(HEIGHT, viewer->height);
	ASSERT_TRUE(comes(viewer, 0, 0, 0));

	/* Hovering is no touch. */
	SendPointerEvent(viewer, 10, 10, 0);
	SendPointerEvent(viewer, 400, 50, rfbButton1Mask);
	ASSERT_TRUE(comes(viewer, 1, 400, 50));
	/* A drag that leaves the window stops at its edge. */
	SendPointerEvent(viewer, 100, 5000, rfbButton1Mask);
	ASSERT_TRUE(comes(viewer, 1, 100, HEIGHT - 1));
	SendPointerEvent(viewer, 100, 5000, 0);
	ASSERT_TRUE(comes(viewer, 2, 100, HEIGHT - 1));

	/* A click that takes no time. */
	SendPointerEvent(viewer, 30, 200, rfbButton1Mask);
	SendPointerEvent(viewer, 30, 200, 0);
	ASSERT_TRUE(comes(viewer, 4, 30, 200));
}

int main(int argc, char **argv)
{
	if (argc == 2 && !strcmp(argv[1], "guest"))
		return be_the_guest();
	return test_harness_run(argc, argv);
}
