// SPDX-License-Identifier: GPL-2.0
/* The console, /dev/fb0 and modetest, none of which knows this driver. */
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "../lib/selftest.h"
#include "client.h"

FIXTURE(programs) {
	/* Closed, so that the console has the screen. */
	struct client client;
	int console;
	int fbdev;
	struct fb_var_screeninfo mode;
	struct fb_fix_screeninfo layout;
	uint32_t format;
	uint32_t mask;
};

FIXTURE_SETUP(programs)
{
	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	ASSERT_EQ(0, client_open(&self->client));
	self->fbdev = kms_open_fbdev(self->client.kms.fd);
	client_close(&self->client);

	ASSERT_EQ(0, ioctl(self->fbdev, FBIOGET_VSCREENINFO, &self->mode));
	ASSERT_EQ(0, ioctl(self->fbdev, FBIOGET_FSCREENINFO, &self->layout));
	self->format = fbdev_format(&self->mode);
	self->mask = self->client.mask & pixel_mask(self->format);
	self->console = console_open();
	ASSERT_GE(self->console, 0);
}

FIXTURE_TEARDOWN(programs)
{
	/* The next test's console_open() clears only whole characters. */
	void *black = calloc(1, self->layout.smem_len);

	EXPECT_EQ(self->layout.smem_len, pwrite(self->fbdev, black, self->layout.smem_len, 0));
}

static void print_lines(int console, unsigned int first, unsigned int count)
{
	for (unsigned int line = first; line < first + count; line++)
		dprintf(console, "\033[%u;3%u;4%um%4u\033[0m Sphinx of black quartz, %.*s\n",
			line % 2, line % 8, line / 3 % 8, line, line % 13, "judge my vow!");
}

static bool console_is_shown(int console, const struct fb_var_screeninfo *mode, uint32_t mask)
{
	struct picture *expected = console_picture(console, mode->xres, mode->yres);
	struct picture *black = picture_new(mode->xres, mode->yres);
	bool shown = expected && !picture_equal(expected, black, mask) &&
		     model_shows(expected, mask);

	free(black);
	free(expected);
	return shown;
}

TEST_F(programs, console_prints_and_scrolls)
{
	print_lines(self->console, 0, 9);
	ASSERT_TRUE(console_is_shown(self->console, &self->mode, self->mask));
	print_lines(self->console, 9, self->mode.yres / 8);
	ASSERT_TRUE(console_is_shown(self->console, &self->mode, self->mask));
	for (unsigned int line = 0; line < rounds(3); line++) {
		print_lines(self->console, 500 + line, 1);
		ASSERT_TRUE(console_is_shown(self->console, &self->mode, self->mask));
	}
}

TEST_F(programs, console_blanks)
{
	print_lines(self->console, 0, 5);
	ASSERT_EQ(0, ioctl(self->fbdev, FBIOBLANK, FB_BLANK_POWERDOWN));
	EXPECT_TRUE(model_shows_color(0, 0xffffff));
	EXPECT_FALSE(model_lit());
	ASSERT_EQ(0, ioctl(self->fbdev, FBIOBLANK, FB_BLANK_UNBLANK));
	EXPECT_TRUE(console_is_shown(self->console, &self->mode, self->mask));
}

TEST_F(programs, console_returns_after_a_surface)
{
	struct client *client = &self->client;
	struct surface surface;
	struct rect all;

	print_lines(self->console, 0, 5);
	ASSERT_EQ(0, client_open(client));
	ASSERT_EQ(0, surface_create_screen(client, &surface));
	all = picture_rect(surface.expected);
	ASSERT_EQ(0, client_draw_one(client, op_fill(&surface, all, 0xff8000)));
	ASSERT_EQ(0, surface_show(client, &surface));

	print_lines(self->console, 5, 5);
	ASSERT_TRUE(model_settle());
	EXPECT_TRUE(model_shows(surface.expected, client->mask));
	client_close(client);
	EXPECT_TRUE(console_is_shown(self->console, &self->mode, self->mask));
}

TEST_F(programs, fbdev_write_and_mmap)
{
	struct picture *picture = picture_new(self->mode.xres, self->mode.yres);
	size_t pitch = self->layout.line_length, size = pitch * self->mode.yres;
	size_t start = 21 * pitch - 5 * pixel_bytes(self->format);
	size_t length = 11 * pixel_bytes(self->format);
	struct rng rng = rng_seed(1);
	char *data = calloc(1, size), *map;

	picture_test_card(picture, &rng);
	picture_store(picture, self->format, data, pitch);
	ASSERT_EQ(size, pwrite(self->fbdev, data, size, 0));
	ASSERT_TRUE(model_shows(picture, self->mask));

	/* A few pixels that run from the end of one row into the next. */
	memset(data + start, 0xc3, length);
	picture_load(picture, self->format, data, pitch);
	ASSERT_EQ(length, pwrite(self->fbdev, data + start, length, start));
	ASSERT_TRUE(model_shows(picture, self->mask));

	map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, self->fbdev, 0);
	ASSERT_NE(MAP_FAILED, map);
	picture_test_card(picture, &rng);
	picture_store(picture, self->format, map, pitch);
	EXPECT_TRUE(model_shows(picture, self->mask));
}

/* The dumb buffer that some other program is showing, or NULL. */
static struct picture *read_primary_plane(const struct kms *kms, uint32_t format)
{
	struct drm_mode_fb_cmd2 fb = { };
	struct picture *picture;
	uint64_t id, offset;
	void *map;

	kms_property(kms, kms->primary, "FB_ID", &id);
	fb.fb_id = id;
	if (drmIoctl(kms->fd, DRM_IOCTL_MODE_GETFB2, &fb) || fb.pixel_format != format ||
	    drmModeMapDumbBuffer(kms->fd, fb.handles[0], &offset))
		return NULL;
	map = mmap64(NULL, fb.pitches[0] * fb.height, PROT_READ, MAP_SHARED, kms->fd, offset);
	if (map == MAP_FAILED)
		return NULL;
	picture = picture_new(fb.width, fb.height);
	picture_load(picture, format, map, fb.pitches[0]);
	munmap(map, fb.pitches[0] * fb.height);
	return picture;
}

TEST_F(programs, modetest)
{
	static const uint32_t formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565 };
	struct kms *kms = &self->client.kms;

	print_lines(self->console, 0, 5);
	for (unsigned int i = 0; i < ARRAY_SIZE(formats); i++) {
		struct picture *pattern;
		char command[96];
		FILE *input;

		snprintf(command, sizeof(command), "modetest -M bte -s %u:%s@%.4s >&2",
			 kms->connector, kms->mode.name, (const char *)&formats[i]);
		input = popen(command, "w");
		ASSERT_NE(NULL, input);
		ASSERT_TRUE(model_settle());

		ASSERT_EQ(0, client_open(&self->client));
		pattern = read_primary_plane(kms, formats[i]);
		client_close(&self->client);
		ASSERT_NE(NULL, pattern);
		/* The second of the seven SMPTE bars is yellow. */
		EXPECT_EQ(0xc0c000, *picture_at(pattern, kms->width * 3 / 14, 0) & 0xc0c0c0);
		EXPECT_TRUE(model_shows(pattern, self->client.mask & pixel_mask(formats[i])));

		EXPECT_EQ(0, pclose(input));
		EXPECT_TRUE(console_is_shown(self->console, &self->mode, self->mask));
	}
}

TEST_HARNESS_MAIN
