# SPDX-License-Identifier: GPL-2.0
#
# Included by ../Makefile. Stable kernels take newer interfaces too, so this looks
# at the headers and not at the version, and tells compat.h what it has found.

tft-compat := $(abspath $(dir $(lastword $(MAKEFILE_LIST))))

# $(call tft-has,HEADER,REGEX,MACRO), and its opposite.
tft-grep = $(shell grep -qsE '$2' $(srctree)/include/$1 && echo y)
tft-has = $(if $(call tft-grep,$1,$2),-D$3)
tft-lacks = $(if $(call tft-grep,$1,$2),,-D$3)

tft-features := \
	$(call tft-has,drm/drm_atomic.h,^struct drm_atomic_commit,TFT_ATOMIC_COMMIT) \
	$(call tft-has,drm/drm_client.h,\*free\>,TFT_CLIENT_FREE) \
	$(call tft-has,drm/drm_drv.h,char \*date;,TFT_DRIVER_HAS_DATE) \
	$(call tft-lacks,drm/drm_drv.h,\*fbdev_probe,TFT_NO_FBDEV_PROBE) \
	$(call tft-has,drm/drm_fb_helper.h,\*drm_fb_helper_alloc_info,TFT_FB_HELPER_ALLOC_INFO) \
	$(call tft-has,drm/drm_fbdev_dma.h,drm_fbdev_dma_setup,TFT_FBDEV_DMA) \
	$(call tft-has,drm/drm_fbdev_generic.h,drm_fbdev_generic_setup,TFT_FBDEV_GENERIC) \
	$(call tft-lacks,drm/drm_fbdev_shmem.h,drm_fbdev_shmem_setup,TFT_NO_FBDEV_SHMEM_SETUP) \
	$(call tft-has,drm/drm_gem_framebuffer_helper.h,drm_format_info \*info,TFT_FB_CREATE_INFO) \
	$(call tft-lacks,drm/drm_modeset_helper_vtables.h,begin_fb_access,TFT_NO_FB_ACCESS) \
	$(call tft-lacks,linux/backlight.h,BACKLIGHT_POWER_OFF,TFT_NO_BACKLIGHT_POWER) \
	$(call tft-lacks,linux/backlight.h,\*controls_device,TFT_NO_CONTROLS_DEVICE) \
	$(call tft-has,linux/gpio/driver.h,int\s+.\*set\>,TFT_GPIO_SET_RETURNS) \
	$(call tft-lacks,linux/hrtimer.h,void hrtimer_setup\>,TFT_NO_HRTIMER_SETUP) \
	$(call tft-has,linux/i2c.h,\*probe_new,TFT_I2C_PROBE_NEW) \
	$(call tft-has,linux/platform_device.h,int .\*remove\>,TFT_REMOVE_RETURNS) \
	$(call tft-has,linux/platform_device.h,driver_register.drv. THIS_MODULE. KBUILD,TFT_PLATFORM_MOD_NAME) \
	$(call tft-lacks,linux/property.h,fwnode_device_is_compatible,TFT_NO_IS_COMPATIBLE) \
	$(call tft-lacks,linux/pwm.h,devm_pwmchip_alloc,TFT_NO_PWMCHIP_ALLOC) \
	$(call tft-has,linux/serdev.h,int .\*receive_buf,TFT_SERDEV_INT) \
	$(call tft-has,linux/serdev.h,ssize_t .\*receive_buf,TFT_SERDEV_SSIZE) \
	$(call tft-lacks,linux/spi/spi.h,spi_transfer_cs_change_delay_exec,TFT_NO_CS_CHANGE_DELAY)

export TFT_FBDEV_PROBE := $(if $(filter -DTFT_NO_FBDEV_PROBE,$(tft-features)),n,y)

# The headers in this folder stand in only for those that the kernel lacks.
subdir-ccflags-y += $(strip $(tft-features)) -idirafter $(tft-compat) -include $(tft-compat)/compat.h
