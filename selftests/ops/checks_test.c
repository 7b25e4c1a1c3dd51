// SPDX-License-Identifier: GPL-2.0
/*
 * Each check of each op, with all else right. Nothing is drawn in the end, on
 * the client's own surfaces or on its neighbour's.
 */
#include <bte.h>
#include <stddef.h>

#include "../lib/selftest.h"
#include "studio.h"

#define WIDTH	72
#define HEIGHT	68

FIXTURE(checks) {
	struct studio studio;
	struct drm_bte_op op;
};

FIXTURE_SETUP(checks)
{
	ASSERT_EQ(0, studio_open(&self->studio, WIDTH, HEIGHT, 0));
}

FIXTURE_TEARDOWN(checks)
{
	if (client_can_see(&self->studio.client))
		EXPECT_TRUE(studio_is_right(&self->studio));
	studio_close(&self->studio);
}

/* An op that is always refused follows, so that even a good one draws nothing. */
static bool gets(const struct client *client, struct drm_bte_op op, uint32_t refusal)
{
	struct drm_bte_op ops[] = { op, { } };
	struct drm_bte_submit args = submit_args(ops, 2);
	int ret = client_ioctl(client, DRM_IOCTL_BTE_SUBMIT, &args);

	if (args.refused_op == !refusal && ret == -refusal_errno(args.refusal) &&
	    args.refusal == (refusal ?: DRM_BTE_REFUSED_TYPE))
		return true;
	printf("# %s: errno %d and refusal %u of op %d; expected refusal %u\n",
	       bte_op_name(op.type), -ret, args.refusal, (int)args.refused_op, refusal);
	return false;
}

/* The fixture's op with one change. */
#define EXPECT_WITH(change, refusal) do { \
	struct drm_bte_op op = self->op; \
	\
	change; \
	EXPECT_TRUE(gets(&self->studio.client, op, DRM_BTE_REFUSED_##refusal)); \
} while (0)

/* Makes the fixture's op a good one of that type, at least 8x8 and clear of the edges. */
static bool prepare(FIXTURE_DATA(checks) * self, uint32_t type)
{
	struct rect area = self->studio.canvas->area, bounds;

	if (!can_make(&self->studio, type))
		return false;
	do {
		self->op = random_op(&self->studio, type);
		bounds = op_bounds(&self->op);
	} while (bounds.width < 8 || bounds.height < 8 || bounds.x == area.x ||
		 bounds.y == area.y || bounds.x + bounds.width == area.x + area.width ||
		 bounds.y + bounds.height == area.y + area.height ||
		 (type == DRM_BTE_OP_TEXT_CURSOR && !self->op.text.cursor_rows));
	return true;
}

/* Prepares the first type from @type on that the board has, and returns it. */
static uint32_t next_op(FIXTURE_DATA(checks) * self, uint32_t type)
{
	while (type < OP_TYPES && !prepare(self, type))
		type++;
	return type;
}

#define for_each_op(first, last) \
	for (uint32_t type = next_op(self, DRM_BTE_OP_##first); type <= DRM_BTE_OP_##last; \
	     type = next_op(self, type + 1))

#define REQUIRE(name) do { \
	if (!prepare(self, DRM_BTE_OP_##name)) \
		SKIP(return, NEEDS_OP); \
} while (0)

#define WORDS (sizeof(struct drm_bte_op) / 4)
#define WORD(field) (offsetof(struct drm_bte_op, field) / 4)

/* A word that no good op of a type ever sets is one that it does not use. */
TEST_F(checks, unused_fields_and_flags)
{
	for_each_op(FILL, LOAD_FLASH) {
		uint32_t used[WORDS] = { }, words[WORDS];

		EXPECT_WITH(, NONE);
		for (int round = 0; round < 200; round++) {
			struct drm_bte_op op = random_op(&self->studio, type);

			memcpy(words, &op, sizeof(op));
			for (size_t i = 0; i < WORDS; i++)
				used[i] |= words[i];
		}
		used[WORD(data)] |= used[WORD(data) + 1];
		used[WORD(data) + 1] = used[WORD(data)];
		used[WORD(flash)] = used[WORD(flash_offset)];

		for (size_t i = WORD(dst); i < WORDS; i++)
			if (!used[i])
				EXPECT_WITH(memset((char *)&op + 4 * i, 1, 1), UNUSED);
		for (uint32_t flag = 1; flag < 16; flag <<= 1)
			if (!(used[WORD(flags)] & flag))
				EXPECT_WITH(op.flags |= flag, FLAGS);
	}
}

TEST_F(checks, one_pixel_past_an_edge)
{
	const struct image *canvas = self->studio.canvas;

	for_each_op(FILL, LOAD_FLASH) {
		if (!self->op.width)
			continue;
		EXPECT_WITH(op.x = canvas->width - op.width + 1, BOUNDS);
		EXPECT_WITH(op.y = canvas->height - op.height + 1, BOUNDS);
		EXPECT_WITH(op.x = -1, BOUNDS);
		EXPECT_WITH(op.y += 0x10000, BOUNDS);
	}
	for_each_op(LINE, TRIANGLE) {
		for (int i = 0; i < (type == DRM_BTE_OP_LINE ? 2 : 3); i++) {
			EXPECT_WITH(op.points[i].x = canvas->width, BOUNDS);
			EXPECT_WITH(op.points[i].y = canvas->height, BOUNDS);
			EXPECT_WITH(op.points[i].x = -1, BOUNDS);
			EXPECT_WITH(op.points[i].y += 0x10000, BOUNDS);
		}
	}
}

TEST_F(checks, a_source_past_an_edge)
{
	for_each_op(COPY, BLEND_INDEXED) {
		const struct image *src = studio_image(&self->studio, self->op.src);
		const struct image *src2 = studio_image(&self->studio, self->op.src2);

		if (self->op.src) {
			unsigned int width = src->width * (src->format == DRM_FORMAT_R8 ? 8 : 1);

			EXPECT_WITH(op.src_x = width - op.width + 1, BOUNDS);
			EXPECT_WITH(op.src_y = src->height - op.height + 1, BOUNDS);
			EXPECT_WITH(op.src_x = -1, BOUNDS);
		}
		if (self->op.src2) {
			EXPECT_WITH(op.src2_x = src2->width - op.width + 1, BOUNDS);
			EXPECT_WITH(op.src2_y = src2->height - op.height + 1, BOUNDS);
			EXPECT_WITH(op.src2_y = -1, BOUNDS);
		}
	}
}

/* The neighbour's handles are another file's numbers, which this one never got. */
TEST_F(checks, a_surface_of_another_client)
{
	struct studio *studio = &self->studio;
	struct image theirs;

	do {
		if (image_create(&studio->neighbour, &theirs, 8, 1, studio->canvas->format))
			SKIP(return, NEEDS_RAM);
	} while (theirs.handle <= IMAGES);

	for_each_op(FILL, LOAD_FLASH) {
		EXPECT_WITH(op.dst = theirs.handle, HANDLE);
		if (self->op.src)
			EXPECT_WITH(op.src = theirs.handle, HANDLE);
		if (self->op.src2)
			EXPECT_WITH(op.src2 = theirs.handle, HANDLE);
	}
}

TEST_F(checks, formats)
{
	const struct image *images = self->studio.images;
	struct image narrow, wide;

	if (!images[ARGB].handle)
		SKIP(return, NEEDS_OP);
	ASSERT_EQ(0, image_create(&self->studio.client, &wide, WIDTH, HEIGHT, DRM_FORMAT_ARGB4444));
	ASSERT_EQ(0, image_create(&self->studio.client, &narrow, WIDTH, HEIGHT, DRM_FORMAT_RGB332));

	for_each_op(COPY_KEYED, LOAD_FLASH) {
		bool per_pixel = type == DRM_BTE_OP_BLEND_ARGB || type == DRM_BTE_OP_BLEND_INDEXED;

		EXPECT_WITH(op.dst = wide.handle, FORMAT);
		if (self->op.src)
			EXPECT_WITH(op.src = per_pixel ? narrow.handle : wide.handle, FORMAT);
		if (self->op.src2)
			EXPECT_WITH(op.src2 = wide.handle, FORMAT);
		if (per_pixel)
			EXPECT_WITH(op.dst = op.src2 = narrow.handle, FORMAT);
	}

	self->op = (struct drm_bte_op){ DRM_BTE_OP_COPY, 0, wide.handle, 0, 0, 2, 2, wide.handle };
	EXPECT_WITH(op.rop = DRM_BTE_ROP_COPY, NONE);
	EXPECT_WITH(op.rop = DRM_BTE_ROP_XOR, FORMAT);
	self->op = (struct drm_bte_op){ DRM_BTE_OP_FILL, 0, images[INDEXED].handle, 0, 0, 2, 2 };
	if (self->op.dst)
		EXPECT_WITH(op.color = 0x100, VALUE);
}

TEST_F(checks, a_source_that_partly_covers_the_destination)
{
	for_each_op(COMBINE, BLEND_INDEXED) {
		if (!self->op.src2)
			continue;
		EXPECT_WITH((op.src2 = op.dst, op.src2_x = op.x + 1, op.src2_y = op.y), OVERLAP);
		if (type <= DRM_BTE_OP_BLEND)
			EXPECT_WITH((op.src = op.dst, op.src_x = op.x, op.src_y = op.y - 1),
				    OVERLAP);
	}
}

TEST_F(checks, values)
{
	for_each_op(COPY_KEYED, LOAD_FLASH) {
		if (self->op.color)
			EXPECT_WITH(op.color = 1 << 24, VALUE);
		if (self->op.background)
			EXPECT_WITH(op.background = 1 << 24, VALUE);
		if (self->op.key)
			EXPECT_WITH(op.key = 1 << 24, VALUE);
		if (self->op.rop)
			EXPECT_WITH(op.rop = 16, VALUE);
		if (type == DRM_BTE_OP_BLEND || type == DRM_BTE_OP_UPLOAD_BLEND)
			EXPECT_WITH(op.alpha = 256, VALUE);
		if (self->op.data)
			EXPECT_WITH(op.data = 8, POINTER);
	}
	for_each_op(UPLOAD_ROP, UPLOAD_BLEND)
		EXPECT_WITH(op.pitch = op.width * self->studio.canvas->bytes - 1, VALUE);
	for_each_op(PATTERN, PATTERN_KEYED) {
		EXPECT_WITH(op.pitch = op.pattern_size * self->studio.canvas->bytes - 1, VALUE);
		EXPECT_WITH(op.pattern_size = 0, VALUE);
		EXPECT_WITH(op.pattern_size = 4, VALUE);
		EXPECT_WITH((op.pattern_size = 32, op.pitch = 96), VALUE);
	}
	for_each_op(EXPAND, EXPAND_TRANSPARENT)
		EXPECT_WITH(op.pitch = (op.width - 1) / 8, VALUE);
	for_each_op(ELLIPSE, ELLIPSE) {
		EXPECT_WITH(op.width--, VALUE);
		EXPECT_WITH(op.height--, VALUE);
	}
	for_each_op(ARC, ARC)
		EXPECT_WITH(op.quadrant = 4, VALUE);
	for_each_op(BLEND_INDEXED, BLEND_INDEXED)
		EXPECT_WITH(self->studio.palette[DRM_BTE_PALETTE_SIZE - 1] = 1 << 24, VALUE);
}

TEST_F(checks, character_cells)
{
	for_each_op(TEXT, TEXT_CURSOR) {
		EXPECT_WITH(op.width--, BOUNDS);
		EXPECT_WITH(op.height--, BOUNDS);
		EXPECT_WITH(op.text.height = 17, VALUE);
		EXPECT_WITH(op.text.height += 256, VALUE);
		EXPECT_WITH(op.text.scale_x = 0, VALUE);
		EXPECT_WITH(op.text.scale_y = 0, VALUE);
		EXPECT_WITH(op.text.scale_x = 5, VALUE);
		EXPECT_WITH(op.text.scale_y = 5, VALUE);
	}
	for_each_op(TEXT_CURSOR, TEXT_CURSOR) {
		EXPECT_WITH(op.text.cursor_rows = 17, VALUE);
		EXPECT_WITH(op.text.blink_frames = 257, VALUE);
	}
}

TEST_F(checks, text)
{
	static const uint16_t bad_codes[] = {
		[DRM_BTE_FONT_8859_1 ... DRM_BTE_FONT_8859_5] = 0x100,
		[DRM_BTE_FONT_ASCII ... DRM_BTE_FONT_ASCII_SERIF] = 0x80,
		[DRM_BTE_FONT_GB2312 ... DRM_BTE_FONT_BIG5] = 0xb0,
		[DRM_BTE_FONT_JIS0208] = 'a',
	};
	const uint8_t *heights = self->studio.client.info.font_heights;

	REQUIRE(TEXT);
	EXPECT_WITH(op.text.length++, BOUNDS);
	EXPECT_WITH(op.text.length = 1 << 29, BOUNDS);
	EXPECT_WITH(op.text.spacing = 64, VALUE);
	EXPECT_WITH((op.flags = DRM_BTE_FLAG_TRANSPARENT, op.background = 1), UNUSED);
	EXPECT_WITH((op.flags |= DRM_BTE_FLAG_ROTATED, op.text.scale_x = op.text.scale_y % 4 + 1),
		    VALUE);
	EXPECT_WITH(op.text.font = DRM_BTE_MAX_FONTS, UNSUPPORTED);
	EXPECT_WITH(op.text.font += 256, UNSUPPORTED);

	self->op = text_op(&self->studio, 16, 1);
	self->op.width = 32;
	self->op.height = 32;
	for (uint32_t font = 0; font < ARRAY_SIZE(bad_codes); font++) {
		self->op.text.font = font;
		self->op.data = (uintptr_t)&bad_codes[font];
		for (uint32_t height = 16; height <= 32; height += 8) {
			if (!(heights[font] & DRM_BTE_FONT_HEIGHT(height)))
				EXPECT_WITH(op.text.height = height, UNSUPPORTED);
			else if (bad_codes[font])
				EXPECT_WITH(op.text.height = height, VALUE);
		}
	}
}

TEST_F(checks, flash)
{
	unsigned int bytes = self->studio.canvas->bytes, size;

	REQUIRE(LOAD_FLASH);
	size = (self->op.height - 1) * self->op.pitch + self->op.width * bytes;
	for (uint32_t flash = 0; flash < 34; flash++)
		if (!((uint64_t)self->studio.client.info.flashes >> flash & 1))
			EXPECT_WITH(op.flash = flash, UNSUPPORTED);
	EXPECT_WITH(op.pitch = (op.width - 1) * bytes, VALUE);
	if (bytes > 1)
		EXPECT_WITH(op.pitch++, VALUE);
	EXPECT_WITH(op.flash_offset = (16 << 20) - size, NONE);
	EXPECT_WITH(op.flash_offset = (16 << 20) - size + 1, BOUNDS);
	EXPECT_WITH(op.flash_offset = -1, BOUNDS);
}

TEST_HARNESS_MAIN
