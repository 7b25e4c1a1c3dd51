// SPDX-License-Identifier: GPL-2.0
/* The fbdev device: its description, reads, writes, mappings and panning. */
#include <linux/kd.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "fixture.h"

FIXTURE(fbdev) {
	int fd;
	int console;
	struct fb_var_screeninfo mode;
	struct fb_fix_screeninfo layout;
	uint8_t *map;
};

FIXTURE_SETUP(fbdev)
{
	int card = kms_open_card(driver_name());

	self->fd = kms_open_fbdev(card);
	close(card);
	ASSERT_GE(self->fd, 0);
	/* The console must not draw meanwhile. */
	self->console = console_open();
	ASSERT_EQ(0, ioctl(self->console, KDSETMODE, KD_GRAPHICS));

	ASSERT_EQ(0, ioctl(self->fd, FBIOGET_VSCREENINFO, &self->mode));
	ASSERT_EQ(0, ioctl(self->fd, FBIOGET_FSCREENINFO, &self->layout));
	self->map = mmap(NULL, self->layout.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED,
			 self->fd, 0);
	ASSERT_NE(MAP_FAILED, self->map);
}

FIXTURE_TEARDOWN(fbdev)
{
	memset(self->map, 0, self->layout.smem_len);
	ioctl(self->fd, FBIOPAN_DISPLAY, &self->mode);
	ioctl(self->console, KDSETMODE, KD_TEXT);
}

TEST_F(fbdev, the_description_fits_the_display_and_the_memory)
{
	const struct fb_var_screeninfo *mode = &self->mode;
	struct kms kms;

	ASSERT_EQ(0, kms_open(&kms, driver_name()));
	EXPECT_EQ(kms.width, mode->xres);
	EXPECT_EQ(kms.height, mode->yres);
	kms_close(&kms);
	EXPECT_EQ(FB_TYPE_PACKED_PIXELS, self->layout.type);
	EXPECT_GE(mode->xres_virtual, mode->xres);
	EXPECT_GE(mode->yres_virtual, mode->yres);
	EXPECT_GE(self->layout.line_length * 8, mode->xres_virtual * mode->bits_per_pixel);
	EXPECT_GE(self->layout.smem_len, self->layout.line_length * mode->yres_virtual);
}

TEST_F(fbdev, reads_writes_and_the_mapping_agree)
{
	struct rng rng = rng_seed(1);
	uint8_t sent[5000], got[sizeof(sent)];

	for (unsigned int round = 0; round < rounds(10); round++) {
		size_t length = rng_range(&rng, 1, sizeof(sent));
		size_t offset = rng_range(&rng, 0, self->layout.smem_len - length);

		for (size_t i = 0; i < length; i++)
			sent[i] = rng_color(&rng);
		ASSERT_EQ(length, pwrite(self->fd, sent, length, offset));
		EXPECT_EQ(0, memcmp(sent, self->map + offset, length));

		memset(self->map + offset, round, length / 2);
		memset(sent, round, length / 2);
		ASSERT_EQ(length, pread(self->fd, got, length, offset));
		EXPECT_EQ(0, memcmp(sent, got, length));
	}
}

TEST_F(fbdev, access_stops_at_the_end)
{
	size_t size = self->layout.smem_len;
	char data[8] = "abcdefg";

	EXPECT_EQ(3, pwrite(self->fd, data, sizeof(data), size - 3));
	EXPECT_EQ('c', self->map[size - 1]);
	EXPECT_EQ(-1, pwrite(self->fd, data, sizeof(data), size));
	EXPECT_EQ(ENOSPC, errno);
	EXPECT_EQ(-1, pwrite(self->fd, data, sizeof(data), size + 1));
	EXPECT_EQ(EFBIG, errno);
	EXPECT_EQ(3, pread(self->fd, data, sizeof(data), size - 3));
	EXPECT_EQ(0, pread(self->fd, data, sizeof(data), size));
}

TEST_F(fbdev, bad_pointers_are_refused)
{
	void *hole = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	EXPECT_EQ(-1, pwrite(self->fd, hole, 8, 0));
	EXPECT_EQ(EFAULT, errno);
	EXPECT_EQ(-1, pread(self->fd, hole, 8, 0));
	EXPECT_EQ(EFAULT, errno);
}

TEST_F(fbdev, panning_stays_inside_the_virtual_screen)
{
	struct fb_var_screeninfo mode = self->mode;
	uint32_t last = mode.yres_virtual - mode.yres;
	struct kms kms;

	if (!last)
		SKIP(return, "there is no room to pan: see drm_kms_helper.drm_fbdev_overalloc");
	mode.yoffset = last;
	ASSERT_EQ(0, ioctl(self->fd, FBIOPAN_DISPLAY, &mode));
	mode.yoffset = last + 1;
	EXPECT_EQ(-1, ioctl(self->fd, FBIOPAN_DISPLAY, &mode));
	mode.yoffset = 0;
	mode.xoffset = mode.xres_virtual - mode.xres + 1;
	EXPECT_EQ(-1, ioctl(self->fd, FBIOPAN_DISPLAY, &mode));

	ASSERT_EQ(0, ioctl(self->fd, FBIOGET_VSCREENINFO, &mode));
	EXPECT_EQ(last, mode.yoffset);
	ASSERT_EQ(0, kms_open(&kms, driver_name()));
	EXPECT_EQ(last, value_of(&kms, kms.primary, "SRC_Y") >> 16);
	kms_close(&kms);
}

TEST_F(fbdev, the_panel_shows_what_was_written_and_panned_to)
{
	struct fb_var_screeninfo mode = self->mode;
	uint32_t format = fbdev_format(&mode);
	uint32_t shown_bits = pixel_mask(format) & pixel_mask(DRM_FORMAT_RGB565);
	size_t pitch = self->layout.line_length, size = pitch * mode.yres_virtual;
	struct rect window = { 0, 0, mode.xres, mode.yres };
	struct rng rng = rng_seed(1);
	struct picture *all;
	uint8_t *bytes;

	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	ASSERT_EQ(mode.bits_per_pixel, 8 * pixel_bytes(format));
	all = picture_new(mode.xres, mode.yres_virtual);
	picture_test_card(all, &rng);
	bytes = calloc(1, size);
	picture_store(all, format, bytes, pitch);
	ASSERT_EQ(size, pwrite(self->fd, bytes, size, 0));

	for (int half = 0; half <= 2; half++) {
		window.y = half * (mode.yres_virtual - mode.yres) / 2;
		mode.yoffset = window.y;
		ASSERT_EQ(0, ioctl(self->fd, FBIOPAN_DISPLAY, &mode));
		EXPECT_TRUE(model_shows(picture_crop(all, window), shown_bits));
	}
}

TEST_F(fbdev, only_modes_that_fit_are_taken)
{
	struct fb_var_screeninfo mode = self->mode;

	EXPECT_EQ(0, ioctl(self->fd, FBIOPUT_VSCREENINFO, &mode));
	mode.xres = mode.xres_virtual + 8;
	EXPECT_EQ(-1, ioctl(self->fd, FBIOPUT_VSCREENINFO, &mode));
	mode = self->mode;
	mode.bits_per_pixel = 64;
	EXPECT_EQ(-1, ioctl(self->fd, FBIOPUT_VSCREENINFO, &mode));

	ASSERT_EQ(0, ioctl(self->fd, FBIOGET_VSCREENINFO, &mode));
	EXPECT_EQ(self->mode.xres, mode.xres);
	EXPECT_EQ(self->mode.bits_per_pixel, mode.bits_per_pixel);
}

TEST_F(fbdev, blanking_turns_the_crtc_off_unless_there_is_a_master)
{
	struct kms kms;

	ASSERT_EQ(0, kms_open(&kms, driver_name()));
	ioctl(self->fd, FBIOBLANK, FB_BLANK_POWERDOWN);
	EXPECT_EQ(1, value_of(&kms, kms.crtc, "ACTIVE"));

	ASSERT_EQ(0, drmDropMaster(kms.fd));
	ASSERT_EQ(0, ioctl(self->fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	EXPECT_EQ(0, value_of(&kms, kms.crtc, "ACTIVE"));
	ASSERT_EQ(0, ioctl(self->fd, FBIOBLANK, FB_BLANK_UNBLANK));
	EXPECT_EQ(1, value_of(&kms, kms.crtc, "ACTIVE"));
	kms_close(&kms);
}

TEST_HARNESS_MAIN
