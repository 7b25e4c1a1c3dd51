# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_LTPANEL) += ltpanel.o
ltpanel-y := backlight.o chardev.o core.o detect.o input.o port.o rtc.o
# These also build into libltpanel.
ltpanel-y += frame.o link.o protocol.o receive.o
