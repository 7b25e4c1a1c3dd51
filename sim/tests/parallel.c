// SPDX-License-Identifier: GPL-2.0
/* An RA8875 on the GPIO bus, strobed from user space, and the chip's own GPIO lines. */
#include <kselftest_harness.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>

#include "wires.h"

enum { RS = 1, CS = 2, WR = 4, RD = 8, RW = WR, ENABLE = RD };

static int request(const char *chip, unsigned int first, unsigned int count, __u64 flags,
		   __u64 levels)
{
	struct gpio_v2_line_request lines = { .num_lines = count, .config.flags = flags };
	int fd = open(chip, O_RDWR);
	unsigned int i;

	for (i = 0; i < count; i++)
		lines.offsets[i] = first + i;
	if (flags == GPIO_V2_LINE_FLAG_OUTPUT) {
		lines.config.num_attrs = 1;
		lines.config.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
		lines.config.attrs[0].attr.values = levels;
		lines.config.attrs[0].mask = (1 << count) - 1;
	}
	if (ioctl(fd, GPIO_V2_GET_LINE_IOCTL, &lines))
		err(1, "%s", chip);
	close(fd);
	return lines.fd;
}

static int values(int fd, unsigned long direction, __u64 levels)
{
	struct gpio_v2_line_values lines = { levels, 0xff };

	if (ioctl(fd, direction, &lines))
		err(1, "GPIO lines");
	return lines.bits;
}

/* A @data of -1 reads. */
static int cycle(int rs, int data)
{
	bool motorola = !access("/sys/firmware/devicetree/base/gpio/sim,6800", F_OK);
	bool read = data < 0;
	int idle = rs | (motorola ? read * RW : WR | RD);
	int strobe = motorola ? ENABLE : read ? RD : WR;
	int control = request("/dev/gpiochip1", 16, 4, GPIO_V2_LINE_FLAG_OUTPUT, idle);
	int bus = request("/dev/gpiochip1", 0, 8,
			  read ? GPIO_V2_LINE_FLAG_INPUT : GPIO_V2_LINE_FLAG_OUTPUT, data & 0xff);

	values(control, GPIO_V2_LINE_SET_VALUES_IOCTL, idle ^ strobe);
	data = values(bus, GPIO_V2_LINE_GET_VALUES_IOCTL, 0);
	values(control, GPIO_V2_LINE_SET_VALUES_IOCTL, idle);
	values(control, GPIO_V2_LINE_SET_VALUES_IOCTL, idle | CS);
	close(bus);
	close(control);
	return data;
}

static int get(int reg)
{
	cycle(RS, reg);
	return cycle(0, -1);
}

static void set(int reg, int value)
{
	cycle(RS, reg);
	cycle(0, value);
}

TEST(registers_and_reset)
{
	int reset = request("/dev/gpiochip0", 0, 1, GPIO_V2_LINE_FLAG_OUTPUT, 1);

	EXPECT_EQ(0x75, get(0x00));
	set(0x84, 0xa5);
	EXPECT_EQ(0xa5, get(0x84));
	values(reset, GPIO_V2_LINE_SET_VALUES_IOCTL, 0);
	usleep(100);
	values(reset, GPIO_V2_LINE_SET_VALUES_IOCTL, 1);
	usleep(1000);
	EXPECT_EQ(0, get(0x84));
}

TEST(wait_and_interrupt_follow_the_engine)
{
	int lines = request("/dev/gpiochip0", 1, 2, GPIO_V2_LINE_FLAG_INPUT, 0);

	write_text(CHIP "options/engine-pixels-per-second", "1000");
	set(0xf0, 0x02);
	set(0x5c, 8);
	set(0x5e, 1);
	set(0x51, 0x0c);
	EXPECT_EQ(3, values(lines, GPIO_V2_LINE_GET_VALUES_IOCTL, 0));
	set(0x50, 0x80);
	EXPECT_EQ(2, values(lines, GPIO_V2_LINE_GET_VALUES_IOCTL, 0));
	usleep(8000);
	EXPECT_EQ(1, values(lines, GPIO_V2_LINE_GET_VALUES_IOCTL, 0));
}

TEST_HARNESS_MAIN
