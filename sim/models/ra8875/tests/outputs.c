// SPDX-License-Identifier: GPL-2.0
/* Scan-out, pins, touch and keys. */
#include "fixture.h"

#define LAYER_2	0x8000

TEST_F(lit, mirrors_the_scan)
{
	fill(1, 2, 1, 1, RED);
	set(0x20, 0x88);
	EXPECT_BOX(RED, 478, 2, 478, 2);
	set(0x20, 0x84);
	EXPECT_BOX(RED, 1, 269, 1, 269);
}

TEST_F(lit, mixes_layers)
{
	fill(0, 0, 1, 1, RED | GREEN);
	fill(0, LAYER_2, 2, 1, GREEN | BLUE);
	set(0x52, 1);
	EXPECT_EQ(GREEN | BLUE, shown(0, 0));
	set(0x52, 3);
	EXPECT_EQ(RED | GREEN, shown(0, 0));
	EXPECT_EQ(GREEN | BLUE, shown(1, 0));
	set(0x52, 4);
	EXPECT_EQ(WHITE, shown(0, 0));
	set(0x52, 5);
	EXPECT_EQ(GREEN, shown(0, 0));
	set(0x52, 2);
	set(0x53, 2);
	EXPECT_EQ(23 << 11 | GREEN | 7, shown(0, 0));

	set(0x20, 0);
	wait_us(20000);
	EXPECT_VIOLATION("no layer 2");
}

TEST_F(lit, swap_may_wait_for_the_frame)
{
	fill(0, LAYER_2, 1, 1, RED);
	option("swap-at-frame", 1);
	set(0x52, 1);
	EXPECT_EQ(0, shown(0, 0));
	wait_us(11850);
	EXPECT_EQ(RED, shown(0, 0));
}

TEST_F(lit, floating_window)
{
	fill(0, 0, 480, 272, BLUE);
	fill(11, LAYER_2 | 21, 2, 2, RED);
	set_window(0xd0, 10, 20, 4, 4);
	set_point(0xd8, 100, 200);
	set(0x52, 0x06);
	EXPECT_BOX(0, 100, 200, 103, 203);
	set(0x52, 0x26);
	EXPECT_EQ(0, count_shown(0, NULL));
	EXPECT_BOX(RED, 101, 201, 102, 202);
}

TEST_F(lit, scroll_turns_the_window)
{
	fill(10, 10, 1, 1, RED);
	fill(9, 10, 1, 1, BLUE);
	set_window(0x38, 10, 10, 29, 19);
	set_point(0x24, 2, 3);
	EXPECT_BOX(RED, 28, 17, 28, 17);
	EXPECT_BOX(BLUE, 9, 10, 9, 10);
	set(0x52, 0x80);
	EXPECT_BOX(RED, 10, 10, 10, 10);
	set(0x26, 9);
	wait_us(20000);
	EXPECT_VIOLATION("scroll offset");
}

TEST_F(lit, graphic_cursor)
{
	int i;

	fill(0, 0, 480, 272, GREEN);
	set(0x41, 0x38);
	select_register(0x02);
	for (i = 0; i < 256; i++)
		write_data(i == 8 ? 0x1b : 0xaa);
	set(0x84, 0xe0);
	set(0x85, 0x03);
	set_point(0x80, 40, 50);
	set(0x41, 0xb0);
	EXPECT_BOX(RED, 40, 51, 40, 51);
	EXPECT_BOX(BLUE, 41, 51, 41, 51);
	EXPECT_BOX(RED | BLUE, 43, 51, 43, 51);

	set_point(0x80, 479, 50);
	EXPECT_EQ(0, count_shown(BLUE, NULL));
	option("cursor-wraps", 1);
	EXPECT_BOX(BLUE, 0, 51, 0, 51);
}

TEST_F(lit, text_cursor_blinks)
{
	int before;

	set_point(0x2a, 8, 16);
	set(0x4e, 7);
	set(0x4f, 1);
	set(0x40, 0xc0);
	EXPECT_BOX(WHITE, 8, 16, 15, 17);
	set(0x40, 0xe0);
	before = shown(8, 16);
	wait_us(11848);
	EXPECT_EQ(before ^ WHITE, shown(8, 16));
}

TEST_F(lit, gpox_enables_the_panel_and_does_not_read_back)
{
	option("panel-enable", 1);
	EXPECT_EQ(DARK, shown(0, 0));
	set(0xc7, 1);
	EXPECT_EQ(0, shown(0, 0));
	EXPECT_EQ(0, get(0xc7));
	option("gpi", 0x15);
	EXPECT_EQ(0x15, get(0x12));
	set(0x13, 0x09);
	EXPECT_EQ(9, sim_bench_pin(bench, "gpo"));
}

TEST_F(lit, pwm_duty_zero_is_not_off)
{
	set(0x8a, 0x8a);
	EXPECT_EQ(4766254, sim_bench_pin(bench, "pwm1_period_ns"));
	EXPECT_EQ(3, sim_bench_pin(bench, "backlight_permille"));
	set(0x8b, 0x7f);
	EXPECT_EQ(500, sim_bench_pin(bench, "backlight_permille"));
	option("backlight-pwm", 2);
	EXPECT_EQ(0, sim_bench_pin(bench, "backlight_permille"));
	set(0x8c, 0x40);
	EXPECT_EQ(1000, sim_bench_pin(bench, "backlight_permille"));
}

/* x * 10000 + y, or -1 if no sample has come. */
static int take_sample(void)
{
	int low, sample;

	wait_us(2000);
	if (!(get(0xf1) & 4))
		return -1;
	low = get(0x74);
	sample = (get(0x72) * 4 + (low & 3)) * 10000;
	sample += get(0x73) * 4 + (low >> 2 & 3);
	set(0xf1, 4);
	return sample;
}

TEST_F(lit, touch_has_no_release_but_a_last_wrong_sample)
{
	set(0x70, 0xb4);
	set(0xf0, 0x04);
	EXPECT_EQ(-1, take_sample());
	sim_bench_stimulus(bench, "touch", 101, 902);
	wait_us(2000);
	EXPECT_TRUE(bench->chip->irq);
	EXPECT_EQ(0, read_status());

	sim_bench_stimulus(bench, "touch", 203, 801);
	EXPECT_EQ(1010902, take_sample());
	EXPECT_EQ(2030801, take_sample());
	sim_bench_stimulus(bench, "stray", 5, 6);
	EXPECT_EQ(50006, take_sample());
	sim_bench_stimulus(bench, "release");
	EXPECT_EQ(2430761, take_sample());
	EXPECT_EQ(-1, take_sample());
	EXPECT_FALSE(sim_bench_stimulus(bench, "touch", 1024, 0));
}

TEST_F(lit, touch_stops_in_text_mode_and_minds_its_clock)
{
	set(0x70, 0xb2);
	set(0x40, 0x80);
	sim_bench_stimulus(bench, "tap", 1, 2, 10);
	EXPECT_EQ(-1, take_sample());
	set(0x40, 0);
	EXPECT_EQ(10002, take_sample());
	set(0x70, 0);
	EXPECT_VIOLATION("ADC clock");
}

TEST_F(lit, manual_touch)
{
	set(0x70, 0xb4);
	set(0x71, 0x41);
	EXPECT_EQ(0x80, get(0x74));
	sim_bench_stimulus(bench, "touch", 400, 800);
	EXPECT_EQ(0x20, read_status());
	EXPECT_EQ(0, get(0x74));
	set(0x71, 0x42);
	EXPECT_EQ(0, get(0x72));
	wait_us(100);
	EXPECT_EQ(100, get(0x72));
	EXPECT_EQ(0, get(0x73));
}

TEST_F(lit, keys_are_debounced_sorted_and_held)
{
	set(0xc0, 0xc0);
	sim_bench_stimulus(bench, "key", 3, 4, 1);
	sim_bench_stimulus(bench, "key", 0, 0, 1);
	sim_bench_stimulus(bench, "key", 2, 2, 1);
	EXPECT_EQ(0, get(0xf1));
	wait_us(200);
	EXPECT_EQ(0x10, get(0xf1));
	EXPECT_EQ(3, get(0xc1));
	EXPECT_EQ(0x00, get(0xc2));
	EXPECT_EQ(0x22, get(0xc3));
	EXPECT_EQ(0x34, get(0xc4));
	wait_us(460000);
	EXPECT_EQ(0xb4, get(0xc4));
	sim_bench_stimulus(bench, "key", 0, 0, 0);
	wait_us(200);
	EXPECT_EQ(2, get(0xc1));
}

TEST_HARNESS_MAIN
