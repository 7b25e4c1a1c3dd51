/* SPDX-License-Identifier: GPL-2.0 */
/* A lit screen and a client, and what the tests of faults do with them. */
#ifndef SELFTEST_WORLD_H
#define SELFTEST_WORLD_H

#include "../bte/client.h"
#include "../lib/system.h"
#include "../planes/stage.h"

struct world {
	struct stage stage;
	struct client client;
	struct binding binding;
	/* For model_at_transfer(), or NULL. */
	const char *fault;
};

void world_open(struct world *world);
/* Has the fault begin at that transfer from now, or never for 0. */
void world_fail_at(struct world *world, unsigned int transfer);
/* Ends the faults that last, and one that has yet to come. */
void world_mend(struct world *world);

/* These return whether the driver did what it should, which may be to report a fault. */

/* A fill, some noise and a scroll, which use each kind of op. */
bool world_update(struct world *world);
bool world_modeset(struct world *world);
bool world_flip_pages(struct world *world);
bool world_submit(struct world *world);
/* It may fail, but then it works once mended, and the chip is not taken for a lesser one. */
bool world_probe(struct world *world);

bool next_update_is_right(struct world *world);
/* Whether the driver offers all that it did when the card was opened. */
bool world_has_lost_nothing(const struct world *world);
/* A fence without an error has to mean that the pixels are there. */
bool fence_is_honest(const struct client *client, const struct surface *surface,
		     struct rect area, int result);

#endif
