// SPDX-License-Identifier: MIT
/* Replies and events as text. */
#include "print.h"

#define VERSION_DATE_BYTES 4

enum detail { NOTHING, STATE, NUMBER, DIRECTION, KEY, TEXT, BYTES };

static const struct event_style {
	const char *name;
	bool has_index;
	enum detail detail;
} styles[] = {
	[LTPANEL_EVENT_BUTTON] = { "button", true, STATE },
	[LTPANEL_EVENT_AREA] = { "area", true, STATE },
	[LTPANEL_EVENT_ICON] = { "icon", true, STATE },
	[LTPANEL_EVENT_PAGE] = { "page", false, NUMBER },
	[LTPANEL_EVENT_SLIDER] = { "slider", true, NUMBER },
	[LTPANEL_EVENT_RING_SLIDER] = { "ring-slider", true, NUMBER },
	[LTPANEL_EVENT_SWIPE] = { "swipe", true, DIRECTION },
	[LTPANEL_EVENT_KEYPAD_KEY] = { "keypad-key", true, KEY },
	[LTPANEL_EVENT_KEYPAD_ENTRY] = { "keypad-entry", true, TEXT },
	[LTPANEL_EVENT_KEYBOARD_ENTRY] = { "keyboard-entry", true, TEXT },
	[LTPANEL_EVENT_RESTART] = { "restart" },
	[LTPANEL_EVENT_BUSY] = { "busy" },
	[LTPANEL_EVENT_CUSTOM] = { "custom", false, BYTES },
};

void ltp_print_hex(FILE *out, const u8 *bytes, size_t length)
{
	for (size_t i = 0; i < length; i++)
		fprintf(out, i ? " %02X" : "%02X", bytes[i]);
}

/* As JSON wants it. */
void ltp_print_quoted(FILE *out, const char *text)
{
	fputc('"', out);
	for (; *text; text++) {
		if (*text == '"' || *text == '\\')
			fprintf(out, "\\%c", *text);
		else if (*text == '\n')
			fputs("\\n", out);
		else if ((u8)*text < ' ' || *text == 0x7f)
			fprintf(out, "\\u%04x", *text);
		else
			fputc(*text, out);
	}
	fputc('"', out);
}

void ltp_print_clock(FILE *out, const u8 *clock)
{
	fprintf(out, "%d-%02u-%02u %02u:%02u:%02u", 2000 + clock[LTP_YEAR], clock[LTP_MONTH],
		clock[LTP_DAY], clock[LTP_HOUR], clock[LTP_MINUTE], clock[LTP_SECOND]);
}

/* False, with nothing printed, if the reply carries no data. */
bool ltp_print_answer(FILE *out, const char *prefix, const u8 *reply, size_t length)
{
	if (reply[0] == LTP_READ_CLOCK && length == LTP_CLOCK_BYTES + 2) {
		fputs(prefix, out);
		ltp_print_clock(out, reply + 1);
	} else if (reply[0] == LTP_VERSION && length > VERSION_DATE_BYTES + 2) {
		fprintf(out, "%sbuilt %d-%02u-%02u, data ", prefix, reply[1] << 8 | reply[2],
			reply[3], reply[4]);
		ltp_print_hex(out, reply + 1 + VERSION_DATE_BYTES, length - VERSION_DATE_BYTES - 2);
	} else if (reply[0] == LTP_READ_REGISTER && length >= LTP_REPLY_BYTES) {
		fprintf(out, "%s%u", prefix, reply[length - 2]);
	} else {
		return false;
	}
	return true;
}

void ltpanel_print_reply(FILE *out, const struct ltpanel_command *command)
{
	if (command->status == LTPANEL_STATUS_DONE && command->reply_length <= LTPANEL_MAX_BODY &&
	    ltp_print_answer(out, "", command->reply, command->reply_length))
		fputc('\n', out);
}

static const struct event_style *style_of(const struct ltpanel_event *event)
{
	static const struct event_style unknown = { "unknown", true, NUMBER };

	return event->type && event->type < ARRAY_SIZE(styles) ? &styles[event->type] : &unknown;
}

static const char *direction(u8 value)
{
	static const char *const names[] = { "up", "down", "left", "right" };

	return value < ARRAY_SIZE(names) ? names[value] : "unknown";
}

static int event_text(const struct ltpanel_event *event, const char *encoding, char *text)
{
	enum detail detail = style_of(event)->detail;

	if (event->length > LTPANEL_MAX_BODY)
		return ltp_fail(EINVAL, "the event has a bad length");
	if (detail == KEY)
		return ltp_text_from_panel(&event->value, 1, "ASCII", text);
	return detail == TEXT ? ltp_text_from_panel(event->data, event->length, encoding, text) : 0;
}

int ltp_print_event(FILE *out, const struct ltpanel_event *event, const char *encoding)
{
	const struct event_style *style = style_of(event);
	char text[LTP_MAX_UTF8];
	int ret = event_text(event, encoding, text);

	if (ret)
		return ret;
	fputs(style->name, out);
	if (style->has_index)
		fprintf(out, " %u", event->index);
	if (style->detail != NOTHING)
		fputc(' ', out);
	if (style->detail == STATE)
		fputs(event->value ? "pressed" : "released", out);
	else if (style->detail == NUMBER)
		fprintf(out, "%u", event->value);
	else if (style->detail == DIRECTION)
		fputs(direction(event->value), out);
	else if (style->detail == BYTES)
		ltp_print_hex(out, event->data, event->length);
	else if (style->detail != NOTHING)
		ltp_print_quoted(out, text);
	if (event->flags & LTPANEL_EVENT_FLAG_INFERRED)
		fputs(" (inferred)", out);
	if (event->lost)
		fprintf(out, " (after %u lost)", event->lost);
	return 0;
}

static int print_json(FILE *out, const struct ltpanel_event *event, const char *encoding)
{
	const struct event_style *style = style_of(event);
	char text[LTP_MAX_UTF8];
	int ret = event_text(event, encoding, text);

	if (ret)
		return ret;
	fprintf(out, "{\"event\":\"%s\"", style->name);
	if (style->has_index)
		fprintf(out, ",\"index\":%u", event->index);
	if (style->detail == STATE) {
		fprintf(out, ",\"pressed\":%s", event->value ? "true" : "false");
	} else if (style->detail == NUMBER) {
		fprintf(out, ",\"value\":%u", event->value);
	} else if (style->detail == DIRECTION) {
		fprintf(out, ",\"direction\":\"%s\"", direction(event->value));
	} else if (style->detail == BYTES) {
		fputs(",\"body\":\"", out);
		ltp_print_hex(out, event->data, event->length);
		fputc('"', out);
	} else if (style->detail != NOTHING) {
		fputs(",\"text\":", out);
		ltp_print_quoted(out, text);
	}
	if (event->flags & LTPANEL_EVENT_FLAG_INFERRED)
		fputs(",\"inferred\":true", out);
	if (event->lost)
		fprintf(out, ",\"lost\":%u", event->lost);
	fprintf(out, ",\"time\":%llu.%06llu}", (unsigned long long)event->time_ns / 1000000000,
		(unsigned long long)event->time_ns / 1000 % 1000000);
	return 0;
}

int ltpanel_print_event(FILE *out, const struct ltpanel_event *event, const char *encoding,
			unsigned int flags)
{
	int ret;

	if (flags & ~LTPANEL_PRINT_JSON)
		return ltp_fail(EINVAL, "unknown flags %#x", flags);
	ret = flags ? print_json(out, event, encoding) : ltp_print_event(out, event, encoding);
	if (!ret)
		fputc('\n', out);
	return ret;
}
