# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_DRM_RA8875) += ra8875.o

ra8875-y += ra8875_clock.o
ra8875-y += ra8875_display.o
ra8875-y += ra8875_drv.o
ra8875-y += ra8875_engine.o
ra8875-y += ra8875_irq.o
ra8875-y += ra8875_panel.o
ra8875-y += ra8875_pins.o
ra8875-y += ra8875_power.o
ra8875-y += ra8875_pwm.o
ra8875-y += ra8875_read.o
ra8875-y += ra8875_start.o
ra8875-y += ra8875_touch.o

ra8875-$(CONFIG_DRM_BTE_IOCTL) += ra8875_accel.o
ra8875-$(CONFIG_DRM_BTE_IOCTL) += ra8875_flash.o
ra8875-$(CONFIG_DRM_BTE_IOCTL) += ra8875_shapes.o
ra8875-$(CONFIG_DRM_BTE_IOCTL) += ra8875_text.o
