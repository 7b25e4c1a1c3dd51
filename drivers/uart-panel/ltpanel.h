/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LTPANEL_H
#define LTPANEL_H

#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "link.h"

struct ltpanel_input;

/**
 * struct ltpanel - one panel; open files keep it beyond unbinding
 * @kref: held by the binding and by each open file
 * @serdev: not to be used once @gone is set
 * @id: the N of /dev/ltpanelN
 * @name: of the character device and the backlight
 * @command_lock: held for a whole command, and taken before @lock
 * @lock: guards @link, @live, @gone, @readers and @release_at; dropped while a
 *	command waits
 * @link: the protocol's state
 * @reply_wait: woken for @link.woken and @gone
 * @live: everything that events lead to exists
 * @gone: the driver is unbound
 * @readers: the files that are open for reading
 * @event_wait: woken for their events and @gone
 * @restart_work: gives the panel back what it lost in a restart
 * @release_work: ends a press at @release_at
 * @release_at: in jiffies
 * @release_timeout_ms: 0 for never
 * @brightness_work: tells the backlight class of a change made by a command
 * @backlight: the backlight device
 * @input: the touch controls
 * @misc: the character device
 */
struct ltpanel {
	struct kref kref;
	struct serdev_device *serdev;
	int id;
	char name[20];

	struct mutex command_lock;	/* see above */
	struct mutex lock;		/* see above */
	struct ltp_link link;
	wait_queue_head_t reply_wait;
	bool live;
	bool gone;

	struct list_head readers;
	wait_queue_head_t event_wait;

	struct work_struct restart_work;
	struct delayed_work release_work;
	unsigned long release_at;
	u32 release_timeout_ms;
	struct work_struct brightness_work;

	struct backlight_device *backlight;
	struct ltpanel_input *input;
	struct miscdevice misc;
};

/* core.c */
void ltpanel_put(struct ltpanel *panel);
void ltpanel_handle_event(struct ltpanel *panel, struct ltpanel_event *event);

/* port.c */
int ltpanel_open_port(struct ltpanel *panel, unsigned int baud);
int ltpanel_begin(struct ltpanel *panel);
void ltpanel_end(struct ltpanel *panel);
int ltpanel_command(struct ltpanel *panel, struct ltpanel_command *command);
int ltpanel_request(struct ltpanel *panel, const u8 *body, size_t length, u8 *reply, size_t bytes);

int ltpanel_detect(struct ltpanel *panel);
int ltpanel_add_backlight(struct ltpanel *panel, struct device *dev);
int ltpanel_add_rtc(struct ltpanel *panel, struct device *dev);

int ltpanel_add_input(struct ltpanel *panel, struct device *dev);
void ltpanel_input_event(struct ltpanel_input *input, const struct ltpanel_event *event);
void ltpanel_arm_controls(struct ltpanel *panel);

int ltpanel_add_chardev(struct ltpanel *panel, struct device *dev);
void ltpanel_queue_event(struct ltpanel *panel, const struct ltpanel_event *event);

#endif
