// SPDX-License-Identifier: MIT
/* A script is parsed whole before any of it is sent. The command line is one of a single step. */
#include <errno.h>
#include <stdlib.h>
#include <strings.h>
#include <time.h>

#include "tool.h"

#define MAX_WORDS		256
#define MAX_STEPS		100000
#define MAX_SHOWN_ERRORS	20

static const char *const set_clock_now[] = { "set-clock", "now" };

static void complain(const struct script *script, unsigned int line, const char *what, int error)
{
	const char *advice = error == -EPERM ? "; --allow-erase permits it" :
			     error == -ENOENT ? "; 'ltpanel commands' lists them" : "";

	if (script->name)
		warnx("%s: line %u: %s%s", script->name, line, what, advice);
	else
		warnx("%s%s", what, advice);
}

static bool add_step(struct script *script, unsigned int line, size_t count,
		     const char *const *words, const struct options *options)
{
	struct step *step;
	int ret;

	if (script->count == MAX_STEPS)
		errx(EXIT_USAGE, "%s: line %u: more than %d commands", script->name, line,
		     MAX_STEPS);
	if (script->count == script->room) {
		script->room = 2 * script->room + 1;
		script->steps = resize(script->steps, script->room, sizeof(*step));
	}
	step = &script->steps[script->count++];
	*step = (struct step){ line, .is_raw = !strcasecmp(words[0], "raw") };

	if (script->name && !strcasecmp(words[0], "sleep")) {
		if (count == 2 && parse_seconds(words[1], &step->sleep_ms))
			return true;
		complain(script, line, "sleep takes one number of seconds, from 0 to 86400", 0);
		return false;
	}
	if (script->is_setup && (!strcasecmp(words[0], "reset") ||
				 !strcasecmp(words[0], "calibrate"))) {
		complain(script, line, "this restarts the panel, which runs the set-up again", 0);
		return false;
	}
	step->is_set_clock_now = count == 2 && !strcasecmp(words[0], set_clock_now[0]) &&
				 !strcasecmp(words[1], set_clock_now[1]);
	ret = ltpanel_parse(&step->command, count, words, options->encoding, options->flags);
	if (ret)
		complain(script, line, ltpanel_error(), ret);
	step->command.timeout_ms = options->timeout_ms;
	return !ret;
}

void script_from_words(struct script *script, size_t count, const char *const *words,
		       const struct options *options)
{
	if (!add_step(script, 0, count, words, options))
		exit(EXIT_USAGE);
}

void script_from_file(struct script *script, const char *path, const struct options *options)
{
	unsigned int errors = 0;
	struct file file;
	char *line;

	read_file(&file, path);
	script->name = file.name;
	if (!convert_to_utf8(&file))
		errx(EXIT_USAGE, "%s: line %u: this is neither UTF-8 nor UTF-16; save it as UTF-8",
		     file.name, file.line);
	while (errors < MAX_SHOWN_ERRORS && (line = next_line(&file))) {
		const char *words[MAX_WORDS], *error = NULL;
		size_t count = split_words(line, words, MAX_WORDS, &error);

		if (error)
			complain(script, file.line, error, 0);
		if (error || (count && !add_step(script, file.line, count, words, options)))
			errors++;
	}
	free(file.bytes);
	if (errors)
		errx(EXIT_USAGE, "%s: nothing was sent", script->name);
}

static void print_bytes(FILE *out, const uint8_t *bytes, int length)
{
	for (int i = 0; i < length; i++)
		fprintf(out, "%02X%c", bytes[i], i + 1 < length ? ' ' : '\n');
}

void script_encode(const struct script *script)
{
	uint8_t frame[LTPANEL_MAX_FRAME];

	for (size_t i = 0; i < script->count; i++) {
		const struct ltpanel_command *command = &script->steps[i].command;

		if (command->request_length)
			print_bytes(stdout, frame, ltpanel_encode(command, frame));
	}
}

/* Listening lets the library restore the backlight after a restart, but uses up the events. */
static int pause_for(struct ltpanel *panel, unsigned int ms, bool keep_events)
{
	struct timespec time = { ms / 1000, ms % 1000 * 1000000 };
	int64_t deadline = deadline_in(ms);
	struct ltpanel_event event;
	int ret = 0;

	if (keep_events)
		nanosleep(&time, NULL);
	while (ret >= 0 && !keep_events && ms_until(deadline))
		ret = ltpanel_next_event(panel, &event, ms_until(deadline));
	return ret < 0 ? ret : 0;
}

static int send_step(struct step *step, struct ltpanel *panel)
{
	unsigned int timeout_ms = step->command.timeout_ms;
	int ret = 0;

	/* The script may have been read long ago. */
	if (step->is_set_clock_now)
		ret = ltpanel_parse(&step->command, 2, set_clock_now, NULL, 0);
	step->command.timeout_ms = timeout_ms;
	return ret ?: ltpanel_send(panel, &step->command);
}

/* A set-up script leaves the events, and the standard output, to watch(). */
void script_run(const struct script *script, struct ltpanel *panel)
{
	FILE *answers = script->is_setup ? stderr : stdout;

	for (size_t i = 0; i < script->count; i++) {
		struct step *step = &script->steps[i];
		int ret = step->command.request_length ?
			  send_step(step, panel) :
			  pause_for(panel, step->sleep_ms, script->is_setup);

		if (ret) {
			complain(script, step->line, ltpanel_error(), 0);
			ltpanel_close(panel);
			exit(EXIT_FAILURE);
		}
		if (step->is_raw)
			print_bytes(answers, step->command.reply, step->command.reply_length);
		else
			ltpanel_print_reply(answers, &step->command);
		fflush(answers);
	}
}
