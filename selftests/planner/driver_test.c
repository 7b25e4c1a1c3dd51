// SPDX-License-Identifier: GPL-2.0
/* In the rig, on SPI at 16 bits: merging, the back buffer, the parameter and the counters. */
#include <glob.h>
#include <inttypes.h>
#include <time.h>

#include "../lib/selftest.h"
#include "screen.h"

#define REFRESH_US		20000

struct op_counts {
	uint64_t count, pixels, bytes;
};

static struct op_counts counts_of(const char *op)
{
	struct op_counts counts;
	char line[160], name[32];
	glob_t found;
	FILE *file;

	if (glob("/sys/kernel/debug/dri/*/ops", 0, NULL, &found))
		abort();
	file = fopen(found.gl_pathv[0], "r");
	globfree(&found);
	do {
		if (!fgets(line, sizeof(line), file))
			abort();
	} while (sscanf(line, "%31s %*s %" SCNu64 "%" SCNu64 "%" SCNu64, name, &counts.count,
			&counts.pixels, &counts.bytes) != 4 || strcmp(name, op));
	fclose(file);
	return counts;
}

static struct op_counts since(struct op_counts before, const char *op)
{
	struct op_counts now = counts_of(op);

	return (struct op_counts){ now.count - before.count, now.pixels - before.pixels,
				   now.bytes - before.bytes };
}

static void set_planner(bool on)
{
	FILE *file = fopen("/sys/module/bte/parameters/planner", "w");

	if (!file || fprintf(file, "%d", on) < 0 || fclose(file))
		abort();
}

static int64_t now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

FIXTURE(driver) {
	struct screen screen;
	struct picture *picture;
	struct rect all;
	struct rng rng;
	/* How long a screen of noise occupies the link. */
	int64_t frame_us;
};

#define SHOW(damage) do { \
	ASSERT_EQ(0, screen_update(&self->screen, self->picture, damage)); \
	ASSERT_TRUE(screen_comes_right(&self->screen)); \
} while (0)

FIXTURE_SETUP(driver)
{
	uint64_t before;

	ASSERT_EQ(0, screen_open(&self->screen));
	self->picture = picture_new(self->screen.kms.width, self->screen.kms.height);
	self->all = picture_rect(self->picture);
	/* No test must find its pictures in the cache. */
	self->rng = rng_seed(getpid());

	before = model_stat("link_ns");
	picture_noise(self->picture, self->all, &self->rng);
	SHOW(NULL);
	self->frame_us = (model_stat("link_ns") - before) / 1000;
}

FIXTURE_TEARDOWN(driver)
{
	set_planner(true);
	free(self->picture);
	screen_close(&self->screen);
}

TEST_F(driver, updates_merge_while_the_bus_is_busy)
{
	struct op_counts uploads = counts_of("upload");
	int64_t start = now_us();

	for (int i = 0; i < 24; i++) {
		picture_noise(self->picture, self->all, &self->rng);
		ASSERT_EQ(0, screen_update(&self->screen, self->picture, NULL));
	}
	/* Each waited for a refresh, not for the bus, and the panel is one update behind. */
	EXPECT_LE(now_us() - start, 25 * REFRESH_US);
	usleep(2 * (self->frame_us + 2 * REFRESH_US));
	EXPECT_TRUE(screen_is_right(&self->screen));
	EXPECT_LE(since(uploads, "upload").pixels, 8ull * self->all.width * self->all.height);
}

TEST_F(driver, long_update_does_not_tear_unless_the_planner_is_off)
{
	uint64_t torn = model_pin("torn_frames");

	for (int i = 0; i < 4; i++) {
		struct rect part = { i * 16, i * 8, self->all.width - 64, self->all.height - 32 };

		picture_noise(self->picture, part, &self->rng);
		SHOW(&part);
	}
	EXPECT_EQ(torn, model_pin("torn_frames"));

	set_planner(false);
	picture_noise(self->picture, self->all, &self->rng);
	SHOW(NULL);
	EXPECT_LT(torn, model_pin("torn_frames"));
}

TEST_F(driver, counters_tell_a_fill_from_plain_pixels)
{
	struct op_counts fills = counts_of("fill"), uploads = counts_of("upload");
	struct rect box = { 32, 16, 96, 48 }, around = { 20, 10, 120, 60 };
	uint64_t bus_bytes;

	picture_fill(self->picture, box, 0x2080c0);
	SHOW(&around);
	EXPECT_EQ(1ull, since(fills, "fill").count);
	EXPECT_EQ(96ull * 48, since(fills, "fill").pixels);
	EXPECT_LE(since(fills, "fill").bytes, 120ull);
	EXPECT_EQ(0ull, since(uploads, "upload").count);

	set_planner(false);
	bus_bytes = model_stat("bus_bytes");
	picture_fill(self->picture, box, 0xc08020);
	SHOW(&around);
	bus_bytes = model_stat("bus_bytes") - bus_bytes;
	EXPECT_EQ(1ull, since(fills, "fill").count);
	EXPECT_EQ(120ull * 60, since(uploads, "upload").pixels);
	EXPECT_GT(since(uploads, "upload").bytes, 2ull * 120 * 60);
	EXPECT_LE(since(uploads, "upload").bytes, bus_bytes);
}

TEST_F(driver, whole_screen_scrolls_without_a_copy)
{
	struct rect kept = { 0, 8, self->all.width, self->all.height - 8 };
	struct rect rim = { 0, kept.height, kept.width, 8 };
	struct op_counts copies = counts_of("copy"), uploads = counts_of("upload");

	for (int i = 0; i < 8; i++) {
		struct picture *part = picture_crop(self->picture, kept);

		picture_paste(self->picture, 0, 0, part);
		free(part);
		picture_noise(self->picture, rim, &self->rng);
		SHOW(NULL);
	}
	EXPECT_EQ(8ull * rim.width * rim.height, since(uploads, "upload").pixels);
	/* RAM may run out once. */
	EXPECT_LE(since(copies, "copy").pixels, 1ull * kept.width * kept.height);
}

TEST_HARNESS_MAIN
