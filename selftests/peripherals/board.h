/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A display with a test card on it, and both sides of its peripherals: Linux's
 * interfaces, and the model's pins. Functions that return int give a negative
 * errno on failure.
 */
#ifndef SELFTEST_BOARD_H
#define SELFTEST_BOARD_H

#include <linux/input.h>

#include "../bte/client.h"

#define MODEL_DIR	"/sys/kernel/debug/tft-sim"
#define MAX_KEYS	25
#define NO_EVENT	(-1)
/* For an input to arrive, or an output to change, while a frame is being sent. */
#define PROMPT_US	20000

struct key {
	unsigned int row;
	unsigned int column;
	unsigned int code;
};

struct board {
	struct client client;
	struct kms_buffer buffer;
	struct picture *picture;
	/* The display's directory in sysfs. */
	char *device;
	bool ra8875;
	struct key keys[MAX_KEYS];
	unsigned int key_count;
};

/* board.c */

/* These take a path as for printf(), with wildcards. The text is kept until the next call. */
int file_open(int flags, const char *path, ...);
const char *file_text(const char *path, ...);
int file_put(const char *text, const char *path, ...);
const char *decimal(long number);
long now_us(void);

bool board_open(struct board *board);
void board_close(struct board *board);
bool board_shows_picture(const struct board *board);
/* Of the display's node in the device tree. */
bool board_has(const struct board *board, const char *property);
int board_set_active(const struct board *board, bool active);
/* Starts a flip to noise, which takes over 100 ms, and lets it get under way. */
int board_start_frame(struct board *board);
bool board_frame_pending(const struct board *board);

/* pwm.c */

/* A pin of the model such as "permille", for channel 0 or 1. */
long pwm_pin(const struct board *board, unsigned int channel, const char *what);
unsigned int backlight_channel(const struct board *board);
int backlight_set(const struct board *board, unsigned int brightness);
/* The share of time for which it is lit. */
long backlight_permille(const struct board *board);
int pwm_export(const struct board *board, unsigned int channel);
void pwm_unexport(const struct board *board, unsigned int channel);
int pwm_put(const struct board *board, unsigned int channel, const char *name, const char *text);
int pwm_run(const struct board *board, unsigned int channel, long period_ns, long duty_ns);

/* input.c */

int input_open(const char *name_part);
/* The value of the next event of that type and code, or NO_EVENT. Other keys fail. */
int input_next(int fd, unsigned int type, unsigned int code, int timeout_ms);
bool key_set(const struct key *key, bool down);
/* A press and a release, each with its one event. */
bool key_works(int fd, const struct key *key);

/* gpio.c */

int gpio_open_chip(const struct board *board);
/* The number of the line with that name. */
int gpio_find(int chip, const char *name);
/* Returns a file for the line: an output at @level, or an input if that is negative. */
int gpio_request(int chip, unsigned int line, int level);
int gpio_set(int request, bool level);
int gpio_get(int request);
/* The level that the model drives on the pin with that name, or -1. */
int gpio_pin_level(const char *name);
bool gpio_pin_drive(const char *name, bool level);

#endif
