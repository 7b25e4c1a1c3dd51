// SPDX-License-Identifier: GPL-2.0
/* What the planner sends for each kind of change, and the memory that it takes. */
#include <kselftest_harness.h>

#include "../lib/picture.h"
#include "../lib/pixel.h"
#include "chip.h"

#define WIDTH	480
#define HEIGHT	272
#define PIXELS	(WIDTH * HEIGHT)
#define ALL	((struct rect){ 0, 0, WIDTH, HEIGHT })

FIXTURE(planner) {
	struct chip chip;
	struct chip_counts sent;
	struct picture *picture;
	struct rng rng;
};

FIXTURE_VARIANT(planner) {
	struct chip (*chip)(int width, int height, int cpp);
	uint32_t format;
};

FIXTURE_VARIANT_ADD(planner, linear_8) { chip_linear, DRM_FORMAT_RGB332 };
FIXTURE_VARIANT_ADD(planner, linear_16) { chip_linear, DRM_FORMAT_RGB565 };
FIXTURE_VARIANT_ADD(planner, linear_24) { chip_linear, DRM_FORMAT_RGB888 };
FIXTURE_VARIANT_ADD(planner, layered_8) { chip_layered, DRM_FORMAT_RGB332 };
FIXTURE_VARIANT_ADD(planner, layered_16) { chip_layered, DRM_FORMAT_RGB565 };

/* Shows the picture, with no hint of what changed, and leaves the counts in self->sent. */
static bool update(FIXTURE_DATA(planner) * self, uint32_t format)
{
	struct chip *chip = &self->chip;
	u8 *frame = bte_plan_frame(chip->plan);
	int err;

	picture_store(self->picture, format, frame, WIDTH * chip->config.cpp);
	bte_plan_damage(chip->plan, 0, 0, WIDTH, HEIGHT);
	bte_plan_prepare(chip->plan, false);
	chip->counts = (struct chip_counts){};
	err = bte_plan_send(chip->plan);
	self->sent = chip->counts;
	return !err && chip_shows(chip, frame);
}

#define UPDATE() ASSERT_TRUE(update(self, variant->format))

static unsigned long ops(const struct chip_counts *counts)
{
	unsigned long sum = 0;

	for (int type = 0; type < BTE_OP_COUNT; type++)
		sum += counts->ops[type];
	return sum;
}

static void move(struct picture *picture, struct rect from, int dx, int dy)
{
	struct picture *part = picture_crop(picture, from);

	picture_paste(picture, from.x + dx, from.y + dy, part);
	free(part);
}

FIXTURE_SETUP(planner)
{
	self->chip = variant->chip(WIDTH, HEIGHT, pixel_bytes(variant->format));
	chip_start(&self->chip);
	self->rng = rng_seed(1);
	self->picture = picture_new(WIDTH, HEIGHT);
	picture_noise(self->picture, ALL, &self->rng);
	UPDATE();
}

FIXTURE_TEARDOWN(planner)
{
	chip_stop(&self->chip);
	free(self->picture);
}

TEST_F(planner, nothing_changed_sends_nothing)
{
	UPDATE();
	EXPECT_EQ(0ul, ops(&self->sent) + self->sent.shows);
}

TEST_F(planner, one_colour_is_a_fill)
{
	picture_fill(self->picture, (struct rect){ 32, 48, 160, 64 }, 0x2080c0);
	UPDATE();
	EXPECT_EQ(1ul, ops(&self->sent));
	EXPECT_EQ(160ul * 64, self->sent.pixels[BTE_OP_FILL]);
}

TEST_F(planner, few_colours_are_an_expansion_each)
{
	static const uint32_t colors[] = { 0xffffff, 0x000000, 0xff0000 };

	if (!(self->chip.caps.ops & 1 << BTE_OP_EXPAND))
		SKIP(return, "no expansion");
	for (int count = 2; count <= 3; count++) {
		for (int i = 0; i < 320 * 32; i++)
			*picture_at(self->picture, i % 320, i / 320) =
				colors[rng_range(&self->rng, 1, count) - 1];
		UPDATE();
		EXPECT_EQ(count - 1ul, ops(&self->sent));
		EXPECT_EQ((count - 1ul) * 320 * 32 / 8, self->sent.payload);
	}
}

TEST_F(planner, distant_changes_go_apart_and_near_ones_together)
{
	picture_noise(self->picture, (struct rect){ 3, 5, 40, 40 }, &self->rng);
	picture_noise(self->picture, (struct rect){ 44, 5, 40, 40 }, &self->rng);
	picture_noise(self->picture, (struct rect){ 400, 200, 30, 30 }, &self->rng);
	UPDATE();
	EXPECT_EQ(2ul, ops(&self->sent));
	EXPECT_EQ(81ul * 40 + 30 * 30, self->sent.pixels[BTE_OP_UPLOAD]);
}

TEST_F(planner, moved_content_is_a_copy)
{
	static const int steps[][2] = { { 5, 7 }, { -3, -9 }, { 13, 0 }, { 0, 1 }, { -70, 30 } };

	for (unsigned int i = 0; i < ARRAY_SIZE(steps); i++) {
		picture_noise(self->picture, ALL, &self->rng);
		UPDATE();
		move(self->picture, (struct rect){ 101, 53, 201, 150 }, steps[i][0], steps[i][1]);
		UPDATE();
		EXPECT_LE(self->sent.pixels[BTE_OP_UPLOAD], 600ul);
	}
}

TEST_F(planner, whole_screen_scrolls_by_address)
{
	static const struct {
		struct rect kept, rim;
		int dx, dy;
	} ways[] = {
		{ { 0, 16, WIDTH, HEIGHT - 16 }, { 0, HEIGHT - 16, WIDTH, 16 }, 0, -16 },
		{ { 0, 0, WIDTH, HEIGHT - 16 }, { 0, 0, WIDTH, 16 }, 0, 16 },
		{ { 16, 0, WIDTH - 16, HEIGHT }, { WIDTH - 16, 0, 16, HEIGHT }, -16, 0 },
		{ { 0, 0, WIDTH - 16, HEIGHT }, { 0, 0, 16, HEIGHT }, 16, 0 },
	};

	for (unsigned int way = 0; way < ARRAY_SIZE(ways); way++) {
		unsigned long copied = 0;

		for (int i = 0; i < 40; i++) {
			move(self->picture, ways[way].kept, ways[way].dx, ways[way].dy);
			picture_noise(self->picture, ways[way].rim, &self->rng);
			UPDATE();
			ASSERT_EQ(ways[way].rim.width * ways[way].rim.height,
				  self->sent.pixels[BTE_OP_UPLOAD]);
			copied += self->sent.pixels[BTE_OP_COPY];
		}
		/* Linear RAM may run out once. */
		EXPECT_LE(copied, self->chip.caps.layer_size ? 0ul : PIXELS);
	}
}

TEST_F(planner, page_seen_before_is_a_flip)
{
	int count = self->chip.caps.layer_size ? 2 : 3;

	for (int i = 0; i < 3 * count; i++) {
		struct rng page = rng_seed(100 + i % count);

		picture_noise(self->picture, ALL, &page);
		UPDATE();
		EXPECT_EQ(i < count ? 1ul : 0ul, ops(&self->sent));
	}
}

TEST_F(planner, what_blinks_comes_from_the_cache)
{
	for (int i = 0; i < 8; i++) {
		struct rng icon = rng_seed(100 + i % 2);

		picture_noise(self->picture, (struct rect){ 64, 64, 48, 32 }, &icon);
		UPDATE();
		EXPECT_EQ(i < 4 ? 48ul * 32 : 0ul, self->sent.pixels[BTE_OP_UPLOAD]);
	}
}

TEST_F(planner, long_update_is_drawn_off_screen_and_catches_up_only_where_stale)
{
	for (int i = 0; i < 10; i++) {
		picture_noise(self->picture, (struct rect){ 0, 0, WIDTH, 208 }, &self->rng);
		UPDATE();
		EXPECT_EQ(0ul, self->sent.pixels_in_view);
		EXPECT_EQ(1ul, self->sent.shows);
		EXPECT_LE(self->sent.pixels[BTE_OP_COPY], i < 6 ? WIDTH * (HEIGHT - 208ul) : 0);
	}
}

TEST_F(planner, giving_way_sends_no_pixels)
{
	u32 frame_bytes = PIXELS * self->chip.config.cpp;

	for (int i = 0; i < 2; i++) {
		picture_noise(self->picture, ALL, &self->rng);
		UPDATE();
		self->chip.counts.payload = 0;
		ASSERT_EQ(0, chip_set_limit(&self->chip, frame_bytes));
		EXPECT_TRUE(chip_shows(&self->chip, bte_plan_frame(self->chip.plan)));
		EXPECT_EQ(0ul, self->chip.counts.payload);
		ASSERT_EQ(0, chip_set_limit(&self->chip, self->chip.caps.ram_size));
	}
}

TEST_F(planner, repaint_mends_ram_and_the_back_buffer_follows)
{
	struct chip *chip = &self->chip;

	for (int i = 0; i < 3; i++) {
		picture_noise(self->picture, (struct rect){ 0, 0, WIDTH, 208 }, &self->rng);
		UPDATE();
	}
	for (u32 i = 0; i < chip->caps.ram_size; i += 1000)
		chip->ram[i] ^= 1;
	ASSERT_FALSE(chip_shows(chip, bte_plan_frame(chip->plan)));
	for (int y = 0; y < HEIGHT; y++)
		ASSERT_EQ(0, bte_plan_repaint(chip->plan, y));
	EXPECT_TRUE(chip_shows(chip, bte_plan_frame(chip->plan)));

	picture_noise(self->picture, (struct rect){ 0, 0, WIDTH, 208 }, &self->rng);
	UPDATE();
}

TEST_F(planner, plain_sends_the_damage_as_it_is)
{
	self->chip.counts = (struct chip_counts){};
	bte_plan_damage(self->chip.plan, 7, 9, 207, 109);
	bte_plan_prepare(self->chip.plan, true);
	ASSERT_EQ(0, bte_plan_send(self->chip.plan));
	EXPECT_EQ(1ul, ops(&self->chip.counts));
	EXPECT_EQ(200ul * 100, self->chip.counts.pixels[BTE_OP_UPLOAD]);
}

/* With 64 rows of cells, evenly spaced samples would all be in the last column. */
TEST(tall_screen_scrolls_sideways)
{
	struct chip chip = chip_linear(320, 1024, 2);
	struct picture *picture = picture_new(320, 1024);
	struct rng rng = rng_seed(1);

	chip_start(&chip);
	picture_noise(picture, picture_rect(picture), &rng);
	for (int i = 0; i < 2; i++) {
		move(picture, (struct rect){ 8, 0, 312, 1024 }, -8, 0);
		picture_noise(picture, (struct rect){ 312, 0, 8, 1024 }, &rng);
		picture_store(picture, DRM_FORMAT_RGB565, bte_plan_frame(chip.plan), 320 * 2);
		bte_plan_damage(chip.plan, 0, 0, 320, 1024);
		bte_plan_prepare(chip.plan, false);
		chip.counts = (struct chip_counts){};
		ASSERT_EQ(0, bte_plan_send(chip.plan));
	}
	EXPECT_EQ(8ul * 1024, chip.counts.pixels[BTE_OP_UPLOAD]);
	chip_stop(&chip);
	free(picture);
}

TEST(memory_is_three_frames_and_the_cache)
{
	static const int sizes[][2] = { { 320, 240 }, { 480, 272 }, { 400, 960 }, { 1280, 1024 } };

	for (unsigned int i = 0; i < ARRAY_SIZE(sizes) * 3; i++) {
		struct chip chip = chip_linear(sizes[i / 3][0], sizes[i / 3][1], 1 + i % 3);
		struct bte_plan_config *config = &chip.config;
		size_t frame = config->width * config->height * config->cpp;

		config->caps = &chip.caps;
		for (config->cache_bytes = 0; config->cache_bytes < 8 << 20;
		     config->cache_bytes += 300000)
			EXPECT_LE(bte_plan_size(config), 3 * frame + config->cache_bytes);
	}
}

TEST_HARNESS_MAIN
