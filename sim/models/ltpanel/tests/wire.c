// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <stdlib.h>

#include "wire.h"

#define MAX_BYTES	4096

struct sim_bench *bench;
u32 host_baud;

static const u8 tail[] = { 0xe4, 0x1b, 0x11, 0xee };
static u8 input[MAX_BYTES];
static size_t input_length;

static void uart_send(struct sim_chip *chip, u8 byte, u32 baud)
{
	if (input_length < sizeof(input))
		input[input_length++] = sim_uart_sample(byte, baud, host_baud);
}

void connect_panel(const struct sim_model *model, ...)
{
	static struct sim_host host;
	const char *name;
	va_list args;

	bench = sim_bench_new(model);
	host = *bench->chip->host;
	host.uart_send = uart_send;
	bench->chip->host = &host;
	host_baud = 115200;
	input_length = 0;

	va_start(args, model);
	while ((name = va_arg(args, const char *)))
		sim_bench_option(bench, name, va_arg(args, u32));
	va_end(args);
	sim_bench_power_on(bench);
}

/* CRC-16/XMODEM a byte at a time, which is not how the model does it. */
static u16 crc_of(const u8 *bytes, size_t length)
{
	u16 crc = 0;

	while (length--) {
		u8 x = (crc >> 8) ^ *bytes++;

		x ^= x >> 4;
		crc = (crc << 8) ^ (x << 12) ^ (x << 5) ^ x;
	}
	return crc;
}

static size_t parse(const char *hex, u8 *bytes)
{
	size_t length = 0;
	char *end;

	for (; *hex; hex = end) {
		bytes[length++] = strtoul(hex, &end, 16);
		if (end == hex)
			abort();
	}
	return length;
}

static void transmit(const u8 *bytes, size_t length)
{
	while (length--) {
		sim_bench_wait(bench, sim_uart_byte_ns(host_baud));
		bench->chip->model->uart_byte(bench->chip, *bytes++, host_baud);
	}
}

void send_bytes(const char *hex)
{
	u8 bytes[MAX_BYTES];

	transmit(bytes, parse(hex, bytes));
}

void send_frame(const char *body_hex)
{
	u8 body[MAX_BYTES];
	size_t length = parse(body_hex, body);
	u16 crc = crc_of(body, length);

	send_bytes("AA");
	transmit(body, length);
	transmit((const u8 []){ crc >> 8, crc & 0xff }, 2);
	transmit(tail, sizeof(tail));
}

/* The length of the body of a good frame at @at, or 0. */
static size_t body_at(size_t at)
{
	size_t length;

	for (length = 1; input[at] == 0xaa && at + length + 7 <= input_length; length++)
		if (!crc_of(input + at + 1, length + 2) &&
		    !memcmp(input + at + length + 3, tail, sizeof(tail)))
			return length;
	return 0;
}

static const char *describe(u64 wait_ns, bool find_frames)
{
	static char text[3 * MAX_BYTES + 2];
	char *end = text;
	size_t at = 0, i;

	sim_bench_wait(bench, wait_ns);
	memset(text, 0, 2);
	while (at < input_length) {
		size_t length = find_frames ? body_at(at) : 0;

		if (!length)
			end += sprintf(end, " %02X", input[at++]);
		for (i = 1; i <= length; i++)
			end += sprintf(end, " %s%02X%s", i == 1 ? "[" : "", input[at + i],
				       i == length ? "]" : "");
		if (length)
			at += length + 7;
	}
	input_length = 0;
	return text + 1;
}

const char *received(u64 wait_ns)
{
	return describe(wait_ns, true);
}

const char *received_raw(u64 wait_ns)
{
	return describe(wait_ns, false);
}

const char *ask(const char *body_hex)
{
	send_frame(body_hex);
	return received(500 * SIM_MS);
}

static __printf(2, 3) void print(void *file, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vfprintf(file, format, args);
	va_end(args);
}

const char *state(const char *name)
{
	static char text[16384];
	FILE *file = fmemopen(text, sizeof(text), "w");
	size_t length = strlen(name);
	char *line;

	sim_ltpanel_state(bench->chip, &(struct sim_ltpanel_printer){ print, file });
	fclose(file);
	for (line = strtok(text, "\n"); line; line = strtok(NULL, "\n"))
		if (strcspn(line, " ") == length && !strncmp(line, name, length))
			return line + length + !!line[length];
	return "(no such line)";
}
