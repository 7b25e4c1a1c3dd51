// SPDX-License-Identifier: MIT
/* Table 8-2 of the LT776 datasheet and table A-15 of the LT7688's. */
#include "commands.h"

static const struct ltp_field row = { LTP_BYTE, "INDEX", 255 };
static const struct ltp_field zero = { LTP_FIXED };
/* Bit 7 of an animation's index stops all of its kind, and that of a sound repeats it. */
static const struct ltp_field animation = { LTP_BYTE, "INDEX", 127 };
static const struct ltp_field all = { LTP_FIXED, .base = 0x80 };
static const struct ltp_field sound = { LTP_BYTE, "SOUND", 127 };
static const struct ltp_field repeated_sound = { LTP_BYTE, "SOUND", 127, 0x80 };

static const struct ltp_field buffer = { LTP_BYTE, "BUFFER", 1 };
static const struct ltp_field channel = { LTP_BYTE, "CHANNEL", 3 };
static const struct ltp_field kind = { LTP_BYTE, "KIND", 255 };
static const struct ltp_field level = { LTP_BYTE, "LEVEL", LTP_MAX_BRIGHTNESS };
static const struct ltp_field mode = { LTP_BYTE, "MODE", 2 };
static const struct ltp_field reg = { LTP_BYTE, "REGISTER", 255 };
static const struct ltp_field value = { LTP_BYTE, "VALUE", 255 };

static const struct ltp_field x = { LTP_WORD, "X", 65535 };
static const struct ltp_field y = { LTP_WORD, "Y", 65535 };
static const struct ltp_field picture = { LTP_WORD, "PICTURE", 65535 };
static const struct ltp_field pixels = { LTP_WORD, "PIXELS", 65535 };
static const struct ltp_field angle = { LTP_WORD, "ANGLE", 65535 };
static const struct ltp_field start = { LTP_WORD, "START", 360 };
static const struct ltp_field sweep = { LTP_WORD, "SWEEP", 360 };
static const struct ltp_field samples = { LTP_SAMPLES, "SAMPLE...", 65535 };

static const struct ltp_field blend = { LTP_CHOICE, "opaque|png" };
static const struct ltp_field power = { LTP_CHOICE, "off|on|mode2" };
static const struct ltp_field when = { LTP_TIME, "now|DATE TIME" };
static const struct ltp_field hex = { LTP_HEX, "HEX..." };
static const struct ltp_field digits = { LTP_DIGITS, "NUMBER" };
static const struct ltp_field ascii = { LTP_ASCII, "TEXT" };
static const struct ltp_field text = { LTP_TEXT, "TEXT" };

const struct ltp_syntax ltp_commands[] = {
	/* Pictures */
	{ "picture", 0x80, "show one or several pictures", { &row } },
	{ "picture2", 0x8a, "the same, from a second table", { &row } },
	{ "picture-at", 0x8f, "show a picture at X, Y", { &row, &x, &y, &blend, &picture } },
	{ "transparent-picture", 0x82, "show a picture with transparency", { &row } },
	{ "remove-picture", 0x85, "take a picture away (LT776)", { &row } },
	{ "buffer", 0x8e, "choose the display buffer", { &buffer } },
	{ "loop", 0x81, "cycle through pictures", { &animation } },
	{ "stop-loop", 0x84, "stop that", { &row } },
	{ "stop-all-loops", 0x81, "stop every loop", { &all } },
	{ "gif", 0x88, "play an animation", { &animation } },
	{ "stop-gif", 0x89, "stop that", { &row } },
	{ "stop-all-gifs", 0x88, "stop every animation", { &all } },
	{ "popup", 0xd8, "slide a picture in", { &animation } },
	{ "stop-all-popups", 0xd8, "stop every pop-up", { &all } },
	{ "scroll", 0xd9, "scroll a picture round and round", { &row } },
	{ "stop-scroll", 0xdb, "stop that", { &row } },
	{ "camera", 0xae, "show the camera (LT776)", { &zero } },
	{ "stop-camera", 0xaf, "stop that (LT776)", { &zero } },

	/* Text and numbers */
	{ "text", 0xc0, "write in font 1", { &row, &text } },
	{ "text2", 0xc1, "write in font 2", { &row, &text } },
	{ "text3", 0xc2, "write in font 3", { &row, &text } },
	{ "text4", 0xc3, "write in font 4", { &row, &text } },
	{ "big-text", 0xd0, "write in large font 1", { &row, &text } },
	{ "big-text2", 0xd1, "write in large font 2", { &row, &text } },
	{ "big-text3", 0xd2, "write in large font 3", { &row, &text } },
	{ "big-text4", 0xd3, "write in large font 4", { &row, &text } },
	{ "number", 0x90, "show a number made of pictures", { &row, &digits } },
	{ "color-number", 0x91, "the same, in true colour", { &row, &digits } },
	{ "picture-text", 0x9f, "show ASCII made of pictures (LT776)", { &row, &ascii } },
	{ "qr-code", 0x98, "show a QR code", { &row, &text } },
	{ "cursor", 0x86, "switch the cursor (LT7688)", { &mode } },
	{ "cursor-at", 0x87, "show a cursor at X, Y (LT7688)", { &row, &x, &y } },

	/* Indicators */
	{ "bar", 0xb0, "set the length of a progress bar", { &row, &pixels } },
	{ "pointer", 0xb1, "turn a needle", { &row, &angle } },
	{ "ring", 0xdc, "draw an arc, in degrees from the top", { &row, &start, &sweep } },
	{ "curve-data", 0xb2, "add samples to a curve (LT776)", { &channel, &samples } },
	{ "curve", 0xb3, "draw the curves (LT776)", { &row } },

	/* Touch controls */
	{ "button", 0xa0, "show and arm a button", { &row } },
	{ "remove-button", 0xa1, "disarm it", { &row } },
	{ "area", 0xa2, "arm an invisible touch area", { &row } },
	{ "remove-area", 0xa3, "disarm it", { &row } },
	{ "slider", 0x94, "show and arm a slider", { &row } },
	{ "remove-slider", 0x95, "disarm it", { &row } },
	{ "ring-slider", 0x96, "show and arm a ring slider (LT776)", { &row } },
	{ "remove-ring-slider", 0x97, "disarm it (LT776)", { &row } },
	{ "swipe", 0xc9, "report swipes (LT776)", { &row } },
	{ "slideshow", 0xb4, "show full-screen pictures to swipe through", { &row } },
	{ "pages", 0x9c, "show the sliding pages of icons", { &zero } },
	{ "keypad", 0xa4, "show the numeric keypad (LT776)", { &zero } },
	{ "remove-keypad", 0xa5, "take it away (LT776)", { &zero } },
	{ "keyboard", 0xa6, "show the full keyboard (LT776)", { &zero } },
	{ "remove-keyboard", 0xa7, "take it away (LT776)", { &zero } },
	{ "disarm", 0x9e, "disarm a kind of control (LT776)", { &kind } },
	{ "calibrate", 0x8b, "calibrate a resistive screen, and wait for the user" },

	/* Shapes, whose place and colour are in the panel's table */
	{ "dot", 0xdf, "draw a dot at X, Y", { &row, &x, &y } },
	{ "line", 0xe0, "draw a line", { &row } },
	{ "circle", 0xe1, "draw its outline", { &row } },
	{ "filled-circle", 0xe2, "fill it", { &row } },
	{ "framed-circle", 0xe3, "do both", { &row } },
	{ "ellipse", 0xe4, "draw its outline", { &row } },
	{ "filled-ellipse", 0xe5, "fill it", { &row } },
	{ "framed-ellipse", 0xe6, "do both", { &row } },
	{ "rectangle", 0xe7, "draw its outline", { &row } },
	{ "filled-rectangle", 0xe8, "fill it", { &row } },
	{ "framed-rectangle", 0xe9, "do both", { &row } },
	{ "rounded-rectangle", 0xea, "draw its outline", { &row } },
	{ "filled-rounded-rectangle", 0xeb, "fill it", { &row } },
	{ "framed-rounded-rectangle", 0xec, "do both", { &row } },
	{ "triangle", 0xed, "draw its outline", { &row } },
	{ "filled-triangle", 0xee, "fill it", { &row } },
	{ "framed-triangle", 0xef, "do both", { &row } },
	{ "quadrangle", 0xf0, "draw its outline", { &row } },
	{ "filled-quadrangle", 0xf1, "fill it", { &row } },
	{ "pentagon", 0xf2, "draw its outline", { &row } },
	{ "filled-pentagon", 0xf3, "fill it", { &row } },
	{ "cylinder", 0xf4, "draw a cylinder", { &row } },
	{ "cuboid", 0xf5, "draw a square column", { &row } },
	{ "table", 0xf6, "draw a grid", { &row } },

	/* Clock */
	{ "set-clock", 0x8c, "set the clock (LT776)", { &when } },
	{ "clock", 0x8d, "print the panel's time (LT776)" },
	{ "digital-clock", 0x92, "show time and date in digits (LT776)", { &row } },
	{ "analog-clock", 0x93, "show a clock face (LT776)", { &row } },
	{ "weekday", 0x9d, "show the day of the week (LT776)", { &row } },

	/* Macros and registers */
	{ "macro", 0x9a, "run stored commands; 0 is the start-up macro", { &row } },
	{ "register-macro", 0xca, "run the macro that a register names (LT776)", { &reg } },
	{ "select-register", 0xcb, "choose a register (LT776)", { &reg } },
	{ "write-register", 0xcc, "write to the chosen register (LT776)", { &value } },
	{ "read-register", 0xcd, "print a register, after select-register (LT776)", { &reg } },
	{ "increment-register", 0xce, "add 1 to a register (LT776)", { &reg } },
	{ "decrement-register", 0xcf, "take 1 from a register (LT776)", { &reg } },

	/* The panel */
	{ "brightness", 0xba, "set the backlight, from 0 (dark) to 15", { &level } },
	{ "display", 0xbc, "switch the display; mode2 is unexplained (LT776)", { &power } },
	{ "sound", 0xb8, "play a WAV file", { &sound } },
	{ "repeat-sound", 0xb8, "play it over and over", { &repeated_sound } },
	{ "stop-sound", 0xb9, "stop that" },
	{ "online", 0xbe, "check that the panel is ready" },
	{ "version", 0xbf, "print the firmware's date and module data" },
	{ "reset", 0xbd, "restart the panel" },
	{ "raw", 0x00, "send a body, given in hex, and print the reply's", { &hex } },
	{ }
};

const char *ltp_usage(const struct ltp_syntax *syntax, char *usage, size_t room)
{
	size_t used = snprintf(usage, room, "%s", syntax->name);

	for (const struct ltp_field *const *field = syntax->fields; *field; field++)
		if ((*field)->name && used < room)
			used += snprintf(usage + used, room - used, " %s", (*field)->name);
	return usage;
}

/* Finds a word of an LTP_CHOICE, or returns NULL. */
const char *ltp_choice(const struct ltp_field *field, unsigned int position, int *length)
{
	const char *word = field->name;

	for (; position; position--) {
		word = strchr(word, '|');
		if (!word)
			return NULL;
		word++;
	}
	*length = strcspn(word, "|");
	return word;
}

void ltpanel_print_commands(FILE *out)
{
	char usage[80];

	for (const struct ltp_syntax *syntax = ltp_commands; syntax->name; syntax++) {
		fprintf(out, syntax->code ? "%02X  " : "    ", syntax->code);
		fprintf(out, "%-30s  %s\n", ltp_usage(syntax, usage, sizeof(usage)), syntax->help);
	}
}
