// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "kms.h"
#include "settings.h"
#include "system.h"

#define TRIED_STEPS	8

static int fail_nth = -1;

const char *driver_name(void)
{
	return getenv("TFT_DRIVER") ?: "bte";
}

static bool put(int fd, const char *text)
{
	return write(fd, text, strlen(text)) == (ssize_t)strlen(text);
}

bool write_file(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	bool written = put(fd, text);

	close(fd);
	return written;
}

struct binding binding_find(void)
{
	int card = kms_open_card(driver_name());
	char *device = kms_device_path(card);
	struct binding binding;
	char link[PATH_MAX];

	if (!device)
		errx(1, "no card of the driver %s", driver_name());
	snprintf(link, sizeof(link), "%s/driver", device);
	if (!realpath(link, binding.driver))
		err(1, "%s", link);
	snprintf(binding.device, sizeof(binding.device), "%s", basename(device));
	free(device);
	close(card);
	return binding;
}

static int open_verb(const struct binding *binding, const char *verb)
{
	char path[PATH_MAX + 16];

	snprintf(path, sizeof(path), "%s/%s", binding->driver, verb);
	return open(path, O_WRONLY | O_CLOEXEC);
}

bool binding_unbind(const struct binding *binding)
{
	int fd = open_verb(binding, "unbind");
	bool done = put(fd, binding->device);

	close(fd);
	return done;
}

bool binding_bind(const struct binding *binding, unsigned int failing, bool *reached)
{
	int fd = open_verb(binding, "bind");
	bool done;

	if (failing)
		allocation_fail(failing);
	done = put(fd, binding->device);
	if (failing)
		*reached = allocation_failed();
	close(fd);
	return done;
}

bool system_suspend(void)
{
	return write_file("/sys/power/pm_test", "devices") &&
	       write_file("/sys/power/state", "freeze");
}

void allocation_fail(unsigned int nth)
{
	char text[16];

	if (fail_nth < 0) {
		fail_nth = open("/proc/thread-self/fail-nth", O_RDWR | O_CLOEXEC);
		if (fail_nth < 0 || !write_file("/sys/kernel/debug/failslab/verbose", "0") ||
		    !write_file("/sys/kernel/debug/failslab/ignore-gfp-wait", "N"))
			err(1, "cannot set up fault injection");
	}
	snprintf(text, sizeof(text), "%u", nth);
	if (!put(fail_nth, text))
		err(1, "fail-nth");
}

bool allocation_failed(void)
{
	char left[16] = "";

	if (pread(fail_nth, left, sizeof(left) - 1, 0) < 0 || !put(fail_nth, "0"))
		err(1, "fail-nth");
	return !atoi(left);
}

unsigned int stride_for(unsigned int total)
{
	/* Odd, so that it does not keep to one of two steps that alternate. */
	return total / rounds(TRIED_STEPS) | 1;
}
