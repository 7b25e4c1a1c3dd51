// SPDX-License-Identifier: GPL-2.0
/* The panel's timing: reading it from the device tree, and fitting it to the registers. */

#include <linux/of.h>
#include <video/display_timing.h>
#include <video/of_display_timing.h>
#include <video/of_videomode.h>

#include "bte_core.h"

/* The self-checks draw in the screen's own memory. */
#define BTE_MIN_SIZE		40
#define BTE_MIN_REFRESH		10
#define BTE_MAX_REFRESH		500
/* Rounding may change the length of a line or a frame by one part in this many. */
#define BTE_ROUNDING_LIMIT	10

struct bte_axis {
	u32 front_porch;
	u32 sync;
	u32 back_porch;
};

/* Returns -ENOENT, silently, if the node has no timing. */
int bte_timing_read(struct bte_device *bte)
{
	struct device_node *node = dev_of_node(bte->drm.dev), *list;
	struct display_timing timing;
	int ret;

	list = of_get_child_by_name(node, "display-timings");
	of_node_put(list);
	if (list) {
		ret = of_get_videomode(node, &bte->timing, OF_USE_NATIVE_MODE);
	} else {
		ret = of_get_display_timing(node, "panel-timing", &timing);
		if (!ret)
			videomode_from_timing(&timing, &bte->timing);
		else if (ret == -ENOENT)
			return ret;
	}
	return ret ? dev_err_probe(bte->drm.dev, -EINVAL, "the panel timing is incomplete\n") : 0;
}

static u32 bte_range_nearest(const struct bte_range *range, s64 value)
{
	u32 above = clamp_t(s64, value, range->min, range->max) - range->min;

	return range->min + DIV_ROUND_CLOSEST(above, range->step) * range->step;
}

static s64 bte_axis_blanking(const struct bte_axis *axis)
{
	return (s64)axis->front_porch + axis->sync + axis->back_porch;
}

/*
 * What matters most is the total, which sets the refresh rate. Next comes the
 * distance from sync to picture, by which some panels place it.
 */
static u64 bte_axis_error(const struct bte_axis *wanted, const struct bte_axis *axis)
{
	u64 total = abs(bte_axis_blanking(axis) - bte_axis_blanking(wanted));
	u64 lead = abs((s64)axis->sync + axis->back_porch - wanted->sync - wanted->back_porch);

	return total << 40 | lead << 20 | abs((s64)axis->sync - wanted->sync);
}

static struct bte_axis bte_axis_nearest(const struct bte_axis_limits *limits,
					const struct bte_axis *wanted)
{
	const struct bte_range *front = &limits->front_porch, *sync = &limits->sync;
	struct bte_axis axis, best = {};
	u64 least = U64_MAX;

	for (axis.sync = sync->min; axis.sync <= sync->max; axis.sync += sync->step) {
		for (axis.front_porch = front->min; axis.front_porch <= front->max;
		     axis.front_porch += front->step) {
			s64 rest = bte_axis_blanking(wanted) - axis.front_porch - axis.sync;
			u64 error;

			axis.back_porch = bte_range_nearest(&limits->back_porch, rest);
			error = bte_axis_error(wanted, &axis);
			if (error < least) {
				least = error;
				best = axis;
			}
		}
	}
	return best;
}

static int bte_axis_fit(struct device *dev, const char *name, const struct bte_axis_limits *limits,
			u32 active, u32 *front_porch, u32 *sync, u32 *back_porch)
{
	struct bte_axis wanted = { *front_porch, *sync, *back_porch }, axis = {};
	s64 blanking = bte_axis_blanking(&wanted);

	if (blanking <= U16_MAX)
		axis = bte_axis_nearest(limits, &wanted);
	if (abs(bte_axis_blanking(&axis) - blanking) * BTE_ROUNDING_LIMIT > active + blanking)
		return dev_err_probe(dev, -EINVAL,
				     "impossible timing: %s front porch/sync/back porch %u/%u/%u\n",
				     name, *front_porch, *sync, *back_porch);

	if (memcmp(&axis, &wanted, sizeof(axis)))
		dev_info(dev, "%s front porch/sync/back porch rounded from %u/%u/%u to %u/%u/%u\n",
			 name, *front_porch, *sync, *back_porch, axis.front_porch, axis.sync,
			 axis.back_porch);

	*front_porch = axis.front_porch;
	*sync = axis.sync;
	*back_porch = axis.back_porch;
	return 0;
}

static int bte_timing_check(struct bte_device *bte)
{
	const struct videomode *vm = &bte->timing;
	const struct bte_chip *chip = bte->chip;
	struct device *dev = bte->drm.dev;

	if (min(vm->hactive, vm->vactive) < BTE_MIN_SIZE)
		return dev_err_probe(dev, -EINVAL,
				     "impossible timing: a size of %ux%u; the least is %ux%u\n",
				     vm->hactive, vm->vactive, BTE_MIN_SIZE, BTE_MIN_SIZE);

	if (max(vm->hactive, vm->vactive) > chip->max_width ||
	    min(vm->hactive, vm->vactive) > chip->max_height)
		return dev_err_probe(dev, -EINVAL, "mode too large: %ux%u, the %s drives %ux%u\n",
				     vm->hactive, vm->vactive, chip->name, chip->max_width,
				     chip->max_height);

	if (vm->flags & (DISPLAY_FLAGS_INTERLACED | DISPLAY_FLAGS_DOUBLESCAN |
			 DISPLAY_FLAGS_DOUBLECLK))
		return dev_err_probe(dev, -EINVAL, "impossible timing: interlaced or doubled\n");

	return 0;
}

/* Check &bte_device.timing, and round its porches to what the registers hold. */
int bte_timing_fit(struct bte_device *bte)
{
	const struct bte_timing_limits *limits = bte->chip->limits;
	struct videomode *vm = &bte->timing;
	struct device *dev = bte->drm.dev;
	unsigned long refresh;
	int ret;

	ret = bte_timing_check(bte);
	ret = ret ?: bte_axis_fit(dev, "horizontal", &limits->horizontal, vm->hactive,
				  &vm->hfront_porch, &vm->hsync_len, &vm->hback_porch);
	ret = ret ?: bte_axis_fit(dev, "vertical", &limits->vertical, vm->vactive,
				  &vm->vfront_porch, &vm->vsync_len, &vm->vback_porch);
	if (ret)
		return ret;

	refresh = vm->pixelclock /
		  ((vm->hactive + vm->hfront_porch + vm->hsync_len + vm->hback_porch) *
		   (vm->vactive + vm->vfront_porch + vm->vsync_len + vm->vback_porch));
	if (refresh < BTE_MIN_REFRESH || refresh > BTE_MAX_REFRESH)
		return dev_err_probe(dev, -EINVAL,
				     "impossible timing: a pixel clock of %lu Hz gives %lu frames a second\n",
				     vm->pixelclock, refresh);
	return 0;
}
