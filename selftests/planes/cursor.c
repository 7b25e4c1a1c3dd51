// SPDX-License-Identifier: GPL-2.0
/* The cursor plane shows two colours exactly, or refuses. */
#include "../lib/selftest.h"
#include "stage.h"

#define SIZE	32
#define CLEAR	0x00000000
#define BLACK	0xff000000
#define YELLOW	0xffffff00

FIXTURE(cursor) {
	struct stage stage;
	uint32_t plane;
	struct sheet sheet;
};

static uint32_t *argb_at(const struct sheet *sheet, unsigned int x, unsigned int y)
{
	return (uint32_t *)(sheet->buffer.map + y * sheet->buffer.pitch) + x;
}

static void scribble(struct stage *stage, const struct sheet *sheet)
{
	static const uint32_t values[] = { CLEAR, BLACK, YELLOW };

	for (unsigned int y = 0; y < sheet->buffer.height; y++)
		for (unsigned int x = 0; x < sheet->buffer.width; x++)
			*argb_at(sheet, x, y) = values[rng_range(&stage->rng, 0, 2)];
}

static bool shows_cursor(struct stage *stage, const struct sheet *sheet, int left, int top)
{
	struct picture *expected = picture_turn(stage->background.picture, 0);
	bool shown;

	for (unsigned int y = 0; y < SIZE; y++)
		for (unsigned int x = 0; x < SIZE; x++)
			if (*argb_at(sheet, x, y) && left + x < expected->width &&
			    top + y < expected->height)
				*picture_at(expected, left + x, top + y) =
					*argb_at(sheet, x, y) & 0xffffff;
	shown = model_shows(expected, stage->mask);
	free(expected);
	return shown;
}

FIXTURE_SETUP(cursor)
{
	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	stage_open(&self->stage);
	self->plane = kms_find_plane(&self->stage.kms, DRM_PLANE_TYPE_CURSOR, 0);
	ASSERT_NE(0, self->plane);
	self->sheet = stage_sheet(&self->stage, SIZE, SIZE, DRM_FORMAT_ARGB8888);
	scribble(&self->stage, &self->sheet);
}

FIXTURE_TEARDOWN(cursor)
{
	stage_close(&self->stage);
}

TEST_F(cursor, goes_anywhere)
{
	struct stage *stage = &self->stage;
	const int places[][2] = {
		{ 101, 57 }, { -5, -19 }, { stage->kms.width - 7, stage->kms.height - 3 },
		{ -SIZE, 0 }, { 0, 0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(places); i++) {
		ASSERT_EQ(0, stage_place(stage, self->plane, &self->sheet, places[i][0],
					 places[i][1], DRM_MODE_ROTATE_0));
		EXPECT_TRUE(shows_cursor(stage, &self->sheet, places[i][0], places[i][1]));
	}
}

TEST_F(cursor, follows_the_legacy_calls)
{
	struct stage *stage = &self->stage;
	uint32_t handle = self->sheet.buffer.handle;
	struct kms *kms = &stage->kms;

	ASSERT_EQ(0, drmModeSetCursor(kms->fd, kms->crtc, handle, SIZE, SIZE));
	for (int x = 0; x <= 50; x++)
		ASSERT_EQ(0, drmModeMoveCursor(kms->fd, kms->crtc, x, 2 * x));
	EXPECT_TRUE(shows_cursor(stage, &self->sheet, 50, 100));

	scribble(stage, &self->sheet);
	ASSERT_EQ(0, drmModeSetCursor(kms->fd, kms->crtc, handle, SIZE, SIZE));
	EXPECT_TRUE(shows_cursor(stage, &self->sheet, 50, 100));

	ASSERT_EQ(0, drmModeSetCursor(kms->fd, kms->crtc, 0, 0, 0));
	EXPECT_TRUE(stage_shows(stage, NULL, 0, 0));
}

TEST_F(cursor, refuses_what_it_cannot_show)
{
	/* A third colour, and one that is half transparent. */
	static const uint32_t spoilers[] = { 0xff0000ff, 0x80000000 };
	struct stage *stage = &self->stage;
	struct sheet other = stage_sheet(stage, SIZE, SIZE, DRM_FORMAT_ARGB8888);
	struct sheet large = stage_sheet(stage, SIZE + 1, SIZE, DRM_FORMAT_ARGB8888);

	ASSERT_EQ(0, stage_place(stage, self->plane, &self->sheet, 9, 9, DRM_MODE_ROTATE_0));

	scribble(stage, &other);
	for (size_t i = 0; i < ARRAY_SIZE(spoilers); i++) {
		*argb_at(&other, SIZE - 1, SIZE - 1) = spoilers[i];
		EXPECT_EQ(-EINVAL,
			  stage_place(stage, self->plane, &other, 0, 0, DRM_MODE_ROTATE_0));
	}

	/* One colour, but not one of RGB332's. */
	memset(other.buffer.map, 0, other.buffer.size);
	*argb_at(&other, 0, 0) = 0xff123456;
	EXPECT_EQ(-EINVAL, stage_place(stage, self->plane, &other, 0, 0, DRM_MODE_ROTATE_0));

	scribble(stage, &large);
	EXPECT_EQ(-EINVAL, stage_place(stage, self->plane, &large, 0, 0, DRM_MODE_ROTATE_0));

	ASSERT_TRUE(model_settle());
	EXPECT_TRUE(shows_cursor(stage, &self->sheet, 9, 9));
}

TEST_HARNESS_MAIN
