// SPDX-License-Identifier: GPL-2.0
/* The LCDC model against the datasheet, whose offsets and values are written out here. */
#include <kselftest_harness.h>

#include "../../bench/bench.h"
#include "../../models/at91/at91.h"

#define BASE		0x20000000
#define LE		0x80000000
#define FRAME_NS	(2 * SIM_MS)	/* longer than any frame below */

enum {
	BADDR1 = 0, BADDR2 = 4, FRMPT1 = 8, FRMCFG = 0x18, DMACON = 0x1c, DMA2D = 0x20,
	CON1 = 0x800, CON2 = 0x804, TIM1 = 0x808, TIM2 = 0x80c, SIZE = 0x810, FIFO = 0x814,
	DP1_2 = 0x81c, PWRCON = 0x83c, CTR = 0x840, CVAL = 0x844, IER = 0x848, ISR = 0x854,
	ICR = 0x858, LUT = 0xc00,
};

static struct sim_bench *bench;
static struct sim_mode mode;
static u32 memory[4096];

static bool read_memory(struct sim_chip *chip, u64 address, void *to, size_t bytes)
{
	if (address < BASE || address + bytes > BASE + sizeof(memory))
		return false;
	memcpy(to, (u8 *)memory + (address - BASE), bytes);
	return true;
}

static void put(u32 offset, u32 value)
{
	bench->chip->model->mmio_write(bench->chip, offset, 4, value);
}

static u32 get(u32 offset)
{
	return bench->chip->model->mmio_read(bench->chip, offset, 4);
}

static void power_on(const struct sim_model *model, const char *option)
{
	static struct sim_host host;

	if (bench)
		sim_bench_free(bench);
	bench = sim_bench_new(model);
	host = *bench->chip->host;
	host.dma_read = read_memory;
	bench->chip->host = &host;
	if (option)
		sim_bench_option(bench, option, 1);
	sim_bench_power_on(bench);
	sim_bench_option(bench, "lcdc-clk-on", 1);
	sim_bench_option(bench, "hclk-on", 1);
}

static void configure(u32 con2, u32 hozval, u32 lineval, u32 words)
{
	put(CON1, 9 << 12);
	put(CON2, con2);
	put(SIZE, hozval << 21 | lineval);
	put(FIFO, con2 & 4 ? 237 : 493);
	put(FRMCFG, 7 << 24 | words);
	put(BADDR1, BASE);
	put(BADDR2, BASE + 4096);
}

static void start(void)
{
	put(DMACON, 1);
	put(PWRCON, 3);
	sim_bench_wait(bench, FRAME_NS);
}

/* 32 x 32 pixels of 16 bits at 5 MHz: 36 clocks a line, 33 lines, 237.6 us a frame. */
static void configure_tft(const struct sim_model *model, const char *option)
{
	power_on(model, option);
	configure(LE | 0x82, 31, 31, 512);
}

static void stop(void)
{
	put(PWRCON, 2);
	sim_bench_wait(bench, FRAME_NS);
	put(DMACON, 0);
	sim_bench_wait(bench, 10 * SIM_US);
}

/* As 0xRRGGBB; -1 if the panel is dark. */
static int pixel(u32 x, u32 y)
{
	const u8 *rgb = sim_bench_picture(bench, &mode);

	if (!rgb)
		return -1;
	rgb += 3 * (y * mode.hactive + x);
	return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}

TEST(tft_depths_and_wiring)
{
	static const struct {
		const struct sim_model *model;
		const char *option;
		u32 con2, bpp, x;
		int expected;
	} cases[] = {
		{ &sim_at91sam9261, NULL, LE | 0x02, 1, 0, 0xfb0000 },
		{ &sim_at91sam9261, NULL, LE | 0x02, 1, 5, 0x000000 },
		{ &sim_at91sam9261, NULL, 0x02, 1, 0, 0xfb0000 },
		{ &sim_at91sam9261, NULL, 0x02, 1, 1, 0x000000 },
		{ &sim_at91sam9261, NULL, LE | 0x22, 2, 2, 0xfb0000 },
		{ &sim_at91sam9261, NULL, LE | 0x42, 4, 1, 0xfb0000 },
		{ &sim_at91sam9261, NULL, LE | 0x62, 8, 0, 0x04ff04 },
		{ &sim_at91sam9263, "wiring-rgb", LE | 0x42, 4, 1, 0x0000fb },
		{ &sim_at91sam9261, NULL, LE | 0x82, 16, 0, 0xfb0000 },
		{ &sim_at91sam9261, NULL, LE | 0x82, 16, 1, 0x04ff04 },
		{ &sim_at91sam9261, NULL, 0x82, 16, 0, 0x04ff04 },
		{ &sim_at91sam9261, NULL, LE | 0x182, 16, 0, 0x04ffff },
		{ &sim_at91sam9rl, "wiring-565", LE | 0x82, 16, 1, 0x007d84 },
		{ &sim_at91sam9g10, NULL, LE | 0x82, 16, 1, 0x007d84 },
		{ &sim_at91sam9g45, "wiring-rgb", LE | 0x82, 16, 0, 0x0000ff },
		{ &sim_at91sam9261, NULL, LE | 0xa2, 24, 1, 0x831122 },
		{ &sim_at91sam9261, NULL, 0xa2, 24, 1, 0x33441f },
		{ &sim_at91sam9g45es, NULL, LE | 0xc2, 32, 1, 0x112233 },
		{ &sim_at91sam9263, "has-32bpp", LE | 0xc2, 32, 1, 0x112233 },
	};

	memory[0] = 0x83e0001f;
	memory[1] = 0x44332211;
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		power_on(cases[i].model, cases[i].option);
		configure(cases[i].con2, 31, 31, 32 * cases[i].bpp);
		put(LUT, 0);
		put(LUT + 4, 0x001f);
		put(LUT + 4 * 0x1f, 0x83e0);
		start();
		EXPECT_EQ(cases[i].expected, pixel(cases[i].x, 0)) TH_LOG("case %zu", i);
		EXPECT_STREQ("", bench->log);
	}
}

TEST(grey_levels_follow_the_dither_tables)
{
	/* Table 37-7, times 255. */
	static const u8 duty[] = {
		0, 36, 51, 64, 85, 102, 109, 128, 146, 153, 170, 182, 191, 204, 219, 255,
	};

	memory[0] = 0x76543210;
	memory[1] = 0xfedcba98;
	power_on(&sim_at91sam9261, NULL);
	configure(LE | 0x40, 7, 31, 128);
	start();
	for (int level = 0; level < 16; level++)
		EXPECT_EQ(duty[level] * 0x010101, pixel(level, 0));
	put(DP1_2, 0x11);
	EXPECT_EQ(0, pixel(7, 0));
}

TEST(stn_interfaces)
{
	static const struct {
		const struct sim_model *model;
		u32 con2, hozval;
	} cases[] = {
		{ &sim_at91sam9261, 0x40, 7 }, { &sim_at91sam9261, 0x48, 3 },
		{ &sim_at91sam9g10, 0x4c, 7 }, { &sim_at91sam9261, 0x54, 3 },
		{ &sim_at91sam9261, 0x41, 23 }, { &sim_at91sam9261, 0x49, 11 },
		{ &sim_at91sam9261, 0x4d, 23 }, { &sim_at91sam9261, 0x55, 11 },
		{ &sim_at91sam9263, 0x49, 31 }, { &sim_at91sam9rl, 0x54, 31 },
	};

	memory[0] = 0x0f;
	memory[1024] = 0xf0;
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		bool dual = cases[i].con2 & 4;
		bool colour = cases[i].con2 & 1;
		int on = colour ? 0xff0055 : 0xffffff;

		power_on(cases[i].model, NULL);
		configure(LE | cases[i].con2, cases[i].hozval, 15, 64);
		put(LUT + 4 * 15, 8 << 10 | 31);
		start();
		EXPECT_EQ(on, pixel(0, 0)) TH_LOG("case %zu", i);
		EXPECT_EQ(32U, mode.hactive);
		EXPECT_EQ(16U << dual, mode.vactive);
		if (dual)
			EXPECT_EQ(on, pixel(1, 16));
		EXPECT_STREQ("", bench->log);
	}
}

TEST(timing)
{
	configure_tft(&sim_at91sam9261, NULL);
	put(TIM1, 1 << 24 | 2 << 16 | 4 << 8 | 5);
	put(TIM2, 6 << 21 | 7 << 8 | 8);
	put(CON2, LE | 0x482);
	start();
	pixel(0, 0);
	EXPECT_EQ(0, memcmp(&mode, &(struct sim_mode){ 5000000, 32, 7, 8, 9, 32, 5, 3, 4,
			    SIM_VSYNC_HIGH | SIM_DE_HIGH | SIM_DRIVE_RISING }, sizeof(mode)));
	EXPECT_EQ(58 * 44 * 200ULL, sim_bench_pin(bench, "frame_ns"));
	configure_tft(&sim_at91sam9g45, NULL);
	pixel(0, 0);
	EXPECT_EQ(10000000U, mode.clock_hz);
}

TEST(forbidden_configurations)
{
	static const struct {
		u32 offset, value;
		const char *rule;
	} cases[] = {
		{ CON2, LE | 0x83, "DISTYPE" }, { CON2, LE | 0xc2, "PIXELSIZE is reserved" },
		{ CON2, 0x40000082, "MEMOR" }, { CON2, LE | 0x86, "no dual scan" },
		{ CON2, LE | 0x91, "IFWIDTH" }, { CON2, LE | 0x85, "IFWIDTH" },
		{ CON2, LE | 0x60, "too deep" }, { CON1, 0, "latency" },
		{ SIZE, 31 << 21, "at least 1" }, { FRMCFG, 7 << 24 | 511, "FRMSIZE" },
		{ FIFO, 2029, "FIFOTH" }, { TIM2, 95 << 8, "must be zero" },
		{ BADDR1, BASE + 2, "must be zero" }, { BADDR1, 0, "allocated memory" },
		{ DMA2D, 0, "reserved" }, { DMACON, 0x10, "must be zero" }, { ISR, 0, "read-only" },
		{ PWRCON, 3, "before DMAEN" }, { PWRCON, 1, "GUARD_TIME" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		configure_tft(&sim_at91sam9261, NULL);
		put(cases[i].offset, cases[i].value);
		start();
		EXPECT_TRUE(sim_bench_violated(bench, cases[i].rule)) TH_LOG("case %zu", i);
	}
	power_on(&sim_at91sam9261, NULL);
	configure(LE | 0x48, 3, 31, 128);
	put(CON1, 2 << 12);
	start();
	EXPECT_TRUE(sim_bench_violated(bench, "too fast"));
	EXPECT_EQ(-1, pixel(0, 0));
	stop();
	put(TIM1, 1);
	start();
	EXPECT_TRUE(sim_bench_violated(bench, "zero for STN"));
}

TEST(forbidden_while_running)
{
	configure_tft(&sim_at91sam9261, NULL);
	start();
	put(TIM2, 1);
	EXPECT_TRUE(sim_bench_violated(bench, "changed while LCD_BUSY"));
	put(DMACON, 3);
	EXPECT_TRUE(sim_bench_violated(bench, "DMARST"));
	put(PWRCON, 2);
	put(PWRCON, 3);
	EXPECT_TRUE(sim_bench_violated(bench, "set again before LCD_BUSY"));
	bench->chip->model->mmio_read(bench->chip, CON1, 2);
	EXPECT_TRUE(sim_bench_violated(bench, "aligned words"));
	sim_bench_option(bench, "hclk-on", 0);
	EXPECT_TRUE(sim_bench_violated(bench, "gated before"));
	EXPECT_EQ(0U, get(CON2));
	EXPECT_TRUE(sim_bench_violated(bench, "with a clock gated"));
}

TEST(guard_time)
{
	configure_tft(&sim_at91sam9261, NULL);
	put(DMACON, 1);
	put(PWRCON, 3 << 1 | 1);
	sim_bench_wait(bench, 3 * 237600 - 1);
	EXPECT_EQ(-1, pixel(0, 0));
	sim_bench_wait(bench, 1);
	EXPECT_NE(-1, pixel(0, 0));
	put(PWRCON, 3 << 1);
	EXPECT_EQ(-1, pixel(0, 0));
	sim_bench_wait(bench, 3 * 237600);
	EXPECT_EQ(0x80000006, get(PWRCON));
	sim_bench_wait(bench, 237600);
	EXPECT_EQ(6U, get(PWRCON));
}

TEST(base_is_taken_at_end_of_frame)
{
	memory[1024] = 0x1f;
	configure_tft(&sim_at91sam9261, NULL);
	start();
	put(ICR, ~0U);
	put(IER, 4);
	put(BADDR1, BASE + 4096);
	while (!bench->chip->irq) {
		ASSERT_EQ(0, pixel(0, 0));
		sim_bench_wait(bench, 200);
	}
	EXPECT_EQ(0ULL, bench->chip->now % 237600);
	EXPECT_EQ(0xfb0000, pixel(0, 0));
	EXPECT_EQ(7U, get(ISR));
	EXPECT_EQ(31U, get(CON1) >> 21);
	sim_bench_option(bench, "isr-shows-masked", 0);
	EXPECT_EQ(4U, get(ISR));

	sim_bench_option(bench, "base-needs-update", 1);
	put(BADDR1, BASE);
	sim_bench_wait(bench, FRAME_NS);
	EXPECT_EQ(0xfb0000, pixel(0, 0));
	put(DMACON, 9);
	sim_bench_wait(bench, FRAME_NS);
	EXPECT_EQ(0, pixel(0, 0));
}

TEST(early_end_of_frame_precedes_the_last_line)
{
	configure_tft(&sim_at91sam9261, "eof-early");
	put(DMACON, 1);
	put(PWRCON, 3);
	put(ICR, ~0U);
	sim_bench_wait(bench, 237600 / 2);
	EXPECT_EQ(5U, get(ISR));
}

TEST(dual_scan_needs_both_bases)
{
	power_on(&sim_at91sam9261, NULL);
	configure(LE | 0x4c, 7, 15, 64);
	start();
	put(BADDR1, BASE + 256);
	sim_bench_wait(bench, FRAME_NS);
	EXPECT_TRUE(sim_bench_violated(bench, "both bases"));
}

TEST(two_dimensional_addressing)
{
	memory[20] = 0x1f;
	configure_tft(&sim_at91sam9g45, "has-2d");
	put(DMA2D, 16);
	put(DMACON, 0x19);
	put(PWRCON, 3);
	sim_bench_wait(bench, FRAME_NS);
	EXPECT_EQ(0xff0000, pixel(0, 1));
	EXPECT_STREQ("", bench->log);
}

TEST(shift_lasts_until_a_proper_restart)
{
	memory[0] = 0x1f;
	configure_tft(&sim_at91sam9261, NULL);
	start();
	put(IER, 0x70);
	ASSERT_TRUE(sim_bench_stimulus(bench, "underflow", 3));
	EXPECT_TRUE(bench->chip->irq);
	put(PWRCON, 2);
	sim_bench_wait(bench, FRAME_NS);
	start();
	EXPECT_EQ(0xfb0000, pixel(6, 0));

	put(PWRCON, 2);
	put(DMACON, 0);
	EXPECT_TRUE(sim_bench_violated(bench, "cleared before LCD_BUSY"));
	sim_bench_wait(bench, FRAME_NS);
	start();
	EXPECT_EQ(0, pixel(0, 0));

	stop();
	start();
	EXPECT_EQ(0xfb0000, pixel(0, 0));
	put(ICR, ~0U);
	sim_bench_stimulus(bench, "dma-error");
	EXPECT_EQ(0x40U, get(ISR));
	EXPECT_STREQ("", bench->log);
}

TEST(inverted_backlight_is_bright_without_its_pwm)
{
	power_on(&sim_at91sam9261, "backlight-inverted");
	EXPECT_EQ(256ULL, sim_bench_pin(bench, "backlight"));
	put(CTR, 0x0b);
	EXPECT_EQ(0ULL, sim_bench_pin(bench, "backlight"));
	put(CVAL, 200);
	EXPECT_EQ(200ULL, sim_bench_pin(bench, "backlight"));
	EXPECT_EQ(56ULL, sim_bench_pin(bench, "contrast_high"));
	EXPECT_EQ(48828ULL, sim_bench_pin(bench, "contrast_hz"));
}

TEST(panel_needs_its_power)
{
	configure_tft(&sim_at91sam9261, "power-low");
	start();
	EXPECT_EQ(-1, pixel(0, 0));
	sim_bench_option(bench, "gpio-levels", 0);
	EXPECT_EQ(0, pixel(0, 0));
	EXPECT_EQ(0ULL, sim_bench_pin(bench, "bare_power_ns"));
	stop();
	EXPECT_LT(SIM_MS, sim_bench_pin(bench, "bare_power_ns"));
}

TEST_HARNESS_MAIN
