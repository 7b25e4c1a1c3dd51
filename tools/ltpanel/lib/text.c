// SPDX-License-Identifier: MIT
/* Between UTF-8 and the encoding of the panel's fonts, in which CR breaks a line. */
#include <iconv.h>

#include "private.h"

#define REPLACEMENT		"\xef\xbf\xbd"
#define NO_ICONV		((iconv_t)-1)
#define FAILED			((size_t)-1)

/* ASCII is part of GB2312, for which a small system's iconv may have no table. */
static const char *default_encoding(const u8 *bytes, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if (bytes[i] >= 0x80)
			return "GB2312";
	return "ASCII";
}

/* Returns the length of the first character, or 0 if it is not UTF-8. */
static int first_character(const char *text, unsigned int *point)
{
	static const unsigned int least[] = { 0, 0, 0x80, 0x800, 0x10000 };
	u8 lead = text[0];
	int length = lead < 0x80 ? 1 : lead < 0xc0 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;

	*point = length == 1 ? lead : lead & 0x7f >> length;
	for (int i = 1; i < length; i++) {
		if ((text[i] & 0xc0) != 0x80)
			return 0;
		*point = *point << 6 | (text[i] & 0x3f);
	}
	return lead < 0xf5 && *point >= least[length] ? length : 0;
}

static int convert_to_panel(iconv_t converter, const char *text, const char *encoding, u8 *bytes,
			    size_t room)
{
	char *out = (char *)bytes;
	size_t out_left = room;

	while (*text) {
		unsigned int point;
		int length;
		size_t in_left, inexact;
		char *in, *before = out;

		text += !strncmp(text, "\r\n", 2);
		length = first_character(text, &point);
		if (!length)
			return ltp_fail(EILSEQ, "the text is not UTF-8 (byte %02X)", (u8)*text);
		if ((point < ' ' && point != '\n' && point != '\r') || point == 0x7f ||
		    (point >= 0x80 && point < 0xa0))
			return ltp_fail(EILSEQ, "the panel cannot show control character U+%04X",
					point);
		in = point == '\n' ? "\r" : (char *)text;
		in_left = length;
		inexact = iconv(converter, &in, &in_left, &out, &out_left);
		if (inexact == FAILED && errno == E2BIG)
			return ltp_fail(E2BIG, "the text is too long: at most %zu bytes of %s fit",
					room, encoding);
		if (inexact || out == before)
			return ltp_fail(EILSEQ, "the panel's encoding, %s, has no '%.*s' (U+%04X)",
					encoding, length, text, point);
		text += length;
	}
	return room - out_left;
}

/* Returns the number of bytes. */
int ltp_text_to_panel(const char *text, const char *encoding, u8 *bytes, size_t room)
{
	iconv_t converter;
	int ret;

	encoding = encoding ?: default_encoding((const u8 *)text, strlen(text));
	converter = iconv_open(encoding, "UTF-8");
	if (converter == NO_ICONV)
		return ltp_fail(EINVAL, "this system has no encoding '%s'", encoding);
	ret = convert_to_panel(converter, text, encoding, bytes, room);
	iconv_close(converter);
	return ret;
}

/* What is no character becomes U+FFFD. */
int ltp_text_from_panel(const u8 *bytes, size_t length, const char *encoding,
			char text[LTP_MAX_UTF8])
{
	size_t room = LTP_MAX_UTF8 - sizeof(REPLACEMENT);
	char *in = (char *)bytes, *out = text;
	iconv_t converter;

	encoding = encoding ?: default_encoding(bytes, length);
	converter = iconv_open("UTF-8", encoding);
	if (converter == NO_ICONV)
		return ltp_fail(EINVAL, "this system has no encoding '%s'", encoding);
	while (length) {
		size_t piece = strnlen(in, length), rest = length - piece;

		iconv(converter, &in, &piece, &out, &room);
		length = piece + rest;
		if (!length || room < strlen(REPLACEMENT))
			break;
		out = stpcpy(out, REPLACEMENT);
		room -= strlen(REPLACEMENT);
		in++;
		length--;
	}
	*out = 0;
	iconv_close(converter);
	for (out = text; (out = strchr(out, '\r'));)
		*out = '\n';
	return 0;
}
