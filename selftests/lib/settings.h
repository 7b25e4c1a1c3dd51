/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Tests take their settings from the environment:
 *
 *   TFT_SEED=N      other random numbers
 *   TFT_ROUNDS=N    run N percent of the rounds of each random test
 *   TFT_CARD=N      use /dev/dri/cardN, not the driver's first device
 *   TFT_MODEL=N     look at /sys/kernel/debug/tft-sim/N, not at 0
 *   TFT_PANEL_MASK=0xRRGGBB  the bits of a colour that are wired to the panel
 *   TFT_ROTATION=N  the driver turns pictures N degrees counter-clockwise
 */
#ifndef SELFTEST_SETTINGS_H
#define SELFTEST_SETTINGS_H

/* A value that is not a number ends the program. */
long setting(const char *name, long fallback);

/* @full scaled by TFT_ROUNDS, and at least one. */
unsigned int rounds(unsigned int full);

/*
 * Sets a parameter of the bte module and returns its old value, or ends the
 * program. Tests that count bytes on the bus set check_ms to 0 meanwhile.
 */
unsigned int bte_parameter_swap(const char *name, unsigned int value);

#endif
