/* SPDX-License-Identifier: GPL-2.0 */
/* The touch screen as programs see it, through evdev. */
#ifndef SELFTEST_FINGER_H
#define SELFTEST_FINGER_H

#include <linux/input.h>
#include <stdint.h>

#define ADC_MAX	1023

struct finger {
	int fd;
	struct input_absinfo x_axis;
	struct input_absinfo y_axis;
	/* What the last finger_watch() saw. */
	unsigned int presses;
	unsigned int releases;
	unsigned int reports;
	int64_t press_us;
	/* Where it is now. */
	int x;
	int y;
};

/* Both end the program when they fail. */
void finger_open(struct finger *finger);
void finger_watch(struct finger *finger, unsigned int ms);

/* By the clock of @press_us. */
int64_t now_us(void);

#endif
