// SPDX-License-Identifier: GPL-2.0
/* Shapes and text. */
#include <kselftest_harness.h>

#include "host.h"

#define WHITE	0xffff

static void blank(void)
{
	idle();
	memset(pixel(0, 0), 0, PAGE);
}

/* The white pixels: "left,top right,bottom count". */
static const char *ink(void)
{
	int left = WIDTH, top = HEIGHT, right = -1, bottom = -1, count = 0;
	static char text[64];

	for (int i = 0; i < WIDTH * HEIGHT; i++) {
		if (*pixel(i, 0) != WHITE)
			continue;
		left = min(left, i % WIDTH);
		right = max(right, i % WIDTH);
		top = min(top, i / WIDTH);
		bottom = i / WIDTH;
		count++;
	}
	snprintf(text, sizeof(text), "%d,%d %d,%d %d", left, top, right, bottom, count);
	return text;
}

static bool bounds(const char *corners)
{
	return !strncmp(corners, ink(), strlen(corners)) && ink()[strlen(corners)] == ' ';
}

static int area(void)
{
	return atoi(strrchr(ink(), ' '));
}

static bool draw(u8 reg, u8 command, int x0, int y0, int x1, int y1)
{
	blank();
	write32(0x68, y0 << 16 | x0);
	write32(0x6c, y1 << 16 | x1);
	WRITE(reg, command);
	return idle();
}

MODEL_TEST(rectangles)
{
	start(&sim_lt7381);
	EXPECT_TRUE(draw(0x76, 0xe0, 3, 5, 12, 24));
	EXPECT_STREQ("3,5 12,24 200", ink());
	EXPECT_TRUE(draw(0x76, 0xa0, 3, 5, 12, 24));
	EXPECT_STREQ("3,5 12,24 56", ink());
	EXPECT_TRUE(draw(0x76, 0xe0, 3, 5, 4, 5));
	EXPECT_STREQ("3,5 4,5 2", ink());
	EXPECT_TRUE(draw(0x76, 0xe0, 790, 5, WIDTH, 5));
	EXPECT_VIOLATION("6Ch: point 800,5 is outside");
	EXPECT_STREQ("790,5 799,5 10", ink());
}

MODEL_TEST(thin_and_reversed_rectangles_hang)
{
	for (int x = 2; x <= 3; x++) {
		start(&sim_lt7381);
		EXPECT_FALSE(draw(0x76, 0xe0, 3, 5, x, 9));
		EXPECT_VIOLATION("equal or reversed x");
		WRITE(0x76, 0x00);
		EXPECT_EQ(0x80, read_data());
	}
	start(&sim_lt7381);
	option("thin-rectangle-hangs", 0);
	EXPECT_TRUE(draw(0x76, 0xe0, 3, 5, 3, 9));
	EXPECT_VIOLATION("equal or reversed x");
}

MODEL_TEST(lines_have_one_pixel_a_step_near_the_ideal)
{
	start(&sim_lt7381);
	for (int dy = -21; dy <= 21; dy += 7) {
		for (int dx = -20; dx <= 20; dx += 10) {
			int steps = max(abs(dx), abs(dy));

			draw(0x67, 0x80, 30, 30, 30 + dx, 30 + dy);
			EXPECT_EQ(steps + 1, area());
			EXPECT_EQ(WHITE, *pixel(30, 30) & *pixel(30 + dx, 30 + dy));
			for (int i = 0; i < 61 * 61; i++) {
				int x = i % 61 - 30, y = i / 61 - 30;

				if (*pixel(30 + x, 30 + y))
					ASSERT_LE(2 * abs(x * dy - y * dx), steps);
			}
		}
	}
}

MODEL_TEST(triangles)
{
	start(&sim_lt7381);
	write32(0x70, 109 << 16 | 10);
	draw(0x67, 0xa2, 10, 10, 109, 10);
	EXPECT_STREQ("10,10 109,109 5050", ink());
	draw(0x67, 0x82, 10, 10, 109, 10);
	EXPECT_STREQ("10,10 109,109 297", ink());
	draw(0x67, 0x86, 10, 10, 109, 10);
	EXPECT_VIOLATION("not defined");
}

MODEL_TEST(ellipses_and_arcs)
{
	static const char *const quarters[] = {
		"100,200 200,250", "100,150 200,200", "200,150 300,200", "200,200 300,250"
	};

	start(&sim_lt7381);
	write32(0x77, 50 << 16 | 100);
	write32(0x7b, 200 << 16 | 200);
	draw(0x76, 0xc0, 0, 0, 0, 0);
	EXPECT_TRUE(bounds("100,150 300,250"));
	EXPECT_LT(abs(area() - (int)(3.1416 * 100.5 * 50.5)), 50);
	draw(0x76, 0x80, 0, 0, 0, 0);
	EXPECT_TRUE(bounds("100,150 300,250"));
	EXPECT_LT(abs(area() - 4 * 112), 8);
	for (int quarter = 0; quarter < 4; quarter++) {
		draw(0x76, 0x90 | quarter, 0, 0, 0, 0);
		EXPECT_TRUE(bounds(quarters[quarter]));
	}
	set_window(190, 190, 20, 20);
	draw(0x76, 0xc0, 0, 0, 0, 0);
	EXPECT_STREQ("190,190 209,209 400", ink());
}

MODEL_TEST(rounded_rectangles)
{
	start(&sim_lt7381);
	write32(0x77, 10 << 16 | 20);
	draw(0x76, 0xf0, 10, 10, 109, 59);
	EXPECT_TRUE(bounds("10,10 109,59"));
	EXPECT_LT(abs(area() - (int)(5000 - (4 - 3.1416) * 20.5 * 10.5)), 15);
	draw(0x76, 0xb0, 10, 10, 109, 59);
	EXPECT_EQ(WHITE, *pixel(60, 10) & *pixel(60, 59) & *pixel(10, 35) & *pixel(109, 35));
	EXPECT_EQ(0, *pixel(10, 10) | *pixel(60, 35));
	draw(0x76, 0xf0, 10, 10, 51, 59);
	EXPECT_VIOLATION("2 * radius + 1");
}

MODEL_TEST(shapes_stay_in_ram_and_can_fail)
{
	start(&sim_lt7381);
	option("fault-line", 1);
	draw(0x67, 0x80, 0, 0, 9, 0);
	EXPECT_EQ(0, area());
	write32(0x50, (4 << 20) - 1600);
	draw(0x76, 0xe0, 0, 0, 9, 1);
	EXPECT_VIOLATION("76h: drawing outside RAM");
	option("fault-triangle", 2);
	EXPECT_FALSE(draw(0x67, 0x82, 0, 0, 9, 0));
}

static void begin_text(u8 font, u8 style, int x, int y)
{
	blank();
	WRITE(0x03, 0x04, 0xcc, font, 0xcd, style);
	write32(0x63, y << 16 | x);
}

static int text_position(u8 reg)
{
	return read_register(reg) | read_register(reg + 1) << 8;
}

MODEL_TEST(rom_text_fills_its_cells_and_wraps)
{
	start(&sim_lt7381);
	set_colour(0xd2, 0xff0000);
	set_colour(0xd5, 0xffffff);
	for (int size = 0; size < 3; size++) {
		begin_text(size << 4, 0, 10, 20);
		SEND(' ', ' ');
		EXPECT_TRUE(status() & 0x08);
		EXPECT_EQ(2 * (8 + 4 * size) * (16 + 8 * size), area());
		EXPECT_EQ(10 + 2 * (8 + 4 * size), text_position(0x63));
	}
	begin_text(0, 0, 10, 20);
	SEND('H');
	EXPECT_EQ(0xf800, *pixel(10, 20));
	EXPECT_LT(area(), 100);

	begin_text(0, 0x09, 740, 20);
	WRITE(0xd0, 3, 0xd1, 2);
	SEND(' ', ' ', ' ');
	EXPECT_EQ(24 + 2, text_position(0x63));
	EXPECT_EQ(20 + 32 + 3, text_position(0x65));
	begin_text(0, 0x40, 10, 20);
	SEND('H');
	EXPECT_EQ(0, area());
}

MODEL_TEST(user_text_enlarges_and_rotates)
{
	u8 *font;

	start(&sim_lt7381);
	font = bench->chip->ram + PAGE;
	memset(font, 0, 1024);
	write32(0xdb, PAGE);
	/* 12x24 code 2 has a dot at 9,1; 24x24 code 8003h has one at 23,2. */
	font[2 * 48 + 3] = 0x4f;
	font[3 * 72 + 8] = 0x01;
	begin_text(0x90, 0, 100, 200);
	SEND(0x00, 0x02);
	EXPECT_STREQ("109,201 109,201 1", ink());
	begin_text(0x90, 0x06, 100, 200);
	SEND(0x80, 0x03);
	EXPECT_STREQ("146,206 147,208 6", ink());
	begin_text(0x90, 0x10, 100, 200);
	SEND(0x00, 0x02);
	EXPECT_STREQ("101,209 101,209 1", ink());
	EXPECT_EQ(212, text_position(0x65));
}

MODEL_TEST(text_rules)
{
	static const u8 text[90];

	start(&sim_lt7381);
	begin_text(0, 0, 0, 0);
	send_bytes(text, 64);
	EXPECT_STREQ("", bench->log);
	WRITE(0xd2, 0);
	EXPECT_VIOLATION("engine is busy");
	begin_text(0, 0, 0, 0);
	send_bytes(text, sizeof(text));
	EXPECT_VIOLATION("FIFO is full");
	begin_text(0x40, 0, 0, 0);
	SEND('A');
	EXPECT_VIOLATION("not fitted");
	begin_text(0, 0, 0, HEIGHT);
	SEND('A');
	EXPECT_VIOLATION("outside the active window");
}

TEST_HARNESS_MAIN
