// SPDX-License-Identifier: GPL-2.0
/*
 * Puts the AT91 LCD controller's model on the platform bus. Trapped I/O memory
 * cannot be given back, so a board has one controller and this never unloads.
 */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>

#include "soc.h"

static int registers_show(struct seq_file *file, void *unused)
{
	struct sim_chip *chip = tft_sim_lock(file->private);
	u32 offset, value;

	for (offset = 0; offset < AT91_REGISTER_SPACE; offset += sizeof(u32)) {
		const char *name = at91_peek(chip, offset, &value);

		if (name)
			seq_printf(file, "%03x %s %08x\n", offset, name, value);
	}
	tft_sim_unlock(file->private);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(registers);

static int build_soc(struct device *dev, struct platform_device *lcdc)
{
	static const struct tft_sim_glue glue = { .dma_read = at91_sim_dma_read };
	struct tft_sim *sim;
	int ret;

	ret = at91_sim_add_fixed_memory(dev, lcdc);
	if (ret)
		return ret;
	sim = devm_tft_sim_create(dev, dev->of_node, of_device_get_match_data(dev), &glue, NULL);
	if (IS_ERR(sim))
		return PTR_ERR(sim);
	debugfs_create_file("registers", 0444, tft_sim_debugfs(sim), sim, &registers_fops);
	return at91_sim_add_gpios(dev, sim) ?: at91_sim_add_clocks(dev, sim) ?:
	       at91_sim_trap_registers(sim, lcdc);
}

static int soc_probe(struct platform_device *pdev)
{
	struct device_node *node = of_parse_phandle(pdev->dev.of_node, "controller", 0);
	struct platform_device *lcdc = node ? of_find_device_by_node(node) : NULL;
	int ret;

	of_node_put(node);
	if (!lcdc)
		return dev_err_probe(&pdev->dev, -ENODEV, "the controller's node is missing\n");
	ret = build_soc(&pdev->dev, lcdc);
	platform_device_put(lcdc);
	return ret;
}

static const struct of_device_id soc_ids[] = {
	{ .compatible = "sim,at91sam9261", .data = &sim_at91sam9261 },
	{ .compatible = "sim,at91sam9263", .data = &sim_at91sam9263 },
	{ .compatible = "sim,at91sam9g10", .data = &sim_at91sam9g10 },
	{ .compatible = "sim,at91sam9g45", .data = &sim_at91sam9g45 },
	{ .compatible = "sim,at91sam9g45es", .data = &sim_at91sam9g45es },
	{ .compatible = "sim,at91sam9rl", .data = &sim_at91sam9rl },
	{ }
};
MODULE_DEVICE_TABLE(of, soc_ids);

static struct platform_driver soc_driver = {
	.probe = soc_probe,
	.driver = {
		.name = "tft-sim-at91",
		.of_match_table = soc_ids,
		.suppress_bind_attrs = true,
	},
};

static int __init soc_init(void)
{
	return platform_driver_register(&soc_driver);
}
module_init(soc_init);

MODULE_DESCRIPTION("Simulated AT91 LCD controller");
MODULE_LICENSE("GPL");
