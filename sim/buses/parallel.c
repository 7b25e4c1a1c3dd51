// SPDX-License-Identifier: GPL-2.0
/* An 8080 or 6800 bus whose pins are GPIO lines, and the cycle that a mapped bus shares. */
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>
#include <linux/spinlock.h>

#include "buses.h"

/* Longer than any engine operation: a memory controller would give up too. */
#define LONGEST_WAIT_NS	SIM_SECOND

/* Lines 0 to 15 are the data bus. */
enum {
	LINE_A0 = 16,
	LINE_CS,
	LINE_WR_OR_RW,
	LINE_RD_OR_ENABLE,
	LINES
};

struct gpio_bus {
	struct gpio_chip gpio;
	struct tft_sim_parallel parallel;
	spinlock_t lock;	/* guards what follows */
	unsigned long levels, outputs;
	u16 answer;
};

int tft_sim_parallel_init(struct tft_sim_parallel *bus, struct device *dev)
{
	u32 width = 0;

	device_property_read_u32(dev, "sim,width", &width);
	if (width != 8 && width != 16)
		return dev_err_probe(dev, -EINVAL, "sim,width must be 8 or 16\n");
	bus->sim = tft_sim_bus_chip(dev, 0);
	bus->width = width;
	bus->motorola = device_property_read_bool(dev, "sim,6800");
	bus->obeys_wait = device_property_read_bool(dev, "sim,obeys-wait");
	return 0;
}
EXPORT_SYMBOL_GPL(tft_sim_parallel_init);

static void stretch_while_waiting(struct sim_chip *chip)
{
	u64 limit = chip->now + LONGEST_WAIT_NS;

	while (chip->wait && chip->wake_at < limit)
		tft_sim_spend(chip, chip->wake_at - min(chip->now, chip->wake_at));
}

u16 tft_sim_parallel_cycle(const struct tft_sim_parallel *bus, bool a0, bool read, u16 data)
{
	struct sim_cycle cycle = { a0, read, bus->motorola, bus->width };
	u16 mask = GENMASK(bus->width - 1, 0);
	u16 answer = tft_sim_floating(bus->sim);
	struct sim_chip *chip;
	u64 start, ns;

	if (!bus->sim)
		return answer & mask;
	cycle.ns = tft_sim_wiring(bus->sim, TFT_SIM_CYCLE_NS);

	chip = tft_sim_lock(bus->sim);
	start = chip->now;
	if (bus->obeys_wait)
		stretch_while_waiting(chip);
	tft_sim_spend(chip, cycle.ns);
	chip->stats.bus_frames++;
	chip->stats.bus_bytes += bus->width / 8;
	if (!tft_sim_wiring(bus->sim, TFT_SIM_UNPLUGGED) &&
	    !(read && tft_sim_wiring(bus->sim, TFT_SIM_WRITE_ONLY)))
		answer = chip->model->cycle(chip, data & mask, &cycle);
	ns = chip->now - start;
	tft_sim_unlock(bus->sim);

	/* The processor is held for the cycle, and may be in atomic context. */
	for (; ns > SIM_MS; ns -= SIM_MS)
		mdelay(1);
	ndelay(ns);
	return answer & mask;
}
EXPORT_SYMBOL_GPL(tft_sim_parallel_cycle);

void tft_sim_parallel_fault(const struct tft_sim_parallel *bus, const char *what)
{
	if (!bus->sim)
		return;
	sim_violation(tft_sim_lock(bus->sim), "parallel bus: %s", what);
	tft_sim_unlock(bus->sim);
}
EXPORT_SYMBOL_GPL(tft_sim_parallel_fault);

/* The pins, with resistors that hold undriven ones inactive. */
static unsigned long pins(const struct gpio_bus *bus)
{
	unsigned long pulled = bus->parallel.motorola ? ~BIT(LINE_RD_OR_ENABLE) : ~0UL;

	return (bus->levels & bus->outputs) | (pulled & ~bus->outputs);
}

static bool strobing(const struct gpio_bus *bus, unsigned long pin, bool read)
{
	if (pin & BIT(LINE_CS))
		return false;
	if (bus->parallel.motorola)
		return pin & BIT(LINE_RD_OR_ENABLE) && !!(pin & BIT(LINE_WR_OR_RW)) == read;
	return !(pin & BIT(read ? LINE_RD_OR_ENABLE : LINE_WR_OR_RW));
}

/* The chip drives the data lines throughout a read, and samples them as a write ends. */
static void pins_changed(struct gpio_bus *bus, unsigned long was)
{
	const struct tft_sim_parallel *parallel = &bus->parallel;
	unsigned long data_lines = GENMASK(parallel->width - 1, 0);
	unsigned long now = pins(bus);
	bool reading = strobing(bus, now, true), was_reading = strobing(bus, was, true);
	bool writing = strobing(bus, now, false), was_writing = strobing(bus, was, false);
	unsigned long steady = BIT(LINE_A0) | (parallel->motorola ? BIT(LINE_WR_OR_RW) : 0);

	if ((reading || writing || was_reading || was_writing) && (now ^ was) & steady)
		tft_sim_parallel_fault(parallel, "A0 or R/W# changes during a strobe");
	if (reading && writing)
		tft_sim_parallel_fault(parallel, "RD# and WR# are both low");
	if (reading && bus->outputs & data_lines)
		tft_sim_parallel_fault(parallel, "the host drives the data lines during a read");

	if (reading && !was_reading)
		bus->answer = tft_sim_parallel_cycle(parallel, now & BIT(LINE_A0), true, 0);
	if (was_writing && !writing) {
		if (~bus->outputs & data_lines)
			tft_sim_parallel_fault(parallel, "the data lines float during a write");
		if ((now ^ was) & data_lines)
			tft_sim_parallel_fault(parallel, "the data changes as a write ends");
		tft_sim_parallel_cycle(parallel, was & BIT(LINE_A0), false, was);
	}
}

static void drive(struct gpio_chip *gpio, unsigned long lines, unsigned long levels,
		  unsigned long to_outputs, unsigned long to_inputs)
{
	struct gpio_bus *bus = gpiochip_get_data(gpio);
	unsigned long flags, was;

	spin_lock_irqsave(&bus->lock, flags);
	was = pins(bus);
	bus->levels = (bus->levels & ~lines) | (levels & lines);
	bus->outputs = (bus->outputs | to_outputs) & ~to_inputs;
	pins_changed(bus, was);
	spin_unlock_irqrestore(&bus->lock, flags);
}

static void lines_set(struct gpio_chip *gpio, unsigned long *mask, unsigned long *bits)
{
	drive(gpio, *mask, *bits, 0, 0);
}

static void line_set(struct gpio_chip *gpio, unsigned int line, int level)
{
	drive(gpio, BIT(line), level ? BIT(line) : 0, 0, 0);
}

static int line_output(struct gpio_chip *gpio, unsigned int line, int level)
{
	drive(gpio, BIT(line), level ? BIT(line) : 0, BIT(line), 0);
	return 0;
}

static int line_input(struct gpio_chip *gpio, unsigned int line)
{
	drive(gpio, 0, 0, 0, BIT(line));
	return 0;
}

static int lines_get(struct gpio_chip *gpio, unsigned long *mask, unsigned long *bits)
{
	struct gpio_bus *bus = gpiochip_get_data(gpio);
	unsigned long inputs, flags, pin;
	u16 data;

	spin_lock_irqsave(&bus->lock, flags);
	pin = pins(bus);
	inputs = ~bus->outputs & GENMASK(LINE_A0 - 1, 0);
	data = strobing(bus, pin, true) ? bus->answer : tft_sim_floating(bus->parallel.sim);
	spin_unlock_irqrestore(&bus->lock, flags);

	pin = (pin & ~inputs) | (data & inputs);
	*bits = (*bits & ~*mask) | (pin & *mask);
	return 0;
}

static int line_get(struct gpio_chip *gpio, unsigned int line)
{
	unsigned long mask = BIT(line), bits = 0;

	lines_get(gpio, &mask, &bits);
	return !!bits;
}

static int gpio_bus_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct gpio_bus *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);

	if (!bus)
		return -ENOMEM;
	spin_lock_init(&bus->lock);
	bus->gpio = (struct gpio_chip) {
		.label = "tft-sim-parallel",
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = LINES,
		.get = line_get,
		.get_multiple = lines_get,
		.set = line_set,
		.set_multiple = lines_set,
		.direction_input = line_input,
		.direction_output = line_output,
	};
	return tft_sim_parallel_init(&bus->parallel, dev) ?:
	       devm_gpiochip_add_data(dev, &bus->gpio, bus);
}

static const struct of_device_id gpio_bus_ids[] = {
	{ .compatible = "sim,parallel-gpio" },
	{ }
};

struct platform_driver tft_sim_parallel_gpio_driver = {
	.probe = gpio_bus_probe,
	.driver = {
		.name = "tft-sim-parallel-gpio",
		.of_match_table = gpio_bus_ids,
	},
};
