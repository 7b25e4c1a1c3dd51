/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of btectl doctor. A check that fails is a finding, and the rest go on. */
#ifndef DOCTOR_H
#define DOCTOR_H

#include <stdio.h>

#include "btectl.h"

static inline bool can_read(struct bte_device *device)
{
	return bte_info(device)->features & DRM_BTE_FEATURE_READ;
}

static inline size_t pixel_bytes(const struct bte_surface *surface)
{
	uint32_t format = bte_surface_format(surface);

	return format == DRM_FORMAT_RGB332 ? 1 : format == DRM_FORMAT_RGB565 ? 2 : 3;
}

/* One of the eight colours that every depth holds exactly. */
static inline uint32_t pure_color(void)
{
	long bits = lrand48();

	return (bits & 4 ? 0xff0000 : 0) | (bits & 2 ? 0xff00 : 0) | (bits & 1 ? 0xff : 0);
}

/* doctor_report.c: findings go to the terminal and the file, details to the file alone. */

void report_open(const char *path);
[[gnu::format(printf, 2, 3)]] void report_finding(const char *topic, const char *format, ...);
/* What to change: a problem makes the exit status 1, and a hint does not. */
[[gnu::format(printf, 1, 2)]] void report_problem(const char *format, ...);
[[gnu::format(printf, 1, 2)]] void report_hint(const char *format, ...);
/* Starts a section of details, and returns the file for them. */
FILE *report_section(const char *title);
void report_attach(const char *path);
/* Prints the advice. Returns the number of problems. */
unsigned int report_advise(void);
void report_close(void);

/* doctor_driver.c: the driver's files in debugfs. */

/* False if they cannot be had. The other functions then find nothing. */
bool driver_open(int card);
/* Such as "byte_ns", or 0. */
unsigned long driver_value(const char *name);
/* Calls @each with what the self-check made of every op. False if that is not known. */
bool driver_verdicts(void (*each)(const char *op, const char *verdict, void *data), void *data);
/* Returns 0 if the bus is clean at these clocks, or an errno. */
int driver_try_clocks(unsigned long write_hz, unsigned long read_hz);
void driver_attach_files(void);

/* doctor_system.c */

/* Says why there is no display. */
void check_missing_display(void);
void attach_system_details(void);

/* doctor_bus.c */

/* False if the bus cannot be trusted for the other checks. */
bool check_bus(struct bte_device *device);

/* doctor_ops.c */

void check_ops(struct bte_device *device);

/* doctor_speed.c */

/* Returns the seconds for a byte to the chip and back, or 0. */
double check_speed(struct bte_device *device);

/* doctor_ram.c */

void check_ram(struct bte_device *device, double max_bytes);

#endif
