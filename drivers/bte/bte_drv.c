// SPDX-License-Identifier: GPL-2.0
/* The life of a device: probe, suspend, shutdown and unbind. */

#include <linux/clk.h>
#include <linux/dma-mapping.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/regulator/consumer.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>

#include "bte_core.h"
#include "bte_transport.h"

DEFINE_DRM_GEM_FOPS(bte_fops);

/* A surface must not keep the screen from the next master. */
static void bte_master_drop(struct drm_device *drm, struct drm_file *file)
{
	if (bte_ram_reclaim_screen(to_bte(drm)))
		bte_worker_wake(to_bte(drm));
}

static const struct drm_driver bte_driver = {
	.driver_features = DRIVER_GEM | DRIVER_MODESET | DRIVER_ATOMIC,
	DRM_GEM_SHMEM_DRIVER_OPS,
	DRM_FBDEV_SHMEM_DRIVER_OPS,
	.gem_create_object = bte_gem_create_object,
	.master_drop = bte_master_drop,
	.debugfs_init = bte_debugfs_init,
#ifdef CONFIG_DRM_BTE_IOCTL
	.open = bte_client_open,
	.postclose = bte_client_close,
	.ioctls = bte_ioctls,
	.num_ioctls = BTE_IOCTL_COUNT,
#endif
	.fops = &bte_fops,
	.name = "bte",
	.desc = "TFT controllers with a block transfer engine",
	.major = 1,
	.minor = 0,
	TFT_DRIVER_DATE
};

/* Open files outlive unbind and the back end's module, and still ask what the chip has. */
static int bte_adopt_chip(struct bte_device *bte, const struct bte_chip *chip)
{
	struct {
		struct bte_chip chip;
		struct bte_chip_funcs funcs;
	} *copy = drmm_kmalloc(&bte->drm, sizeof(*copy), GFP_KERNEL);

	if (!copy)
		return -ENOMEM;

	copy->funcs = *chip->funcs;
	copy->chip = *chip;
	copy->chip.funcs = &copy->funcs;
	copy->chip.name = drmm_kstrdup(&bte->drm, chip->name, GFP_KERNEL);
	bte->chip = &copy->chip;
	return copy->chip.name ? 0 : -ENOMEM;
}

static int bte_read_depth(struct bte_device *bte)
{
	u32 bits = 16;

	if (bte_property_u32(bte->drm.dev, "bits-per-pixel", &bits))
		return -EINVAL;
	if (!bits || bits % 8 || bits / 8 > bte->chip->max_cpp)
		return dev_err_probe(bte->drm.dev, -EINVAL,
				     "bits-per-pixel is %u; the %s has 8 to %u in steps of 8\n",
				     bits, bte->chip->name, bte->chip->max_cpp * 8);

	bte->cpp = bits / 8;
	return 0;
}

static int bte_get_resources(struct bte_device *bte)
{
	struct device *dev = bte->drm.dev;
	struct clk *crystal;
	int ret;

	ret = devm_regulator_get_enable_optional(dev, "vdd");
	if (ret && ret != -ENODEV)
		return dev_err_probe(dev, ret, "cannot enable vdd-supply\n");

	crystal = devm_clk_get_optional_enabled(dev, NULL);
	if (IS_ERR(crystal))
		return dev_err_probe(dev, PTR_ERR(crystal), "cannot get the crystal's clock\n");
	bte->crystal_hz = clk_get_rate(crystal);

	bte->reset_gpio = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(bte->reset_gpio))
		return dev_err_probe(dev, PTR_ERR(bte->reset_gpio), "cannot get reset-gpios\n");

	ret = bte_backlight_find(bte);
	if (ret)
		return ret;

	/* Importing a dma-buf maps it for this device, though only the CPU reads it. */
	if (!dev->dma_mask)
		dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));

	return bte_read_depth(bte);
}

static int bte_first_start(struct bte_device *bte)
{
	struct bte_bus *bus = bte->bus;
	int ret;

	bte->home.pitch = roundup(bte->timing.hactive, bte->caps.pitch_align);
	bte->home.cpp = bte->cpp;
	bte->scanout = bte->home;

	bte_bus_lock(bus);
	ret = bte_start_chip(bte);
	bte_bus_unlock(bus);
	if (ret)
		return dev_err_probe(bus->dev, ret, "%s\n", bte->chip_error);

	/* The first start has tried things out, and a reset would have spoilt the answers. */
	ret = bte_health_confirm(bte);
	if (ret)
		return dev_err_probe(bus->dev, ret, "the chip was lost while it started\n");

	bte->costs.byte_ns = bus->byte_ns;
	bte->costs.register_ns = bus->register_ns;
	bte->costs.round_trip_ns = bus->round_trip_ns;
	return 0;
}

/* Switch the panel off, and keep the worker away from the bus for good. */
static void bte_stop(struct bte_device *bte)
{
	drm_atomic_helper_shutdown(&bte->drm);
	flush_delayed_work(&bte->work);

	WRITE_ONCE(bte->stopped, true);
	bte_worker_wake(bte);
	flush_delayed_work(&bte->work);
	bte_health_stop(bte);
	bte_finish(bte);
}

static void bte_unregister(void *data)
{
	struct bte_device *bte = data;

	drm_dev_unplug(&bte->drm);
	bte_stop(bte);
}

static int bte_register(struct bte_device *bte)
{
	int ret;

	WRITE_ONCE(bte->stopped, false);
	/* A transfer may have failed while the peripherals were added. */
	bte_worker_wake(bte);
	bte_power_rest_soon(bte);
	ret = drm_dev_register(&bte->drm, 0);
	if (ret) {
		/* DRM leaves this set, and would warn of each object that it then frees. */
		bte->drm.registered = false;
		bte_stop(bte);
		return ret;
	}

	/* With devres, so that this goes before the peripherals and the interrupt. */
	return devm_add_action_or_reset(bte->drm.dev, bte_unregister, bte);
}

/**
 * bte_probe() - Drive a chip, until its device is unbound
 * @bus: The transport's link to it.
 * @chip: What it is.
 * @irq: Its interrupt, or 0.
 *
 * Return: 0 or an error, which has been logged.
 */
int bte_probe(struct bte_bus *bus, const struct bte_chip *chip, int irq)
{
	struct bte_device *bte;
	int ret;

	bte = devm_drm_dev_alloc(bus->dev, &bte_driver, struct bte_device, drm);
	if (IS_ERR(bte))
		return PTR_ERR(bte);

	dev_set_drvdata(bus->dev, bte);
	bte->bus = bus;
	bte->irq = irq;
	mutex_init(&bte->lock);
	mutex_init(&bte->ram_lock);
	INIT_LIST_HEAD(&bte->stores);

	/* Released in reverse: plane states hold stores, and those wake the worker. */
	ret = bte_adopt_chip(bte, chip);
	ret = ret ?: bte_worker_init(bte);
	ret = ret ?: bte_get_resources(bte);
	ret = ret ?: drmm_mode_config_init(&bte->drm);
	ret = ret ?: bte_output_init(bte);
	ret = ret ?: bte_first_start(bte);
	ret = ret ?: bte_accel_init(bte);
	ret = ret ?: bte_ram_init(bte);
	ret = ret ?: bte_kms_init(bte);
	ret = ret ?: bte_selfcheck(bte);
	ret = ret ?: bte_accel_selfcheck(bte);
	ret = ret ?: bte_mirror_init(bte);
	if (!ret && chip->funcs->add_devices)
		ret = chip->funcs->add_devices(bte);
	ret = ret ?: bte_irq_init(bte);
	ret = ret ?: bte_register(bte);
	if (ret)
		return ret;

	dev_info(bus->dev, "%s, %ux%u at %u Hz and %u bits, %u KiB of RAM\n", chip->name,
		 bte->mode.hdisplay, bte->mode.vdisplay, drm_mode_vrefresh(&bte->mode),
		 bte->cpp * 8, bte->caps.ram_size / 1024);
	drm_fbdev_shmem_setup(&bte->drm, bte->cpp > 2 ? 32 : 16);
	return 0;
}

void bte_shutdown(struct device *dev)
{
	bte_stop(dev_get_drvdata(dev));
}

static int bte_suspend(struct device *dev)
{
	struct bte_device *bte = dev_get_drvdata(dev);
	int ret;

	ret = drm_mode_config_helper_suspend(&bte->drm);
	if (ret)
		return ret;

	flush_delayed_work(&bte->work);
	WRITE_ONCE(bte->suspended, true);
	cancel_delayed_work_sync(&bte->work);
	bte_health_stop(bte);
	bte_power_suspend(bte);
	return 0;
}

static int bte_resume(struct device *dev)
{
	struct bte_device *bte = dev_get_drvdata(dev);

	WRITE_ONCE(bte->suspended, false);
	bte_worker_wake(bte);
	flush_delayed_work(&bte->work);
	return drm_mode_config_helper_resume(&bte->drm);
}

const struct dev_pm_ops bte_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(bte_suspend, bte_resume)
};

MODULE_DESCRIPTION("Core of the DRM drivers for TFT controllers with a blitter");
MODULE_LICENSE("GPL");
