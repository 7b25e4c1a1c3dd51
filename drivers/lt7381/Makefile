# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_DRM_LT7381) += lt7381.o

lt7381-y := \
	lt7381_clock.o \
	lt7381_display.o \
	lt7381_drv.o \
	lt7381_engine.o \
	lt7381_start.o
