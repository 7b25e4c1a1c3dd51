// SPDX-License-Identifier: GPL-2.0
/* Moving an op's pixels to and from a program, turning them as the panel is. */

#include <linux/slab.h>
#include <linux/uaccess.h>

#include <drm/drm_blend.h>

#include "bte_ioctl.h"

/* The op's rectangle as the program sees it, and where its rows lie in the op's data. */
struct bte_user_rows {
	u32 width;
	u32 height;
	u8 *origin;
	long x_step;
	long y_step;
};

static long bte_user_offset(struct bte_device *bte, const struct bte_op *op,
			    const struct bte_user_rows *rows, int x, int y)
{
	struct drm_rect pixel = DRM_RECT_INIT(x, y, 1, 1);

	drm_rect_rotate(&pixel, rows->width, rows->height, bte->rotation);
	return pixel.y1 * (long)op->data_pitch + pixel.x1 * op->dst.cpp;
}

static struct bte_user_rows bte_user_rows(struct bte_device *bte, const struct bte_op *op)
{
	struct bte_user_rows rows = { op->width, op->height };
	long origin;

	if (drm_rotation_90_or_270(bte->rotation))
		swap(rows.width, rows.height);

	origin = bte_user_offset(bte, op, &rows, 0, 0);
	rows.origin = op->buffer + origin;
	rows.x_step = bte_user_offset(bte, op, &rows, 1, 0) - origin;
	rows.y_step = bte_user_offset(bte, op, &rows, 0, 1) - origin;
	return rows;
}

static void bte_user_move(u8 *to, long to_step, const u8 *from, long from_step, unsigned int cpp,
			  unsigned int count)
{
	if (to_step == from_step) {
		memcpy(to, from, count * cpp);
		return;
	}

	for (; count; count--, to += to_step, from += from_step)
		memcpy(to, from, cpp);
}

static int bte_user_copy(struct bte_device *bte, const struct bte_op *op, u64 data, u32 pitch,
			 bool to_user)
{
	struct bte_user_rows rows = bte_user_rows(bte, op);
	unsigned int cpp = op->dst.cpp, len = rows.width * cpp, y;
	unsigned long left = 0;
	u64 last;
	u8 *row;

	if (check_add_overflow(data, (u64)(rows.height - 1) * pitch + len, &last) ||
	    last > ULONG_MAX)
		return -EFAULT;

	row = kmalloc(len, GFP_KERNEL);
	if (!row)
		return -ENOMEM;

	for (y = 0; y < rows.height && !left; y++, data += pitch) {
		u8 *own = rows.origin + (long)y * rows.y_step;

		if (to_user) {
			bte_user_move(row, cpp, own, rows.x_step, cpp, rows.width);
			left = copy_to_user(u64_to_user_ptr(data), row, len);
		} else {
			left = copy_from_user(row, u64_to_user_ptr(data), len);
			bte_user_move(own, rows.x_step, row, cpp, cpp, rows.width);
		}
	}

	kfree(row);
	return left ? -EFAULT : 0;
}

int bte_pixels_from_user(struct bte_device *bte, const struct bte_op *op, u64 data, u32 pitch)
{
	return bte_user_copy(bte, op, data, pitch, false);
}

int bte_pixels_to_user(struct bte_device *bte, const struct bte_op *op, u64 data, u32 pitch)
{
	return bte_user_copy(bte, op, data, pitch, true);
}
