// SPDX-License-Identifier: GPL-2.0
/* Random sequences of updates on random chips: the panel equals the frame after each. */
#include <kselftest_harness.h>

#include "../lib/pixel.h"
#include "chip.h"
#include "painter.h"

#define UPDATES 24

struct run {
	struct chip chip;
	struct painter painter;
	/* All that has been reported, and what of that the last update took. */
	u8 *reported;
	u8 *taken;
	size_t bytes;
};

static unsigned int pick(struct run *run, unsigned int low, unsigned int high)
{
	return rng_range(&run->painter.rng, low, high);
}

static bool one_in(struct run *run, unsigned int n)
{
	return pick(run, 1, n) == 1;
}

static u32 frame_bytes(const struct chip *chip)
{
	u32 pitch = chip->config.width + -chip->config.width % chip->caps.pitch_align;

	return pitch * chip->config.height * chip->config.cpp;
}

static void choose_chip(struct run *run, bool layered)
{
	const struct picture *picture = run->painter.picture;
	struct chip *chip = &run->chip;

	*chip = (layered ? chip_layered : chip_linear)(picture->width, picture->height,
						       pick(run, 1, 3));
	if (layered) {
		chip->caps.ram_size /= one_in(run, 4) ? 2 : 1;
		chip->caps.scanout_wraps = !one_in(run, 6);
		chip->caps.ops |= one_in(run, 4) << BTE_OP_EXPAND;
	} else {
		chip->caps.ram_size = pick(run, frame_bytes(chip), 9 * frame_bytes(chip));
	}
	for (int type = 0; type < BTE_OP_COUNT; type++)
		if (type != BTE_OP_UPLOAD && one_in(run, 16))
			chip->caps.ops &= ~(1u << type);

	/* On so small a screen, ops have to be cheap and the refresh quick for all to be tried. */
	chip->costs.round_trip_ns = pick(run, 0, 20000);
	chip->costs.register_ns = pick(run, 0, 2000);
	chip->config.refresh_ns = pick(run, 0, 1) ? pick(run, 0, 2000000) : 16000000;
	chip->config.cache_bytes = pick(run, 0, (one_in(run, 2) ? 8 : 1) * frame_bytes(chip));
}

/* As the driver does, converts only what is said to be damaged. */
static void report(struct run *run, struct rect rect)
{
	static const uint32_t formats[] = { DRM_FORMAT_RGB332, DRM_FORMAT_RGB565,
					    DRM_FORMAT_RGB888 };
	const struct picture *picture = run->painter.picture;
	struct picture *part = picture_crop(picture, rect);
	int cpp = run->chip.config.cpp, pitch = picture->width * cpp;
	size_t start = rect.y * pitch + rect.x * cpp;
	int beyond = one_in(run, 8) ? pick(run, 0, 100000) : 0;

	picture_store(part, formats[cpp - 1], run->reported + start, pitch);
	free(part);
	for (size_t y = 0; y < rect.height; y++)
		memcpy(bte_plan_frame(run->chip.plan) + start + y * pitch,
		       run->reported + start + y * pitch, rect.width * cpp);
	bte_plan_damage(run->chip.plan, rect.x - beyond, rect.y - beyond,
			rect.x + rect.width + beyond, rect.y + rect.height + beyond);
}

/* The damage is right, absent (which means all), or for somewhere else. */
static void draw(struct run *run)
{
	struct rect changed = painter_draw(&run->painter);

	if (one_in(run, 6))
		report(run, picture_rect(run->painter.picture));
	else
		report(run, one_in(run, 12) ? painter_rect(&run->painter) : changed);
}

static void draw_meanwhile(struct chip *chip)
{
	chip->on_call = NULL;
	draw((struct run *)chip);
}

static int update(struct run *run)
{
	struct chip *chip = &run->chip;

	bte_plan_prepare(chip->plan, one_in(run, 30));
	memcpy(run->taken, run->reported, run->bytes);
	chip->on_call = one_in(run, 8) ? draw_meanwhile : NULL;
	return bte_plan_send(chip->plan);
}

static int change_limit(struct run *run)
{
	u32 least = frame_bytes(&run->chip), most = run->chip.caps.ram_size;

	if (one_in(run, 2))
		return chip_set_limit(&run->chip, pick(run, least, most));
	return chip_set_limit(&run->chip, one_in(run, 3) ? least : most);
}

static int repaint(struct run *run)
{
	return bte_plan_repaint(run->chip.plan,
				pick(run, 0, 1) * pick(run, 0, run->chip.config.height - 1));
}

/* Returns what went wrong, or NULL. */
static const char *play(struct run *run)
{
	struct chip *chip = &run->chip;
	int err = -EIO;

	for (int i = 0; i < UPDATES; i++) {
		chip->calls_until_failure = one_in(run, 30) ? pick(run, 1, 3) : 0;
		if (one_in(run, 12)) {
			/* After an error there is no picture until the next update. */
			err = change_limit(run) ?: err;
		} else if (one_in(run, 12)) {
			err = repaint(run) ?: err;
		} else {
			for (int n = one_in(run, 4) ? pick(run, 0, 3) : 1; n; n--)
				draw(run);
			err = update(run);
		}
		if (chip->fault)
			return chip->fault;
		if (!err && !chip_shows(chip, run->taken))
			return "the panel differs from the frame";
	}
	return NULL;
}

FIXTURE(random_updates) {
};

FIXTURE_VARIANT(random_updates) {
	bool layered;
};

FIXTURE_VARIANT_ADD(random_updates, linear) { false };
FIXTURE_VARIANT_ADD(random_updates, layered) { true };

FIXTURE_SETUP(random_updates)
{
}

FIXTURE_TEARDOWN(random_updates)
{
}

TEST_F_TIMEOUT(random_updates, panel_equals_frame, 600)
{
	unsigned int sequences = setting("TFT_SEQUENCES", 1000);
	struct rng sizes = rng_seed(0);

	for (unsigned int sequence = 1; sequence <= sequences; sequence++) {
		int width = rng_range(&sizes, 16, 176), height = rng_range(&sizes, 16, 128);
		struct run run = {};
		const char *fault;

		painter_start(&run.painter, width, height, sequence);
		choose_chip(&run, variant->layered);
		chip_start(&run.chip);
		run.bytes = width * height * run.chip.config.cpp;
		run.reported = calloc(1, run.bytes);
		run.taken = calloc(1, run.bytes);

		fault = play(&run);
		ASSERT_EQ(NULL, fault)
			TH_LOG("sequence %u, %dx%dx%d: %s", sequence, width, height,
			       run.chip.config.cpp, fault);
		free(run.reported);
		free(run.taken);
		chip_stop(&run.chip);
		painter_stop(&run.painter);
	}
}

TEST_HARNESS_MAIN
