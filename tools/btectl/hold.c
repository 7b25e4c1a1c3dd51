// SPDX-License-Identifier: GPL-2.0
/* Keeps the program, and so its picture, alive. */
#include <limits.h>
#include <math.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

#include "btectl.h"

static void leave(int signal)
{
	_exit(EXIT_SUCCESS);
}

/* The work is done, so being told to stop is no failure. */
static void leave_on_signals(void)
{
	signal(SIGINT, leave);
	signal(SIGTERM, leave);
}

void hold_until_enter(void)
{
	char key = 0;

	leave_on_signals();
	warnx("holding the picture until Enter");
	while (key != '\n') {
		if (read(STDIN_FILENO, &key, 1) <= 0) {
			warnx("no input to wait for: use --hold to keep the picture");
			return;
		}
	}
}

void hold_for(double seconds)
{
	struct timespec time;

	leave_on_signals();
	if (seconds >= INT_MAX) {
		warnx("holding the picture until a signal");
		for (;;)
			pause();
	}
	time.tv_sec = seconds;
	time.tv_nsec = fmod(seconds, 1) * 1e9;
	nanosleep(&time, NULL);
}
