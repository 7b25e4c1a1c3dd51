/* SPDX-License-Identifier: GPL-2.0 */
/* For tests that reach a model from user space, through the kernel's own bus drivers. */
#ifndef SIM_TEST_WIRES_H
#define SIM_TEST_WIRES_H

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define CHIP	"/sys/kernel/debug/tft-sim/0/"

static inline void write_text(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY);

	if (fd < 0 || write(fd, text, strlen(text)) < 0)
		err(1, "%s", path);
	close(fd);
}

/* A value from a file of "name value" lines. */
static inline long long read_named(const char *path, const char *name)
{
	FILE *file = fopen(path, "r");
	long long value;
	char found[64];

	while (file && fscanf(file, "%63s %lld", found, &value) == 2) {
		if (!strcmp(found, name)) {
			fclose(file);
			return value;
		}
	}
	errx(1, "no %s in %s", name, path);
}

static inline long long now_ns(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * 1000000000LL + time.tv_nsec;
}

#endif
