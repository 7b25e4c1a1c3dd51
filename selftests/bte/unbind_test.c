// SPDX-License-Identifier: GPL-2.0
/* The driver goes away under its clients, and comes back. */
#include "../lib/selftest.h"
#include "client.h"

static const struct rect patch = { 3, 5, 61, 47 };

TEST(unbind_with_clients_open)
{
	struct rng rng = rng_seed(1);
	struct drm_bte_submit submit;
	struct kms_buffer buffer;
	struct surface surface;
	struct picture *card;
	struct client client;
	struct binding binding;
	struct drm_bte_op op;

	if (geteuid())
		SKIP(return, "needs root");
	ASSERT_EQ(0, client_open(&client));
	binding = binding_find();

	card = picture_new(client.kms.width, client.kms.height);
	picture_test_card(card, &rng);
	ASSERT_EQ(0, kms_buffer_create(&client.kms, &buffer, card->width, card->height,
				       DRM_FORMAT_XRGB8888));
	ASSERT_EQ(0, surface_create_screen(&client, &surface));
	ASSERT_EQ(0, surface_show(&client, &surface));
	op = op_upload_noise(&surface, patch, 0, &rng);
	submit = submit_args(&op, 1);
	ASSERT_EQ(0, client_ioctl(&client, DRM_IOCTL_BTE_SUBMIT, &submit));

	ASSERT_TRUE(binding_unbind(&binding));
	if (model_present())
		EXPECT_FALSE(model_lit());
	/* It has to signal, with an error or without. */
	fence_finish(submit.fence_fd);
	EXPECT_EQ(-ENODEV, client_ioctl(&client, DRM_IOCTL_BTE_SUBMIT, &submit));
	EXPECT_EQ(-ENODEV, client_ioctl(&client, DRM_IOCTL_BTE_GET_INFO, &client.info));
	kms_buffer_draw(&buffer, card);
	kms_buffer_destroy(&client.kms, &buffer);
	client_close(&client);

	ASSERT_TRUE(binding_bind(&binding, 0, NULL));
	ASSERT_EQ(0, client_open(&client));
	ASSERT_EQ(0, kms_buffer_create(&client.kms, &buffer, card->width, card->height,
				       DRM_FORMAT_XRGB8888));
	kms_buffer_draw(&buffer, card);
	ASSERT_EQ(0, kms_show(&client.kms, buffer.fb));
	if (model_present())
		EXPECT_TRUE(model_shows(card, client.mask));
}

TEST_HARNESS_MAIN
