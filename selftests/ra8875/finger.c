// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <fcntl.h>
#include <glob.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "finger.h"

static int open_by_name(const char *wanted)
{
	glob_t nodes = {};

	glob("/dev/input/event*", 0, NULL, &nodes);
	for (size_t i = 0; i < nodes.gl_pathc; i++) {
		int fd = open(nodes.gl_pathv[i], O_RDONLY | O_NONBLOCK);
		char name[64] = "";

		ioctl(fd, EVIOCGNAME(sizeof(name)), name);
		if (!strcmp(name, wanted)) {
			globfree(&nodes);
			return fd;
		}
		close(fd);
	}
	errx(1, "no input device is called %s", wanted);
}

void finger_open(struct finger *finger)
{
	int clock = CLOCK_MONOTONIC;

	*finger = (struct finger){ open_by_name("RA8875 Touchscreen") };
	if (ioctl(finger->fd, EVIOCSCLOCKID, &clock) ||
	    ioctl(finger->fd, EVIOCGABS(ABS_X), &finger->x_axis) ||
	    ioctl(finger->fd, EVIOCGABS(ABS_Y), &finger->y_axis))
		err(1, "evdev");
	finger->x = finger->x_axis.value;
	finger->y = finger->y_axis.value;
}

static void note(struct finger *finger, const struct input_event *event)
{
	if (event->type == EV_SYN) {
		finger->reports++;
	} else if (event->type == EV_ABS) {
		*(event->code == ABS_X ? &finger->x : &finger->y) = event->value;
	} else if (event->code == BTN_TOUCH && event->value) {
		finger->presses++;
		finger->press_us = event->input_event_sec * 1000000LL + event->input_event_usec;
	} else if (event->code == BTN_TOUCH) {
		finger->releases++;
	}
}

void finger_watch(struct finger *finger, unsigned int ms)
{
	struct input_event event;

	finger->presses = 0;
	finger->releases = 0;
	finger->reports = 0;
	usleep(ms * 1000);
	while (read(finger->fd, &event, sizeof(event)) == sizeof(event)) {
		if (event.type == EV_SYN && event.code == SYN_DROPPED)
			errx(1, "evdev has dropped events");
		note(finger, &event);
	}
}

int64_t now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}
