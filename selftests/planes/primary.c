// SPDX-License-Identifier: GPL-2.0
/* The primary plane and the CRTC: formats, rotation, panning, imports and gamma. */
#include <fcntl.h>
#include <limits.h>
#include <linux/udmabuf.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "../lib/selftest.h"
#include "stage.h"

FIXTURE(primary) {
	struct stage stage;
};

FIXTURE_SETUP(primary)
{
	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	stage_open(&self->stage);
}

FIXTURE_TEARDOWN(primary)
{
	stage_close(&self->stage);
}

TEST_F(primary, shows_every_format)
{
	static const uint32_t formats[] = {
		DRM_FORMAT_RGB332, DRM_FORMAT_RGB565, DRM_FORMAT_RGB888, DRM_FORMAT_ARGB8888,
	};
	struct stage *stage = &self->stage;

	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		struct sheet sheet = stage_sheet(stage, stage->kms.width, stage->kms.height,
						 formats[i]);

		ASSERT_EQ(0, kms_show(&stage->kms, sheet.buffer.fb));
		EXPECT_TRUE(model_shows(sheet.picture, stage->mask & pixel_mask(formats[i])));
	}
}

TEST_F(primary, turns_and_reflects)
{
	static const uint32_t rotations[] = {
		DRM_MODE_ROTATE_90, DRM_MODE_ROTATE_180, DRM_MODE_ROTATE_270,
		DRM_MODE_ROTATE_0 | DRM_MODE_REFLECT_X, DRM_MODE_ROTATE_0 | DRM_MODE_REFLECT_Y,
		DRM_MODE_ROTATE_90 | DRM_MODE_REFLECT_X, DRM_MODE_ROTATE_90 | DRM_MODE_REFLECT_Y,
	};
	struct stage *stage = &self->stage;
	struct kms *kms = &stage->kms;
	struct sheet upright = stage_sheet(stage, kms->height, kms->width, stage->format);

	for (size_t i = 0; i < ARRAY_SIZE(rotations); i++) {
		bool sideways = rotations[i] & (DRM_MODE_ROTATE_90 | DRM_MODE_ROTATE_270);
		struct sheet *sheet = sideways ? &upright : &stage->background;
		struct picture *expected = picture_rotate(sheet->picture, rotations[i]);

		ASSERT_EQ(0, stage_place(stage, kms->primary, sheet, 0, 0, rotations[i]));
		EXPECT_TRUE(model_shows(expected, stage->mask))
			TH_LOG("rotation %#x", rotations[i]);
		free(expected);
	}
}

TEST_F(primary, turns_damage_too)
{
	struct stage *stage = &self->stage;
	struct kms *kms = &stage->kms;
	struct sheet sheet = stage_sheet(stage, kms->height, kms->width, stage->format);
	struct rect patch = { 17, 101, 31, 9 };
	drmModeClip clip = { patch.x, patch.y, patch.x + patch.width, patch.y + patch.height };

	ASSERT_EQ(0, stage_place(stage, kms->primary, &sheet, 0, 0, DRM_MODE_ROTATE_90));
	picture_noise(sheet.picture, patch, &stage->rng);
	kms_buffer_draw(&sheet.buffer, sheet.picture);
	ASSERT_EQ(0, drmModeDirtyFB(kms->fd, sheet.buffer.fb, &clip, 1));
	EXPECT_TRUE(model_shows(picture_rotate(sheet.picture, DRM_MODE_ROTATE_90), stage->mask));
}

static int pan(struct stage *stage, const struct sheet *sheet, struct rect view)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	kms_set_plane(&stage->kms, request, stage->kms.primary, sheet->buffer.fb, view, 0, 0);
	return kms_commit(&stage->kms, request, 0);
}

TEST_F(primary, pans_by_any_amount)
{
	struct stage *stage = &self->stage;
	struct rect view = { 0, 0, stage->kms.width, stage->kms.height };
	struct sheet sheet = stage_sheet(stage, view.width + 9, view.height + 14, stage->format);

	for (; view.x <= 9; view.x += 9, view.y += 7) {
		ASSERT_EQ(0, pan(stage, &sheet, view));
		EXPECT_TRUE(model_shows(picture_crop(sheet.picture, view), stage->mask));
	}
}

TEST_F(primary, pans_over_a_surface_by_aligned_amounts)
{
	struct stage *stage = &self->stage;
	struct rect view = { 8, 4, stage->kms.width, stage->kms.height };
	unsigned int width = view.width + 16, height = view.height + 16;
	struct sheet sheet;

	if (width > stage->info.max_width ||
	    width * height * pixel_bytes(stage->format) > stage->info.ram_free)
		SKIP(return, "no surface can be larger than the screen");

	sheet = stage_surface(stage, width, height);
	ASSERT_EQ(0, pan(stage, &sheet, view));
	EXPECT_TRUE(model_shows(picture_crop(sheet.picture, view), stage->mask));

	EXPECT_EQ(-EINVAL, pan(stage, &sheet, (struct rect){ 1, 1, view.width, view.height }));
	EXPECT_TRUE(model_shows(picture_crop(sheet.picture, view), stage->mask));
}

TEST_F(primary, refuses_what_it_cannot_show)
{
	struct stage *stage = &self->stage;
	struct kms *kms = &stage->kms;
	struct sheet small = stage_sheet(stage, kms->width / 2, kms->height / 2, stage->format);
	drmModeAtomicReq *scaled = kms_request(kms, small.buffer.fb);
	struct sheet surface;

	kms_set(kms, scaled, kms->primary, "SRC_W", small.buffer.width << 16);
	kms_set(kms, scaled, kms->primary, "SRC_H", small.buffer.height << 16);
	EXPECT_EQ(-ERANGE, kms_commit(kms, scaled, 0));
	EXPECT_EQ(-EINVAL, stage_place(stage, kms->primary, &small, 0, 0, DRM_MODE_ROTATE_0));
	EXPECT_TRUE(stage_shows(stage, NULL, 0, 0));

	surface = stage_surface(stage, kms->width, kms->height);
	EXPECT_EQ(-EINVAL, stage_place(stage, kms->primary, &surface, 0, 0, DRM_MODE_ROTATE_180));
}

/* Returns a dma-buf that udmabuf exports, mapped at @pixels. */
static int foreign_buffer(size_t size, void **pixels)
{
	int memory = memfd_create("pixels", MFD_ALLOW_SEALING);
	struct udmabuf_create create = { .memfd = memory, .size = size };

	if (ftruncate(memory, size) || fcntl(memory, F_ADD_SEALS, F_SEAL_SHRINK))
		return -1;
	*pixels = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, memory, 0);
	return ioctl(open("/dev/udmabuf", O_RDWR), UDMABUF_CREATE, &create);
}

TEST_F(primary, shows_another_devices_buffer)
{
	struct stage *stage = &self->stage;
	struct kms *kms = &stage->kms;
	struct picture *picture = picture_turn(stage->background.picture, 180);
	uint32_t handles[4] = {}, pitches[4] = { kms->width * 4 }, offsets[4] = {}, fb;
	size_t page = getpagesize();
	void *pixels;
	int buffer;

	if (access("/dev/udmabuf", W_OK))
		SKIP(return, "needs /dev/udmabuf");

	buffer = foreign_buffer((pitches[0] * kms->height / page + 1) * page, &pixels);
	ASSERT_LE(0, buffer);
	picture_store(picture, DRM_FORMAT_XRGB8888, pixels, pitches[0]);

	ASSERT_EQ(0, drmPrimeFDToHandle(kms->fd, buffer, &handles[0]));
	ASSERT_EQ(0, drmModeAddFB2(kms->fd, kms->width, kms->height, DRM_FORMAT_XRGB8888, handles,
				   pitches, offsets, &fb, 0));
	ASSERT_EQ(0, kms_show(kms, fb));
	EXPECT_TRUE(model_shows(picture, stage->mask));
}

/* A curve for each channel, on the top two bits alone, which every depth keeps. */
static uint8_t curve(unsigned int channel, uint8_t level)
{
	return (level >> 6) * 67 + channel * 23 + 5;
}

static int set_gamma(const struct kms *kms, unsigned int entries)
{
	struct drm_color_lut table[256] = {};
	uint32_t blob = 0;

	for (unsigned int i = 0; i < entries; i++)
		table[i] = (struct drm_color_lut){
			curve(2, i) * 0x101, curve(1, i) * 0x101, curve(0, i) * 0x101
		};
	if (entries && drmModeCreatePropertyBlob(kms->fd, table, entries * sizeof(*table), &blob))
		return -ENOMEM;
	return kms_commit_property(kms, kms->crtc, "GAMMA_LUT", blob);
}

TEST_F(primary, applies_gamma)
{
	struct stage *stage = &self->stage;
	struct picture *expected = picture_turn(stage->background.picture, 0);
	uint64_t size;

	if (!kms_property(&stage->kms, stage->kms.crtc, "GAMMA_LUT_SIZE", &size))
		SKIP(return, "the chip has no gamma table");
	ASSERT_EQ(256, size);

	for (size_t i = 0; i < (size_t)expected->width * expected->height; i++) {
		uint32_t rgb = expected->pixels[i];

		expected->pixels[i] = curve(2, rgb >> 16) << 16 | curve(1, rgb >> 8) << 8 |
				      curve(0, rgb);
	}

	ASSERT_EQ(0, set_gamma(&stage->kms, 256));
	EXPECT_TRUE(model_shows(expected, 0xffffff));
	EXPECT_EQ(-EINVAL, set_gamma(&stage->kms, 255));

	ASSERT_EQ(0, kms_commit_property(&stage->kms, stage->kms.crtc, "ACTIVE", 0));
	ASSERT_EQ(0, kms_commit_property(&stage->kms, stage->kms.crtc, "ACTIVE", 1));
	EXPECT_TRUE(model_shows(expected, 0xffffff));

	ASSERT_EQ(0, set_gamma(&stage->kms, 0));
	EXPECT_TRUE(stage_shows(stage, NULL, 0, 0));
}

static bool shows_somewhere(const struct picture *screen, uint32_t color)
{
	for (size_t i = 0; i < (size_t)screen->width * screen->height; i++)
		if ((screen->pixels[i] & 0xe0e0c0) == (color & 0xe0e0c0))
			return true;
	return false;
}

TEST_F(primary, gives_way_to_the_color_bars)
{
	struct stage *stage = &self->stage;
	struct picture *screen;
	char path[PATH_MAX];
	int attribute;

	snprintf(path, sizeof(path), "%s/color_bars", kms_device_path(stage->kms.fd));
	attribute = open(path, O_WRONLY);
	if (attribute < 0)
		SKIP(return, "the chip has no colour bars");

	memset(stage->background.buffer.map, 0, stage->background.buffer.size);
	ASSERT_EQ(0, kms_show(&stage->kms, stage->background.buffer.fb));
	ASSERT_TRUE(model_shows_color(0, stage->mask));

	ASSERT_EQ(1, write(attribute, "1", 1));
	screen = model_screen();
	for (unsigned int shift = 0; shift < 24; shift += 8)
		EXPECT_TRUE(shows_somewhere(screen, 0xff << shift));

	EXPECT_EQ(-1, write(attribute, "x", 1));
	ASSERT_EQ(1, write(attribute, "0", 1));
	EXPECT_TRUE(model_shows_color(0, stage->mask));
}

TEST_HARNESS_MAIN
