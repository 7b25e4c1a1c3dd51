// SPDX-License-Identifier: GPL-2.0
/* Whatever the host sends, the model stays within its own memory. */
#include <kselftest_harness.h>

#include "host.h"

#define ROUNDS	40
#define STEPS	3000

static u32 next(u32 *state)
{
	*state = *state * 1664525 + 1013904223;
	return *state >> 16;
}

/* Mostly small numbers, so that operations start and end. Returns a digest of all answers. */
static u64 run(u32 seed)
{
	static const struct sim_model *const models[] = { &sim_lt7381, &sim_lt7683, &sim_ra8876 };
	static const u8 starts[][2] = {
		{ 0x90, 0x10 }, { 0x67, 0x80 }, { 0x76, 0x80 }, { 0xb6, 0x01 }, { 0x04, 0x00 }
	};
	u64 digest = 0;

	bus = seed % 4;
	make_chip(models[seed % 3]);
	option("ram-bytes", 4 << 20);
	sim_bench_power_on(bench);
	light_panel();
	for (int image = 0x93; image <= 0xa7; image += 10)
		set_image(image, 0, WIDTH, 0, 0);
	for (int step = 0; step < STEPS; step++) {
		const u8 *start = starts[next(&seed) % ARRAY_SIZE(starts)];
		u8 reg = next(&seed), value = next(&seed);
		u32 choice = next(&seed) % 64;

		if (choice < 8)
			WRITE(start[0], start[1] | value);
		else if (choice < 12)
			digest = digest * 31 + read_register(reg);
		else if (choice < 16)
			pass(next(&seed) * SIM_US);
		else if (choice == 16)
			WRITE(0xdf, 0x01, 0x00, 0x01);
		else if (choice < 20)
			WRITE(reg, value);
		else if (reg >= 0x54 && reg < 0xdf)
			WRITE(reg, reg & 1 ? value & 0x7c : value & 1);
		if (step % 1000 == 999)
			digest = digest * 31 + shown(0, 0);
	}
	sim_bench_violated(bench, "");
	return digest + bench->chip->stats.link_ns;
}

MODEL_TEST(random_traffic_is_survived_and_repeats_exactly)
{
	for (u32 seed = 0; seed < ROUNDS; seed++)
		EXPECT_EQ(run(seed), run(seed));
}

TEST_HARNESS_MAIN
