// SPDX-License-Identifier: GPL-2.0
/* Ops that need the whole screen: the largest, long texts, and the text cursor. */
#include "../lib/selftest.h"
#include "studio.h"

FIXTURE(screen) {
	struct studio studio;
	struct picture *black;
};

FIXTURE_SETUP(screen)
{
	struct studio *studio = &self->studio;

	ASSERT_EQ(0, studio_open(studio, 0, 0, 0));
	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	self->black = picture_new(studio->canvas->width, studio->canvas->height);
	bte_parameter_swap("check_ms", 0);
}

FIXTURE_TEARDOWN(screen)
{
	bte_parameter_swap("check_ms", 1000);
	studio_close(&self->studio);
}

/* On the RA8875, the centre of an upper arc and its radius add up to more than 511. */
TEST_F(screen, arcs_as_large_as_it)
{
	struct studio *studio = &self->studio;
	struct drm_bte_op op = { DRM_BTE_OP_ARC, 0, studio->canvas->handle, 0, 0,
				 studio->canvas->width, studio->canvas->height };

	if (!studio_has(studio, op.type))
		SKIP(return, NEEDS_OP);
	for (op.quadrant = 0; op.quadrant < 4; op.quadrant++) {
		op.color = rng_color(&studio->rng);
		op.flags = op.quadrant == DRM_BTE_QUADRANT_TOP_RIGHT ? DRM_BTE_FLAG_FILLED : 0;
		EXPECT_TRUE(studio_try(studio, &op));
	}
}

/* These run in bands, or are cut to let a touch screen be read. */
TEST_F(screen, a_pattern_all_over_then_moves_with_a_key)
{
	struct studio *studio = &self->studio;
	struct image *canvas = studio->canvas;
	struct drm_bte_op ops[] = {
		{ DRM_BTE_OP_PATTERN, 0, canvas->handle, 1, 1, canvas->width - 1,
		  canvas->height - 1, .rop = DRM_BTE_ROP_COPY, .pattern_size = 16,
		  .data = (uintptr_t)studio->noise, .pitch = 60 },
		{ DRM_BTE_OP_COPY_KEYED, 0, canvas->handle, 9, 50, canvas->width - 9,
		  canvas->height - 50, canvas->handle,
		  .key = image_color(canvas, load_value(studio->noise, 0, canvas->bytes)) },
	};

	if (!studio_has(studio, ops[0].type) || !studio_has(studio, ops[1].type))
		SKIP(return, NEEDS_OP);
	EXPECT_TRUE(studio_try(studio, &ops[0]));
	EXPECT_TRUE(studio_try(studio, &ops[1]));
}

TEST_F(screen, more_glyphs_than_the_chip_keeps)
{
	struct studio *studio = &self->studio;
	struct drm_bte_op op;
	uint64_t before;

	if (!studio->client.info.font_heights[DRM_BTE_FONT_USER])
		SKIP(return, NEEDS_OP);
	op = text_op(studio, 16, studio->canvas->width / 8);
	op.width = studio->canvas->width;
	op.height = 16;
	/* Each line starts in the glyphs of the last, so some are found and some replaced. */
	for (int line = 0; line < 10; line++) {
		op.y = 16 * line;
		op.data = (uintptr_t)studio->noise + 16 * (line < 9 ? 37 * line : 0);
		ASSERT_TRUE(studio_try(studio, &op));
	}

	before = model_stat("bus_bytes");
	ASSERT_EQ(0, client_draw(&studio->client, &op, 1));
	EXPECT_LT(model_stat("bus_bytes") - before, op.text.length * 16 * 3 / 4);
}

/* Whether the panel has that many pixels that are not black, all of them in @cell. */
static bool lit(struct rect cell, unsigned int wanted)
{
	unsigned int inside = 0, all = 0;
	struct picture *screen;

	usleep(10000);
	screen = model_screen();
	for (unsigned int y = 0; y < screen->height; y++) {
		for (unsigned int x = 0; x < screen->width; x++) {
			bool on = *picture_at(screen, x, y);

			all += on;
			inside += on && x - cell.x < cell.width && y - cell.y < cell.height;
		}
	}
	free(screen);
	return inside == wanted && all == wanted;
}

static struct drm_bte_op cursor_op(uint32_t handle, struct rect cell)
{
	return (struct drm_bte_op){
		DRM_BTE_OP_TEXT_CURSOR, 0, handle, cell.x, cell.y, cell.width, cell.height,
		.color = 0xffffff,
		.text = { 16, cell.width / 8, cell.height / 16, .cursor_rows = 3 },
	};
}

TEST_F(screen, the_text_cursor_moves_outlasts_drawing_and_goes)
{
	struct studio *studio = &self->studio;
	struct rect first = { 40, 30, 8, 16 }, second = { 101, 77, 16, 48 };
	struct drm_bte_op op = cursor_op(studio->canvas->handle, first);
	struct drm_bte_op text = text_op(studio, 16, 2);

	if (!studio_has(studio, op.type))
		SKIP(return, NEEDS_OP);
	ASSERT_EQ(0, client_draw(&studio->client, &op, 1));
	EXPECT_TRUE(lit(first, 8 * 3));

	op = cursor_op(studio->canvas->handle, second);
	ASSERT_EQ(0, client_draw(&studio->client, &op, 1));
	EXPECT_TRUE(lit(second, 16 * 9));

	text.color = 0;
	text.background = 0;
	text.flags = DRM_BTE_FLAG_TRANSPARENT;
	text_fit(studio, &text);
	ASSERT_EQ(0, client_draw(&studio->client, &text, 1));
	if (client_can_read(&studio->client))
		EXPECT_TRUE(image_is_right(studio, studio->canvas, second));
	EXPECT_TRUE(lit(second, 16 * 9));

	op = (struct drm_bte_op){ op.type, .dst = op.dst };
	ASSERT_EQ(0, client_draw(&studio->client, &op, 1));
	EXPECT_TRUE(lit(second, 0));
}

TEST_F(screen, the_text_cursor_blinks)
{
	struct rect cell = { 40, 30, 8, 16 };
	struct drm_bte_op op = cursor_op(self->studio.canvas->handle, cell);
	int on = 0;

	if (!studio_has(&self->studio, op.type))
		SKIP(return, NEEDS_OP);
	op.text.blink_frames = 2;
	ASSERT_EQ(0, client_draw(&self->studio.client, &op, 1));
	for (int look = 0; look < 8; look++)
		on += lit(cell, 8 * 3);
	EXPECT_GE(on, 2);
	EXPECT_LE(on, 6);
}

TEST_F(screen, the_text_cursor_belongs_to_its_surface)
{
	struct studio *studio = &self->studio;
	struct rect cell = { 0, 0, 8, 16 };
	struct kms_buffer buffer;
	struct drm_bte_op op;
	struct image other;

	if (!studio_has(studio, DRM_BTE_OP_TEXT_CURSOR))
		SKIP(return, NEEDS_OP);
	if (!image_create(&studio->neighbour, &other, 8, 16, studio->canvas->format)) {
		op = cursor_op(other.handle, cell);
		ASSERT_EQ(0, client_draw(&studio->neighbour, &op, 1));
		EXPECT_TRUE(lit(cell, 0));
	}

	op = cursor_op(studio->canvas->handle, cell);
	ASSERT_EQ(0, client_draw(&studio->client, &op, 1));
	EXPECT_TRUE(lit(cell, 8 * 3));
	ASSERT_EQ(0, kms_buffer_create(&studio->client.kms, &buffer, self->black->width,
				       self->black->height, DRM_FORMAT_XRGB8888));
	ASSERT_EQ(0, kms_show(&studio->client.kms, buffer.fb));
	EXPECT_TRUE(model_shows(self->black, studio->client.mask));
}

TEST_HARNESS_MAIN
