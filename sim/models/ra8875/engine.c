// SPDX-License-Identifier: GPL-2.0
/*
 * The engine's one job at a time, and the two simple ones: clearing and shapes.
 * Pixels appear when a job ends, so a host that does not wait sees the old ones.
 */
#include "../common/shapes.h"
#include "chip.h"

/* The ellipse unit counts rows in nine bits, and stops clipping beyond them. */
#define ELLIPSE_ROWS	512

struct pen {
	struct shape_pen pen;
	struct ra8875 *ra;
	bool dry;		/* only count */
	u32 pixels;
};

u64 ra_pixel_time(const struct ra8875 *ra, u64 pixels)
{
	return div_u64(pixels * SIM_SECOND, ra_option(ra, RA_ENGINE_PIXELS_PER_S));
}

/* Starts the job of the selected register. If @ns is SIM_NEVER, no end is in sight. */
void ra_start_job(struct ra8875 *ra, enum ra_job job, enum ra_fault fault, u64 ns,
		  void (*finish)(struct ra8875 *ra))
{
	bool endless = ns == SIM_NEVER || fault == RA_HANGS;

	ra->job = job;
	ra->fault = fault;
	ra->job_register = ra->selected;
	ra->finish = finish;
	sim_engine_op(&ra->chip, endless ? 0 : ns);
	ra_set_timer(ra, RA_TIMER_JOB, endless ? SIM_NEVER : ra->chip.now + ns);
}

/* The present job never ends. An idle engine turns into a busy BTE. */
void ra_hang(struct ra8875 *ra)
{
	if (!ra->job) {
		ra->job = RA_JOB_BTE;
		ra->job_register = R_BTE;
		ra->reg[R_BTE] |= BTE_START;
		ra->bte = (struct ra_bte){};
	}
	ra->fault = RA_HANGS;
	ra->timer[RA_TIMER_JOB] = SIM_NEVER;
}

void ra_stop_job(struct ra8875 *ra)
{
	ra->job = RA_IDLE;
	ra->fault = RA_WORKS;
	ra->timer[RA_TIMER_JOB] = SIM_NEVER;
	ra->timer[RA_TIMER_FEED] = SIM_NEVER;
	ra->reg[R_BTE] &= ~BTE_START;
	ra->reg[R_CLEAR] &= ~CLEAR_START;
	ra->reg[R_DRAW] &= ~(DRAW_START | DRAW_CIRCLE);
	ra->reg[R_ELLIPSE] &= ~ELLIPSE_START;
	ra->reg[R_DMA] &= ~DMA_START;
}

void ra_finish_job(struct ra8875 *ra)
{
	ra->port.complained = false;
	ra->finish(ra);
	ra->port.complained = false;
	ra_stop_job(ra);
}

static void draw_span(struct shape_pen *shape_pen, int left, int right, int y)
{
	struct pen *pen = container_of(shape_pen, struct pen, pen);
	struct ra8875 *ra = pen->ra;
	struct ra_window clip = ra_window(ra, R_WINDOW);
	u16 colour = ra_colour(ra, R_FOREGROUND);
	int x;

	pen->pixels += right - left + 1;
	if (pen->dry || y < clip.from.y || y > clip.to.y)
		return;
	for (x = max(left, clip.from.x); x <= min(right, clip.to.x); x++)
		ra_store(ra, ra_host_layer(ra), x, y, colour);
}

static struct shape_point corner(const struct ra8875 *ra, u8 reg)
{
	return (struct shape_point){ ra_word(ra, reg), ra_word(ra, reg + 2) };
}

static int distance(int a, int b)
{
	return a > b ? a - b : b - a;
}

/* Less than about two pixels thick. */
static bool is_thin(struct shape_point a, struct shape_point b, struct shape_point c)
{
	int twice_area = distance((b.x - a.x) * (c.y - a.y), (b.y - a.y) * (c.x - a.x));

	return twice_area < distance(a.x, b.x) + distance(a.y, b.y) + distance(a.x, c.x) +
			    distance(a.y, c.y) + distance(b.x, c.x) + distance(b.y, c.y);
}

static void trace_straight(struct ra8875 *ra, struct shape_pen *pen)
{
	struct shape_point a = corner(ra, R_DRAW_FROM), b = corner(ra, R_DRAW_TO);
	struct shape_point c = corner(ra, R_DRAW_THIRD);
	u8 control = ra->reg[R_DRAW];

	if (control & DRAW_TRIANGLE) {
		if (pen->fill && ra_option(ra, RA_THIN_TRIANGLES_WRONG) && is_thin(a, b, c))
			shape_line(pen, a, b);
		else
			shape_triangle(pen, a, b, c);
	} else if (control & DRAW_RECTANGLE) {
		shape_rectangle(pen, a, b);
	} else {
		shape_line(pen, a, b);
	}
}

static void trace_rounded(struct ra8875 *ra, struct shape_pen *pen)
{
	static const u8 quadrant[] = {
		SHAPE_LOWER_LEFT, SHAPE_UPPER_LEFT, SHAPE_UPPER_RIGHT, SHAPE_LOWER_RIGHT,
	};
	struct shape_point axes = corner(ra, R_ELLIPSE_AXES);
	u8 control = ra->reg[R_ELLIPSE];

	if (control & ELLIPSE_ROUNDED)
		shape_rounded_rectangle(pen, corner(ra, R_DRAW_FROM), corner(ra, R_DRAW_TO),
					axes.x, axes.y);
	else
		shape_ellipse(pen, corner(ra, R_ELLIPSE_CENTRE), axes.x, axes.y,
			      control & ELLIPSE_CURVE ? quadrant[control & 3] :
							SHAPE_ALL_QUADRANTS);
}

static u32 trace_shape(struct ra8875 *ra, u8 reg, bool dry)
{
	u8 fill = reg == R_DRAW ? DRAW_FILL : ELLIPSE_FILL;
	struct pen pen = { { draw_span, ra->reg[reg] & fill }, ra, dry };
	int radius = ra->reg[R_CIRCLE_RADIUS];

	if (reg == R_ELLIPSE)
		trace_rounded(ra, &pen.pen);
	else if (ra->reg[R_DRAW] & DRAW_CIRCLE)
		shape_ellipse(&pen.pen, corner(ra, R_CIRCLE_CENTRE), radius,
			      ra->circle_distorted ? radius * 3 / 4 : radius, SHAPE_ALL_QUADRANTS);
	else
		trace_straight(ra, &pen.pen);
	return pen.pixels;
}

static void finish_shape(struct ra8875 *ra)
{
	trace_shape(ra, ra->job_register, false);
}

/* The lowest row of a circle or an ellipse, or -1 for a shape with two corners. */
static int round_bottom(const struct ra8875 *ra, u8 reg)
{
	if (reg == R_DRAW && ra->reg[reg] & DRAW_CIRCLE)
		return corner(ra, R_CIRCLE_CENTRE).y + ra->reg[R_CIRCLE_RADIUS];
	if (reg == R_ELLIPSE && !(ra->reg[reg] & ELLIPSE_ROUNDED))
		return corner(ra, R_ELLIPSE_CENTRE).y + corner(ra, R_ELLIPSE_AXES).y;
	return -1;
}

static enum ra_option shape_fault(const struct ra8875 *ra, u8 reg)
{
	if (round_bottom(ra, reg) >= 0)
		return RA_FAULT_ELLIPSE;
	if (reg == R_ELLIPSE)
		return RA_FAULT_ROUNDED_RECTANGLE;
	if (ra->reg[reg] & DRAW_TRIANGLE)
		return RA_FAULT_TRIANGLE;
	return ra->reg[reg] & DRAW_RECTANGLE ? RA_FAULT_RECTANGLE : RA_FAULT_LINE;
}

void ra_start_shape(struct ra8875 *ra)
{
	struct shape_point a = corner(ra, R_DRAW_FROM), b = corner(ra, R_DRAW_TO);
	u8 reg = ra->selected;
	enum ra_fault fault = ra_option(ra, shape_fault(ra, reg));
	int bottom = round_bottom(ra, reg);
	u64 ns;

	ra->circle_distorted = ra->link.hz > ra_option(ra, RA_CIRCLE_MAX_HZ);
	ns = ra_pixel_time(ra, trace_shape(ra, reg, true));
	if (reg == R_DRAW && ra->reg[reg] & DRAW_START && ra->reg[reg] & DRAW_CIRCLE)
		ra_violation(ra, "90h: two shapes started at once");
	if (bottom >= ELLIPSE_ROWS)
		ra_violation(ra, "%02Xh: a curve that reaches row 512 is not clipped", reg);
	if (bottom >= 0) {
		ns *= ra_option(ra, RA_CIRCLE_SLOWDOWN);
	} else if (a.x == b.x && a.y == b.y) {
		ra_violation(ra, "%02Xh: equal start and end points hang the engine", reg);
		fault = RA_HANGS;
	}
	ra_start_job(ra, RA_JOB_SHAPE, fault, ns, finish_shape);
}

static struct ra_window area_to_clear(const struct ra8875 *ra)
{
	if (ra->reg[R_CLEAR] & CLEAR_WINDOW)
		return ra_window(ra, R_WINDOW);
	return (struct ra_window){ .to = { ra_width(ra) - 1, ra_height(ra) - 1 } };
}

static void finish_clear(struct ra8875 *ra)
{
	u16 colour = ra_option(ra, RA_CLEAR_USES_BACKGROUND) ? ra_colour(ra, R_BACKGROUND) : 0;
	struct ra_window area = area_to_clear(ra);
	unsigned int layer = ra_host_layer(ra);
	int x, y;

	for (y = area.from.y; y <= area.to.y; y++)
		for (x = area.from.x; x <= area.to.x; x++)
			ra_store(ra, layer, x, y, colour);
}

void ra_start_clear(struct ra8875 *ra)
{
	struct ra_window area = area_to_clear(ra);
	int width = area.to.x - area.from.x + 1, height = area.to.y - area.from.y + 1;

	if (width <= 0 || height <= 0)
		ra_violation(ra, "8Eh: the window ends before it begins");
	ra_start_job(ra, RA_JOB_CLEAR, ra_option(ra, RA_FAULT_CLEAR),
		     ra_pixel_time(ra, max(width, 0) * max(height, 0)), finish_clear);
}
