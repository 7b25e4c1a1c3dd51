// SPDX-License-Identifier: GPL-2.0
/* Clock gates and GPIO lines. Their state is the model's, as options. */
#include <linux/clk-provider.h>
#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/property.h>

#include "soc.h"

struct gate {
	struct clk_hw hw;
	struct tft_sim *sim;
	enum at91_option option;
};

static u32 read_option(struct tft_sim *sim, enum at91_option option)
{
	u32 value = tft_sim_lock(sim)->option[option];

	tft_sim_unlock(sim);
	return value;
}

static void set_option_bit(struct tft_sim *sim, enum at91_option option, unsigned int bit, bool on)
{
	struct sim_chip *chip = tft_sim_lock(sim);
	u32 value = chip->option[option];

	sim_set_option(chip, option, on ? value | BIT(bit) : value & ~BIT(bit), true);
	tft_sim_unlock(sim);
}

static struct gate *to_gate(struct clk_hw *hw)
{
	return container_of(hw, struct gate, hw);
}

static int gate_enable(struct clk_hw *hw)
{
	set_option_bit(to_gate(hw)->sim, to_gate(hw)->option, 0, true);
	return 0;
}

static void gate_disable(struct clk_hw *hw)
{
	set_option_bit(to_gate(hw)->sim, to_gate(hw)->option, 0, false);
}

static int gate_is_enabled(struct clk_hw *hw)
{
	return read_option(to_gate(hw)->sim, to_gate(hw)->option);
}

static unsigned long gate_rate(struct clk_hw *hw, unsigned long parent_rate)
{
	return read_option(to_gate(hw)->sim, AT91_CLOCK_HZ);
}

static const struct clk_ops gate_ops = {
	.enable = gate_enable,
	.disable = gate_disable,
	.is_enabled = gate_is_enabled,
	.recalc_rate = gate_rate,
};

int at91_sim_add_clocks(struct device *dev, struct tft_sim *sim)
{
	static const char * const names[] = { "lcdc_clk", "hclk" };
	struct clk_hw_onecell_data *clocks;
	struct gate *gates;
	unsigned int i;
	int ret;

	clocks = devm_kzalloc(dev, struct_size(clocks, hws, ARRAY_SIZE(names)), GFP_KERNEL);
	gates = devm_kcalloc(dev, ARRAY_SIZE(names), sizeof(*gates), GFP_KERNEL);
	if (!clocks || !gates)
		return -ENOMEM;
	clocks->num = ARRAY_SIZE(names);
	for (i = 0; i < ARRAY_SIZE(names); i++) {
		struct clk_init_data init = { .name = names[i], .ops = &gate_ops };

		gates[i].hw.init = &init;
		gates[i].sim = sim;
		gates[i].option = AT91_LCDC_CLK_ON + i;
		clocks->hws[i] = &gates[i].hw;
		ret = devm_clk_hw_register(dev, &gates[i].hw);
		if (ret)
			return ret;
	}
	return devm_of_clk_add_hw_provider(dev, of_clk_hw_onecell_get, clocks);
}

static int line_get(struct gpio_chip *gpio, unsigned int line)
{
	return read_option(gpiochip_get_data(gpio), AT91_GPIO_LEVELS) >> line & 1;
}

static void line_set(struct gpio_chip *gpio, unsigned int line, int level)
{
	set_option_bit(gpiochip_get_data(gpio), AT91_GPIO_LEVELS, line, level);
}

static int line_output(struct gpio_chip *gpio, unsigned int line, int level)
{
	line_set(gpio, line, level);
	return 0;
}

int at91_sim_add_gpios(struct device *dev, struct tft_sim *sim)
{
	struct gpio_chip *gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);

	if (!gpio)
		return -ENOMEM;
	*gpio = (struct gpio_chip) {
		.label = "pioA",
		.parent = dev,
		.fwnode = device_get_named_child_node(dev, "gpio"),
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = 32,
		.get = line_get,
		.set = line_set,
		.direction_output = line_output,
	};
	return gpio->fwnode ? devm_gpiochip_add_data(dev, gpio, sim) : 0;
}
