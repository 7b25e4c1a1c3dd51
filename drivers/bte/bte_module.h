/* SPDX-License-Identifier: GPL-2.0 */
/* A back end's module is a driver on each of the buses. */
#ifndef BTE_MODULE_H
#define BTE_MODULE_H

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

/**
 * struct bte_module - Its drivers
 * @name: Their name.
 * @of_ids: Compatibles, each with a &struct bte_chip.
 * @spi_ids: The same without the vendor, by which SPI devices load modules.
 * @spi: Filled in by the core.
 * @i2c: Likewise.
 * @parallel: Likewise.
 */
struct bte_module {
	const char *name;
	const struct of_device_id *of_ids;
	const struct spi_device_id *spi_ids;
	struct spi_driver spi;
	struct i2c_driver i2c;
	struct platform_driver parallel;
};

int bte_module_register(struct bte_module *drivers, struct module *owner);
void bte_module_unregister(struct bte_module *drivers, struct module *owner);

#define module_bte_driver(drivers) \
	module_driver(drivers, bte_module_register, bte_module_unregister, THIS_MODULE)

#endif
