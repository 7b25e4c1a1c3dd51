/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* What bodies mean: table 8-2 of the LT776 datasheet and table A-15 of the LT7688's. */
#ifndef LTPANEL_PROTOCOL_H
#define LTPANEL_PROTOCOL_H

#include "frame.h"

/* The codes that need more than passing on. */
enum ltp_code {
	LTP_BUSY = 0x55,
	LTP_FIRST_CUSTOM = 0x60,
	LTP_LAST_CUSTOM = 0x7f,
	LTP_STOP_LOOP = 0x84,
	LTP_REMOVE_PICTURE = 0x85,
	LTP_CALIBRATE = 0x8b,
	LTP_SET_CLOCK = 0x8c,
	LTP_READ_CLOCK = 0x8d,
	LTP_SLIDER = 0x94,
	LTP_RING_SLIDER = 0x96,
	LTP_MACRO = 0x9a,
	LTP_ICON = 0x9b,
	LTP_PAGES = 0x9c,
	LTP_BUTTON = 0xa0,
	LTP_AREA = 0xa2,
	LTP_KEYPAD = 0xa4,
	LTP_KEYBOARD = 0xa6,
	LTP_BRIGHTNESS = 0xba,
	LTP_DISPLAY = 0xbc,
	LTP_RESET = 0xbd,
	LTP_ONLINE = 0xbe,
	LTP_VERSION = 0xbf,
	LTP_SWIPE = 0xc9,
	LTP_REGISTER_MACRO = 0xca,
	LTP_SELECT_REGISTER = 0xcb,
	LTP_READ_REGISTER = 0xcd,
	LTP_ERASE = 0xff,
};

#define LTP_MAX_BRIGHTNESS	15
#define LTP_DEFAULT_BAUD	115200
#define LTP_REPLY_BYTES		3	/* code, index, status */

enum ltp_clock_field {
	LTP_YEAR, LTP_MONTH, LTP_DAY, LTP_HOUR, LTP_MINUTE, LTP_SECOND, LTP_WEEKDAY,
	LTP_CLOCK_BYTES
};

bool ltp_is_custom(u8 code);
bool ltp_is_repeatable(u8 code);
bool ltp_may_answer_twice(const struct ltp_frame *reply);
unsigned int ltp_time_allowed_ms(u8 code);
bool ltp_erases_flash(const u8 *body, size_t length);

bool ltp_has_reply_shape(const struct ltp_frame *frame);
u8 ltp_reply_status(const struct ltp_frame *frame);
bool ltp_parse_event(const struct ltp_frame *frame, struct ltpanel_event *event);
bool ltp_parse_clock(const struct ltp_frame *frame, u8 *clock);

#endif
