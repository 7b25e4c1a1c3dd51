/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The differences between Linux 6.1 and 7.x. The Makefile beside this file puts
 * it before every source file, and defines the TFT_ macros that it tests.
 */
#ifndef TFT_COMPAT_H
#define TFT_COMPAT_H

#include <linux/types.h>

/* DRM */

#ifdef TFT_ATOMIC_COMMIT
#define drm_atomic_state drm_atomic_commit
#endif

/* Without one, the version ioctl of older kernels warns. */
#ifdef TFT_DRIVER_HAS_DATE
#define TFT_DRIVER_DATE .date = "0",
#else
#define TFT_DRIVER_DATE
#endif

/* The parameter or argument that &drm_mode_config_funcs.fb_create has gained. */
#ifdef TFT_FB_CREATE_INFO
#define TFT_FB_INFO(text) text,
#else
#define TFT_FB_INFO(...)
#endif

#ifdef TFT_NO_FB_ACCESS
#define begin_fb_access prepare_fb
#define end_fb_access cleanup_fb
#define drm_gem_begin_shadow_fb_access drm_gem_prepare_shadow_fb
#define drm_gem_end_shadow_fb_access drm_gem_cleanup_shadow_fb
/* There the hook replaces the default one, which picks up a buffer's fences. */
#define tft_begin_unmapped_fb_access drm_gem_plane_helper_prepare_fb
#else
#define tft_begin_unmapped_fb_access(...) 0
#endif

/* fbdev */

#if defined(TFT_FBDEV_GENERIC)
#include <drm/drm_fbdev_generic.h>
#define tft_fbdev_dma_setup drm_fbdev_generic_setup
#elif defined(TFT_FBDEV_DMA)
#include <drm/drm_fbdev_dma.h>
#define tft_fbdev_dma_setup drm_fbdev_dma_setup
#elif defined(TFT_NO_FBDEV_PROBE)
#include <drm/drm_fb_helper.h>
#define tft_fbdev_dma_setup drm_fbdev_generic_setup
#else
#define tft_fbdev_dma_setup(...)
#endif

#include <drm/drm_fbdev_shmem.h>
#ifndef DRM_FBDEV_SHMEM_DRIVER_OPS
/* Any field that stays zero. */
#define DRM_FBDEV_SHMEM_DRIVER_OPS .patchlevel = 0
#endif

#if defined(TFT_NO_FBDEV_SHMEM_SETUP) && defined(TFT_NO_FBDEV_PROBE)
#define drm_fbdev_shmem_setup drm_fbdev_generic_setup
#elif defined(TFT_NO_FBDEV_SHMEM_SETUP)
#include <drm/drm_client_setup.h>
#define drm_fbdev_shmem_setup drm_client_setup_with_color_mode
#endif

#ifdef TFT_FB_HELPER_ALLOC_INFO
#define tft_fb_helper_info drm_fb_helper_alloc_info
#else
#define tft_fb_helper_info(helper) ((helper)->info)
#endif

/* Whether drm_client_release() frees the fbdev helper too. */
#ifdef TFT_CLIENT_FREE
#define TFT_CLIENT_FREES_HELPER true
#else
#define TFT_CLIENT_FREES_HELPER false
#endif

/* Devices and buses */

#ifdef TFT_NO_IS_COMPATIBLE
#define fwnode_device_is_compatible(node, name) \
	(fwnode_property_match_string(node, "compatible", name) >= 0)
#endif

#ifdef TFT_I2C_PROBE_NEW
#define tft_i2c_probe probe_new
#else
#define tft_i2c_probe probe
#endif

#ifdef TFT_PLATFORM_MOD_NAME
#define tft_platform_register(driver, owner) __platform_driver_register(driver, owner, NULL)
#else
#define tft_platform_register __platform_driver_register
#endif

#ifdef TFT_REMOVE_RETURNS
#define tft_platform_remove remove_new
#else
#define tft_platform_remove remove
#endif

#if defined(TFT_SERDEV_INT)
#define tft_serdev_count_t int
#elif defined(TFT_SERDEV_SSIZE)
#define tft_serdev_count_t ssize_t
#else
#define tft_serdev_count_t size_t
#endif

#ifdef TFT_NO_CS_CHANGE_DELAY
#include <linux/delay.h>
#include <linux/spi/spi.h>

static inline void spi_transfer_cs_change_delay_exec(struct spi_message *message,
						     struct spi_transfer *transfer)
{
	if (transfer->cs_change_delay.value)
		spi_delay_exec(&transfer->cs_change_delay, transfer);
	else if (transfer->cs_change_delay.unit == SPI_DELAY_UNIT_USECS)
		fsleep(10);
}
#endif

/* Peripherals */

#ifdef TFT_NO_BACKLIGHT_POWER
#define BACKLIGHT_POWER_ON	0
#define BACKLIGHT_POWER_OFF	4
#endif

/* The &backlight_ops hook that says whether a display's blanking applies. */
#ifdef TFT_NO_CONTROLS_DEVICE
#define controls_device check_fb
#define tft_controls_t int
#define tft_controlled fb_info
#else
#define tft_controls_t bool
#define tft_controlled device
#endif

/* The result of &gpio_chip.set and .set_multiple. */
#ifdef TFT_GPIO_SET_RETURNS
#define tft_gpio_set_t int
#define TFT_GPIO_SET_DONE 0
#else
#define tft_gpio_set_t void
#define TFT_GPIO_SET_DONE
#endif

#ifdef TFT_NO_PWMCHIP_ALLOC
#include <linux/device.h>
#include <linux/pwm.h>

static inline struct pwm_chip *devm_pwmchip_alloc(struct device *dev, unsigned int npwm,
						  size_t private_size)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip) + private_size, GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);
	chip->dev = dev;
	chip->npwm = npwm;
	return chip;
}

static inline void *pwmchip_get_drvdata(struct pwm_chip *chip)
{
	return chip + 1;
}
#endif

/* Timers */

#ifdef TFT_NO_HRTIMER_SETUP
#include <linux/hrtimer.h>

static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *timer),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#endif
