// SPDX-License-Identifier: GPL-2.0
/* The values that commands take. */
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "btectl.h"

static const struct keyword colors[] = {
	{ "black", 0x000000 }, { "white", 0xffffff }, { "gray", 0x808080 }, { "grey", 0x808080 },
	{ "red", 0xff0000 }, { "green", 0x00ff00 }, { "blue", 0x0000ff },
	{ "cyan", 0x00ffff }, { "magenta", 0xff00ff }, { "yellow", 0xffff00 },
	{ "orange", 0xffa500 }, { "navy", 0x000080 },
	{ }
};

static const struct keyword rops[] = {
	{ "copy", DRM_BTE_ROP_COPY }, { "and", DRM_BTE_ROP_AND }, { "or", DRM_BTE_ROP_OR },
	{ "xor", DRM_BTE_ROP_XOR }, { "not-src", DRM_BTE_ROP_NOT_SRC },
	{ "invert", DRM_BTE_ROP_INVERT }, { "clear", DRM_BTE_ROP_CLEAR },
	{ "set", DRM_BTE_ROP_SET },
	{ }
};

uint32_t parse_keyword(const char *what, const char *text, const struct keyword *keywords)
{
	for (const struct keyword *keyword = keywords; keyword->name; keyword++)
		if (!strcasecmp(keyword->name, text))
			return keyword->value;

	fprintf(stderr, "%s: '%s' is not %s:", program_invocation_short_name, text, what);
	for (const struct keyword *keyword = keywords; keyword->name; keyword++)
		fprintf(stderr, " %s%s", keyword->name, keyword[1].name ? "," : "\n");
	exit(EXIT_USAGE);
}

/* Matches all of @text to @pattern, where each # is a number for @values. */
static bool scan(const char *text, const char *pattern, int *values)
{
	for (; *pattern; pattern++) {
		long long value;
		char *end;

		if (*pattern != '#') {
			if (tolower((unsigned char)*text++) != *pattern)
				return false;
			continue;
		}
		value = strtoll(text, &end, 10);
		if (!isdigit((unsigned char)*text) || value > INT_MAX)
			return false;
		*values++ = value;
		text = end;
	}
	return !*text;
}

int parse_number(const char *what, const char *text, int low, int high)
{
	int value;

	if (!scan(text, "#", &value) || value < low || value > high)
		errx(EXIT_USAGE, "'%s' is not %s: give a number from %d to %d", text, what, low,
		     high);
	return value;
}

double parse_seconds(const char *text)
{
	double seconds;
	char *end;

	if (!strcmp(text, "forever"))
		return INFINITY;
	seconds = strtod(text, &end);
	if (end == text || *end || !(seconds >= 0))
		errx(EXIT_USAGE, "'%s' is not a time: give seconds, such as 2.5, or 'forever'",
		     text);
	return seconds;
}

uint32_t parse_color(const char *text)
{
	const char *digits = text + (*text == '#' ? 1 : strncasecmp(text, "0x", 2) ? 0 : 2);

	if (strlen(digits) == 6 && strspn(digits, "0123456789abcdefABCDEF") == 6)
		return strtoul(digits, NULL, 16);
	return parse_keyword("a colour; give RRGGBB or one of", text, colors);
}

struct bte_rect parse_rect(const char *text)
{
	int values[4] = { };

	if (!scan(text, "#x#+#+#", values) && !scan(text, "#x#", values))
		errx(EXIT_USAGE, "'%s' is not a rectangle: give WxH+X+Y, such as 100x60+20+20",
		     text);
	return (struct bte_rect){ values[2], values[3], values[0], values[1] };
}

void parse_point(const char *text, int *x, int *y)
{
	int values[2];

	if (!scan(text, "#,#", values))
		errx(EXIT_USAGE, "'%s' is not a position: give X,Y, such as 140,20", text);
	*x = values[0];
	*y = values[1];
}

struct bte_point parse_pair(const char *what, const char *text, int low, int high)
{
	int values[2];
	bool one = scan(text, "#", values);

	if (one)
		values[1] = values[0];
	if ((!one && !scan(text, "#,#", values)) || MIN(values[0], values[1]) < low ||
	    MAX(values[0], values[1]) > high)
		errx(EXIT_USAGE, "'%s' is not %s: give N or N,N, from %d to %d", text, what, low,
		     high);
	return (struct bte_point){ values[0], values[1] };
}

unsigned int parse_rop(const char *text)
{
	if (isdigit((unsigned char)*text))
		return parse_number("a raster operation", text, 0, DRM_BTE_ROP_SET);
	return parse_keyword("a raster operation; give 0 to 15 or one of", text, rops);
}

unsigned int parse_alpha(const char *text)
{
	return parse_number("an alpha", text, 0, UINT8_MAX);
}

uint32_t parse_address(const char *text)
{
	char *end;
	unsigned long long value = strtoull(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);

	if (!isdigit((unsigned char)*text) || *end || value > UINT32_MAX)
		errx(EXIT_USAGE, "'%s' is not an address: give bytes, such as 65536 or 0x10000",
		     text);
	return value;
}
