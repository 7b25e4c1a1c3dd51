// SPDX-License-Identifier: GPL-2.0
/*
 * Two files in debugfs for btectl doctor. "diagnosis" has the link's clocks, the
 * planner's costs and the self-check's verdicts. Writing "WRITE_HZ READ_HZ" to
 * "clock_trial" starts the chip as if the device tree gave those SPI clocks, and
 * sends pixels both ways.
 */

#include <linux/debugfs.h>
#include <linux/prandom.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include <drm/drm_drv.h>
#include <drm/drm_file.h>

#include "bte_core.h"

#define BTE_TRIAL_WIDTH		256U
#define BTE_TRIAL_ROWS		32U
#define BTE_TRIAL_MIN_HZ	100000

static void bte_diagnosis_print(struct seq_file *file, struct bte_device *bte)
{
	const struct bte_costs *costs = &bte->costs;

	seq_printf(file, "write_only %d\n", bte->bus->write_only);
	seq_printf(file, "write_hz %u\n", bte->bus->write_hz);
	seq_printf(file, "read_hz %u\n", bte->bus->read_hz);
	seq_printf(file, "byte_ns %u\n", costs->byte_ns);
	seq_printf(file, "register_ns %u\n", costs->register_ns);
	seq_printf(file, "round_trip_ns %u\n", costs->round_trip_ns);
	seq_printf(file, "fill_registers %u\n", costs->registers[BTE_OP_FILL]);
	seq_printf(file, "fill_pixel_ps %u\n", costs->pixel_ps[BTE_OP_FILL]);
	seq_printf(file, "copy_pixel_ps %u\n", costs->pixel_ps[BTE_OP_COPY]);

	for (int type = 0; type < BTE_OP_COUNT; type++) {
		const char *verdict = bte->op_stats[type].verdict;

		if (bte->caps.ops & BIT(type))
			verdict = verdict ?: "unchecked";
		else if (bte->caps.unproven & BIT(type))
			verdict = verdict ?: "untried";
		if (verdict)
			seq_printf(file, "op %s %s\n", bte_op_names[type], verdict);
	}
}

static int bte_diagnosis_show(struct seq_file *file, void *unused)
{
	struct bte_device *bte = file->private;
	int index;

	if (!drm_dev_enter(&bte->drm, &index))
		return -ENODEV;
	bte_bus_lock(bte->bus);
	bte_diagnosis_print(file, bte);
	bte_bus_unlock(bte->bus);
	drm_dev_exit(index);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(bte_diagnosis);

/* An op for each row, so that the registers get their share of the traffic. */
static void bte_trial_move(struct bte_device *bte, enum bte_op_type type, u8 *pixels, u32 width,
			   u32 rows)
{
	for (u32 y = 0; y < rows; y++) {
		struct bte_op op = {
			.type = type,
			.dst = bte_pos_add(bte->home, 0, y),
			.width = width,
			.height = 1,
			.buffer = pixels + y * width * bte->cpp,
		};

		bte->chip->funcs->draw(bte, &op);
		if (bte_engine_wait(bte))
			return;
	}
}

static int bte_trial_pixels(struct bte_device *bte)
{
	u32 width = min(BTE_TRIAL_WIDTH, bte->timing.hactive);
	u32 rows = min(BTE_TRIAL_ROWS, bte->timing.vactive);
	size_t bytes = width * rows * bte->cpp;
	struct rnd_state random;
	bool clean;
	u8 *sent;

	sent = kcalloc(2, bytes, GFP_KERNEL);
	if (!sent)
		return -ENOMEM;

	/* Other pixels at each clock, as RAM may outlive a reset. */
	prandom_seed_state(&random, (u64)bte->bus->write_hz << 32 | bte->bus->read_hz);
	prandom_bytes_state(&random, sent, bytes);
	bte_trial_move(bte, BTE_OP_UPLOAD, sent, width, rows);
	bte_trial_move(bte, BTE_OP_READ, sent + bytes, width, rows);
	clean = !bte_bus_flush(bte->bus) && !memcmp(sent, sent + bytes, bytes);
	kfree(sent);
	return clean ? 0 : -EILSEQ;
}

static int bte_trial_run(struct bte_device *bte)
{
	struct bte_bus *bus = bte->bus;

	/* This writes registers and reads them back. */
	if (bte_start_chip(bte))
		return -EIO;
	if (bus->write_hz < bus->trial_write_hz || bus->read_hz < bus->trial_read_hz)
		return -ERANGE;

	/* Reads that the self-check gave up may work at another clock. */
	if (bte->caps.ops & BIT(BTE_OP_READ) || bte->op_stats[BTE_OP_READ].verdict)
		return bte_trial_pixels(bte);
	return 0;
}

/*
 * A clock of 0 is the board's own. Returns -EIO if the chip does not start,
 * -EILSEQ for wrong pixels, and -ERANGE for a clock that the driver would not use.
 */
static int bte_trial(struct bte_device *bte, u32 write_hz, u32 read_hz)
{
	struct bte_bus *bus = bte->bus;
	int ret;

	if (bus->write_only)
		return -EOPNOTSUPP;

	bte_lock_for_settings(bte);
	bus->trial_write_hz = write_hz;
	bus->trial_read_hz = read_hz;
	ret = bte_trial_run(bte);
	bus->trial_write_hz = 0;
	bus->trial_read_hz = 0;

	/* A garbled byte can land anywhere, so nothing in the chip is trusted. */
	bte_bus_clear(bus);
	bte_bus_fail(bus, -ERESTART);
	bte_unlock(bte);
	flush_delayed_work(&bte->work);
	return ret;
}

static ssize_t bte_trial_write(struct file *file, const char __user *from, size_t count,
			       loff_t *position)
{
	struct bte_device *bte = file->private_data;
	u32 write_hz, read_hz;
	char text[24] = "";
	int index, ret;

	if (count >= sizeof(text))
		return -EINVAL;
	if (copy_from_user(text, from, count))
		return -EFAULT;
	if (sscanf(text, "%u %u", &write_hz, &read_hz) != 2 ||
	    (write_hz && write_hz < BTE_TRIAL_MIN_HZ) || (read_hz && read_hz < BTE_TRIAL_MIN_HZ))
		return -EINVAL;

	if (!drm_dev_enter(&bte->drm, &index))
		return -ENODEV;
	ret = bte_trial(bte, write_hz, read_hz);
	drm_dev_exit(index);
	return ret ?: count;
}

static const struct file_operations bte_trial_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = bte_trial_write,
};

void bte_diagnose_init(struct drm_minor *minor)
{
	struct bte_device *bte = to_bte(minor->dev);

	debugfs_create_file("diagnosis", 0444, minor->debugfs_root, bte, &bte_diagnosis_fops);
	debugfs_create_file("clock_trial", 0200, minor->debugfs_root, bte, &bte_trial_fops);
}
