// SPDX-License-Identifier: GPL-2.0
/* The options that a command was given. */
#include <string.h>

#include "btectl.h"

const char *call_option(const struct call *call, const char *name)
{
	for (int i = 0; i < MAX_COMMAND_OPTIONS && call->command->options[i].name; i++)
		if (!strcmp(call->command->options[i].name, name))
			return call->option_values[i];
	return NULL;
}

void call_one_of(const struct call *call, const char *const *names)
{
	const char *first = NULL;

	for (; *names; names++) {
		if (!call_option(call, *names))
			continue;
		if (first)
			errx(EXIT_USAGE, "give --%s or --%s, not both", first, *names);
		first = *names;
	}
}

uint32_t call_background(const struct call *call)
{
	const char *color = call_option(call, "background");

	return color ? parse_color(color) : BTE_TRANSPARENT;
}
