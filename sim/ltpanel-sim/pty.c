// SPDX-License-Identifier: GPL-2.0
/* A pty that behaves like a serial line: bytes take time, and the baud rate matters. */
#include <asm/termbits.h>
#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "server.h"

#define DRAIN_NS	(10 * SIM_SECOND)

u64 monotonic_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * SIM_SECOND + now.tv_nsec;
}

static u32 host_baud(const struct server *server)
{
	struct termios2 settings;

	if (ioctl(server->master, TCGETS2, &settings))
		err(1, "%s", server->port);
	return max(settings.c_ospeed, 50U);
}

bool pty_in_use(const struct server *server)
{
	struct pollfd master = { .fd = server->master };

	return poll(&master, 1, 0) == 0;
}

/* Like a real port, one that is closed or never read loses bytes. */
static void uart_send(struct sim_chip *chip, u8 byte, u32 baud)
{
	struct server *server = chip->host_data;

	byte = sim_uart_sample(byte, baud, host_baud(server));
	if (!pty_in_use(server) || write(server->master, &byte, 1) != 1)
		sim_trace(chip, "nobody takes byte %02X", byte);
}

static void trace(struct sim_chip *chip, const char *format, va_list args)
{
	struct server *server = chip->host_data;

	if (server->verbose)
		vwarnx(format, args);
}

static void note_violation(struct sim_chip *chip, const char *format, va_list args)
{
	struct server *server = chip->host_data;
	char line[200];

	vsnprintf(line, sizeof(line), format, args);
	fflush(server->violations);
	if (strstr(server->violations_text, line))
		return;
	fprintf(server->violations, "%s\n", line);
	warnx("violation: %s", line);
}

const struct sim_host pty_host = {
	.violation = note_violation,
	.trace = trace,
	.uart_send = uart_send,
};

void pty_open(struct server *server)
{
	struct termios2 raw = { .c_cflag = B115200 | CS8 | CREAD | CLOCAL, .c_cc[VMIN] = 1 };

	server->master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (server->master < 0 || unlockpt(server->master) || ioctl(server->master, TCSETS2, &raw))
		err(1, "cannot make a pty");
	server->port = ptsname(server->master);

	/* The master reports a hang-up only once the port has been open. */
	close(open(server->port, O_RDWR | O_NOCTTY));
	server->opens = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	if (server->opens < 0 || inotify_add_watch(server->opens, server->port, IN_OPEN) < 0)
		err(1, "cannot watch %s", server->port);
}

/* The first byte starts at @start. */
static void take_input(struct server *server, u64 start)
{
	ssize_t length = read(server->master, server->input, sizeof(server->input));

	server->input_next = 0;
	server->input_end = length > 0 ? length : 0;
	server->input_baud = host_baud(server);
	server->input_arrives_at = start + sim_uart_byte_ns(server->input_baud);
}

/* Gives the panel each byte that is due by @until, at the time that it was due. */
static void deliver(struct server *server, u64 until)
{
	struct sim_chip *chip = server->chip;

	while (server->input_next < server->input_end && server->input_arrives_at <= until) {
		sim_advance(chip, server->input_arrives_at);
		chip->model->uart_byte(chip, server->input[server->input_next++],
				       server->input_baud);
		server->input_arrives_at += sim_uart_byte_ns(server->input_baud);
		if (server->input_next == server->input_end)
			take_input(server, chip->now);
	}
}

void pty_catch_up(struct server *server)
{
	u64 now = monotonic_ns();
	struct inotify_event event;

	while (read(server->opens, &event, sizeof(event)) > 0)
		;
	if (server->input_next == server->input_end)
		take_input(server, now);
	deliver(server, now);
	sim_advance(server->chip, now);
}

/* What to wait for: a descriptor to become readable, or -1, and a time. */
int pty_wait_fd(const struct server *server, u64 *until)
{
	*until = server->chip->wake_at;
	if (server->input_next < server->input_end) {
		*until = min(*until, server->input_arrives_at);
		return -1;
	}
	return pty_in_use(server) ? server->master : server->opens;
}

/* Runs what the host wrote and did not wait for, so that its violations count. */
void pty_drain(struct server *server)
{
	struct sim_chip *chip = server->chip;

	pty_catch_up(server);
	deliver(server, monotonic_ns() + DRAIN_NS);
	sim_advance(chip, chip->now + DRAIN_NS);
}
