// SPDX-License-Identifier: GPL-2.0
/* The two picture-in-picture windows of the LT7381 family. */
#include "../lib/selftest.h"
#include "stage.h"

#define WIDTH	64
#define HEIGHT	40

FIXTURE(overlay) {
	struct stage stage;
	uint32_t lower;
	uint32_t upper;
};

FIXTURE_VARIANT(overlay) {
	bool in_surface;
};

FIXTURE_VARIANT_ADD(overlay, framebuffer) {
	false
};

FIXTURE_VARIANT_ADD(overlay, surface) {
	true
};

FIXTURE_SETUP(overlay)
{
	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	stage_open(&self->stage);
	self->lower = kms_find_plane(&self->stage.kms, DRM_PLANE_TYPE_OVERLAY, 0);
	self->upper = kms_find_plane(&self->stage.kms, DRM_PLANE_TYPE_OVERLAY, 1);
	ASSERT_NE(0, self->upper);
}

FIXTURE_TEARDOWN(overlay)
{
	stage_close(&self->stage);
}

static struct sheet new_sheet(struct stage *stage, bool in_surface, unsigned int width,
			      unsigned int height)
{
	return in_surface ? stage_surface(stage, width, height) :
			    stage_sheet(stage, width, height, DRM_FORMAT_XRGB8888);
}

static int place(struct stage *stage, uint32_t plane, const struct sheet *sheet, int x, int y)
{
	return stage_place(stage, plane, sheet, x, y, DRM_MODE_ROTATE_0);
}

TEST_F(overlay, stacks_and_hides)
{
	struct stage *stage = &self->stage;
	struct sheet below = new_sheet(stage, variant->in_surface, WIDTH, HEIGHT);
	struct sheet above = new_sheet(stage, variant->in_surface, HEIGHT, WIDTH);
	struct picture *both = picture_turn(stage->background.picture, 0);

	ASSERT_EQ(0, place(stage, self->upper, &above, 60, 32));
	ASSERT_EQ(0, place(stage, self->lower, &below, 20, 12));
	picture_cover(both, 20, 12, below.picture);
	picture_cover(both, 60, 32, above.picture);
	EXPECT_TRUE(model_shows(both, stage->mask));

	ASSERT_EQ(0, kms_commit_property(&stage->kms, stage->kms.crtc, "ACTIVE", 0));
	ASSERT_EQ(0, kms_commit_property(&stage->kms, stage->kms.crtc, "ACTIVE", 1));
	EXPECT_TRUE(model_shows(both, stage->mask));

	ASSERT_EQ(0, drmModeRmFB(stage->kms.fd, above.buffer.fb));
	EXPECT_TRUE(stage_shows(stage, below.picture, 20, 12));
}

TEST_F(overlay, hangs_over_the_edges)
{
	struct stage *stage = &self->stage;
	struct sheet sheet = new_sheet(stage, variant->in_surface, WIDTH, HEIGHT);
	int right = stage->kms.width - 16, bottom = stage->kms.height - 8;

	ASSERT_EQ(0, place(stage, self->lower, &sheet, -12, -20));
	EXPECT_TRUE(stage_shows(stage, sheet.picture, -12, -20));
	ASSERT_EQ(0, place(stage, self->lower, &sheet, right, bottom));
	EXPECT_TRUE(stage_shows(stage, sheet.picture, right, bottom));
	ASSERT_EQ(0, place(stage, self->lower, &sheet, -WIDTH, 0));
	EXPECT_TRUE(stage_shows(stage, NULL, 0, 0));
}

TEST_F(overlay, flips)
{
	struct stage *stage = &self->stage;

	for (unsigned int i = 0; i < 3; i++) {
		struct sheet sheet = new_sheet(stage, variant->in_surface, WIDTH, HEIGHT);

		ASSERT_EQ(0, place(stage, self->upper, &sheet, 8, 8));
		EXPECT_TRUE(stage_shows(stage, sheet.picture, 8, 8));
	}
}

TEST_F(overlay, refuses_what_it_cannot_show)
{
	struct stage *stage = &self->stage;
	struct sheet sheet = new_sheet(stage, variant->in_surface, WIDTH, HEIGHT);
	struct sheet narrow = new_sheet(stage, variant->in_surface, WIDTH - 2, HEIGHT);
	struct sheet low = new_sheet(stage, variant->in_surface, WIDTH, HEIGHT - 1);
	struct sheet alpha = stage_sheet(stage, WIDTH, HEIGHT, DRM_FORMAT_ARGB8888);

	ASSERT_EQ(0, place(stage, self->lower, &sheet, 8, 8));
	EXPECT_EQ(-EINVAL, place(stage, self->lower, &sheet, 10, 10));
	EXPECT_EQ(-EINVAL, place(stage, self->lower, &narrow, 8, 8));
	EXPECT_EQ(-EINVAL, place(stage, self->lower, &low, 8, 8));
	EXPECT_EQ(-EINVAL, place(stage, self->lower, &alpha, 8, 8));
	EXPECT_EQ(-ERANGE, kms_commit_property(&stage->kms, self->lower, "CRTC_W", 2 * WIDTH));
	ASSERT_TRUE(model_settle());
	EXPECT_TRUE(stage_shows(stage, sheet.picture, 8, 8));
}

TEST_F(overlay, turns_only_a_framebuffer)
{
	struct stage *stage = &self->stage;
	struct sheet sheet = new_sheet(stage, variant->in_surface, WIDTH, HEIGHT);
	uint32_t rotation = DRM_MODE_ROTATE_270 | DRM_MODE_REFLECT_Y;
	struct picture *turned = picture_rotate(sheet.picture, rotation);
	int ret = stage_place(stage, self->lower, &sheet, -4, -8, rotation);

	ASSERT_EQ(variant->in_surface ? -EINVAL : 0, ret);
	EXPECT_TRUE(stage_shows(stage, ret ? NULL : turned, -4, -8));
}

TEST_F(overlay, needs_room_in_ram)
{
	struct stage *stage = &self->stage;
	struct sheet sheet = new_sheet(stage, variant->in_surface, WIDTH, HEIGHT);
	struct drm_bte_surface_create filler = { 2048, 2048, stage->format };

	for (; filler.width >= 16; filler.width /= 2, filler.height /= 2)
		while (!drmIoctl(stage->kms.fd, DRM_IOCTL_BTE_SURFACE_CREATE, &filler))
			filler.handle = 0;

	ASSERT_EQ(variant->in_surface ? 0 : -ENOSPC, place(stage, self->lower, &sheet, 0, 0));
	EXPECT_TRUE(stage_shows(stage, variant->in_surface ? sheet.picture : NULL, 0, 0));
}

TEST_HARNESS_MAIN
