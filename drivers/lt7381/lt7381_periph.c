// SPDX-License-Identifier: GPL-2.0
/* Which peripherals the board uses. */

#include <linux/of.h>

#include "lt7381.h"

static void lt7381_put_node(void *node)
{
	of_node_put(node);
}

/* A master takes its pins if it has a node. */
static int lt7381_find_master(struct bte_device *bte, const char *name, bool fitted, u8 enable,
			      struct device_node **found)
{
	struct device *dev = bte->drm.dev;
	struct device_node *node = of_get_child_by_name(dev_of_node(dev), name);
	int ret = devm_add_action_or_reset(dev, lt7381_put_node, node);

	if (ret || !of_device_is_available(node))
		return ret;
	if (!fitted)
		return dev_err_probe(dev, -EINVAL, "the %s has no %s master\n", bte->chip->name,
				     name);

	to_lt7381(bte)->config |= enable;
	*found = node;
	return 0;
}

int lt7381_periph_init(struct bte_device *bte)
{
	struct lt7381 *lt = to_lt7381(bte);
	const struct lt7381_variant *variant = lt->variant;

	return lt7381_find_master(bte, "i2c", !variant->few_pins, LT7381_CONFIG_I2C,
				  &lt->i2c_node) ?:
	       lt7381_find_master(bte, "spi", variant->serial_flash, LT7381_CONFIG_SPI,
				  &lt->spi_node);
}

/* The masters come last, as their devices may need the GPIO lines. */
int lt7381_add_devices(struct bte_device *bte)
{
	int ret;

	ret = bte_power_add(bte, &lt7381_power_funcs);
	ret = ret ?: lt7381_pwm_add(bte);
	ret = ret ?: lt7381_pins_add(bte);
	ret = ret ?: lt7381_i2c_master_add(bte);
	return ret ?: lt7381_spi_master_add(bte);
}
