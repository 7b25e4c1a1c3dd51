// SPDX-License-Identifier: GPL-2.0
/* The far side of a chip: /sys/kernel/debug/tft-sim/N/. */
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/of.h>
#include <linux/seq_file.h>
#include <linux/uaccess.h>
#include <linux/vmalloc.h>

#include "core.h"

#define PPM_HEADER_BYTES	32

/* One of a chip's options or stimuli. */
struct entry {
	struct tft_sim *sim;
	unsigned int index;
};

struct screenshot {
	size_t length;
	u8 ppm[];
};

/* Returns the length of the file, which is made only if it fits @room. */
static size_t shoot(struct tft_sim *sim, u8 *ppm, size_t room)
{
	struct sim_chip *chip = tft_sim_lock(sim);
	struct sim_mode mode;
	const char *dark = sim_why_dark(chip, &mode);
	u32 width = chip->panel.width ?: max(mode.hactive, 1U);
	u32 height = chip->panel.height ?: max(mode.vactive, 1U);
	char header[PPM_HEADER_BYTES];
	size_t start = scnprintf(header, sizeof(header), "P6\n%u %u\n255\n", width, height);
	size_t length = start + array3_size(width, height, 3);

	if (length <= room) {
		memcpy(ppm, header, start);
		if (!dark)
			chip->model->render(chip, ppm + start);
	}
	tft_sim_unlock(sim);
	return length;
}

static int screen_open(struct inode *inode, struct file *file)
{
	struct screenshot *shot = NULL;
	size_t room, length = 0;

	do {
		vfree(shot);
		room = length;
		shot = vzalloc(struct_size(shot, ppm, room));
		if (!shot)
			return -ENOMEM;
		length = shoot(inode->i_private, shot->ppm, room);
	} while (length > room);
	shot->length = length;
	file->private_data = shot;
	return 0;
}

static ssize_t screen_read(struct file *file, char __user *to, size_t count, loff_t *position)
{
	struct screenshot *shot = file->private_data;

	return simple_read_from_buffer(to, count, position, shot->ppm, shot->length);
}

static int screen_release(struct inode *inode, struct file *file)
{
	vfree(file->private_data);
	return 0;
}

static const struct file_operations screen_fops = {
	.owner = THIS_MODULE,
	.open = screen_open,
	.read = screen_read,
	.llseek = default_llseek,
	.release = screen_release,
};

static int model_show(struct seq_file *file, void *unused)
{
	struct tft_sim *sim = file->private;

	seq_printf(file, "%s\n", sim->chip->model->name);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(model);

static int stats_show(struct seq_file *file, void *unused)
{
	struct sim_stats stats = tft_sim_lock(file->private)->stats;

	tft_sim_unlock(file->private);
	seq_printf(file, "bus_bytes %llu\nbus_frames %llu\nbus_messages %llu\n",
		   stats.bus_bytes, stats.bus_frames, stats.bus_messages);
	seq_printf(file, "engine_ops %llu\nlink_ns %llu\nengine_ns %llu\n",
		   stats.engine_ops, stats.link_ns, stats.engine_ns);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(stats);

static int mode_show(struct seq_file *file, void *unused)
{
	struct sim_mode mode;
	const char *dark = sim_why_dark(tft_sim_lock(file->private), &mode);

	tft_sim_unlock(file->private);
	seq_printf(file, "clock-frequency %u\n", mode.clock_hz);
	seq_printf(file, "hactive %u\nhfront-porch %u\nhsync-len %u\nhback-porch %u\n",
		   mode.hactive, mode.hfront, mode.hsync, mode.hback);
	seq_printf(file, "vactive %u\nvfront-porch %u\nvsync-len %u\nvback-porch %u\n",
		   mode.vactive, mode.vfront, mode.vsync, mode.vback);
	seq_printf(file, "hsync-active %d\nvsync-active %d\nde-active %d\npixelclk-active %d\n",
		   !!(mode.flags & SIM_HSYNC_HIGH), !!(mode.flags & SIM_VSYNC_HIGH),
		   !!(mode.flags & SIM_DE_HIGH), !!(mode.flags & SIM_DRIVE_RISING));
	seq_printf(file, "picture %s%s\n", dark ? "none: " : "shown", dark ?: "");
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(mode);

static int pins_show(struct seq_file *file, void *unused)
{
	struct tft_sim *sim = file->private;
	struct sim_chip *chip = tft_sim_lock(sim);
	unsigned int i;

	seq_printf(file, "irq %d\nwait %d\nhost_gpios %lu\n", chip->irq, chip->wait,
		   sim->gpio_levels);
	for (i = 0; i < chip->model->num_pins; i++)
		seq_printf(file, "%s %llu\n", chip->model->pins[i], chip->model->pin(chip, i));
	tft_sim_unlock(sim);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(pins);

static int violations_show(struct seq_file *file, void *unused)
{
	struct tft_sim *sim = file->private;

	tft_sim_lock(sim);
	seq_puts(file, sim->violations);
	if (sim->violations_lost)
		seq_puts(file, "more violations than can be listed\n");
	tft_sim_unlock(sim);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(violations);

static int trace_show(struct seq_file *file, void *unused)
{
	struct tft_sim *sim = file->private;
	unsigned long i;

	tft_sim_lock(sim);
	i = sim->trace_count - min_t(unsigned long, sim->trace_count, TFT_SIM_TRACE_LINES);
	for (; i < sim->trace_count; i++) {
		const struct tft_sim_trace_line *line = &sim->trace[i % TFT_SIM_TRACE_LINES];
		u32 ns;
		u64 seconds = div_u64_rem(line->time, NSEC_PER_SEC, &ns);

		seq_printf(file, "%llu.%09u %s\n", seconds, ns, line->text);
	}
	tft_sim_unlock(sim);
	return 0;
}

static ssize_t trace_write(struct file *file, const char __user *from, size_t count,
			   loff_t *position)
{
	struct tft_sim *sim = file_inode(file)->i_private;

	tft_sim_lock(sim);
	sim->trace_count = 0;
	tft_sim_unlock(sim);
	return count;
}

static int trace_open(struct inode *inode, struct file *file)
{
	return single_open(file, trace_show, inode->i_private);
}

static const struct file_operations trace_fops = {
	.owner = THIS_MODULE,
	.open = trace_open,
	.read = seq_read,
	.write = trace_write,
	.llseek = seq_lseek,
	.release = single_release,
};

static int option_get(void *data, u64 *value)
{
	struct entry *entry = data;

	*value = tft_sim_lock(entry->sim)->option[entry->index];
	tft_sim_unlock(entry->sim);
	return 0;
}

static int option_set(void *data, u64 value)
{
	struct entry *entry = data;
	bool done;

	if (value > U32_MAX)
		return -EINVAL;
	done = sim_set_option(tft_sim_lock(entry->sim), entry->index, value, true);
	tft_sim_unlock(entry->sim);
	return done ? 0 : -EINVAL;
}
DEFINE_DEBUGFS_ATTRIBUTE(option_fops, option_get, option_set, "%llu\n");

static int wiring_get(void *data, u64 *value)
{
	struct entry *entry = data;

	*value = tft_sim_wiring(entry->sim, entry->index);
	return 0;
}

static int wiring_set(void *data, u64 value)
{
	struct entry *entry = data;
	const struct sim_option *option = &tft_sim_wiring_options[entry->index];

	if (value < option->min || value > option->max)
		return -EINVAL;
	tft_sim_lock(entry->sim);
	entry->sim->wiring[entry->index] = value;
	tft_sim_unlock(entry->sim);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(wiring_fops, wiring_get, wiring_set, "%llu\n");

/* Returns how many numbers @text holds, or an error. */
int tft_sim_parse_arguments(char *text, u32 *arg)
{
	int count = 0;
	char *word;

	while ((word = strsep(&text, " \t\n"))) {
		if (!*word)
			continue;
		if (count == SIM_MAX_ARGS || kstrtou32(word, 0, &arg[count++]))
			return -EINVAL;
	}
	return count;
}

static ssize_t stimulus_write(struct file *file, const char __user *from, size_t count,
			      loff_t *position)
{
	struct entry *entry = file->private_data;
	const struct sim_stimulus *stimulus = &entry->sim->chip->model->stimuli[entry->index];
	char text[TFT_SIM_LINE] = "";
	u32 arg[SIM_MAX_ARGS] = {};
	int given;
	bool done;

	if (count >= sizeof(text))
		return -EINVAL;
	if (copy_from_user(text, from, count))
		return -EFAULT;
	given = tft_sim_parse_arguments(text, arg);
	/* "echo 1" triggers a stimulus that has no arguments. */
	if (given != stimulus->args && (stimulus->args || given != 1))
		return -EINVAL;

	done = stimulus->apply(tft_sim_lock(entry->sim), arg);
	tft_sim_unlock(entry->sim);
	return done ? count : -EINVAL;
}

static const struct file_operations stimulus_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = stimulus_write,
};

static ssize_t flash_read(struct file *file, char __user *to, size_t count, loff_t *position)
{
	struct sim_image *flash = file->private_data;

	return simple_read_from_buffer(to, count, position, flash->data, flash->size);
}

static ssize_t flash_write(struct file *file, const char __user *from, size_t count,
			   loff_t *position)
{
	struct sim_image *flash = file->private_data;

	if (*position >= flash->size)
		return -ENOSPC;
	return simple_write_to_buffer(flash->data, flash->size, position, from, count);
}

static const struct file_operations flash_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = flash_read,
	.write = flash_write,
	.llseek = default_llseek,
};

static int add_entry(struct tft_sim *sim, struct dentry *directory, const char *name,
		     umode_t mode, unsigned int index, const struct file_operations *fops)
{
	struct entry *entry = devm_kzalloc(sim->dev, sizeof(*entry), GFP_KERNEL);

	if (!entry)
		return -ENOMEM;
	entry->sim = sim;
	entry->index = index;
	debugfs_create_file(name, mode, directory, entry, fops);
	return 0;
}

static int add_entries(struct tft_sim *sim)
{
	const struct sim_model *model = sim->chip->model;
	struct dentry *options = debugfs_create_dir("options", sim->debugfs);
	struct dentry *stimuli = debugfs_create_dir("stimuli", sim->debugfs);
	unsigned int i;
	int ret = 0;

	for (i = 0; !ret && i < model->num_options; i++)
		ret = add_entry(sim, options, model->options[i].name,
				model->options[i].fixed ? 0444 : 0644, i, &option_fops);
	for (i = 0; !ret && i < TFT_SIM_WIRING_OPTIONS; i++)
		ret = add_entry(sim, options, tft_sim_wiring_options[i].name, 0644, i,
				&wiring_fops);
	for (i = 0; !ret && i < model->num_stimuli; i++)
		ret = add_entry(sim, stimuli, model->stimuli[i].name, 0200, i, &stimulus_fops);
	return ret;
}

/* Probe order depends on which module loads first; the tree's order does not. */
static unsigned int place_in_tree(const struct device_node *own)
{
	struct device_node *node;
	unsigned int place = 0;

	for_each_node_with_property(node, "sim,chip") {
		if (node == own)
			break;
		place += of_device_is_available(node);
	}
	of_node_put(node);
	return place;
}

static void remove_files(void *data)
{
	struct tft_sim *sim = data;

	debugfs_remove(sim->debugfs);
}

int tft_sim_add_debugfs(struct tft_sim *sim)
{
	struct sim_image *flash = sim->chip->flash;
	struct dentry *directory;
	char name[16];
	unsigned int i;
	int ret;

	snprintf(name, sizeof(name), "%u", place_in_tree(sim->node));
	directory = debugfs_create_dir(name, tft_sim_debugfs_root);
	sim->debugfs = directory;

	debugfs_create_file("model", 0444, directory, sim, &model_fops);
	debugfs_create_file("screen.ppm", 0444, directory, sim, &screen_fops);
	debugfs_create_file("stats", 0444, directory, sim, &stats_fops);
	debugfs_create_file("mode", 0444, directory, sim, &mode_fops);
	debugfs_create_file("pins", 0444, directory, sim, &pins_fops);
	debugfs_create_file("violations", 0444, directory, sim, &violations_fops);
	debugfs_create_file("trace", 0644, directory, sim, &trace_fops);
	for (i = 0; i < SIM_FLASHES; i++) {
		snprintf(name, sizeof(name), "flash%u", i);
		if (flash[i].size)
			debugfs_create_file(name, 0644, directory, &flash[i], &flash_fops);
	}

	ret = add_entries(sim);
	return devm_add_action_or_reset(sim->dev, remove_files, sim) ?: ret ?:
	       tft_sim_add_later(sim);
}
