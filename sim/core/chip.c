// SPDX-License-Identifier: GPL-2.0
/* A model's life in the kernel: memory, the guest's clock, and its logs. */
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/sched.h>
#include <linux/vmalloc.h>

#include "core.h"

/* One lock for all chips, because a chip calls the device behind it. */
static DEFINE_SPINLOCK(chips_lock);
static DEFINE_MUTEX(list_lock);
static LIST_HEAD(sims);

struct dentry *tft_sim_debugfs_root;

static __printf(2, 0) void host_trace(struct sim_chip *chip, const char *format, va_list args)
{
	struct tft_sim *sim = chip->host_data;
	struct tft_sim_trace_line *line = &sim->trace[sim->trace_count++ % TFT_SIM_TRACE_LINES];

	line->time = chip->now;
	vsnprintf(line->text, sizeof(line->text), format, args);
}

/* Each line is kept once, so that a repeated fault cannot crowd out another. */
static __printf(2, 0) void host_violation(struct sim_chip *chip, const char *format, va_list args)
{
	struct tft_sim *sim = chip->host_data;
	char line[TFT_SIM_LINE + 1];
	int length = vscnprintf(line, TFT_SIM_LINE, format, args);

	sim_trace(chip, "violation: %s", line);
	line[length++] = '\n';
	line[length] = '\0';
	if (strstr(sim->violations, line))
		return;
	if (strlen(sim->violations) + length < sizeof(sim->violations))
		strlcat(sim->violations, line, sizeof(sim->violations));
	else
		sim->violations_lost = true;
}

static bool host_dma_read(struct sim_chip *chip, u64 address, void *to, size_t bytes)
{
	struct tft_sim *sim = chip->host_data;

	return sim->glue && sim->glue->dma_read &&
	       sim->glue->dma_read(sim->glue_data, address, to, bytes);
}

static void host_uart_send(struct sim_chip *chip, u8 byte, u32 baud)
{
	struct tft_sim *sim = chip->host_data;

	if (sim->glue && sim->glue->uart_send)
		sim->glue->uart_send(sim->glue_data, byte, baud);
}

static const struct sim_host host = {
	.violation = host_violation,
	.trace = host_trace,
	.dma_read = host_dma_read,
	.uart_send = host_uart_send,
};

struct sim_chip *tft_sim_lock(struct tft_sim *sim)
	__acquires(&chips_lock)
{
	unsigned long flags;
	u64 now;

	spin_lock_irqsave(&chips_lock, flags);
	sim->irq_flags = flags;
	now = ktime_get_ns();
	if (sim->behind)
		sim_advance(sim->behind->chip, now);
	sim_advance(sim->chip, now);
	return sim->chip;
}
EXPORT_SYMBOL_GPL(tft_sim_lock);

static void publish(struct tft_sim *sim)
{
	u64 wake_at = sim->chip->wake_at;

	if (sim->stopping)
		return;
	tft_sim_update_irq(sim);
	if (wake_at != sim->wake_armed && wake_at != SIM_NEVER)
		hrtimer_start(&sim->wake_timer, ns_to_ktime(wake_at), HRTIMER_MODE_ABS);
	sim->wake_armed = wake_at;
}

void tft_sim_unlock(struct tft_sim *sim)
	__releases(&chips_lock)
{
	publish(sim);
	if (sim->behind)
		publish(sim->behind);
	spin_unlock_irqrestore(&chips_lock, sim->irq_flags);
}
EXPORT_SYMBOL_GPL(tft_sim_unlock);

static enum hrtimer_restart wake(struct hrtimer *timer)
{
	struct tft_sim *sim = container_of(timer, struct tft_sim, wake_timer);

	tft_sim_lock(sim);
	sim->wake_armed = SIM_NEVER;
	tft_sim_unlock(sim);
	return HRTIMER_NORESTART;
}

void tft_sim_sleep_until(u64 time)
{
	ktime_t expiry = ns_to_ktime(time);

	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&expiry, HRTIMER_MODE_ABS));
}
EXPORT_SYMBOL_GPL(tft_sim_sleep_until);

u32 tft_sim_wiring(struct tft_sim *sim, enum tft_sim_wiring option)
{
	return READ_ONCE(sim->wiring[option]);
}
EXPORT_SYMBOL_GPL(tft_sim_wiring);

int tft_sim_transfer_fault(struct tft_sim *sim, u64 *stall_ns)
{
	u32 *wiring = sim->wiring;

	tft_sim_count_transfer(sim);
	if (!wiring[TFT_SIM_FAIL_TRANSFER] || --wiring[TFT_SIM_FAIL_TRANSFER])
		return 0;
	if (wiring[TFT_SIM_FAIL_COUNT] > 1) {
		wiring[TFT_SIM_FAIL_COUNT]--;
		wiring[TFT_SIM_FAIL_TRANSFER] = 1;
	}
	sim_trace(sim->chip, "injected transfer fault");
	*stall_ns = wiring[TFT_SIM_FAIL_TIMEOUT_MS] * SIM_MS;
	return *stall_ns ? -ETIMEDOUT : -EIO;
}
EXPORT_SYMBOL_GPL(tft_sim_transfer_fault);

struct tft_sim *tft_sim_find(const struct device_node *node)
{
	struct tft_sim *sim, *found = NULL;

	mutex_lock(&list_lock);
	list_for_each_entry(sim, &sims, link)
		if (sim->node == node)
			found = sim;
	mutex_unlock(&list_lock);
	return found;
}
EXPORT_SYMBOL_GPL(tft_sim_find);

void tft_sim_attach_i2c(struct tft_sim *sim, struct tft_sim *device)
{
	tft_sim_lock(sim)->i2c_device = device->chip;
	sim->behind = device;
	tft_sim_unlock(sim);
}
EXPORT_SYMBOL_GPL(tft_sim_attach_i2c);

struct dentry *tft_sim_debugfs(struct tft_sim *sim)
{
	return sim->debugfs;
}
EXPORT_SYMBOL_GPL(tft_sim_debugfs);

static void release_memory(void *memory)
{
	vfree(memory);
}

void *devm_tft_sim_alloc(struct device *dev, size_t bytes)
{
	void *memory = vzalloc(max_t(size_t, bytes, 1));

	if (!memory || devm_add_action_or_reset(dev, release_memory, memory))
		return NULL;
	return memory;
}

static void stop(void *data)
{
	struct tft_sim *sim = data;

	mutex_lock(&list_lock);
	list_del(&sim->link);
	mutex_unlock(&list_lock);

	tft_sim_lock(sim);
	sim->stopping = true;
	tft_sim_unlock(sim);
	hrtimer_cancel(&sim->wake_timer);
}

static int start(struct tft_sim *sim)
{
	void *ram = devm_tft_sim_alloc(sim->dev, sim_ram_size(sim->chip));

	if (!ram)
		return -ENOMEM;
	hrtimer_init(&sim->wake_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	sim->wake_timer.function = wake;
	sim->wake_armed = SIM_NEVER;

	tft_sim_lock(sim);
	sim_power_on(sim->chip, ram, sim->chip->now);
	tft_sim_unlock(sim);

	mutex_lock(&list_lock);
	list_add_tail(&sim->link, &sims);
	mutex_unlock(&list_lock);
	return devm_add_action_or_reset(sim->dev, stop, sim);
}

struct tft_sim *devm_tft_sim_create(struct device *dev, struct device_node *node,
				    const struct sim_model *model,
				    const struct tft_sim_glue *glue, void *glue_data)
{
	struct tft_sim *sim = devm_tft_sim_alloc(dev, sizeof(*sim));
	int ret;

	if (!sim)
		return ERR_PTR(-ENOMEM);
	sim->dev = dev;
	sim->node = node;
	sim->glue = glue;
	sim->glue_data = glue_data;
	sim->chip = devm_tft_sim_alloc(dev, model->size);
	sim->trace = devm_tft_sim_alloc(dev, TFT_SIM_TRACE_LINES * sizeof(*sim->trace));
	if (!sim->chip || !sim->trace)
		return ERR_PTR(-ENOMEM);
	sim_chip_init(sim->chip, model, &host, sim);

	ret = tft_sim_read_properties(sim);
	if (!ret)
		ret = tft_sim_add_irq(sim);
	if (!ret)
		ret = start(sim);
	if (!ret)
		ret = tft_sim_add_gpios(sim);
	if (!ret)
		ret = tft_sim_add_debugfs(sim);
	return ret ? ERR_PTR(ret) : sim;
}
EXPORT_SYMBOL_GPL(devm_tft_sim_create);

static int __init tft_sim_init(void)
{
	tft_sim_debugfs_root = debugfs_create_dir("tft-sim", NULL);
	return 0;
}
module_init(tft_sim_init);

static void __exit tft_sim_exit(void)
{
	debugfs_remove(tft_sim_debugfs_root);
}
module_exit(tft_sim_exit);

MODULE_DESCRIPTION("Host for simulated display controllers");
MODULE_LICENSE("GPL");
