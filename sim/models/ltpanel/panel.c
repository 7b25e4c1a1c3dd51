// SPDX-License-Identifier: GPL-2.0
/* The two panels as their host sees them: options, entry points and visible state. */
#include "panel.h"

#define SWITCH(name, initial)	{ name, initial, 0, 1 }
#define COUNT(name)		{ name, 0, 0, ~0U }

static const struct sim_option options[LTP_OPTIONS] = {
	[LTP_BAUD] = { "baud", 115200, 1200, 4000000 },
	[LTP_ABSENT] = SWITCH("absent", 0),
	[LTP_PROTOCOL] = { "protocol", 1, 1, 2 },
	[LTP_LATER_CRC] = SWITCH("later-crc", 1),
	[LTP_COLD_START] = { "cold-start", 0, 0, 1, .fixed = true },
	[LTP_STARTS_OFF] = { "starts-off", 0, 0, 1, .fixed = true },
	[LTP_BOOT_MS] = { "boot-ms", 300, 1, 60000 },
	[LTP_COMMAND_US] = { "command-us", 500, 0, 60000000 },
	[LTP_CALIBRATE_MS] = { "calibrate-ms", 0, 0, 600000 },
	[LTP_CAPACITIVE] = SWITCH("capacitive", 0),
	[LTP_TABLE_ROWS] = { "table-rows", 64, 0, 256 },
	[LTP_FULL_SCREEN_ROW] = { "full-screen-row", LTP_NONE, 0, LTP_NONE },
	[LTP_ARMED_AT_START] = { "armed-at-start", 0, 0, 10 },
	[LTP_MISSING_COMMAND] = { "missing-command", LTP_NONE, 0, LTP_NONE },
	[LTP_CHECK_CRC] = SWITCH("check-crc", 1),
	[LTP_ONLINE_FORM] = { "online-form", LTP_ONLINE_BARE, 0, LTP_ONLINE_EITHER },
	[LTP_NOT_READY] = SWITCH("not-ready", 0),
	[LTP_DUPLICATE_REPLIES] = SWITCH("duplicate-replies", 0),
	[LTP_MACRO_STEP_REPLIES] = SWITCH("macro-step-replies", 0),
	[LTP_STARTUP_TEXT] = SWITCH("startup-text", 1),
	[LTP_STARTUP_MACRO] = SWITCH("startup-macro", 1),
	[LTP_SILENT_WHEN_OFF] = SWITCH("silent-when-off", 1),
	[LTP_ECHO_THIRD_BYTE] = SWITCH("echo-third-byte", 1),
	[LTP_ANSWER_85_AS_84] = SWITCH("answer-85-as-84", 0),
	[LTP_CLOCK_FORM] = { "clock-form", LTP_CLOCK_UNFRAMED, 0, LTP_CLOCK_UNFRAMED },
	[LTP_FIRST_WEEKDAY] = SWITCH("first-weekday", 0),
	[LTP_FIRMWARE_REGISTERS] = SWITCH("firmware-registers", 0),
	[LTP_VERSION_OVERRUN] = { "version-overrun", LTP_OVERRUN_NONE, 0, LTP_OVERRUN_RESTARTS },
	[LTP_HANG_ON_MISSING_ROW] = SWITCH("hang-on-missing-row", 0),
	[LTP_OLD_BUFFERING] = SWITCH("old-buffering", 0),
	[LTP_FIRST_TAIL] = SWITCH("first-tail", 0),
	[LTP_UPDATE_COMMAND] = SWITCH("update-command", 1),
	[LTP_SWIPE_DISARMS] = SWITCH("swipe-disarms", 0),
	[LTP_RELEASE_DISARMS] = SWITCH("release-disarms", 0),
	[LTP_STATUS] = { "status", 0, 0, LTP_KEYPAD_MISMATCH },
	[LTP_DROP_REPLIES] = COUNT("drop-replies"),
	[LTP_CORRUPT_REPLIES] = COUNT("corrupt-replies"),
	[LTP_CORRUPT_REQUESTS] = COUNT("corrupt-requests"),
	[LTP_FAULT_COMMAND] = { "fault-command", LTP_NONE, 0, LTP_NONE },
	[LTP_HOLD_EVENTS] = SWITCH("hold-events", 0),
};

static void power_on(struct sim_chip *chip)
{
	struct ltp *panel = to_ltp(chip);

	panel->byte_sent_at = SIM_NEVER;
	ltp_clock_reset(panel);
	ltp_clear_ram(panel);
	panel->ram.display_off = ltp_option(panel, LTP_STARTS_OFF);
	if (ltp_option(panel, LTP_COLD_START))
		ltp_enter(panel, LTP_BOOTING, ltp_option(panel, LTP_BOOT_MS) * SIM_MS);
	else
		ltp_enter(panel, LTP_IDLE, SIM_NEVER);
	ltp_step(panel);
}

static void option_changed(struct sim_chip *chip, unsigned int index)
{
	struct ltp *panel = to_ltp(chip);

	if (index == LTP_HOLD_EVENTS && !chip->option[index])
		ltp_release_events(panel);
	if (index == LTP_PROTOCOL)
		ltp_clear_ram(panel);
	ltp_step(panel);
}

static void wake(struct sim_chip *chip)
{
	ltp_step(to_ltp(chip));
}

static void uart_byte(struct sim_chip *chip, u8 byte, u32 baud)
{
	ltp_receive(to_ltp(chip), byte, baud);
	ltp_step(to_ltp(chip));
}

static void print_hex(const struct sim_ltpanel_printer *out, const char *name, const u8 *bytes,
		      unsigned int length)
{
	out->print(out->data, "%s", name);
	while (length--)
		out->print(out->data, " %02X", *bytes++);
	out->print(out->data, "\n");
}

static void print_screen(struct ltp *panel, const struct sim_ltpanel_printer *out)
{
	const struct ltp_ram *ram = &panel->ram;
	enum ltp_kind kind;
	unsigned int i;

	out->print(out->data, "display %d\nbrightness %u\npicture %d\npage %u\nsound %d\ntext ",
		   !ram->display_off, ram->brightness, ram->picture, ram->page, ram->sound);
	for (i = 0; i < ram->text_length; i++)
		out->print(out->data, ram->text[i] < ' ' || ram->text[i] > '~' ? "\\x%02X" : "%c",
			   ram->text[i]);
	out->print(out->data, "\n");

	for (kind = 0; kind < LTP_FONT_FIELDS; kind++) {
		out->print(out->data, "%s", ltp_kind_name(kind));
		for (i = 0; i < 256; i++)
			if (ltp_has_row(panel, kind, i))
				out->print(out->data, " %u", i);
		out->print(out->data, "\n");
	}
}

static void print_counters(struct ltp *panel, const struct sim_ltpanel_printer *out)
{
	const struct ltp_counters *count = &panel->count;
	unsigned int code;

	out->print(out->data, "requests %llu\nevents %llu\ndiscarded %llu\nrestarts %llu\n",
		   count->requests, count->events, count->discarded, count->restarts);
	out->print(out->data, "rx_bytes %llu\ntx_bytes %llu\ngarbled_bytes %llu\n",
		   count->rx_bytes, count->tx_bytes, count->garbled_bytes);
	out->print(out->data, "most_outstanding %llu\nbusy_ns %llu\nspan_ns %llu\n",
		   count->most_outstanding, panel->chip.stats.link_ns - count->link_ns_before,
		   count->last_byte_at - count->first_byte_at);
	for (code = 0; code < ARRAY_SIZE(count->command); code++)
		if (count->command[code] || ltp_commands[code].chips || code == 0xff)
			out->print(out->data, "count_%02X %llu\n", code, count->command[code]);
}

void sim_ltpanel_state(struct sim_chip *chip, const struct sim_ltpanel_printer *out)
{
	static const char * const phases[] = {
		[LTP_IDLE] = "idle",
		[LTP_BOOTING] = "booting",
		[LTP_RUNNING] = "running",
		[LTP_DISCARDING] = "discarding",
		[LTP_CALIBRATING] = "calibrating",
		[LTP_RESETTING] = "resetting",
		[LTP_UPDATING] = "updating",
		[LTP_HUNG] = "hung",
	};
	struct ltp *panel = to_ltp(chip);
	const u8 *clock = panel->clock;
	unsigned int i;

	ltp_clock_tick(panel);
	out->print(out->data, "phase %s\nflash_erased %d\n", phases[panel->phase],
		   panel->flash_erased);
	out->print(out->data, "clock %02u-%02u-%02u %02u:%02u:%02u\nweekday %u\n",
		   clock[0], clock[1], clock[2], clock[3], clock[4], clock[5], clock[6]);
	print_hex(out, "last_request", panel->request.body, panel->request.length);
	print_screen(panel, out);
	for (i = 0; i < sizeof(panel->ram.registers); i++)
		if (panel->ram.registers[i])
			out->print(out->data, "register_%u %u\n", i, panel->ram.registers[i]);
	print_counters(panel, out);
}

#define PANEL_MODEL(model_name, chip) {				\
	.name = model_name,					\
	.size = sizeof(struct ltp),				\
	.variant = &(const enum ltp_chip){ chip },		\
	.options = options,					\
	.num_options = ARRAY_SIZE(options),			\
	.stimuli = ltp_stimuli,					\
	.num_stimuli = ARRAY_SIZE(ltp_stimuli),			\
	.power_on = power_on,					\
	.option_changed = option_changed,			\
	.wake = wake,						\
	.uart_byte = uart_byte,					\
}

const struct sim_model sim_lt776 = PANEL_MODEL("lt776", LTP_LT776);
const struct sim_model sim_lt7688_uart = PANEL_MODEL("lt7688-uart", LTP_LT7688);
