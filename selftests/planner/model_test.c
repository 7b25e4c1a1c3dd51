// SPDX-License-Identifier: GPL-2.0
/*
 * In the rig: random sequences of updates through driver, planner and chip model.
 * Each starts from the picture and the cache that the last one left.
 */
#include "../lib/selftest.h"
#include "painter.h"
#include "screen.h"

#define UPDATES	5

static unsigned int pick(struct painter *painter, unsigned int low, unsigned int high)
{
	return rng_range(&painter->rng, low, high);
}

/* The damage is right, absent, or for somewhere else; the buffer changes while it is sent. */
static bool draw(struct screen *screen, struct painter *painter)
{
	struct rect damage = painter_draw(painter);
	unsigned int kind = pick(painter, 0, 11);

	if (kind == 0)
		damage = painter_rect(painter);
	if (screen_update(screen, painter->picture, kind > 9 ? NULL : &damage))
		return false;
	if (!pick(painter, 0, 3)) {
		usleep(pick(painter, 0, 3000));
		memset(screen->buffer.map, 0x5a, screen->buffer.size);
	}
	return true;
}

FIXTURE(model) {
	struct screen screen;
	struct painter painter;
};

FIXTURE_SETUP(model)
{
	ASSERT_EQ(0, screen_open(&self->screen));
	painter_start(&self->painter, self->screen.kms.width, self->screen.kms.height, 0);
}

FIXTURE_TEARDOWN(model)
{
	painter_stop(&self->painter);
	screen_close(&self->screen);
}

/* The limit is in the guest's time, which runs far ahead. */
TEST_F_TIMEOUT(model, panel_equals_framebuffer, 1000000)
{
	unsigned int sequences = setting("TFT_SEQUENCES", 1000);

	for (unsigned int sequence = 1; sequence <= sequences; sequence++) {
		self->painter.rng = rng_seed(sequence);
		for (int update = 0; update < UPDATES; update++) {
			for (int n = pick(&self->painter, 0, 3) ? 1 : 3; n; n--)
				ASSERT_TRUE(draw(&self->screen, &self->painter));
			ASSERT_TRUE(screen_comes_right(&self->screen))
				TH_LOG("sequence %u, update %d", sequence, update);
		}
	}
}

TEST_HARNESS_MAIN
