// SPDX-License-Identifier: GPL-2.0
/* Who may change the display, and who may see its buffers. */
#include <linux/capability.h>
#include <sys/syscall.h>

#include "fixture.h"

/* Root is authenticated from the start, and may become master at will. */
static int drop_capabilities(void)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = { };

	return syscall(SYS_capset, &header, none);
}

static bool is_authenticated(int fd)
{
	struct drm_client client = { };

	return !drmIoctl(fd, DRM_IOCTL_GET_CLIENT, &client) && client.auth;
}

TEST_F(lit, only_the_first_client_is_master)
{
	struct kms other;

	ASSERT_EQ(0, kms_open(&other, driver_name()));
	EXPECT_TRUE(drmIsMaster(self->kms.fd));
	EXPECT_FALSE(drmIsMaster(other.fd));
	EXPECT_EQ(EBUSY, errno_of(other.fd, DRM_IOCTL_SET_MASTER, NULL));
	EXPECT_EQ(EINVAL, errno_of(other.fd, DRM_IOCTL_DROP_MASTER, NULL));

	EXPECT_EQ(-EACCES, kms_show(&other, self->back.fb));
	EXPECT_EQ(-EACCES, drmModeSetCrtc(other.fd, other.crtc, 0, 0, 0, NULL, 0, NULL));
	EXPECT_EQ(-EACCES, drmModePageFlip(other.fd, other.crtc, self->back.fb, 0, NULL));
	EXPECT_EQ(-EACCES, drmModeDirtyFB(other.fd, self->front.fb, NULL, 0));
	EXPECT_EQ(-ENOENT, drmModeRmFB(other.fd, self->front.fb));
	EXPECT_EQ(self->front.fb, value_of(&other, other.primary, "FB_ID"));
}

TEST_F(lit, the_display_changes_hands)
{
	struct kms *first = &self->kms, second;
	struct kms_buffer buffer;

	ASSERT_EQ(0, kms_open(&second, driver_name()));
	ASSERT_EQ(0, kms_buffer_create(&second, &buffer, second.width, second.height,
				       self->front.format));
	ASSERT_EQ(0, drmDropMaster(first->fd));
	EXPECT_EQ(-EACCES, kms_show(first, self->back.fb));
	ASSERT_EQ(0, drmSetMaster(second.fd));
	EXPECT_EQ(0, kms_show(&second, buffer.fb));

	kms_buffer_destroy(&second, &buffer);
	kms_close(&second);
	ASSERT_EQ(0, drmSetMaster(first->fd));
	EXPECT_EQ(0, kms_show(first, self->back.fb));
}

TEST_F(lit, the_master_authenticates_a_client_once)
{
	drm_magic_t magic;
	int client;

	ASSERT_EQ(0, drop_capabilities());
	client = kms_open_card(driver_name());
	EXPECT_FALSE(is_authenticated(client));
	ASSERT_EQ(0, drmGetMagic(client, &magic));
	EXPECT_EQ(-EACCES, drmAuthMagic(client, magic));
	EXPECT_EQ(-EINVAL, drmAuthMagic(self->kms.fd, magic + 1));
	EXPECT_FALSE(is_authenticated(client));

	EXPECT_EQ(0, drmAuthMagic(self->kms.fd, magic));
	EXPECT_TRUE(is_authenticated(client));
	EXPECT_EQ(-EINVAL, drmAuthMagic(self->kms.fd, magic));
}

TEST_F(lit, an_ordinary_client_gets_neither_the_display_nor_its_buffer)
{
	struct drm_mode_fb_cmd2 fb = { .fb_id = self->front.fb };
	int client;

	ASSERT_EQ(0, drop_capabilities());
	client = kms_open_card(driver_name());
	ASSERT_EQ(0, errno_of(client, DRM_IOCTL_MODE_GETFB2, &fb));
	EXPECT_EQ(self->kms.width, fb.width);
	EXPECT_EQ(0, fb.handles[0]);
	ASSERT_EQ(0, errno_of(self->kms.fd, DRM_IOCTL_MODE_GETFB2, &fb));
	EXPECT_NE(0, fb.handles[0]);

	ASSERT_EQ(0, drmDropMaster(self->kms.fd));
	EXPECT_EQ(EACCES, errno_of(client, DRM_IOCTL_SET_MASTER, NULL));
	EXPECT_EQ(0, drmSetMaster(self->kms.fd));
}

TEST_HARNESS_MAIN
