// SPDX-License-Identifier: GPL-2.0
/* The driver goes away under its clients, and comes back. */
#include <fcntl.h>
#include <limits.h>

#include "../lib/selftest.h"
#include "client.h"

static const struct rect patch = { 3, 5, 61, 47 };

static bool tell_driver(const char *driver, const char *verb, const char *device)
{
	char path[PATH_MAX];
	bool told;
	int fd;

	snprintf(path, sizeof(path), "%s/%s", driver, verb);
	fd = open(path, O_WRONLY | O_CLOEXEC);
	told = dprintf(fd, "%s", basename(device)) > 0;
	close(fd);
	return told;
}

TEST(unbind_with_clients_open)
{
	struct rng rng = rng_seed(1);
	struct drm_bte_submit submit;
	struct kms_buffer buffer;
	struct surface surface;
	struct picture *card;
	struct client client;
	char *device, *driver;
	char link[PATH_MAX];
	struct drm_bte_op op;

	if (geteuid())
		SKIP(return, "needs root");
	ASSERT_EQ(0, client_open(&client));
	device = kms_device_path(client.kms.fd);
	snprintf(link, sizeof(link), "%s/driver", device);
	driver = realpath(link, NULL);
	ASSERT_NE(NULL, driver);

	card = picture_new(client.kms.width, client.kms.height);
	picture_test_card(card, &rng);
	ASSERT_EQ(0, kms_buffer_create(&client.kms, &buffer, card->width, card->height,
				       DRM_FORMAT_XRGB8888));
	ASSERT_EQ(0, surface_create_screen(&client, &surface));
	ASSERT_EQ(0, surface_show(&client, &surface));
	op = op_upload_noise(&surface, patch, 0, &rng);
	submit = submit_args(&op, 1);
	ASSERT_EQ(0, client_ioctl(&client, DRM_IOCTL_BTE_SUBMIT, &submit));

	ASSERT_TRUE(tell_driver(driver, "unbind", device));
	if (model_present())
		EXPECT_FALSE(model_lit());
	/* It has to signal, with an error or without. */
	fence_finish(submit.fence_fd);
	EXPECT_EQ(-ENODEV, client_ioctl(&client, DRM_IOCTL_BTE_SUBMIT, &submit));
	EXPECT_EQ(-ENODEV, client_ioctl(&client, DRM_IOCTL_BTE_GET_INFO, &client.info));
	kms_buffer_draw(&buffer, card);
	kms_buffer_destroy(&client.kms, &buffer);
	client_close(&client);

	ASSERT_TRUE(tell_driver(driver, "bind", device));
	ASSERT_EQ(0, client_open(&client));
	ASSERT_EQ(0, kms_buffer_create(&client.kms, &buffer, card->width, card->height,
				       DRM_FORMAT_XRGB8888));
	kms_buffer_draw(&buffer, card);
	ASSERT_EQ(0, kms_show(&client.kms, buffer.fb));
	if (model_present())
		EXPECT_TRUE(model_shows(card, client.mask));
}

TEST_HARNESS_MAIN
