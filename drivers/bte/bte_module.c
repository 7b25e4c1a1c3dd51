// SPDX-License-Identifier: GPL-2.0
/* Registering a back end on every bus. */

#include <drm/drm_drv.h>

#include "bte_module.h"
#include "bte_transport.h"

static void bte_spi_shutdown(struct spi_device *spi)
{
	bte_shutdown(&spi->dev);
}

static void bte_i2c_shutdown(struct i2c_client *client)
{
	bte_shutdown(&client->dev);
}

static void bte_parallel_shutdown(struct platform_device *pdev)
{
	bte_shutdown(&pdev->dev);
}

static void bte_module_fill(struct bte_module *drivers)
{
	const struct device_driver common = {
		.name = drivers->name,
		.of_match_table = drivers->of_ids,
		.dev_groups = bte_groups,
		.pm = pm_sleep_ptr(&bte_pm_ops),
	};

	drivers->spi.driver = common;
	drivers->spi.id_table = drivers->spi_ids;
	drivers->spi.probe = bte_spi_probe;
	drivers->spi.shutdown = bte_spi_shutdown;

	drivers->i2c.driver = common;
	drivers->i2c.tft_i2c_probe = bte_i2c_probe;
	drivers->i2c.shutdown = bte_i2c_shutdown;

	drivers->parallel.driver = common;
	drivers->parallel.probe = bte_parallel_probe;
	drivers->parallel.shutdown = bte_parallel_shutdown;
}

int bte_module_register(struct bte_module *drivers, struct module *owner)
{
	int ret;

	if (drm_firmware_drivers_only())
		return -ENODEV;

	bte_module_fill(drivers);
	ret = __spi_register_driver(owner, &drivers->spi);
	if (ret)
		return ret;

	ret = i2c_register_driver(owner, &drivers->i2c);
	if (ret)
		goto unregister_spi;

	ret = tft_platform_register(&drivers->parallel, owner);
	if (!ret)
		return 0;

	i2c_del_driver(&drivers->i2c);
unregister_spi:
	spi_unregister_driver(&drivers->spi);
	return ret;
}
EXPORT_SYMBOL_GPL(bte_module_register);

void bte_module_unregister(struct bte_module *drivers, struct module *owner)
{
	platform_driver_unregister(&drivers->parallel);
	i2c_del_driver(&drivers->i2c);
	spi_unregister_driver(&drivers->spi);
}
EXPORT_SYMBOL_GPL(bte_module_unregister);
