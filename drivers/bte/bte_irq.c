// SPDX-License-Identifier: GPL-2.0
/*
 * The interrupt line. It is optional, and can only be silenced over the bus, so
 * it is masked while the chip is out of order, and dropped if it never ceases
 * or never comes.
 */

#include <linux/export.h>
#include <linux/interrupt.h>

#include "bte_core.h"

#define BTE_IRQ_MAX_STRAYS	100
#define BTE_IRQ_MAX_MISSES	3

/* Bits of bte_device.irq_flags. */
enum {
	BTE_IRQ_MASKED,
	BTE_IRQ_BROKEN,
};

/* If not, whoever waits for a flag has to poll. The answer can change to no. */
bool bte_has_irq(struct bte_device *bte)
{
	return bte->irq > 0 && !test_bit(BTE_IRQ_BROKEN, &bte->irq_flags);
}
EXPORT_SYMBOL_GPL(bte_has_irq);

static void bte_irq_mask(struct bte_device *bte)
{
	disable_irq_nosync(bte->irq);
	set_bit(BTE_IRQ_MASKED, &bte->irq_flags);
}

/* The chip is in order again. */
void bte_irq_resume(struct bte_device *bte)
{
	if (!bte_has_irq(bte))
		return;

	synchronize_irq(bte->irq);
	if (test_and_clear_bit(BTE_IRQ_MASKED, &bte->irq_flags))
		enable_irq(bte->irq);
}

/* The chip has set a flag that should have interrupted. */
void bte_irq_missed(struct bte_device *bte)
{
	if (atomic_inc_return(&bte->irq_misses) == BTE_IRQ_MAX_MISSES &&
	    !test_and_set_bit(BTE_IRQ_BROKEN, &bte->irq_flags))
		dev_warn(bte->drm.dev, "the interrupt does not arrive, polling instead\n");
}
EXPORT_SYMBOL_GPL(bte_irq_missed);

static irqreturn_t bte_irq_thread(int irq, void *data)
{
	struct bte_device *bte = data;
	bool handled;

	if (bte_lock(bte)) {
		/* Once masked, the line could not wake a system that is on its way down. */
		if (READ_ONCE(bte->suspended))
			pm_wakeup_hard_event(bte->drm.dev);
		bte_irq_mask(bte);
		return IRQ_HANDLED;
	}
	handled = bte->chip->funcs->service(bte);
	bte->irq_time = 0;
	bte_unlock(bte);

	bte->irq_strays = handled ? 0 : bte->irq_strays + 1;
	if (bte->irq_strays == BTE_IRQ_MAX_STRAYS) {
		dev_warn(bte->drm.dev, "the interrupt line is stuck, polling instead\n");
		set_bit(BTE_IRQ_BROKEN, &bte->irq_flags);
		bte_irq_mask(bte);
	}
	return IRQ_HANDLED;
}

static irqreturn_t bte_irq_stamp(int irq, void *data)
{
	struct bte_device *bte = data;

	bte->irq_time = ktime_get();
	atomic_set(&bte->irq_misses, 0);
	return IRQ_WAKE_THREAD;
}

int bte_irq_init(struct bte_device *bte)
{
	struct device *dev = bte->drm.dev;
	int ret;

	if (!bte->chip->funcs->service || bte->bus->write_only)
		bte->irq = 0;
	if (bte->irq <= 0)
		return 0;

	ret = devm_request_threaded_irq(dev, bte->irq, bte_irq_stamp, bte_irq_thread,
					IRQF_ONESHOT, dev_name(dev), bte);
	return ret ? dev_err_probe(dev, ret, "cannot use the interrupt\n") : 0;
}
