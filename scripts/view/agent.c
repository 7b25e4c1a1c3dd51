// SPDX-License-Identifier: GPL-2.0
/* The guest's half of `scripts/rig --view`: pictures out, touches in. */
#include <err.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "view.h"

#define CHIPS		"/sys/kernel/debug/tft-sim/"
#define MAX_PPM_BYTES	(32 + 2048 * 2048 * 3)
#define ADC_STEPS	1024
/* Also the shortest press, which a driver that polls must not miss. */
#define PERIOD_US	50000

static enum { NO_TOUCH, RESISTIVE, CAPACITIVE } touch_kind;
static int touch_chip;
static int width, height;

static int open_chip_file(int chip, const char *name, int flags)
{
	char path[64];

	snprintf(path, sizeof(path), CHIPS "%d/%s", chip, name);
	return open(path, flags);
}

/* Returns its length, or 0 if there is no such chip. */
static size_t read_chip_file(int chip, const char *name, char *to, size_t room)
{
	int fd = open_chip_file(chip, name, O_RDONLY);
	ssize_t length = fd < 0 ? 0 : read(fd, to, room - 1);

	if (length < 0)
		err(1, "%s", name);
	to[length] = '\0';
	close(fd);
	return length;
}

/* A touch controller comes before the display chip's own ADC. */
static void find_touch(void)
{
	char model[32];

	for (int chip = 0; read_chip_file(chip, "model", model, sizeof(model)); chip++) {
		if (!strcmp(model, "ft5x06\n") || (!chip && !strcmp(model, "ra8875\n"))) {
			touch_kind = chip ? CAPACITIVE : RESISTIVE;
			touch_chip = chip;
		}
	}
}

static void send_picture(void)
{
	static char pictures[2][MAX_PPM_BYTES];
	static int turn;
	char *ppm = pictures[turn];
	size_t length = read_chip_file(0, "screen.ppm", ppm, MAX_PPM_BYTES);
	FILE *file;

	if (!memcmp(ppm, pictures[!turn], length))
		return;
	turn = !turn;
	file = fopen("new.ppm", "wb");
	if (sscanf(ppm, "P6 %d %d", &width, &height) != 2 || !file ||
	    !fwrite(ppm, length, 1, file) || fclose(file) || rename("new.ppm", VIEW_PICTURE))
		err(1, VIEW_PICTURE);
}

static int to_adc(int pixel, int pixels)
{
	return (2 * pixel + 1) * ADC_STEPS / (2 * pixels);
}

static void apply(struct view_touch touch)
{
	int fd = open_chip_file(touch_chip, touch.down ? "stimuli/touch" : "stimuli/release",
				O_WRONLY);

	if (!touch.down)
		dprintf(fd, "0");
	else if (touch_kind == RESISTIVE)
		dprintf(fd, "%d %d", to_adc(touch.x, width), to_adc(touch.y, height));
	else
		dprintf(fd, "0 %d %d", touch.x, touch.y);
	close(fd);
}

/* Moves merge, but a press and a release each get a period to themselves. */
static void take_touches(void)
{
	static bool down;
	static off_t taken;
	/* The guest sees what the host has added only when it opens the file anew. */
	int fd = open(VIEW_TOUCHES, O_RDONLY);
	struct view_touch touch, latest = {};
	off_t first = taken;

	while (pread(fd, &touch, sizeof(touch), taken) == sizeof(touch)) {
		bool edge = touch.down != down;

		if (edge && taken != first)
			break;
		taken += sizeof(touch);
		latest = touch;
		down = touch.down;
		if (edge)
			break;
	}
	close(fd);
	if (taken != first)
		apply(latest);
}

int main(int argc, char **argv)
{
	char mode[512];

	if (argc != 2)
		errx(2, "this is a part of 'scripts/rig --view'");
	if (!read_chip_file(0, "mode", mode, sizeof(mode)) || strstr(mode, "not a display"))
		errx(1, "this board has no picture to view");
	if (chdir(argv[1]))
		err(1, "%s", argv[1]);
	find_touch();
	if (!touch_kind)
		warnx("this board has no touch screen; lt7381-touch and ra8875-spi do");
	if (daemon(1, 1))
		err(1, "daemon");
	for (;;) {
		send_picture();
		if (touch_kind)
			take_touches();
		usleep(PERIOD_US);
	}
}
