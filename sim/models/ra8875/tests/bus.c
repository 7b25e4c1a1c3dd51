// SPDX-License-Identifier: GPL-2.0
/* Buses, clocks, resets and sleep. */
#include "fixture.h"

static const u16 two_pixels[] = { 0x1234, 0xabcd };

static void frame(const char *bytes, size_t count)
{
	sim_bench_spi(bench, (const u8 *)bytes, NULL, count);
}

FIXTURE(bus) {};

FIXTURE_VARIANT(bus) {
	enum wires wires;
	u8 width;
	bool three_wire;
};

FIXTURE_VARIANT_ADD(bus, spi) { SPI };
FIXTURE_VARIANT_ADD(bus, spi3) { SPI, .three_wire = true };
FIXTURE_VARIANT_ADD(bus, i2c) { I2C };
FIXTURE_VARIANT_ADD(bus, parallel8) { PARALLEL, 8 };
FIXTURE_VARIANT_ADD(bus, parallel16) { PARALLEL, 16 };

FIXTURE_SETUP(bus)
{
	power_on(0);
	wires = variant->wires;
	bench->cycle.width = variant->width;
	bench->spi.three_wire = variant->three_wire;
}

FIXTURE_TEARDOWN(bus)
{
	EXPECT_STREQ("", bench->log);
}

TEST_F(bus, shows_and_reads_back_pixels)
{
	EXPECT_EQ(0x75, get(0x00));
	EXPECT_EQ(DARK, shown(0, 0));
	start_up();
	write_pixels(479, 7, two_pixels, 2);
	EXPECT_EQ(0x1234, shown(479, 7));
	EXPECT_EQ(0xabcd, shown(0, 8));

	set_point(0x4a, 479, 7);
	get(0x02);
	if (variant->width != 16) {
		read_data();
		EXPECT_EQ(0x12, read_data());
	}
	EXPECT_EQ(variant->width == 16 ? 0x1234 : 0x34, read_data());
}

TEST_F(bus, wants_its_own_width_in_10h)
{
	start_up();
	set(0x10, variant->width == 16 ? 0x0c : 0x0e);
	write_pixels(0, 0, two_pixels, 1);
	EXPECT_VIOLATION("not the width of the bus");
}

TEST_F(lit, derives_the_manuals_mode)
{
	const struct sim_mode wanted = {
		13750000, 480, 8, 48, 20, 272, 8, 10, 3, SIM_DE_HIGH | SIM_DRIVE_RISING,
	};
	struct sim_mode mode;

	ASSERT_NE(NULL, sim_bench_picture(bench, &mode));
	EXPECT_EQ(0, memcmp(&wanted, &mode, sizeof(mode)));
	bench->chip->panel.clock_hz = (struct sim_range){ 5000000, 12000000 };
	EXPECT_EQ(DARK, shown(0, 0));
}

TEST_F(lit, burst_goes_on_in_new_frames_in_mid_pixel)
{
	frame("\x80\x02\x00\xf8\x00\x07", 6);
	frame("\x00\xe0", 2);
	EXPECT_EQ(RED, shown(0, 0));
	EXPECT_EQ(GREEN, shown(1, 0));
}

TEST_F(lit, one_register_write_a_frame)
{
	frame("\x80\x84\x00\x11\x80\x85\x00\x22", 8);
	EXPECT_VIOLATION("second data cycle");
	EXPECT_EQ(0x11, get(0x84));
	EXPECT_EQ(0, get(0x85));
	option("chained-frames", 1);
	frame("\x80\x84\x00\x11\x80\x85\x00\x22", 8);
	EXPECT_EQ(0x22, get(0x85));
}

TEST_F(lit, spi_clock_limits)
{
	bench->spi.hz = 18333333;
	set(0x84, 0x5a);
	EXPECT_EQ(0, bench->violations);
	EXPECT_NE(0x5a, read_data());
	EXPECT_VIOLATION("read clock");
	bench->spi.hz = 18400000;
	set(0x84, 0);
	EXPECT_VIOLATION("write clock");
	bench->spi.hz = 99999;
	EXPECT_EQ(0x5a, get(0x84));
	EXPECT_VIOLATION("below 100 kHz");

	option("spi-read-max-hz", 3000000);
	bench->spi.hz = 3000001;
	EXPECT_NE(0x5a, get(0x84));
}

TEST_F(lit, spi_manners)
{
	frame("\x81\x00", 2);
	EXPECT_VIOLATION("header 81h");
	bench->spi.mode = 1;
	read_status();
	EXPECT_VIOLATION("mode 1");
	bench->spi.mode = 3;
	bench->frame_ns = 80;
	read_status();
	EXPECT_VIOLATION("chip select high");
	bench->frame_ns = 1000;
	bench->spi.three_wire = true;
	frame("\xc0\x00", 2);
	EXPECT_VIOLATION("both drive");
}

TEST_F(lit, parallel_writes_keep_their_distance)
{
	wires = PARALLEL;
	bench->cycle.ns = 90;
	set(0x84, 1);
	EXPECT_VIOLATION("within 5 system clocks");
	bench->cycle.ns = 92;
	EXPECT_EQ(0, get(0x84));
}

TEST_F(lit, i2c_takes_two_addresses)
{
	u8 bytes[2] = {};

	EXPECT_FALSE(sim_bench_i2c(bench, 5, true, bytes, 1));
	EXPECT_TRUE(sim_bench_i2c(bench, 7, true, bytes, 2));
	EXPECT_VIOLATION("second byte");
	wires = I2C;
	set(0x01, 0x02);
	EXPECT_VIOLATION("no sleep on I2C");
}

TEST_F(lit, registers_that_are_not_there)
{
	select_register(0x8f);
	EXPECT_VIOLATION("8Fh: no such register");
	set(0x72, 0);
	EXPECT_VIOLATION("read-only");
}

TEST_F(lit, pll_limits)
{
	bench->spi.hz = 1000000;
	set(0x88, 0x0b);
	read_status();
	EXPECT_VIOLATION("before the PLL has locked");
	wait_us(100);
	set(0x88, 0x0c);
	EXPECT_VIOLATION("too fast");
	EXPECT_EQ(DARK, shown(0, 0));
	wait_us(100);
	set(0x88, 0x04);
	EXPECT_VIOLATION("below 110 MHz");
}

TEST_F(lit, reset_pin)
{
	sim_bench_reset(bench, 51000);
	EXPECT_VIOLATION("1024 crystal periods");
	EXPECT_EQ(0x0a, get(0x88));

	sim_bench_reset(bench, 51200);
	bench->spi.hz = 3000000;
	read_status();
	EXPECT_VIOLATION("within 1 ms");
	wait_us(1000);
	EXPECT_EQ(0x07, get(0x88));
	EXPECT_EQ(20000000, sim_bench_pin(bench, "sys_hz"));
	EXPECT_EQ(DARK, shown(0, 0));
}

TEST_F(lit, soft_reset_keeps_what_the_switch_says)
{
	int keeps;

	bench->spi.hz = 1000000;
	for (keeps = 2; keeps >= 0; keeps--) {
		option("soft-reset-keeps", keeps);
		set(0x01, 0x01);
		set(0x01, 0x00);
		EXPECT_EQ(keeps == 2 ? 0x3b : 0, get(0x14));
		EXPECT_EQ(keeps ? 0x0a : 0x07, get(0x88));
	}
}

static void go_to_sleep(void)
{
	bench->spi.hz = 1000000;
	set(0x88, 0x07);
	wait_us(1000);
	set(0x89, 0x03);
	wait_us(1000);
	set(0x01, 0x00);
	set(0x01, 0x02);
}

TEST_F(lit, sleep)
{
	go_to_sleep();
	EXPECT_EQ(0x10, read_status());
	select_register(0x14);
	EXPECT_VIOLATION("during sleep");
	set(0x01, 0x00);
	wait_us(99000);
	read_status();
	EXPECT_VIOLATION("before the clock has woken");
	wait_us(1000);
	set(0x01, 0x80);
	EXPECT_GT(1000, count_shown(0, NULL));

	set(0x89, 0x02);
	wait_us(1000);
	set(0x01, 0x02);
	EXPECT_VIOLATION("PLL back at");
}

TEST_F(lit, touch_and_keys_wake)
{
	set(0x70, 0xbc);
	set(0xc0, 0x80);
	set(0xc1, 0x80);
	go_to_sleep();
	sim_bench_stimulus(bench, "touch", 100, 100);
	EXPECT_EQ(0, sim_bench_pin(bench, "asleep"));
	wait_us(100000);
	set(0x01, 0x02);
	EXPECT_EQ(1, sim_bench_pin(bench, "asleep"));
	sim_bench_stimulus(bench, "key", 1, 1, 1);
	EXPECT_EQ(0, sim_bench_pin(bench, "asleep"));
}

TEST(warm_start_is_showing_asleep_or_busy)
{
	power_on(1);
	EXPECT_NE(DARK, shown(0, 0));
	EXPECT_EQ(60000000, sim_bench_pin(bench, "sys_hz"));
	power_on(2);
	EXPECT_EQ(0x10, read_status());
	power_on(3);
	EXPECT_EQ(0x40, read_status());
	set(0x01, 0x01);
	set(0x01, 0x00);
	EXPECT_EQ(0, read_status());
	EXPECT_STREQ("", bench->log);
}

/* No sequence of cycles may crash the model or keep it from rendering. */
TEST(survives_random_traffic)
{
	u8 noise[6000];
	u32 seed, i;

	for (seed = 1; seed <= 24; seed++) {
		power_on(seed);
		option("soft-reset-keeps", seed % 3);
		option("offscreen-rows", seed & 1);
		wires = PARALLEL;
		bench->cycle.ns = 100000;
		sim_noise(noise, sizeof(noise), seed);
		for (i = 0; i < sizeof(noise); i += 2) {
			if (i % 200 == 0) {
				wait_us(200000);
				set(0x01, 0x01);
				wait_us(200000);
				set(0x01, 0x80);
			}
			set(noise[i] % 8 == 3 ? 0x02 : noise[i], noise[i + 1]);
			read_data();
		}
		shown(0, 0);
		EXPECT_LT(0, bench->violations);
		sim_bench_free(bench);
	}
}

TEST_HARNESS_MAIN
