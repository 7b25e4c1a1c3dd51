// SPDX-License-Identifier: GPL-2.0
/* The file "later": a stimulus for a time when no program runs, as in system sleep. */
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/uaccess.h>

#include "core.h"

#define PINS_BYTES	1024

struct later {
	struct tft_sim *sim;
	struct hrtimer timer;
	const struct sim_stimulus *stimulus;
	u32 arg[SIM_MAX_ARGS];
	/* As they were just before the stimulus. */
	char pins[PINS_BYTES];
};

static enum hrtimer_restart fire(struct hrtimer *timer)
{
	struct later *later = container_of(timer, struct later, timer);
	struct sim_chip *chip = tft_sim_lock(later->sim);
	unsigned int i, length = 0;

	for (i = 0; i < chip->model->num_pins; i++)
		length += scnprintf(later->pins + length, PINS_BYTES - length, "%s %llu\n",
				    chip->model->pins[i], chip->model->pin(chip, i));
	later->stimulus->apply(chip, later->arg);
	tft_sim_unlock(later->sim);
	return HRTIMER_NORESTART;
}

static const struct sim_stimulus *find_stimulus(const struct sim_model *model, const char *name)
{
	unsigned int i;

	for (i = 0; name && i < model->num_stimuli; i++)
		if (!strcmp(model->stimuli[i].name, name))
			return &model->stimuli[i];
	return NULL;
}

/* "MILLISECONDS NAME ARGUMENT...", which replaces one that is pending. */
static ssize_t later_write(struct file *file, const char __user *from, size_t count,
			   loff_t *position)
{
	struct later *later = file->private_data;
	char text[TFT_SIM_LINE] = "", *rest = text;
	u32 ms;

	if (count >= sizeof(text))
		return -EINVAL;
	if (copy_from_user(text, from, count))
		return -EFAULT;

	hrtimer_cancel(&later->timer);
	later->pins[0] = '\0';
	if (kstrtou32(strsep(&rest, " "), 0, &ms))
		return -EINVAL;
	later->stimulus = find_stimulus(later->sim->chip->model, strsep(&rest, "\n "));
	if (!later->stimulus || tft_sim_parse_arguments(rest, later->arg) != later->stimulus->args)
		return -EINVAL;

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
	return devm_add_action_or_reset(sim->dev, remove_later, later);
}
