// SPDX-License-Identifier: GPL-2.0
/* Reset, clocks, SDRAM, panel timing and power saving. */
#include <kselftest_harness.h>

#include "host.h"

/* Settings that other people's code uses on real chips, and the modes that they give. */
static const struct {
	const struct sim_model *model;
	u32 crystal_mhz;
	u8 plls[4], horizontal[6], vertical[5], sdram;
	u16 refresh;
	struct sim_mode mode;
} seen[] = {
	{ &sim_lt7680, 8, { 0xc4, 0x09, 0xc4, 0x64 }, { 0x3b, 0, 0x03, 0x07, 0, 0 },
	  { 0x0f, 1, 0x07, 0x07, 0x03 }, 0x29, 0x30b, { 9000000, 480, 8, 8, 39, 272, 8, 4, 8 } },
	{ &sim_lt7381, 12, { 0xc6, 0x23, 0xc6, 0x64 }, { 0x63, 0, 0x10, 0x04, 0x13, 0x01 },
	  { 0xdf, 1, 0x13, 0x0b, 0x02 }, 0x20, 0x30b,
	  { 35000000, 800, 160, 16, 140, 480, 12, 3, 20 } },
	{ &sim_lt7381, 10, { 0x94, 0x64, 0x94, 0xc8 }, { 0x63, 0, 0x10, 0x04, 0x13, 0x01 },
	  { 0xdf, 1, 0x13, 0x0b, 0x02 }, 0x29, 0x1e6,
	  { 50000000, 800, 160, 16, 140, 480, 12, 3, 20 } },
	{ &sim_lt7683, 10, { 0xca, 0x66, 0x8a, 0x64 }, { 0x7f, 0, 0x10, 0x04, 0x13, 0x01 },
	  { 0x57, 2, 0x13, 0x0b, 0x02 }, 0x29, 0x61a,
	  { 51000000, 1024, 160, 16, 140, 600, 12, 3, 20 } },
	{ &sim_ra8876, 10, { 0x06, 0x27, 0x04, 0x2f }, { 0x7f, 0, 0x13, 0, 0x13, 0x07 },
	  { 0x57, 2, 0x16, 0x0b, 0x09 }, 0x29, 0x751,
	  { 50000000, 1024, 160, 64, 160, 600, 12, 10, 23 } },
	{ &sim_lt7680, 10, { 0x8a, 0x1d, 0x8a, 0x3a }, { 0x31, 0, 0x05, 0, 0x02, 0 },
	  { 0xbf, 3, 0x10, 0x0d, 0x01 }, 0x29, 0x30b,
	  { 29000000, 400, 24, 8, 48, 960, 14, 2, 17 } },
};

MODEL_TEST(settings_seen_on_silicon_give_their_modes)
{
	for (size_t i = 0; i < ARRAY_SIZE(seen); i++) {
		const u8 *pll = seen[i].plls, *v = seen[i].vertical;
		struct sim_mode mode, expected = seen[i].mode;

		make_chip(seen[i].model);
		option("crystal-hz", seen[i].crystal_mhz * 1000000);
		sim_bench_power_on(bench);
		WRITE(0x05, pll[0], 0x06, pll[1], 0x07, pll[2], 0x08, pll[3], 0x09, pll[2],
		      0x0a, pll[3]);
		if (seen[i].model == &sim_ra8876)
			WRITE(0x01, 0x00, 0x01, 0x80);
		else
			WRITE(0x00, 0x80);
		EXPECT_FALSE(read_register(0x01) & 0x80);
		pass(SIM_MS);
		EXPECT_TRUE(read_register(0x01) & 0x80);
		start_sdram(seen[i].sdram, seen[i].refresh);
		for (int reg = 0; reg < 6; reg++)
			WRITE(0x14 + reg, seen[i].horizontal[reg]);
		WRITE(0x1a, v[0], 0x1b, v[1], 0x1c, v[2], 0x1e, v[3], 0x1f, v[4]);
		write16(0x24, expected.hactive);
		WRITE(0x12, 0xc0, 0x5e, 0x05);
		write32(0x5f, 2 * expected.hactive * expected.vactive - 2);
		SEND(0x00, 0xf8);
		pass(SIM_SECOND);

		expected.flags = SIM_DE_HIGH | SIM_DRIVE_RISING;
		ASSERT_EQ(NULL, sim_why_dark(bench->chip, &mode));
		EXPECT_EQ(0, memcmp(&expected, &mode, sizeof(mode)))
			TH_LOG("row %zu", i);
		EXPECT_EQ(0xff0000, shown(mode.hactive - 1, mode.vactive - 1));
		EXPECT_EQ(0x54, status());
	}
}

MODEL_TEST(reset_values_are_legal_and_run)
{
	power_on(&sim_lt7683);
	EXPECT_EQ(0x50, status());
	EXPECT_EQ(0x14, read_register(0x05));
	EXPECT_EQ(0x3c, read_register(0x06));
	EXPECT_EQ(0x85, read_register(0x08));
	EXPECT_EQ(133000000, pin("core_hz"));
	WRITE(0x00, 0x80);
	EXPECT_EQ(10000000, pin("core_hz"));
	pass(SIM_MS);
	EXPECT_EQ(0x80, read_register(0x00));
	EXPECT_STREQ("display off", dark());
	WRITE(0x12, 0x60);
	EXPECT_STREQ("", dark());
}

MODEL_TEST(identity)
{
	power_on(&sim_ra8877);
	EXPECT_EQ(0xff, read_register(0xff));
	WRITE(0x01, 0x08);
	EXPECT_EQ(0x77, read_register(0xff));
	power_on(&sim_lt7381);
	option("levetop-id", 0x76);
	EXPECT_EQ(0x76, read_register(0xff));
}

MODEL_TEST(plls_out_of_range_darken_the_panel)
{
	static const struct {
		u8 reg, first, second;
		const char *rule;
	} bad[] = {
		{ 0x05, 0xc2, 14, "at least 2" }, { 0x05, 0xd6, 154, "below 1 MHz" },
		{ 0x05, 0x14, 35, "VCO" }, { 0x07, 0xd5, 245, "VCO" },
		{ 0x09, 0x14, 101, "limit" }, { 0x07, 0x14, 134, "limit" },
		{ 0x07, 0x14, 99, "1 to 2 times" }, { 0x05, 0x14, 67, "1.5 times" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		start(&sim_lt7381);
		WRITE(bad[i].reg, bad[i].first, bad[i].reg + 1, bad[i].second);
		EXPECT_STREQ("", dark());
		WRITE(0x00, 0x80);
		EXPECT_STREQ("PLL not locked", dark());
		pass(SIM_MS);
		EXPECT_VIOLATION(bad[i].rule);
		EXPECT_STREQ("PLL out of range", dark());
	}
}

MODEL_TEST(raio_plls_stop_without_bit_7)
{
	start(&sim_ra8876);
	EXPECT_EQ(100000000, pin("memory_hz"));
	WRITE(0x08, 47);
	EXPECT_EQ(100000000, pin("memory_hz"));
	option("pll-needs-no-commit", 1);
	WRITE(0x08, 47);
	EXPECT_EQ(120000000, pin("memory_hz"));
	WRITE(0x01, 0x00, 0x0a, 0x85);
	EXPECT_STREQ("PLL not locked", dark());
	WRITE(0x01, 0x80);
	EXPECT_VIOLATION("09h: PLL out of range");
}

MODEL_TEST(pll_switches)
{
	make_chip(&sim_lt7381);
	option("pll-off-at-reset", 1);
	option("pll-code2-divisor", 3);
	sim_bench_power_on(bench);
	EXPECT_EQ(10000000, pin("core_hz"));
	light_panel();
	EXPECT_EQ(66666666, pin("core_hz"));
}

MODEL_TEST(sdram_must_be_started_ready_and_refreshed)
{
	power_on(&sim_lt7381);
	WRITE(0x12, 0x40, 0x5e, 0x04);
	EXPECT_STREQ("SDRAM not started", dark());
	SEND(1);
	EXPECT_VIOLATION("04h: RAM used with SDRAM not started");
	WRITE(0xe0, 0x20, 0xe4, 0x01);
	SEND(1);
	EXPECT_VIOLATION("SDRAM not ready");
	ASSERT_TRUE(await(0x04, 0x04));
	select_register(0x00);
	SEND(1);
	EXPECT_VIOLATION("refresh");
	write16(0xe2, 64 * 133000 / 2048 + 1);
	EXPECT_STRNE("", dark());
	write16(0xe2, 64 * 133000 / 2048);
	EXPECT_STREQ("", dark());
	WRITE(0xe1, 0x02);
	EXPECT_EQ(0x03, read_register(0xe1));
	WRITE(0xe4, 0x05, 0xe2, 0x00, 0xe3, 0x00, 0xe4, 0x01);
	EXPECT_STREQ("", dark());
}

MODEL_TEST(sdram_start_is_checked)
{
	power_on(&sim_lt7381);
	start_sdram(0x08, 0x30b);
	EXPECT_VIOLATION("E0h");
	power_on(&sim_lt7381);
	WRITE(0x00, 0x80);
	start_sdram(0x20, 0x30b);
	EXPECT_VIOLATION("before the PLLs have locked");
}

MODEL_TEST(ram_starts_as_seeded_noise)
{
	u64 first[3];

	for (int i = 0; i < 3; i++) {
		make_chip(&sim_lt7381);
		option("seed", i / 2);
		sim_bench_power_on(bench);
		memcpy(&first[i], pixel(0, 100), sizeof(first[i]));
	}
	EXPECT_NE(0, first[0]);
	EXPECT_EQ(first[0], first[1]);
	EXPECT_NE(first[0], first[2]);
}

MODEL_TEST(reset_pin)
{
	start(&sim_lt7381);
	fill(0, 0, 4, 1, 0xff0000);
	sim_bench_reset(bench, 25599);
	EXPECT_VIOLATION("short reset");
	EXPECT_EQ(0xff0000, shown(0, 0));
	sim_bench_reset(bench, 25600);
	EXPECT_EQ(0x52, status());
	WRITE(0xd2, 1);
	EXPECT_VIOLATION("during reset");
	ASSERT_TRUE(await(0x02, 0));
	EXPECT_EQ(0xff, read_register(0xd2));
	EXPECT_STREQ("display off", dark());
	light_panel();
	EXPECT_NE(0xff0000, shown(0, 0));
}

MODEL_TEST(soft_reset_keeps_registers_and_ram)
{
	start(&sim_lt7381);
	fill(0, 0, 4, 1, 0x00ff00);
	WRITE(0x00, 0x01);
	EXPECT_TRUE(read_data() & 1);
	WRITE(0xd2, 1);
	EXPECT_VIOLATION("soft reset");
	ASSERT_TRUE(await(0x02, 0));
	EXPECT_FALSE(read_register(0x00) & 1);
	EXPECT_EQ(0x00ff00, shown(0, 0));
}

MODEL_TEST(warm_start_leaves_things_on)
{
	make_chip(&sim_lt7381);
	option("warm-start", 1);
	sim_bench_power_on(bench);
	pass(SIM_SECOND);
	EXPECT_EQ(0x04, status() & 0x06);
	EXPECT_EQ(0x04, read_register(0x03));
	EXPECT_STREQ("", dark());
}

MODEL_TEST(registers_are_checked)
{
	start(&sim_lt7381);
	WRITE(0x46, 0);
	EXPECT_VIOLATION("46h: reserved");
	WRITE(0xb7, 0);
	EXPECT_VIOLATION("B7h: reserved");
	WRITE(0x18, 0x20);
	EXPECT_VIOLATION("18h: 20 does not fit");
	WRITE(0x12, 0xd0);
	EXPECT_VIOLATION("bit 4 must be 0");
}

MODEL_TEST(mode_too_large)
{
	start(&sim_lt7681);
	EXPECT_STREQ("mode too large for the chip", dark());
	pass(2 * FRAME_NS);
	EXPECT_VIOLATION("800x480 is too large");
}

static bool doze(u8 mode)
{
	bool slept;

	WRITE(0x12, 0x80, 0xdf, mode, 0xdf, 0x80 | mode);
	slept = await(0x02, 0x02) && pin("power_saving") == mode;
	WRITE(0xdf, mode);
	await(0x02, 0);
	WRITE(0x12, 0xc0);
	return slept;
}

MODEL_TEST(power_saving_keeps_ram_only_if_refreshed)
{
	start(&sim_lt7381);
	fill(0, 0, 4, 1, 0x0000ff);
	EXPECT_TRUE(doze(1));
	write16(0xe2, 64 * 10000 / 2048);
	EXPECT_TRUE(doze(2));
	WRITE(0xe0, 0xa0);
	EXPECT_TRUE(doze(3));
	EXPECT_EQ(0x0000ff, shown(0, 0));

	WRITE(0xe0, 0x20);
	doze(3);
	EXPECT_NE(0x0000ff, shown(0, 0));
	fill(0, 0, 4, 1, 0x0000ff);
	write16(0xe2, 0x30b);
	doze(2);
	EXPECT_VIOLATION("E2h: refresh too slow");
	EXPECT_NE(0x0000ff, shown(0, 0));
}

MODEL_TEST(power_saving_rules)
{
	start(&sim_lt7381);
	WRITE(0x0b, 0x80, 0xdf, 0x01, 0xdf, 0x81);
	EXPECT_VIOLATION("display on");
	EXPECT_STREQ("asleep", dark());
	WRITE(0xd2, 0);
	EXPECT_VIOLATION("asleep");
	WRITE(0xdf, 0x01);
	EXPECT_EQ(0x81, read_data());
	ASSERT_TRUE(await(0x02, 0));
	EXPECT_EQ(0x01, read_data());
	EXPECT_TRUE(bench->chip->irq);
}

MODEL_TEST(faults_excuse_the_host_until_it_sets_up_again)
{
	start(&sim_lt7381);
	sim_bench_stimulus(bench, "brownout");
	fill(0, 0, 4, 4, 0);
	EXPECT_STREQ("", bench->log);
	EXPECT_NE(0, pin("excused_violations"));
	pass(SIM_MS);
	EXPECT_STREQ("display off", dark());
	light_panel();
	WRITE(0x46, 0);
	EXPECT_VIOLATION("reserved");

	fill(0, 0, 4, 1, 0);
	EXPECT_TRUE(sim_bench_stimulus(bench, "flip-ram", 1, 7));
	EXPECT_EQ(0x840000, shown(0, 0));
	EXPECT_TRUE(sim_bench_stimulus(bench, "flip-register", 0x21, 4));
	EXPECT_EQ(0x10, read_register(0x21));
	EXPECT_EQ(0x1000, pin("scanout_address"));
	EXPECT_FALSE(sim_bench_stimulus(bench, "flip-register", 0x46, 0));
	EXPECT_FALSE(sim_bench_stimulus(bench, "flip-ram", 4 << 20, 0));
	sim_bench_stimulus(bench, "engine-stuck");
	EXPECT_FALSE(idle());
}

TEST_HARNESS_MAIN
