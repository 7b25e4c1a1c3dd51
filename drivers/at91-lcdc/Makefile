# SPDX-License-Identifier: GPL-2.0

at91-lcdc-y := \
	at91_lcdc_color.o \
	at91_lcdc_crtc.o \
	at91_lcdc_drv.o \
	at91_lcdc_format.o \
	at91_lcdc_gem.o \
	at91_lcdc_irq.o \
	at91_lcdc_kms.o \
	at91_lcdc_mode.o \
	at91_lcdc_of.o \
	at91_lcdc_output.o \
	at91_lcdc_plane.o \
	at91_lcdc_power.o \
	at91_lcdc_scanout.o
ifeq ($(TFT_FBDEV_PROBE),y)
at91-lcdc-$(CONFIG_DRM_FBDEV_EMULATION) += at91_lcdc_fbdev.o
endif

obj-$(CONFIG_DRM_AT91_LCDC) += at91-lcdc.o
