// SPDX-License-Identifier: GPL-2.0
/* Makes a chip of each "sim,MODEL" node, and registers the buses that reach them. */
#include <linux/module.h>
#include <linux/of.h>

#include "../models/ft5x06/ft5x06.h"
#include "../models/lt768x/lt768x.h"
#include "../models/ra8875/ra8875.h"
#include "buses.h"

static const struct of_device_id chip_ids[] = {
	{ .compatible = "sim,lt7381", .data = &sim_lt7381 },
	{ .compatible = "sim,lt7680", .data = &sim_lt7680 },
	{ .compatible = "sim,lt7681", .data = &sim_lt7681 },
	{ .compatible = "sim,lt7683", .data = &sim_lt7683 },
	{ .compatible = "sim,lt7686", .data = &sim_lt7686 },
	{ .compatible = "sim,ra8876", .data = &sim_ra8876 },
	{ .compatible = "sim,ra8877", .data = &sim_ra8877 },
	{ .compatible = "sim,ra8875", .data = &sim_ra8875 },
	{ .compatible = "sim,ft5x06", .data = &sim_ft5x06 },
	{ }
};
MODULE_DEVICE_TABLE(of, chip_ids);

static struct tft_sim *create(struct device *dev, struct device_node *node)
{
	const struct of_device_id *id = of_match_node(chip_ids, node);

	return id ? devm_tft_sim_create(dev, node, id->data, NULL, NULL) : ERR_PTR(-ENODEV);
}

static int chip_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct device_node *child = of_get_next_available_child(dev->of_node, NULL);
	/* First, so that it outlives the chip that calls it. */
	struct tft_sim *behind = child ? create(dev, child) : NULL;
	struct tft_sim *sim;

	of_node_put(child);
	if (IS_ERR(behind))
		return dev_err_probe(dev, PTR_ERR(behind), "cannot make the I2C device\n");
	sim = create(dev, dev->of_node);
	if (IS_ERR(sim))
		return dev_err_probe(dev, PTR_ERR(sim), "cannot make the chip\n");
	if (behind)
		tft_sim_attach_i2c(sim, behind);
	return 0;
}

static struct platform_driver chip_driver = {
	.probe = chip_probe,
	.driver = {
		.name = "tft-sim-chip",
		.of_match_table = chip_ids,
		/* The buses keep pointers to their chips. */
		.suppress_bind_attrs = true,
	},
};

struct tft_sim *tft_sim_bus_chip(struct device *dev, unsigned int index)
{
	struct device_node *node = of_parse_phandle(dev->of_node, "sim,chips", index);
	struct tft_sim *sim = tft_sim_find(node);

	of_node_put(node);
	return sim;
}
EXPORT_SYMBOL_GPL(tft_sim_bus_chip);

/* Chips first: a bus then finds its own without deferring. */
static struct platform_driver * const drivers[] = {
	&chip_driver,
	&tft_sim_spi_driver,
	&tft_sim_i2c_driver,
	&tft_sim_parallel_gpio_driver,
};

static int __init buses_init(void)
{
	return platform_register_drivers(drivers, ARRAY_SIZE(drivers));
}
module_init(buses_init);

static void __exit buses_exit(void)
{
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
}
module_exit(buses_exit);

MODULE_DESCRIPTION("Simulated display controllers on simulated buses");
MODULE_LICENSE("GPL");
