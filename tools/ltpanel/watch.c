// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdlib.h>

#include "tool.h"

/* Silence alone would not tell a missing panel from one that nobody touches. */
static void check_presence(struct ltpanel *panel)
{
	static const char *const online[] = { "online" };
	struct ltpanel_command command;
	int ret = ltpanel_parse(&command, 1, online, NULL, 0) ?: ltpanel_send(panel, &command);

	if (ret == -EHOSTDOWN)
		warnx("the display is off, so no touch is reported");
	else if (ret && ret != -EREMOTEIO)
		errx(EXIT_FAILURE, "%s", ltpanel_error());
}

void watch(struct ltpanel *panel, const struct script *setup, const struct options *options)
{
	unsigned int style = options->json ? LTPANEL_PRINT_JSON : 0;
	struct ltpanel_event event;
	int64_t deadline;

	check_presence(panel);
	script_run(setup, panel);
	deadline = deadline_in(options->for_ms);
	for (unsigned int seen = 0; !options->count || seen < options->count; seen++) {
		int ret = ltpanel_next_event(panel, &event,
					     options->for_ms ? ms_until(deadline) : -1);

		if (!ret && options->count)
			errx(EXIT_FAILURE, "only %u of %u events came in time", seen,
			     options->count);
		if (!ret)
			return;
		if (ret < 0 || ltpanel_print_event(stdout, &event, options->encoding, style))
			errx(EXIT_FAILURE, "%s", ltpanel_error());
		if (fflush(stdout))
			err(EXIT_FAILURE, "cannot write");
		if (event.type == LTPANEL_EVENT_RESTART)
			script_run(setup, panel);
	}
}
