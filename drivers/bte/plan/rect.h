/* SPDX-License-Identifier: GPL-2.0 */
/* Rectangles that fit a register. Their far edges are exclusive. */
#ifndef BTE_PLAN_RECT_H
#define BTE_PLAN_RECT_H

#include <linux/kernel.h>

struct plan_rect {
	s16 x1, y1, x2, y2;
};

#define RECT_NONE ((struct plan_rect){})

static inline struct plan_rect rect_of(int x1, int y1, int x2, int y2)
{
	return (struct plan_rect){ x1, y1, x2, y2 };
}

static inline int rect_width(struct plan_rect r)
{
	return r.x2 - r.x1;
}

static inline int rect_height(struct plan_rect r)
{
	return r.y2 - r.y1;
}

static inline int rect_area(struct plan_rect r)
{
	return rect_width(r) * rect_height(r);
}

/* Every empty rectangle is RECT_NONE. */
static inline bool rect_empty(struct plan_rect r)
{
	return !r.x2;
}

static inline bool rect_contains(struct plan_rect outer, struct plan_rect inner)
{
	return outer.x1 <= inner.x1 && outer.y1 <= inner.y1 &&
	       outer.x2 >= inner.x2 && outer.y2 >= inner.y2;
}

/* One of the two must have no negative coordinate. */
static inline struct plan_rect rect_clip(struct plan_rect a, struct plan_rect b)
{
	struct plan_rect r = { max(a.x1, b.x1), max(a.y1, b.y1), min(a.x2, b.x2), min(a.y2, b.y2) };

	return r.x1 < r.x2 && r.y1 < r.y2 ? r : RECT_NONE;
}

static inline struct plan_rect rect_union(struct plan_rect a, struct plan_rect b)
{
	if (rect_empty(a))
		return b;
	if (rect_empty(b))
		return a;
	return rect_of(min(a.x1, b.x1), min(a.y1, b.y1), max(a.x2, b.x2), max(a.y2, b.y2));
}

static inline struct plan_rect rect_shift(struct plan_rect r, int dx, int dy)
{
	return rect_of(r.x1 + dx, r.y1 + dy, r.x2 + dx, r.y2 + dy);
}

#endif
