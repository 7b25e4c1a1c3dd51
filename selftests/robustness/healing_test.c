// SPDX-License-Identifier: GPL-2.0
/* The chip changes behind the driver's back, and no program helps. */
#include <time.h>

#include "../bte/client.h"
#include "../lib/selftest.h"
#include "../planes/stage.h"

#define NOTICE_S	2
/* Longer than the checks take to go round all registers. */
#define ROTATION_S	30
#define REPAINT_S	5
/* As many as are sure to fit in the time that one test has. */
#define MAX_BROWNOUTS	(TEST_TIMEOUT_DEFAULT / (2 * (1 + NOTICE_S)))

FIXTURE(healing) {
	struct stage stage;
};

FIXTURE_SETUP(healing)
{
	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	stage_open(&self->stage);
	ASSERT_TRUE(stage_shows(&self->stage, NULL, 0, 0));
}

FIXTURE_TEARDOWN(healing)
{
	bte_parameter_swap("check_ms", 1000);
	bte_parameter_swap("repaint_s", 0);
	stage_close(&self->stage);
}

/* Puts something on the cursor plane, and on an overlay if there are two. Returns the picture. */
static struct picture *use_all_planes(struct stage *stage)
{
	uint32_t overlay = kms_find_plane(&stage->kms, DRM_PLANE_TYPE_OVERLAY, 1);
	uint32_t cursor = kms_find_plane(&stage->kms, DRM_PLANE_TYPE_CURSOR, 0);
	struct sheet arrow = stage_sheet(stage, 32, 32, DRM_FORMAT_ARGB8888);
	struct picture *expected = picture_turn(stage->background.picture, 0);

	if (overlay) {
		struct sheet window = stage_sheet(stage, 64, 40, stage->format);

		stage_place(stage, overlay, &window, 100, 20, DRM_MODE_ROTATE_0);
		picture_cover(expected, 100, 20, window.picture);
	}
	memset(arrow.buffer.map, 0xff, arrow.buffer.size);
	stage_place(stage, cursor, &arrow, 40, 90, DRM_MODE_ROTATE_0);
	picture_fill(expected, (struct rect){ 40, 90, 32, 32 }, 0xffffff);
	return expected;
}

static bool shows_now(const struct stage *stage, const struct picture *expected)
{
	struct picture *screen = model_screen();
	bool equal = picture_equal(screen, expected, stage->mask);

	free(screen);
	return equal;
}

TEST_F(healing, brownout)
{
	struct picture *expected = use_all_planes(&self->stage);

	for (unsigned int i = 0; i < rounds(3) && i < MAX_BROWNOUTS; i++) {
		usleep(rng_range(&self->stage.rng, 0, 1000000));
		ASSERT_TRUE(model_stimulate("brownout", "1"));
		ASSERT_FALSE(model_lit());
		sleep(NOTICE_S);
		EXPECT_TRUE(shows_now(&self->stage, expected));
	}
}

TEST_F(healing, brownout_while_frames_stream)
{
	struct stage *stage = &self->stage;
	struct sheet *sheet = &stage->background;
	time_t start = 0;
	uint64_t resets;

	for (unsigned int frame = 0; !start || model_pin("resets") == resets; frame++) {
		picture_noise(sheet->picture, picture_rect(sheet->picture), &stage->rng);
		kms_buffer_draw(&sheet->buffer, sheet->picture);
		ASSERT_EQ(0, drmModeDirtyFB(stage->kms.fd, sheet->buffer.fb, NULL, 0));
		usleep(50000);
		if (frame == 1) {
			ASSERT_TRUE(model_stimulate("brownout", "1"));
			resets = model_pin("resets");
			start = time(NULL);
		}
		ASSERT_TRUE(!start || time(NULL) - start <= NOTICE_S);
	}
	EXPECT_TRUE(stage_shows(stage, NULL, 0, 0));
}

TEST_F(healing, a_client_hears_of_lost_surfaces)
{
	struct client client = { self->stage.kms, self->stage.info, self->stage.format,
				 self->stage.mask };
	struct rect patch = { 9, 9, 50, 30 };
	struct surface surface;

	ASSERT_EQ(0, surface_create_screen(&client, &surface));
	ASSERT_EQ(0, surface_show(&client, &surface));
	ASSERT_TRUE(model_stimulate("brownout", "1"));

	/* Before the next check, and after it. */
	EXPECT_EQ(-EIO, client_draw_one(&client, op_fill(&surface, patch, 0xff0000)));
	sleep(NOTICE_S);
	EXPECT_EQ(-ESTALE, client_draw_one(&client, op_fill(&surface, patch, 0xff0000)));

	surface_destroy(&client, &surface);
	ASSERT_EQ(0, surface_create_screen(&client, &surface));
	EXPECT_EQ(0, client_draw_one(&client, op_fill(&surface, patch, 0x00ff00)));
	EXPECT_TRUE(surface_is_right(&client, &surface, patch));
}

TEST_F(healing, flipped_ram_bits)
{
	struct stage *stage = &self->stage;
	struct picture *expected = use_all_planes(stage);

	ASSERT_TRUE(model_settle());
	for (unsigned int i = 0; i < 20; i++)
		ASSERT_TRUE(model_stimulate("flip-ram", "%ju 4", model_pin("scanout_address") +
					    rng_range(&stage->rng, 0, 100000)));
	sleep(ROTATION_S);
	ASSERT_FALSE(shows_now(stage, expected));

	bte_parameter_swap("repaint_s", REPAINT_S);
	sleep(2 * REPAINT_S);
	EXPECT_TRUE(shows_now(stage, expected));
}

TEST_F(healing, flipped_ram_bits_in_a_page_kept_for_later)
{
	struct stage *stage = &self->stage;
	struct sheet other = stage_sheet(stage, stage->kms.width, stage->kms.height, stage->format);

	ASSERT_TRUE(model_stimulate("flip-ram", "%ju 4", model_pin("scanout_address") + 5000));
	ASSERT_EQ(0, kms_show(&stage->kms, other.buffer.fb));
	bte_parameter_swap("repaint_s", REPAINT_S);
	sleep(2 * REPAINT_S);
	bte_parameter_swap("repaint_s", 0);

	ASSERT_EQ(0, kms_show(&stage->kms, stage->background.buffer.fb));
	EXPECT_TRUE(stage_shows(stage, NULL, 0, 0));
}

TEST_F(healing, costs_little_and_can_be_turned_off)
{
	uint64_t resets = model_pin("resets"), link_ns;

	use_all_planes(&self->stage);
	ASSERT_TRUE(model_settle());
	/* Idle, with vblanks off. */
	sleep(10);
	link_ns = model_stat("link_ns");
	sleep(100);
	link_ns = model_stat("link_ns") - link_ns;
	printf("# the checks take %.3f%% of the link\n", link_ns / 1e9);
	EXPECT_LT(0, link_ns);
	EXPECT_GT(100 * 1000000000ULL / 1000, link_ns);
	EXPECT_EQ(resets, model_pin("resets"));

	bte_parameter_swap("check_ms", 0);
	link_ns = model_stat("link_ns");
	sleep(100);
	EXPECT_EQ(link_ns, model_stat("link_ns"));
}

/* The second time, it must not pass for a register that does not read back. */
TEST_F(healing, a_register_that_flips_twice)
{
	int log = log_open();

	for (int flip = 0; flip < 2; flip++) {
		unsigned int seconds = 0;

		/* The length of VSYNC, on both families. */
		ASSERT_TRUE(model_stimulate("flip-register", "%u 0", 0x1f));
		for (; !log_count(log, "register 1f holds"); seconds++) {
			ASSERT_LT(seconds, ROTATION_S);
			sleep(1);
		}
		sleep(NOTICE_S);
	}
}

/* Last, as the model excuses violations until a flipped register is written again. */
TEST_F(healing, flipped_register_bits)
{
	struct stage *stage = &self->stage;
	struct picture *expected = use_all_planes(stage);
	struct sheet *sheet = &stage->background;
	unsigned int stride = stride_for(256 / 4), spoilt = 0;

	for (unsigned int reg = 1; reg < 256; reg += stride) {
		unsigned int bit = rng_range(&stage->rng, 0, 7);
		struct rect patch = { reg, 160, 9, 9 };
		uint32_t color = rng_color(&stage->rng);

		/* Some addresses store nothing. */
		if (!model_stimulate("flip-register", "%u %u", reg, bit))
			continue;
		spoilt += !shows_now(stage, expected);

		picture_fill(sheet->picture, patch, color);
		picture_fill(expected, patch, color);
		kms_buffer_draw(&sheet->buffer, sheet->picture);
		ASSERT_EQ(0, kms_show_damage(&stage->kms, sheet->buffer.fb, &patch, 1));
		sleep(ROTATION_S);
		ASSERT_TRUE(shows_now(stage, expected))
			TH_LOG("bit %u of register %02x", bit, reg);
	}
	printf("# %u flips were visible\n", spoilt);
	EXPECT_LT(0, spoilt);
}

TEST_HARNESS_MAIN
