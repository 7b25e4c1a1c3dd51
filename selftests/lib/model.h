/* SPDX-License-Identifier: GPL-2.0 */
/* The chip model's side of the rig: the panel's picture and the bus counters. */
#ifndef SELFTEST_MODEL_H
#define SELFTEST_MODEL_H

#include "picture.h"

/* False on a real board. */
bool model_present(void);

/* What the panel shows now, or NULL. */
struct picture *model_screen(void);

/* A counter such as "bus_bytes". One that is missing ends the program. */
uint64_t model_stat(const char *name);
/* The same for a pin, such as "resets", and for an option. */
uint64_t model_pin(const char *name);
unsigned int model_option(const char *name);

/* Writes the arguments of a stimulus; "1" for one that has none. */
bool model_stimulate(const char *name, const char *format, ...);

/*
 * Has @event, such as "brownout" or "unplugged 1", happen just before the @nth
 * transfer from now, or never for 0. A bad one ends the program.
 */
void model_at_transfer(unsigned int nth, const char *event);
/* Zero once it has happened. */
unsigned int model_transfers_to_event(void);

/*
 * Waits until the panel shows @expected in the bits of @mask, which is usually
 * a pixel_mask(). After five minutes of the guest's time, which pass at once,
 * it prints where they differ and returns false.
 */
bool model_shows(const struct picture *expected, uint32_t mask);

/* The same, for a panel that is one colour or, with 0, dark. */
bool model_shows_color(uint32_t color, uint32_t mask);

/* The same, for a smaller picture that may be anywhere. */
bool model_contains(const struct picture *part, uint32_t mask);

/* Whether the panel is lit, be the picture ever so black. */
bool model_lit(void);

/* Waits, as long again, for the panel to light, and returns its very first picture. */
struct picture *model_first_picture(void);

/* Whether @got and @expected agree in those bits of @mask that reach the panel. */
bool model_check(const struct picture *got, const struct picture *expected, uint32_t mask);

/* Sets the start of the serial flash on that chip select, or ends the program. */
void model_write_flash(unsigned int select, const void *data, size_t size);

/* Sets one of the model's switches. */
bool model_set_option(const char *name, unsigned int value);

/* Waits, as long again, until the bus is all but idle. False if it never is. */
bool model_settle(void);

#endif
