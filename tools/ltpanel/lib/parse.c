// SPDX-License-Identifier: MIT
/* From words to a body. */
#include <stdlib.h>
#include <strings.h>
#include <time.h>

#include "commands.h"

#define DECIMAL "0123456789"

struct parser {
	const struct ltp_syntax *syntax;
	const char *const *words;
	size_t left;
	const char *encoding;
	struct ltpanel_command *command;
};

static const char *take_word(struct parser *parser)
{
	parser->left--;
	return *parser->words++;
}

static u8 *body_end(const struct parser *parser)
{
	return parser->command->request + parser->command->request_length;
}

static size_t body_room(const struct parser *parser)
{
	return LTPANEL_MAX_BODY - parser->command->request_length;
}

static int grow(struct parser *parser, ssize_t bytes_or_error)
{
	if (bytes_or_error < 0)
		return bytes_or_error;
	parser->command->request_length += bytes_or_error;
	return 0;
}

static int put_byte(struct parser *parser, u8 byte)
{
	*body_end(parser) = byte;
	return grow(parser, 1);
}

/* Decimal, even with a leading zero, or hex after 0x. */
static int parse_number(struct parser *parser, const struct ltp_field *field)
{
	const char *word = take_word(parser);
	bool is_hex = !strncasecmp(word, "0x", 2);
	const char *digits = is_hex ? word + 2 : word;
	unsigned long number = strtoul(digits, NULL, is_hex ? 16 : 10);

	if (!*digits || digits[strspn(digits, is_hex ? DECIMAL "abcdefABCDEF" : DECIMAL)] ||
	    number > field->max)
		return ltp_fail(ERANGE, "%s: %.*s must be 0 to %u, not '%s'", parser->syntax->name,
				(int)strcspn(field->name, "."), field->name, field->max, word);
	if (field->kind != LTP_BYTE)
		put_byte(parser, number >> 8);
	return put_byte(parser, field->base + number);
}

static int parse_samples(struct parser *parser, const struct ltp_field *field)
{
	int ret = 0;

	if (parser->left > body_room(parser) / 2)
		return ltp_fail(E2BIG, "%s: at most %zu samples fit in a frame, not %zu",
				parser->syntax->name, body_room(parser) / 2, parser->left);
	while (!ret && parser->left)
		ret = parse_number(parser, field);
	return ret;
}

static int parse_choice(struct parser *parser, const struct ltp_field *field)
{
	const char *word = take_word(parser), *choice;
	int length;

	for (u8 i = 0; (choice = ltp_choice(field, i, &length)); i++)
		if ((!strncasecmp(word, choice, length) && !word[length]) ||
		    (word[0] == '0' + i && !word[1]))
			return put_byte(parser, i);
	return ltp_fail(EINVAL, "%s: expected %s, not '%s'", parser->syntax->name, field->name,
			word);
}

static bool read_time(char *text, struct tm *when)
{
	char *separator = strpbrk(text, "Tt");
	time_t now = time(NULL);
	const char *end;
	struct tm typed;

	if (!strcasecmp(text, "now"))
		return localtime_r(&now, when);
	if (separator)
		*separator = ' ';
	end = strptime(text, "%Y-%m-%d %H:%M:%S", when);
	if (!end || *end)
		return false;
	/* This finds the weekday, and moves a day or second that does not exist. */
	typed = *when;
	timegm(when);
	return when->tm_mday == typed.tm_mday && when->tm_sec == typed.tm_sec;
}

static int parse_time(struct parser *parser)
{
	const char *date = take_word(parser), *hour = parser->left ? take_word(parser) : "";
	u8 *clock = body_end(parser);
	struct tm when = { };
	char text[64];

	snprintf(text, sizeof(text), "%s%s%s", date, *hour ? " " : "", hour);
	if (!read_time(text, &when))
		return ltp_fail(EINVAL, "%s: '%s' is neither 'now' nor a valid YYYY-MM-DD hh:mm:ss",
				parser->syntax->name, text);
	if (when.tm_year < 100 || when.tm_year > 199)
		return ltp_fail(ERANGE, "%s: the year must be 2000 to 2099, not %d",
				parser->syntax->name, when.tm_year + 1900);
	clock[LTP_YEAR] = when.tm_year - 100;
	clock[LTP_MONTH] = when.tm_mon + 1;
	clock[LTP_DAY] = when.tm_mday;
	clock[LTP_HOUR] = when.tm_hour;
	clock[LTP_MINUTE] = when.tm_min;
	clock[LTP_SECOND] = when.tm_sec;
	clock[LTP_WEEKDAY] = when.tm_wday;
	return grow(parser, LTP_CLOCK_BYTES);
}

static int parse_body(struct parser *parser)
{
	const u8 *body = parser->command->request;
	int ret = 0;

	parser->command->request_length = 0;
	while (!ret && parser->left)
		ret = grow(parser, ltpanel_parse_hex(take_word(parser), body_end(parser),
						     body_room(parser)));
	if (ret == -E2BIG || (!ret && body_end(parser) == body))
		return ltp_fail(EINVAL, "raw: a body has 1 to %d bytes", LTPANEL_MAX_BODY);
	if (!ret && body[0] == LTP_START && parser->command->request_length > LTP_FRAME_OVERHEAD &&
	    !memcmp(body_end(parser) - LTP_TAIL_BYTES, LTP_TAIL, LTP_TAIL_BYTES))
		return ltp_fail(EINVAL, "raw: give the body alone, without AA, CRC and end marker");
	return ret;
}

/* Any other byte would make the firmware read outside its glyphs. */
static bool is_plain_number(const char *word)
{
	return strpbrk(word, DECIMAL) && !word[strspn(word, DECIMAL ".")] &&
	       strchr(word, '.') == strrchr(word, '.');
}

static int parse_text(struct parser *parser, const struct ltp_field *field)
{
	const char *word = take_word(parser);

	if (field->kind == LTP_DIGITS && !is_plain_number(word))
		return ltp_fail(EINVAL, "%s: NUMBER takes only digits and one '.', not '%s'",
				parser->syntax->name, word);
	return grow(parser, ltp_text_to_panel(word,
					      field->kind == LTP_TEXT ? parser->encoding : "ASCII",
					      body_end(parser), body_room(parser)));
}

static int parse_field(struct parser *parser, const struct ltp_field *field)
{
	switch (field->kind) {
	case LTP_FIXED:
		return put_byte(parser, field->base);
	case LTP_BYTE:
	case LTP_WORD:
		return parse_number(parser, field);
	case LTP_CHOICE:
		return parse_choice(parser, field);
	case LTP_SAMPLES:
		return parse_samples(parser, field);
	case LTP_TIME:
		return parse_time(parser);
	case LTP_HEX:
		return parse_body(parser);
	default:
		return parse_text(parser, field);
	}
}

static int misuse(const struct parser *parser, const char *what, const char *advice)
{
	char usage[80];

	return ltp_fail(EINVAL, "too %s arguments for '%s'%s", what,
			ltp_usage(parser->syntax, usage, sizeof(usage)), advice);
}

static int parse_fields(struct parser *parser)
{
	bool has_text = false;

	for (const struct ltp_field *const *field = parser->syntax->fields; *field; field++) {
		int ret;

		if (!parser->left && (*field)->kind != LTP_FIXED)
			return misuse(parser, "few", "");
		ret = parse_field(parser, *field);
		if (ret)
			return ret;
		has_text = (*field)->kind >= LTP_ASCII;
	}
	if (parser->left)
		return misuse(parser, "many", has_text ? ": put text with spaces in quotes" : "");
	return 0;
}

int ltpanel_parse(struct ltpanel_command *command, size_t count, const char *const *words,
		  const char *encoding, unsigned int flags)
{
	struct parser parser = { ltp_commands, words, count, encoding, command };
	const char *name = count ? take_word(&parser) : "";
	int ret;

	while (parser.syntax->name && strcasecmp(parser.syntax->name, name))
		parser.syntax++;
	*command = (struct ltpanel_command){ .flags = flags };
	if (!parser.syntax->name)
		return ltp_fail(ENOENT, "unknown command '%s'", name);
	put_byte(&parser, parser.syntax->code);
	ret = parse_fields(&parser) ?: ltp_check(command);
	/* What is left must not pass for a command. */
	if (ret)
		command->request_length = 0;
	return ret;
}

int ltpanel_encode(const struct ltpanel_command *command, uint8_t *frame)
{
	return ltp_check(command) ?:
	       (int)ltp_frame_encode(frame, command->request, command->request_length);
}
