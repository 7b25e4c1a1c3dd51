/* SPDX-License-Identifier: GPL-2.0 */
/* Frames made without the code under test, and a way to look for them in its output. */
#ifndef UART_PANEL_REFERENCE_H
#define UART_PANEL_REFERENCE_H

#include "../../drivers/uart-panel/frame.h"

static inline size_t reference_frame(u8 *frame, const u8 *body, size_t length)
{
	u16 crc = 0;

	for (size_t bit = 0; bit < 8 * length; bit++)
		crc = crc << 1 ^ ((crc >> 15 ^ body[bit / 8] >> (7 - bit % 8)) & 1 ? 0x1021 : 0);
	frame[0] = 0xaa;
	memcpy(frame + 1, body, length);
	memcpy(frame + 1 + length, (u8[]){ crc >> 8, crc, 0xe4, 0x1b, 0x11, 0xee }, 6);
	return length + 7;
}

struct search {
	const u8 *body;
	size_t length;
	unsigned int found, others;
};

static inline void search_frame(void *data, const struct ltp_frame *frame)
{
	struct search *search = data;

	if (frame->length == search->length && !memcmp(frame->body, search->body, frame->length))
		search->found++;
	else
		search->others++;
}

static inline void search_bytes(struct search *search, struct ltp_receiver *receiver,
				const u8 *bytes, size_t length)
{
	for (size_t i = 0; i < length; i++)
		ltp_frame_receive(receiver, bytes[i], search_frame, search);
}

#endif
