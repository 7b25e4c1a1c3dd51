// SPDX-License-Identifier: GPL-2.0
/*
 * Every op against the reference. Another client's surfaces lie next to the
 * canvas in RAM, and must come through each test unchanged.
 */
#include <bte.h>

#include "../lib/selftest.h"
#include "studio.h"

#define CANVAS_WIDTH	72
#define CANVAS_HEIGHT	68

static bool try_each(struct studio *studio, uint32_t first, uint32_t last, unsigned int count)
{
	for (uint32_t type = first; type <= last; type++) {
		if (!can_make(studio, type))
			continue;
		for (unsigned int round = 0; round < rounds(count); round++) {
			struct drm_bte_op op = random_op(studio, type);

			if (!studio_try(studio, &op))
				return false;
		}
		/* Keys have to find their colour again. */
		if (!image_scramble(studio, &studio->client, studio->canvas))
			return false;
	}
	return true;
}

FIXTURE(pixels) {
	struct studio studio;
};

FIXTURE_SETUP(pixels)
{
	ASSERT_EQ(0, studio_open(&self->studio, CANVAS_WIDTH, CANVAS_HEIGHT, 0));
	if (!client_can_see(&self->studio.client))
		SKIP(return, NEEDS_SIGHT);
}

FIXTURE_TEARDOWN(pixels)
{
	if (client_can_see(&self->studio.client))
		EXPECT_TRUE(studio_is_right(&self->studio));
	studio_close(&self->studio);
}

/* So that a failed self-check cannot pass for a chip that lacks the op. */
TEST_F(pixels, the_board_has_the_ops_that_it_should)
{
	const char *wanted = getenv("TFT_OPS_ABSENT");
	char absent[512] = "";

	if (!wanted)
		SKIP(return, "TFT_OPS_ABSENT does not list the ops that this board lacks");
	for (uint32_t type = 1; type < OP_TYPES; type++)
		if (!studio_has(&self->studio, type))
			strcat(strcat(absent, *absent ? " " : ""), bte_op_name(type));
	EXPECT_STREQ(wanted, absent);
}

#define TRY_OPS(first, last, count) do { \
	if (!can_make(&self->studio, DRM_BTE_OP_##first)) \
		SKIP(return, NEEDS_OP); \
	EXPECT_TRUE(try_each(&self->studio, DRM_BTE_OP_##first, DRM_BTE_OP_##last, count)); \
} while (0)

TEST_F(pixels, keys_and_raster_operations)
{
	TRY_OPS(COPY_KEYED, UPLOAD_KEYED, 24);
}

TEST_F(pixels, patterns)
{
	TRY_OPS(PATTERN, PATTERN_KEYED, 20);
}

TEST_F(pixels, expansions)
{
	TRY_OPS(EXPAND, EXPAND_SURFACE_TRANSPARENT, 16);
}

TEST_F(pixels, blends_from_the_host)
{
	TRY_OPS(UPLOAD_BLEND, UPLOAD_BLEND, 12);
}

TEST_F(pixels, blends)
{
	TRY_OPS(BLEND, BLEND_INDEXED, 16);
}

TEST_F(pixels, shapes)
{
	TRY_OPS(LINE, ARC, 32);
}

TEST_F(pixels, text)
{
	TRY_OPS(TEXT, TEXT, 48);
}

TEST_F(pixels, flash)
{
	TRY_OPS(LOAD_FLASH, LOAD_FLASH, 32);
}

/* Registers that one op leaves behind must not mislead the next. */
TEST_F(pixels, any_op_after_any_other)
{
	for (unsigned int round = 0; round < rounds(160); round++) {
		uint32_t type = rng_range(&self->studio.rng, 1, OP_TYPES - 1);
		struct drm_bte_op op;

		if (type == DRM_BTE_OP_TEXT_CURSOR || !can_make(&self->studio, type))
			continue;
		op = random_op(&self->studio, type);
		/* A READ between each two would set the window and the canvas. */
		if (op_is_exact(&op) && round % 8) {
			ASSERT_EQ(0, client_draw(&self->studio.client, &op, 1));
			reference_draw(&self->studio, &op);
		} else {
			ASSERT_TRUE(studio_try(&self->studio, &op));
		}
	}
}

TEST_F(pixels, sources_start_clear_and_take_fills_and_copies)
{
	struct studio *studio = &self->studio;

	if (!studio->images[ARGB].handle)
		SKIP(return, NEEDS_OP);
	for (struct image *image = &studio->images[ARGB]; image <= &studio->images[BITS]; image++) {
		struct drm_bte_op fill = { DRM_BTE_OP_FILL, 0, image->handle, 1, 2, 5, 7 };
		struct drm_bte_op copy = { DRM_BTE_OP_COPY, 0, image->handle, 2, 4, 6, 9,
					   image->handle, .rop = DRM_BTE_ROP_COPY };
		struct image fresh;

		if (!image->handle)
			continue;
		fill.color = image->bytes == 2 ? 0x9f6e3d1c : 0x9c;
		EXPECT_TRUE(studio_try(studio, &fill));
		EXPECT_TRUE(studio_try(studio, &copy));
		ASSERT_EQ(0, image_create(&studio->client, &fresh, 9, 5, image->format));
		EXPECT_TRUE(image_is_right(studio, &fresh, fresh.area));
	}
}

/* Reads the bitmap of a glyph off the canvas. Returns how many of its bits are set. */
static int learn_glyph(struct studio *studio, struct drm_bte_op op, uint8_t *bits)
{
	unsigned int pitch = op.text.height == 16 ? 1 : 2;
	int count = 0;

	op.text.length = 1;
	if (!text_fit(studio, &op) || !studio_try(studio, &op))
		return 0;
	for (unsigned int y = 0; y < op.height; y++) {
		for (unsigned int x = 0; x < op.width; x++) {
			bool set = *image_at(studio->canvas, op.x + x, op.y + y) ==
				   image_value(studio->canvas, op.color);

			bits[y * pitch + x / 8] |= set << (7 - x % 8);
			count += set;
		}
	}
	return count;
}

/* Whatever its glyphs look like, the ROM's text is laid out as the program's own would be. */
static bool rom_font_is_right(struct studio *studio, unsigned int font, unsigned int height)
{
	static const uint16_t codes[] = { 'F', 'j' };
	size_t size = height * (height == 16 ? 1 : 2);
	struct drm_bte_op op = text_op(studio, height, 2), as;
	uint8_t glyphs[2 * 64] = { };

	op.text.font = font;
	for (int i = 0; i < 2; i++) {
		op.data = (uintptr_t)&codes[i];
		if (learn_glyph(studio, op, glyphs + i * size) < (int)height / 2)
			return false;
	}

	op.data = (uintptr_t)codes;
	op.text.scale_x = 2;
	op.text.scale_y = 2;
	op.text.spacing = 1;
	op.flags = rng_range(&studio->rng, 0, 3) * DRM_BTE_FLAG_TRANSPARENT;
	if (op.flags & DRM_BTE_FLAG_TRANSPARENT)
		op.background = 0;
	text_fit(studio, &op);
	as = op;
	as.text.font = DRM_BTE_FONT_USER;
	as.data = (uintptr_t)glyphs;
	return memcmp(glyphs, glyphs + size, size) && studio_try_as(studio, &op, &as);
}

TEST_F(pixels, rom_glyphs_differ_and_scale_and_turn)
{
	const uint8_t *heights = self->studio.client.info.font_heights;

	if (!studio_has(&self->studio, DRM_BTE_OP_TEXT))
		SKIP(return, NEEDS_OP);
	for (unsigned int font = 0; font <= DRM_BTE_FONT_ASCII; font++) {
		for (unsigned int height = 16; height <= 32; height += 8) {
			if (font == DRM_BTE_FONT_USER ||
			    !(heights[font] & DRM_BTE_FONT_HEIGHT(height)))
				continue;
			EXPECT_TRUE(rom_font_is_right(&self->studio, font, height))
				TH_LOG("in %s of height %u", bte_font_name(font), height);
		}
	}
}

/* Both halves have ink, and neither is the solid cell of an empty socket. */
TEST_F(pixels, a_code_of_two_bytes_fills_a_square)
{
	struct studio *studio = &self->studio;
	const uint8_t *heights = studio->client.info.font_heights;
	static const uint16_t code = 0xb0a1;

	if (!(heights[DRM_BTE_FONT_ASCII] & DRM_BTE_FONT_HEIGHT(16)))
		SKIP(return, "needs a font ROM");
	for (unsigned int font = DRM_BTE_FONT_GB2312; font <= DRM_BTE_FONT_UNICODE_JP; font++) {
		struct drm_bte_op op = text_op(studio, 16, 1);
		unsigned int ink[2] = { };

		if (!heights[font])
			continue;
		op.text.font = font;
		op.data = (uintptr_t)&code;
		text_fit(studio, &op);
		ASSERT_TRUE(studio_try(studio, &op));
		for (int i = 0; i < 16 * 16; i++) {
			uint32_t value = *image_at(studio->canvas, op.x + i % 16, op.y + i / 16);

			ink[i % 16 / 8] += value == image_value(studio->canvas, op.color);
		}
		EXPECT_GT(MIN(ink[0], ink[1]), 4);
		EXPECT_LT(MAX(ink[0], ink[1]), 8 * 16);
	}
}

TEST(every_other_colour_format)
{
	struct drm_bte_info info;
	struct studio studio;

	ASSERT_EQ(0, client_open(&studio.client));
	info = studio.client.info;
	client_close(&studio.client);
	if (!info.formats[1] || !(info.features & DRM_BTE_FEATURE_READ))
		SKIP(return, "needs several formats, and READ");

	for (const uint32_t *format = info.formats + 1; pixel_format_known(*format); format++) {
		ASSERT_EQ(0, studio_open(&studio, CANVAS_WIDTH, CANVAS_HEIGHT, *format));
		EXPECT_TRUE(try_each(&studio, DRM_BTE_OP_COPY_KEYED, DRM_BTE_OP_TEXT, 4) &&
			    try_each(&studio, DRM_BTE_OP_LOAD_FLASH, DRM_BTE_OP_LOAD_FLASH, 4) &&
			    studio_is_right(&studio))
			TH_LOG("in %.4s", (const char *)format);
		studio_close(&studio);
	}
}

TEST_HARNESS_MAIN
