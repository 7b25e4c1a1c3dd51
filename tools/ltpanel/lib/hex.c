// SPDX-License-Identifier: MIT
/* Hex as terminals, datasheets and source code write it. */
#include <stdlib.h>
#include <strings.h>

#include "private.h"

#define SEPARATORS	" \t\r\n,;:-{}[]\"'"
#define HEX_DIGITS	"0123456789abcdefABCDEF"

static bool has_prefix(const char *word)
{
	return !strncasecmp(word, "0x", 2) || !strncasecmp(word, "\\x", 2);
}

static bool ends_line(const char *text)
{
	return !*text || *text == '#' || !strncmp(text, "//", 2);
}

ssize_t ltpanel_parse_hex(const char *line, uint8_t *bytes, size_t room)
{
	size_t used = 0;

	while (line += strspn(line, SEPARATORS), !ends_line(line)) {
		const char *digits = has_prefix(line) ? line + 2 : line;
		size_t count = strspn(digits, HEX_DIGITS);
		const char *end = digits + count;

		/* In "0xAA0x80", the second prefix begins with a digit. */
		if (count && has_prefix(end - 1))
			end = digits + --count;
		if (*end == 'h' || *end == 'H')
			end++;
		if ((u8)*end < ' ' && !strchr(SEPARATORS, *end))
			return ltp_fail(EINVAL, "control character %02X is not hex", *end);
		if (!count || !(ends_line(end) || strchr(SEPARATORS, *end) || has_prefix(end)))
			return ltp_fail(EINVAL, "'%.*s' is not hex",
					(int)strcspn(line, SEPARATORS), line);
		/* A lone digit is a byte only if it is marked as one, as in 0x3. */
		if (count % 2 && (count > 1 || end - line == 1))
			return ltp_fail(EINVAL, "'%.*s' has an odd number of hex digits",
					(int)(end - line), line);
		if ((count + 1) / 2 > room - used)
			return ltp_fail(E2BIG, "more than %zu bytes", room);
		for (size_t i = 0; i < count; i += 2) {
			char pair[] = { digits[i], count > 1 ? digits[i + 1] : 0, 0 };

			bytes[used++] = strtoul(pair, NULL, 16);
		}
		line = end;
	}
	return used;
}
