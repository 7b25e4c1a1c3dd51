/* SPDX-License-Identifier: GPL-2.0 */
/* What happens to a driver from outside: binding, suspend, and the kernel's own faults. */
#ifndef SELFTEST_SYSTEM_H
#define SELFTEST_SYSTEM_H

#include <limits.h>
#include <stdbool.h>

/* The DRM driver under test: TFT_DRIVER, or bte. */
const char *driver_name(void);

bool write_file(const char *path, const char *text);

struct binding {
	char driver[PATH_MAX];
	char device[NAME_MAX];
};

/* Of the driver's card. Failure ends the program. */
struct binding binding_find(void);
bool binding_unbind(const struct binding *binding);
/* With @failing, that allocation of the probe fails; *@reached says if there were so many. */
bool binding_bind(const struct binding *binding, unsigned int failing, bool *reached);

/* Suspends the devices and resumes them. */
bool system_suspend(void);

/* The @nth allocation that this thread makes from now on fails. */
void allocation_fail(unsigned int nth);
/* Ends that, and tells whether it happened. */
bool allocation_failed(void);

/* How far apart to try the @total steps of something, so that a test stays quick. */
unsigned int stride_for(unsigned int total);

#endif
