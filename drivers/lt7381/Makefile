# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_DRM_LT7381) += lt7381.o

lt7381-y := \
	lt7381_clock.o \
	lt7381_display.o \
	lt7381_drv.o \
	lt7381_engine.o \
	lt7381_i2c_master.o \
	lt7381_periph.o \
	lt7381_pins.o \
	lt7381_power.o \
	lt7381_pwm.o \
	lt7381_spi_master.o \
	lt7381_start.o

lt7381-$(CONFIG_DRM_BTE_IOCTL) += \
	lt7381_accel.o \
	lt7381_blit.o \
	lt7381_shapes.o \
	lt7381_text.o
