// SPDX-License-Identifier: GPL-2.0
/*
 * A memory controller with an 8080 or 6800 bus behind it. Only User-Mode Linux
 * can trap I/O memory, and it cannot give a region back, so this is a module of
 * its own that never unloads.
 */
#include <linux/ioport.h>
#include <linux/logic_iomem.h>
#include <linux/module.h>
#include <linux/of.h>

#include "buses.h"

/* The chip's A0 or RS pin is on this address line. */
#define A0_ADDRESS	BIT(4)
#define WINDOW_BYTES	(2 * A0_ADDRESS)

static struct tft_sim_parallel bus;
static struct resource window;

/* An access wider than the bus is several cycles, low part first. */
static unsigned long run_cycles(unsigned int offset, int size, bool read, unsigned long value)
{
	unsigned long answer = 0;
	int bit;

	if (size * 8 < bus.width)
		tft_sim_parallel_fault(&bus, "a byte access on 16 data lines");
	for (bit = 0; bit < size * 8; bit += bus.width)
		answer |= (unsigned long)tft_sim_parallel_cycle(&bus, offset & A0_ADDRESS, read,
								value >> bit) << bit;
	return answer;
}

static unsigned long window_read(void *data, unsigned int offset, int size)
{
	return run_cycles(offset, size, true, 0);
}

static void window_write(void *data, unsigned int offset, int size, unsigned long value)
{
	run_cycles(offset, size, false, value);
}

static const struct logic_iomem_ops window_ops = {
	.read = window_read,
	.write = window_write,
};

static long window_map(unsigned long offset, size_t size, const struct logic_iomem_ops **ops,
		       void **data)
{
	*ops = &window_ops;
	return offset;
}

static const struct logic_iomem_region_ops region_ops = {
	.map = window_map,
};

static int mapped_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	u32 address;

	if (window.name)
		return dev_err_probe(dev, -EBUSY, "a board can have one mapped bus\n");
	if (of_property_read_u32(dev->of_node, "sim,address", &address))
		return dev_err_probe(dev, -EINVAL, "sim,address is missing\n");
	window = DEFINE_RES_MEM_NAMED(address, WINDOW_BYTES, "tft-sim-mapped");
	return tft_sim_parallel_init(&bus, dev) ?: logic_iomem_add_region(&window, &region_ops);
}

static const struct of_device_id mapped_ids[] = {
	{ .compatible = "sim,parallel-mapped" },
	{ }
};
MODULE_DEVICE_TABLE(of, mapped_ids);

static struct platform_driver mapped_driver = {
	.probe = mapped_probe,
	.driver = {
		.name = "tft-sim-mapped",
		.of_match_table = mapped_ids,
		.suppress_bind_attrs = true,
	},
};

static int __init mapped_init(void)
{
	return platform_driver_register(&mapped_driver);
}
module_init(mapped_init);

MODULE_DESCRIPTION("Simulated memory-mapped 8080 and 6800 bus");
MODULE_LICENSE("GPL");
