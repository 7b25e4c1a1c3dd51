// SPDX-License-Identifier: GPL-2.0
/* Failures that end the program. */
#include "btectl.h"

void must(int result)
{
	if (result)
		errx(EXIT_FAILURE, "%s", bte_error());
}

void *must_allocate(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory)
		errx(EXIT_FAILURE, "not enough memory");
	return memory;
}
