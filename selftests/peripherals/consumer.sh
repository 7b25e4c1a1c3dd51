#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Another driver uses a PWM, on boards/consumer.dts.
# shellcheck disable=SC2317 # the cases run through check

# shellcheck source=../lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

light=/sys/class/backlight/light
driver=/sys/bus/spi/drivers/ra8875

pins_are() {
	equal "$(sed -n 's/^pwm[12]_permille //p' /sys/kernel/debug/tft-sim/0/pins | xargs)" "$1"
}

is_the_only_backlight() {
	equal "$(ls /sys/class/backlight)" light && pins_are "0 250"
}

dims() {
	echo 3 >$light/brightness && pins_are "0 750"
}

survives_system_sleep() {
	echo devices >/sys/power/pm_test && echo freeze >/sys/power/state && pins_are "0 750"
}

goes_with_the_display() {
	echo spi0.0 >$driver/unbind && [ ! -e $light ] && pins_are "0 0"
}

# It has had to wait for the display.
sleep 1
check "the consumer has the only backlight" is_the_only_backlight
check "it dims" dims
check "its setting survives system sleep" survives_system_sleep
check "it is unbound with the display" goes_with_the_display
tap_finish
