// SPDX-License-Identifier: GPL-2.0
/* The battery-backed clock. It counts two-digit years, of which every fourth is a leap year. */
#include "panel.h"

#define CENTURY	2000

enum { YEAR, MONTH, DAY, HOUR, MINUTE, SECOND, WEEKDAY };

static u8 days_in_month(const u8 *clock)
{
	static const u8 days[] = { 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 };

	return days[clock[MONTH] - 1] + (clock[MONTH] == 2 && !(clock[YEAR] % 4));
}

/* Returns true if the field wrapped. */
static bool count_up(u8 *field, unsigned int first, unsigned int last)
{
	bool wraps = *field >= last;

	*field = wraps ? first : *field + 1U;
	return wraps;
}

static void next_day(struct ltp *panel)
{
	u32 first_weekday = ltp_option(panel, LTP_FIRST_WEEKDAY);
	u8 *clock = panel->clock;

	count_up(&clock[WEEKDAY], first_weekday, first_weekday + 6);
	if (count_up(&clock[DAY], 1, days_in_month(clock)) && count_up(&clock[MONTH], 1, 12))
		count_up(&clock[YEAR], 0, 99);
}

void ltp_clock_tick(struct ltp *panel)
{
	u32 passed = div_u64(panel->chip.now - panel->clock_ticked_at, SIM_SECOND);
	u8 *clock = panel->clock;
	u32 seconds = (clock[HOUR] * 60 + clock[MINUTE]) * 60 + clock[SECOND] + passed;

	panel->clock_ticked_at += passed * SIM_SECOND;
	for (; seconds >= 24 * 3600; seconds -= 24 * 3600)
		next_day(panel);
	clock[HOUR] = seconds / 3600;
	clock[MINUTE] = seconds / 60 % 60;
	clock[SECOND] = seconds % 60;
}

static void set(struct ltp *panel, const u8 *clock)
{
	memcpy(panel->clock, clock, LTP_CLOCK_BYTES);
	panel->clock_ticked_at = panel->chip.now;
}

void ltp_clock_reset(struct ltp *panel)
{
	set(panel, (const u8 []){ 21, 10, 26, 12, 0, 0, 2 });
}

enum ltp_status ltp_set_clock(struct ltp *panel, const struct ltp_command *command)
{
	const u8 *clock = panel->request.body + 1;

	if (clock[YEAR] > 99 || !clock[MONTH] || clock[MONTH] > 12 || !clock[DAY] ||
	    clock[DAY] > days_in_month(clock) || clock[HOUR] > 23 || clock[MINUTE] > 59 ||
	    clock[SECOND] > 59 || clock[WEEKDAY] > 7)
		return LTP_BAD_PARAMETER;
	set(panel, clock);
	return LTP_DONE;
}

/* The datasheet names seven fields for eight bytes. */
enum ltp_status ltp_read_clock(struct ltp *panel, const struct ltp_command *command)
{
	enum ltp_clock_form form = ltp_option(panel, LTP_CLOCK_FORM);
	u8 body[1 + 8 + 1] = { 0x8d };

	ltp_clock_tick(panel);
	if (form == LTP_CLOCK_UNFRAMED) {
		ltp_release_events(panel);
		ltp_send_bytes(panel, panel->clock, LTP_CLOCK_BYTES);
		return LTP_DONE;
	}
	memcpy(body + (form == LTP_CLOCK_PAD_LAST ? 1 : 2), panel->clock, LTP_CLOCK_BYTES);
	if (form == LTP_CLOCK_LONG_YEAR) {
		body[1] = (CENTURY + panel->clock[YEAR]) >> 8;
		body[2] = (CENTURY + panel->clock[YEAR]) & 0xff;
	}
	ltp_send_reply(panel, body, sizeof(body));
	return LTP_ANSWERED;
}
