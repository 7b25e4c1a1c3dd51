/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's log. */
#ifndef SELFTEST_LOG_H
#define SELFTEST_LOG_H

/* The kernel's messages from now on, for log_count(). */
int log_open(void);
/* Reads the new messages, and counts those that contain @text. */
unsigned int log_count(int log, const char *text);

#endif
