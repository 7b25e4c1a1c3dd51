/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The update planner: pixels and costs in, ops out. It knows neither DRM nor
 * the bus and never allocates, so it also builds on the host.
 *
 * The caller draws on bte_plan_frame() and reports where with bte_plan_damage().
 * bte_plan_prepare() takes all that has gathered, and bte_plan_send() plays it
 * out. Drawing and damage must be kept apart from bte_plan_prepare(), but may go
 * on during any other call. The other calls must be kept apart from each other,
 * and none may come between a bte_plan_prepare() and its bte_plan_send().
 */
#ifndef BTE_PLAN_H
#define BTE_PLAN_H

#include "../bte_op.h"

struct bte_plan;

/**
 * struct bte_plan_config - What a planner is made for
 * @width: Of the screen, as the chip scans it; from 16 to 4096.
 * @height: Likewise.
 * @cpp: Bytes a pixel, from 1 to 3.
 * @refresh_ns: An update that takes longer is drawn off screen, if RAM allows.
 * @cache_bytes: Bounds the host's copies of what chip RAM holds for later.
 * @caps: Must outlive the planner. Its ops may change before a bte_plan_forget().
 * @costs: Must outlive it too, and may change then.
 * @draw: Carries out an op, whose data lasts until it returns 0 or an error.
 * @show: Scans out the image at a position, which is 0, 0 unless scan-out wraps.
 * @context: For those two.
 */
struct bte_plan_config {
	u16 width;
	u16 height;
	u8 cpp;
	u32 refresh_ns;
	u32 cache_bytes;
	const struct bte_caps *caps;
	const struct bte_costs *costs;
	int (*draw)(void *context, const struct bte_op *op);
	int (*show)(void *context, const struct bte_pos *image);
	void *context;
};

/* Bytes of host memory needed: under three frames, plus the cache. */
size_t bte_plan_size(const struct bte_plan_config *config);
/* @memory is zeroed. The planner starts with a black frame, and all of chip RAM. */
struct bte_plan *bte_plan_init(void *memory, const struct bte_plan_config *config);

/* The picture that is wanted, low byte first, with no gap between rows. */
u8 *bte_plan_frame(struct bte_plan *plan);
/* The far edges are exclusive. Whatever lies off the screen is ignored. */
void bte_plan_damage(struct bte_plan *plan, int x1, int y1, int x2, int y2);

/* With @plain, the damage goes out as pixels, unexamined. */
void bte_plan_prepare(struct bte_plan *plan, bool plain);
/* Returns the first error of a callback, after which everything is forgotten. */
int bte_plan_send(struct bte_plan *plan);

/* Sends row @y again. Row 0 also empties the caches. Fails as bte_plan_send() does. */
int bte_plan_repaint(struct bte_plan *plan, int y);

/* Chip RAM is no longer as the planner left it, so the next update is whole. */
void bte_plan_forget(struct bte_plan *plan);
/*
 * Keeps the planner below address @limit, which leaves room for one frame at
 * least. It may move the picture, and fails as bte_plan_send() does; the limit
 * holds even then.
 */
int bte_plan_set_limit(struct bte_plan *plan, u32 limit);

#endif
