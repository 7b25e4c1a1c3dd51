// SPDX-License-Identifier: GPL-2.0
/* Faults that last or come together, and what the driver says of them. */
#include "../lib/selftest.h"
#include "world.h"

/* Enough for the unbind and for the start of either chip. */
#define START_TRANSFERS	260
/* Enough to notice a brown-out and reset the chip. */
#define RESET_TRANSFERS	40

FIXTURE(chip) {
	struct world world;
	int log;
};

FIXTURE_SETUP(chip)
{
	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	world_open(&self->world);
	self->log = log_open();
}

/* Binding again forgets an interrupt that was given up. */
FIXTURE_TEARDOWN(chip)
{
	world_mend(&self->world);
	EXPECT_TRUE(world_probe(&self->world));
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

/* The RA8875 can be left held in its soft reset, and must not be read there. */
TEST_F(chip, restart_is_cut_short)
{
	for (unsigned int step = 1; step < RESET_TRANSFERS; step++) {
		ASSERT_TRUE(model_stimulate("brownout", "1"));
		model_set_option("fail-transfer", step);
		ASSERT_TRUE(stage_shows(&self->world.stage, NULL, 0, 0))
			TH_LOG("transfer %u", step);
		ASSERT_TRUE(model_settle());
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
		ASSERT_TRUE(fence_is_honest(&world->client, &large, all, result))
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

/* Pixels pass through the port without the engine, but not while it is busy. */
TEST_F(chip, engine_sticks_with_no_op_to_wait_for)
{
	struct world *world = &self->world;
	struct rect patch = { 0, 0, 20, 20 };
	struct surface surface;

	for (int reads = 0; reads <= 1; reads++) {
		ASSERT_EQ(0, surface_create_cheapest(&world->client, &surface));
		ASSERT_TRUE(model_settle());
		ASSERT_TRUE(model_stimulate("engine-stuck", "1"));
		EXPECT_EQ(-EIO, reads ? surface_try_read(&world->client, &surface) :
			  client_draw_one(&world->client,
					  op_upload_noise(&surface, patch, 0, &world->stage.rng)));
		surface_destroy(&world->client, &surface);
		ASSERT_TRUE(next_update_is_right(world));
	}

	ASSERT_TRUE(model_settle());
	log_count(self->log, "timed out");
	ASSERT_TRUE(model_stimulate("engine-stuck", "1"));
	sleep(2);
	EXPECT_EQ(1, log_count(self->log, "timed out"));
}

/* The samples of the sweep would miss the few transfers that measure the chip. */
TEST_F(chip, faults_early_in_a_probe_cost_no_ram_and_no_op)
{
	static const char *const faults[] = { "fail-transfer 1", "engine-stuck", "brownout" };
	struct world *world = &self->world;

	for (unsigned int step = 1; step < START_TRANSFERS; step += 7) {
		world->fault = faults[step % ARRAY_SIZE(faults)];
		world_fail_at(world, step);
		ASSERT_TRUE(world_probe(world))
			TH_LOG("%s at transfer %u", world->fault, step);
	}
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
		EXPECT_TRUE(world_update(world));
		EXPECT_TRUE(world_modeset(world));
		EXPECT_TRUE(system_suspend());
		sleep(30);
		EXPECT_TRUE(world_update(world));

		world_mend(world);
		ASSERT_TRUE(stage_shows(&world->stage, NULL, 0, 0));
	}
	EXPECT_EQ(2, log_count(self->log, "will keep trying"));
}

TEST_F(chip, interrupt_is_lost)
{
	model_set_option("irq-lost", 1);
	EXPECT_TRUE(world_flip_pages(&self->world));
	/* The RA8875 has no VSYNC interrupt to miss. */
	EXPECT_EQ(!!strcmp(self->world.stage.info.chip, "ra8875"),
		  log_count(self->log, "interrupt does not arrive"));
}

TEST_F(chip, interrupt_screams)
{
	model_set_option("irq-stuck", 1);
	EXPECT_TRUE(world_flip_pages(&self->world));
	EXPECT_TRUE(model_settle());
	EXPECT_EQ(1, log_count(self->log, "interrupt line is stuck"));
}

TEST_HARNESS_MAIN
