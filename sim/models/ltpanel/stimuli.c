// SPDX-License-Identifier: GPL-2.0
/* What happens to a panel from outside. A control that is not armed reports nothing. */
#include "panel.h"

#define ENTER		0x0d
#define MAX_NOISE	256

static bool listening(const struct ltp *panel)
{
	if (panel->ram.display_off && ltp_option(panel, LTP_SILENT_WHEN_OFF))
		return false;
	return ltp_option(panel, LTP_PROTOCOL) == 1 &&
	       (panel->phase == LTP_IDLE || panel->phase == LTP_RUNNING);
}

static bool armed(const struct ltp *panel, enum ltp_kind kind, u8 row)
{
	return listening(panel) && ltp_has_row(panel, kind, row);
}

static void report(struct ltp *panel, u8 code, u8 index, u8 value)
{
	ltp_send_event(panel, (const u8 []){ code, index, value }, 3);
}

static bool done(struct ltp *panel)
{
	ltp_step(panel);
	return true;
}

static bool press(struct ltp *panel, u8 code, bool is_armed, u32 row)
{
	if (row > 0xff)
		return false;
	panel->ram.finger = (struct ltp_finger){ is_armed, code, row };
	if (is_armed)
		report(panel, code, row, LTP_PRESSED);
	return done(panel);
}

static bool press_button(struct sim_chip *chip, const u32 *arg)
{
	return press(to_ltp(chip), 0xa0, armed(to_ltp(chip), LTP_BUTTONS, arg[0]), arg[0]);
}

static bool press_area(struct sim_chip *chip, const u32 *arg)
{
	return press(to_ltp(chip), 0xa2, armed(to_ltp(chip), LTP_AREAS, arg[0]), arg[0]);
}

static bool press_icon(struct sim_chip *chip, const u32 *arg)
{
	return press(to_ltp(chip), 0x9b, armed(to_ltp(chip), LTP_PAGES, 0), arg[0]);
}

static bool release(struct sim_chip *chip, const u32 *arg)
{
	struct ltp *panel = to_ltp(chip);
	struct ltp_finger *finger = &panel->ram.finger;

	if (finger->down && listening(panel)) {
		report(panel, finger->code, finger->row, LTP_RELEASED);
		if (ltp_option(panel, LTP_RELEASE_DISARMS))
			ltp_cover_screen(panel);
	}
	finger->down = false;
	return done(panel);
}

static bool release_outside(struct sim_chip *chip, const u32 *arg)
{
	struct ltp_finger *finger = &to_ltp(chip)->ram.finger;

	if (finger->code == 0xa0)
		finger->down = false;
	return release(chip, arg);
}

static bool swipe(struct sim_chip *chip, const u32 *arg)
{
	struct ltp *panel = to_ltp(chip);

	if (arg[0] > 0xff || arg[1] > 3)
		return false;
	panel->ram.finger.down = false;
	if (armed(panel, LTP_SWIPES, arg[0])) {
		ltp_send_event(panel, (const u8 []){ 0xc9, arg[0], arg[1], LTP_DONE }, 4);
		if (ltp_option(panel, LTP_SWIPE_DISARMS))
			ltp_remove_row(panel, LTP_SWIPES, arg[0]);
	}
	return done(panel);
}

static bool slide(struct ltp *panel, enum ltp_kind kind, u8 code, const u32 *arg)
{
	if (arg[0] > 0xff || arg[1] > 0xff)
		return false;
	if (armed(panel, kind, arg[0]))
		report(panel, code, arg[0], arg[1]);
	return done(panel);
}

static bool slider(struct sim_chip *chip, const u32 *arg)
{
	return arg[1] <= 100 && slide(to_ltp(chip), LTP_SLIDERS, 0x94, arg);
}

static bool ring_slider(struct sim_chip *chip, const u32 *arg)
{
	return slide(to_ltp(chip), LTP_RINGS, 0x96, arg);
}

static bool turn_page(struct sim_chip *chip, const u32 *arg)
{
	struct ltp *panel = to_ltp(chip);

	if (arg[0] > 0xff)
		return false;
	if (armed(panel, LTP_PAGES, 0)) {
		panel->ram.page = arg[0];
		report(panel, 0x9c, arg[0], LTP_DONE);
	}
	return done(panel);
}

/* Enter sends @head and what was typed, and any other key adds to that. */
static void type(struct ltp *panel, u8 key, const u8 *head, unsigned int head_length)
{
	struct ltp_ram *ram = &panel->ram;
	u8 body[4 + LTP_MAX_ENTRY];

	if (key == ENTER) {
		memcpy(body, head, head_length);
		memcpy(body + head_length, ram->entry, ram->entry_length);
		ltp_send_event(panel, body, head_length + ram->entry_length);
		ram->entry_length = 0;
	} else if (ram->entry_length < LTP_MAX_ENTRY) {
		ram->entry[ram->entry_length++] = key;
	}
}

static bool keypad(struct sim_chip *chip, const u32 *arg)
{
	const u8 head[] = { 0xa4, arg[0], arg[1], LTP_DONE };
	struct ltp *panel = to_ltp(chip);

	if (arg[0] > 0xff || arg[1] > 0x7f)
		return false;
	if (armed(panel, LTP_KEYPADS, arg[0])) {
		type(panel, arg[1], head, sizeof(head));
		if (arg[1] != ENTER)
			ltp_send_event(panel, head, sizeof(head));
	}
	return done(panel);
}

static bool keyboard(struct sim_chip *chip, const u32 *arg)
{
	const u8 head[] = { 0xa6, arg[0], LTP_DONE };
	struct ltp *panel = to_ltp(chip);

	if (arg[0] > 0xff || arg[1] > 0xff)
		return false;
	if (armed(panel, LTP_KEYBOARDS, arg[0]))
		type(panel, arg[1], head, sizeof(head));
	return done(panel);
}

static bool restart(struct sim_chip *chip, const u32 *arg)
{
	ltp_restart(to_ltp(chip));
	return done(to_ltp(chip));
}

static bool calibrated(struct sim_chip *chip, const u32 *arg)
{
	if (to_ltp(chip)->phase != LTP_CALIBRATING)
		return false;
	ltp_finish_calibration(to_ltp(chip));
	return done(to_ltp(chip));
}

/* As a command stored with a button would. */
static bool display(struct sim_chip *chip, const u32 *arg)
{
	if (arg[0] > 1)
		return false;
	to_ltp(chip)->ram.display_off = !arg[0];
	return true;
}

static bool busy(struct sim_chip *chip, const u32 *arg)
{
	ltp_send_event(to_ltp(chip), (const u8 []){ LTP_BUSY }, 1);
	return done(to_ltp(chip));
}

static bool send_byte(struct sim_chip *chip, const u32 *arg)
{
	if (arg[0] > 0xff)
		return false;
	ltp_fifo_put(&to_ltp(chip)->output, arg[0]);
	return done(to_ltp(chip));
}

static bool noise(struct sim_chip *chip, const u32 *arg)
{
	u8 bytes[MAX_NOISE];

	if (arg[0] > sizeof(bytes))
		return false;
	sim_noise(bytes, arg[0], arg[1]);
	ltp_send_bytes(to_ltp(chip), bytes, arg[0]);
	return done(to_ltp(chip));
}

static bool reflash(struct sim_chip *chip, const u32 *arg)
{
	to_ltp(chip)->flash_erased = false;
	return restart(chip, arg);
}

static bool clear_counters(struct sim_chip *chip, const u32 *arg)
{
	struct ltp_counters *count = &to_ltp(chip)->count;

	memset(count, 0, sizeof(*count));
	count->link_ns_before = chip->stats.link_ns;
	return true;
}

const struct sim_stimulus ltp_stimuli[] = {
	{ "press-button", 1, press_button },
	{ "press-area", 1, press_area },
	{ "press-icon", 1, press_icon },
	{ "release", 0, release },
	{ "release-outside", 0, release_outside },
	{ "swipe", 2, swipe },
	{ "slider", 2, slider },
	{ "ring-slider", 2, ring_slider },
	{ "turn-page", 1, turn_page },
	{ "keypad", 2, keypad },
	{ "keyboard", 2, keyboard },
	{ "restart", 0, restart },
	{ "calibrated", 0, calibrated },
	{ "display", 1, display },
	{ "busy", 0, busy },
	{ "byte", 1, send_byte },
	{ "noise", 2, noise },
	{ "reflash", 0, reflash },
	{ "clear-counters", 0, clear_counters },
};
