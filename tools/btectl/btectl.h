/* SPDX-License-Identifier: GPL-2.0 */
/* No function here returns a failure: each says why and ends the program. */
#ifndef BTECTL_H
#define BTECTL_H

#include <bte.h>
#include <err.h>
#include <pixman.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))

#define EXIT_USAGE		2
#define MAX_COMMAND_OPTIONS	8

/* The commands, which main.c finds in these tables. */

struct command_option {
	const char *name;
	/* What --help calls its value, or NULL if it takes none. */
	const char *value;
	const char *help;
};

/* A command as it was given. */
struct call {
	const struct command *command;
	char **args;
	int arg_count;
	const char *option_values[MAX_COMMAND_OPTIONS];
};

/* Each group of commands is an array of these that ends with an empty one. */
struct command {
	const char *name;
	const char *synopsis;
	const char *summary;
	int min_args;
	int max_args;
	struct command_option options[MAX_COMMAND_OPTIONS];
	void (*run)(const struct call *call);
};

extern const struct command info_commands[];
extern const struct command draw_commands[];
extern const struct command blit_commands[];
extern const struct command shape_commands[];
extern const struct command text_commands[];
extern const struct command picture_commands[];
extern const struct command demo_commands[];
extern const struct command splash_commands[];
extern const struct command doctor_commands[];

/* call.c */

/* The option's value, "" if it takes none, or NULL if it was not given. */
const char *call_option(const struct call *call, const char *name);

/* Refuses more than one of the options that are named. */
#define call_exclusive(call, ...) call_one_of(call, (const char *const[]){ __VA_ARGS__, NULL })
void call_one_of(const struct call *call, const char *const *names);

/* Options that several commands have. */
#define ROP_OPTION	  { "rop", "OP", "combine by and, or, xor, invert... or 0 to 15" }
#define KEY_OPTION	  { "key", "COLOR", "leave that colour out" }
#define ALPHA_OPTION	  { "alpha", "N", "blend, from 0 (invisible) to 255" }
#define BACKGROUND_OPTION { "background", "COLOR", "behind it (default: none)" }

/* The value of BACKGROUND_OPTION, or BTE_TRANSPARENT. */
uint32_t call_background(const struct call *call);

/* parse.c */

struct keyword {
	const char *name;
	uint32_t value;
};

/* @keywords ends with an empty one. @what names the argument in a message. */
uint32_t parse_keyword(const char *what, const char *text, const struct keyword *keywords);
int parse_number(const char *what, const char *text, int low, int high);
/* "forever" gives INFINITY. */
double parse_seconds(const char *text);
uint32_t parse_color(const char *text);
/* WxH+X+Y */
struct bte_rect parse_rect(const char *text);
/* X,Y */
void parse_point(const char *text, int *x, int *y);
/* X,Y or one number for both. */
struct bte_point parse_pair(const char *what, const char *text, int low, int high);
unsigned int parse_rop(const char *text);
unsigned int parse_alpha(const char *text);
/* Decimal, or hexadecimal after 0x. */
uint32_t parse_address(const char *text);

/* must.c */

/* Ends the program with bte_error() if a libbte call has failed. */
void must(int result);
/* As calloc(). */
void *must_allocate(size_t count, size_t size);

/* display.c: commands share one device and one surface, each made on first use. */

void display_select(const char *path);
struct bte_device *display_device(void);
/* The same, but NULL if no device was named and there is none. */
struct bte_device *display_find(void);
/* Makes sure that no other program owns the display. */
void display_own(void);
struct bte_rect display_rect(void);
void display_require_inside(struct bte_rect rect);

enum canvas_start {
	CANVAS_FROM_SCREEN,
	/* For a command that covers every pixel. */
	CANVAS_BLANK,
};

/* The surface to draw on. It is shown after the last command. */
struct bte_surface *display_canvas(enum canvas_start start);
/* Shows the canvas now, and waits for the drawing. False if there is none. */
bool display_present(void);

/* hold.c */

void hold_until_enter(void);
void hold_for(double seconds);

/* capture.c */

/* What the screen shows, as x8r8g8b8. */
pixman_image_t *capture_screen(struct bte_device *device);

/* cmd_picture.c */

/* The first argument's picture on a screen of that size, by --scale and --background. */
pixman_image_t *picture_compose(const struct call *call, int width, int height);

/* file.c */

/* Writes a file with @fill, which returns false if it fails. An old one is then kept. */
void file_write(const char *path, bool (*fill)(void *data, FILE *file), void *data);

/* image.c */

pixman_image_t *image_new(pixman_format_code_t format, int width, int height);
/* Gives premultiplied a8r8g8b8. */
pixman_image_t *image_read_png(const char *path);
/* Sets the bits of the pixels that are light. Each row starts in a top bit. */
void image_to_bits(pixman_image_t *image, struct bte_rect rect, uint8_t *bits, int pitch);
/* These take x8r8g8b8. */
void image_write_png(pixman_image_t *image, const char *path);
void image_upload(pixman_image_t *image, struct bte_surface *surface, int x, int y);

#endif
