/* SPDX-License-Identifier: GPL-2.0 */
/* In the rig: a program that draws on one buffer and reports damage, as Xorg does. */
#ifndef PLANNER_SCREEN_H
#define PLANNER_SCREEN_H

#include "../lib/kms.h"

/**
 * struct screen - The display, and what it should show
 * @kms: Its device.
 * @buffer: The framebuffer.
 * @reported: All that has been reported of the framebuffer.
 * @mask: The bits of a colour that the chip keeps, by TFT_BITS.
 */
struct screen {
	struct kms kms;
	struct kms_buffer buffer;
	struct picture *reported;
	uint32_t mask;
};

/* Starts black. These two return 0 or a negative errno. */
int screen_open(struct screen *screen);
/* Draws all of @picture and reports @damage, or all if NULL. It does not wait for the bus. */
int screen_update(struct screen *screen, const struct picture *picture, const struct rect *damage);
void screen_close(struct screen *screen);

bool screen_is_right(const struct screen *screen);
/* Waits only until the bus is idle, so that no later repair hides a fault. */
bool screen_comes_right(const struct screen *screen);

#endif
