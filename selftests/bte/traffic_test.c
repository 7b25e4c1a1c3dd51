// SPDX-License-Identifier: GPL-2.0
/* What whole screens cost on the bus, counted by the chip model. */
#include <inttypes.h>

#include "../lib/selftest.h"
#include "client.h"

#define MAX_OP_BYTES		150
#define MAX_NOISE_PERCENT	102

FIXTURE(traffic) {
	struct client client;
	struct rect all;
	uint64_t pixel_bytes;
	struct rng rng;
};

FIXTURE_SETUP(traffic)
{
	struct client *client = &self->client;

	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	ASSERT_EQ(0, client_open(client));
	self->all = (struct rect){ 0, 0, client->kms.width, client->kms.height };
	self->pixel_bytes = self->all.width * self->all.height * pixel_bytes(client->format);
	self->rng = rng_seed(1);
}

FIXTURE_TEARDOWN(traffic)
{
	if (model_present())
		client_close(&self->client);
}

static uint64_t bytes_at_rest(void)
{
	if (!model_settle())
		exit(KSFT_FAIL);
	return model_stat("bus_bytes");
}

static uint64_t bytes_since(uint64_t before, const char *what)
{
	uint64_t bytes = model_stat("bus_bytes") - before;

	printf("# %s: %" PRIu64 " bytes\n", what, bytes);
	return bytes;
}

TEST_F(traffic, a_full_screen_fill)
{
	struct client *client = &self->client;
	struct surface screen;
	uint64_t before;

	ASSERT_EQ(0, surface_create_screen(client, &screen));
	/* So that the registers hold other values. */
	ASSERT_EQ(0, client_draw_one(client, op_fill(&screen, (struct rect){ 9, 9, 5, 5 }, 0)));
	before = bytes_at_rest();
	ASSERT_EQ(0, client_draw_one(client, op_fill(&screen, self->all, 0x4080c0)));
	EXPECT_LT(bytes_since(before, "fill"), MAX_OP_BYTES);
	EXPECT_TRUE(surface_is_right(client, &screen, (struct rect){ 0, 0, 9, 9 }));
}

TEST_F(traffic, a_full_screen_copy)
{
	struct client *client = &self->client;
	struct rect patch = { 9, 9, 31, 17 };
	struct surface from, to;
	uint64_t before;

	ASSERT_EQ(0, surface_create_screen(client, &from));
	if (surface_create_screen(client, &to) == -ENOSPC)
		SKIP(return, NEEDS_RAM);
	ASSERT_EQ(0, client_draw_one(client, op_upload_noise(&from, patch, 0, &self->rng)));
	before = bytes_at_rest();
	ASSERT_EQ(0, client_draw_one(client, op_copy(&to, 0, 0, &from, self->all,
						     DRM_BTE_ROP_COPY)));
	EXPECT_LT(bytes_since(before, "copy"), MAX_OP_BYTES);
	EXPECT_TRUE(surface_is_right(client, &to, patch));
}

TEST_F(traffic, noise_in_an_upload)
{
	struct client *client = &self->client;
	struct surface screen;
	uint64_t before;

	ASSERT_EQ(0, surface_create_screen(client, &screen));
	before = bytes_at_rest();
	ASSERT_EQ(0, client_draw_one(client, op_upload_noise(&screen, self->all, 0, &self->rng)));
	EXPECT_LE(bytes_since(before, "upload"), self->pixel_bytes * MAX_NOISE_PERCENT / 100);
	EXPECT_TRUE(surface_is_right(client, &screen, (struct rect){ 0, 0, 9, 9 }));
}

TEST_F(traffic, noise_in_a_framebuffer)
{
	struct picture *noise = picture_new(self->all.width, self->all.height);
	struct kms *kms = &self->client.kms;
	struct kms_buffer buffer;
	uint64_t before;

	ASSERT_EQ(0, kms_buffer_create(kms, &buffer, kms->width, kms->height, DRM_FORMAT_XRGB8888));
	ASSERT_EQ(0, kms_show(kms, buffer.fb));
	before = bytes_at_rest();
	picture_noise(noise, self->all, &self->rng);
	kms_buffer_draw(&buffer, noise);
	ASSERT_EQ(0, kms_show(kms, buffer.fb));
	ASSERT_TRUE(model_shows(noise, self->client.mask));
	EXPECT_LE(bytes_since(before, "flip"), self->pixel_bytes * MAX_NOISE_PERCENT / 100);
}

TEST_HARNESS_MAIN
