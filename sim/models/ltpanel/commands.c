// SPDX-License-Identifier: GPL-2.0
/* The commands: table 8-2 of the LT776 datasheet and table A-15 of the LT7688's. */
#include "panel.h"

#define BOTH			(LTP_LT776 | LTP_LT7688)
#define ANY_LENGTH		LTP_MAX_FRAME
#define VERSION_BYTES		47
#define VERSION_BUFFER_BYTES	50
#define FIRST_GB2312_BYTE	0xa1

static u8 index_of(const struct ltp *panel)
{
	return panel->request.body[1];
}

static enum ltp_status fill(struct ltp *panel, const struct ltp_command *command)
{
	if (index_of(panel) == ltp_option(panel, LTP_FULL_SCREEN_ROW))
		ltp_cover_screen(panel);
	return LTP_DONE;
}

static enum ltp_status picture(struct ltp *panel, const struct ltp_command *command)
{
	panel->ram.picture = index_of(panel);
	return fill(panel, command);
}

static enum ltp_status remove_picture(struct ltp *panel, const struct ltp_command *command)
{
	if (panel->ram.picture == index_of(panel))
		panel->ram.picture = -1;
	return LTP_DONE;
}

/* Index, X, Y, transparency, picture number. */
static enum ltp_status picture_at(struct ltp *panel, const struct ltp_command *command)
{
	const u8 *body = panel->request.body;
	u8 transparency = body[6];

	if (transparency > 1 && transparency != 4)
		return LTP_BAD_PARAMETER;
	panel->ram.picture = body[7] << 8 | body[8];
	return LTP_DONE;
}

static enum ltp_status add(struct ltp *panel, const struct ltp_command *command)
{
	if (command->flags & LTP_STOP_BIT && index_of(panel) & 0x80)
		ltp_remove_rows(panel, command->kind);
	else
		ltp_add_row(panel, command->kind, index_of(panel));
	return LTP_DONE;
}

static enum ltp_status cancel(struct ltp *panel, const struct ltp_command *command)
{
	ltp_remove_row(panel, command->kind, index_of(panel));
	return LTP_DONE;
}

/* The datasheet does not say which code stands for which kind of control. */
static enum ltp_status disarm(struct ltp *panel, const struct ltp_command *command)
{
	enum ltp_kind kind;

	for (kind = LTP_BUTTONS; kind <= LTP_KEYBOARDS; kind++)
		ltp_remove_rows(panel, kind);
	return LTP_DONE;
}

static enum ltp_status buffer(struct ltp *panel, const struct ltp_command *command)
{
	return index_of(panel) <= 1 ? LTP_DONE : LTP_BAD_PARAMETER;
}

static enum ltp_status cursor(struct ltp *panel, const struct ltp_command *command)
{
	return index_of(panel) <= 2 ? LTP_DONE : LTP_BAD_PARAMETER;
}

static enum ltp_status curve_data(struct ltp *panel, const struct ltp_command *command)
{
	return index_of(panel) <= 3 && !(panel->request.length % 2) ? LTP_DONE : LTP_BAD_PARAMETER;
}

static enum ltp_status string(struct ltp *panel, const struct ltp_command *command)
{
	panel->ram.text_length = panel->request.length - 2;
	memcpy(panel->ram.text, panel->request.body + 2, panel->ram.text_length);
	return LTP_DONE;
}

static enum ltp_status number(struct ltp *panel, const struct ltp_command *command)
{
	const struct ltp_request *request = &panel->request;
	unsigned int i, points = 0;

	for (i = 2; i < request->length; i++) {
		u8 byte = request->body[i];

		if (byte == '.' ? ++points > 1 : byte < '0' || byte > '9')
			sim_violation(&panel->chip, "command %02X: byte %02X has no glyph",
				      request->body[0], byte);
	}
	add(panel, command);
	return string(panel, command);
}

static enum ltp_status draw_text(struct ltp *panel, const struct ltp_command *command)
{
	const struct ltp_request *request = &panel->request;
	unsigned int i;

	for (i = 2; i < request->length; i++) {
		u8 byte = request->body[i];
		bool good = byte < 0x80;

		if (byte >= FIRST_GB2312_BYTE)
			good = ++i < request->length && request->body[i] >= FIRST_GB2312_BYTE;
		if (!good)
			sim_violation(&panel->chip, "command %02X: text is not GB2312 at byte %02X",
				      request->body[0], byte);
	}
	add(panel, command);
	return string(panel, command);
}

static enum ltp_status brightness(struct ltp *panel, const struct ltp_command *command)
{
	unsigned int level = index_of(panel);

	panel->ram.brightness = level > LTP_MAX_BRIGHTNESS ? LTP_MAX_BRIGHTNESS : level;
	return LTP_DONE;
}

/* What 02 does on the LT776 is not explained; here it does nothing. */
static enum ltp_status display(struct ltp *panel, const struct ltp_command *command)
{
	const enum ltp_chip *chip = panel->chip.model->variant;

	if (index_of(panel) > 1)
		return index_of(panel) == 2 && *chip == LTP_LT776 ? LTP_DONE : LTP_BAD_PARAMETER;
	panel->ram.display_off = !index_of(panel);
	return LTP_DONE;
}

static enum ltp_status play(struct ltp *panel, const struct ltp_command *command)
{
	panel->ram.sound = index_of(panel);
	return LTP_DONE;
}

static enum ltp_status stop_sound(struct ltp *panel, const struct ltp_command *command)
{
	panel->ram.sound = -1;
	return LTP_DONE;
}

static enum ltp_status macro(struct ltp *panel, const struct ltp_command *command)
{
	if (ltp_option(panel, LTP_MACRO_STEP_REPLIES))
		ltp_send_reply(panel, (const u8 []){ 0xbc, 0x01, LTP_DONE }, 3);
	return LTP_DONE;
}

static enum ltp_status calibrate(struct ltp *panel, const struct ltp_command *command)
{
	u32 ms = ltp_option(panel, LTP_CALIBRATE_MS);

	if (ltp_option(panel, LTP_CAPACITIVE))
		return LTP_NO_COMMAND;
	ltp_enter(panel, LTP_CALIBRATING, ms ? ms * SIM_MS : SIM_NEVER);
	return LTP_ANSWERED;
}

static enum ltp_status reset(struct ltp *panel, const struct ltp_command *command)
{
	ltp_enter(panel, LTP_RESETTING, SIM_NEVER);
	return LTP_DONE;
}

static enum ltp_status online(struct ltp *panel, const struct ltp_command *command)
{
	u32 form = panel->request.length == 1 ? LTP_ONLINE_BARE : LTP_ONLINE_INDEXED;
	u32 wanted = ltp_option(panel, LTP_ONLINE_FORM);

	if (wanted != LTP_ONLINE_EITHER && wanted != form)
		return LTP_BAD_PARAMETER;
	return ltp_option(panel, LTP_NOT_READY) ? LTP_BUSY : LTP_READY;
}

/* The 42 bytes from flash have no known layout; they hold AA and a tail, as they may. */
static enum ltp_status version(struct ltp *panel, const struct ltp_command *command)
{
	static const u8 body[1 + VERSION_BYTES + 1] = {
		0xbf, 2021 >> 8, 2021 & 0xff, 10, 26, 0xcc,
		'M', 'O', 'D', 'E', 'L', 0xaa, 0xe4, 0x1b, 0x11, 0xee,
	};

	switch (ltp_option(panel, LTP_VERSION_OVERRUN)) {
	case LTP_OVERRUN_CUTS:
		ltp_send_bytes(panel, (const u8 []){ LTP_START }, 1);
		ltp_send_bytes(panel, body, VERSION_BUFFER_BYTES - 1);
		break;
	case LTP_OVERRUN_RESTARTS:
		ltp_restart(panel);
		break;
	default:
		ltp_send_reply(panel, body, sizeof(body));
		if (ltp_option(panel, LTP_DUPLICATE_REPLIES))
			ltp_send_reply(panel, (const u8 []){ 0xbf, 0x00, LTP_DONE }, 3);
	}
	return LTP_ANSWERED;
}

static enum ltp_status choose_register(struct ltp *panel, const struct ltp_command *command)
{
	u8 chosen = index_of(panel);

	panel->ram.chosen_register = chosen;
	panel->ram.register_chosen = true;
	if (!ltp_option(panel, LTP_FIRMWARE_REGISTERS))
		return LTP_DONE;
	/* The firmware returns the register's number as the status. */
	if (chosen <= 1)
		ltp_send_reply(panel, (const u8 []){ 0xcb, chosen, chosen }, 3);
	return LTP_ANSWERED;
}

static enum ltp_status write_register(struct ltp *panel, const struct ltp_command *command)
{
	struct ltp_ram *ram = &panel->ram;

	if (ram->register_chosen || !ltp_option(panel, LTP_FIRMWARE_REGISTERS))
		ram->registers[ram->chosen_register] = index_of(panel);
	ram->register_chosen = false;
	return LTP_DONE;
}

static enum ltp_status read_register(struct ltp *panel, const struct ltp_command *command)
{
	const struct ltp_ram *ram = &panel->ram;
	u8 named[] = { 0xcd, index_of(panel), ram->registers[index_of(panel)], LTP_DONE };
	u8 chosen[] = { 0xcd, ram->registers[ram->chosen_register], LTP_DONE };

	if (ltp_option(panel, LTP_FIRMWARE_REGISTERS)) {
		ltp_send_reply(panel, named, sizeof(named));
		return LTP_DONE;
	}
	ltp_send_reply(panel, chosen, sizeof(chosen));
	return LTP_ANSWERED;
}

static enum ltp_status step_register(struct ltp *panel, const struct ltp_command *command)
{
	panel->ram.registers[index_of(panel)] += panel->request.body[0] == 0xce ? 1 : -1;
	return LTP_DONE;
}

#define ANIMATION	(LTP_ROW | LTP_STOP_BIT)
#define FONT(n)		{ BOTH, 1, ANY_LENGTH, LTP_ROW, LTP_FONT_FIELDS + (n), draw_text }
#define SHAPE		{ BOTH, 1, 1, LTP_ROW }

const struct ltp_command ltp_commands[256] = {
	/* Pictures */
	[0x80] = { BOTH, 1, 1, LTP_ROW, .run = picture },
	[0x85] = { LTP_LT776, 1, 1, LTP_ROW, .run = remove_picture },
	[0x8a] = { BOTH, 1, 1, LTP_ROW, .run = picture },
	[0x8f] = { BOTH, 8, 8, 0, .run = picture_at },
	[0x82] = { BOTH, 1, 1, LTP_ROW, .run = picture },
	[0x8e] = { BOTH, 1, 1, LTP_INDEX_ZERO, .run = buffer },
	[0x81] = { BOTH, 1, 1, ANIMATION, LTP_LOOPS, add },
	[0x84] = { BOTH, 1, 1, LTP_ROW, LTP_LOOPS, cancel },
	[0x88] = { BOTH, 1, 1, ANIMATION, LTP_GIFS, add },
	[0x89] = { BOTH, 1, 1, LTP_ROW, LTP_GIFS, cancel },
	[0xd8] = { BOTH, 1, 1, ANIMATION, LTP_POPUPS, add },
	[0xd9] = { BOTH, 1, 1, LTP_ROW, LTP_SCROLLS, add },
	[0xdb] = { BOTH, 1, 1, LTP_ROW, LTP_SCROLLS, cancel },
	[0x90] = { BOTH, 2, ANY_LENGTH, LTP_ROW, LTP_NUMBERS, number },
	[0x91] = { BOTH, 2, ANY_LENGTH, LTP_ROW, LTP_COLOUR_NUMBERS, number },
	[0x9f] = { LTP_LT776, 2, ANY_LENGTH, LTP_ROW, .run = string },
	[0xb4] = { BOTH, 1, 1, LTP_ROW },
	[0xae] = { LTP_LT776, 1, 1, LTP_ROW },
	[0xaf] = { LTP_LT776, 1, 1, LTP_ROW },
	[0x86] = { LTP_LT7688, 1, 1, 0, .run = cursor },
	[0x87] = { LTP_LT7688, 5, 5 },

	/* Touch controls */
	[0xa0] = { BOTH, 1, 1, LTP_ROW, LTP_BUTTONS, add },
	[0xa1] = { BOTH, 1, 1, LTP_ROW, LTP_BUTTONS, cancel },
	[0xa2] = { BOTH, 1, 1, LTP_ROW, LTP_AREAS, add },
	[0xa3] = { BOTH, 1, 1, LTP_ROW, LTP_AREAS, cancel },
	[0xc9] = { LTP_LT776, 1, 1, LTP_ROW, LTP_SWIPES, add },
	[0x9e] = { LTP_LT776, 1, 1, 0, .run = disarm },
	[0x9c] = { BOTH, 1, 1, LTP_ROW, LTP_PAGES, add },
	[0x94] = { BOTH, 1, 1, LTP_ROW, LTP_SLIDERS, add },
	[0x95] = { BOTH, 1, 1, LTP_ROW, LTP_SLIDERS, cancel },
	[0x96] = { LTP_LT776, 1, 1, LTP_ROW, LTP_RINGS, add },
	[0x97] = { LTP_LT776, 1, 1, LTP_ROW, LTP_RINGS, cancel },
	[0xa4] = { LTP_LT776, 1, 1, LTP_ROW, LTP_KEYPADS, add },
	[0xa5] = { LTP_LT776, 1, 1, LTP_ROW, LTP_KEYPADS, cancel },
	[0xa6] = { LTP_LT776, 1, 1, LTP_ROW, LTP_KEYBOARDS, add },
	[0xa7] = { LTP_LT776, 1, 1, LTP_ROW, LTP_KEYBOARDS, cancel },

	/* Indicators */
	[0xb0] = { BOTH, 3, 3, LTP_ROW, LTP_BARS, add },
	[0xb1] = { BOTH, 3, 3, LTP_ROW },
	[0xdc] = { BOTH, 5, 5, LTP_ROW },
	[0x98] = { BOTH, 2, ANY_LENGTH, LTP_ROW, .run = string },
	[0xb2] = { LTP_LT776, 3, ANY_LENGTH, 0, .run = curve_data },
	[0xb3] = { LTP_LT776, 1, 1, LTP_ROW },

	/* Text */
	[0xc0] = FONT(0), FONT(1), FONT(2), FONT(3),
	[0xd0] = FONT(4), FONT(5), FONT(6), FONT(7),

	/* A dot, then lines, circles, ellipses, rectangles, polygons, solids and a table */
	[0xdf] = { BOTH, 5, 5, LTP_ROW },
	[0xe0] = SHAPE, SHAPE, SHAPE, SHAPE, SHAPE, SHAPE, SHAPE, SHAPE,
	[0xe8] = { BOTH, 1, 1, LTP_ROW, .run = fill },
	[0xe9] = SHAPE, SHAPE, SHAPE, SHAPE, SHAPE, SHAPE, SHAPE,
	[0xf0] = SHAPE, SHAPE, SHAPE, SHAPE, SHAPE, SHAPE, SHAPE,

	/* Clock */
	[0x8c] = { LTP_LT776, 7, 7, LTP_INDEX_ZERO, .run = ltp_set_clock },
	[0x8d] = { LTP_LT776, 0, 0, 0, .run = ltp_read_clock },
	[0x92] = { LTP_LT776, 1, 1, LTP_ROW },
	[0x93] = { LTP_LT776, 1, 1, LTP_ROW },
	[0x9d] = { LTP_LT776, 1, 1, LTP_ROW },

	/* Registers */
	[0xca] = { LTP_LT776, 1, 1, 0, .run = macro },
	[0xcb] = { LTP_LT776, 1, 1, 0, .run = choose_register },
	[0xcc] = { LTP_LT776, 1, 1, 0, .run = write_register },
	[0xcd] = { LTP_LT776, 1, 1, 0, .run = read_register },
	[0xce] = { LTP_LT776, 1, 1, 0, .run = step_register },
	[0xcf] = { LTP_LT776, 1, 1, 0, .run = step_register },

	/* The panel itself */
	[0xba] = { BOTH, 1, 1, 0, .run = brightness },
	[0xbc] = { BOTH, 1, 1, LTP_MAY_REPEAT, .run = display },
	[0xb8] = { BOTH, 1, 1, LTP_ROW | LTP_STOP_BIT, .run = play },
	[0xb9] = { BOTH, 0, 0, 0, .run = stop_sound },
	[0x9a] = { BOTH, 1, 1, LTP_ROW, .run = macro },
	[0x8b] = { BOTH, 0, 0, LTP_MAY_REPEAT, .run = calibrate },
	[0xbd] = { BOTH, 0, 0, 0, .run = reset },
	[0xbe] = { BOTH, 0, 1, LTP_MAY_REPEAT, .run = online },
	[0xbf] = { BOTH, 0, 0, 0, .run = version },
};
