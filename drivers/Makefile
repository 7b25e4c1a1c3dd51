# SPDX-License-Identifier: GPL-2.0

include $(dir $(lastword $(MAKEFILE_LIST)))compat/Makefile

obj-$(CONFIG_DRM_AT91_LCDC) += at91-lcdc/
obj-$(CONFIG_DRM_BTE) += bte/
obj-$(CONFIG_DRM_LT7381) += lt7381/
obj-$(CONFIG_DRM_RA8875) += ra8875/
obj-$(CONFIG_LTPANEL) += uart-panel/
