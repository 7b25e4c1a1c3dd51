/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* Frames: AA, body, CRC-16/XMODEM of the body (high byte first), E4 1B 11 EE. */
#ifndef LTPANEL_FRAME_H
#define LTPANEL_FRAME_H

#include "portable.h"

#define LTP_START		0xaa
#define LTP_TAIL		"\xe4\x1b\x11\xee"
#define LTP_TAIL_BYTES		4
#define LTP_FRAME_OVERHEAD	(1 + 2 + LTP_TAIL_BYTES)
#define LTP_MAX_FRAME		(LTPANEL_MAX_BODY + LTP_FRAME_OVERHEAD)

struct ltp_frame {
	const u8 *body;
	size_t length;
	/* How many bytes of no frame lie just before the start byte, body[-1]. */
	size_t loose;
};

/* Starts zeroed. */
struct ltp_receiver {
	u8 bytes[2 * LTP_MAX_FRAME];
	bool may_start[2 * LTP_MAX_FRAME];
	size_t used;
	size_t last_end;	/* of the latest frame */
};

typedef void ltp_frame_fn(void *data, const struct ltp_frame *frame);

size_t ltp_frame_encode(u8 *frame, const u8 *body, size_t length);
void ltp_frame_receive(struct ltp_receiver *rx, u8 byte, ltp_frame_fn *deliver, void *data);

#endif
