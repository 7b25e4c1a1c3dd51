// SPDX-License-Identifier: GPL-2.0
/* Moving an op's pixels to and from a program, turning them as the panel is. */

#include <linux/slab.h>
#include <linux/uaccess.h>

#include <drm/drm_blend.h>

#include "ioctl.h"

/* The op's rectangle as the program sees it, and where its rows lie in the op's data. */
struct bte_user_rows {
	u32 width;
	u32 height;
	long origin;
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

	if (drm_rotation_90_or_270(bte->rotation))
		swap(rows.width, rows.height);

	rows.origin = bte_user_offset(bte, op, &rows, 0, 0);
	rows.x_step = bte_user_offset(bte, op, &rows, 1, 0) - rows.origin;
	rows.y_step = bte_user_offset(bte, op, &rows, 0, 1) - rows.origin;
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

static bool bte_user_reaches(u64 data, u32 pitch, u32 rows, u32 row_bytes)
{
	u64 last;

	return !check_add_overflow(data, (u64)(rows - 1) * pitch + row_bytes, &last) &&
	       last <= ULONG_MAX;
}

static void bte_invert_alpha(const struct bte_op *op, u8 bits)
{
	size_t size = (size_t)op->data_pitch * op->height;

	for (size_t last = op->dst.cpp - 1; bits && last < size; last += op->dst.cpp)
		op->buffer[last] ^= bits;
}

static int bte_user_copy(struct bte_device *bte, const struct bte_op *op, u64 data, u32 pitch,
			 bool to_user)
{
	struct bte_user_rows rows = bte_user_rows(bte, op);
	unsigned int cpp = op->dst.cpp, len = rows.width * cpp, y;
	unsigned long left = 0;
	u8 *row;

	if (!bte_user_reaches(data, pitch, rows.height, len))
		return -EFAULT;

	row = kmalloc(len, GFP_KERNEL);
	if (!row)
		return -ENOMEM;

	for (y = 0; y < rows.height && !left; y++, data += pitch) {
		u8 *own = op->buffer + rows.origin + (long)y * rows.y_step;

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

/* @invert is as in &struct bte_surface. */
int bte_pixels_from_user(struct bte_device *bte, const struct bte_op *op, u64 data, u32 pitch,
			 u8 invert)
{
	int ret = bte_user_copy(bte, op, data, pitch, false);

	bte_invert_alpha(op, invert);
	return ret;
}

int bte_pixels_to_user(struct bte_device *bte, const struct bte_op *op, u64 data, u32 pitch,
		       u8 invert)
{
	bte_invert_alpha(op, invert);
	return bte_user_copy(bte, op, data, pitch, true);
}

static void bte_user_move_bits(u8 *to, long bit, long step, const u8 *from, unsigned int count)
{
	if (step == 1) {
		memcpy(to + bit / 8, from, DIV_ROUND_UP(count, 8));
		return;
	}

	for (unsigned int x = 0; x < count; x++, bit += step)
		if (from[x / 8] & 0x80 >> x % 8)
			to[bit / 8] |= 0x80 >> bit % 8;
}

/* The same for a bitmap, into zeroed room. */
int bte_bits_from_user(struct bte_device *bte, const struct bte_op *op, u64 data, u32 pitch)
{
	/* With a byte for each bit, the offsets of these rows count bits. */
	struct bte_op bytes = *op;
	struct bte_user_rows rows;
	unsigned long left = 0;
	unsigned int len;
	u8 *row;

	bytes.dst.cpp = 1;
	bytes.data_pitch *= 8;
	rows = bte_user_rows(bte, &bytes);
	len = DIV_ROUND_UP(rows.width, 8);
	if (!bte_user_reaches(data, pitch, rows.height, len))
		return -EFAULT;

	row = kmalloc(len, GFP_KERNEL);
	if (!row)
		return -ENOMEM;

	for (unsigned int y = 0; y < rows.height && !left; y++, data += pitch) {
		long bit = rows.origin + (long)y * rows.y_step;

		left = copy_from_user(row, u64_to_user_ptr(data), len);
		bte_user_move_bits(op->buffer, bit, rows.x_step, row, rows.width);
		cond_resched();
	}

	kfree(row);
	return left ? -EFAULT : 0;
}
