// SPDX-License-Identifier: GPL-2.0
/* The reference that other tests trust, against values worked out on paper. */
#include "selftest.h"

TEST(formats_are_laid_out_as_drm_fourcc_says)
{
	static const struct {
		uint32_t format;
		const char *bytes;
		uint32_t kept;
	} cases[] = {
		{ DRM_FORMAT_RGB332, "\xc9", 0xc04040 },
		{ DRM_FORMAT_RGB565, "\xaf\xd2", 0xd05478 },
		{ DRM_FORMAT_BGR565, "\xba\x7a", 0xd05478 },
		{ DRM_FORMAT_XRGB1555, "\x4f\xe9", 0xd05078 },
		{ DRM_FORMAT_RGB888, "\x7b\x56\xd4", 0xd4567b },
		{ DRM_FORMAT_XRGB8888, "\x7b\x56\xd4\xff", 0xd4567b },
		{ DRM_FORMAT_XBGR8888, "\xd4\x56\x7b\xff", 0xd4567b },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char pixel[5] = "";

		pixel_store(cases[i].format, pixel, 0xd4567b);
		EXPECT_STREQ(cases[i].bytes, pixel);
		EXPECT_EQ(cases[i].kept, pixel_load(cases[i].format, cases[i].bytes));
		EXPECT_EQ(cases[i].kept, pixel_mask(cases[i].format) & 0xd4567b);
	}
}

TEST(one_bit_in_the_last_pixel_is_a_difference)
{
	struct picture *a = picture_new(3, 2), *b = picture_new(3, 2);

	*picture_at(b, 2, 1) = 0x000008;
	EXPECT_FALSE(picture_equal(a, b, 0xf8fcf8));
	EXPECT_FALSE(picture_check(a, b, 0xf8fcf8));
	EXPECT_TRUE(picture_equal(a, b, 0xe0e0c0));
	EXPECT_FALSE(picture_equal(a, picture_new(2, 3), 0xffffff));
}

TEST(a_turn_takes_the_top_left_corner_to_the_top_right)
{
	struct picture *picture = picture_new(3, 2);

	*picture_at(picture, 0, 0) = 1;
	picture = picture_turn(picture, 90);
	ASSERT_EQ(2, picture->width);
	EXPECT_EQ(1, *picture_at(picture, 1, 0));
}

TEST_HARNESS_MAIN
