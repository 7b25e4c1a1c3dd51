/* SPDX-License-Identifier: MIT */
/*
 * Levetop UART panels, on a serial port or through the ltpanel driver.
 *
 * A function that fails returns a negative errno or NULL, and ltpanel_error()
 * then names the cause. Only one thread at a time may use a struct ltpanel.
 * An @encoding is that of the panel's fonts, as iconv names it; NULL is GB2312.
 * All other text is UTF-8.
 */
#ifndef LIBLTPANEL_H
#define LIBLTPANEL_H

#include <linux/ltpanel.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/types.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LTPANEL_MAX_FRAME	(LTPANEL_MAX_BODY + 7)
#define LTPANEL_PRINT_JSON	0x1

struct ltpanel;

/* Describes this thread's latest failure. */
const char *ltpanel_error(void);

/*
 * @path is a serial port or /dev/ltpanelN. @baud is for a port, and 0 is 115200.
 * Nothing is sent.
 */
struct ltpanel *ltpanel_open(const char *path, unsigned int baud);
void ltpanel_close(struct ltpanel *panel);

/*
 * Fills @command from a name and its arguments, such as { "picture", "3" }.
 * @flags is LTPANEL_ALLOW_ERASE or 0.
 */
int ltpanel_parse(struct ltpanel_command *command, size_t count, const char *const *words,
		  const char *encoding, unsigned int flags);

/*
 * Sends a command and waits for the reply. Fails as LTPANEL_IOC_COMMAND does, or
 * with EREMOTEIO if command->status is not LTPANEL_STATUS_DONE.
 */
int ltpanel_send(struct ltpanel *panel, struct ltpanel_command *command);

/*
 * Returns 1 with an event, or 0 after @timeout_ms; -1 waits for ever. Events
 * that arrive during a command are kept.
 */
int ltpanel_next_event(struct ltpanel *panel, struct ltpanel_event *event, int timeout_ms);

/*
 * For poll(). Take events until none is left before each wait. On a serial port,
 * also look once a second, so that a press with no release can end.
 */
int ltpanel_fd(const struct ltpanel *panel);

/* Returns the length of the frame, for which LTPANEL_MAX_FRAME bytes are enough. */
int ltpanel_encode(const struct ltpanel_command *command, uint8_t *frame);

/*
 * Reads one line of hex, such as "AA 80", "aa80" or "0xAA, 0x80". Returns the
 * number of bytes, which is at most half the length of @line.
 */
ssize_t ltpanel_parse_hex(const char *line, uint8_t *bytes, size_t room);

/* Prints the answer to a question such as "clock", and nothing for other commands. */
void ltpanel_print_reply(FILE *out, const struct ltpanel_command *command);
/* Prints one line. @flags is LTPANEL_PRINT_JSON or 0. */
int ltpanel_print_event(FILE *out, const struct ltpanel_event *event, const char *encoding,
			unsigned int flags);
/* Explains the good frames of either direction, and counts them. @out may be NULL. */
ssize_t ltpanel_print_frames(FILE *out, const uint8_t *bytes, size_t length, const char *encoding);
/* Lists what ltpanel_parse() accepts. */
void ltpanel_print_commands(FILE *out);

#ifdef __cplusplus
}
#endif

#endif
