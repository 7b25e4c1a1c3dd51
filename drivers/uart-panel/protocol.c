// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "protocol.h"

#define ONLINE_READY	0x5a
#define RELEASED	0x30
#define PRESSED		0x31
#define ENTER		0x0d

/*
 * Whether running a command twice leaves the panel as running it once does. Not
 * so for macros, sounds, animations, blended pictures, curve data, counting
 * registers, setting the clock, whatever is unknown, and the version request,
 * which overruns a buffer in some firmware.
 */
bool ltp_is_repeatable(u8 code)
{
	switch (code) {
	case 0x80: case 0x85: case 0x8a: case 0x8e:		/* opaque pictures */
	case 0x84: case 0x89: case 0xdb: case 0xb9:		/* stopping things */
	case 0x86 ... 0x87:					/* cursor */
	case 0x90 ... 0x93: case 0x9d: case 0x9f:		/* numbers and clocks */
	case 0x94 ... 0x97: case 0x9e: case 0xa0 ... 0xa3:	/* controls */
	case 0xa5: case 0xa7: case 0xc9: case 0xae ... 0xaf:
	case 0x98: case 0xb0 ... 0xb1: case 0xdc:		/* indicators */
	case 0xc0 ... 0xc3: case 0xd0 ... 0xd3:			/* text */
	case 0xdf ... 0xf6:					/* shapes */
	case LTP_BRIGHTNESS: case LTP_DISPLAY: case LTP_ONLINE:
	case LTP_READ_CLOCK: case LTP_SELECT_REGISTER: case LTP_READ_REGISTER:
		return true;
	default:
		return false;
	}
}

bool ltp_may_answer_twice(const struct ltp_frame *reply)
{
	u8 code = reply->body[0];

	if (code == LTP_READ_REGISTER)
		return reply->length > LTP_REPLY_BYTES;
	return code == LTP_ONLINE || code == LTP_VERSION || code == LTP_DISPLAY ||
	       code == LTP_CALIBRATE;
}

/* No duration is documented; host code for real panels allows up to a second. */
unsigned int ltp_time_allowed_ms(u8 code)
{
	switch (code) {
	case LTP_CALIBRATE:
		return LTPANEL_MAX_TIMEOUT_MS;
	case LTP_MACRO:
	case LTP_REGISTER_MACRO:
		return 5000;
	case LTP_ERASE:
		/* The update that it starts ends after a second of silence. */
		return 2000;
	case LTP_ONLINE:
	case LTP_SELECT_REGISTER:
		return 300;
	default:
		return 1000;
	}
}

/* Parameters are searched too: a panel may take them for a frame of their own. */
bool ltp_erases_flash(const u8 *body, size_t length)
{
	static const u8 erase[] = { LTP_ERASE, 'L', 'E', 'V', 'E', 'T', 'O', 'P' };
	u8 frame[LTP_MAX_FRAME];
	size_t i, bytes = ltp_frame_encode(frame, body, length);

	for (i = 0; i + sizeof(erase) <= bytes; i++)
		if (!memcmp(frame + i, erase, sizeof(erase)))
			return true;
	return body[0] == LTP_ERASE;
}

bool ltp_is_custom(u8 code)
{
	return code >= LTP_FIRST_CUSTOM && code <= LTP_LAST_CUSTOM;
}

/* False for what can only be an event. Some replies and events look the same. */
bool ltp_has_reply_shape(const struct ltp_frame *frame)
{
	const u8 *body = frame->body;

	if (frame->length < LTP_REPLY_BYTES)
		return false;
	switch (body[0]) {
	case LTP_BUTTON:
	case LTP_AREA:
	case LTP_ICON:
		return frame->length == LTP_REPLY_BYTES && body[2] != PRESSED &&
		       body[2] != RELEASED;
	case LTP_SLIDER:
	case LTP_RING_SLIDER:
		return frame->length == LTP_REPLY_BYTES && body[2] <= LTPANEL_STATUS_BAD_FLASH;
	case LTP_VERSION:
	case LTP_READ_CLOCK:
	case LTP_READ_REGISTER:
		return true;
	default:
		return frame->length == LTP_REPLY_BYTES || ltp_is_custom(body[0]);
	}
}

u8 ltp_reply_status(const struct ltp_frame *frame)
{
	const u8 *body = frame->body;
	u8 status = body[frame->length - 1];

	if (body[0] == LTP_ONLINE && status == ONLINE_READY)
		return LTPANEL_STATUS_DONE;
	/* Some firmware answers "CB 01" with 01; a true refusal has index 00. */
	if (body[0] == LTP_SELECT_REGISTER && body[1] == 1 && status == 1)
		return LTPANEL_STATUS_DONE;
	return status;
}

static bool take_data(struct ltpanel_event *event, u8 type, const struct ltp_frame *frame,
		      size_t from)
{
	event->type = type;
	event->value = 0;
	event->length = frame->length - from;
	memcpy(event->data, frame->body + from, event->length);
	return true;
}

static bool take_touch(struct ltpanel_event *event, u8 type, u8 state)
{
	event->type = type;
	event->value = state == PRESSED;
	return state == PRESSED || state == RELEASED;
}

static bool parse_short_event(const u8 *body, struct ltpanel_event *event)
{
	switch (body[0]) {
	case LTP_BUTTON:
		return take_touch(event, LTPANEL_EVENT_BUTTON, body[2]);
	case LTP_AREA:
		return take_touch(event, LTPANEL_EVENT_AREA, body[2]);
	case LTP_ICON:
		return take_touch(event, LTPANEL_EVENT_ICON, body[2]);
	case LTP_SLIDER:
		event->type = LTPANEL_EVENT_SLIDER;
		return true;
	case LTP_RING_SLIDER:
		event->type = LTPANEL_EVENT_RING_SLIDER;
		return true;
	case LTP_PAGES:
		event->type = LTPANEL_EVENT_PAGE;
		event->index = 0;
		event->value = body[1];
		return body[2] == LTPANEL_STATUS_DONE;
	case LTP_MACRO:
		event->type = LTPANEL_EVENT_RESTART;
		return !body[1] && body[2] == LTPANEL_STATUS_DONE;
	default:
		return false;
	}
}

/* Reads a frame that is not the reply to anything. False if it is no event either. */
bool ltp_parse_event(const struct ltp_frame *frame, struct ltpanel_event *event)
{
	const u8 *body = frame->body;
	size_t length = frame->length;

	memset(event, 0, sizeof(*event));
	if (ltp_is_custom(body[0]))
		return take_data(event, LTPANEL_EVENT_CUSTOM, frame, 0);
	if (length < LTP_REPLY_BYTES) {
		event->type = LTPANEL_EVENT_BUSY;
		return length == 1 && body[0] == LTP_BUSY;
	}

	event->index = body[1];
	event->value = body[2];
	switch (body[0]) {
	case LTP_SWIPE:
		event->type = LTPANEL_EVENT_SWIPE;
		return length == 4;
	case LTP_KEYPAD:
		if (length > 4 || (length == 4 && body[2] == ENTER))
			return take_data(event, LTPANEL_EVENT_KEYPAD_ENTRY, frame, 4);
		event->type = LTPANEL_EVENT_KEYPAD_KEY;
		return length == 4;
	case LTP_KEYBOARD:
		return body[2] == LTPANEL_STATUS_DONE &&
		       take_data(event, LTPANEL_EVENT_KEYBOARD_ENTRY, frame, 3);
	default:
		return length == LTP_REPLY_BYTES && parse_short_event(body, event);
	}
}

static bool is_full_year(const u8 *data)
{
	unsigned int year = data[0] << 8 | data[1];

	return year >= 2000 && year <= 2099;
}

/*
 * Finds the fields in a reply to LTP_READ_CLOCK, if they are there. The firmware
 * sends them bare, ahead of an ordinary reply. The datasheet puts eight bytes in
 * the reply and names seven: the odd one is taken to be the last, unless the
 * first two are a full year or the second is no month.
 */
bool ltp_parse_clock(const struct ltp_frame *frame, u8 *clock)
{
	const u8 *data = frame->body + 1;

	if (frame->length == LTP_REPLY_BYTES && frame->loose >= LTP_CLOCK_BYTES) {
		memcpy(clock, frame->body - 1 - LTP_CLOCK_BYTES, LTP_CLOCK_BYTES);
		return true;
	}
	if (frame->length == LTP_CLOCK_BYTES + 3 &&
	    (is_full_year(data) || !data[LTP_MONTH] || data[LTP_MONTH] > 12)) {
		memcpy(clock, data + 1, LTP_CLOCK_BYTES);
		if (is_full_year(data))
			clock[LTP_YEAR] = (data[0] << 8 | data[1]) - 2000;
		return true;
	}
	if (frame->length != LTP_CLOCK_BYTES + 2 && frame->length != LTP_CLOCK_BYTES + 3)
		return false;
	memcpy(clock, data, LTP_CLOCK_BYTES);
	return true;
}
