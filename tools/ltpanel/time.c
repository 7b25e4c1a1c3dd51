// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <time.h>

#include "tool.h"

static int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

int64_t deadline_in(unsigned int ms)
{
	return now_ms() + ms;
}

int ms_until(int64_t deadline)
{
	int64_t left = deadline - now_ms();

	return left > 0 ? left : 0;
}

bool parse_seconds(const char *word, unsigned int *ms)
{
	char *end;
	double value = strtod(word, &end) * 1000;

	if (end == word || *end || !(value >= 0 && value <= MAX_WAIT_MS))
		return false;
	*ms = value + 0.5;
	return true;
}
