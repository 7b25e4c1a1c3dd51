/* SPDX-License-Identifier: GPL-2.0 */
/* The program that an LT768x runs from its flash at power-on. */
#ifndef BOOT_PROGRAM_H
#define BOOT_PROGRAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The picture follows at this address: RGB565, low byte first, with no padding. */
#define BOOT_PROGRAM_BYTES	1024

struct boot_axis {
	int active;
	int front_porch;
	int sync;
	int back_porch;
	int sync_high;
};

enum boot_backlight {
	BOOT_PWM0,
	BOOT_PWM1,
	BOOT_PWM0_LOW,
	BOOT_PWM1_LOW,
	BOOT_NO_BACKLIGHT,
};

struct boot_board {
	int crystal_hz;
	int pixel_hz;
	struct boot_axis horizontal;
	struct boot_axis vertical;
	int de_high;
	int drive_on_rising_edge;
	/* These two as the chip's registers have them. */
	uint8_t panel_bits;
	uint8_t color_order;
	int chip_select;
	enum boot_backlight backlight;
};

/* Ends the program if the chip cannot generate the timing. */
void boot_program_build(const struct boot_board *board, uint8_t code[BOOT_PROGRAM_BYTES]);

#endif
