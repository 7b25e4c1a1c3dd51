// SPDX-License-Identifier: GPL-2.0
/* Each fault begins at each transfer of each act. Nothing hangs, and the next update is right. */
#include "../lib/selftest.h"
#include "world.h"

/* In the guest's time, for every transfer of a probe. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT	86400
/* Long enough for a chip whose display is off to be put into standby. */
#define REST_S			5

/* The driver holds a hang against an op, and a bad interrupt against the line. */
enum memory { FORGOTTEN, KEPT_UNTIL_BIND };

static bool rest_and_wake(struct world *world)
{
	const struct kms *kms = &world->stage.kms;

	return !kms_commit_property(kms, kms->crtc, "ACTIVE", 0) && !sleep(REST_S) &&
	       !kms_commit_property(kms, kms->crtc, "ACTIVE", 1);
}

static bool suspend(struct world *world)
{
	return system_suspend();
}

FIXTURE(during) {
	struct world world;
};

FIXTURE_VARIANT(during) {
	bool (*act)(struct world *world);
};

FIXTURE_VARIANT_ADD(during, update) {
	world_update
};

FIXTURE_VARIANT_ADD(during, flips) {
	world_flip_pages
};

FIXTURE_VARIANT_ADD(during, modeset) {
	world_modeset
};

FIXTURE_VARIANT_ADD(during, standby) {
	rest_and_wake
};

FIXTURE_VARIANT_ADD(during, suspend) {
	suspend
};

FIXTURE_VARIANT_ADD(during, submit) {
	world_submit
};

FIXTURE_VARIANT_ADD(during, probe) {
	world_probe
};

FIXTURE_SETUP(during)
{
	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	world_open(&self->world);
}

FIXTURE_TEARDOWN(during)
{
	world_mend(&self->world);
	model_set_option("fail-timeout-ms", 0);
	model_set_option("float-level", 1);
	EXPECT_TRUE(world_probe(&self->world));
	stage_close(&self->world.stage);
}

/* Health checks run all the while, so this is a little more than the act needs. */
static unsigned int count_transfers(struct world *world, bool (*act)(struct world *world))
{
	world_fail_at(world, UINT_MAX);
	if (!act(world) || !model_settle())
		return 0;
	return UINT_MAX - model_transfers_to_event();
}

/* The driver has to do without the interrupt line, but cannot without the chip. */
static bool carries_on(struct world *world)
{
	bool line_fails = model_option("irq-lost") || model_option("irq-stuck");

	if (!line_fails)
		world_mend(world);
	return next_update_is_right(world) && (!line_fails || world_flip_pages(world)) &&
	       world_has_lost_nothing(world);
}

static void sweep(struct __test_metadata *_metadata, struct world *world,
		  bool (*act)(struct world *world), const char *fault, enum memory memory)
{
	unsigned int total, tried = 0, reached = 0;

	world->fault = fault;
	total = count_transfers(world, act);
	ASSERT_LT(0, total);
	for (unsigned int step = 1; step <= total; step += stride_for(total), tried++) {
		world_fail_at(world, step);
		EXPECT_TRUE(act(world))
			TH_LOG("transfer %u", step);
		ASSERT_TRUE(model_settle());
		reached += !model_transfers_to_event();
		ASSERT_TRUE(carries_on(world))
			TH_LOG("transfer %u", step);

		world_mend(world);
		if (memory == KEPT_UNTIL_BIND)
			ASSERT_TRUE(world_probe(world));
		ASSERT_TRUE(model_settle());
	}
	printf("# %u of %u transfers, %u reached\n", tried, total, reached);
	EXPECT_LT(0, reached);
}

TEST_F(during, transfer_fails)
{
	sweep(_metadata, &self->world, variant->act, "fail-transfer 1", FORGOTTEN);
}

TEST_F(during, transfer_times_out)
{
	ASSERT_TRUE(model_set_option("fail-timeout-ms", 1200));
	sweep(_metadata, &self->world, variant->act, "fail-transfer 1", FORGOTTEN);
}

TEST_F(during, engine_sticks)
{
	sweep(_metadata, &self->world, variant->act, "engine-stuck", KEPT_UNTIL_BIND);
}

TEST_F(during, chip_resets)
{
	sweep(_metadata, &self->world, variant->act, "brownout", FORGOTTEN);
}

TEST_F(during, chip_is_unplugged_and_reads_ones)
{
	sweep(_metadata, &self->world, variant->act, "unplugged 1", FORGOTTEN);
}

TEST_F(during, chip_is_unplugged_and_reads_zeros)
{
	ASSERT_TRUE(model_set_option("float-level", 0));
	sweep(_metadata, &self->world, variant->act, "unplugged 1", FORGOTTEN);
}

TEST_F(during, interrupt_is_lost)
{
	sweep(_metadata, &self->world, variant->act, "irq-lost 1", KEPT_UNTIL_BIND);
}

TEST_F(during, interrupt_screams)
{
	sweep(_metadata, &self->world, variant->act, "irq-stuck 1", KEPT_UNTIL_BIND);
}

TEST_HARNESS_MAIN
