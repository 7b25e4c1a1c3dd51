// SPDX-License-Identifier: GPL-2.0
/* TFT_GPIO_LINES is the mask of the lines that the board leaves free. */
#include <linux/gpio.h>
#include <sys/ioctl.h>

#include "fixture.h"

static bool is_free(unsigned int line)
{
	return setting("TFT_GPIO_LINES", 0) >> line & 1;
}

/* The datasheets call their pins GPIO, GPI or GPO. */
static bool can_drive(const char *name)
{
	return !strncmp(name, "GPIO", 4) || !strncmp(name, "GPO", 3);
}

static bool can_read(const char *name)
{
	return !strncmp(name, "GPI", 3);
}

static bool describe(int chip, unsigned int line, struct gpio_v2_line_info *info)
{
	*info = (struct gpio_v2_line_info){ .offset = line };
	return !ioctl(chip, GPIO_V2_GET_LINEINFO_IOCTL, info);
}

TEST_F(display, free_lines_drive_and_read_their_pins)
{
	int chip = gpio_open_chip(&self->board);
	struct gpio_v2_line_info info;
	unsigned int tested = 0;

	for (unsigned int line = 0; describe(chip, line, &info); line++) {
		const char *name = info.name;

		for (int level = 0; level <= 1 && is_free(line) && can_drive(name); level++) {
			int request = gpio_request(chip, line, level);

			EXPECT_EQ(level, gpio_pin_level(name)) TH_LOG("%s", name);
			EXPECT_EQ(0, gpio_set(request, !level));
			EXPECT_EQ(!level, gpio_pin_level(name)) TH_LOG("%s", name);
			EXPECT_EQ(!level, gpio_get(request));
			close(request);
		}
		for (int level = 0; level <= 1 && is_free(line) && can_read(name); level++) {
			int request = gpio_request(chip, line, -1);

			ASSERT_TRUE(gpio_pin_drive(name, level));
			EXPECT_EQ(level, gpio_get(request)) TH_LOG("%s", name);
			if (can_drive(name))
				EXPECT_EQ(-1, gpio_pin_level(name)) TH_LOG("%s", name);
			close(request);
		}
		tested += is_free(line) && (can_drive(name) || can_read(name));
	}
	EXPECT_GT(tested, 0);
	EXPECT_EQ(__builtin_popcountl(setting("TFT_GPIO_LINES", 0)), tested);
	EXPECT_TRUE(board_shows_picture(&self->board));
}

TEST_F(display, taken_pins_and_wrong_directions_are_refused)
{
	int chip = gpio_open_chip(&self->board);
	struct gpio_v2_line_info info;

	ASSERT_GE(chip, 0);
	for (unsigned int line = 0; describe(chip, line, &info); line++) {
		if (!is_free(line) || !can_drive(info.name))
			EXPECT_GT(0, gpio_request(chip, line, 1)) TH_LOG("line %u", line);
		if (!is_free(line) || !can_read(info.name))
			EXPECT_GT(0, gpio_request(chip, line, -1)) TH_LOG("line %u", line);
	}
}

TEST_HARNESS_MAIN
