// SPDX-License-Identifier: GPL-2.0
/* Memory access, the BTE, shapes, text and flash. */
#include "fixture.h"

#define LAYER_2	0x8000

static const u16 four[] = { RED, GREEN, BLUE, WHITE };

static void write_bytes(const char *bytes, unsigned int count)
{
	select_register(0x02);
	while (count--)
		write_data((u8)*bytes++);
}

static void move(u8 operation, int from_x, int from_y, int x, int y, int width, int height)
{
	set_point(0x54, from_x, from_y);
	start_bte(operation, x, y, width, height);
	wait_us(1000);
}

TEST_F(lit, cursor_wraps_in_the_window_in_each_direction)
{
	/* Where the first pixel goes, then the second and the third. */
	static const int path[4][6] = {
		{ 10, 20, 11, 20, 10, 21 }, { 11, 20, 10, 20, 11, 21 },
		{ 10, 20, 10, 21, 11, 20 }, { 10, 21, 10, 20, 11, 21 },
	};
	int direction, i;

	set_window(0x30, 10, 20, 11, 21);
	for (direction = 0; direction < 4; direction++) {
		const int *at = path[direction];

		set(0x40, direction << 2);
		write_pixels(at[0], at[1], four, 4);
		for (i = 0; i < 3; i++)
			EXPECT_EQ(four[i], shown(at[2 * i], at[2 * i + 1]));
		EXPECT_EQ(at[0], get(0x46));
		EXPECT_EQ(at[1], get(0x48));
	}
}

TEST_F(lit, window_one_too_wide_shears)
{
	set_point(0x34, 480, 271);
	write_pixels(479, 0, four, 3);
	EXPECT_VIOLATION("outside the panel");
	EXPECT_EQ(BLUE, shown(0, 1));
}

TEST_F(lit, eight_bits_are_widened)
{
	set(0x10, 0x00);
	write_bytes("\xe0\x49", 2);
	EXPECT_EQ(RED, shown(0, 0));
	EXPECT_EQ(0x4a4a, shown(1, 0));
}

TEST_F(lit, read_back_follows_its_switches)
{
	write_pixels(0, 0, four + 1, 1);
	option("read-dummies", 1);
	option("read-low-first", 1);
	get(0x02);
	EXPECT_EQ(0xe0, read_data());
	EXPECT_EQ(0x07, read_data());
}

TEST_F(lit, fill_takes_its_time)
{
	u64 ops = bench->chip->stats.engine_ops, link;

	set(0xf0, 0x02);
	set_colour(0x63, RED);
	start_bte(0x0c, 3, 5, 100, 100);
	link = bench->chip->stats.link_ns;
	wait_us(990);
	EXPECT_EQ(0x40, read_status());
	EXPECT_TRUE(bench->chip->wait);
	EXPECT_EQ(0, shown(3, 5));
	EXPECT_EQ(link, bench->chip->stats.link_ns);
	wait_us(10);
	EXPECT_TRUE(bench->chip->irq);
	EXPECT_EQ(0, get(0x50));
	EXPECT_BOX(RED, 3, 5, 102, 104);
	EXPECT_EQ(ops + 1, bench->chip->stats.engine_ops);
	set(0xf1, 0x02);
	EXPECT_FALSE(bench->chip->irq);
}

TEST_F(lit, nothing_else_while_busy)
{
	start_bte(0x0c, 0, 0, 480, 272);
	get(0xf1);
	EXPECT_EQ(0, bench->violations);
	get(0x72);
	EXPECT_VIOLATION("72h: selected while");
	set(0x50, 0x80);
	EXPECT_VIOLATION("50h: written while");
	write_bytes("a", 1);
	EXPECT_VIOLATION("data while");
}

TEST_F(lit, bte_refuses_what_is_undefined)
{
	fill(400, 0, 81, 1, RED);
	EXPECT_VIOLATION("destination lies outside");
	move(0xc2, 0, 270, 0, 0, 1, 3);
	EXPECT_VIOLATION("source lies outside");
	move(0x0d, 0, 0, 0, 0, 1, 1);
	EXPECT_VIOLATION("reserved");
	set(0x20, 0);
	fill(0, LAYER_2, 1, 1, RED);
	EXPECT_VIOLATION("no layer 2");
	EXPECT_EQ(0, count_shown(RED, NULL));
	fill(0, 0, 0, 1, RED);
	EXPECT_VIOLATION("size of zero");
	EXPECT_EQ(0x40, read_status());
}

TEST_F(lit, switches_clip_kill_and_hang_operations)
{
	set_window(0x30, 2, 2, 5, 5);
	fill(0, 0, 9, 9, RED);
	EXPECT_BOX(RED, 2, 2, 5, 5);
	option("bte-clipped", 0);
	fill(0, 0, 9, 9, RED);
	option("fault-fill", 3);
	fill(0, 0, 9, 9, BLUE);
	EXPECT_BOX(RED, 0, 0, 8, 8);
	option("fault-fill", 2);
	fill(0, 0, 9, 9, BLUE);
	wait_us(1000000);
	EXPECT_EQ(0x40, read_status());
}

TEST_F(lit, raster_operations_match_the_manuals_table)
{
	const u16 s = 0x3355, d = 0x0f96;
	const u16 wanted[] = {
		0, ~(s | d), ~s & d, ~s, s & ~d, ~d, s ^ d, ~(s & d),
		s & d, ~(s ^ d), d, ~s | d, s, s | ~d, s | d, 0xffff,
	};
	int rop;

	fill(0, LAYER_2, 1, 1, s);
	fill(0, 0, 16, 1, d);
	for (rop = 0; rop < 16; rop++) {
		move(rop << 4 | 2, 0, LAYER_2, rop, 0, 1, 1);
		EXPECT_EQ(wanted[rop], shown(rop, 0));
	}
}

TEST_F(lit, overlap_needs_the_right_direction)
{
	write_pixels(0, 0, four, 4);
	move(0xc3, 3, 0, 4, 0, 4, 1);
	EXPECT_EQ(RED, shown(1, 0));
	EXPECT_EQ(WHITE, shown(4, 0));
	move(0xc2, 1, 0, 2, 0, 4, 1);
	EXPECT_BOX(RED, 0, 0, 5, 0);
}

TEST_F(lit, linear_source)
{
	write_pixels(478, 0, four, 4);
	set_point(0x54, 478, 0);
	set_point(0x58, 10, 10);
	set_point(0x5c, 2, 2);
	set(0x51, 0xc2);
	set(0x50, 0xc0);
	wait_us(10);
	EXPECT_EQ(BLUE, shown(10, 11));
}

TEST_F(lit, keyed_move_uses_the_foreground_and_the_rop)
{
	write_pixels(0, 0, four, 2);
	fill(0, 1, 4, 1, BLUE);
	set_colour(0x63, RED);
	move(0xc5, 0, 0, 0, 1, 2, 1);
	move(0x05, 0, 0, 2, 1, 2, 1);
	EXPECT_EQ(BLUE, shown(0, 1));
	EXPECT_EQ(GREEN, shown(1, 1));
	EXPECT_EQ(0, shown(3, 1));
}

TEST_F(lit, host_write_and_read)
{
	set_colour(0x63, GREEN);
	start_bte(0xc4, 7, 7, 2, 2);
	EXPECT_EQ(0x01, get(0xf1));
	write_pixels(-1, 0, four, 3);
	EXPECT_EQ(0x40, read_status());
	write_pixels(-1, 0, four + 3, 1);
	EXPECT_EQ(0, read_status());
	EXPECT_EQ(0, shown(8, 7));
	EXPECT_EQ(BLUE, shown(7, 8));

	move(0x01, 7, 8, 0, 0, 1, 1);
	get(0x02);
	read_data();
	EXPECT_EQ(0x00, read_data());
	EXPECT_EQ(0x1f, read_data());
	EXPECT_EQ(0, read_status());
}

TEST_F(lit, slow_engine_loses_data)
{
	option("feed-ns", 10000);
	start_bte(0xc0, 0, 0, 2, 1);
	write_bytes("a", 1);
	EXPECT_EQ(0xc0, read_status());
	write_data(0);
	EXPECT_VIOLATION("before the BTE was ready");
}

TEST_F(lit, expansion_starts_each_row_at_the_first_bit)
{
	set_colour(0x60, BLUE);
	set_colour(0x63, RED);
	start_bte(0x28, 0, 0, 5, 2);
	write_bytes("\xfc\x7f\x02\x80", 4);
	wait_us(10);
	EXPECT_EQ(0, read_status());
	EXPECT_EQ(4, count_shown(RED, NULL));
	EXPECT_EQ(6, count_shown(BLUE, NULL));
	EXPECT_EQ(RED, shown(0, 0));
	EXPECT_EQ(RED, shown(4, 0));
	EXPECT_EQ(RED, shown(1, 1));
	EXPECT_EQ(RED, shown(3, 1));

	start_bte(0x79, 0, 9, 8, 1);
	write_bytes("\x01", 1);
	wait_us(10);
	EXPECT_EQ(0, shown(6, 9));
	EXPECT_EQ(RED, shown(7, 9));
	start_bte(0xf8, 0, 0, 8, 1);
	EXPECT_VIOLATION("beyond a byte");
}

TEST_F(lit, expansion_from_ram_has_its_opcodes_swapped)
{
	fill(0, LAYER_2, 1, 1, 0xc000);
	set_colour(0x60, BLUE);
	set_colour(0x63, RED);
	move(0xfa, 0, LAYER_2, 0, 0, 16, 1);
	EXPECT_BOX(RED, 0, 0, 1, 0);
	EXPECT_EQ(0, count_shown(BLUE, NULL));
	option("ram-expansion-works", 1);
	move(0xfa, 0, LAYER_2, 0, 0, 16, 1);
	EXPECT_BOX(BLUE, 2, 0, 15, 0);
}

TEST_F(lit, pattern_fill)
{
	u16 tile[64] = { [9] = RED };

	set(0x66, 5);
	set(0x41, 0x0c);
	write_pixels(-1, 0, tile, 64);
	set(0x41, 0);
	move(0xc6, 0, 0, 3, 3, 16, 16);
	EXPECT_BOX(RED, 4, 4, 12, 12);
	option("pattern-from-origin", 1);
	move(0xc6, 0, 0, 3, 3, 16, 16);
	EXPECT_BOX(RED, 9, 9, 17, 17);
}

TEST_F(lit, clear)
{
	set_colour(0x60, GREEN);
	set_window(0x30, 1, 2, 300, 200);
	set(0x8e, 0xc0);
	EXPECT_EQ(0x80, read_status());
	wait_us(6000);
	EXPECT_EQ(0x40, get(0x8e));
	EXPECT_BOX(GREEN, 1, 2, 300, 200);
}

static void draw(u8 reg, u8 control, u16 colour)
{
	set_colour(0x63, colour);
	set(reg, control);
	wait_us(20000);
}

TEST_F(lit, shapes_keep_their_bounds)
{
	set_window(0x91, 10, 20, 50, 40);
	set_point(0xa9, 5, 60);
	set_point(0x99, 200, 100);
	set(0x9d, 30);
	set_window(0xa1, 8, 4, 300, 100);

	draw(0x90, 0x80, 1);
	EXPECT_BOX(1, 10, 20, 50, 40);
	EXPECT_EQ(41, count_shown(1, NULL));
	draw(0x90, 0xb0, 2);
	EXPECT_EQ(41 * 21, count_shown(2, NULL));
	draw(0xa0, 0xe0, 3);
	EXPECT_BOX(3, 10, 20, 50, 40);
	EXPECT_EQ(2, shown(10, 20));
	draw(0x90, 0xa1, 4);
	EXPECT_BOX(4, 5, 20, 50, 60);
	draw(0x90, 0x40, 5);
	EXPECT_BOX(5, 170, 70, 230, 130);
	draw(0xa0, 0x80, 6);
	EXPECT_BOX(6, 292, 96, 308, 104);
	draw(0xa0, 0x92, 7);
	EXPECT_BOX(7, 300, 96, 308, 100);
	set_window(0x30, 0, 0, 30, 30);
	draw(0x90, 0xb0, 8);
	EXPECT_BOX(8, 10, 20, 30, 30);
}

TEST_F(lit, shapes_that_go_wrong)
{
	set_point(0x99, 200, 100);
	set(0x9d, 40);
	bench->spi.hz = 18000000;
	draw(0x90, 0x40, RED);
	EXPECT_EQ(0, shown(200, 60));
	bench->spi.hz = 9000000;

	set_point(0x99, 200, 472);
	draw(0x90, 0x40, RED);
	EXPECT_VIOLATION("row 512");
	draw(0x90, 0x80, RED);
	EXPECT_VIOLATION("equal start and end");
	EXPECT_EQ(0x80, get(0x90));
}

static void type(const char *text)
{
	for (; *text; text++) {
		write_bytes(text, 1);
		wait_us(2000);
	}
}

TEST_F(lit, user_glyph_enlarged_and_turned)
{
	set(0x23, 'x');
	set(0x41, 0x04);
	write_bytes("\0\0\x70\0\0\0\0\0\0\0\0\0\0\0\0\0", 16);
	set(0x41, 0);
	set(0x21, 0xa0);
	set(0x40, 0x80);
	set(0x22, 0x44);
	set_point(0x2a, 100, 50);
	set_colour(0x63, RED);
	type("x");
	EXPECT_BOX(RED, 102, 52, 107, 52);
	EXPECT_EQ(116, get(0x2a));
	set(0x22, 0x50);
	set_colour(0x63, BLUE);
	type("x");
	EXPECT_BOX(BLUE, 118, 51, 118, 53);
}

TEST_F(lit, text_wraps_and_takes_time)
{
	set_colour(0x60, BLUE);
	set_colour(0x63, RED);
	set_window(0x30, 0, 0, 19, 99);
	set(0x29, 3);
	set(0x40, 0x80);
	type("Hi!");
	EXPECT_BOX(BLUE, 0, 0, 15, 34);
	EXPECT_LT(20, count_shown(RED, NULL));
	EXPECT_EQ(3 * 128, count_shown(RED, NULL) + count_shown(BLUE, NULL));
	write_bytes("ab", 2);
	EXPECT_VIOLATION("data while the engine is busy");
}

TEST_F(lit, external_font_has_wide_characters)
{
	option("font-rom", 1);
	set_colour(0x60, BLUE);
	set_colour(0x63, RED);
	set(0x21, 0x20);
	set(0x2e, 0x40);
	set(0x40, 0x80);
	type("A\xb0\xa1");
	EXPECT_EQ(12 + 24, get(0x2a));
	EXPECT_EQ(36 * 24, count_shown(RED, NULL) + count_shown(BLUE, NULL));
	set(0x05, 0x04);
	type("A");
	EXPECT_VIOLATION("not in font mode");
}

TEST_F(lit, flash)
{
	u8 image[] = { 0, 0xf8, 0x00, 0x11, 0x11, 0x07, 0xe0 };

	bench->chip->flash[1] = (struct sim_image){ image, sizeof(image) };
	set_window(0x30, 9, 9, 9, 10);
	set_point(0x46, 9, 9);
	set(0xb0, 1);
	set_point(0xb4, 1, 2);
	set(0xb8, 2);
	set(0x06, 0x03);
	set(0xbf, 0x03);
	EXPECT_VIOLATION("not set for DMA");
	set(0x05, 0x84);
	set(0xbf, 0x03);
	wait_us(10);
	EXPECT_EQ(0x08, get(0xf1));
	EXPECT_EQ(RED, shown(9, 9));
	EXPECT_EQ(GREEN, shown(9, 10));

	set(0xe0, 1);
	set(0xe1, 0);
	set(0xe1, 0);
	get(0xe2);
	EXPECT_VIOLATION("whole address");
	set(0xe1, 6);
	EXPECT_EQ(0xe0, get(0xe2));
}

TEST_HARNESS_MAIN
