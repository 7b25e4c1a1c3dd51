// SPDX-License-Identifier: GPL-2.0
/* How long steps occupy the link, in nanoseconds. */
#include "plan.h"

void plan_set_prices(struct bte_plan *plan)
{
	const struct bte_costs *costs = plan->config.costs;
	struct plan_price *prices = plan->prices;

	for (int type = 0; type < BTE_OP_COUNT; type++) {
		prices[type].op = costs->round_trip_ns +
				  costs->registers[type] * costs->register_ns;
		prices[type].pixel = costs->pixel_ps[type] / 125 * 2;
	}
	prices[BTE_OP_UPLOAD].pixel += 16 * costs->byte_ns * plan->config.cpp;
	prices[BTE_OP_EXPAND].pixel += 16 * costs->byte_ns / 8;
	prices[BTE_OP_EXPAND_TRANSPARENT].pixel += 16 * costs->byte_ns / 8;
}

/* Two colours take one expansion, and each further one a transparent expansion. */
static bool can_expand(const struct bte_plan *plan, int colors)
{
	return colors >= 2 && colors <= PALETTE_SIZE && plan_has_op(plan, BTE_OP_EXPAND) &&
	       (colors == 2 || plan_has_op(plan, BTE_OP_EXPAND_TRANSPARENT));
}

/* Returns the cost of the cheapest way, and its first op in @type. */
static u64 paint_cost(const struct bte_plan *plan, struct plan_rect rect, int colors,
		      enum bte_op_type *type)
{
	u64 upload = plan_op_cost(plan, BTE_OP_UPLOAD, rect_area(rect)), other = upload;

	if (colors == 1 && plan_has_op(plan, BTE_OP_FILL) &&
	    (u32)rect_width(rect) >= plan->config.caps->min_fill_width) {
		*type = BTE_OP_FILL;
		other = plan_op_cost(plan, BTE_OP_FILL, rect_area(rect));
	} else if (can_expand(plan, colors)) {
		int bits = round_up(rect_width(rect), 8) * rect_height(rect);

		*type = BTE_OP_EXPAND;
		other = plan_op_cost(plan, BTE_OP_EXPAND, bits) +
			plan_op_cost(plan, BTE_OP_EXPAND_TRANSPARENT, bits) * (colors - 2);
	}
	if (other < upload)
		return other;
	*type = BTE_OP_UPLOAD;
	return upload;
}

enum bte_op_type plan_paint_op(const struct bte_plan *plan, struct plan_rect rect, int colors)
{
	enum bte_op_type type;

	paint_cost(plan, rect, colors, &type);
	return type;
}

/* The price of one more pixel in a large area of so many colours. */
u32 plan_paint_price(const struct bte_plan *plan, int colors)
{
	const struct plan_price *prices = plan->prices;
	u32 upload = prices[BTE_OP_UPLOAD].pixel;

	if (colors == 1 && plan_has_op(plan, BTE_OP_FILL))
		return min(upload, prices[BTE_OP_FILL].pixel);
	if (can_expand(plan, colors))
		return min(upload, prices[BTE_OP_EXPAND].pixel +
				   prices[BTE_OP_EXPAND_TRANSPARENT].pixel * (colors - 2));
	return upload;
}

u64 plan_step_cost(const struct bte_plan *plan, const struct plan_step *step)
{
	enum bte_op_type type;

	if (step->type == STEP_PAINT)
		return paint_cost(plan, step->rect, step->palette.count, &type);
	return plan_op_cost(plan, BTE_OP_COPY, rect_area(step->rect));
}

u64 plan_list_cost(const struct bte_plan *plan, const struct plan_list *list)
{
	u64 cost = 0;

	for (int i = 0; i < list->count; i++)
		cost += plan_step_cost(plan, &list->steps[i]);
	return cost;
}

/* What the moves cost on top when made in place, where they may have to go in strips. */
u64 plan_overlap_cost(const struct bte_plan *plan)
{
	u64 cost = 0;

	if (plan->config.caps->copies_backward)
		return 0;

	for (int i = 0; i < plan->update.moves; i++) {
		const struct plan_step *move = &plan->list.steps[i];
		int across = abs(move->offset.dx), down = -move->offset.dy;
		int row_cuts = down ? (rect_height(move->rect) - 1) / down : INT_MAX;
		int column_cuts = across ? (rect_width(move->rect) - 1) / across : INT_MAX;

		if (down >= 0)
			cost += (u64)plan->prices[BTE_OP_COPY].op * min(row_cuts, column_cuts);
	}
	return cost;
}
