// SPDX-License-Identifier: GPL-2.0
/* The second layer, as an overlay plane and as memory for surfaces. */
#include "../lib/selftest.h"
#include "../planes/stage.h"

#define KEY	0xff00ff

FIXTURE(layers) {
	struct stage stage;
	uint32_t plane;
};

static int set_mix(struct stage *stage, uint32_t plane, const char *name)
{
	uint32_t id = kms_property(&stage->kms, plane, "mix mode", NULL);
	drmModePropertyRes *property = drmModeGetProperty(stage->kms.fd, id);

	for (int i = 0; property && i < property->count_enums; i++)
		if (!strcmp(property->enums[i].name, name))
			return kms_commit_property(&stage->kms, plane, "mix mode",
						   property->enums[i].value);
	return -ENOENT;
}

FIXTURE_SETUP(layers)
{
	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	stage_open(&self->stage);
	self->plane = kms_find_plane(&self->stage.kms, DRM_PLANE_TYPE_OVERLAY, 0);
	ASSERT_NE(0, self->plane);
}

/* Properties outlast their client. */
FIXTURE_TEARDOWN(layers)
{
	set_mix(&self->stage, self->plane, "over");
	kms_commit_property(&self->stage.kms, self->plane, "alpha", 0xffff);
	stage_close(&self->stage);
}

static int place(struct stage *stage, uint32_t plane, const struct sheet *sheet, int x, int y)
{
	return stage_place(stage, plane, sheet, x, y, DRM_MODE_ROTATE_0);
}

static struct sheet whole_sheet(struct stage *stage)
{
	return stage_sheet(stage, stage->kms.width, stage->kms.height, DRM_FORMAT_XRGB8888);
}

static void punch(struct sheet *sheet, struct rect hole)
{
	picture_fill(sheet->picture, hole, KEY);
	kms_buffer_draw(&sheet->buffer, sheet->picture);
}

/* The background, with @sheet at @left, @top combined into it by @rule. */
static struct picture *mix(struct stage *stage, const struct sheet *sheet, int left, int top,
			   uint32_t (*rule)(uint32_t below, uint32_t above, uint32_t key))
{
	struct picture *result = picture_turn(stage->background.picture, 0);

	for (unsigned int y = 0; y < sheet->picture->height; y++) {
		for (unsigned int x = 0; x < sheet->picture->width; x++) {
			uint32_t *below = picture_at(result, left + x, top + y);

			*below = rule(*below & stage->mask,
				      *picture_at(sheet->picture, x, y) & stage->mask,
				      KEY & stage->mask);
		}
	}
	return result;
}

static uint32_t source_key(uint32_t below, uint32_t above, uint32_t key)
{
	return above == key ? below : above;
}

static uint32_t destination_key(uint32_t below, uint32_t above, uint32_t key)
{
	return below == key ? above : below;
}

static uint32_t either(uint32_t below, uint32_t above, uint32_t key)
{
	return below | above;
}

static uint32_t both(uint32_t below, uint32_t above, uint32_t key)
{
	return below & above;
}

TEST_F(layers, an_overlay_goes_anywhere_and_changes_size)
{
	struct stage *stage = &self->stage;
	struct sheet small = stage_sheet(stage, 61, 107, DRM_FORMAT_XRGB8888);
	struct sheet whole = whole_sheet(stage);
	const struct {
		struct sheet *sheet;
		int x, y;
	} steps[] = {
		{ &small, 13, 7 }, { &small, -9, -30 }, { &whole, 0, 0 }, { &whole, 5, -3 },
		{ &small, stage->kms.width - 1, stage->kms.height - 11 }, { &small, 101, 33 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		ASSERT_EQ(0, place(stage, self->plane, steps[i].sheet, steps[i].x, steps[i].y));
		EXPECT_TRUE(stage_shows(stage, steps[i].sheet->picture, steps[i].x, steps[i].y));
	}
	ASSERT_EQ(0, drmModeRmFB(stage->kms.fd, small.buffer.fb));
	EXPECT_TRUE(stage_shows(stage, NULL, 0, 0));
}

TEST_F(layers, moving_an_overlay_sends_no_pixels)
{
	struct stage *stage = &self->stage;
	struct sheet sheet = stage_sheet(stage, 100, 100, DRM_FORMAT_XRGB8888);
	uint64_t before;

	ASSERT_EQ(0, place(stage, self->plane, &sheet, 0, 0));
	before = model_stat("bus_bytes");
	ASSERT_EQ(0, place(stage, self->plane, &sheet, 301, 57));
	EXPECT_LT(model_stat("bus_bytes") - before, 200);
	EXPECT_TRUE(stage_shows(stage, sheet.picture, 301, 57));
}

TEST_F(layers, an_overlay_stays_put_while_the_screen_scrolls)
{
	struct stage *stage = &self->stage;
	struct sheet sheet = stage_surface(stage, 75, 41), *screen = &stage->background;
	struct rect rest = { 0, 16, stage->kms.width, stage->kms.height - 16 };

	ASSERT_EQ(0, place(stage, self->plane, &sheet, 33, 50));
	for (int i = 0; i < 3; i++) {
		picture_paste(screen->picture, 0, 0, picture_crop(screen->picture, rest));
		kms_buffer_draw(&screen->buffer, screen->picture);
		ASSERT_EQ(0, kms_show(&stage->kms, screen->buffer.fb));
		EXPECT_TRUE(stage_shows(stage, sheet.picture, 33, 50));
	}
}

TEST_F(layers, the_slow_repaint_keeps_both_pages_of_an_overlay)
{
	struct stage *stage = &self->stage;
	unsigned int seconds = bte_parameter_swap("repaint_s", 1);

	for (int page = 0; page < 2; page++) {
		struct sheet sheet = stage_sheet(stage, 64, stage->kms.height * 2 / 5,
						 DRM_FORMAT_XRGB8888);
		struct picture *expected = picture_turn(stage->background.picture, 0);

		picture_cover(expected, 8, 8, sheet.picture);
		EXPECT_EQ(0, place(stage, self->plane, &sheet, 8, 8));
		sleep(12);
		EXPECT_TRUE(model_check(model_screen(), expected, stage->mask));
	}
	bte_parameter_swap("repaint_s", seconds);
}

TEST_F(layers, the_source_key_cuts_holes)
{
	struct stage *stage = &self->stage;
	struct sheet sheet = stage_sheet(stage, 90, 70, DRM_FORMAT_XRGB8888);

	punch(&sheet, (struct rect){ 11, 5, 40, 33 });
	ASSERT_EQ(0, place(stage, self->plane, &sheet, 21, 9));
	ASSERT_EQ(0, kms_commit_property(&stage->kms, self->plane, "colorkey", KEY));
	EXPECT_TRUE(stage_shows(stage, sheet.picture, 21, 9));
	ASSERT_EQ(0, set_mix(stage, self->plane, "source key"));
	EXPECT_TRUE(model_shows(mix(stage, &sheet, 21, 9, source_key), stage->mask));
}

TEST_F(layers, whole_screens_mix)
{
	struct stage *stage = &self->stage;
	struct sheet sheet = whole_sheet(stage);

	punch(&stage->background, (struct rect){ 101, 51, 99, 77 });
	ASSERT_EQ(0, kms_show(&stage->kms, stage->background.buffer.fb));
	ASSERT_EQ(0, place(stage, self->plane, &sheet, 0, 0));
	ASSERT_EQ(0, kms_commit_property(&stage->kms, self->plane, "colorkey", KEY));

	ASSERT_EQ(0, set_mix(stage, self->plane, "destination key"));
	EXPECT_TRUE(model_shows(mix(stage, &sheet, 0, 0, destination_key), stage->mask));
	ASSERT_EQ(0, set_mix(stage, self->plane, "or"));
	EXPECT_TRUE(model_shows(mix(stage, &sheet, 0, 0, either), stage->mask));
	ASSERT_EQ(0, set_mix(stage, self->plane, "and"));
	EXPECT_TRUE(model_shows(mix(stage, &sheet, 0, 0, both), stage->mask));
}

TEST_F(layers, alpha_blends_in_eighths)
{
	struct stage *stage = &self->stage;
	struct sheet sheet = whole_sheet(stage);

	picture_fill(sheet.picture, picture_rect(sheet.picture), 0xff0000);
	kms_buffer_draw(&sheet.buffer, sheet.picture);
	picture_fill(stage->background.picture, picture_rect(sheet.picture), 0x00ff00);
	kms_buffer_draw(&stage->background.buffer, stage->background.picture);
	ASSERT_EQ(0, kms_show(&stage->kms, stage->background.buffer.fb));
	ASSERT_EQ(0, place(stage, self->plane, &sheet, 0, 0));

	for (int eighths = 0; eighths <= 8; eighths++) {
		struct picture *screen;
		int pixel;

		ASSERT_EQ(0, kms_commit_property(&stage->kms, self->plane, "alpha",
						 0xffff * eighths / 8));
		usleep(50000);
		screen = model_screen();
		ASSERT_NE(NULL, screen);
		/* The rounding is the chip's own, within a step of RGB565. */
		pixel = *picture_at(screen, 9, 9);
		EXPECT_LE(abs((pixel >> 16) - 255 * eighths / 8), 9);
		EXPECT_LE(abs((pixel >> 8 & 0xff) - 255 * (8 - eighths) / 8), 9);
		free(screen);
	}
}

TEST_F(layers, refuses_what_it_cannot_mix)
{
	struct stage *stage = &self->stage;
	struct sheet small = stage_sheet(stage, 40, 40, DRM_FORMAT_XRGB8888);
	struct sheet whole = whole_sheet(stage);

	ASSERT_EQ(0, place(stage, self->plane, &small, 0, 0));
	EXPECT_EQ(-EINVAL, kms_commit_property(&stage->kms, self->plane, "alpha", 0x8000));
	EXPECT_EQ(-EINVAL, kms_commit_property(&stage->kms, self->plane, "colorkey", 0x1000000));
	EXPECT_EQ(-EINVAL, set_mix(stage, self->plane, "destination key"));
	EXPECT_EQ(-EINVAL, set_mix(stage, self->plane, "or"));
	EXPECT_TRUE(stage_shows(stage, small.picture, 0, 0));

	ASSERT_EQ(0, place(stage, self->plane, &whole, 0, 0));
	ASSERT_EQ(0, set_mix(stage, self->plane, "and"));
	EXPECT_EQ(-EINVAL, kms_commit_property(&stage->kms, self->plane, "alpha", 0x8000));
	EXPECT_EQ(-EINVAL, place(stage, self->plane, &whole, 1, 0));
}

TEST_F(layers, a_layer_has_one_use_at_a_time)
{
	struct stage *stage = &self->stage;
	struct sheet surface = stage_surface(stage, stage->kms.width, stage->kms.height);
	struct sheet small = stage_sheet(stage, 40, 40, DRM_FORMAT_XRGB8888);

	EXPECT_EQ(-ENOSPC, place(stage, self->plane, &small, 0, 0));
	ASSERT_EQ(0, kms_show(&stage->kms, surface.buffer.fb));
	EXPECT_EQ(-EINVAL, place(stage, self->plane, &surface, 10, 10));
	EXPECT_TRUE(model_shows(surface.picture, stage->mask));

	ASSERT_EQ(0, kms_show(&stage->kms, stage->background.buffer.fb));
	ASSERT_EQ(0, place(stage, self->plane, &surface, 10, 10));
	EXPECT_EQ(-EINVAL, kms_show(&stage->kms, surface.buffer.fb));
	EXPECT_TRUE(stage_shows(stage, surface.picture, 10, 10));
}

TEST_F(layers, an_overlay_shares_the_layer_with_surfaces)
{
	struct stage *stage = &self->stage;
	struct sheet surface = stage_surface(stage, 50, 60);
	struct sheet sheet = stage_sheet(stage, 70, 30, DRM_FORMAT_XRGB8888);

	ASSERT_EQ(0, place(stage, self->plane, &sheet, 3, 4));
	EXPECT_TRUE(stage_shows(stage, sheet.picture, 3, 4));
	ASSERT_EQ(0, place(stage, self->plane, &surface, 5, 6));
	EXPECT_TRUE(stage_shows(stage, surface.picture, 5, 6));
}

TEST_HARNESS_MAIN
