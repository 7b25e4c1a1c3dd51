// SPDX-License-Identifier: GPL-2.0
/* The one thread that draws: it takes turns between scenes and jobs, and recovers. */

#include <drm/drm_managed.h>
#include <drm/drm_print.h>

#include "bte_core.h"

/* The first retry is immediate; the pause then doubles from 64 ms to 1 s. */
#define BTE_RETRY_MIN_MS	64
#define BTE_RETRY_DOUBLINGS	4U

void bte_worker_wake(struct bte_device *bte)
{
	mod_delayed_work(bte->queue, &bte->work, 0);
}

/* With the bus locked. On failure, &bte_device.chip_error says why. */
int bte_start_chip(struct bte_device *bte)
{
	int ret;

	bte_bus_clear(bte->bus);
	bte->engine_busy = false;
	bte_power_forget(bte);
	strscpy(bte->chip_error, "a transfer on the bus failed", sizeof(bte->chip_error));

	ret = bte->chip->funcs->start(bte) ?: bte_bus_flush(bte->bus);
	bte_bus_fail(bte->bus, ret);
	bte->start_failed = ret;
	return ret;
}

static const char *bte_describe_fault(const struct bte_bus *bus)
{
	if (bus->link_failed)
		return "a transfer failed";

	switch (bus->error) {
	case -ETIMEDOUT:
		return "timed out";
	case -ECONNRESET:
		return "the chip has reset or is gone";
	case -EBADMSG:
		return "a register has changed";
	default:
		return "lost contact";
	}
}

static int bte_recover(struct bte_device *bte)
{
	struct bte_bus *bus = bte->bus;
	bool first = !bte->faults++;
	const char *fault;
	int cause, ret;

	bte_mirror_forget(bte);
	bte->shown_valid = false;

	bte_bus_lock(bus);
	cause = bus->error;
	fault = bte_describe_fault(bus);
	bte_bus_clear(bus);
	bte->engine_busy = false;
	ret = cause == -ERESTART || bte->start_failed ? -ERESTART : bte_power_leave(bte);
	ret = ret ?: bte->chip->funcs->resync(bte, cause != -EHOSTDOWN) ?: bte_bus_flush(bus);
	if (ret) {
		bte_ram_lose(bte);
		bte->shown.on = false;
		ret = bte_start_chip(bte);
	}
	bte_bus_unlock(bus);

	/* A sleeping chip is no fault, and nor is a restart that was asked for. */
	if (first && cause != -EHOSTDOWN && cause != -ERESTART)
		dev_warn_ratelimited(bte->drm.dev, "%s (%pe), setting the chip up again\n",
				     fault, ERR_PTR(cause));
	if (first && ret)
		dev_err_ratelimited(bte->drm.dev, "%s; will keep trying\n", bte->chip_error);
	if (!ret)
		bte_irq_resume(bte);
	return ret;
}

static void bte_work_without_chip(struct bte_device *bte, int error)
{
	bte_scene_skip(bte);
	bte_jobs_fail(bte, error);
}

/* Returns true if the chip is in order, now or after recovering it. */
static bool bte_work_check_chip(struct bte_device *bte)
{
	unsigned int doublings = min(bte->faults, BTE_RETRY_DOUBLINGS);
	int error = READ_ONCE(bte->bus->error);

	if (!error)
		return true;

	if (!bte->faults || error == -ERESTART || time_after_eq(jiffies, bte->retry_at)) {
		bte->retry_at = jiffies + msecs_to_jiffies(BTE_RETRY_MIN_MS << doublings);
		if (!bte_recover(bte))
			return true;
	}

	bte_work_without_chip(bte, -EIO);
	queue_delayed_work(bte->queue, &bte->work, max_t(long, bte->retry_at - jiffies, 1));
	return false;
}

static void bte_work(struct work_struct *work)
{
	struct bte_device *bte = container_of(work, struct bte_device, work.work);

	if (READ_ONCE(bte->stopped)) {
		bte_work_without_chip(bte, -ENODEV);
		return;
	}
	if (READ_ONCE(bte->suspended) || !bte_work_check_chip(bte))
		return;

	if (!bte_scene_apply(bte)) {
		bte->faults = 0;
		bte_jobs_run(bte);
		bte_vblank_keep_phase(bte);
	}

	if (READ_ONCE(bte->bus->error))
		bte_worker_wake(bte);
}

static void bte_worker_release(struct drm_device *drm, void *unused)
{
	struct bte_device *bte = to_bte(drm);

	/* A store that is freed on the way may have asked for a repaint. */
	cancel_delayed_work_sync(&bte->work);
	destroy_workqueue(bte->queue);
}

int bte_worker_init(struct bte_device *bte)
{
	INIT_LIST_HEAD(&bte->jobs);
	INIT_DELAYED_WORK(&bte->work, bte_work);
	init_waitqueue_head(&bte->shown_wait);
	bte_health_init(bte);
	/* Until probe has finished. */
	bte->stopped = true;

	/* High priority, as a flip has to fit in the vertical blanking. */
	bte->queue = alloc_ordered_workqueue("bte-%s", WQ_HIGHPRI, dev_name(bte->drm.dev));
	if (!bte->queue)
		return -ENOMEM;

	return drmm_add_action_or_reset(&bte->drm, bte_worker_release, NULL);
}
