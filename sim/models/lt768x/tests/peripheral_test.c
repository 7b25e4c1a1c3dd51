// SPDX-License-Identifier: GPL-2.0
/* PWM, keypad, GPIO and the I2C master. */
#include <kselftest_harness.h>

#include "../../ft5x06/ft5x06.h"
#include "host.h"

MODEL_TEST(pwm_waves)
{
	start(&sim_lt7381);
	WRITE(0x84, 9, 0x85, 0x4a);
	write32(0x88, 99 << 16 | 9);
	write32(0x8c, 999 << 16 | 249);
	EXPECT_EQ(0, pin("backlight_permille"));
	WRITE(0x86, 0x37);
	EXPECT_EQ(10000, pin("pwm0_period_ns"));
	EXPECT_EQ(9000, pin("pwm0_duty_ns"));
	EXPECT_EQ(200000, pin("pwm1_period_ns"));
	EXPECT_EQ(250, pin("backlight_permille"));
	WRITE(0x87, 5, 0x86, 0x0b);
	EXPECT_EQ(50, pin("pwm0_permille"));
	EXPECT_EQ(850, pin("pwm1_permille"));
	WRITE(0x86, 0x00);
	option("pwm-stops-high", 1);
	EXPECT_EQ(1000, pin("backlight_permille"));
	WRITE(0x85, 0x00, 0x86, 0x33);
	EXPECT_EQ(0, pin("backlight_permille"));
}

MODEL_TEST(pwm_one_shot)
{
	start(&sim_lt7381);
	write16(0x8a, 9999);
	WRITE(0x0b, 0x01, 0x86, 0x01);
	pass(50 * SIM_US);
	EXPECT_EQ(4700 >> 8, read_register(0x8b));
	EXPECT_FALSE(bench->chip->irq);
	pass(50 * SIM_US);
	EXPECT_TRUE(bench->chip->irq);
	EXPECT_EQ(0, read_register(0x86));
}

MODEL_TEST(waking_may_stop_the_pwms)
{
	start(&sim_lt7381);
	for (int stops = 0; stops < 2; stops++) {
		option("wake-stops-pwm", stops);
		WRITE(0x86, 0x33, 0x12, 0, 0xdf, 0x01, 0xdf, 0x81, 0xdf, 0x01);
		await(0x02, 0);
		EXPECT_EQ(stops ? 0x22 : 0x33, read_register(0x86));
	}
}

#define SCAN_NS	(5 * 2048 * 10ULL)

static void key(int row, int column, bool down)
{
	sim_bench_stimulus(bench, "key", row, column, down);
}

static u32 key_codes(void)
{
	return (read_register(0xfc) & 3) << 24 | read_register(0xfd) << 16 |
	       read_register(0xfe) << 8 | read_register(0xff);
}

MODEL_TEST(keys_debounce_sort_and_become_long)
{
	start(&sim_lt7381);
	WRITE(0x01, 0xb0, 0x0f, 0xff, 0x0b, 0x08, 0xfb, 0x40, 0xfc, 0x40);
	key(3, 4, true);
	key(0, 0, true);
	key(2, 2, true);
	pass(4 * SCAN_NS - 1);
	EXPECT_FALSE(bench->chip->irq);
	pass(1);
	EXPECT_TRUE(bench->chip->irq);
	EXPECT_EQ(0x03002234, key_codes());
	pass(1024 * SCAN_NS);
	EXPECT_EQ(0x0380a2b4, key_codes());
	WRITE(0x0c, 0x08);
	key(3, 4, false);
	key(0, 0, false);
	key(2, 2, false);
	pass(4 * SCAN_NS);
	EXPECT_TRUE(bench->chip->irq);
	EXPECT_EQ(0x00ffffff, key_codes());
	EXPECT_FALSE(sim_bench_stimulus(bench, "key", 5, 0, 1));
}

MODEL_TEST(keys_need_their_pins)
{
	static const struct {
		u8 ccr, routed;
		u32 codes;
	} cases[] = {
		{ 0xb0, 0xff, 0x03001144 }, { 0xa8, 0xff, 0x020011ff }, { 0xa0, 0xff, 0x0100ffff },
		{ 0xb4, 0xff, 0x021144ff }, { 0xb0, 0x84, 0x020044ff }, { 0x90, 0xff, 0x00ffffff },
	};

	start(&sim_lt7381);
	key(0, 0, true);
	key(1, 1, true);
	key(4, 4, true);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		WRITE(0x01, cases[i].ccr, 0x0f, cases[i].routed);
		pass(SIM_MS);
		EXPECT_EQ(cases[i].codes, key_codes());
	}
}

MODEL_TEST(a_key_wakes_the_chip)
{
	start(&sim_lt7381);
	for (int enabled = 0; enabled < 2; enabled++) {
		WRITE(0x01, 0xa0, 0xfc, enabled << 7, 0x12, 0, 0xdf, 0x03, 0xdf, 0x83);
		key(0, 0, true);
		EXPECT_EQ(enabled, await(0x02, 0));
		WRITE(0xdf, 0x03);
		await(0x02, 0);
	}
}

MODEL_TEST(gpio_ports)
{
	start(&sim_lt7381);
	WRITE(0xf0, 0x0f, 0xf1, 0x5a, 0xf5, 0x00, 0xf6, 0xff, 0xf3, 0x00, 0xf4, 0xff);
	sim_bench_stimulus(bench, "gpio", 0, 1, 0);
	EXPECT_EQ(0x5d, read_register(0xf1));
	EXPECT_EQ(0xf0, pin("gpioa_driven"));
	EXPECT_EQ(0x50, pin("gpioa_high"));
	EXPECT_EQ(0x80, pin("gpioc_high"));
	EXPECT_EQ(1000, pin("pwm0_permille"));
	EXPECT_EQ(0x00, pin("gpiod_high"));
	WRITE(0x01, 0x90, 0x0f, 0x04, 0x85, 0x02);
	EXPECT_EQ(0xbf, pin("gpiod_high"));
	EXPECT_EQ(0x00, pin("gpioc_driven"));
}

MODEL_TEST(external_interrupt)
{
	bus = BUS_PARALLEL;
	start(&sim_lt7381);
	WRITE(0x03, 0x10, 0x0b, 0x40);
	EXPECT_FALSE(bench->chip->irq);
	sim_bench_stimulus(bench, "external-pin", 0);
	EXPECT_TRUE(bench->chip->irq);
	WRITE(0x0c, 0x40);
	EXPECT_FALSE(bench->chip->irq);
	WRITE(0x03, 0x00, 0x0c, 0x40);
	EXPECT_TRUE(bench->chip->irq);
}

static bool i2c_command(u8 command, u8 byte)
{
	WRITE(0xe7, byte, 0xe9, command);
	while (read_register(0xea) & 0x02)
		;
	return !(read_data() & 0x80);
}

/* The device behind the master is a second chip. */
MODEL_TEST(i2c_master)
{
	struct sim_bench *device = sim_bench_new(&sim_lt7381);
	u64 started;

	sim_bench_power_on(device);
	start(&sim_lt7381);
	bench->chip->i2c_device = device->chip;
	i2c_command(0x90, 0);
	EXPECT_VIOLATION("not enabled");
	WRITE(0x01, 0x84);
	i2c_command(0x90, 0);
	EXPECT_VIOLATION("400 kHz");
	write16(0xe5, 198);
	i2c_command(0x10, 0);
	EXPECT_VIOLATION("no start");

	EXPECT_FALSE(i2c_command(0xd0, 0x10 << 1));
	started = now();
	EXPECT_TRUE(i2c_command(0x90, 0x7e << 1));
	/* A start and nine bits, at 100 kHz. */
	EXPECT_EQ(10, (now() - started) / (10 * SIM_US));
	EXPECT_EQ(0x40, read_data());
	EXPECT_TRUE(i2c_command(0x10, 0x06));
	EXPECT_TRUE(i2c_command(0x90, 0x7f << 1 | 1));
	i2c_command(0x68, 0);
	EXPECT_EQ(0, read_data() & 0x40);
	EXPECT_EQ(60, read_register(0xe8));
	WRITE(0xe9, 0x90, 0xe9, 0x10);
	EXPECT_VIOLATION("in progress");
}

MODEL_TEST(touch_controller_behind_the_i2c_master)
{
	/* One finger; finger 0 lands at 2BCh, 12Ch. */
	static const u8 wanted[] = { 0x01, 0x02, 0xbc, 0x01, 0x2c };
	struct sim_bench *touch = sim_bench_new(&sim_ft5x06);

	sim_bench_power_on(touch);
	start(&sim_lt7381);
	bench->chip->i2c_device = touch->chip;
	WRITE(0x01, 0x84);
	write16(0xe5, 48);
	sim_bench_stimulus(touch, "touch", 0, 700, 300);
	EXPECT_TRUE(touch->chip->irq);

	EXPECT_TRUE(i2c_command(0x90, 0x38 << 1));
	EXPECT_TRUE(i2c_command(0x10, 0x02));
	EXPECT_TRUE(i2c_command(0x90, 0x38 << 1 | 1));
	for (size_t i = 0; i < sizeof(wanted); i++) {
		i2c_command(i + 1 < sizeof(wanted) ? 0x20 : 0x68, 0);
		EXPECT_EQ(wanted[i], read_register(0xe8));
	}
	EXPECT_FALSE(touch->chip->irq);
	EXPECT_STREQ("", touch->log);
}

TEST_HARNESS_MAIN
