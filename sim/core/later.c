// SPDX-License-Identifier: GPL-2.0
/*
 * Events at moments that a program cannot hit: the file "later" for a time when
 * none runs, as in system sleep, and "at-transfer" for the middle of a driver's work.
 */
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/uaccess.h>

#include "core.h"

#define PINS_BYTES	1024

struct later {
	struct tft_sim *sim;
	struct hrtimer timer;
	struct tft_sim_event event;
	/* As they were just before the event. */
	char pins[PINS_BYTES];
};

static void apply_event(struct tft_sim *sim, const struct tft_sim_event *event)
{
	if (event->stimulus)
		event->stimulus->apply(sim->chip, event->arg);
	else
		sim->wiring[event->wiring] = event->arg[0];
}

static enum hrtimer_restart fire(struct hrtimer *timer)
{
	struct later *later = container_of(timer, struct later, timer);
	struct sim_chip *chip = tft_sim_lock(later->sim);
	unsigned int i, length = 0;

	for (i = 0; i < chip->model->num_pins; i++)
		length += scnprintf(later->pins + length, PINS_BYTES - length, "%s %llu\n",
				    chip->model->pins[i], chip->model->pin(chip, i));
	apply_event(later->sim, &later->event);
	tft_sim_unlock(later->sim);
	return HRTIMER_NORESTART;
}

static const struct sim_stimulus *find_stimulus(const struct sim_model *model, const char *name)
{
	unsigned int i;

	for (i = 0; i < model->num_stimuli; i++)
		if (!strcmp(model->stimuli[i].name, name))
			return &model->stimuli[i];
	return NULL;
}

static int find_wiring(const char *name, u32 value)
{
	int i;

	for (i = 0; i < TFT_SIM_WIRING_OPTIONS; i++) {
		const struct sim_option *option = &tft_sim_wiring_options[i];

		if (!strcmp(option->name, name) && value >= option->min && value <= option->max)
			return i;
	}
	return -EINVAL;
}

/* "WHEN NAME ARGUMENT...", where NAME is a stimulus or an option of the wiring. */
static int read_event(struct tft_sim *sim, const char __user *from, size_t count, u32 *when,
		      struct tft_sim_event *event)
{
	char text[TFT_SIM_LINE] = "", *rest = text;
	const char *name;
	int given;

	if (count >= sizeof(text))
		return -EINVAL;
	if (copy_from_user(text, from, count))
		return -EFAULT;
	if (kstrtou32(strsep(&rest, " "), 0, when) || !rest)
		return -EINVAL;

	name = strsep(&rest, "\n ");
	given = tft_sim_parse_arguments(rest, event->arg);
	event->stimulus = find_stimulus(sim->chip->model, name);
	if (event->stimulus)
		return given == event->stimulus->args ? 0 : -EINVAL;
	event->wiring = find_wiring(name, event->arg[0]);
	return given == 1 && event->wiring >= 0 ? 0 : -EINVAL;
}

static ssize_t later_write(struct file *file, const char __user *from, size_t count,
			   loff_t *position)
{
	struct later *later = file->private_data;
	struct tft_sim_event event = {};
	u32 ms;
	int ret = read_event(later->sim, from, count, &ms, &event);

	if (ret)
		return ret;

	hrtimer_cancel(&later->timer);
	later->pins[0] = '\0';
	later->event = event;
	hrtimer_start(&later->timer, ms_to_ktime(ms), HRTIMER_MODE_REL);
	return count;
}

static ssize_t later_read(struct file *file, char __user *to, size_t count, loff_t *position)
{
	struct later *later = file->private_data;

	return simple_read_from_buffer(to, count, position, later->pins, strlen(later->pins));
}

static const struct file_operations later_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = later_read,
	.write = later_write,
};

void tft_sim_count_transfer(struct tft_sim *sim)
{
	if (sim->transfers_to_event && !--sim->transfers_to_event)
		apply_event(sim, &sim->transfer_event);
}

static ssize_t at_transfer_write(struct file *file, const char __user *from, size_t count,
				 loff_t *position)
{
	struct tft_sim *sim = file->private_data;
	struct tft_sim_event event = {};
	u32 nth;
	int ret = read_event(sim, from, count, &nth, &event);

	if (ret)
		return ret;

	tft_sim_lock(sim);
	sim->transfer_event = event;
	sim->transfers_to_event = nth;
	tft_sim_unlock(sim);
	return count;
}

static ssize_t at_transfer_read(struct file *file, char __user *to, size_t count, loff_t *position)
{
	struct tft_sim *sim = file->private_data;
	char text[16];
	int length = scnprintf(text, sizeof(text), "%u\n", READ_ONCE(sim->transfers_to_event));

	return simple_read_from_buffer(to, count, position, text, length);
}

static const struct file_operations at_transfer_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = at_transfer_read,
	.write = at_transfer_write,
};

static void remove_later(void *data)
{
	struct later *later = data;

	debugfs_lookup_and_remove("later", later->sim->debugfs);
	hrtimer_cancel(&later->timer);
}

int tft_sim_add_later(struct tft_sim *sim)
{
	struct later *later = devm_kzalloc(sim->dev, sizeof(*later), GFP_KERNEL);

	if (!later)
		return -ENOMEM;
	later->sim = sim;
	hrtimer_init(&later->timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	later->timer.function = fire;
	debugfs_create_file("later", 0644, sim->debugfs, later, &later_fops);
	debugfs_create_file("at-transfer", 0644, sim->debugfs, sim, &at_transfer_fops);
	return devm_add_action_or_reset(sim->dev, remove_later, later);
}
