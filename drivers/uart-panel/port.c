// SPDX-License-Identifier: GPL-2.0
/* The link on a serdev port, shared by all who have a command to send. */
#include <linux/freezer.h>
#include <linux/serdev.h>
#include <linux/slab.h>

#include "ltpanel.h"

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

static bool ltpanel_is_woken(struct ltpanel *panel)
{
	return READ_ONCE(panel->link.woken) || READ_ONCE(panel->gone);
}

/* A task cannot freeze with the link in its hands, so a long wait gives way to suspend. */
static int ltpanel_sleep(struct ltpanel *panel, unsigned long timeout)
{
	for (;;) {
		unsigned long slice = min_t(unsigned long, timeout, HZ);
		long left = wait_event_killable_timeout(panel->reply_wait, ltpanel_is_woken(panel),
							slice);

		timeout -= slice;
		if (left < 0)
			return -EINTR;
		if (left || !timeout)
			return 0;
		if (freezing(current))
			return -ECANCELED;
	}
}

static int ltpanel_wait(struct ltp_link *link, unsigned int ms)
{
	struct ltpanel *panel = to_ltpanel(link);
	int ret;

	mutex_unlock(&panel->lock);
	ret = ltpanel_sleep(panel, msecs_to_jiffies(ms));
	mutex_lock(&panel->lock);
	return panel->gone ? -ENODEV : ret;
}

static int ltpanel_set_baud(struct ltp_link *link, unsigned int baud)
{
	unsigned int got = serdev_device_set_baudrate(to_ltpanel(link)->serdev, baud);

	return got >= baud - baud / 32 && got <= baud + baud / 32 ? 0 : -EINVAL;
}

static void ltpanel_event(struct ltp_link *link, struct ltpanel_event *event)
{
	ltpanel_handle_event(to_ltpanel(link), event);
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

int ltpanel_open_port(struct ltpanel *panel, unsigned int baud)
{
	struct serdev_device *serdev = panel->serdev;
	struct device *dev = &serdev->dev;
	int ret;

	ltp_link_init(&panel->link, &ltpanel_link_ops, baud);
	panel->link.wakes_display = true;
	serdev_device_set_drvdata(serdev, panel);
	serdev_device_set_client_ops(serdev, &ltpanel_serdev_ops);
	ret = devm_serdev_device_open(dev, serdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot open the serial port\n");
	serdev_device_set_flow_control(serdev, false);
	ret = serdev_device_set_parity(serdev, SERDEV_PARITY_NONE) ?:
	      ltpanel_set_baud(&panel->link, baud);
	if (ret)
		return dev_err_probe(dev, ret, "the port cannot do %u baud, 8N1\n", baud);
	return 0;
}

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
