// SPDX-License-Identifier: GPL-2.0
/* The I2C controller, the interrupt line and the FT5x06, on touch.dts. */
#include <kselftest_harness.h>
#include <linux/input.h>
#include <sys/ioctl.h>

#include "wires.h"

/* Where the driver has the finger once it has had time to look, or -1. */
static int finger_x(void)
{
	int fd = open("/dev/input/event0", O_RDONLY);
	unsigned char keys[KEY_CNT / 8] = {};
	struct input_absinfo x = {};

	usleep(10000);
	if (ioctl(fd, EVIOCGABS(ABS_X), &x) < 0 || ioctl(fd, EVIOCGKEY(sizeof(keys)), keys) < 0)
		err(1, "event0");
	close(fd);
	return keys[BTN_TOUCH / 8] >> BTN_TOUCH % 8 & 1 ? x.value : -1;
}

TEST(one_interrupt_for_each_event)
{
	long long messages = read_named(CHIP "stats", "bus_messages");

	write_text(CHIP "stimuli/touch", "0 700 300");
	EXPECT_EQ(700, finger_x());
	write_text(CHIP "stimuli/release", "0");
	EXPECT_EQ(-1, finger_x());
	EXPECT_EQ(messages + 2, read_named(CHIP "stats", "bus_messages"));
}

TEST(a_level_is_raised_again_after_a_failed_read)
{
	write_text(CHIP "options/fail-transfer", "1");
	write_text(CHIP "stimuli/touch", "0 123 300");
	EXPECT_EQ(123, finger_x());
}

TEST(lost_and_stuck_lines)
{
	long long messages;

	write_text(CHIP "options/irq-lost", "1");
	write_text(CHIP "stimuli/touch", "0 456 300");
	EXPECT_NE(456, finger_x());
	write_text(CHIP "options/irq-lost", "0");
	EXPECT_EQ(456, finger_x());

	messages = read_named(CHIP "stats", "bus_messages");
	write_text(CHIP "options/irq-stuck", "1");
	finger_x();
	write_text(CHIP "options/irq-stuck", "0");
	EXPECT_LT(messages + 5, read_named(CHIP "stats", "bus_messages"));
}

TEST_HARNESS_MAIN
