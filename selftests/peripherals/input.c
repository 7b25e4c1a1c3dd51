// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "../lib/model.h"
#include "board.h"

#define MAX_DEVICES	8
#define KEY_MS		200

int input_open(const char *name_part)
{
	for (int i = 0; i < MAX_DEVICES; i++)
		if (strstr(file_text("/sys/class/input/event%d/device/name", i), name_part))
			return file_open(O_RDONLY, "/dev/input/event%d", i);
	return -ENOENT;
}

int input_next(int fd, unsigned int type, unsigned int code, int timeout_ms)
{
	struct pollfd input = { .fd = fd, .events = POLLIN };
	struct input_event event;

	while (poll(&input, 1, timeout_ms) > 0 && read(fd, &event, sizeof(event)) > 0) {
		if (event.type == type && event.code == code)
			return event.value;
		if (event.type == EV_KEY) {
			printf("# key %u went to %d, unasked\n", event.code, event.value);
			return -EPROTO;
		}
	}
	return NO_EVENT;
}

bool key_set(const struct key *key, bool down)
{
	return model_stimulate("key", "%u %u %d", key->row, key->column, down);
}

bool key_works(int fd, const struct key *key)
{
	for (int down = 1; down >= 0; down--) {
		if (!key_set(key, down) || input_next(fd, EV_KEY, key->code, KEY_MS) != down) {
			printf("# row %u, column %u does not go to %d\n", key->row, key->column,
			       down);
			return false;
		}
	}
	return true;
}
