// SPDX-License-Identifier: GPL-2.0
/* The bus, the engine and the interrupt line fail. Nothing hangs, and the next update is right. */
#include "../bte/client.h"
#include "../lib/selftest.h"
#include "../planes/stage.h"

#define FAR_OFF	1000000

struct world {
	struct stage stage;
	struct client client;
	struct binding binding;
};

static void world_open(struct world *world)
{
	struct stage *stage = &world->stage;

	stage_open(stage);
	world->client = (struct client){ stage->kms, stage->info, stage->format, stage->mask };
	model_settle();
}

/* A fill, some noise and a scroll, which use each kind of op. */
static bool update(struct world *world)
{
	struct stage *stage = &world->stage;
	struct sheet *sheet = &stage->background;
	struct rect all = picture_rect(sheet->picture);
	struct picture *part = picture_crop(sheet->picture, (struct rect){ 0, 0, 96, 64 });

	picture_paste(sheet->picture, 8, 4, part);
	free(part);
	picture_fill(sheet->picture, rect_random(all, 100, &stage->rng), rng_color(&stage->rng));
	picture_noise(sheet->picture, (struct rect){ 0, 0, 40, 20 }, &stage->rng);
	kms_buffer_draw(&sheet->buffer, sheet->picture);
	return !kms_show(&stage->kms, sheet->buffer.fb);
}

static bool next_update_is_right(struct world *world)
{
	return update(world) && stage_shows(&world->stage, NULL, 0, 0);
}

static bool modeset(struct world *world)
{
	const struct kms *kms = &world->stage.kms;

	return !kms_commit_property(kms, kms->crtc, "ACTIVE", 0) &&
	       !kms_commit_property(kms, kms->crtc, "ACTIVE", 1);
}

/* A fence without an error has to mean that the pixels are there. */
static bool is_honest(const struct client *client, const struct surface *surface,
		      struct rect area, int result)
{
	unsigned int left = model_option("fail-transfer");
	bool right;

	if (result)
		return result == -EIO || result == -ESTALE;
	model_set_option("fail-transfer", 0);
	right = surface_reads_right(client, surface, area);
	model_set_option("fail-transfer", left);
	return right;
}

static bool submit(struct world *world)
{
	struct rect patch = { 5, 7, 40, 20 };
	struct client *client = &world->client;
	struct rng *rng = &world->stage.rng;
	struct drm_bte_op ops[3];
	struct surface surface;
	bool honest;
	int ret;

	ret = surface_create_cheapest(client, &surface);
	if (ret)
		return ret == -EIO;

	ops[0] = op_upload_noise(&surface, patch, 0, rng);
	ops[1] = op_copy(&surface, 8, 9, &surface, patch, DRM_BTE_ROP_XOR);
	ops[2] = op_fill(&surface, (struct rect){ 1, 1, 9, 9 }, rng_color(rng));
	ret = client_draw(client, ops, ARRAY_SIZE(ops));
	op_free(&ops[0]);

	model_set_option("fail-count", 1);
	honest = is_honest(client, &surface, patch, ret);
	surface_destroy(client, &surface);
	return honest;
}

/* It may fail, but then it works the next time, and no op gets the blame. */
static bool probe(struct world *world)
{
	uint64_t ops = world->client.info.ops;

	stage_close(&world->stage);
	if (!binding_unbind(&world->binding) ||
	    (!binding_bind(&world->binding, 0, NULL) && !binding_bind(&world->binding, 0, NULL)))
		return false;
	world_open(world);
	return world->client.info.ops == ops;
}

FIXTURE(transfer) {
	struct world world;
};

FIXTURE_VARIANT(transfer) {
	bool (*act)(struct world *world);
};

FIXTURE_VARIANT_ADD(transfer, update) {
	update
};

FIXTURE_VARIANT_ADD(transfer, modeset) {
	modeset
};

FIXTURE_VARIANT_ADD(transfer, submit) {
	submit
};

FIXTURE_VARIANT_ADD(transfer, probe) {
	probe
};

FIXTURE_SETUP(transfer)
{
	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	self->world.binding = binding_find();
	world_open(&self->world);
}

FIXTURE_TEARDOWN(transfer)
{
	model_set_option("fail-transfer", 0);
	model_set_option("fail-timeout-ms", 0);
	stage_close(&self->world.stage);
}

TEST_F(transfer, fails_or_times_out)
{
	struct world *world = &self->world;
	unsigned int total, tried = 0;

	ASSERT_TRUE(model_set_option("fail-transfer", FAR_OFF));
	ASSERT_TRUE(variant->act(world));
	ASSERT_TRUE(model_settle());
	total = FAR_OFF - model_option("fail-transfer");
	ASSERT_LT(0, total);

	for (unsigned int step = 1; step <= total; step += stride_for(total), tried++) {
		model_set_option("fail-timeout-ms", tried % 3 == 2 ? 1200 : 0);
		model_set_option("fail-transfer", step);
		EXPECT_TRUE(variant->act(world))
			TH_LOG("transfer %u", step);
		ASSERT_TRUE(next_update_is_right(world))
			TH_LOG("transfer %u", step);
		model_set_option("fail-transfer", 0);
		ASSERT_TRUE(model_settle());
	}
	printf("# %u of %u transfers\n", tried, total);
}

FIXTURE(chip) {
	struct world world;
	int log;
};

FIXTURE_SETUP(chip)
{
	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	self->world.binding = binding_find();
	world_open(&self->world);
	self->log = log_open();
}

/* Binding again forgets an interrupt that was given up. */
FIXTURE_TEARDOWN(chip)
{
	static const char *const faults[] = { "unplugged", "irq-lost", "irq-stuck" };

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
		model_set_option(faults[i], 0);
	EXPECT_TRUE(probe(&self->world));
	stage_close(&self->world.stage);
}

static int fill_a_surface(struct world *world, struct surface *surface)
{
	return client_draw_one(&world->client,
			       op_fill(surface, (struct rect){ 0, 0, 20, 20 }, 0x123456));
}

TEST_F(chip, recovery_fails_too)
{
	for (unsigned int count = 2; count < 12; count += 3) {
		model_set_option("fail-count", count);
		model_set_option("fail-transfer", 3);
		ASSERT_TRUE(next_update_is_right(&self->world));
	}
}

/* An upload of more than one slice, between whose slices another client draws. */
TEST_F(chip, a_transfer_fails_while_clients_take_turns)
{
	struct world *world = &self->world;
	struct rect all = { 0, 0, world->client.info.screen_width, 220 };
	struct surface large, small;
	struct client other;
	bool reached = true;

	ASSERT_EQ(0, client_open(&other));
	ASSERT_EQ(0, surface_create(&other, &small, 8, 8, other.format));
	ASSERT_EQ(0, surface_create(&world->client, &large, all.width, all.height, other.format));

	for (unsigned int step = 1; reached; step++) {
		struct drm_bte_op op = op_upload_noise(&large, all, 0, &world->stage.rng);
		struct drm_bte_submit args = submit_args(&op, 1);
		int result;

		ASSERT_TRUE(model_settle());
		model_set_option("fail-transfer", step);
		ASSERT_EQ(0, client_ioctl(&world->client, DRM_IOCTL_BTE_SUBMIT, &args));
		usleep(1000);
		client_draw_one(&other, op_fill(&small, picture_rect(small.expected), step));
		/* From here on nobody else could get the blame. */
		reached = !model_option("fail-transfer");
		model_set_option("fail-transfer", 0);
		result = fence_finish(args.fence_fd);
		ASSERT_TRUE(is_honest(&world->client, &large, all, result))
			TH_LOG("transfer %u", step);
		op_free(&op);
	}
	client_close(&other);
}

TEST_F(chip, engine_sticks)
{
	struct world *world = &self->world;
	struct surface surface;

	ASSERT_TRUE(model_stimulate("engine-stuck", "1"));
	ASSERT_TRUE(next_update_is_right(world));

	ASSERT_EQ(0, surface_create_cheapest(&world->client, &surface));
	ASSERT_TRUE(model_settle());
	ASSERT_TRUE(model_stimulate("engine-stuck", "1"));
	EXPECT_EQ(-EIO, fill_a_surface(world, &surface));
	surface_destroy(&world->client, &surface);
	EXPECT_TRUE(next_update_is_right(world));
}

TEST_F(chip, is_unplugged)
{
	struct world *world = &self->world;
	struct surface surface;

	for (unsigned int level = 0; level <= 1; level++) {
		ASSERT_EQ(0, surface_create_cheapest(&world->client, &surface));
		ASSERT_TRUE(model_settle());
		model_set_option("float-level", level);
		model_set_option("unplugged", 1);

		EXPECT_EQ(-EIO, fill_a_surface(world, &surface));
		surface_destroy(&world->client, &surface);
		EXPECT_TRUE(update(world));
		EXPECT_TRUE(modeset(world));
		EXPECT_TRUE(system_suspend());
		sleep(30);
		EXPECT_TRUE(update(world));

		ASSERT_TRUE(model_stimulate("brownout", "1"));
		model_set_option("unplugged", 0);
		ASSERT_TRUE(stage_shows(&world->stage, NULL, 0, 0));
	}
	EXPECT_EQ(2, log_count(self->log, "will keep trying"));
}

static bool flip_pages(struct world *world)
{
	struct stage *stage = &world->stage;
	struct sheet other = stage_sheet(stage, stage->kms.width, stage->kms.height, stage->format);

	for (unsigned int i = 0; i < 8; i++) {
		const struct sheet *sheet = i % 2 ? &stage->background : &other;

		if (kms_flip(&stage->kms, sheet->buffer.fb) ||
		    kms_wait_event(&stage->kms, 2000, NULL) ||
		    !model_shows(sheet->picture, stage->mask))
			return false;
	}
	return true;
}

TEST_F(chip, interrupt_is_lost)
{
	model_set_option("irq-lost", 1);
	EXPECT_TRUE(flip_pages(&self->world));
	/* The RA8875 has no VSYNC interrupt to miss. */
	EXPECT_EQ(!!strcmp(self->world.stage.info.chip, "ra8875"),
		  log_count(self->log, "interrupt does not arrive"));
}

TEST_F(chip, interrupt_screams)
{
	model_set_option("irq-stuck", 1);
	EXPECT_TRUE(flip_pages(&self->world));
	EXPECT_TRUE(model_settle());
	EXPECT_EQ(1, log_count(self->log, "interrupt line is stuck"));
}

TEST_HARNESS_MAIN
