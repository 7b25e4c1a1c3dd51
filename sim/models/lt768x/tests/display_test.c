// SPDX-License-Identifier: GPL-2.0
/* Scan-out: windows, cursors, the output stage, VSYNC and tearing. */
#include <kselftest_harness.h>

#include "host.h"

#define LINE_NS	(FRAME_NS / 515)

MODEL_TEST(depths)
{
	start(&sim_lt7381);
	memcpy(pixel(0, 0), "\x56\x34\x12", 3);
	EXPECT_EQ(0x318ab5, shown(0, 0));
	WRITE(0x10, 0x00);
	EXPECT_EQ(0x49b6aa, shown(0, 0));
	WRITE(0x10, 0x08);
	EXPECT_EQ(0x123456, shown(0, 0));
}

MODEL_TEST(output_widths_and_orders)
{
	static const int orders[] = { 0x123456, 0x125634, 0x341256, 0x345612, 0x561234, 0x563412 };

	start(&sim_lt7381);
	memcpy(pixel(0, 0), "\x56\x34\x12", 3);
	WRITE(0x01, 0x88);
	EXPECT_EQ(0x318ab5, shown(0, 0));
	WRITE(0x10, 0x08);
	EXPECT_EQ(0x103455, shown(0, 0));
	WRITE(0x01, 0x90);
	EXPECT_EQ(0x103452, shown(0, 0));
	WRITE(0x01, 0x98);
	EXPECT_STREQ("panel output off", dark());
	WRITE(0x01, 0x80);
	for (int order = 0; order < 6; order++) {
		WRITE(0x12, 0xc0 | order);
		option("panel-order", 0);
		EXPECT_EQ(orders[order], shown(0, 0));
		option("panel-order", order);
		EXPECT_EQ(0x123456, shown(0, 0));
	}
	option("panel-bits", 18);
	EXPECT_EQ(0x103455, shown(0, 0));
}

MODEL_TEST(colour_bars)
{
	power_on(&sim_lt7381);
	WRITE(0x12, 0x60);
	EXPECT_EQ(0x000000, shown(0, 31));
	EXPECT_EQ(0x0000ff, shown(0, 32));
	EXPECT_EQ(0xffff00, shown(639, 256 + 192));
}

MODEL_TEST(fields_latch_on_their_top_byte)
{
	start(&sim_lt7381);
	WRITE(0x20, 0x08, 0x21, 0x01, 0x22, 0x01, 0x28, 3);
	EXPECT_EQ(0, pin("scanout_address"));
	WRITE(0x23, 0);
	EXPECT_EQ(0x10108, pin("scanout_address"));
	write32(0x20, 0);
	write16(0x24, 2 * WIDTH);
	WRITE(0x26, 4, 0x27, 0, 0x29, 0);
	*pixel(4, 2 * 3) = 0x07e0;
	EXPECT_EQ(0x00ff00, shown(0, 0));
	WRITE(0x12, 0xc8);
	EXPECT_EQ(0x00ff00, shown(0, HEIGHT - 1));
	write16(0x26, 2);
	EXPECT_VIOLATION("26h: misaligned");
}

MODEL_TEST(lasting_scan_out_from_outside_ram_is_a_violation)
{
	start(&sim_lt7381);
	write32(0x20, 4 << 20);
	write32(0x20, (4 << 20) - PAGE);
	pass(2 * FRAME_NS);
	EXPECT_STREQ("", bench->log);
	WRITE(0xe4, 0x09);
	write16(0x28, 1);
	pass(2 * FRAME_NS);
	EXPECT_VIOLATION("outside RAM");
	EXPECT_EQ(1, read_register(0x00) & 1);
}

static void set_pip(int pip, u32 address, int x, int y, int height)
{
	WRITE(0x10, (read_register(0x10) & 0xef) | pip << 4);
	write32(0x2a, y << 16 | x);
	write32(0x2e, address);
	write16(0x32, 16);
	write32(0x38, height << 16 | 16);
}

MODEL_TEST(pictures_in_picture)
{
	start(&sim_lt7381);
	fill(0, 0, WIDTH, HEIGHT, 0);
	memset(bench->chip->ram + PAGE, 0xff, 1024);
	memset(bench->chip->ram + PAGE + 1024, 0x1c, 1024);
	set_pip(0, PAGE, 23, 10, 7);
	set_pip(1, PAGE + 1024, 28, 12, 16);
	WRITE(0x11, 0x04, 0x10, 0xc4);
	EXPECT_EQ(20, read_register(0x2a));
	EXPECT_EQ(0, shown(19, 10) | shown(20, 9) | shown(36, 11) | shown(20, 17) | shown(44, 12));
	EXPECT_EQ(0xffffff, shown(20, 10) & shown(35, 16));
	EXPECT_EQ(0x00ff00, shown(35, 17));
	EXPECT_EQ(0x00ff00, shown(43, 27));
	option("pip-height-by-4", 1);
	EXPECT_EQ(0, shown(20, 14));
	WRITE(0x12, 0xc8);
	EXPECT_EQ(0, shown(20, 10));
	WRITE(0x12, 0xc0);
	write16(0x2a, WIDTH - 12);
	pass(2 * FRAME_NS);
	EXPECT_VIOLATION("PIP 1 reaches past");
}

MODEL_TEST(graphic_cursor)
{
	u8 image[256];

	memset(image, 0xaa, sizeof(image));
	image[8] = 0x1b;
	start(&sim_lt7381);
	fill(0, 0, WIDTH, HEIGHT, 0x0000ff);
	WRITE(0x03, 0x02, 0x3c, 0x18, 0x44, 0xe0, 0x45, 0x1c);
	send_bytes(image, sizeof(image));
	write32(0x40, 50 << 16 | 795);
	EXPECT_EQ(0xff0000, shown(795, 51));
	EXPECT_EQ(0x00ff00, shown(796, 51));
	EXPECT_EQ(0x0000ff, shown(797, 51));
	EXPECT_EQ(0xffff00, shown(798, 51));
	SEND(0);
	EXPECT_VIOLATION("past the end");
}

MODEL_TEST(text_cursor_blinks)
{
	start(&sim_lt7381);
	memset(pixel(0, 0), 0, PAGE);
	WRITE(0x03, 0x04, 0x3c, 0x03, 0x3d, 1, 0x3e, 3, 0x3f, 1, 0x63, 10, 0x65, 20);
	EXPECT_EQ(0xffffff, shown(10, 34) & shown(13, 35));
	EXPECT_EQ(0, shown(14, 35) | shown(10, 33));
	pass(2 * FRAME_NS);
	EXPECT_EQ(0, shown(10, 34));
}

MODEL_TEST(gamma_is_per_channel)
{
	start(&sim_lt7381);
	memcpy(pixel(0, 0), "\x56\x34\x12", 3);
	WRITE(0x10, 0x08, 0x03, 0x01);
	for (int table = 0; table < 3; table++) {
		u8 levels[256];

		for (int i = 0; i < 256; i++)
			levels[i] = i + table + 1;
		WRITE(0x3c, table << 5);
		send_bytes(levels, sizeof(levels));
	}
	EXPECT_EQ(0x123456, shown(0, 0));
	WRITE(0x3c, 0x80);
	EXPECT_EQ(0x153657, shown(0, 0));
}

static u64 next_vsync(void)
{
	u64 limit = now() + 2 * FRAME_NS;

	WRITE(0x0b, 0x10, 0x0c, 0x10);
	while (!bench->chip->irq && now() < limit)
		pass(SIM_US);
	return now();
}

MODEL_TEST(vsync_interrupt)
{
	u64 first;

	start(&sim_lt7381);
	first = next_vsync();
	EXPECT_LT(llabs((s64)(next_vsync() - first - FRAME_NS)), 1001);
	EXPECT_EQ(1, status() & 1);
	EXPECT_EQ(SIM_NEVER, bench->chip->wake_at);
	WRITE(0x03, 0x80);
	EXPECT_FALSE(bench->chip->irq);
	WRITE(0x03, 0x00, 0x0d, 0x10);
	EXPECT_FALSE(bench->chip->irq);
	EXPECT_EQ(0x10, read_register(0x0c));

	WRITE(0x0b, 0x00, 0x0c, 0x10);
	pass(FRAME_NS);
	EXPECT_EQ(0x00, read_data());
	option("flags-while-disabled", 1);
	pass(FRAME_NS);
	EXPECT_EQ(0x10, read_data());
}

MODEL_TEST(torn_frames)
{
	start(&sim_lt7381);
	next_vsync();
	SEND(0, 0);
	write32(0x20, PAGE);
	EXPECT_EQ(0, pin("torn_frames"));
	pass(23 * LINE_NS);
	SEND(0, 0);
	write32(0x20, PAGE);
	EXPECT_EQ(0, pin("torn_frames"));
	write32(0x20, 0);
	EXPECT_EQ(1, pin("torn_frames"));
	SEND(0, 0);
	EXPECT_EQ(1, pin("torn_frames"));
	pass(FRAME_NS);
	SEND(0, 0);
	EXPECT_EQ(2, pin("torn_frames"));
	/* This takes 19 ms, into a second frame. */
	next_vsync();
	fill(0, 0, WIDTH, HEIGHT, 0);
	EXPECT_EQ(4, pin("torn_frames"));
}

MODEL_TEST(writes_beside_the_picture_do_not_tear)
{
	start(&sim_lt7381);
	next_vsync();
	write16(0x24, 2 * WIDTH);
	set_image(0xa7, 0, 2 * WIDTH, WIDTH, 0);
	start_bte(0x0c, WIDTH, HEIGHT);
	EXPECT_EQ(0, pin("torn_frames"));
}

MODEL_TEST(flips_may_wait_for_the_frame)
{
	for (int latch = 1; latch <= 2; latch++) {
		start(&sim_lt7381);
		option("flip-latch", latch);
		next_vsync();
		write32(0x20, PAGE);
		EXPECT_EQ(0, pin("scanout_address"));
		pass(24 * LINE_NS);
		EXPECT_EQ(latch == 2 ? PAGE : 0, pin("scanout_address"));
		write32(0x20, 2 * PAGE);
		pass(FRAME_NS);
		EXPECT_EQ(2 * PAGE, pin("scanout_address"));
		EXPECT_EQ(0, pin("torn_frames"));
	}
}

TEST_HARNESS_MAIN
