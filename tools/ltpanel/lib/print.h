/* SPDX-License-Identifier: MIT */
#ifndef LIBLTPANEL_PRINT_H
#define LIBLTPANEL_PRINT_H

#include "private.h"

/* None of these ends the line. */
void ltp_print_hex(FILE *out, const u8 *bytes, size_t length);
void ltp_print_quoted(FILE *out, const char *text);
void ltp_print_clock(FILE *out, const u8 *clock);
bool ltp_print_answer(FILE *out, const char *prefix, const u8 *reply, size_t length);
int ltp_print_event(FILE *out, const struct ltpanel_event *event, const char *encoding);

#endif
