// SPDX-License-Identifier: GPL-2.0
/* The flash image with which an LT768x shows a picture before its host has started. */
#include <endian.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>

#include "boot_program.h"
#include "btectl.h"

#define UNSET		(-1)
#define MAX_LONG_SIDE	1280
#define MAX_SHORT_SIDE	1024
#define MAX_BLANKING	4096
#define MAX_HZ		1000000000

/* A property of the device tree's panel-timing node. */
struct timing_field {
	const char *name;
	size_t offset;
	int low;
	int high;
	int fallback;
};

#define FIELD(name, member, ...) { name, offsetof(struct boot_board, member), __VA_ARGS__ }

static const struct timing_field timing_fields[] = {
	FIELD("clock-frequency", pixel_hz, 1, MAX_HZ, UNSET),
	FIELD("hactive", horizontal.active, 8, MAX_LONG_SIDE, UNSET),
	FIELD("hfront-porch", horizontal.front_porch, 0, MAX_BLANKING, UNSET),
	FIELD("hsync-len", horizontal.sync, 0, MAX_BLANKING, UNSET),
	FIELD("hback-porch", horizontal.back_porch, 0, MAX_BLANKING, UNSET),
	FIELD("vactive", vertical.active, 1, MAX_LONG_SIDE, UNSET),
	FIELD("vfront-porch", vertical.front_porch, 0, MAX_BLANKING, UNSET),
	FIELD("vsync-len", vertical.sync, 0, MAX_BLANKING, UNSET),
	FIELD("vback-porch", vertical.back_porch, 0, MAX_BLANKING, UNSET),
	FIELD("hsync-active", horizontal.sync_high, 0, 1, 0),
	FIELD("vsync-active", vertical.sync_high, 0, 1, 0),
	FIELD("de-active", de_high, 0, 1, 1),
	FIELD("pixelclk-active", drive_on_rising_edge, 0, 1, 0),
	{ }
};

static const struct keyword panel_bits[] = { { "24", 0 }, { "18", 1 }, { "16", 2 }, { } };

static const struct keyword color_orders[] = {
	{ "rgb", 0 }, { "rbg", 1 }, { "grb", 2 }, { "gbr", 3 }, { "brg", 4 }, { "bgr", 5 }, { }
};

static const struct keyword backlights[] = {
	{ "pwm0", BOOT_PWM0 }, { "pwm1", BOOT_PWM1 }, { "pwm0-low", BOOT_PWM0_LOW },
	{ "pwm1-low", BOOT_PWM1_LOW }, { "none", BOOT_NO_BACKLIGHT }, { }
};

static const struct keyword rotations[] = {
	{ "0", 0 }, { "90", 90 }, { "180", 180 }, { "270", 270 }, { }
};

struct splash {
	uint8_t program[BOOT_PROGRAM_BYTES];
	/* Upright; the panel is mounted @rotation degrees counter-clockwise. */
	pixman_image_t *picture;
	int rotation;
	int width;
	int height;
};

static int *field_in(struct boot_board *board, const struct timing_field *field)
{
	return (int *)((char *)board + field->offset);
}

static void set_field(struct boot_board *board, const struct timing_field *field, const char *text)
{
	*field_in(board, field) = parse_number(field->name, text, field->low, field->high);
}

static void read_assignment(struct boot_board *board, const char *text)
{
	size_t length = strcspn(text, "=");

	for (const struct timing_field *field = timing_fields; field->name; field++) {
		if (strlen(field->name) == length && !strncmp(field->name, text, length)) {
			set_field(board, field, text + length + 1);
			return;
		}
	}
	errx(EXIT_USAGE, "'%.*s' is no property of a panel-timing node", (int)length, text);
}

/* A property is one cell, or three of which the middle one is typical. */
static void read_property(struct boot_board *board, const struct timing_field *field,
			  const char *node)
{
	char path[PATH_MAX], text[16];
	uint32_t cells[4];
	size_t size;
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s", node, field->name);
	file = fopen(path, "rb");
	if (!file && errno == ENOENT)
		return;
	if (!file)
		err(EXIT_FAILURE, "%s", path);

	size = fread(cells, 1, sizeof(cells), file);
	fclose(file);
	if (size != sizeof(*cells) && size != 3 * sizeof(*cells))
		errx(EXIT_FAILURE, "%s: not one cell, nor three", path);
	snprintf(text, sizeof(text), "%u", be32toh(cells[size / sizeof(*cells) / 2]));
	set_field(board, field, text);
}

static void read_node(struct boot_board *board, const char *node)
{
	struct stat status;

	if (stat(node, &status) || !S_ISDIR(status.st_mode))
		errx(EXIT_USAGE, "'%s' is neither NAME=VALUE nor the directory of a timing", node);
	for (const struct timing_field *field = timing_fields; field->name; field++)
		read_property(board, field, node);
}

static void read_timing(struct boot_board *board, char **words, int count)
{
	const struct timing_field *field;

	for (field = timing_fields; field->name; field++)
		*field_in(board, field) = field->fallback;

	for (int i = 0; i < count; i++)
		(strchr(words[i], '=') ? read_assignment : read_node)(board, words[i]);

	for (field = timing_fields; field->name; field++)
		if (*field_in(board, field) == UNSET)
			errx(EXIT_USAGE, "the timing lacks %s", field->name);
	if (MIN(board->horizontal.active, board->vertical.active) > MAX_SHORT_SIDE)
		errx(EXIT_FAILURE, "the largest panel is %dx%d", MAX_LONG_SIDE, MAX_SHORT_SIDE);
}

static uint32_t keyword_option(const struct call *call, const char *name, const char *fallback,
			       const struct keyword *keywords)
{
	char what[64];

	snprintf(what, sizeof(what), "a value for --%s; give one of", name);
	return parse_keyword(what, call_option(call, name) ?: fallback, keywords);
}

static void read_board(struct boot_board *board, const struct call *call)
{
	board->crystal_hz = parse_number("a crystal's frequency",
					 call_option(call, "crystal") ?: "10000000", 5000000,
					 31000000);
	board->chip_select = parse_number("a chip select", call_option(call, "chip-select") ?: "1",
					  0, 1);
	board->panel_bits = keyword_option(call, "panel-bits", "24", panel_bits);
	board->color_order = keyword_option(call, "color-order", "rgb", color_orders);
	board->backlight = keyword_option(call, "backlight", "pwm1", backlights);
	read_timing(board, call->args + 2, call->arg_count - 2);
}

static uint32_t panel_pixel(const struct splash *splash, int x, int y)
{
	const uint32_t *pixels = pixman_image_get_data(splash->picture);
	int from_right = splash->width - 1 - x, from_bottom = splash->height - 1 - y;

	switch (splash->rotation) {
	case 90:
		return pixels[from_right * splash->height + y];
	case 180:
		return pixels[from_bottom * splash->width + from_right];
	case 270:
		return pixels[x * splash->height + from_bottom];
	default:
		return pixels[y * splash->width + x];
	}
}

static bool write_splash(void *data, FILE *file)
{
	const struct splash *splash = data;

	fwrite(splash->program, 1, sizeof(splash->program), file);
	for (int y = 0; y < splash->height; y++) {
		for (int x = 0; x < splash->width; x++) {
			uint32_t rgb = panel_pixel(splash, x, y);
			uint16_t packed = htole16((rgb >> 8 & 0xf800) | (rgb >> 5 & 0x07e0) |
						  (rgb >> 3 & 0x001f));

			fwrite(&packed, sizeof(packed), 1, file);
		}
	}
	return !ferror(file);
}

static void run_splash(const struct call *call)
{
	struct splash splash = { .rotation = keyword_option(call, "rotation", "0", rotations) };
	bool turned = splash.rotation % 180;
	struct boot_board board;

	read_board(&board, call);
	boot_program_build(&board, splash.program);
	splash.width = board.horizontal.active;
	splash.height = board.vertical.active;
	splash.picture = picture_compose(call, turned ? splash.height : splash.width,
					 turned ? splash.width : splash.height);
	file_write(call->args[1], write_splash, &splash);
	pixman_image_unref(splash.picture);
}

const struct command splash_commands[] = {
	{
		.name = "splash",
		.synopsis = "FILE.png IMAGE TIMING...",
		.summary = "build an LT768x's power-on flash image",
		.min_args = 3,
		.max_args = INT_MAX,
		.options = {
			{ "scale", "down|fit|none", "as for show" },
			{ "background", "COLOR", "likewise" },
			{ "rotation", "DEGREES", "as in the device tree (default: 0)" },
			{ "crystal", "HZ", "the chip's clock (default: 10000000)" },
			{ "panel-bits", "16|18|24", "data lines to the panel (default: 24)" },
			{ "color-order", "ORDER", "on those lines (default: rgb)" },
			{ "backlight", "PIN", "pwm0[-low], pwm1[-low] or none (default: pwm1)" },
			{ "chip-select", "0|1", "of the flash that it is for (default: 1)" },
		},
		.run = run_splash,
	},
	{ }
};
