// SPDX-License-Identifier: GPL-2.0
/* Flips and moves on the LT7381 family: their cost, and their place in the frame. */
#include "../lib/selftest.h"
#include "stage.h"

#define MOST_BYTES	64
#define FLIPS		12

FIXTURE(vsync) {
	struct stage stage;
};

FIXTURE_SETUP(vsync)
{
	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	stage_open(&self->stage);
}

FIXTURE_TEARDOWN(vsync)
{
	stage_close(&self->stage);
}

/* The most that one of some far moves costs, in turn between @sheets and @planes. */
static uint64_t dearest_move(struct stage *stage, const uint32_t planes[2],
			     const struct sheet sheets[2], int distance)
{
	unsigned int check_ms = bte_parameter_swap("check_ms", 0);
	uint64_t most = 0;

	for (unsigned int i = 0; i < 6; i++) {
		int offset = i / 2 % 2 * distance;
		uint64_t before = model_stat("bus_bytes"), bytes;

		if (stage_place(stage, planes[i % 2], &sheets[i % 2], offset, offset,
				DRM_MODE_ROTATE_0))
			return UINT64_MAX;
		bytes = model_stat("bus_bytes") - before;
		/* The first two bring the pixels. */
		if (i >= 2 && bytes > most)
			most = bytes;
		if (i < 2)
			model_settle();
	}
	bte_parameter_swap("check_ms", check_ms);
	printf("# %ju bytes\n", (uintmax_t)most);
	return most;
}

TEST_F(vsync, moving_and_flipping_is_cheap)
{
	struct stage *stage = &self->stage;
	struct kms *kms = &stage->kms;
	uint32_t cursor = kms_find_plane(kms, DRM_PLANE_TYPE_CURSOR, 0);
	uint32_t overlays[2], cursors[] = { cursor, cursor };
	uint32_t primary[] = { kms->primary, kms->primary };
	struct sheet windows[2], arrows[2], screens[2];
	int far = (kms->height - 64) & ~3;

	if (setting("TFT_POLLS_VSYNC", 0))
		SKIP(return, "polling for VSYNC adds to the bytes");

	for (unsigned int i = 0; i < 2; i++) {
		overlays[i] = kms_find_plane(kms, DRM_PLANE_TYPE_OVERLAY, i);
		windows[i] = stage_sheet(stage, 64, 64, stage->format);
		arrows[i] = stage_sheet(stage, 32, 32, DRM_FORMAT_ARGB8888);
		memset(arrows[i].buffer.map, 0xff, arrows[i].buffer.size);
		screens[i] = stage_surface(stage, kms->width, kms->height);
	}

	EXPECT_GT(MOST_BYTES, dearest_move(stage, overlays, windows, far));
	EXPECT_GT(MOST_BYTES, dearest_move(stage, cursors, arrows, far));
	EXPECT_GT(MOST_BYTES, dearest_move(stage, primary, screens, 0));
}

TEST_F(vsync, drawing_and_flipping_never_tears)
{
	struct stage *stage = &self->stage;
	struct kms *kms = &stage->kms;
	struct drm_bte_op fill = { .type = DRM_BTE_OP_FILL, .width = kms->width };
	struct drm_bte_submit submit = { (uintptr_t)&fill, 1, sizeof(fill) };
	struct sheet pages[2];
	uint64_t torn;

	for (unsigned int i = 0; i < 2; i++)
		pages[i] = stage_surface(stage, kms->width, kms->height);
	ASSERT_EQ(0, kms_show(kms, pages[1].buffer.fb));
	ASSERT_TRUE(model_settle());
	torn = model_pin("torn_frames");

	for (unsigned int i = 0; i < FLIPS; i++) {
		/* Drawing of different lengths ends all over the frame. */
		fill.dst = pages[i % 2].buffer.handle;
		fill.height = rng_range(&stage->rng, 1, kms->height);
		fill.color = rng_color(&stage->rng);
		ASSERT_EQ(0, drmIoctl(kms->fd, DRM_IOCTL_BTE_SUBMIT, &submit));
		ASSERT_EQ(0, kms_flip(kms, pages[i % 2].buffer.fb));
		ASSERT_EQ(0, kms_wait_event(kms, 5000, NULL));
	}
	ASSERT_TRUE(model_settle());
	EXPECT_EQ(torn, model_pin("torn_frames"));
}

TEST_F(vsync, vblanks_come_at_the_modes_rate)
{
	const drmModeModeInfo *mode = &self->stage.kms.mode;
	long long frame_us = 1000LL * mode->htotal * mode->vtotal / mode->clock, took_us;
	drmVBlank first = { .request = { DRM_VBLANK_RELATIVE, 5 } };
	drmVBlank last = { .request = { DRM_VBLANK_RELATIVE, 150 } };

	ASSERT_TRUE(model_settle());
	ASSERT_EQ(0, drmWaitVBlank(self->stage.kms.fd, &first));
	ASSERT_EQ(0, drmWaitVBlank(self->stage.kms.fd, &last));
	EXPECT_EQ(150, last.reply.sequence - first.reply.sequence);

	took_us = (last.reply.tval_sec - first.reply.tval_sec) * 1000000LL +
		  last.reply.tval_usec - first.reply.tval_usec;
	EXPECT_GT(frame_us / 10, llabs(took_us - 150 * frame_us));
}

TEST_HARNESS_MAIN
