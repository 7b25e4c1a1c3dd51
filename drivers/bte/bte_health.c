// SPDX-License-Identifier: GPL-2.0
/*
 * Static discharge and brown-outs change a chip behind the driver's back. The
 * planner and the register cache would never repair that, as they send only what
 * they believe to differ. So while the display is on, the chip is asked whether
 * it still runs, registers are read back in turn, and the picture is slowly
 * written again.
 */

#include <linux/moduleparam.h>

#include "bte_core.h"

/* A check reads as many registers as fit in this share of its interval. */
#define BTE_CHECK_SHARE		2000
#define BTE_CHECK_MAX_REGISTERS	16
#define BTE_CHECK_MIN_MS	10U
#define BTE_RECHECK_US		100
#define BTE_REPAINT_MAX_S	86400U
/* How soon a parameter that was zero takes effect. */
#define BTE_HEALTH_OFF_MS	1000

static unsigned int check_ms = 1000;
module_param(check_ms, uint, 0644);
MODULE_PARM_DESC(check_ms, "Milliseconds between checks of the chip, or 0 for none (default: 1000)");

static unsigned int repaint_s = 600;
module_param(repaint_s, uint, 0644);
MODULE_PARM_DESC(repaint_s, "Seconds in which an idle link rewrites the picture, or 0 (default: 600)");

static bool bte_health_runs(struct bte_device *bte)
{
	int ret;

	if (bte->bus->write_only || !bte->chip->funcs->check(bte))
		return true;

	/* One bad read is no reason to set everything up again. */
	bte_bus_sleep(bte->bus, BTE_RECHECK_US);
	ret = bte->chip->funcs->check(bte);
	bte_bus_fail(bte->bus, ret);
	return !ret;
}

/* Wait for all drawing, and fail if it went to a chip that has stopped. */
int bte_health_confirm(struct bte_device *bte)
{
	int ret = bte_lock(bte);

	if (ret)
		return ret;
	if (bte->chip->funcs->check)
		bte_health_runs(bte);
	return bte_unlock(bte);
}

static void bte_health_check_register(struct bte_device *bte, unsigned int reg, u8 expected)
{
	struct bte_bus *bus = bte->bus;
	u8 value;

	if (bte->chip->funcs->select_bank)
		bte->chip->funcs->select_bank(bte, reg);

	value = bte_bus_read(bus, reg);
	if (value == expected || bte_bus_read(bus, reg) == expected) {
		__clear_bit(reg, bte->health.mismatched);
		return;
	}

	/* One that is still wrong straight after a recovery does not read back on this chip. */
	if (bus->error || __test_and_set_bit(reg, bte->health.mismatched))
		return;

	dev_warn_ratelimited(bus->dev, "register %02x holds %02x, not %02x\n", (u8)reg, value,
			     expected);
	bte->health.next_register = reg;
	bte_bus_fail(bus, -EBADMSG);
}

static void bte_health_check_registers(struct bte_device *bte, unsigned int interval_ms)
{
	struct bte_health *health = &bte->health;
	struct bte_bus *bus = bte->bus;
	u64 count = div_u64((u64)interval_ms * (NSEC_PER_MSEC / BTE_CHECK_SHARE),
			    bus->register_ns + bus->round_trip_ns);
	unsigned int reg;

	count = clamp_t(u64, count, 1, BTE_CHECK_MAX_REGISTERS);
	while (count-- && !bus->error) {
		reg = find_next_bit(bus->cached, BTE_CACHE_SIZE, health->next_register);
		health->next_register = reg < BTE_CACHE_SIZE ? reg + 1 : 0;
		if (reg < BTE_CACHE_SIZE)
			bte_health_check_register(bte, reg, bus->cache[reg]);
	}
}

static unsigned int bte_health_check_interval(void)
{
	unsigned int ms = READ_ONCE(check_ms);

	return ms ? max(ms, BTE_CHECK_MIN_MS) : 0;
}

/* Not on the worker's queue, where it would wait for a whole frame. */
static void bte_health_queue_check(struct bte_device *bte)
{
	unsigned int ms = bte_health_check_interval() ?: BTE_HEALTH_OFF_MS;

	if (bte->chip->funcs->check && !bte->bus->write_only)
		queue_delayed_work(system_power_efficient_wq, &bte->health.check,
				   msecs_to_jiffies(ms));
}

static void bte_health_check(struct work_struct *work)
{
	struct bte_device *bte = container_of(work, struct bte_device, health.check.work);
	unsigned int interval_ms = bte_health_check_interval();

	if (interval_ms && !bte_lock(bte)) {
		if (bte_health_runs(bte))
			bte_health_check_registers(bte, interval_ms);
		bte_unlock(bte);
	}
	bte_health_queue_check(bte);
}

static void bte_health_queue_repaint(struct bte_device *bte)
{
	unsigned int round_ms = min(READ_ONCE(repaint_s), BTE_REPAINT_MAX_S) * MSEC_PER_SEC;
	unsigned int ms = round_ms ? round_ms / bte->timing.vactive : BTE_HEALTH_OFF_MS;

	queue_delayed_work(bte->queue, &bte->health.repaint, max(msecs_to_jiffies(ms), 1UL));
}

/* One row at a time, so that an update never waits long for this. */
static void bte_health_repaint(struct work_struct *work)
{
	struct bte_device *bte = container_of(work, struct bte_device, health.repaint.work);
	struct bte_health *health = &bte->health;

	if (READ_ONCE(repaint_s) && !delayed_work_pending(&bte->work) &&
	    !bte_scene_repaint(bte, health->next_row))
		health->next_row = (health->next_row + 1) % bte->timing.vactive;
	bte_health_queue_repaint(bte);
}

/* For the worker, once the display is on. */
void bte_health_start(struct bte_device *bte)
{
	bte_health_queue_check(bte);
	bte_health_queue_repaint(bte);
}

/* For the worker, or while it cannot run. */
void bte_health_stop(struct bte_device *bte)
{
	cancel_delayed_work_sync(&bte->health.check);
	cancel_delayed_work_sync(&bte->health.repaint);
}

void bte_health_init(struct bte_device *bte)
{
	INIT_DELAYED_WORK(&bte->health.check, bte_health_check);
	INIT_DELAYED_WORK(&bte->health.repaint, bte_health_repaint);
}
