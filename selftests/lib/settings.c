// SPDX-License-Identifier: GPL-2.0
#include <err.h>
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
		errx(2, "%s=%s: expected a number, zero or more", name, text);
	return value;
}

unsigned int rounds(unsigned int full)
{
	return full * setting("TFT_ROUNDS", 100) / 100 ?: 1;
}
