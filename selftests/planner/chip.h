/* SPDX-License-Identifier: GPL-2.0 */
/* A planner joined to an ideal chip that keeps to bte_op.h, and to no more than that. */
#ifndef PLANNER_CHIP_H
#define PLANNER_CHIP_H

#include "../../drivers/bte/plan/bte_plan.h"

/**
 * struct chip_counts - What the planner has asked for
 * @ops: By type.
 * @pixels: Of those.
 * @payload: Bytes of pixels and bitmaps.
 * @shows: Changes of the image shown.
 * @pixels_in_view: Those drawn on the image that was being shown.
 */
struct chip_counts {
	unsigned long ops[BTE_OP_COUNT];
	unsigned long pixels[BTE_OP_COUNT];
	unsigned long payload;
	unsigned long shows;
	unsigned long pixels_in_view;
};

/**
 * struct chip - Both ends
 * @caps: Given to chip_start().
 * @costs: Likewise.
 * @config: Likewise, its size, depth and cache. The rest is filled in.
 * @plan: The planner.
 * @ram: The chip's.
 * @limit: No op may reach beyond.
 * @shown: The image on the panel.
 * @calls_until_failure: If not 0, that call of a callback scribbles on RAM and fails.
 * @on_call: If set, runs in each callback.
 * @fault: The first rule that the planner broke, or NULL.
 * @counts: Since the test last cleared them.
 */
struct chip {
	struct bte_caps caps;
	struct bte_costs costs;
	struct bte_plan_config config;
	struct bte_plan *plan;
	u8 *ram;
	u32 limit;
	struct bte_pos shown;
	int calls_until_failure;
	void (*on_call)(struct chip *chip);
	const char *fault;
	struct chip_counts counts;
};

/* Like an LT7381 and an RA8875 on SPI. */
struct chip chip_linear(int width, int height, int cpp);
struct chip chip_layered(int width, int height, int cpp);

void chip_start(struct chip *chip);
void chip_stop(struct chip *chip);
/* Sets the limit, and then spoils the RAM above it. */
int chip_set_limit(struct chip *chip, u32 limit);
/* @pixels has the layout of bte_plan_frame(). */
bool chip_shows(const struct chip *chip, const u8 *pixels);

#endif
