// SPDX-License-Identifier: GPL-2.0
/* DRM driver for the LCD controller of the AT91SAM9261 and its relatives. */
#include <linux/dma-mapping.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_dma_helper.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_module.h>
#include <drm/drm_probe_helper.h>

#include "at91_lcdc.h"

DEFINE_DRM_GEM_DMA_FOPS(at91_lcdc_fops);

static const struct drm_driver at91_lcdc_drm_driver = {
	.driver_features = DRIVER_GEM | DRIVER_MODESET | DRIVER_ATOMIC,
	.fops = &at91_lcdc_fops,
	.gem_create_object = at91_lcdc_gem_create_object,
	DRM_GEM_DMA_DRIVER_OPS_VMAP,
	AT91_LCDC_FBDEV_DRIVER_OPS,
	.name = "at91-lcdc",
	.desc = "AT91 LCD controller",
	.major = 1,
	TFT_DRIVER_DATE
};

static int get_resources(struct at91_lcdc *lcdc, struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	int line, ret;

	lcdc->regs = devm_platform_ioremap_resource(pdev, 0);
	if (IS_ERR(lcdc->regs))
		return PTR_ERR(lcdc->regs);
	line = platform_get_irq(pdev, 0);
	if (line < 0)
		return line;
	ret = at91_lcdc_irq_init(lcdc, line);
	if (ret)
		return ret;

	lcdc->clocks[AT91_LCDC_BUS_CLOCK].id = "hclk";
	lcdc->clocks[AT91_LCDC_CORE_CLOCK].id = "lcdc_clk";
	ret = devm_clk_bulk_get(dev, AT91_LCDC_CLOCKS, lcdc->clocks);
	if (ret)
		return ret;
	lcdc->core_hz = clk_get_rate(lcdc->clocks[AT91_LCDC_CORE_CLOCK].clk);
	if (!lcdc->core_hz)
		return dev_err_probe(dev, -EINVAL, "lcdc_clk has no rate\n");

	if (of_graph_is_present(dev->of_node)) {
		lcdc->bridge = drmm_of_get_bridge(&lcdc->drm, dev->of_node, 0, 0);
		if (IS_ERR(lcdc->bridge))
			return dev_err_probe(dev, PTR_ERR(lcdc->bridge),
					     "no panel or bridge at the port\n");
	}
	return dma_set_mask_and_coherent(dev, DMA_BIT_MASK(32));
}

/* Nothing before this disturbs the boot loader's picture, so a failed probe keeps it. */
static int take_over(struct at91_lcdc *lcdc)
{
	int ret = clk_bulk_prepare_enable(AT91_LCDC_CLOCKS, lcdc->clocks);

	if (ret)
		return dev_err_probe(lcdc->drm.dev, ret, "cannot enable the clocks\n");
	at91_lcdc_power_adopt(lcdc);
	at91_lcdc_scanout_halt(lcdc);
	clk_bulk_disable_unprepare(AT91_LCDC_CLOCKS, lcdc->clocks);
	return 0;
}

static int at91_lcdc_probe(struct platform_device *pdev)
{
	struct at91_lcdc *lcdc;
	int ret;

	lcdc = devm_drm_dev_alloc(&pdev->dev, &at91_lcdc_drm_driver, struct at91_lcdc, drm);
	if (IS_ERR(lcdc))
		return PTR_ERR(lcdc);
	lcdc->soc = of_device_get_match_data(&pdev->dev);
	platform_set_drvdata(pdev, &lcdc->drm);

	ret = get_resources(lcdc, pdev) ?: at91_lcdc_read_board(lcdc) ?:
	      at91_lcdc_power_init(lcdc) ?: at91_lcdc_scanout_init(lcdc) ?:
	      at91_lcdc_kms_init(lcdc);
	if (ret)
		return ret;

	ret = take_over(lcdc) ?: at91_lcdc_backlight_init(lcdc);
	if (ret)
		return ret;

	ret = drm_dev_register(&lcdc->drm, 0);
	if (ret) {
		/* A late failure leaves this set, and freeing each KMS object would warn. */
		lcdc->drm.registered = false;
		return ret;
	}
	drm_kms_helper_poll_init(&lcdc->drm);
	at91_lcdc_fbdev_setup(lcdc);
	return 0;
}

static void at91_lcdc_remove(struct platform_device *pdev)
{
	struct drm_device *drm = platform_get_drvdata(pdev);

	drm_kms_helper_poll_fini(drm);
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
	/* That fails without memory, and the controller must not outlive its buffers. */
	at91_lcdc_crtc_force_off(to_at91_lcdc(drm));
}

static void at91_lcdc_shutdown(struct platform_device *pdev)
{
	drm_atomic_helper_shutdown(platform_get_drvdata(pdev));
}

static int at91_lcdc_suspend(struct device *dev)
{
	return drm_mode_config_helper_suspend(dev_get_drvdata(dev));
}

static int at91_lcdc_resume(struct device *dev)
{
	return drm_mode_config_helper_resume(dev_get_drvdata(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(at91_lcdc_pm_ops, at91_lcdc_suspend, at91_lcdc_resume);

static const struct at91_lcdc_soc sam9261 = {
	.divisor_step = 2,
	.hozval_counts_clocks = true,
	.intensity_bit = true,
	.bpp32 = AT91_LCDC_32BPP_ABSENT,
};

static const struct at91_lcdc_soc sam9263 = {
	.divisor_step = 2,
	.intensity_bit = true,
};

static const struct at91_lcdc_soc sam9g10 = {
	.divisor_step = 2,
	.hozval_counts_clocks = true,
};

static const struct at91_lcdc_soc sam9g45 = {
	.divisor_step = 1,
	.bpp32 = AT91_LCDC_32BPP_PRESENT,
};

static const struct at91_lcdc_soc sam9g45es = {
	.divisor_step = 2,
	.bpp32 = AT91_LCDC_32BPP_PRESENT,
};

static const struct of_device_id at91_lcdc_of_match[] = {
	{ .compatible = "atmel,at91sam9261-lcdc", .data = &sam9261 },
	{ .compatible = "atmel,at91sam9263-lcdc", .data = &sam9263 },
	{ .compatible = "atmel,at91sam9g10-lcdc", .data = &sam9g10 },
	{ .compatible = "atmel,at91sam9g45-lcdc", .data = &sam9g45 },
	{ .compatible = "atmel,at91sam9g45es-lcdc", .data = &sam9g45es },
	{ .compatible = "atmel,at91sam9rl-lcdc", .data = &sam9263 },
	{ }
};
MODULE_DEVICE_TABLE(of, at91_lcdc_of_match);

static struct platform_driver at91_lcdc_driver = {
	.probe = at91_lcdc_probe,
	.tft_platform_remove = at91_lcdc_remove,
	.shutdown = at91_lcdc_shutdown,
	.driver = {
		.name = "at91-lcdc",
		.of_match_table = at91_lcdc_of_match,
		.pm = pm_sleep_ptr(&at91_lcdc_pm_ops),
	},
};

drm_module_platform_driver(at91_lcdc_driver);

MODULE_DESCRIPTION("Microchip AT91 LCD controller");
MODULE_LICENSE("GPL");
