/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's text console, and the fbdev device beneath it. */
#ifndef SELFTEST_CONSOLE_H
#define SELFTEST_CONSOLE_H

#include <linux/fb.h>

#include "picture.h"

/* Clears the console on the screen, hides its cursor, and returns a file for it. */
int console_open(void);

/*
 * What the console should look like, drawn here from its characters and its
 * font. NULL if they cannot be had.
 */
struct picture *console_picture(int console, unsigned int width, unsigned int height);

/* The DRM format of an fbdev mode, or 0. */
uint32_t fbdev_format(const struct fb_var_screeninfo *mode);

#endif
