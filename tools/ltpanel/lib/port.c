// SPDX-License-Identifier: MIT
/* The driver's protocol code, on a serial port of our own. */
#include <linux/serial.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "../../../drivers/uart-panel/link.h"
#include "private.h"

#define QUEUED_EVENTS	128
#define SEND_MS		5000
#define LOCK_MS		2000
#define LOCK_STEP_MS	10
#define NS_PER_MS	1000000
#define NEVER		INT64_MAX

struct ltp_port {
	struct ltp_link link;	/* first, so that the operations find the port */
	int fd;
	int64_t release_at;
	unsigned int first, count, lost;
	struct ltpanel_event events[QUEUED_EVENTS];
};

static int64_t after_ms(int64_t ms)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec + ms * NS_PER_MS;
}

/* 1 if the port is ready, 0 at the deadline. */
static int await(const struct ltp_port *port, short what, int64_t deadline)
{
	struct pollfd entry = { port->fd, what };
	int64_t ms = (deadline - after_ms(0) + NS_PER_MS - 1) / NS_PER_MS;
	int ret = poll(&entry, 1, deadline == NEVER ? -1 : ms < 0 ? 0 : ms);

	return ret < 0 ? -errno : ret;
}

static int receive_until(struct ltp_port *port, int64_t deadline)
{
	int ret = await(port, POLLIN, deadline);
	u8 bytes[4096];
	ssize_t length;

	if (ret <= 0)
		return ret;
	length = read(port->fd, bytes, sizeof(bytes));
	if (length < 0 && errno != EIO)
		return errno == EAGAIN ? 0 : -errno;
	if (length <= 0)
		return -ENODEV;
	ltp_link_receive(&port->link, bytes, length);
	return 0;
}

static int port_send(struct ltp_link *link, const u8 *bytes, size_t length)
{
	struct ltp_port *port = (struct ltp_port *)link;
	int64_t deadline = after_ms(SEND_MS);

	while (length) {
		ssize_t sent = write(port->fd, bytes, length);

		if (sent > 0) {
			bytes += sent;
			length -= sent;
		} else if (errno != EAGAIN && errno != EINTR) {
			return errno == EIO ? -ENODEV : -errno;
		} else if (!await(port, POLLOUT, deadline)) {
			tcflush(port->fd, TCOFLUSH);
			return -EIO;
		}
	}
	return 0;
}

static int port_wait(struct ltp_link *link, unsigned int ms)
{
	int64_t deadline = after_ms(ms);

	do {
		int ret = receive_until((struct ltp_port *)link, deadline);

		if (ret && ret != -EINTR)
			return ret;
	} while (!link->woken && after_ms(0) < deadline);
	return 0;
}

static speed_t find_speed(unsigned int baud)
{
	static const struct {
		unsigned int baud;
		speed_t speed;
	} rates[] = {
		{ 1200, B1200 }, { 2400, B2400 }, { 4800, B4800 }, { 9600, B9600 },
		{ 19200, B19200 }, { 38400, B38400 }, { 57600, B57600 }, { 115200, B115200 },
		{ 230400, B230400 }, { 460800, B460800 }, { 500000, B500000 }, { 576000, B576000 },
		{ 921600, B921600 }, { 1000000, B1000000 }, { 1500000, B1500000 },
		{ 2000000, B2000000 }, { 3000000, B3000000 }, { 4000000, B4000000 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rates); i++)
		if (rates[i].baud == baud)
			return rates[i].speed;
	return B0;
}

static int port_set_baud(struct ltp_link *link, unsigned int baud)
{
	int fd = ((struct ltp_port *)link)->fd;
	speed_t speed = find_speed(baud);
	struct termios settings;

	if (speed == B0 || tcgetattr(fd, &settings))
		return -EINVAL;
	cfmakeraw(&settings);
	settings.c_iflag &= ~(IXOFF | IXANY | INPCK);
	settings.c_cflag &= ~(CSTOPB | CRTSCTS | HUPCL);
	settings.c_cflag |= CLOCAL | CREAD;
	if (cfsetspeed(&settings, speed) || tcsetattr(fd, TCSANOW, &settings) ||
	    tcgetattr(fd, &settings))
		return -errno;
	return cfgetospeed(&settings) == speed ? 0 : -EINVAL;
}

static struct ltpanel_event *pop_event(struct ltp_port *port)
{
	struct ltpanel_event *event = &port->events[port->first];

	port->first = (port->first + 1) % QUEUED_EVENTS;
	port->count--;
	return event;
}

static void port_event(struct ltp_link *link, struct ltpanel_event *event)
{
	struct ltp_port *port = (struct ltp_port *)link;

	if (port->count == QUEUED_EVENTS) {
		pop_event(port);
		port->lost++;
	}
	event->time_ns = after_ms(0);
	port->events[(port->first + port->count++) % QUEUED_EVENTS] = *event;
	if (event->value && event->type == link->held.type)
		port->release_at = after_ms(LTP_RELEASE_TIMEOUT_MS);
}

static const struct ltp_link_ops port_ops = {
	.send = port_send,
	.wait = port_wait,
	.set_baud = port_set_baud,
	.event = port_event,
};

/* Two readers of one port would each get some of the bytes. */
static int lock_port(int fd, const char *path)
{
	int64_t deadline = after_ms(LOCK_MS);

	while (flock(fd, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK) {
		if (after_ms(0) > deadline)
			return ltp_fail(EBUSY, "%s is in use; only the driver can share a panel",
					path);
		usleep(LOCK_STEP_MS * 1000);
	}
	return 0;
}

/* FTDI adapters otherwise hold each reply back for 16 ms. Other ports may refuse. */
static void ask_for_low_latency(int fd)
{
	struct serial_struct serial;

	if (ioctl(fd, TIOCGSERIAL, &serial))
		return;
	serial.flags |= ASYNC_LOW_LATENCY;
	ioctl(fd, TIOCSSERIAL, &serial);
}

struct ltp_port *ltp_port_open(int fd, const char *path, unsigned int baud)
{
	struct ltp_port *port = calloc(1, sizeof(*port));
	int ret = port ? lock_port(fd, path) : ltp_fail(ENOMEM, "out of memory");

	if (!ret) {
		port->fd = fd;
		ltp_link_init(&port->link, &port_ops, baud);
		if (port_set_baud(&port->link, baud))
			ret = ltp_fail(EINVAL, "%s cannot be set to %u baud", path, baud);
	}
	if (ret) {
		free(port);
		errno = -ret;
		return NULL;
	}
	ask_for_low_latency(fd);
	tcflush(fd, TCIFLUSH);
	return port;
}

void ltp_port_close(struct ltp_port *port)
{
	ltp_link_finish(&port->link);
	free(port);
}

int ltp_port_command(struct ltp_port *port, struct ltpanel_command *command)
{
	return ltp_link_command(&port->link, command);
}

unsigned int ltp_port_find_baud(struct ltp_port *port)
{
	return ltp_link_find_baud(&port->link);
}

int ltp_port_next_event(struct ltp_port *port, struct ltpanel_event *event, int timeout_ms)
{
	int64_t deadline = timeout_ms < 0 ? NEVER : after_ms(timeout_ms);

	while (!port->count) {
		bool releases = port->link.held.type && port->release_at < deadline;
		int ret = receive_until(port, releases ? port->release_at : deadline);

		if (ret)
			return ret;
		if (after_ms(0) >= port->release_at)
			ltp_link_release(&port->link);
		if (!port->count && after_ms(0) >= deadline)
			return 0;
	}
	*event = *pop_event(port);
	event->lost = port->lost;
	port->lost = 0;
	/* If this fails, it is tried again after the next command. */
	if (event->type == LTPANEL_EVENT_RESTART)
		ltp_link_restore(&port->link);
	return 1;
}
