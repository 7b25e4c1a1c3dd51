// SPDX-License-Identifier: GPL-2.0
/* The geometric drawing engine (chapter 6). */
#include "../common/shapes.h"
#include "chip.h"

enum shape { LINE, TRIANGLE, RECTANGLE, ELLIPSE, ROUNDED_RECTANGLE, UNDEFINED };

static const struct {
	enum lt_option fault;
	u8 first_point, points;
} shapes[] = {
	[LINE] = { LT_FAULT_LINE, DLHSR, 2 },
	[TRIANGLE] = { LT_FAULT_TRIANGLE, DLHSR, 3 },
	[RECTANGLE] = { LT_FAULT_RECTANGLE, DLHSR, 2 },
	[ELLIPSE] = { LT_FAULT_ELLIPSE, DEHR, 1 },
	[ROUNDED_RECTANGLE] = { LT_FAULT_ROUNDED_RECTANGLE, DLHSR, 2 },
};

struct drawing {
	struct shape_pen pen;
	struct lt768x *lt;
	u8 reg;
	enum shape shape;
	unsigned int quadrants;
	struct shape_point point[3];
	int radius_x, radius_y;
	struct lt_image canvas;
	struct lt_rect window;
	u32 colour;
	u64 pixels;
};

static void span(struct shape_pen *pen, int left, int right, int y)
{
	struct drawing *drawing = container_of(pen, struct drawing, pen);
	struct lt768x *lt = drawing->lt;
	u32 address, count, bytes = drawing->canvas.bytes;

	left = max(left, drawing->window.left);
	right = min(right, drawing->window.right);
	if (left > right || y < drawing->window.top || y > drawing->window.bottom)
		return;
	if (!lt_in_ram(lt, &drawing->canvas, right + 1, y + 1))
		lt_violation(lt, "%02Xh: drawing outside RAM", drawing->reg);
	address = lt_address(&drawing->canvas, left, y);
	count = right - left + 1;
	drawing->pixels += count;
	lt_fill_row(lt, address, count, bytes, drawing->colour);
	lt_note_write(lt, address, count * bytes, lt->chip.now + lt_engine_ns(lt, drawing->pixels));
}

/* Levetop lists further shapes for 67h, but no registers for their points. */
static void decode_dcr0(struct drawing *drawing, u8 value)
{
	static const u8 arcs[] = {
		SHAPE_UPPER_RIGHT, SHAPE_UPPER_LEFT, SHAPE_LOWER_LEFT, SHAPE_LOWER_RIGHT
	};
	unsigned int code = value >> 1 & 15;

	drawing->pen.fill = value & DCR0_FILL;
	drawing->shape = UNDEFINED;
	if (code > TRIANGLE && drawing->lt->variant->raio_id)
		return;
	if (code <= RECTANGLE)
		drawing->shape = code;
	else if (code == 9)
		drawing->shape = ROUNDED_RECTANGLE;
	else if (code == 8 || code >= 12)
		drawing->shape = ELLIPSE;
	drawing->quadrants = code >= 12 ? arcs[code - 12] : SHAPE_ALL_QUADRANTS;
}

static void decode_dcr1(struct drawing *drawing, u8 value)
{
	static const u8 codes[] = { ELLIPSE, ELLIPSE, RECTANGLE, ROUNDED_RECTANGLE };
	static const u8 arcs[] = {
		SHAPE_LOWER_LEFT, SHAPE_UPPER_LEFT, SHAPE_UPPER_RIGHT, SHAPE_LOWER_RIGHT
	};
	unsigned int code = value >> 4 & 3;

	drawing->pen.fill = value & DCR1_FILL;
	drawing->shape = codes[code];
	drawing->quadrants = code == 1 ? arcs[value & 3] : SHAPE_ALL_QUADRANTS;
}

/* False if the geometry hangs the engine. */
static bool read_geometry(struct drawing *drawing)
{
	struct shape_point *point = drawing->point;
	struct lt768x *lt = drawing->lt;

	for (int i = 0; i < shapes[drawing->shape].points; i++) {
		u8 reg = shapes[drawing->shape].first_point + 4 * i;

		point[i] = (struct shape_point){ lt_reg16(lt, reg), lt_reg16(lt, reg + 2) };
		if (!lt_inside(&drawing->window, point[i].x, point[i].y))
			lt_violation(lt, "%02Xh: point %d,%d is outside the active window", reg,
				     point[i].x, point[i].y);
	}
	drawing->radius_x = lt_reg16(lt, ELL_A);
	drawing->radius_y = lt_reg16(lt, ELL_B);
	if (drawing->shape == ROUNDED_RECTANGLE &&
	    (point[1].x - point[0].x <= 2 * drawing->radius_x + 1 ||
	     point[1].y - point[0].y <= 2 * drawing->radius_y + 1))
		lt_violation(lt, "77h: a rounded rectangle's sides must exceed 2 * radius + 1");
	if (drawing->shape == RECTANGLE && point[1].x <= point[0].x) {
		lt_violation(lt, "68h: a rectangle with equal or reversed x hangs the engine");
		return !lt_option(lt, LT_THIN_RECTANGLE_HANGS);
	}
	return true;
}

static void rasterise(struct drawing *drawing)
{
	const struct shape_point *point = drawing->point;
	struct shape_pen *pen = &drawing->pen;

	switch (drawing->shape) {
	case LINE:
		shape_line(pen, point[0], point[1]);
		break;
	case TRIANGLE:
		shape_triangle(pen, point[0], point[1], point[2]);
		break;
	case RECTANGLE:
		shape_rectangle(pen, point[0], point[1]);
		break;
	case ELLIPSE:
		shape_ellipse(pen, point[0], drawing->radius_x, drawing->radius_y,
			      drawing->quadrants);
		break;
	default:
		shape_rounded_rectangle(pen, point[0], point[1], drawing->radius_x,
					drawing->radius_y);
	}
}

void lt_write_draw(struct lt768x *lt, u8 reg, u8 value)
{
	enum lt_task task = reg == DCR0 ? LT_TASK_DCR0 : LT_TASK_DCR1;
	struct drawing drawing = { .pen.span = span, .lt = lt, .reg = reg };

	if (!(value & DCR_START)) {
		if (lt->engine.task == task && !lt->engine.hung) {
			lt_violation(lt, "%02Xh: a shape is stopped while the engine is busy", reg);
			lt_stop_engine(lt);
		}
		return;
	}
	if (reg == DCR0)
		decode_dcr0(&drawing, value);
	else
		decode_dcr1(&drawing, value);
	if (drawing.shape == UNDEFINED) {
		lt_violation(lt, "67h: %02X selects a shape that is not defined", value);
		return;
	}
	if (!lt_get_canvas(lt, reg, &drawing.canvas, &drawing.window))
		return;
	if (!read_geometry(&drawing))
		lt_hang(lt, task);
	if (!lt_begin_task(lt, task, shapes[drawing.shape].fault))
		return;
	drawing.colour = raster_from_rgb(lt_colour(lt, FGCR), drawing.canvas.bytes);
	rasterise(&drawing);
	lt_run_task(lt, lt_engine_ns(lt, drawing.pixels));
}
