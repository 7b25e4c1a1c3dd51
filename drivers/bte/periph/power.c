// SPDX-License-Identifier: GPL-2.0
/*
 * Power saving, while the display is off and during system sleep. Whoever takes
 * the bus wakes the chip, and a second later it goes back to rest.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/pm_wakeirq.h>
#include <linux/property.h>

#include <drm/drm_managed.h>

#include "periph.h"

#define BTE_POWER_REST_DELAY	HZ

static const char *const bte_power_names[] = {
	[BTE_POWER_ON] = "on",
	[BTE_POWER_STANDBY] = "standby",
	[BTE_POWER_SUSPEND] = "suspend",
	[BTE_POWER_SLEEP] = "sleep",
};

/**
 * struct bte_power - Power saving
 * @bte: The display.
 * @funcs: The back end.
 * @state: What the chip was last told, under the bus lock.
 * @blank_state: For while the display is off.
 * @suspend_state: For system sleep.
 * @rest: Enters @blank_state, on the worker's queue.
 */
struct bte_power {
	struct bte_device *bte;
	const struct bte_power_funcs *funcs;
	enum bte_power_state state;
	enum bte_power_state blank_state;
	enum bte_power_state suspend_state;
	struct delayed_work rest;
};

static int bte_power_enter(struct bte_power *power, enum bte_power_state state, bool wakes)
{
	if (state == BTE_POWER_ON)
		return 0;
	if (!bte_pwm_park(power->bte))
		return -EBUSY;

	bte_keypad_prepare_sleep(power->bte, wakes);
	power->funcs->enter(power->bte, state, wakes);
	WRITE_ONCE(power->state, state);
	return 0;
}

/* The display is off, or may be. */
void bte_power_rest_soon(struct bte_device *bte)
{
	if (bte->power && bte->power->funcs->leave)
		mod_delayed_work(bte->queue, &bte->power->rest, BTE_POWER_REST_DELAY);
}

static void bte_power_rest(struct work_struct *work)
{
	struct bte_power *power = container_of(work, struct bte_power, rest.work);
	struct bte_device *bte = power->bte;
	enum bte_power_state state;

	if (READ_ONCE(bte->stopped) || READ_ONCE(bte->suspended) || bte->shown.on ||
	    READ_ONCE(power->state) != BTE_POWER_ON || bte_lock(bte))
		return;

	state = READ_ONCE(power->blank_state);
	if (delayed_work_pending(&bte->work) || bte_keypad_is_held(bte) ||
	    bte_power_enter(power, state, bte->keypad))
		bte_power_rest_soon(bte);
	bte_unlock(bte);
}

/* With the bus locked. Fails if the chip needs starting, which ends any state. */
int bte_power_leave(struct bte_device *bte)
{
	struct bte_power *power = bte->power;
	enum bte_power_state state = power ? power->state : BTE_POWER_ON;
	int ret;

	if (state == BTE_POWER_ON)
		return 0;
	if (!power->funcs->leave)
		return -ESTALE;

	ret = power->funcs->leave(bte, state) ?: bte_bus_flush(bte->bus);
	if (!ret)
		bte_power_forget(bte);
	return ret;
}

/* With the bus locked: the chip is awake. */
void bte_power_forget(struct bte_device *bte)
{
	if (bte->power)
		WRITE_ONCE(bte->power->state, BTE_POWER_ON);
}

/* With the bus locked. A failure is left as an error of the bus. */
void bte_power_wake(struct bte_device *bte)
{
	struct bte_bus *bus = bte->bus;
	int ret;

	if (!bte->power || bte->power->state == BTE_POWER_ON || bus->error)
		return;

	/* Not every setting is known to survive, so all are written again. */
	bte_bus_clear(bus);
	ret = bte_power_leave(bte) ?: bte->chip->funcs->resync(bte, false);
	if (ret)
		bte_bus_fail(bus, -ECONNRESET);
	bte_power_rest_soon(bte);
}

/* Take the bus as bte_lock_for_settings() does, unless that would wake the chip. */
bool bte_lock_if_awake(struct bte_device *bte)
{
	struct bte_power *power = bte->power;

	bte_bus_lock(bte->bus);
	if (power && power->state != BTE_POWER_ON &&
	    bte_bus_status(bte->bus) & power->funcs->asleep) {
		bte_bus_unlock(bte->bus);
		return false;
	}

	bte_power_wake(bte);
	bte_engine_wait(bte);
	return true;
}

/* With the worker stopped. The supply may go off, so waking is a recovery. */
void bte_power_suspend(struct bte_device *bte)
{
	struct bte_power *power = bte->power;
	enum bte_power_state state = BTE_POWER_ON;

	if (power) {
		cancel_delayed_work_sync(&power->rest);
		if (power->funcs->leave || !bte_ram_has_surfaces(bte))
			state = READ_ONCE(power->suspend_state);
	}

	bte_lock_for_settings(bte);
	if (!bte->bus->error)
		bte_power_enter(power, state, device_may_wakeup(bte->drm.dev));
	bte_bus_flush(bte->bus);
	bte_bus_fail(bte->bus, -EHOSTDOWN);
	bte_bus_unlock(bte->bus);
}

static ssize_t bte_power_show(struct bte_power *power, enum bte_power_state chosen, char *buf)
{
	unsigned int state;
	int len = 0;

	for_each_set_bit(state, &power->funcs->states, ARRAY_SIZE(bte_power_names))
		len += sysfs_emit_at(buf, len, state == chosen ? "[%s] " : "%s ",
				     bte_power_names[state]);
	buf[len - 1] = '\n';
	return len;
}

static int bte_power_choose(struct bte_power *power, enum bte_power_state *chosen, const char *buf)
{
	int state = sysfs_match_string(bte_power_names, buf);

	if (state < 0 || !(power->funcs->states & BIT(state)))
		return -EINVAL;

	WRITE_ONCE(*chosen, state);
	return 0;
}

static struct bte_power *to_bte_power(struct device *dev)
{
	struct bte_device *bte = dev_get_drvdata(dev);

	return bte->power;
}

static ssize_t blank_state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bte_power *power = to_bte_power(dev);

	return bte_power_show(power, READ_ONCE(power->blank_state), buf);
}

static ssize_t blank_state_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct bte_power *power = to_bte_power(dev);
	int ret = bte_power_choose(power, &power->blank_state, buf);

	if (ret)
		return ret;

	/* Out of the old state, and so into the new one. */
	bte_finish(power->bte);
	bte_power_rest_soon(power->bte);
	return count;
}
static DEVICE_ATTR_RW(blank_state);

static ssize_t suspend_state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bte_power *power = to_bte_power(dev);

	return bte_power_show(power, READ_ONCE(power->suspend_state), buf);
}

static ssize_t suspend_state_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct bte_power *power = to_bte_power(dev);

	return bte_power_choose(power, &power->suspend_state, buf) ?: count;
}
static DEVICE_ATTR_RW(suspend_state);

static struct attribute *bte_power_attributes[] = {
	&dev_attr_blank_state.attr,
	&dev_attr_suspend_state.attr,
	NULL
};

static umode_t bte_power_attribute_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct bte_power *power = to_bte_power(kobj_to_dev(kobj));

	if (!power || (attr == &dev_attr_blank_state.attr && !power->funcs->leave))
		return 0;
	return attr->mode;
}

const struct attribute_group bte_power_group = {
	.attrs = bte_power_attributes,
	.is_visible = bte_power_attribute_mode,
};

static void bte_power_remove_wakeup(void *dev)
{
	dev_pm_clear_wake_irq(dev);
	device_init_wakeup(dev, false);
}

static int bte_power_add_wakeup(struct bte_device *bte)
{
	struct device *dev = bte->drm.dev;
	int ret;

	if (!device_property_present(dev, "wakeup-source"))
		return 0;
	if (bte->irq <= 0 || bte->bus->write_only) {
		dev_warn(dev, "ignoring wakeup-source: it needs the interrupt line, and reads\n");
		return 0;
	}
	/* The I2C core does this for its devices. */
	if (device_can_wakeup(dev))
		return 0;

	ret = device_init_wakeup(dev, true);
	ret = ret ?: devm_add_action_or_reset(dev, bte_power_remove_wakeup, dev);
	return ret ?: dev_pm_set_wake_irq(dev, bte->irq);
}

static void bte_power_release(struct drm_device *drm, void *data)
{
	struct bte_power *power = data;

	cancel_delayed_work_sync(&power->rest);
}

/* Before the peripherals. @funcs is NULL if the chip cannot save power on this board. */
int bte_power_add(struct bte_device *bte, const struct bte_power_funcs *funcs)
{
	struct bte_power *power;
	int ret;

	ret = bte_power_add_wakeup(bte);
	if (ret || !funcs)
		return ret;

	power = drmm_kzalloc(&bte->drm, sizeof(*power), GFP_KERNEL);
	if (!power)
		return -ENOMEM;

	power->bte = bte;
	power->funcs = funcs;
	power->blank_state = funcs->leave ? BTE_POWER_STANDBY : BTE_POWER_ON;
	/* The deeper states that keep RAM have not been seen to work on silicon. */
	power->suspend_state = funcs->leave ? BTE_POWER_STANDBY : BTE_POWER_SLEEP;
	INIT_DELAYED_WORK(&power->rest, bte_power_rest);
	bte->power = power;
	return drmm_add_action_or_reset(&bte->drm, bte_power_release, power);
}
EXPORT_SYMBOL_GPL(bte_power_add);
