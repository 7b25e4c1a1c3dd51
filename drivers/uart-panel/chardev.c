// SPDX-License-Identifier: GPL-2.0
/* /dev/ltpanelN; see include/uapi/linux/ltpanel.h. */
#include <linux/capability.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "ltpanel.h"

#define QUEUED_EVENTS	128

/* The queue is guarded by the panel's lock. A file that cannot be read has none. */
struct ltpanel_file {
	struct ltpanel *panel;
	struct list_head node;
	unsigned int first, count;
	u32 lost;
	struct ltpanel_event events[];
};

static void ltpanel_pop_event(struct ltpanel_file *reader)
{
	reader->first = (reader->first + 1) % QUEUED_EVENTS;
	WRITE_ONCE(reader->count, reader->count - 1);
}

/* A full queue loses its oldest event, so that the latest state always gets through. */
void ltpanel_queue_event(struct ltpanel *panel, const struct ltpanel_event *event)
{
	struct ltpanel_file *reader;

	lockdep_assert_held(&panel->lock);
	list_for_each_entry(reader, &panel->readers, node) {
		if (reader->count == QUEUED_EVENTS) {
			ltpanel_pop_event(reader);
			if (reader->lost < U32_MAX)
				reader->lost++;
		}
		reader->events[(reader->first + reader->count) % QUEUED_EVENTS] = *event;
		WRITE_ONCE(reader->count, reader->count + 1);
	}
	wake_up_interruptible(&panel->event_wait);
}

static int ltpanel_open(struct inode *inode, struct file *file)
{
	struct ltpanel *panel = container_of(file->private_data, struct ltpanel, misc);
	size_t events = file->f_mode & FMODE_READ ? QUEUED_EVENTS : 0;
	struct ltpanel_file *reader;

	reader = kvzalloc(struct_size(reader, events, events), GFP_KERNEL_ACCOUNT);
	if (!reader)
		return -ENOMEM;
	kref_get(&panel->kref);
	reader->panel = panel;
	INIT_LIST_HEAD(&reader->node);
	file->private_data = reader;

	mutex_lock(&panel->lock);
	if (events)
		list_add_tail(&reader->node, &panel->readers);
	mutex_unlock(&panel->lock);
	return stream_open(inode, file);
}

static int ltpanel_release(struct inode *inode, struct file *file)
{
	struct ltpanel_file *reader = file->private_data;
	struct ltpanel *panel = reader->panel;

	mutex_lock(&panel->lock);
	list_del(&reader->node);
	mutex_unlock(&panel->lock);
	kvfree(reader);
	ltpanel_put(panel);
	return 0;
}

static int ltpanel_take_event(struct ltpanel_file *reader, struct ltpanel_event *event)
{
	struct ltpanel *panel = reader->panel;
	int ret = 0;

	mutex_lock(&panel->lock);
	if (reader->count) {
		*event = reader->events[reader->first];
		event->lost = reader->lost;
		reader->lost = 0;
		ltpanel_pop_event(reader);
	} else {
		ret = panel->gone ? -ENODEV : -EAGAIN;
	}
	mutex_unlock(&panel->lock);
	return ret;
}

static ssize_t ltpanel_read(struct file *file, char __user *to, size_t room, loff_t *position)
{
	struct ltpanel_file *reader = file->private_data;
	struct ltpanel *panel = reader->panel;
	struct ltpanel_event event;
	size_t done = 0;
	int ret = -EINVAL;

	while (room - done >= sizeof(event)) {
		/* A fault must not stall the receiver, so copy outside the lock. */
		ret = ltpanel_take_event(reader, &event);
		if (!ret && copy_to_user(to + done, &event, sizeof(event)))
			ret = -EFAULT;
		if (!ret)
			done += sizeof(event);
		else if (ret == -EAGAIN && !done && !(file->f_flags & O_NONBLOCK))
			ret = wait_event_interruptible(panel->event_wait,
						       READ_ONCE(reader->count) ||
						       READ_ONCE(panel->gone));
		if (ret)
			break;
	}
	return done ?: ret;
}

static __poll_t ltpanel_poll(struct file *file, poll_table *wait)
{
	struct ltpanel_file *reader = file->private_data;
	struct ltpanel *panel = reader->panel;

	poll_wait(file, &panel->event_wait, wait);
	return (READ_ONCE(reader->count) ? EPOLLIN | EPOLLRDNORM : 0) |
	       (READ_ONCE(panel->gone) ? EPOLLHUP | EPOLLERR : 0);
}

static long ltpanel_ioctl(struct file *file, unsigned int number, unsigned long argument)
{
	struct ltpanel_file *reader = file->private_data;
	void __user *user = (void __user *)argument;
	struct ltpanel_command *command;
	int ret;

	if (number != LTPANEL_IOC_COMMAND)
		return -ENOTTY;
	if (!(file->f_mode & FMODE_WRITE))
		return -EBADF;
	command = memdup_user(user, sizeof(*command));
	if (IS_ERR(command))
		return PTR_ERR(command);

	/* Refuse now, not after waiting behind other programs' commands. */
	ret = ltp_link_check(command);
	if (!ret && command->flags & LTPANEL_ALLOW_ERASE && !capable(CAP_SYS_RAWIO))
		ret = -EPERM;
	if (!ret)
		ret = ltpanel_command(reader->panel, command);
	if (!ret && copy_to_user(user, command, sizeof(*command)))
		ret = -EFAULT;
	kfree(command);
	return ret;
}

static const struct file_operations ltpanel_fops = {
	.owner = THIS_MODULE,
	.open = ltpanel_open,
	.release = ltpanel_release,
	.read = ltpanel_read,
	.poll = ltpanel_poll,
	.unlocked_ioctl = ltpanel_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

static void ltpanel_remove_chardev(void *misc)
{
	misc_deregister(misc);
}

int ltpanel_add_chardev(struct ltpanel *panel, struct device *dev)
{
	panel->misc.minor = MISC_DYNAMIC_MINOR;
	panel->misc.name = panel->name;
	panel->misc.fops = &ltpanel_fops;
	panel->misc.parent = dev;
	return misc_register(&panel->misc) ?:
	       devm_add_action_or_reset(dev, ltpanel_remove_chardev, &panel->misc);
}
