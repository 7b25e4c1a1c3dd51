// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>

#include "../lib/model.h"
#include "board.h"

int gpio_open_chip(const struct board *board)
{
	const char *name = strstr(file_text("%s/gpiochip*/uevent", board->device), "DEVNAME=");
	unsigned int number;

	if (!name || sscanf(name, "DEVNAME=gpiochip%u", &number) != 1)
		return -ENOENT;
	return file_open(O_RDWR, "/dev/gpiochip%u", number);
}

int gpio_find(int chip, const char *name)
{
	for (unsigned int line = 0; ; line++) {
		struct gpio_v2_line_info info = { .offset = line };

		if (ioctl(chip, GPIO_V2_GET_LINEINFO_IOCTL, &info))
			return -errno;
		if (!strcmp(info.name, name))
			return line;
	}
}

int gpio_request(int chip, unsigned int line, int level)
{
	struct gpio_v2_line_request request = {
		.offsets = { line },
		.num_lines = 1,
		.config.flags = level < 0 ? GPIO_V2_LINE_FLAG_INPUT : GPIO_V2_LINE_FLAG_OUTPUT,
	};

	if (level >= 0)
		request.config.attrs[request.config.num_attrs++] =
			(struct gpio_v2_line_config_attribute){
				.attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES,
				.attr.values = level,
				.mask = 1,
			};
	return ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request) ? -errno : request.fd;
}

int gpio_set(int request, bool level)
{
	struct gpio_v2_line_values values = { .bits = level, .mask = 1 };

	return ioctl(request, GPIO_V2_LINE_SET_VALUES_IOCTL, &values) ? -errno : 0;
}

int gpio_get(int request)
{
	struct gpio_v2_line_values values = { .mask = 1 };

	return ioctl(request, GPIO_V2_LINE_GET_VALUES_IOCTL, &values) ? -errno : (int)values.bits;
}

/* The LT7381's names end in a port and a bit, and the RA8875's in a bit or X. */
static char port_of(const char *name)
{
	return strlen(name) > strlen("GPO0") ? tolower(name[strlen(name) - 2]) : 0;
}

static int bit_of(const char *name)
{
	char last = name[strlen(name) - 1];

	return last == 'X' ? -1 : last - '0';
}

static int port_bit(const char *name, const char *what)
{
	char pin[16];

	snprintf(pin, sizeof(pin), "gpio%c_%s", port_of(name), what);
	return model_pin(pin) >> bit_of(name) & 1;
}

int gpio_pin_level(const char *name)
{
	if (port_of(name))
		return port_bit(name, "driven") ? port_bit(name, "high") : -1;
	return bit_of(name) < 0 ? model_pin("gpox") : model_pin("gpo") >> bit_of(name) & 1;
}

bool gpio_pin_drive(const char *name, bool level)
{
	int bit = bit_of(name);

	if (port_of(name))
		return model_stimulate("gpio", "%d %d %d", port_of(name) - 'a', bit, level);
	if (bit < 0)
		return model_set_option("gpix", level);
	return model_set_option("gpi", (model_option("gpi") & ~(1 << bit)) | level << bit);
}
