// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "frame.h"

/* Returns the length of the frame, which is LTP_FRAME_OVERHEAD more than the body's. */
size_t ltp_frame_encode(u8 *frame, const u8 *body, size_t length)
{
	u16 crc = crc_itu_t(0, body, length);

	frame[0] = LTP_START;
	memcpy(frame + 1, body, length);
	frame[length + 1] = crc >> 8;
	frame[length + 2] = crc & 0xff;
	memcpy(frame + length + 3, LTP_TAIL, LTP_TAIL_BYTES);
	return length + LTP_FRAME_OVERHEAD;
}

static void append(struct ltp_receiver *rx, u8 byte)
{
	if (rx->used == sizeof(rx->bytes)) {
		memcpy(rx->bytes, rx->bytes + LTP_MAX_FRAME, LTP_MAX_FRAME);
		memcpy(rx->may_start, rx->may_start + LTP_MAX_FRAME, sizeof(rx->may_start) / 2);
		rx->used = LTP_MAX_FRAME;
		rx->last_end = rx->last_end > LTP_MAX_FRAME ? rx->last_end - LTP_MAX_FRAME : 0;
	}
	rx->may_start[rx->used] = byte == LTP_START;
	rx->bytes[rx->used++] = byte;
}

/*
 * Frames have no length and no escapes, and both markers can occur inside one.
 * So each end marker is tried with every start byte within reach, and the CRC
 * decides. A start byte is given up only once it has begun a frame: one inside a
 * frame may yet be the true start, if that frame was noise with a lucky CRC.
 */
void ltp_frame_receive(struct ltp_receiver *rx, u8 byte, ltp_frame_fn *deliver, void *data)
{
	size_t start, end;

	append(rx, byte);
	end = rx->used;
	if (end <= LTP_FRAME_OVERHEAD ||
	    memcmp(rx->bytes + end - LTP_TAIL_BYTES, LTP_TAIL, LTP_TAIL_BYTES))
		return;

	for (start = end > LTP_MAX_FRAME ? end - LTP_MAX_FRAME : 0; start < end; start++) {
		struct ltp_frame frame = {
			.body = rx->bytes + start + 1,
			.length = end - start - LTP_FRAME_OVERHEAD,
			.loose = start > rx->last_end ? start - rx->last_end : 0,
		};

		/* A body followed by its own CRC leaves no remainder. */
		if (rx->may_start[start] && end - start > LTP_FRAME_OVERHEAD &&
		    !crc_itu_t(0, frame.body, frame.length + 2)) {
			rx->may_start[start] = false;
			rx->last_end = end;
			deliver(data, &frame);
		}
	}
}
