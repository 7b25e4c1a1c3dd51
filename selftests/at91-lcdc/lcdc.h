/* SPDX-License-Identifier: GPL-2.0 */
/* The simulated controller and the kernel around it. A missing file ends the program. */
#ifndef SELFTEST_AT91_LCDC_H
#define SELFTEST_AT91_LCDC_H

#include <stdbool.h>
#include <stdint.h>

#include "../lib/system.h"

#define DRIVER		"at91-lcdc"
#define OLD_DRIVER	"atmel_lcdfb"
#define MODEL		"/sys/kernel/debug/tft-sim/0/"

/* For the caller to free. */
char *read_text(const char *path);

/* Without the bits that count or show activity. */
uint32_t lcdc_register(const char *name);
void lcdc_option(const char *name, uint32_t value);
void lcdc_stimulus(const char *name, uint32_t value);
void lcdc_wait_frames(unsigned int frames);

/* @node is the name of a controller's node, without its address. */
bool lcdc_bind(const char *driver, const char *node);
bool lcdc_unbind(const char *driver, const char *node);

#endif
