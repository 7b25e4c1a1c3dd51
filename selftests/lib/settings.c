// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#include "settings.h"

long setting(const char *name, long fallback)
{
	const char *text = getenv(name);
	char *end;
	long value;

	if (!text || !*text)
		return fallback;
	value = strtol(text, &end, 0);
	if (*end || value < 0)
		errx(1, "%s=%s: expected a number, zero or more", name, text);
	return value;
}

unsigned int rounds(unsigned int full)
{
	return full * setting("TFT_ROUNDS", 100) / 100 ?: 1;
}

unsigned int bte_parameter_swap(const char *name, unsigned int value)
{
	unsigned int old;
	char path[128];
	FILE *file;

	snprintf(path, sizeof(path), "/sys/module/bte/parameters/%s", name);
	file = fopen(path, "r+");
	if (!file || fscanf(file, "%u", &old) != 1 || fseek(file, 0, SEEK_SET) ||
	    fprintf(file, "%u\n", value) < 0 || fclose(file))
		err(1, "%s", path);
	return old;
}
