// SPDX-License-Identifier: MIT
/* Text files, however an editor or a shell has saved them. */
#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "tool.h"

#define UTF8_MARK "\xef\xbb\xbf"

void *resize(void *memory, size_t count, size_t size)
{
	memory = reallocarray(memory, count ?: 1, size);
	if (!memory)
		errx(EXIT_FAILURE, "out of memory");
	return memory;
}

/* "-" is the standard input. */
void read_file(struct file *file, const char *path)
{
	bool is_stdin = !strcmp(path, "-");
	FILE *in = is_stdin ? stdin : fopen(path, "rb");

	*file = (struct file){ is_stdin ? "standard input" : path };
	if (!in)
		err(EXIT_USAGE, "cannot open %s", path);
	for (size_t room = 4096; !feof(in); room *= 2) {
		if (room > MAX_FILE_BYTES)
			errx(EXIT_USAGE, "%s: too large; the limit is %d MiB", file->name,
			     MAX_FILE_BYTES >> 20);
		file->bytes = resize(file->bytes, room + 1, 1);
		file->length += fread(file->bytes + file->length, 1, room - file->length, in);
		if (ferror(in))
			err(EXIT_USAGE, "cannot read %s", file->name);
	}
	file->bytes[file->length] = 0;
	if (!is_stdin)
		fclose(in);
}

/* Without a byte-order mark, the first character is taken to be ASCII. */
static const char *detect_encoding(const struct file *file)
{
	const char *bytes = file->bytes;

	if (file->length < 2)
		return "UTF-8";
	if (file->length >= 4 && (!memcmp(bytes, "\xff\xfe\0\0", 4) ||
				  !memcmp(bytes, "\0\0\xfe\xff", 4)))
		return "UTF-32";
	if (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2))
		return "UTF-16";
	return !bytes[0] ? "UTF-16BE" : !bytes[1] ? "UTF-16LE" : "UTF-8";
}

/* Makes lines available. False if it is not text; file->line is then where it stops being so. */
bool convert_to_utf8(struct file *file)
{
	const char *encoding = detect_encoding(file);
	iconv_t converter = iconv_open("UTF-8", encoding);
	size_t left = file->length, room = 2 * left;
	char *in = file->bytes, *text = resize(NULL, room + 1, 1), *out = text;

	if (converter == (iconv_t)-1)
		err(EXIT_FAILURE, "%s: cannot convert from %s", file->name, encoding);
	iconv(converter, &in, &left, &out, &room);
	iconv_close(converter);
	*out = 0;
	/* DOS ends a file with Ctrl-Z. */
	if (out > text && out[-1] == 0x1a)
		*--out = 0;
	free(file->bytes);
	file->bytes = text;
	file->rest = text;
	file->length = out - text;
	if (!left && strlen(text) == file->length)
		return true;
	while (next_line(file))
		;
	return false;
}

/* Lines end with LF, CR LF or CR. Files that were joined have a mark in mid-text. */
char *next_line(struct file *file)
{
	char *line = file->rest, *end;

	if (!line)
		return NULL;
	end = line + strcspn(line, "\r\n");
	file->rest = *end ? end + 1 + !strncmp(end, "\r\n", 2) : NULL;
	file->line++;
	*end = 0;
	while (!strncmp(line, UTF8_MARK, strlen(UTF8_MARK)))
		line += strlen(UTF8_MARK);
	return line;
}
