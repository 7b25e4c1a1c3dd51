// SPDX-License-Identifier: GPL-2.0
/* Code that we did not write, the kernel's fb_ra8875, draws on the RA8875 model. */
#include <kselftest_harness.h>

#include "../models/model.h"
#include "wires.h"

#define WIDTH	480
#define HEIGHT	272
#define HEADER	"P6\n480 272\n255\n"

static u16 frame[HEIGHT][WIDTH];

static int wrong_pixels(void)
{
	FILE *screen = fopen(CHIP "screen.ppm", "r");
	char header[sizeof(HEADER)] = "";
	int i, wrong = 0;
	u8 rgb[3];

	if (!screen || !fread(header, strlen(HEADER), 1, screen) || strcmp(header, HEADER))
		errx(1, "no picture of the panel's size");
	for (i = 0; i < WIDTH * HEIGHT; i++)
		wrong += !fread(rgb, 3, 1, screen) || frame[i / WIDTH][i % WIDTH] !=
			 (rgb[0] >> 3 << 11 | rgb[1] >> 2 << 5 | rgb[2] >> 3);
	fclose(screen);
	return wrong;
}

static void draw_noise(int top, int rows)
{
	int fd = open("/dev/fb0", O_RDWR);
	size_t bytes = rows * sizeof(frame[0]);

	sim_noise((u8 *)frame[top], bytes, top);
	if (pwrite(fd, frame[top], bytes, top * sizeof(frame[0])) != (ssize_t)bytes)
		err(1, "fb0");
	close(fd);
	sleep(1);
}

TEST(shows_the_framebuffer)
{
	/* The console's cursor would blink into the picture. */
	write_text("/sys/class/vtconsole/vtcon1/bind", "0");
	draw_noise(0, HEIGHT);
	EXPECT_EQ(0, wrong_pixels());
	draw_noise(260, 12);
	EXPECT_EQ(0, wrong_pixels());
	EXPECT_EQ(1000, read_named(CHIP "pins", "backlight_permille"));
	EXPECT_EQ(13750000, read_named(CHIP "mode", "clock-frequency"));
}

/* The driver's known fault on Adafruit boards. */
TEST(leaves_a_gpox_panel_dark)
{
	draw_noise(0, HEIGHT);
	write_text(CHIP "options/panel-enable", "1");
	memset(frame, 0, sizeof(frame));
	EXPECT_EQ(0, wrong_pixels());
}

TEST_HARNESS_MAIN
