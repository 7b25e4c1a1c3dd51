// SPDX-License-Identifier: GPL-2.0
/* Writing again what the chip should hold already, in case a bit of its RAM has flipped. */
#include "plan.h"

/* Pages and tiles are cheaper to send when they are next needed than to keep rewriting. */
static void drop_hidden(struct bte_plan *plan)
{
	for (int i = 0; i < plan->ram.slot_count; i++)
		if (&plan->ram.slots[i] != plan->ram.home)
			plan->ram.slots[i].version = 0;
	plan_clear_tiles(plan);
}

int bte_plan_repaint(struct bte_plan *plan, int y)
{
	struct plan_rect row = rect_of(0, y, plan->config.width, y + 1);
	struct plan_cell *cell;

	if (plan->forgotten || plan->version == U32_MAX)
		return 0;
	if (!y)
		drop_hidden(plan);

	/* It counts as a change, so that back buffers catch up with the repair. */
	plan->version++;
	plan_for_each_cell(cell, plan, row)
		cell->version = plan->version;
	if (plan->ram.home)
		plan->ram.home->version = plan->version;

	plan->list.steps[0] = (struct plan_step){ row, { .count = PALETTE_MANY } };
	plan->list.count = 1;
	return bte_plan_send(plan);
}
