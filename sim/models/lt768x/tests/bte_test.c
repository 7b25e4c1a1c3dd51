// SPDX-License-Identifier: GPL-2.0
/* The block transfer engine. */
#include <kselftest_harness.h>

#include "host.h"

#define S0	0x93
#define S1	0x9d
#define DEST	0xa7

static u16 before[HEIGHT][WIDTH];

static void snapshot(void)
{
	memcpy(before, pixel(0, 0), sizeof(before));
}

static bool as_before(void)
{
	return !memcmp(before, pixel(0, 0), sizeof(before));
}

/* Copies 40 by 30 pixels from 100,100; true if they arrive unharmed, and nothing else changes. */
static bool move(int dx, int dy)
{
	u16 source[30][40];

	snapshot();
	for (int y = 0; y < 30; y++)
		memcpy(source[y], &before[100 + y][100], sizeof(source[y]));
	for (int y = 0; y < 30; y++)
		memcpy(&before[100 + dy + y][100 + dx], source[y], sizeof(source[y]));
	set_image(S0, 0, WIDTH, 100, 100);
	set_image(DEST, 0, WIDTH, 100 + dx, 100 + dy);
	start_bte(0xc2, 40, 30);
	return idle() && as_before();
}

MODEL_TEST(fill_is_exact_and_takes_time)
{
	u64 started;

	start(&sim_lt7381);
	snapshot();
	for (int i = 0; i < 201 * 100; i++)
		before[5 + i / 201][3 + i % 201] = 0x11aa;
	set_colour(0xd2, 0x123456);
	set_image(DEST, 0, WIDTH, 3, 5);
	WRITE(0x0b, 0x04);
	start_bte(0x0c, 201, 100);
	started = now();
	EXPECT_EQ(0x10, read_data());
	WRITE(0xd2, 0);
	EXPECT_VIOLATION("D2h: written while the engine is busy");
	WRITE(0x90, 0x10);
	EXPECT_VIOLATION("90h: written while the engine is busy");
	SEND(0, 0);
	EXPECT_VIOLATION("04h: the canvas is accessed while the engine is busy");
	pass(started + 201 * 100 * 50 - 1 - now());
	EXPECT_FALSE(bench->chip->irq);
	pass(1);
	EXPECT_TRUE(bench->chip->irq);
	EXPECT_TRUE(as_before());
	EXPECT_EQ(1, bench->chip->stats.engine_ops);
}

/* Table 7-2. */
static u16 documented_rop(int code, u16 s0, u16 s1)
{
	const u16 results[] = {
		0, ~(s0 | s1), ~s0 & s1, ~s0, s0 & ~s1, ~s1, s0 ^ s1, ~(s0 & s1),
		s0 & s1, ~(s0 ^ s1), s1, ~s0 | s1, s0, s0 | ~s1, s0 | s1, 0xffff
	};

	return results[code];
}

MODEL_TEST(raster_operations)
{
	start(&sim_lt7381);
	set_image(S0, 0, WIDTH, 1, 1);
	set_image(S1, 0, WIDTH, 51, 3);
	set_image(DEST, 0, WIDTH, 51, 3);
	for (int code = 0; code < 16; code++) {
		*pixel(3, 2) = 0xcc5a;
		*pixel(53, 4) = 0xaa3c;
		start_bte(code << 4 | 2, 3, 2);
		ASSERT_TRUE(idle());
		EXPECT_EQ(documented_rop(code, 0xcc5a, 0xaa3c), *pixel(53, 4));
		*pixel(51, 3) = 0xaa3c;
		start_bte(code << 4, 1, 1);
		SEND(0x5a, 0xcc);
		ASSERT_TRUE(idle());
		EXPECT_EQ(documented_rop(code, 0xcc5a, 0xaa3c), *pixel(51, 3));
	}
	WRITE(0x92, 0x2d);
	set_colour(S1, 0xff0000);
	start_bte(0x62, 3, 2);
	EXPECT_EQ(0xcc5a ^ 0xf800, *pixel(53, 4));
}

MODEL_TEST(copies_go_forward_only)
{
	start(&sim_lt7381);
	EXPECT_TRUE(move(0, -1));
	EXPECT_TRUE(move(7, -3));
	EXPECT_TRUE(move(-3, 0));
	EXPECT_TRUE(move(40, 1));
	EXPECT_TRUE(move(-40, 1));
	EXPECT_TRUE(move(40, 0));
	EXPECT_TRUE(move(0, 30));
	EXPECT_STREQ("", bench->log);

	EXPECT_FALSE(move(0, 1));
	EXPECT_VIOLATION("forward only");
	EXPECT_EQ(*pixel(105, 100), *pixel(105, 130));
	EXPECT_FALSE(move(1, 0));
	EXPECT_VIOLATION("forward only");
	EXPECT_EQ(*pixel(100, 100), *pixel(140, 100));
	move(-39, 29);
	EXPECT_VIOLATION("forward only");

	start(&sim_lt7381);
	option("bte-row-overlap", 1);
	EXPECT_TRUE(move(0, -1));
	EXPECT_FALSE(move(-3, 0));
}

MODEL_TEST(depths_convert)
{
	start(&sim_lt7381);
	set_image(DEST, 0, WIDTH, 0, 0);
	WRITE(0x92, 0x41);
	start_bte(0xc0, 1, 1);
	SEND(0x56, 0x34, 0x12);
	ASSERT_TRUE(idle());
	EXPECT_EQ(0x11aa, *pixel(0, 0));
	WRITE(0x92, 0x01);
	start_bte(0xc0, 1, 1);
	SEND(0xe3);
	EXPECT_EQ(0xf81f, *pixel(0, 0));
}

MODEL_TEST(key_is_the_background_colour)
{
	start(&sim_lt7381);
	fill(0, 0, 4, 2, 0x0000ff);
	set_colour(0xd5, 0xf90307);
	start_bte(0x04, 2, 1);
	SEND(0x00, 0xf8, 0x01, 0xf8);
	ASSERT_TRUE(idle());
	EXPECT_EQ(0x001f, *pixel(0, 0));
	EXPECT_EQ(0xf801, *pixel(1, 0));
	*pixel(0, 0) = 0xf800;
	set_image(S0, 0, WIDTH, 0, 0);
	set_image(DEST, 0, WIDTH, 0, 1);
	start_bte(0x05, 2, 1);
	EXPECT_EQ(0x001f, *pixel(0, 1));
	EXPECT_EQ(0xf801, *pixel(1, 1));
}

MODEL_TEST(patterns_tile_the_window)
{
	start(&sim_ra8876);
	set_image(S0, 0, WIDTH, 0, 0);
	set_image(DEST, 0, WIDTH, 50, 50);
	start_bte(0xc6, 700, 128);
	ASSERT_TRUE(idle());
	EXPECT_EQ(*pixel(699 % 8, 127 % 8), *pixel(749, 177));
	option("pattern-phase", 1);
	WRITE(0x90, 0x11);
	ASSERT_TRUE(idle());
	EXPECT_EQ(*pixel(749 % 16, 177 % 16), *pixel(749, 177));

	option("pattern-phase", 0);
	*pixel(1, 0) = 0;
	*pixel(59, 50) = 0x1234;
	start_bte(0x07, 16, 1);
	EXPECT_EQ(*pixel(0, 0), *pixel(58, 50));
	EXPECT_EQ(0x1234, *pixel(59, 50));
}

/* Red is #, blue is ., and anything else is a space. */
static const char *row(int y)
{
	static char text[13];

	for (int x = 0; x < 12; x++)
		text[x] = *pixel(x, y) == 0xf800 ? '#' : *pixel(x, y) == 0x001f ? '.' : ' ';
	return text;
}

static void prepare_expansion(void)
{
	idle();
	fill(0, 0, 12, 2, 0);
	set_colour(0xd2, 0xff0000);
	set_colour(0xd5, 0x0000ff);
	set_image(DEST, 0, WIDTH, 1, 0);
}

MODEL_TEST(host_expansion)
{
	start(&sim_lt7381);
	prepare_expansion();
	start_bte(0x78, 10, 2);
	SEND(0xc5, 0x7f, 0x01);
	EXPECT_FALSE(idle());
	SEND(0x80);
	EXPECT_TRUE(idle());
	EXPECT_STREQ(" ##...#.#.# ", row(0));
	EXPECT_STREQ(" .......##. ", row(1));

	prepare_expansion();
	start_bte(0x19, 10, 2);
	SEND(0xfe, 0x81, 0x01, 0x0f);
	EXPECT_STREQ(" # #      # ", row(0));
	EXPECT_STREQ("  #    #### ", row(1));

	prepare_expansion();
	start_bte(0xc8, 1, 1);
	EXPECT_VIOLATION("start bit 12");
	SEND(0);
	prepare_expansion();
	set_colour(0xd5, 0xff0000);
	start_bte(0x79, 8, 1);
	EXPECT_VIOLATION("two different colours");
}

MODEL_TEST(sixteen_data_lines)
{
	bus = BUS_PARALLEL;
	start(&sim_lt7381);
	bench->cycle.width = 16;
	WRITE(0x01, 0x81);
	prepare_expansion();
	start_bte(0xf8, 10, 1);
	select_register(0x04);
	write_data(0xc57f);
	EXPECT_TRUE(idle());
	EXPECT_STREQ(" ##...#.#.# ", row(0));

	WRITE(0x92, 0x01);
	for (int pads = 0; pads < 2; pads++) {
		option("bte-rows-pad-words", pads);
		start_bte(0xc0, 1, 2);
		select_register(0x04);
		write_data(0x03e0);
		EXPECT_EQ(!pads, idle());
	}
}

MODEL_TEST(expansion_may_outrun_the_engine)
{
	static const u8 bits[100 * 100];

	start(&sim_lt7381);
	for (int overruns = 0; overruns < 2; overruns++) {
		option("expand-overruns", overruns);
		set_image(DEST, 0, WIDTH, 0, 0);
		start_bte(0x78, 800, 100);
		send_bytes(bits, sizeof(bits));
		EXPECT_TRUE(status() & 0x08);
		EXPECT_EQ(!overruns, idle());
	}
}

MODEL_TEST(expansion_from_ram)
{
	start(&sim_lt7381);
	prepare_expansion();
	memcpy(bench->chip->ram + PAGE, "\x00\xc5\x7f\x00\x00\x01\x80\x00", 8);
	set_image(S0, PAGE, 4, 1, 0);
	WRITE(0x92, 0x01);
	start_bte(0x7e, 10, 2);
	EXPECT_STREQ(" ##...#.#.# ", row(0));
	EXPECT_STREQ(" .......##. ", row(1));
	prepare_expansion();
	set_image(S0, PAGE, 4, 0, 0);
	WRITE(0x92, 0x21);
	start_bte(0xff, 10, 1);
	EXPECT_STREQ(" ##   # #   ", row(0));
}

/* Blends @s1 over a 24-bit 0x2040ff from the host. */
static u32 blend(u8 s1_format, u32 s1)
{
	u8 *ram = bench->chip->ram;

	idle();
	memcpy(ram + 16, &s1, sizeof(s1));
	set_image(S1, 16, 4, 0, 0);
	set_image(DEST, 0, 4, 0, 0);
	WRITE(0x92, 0x42 | s1_format << 2);
	start_bte(0x0b, 1, 1);
	SEND(0xff, 0x40, 0x20);
	return ram[2] << 16 | ram[1] << 8 | ram[0];
}

MODEL_TEST(blends)
{
	u8 palette[128] = { [10] = 0x80, [11] = 0x0f };

	start(&sim_lt7381);
	EXPECT_EQ(0x2040ff, blend(2, 0xa08000));
	WRITE(0xb5, 8);
	EXPECT_EQ(0x4050bf, blend(2, 0xa08000));
	WRITE(0xb5, 0x2f);
	EXPECT_EQ(0xa08000, blend(2, 0xa08000));

	EXPECT_EQ(0x2040ff, blend(5, 0x0f80));
	EXPECT_EQ(0x8f647f, blend(5, 0x8f80));
	EXPECT_EQ(0xff8800, blend(5, 0xff80));
	option("blend-rounds", 1);
	EXPECT_EQ(0x906480, blend(5, 0x8f80));

	WRITE(0x03, 0x03);
	send_bytes(palette, sizeof(palette));
	WRITE(0x03, 0x00);
	EXPECT_EQ(0xff8800, blend(4, 0xc5));
	option("palette-red-first", 1);
	EXPECT_EQ(0x0000ff, blend(4, 0xc5));
	option("pixel-alpha-inverted", 1);
	EXPECT_EQ(0x2040ff, blend(4, 0xc5));
	WRITE(0x03, 0x03);
	send_bytes(palette, 127);
	WRITE(0x03, 0x00);
	EXPECT_VIOLATION("palette must be written whole");
}

MODEL_TEST(blend_in_place)
{
	start(&sim_lt7381);
	*pixel(0, 0) = 0xf800;
	*pixel(0, 9) = 0x001f;
	set_image(S0, 0, WIDTH, 0, 0);
	set_image(S1, 0, WIDTH, 0, 9);
	set_image(DEST, 0, WIDTH, 0, 0);
	WRITE(0xb5, 16);
	start_bte(0x0a, 8, 8);
	EXPECT_EQ(0x780f, *pixel(0, 0));
}

MODEL_TEST(bad_windows_draw_nothing)
{
	static const struct {
		u32 address;
		int image_width, x, width;
		u8 operation;
		const char *rule;
	} bad[] = {
		{ 2, WIDTH, 0, 8, 0x0c, "A7h: misaligned" },
		{ 0, 802, 0, 8, 0x0c, "ABh: misaligned" },
		{ 0, WIDTH, 793, 8, 0x0c, "right edge" }, { 0, WIDTH, 0, 0, 0x0c, "empty" },
		{ (4 << 20) - 1612, WIDTH, 0, 8, 0x0c, "outside RAM" },
		{ 0, WIDTH, 0, 8, 0xc3, "reserved" },
	};

	start(&sim_lt7381);
	snapshot();
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		set_image(DEST, bad[i].address, bad[i].image_width, bad[i].x, 0);
		start_bte(bad[i].operation, bad[i].width, 2);
		EXPECT_VIOLATION(bad[i].rule);
		EXPECT_TRUE(idle() && as_before());
	}
	set_image(DEST, (4 << 20) - 1616, WIDTH, 0, 0);
	start_bte(0x0c, 8, 2);
	EXPECT_TRUE(idle());
	option("bte-zero-size-hangs", 1);
	EXPECT_FALSE(fill(0, 0, 0, 1, 0));
	EXPECT_VIOLATION("empty");
}

MODEL_TEST(active_window_may_clip)
{
	start(&sim_lt7381);
	set_window(4, 1, 3, 1);
	fill(1, 0, 10, 2, 0x0000ff);
	option("bte-clips", 1);
	fill(1, 0, 10, 2, 0xff0000);
	EXPECT_STREQ(" .......... ", row(0));
	EXPECT_STREQ(" ...###.... ", row(1));
}

MODEL_TEST(every_operation_can_draw_wrongly_or_hang)
{
	static const struct {
		const char *option;
		u8 operation, host_bytes;
	} ops[] = {
		{ "fault-write", 0xc0, 2 }, { "fault-copy", 0xc2 }, { "fault-keyed-write", 4, 2 },
		{ "fault-keyed-copy", 5 }, { "fault-pattern", 0xc6 }, { "fault-keyed-pattern", 7 },
		{ "fault-expand", 0x78, 1 }, { "fault-transparent-expand", 0x79, 1 },
		{ "fault-blend", 0x0a }, { "fault-host-blend", 0x0b, 2 }, { "fault-fill", 0x0c },
		{ "fault-ram-expand", 0x7e }, { "fault-transparent-ram-expand", 0x7f },
	};

	start(&sim_lt7381);
	*pixel(0, 8) = 0xffff;
	set_image(S0, 0, WIDTH, 0, 8);
	set_image(S1, 0, WIDTH, 0, 8);
	set_image(DEST, 0, WIDTH, 0, 0);
	for (size_t i = 0; i < ARRAY_SIZE(ops); i++) {
		for (int fault = 2; fault >= 0; fault--) {
			*pixel(0, 0) = 0;
			option(ops[i].option, fault);
			start_bte(ops[i].operation, 1, 1);
			send_bytes((const u8 *)"\xff\xff", ops[i].host_bytes);
			EXPECT_EQ(fault != 2, idle());
			EXPECT_EQ(fault == 0, *pixel(0, 0) == 0xffff);
			WRITE(0x00, 0x01);
			ASSERT_TRUE(await(0x0a, 0));
		}
	}
	option("fault-fill", 2);
	option("hang-survives-soft-reset", 1);
	start_bte(0x0c, 1, 1);
	WRITE(0x00, 0x01);
	EXPECT_FALSE(idle());
	sim_bench_reset(bench, SIM_MS);
	EXPECT_TRUE(idle());
}

TEST_HARNESS_MAIN
