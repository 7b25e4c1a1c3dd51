// SPDX-License-Identifier: GPL-2.0
/*
 * As much of the later protocol as it takes to be recognised: 5A A5, length,
 * command, address, data, CRC-16/MODBUS. Every variable reads as zero.
 */
#include "panel.h"

#define HEADER_BYTES	3U
#define READ_VARIABLE	0x03
#define WRITE_VARIABLE	0x10

static u16 modbus_crc(const u8 *bytes, unsigned int length)
{
	u16 crc = 0xffff;
	int bit;

	while (length--) {
		crc ^= *bytes++;
		for (bit = 0; bit < 8; bit++)
			crc = crc & 1 ? (crc >> 1) ^ 0xa001 : crc >> 1;
	}
	return crc;
}

static void answer_read(struct ltp *panel, const u8 *address)
{
	unsigned int crc_bytes = ltp_option(panel, LTP_LATER_CRC) ? LTP_CRC_BYTES : 0;
	u8 body[] = { READ_VARIABLE, address[0], address[1], 0x00, 0x01, 0x00, 0x00 };
	u16 crc = modbus_crc(body, sizeof(body));

	ltp_send_bytes(panel, (const u8 []){ 0x5a, 0xa5, sizeof(body) + crc_bytes }, HEADER_BYTES);
	ltp_send_bytes(panel, body, sizeof(body));
	ltp_send_bytes(panel, (const u8 []){ crc & 0xff, crc >> 8 }, crc_bytes);
}

static void run_frame(struct ltp *panel, const u8 *body, unsigned int length)
{
	/* A CRC sent low byte first leaves no remainder. */
	if (length < 3 || (ltp_option(panel, LTP_LATER_CRC) && modbus_crc(body, length)))
		return;
	panel->count.requests++;
	if (body[0] == READ_VARIABLE)
		answer_read(panel, body + 1);
	else if (body[0] == WRITE_VARIABLE)
		sim_violation(&panel->chip, "5A A5 protocol: variable %02X%02X is overwritten",
			      body[1], body[2]);
}

void ltp_later_byte(struct ltp *panel, u8 byte)
{
	struct ltp_ram *ram = &panel->ram;

	if (ram->frame_length == 1 && byte != 0xa5)
		ram->frame_length = 0;
	if (!ram->frame_length && byte != 0x5a)
		return;
	ram->frame[ram->frame_length++] = byte;
	panel->silence_at = panel->chip.now + LTP_SILENCE_NS;
	if (ram->frame_length == HEADER_BYTES + ram->frame[2]) {
		run_frame(panel, ram->frame + HEADER_BYTES, ram->frame[2]);
		ram->frame_length = 0;
	}
}
