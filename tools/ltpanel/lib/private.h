/* SPDX-License-Identifier: MIT */
#ifndef LIBLTPANEL_PRIVATE_H
#define LIBLTPANEL_PRIVATE_H

#include "../../../drivers/uart-panel/protocol.h"
#include "libltpanel.h"

/* error.c: ltp_fail() sets the message, and gives -errno. */
#define ltp_fail(error, ...) (ltp_set_error(__VA_ARGS__), -(error))
#define ltp_set_error(...) snprintf(ltp_message, sizeof(ltp_message), __VA_ARGS__)
extern __thread char ltp_message[512];
const char *ltp_status_text(u8 status);
int ltp_check(const struct ltpanel_command *command);

/* text.c */
#define LTP_MAX_UTF8 (4 * LTPANEL_MAX_BODY + 1)
int ltp_text_to_panel(const char *text, const char *encoding, u8 *bytes, size_t room);
int ltp_text_from_panel(const u8 *bytes, size_t length, const char *encoding,
			char text[LTP_MAX_UTF8]);

/* port.c; errors come without a message, except from ltp_port_open(). */
struct ltp_port;
struct ltp_port *ltp_port_open(int fd, const char *path, unsigned int baud);
void ltp_port_close(struct ltp_port *port);
int ltp_port_command(struct ltp_port *port, struct ltpanel_command *command);
int ltp_port_next_event(struct ltp_port *port, struct ltpanel_event *event, int timeout_ms);
unsigned int ltp_port_find_baud(struct ltp_port *port);

#endif
