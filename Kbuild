# SPDX-License-Identifier: GPL-2.0
#
# Out of tree there is no Kconfig, so each option gets a default here. Override
# one on the command line: make CONFIG_DRM_BTE_IOCTL=n

subdir-ccflags-y += -I$(src)/include

obj-m += drivers/
obj-$(TFT_SIM) += $(if $(wildcard $(src)/sim/Kbuild),sim/)
