// SPDX-License-Identifier: GPL-2.0
/* The firmware's main loop: start-up, one command at a time, and its reply. */
#include "panel.h"

#define DISCARD_NS	(100 * SIM_MS)
#define UPDATE_END_NS	SIM_SECOND

/* A phase of SIM_NEVER nanoseconds lasts until something else ends it. */
void ltp_enter(struct ltp *panel, enum ltp_phase phase, u64 ns)
{
	panel->phase = phase;
	panel->phase_ends = ns == SIM_NEVER ? ns : panel->chip.now + ns;
}

void ltp_clear_ram(struct ltp *panel)
{
	struct ltp_ram *ram = &panel->ram;
	unsigned int row;

	memset(ram, 0, sizeof(*ram));
	ram->brightness = LTP_MAX_BRIGHTNESS;
	ram->picture = -1;
	ram->sound = -1;
	panel->silence_at = SIM_NEVER;
	for (row = 0; row < ltp_option(panel, LTP_ARMED_AT_START); row++) {
		enum ltp_kind kind;

		for (kind = LTP_BUTTONS; kind <= LTP_KEYBOARDS; kind++)
			ltp_add_row(panel, kind, row);
	}
}

/* Whatever was on its way out is cut off. */
void ltp_restart(struct ltp *panel)
{
	sim_trace(&panel->chip, "restart");
	panel->count.restarts++;
	panel->output.out = panel->output.in;
	panel->held_events.out = panel->held_events.in;
	panel->byte_sent_at = SIM_NEVER;
	ltp_clear_ram(panel);
	ltp_enter(panel, LTP_BOOTING, ltp_option(panel, LTP_BOOT_MS) * SIM_MS);
}

static void run_startup_macro(struct ltp *panel)
{
	if (ltp_option(panel, LTP_STARTUP_MACRO) && !panel->flash_erased)
		ltp_send_event(panel, (const u8 []){ 0x9a, 0x00, LTP_DONE }, 3);
}

void ltp_finish_boot(struct ltp *panel)
{
	static const char text[] = "UART TFT panel\r\nFlash table loaded\r\n";

	ltp_enter(panel, LTP_IDLE, SIM_NEVER);
	if (ltp_option(panel, LTP_PROTOCOL) == 2)
		return;
	if (ltp_option(panel, LTP_STARTUP_TEXT))
		ltp_send_bytes(panel, text, sizeof(text) - 1);
	run_startup_macro(panel);
}

void ltp_finish_calibration(struct ltp *panel)
{
	ltp_reply(panel, LTP_DONE);
	ltp_clear_ram(panel);
	run_startup_macro(panel);
	ltp_enter(panel, LTP_IDLE, SIM_NEVER);
}

bool ltp_fault_applies(const struct ltp *panel, u8 code)
{
	u32 only = ltp_option(panel, LTP_FAULT_COMMAND);

	return only == LTP_NONE || only == code;
}

/* Uses up one of the faults that the option counts. */
bool ltp_take_fault(struct ltp *panel, enum ltp_option fault, u8 code)
{
	if (!ltp_option(panel, fault) || !ltp_fault_applies(panel, code))
		return false;
	panel->chip.option[fault]--;
	return true;
}

static u8 reply_index(const struct ltp *panel, u8 status)
{
	const struct ltp_request *request = &panel->request;
	u8 code = request->body[0];

	if (code == 0xbe && status != LTP_BAD_CRC)
		return 0;
	/* The third byte of a request without an index is half of its CRC. */
	if (ltp_option(panel, LTP_ECHO_THIRD_BYTE))
		return status == LTP_BAD_PARAMETER ? 0 : request->body[1];
	if (request->length == 1 || ltp_commands[code].flags & LTP_INDEX_ZERO)
		return 0;
	return request->body[1];
}

void ltp_reply(struct ltp *panel, u8 status)
{
	u8 code = panel->request.body[0];
	u8 body[] = { code, reply_index(panel, status), status };
	bool ran = status == LTP_DONE || status >= LTP_BUSY;

	if (code == 0x85 && ran && ltp_option(panel, LTP_ANSWER_85_AS_84))
		body[0] = 0x84;
	ltp_send_reply(panel, body, sizeof(body));
	if (ran && ltp_commands[code].flags & LTP_MAY_REPEAT &&
	    ltp_option(panel, LTP_DUPLICATE_REPLIES))
		ltp_send_reply(panel, body, sizeof(body));
}

static bool is_erase_request(const struct ltp_request *request)
{
	static const u8 erase[] = { 0xff, 'L', 'E', 'V', 'E', 'T', 'O', 'P' };
	unsigned int i;

	for (i = 0; i < sizeof(erase); i++)
		if (i >= request->length || request->body[i] != erase[i])
			return false;
	return true;
}

static enum ltp_status erase_flash(struct ltp *panel)
{
	sim_violation(&panel->chip, "command FF: the flash is erased");
	panel->flash_erased = true;
	ltp_clear_ram(panel);
	ltp_enter(panel, LTP_UPDATING, UPDATE_END_NS);
	return LTP_ANSWERED;
}

/* The table's format is unknown, so no run of blocks makes the panel whole again. */
void ltp_update_byte(struct ltp *panel, u8 byte)
{
	struct ltp_ram *ram = &panel->ram;

	ltp_enter(panel, LTP_UPDATING, UPDATE_END_NS);
	ram->frame[ram->frame_length++] = byte;
	if (ram->frame_length < sizeof(ram->frame))
		return;
	ltp_send_bytes(panel, ltp_crc_holds(ram->frame, LTP_UPDATE_BLOCK) ? "OK" : "NG", 2);
	ram->frame_length = 0;
}

static bool row_is_missing(const struct ltp *panel, const struct ltp_command *command)
{
	u8 row = panel->request.body[1];

	if (command->flags & LTP_STOP_BIT)
		row &= 0x7f;
	return command->flags & LTP_ROW && row >= ltp_option(panel, LTP_TABLE_ROWS);
}

static enum ltp_status run_request(struct ltp *panel)
{
	const enum ltp_chip *chip = panel->chip.model->variant;
	const struct ltp_request *request = &panel->request;
	u8 code = request->body[0];
	const struct ltp_command *command = &ltp_commands[code];

	if (ltp_take_fault(panel, LTP_CORRUPT_REQUESTS, code) ||
	    (ltp_option(panel, LTP_CHECK_CRC) && !ltp_crc_holds(request->body, request->length)))
		return LTP_BAD_CRC;
	if (is_erase_request(request) && ltp_option(panel, LTP_UPDATE_COMMAND))
		return erase_flash(panel);
	if (!(command->chips & *chip) || panel->flash_erased ||
	    code == ltp_option(panel, LTP_MISSING_COMMAND))
		return LTP_NO_COMMAND;
	if (request->length - 1 < command->min || request->length - 1 > command->max)
		return LTP_BAD_PARAMETER;
	/* The online check has statuses of its own, and must be asked for by name. */
	if (ltp_option(panel, LTP_STATUS) && ltp_fault_applies(panel, code) &&
	    (code != 0xbe || ltp_option(panel, LTP_FAULT_COMMAND) == code))
		return ltp_option(panel, LTP_STATUS);
	if (row_is_missing(panel, command)) {
		if (!ltp_option(panel, LTP_HANG_ON_MISSING_ROW))
			return LTP_BEYOND_TABLE;
		sim_violation(&panel->chip, "command %02X: row %u is missing, the firmware hangs",
			      code, request->body[1]);
		ltp_enter(panel, LTP_HUNG, SIM_NEVER);
		return LTP_ANSWERED;
	}
	return command->run ? command->run(panel, command) : LTP_DONE;
}

static void start_request(struct ltp *panel)
{
	const struct ltp_request *request = &panel->request;
	bool display_on = request->length == 2 && request->body[0] == 0xbc && request->body[1] == 1;
	u64 ns = ltp_option(panel, LTP_COMMAND_US) * SIM_US;

	sim_trace(&panel->chip, "request %02X %02X, %u bytes", request->body[0],
		  request->length > 1 ? request->body[1] : 0, request->length);
	if (panel->ram.display_off && ltp_option(panel, LTP_SILENT_WHEN_OFF)) {
		ns = DISCARD_NS;
		if (!display_on) {
			panel->count.discarded++;
			ltp_enter(panel, LTP_DISCARDING, ns);
			return;
		}
	}
	panel->count.command[request->body[0]]++;
	sim_engine_op(&panel->chip, ns);
	ltp_enter(panel, LTP_RUNNING, ns);
}

static void end_phase(struct ltp *panel)
{
	enum ltp_phase phase = panel->phase;
	enum ltp_status status;

	ltp_enter(panel, LTP_IDLE, SIM_NEVER);
	switch (phase) {
	case LTP_BOOTING:
		ltp_finish_boot(panel);
		break;
	case LTP_RUNNING:
		status = run_request(panel);
		if (status != LTP_ANSWERED)
			ltp_reply(panel, status);
		break;
	case LTP_CALIBRATING:
		ltp_finish_calibration(panel);
		break;
	case LTP_UPDATING:
		ltp_clear_ram(panel);
		break;
	default:
		break;
	}
}

/* Does all that is due, after anything has happened, and asks to be woken for the rest. */
void ltp_step(struct ltp *panel)
{
	struct sim_chip *chip = &panel->chip;

	if (panel->silence_at <= chip->now)
		ltp_notice_silence(panel);
	do {
		if (panel->phase_ends <= chip->now)
			end_phase(panel);
		if (panel->phase == LTP_IDLE && ltp_next_request(panel))
			start_request(panel);
	} while (panel->phase_ends <= chip->now);

	ltp_transmit(panel);
	if (panel->phase == LTP_RESETTING && !ltp_fifo_used(&panel->output))
		ltp_restart(panel);

	sim_wake_at(chip, panel->silence_at);
	sim_wake_at(chip, panel->phase_ends);
	sim_wake_at(chip, panel->byte_sent_at);
}
