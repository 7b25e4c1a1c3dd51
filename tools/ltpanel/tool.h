/* SPDX-License-Identifier: MIT */
/* Functions of the tool that cannot go on say why, and exit. */
#ifndef LTPANEL_TOOL_H
#define LTPANEL_TOOL_H

#include <err.h>
#include <stdbool.h>

#include "lib/libltpanel.h"

#define EXIT_USAGE	2
#define MAX_FILE_BYTES	(64 << 20)
#define MAX_WAIT_MS	86400000

struct options {
	const char *port;
	unsigned int baud;
	const char *encoding;
	unsigned int timeout_ms;
	unsigned int flags;
	/* Only for watch. */
	bool json;
	unsigned int count, for_ms;
	const char *setup;
};

/* The bytes are followed by a NUL. */
struct file {
	const char *name;
	char *bytes;
	size_t length;
	char *rest;		/* for next_line() */
	unsigned int line;
};

struct step {
	unsigned int line;
	unsigned int sleep_ms;	/* if the command is empty */
	bool is_raw;
	bool is_set_clock_now;
	struct ltpanel_command command;
};

struct script {
	const char *name;	/* NULL for the command line */
	bool is_setup;		/* watch() runs it after each restart */
	struct step *steps;
	size_t count, room;
};

/* file.c */
void *resize(void *memory, size_t count, size_t size);
void read_file(struct file *file, const char *path);
bool convert_to_utf8(struct file *file);
char *next_line(struct file *file);

/* words.c */
size_t split_words(char *line, const char **words, size_t room, const char **error);
size_t blank_bytes(const char *text);

/* time.c */
bool parse_seconds(const char *word, unsigned int *ms);
int64_t deadline_in(unsigned int ms);
int ms_until(int64_t deadline);

/* script.c */
void script_from_words(struct script *script, size_t count, const char *const *words,
		       const struct options *options);
void script_from_file(struct script *script, const char *path, const struct options *options);
void script_encode(const struct script *script);
void script_run(const struct script *script, struct ltpanel *panel);

/* capture.c, watch.c */
void decode(size_t count, const char *const *words, const struct options *options);
void watch(struct ltpanel *panel, const struct script *setup, const struct options *options);

#endif
