// SPDX-License-Identifier: MIT
/* One interface for serial ports and the driver, and the messages for both. */
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "private.h"

struct ltpanel {
	int fd;
	unsigned int baud;
	struct ltp_port *port;	/* NULL with the driver */
	char path[];
};

/* Asks sysfs, since an ioctl of ours could mean anything to another driver. */
static bool is_driver(int fd)
{
	char link[64], target[PATH_MAX] = "";
	struct stat status;

	if (fstat(fd, &status) || !S_ISCHR(status.st_mode))
		return false;
	snprintf(link, sizeof(link), "/sys/dev/char/%u:%u", major(status.st_rdev),
		 minor(status.st_rdev));
	return readlink(link, target, sizeof(target) - 1) > 0 && strstr(target, "/misc/ltpanel");
}

static int attach(struct ltpanel *panel, unsigned int baud)
{
	int error;

	panel->fd = open(panel->path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	error = errno;
	if (panel->fd < 0)
		return ltp_fail(error, "cannot open %s: %s", panel->path, strerror(error));
	if (is_driver(panel->fd))
		return baud ? ltp_fail(EINVAL, "the baud rate of %s is set in the device tree",
				       panel->path) : 0;
	if (!isatty(panel->fd))
		return ltp_fail(ENOTTY, "%s is neither a serial port nor an ltpanel device",
				panel->path);
	panel->baud = baud ?: LTP_DEFAULT_BAUD;
	panel->port = ltp_port_open(panel->fd, panel->path, panel->baud);
	return panel->port ? 0 : -errno;
}

struct ltpanel *ltpanel_open(const char *path, unsigned int baud)
{
	struct ltpanel *panel = calloc(1, sizeof(*panel) + strlen(path) + 1);
	int ret;

	if (!panel) {
		ltp_set_error("out of memory");
		return NULL;
	}
	memcpy(panel->path, path, strlen(path));
	ret = attach(panel, baud);
	if (!ret)
		return panel;
	ltpanel_close(panel);
	errno = -ret;
	return NULL;
}

void ltpanel_close(struct ltpanel *panel)
{
	if (!panel)
		return;
	if (panel->port)
		ltp_port_close(panel->port);
	if (panel->fd >= 0)
		close(panel->fd);
	free(panel);
}

int ltpanel_fd(const struct ltpanel *panel)
{
	return panel->fd;
}

static int explain_absence(struct ltpanel *panel)
{
	unsigned int found = panel->port ? ltp_port_find_baud(panel->port) : 0;

	if (found)
		return ltp_fail(ENXIO, "wrong baud rate: the panel on %s uses %u, not %u",
				panel->path, found, panel->baud);
	return ltp_fail(ENXIO, "no panel answers on %s: check its power, wiring and baud rate",
			panel->path);
}

static int explain(struct ltpanel *panel, int error)
{
	switch (error) {
	case ENXIO:
		return explain_absence(panel);
	case ETIMEDOUT:
		return ltp_fail(error, "no reply in time; the command may or may not have run");
	case ECANCELED:
		return ltp_fail(error, "a suspend came first; the command may or may not have run");
	case EBUSY:
		return ltp_fail(error, "the panel is busy, and discarded the command");
	case EHOSTDOWN:
		return ltp_fail(error, "the display is off, and accepts only 'display on'");
	case EPROTONOSUPPORT:
		return ltp_fail(error, "the panel speaks the later 5A A5 protocol: not supported");
	case EPERM:
		return ltp_fail(error, "erasing the flash through the driver needs CAP_SYS_RAWIO");
	case ENODEV:
		return ltp_fail(error, "%s has gone away", panel->path);
	default:
		return ltp_fail(error, "%s: %s", panel->path, strerror(error));
	}
}

int ltpanel_send(struct ltpanel *panel, struct ltpanel_command *command)
{
	int ret = ltp_check(command);

	if (ret)
		return ret;
	if (panel->port)
		ret = ltp_port_command(panel->port, command);
	else if (ioctl(panel->fd, LTPANEL_IOC_COMMAND, command))
		ret = -errno;
	if (ret)
		return explain(panel, -ret);
	if (command->status == LTPANEL_STATUS_DONE)
		return 0;
	return ltp_fail(EREMOTEIO, "the panel refused command %02X with status %02X: %s",
			command->request[0], command->status,
			ltp_status_text(command->status) ?: "undocumented");
}

static int read_event(int fd, struct ltpanel_event *event, int timeout_ms)
{
	struct pollfd entry = { fd, POLLIN };
	int ready = poll(&entry, 1, timeout_ms);

	if (ready <= 0)
		return ready ? -errno : 0;
	if (read(fd, event, sizeof(*event)) < 0)
		return errno == EAGAIN ? 0 : -errno;
	return 1;
}

int ltpanel_next_event(struct ltpanel *panel, struct ltpanel_event *event, int timeout_ms)
{
	int ret = panel->port ? ltp_port_next_event(panel->port, event, timeout_ms) :
				read_event(panel->fd, event, timeout_ms);

	return ret < 0 ? explain(panel, -ret) : ret;
}
