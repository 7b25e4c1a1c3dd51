// SPDX-License-Identifier: GPL-2.0
/* The doctor's side of the driver's bte_diagnose.c. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "doctor.h"

static int card_number = -1;
static FILE *diagnosis;

static const char *driver_file(const char *name)
{
	static char path[64];

	snprintf(path, sizeof(path), "/sys/kernel/debug/dri/%d/%s", card_number, name);
	return path;
}

bool driver_open(int card)
{
	struct stat status;

	if (!fstat(card, &status))
		card_number = minor(status.st_rdev);
	diagnosis = fopen(driver_file("diagnosis"), "r");
	return diagnosis;
}

/* The rest of the next line that starts with the word @name, or NULL. */
static char *next_entry(const char *name)
{
	static char line[256];
	size_t length = strlen(name);

	while (fgets(line, sizeof(line), diagnosis)) {
		line[strcspn(line, "\n")] = '\0';
		if (!strncmp(line, name, length) && line[length] == ' ')
			return line + length + 1;
	}
	return NULL;
}

static char *first_entry(const char *name)
{
	if (!diagnosis)
		return NULL;
	rewind(diagnosis);
	return next_entry(name);
}

unsigned long driver_value(const char *name)
{
	return strtoul(first_entry(name) ?: "0", NULL, 10);
}

bool driver_verdicts(void (*each)(const char *op, const char *verdict, void *data), void *data)
{
	for (char *rest = first_entry("op"); rest; rest = next_entry("op")) {
		const char *op = strsep(&rest, " ");

		each(op, rest ?: "", data);
	}
	return diagnosis;
}

int driver_try_clocks(unsigned long write_hz, unsigned long read_hz)
{
	int fd = open(driver_file("clock_trial"), O_WRONLY | O_CLOEXEC);
	int error = 0;

	if (fd < 0)
		return errno;
	if (dprintf(fd, "%lu %lu", write_hz, read_hz) < 0)
		error = errno;
	close(fd);
	return error;
}

void driver_attach_files(void)
{
	if (!diagnosis)
		return;
	report_attach(driver_file("diagnosis"));
	report_attach(driver_file("ops"));
}
