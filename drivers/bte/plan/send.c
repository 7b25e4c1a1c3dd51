// SPDX-License-Identifier: GPL-2.0
/*
 * Turns steps into ops. Their pixels come from the planner's own copy of the
 * picture, so the frame is free to change meanwhile.
 */
#include "plan.h"

/* A step meets the seam of its own image and of its source, so an axis has three spans at most. */
struct spans {
	int edges[4];
	int count;
};

/* Where pixel @x, @y of a picture is in RAM. The picture wraps round its layer. */
static struct bte_pos locate(const struct bte_plan *plan, struct bte_pos image, int x, int y)
{
	x += image.x;
	y += image.y;
	image.x = x < plan->config.width ? x : x - plan->config.width;
	image.y = y < plan->config.height ? y : y - plan->config.height;
	return image;
}

static int expand(struct bte_plan *plan, struct bte_op *op, struct plan_rect rect,
		  const struct plan_palette *palette)
{
	int err = 0;

	op->data = plan->bitmap;
	op->data_pitch = DIV_ROUND_UP(op->width, 8);
	op->background = palette->colors[0];
	for (int i = 1; i < palette->count && !err; i++) {
		op->color = palette->colors[i];
		plan_make_bitmap(plan->bitmap, &plan->shown, rect, op->color);
		err = plan->config.draw(plan->config.context, op);
		op->type = BTE_OP_EXPAND_TRANSPARENT;
	}
	return err;
}

static const struct bte_pos *other_image(const struct bte_plan *plan, const struct plan_step *step)
{
	if (step->type == STEP_PAINT)
		return &plan->ram.target;
	if (step->type == STEP_TILE || step->type == STEP_STORE)
		return &plan->tiles.image;
	return &plan->ram.front;
}

static int send_piece(struct bte_plan *plan, const struct plan_step *step, struct plan_rect rect)
{
	struct bte_op op = {
		.type = BTE_OP_COPY,
		.dst = locate(plan, plan->ram.target, rect.x1, rect.y1),
		.width = rect_width(rect),
		.height = rect_height(rect),
		.rop = BTE_ROP_COPY,
	};

	if (step->type == STEP_PAINT)
		op.type = plan_paint_op(plan, rect, step->palette.count);

	switch (op.type) {
	case BTE_OP_COPY:
		op.src = locate(plan, *other_image(plan, step), rect.x1 + step->offset.dx,
				rect.y1 + step->offset.dy);
		if (step->type == STEP_STORE)
			swap(op.src, op.dst);
		break;
	case BTE_OP_FILL:
		op.color = step->palette.colors[0];
		break;
	case BTE_OP_EXPAND:
		return expand(plan, &op, rect, &step->palette);
	default:
		op.data = plan_pixel(&plan->shown, rect.x1, rect.y1);
		op.data_pitch = plan->shown.pitch;
	}
	return plan->config.draw(plan->config.context, &op);
}

static struct spans cut(int start, int end, int seam, int other_seam)
{
	int first = min(seam, other_seam), second = max(seam, other_seam);
	struct spans spans = { { start } };

	if (first > start && first < end)
		spans.edges[++spans.count] = first;
	if (second > start && second < end && second != first)
		spans.edges[++spans.count] = second;
	spans.edges[++spans.count] = end;
	return spans;
}

/* The pieces of a move go in the order that reads each pixel before it is overwritten. */
static int send_in_pieces(struct bte_plan *plan, const struct plan_step *step)
{
	const struct bte_pos *image = &plan->ram.target, *other = other_image(plan, step);
	int width = plan->config.width, height = plan->config.height;
	int dx = step->offset.dx, dy = step->offset.dy;
	struct spans xs = cut(step->rect.x1, step->rect.x2, width - image->x,
			      width - other->x - dx);
	struct spans ys = cut(step->rect.y1, step->rect.y2, height - image->y,
			      height - other->y - dy);

	for (int row = 0; row < ys.count; row++) {
		const int *y = &ys.edges[dy < 0 ? ys.count - 1 - row : row];

		for (int column = 0; column < xs.count; column++) {
			const int *x = &xs.edges[dx < 0 ? xs.count - 1 - column : column];
			int err = send_piece(plan, step, rect_of(x[0], y[0], x[1], y[1]));

			if (err)
				return err;
		}
	}
	return 0;
}

static int send_list(struct bte_plan *plan, struct plan_list *list)
{
	int err = 0;

	for (int i = 0; i < list->count && !err; i++) {
		const struct plan_step *step = &list->steps[i];

		err = plan->config.caps->scanout_wraps ? send_in_pieces(plan, step) :
							 send_piece(plan, step, step->rect);
	}
	list->count = 0;
	return err;
}

int bte_plan_send(struct bte_plan *plan)
{
	struct plan_ram *ram = &plan->ram;
	int err;

	err = send_list(plan, &plan->catch_up);
	if (!err)
		err = send_list(plan, &plan->list);
	if (!err && ram->must_show)
		err = plan->config.show(plan->config.context, &ram->target);
	if (err) {
		bte_plan_forget(plan);
		return err;
	}
	ram->front = ram->target;
	ram->must_show = false;
	return 0;
}
