# SPDX-License-Identifier: GPL-2.0

include $(dir $(lastword $(MAKEFILE_LIST)))drivers/options.mk

subdir-ccflags-y += -I$(src)/include
subdir-ccflags-$(CONFIG_DRM_BTE_IOCTL) += -DCONFIG_DRM_BTE_IOCTL=1

obj-m += drivers/

# Not obj-$(TFT_SIM): `make clean` would look for sim/, which DKMS does not get.
ifdef TFT_SIM
obj-m += sim/
endif
