// SPDX-License-Identifier: GPL-2.0
/* The chip's reset, wait and interrupt pins, as GPIO lines that never sleep. */
#include <linux/device.h>
#include <linux/of.h>

#include "core.h"

static int line_get(struct gpio_chip *gpio, unsigned int line)
{
	struct tft_sim *sim = gpiochip_get_data(gpio);
	struct sim_chip *chip = tft_sim_lock(sim);
	bool level = test_bit(line, &sim->gpio_levels);

	if (line == TFT_SIM_GPIO_WAIT)
		level = !chip->wait || sim->wiring[TFT_SIM_UNPLUGGED];
	else if (line == TFT_SIM_GPIO_INT)
		level = !tft_sim_irq_level(sim);
	tft_sim_unlock(sim);
	return level;
}

static void line_set(struct gpio_chip *gpio, unsigned int line, int level)
{
	struct tft_sim *sim = gpiochip_get_data(gpio);
	struct sim_chip *chip = tft_sim_lock(sim);
	bool changed = test_bit(line, &sim->gpio_levels) != !!level;

	__assign_bit(line, &sim->gpio_levels, level);
	if (changed && line == TFT_SIM_GPIO_RESET && chip->model->reset)
		chip->model->reset(chip, !level);
	tft_sim_unlock(sim);
}

static int line_input(struct gpio_chip *gpio, unsigned int line)
{
	line_set(gpio, line, 1);
	return 0;
}

static int line_output(struct gpio_chip *gpio, unsigned int line, int level)
{
	if (line == TFT_SIM_GPIO_WAIT || line == TFT_SIM_GPIO_INT)
		return -EPERM;
	line_set(gpio, line, level);
	return 0;
}

int tft_sim_add_gpios(struct tft_sim *sim)
{
	sim->gpio_levels = GENMASK(TFT_SIM_GPIOS - 1, 0);
	if (!of_property_read_bool(sim->node, "gpio-controller"))
		return 0;
	sim->gpio = (struct gpio_chip) {
		.label = sim->chip->model->name,
		.parent = sim->dev,
		.fwnode = of_fwnode_handle(sim->node),
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = TFT_SIM_GPIOS,
		.get = line_get,
		.set = line_set,
		.direction_input = line_input,
		.direction_output = line_output,
	};
	return devm_gpiochip_add_data(sim->dev, &sim->gpio, sim);
}
