# SPDX-License-Identifier: GPL-2.0
#
# Stands in for Kconfig out of tree: each driver is built if the kernel has what
# it needs. The command line overrides that: make CONFIG_LTPANEL=n

tft-kms := DRM DRM_KMS_HELPER DRM_PANEL_BRIDGE BACKLIGHT_CLASS_DEVICE VIDEOMODE_HELPERS
tft-bte := $(tft-kms) DRM_GEM_SHMEM_HELPER SPI

tft-missing = $(strip $(foreach option,$1,$(if $(CONFIG_$(option)),,CONFIG_$(option))))

# `make clean` comes here without the kernel's configuration.
tft-left-out = $(if $(CONFIG_MODULES),$(warning $1 is left out: the kernel lacks $2))

# $(call tft-default,MODULE,KERNEL OPTIONS) is m, or n with a warning.
tft-default = $(if $(call tft-missing,$2),n$(call tft-left-out,$1,$(call tft-missing,$2)),m)

ifndef CONFIG_DRM_LT7381
CONFIG_DRM_LT7381 := $(call tft-default,lt7381,$(tft-bte))
endif

ifndef CONFIG_DRM_RA8875
CONFIG_DRM_RA8875 := $(call tft-default,ra8875,$(tft-bte) INPUT)
endif

ifndef CONFIG_LTPANEL
CONFIG_LTPANEL := $(call tft-default,ltpanel,BACKLIGHT_CLASS_DEVICE CRC_ITU_T INPUT \
	INPUT_MATRIXKMAP RTC_CLASS SERIAL_DEV_BUS)
endif

# Only kernels for those SoCs, and the rig, have a use for it.
ifndef CONFIG_DRM_AT91_LCDC
CONFIG_DRM_AT91_LCDC := $(if $(CONFIG_ARCH_AT91)$(TFT_SIM),$(call \
	tft-default,at91-lcdc,$(tft-kms) COMMON_CLK DRM_GEM_DMA_HELPER OF),n)
endif

CONFIG_DRM_BTE ?= $(if $(filter m,$(CONFIG_DRM_LT7381) $(CONFIG_DRM_RA8875)),m,n)
CONFIG_DRM_BTE_IOCTL ?= y

export CONFIG_DRM_AT91_LCDC CONFIG_DRM_BTE CONFIG_DRM_BTE_IOCTL CONFIG_DRM_LT7381 \
	CONFIG_DRM_RA8875 CONFIG_LTPANEL

# For DKMS, which has to know in advance.
tft-modules-$(CONFIG_DRM_AT91_LCDC) += at91-lcdc/at91-lcdc
tft-modules-$(CONFIG_DRM_BTE) += bte/bte
tft-modules-$(CONFIG_DRM_LT7381) += lt7381/lt7381
tft-modules-$(CONFIG_DRM_RA8875) += ra8875/ra8875
tft-modules-$(CONFIG_LTPANEL) += uart-panel/ltpanel

ifeq ($(CONFIG_MODULES)$(tft-modules-m),y)
$(error no driver is left to build for this kernel)
endif
