// SPDX-License-Identifier: MIT
/* The input of decode: hex as arguments, a file of hex, or a binary capture. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tool.h"

#define MIN_OFFSET_DIGITS 6

struct capture {
	uint8_t *bytes;
	size_t length, room;
	/* For the output of xxd, hexdump -C and od -Ax -tx1. */
	bool has_offsets;
	bool repeats;
	size_t last_line;
};

static void reserve(struct capture *capture, size_t more)
{
	if (capture->bytes && capture->length + more <= capture->room)
		return;
	capture->room = 2 * (capture->length + more);
	capture->bytes = resize(capture->bytes, capture->room, 1);
}

static bool add_hex(struct capture *capture, const char *text)
{
	ssize_t length;

	reserve(capture, strlen(text));
	length = ltpanel_parse_hex(text, capture->bytes + capture->length, strlen(text));
	if (length > 0) {
		capture->length += length;
		capture->last_line = length;
	}
	return length >= 0;
}

/* Returns a dump's line without its offset and its column of text. */
static char *strip_columns(struct capture *capture, char *line)
{
	size_t offset = strtoul(line, &line, 16);

	/* A line "*" stands for copies of the one before, up to this offset. */
	while (capture->repeats && capture->last_line && capture->length < offset &&
	       offset <= MAX_FILE_BYTES) {
		reserve(capture, capture->last_line);
		memcpy(capture->bytes + capture->length,
		       capture->bytes + capture->length - capture->last_line, capture->last_line);
		capture->length += capture->last_line;
	}
	capture->repeats = *line == '*';
	if (*line == ':' && strstr(line, "  "))
		*strstr(line, "  ") = 0;
	line[strcspn(line, "|>*")] = 0;
	return line;
}

static bool is_first_offset(const char *line)
{
	size_t zeros = strspn(line, "0");

	return zeros >= MIN_OFFSET_DIGITS && (line[zeros] == ':' || line[zeros] == ' ');
}

static void add_lines(struct capture *capture, struct file *file)
{
	char *line;

	while ((line = next_line(file))) {
		for (char *at = line; *at; at++)
			memset(at, ' ', blank_bytes(at));
		line += strspn(line, " ");
		if (!capture->length && is_first_offset(line))
			capture->has_offsets = true;
		if (*line && !add_hex(capture, capture->has_offsets ? strip_columns(capture, line) :
								      line))
			errx(EXIT_USAGE, "%s: line %u: %s", file->name, file->line,
			     ltpanel_error());
	}
}

/* No text can hold the end marker, so a file with a frame in it is binary. */
static void add_file(struct capture *capture, const char *path)
{
	struct file file;

	read_file(&file, path);
	reserve(capture, file.length);
	memcpy(capture->bytes, file.bytes, file.length);
	if (ltpanel_print_frames(NULL, capture->bytes, file.length, NULL))
		capture->length = file.length;
	else if (convert_to_utf8(&file))
		add_lines(capture, &file);
	else
		errx(EXIT_FAILURE, "%s: no good frame as binary, and line %u is not UTF-8 text",
		     file.name, file.line);
	free(file.bytes);
}

void decode(size_t count, const char *const *words, const struct options *options)
{
	struct capture capture = { };
	ssize_t frames;

	if (!count || (count == 1 && (!strcmp(words[0], "-") || !access(words[0], F_OK)))) {
		add_file(&capture, count ? words[0] : "-");
	} else {
		for (size_t i = 0; i < count; i++)
			if (!add_hex(&capture, words[i]))
				errx(EXIT_USAGE, "%s%s", ltpanel_error(),
				     count == 1 ? ", and there is no such file" : "");
	}
	frames = ltpanel_print_frames(stdout, capture.bytes, capture.length, options->encoding);
	free(capture.bytes);
	if (frames < 0)
		errx(EXIT_FAILURE, "%s", ltpanel_error());
	if (!frames)
		errx(EXIT_FAILURE, "no good frame (AA, body, CRC, E4 1B 11 EE) in %zu bytes",
		     capture.length);
}
