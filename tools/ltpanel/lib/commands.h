/* SPDX-License-Identifier: MIT */
/* The table that parsing, decoding and help are made from. */
#ifndef LIBLTPANEL_COMMANDS_H
#define LIBLTPANEL_COMMANDS_H

#include "private.h"

#define LTP_MAX_FIELDS 5

/* Those from LTP_SAMPLES on are the last of their command. */
enum ltp_field_kind {
	LTP_FIXED,	/* the byte @base, with no argument */
	LTP_BYTE,	/* @base plus a number up to @max */
	LTP_WORD,	/* 16 bits, high byte first */
	LTP_CHOICE,	/* one of the words in @name, sent as its position */
	LTP_SAMPLES,	/* one or more 16-bit numbers */
	LTP_TIME,
	LTP_HEX,	/* the whole body */
	LTP_DIGITS,
	LTP_ASCII,
	LTP_TEXT,
};

struct ltp_field {
	enum ltp_field_kind kind;
	const char *name;
	unsigned int max;
	u8 base;
};

struct ltp_syntax {
	const char *name;
	u8 code;
	const char *help;
	const struct ltp_field *fields[LTP_MAX_FIELDS + 1];
};

/* Ends with an entry that has no name. */
extern const struct ltp_syntax ltp_commands[];

const char *ltp_usage(const struct ltp_syntax *syntax, char *text, size_t room);
const char *ltp_choice(const struct ltp_field *field, unsigned int position, int *length);

#endif
