/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * A conversation with one panel: one command at a time, with events in between.
 * The owner supplies the serial line, and makes sure that only one function runs
 * at a time, except that ltp_link_receive() and ltp_link_release() may run while
 * another is inside &ltp_link_ops.wait.
 */
#ifndef LTPANEL_LINK_H
#define LTPANEL_LINK_H

#include "protocol.h"

/* How long a press lasts if the panel never reports its end. */
#define LTP_RELEASE_TIMEOUT_MS	5000
#define LTP_NONE		(-1)

struct ltp_link;

struct ltp_link_ops {
	/* Queues all the bytes, to go out without a gap. */
	int (*send)(struct ltp_link *link, const u8 *bytes, size_t length);
	/* Lets input in until link->woken is set, or for @ms. Both return 0. */
	int (*wait)(struct ltp_link *link, unsigned int ms);
	int (*set_baud)(struct ltp_link *link, unsigned int baud);
	/* Everything but the time is filled in. */
	void (*event)(struct ltp_link *link, struct ltpanel_event *event);
};

enum ltp_outcome { LTP_IDLE, LTP_WAITING, LTP_ANSWERED, LTP_DISCARDED };

struct ltp_control {
	u8 type;	/* LTPANEL_EVENT_*, or 0 for none */
	u8 index;
};

struct ltp_link {
	const struct ltp_link_ops *ops;
	unsigned int baud;
	/* Leave on a display that somebody else has switched off. */
	bool wakes_display;
	bool woken;

	/* The command under way. */
	enum ltp_outcome outcome;
	u8 code, index;
	u8 status;
	u8 reply[LTPANEL_MAX_BODY];
	size_t reply_length;
	int doubtful;		/* a slider's position, or the status */
	int may_repeat;		/* the code of a reply that may come again */
	bool unsure;		/* a reply never came, and still may */

	/* What is known of the panel. */
	bool online_indexed;
	bool display_off;	/* and therefore deaf, until it proves otherwise */
	int brightness;
	bool brightness_lost;
	struct ltp_control held, given_up;
	unsigned int restarts;
	unsigned int signs_of_life;
	bool later_header_seen;

	u8 previous_byte;
	struct ltp_receiver receiver;
};

/* receive.c */
void ltp_link_receive(struct ltp_link *link, const u8 *bytes, size_t length);
void ltp_link_release(struct ltp_link *link);
void ltp_link_infer_restart(struct ltp_link *link);

/* link.c; errors are those of LTPANEL_IOC_COMMAND. */
void ltp_link_init(struct ltp_link *link, const struct ltp_link_ops *ops, unsigned int baud);
int ltp_link_check(const struct ltpanel_command *command);
int ltp_link_command(struct ltp_link *link, struct ltpanel_command *command);
int ltp_link_set_brightness(struct ltp_link *link, u8 level);
int ltp_link_restore(struct ltp_link *link);
int ltp_link_finish(struct ltp_link *link);
unsigned int ltp_link_find_baud(struct ltp_link *link);

#endif
