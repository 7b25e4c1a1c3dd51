# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_LTPANEL) += ltpanel.o
ltpanel-y := backlight.o chardev.o core.o frame.o input.o link.o protocol.o receive.o rtc.o
