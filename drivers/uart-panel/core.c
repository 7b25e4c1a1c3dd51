// SPDX-License-Identifier: GPL-2.0
/*
 * Levetop UART panels (LT776, LT7688). They keep their pictures in their own
 * flash and take short commands, so they are no DRM device.
 */
#include <linux/delay.h>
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
/* How long a panel takes to start is not documented. */
#define START_UP_MS	5000

static DEFINE_IDA(ltpanel_ids);

static struct ltpanel *to_ltpanel(struct ltp_link *link)
{
	return container_of(link, struct ltpanel, link);
}

static int ltpanel_send(struct ltp_link *link, const u8 *bytes, size_t length)
{
	struct ltpanel *panel = to_ltpanel(link);

	if (panel->gone)
		return -ENODEV;
	if (serdev_device_write(panel->serdev, bytes, length, 5 * HZ) == length)
		return 0;
	/* Never -ERESTARTSYS, which would send the command again. */
	serdev_device_write_flush(panel->serdev);
	return -EIO;
}

static int ltpanel_wait(struct ltp_link *link, unsigned int ms)
{
	struct ltpanel *panel = to_ltpanel(link);
	long left;

	mutex_unlock(&panel->lock);
	left = wait_event_killable_timeout(panel->reply_wait,
					   READ_ONCE(link->woken) || READ_ONCE(panel->gone),
					   msecs_to_jiffies(ms));
	mutex_lock(&panel->lock);
	if (panel->gone)
		return -ENODEV;
	return left < 0 ? -EINTR : 0;
}

static int ltpanel_set_baud(struct ltp_link *link, unsigned int baud)
{
	unsigned int got = serdev_device_set_baudrate(to_ltpanel(link)->serdev, baud);

	return got >= baud - baud / 32 && got <= baud + baud / 32 ? 0 : -EINVAL;
}

static void ltpanel_event(struct ltp_link *link, struct ltpanel_event *event)
{
	struct ltpanel *panel = to_ltpanel(link);
	unsigned long timeout = msecs_to_jiffies(panel->release_timeout_ms);

	if (!panel->live)
		return;
	event->time_ns = ktime_get_ns();
	ltpanel_input_event(panel->input, event);
	ltpanel_queue_event(panel, event);

	if (event->type == LTPANEL_EVENT_RESTART)
		queue_work(system_long_wq, &panel->restart_work);
	if (timeout && event->value && event->type == link->held.type) {
		panel->release_at = jiffies + timeout;
		mod_delayed_work(system_long_wq, &panel->release_work, timeout);
	}
}

static const struct ltp_link_ops ltpanel_link_ops = {
	.send = ltpanel_send,
	.wait = ltpanel_wait,
	.set_baud = ltpanel_set_baud,
	.event = ltpanel_event,
};

static tft_serdev_count_t ltpanel_receive(struct serdev_device *serdev, const u8 *bytes,
					  size_t count)
{
	struct ltpanel *panel = serdev_device_get_drvdata(serdev);

	mutex_lock(&panel->lock);
	ltp_link_receive(&panel->link, bytes, count);
	if (panel->link.woken)
		wake_up(&panel->reply_wait);
	mutex_unlock(&panel->lock);
	return count;
}

static const struct serdev_device_ops ltpanel_serdev_ops = {
	.receive_buf = ltpanel_receive,
	.write_wakeup = serdev_device_write_wakeup,
};

/* Takes the link for one or more commands, until ltpanel_end(). */
int ltpanel_begin(struct ltpanel *panel)
{
	if (mutex_lock_interruptible(&panel->command_lock))
		return -ERESTARTSYS;
	mutex_lock(&panel->lock);
	if (!panel->gone)
		return 0;
	ltpanel_end(panel);
	return -ENODEV;
}

void ltpanel_end(struct ltpanel *panel)
{
	mutex_unlock(&panel->lock);
	mutex_unlock(&panel->command_lock);
}

int ltpanel_command(struct ltpanel *panel, struct ltpanel_command *command)
{
	int ret = ltpanel_begin(panel);

	if (ret)
		return ret;
	ret = ltp_link_command(&panel->link, command);
	if (!ret && !command->status && command->request[0] == LTP_BRIGHTNESS && panel->live)
		queue_work(system_long_wq, &panel->brightness_work);
	ltpanel_end(panel);
	return ret;
}

/* For the driver's own commands. Gives the @bytes of the reply that follow its code. */
int ltpanel_request(struct ltpanel *panel, const u8 *body, size_t length, u8 *reply, size_t bytes)
{
	struct ltpanel_command *command = kzalloc(sizeof(*command), GFP_KERNEL);
	int ret;

	if (!command)
		return -ENOMEM;
	command->request_length = length;
	memcpy(command->request, body, length);
	ret = ltpanel_command(panel, command);
	if (!ret && command->status == LTPANEL_STATUS_NO_COMMAND)
		ret = -EOPNOTSUPP;
	else if (!ret && command->status == LTPANEL_STATUS_NOT_READY)
		ret = -EBUSY;
	else if (!ret && command->status)
		ret = -EREMOTEIO;
	else if (!ret && reply)
		memcpy(reply, command->reply + 1, bytes);
	kfree(command);
	return ret;
}

static void ltpanel_restore(struct work_struct *work)
{
	struct ltpanel *panel = container_of(work, struct ltpanel, restart_work);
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

static struct ltpanel *ltpanel_create(struct serdev_device *serdev, u32 baud)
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
	INIT_WORK(&panel->restart_work, ltpanel_restore);
	INIT_DELAYED_WORK(&panel->release_work, ltpanel_release_press);
	ltp_link_init(&panel->link, &ltpanel_link_ops, baud);
	panel->link.wakes_display = true;

	panel->id = ida_alloc(&ltpanel_ids, GFP_KERNEL);
	snprintf(panel->name, sizeof(panel->name), "ltpanel%d", panel->id);
	ret = devm_add_action_or_reset(&serdev->dev, ltpanel_unbound, panel);
	if (ret)
		return ERR_PTR(ret);
	return panel->id < 0 ? ERR_PTR(panel->id) : panel;
}

static int ltpanel_open_port(struct ltpanel *panel)
{
	struct serdev_device *serdev = panel->serdev;
	struct device *dev = &serdev->dev;
	int ret;

	serdev_device_set_drvdata(serdev, panel);
	serdev_device_set_client_ops(serdev, &ltpanel_serdev_ops);
	ret = devm_serdev_device_open(dev, serdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot open the serial port\n");
	serdev_device_set_flow_control(serdev, false);
	ret = serdev_device_set_parity(serdev, SERDEV_PARITY_NONE) ?:
	      ltpanel_set_baud(&panel->link, panel->link.baud);
	if (ret)
		return dev_err_probe(dev, ret, "the port cannot do %u baud, 8N1\n",
				     panel->link.baud);
	return 0;
}

static int ltpanel_explain_absence(struct ltpanel *panel)
{
	struct device *dev = &panel->serdev->dev;
	unsigned int baud = panel->link.baud, found;
	int ret = ltpanel_begin(panel);

	if (ret)
		return ret;
	found = ltp_link_find_baud(&panel->link);
	ltpanel_end(panel);
	if (found)
		return dev_err_probe(dev, -EINVAL,
				     "wrong baud rate: current-speed is %u, the panel uses %u\n",
				     baud, found);
	return dev_err_probe(dev, -ENXIO, "no panel answers at %u baud\n", baud);
}

static int ltpanel_detect(struct ltpanel *panel)
{
	static const u8 online[] = { LTP_ONLINE };
	unsigned long deadline = jiffies + msecs_to_jiffies(START_UP_MS);
	struct device *dev = &panel->serdev->dev;
	int ret;

	for (;;) {
		ret = ltpanel_request(panel, online, sizeof(online), NULL, 0);
		if ((ret != -ENXIO && ret != -EBUSY && ret != -ETIMEDOUT) ||
		    time_after(jiffies, deadline))
			break;
		msleep(100);
	}
	switch (ret) {
	case 0:
	case -EOPNOTSUPP:	/* a build without the check has answered all the same */
		return 0;
	case -ENXIO:
		return ltpanel_explain_absence(panel);
	case -EPROTONOSUPPORT:
		return dev_err_probe(dev, ret, "the panel speaks the later 5A A5 protocol\n");
	default:
		return dev_err_probe(dev, ret, "the panel is not ready\n");
	}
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
	queue_work(system_long_wq, &panel->restart_work);
	flush_work(&panel->restart_work);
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
	panel = ltpanel_create(serdev, baud);
	if (IS_ERR(panel))
		return PTR_ERR(panel);
	panel->release_timeout_ms = release_ms;

	return ltpanel_open_port(panel) ?:
	       ltpanel_detect(panel) ?:
	       ltpanel_add_input(panel, dev) ?:
	       ltpanel_add_backlight(panel, dev) ?:
	       ltpanel_add_rtc(panel, dev) ?:
	       ltpanel_start(panel) ?:
	       ltpanel_add_chardev(panel, dev);
}

/* Lets the port's suspend find no command of ours half sent. */
static int ltpanel_suspend(struct device *dev)
{
	struct ltpanel *panel = dev_get_drvdata(dev);

	flush_work(&panel->restart_work);
	return 0;
}

/* The backlight class sends the brightness again; the panel may have lost more. */
static int ltpanel_resume(struct device *dev)
{
	struct ltpanel *panel = dev_get_drvdata(dev);

	queue_work(system_long_wq, &panel->restart_work);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(ltpanel_pm_ops, ltpanel_suspend, ltpanel_resume);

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
