// SPDX-License-Identifier: GPL-2.0
/*
 * Levetop UART panels (LT776, LT7688). They keep their pictures in their own
 * flash and take short commands, so they are no DRM device.
 */
#include <linux/idr.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/serdev.h>
#include <linux/slab.h>

#include "ltpanel.h"

#define MIN_BAUD	1200
#define MAX_BAUD	4000000
#define MAX_RELEASE_MS	3600000

static DEFINE_IDA(ltpanel_ids);

void ltpanel_handle_event(struct ltpanel *panel, struct ltpanel_event *event)
{
	unsigned long timeout = msecs_to_jiffies(panel->release_timeout_ms);

	if (!panel->live)
		return;
	event->time_ns = ktime_get_ns();
	ltpanel_input_event(panel->input, event);
	ltpanel_queue_event(panel, event);

	/* Freezable, so that nothing is sent to a port that is suspended. */
	if (event->type == LTPANEL_EVENT_RESTART)
		queue_work(system_freezable_wq, &panel->restart_work);
	if (timeout && event->value && event->type == panel->link.held.type) {
		panel->release_at = jiffies + timeout;
		mod_delayed_work(system_long_wq, &panel->release_work, timeout);
	}
}

static void ltpanel_restore(struct ltpanel *panel)
{
	int ret = ltpanel_begin(panel);

	if (ret)
		return;
	ret = ltp_link_restore(&panel->link);
	ltpanel_end(panel);
	if (ret && ret != -ENODEV)
		dev_warn_ratelimited(&panel->serdev->dev, "cannot set the brightness: %pe\n",
				     ERR_PTR(ret));
	ltpanel_arm_controls(panel);
}

static void ltpanel_restarted(struct work_struct *work)
{
	ltpanel_restore(container_of(work, struct ltpanel, restart_work));
}

static void ltpanel_release_press(struct work_struct *work)
{
	struct ltpanel *panel = container_of(work, struct ltpanel, release_work.work);

	mutex_lock(&panel->lock);
	/* A new press may have begun while this waited for the lock. */
	if (time_after_eq(jiffies, panel->release_at))
		ltp_link_release(&panel->link);
	mutex_unlock(&panel->lock);
}

static void ltpanel_free(struct kref *kref)
{
	struct ltpanel *panel = container_of(kref, struct ltpanel, kref);

	mutex_destroy(&panel->command_lock);
	mutex_destroy(&panel->lock);
	kfree(panel);
}

void ltpanel_put(struct ltpanel *panel)
{
	kref_put(&panel->kref, ltpanel_free);
}

static void ltpanel_unbound(void *data)
{
	struct ltpanel *panel = data;

	if (panel->id >= 0)
		ida_free(&ltpanel_ids, panel->id);
	ltpanel_put(panel);
}

static struct ltpanel *ltpanel_create(struct serdev_device *serdev)
{
	struct ltpanel *panel = kzalloc(sizeof(*panel), GFP_KERNEL);
	int ret;

	if (!panel)
		return ERR_PTR(-ENOMEM);
	kref_init(&panel->kref);
	panel->serdev = serdev;
	mutex_init(&panel->command_lock);
	mutex_init(&panel->lock);
	init_waitqueue_head(&panel->reply_wait);
	init_waitqueue_head(&panel->event_wait);
	INIT_LIST_HEAD(&panel->readers);
	INIT_WORK(&panel->restart_work, ltpanel_restarted);
	INIT_DELAYED_WORK(&panel->release_work, ltpanel_release_press);

	panel->id = -1;
	ret = devm_add_action_or_reset(&serdev->dev, ltpanel_unbound, panel);
	return ret ? ERR_PTR(ret) : panel;
}

/* Only once the panel has answered, so that an absent one takes no number from another. */
static int ltpanel_take_number(struct ltpanel *panel)
{
	panel->id = ida_alloc(&ltpanel_ids, GFP_KERNEL);
	if (panel->id < 0)
		return panel->id;
	snprintf(panel->name, sizeof(panel->name), "ltpanel%d", panel->id);
	return 0;
}

/* Ends all traffic and all waits; the devices may then go away at leisure. */
static void ltpanel_stop(void *data)
{
	struct ltpanel *panel = data;

	mutex_lock(&panel->lock);
	panel->live = false;
	WRITE_ONCE(panel->gone, true);
	mutex_unlock(&panel->lock);
	wake_up(&panel->reply_wait);
	wake_up_all(&panel->event_wait);

	cancel_work_sync(&panel->restart_work);
	cancel_work_sync(&panel->brightness_work);
	cancel_delayed_work_sync(&panel->release_work);
}

static int ltpanel_start(struct ltpanel *panel)
{
	mutex_lock(&panel->lock);
	panel->live = true;
	mutex_unlock(&panel->lock);
	ltpanel_restore(panel);
	return devm_add_action_or_reset(&panel->serdev->dev, ltpanel_stop, panel);
}

static int ltpanel_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	u32 baud = LTP_DEFAULT_BAUD, release_ms = LTP_RELEASE_TIMEOUT_MS;
	struct ltpanel *panel;
	int ret;

	device_property_read_u32(dev, "current-speed", &baud);
	if (baud < MIN_BAUD || baud > MAX_BAUD)
		return dev_err_probe(dev, -EINVAL, "current-speed must be %u to %u\n",
				     MIN_BAUD, MAX_BAUD);
	device_property_read_u32(dev, "levetop,release-timeout-ms", &release_ms);
	if (release_ms > MAX_RELEASE_MS)
		return dev_err_probe(dev, -EINVAL, "levetop,release-timeout-ms must be 0 to %u\n",
				     MAX_RELEASE_MS);
	ret = devm_regulator_get_enable_optional(dev, "power");
	if (ret && ret != -ENODEV)
		return dev_err_probe(dev, ret, "cannot enable power-supply\n");
	panel = ltpanel_create(serdev);
	if (IS_ERR(panel))
		return PTR_ERR(panel);
	panel->release_timeout_ms = release_ms;

	return ltpanel_open_port(panel, baud) ?:
	       ltpanel_detect(panel) ?:
	       ltpanel_take_number(panel) ?:
	       ltpanel_add_input(panel, dev) ?:
	       ltpanel_add_backlight(panel, dev) ?:
	       ltpanel_add_rtc(panel, dev) ?:
	       ltpanel_start(panel) ?:
	       ltpanel_add_chardev(panel, dev);
}

/* The backlight class sends the brightness again; the panel may have lost more. */
static int ltpanel_resume(struct device *dev)
{
	struct ltpanel *panel = dev_get_drvdata(dev);

	queue_work(system_freezable_wq, &panel->restart_work);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(ltpanel_pm_ops, NULL, ltpanel_resume);

/* The commands on offer depend on the firmware's build, so the chip decides nothing. */
static const struct of_device_id ltpanel_of_match[] = {
	{ .compatible = "levetop,lt776" },
	{ .compatible = "levetop,lt7688" },
	{ }
};
MODULE_DEVICE_TABLE(of, ltpanel_of_match);

static struct serdev_device_driver ltpanel_driver = {
	.probe = ltpanel_probe,
	.driver = {
		.name = "ltpanel",
		.of_match_table = ltpanel_of_match,
		.pm = pm_sleep_ptr(&ltpanel_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
};
module_serdev_device_driver(ltpanel_driver);

MODULE_DESCRIPTION("Levetop UART TFT panels");
MODULE_LICENSE("GPL");
