// SPDX-License-Identifier: GPL-2.0
/* FILL, COPY, UPLOAD and READ against a software reference. */
#include "../lib/selftest.h"
#include "client.h"

#define LIST_LENGTH 40

FIXTURE(ops) {
	struct client client;
	struct surface screen;
	/* Most drawing stays in this corner of it, to spare slow buses. */
	struct rect area;
	struct rng rng;
};

FIXTURE_SETUP(ops)
{
	const struct drm_bte_info *info = &self->client.info;

	ASSERT_EQ(0, client_open(&self->client));
	if (!client_can_see(&self->client))
		SKIP(return, NEEDS_SIGHT);
	ASSERT_EQ(0, surface_create_screen(&self->client, &self->screen));
	self->area = (struct rect){ info->screen_width - 101, info->screen_height - 67, 101, 67 };
	self->rng = rng_seed(1);
}

FIXTURE_TEARDOWN(ops)
{
	client_close(&self->client);
}

/* A place in @area for a copy of @rect: half the time, a few pixels from it. */
static unsigned int random_target(unsigned int from, unsigned int start, unsigned int slack,
				  struct rng *rng)
{
	unsigned int near = from + rng_range(rng, 0, 6) - 3;

	if (rng_range(rng, 0, 1) && near >= start && near <= start + slack)
		return near;
	return start + rng_range(rng, 0, slack);
}

struct place {
	struct surface *surface;
	struct rect area;
};

static struct drm_bte_op random_op(const struct place *dst, const struct place *src,
				   struct rng *rng)
{
	struct rect rect = rect_random(dst->area, UINT32_MAX, rng), from;
	unsigned int x, y, rop;

	switch (rng_range(rng, 0, 7)) {
	case 0:
		return op_fill(dst->surface, rect_random(dst->area, 40, rng), rng_color(rng));
	case 1:
	case 2:
		return op_upload_noise(dst->surface, rect, rng_range(rng, 0, 5), rng);
	default:
		from = rect_random(src->area, dst->area.height, rng);
		x = random_target(from.x, dst->area.x, dst->area.width - from.width, rng);
		y = random_target(from.y, dst->area.y, dst->area.height - from.height, rng);
		rop = rng_range(rng, 0, 1) ? DRM_BTE_ROP_COPY : rng_range(rng, 0, 15);
		return op_copy(dst->surface, x, y, src->surface, from, rop);
	}
}

/* No area is narrower than it is tall. */
static int draw_random_list(const struct client *client, const struct place *places,
			    unsigned int count, struct rng *rng)
{
	struct drm_bte_op ops[LIST_LENGTH];
	int ret;

	for (int i = 0; i < LIST_LENGTH; i++) {
		const struct place *dst = &places[rng_range(rng, 0, count - 1)];
		const struct place *src = &places[rng_range(rng, 0, count - 1)];

		ops[i] = random_op(dst, src, rng);
	}
	ret = client_draw(client, ops, LIST_LENGTH);
	for (int i = 0; i < LIST_LENGTH; i++)
		op_free(&ops[i]);
	return ret;
}

TEST_F(ops, random_lists_on_the_screen)
{
	struct place place = { &self->screen, self->area };

	for (unsigned int round = 0; round < rounds(12); round++) {
		ASSERT_EQ(0, draw_random_list(&self->client, &place, 1, &self->rng));
		ASSERT_TRUE(surface_is_right(&self->client, &self->screen, place.area))
			TH_LOG("in round %u", round);
		place.area.x = rng_range(&self->rng, 0, self->area.x);
		place.area.y = rng_range(&self->rng, 0, self->area.y);
	}
}

TEST_F(ops, random_lists_between_surfaces)
{
	struct client *client = &self->client;
	struct surface odd, even;
	struct place places[] = {
		{ &self->screen, self->area }, { &odd, { 0, 0, 53, 37 } },
		{ &even, { 0, 0, 64, 16 } },
	};

	/* Last of the three, the screen's surface can take over the scan-out memory. */
	surface_destroy(client, &self->screen);
	if (surface_create(client, &odd, 53, 37, client->format) == -ENOSPC ||
	    surface_create(client, &even, 64, 16, client->format) == -ENOSPC)
		SKIP(return, NEEDS_RAM);
	ASSERT_EQ(0, surface_create_screen(client, &self->screen));

	for (unsigned int round = 0; round < rounds(6); round++) {
		ASSERT_EQ(0, draw_random_list(client, places, ARRAY_SIZE(places), &self->rng));
		/* A copy on the screen lets a board without READ check them too. */
		for (unsigned int i = 1; i < ARRAY_SIZE(places); i++)
			ASSERT_EQ(0, client_draw_one(client, op_copy(&self->screen, 70 * i, 0,
								     places[i].surface,
								     places[i].area,
								     DRM_BTE_ROP_COPY)));
		ASSERT_TRUE(surface_is_right(client, &self->screen, self->area))
			TH_LOG("in round %u", round);
	}
}

TEST_F(ops, random_lists_in_every_format)
{
	struct client *client = &self->client;
	struct surface surface;
	struct place place = { &surface, { 0, 0, 45, 31 } };

	if (!client_can_read(client))
		SKIP(return, NEEDS_READ);
	surface_destroy(client, &self->screen);
	for (const uint32_t *format = client->info.formats; *format; format++) {
		if (!pixel_format_known(*format))
			continue;
		if (surface_create(client, &surface, 45, 31, *format) == -ENOSPC)
			SKIP(return, NEEDS_RAM);
		for (unsigned int round = 0; round < rounds(3); round++) {
			ASSERT_EQ(0, draw_random_list(client, &place, 1, &self->rng));
			ASSERT_TRUE(surface_reads_right(client, &surface, place.area))
				TH_LOG("in %.4s, round %u", (const char *)format, round);
		}
		surface_destroy(client, &surface);
	}
}

/* Each case has a tile of its own, so that none hides another's result. */
TEST_F(ops, every_rop_with_every_overlap)
{
	const unsigned int side = 11, moved = 7;
	struct rect all = { 1, 1, 16 * side, 9 * side };
	struct client *client = &self->client;
	struct surface *screen = &self->screen;

	ASSERT_EQ(0, client_draw_one(client, op_upload_noise(screen, all, 0, &self->rng)));
	for (unsigned int direction = 0; direction < 9; direction++) {
		struct drm_bte_op ops[16];

		for (unsigned int rop = 0; rop < 16; rop++) {
			struct rect from = { 3 + rop * side, 3 + direction * side, moved, moved };
			int step = 1 + (rop + direction) % 2;

			ops[rop] = op_copy(screen, from.x + step * (direction % 3 - 1),
					   from.y + step * (direction / 3 - 1), screen, from, rop);
		}
		ASSERT_EQ(0, client_draw(client, ops, 16));
	}
	EXPECT_TRUE(surface_is_right(client, screen, all));
}

/* More than any scratch space that a driver might keep for overlaps. */
TEST_F(ops, the_whole_screen_moves_in_every_direction)
{
	static const int moves[][2] = {
		{ 0, 1 }, { 1, 0 }, { 0, -1 }, { -1, 0 },
		{ 5, 16 }, { -3, 7 }, { 9, -2 }, { -8, -8 },
	};
	struct client *client = &self->client;
	struct surface *screen = &self->screen;
	struct rect all = picture_rect(screen->expected);
	struct rect row = { 0, all.height / 2, all.width, 2 };
	struct rect column = { all.width / 2, 0, 2, all.height };

	ASSERT_EQ(0, client_draw_one(client, op_upload_noise(screen, row, 0, &self->rng)));
	ASSERT_EQ(0, client_draw_one(client, op_upload_noise(screen, column, 0, &self->rng)));
	ASSERT_EQ(0, client_draw_one(client, op_upload_noise(screen, self->area, 0, &self->rng)));
	for (unsigned int i = 0; i < rounds(ARRAY_SIZE(moves)); i++) {
		int x = moves[i % ARRAY_SIZE(moves)][0], y = moves[i % ARRAY_SIZE(moves)][1];
		struct rect from = {
			x < 0 ? -x : 0, y < 0 ? -y : 0, all.width - abs(x), all.height - abs(y)
		};

		ASSERT_EQ(0, client_draw_one(client, op_copy(screen, from.x + x, from.y + y, screen,
							     from, DRM_BTE_ROP_COPY)));
	}
	EXPECT_TRUE(surface_is_right(client, screen, row));
}

/* A rectangle one pixel wide has hung real chips. */
TEST_F(ops, single_pixels_rows_and_columns_at_the_edges)
{
	struct client *client = &self->client;
	struct surface *screen = &self->screen;
	unsigned int width = client->info.screen_width, height = client->info.screen_height;
	const struct rect shapes[] = {
		{ 0, 0, 1, height }, { width - 1, 0, 1, height }, { 0, 0, width, 1 },
		{ 0, height - 1, width, 1 }, { 0, 0, 1, 1 }, { width - 1, height - 1, 1, 1 },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(shapes); i++) {
		struct rect shape = shapes[i];
		unsigned int x = shape.width == 1 ? 11 + 4 * i : 0;
		unsigned int y = shape.height == 1 ? 11 + 4 * i : 0;
		struct drm_bte_op ops[4];

		ops[0] = op_upload_noise(screen, shape, 0, &self->rng);
		ops[1] = op_copy(screen, x, y, screen, shape, DRM_BTE_ROP_COPY);
		ops[2] = op_fill(screen, shape, rng_color(&self->rng));
		ops[3] = op_copy(screen, x, y, screen, shape, DRM_BTE_ROP_XOR);
		ASSERT_EQ(0, client_draw(client, ops, ARRAY_SIZE(ops)));
		op_free(&ops[0]);
	}
	EXPECT_TRUE(surface_is_right(client, screen, shapes[1]));
}

TEST_F(ops, empty_rectangles_draw_nothing)
{
	struct surface *screen = &self->screen;
	struct rect all = picture_rect(screen->expected);
	const struct rect empty[] = {
		{ 5, 5, 0, 9 }, { 5, 5, 9, 0 }, { 0, 0, 0, 0 }, { all.width, all.height, 0, 0 },
	};
	static const uint32_t white[9] = { ~0u, ~0u, ~0u, ~0u, ~0u, ~0u, ~0u, ~0u, ~0u };

	for (unsigned int i = 0; i < ARRAY_SIZE(empty); i++) {
		struct drm_bte_op ops[] = {
			op_fill(screen, empty[i], 0xffffff),
			op_copy(screen, 1, 1, screen, empty[i], DRM_BTE_ROP_SET),
			op_fill(screen, empty[i], 0),
		};

		ops[2].type = DRM_BTE_OP_UPLOAD;
		ops[2].data = (uintptr_t)white;
		ops[2].pitch = 9 * pixel_bytes(screen->format);
		ASSERT_EQ(0, client_draw(&self->client, ops, ARRAY_SIZE(ops)));
	}
	EXPECT_TRUE(surface_is_right(&self->client, screen, (struct rect){ 0, 0, 20, 20 }));
}

TEST_F(ops, the_longest_list_runs_in_order)
{
	unsigned int count = self->client.info.max_ops, drawn = rounds(400);
	struct drm_bte_op *ops = calloc(count, sizeof(*ops));

	for (unsigned int i = 0; i < count; i++) {
		struct rect rect = rect_random(self->area, 20, &self->rng);

		if (i + drawn < count)
			rect.width = 0;
		ops[i] = op_fill(&self->screen, rect, rng_color(&self->rng));
	}
	ASSERT_EQ(0, client_draw(&self->client, ops, count));
	EXPECT_TRUE(surface_is_right(&self->client, &self->screen, self->area));
}

TEST_F(ops, a_longer_stride_of_zeros_is_accepted)
{
	struct {
		struct drm_bte_op op;
		uint64_t more[3];
	} ops[2] = { };
	struct drm_bte_submit args = submit_args(&ops[0].op, 2);

	ops[0].op = op_fill(&self->screen, self->area, 0xff8000);
	ops[1].op = op_fill(&self->screen, (struct rect){ 1, 2, 3, 4 }, 0x0080ff);
	args.op_stride = sizeof(ops[0]);
	ASSERT_EQ(0, client_ioctl(&self->client, DRM_IOCTL_BTE_SUBMIT, &args));
	EXPECT_EQ(DRM_BTE_REFUSED_NONE, args.refusal);
	ASSERT_EQ(0, fence_finish(args.fence_fd));
	EXPECT_TRUE(surface_is_right(&self->client, &self->screen, self->area));
}

TEST_F(ops, data_is_copied_and_read_waits_for_it)
{
	struct drm_bte_op op = op_upload_noise(&self->screen, self->area, 0, &self->rng);
	struct drm_bte_submit args = submit_args(&op, 1);

	args.flags = 0;
	ASSERT_EQ(0, client_ioctl(&self->client, DRM_IOCTL_BTE_SUBMIT, &args));
	EXPECT_EQ(-1, args.fence_fd);
	memset((void *)(uintptr_t)op.data, 0, op.pitch * op.height);

	if (client_can_read(&self->client))
		EXPECT_TRUE(surface_reads_right(&self->client, &self->screen, self->area));
	EXPECT_TRUE(surface_is_right(&self->client, &self->screen, self->area));
}

TEST_F(ops, an_empty_submit_fences_earlier_ones)
{
	struct drm_bte_op op = op_upload_noise(&self->screen, self->area, 0, &self->rng);
	struct drm_bte_submit args = submit_args(&op, 1);

	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	ASSERT_EQ(0, surface_show(&self->client, &self->screen));
	ASSERT_TRUE(model_settle());
	args.flags = 0;
	ASSERT_EQ(0, client_ioctl(&self->client, DRM_IOCTL_BTE_SUBMIT, &args));
	ASSERT_EQ(0, client_draw(&self->client, NULL, 0));
	EXPECT_TRUE(model_check(model_screen(), self->screen.expected, self->client.mask));
}

TEST_HARNESS_MAIN
