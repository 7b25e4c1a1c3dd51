// SPDX-License-Identifier: GPL-2.0
/* The serial line: bytes, their time, and frames (LT776 datasheet, section 8.3). */
#include "panel.h"

#define BAUD_TOLERANCE_PERCENT	4

static const u8 tail[LTP_TAIL_BYTES] = { 0xe4, 0x1b, 0x11, 0xee };

u8 sim_uart_sample(u8 byte, u32 sender_baud, u32 receiver_baud)
{
	u8 seen = 0;
	int i;

	/* The receiver looks at the middle of each of its own bit times. */
	for (i = 0; i < 8; i++) {
		u64 bit = div64_u64((2 * i + 3ULL) * sender_baud, 2ULL * receiver_baud);

		if (bit > 8 || (bit && byte & BIT(bit - 1)))
			seen |= BIT(i);
	}
	return seen;
}

u16 ltp_crc(const u8 *bytes, unsigned int length)
{
	u16 crc = 0;
	int bit;

	while (length--) {
		crc ^= *bytes++ << 8;
		for (bit = 0; bit < 8; bit++)
			crc = crc & 0x8000 ? (crc << 1) ^ 0x1021 : crc << 1;
	}
	return crc;
}

/* The CRC follows the @length bytes. */
bool ltp_crc_holds(const u8 *bytes, unsigned int length)
{
	return ltp_crc(bytes, length) == (bytes[length] << 8 | bytes[length + 1]);
}

static void put_bytes(struct ltp_fifo *fifo, const u8 *bytes, unsigned int length)
{
	while (length--)
		ltp_fifo_put(fifo, *bytes++);
}

static void put_frame(struct ltp_fifo *fifo, const u8 *body, unsigned int length, u16 crc)
{
	ltp_fifo_put(fifo, LTP_START);
	put_bytes(fifo, body, length);
	ltp_fifo_put(fifo, crc >> 8);
	ltp_fifo_put(fifo, crc & 0xff);
	put_bytes(fifo, tail, sizeof(tail));
}

void ltp_send_bytes(struct ltp *panel, const void *bytes, unsigned int length)
{
	put_bytes(&panel->output, bytes, length);
}

void ltp_release_events(struct ltp *panel)
{
	while (ltp_fifo_used(&panel->held_events))
		ltp_fifo_put(&panel->output, ltp_fifo_get(&panel->held_events));
}

void ltp_send_reply(struct ltp *panel, const u8 *body, unsigned int length)
{
	u8 code = panel->request.body[0];
	u16 crc = ltp_crc(body, length);

	ltp_release_events(panel);
	if (ltp_take_fault(panel, LTP_DROP_REPLIES, code))
		return;
	if (ltp_take_fault(panel, LTP_CORRUPT_REPLIES, code))
		crc ^= 1;
	sim_trace(&panel->chip, "reply %02X, status %02X", body[0], body[length - 1]);
	panel->chip.stats.bus_frames++;
	put_frame(&panel->output, body, length, crc);
}

void ltp_send_event(struct ltp *panel, const u8 *body, unsigned int length)
{
	bool hold = ltp_option(panel, LTP_HOLD_EVENTS);

	sim_trace(&panel->chip, "event %02X, %u bytes", body[0], length);
	panel->count.events++;
	panel->chip.stats.bus_frames++;
	put_frame(hold ? &panel->held_events : &panel->output, body, length, ltp_crc(body, length));
}

static void count_byte(struct ltp *panel, u32 baud)
{
	struct sim_chip *chip = &panel->chip;
	u64 ns = min(sim_uart_byte_ns(baud), chip->now);

	if (!panel->count.rx_bytes && !panel->count.tx_bytes)
		panel->count.first_byte_at = chip->now - ns;
	panel->count.last_byte_at = chip->now;
	chip->stats.bus_bytes++;
	sim_occupy_link(chip, chip->now - ns, ns);
}

/* Hands over the byte whose stop bit has ended, and starts the next. */
void ltp_transmit(struct ltp *panel)
{
	struct sim_chip *chip = &panel->chip;
	u32 baud = ltp_option(panel, LTP_BAUD);

	if (panel->byte_sent_at <= chip->now) {
		u8 byte = ltp_fifo_get(&panel->output);

		panel->byte_sent_at = SIM_NEVER;
		count_byte(panel, baud);
		panel->count.tx_bytes++;
		if (chip->host->uart_send && !ltp_option(panel, LTP_ABSENT))
			chip->host->uart_send(chip, byte, baud);
	}
	if (panel->byte_sent_at == SIM_NEVER && ltp_fifo_used(&panel->output))
		panel->byte_sent_at = chip->now + sim_uart_byte_ns(baud);
}

static void forget_frame(struct ltp *panel)
{
	panel->ram.frame_length = 0;
	panel->ram.doubtful_tail = false;
	panel->silence_at = SIM_NEVER;
}

static void queue_request(struct ltp *panel)
{
	struct ltp_ram *ram = &panel->ram;
	bool busy = panel->phase != LTP_IDLE;
	u64 outstanding = ram->requests_waiting + busy + 1;

	panel->chip.stats.bus_frames++;
	panel->chip.stats.bus_messages++;
	panel->count.requests++;
	panel->count.most_outstanding = max(panel->count.most_outstanding, outstanding);

	if (busy && ltp_option(panel, LTP_OLD_BUFFERING)) {
		panel->count.discarded++;
		ltp_send_event(panel, (const u8 []){ LTP_BUSY }, 1);
	} else if (ltp_fifo_used(&ram->requests) + ram->frame_length > LTP_RING_BYTES) {
		panel->count.discarded++;
		sim_violation(&panel->chip, "input: more than %d bytes wait for the firmware",
			      LTP_RING_BYTES);
	} else {
		/* The length takes the start byte's place, so that the ring fills as it would. */
		ltp_fifo_put(&ram->requests, ram->frame_length);
		put_bytes(&ram->requests, ram->frame + 1, ram->frame_length - 1);
		ram->requests_waiting++;
	}
	forget_frame(panel);
}

bool ltp_next_request(struct ltp *panel)
{
	struct ltp_ram *ram = &panel->ram;
	unsigned int i, length;

	if (!ram->requests_waiting)
		return false;
	ram->requests_waiting--;
	length = ltp_fifo_get(&ram->requests);
	for (i = 0; i < length - 1; i++)
		panel->request.body[i] = ltp_fifo_get(&ram->requests);
	panel->request.length = length - LTP_OVERHEAD;
	return true;
}

static bool ends_in_tail(const struct ltp_ram *ram)
{
	unsigned int i;

	if (ram->frame_length <= LTP_OVERHEAD)
		return false;
	for (i = 0; i < sizeof(tail); i++)
		if (ram->frame[ram->frame_length - sizeof(tail) + i] != tail[i])
			return false;
	return true;
}

/*
 * How Levetop's receiver treats a tail inside the parameters is unknown. Unless
 * the first tail ends the frame, one with a bad CRC does so only if a start byte
 * or silence follows.
 */
static void frame_byte(struct ltp *panel, u8 byte)
{
	struct ltp_ram *ram = &panel->ram;

	if (ram->doubtful_tail && byte == LTP_START)
		queue_request(panel);
	if (!ram->frame_length && byte != LTP_START)
		return;
	if (ram->frame_length == LTP_MAX_FRAME) {
		sim_violation(&panel->chip, "command %02X: frame longer than %d bytes",
			      ram->frame[1], LTP_MAX_FRAME);
		panel->count.discarded++;
		forget_frame(panel);
		return;
	}

	ram->frame[ram->frame_length++] = byte;
	ram->doubtful_tail = ends_in_tail(ram);
	panel->silence_at = panel->chip.now + LTP_SILENCE_NS +
			    sim_uart_byte_ns(ltp_option(panel, LTP_BAUD));
	if (ram->doubtful_tail && (ltp_option(panel, LTP_FIRST_TAIL) ||
				   ltp_crc_holds(ram->frame + 1, ram->frame_length - LTP_OVERHEAD)))
		queue_request(panel);
}

void ltp_notice_silence(struct ltp *panel)
{
	panel->silence_at = SIM_NEVER;
	if (panel->ram.doubtful_tail) {
		queue_request(panel);
	} else if (ltp_option(panel, LTP_PROTOCOL) == 2) {
		forget_frame(panel);
	} else if (ltp_option(panel, LTP_OLD_BUFFERING)) {
		sim_violation(&panel->chip, "input: 15 ms of silence inside a frame");
		forget_frame(panel);
	}
}

void ltp_receive(struct ltp *panel, u8 byte, u32 baud)
{
	u64 own = ltp_option(panel, LTP_BAUD);

	count_byte(panel, baud);
	panel->count.rx_bytes++;
	if (baud * 100ULL < own * (100 - BAUD_TOLERANCE_PERCENT) ||
	    baud * 100ULL > own * (100 + BAUD_TOLERANCE_PERCENT)) {
		panel->count.garbled_bytes++;
		return;
	}
	if (ltp_option(panel, LTP_ABSENT) || panel->phase == LTP_BOOTING ||
	    panel->phase == LTP_HUNG)
		return;

	if (panel->phase == LTP_UPDATING)
		ltp_update_byte(panel, byte);
	else if (ltp_option(panel, LTP_PROTOCOL) == 2)
		ltp_later_byte(panel, byte);
	else
		frame_byte(panel, byte);
}
