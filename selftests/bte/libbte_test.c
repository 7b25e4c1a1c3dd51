// SPDX-License-Identifier: GPL-2.0
/* What libbte adds to the ioctls: batches, flow control, formats and messages. */
#include <bte.h>
#include <fcntl.h>

#include "../lib/selftest.h"
#include "client.h"

FIXTURE(libbte) {
	struct client client;
	struct bte_device *device;
	struct bte_surface *screen;
	/* The same surface, as the tests' own client sees it. */
	struct surface mirror;
	struct rng rng;
};

FIXTURE_SETUP(libbte)
{
	ASSERT_EQ(0, client_open(&self->client));
	if (!client_can_see(&self->client))
		SKIP(return, NEEDS_SIGHT);
	self->device = bte_open_fd(self->client.kms.fd);
	ASSERT_NE(NULL, self->device);
	self->screen = bte_surface_create(self->device, 0, 0, 0);
	ASSERT_NE(NULL, self->screen);
	self->mirror = (struct surface){
		.handle = bte_surface_handle(self->screen),
		.format = bte_surface_format(self->screen),
		.expected = picture_new(self->client.kms.width, self->client.kms.height),
	};
	ASSERT_EQ(0, bte_surface_fb(self->screen, &self->mirror.fb));
	self->rng = rng_seed(1);
}

FIXTURE_TEARDOWN(libbte)
{
	bte_close(self->device);
	client_close(&self->client);
}

static const struct rect corner = { 0, 0, 60, 40 };

static struct bte_rect to_bte(struct rect rect)
{
	return (struct bte_rect){ rect.x, rect.y, rect.width, rect.height };
}

static bool said(const char *words)
{
	if (strstr(bte_error(), words))
		return true;
	printf("# '%s' is not in '%s'\n", words, bte_error());
	return false;
}

TEST_F(libbte, more_ops_than_a_submit_holds)
{
	unsigned int count = bte_info(self->device)->max_ops + 50;

	for (unsigned int i = 0; i < count; i++) {
		struct rect rect = rect_random(corner, i % 32 ? 1 : 9, &self->rng);
		uint32_t color = rng_color(&self->rng);

		/* Most are empty, to spare slow buses. */
		rect.height *= i % 16 == 0;
		ASSERT_EQ(0, bte_fill(self->screen, to_bte(rect), color));
		op_fill(&self->mirror, rect, color);
	}
	ASSERT_EQ(0, bte_finish(self->device));
	EXPECT_TRUE(surface_is_right(&self->client, &self->mirror, corner));
}

TEST_F(libbte, more_flushes_than_the_queue_holds)
{
	unsigned int limit = bte_info(self->device)->max_queued_submits;
	struct drm_bte_op op = op_upload_noise(&self->mirror, corner, 0, &self->rng);

	/* Behind the library's back, so that it has no fence to wait for. */
	for (unsigned int i = 0; i < limit; i++) {
		struct drm_bte_submit args = submit_args(&op, 1);

		args.flags = 0;
		client_ioctl(&self->client, DRM_IOCTL_BTE_SUBMIT, &args);
	}
	for (unsigned int i = 0; i < 2 * limit; i++) {
		struct rect from = rect_random(corner, 9, &self->rng);

		ASSERT_EQ(0, bte_copy(self->screen, i % 50, i % 31, self->screen, to_bte(from),
				      DRM_BTE_ROP_XOR));
		op_copy(&self->mirror, i % 50, i % 31, &self->mirror, from, DRM_BTE_ROP_XOR);
		ASSERT_EQ(0, bte_flush(self->device));
	}
	ASSERT_EQ(0, bte_finish(self->device));
	EXPECT_TRUE(surface_is_right(&self->client, &self->mirror, corner));
}

TEST_F(libbte, pixels_are_converted_in_every_format)
{
	const struct drm_bte_info *info = bte_info(self->device);
	struct picture *sent = picture_new(31, 7), *got = picture_new(31, 7);
	struct rect all = picture_rect(sent);
	uint8_t wide[7][32 * 4];

	if (!client_can_read(&self->client))
		SKIP(return, NEEDS_READ);
	picture_noise(sent, all, &self->rng);
	*picture_at(sent, 0, 0) = 0xffffff;

	for (const uint32_t *format = info->formats; *format; format++) {
		struct bte_surface *surface = self->screen;
		struct surface mirror = { .format = *format, .expected = sent };

		if (format != info->formats)
			surface = bte_surface_create(self->device, 31, 7, *format);
		if (!pixel_format_known(*format) || (!surface && errno == ENOSPC))
			continue;
		mirror.handle = bte_surface_handle(surface);
		picture_store(sent, DRM_FORMAT_XRGB8888, wide, sizeof(wide[0]));
		ASSERT_EQ(0, bte_upload(surface, to_bte(all), DRM_FORMAT_XRGB8888, wide,
					sizeof(wide[0])));
		memset(wide, 0, sizeof(wide));

		ASSERT_EQ(0, bte_read(surface, to_bte(all), DRM_FORMAT_XRGB8888, wide,
				      sizeof(wide[0])));
		picture_load(got, DRM_FORMAT_XRGB8888, wide, sizeof(wide[0]));
		EXPECT_TRUE(picture_check(got, sent, pixel_mask(*format)));
		EXPECT_EQ(0xffffff, *picture_at(got, 0, 0));
		EXPECT_TRUE(surface_reads_right(&self->client, &mirror, all));
	}
}

TEST_F(libbte, a_mistake_fails_its_own_call_only)
{
	struct bte_surface *screen = self->screen;
	struct bte_rect good = to_bte(corner), outside = bte_surface_rect(screen);
	struct bte_text_style newer = { .reserved[3] = 1 };
	static uint32_t pixels[60 * 40];

	ASSERT_EQ(0, bte_fill(screen, good, 0x00ff80));
	op_fill(&self->mirror, corner, 0x00ff80);

	outside.x = 1;
	EXPECT_EQ(-EINVAL, bte_fill(screen, outside, 0));
	EXPECT_TRUE(said("at 1,0 is not inside the surface"));
	EXPECT_EQ(-EINVAL, bte_fill(screen, (struct bte_rect){ INT32_MAX, 0, INT32_MAX, 1 }, 0));
	EXPECT_EQ(-EINVAL, bte_fill(screen, good, 0xff000000));
	EXPECT_TRUE(said("0xRRGGBB"));
	EXPECT_EQ(-EINVAL, bte_copy(screen, -1, 0, screen, good, DRM_BTE_ROP_COPY));
	EXPECT_TRUE(said("copy destination"));
	EXPECT_EQ(-EINVAL, bte_copy(screen, 0, 0, screen, good, 16));
	EXPECT_TRUE(said("0 to 15"));
	EXPECT_EQ(-EINVAL, bte_upload(screen, good, DRM_FORMAT_XRGB8888, pixels, 239));
	EXPECT_TRUE(said("pitch of 239"));
	EXPECT_EQ(-EINVAL, bte_upload(screen, good, DRM_FORMAT_NV12, pixels, 240));
	EXPECT_EQ(-EINVAL, bte_text(screen, 0, 0, &newer, ""));
	EXPECT_TRUE(said("reserved"));
	EXPECT_EQ(-EINVAL, bte_show(screen, 0, 1));
	EXPECT_EQ(NULL, bte_surface_create(self->device, -1, 1, 0));
	EXPECT_TRUE(said("-1x1 is beyond the chip's limit"));
	EXPECT_EQ(NULL, bte_surface_create(self->device, 1, 1, DRM_FORMAT_NV12));
	EXPECT_EQ(EOPNOTSUPP, errno);
	EXPECT_TRUE(said("NV12"));

	ASSERT_EQ(0, bte_show(screen, 0, 0));
	EXPECT_TRUE(surface_is_right(&self->client, &self->mirror, corner));
}

TEST_F(libbte, a_refusal_names_the_op)
{
	ASSERT_EQ(0, bte_fill(self->screen, to_bte(corner), 0xffffff));
	ASSERT_EQ(0, drmCloseBufferHandle(self->client.kms.fd, self->mirror.handle));
	EXPECT_EQ(-ENOENT, bte_flush(self->device));
	EXPECT_TRUE(said("fill of 60x40 at 0,0 (op 1 of 1, none drawn): that is not a surface"));
	EXPECT_EQ(0, bte_finish(self->device));
}

TEST_F(libbte, show_needs_the_display)
{
	struct client owner;

	ASSERT_EQ(0, drmDropMaster(self->client.kms.fd));
	ASSERT_EQ(0, client_open(&owner));
	EXPECT_EQ(-EACCES, bte_show(self->screen, 0, 0));
	EXPECT_TRUE(said("another program owns the display"));
	client_close(&owner);

	/* A surface that had taken over the screen is lost by now. */
	bte_surface_destroy(self->screen);
	ASSERT_EQ(0, drmSetMaster(self->client.kms.fd));
	self->screen = bte_surface_create(self->device, 0, 0, 0);
	ASSERT_NE(NULL, self->screen);
	EXPECT_EQ(0, bte_show(self->screen, 0, 0));
}

TEST(other_files_are_not_displays)
{
	EXPECT_EQ(NULL, bte_open("/dev/null"));
	EXPECT_TRUE(said("/dev/null is not a DRM device"));
	EXPECT_EQ(NULL, bte_open("/dev/dri/none"));
	EXPECT_EQ(ENOENT, errno);
	EXPECT_EQ(NULL, bte_open_fd(-1));
}

TEST_HARNESS_MAIN
