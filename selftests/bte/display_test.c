// SPDX-License-Identifier: GPL-2.0
/* Ordinary framebuffers reach the panel pixel for pixel. */
#include "../lib/selftest.h"
#include "client.h"

FIXTURE(display) {
	struct client client;
	struct kms *kms;
	struct kms_buffer buffer;
	/* What the buffer holds. */
	struct picture *picture;
	uint32_t mask;
	struct rng rng;
};

FIXTURE_VARIANT(display) {
	uint32_t format;
};

FIXTURE_VARIANT_ADD(display, xrgb8888) { DRM_FORMAT_XRGB8888 };
FIXTURE_VARIANT_ADD(display, rgb565) { DRM_FORMAT_RGB565 };

FIXTURE_SETUP(display)
{
	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	ASSERT_EQ(0, client_open(&self->client));
	self->kms = &self->client.kms;
	self->mask = self->client.mask & pixel_mask(variant->format);
	self->rng = rng_seed(pixel_bytes(variant->format));

	self->picture = picture_new(self->kms->width, self->kms->height);
	picture_test_card(self->picture, &self->rng);
	ASSERT_EQ(0, kms_buffer_create(self->kms, &self->buffer, self->kms->width,
				       self->kms->height, variant->format));
	kms_buffer_draw(&self->buffer, self->picture);
	ASSERT_EQ(0, kms_show(self->kms, self->buffer.fb));
}

FIXTURE_TEARDOWN(display)
{
	if (self->kms)
		client_close(&self->client);
}

/* Changes a random rectangle of both, to noise or to one colour. */
static struct rect scribble(struct kms_buffer *buffer, struct picture *picture, struct rng *rng)
{
	struct rect rect = rect_random(picture_rect(picture), 70, rng);
	struct picture *part;

	if (rng_range(rng, 0, 2))
		picture_noise(picture, rect, rng);
	else
		picture_fill(picture, rect, rng_color(rng));
	part = picture_crop(picture, rect);
	picture_store(part, buffer->format,
		      buffer->map + rect.y * buffer->pitch + rect.x * pixel_bytes(buffer->format),
		      buffer->pitch);
	free(part);
	return rect;
}

TEST_F(display, damage_clips)
{
	ASSERT_TRUE(model_shows(self->picture, self->mask));
	for (unsigned int round = 0; round < rounds(8); round++) {
		unsigned int count = rng_range(&self->rng, 1, 6);
		struct rect clips[count];

		for (unsigned int i = 0; i < count; i++)
			clips[i] = scribble(&self->buffer, self->picture, &self->rng);
		ASSERT_EQ(0, kms_show_damage(self->kms, self->buffer.fb, clips, count));
		ASSERT_TRUE(model_shows(self->picture, self->mask))
			TH_LOG("in round %u", round);
	}
}

TEST_F(display, dirty_fb_in_quick_succession)
{
	for (unsigned int round = 0; round < rounds(20); round++) {
		struct rect rect = scribble(&self->buffer, self->picture, &self->rng);
		drmModeClip clip = { rect.x, rect.y, rect.x + rect.width, rect.y + rect.height };

		ASSERT_EQ(0, drmModeDirtyFB(self->kms->fd, self->buffer.fb, &clip, 1));
	}
	EXPECT_TRUE(model_shows(self->picture, self->mask));
}

TEST_F(display, flips_without_damage)
{
	struct kms_buffer other;

	ASSERT_EQ(0, kms_buffer_create(self->kms, &other, self->kms->width, self->kms->height,
				       variant->format));
	for (unsigned int round = 0; round < rounds(5); round++) {
		struct kms_buffer *back = round % 2 ? &self->buffer : &other;

		picture_test_card(self->picture, &self->rng);
		kms_buffer_draw(back, self->picture);
		ASSERT_EQ(0, kms_flip(self->kms, back->fb));
		ASSERT_EQ(0, kms_wait_event(self->kms, 1500, NULL));
	}
	EXPECT_TRUE(model_shows(self->picture, self->mask));
}

TEST_F(display, part_of_a_larger_buffer)
{
	struct rect view = { 3, 5, self->kms->width, self->kms->height }, clip;
	struct picture *whole = picture_new(view.width + 7, view.height + 9);
	drmModeAtomicReq *request;
	struct kms_buffer large;
	drmModeClip dirty;

	ASSERT_EQ(0, kms_buffer_create(self->kms, &large, whole->width, whole->height,
				       variant->format));
	picture_test_card(whole, &self->rng);
	kms_buffer_draw(&large, whole);
	request = kms_request(self->kms, large.fb);
	kms_set_plane(self->kms, request, self->kms->primary, large.fb, view, 0, 0);
	ASSERT_EQ(0, kms_commit(self->kms, request, 0));
	EXPECT_TRUE(model_shows(picture_crop(whole, view), self->mask));

	/* Damage is counted from the buffer's corner, not the screen's. */
	for (int i = 0; i < 4; i++) {
		clip = scribble(&large, whole, &self->rng);
		dirty = (drmModeClip){ clip.x, clip.y, clip.x + clip.width, clip.y + clip.height };
		ASSERT_EQ(0, drmModeDirtyFB(self->kms->fd, large.fb, &dirty, 1));
	}
	EXPECT_TRUE(model_shows(picture_crop(whole, view), self->mask));
}

TEST_F(display, blanking_and_a_whole_first_picture)
{
	struct kms *kms = self->kms;

	ASSERT_TRUE(model_shows(self->picture, self->mask));
	ASSERT_EQ(0, kms_commit_property(kms, kms->crtc, "ACTIVE", 0));
	ASSERT_TRUE(model_shows_color(0, 0xffffff));
	EXPECT_FALSE(model_lit());
	ASSERT_EQ(0, kms_commit_property(kms, kms->crtc, "ACTIVE", 1));
	ASSERT_TRUE(model_shows(self->picture, self->mask));

	ASSERT_EQ(0, kms_commit_property(kms, kms->crtc, "ACTIVE", 0));
	ASSERT_TRUE(model_shows_color(0, 0xffffff));
	picture_test_card(self->picture, &self->rng);
	picture_noise(self->picture, (struct rect){ 0, kms->height - 64, kms->width, 64 },
		      &self->rng);
	kms_buffer_draw(&self->buffer, self->picture);
	ASSERT_EQ(0, kms_commit(kms, kms_request(kms, self->buffer.fb),
				DRM_MODE_ATOMIC_ALLOW_MODESET | DRM_MODE_ATOMIC_NONBLOCK));
	EXPECT_TRUE(model_check(model_first_picture(), self->picture, self->mask));
}

TEST_F(display, to_a_surface_and_back)
{
	struct client *client = &self->client;
	struct rect patch = { 9, 9, 33, 21 };
	struct surface surface;

	ASSERT_EQ(0, surface_create_screen(client, &surface));
	ASSERT_EQ(0, client_draw_one(client, op_upload_noise(&surface, patch, 0, &self->rng)));
	ASSERT_EQ(0, surface_show(client, &surface));
	ASSERT_TRUE(model_shows(surface.expected, client->mask));

	scribble(&self->buffer, self->picture, &self->rng);
	ASSERT_EQ(0, kms_show(self->kms, self->buffer.fb));
	EXPECT_TRUE(model_shows(self->picture, self->mask));
}

TEST_HARNESS_MAIN
