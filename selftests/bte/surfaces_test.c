// SPDX-License-Identifier: GPL-2.0
/* The life of surfaces: their memory, their time on the screen, and the queue. */
#include <fcntl.h>
#include <sys/mman.h>

#include "../lib/selftest.h"
#include "client.h"

static const struct rect patch = { 3, 5, 37, 29 };

FIXTURE(surfaces) {
	struct client client;
	struct rng rng;
};

FIXTURE_SETUP(surfaces)
{
	ASSERT_EQ(0, client_open(&self->client));
	self->rng = rng_seed(2);
}

FIXTURE_TEARDOWN(surfaces)
{
	client_close(&self->client);
}

TEST_F(surfaces, info_agrees_with_the_display)
{
	const struct drm_bte_info *info = &self->client.info;
	uint32_t screen_bytes = info->screen_width * info->screen_height *
				pixel_bytes(info->formats[0]);

	EXPECT_NE(0, info->chip[0]);
	EXPECT_EQ(0, info->chip[sizeof(info->chip) - 1]);
	EXPECT_EQ(self->client.kms.width, info->screen_width);
	EXPECT_EQ(self->client.kms.height, info->screen_height);
	EXPECT_GE(info->max_width, info->screen_width);
	EXPECT_GE(info->max_height, info->screen_height);
	EXPECT_TRUE(info->ops & 1 << DRM_BTE_OP_FILL);
	EXPECT_TRUE(info->ops & 1 << DRM_BTE_OP_COPY);
	EXPECT_TRUE(info->ops & 1 << DRM_BTE_OP_UPLOAD);
	EXPECT_GE(info->scanout_align, 1);
	EXPECT_GE(info->max_queued_bytes, info->max_bytes);
	EXPECT_LE(info->ram_free + screen_bytes, info->ram_size);
	EXPECT_EQ(0, info->pad);
}

TEST_F(surfaces, a_new_one_hides_what_was_in_ram)
{
	struct client *client = &self->client;
	struct surface surface;
	struct rect all;

	if (!client_can_see(client))
		SKIP(return, NEEDS_SIGHT);
	ASSERT_EQ(0, surface_create_screen(client, &surface));
	all = picture_rect(surface.expected);
	ASSERT_EQ(0, client_draw_one(client, op_fill(&surface, all, 0xffffff)));
	surface_destroy(client, &surface);

	ASSERT_EQ(0, surface_create_screen(client, &surface));
	EXPECT_TRUE(surface_is_right(client, &surface, patch));
}

TEST_F(surfaces, cannot_be_mapped_or_exported)
{
	int fd = self->client.kms.fd, exported;
	struct surface surface;
	uint64_t offset;

	ASSERT_EQ(0, surface_create_cheapest(&self->client, &surface));
	/* DRM gives any object an offset. */
	if (!drmModeMapDumbBuffer(fd, surface.handle, &offset))
		EXPECT_EQ(MAP_FAILED, mmap64(NULL, 1, PROT_READ, MAP_SHARED, fd, offset));
	EXPECT_NE(0, drmPrimeHandleToFD(fd, surface.handle, DRM_CLOEXEC, &exported));
}

TEST_F(surfaces, ram_comes_back_with_the_handle_or_the_file)
{
	uint32_t bytes = 64 * 64 * pixel_bytes(self->client.format);
	uint32_t before = client_ram_free(&self->client);
	struct surface surface;
	struct client other;

	ASSERT_EQ(0, client_open(&other));
	if (surface_create(&other, &surface, 64, 64, other.format) == -ENOSPC)
		SKIP(return, NEEDS_RAM);
	EXPECT_LE(client_ram_free(&self->client), before - bytes);
	surface_destroy(&other, &surface);
	ASSERT_EQ(0, client_draw(&other, NULL, 0));
	EXPECT_EQ(before, client_ram_free(&self->client));

	ASSERT_EQ(0, surface_create(&other, &surface, 64, 64, other.format));
	ASSERT_EQ(0, client_draw(&other, NULL, 0));
	client_close(&other);
	ASSERT_EQ(0, client_draw(&self->client, NULL, 0));
	EXPECT_EQ(before, client_ram_free(&self->client));
}

TEST_F(surfaces, the_widest_and_the_tallest_work_to_their_ends)
{
	struct client *client = &self->client;
	const struct rect sizes[] = {
		{ 0, 0, client->info.max_width, 3 }, { 0, 0, 3, client->info.max_height },
	};

	if (!client_can_read(client))
		SKIP(return, NEEDS_READ);
	for (unsigned int i = 0; i < ARRAY_SIZE(sizes); i++) {
		struct rect end = { sizes[i].width - 3, sizes[i].height - 3, 3, 3 };
		struct rect start = { 0, 0, 3, 3 }, last = { end.x + 2, end.y + 2, 1, 1 };
		struct surface surface;
		struct drm_bte_op ops[3];

		if (surface_create(client, &surface, sizes[i].width, sizes[i].height,
				   client->format) == -ENOSPC)
			SKIP(return, NEEDS_RAM);
		ops[0] = op_fill(&surface, sizes[i], 0x4080c0);
		ops[1] = op_upload_noise(&surface, last, 0, &self->rng);
		ops[2] = op_copy(&surface, 0, 0, &surface, end, DRM_BTE_ROP_NOT_SRC);
		ASSERT_EQ(0, client_draw(client, ops, ARRAY_SIZE(ops)));
		EXPECT_TRUE(surface_reads_right(client, &surface, end));
		EXPECT_TRUE(surface_reads_right(client, &surface, start));
		surface_destroy(client, &surface);
	}
}

TEST_F(surfaces, queued_ops_outlive_their_source)
{
	struct client *client = &self->client;
	struct surface screen, source, next;
	struct drm_bte_submit args;
	struct drm_bte_op ops[2];

	if (!client_can_see(client))
		SKIP(return, NEEDS_SIGHT);
	if (surface_create(client, &source, 64, 64, client->format) == -ENOSPC)
		SKIP(return, NEEDS_RAM);
	ASSERT_EQ(0, surface_create_screen(client, &screen));
	ops[0] = op_upload_noise(&source, patch, 0, &self->rng);
	ops[1] = op_copy(&screen, patch.x, patch.y, &source, patch, DRM_BTE_ROP_COPY);
	args = submit_args(ops, 2);
	ASSERT_EQ(0, client_ioctl(client, DRM_IOCTL_BTE_SUBMIT, &args));
	surface_destroy(client, &source);
	surface_create(client, &next, 64, 64, client->format);

	EXPECT_EQ(0, fence_finish(args.fence_fd));
	EXPECT_TRUE(surface_is_right(client, &screen, patch));
}

TEST_F(surfaces, a_flip_waits_for_earlier_drawing)
{
	struct client *client = &self->client;
	struct surface front, back;
	struct drm_bte_submit args;
	struct drm_bte_op op;

	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	ASSERT_EQ(0, surface_create_screen(client, &front));
	if (surface_create_screen(client, &back) == -ENOSPC)
		SKIP(return, NEEDS_RAM);
	ASSERT_EQ(0, surface_add_fb(client, &back));
	ASSERT_EQ(0, surface_show(client, &front));
	ASSERT_TRUE(model_shows(front.expected, client->mask));

	op = op_upload_noise(&back, (struct rect){ 0, 0, client->kms.width, 64 }, 0, &self->rng);
	args = submit_args(&op, 1);
	ASSERT_EQ(0, client_ioctl(client, DRM_IOCTL_BTE_SUBMIT, &args));
	ASSERT_EQ(0, kms_flip(&client->kms, back.fb));

	/* The screen goes from black to the whole picture, with nothing between. */
	for (unsigned int pause_us = 1000; ; pause_us *= 2) {
		struct picture *screen = model_screen();

		ASSERT_LT(pause_us, 300000000);
		if (!picture_equal(screen, front.expected, client->mask)) {
			EXPECT_TRUE(model_check(screen, back.expected, client->mask));
			break;
		}
		free(screen);
		usleep(pause_us);
	}
	EXPECT_EQ(0, kms_wait_event(&client->kms, 5000, NULL));
}

TEST_F(surfaces, part_of_a_larger_one_is_shown)
{
	struct client *client = &self->client;
	unsigned int step = client->info.scanout_align;
	struct rect view = { step, step, client->kms.width, client->kms.height };
	struct rect far = { view.width - 20, view.height - 20, 20 + step, 20 + step };
	drmModeAtomicReq *request;
	struct surface surface;

	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	if (view.width + step + 1 > client->info.max_width ||
	    view.height + step > client->info.max_height ||
	    surface_create(client, &surface, view.width + step + 1, view.height + step,
			   client->format) == -ENOSPC)
		SKIP(return, NEEDS_RAM);
	ASSERT_EQ(0, client_draw_one(client, op_upload_noise(&surface, patch, 0, &self->rng)));
	ASSERT_EQ(0, client_draw_one(client, op_upload_noise(&surface, far, 0, &self->rng)));
	ASSERT_EQ(0, surface_add_fb(client, &surface));

	request = kms_request(&client->kms, surface.fb);
	kms_set_plane(&client->kms, request, client->kms.primary, surface.fb, view, 0, 0);
	ASSERT_EQ(0, kms_commit(&client->kms, request, DRM_MODE_ATOMIC_ALLOW_MODESET));
	EXPECT_TRUE(model_shows(picture_crop(surface.expected, view), client->mask));
}

TEST_F(surfaces, a_full_queue_refuses_and_then_drains)
{
	struct client *client = &self->client;
	struct drm_bte_submit args;
	struct surface screen;
	struct drm_bte_op op;
	unsigned int accepted;
	int ret = 0;

	/* Real time passes on a real board, so its queue may never fill. */
	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	ASSERT_EQ(0, surface_create_screen(client, &screen));
	op = op_upload_noise(&screen, patch, 0, &self->rng);
	for (accepted = 0; accepted < 4 * client->info.max_queued_submits; accepted++) {
		args = submit_args(&op, 1);
		args.flags = 0;
		ret = client_ioctl(client, DRM_IOCTL_BTE_SUBMIT, &args);
		if (ret)
			break;
	}
	ASSERT_EQ(-EBUSY, ret);
	EXPECT_EQ(DRM_BTE_REFUSED_QUEUE_FULL, args.refusal);
	EXPECT_GE(accepted, client->info.max_queued_submits - 1);

	ASSERT_TRUE(model_settle());
	EXPECT_EQ(0, client_draw_one(client, op_upload_noise(&screen, patch, 0, &self->rng)));
	EXPECT_TRUE(surface_is_right(client, &screen, patch));
}

/* The master shows a dumb buffer, and another client has taken all spare RAM. */
FIXTURE(ram_full) {
	struct client master, hog;
	struct kms_buffer buffer;
	struct picture *card;
	struct surface last_of_hog, takeover;
};

FIXTURE_SETUP(ram_full)
{
	struct client *master = &self->master, *hog = &self->hog;
	struct rng rng = rng_seed(3);
	struct surface surface;
	int ret;

	ASSERT_EQ(0, client_open(master));
	ASSERT_EQ(0, client_open(hog));
	self->card = picture_new(master->kms.width, master->kms.height);
	picture_test_card(self->card, &rng);
	ASSERT_EQ(0, kms_buffer_create(&master->kms, &self->buffer, master->kms.width,
				       master->kms.height, DRM_FORMAT_XRGB8888));
	kms_buffer_draw(&self->buffer, self->card);
	ASSERT_EQ(0, kms_show(&master->kms, self->buffer.fb));

	while (!(ret = surface_create_screen(hog, &surface))) {
		free(self->last_of_hog.expected);
		self->last_of_hog = surface;
		ASSERT_EQ(0, client_draw_one(hog, op_upload_noise(&surface, patch, 0, &rng)));
	}
	ASSERT_EQ(-ENOSPC, ret);

	ASSERT_EQ(0, surface_create_screen(master, &self->takeover));
	ASSERT_EQ(0, client_draw_one(master, op_upload_noise(&self->takeover, patch, 0, &rng)));
}

FIXTURE_TEARDOWN(ram_full)
{
	if (self->last_of_hog.handle && client_can_read(&self->hog))
		EXPECT_TRUE(surface_reads_right(&self->hog, &self->last_of_hog, patch));
	client_close(&self->hog);
	client_close(&self->master);
}

static bool is_lost(const struct client *client, struct surface *surface)
{
	struct drm_bte_op op = op_fill(surface, patch, 0xffffff);
	struct drm_bte_submit submit = submit_args(&op, 1);

	if (client_can_read(client) && surface_try_read(client, surface) != -ESTALE)
		return false;
	return client_ioctl(client, DRM_IOCTL_BTE_SUBMIT, &submit) == -ESTALE &&
	       submit.refusal == DRM_BTE_REFUSED_LOST && submit.refused_op == 0;
}

TEST_F(ram_full, the_master_has_the_screen_until_it_flips_away)
{
	struct client *master = &self->master;
	struct surface second;

	if (model_present())
		EXPECT_TRUE(model_shows(self->takeover.expected, master->mask));
	EXPECT_EQ(-ENOSPC, surface_create_screen(master, &second));
	ASSERT_EQ(0, surface_show(master, &self->takeover));
	if (client_can_see(master))
		EXPECT_TRUE(surface_is_right(master, &self->takeover, patch));

	ASSERT_EQ(0, kms_show(&master->kms, self->buffer.fb));
	if (model_present())
		EXPECT_TRUE(model_shows(self->card, master->mask));
	EXPECT_TRUE(is_lost(master, &self->takeover));
	EXPECT_EQ(-ESTALE, surface_show(master, &self->takeover));

	surface_destroy(master, &self->takeover);
	EXPECT_EQ(0, surface_create_screen(master, &second));
}

TEST_F(ram_full, the_screen_is_repainted_when_the_master_lets_go)
{
	struct client *master = &self->master;

	surface_destroy(master, &self->takeover);
	if (model_present())
		EXPECT_TRUE(model_shows(self->card, master->mask));

	ASSERT_EQ(0, surface_create_screen(master, &self->takeover));
	ASSERT_EQ(0, client_draw(master, NULL, 0));
	ASSERT_EQ(0, drmDropMaster(master->kms.fd));
	EXPECT_TRUE(is_lost(master, &self->takeover));
	if (model_present())
		EXPECT_TRUE(model_shows(self->card, master->mask));
}

TEST_HARNESS_MAIN
