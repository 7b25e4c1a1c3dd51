// SPDX-License-Identifier: GPL-2.0
/* The host buses, and the memory port behind them. */
#include <kselftest_harness.h>

#include "host.h"

#define FRAME(rx, ...) \
	sim_bench_spi(bench, (const u8[]){ __VA_ARGS__ }, rx, sizeof((u8[]){ __VA_ARGS__ }))

MODEL_TEST(every_bus_draws_and_reads_back)
{
	for (bus = BUS_SPI; bus <= BUS_PARALLEL; bus++) {
		start(&sim_lt7381);
		set_cursor(5, 7);
		SEND(0x1f, 0x00, 0xe0, 0x07);
		EXPECT_EQ(0x0000ff, shown(5, 7));
		EXPECT_EQ(0x00ff00, shown(6, 7));
		set_cursor(5, 7);
		EXPECT_NE(0x1f, read_register(0x04));
		EXPECT_EQ(0x1f, read_data());
		EXPECT_EQ(0x00, read_data());
		EXPECT_EQ(0xe0, read_data());
	}
}

MODEL_TEST(spi_clock_and_mode)
{
	start(&sim_lt7381);
	bench->spi.hz = 50000001;
	WRITE(0xd2, 0x12);
	EXPECT_VIOLATION("clock too fast");
	bench->spi = (struct sim_spi){ 50000000, 1 };
	WRITE(0xd2, 0x12);
	EXPECT_VIOLATION("mode 1");
	bench->spi.mode = 3;
	EXPECT_EQ(0xff, read_register(0xd2));

	option("spi-crystal-max-hz", 5000000);
	WRITE(0x00, 0x80);
	EXPECT_STREQ("", bench->log);
	status();
	EXPECT_VIOLATION("from the crystal");
}

MODEL_TEST(spi_read_switches)
{
	u8 rx[8];

	start(&sim_lt7381);
	option("spi-read-max-hz", 24999999);
	EXPECT_EQ(0x7f, read_register(0xd2));
	option("spi-read-max-hz", 25000000);
	option("mode3-reads-late", 1);
	EXPECT_EQ(0xff, read_data());
	bench->spi.mode = 3;
	EXPECT_EQ(0x7f, read_data());
	bench->spi.mode = 0;

	for (int limit = 1; limit >= 0; limit--) {
		option("spi-burst-read-max-hz", limit * 25000000);
		set_cursor(0, 0);
		select_register(0x04);
		FRAME(rx, 0xc0, 0, 0, 0, 0, 0, 0, 0);
		EXPECT_EQ(limit, !memcmp(rx + 2, pixel(0, 0), 6));
	}
}

MODEL_TEST(spi_chaining)
{
	static const struct {
		const struct sim_model *model;
		u32 setting;
		bool one, burst, two;
	} cases[] = {
		{ &sim_lt7381, 0, true, true, false }, { &sim_lt7381, 1, false, false, false },
		{ &sim_ra8876, 1, true, false, false }, { &sim_lt7381, 2, true, true, true },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start(cases[i].model);
		option("spi-chaining", cases[i].setting);
		FRAME(NULL, 0x00, 0xd2, 0x80, 0x12);
		EXPECT_EQ(cases[i].one, read_register(0xd2) == 0x12);
		FRAME(NULL, 0x00, 0x04, 0x80, 0x34, 0x12);
		EXPECT_EQ(cases[i].burst, *pixel(0, 0) == 0x1234);
		FRAME(NULL, 0x00, 0xd2, 0x80, 0x01, 0x00, 0xd3, 0x80, 0x02);
		EXPECT_EQ(cases[i].two, read_register(0xd3) == 0x02);
	}
}

MODEL_TEST(three_wire_line_must_turn_round)
{
	bus = BUS_SPI3;
	power_on(&sim_lt7381);
	FRAME(NULL, 0x40, 0);
	EXPECT_VIOLATION("both drive");
}

MODEL_TEST(i2c_addresses_and_switches)
{
	u8 bytes[] = { 0x34, 0x12 };

	bus = BUS_I2C;
	start(&sim_lt7381);
	select_register(0x04);
	EXPECT_FALSE(sim_bench_i2c(bench, 0x7d, false, bytes, 1));
	option("i2c-single-byte", 1);
	EXPECT_FALSE(sim_bench_i2c(bench, 0x7f, false, bytes, 2));
	option("i2c-single-byte", 2);
	EXPECT_TRUE(sim_bench_i2c(bench, 0x7f, false, bytes, 2));
	EXPECT_EQ(0x3434, *pixel(0, 0));
	bench->i2c_hz = 1000000;
	EXPECT_FALSE(sim_bench_i2c(bench, 0x7e, true, bytes, 1));

	power_on(&sim_lt7680);
	status();
	EXPECT_VIOLATION("only SPI");
}

MODEL_TEST(parallel_timing)
{
	bus = BUS_PARALLEL;
	start(&sim_lt7381);
	bench->cycle.ns = 51;
	status();
	EXPECT_FALSE(bench->chip->wait);
	bench->cycle.ns = 50;
	pass(100);
	EXPECT_EQ(0xff, read_register(0xd2));
	EXPECT_TRUE(bench->chip->wait);
	EXPECT_STREQ("", bench->log);
	sim_bench_cycle(bench, false, false, 0xd3);
	EXPECT_VIOLATION("5 core clocks");
	bench->cycle.ns = 49;
	status();
	EXPECT_VIOLATION("below 50");
}

MODEL_TEST(sixteen_data_lines)
{
	static const u8 packed[] = { 1, 2, 3, 5, 6, 7 };

	bus = BUS_PARALLEL;
	start(&sim_lt7381);
	WRITE(0x01, 0x81);
	SEND(0);
	EXPECT_VIOLATION("the bus has 8");
	bench->cycle.width = 16;
	write_data(0xf81f);
	EXPECT_EQ(0xff00ff, shown(0, 0));
	set_cursor(0, 0);
	read_register(0x04);
	EXPECT_EQ(0xf81f, read_data());

	WRITE(0x5e, 0x02, 0x02, 0xc0);
	set_cursor(0, 0);
	select_register(0x04);
	for (int word = 0; word < 4; word++)
		write_data(0x0201 + word * 0x0202);
	EXPECT_EQ(0, memcmp(packed, pixel(0, 0), sizeof(packed)));
	WRITE(0x5e, 0x00, 0x02, 0x80);
	set_cursor(0, 0);
	select_register(0x04);
	write_data(0xaa11);
	write_data(0xbb22);
	EXPECT_EQ(0x2211, *pixel(0, 0));
}

MODEL_TEST(sixteen_bit_setting_does_nothing_on_spi)
{
	start(&sim_lt7381);
	WRITE(0x01, 0x81, 0x02, 0x40);
	SEND(0x34);
	status();
	write_data(0x12);
	EXPECT_EQ(0x1234, *pixel(0, 0));
}

MODEL_TEST(write_fifo_overflows_unless_polled_or_waited_for)
{
	u8 bytes[256];

	memset(bytes, 0x5a, sizeof(bytes));
	start(&sim_lt7381);
	option("write-bytes-per-second", 1000);
	send_bytes(bytes, 64);
	EXPECT_EQ(0x88, status() & 0xc8);
	EXPECT_STREQ("", bench->log);
	send_bytes(bytes, 2);
	EXPECT_VIOLATION("FIFO is full");
	EXPECT_TRUE(await(0xc8, 0x40));

	bus = BUS_PARALLEL;
	start(&sim_lt7381);
	option("write-bytes-per-second", 1000000);
	send_bytes(bytes, sizeof(bytes));
	EXPECT_EQ(0, memcmp(bytes, pixel(0, 0), sizeof(bytes)));
}

/* The 3 by 2 pixels at 10,20 as digits, after the pixels 1 to 6 were written. */
static int written_in_direction(int direction, int x, int y)
{
	int digits = 0;

	WRITE(0x02, direction << 1);
	set_window(10, 20, 3, 2);
	set_cursor(x, y);
	SEND(1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6, 0);
	for (int i = 0; i < 6; i++)
		digits = digits * 10 + *pixel(10 + i % 3, 20 + i / 3);
	return digits;
}

MODEL_TEST(directions)
{
	start(&sim_lt7381);
	EXPECT_EQ(123456, written_in_direction(0, 10, 20));
	EXPECT_EQ(321654, written_in_direction(1, 12, 20));
	EXPECT_EQ(135246, written_in_direction(2, 10, 20));
	EXPECT_EQ(246135, written_in_direction(3, 10, 21));
	EXPECT_EQ(612345, written_in_direction(0, 11, 20));
	EXPECT_EQ(123456, written_in_direction(0, 0, 0));
	WRITE(0x02, 0x20);
	set_cursor(10, 20);
	read_register(0x04);
	EXPECT_EQ(1, read_data());
	read_data();
	EXPECT_EQ(4, read_data());

	option("no-column-writes", 1);
	EXPECT_EQ(123456, written_in_direction(2, 10, 20));
	option("cursor-stays-outside", 1);
	written_in_direction(0, 0, 0);
	EXPECT_EQ(6, *pixel(5, 0));
}

MODEL_TEST(linear_addresses_alias)
{
	start(&sim_lt7381);
	WRITE(0x5e, 0x04);
	write32(0x5f, (4 << 20) + 2);
	SEND(0x78, 0x56);
	EXPECT_EQ(0x5678, *pixel(1, 0));
	*pixel(0, 0) = 0x0011;
	for (int aligns = 0; aligns < 2; aligns++) {
		option("linear-reads-align", aligns);
		write32(0x5f, 2);
		read_register(0x04);
		EXPECT_EQ(aligns ? 0x11 : 0x78, read_data());
	}
	option("sdram-columns-alias", 1);
	WRITE(0xe0, 0x29);
	write32(0x5f, 512);
	SEND(0xcd, 0xab);
	EXPECT_EQ(0xabcd, *pixel(0, 0));
}

MODEL_TEST(canvas_rules)
{
	start(&sim_lt7381);
	set_window(1, 1, 8, 8);
	SEND(0, 0);
	EXPECT_VIOLATION("after the active window");
	set_window(1, 1, WIDTH, 8);
	SEND(0, 0);
	EXPECT_VIOLATION("wider than the canvas");
	set_window(0, 0, 8, 8);
	set_cursor(0, 0);
	read_register(0x04);
	select_register(0x00);
	read_register(0x04);
	EXPECT_VIOLATION("prefetch");
	WRITE(0x50, 2);
	SEND(0, 0);
	EXPECT_VIOLATION("50h: misaligned");
	WRITE(0x50, 0, 0x54, 0x22);
	SEND(0, 0);
	EXPECT_VIOLATION("54h: misaligned");
}

TEST_HARNESS_MAIN
