// SPDX-License-Identifier: MIT
/* The words of a script's line. */
#include <ctype.h>
#include <string.h>

#include "tool.h"

static size_t starts_with_any(const char *text, const char *const *choices)
{
	for (; *choices; choices++)
		if (!strncmp(text, *choices, strlen(*choices)))
			return strlen(*choices);
	return 0;
}

/* The length of the blank at @text, or 0. Web pages and Chinese keyboards have their own. */
size_t blank_bytes(const char *text)
{
	static const char *const blanks[] = { " ", "\t", "\u00a0", "\u3000", "\u200b", NULL };

	return starts_with_any(text, blanks);
}

static char *skip_blanks(char *text)
{
	while (blank_bytes(text))
		text += blank_bytes(text);
	return text;
}

/* Unquotes in place. Returns what follows the closing quote. */
static char *take_quoted(char *word, const char **error)
{
	char quote = *word, *in = word + 1, *out = word;

	for (; *in != quote; in++) {
		bool escaped = quote == '"' && *in == '\\';

		in += escaped;
		if (!*in || (escaped && !strchr("n\"\\", *in))) {
			*error = *in ? "only \\n, \\\" and \\\\ are escapes" :
				       "a quote is not closed";
			return in;
		}
		*out++ = escaped && *in == 'n' ? '\n' : *in;
	}
	*out = 0;
	if (*++in && !blank_bytes(in))
		*error = "a closing quote must end its word";
	return in;
}

/* A comma after a number parts it from the next word. Elsewhere it is text. */
static char *take_bare(char *word, const char **error)
{
	static const char *const curly[] = { "\u201c", "\u201e", "\u2018", NULL };
	bool is_number = isdigit((unsigned char)*word);
	char *end = word, *next;

	if (starts_with_any(word, curly))
		*error = "use straight quotes, not typographic ones";
	while (*end && !blank_bytes(end) && !(is_number && *end == ',' && *skip_blanks(end + 1)))
		end++;
	next = *end == ',' ? end + 1 : end + blank_bytes(end);
	*end = 0;
	return next;
}

/* Cuts @line up. @error is left alone unless there is one. */
size_t split_words(char *line, const char **words, size_t room, const char **error)
{
	size_t count = 0;

	while (!*error && (line = skip_blanks(line), *line && *line != '#')) {
		if (count == room) {
			*error = "too many words";
			break;
		}
		words[count++] = line;
		line = *line == '"' || *line == '\'' ? take_quoted(line, error) :
						       take_bare(line, error);
	}
	return count;
}
