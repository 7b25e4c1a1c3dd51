# SPDX-License-Identifier: GPL-2.0
#
# Out of tree there is no Kconfig, so each option gets a default here. Override
# one on the command line: make CONFIG_DRM_BTE_IOCTL=n

export CONFIG_DRM_BTE ?= m
export CONFIG_DRM_BTE_IOCTL ?= y
export CONFIG_DRM_LT7381 ?= m
export CONFIG_DRM_RA8875 ?= m
# Only kernels for those SoCs, and the rig, have a use for it.
export CONFIG_DRM_AT91_LCDC ?= $(if $(CONFIG_ARCH_AT91)$(TFT_SIM),m,n)
export CONFIG_LTPANEL ?= $(if $(and $(CONFIG_SERIAL_DEV_BUS),$(CONFIG_BACKLIGHT_CLASS_DEVICE),\
	$(CONFIG_RTC_CLASS),$(CONFIG_INPUT_MATRIXKMAP),$(CONFIG_CRC_ITU_T)),m,n)

subdir-ccflags-y += -I$(src)/include
subdir-ccflags-$(CONFIG_DRM_BTE_IOCTL) += -DCONFIG_DRM_BTE_IOCTL=1

obj-m += drivers/
obj-$(TFT_SIM) += sim/
