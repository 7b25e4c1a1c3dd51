// SPDX-License-Identifier: GPL-2.0
/* The SPI master, the flash behind it, DMA and the power-on display. */
#include <kselftest_harness.h>

#include "host.h"

#define TRANSFER(...) transfer((const u8[]){ __VA_ARGS__ }, sizeof((u8[]){ __VA_ARGS__ }))

static u8 flash[4 << 20];

static void make_chip_with_flash(void)
{
	make_chip(&sim_lt7683);
	bench->chip->flash[1] = (struct sim_image){ flash, sizeof(flash) };
}

static void start_with_flash(void)
{
	sim_noise(flash, sizeof(flash), 7);
	make_chip_with_flash();
	sim_bench_power_on(bench);
	light_panel();
	WRITE(0x01, 0x82);
}

/* Returns the last four bytes received. */
static u32 transfer(const u8 *bytes, size_t count)
{
	u32 received = 0;

	WRITE(0xb9, 0x3c, 0xba, 0x04);
	for (size_t i = 0; i < count; i++)
		WRITE(0xb8, bytes[i]);
	while (!(read_register(0xba) & 0x04))
		;
	while (!(read_register(0xba) & 0x20))
		received = received << 8 | read_register(0xb8);
	WRITE(0xb9, 0x2c);
	return received;
}

MODEL_TEST(flash_identifies_erases_and_programs)
{
	u8 beside;

	start_with_flash();
	beside = flash[0x2000];
	EXPECT_EQ(0xffef4016, TRANSFER(0x9f, 0, 0, 0));
	TRANSFER(0x20, 0x00, 0x12, 0x34);
	EXPECT_VIOLATION("without write enable");
	TRANSFER(0x06);
	TRANSFER(0x20, 0x00, 0x12, 0x34);
	EXPECT_EQ(1, TRANSFER(0x05, 0) & 1);
	TRANSFER(0x06);
	EXPECT_VIOLATION("while it is busy");
	pass(SIM_SECOND);
	EXPECT_EQ(0xff00, TRANSFER(0x05, 0));
	EXPECT_EQ(0xffffff00 | beside, TRANSFER(0x03, 0x00, 0x1f, 0xfd, 0, 0, 0, 0));

	flash[0x1000] = 0x0f;
	TRANSFER(0x06);
	TRANSFER(0x02, 0x00, 0x10, 0xff, 0x12, 0x34);
	pass(SIM_MS);
	EXPECT_EQ(0xffff12ff, TRANSFER(0x0b, 0x00, 0x10, 0xff, 0, 0, 0));
	EXPECT_EQ(0x04, flash[0x1000]);
}

MODEL_TEST(spi_master_fifos)
{
	start_with_flash();
	WRITE(0xb8, 0);
	EXPECT_VIOLATION("no chip select");
	WRITE(0xbb, 0xff, 0xb9, 0x58, 0xb8, 0x9f);
	read_register(0xb8);
	EXPECT_VIOLATION("receive FIFO is empty");
	for (int i = 0; i < 16; i++)
		write_data(0);
	EXPECT_EQ(0x60, read_register(0xba));
	WRITE(0xb8, 0);
	EXPECT_VIOLATION("transmit FIFO is full");
	EXPECT_FALSE(bench->chip->irq);
	pass(SIM_MS);
	EXPECT_TRUE(bench->chip->irq);
	EXPECT_EQ(0x9c, read_register(0xba));
	EXPECT_EQ(0xff, read_register(0xb8));
	WRITE(0xb8, 0, 0xb9, 0x0c);
	EXPECT_VIOLATION("still being sent");
}

MODEL_TEST(dma_blocks_and_runs)
{
	u16 beside;

	start_with_flash();
	beside = *pixel(3 + 50, 5);
	write32(0xbc, 0x10001);
	write32(0xc0, 5 << 16 | 3);
	write32(0xc6, 40 << 16 | 50);
	write16(0xca, 70);
	WRITE(0xb7, 0x80, 0xb6, 1);
	EXPECT_VIOLATION("font mode");
	WRITE(0xb7, 0xe0, 0xb6, 1);
	EXPECT_VIOLATION("address length");
	WRITE(0xb7, 0xc0, 0xb6, 1);
	pass(50 * 40 * 16 * 80);
	EXPECT_EQ(1, read_data());
	ASSERT_TRUE(idle());
	for (int y = 0; y < 40; y++)
		EXPECT_EQ(0, memcmp(flash + 0x10001 + y * 140, pixel(3, 5 + y), 100));
	EXPECT_EQ(beside, *pixel(3 + 50, 5));
	write16(0xc0, WIDTH - 49);
	WRITE(0xb6, 1);
	EXPECT_VIOLATION("leaves the active window");

	write32(0xc0, PAGE);
	write32(0xc6, 70000);
	WRITE(0x5e, 0x04, 0xb6, 1);
	EXPECT_EQ(0, memcmp(flash + 0x10001, bench->chip->ram + PAGE, 70000));
}

#define EMIT(...)	emit((const u8[]){ __VA_ARGS__ }, sizeof((u8[]){ __VA_ARGS__ }))
/* Registers and values in turn. */
#define EMIT_WRITES(...) emit_writes((const u8[]){ __VA_ARGS__ }, sizeof((u8[]){ __VA_ARGS__ }))

static size_t program_bytes;

static void emit(const u8 *bytes, size_t count)
{
	memcpy(flash + program_bytes, bytes, count);
	program_bytes += count;
}

static void emit_writes(const u8 *pairs, size_t count)
{
	for (size_t i = 0; i < count; i += 2)
		EMIT(0x11, pairs[i], 0x13, pairs[i + 1]);
}

static void emit_signature(void)
{
	EMIT(0x61, 0x72, 0x77, 0x63, 0x77, 0x62, 0x78, 0x67);
}

/* The register settings of the LT7688 datasheet's example, section 9.1. */
static void emit_example(void)
{
	emit_signature();
	EMIT_WRITES(0x05, 0x8a, 0x06, 0x41, 0x07, 0x8a, 0x08, 0x64, 0x09, 0x8a, 0x0a, 0x64,
		    0x00, 0x80, 0x01, 0x82);
	EMIT(0x11, 0x01, 0x12, 0x82);
	EMIT_WRITES(0x02, 0x40);
	EMIT(0xaa, 0xaa, 0xaa, 0xaa);
	EMIT_WRITES(0xe0, 0x29, 0xe1, 0x03, 0xe2, 0x0b, 0xe3, 0x03, 0xe4, 0x01);
	EMIT(0xaa, 0xaa, 0xaa, 0xaa);
	EMIT_WRITES(0x10, 0x04, 0x12, 0x85, 0x13, 0x03, 0x14, 0x7f, 0x15, 0, 0x1a, 0xff, 0x1b, 0x02,
		    0x20, 0, 0x21, 0, 0x22, 0, 0x23, 0, 0x24, 0, 0x25, 4,
		    0x26, 0, 0x27, 0, 0x28, 0, 0x29, 0);
	EMIT(0xaa, 0xaa, 0xaa, 0xaa);
	EMIT_WRITES(0x50, 0, 0x51, 0, 0x52, 0, 0x53, 0, 0x54, 0, 0x55, 4, 0x56, 0, 0x57, 0,
		    0x58, 0, 0x59, 0, 0x5a, 0, 0x5b, 4, 0x5c, 0, 0x5d, 3, 0x5e, 2,
		    0xbc, 0, 0xbd, 2, 0xbe, 0, 0xbf, 0, 0xc0, 0, 0xc1, 0, 0xc2, 0, 0xc3, 0,
		    0xc6, 0, 0xc7, 4, 0xc8, 0, 0xc9, 3, 0xca, 0, 0xcb, 4, 0xb7, 0xc0, 0xb6, 1);
	EMIT(0xaa, 0xaa, 0xaa, 0xaa, 0x11, 0xb6, 0x12, 0x00);
	EMIT_WRITES(0x12, 0x40);
	EMIT(0x00);
}

static void switch_on(bool strapped)
{
	make_chip_with_flash();
	option("boot-from-flash", strapped);
	sim_bench_power_on(bench);
}

MODEL_TEST(boots_the_datasheet_example)
{
	flash[0x200 + 1] = 0xf8;
	emit_example();
	switch_on(false);
	EXPECT_EQ(0x50, status());
	switch_on(true);
	EXPECT_EQ(0x52, status());
	select_register(0);
	EXPECT_VIOLATION("power-on display");
	pass(2 * SIM_SECOND);
	EXPECT_EQ(0x54, status());
	EXPECT_EQ(0xff0000, shown(0, 0));
	EXPECT_EQ(0, shown(1023, 767));
}

MODEL_TEST(boot_programs_loop_and_jump)
{
	/* Three passes of a loop each write a byte to RAM. The jump skips a fourth. */
	emit_signature();
	EMIT_WRITES(0xe0, 0x29, 0xe2, 0xff, 0xe4, 0x01);
	EMIT(0x10, 0x54);
	EMIT_WRITES(0x5e, 0x04);
	EMIT(0x20, 2);
	EMIT_WRITES(0x04, 0x5a);
	EMIT(0x81, 0, 0, 0, 28, 0x80, 0, 0, 0, 46);
	EMIT_WRITES(0x04, 0x5a);
	EMIT(0xff);
	switch_on(true);
	ASSERT_TRUE(await(0x02, 0));
	EXPECT_EQ(3, read_register(0x5f));
	EXPECT_EQ(0x5a5a, *pixel(0, 0));
}

TEST_HARNESS_MAIN
