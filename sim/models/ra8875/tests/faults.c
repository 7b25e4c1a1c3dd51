// SPDX-License-Identifier: GPL-2.0
/* What goes wrong behind the host's back. */
#include "fixture.h"

#define LAYER_2	0x8000

static void soft_reset(void)
{
	set(0x01, 0x01);
	set(0x01, 0x80);
}

static u64 pin(const char *name)
{
	return sim_bench_pin(bench, name);
}

TEST_F(lit, brownout_excuses_the_host_until_it_starts_again)
{
	sim_bench_stimulus(bench, "brownout");
	EXPECT_EQ(DARK, shown(0, 0));
	set(0x84, 0);
	EXPECT_EQ(0, bench->violations);
	EXPECT_LT(0, pin("excused_violations"));
	sim_bench_reset(bench, SIM_MS);
	wait_us(1000);
	EXPECT_EQ(1, pin("resets"));
	set(0x84, 0);
	EXPECT_VIOLATION("write clock");
}

TEST_F(lit, flipped_ram_shows_at_the_scanout_address)
{
	set(0x52, 1);
	EXPECT_EQ(16, pin("scanout_bits"));
	EXPECT_TRUE(sim_bench_stimulus(bench, "flip-ram", (u32)pin("scanout_address") + 963, 7));
	EXPECT_BOX(0x8000, 1, 1, 1, 1);
	EXPECT_FALSE(sim_bench_stimulus(bench, "flip-ram", 768 * 1024, 0));
}

TEST_F(lit, flipped_register_excuses_the_host_until_it_is_rewritten)
{
	EXPECT_TRUE(sim_bench_stimulus(bench, "flip-register", 0x14, 5));
	fill(400, 0, 1, 1, RED);
	EXPECT_EQ(0, bench->violations);
	EXPECT_EQ(1, pin("excused_violations"));
	set(0x14, 0x3b);
	fill(480, 0, 1, 1, RED);
	EXPECT_VIOLATION("outside the panel");

	EXPECT_TRUE(sim_bench_stimulus(bench, "flip-register", 0x01, 7));
	EXPECT_EQ(DARK, shown(1, 1));
	EXPECT_FALSE(sim_bench_stimulus(bench, "flip-register", 0x00, 0));
}

TEST_F(lit, stuck_engine_needs_a_reset)
{
	sim_bench_stimulus(bench, "engine-stuck");
	fill(0, 0, 1, 1, RED);
	wait_us(1000000);
	EXPECT_EQ(0x40, read_status());
	EXPECT_EQ(0, shown(0, 0));
	soft_reset();
	EXPECT_EQ(0, pin("engine_hung"));
	fill(0, 0, 1, 1, RED);
	EXPECT_EQ(RED, shown(0, 0));

	/* A job that is running never ends either. */
	start_bte(0x0c, 0, 0, 480, 272);
	sim_bench_stimulus(bench, "engine-stuck");
	wait_us(1000000);
	EXPECT_EQ(1, count_shown(RED, NULL));

	option("hang-survives-soft-reset", 1);
	set(0x01, 0x01);
	set(0x01, 0x00);
	EXPECT_EQ(0x40, read_status());
	sim_bench_reset(bench, SIM_MS);
	EXPECT_EQ(0, pin("engine_hung"));
}

/* Each makes the pixel at 8, 8 white, when it works. */
static const struct {
	const char *option;
	u8 start, value;
	u8 bte, host_bytes;
	u16 foreground;
} operations[] = {
	{ "fault-write", 0x50, 0x80, 0xc0, 2 },
	{ "fault-copy", 0x50, 0x80, 0xc2 },
	{ "fault-backward-copy", 0x50, 0x80, 0xc3 },
	{ "fault-keyed-write", 0x50, 0x80, 0xc4, 2 },
	{ "fault-keyed-copy", 0x50, 0x80, 0xc5 },
	{ "fault-pattern", 0x50, 0x80, 0xc6 },
	{ "fault-keyed-pattern", 0x50, 0x80, 0xc7 },
	{ "fault-expand", 0x50, 0x80, 0x78, 1, WHITE },
	{ "fault-transparent-expand", 0x50, 0x80, 0x79, 1, WHITE },
	{ "fault-ram-expand", 0x50, 0x80, 0xfa, 0, WHITE },
	{ "fault-transparent-ram-expand", 0x50, 0x80, 0xfb, 0, WHITE },
	{ "fault-fill", 0x50, 0x80, 0x0c, 0, WHITE },
	{ "fault-line", 0x90, 0x80, 0, 0, WHITE },
	{ "fault-triangle", 0x90, 0x81, 0, 0, WHITE },
	{ "fault-rectangle", 0x90, 0x90, 0, 0, WHITE },
	{ "fault-ellipse", 0x90, 0x60, 0, 0, WHITE },
	{ "fault-ellipse", 0xa0, 0xc0, 0, 0, WHITE },
	{ "fault-rounded-rectangle", 0xa0, 0xe0, 0, 0, WHITE },
	{ "fault-clear", 0x8e, 0xc0 },
	{ "fault-text", 0x40, 0x80, 0, 1, WHITE },
	{ "fault-dma", 0xbf, 0x03 },
};

static void prepare_operations(void)
{
	static const u16 white = WHITE;

	fill(0, LAYER_2, 1, 1, WHITE);
	set_point(0x54, 0, LAYER_2);
	set(0x41, 0x0c);
	write_pixels(-1, 0, &white, 1);
	set(0x41, 0);
	set_point(0x58, 8, 8);
	set_colour(0x60, WHITE);
	set_window(0x30, 0, 0, 39, 39);
	set_window(0x91, 8, 8, 20, 20);
	set_point(0x99, 8, 8);
	set_window(0xa1, 0, 0, 8, 8);
	set(0x05, 0x04);
	set_point(0xb4, 1, 1);
}

TEST_F(lit, every_operation_can_draw_wrongly_hang_or_draw_nothing)
{
	static const u16 black, wanted[] = { WHITE, WHITE ^ 8, 0, 0 };
	const u16 *ram = (u16 *)bench->chip->ram;

	prepare_operations();
	for (size_t i = 0; i < ARRAY_SIZE(operations); i++) {
		for (int fault = 3; fault >= 0; fault--) {
			/* A hung engine may have drawn what the host fed it. */
			bool fed = fault == 2 && operations[i].host_bytes;

			option(operations[i].option, fault);
			set(0x40, 0);
			write_pixels(8, 8, &black, 1);
			set_point(0x46, 8, 8);
			set_point(0x2a, 8, 8);
			set_colour(0x63, operations[i].foreground);
			set(0x51, operations[i].bte);
			set(operations[i].start, operations[i].value);
			select_register(0x02);
			for (int byte = 0; byte < operations[i].host_bytes; byte++)
				write_data(0xff);
			wait_us(1000);
			EXPECT_EQ(fault == 2, pin("engine_hung"));
			EXPECT_TRUE(fed || ram[8 * 480 + 8] == wanted[fault])
				TH_LOG("%s = %d", operations[i].option, fault);
			soft_reset();
		}
	}
}

TEST_F(lit, bte_read_can_be_wrong)
{
	option("fault-read", 1);
	start_bte(0x01, 0, 0, 1, 1);
	get(0x02);
	read_data();
	EXPECT_EQ(0x00, read_data());
	EXPECT_EQ(0x08, read_data());
}

TEST_HARNESS_MAIN
