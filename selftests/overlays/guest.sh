#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck disable=SC2317 # the functions are called by name
#
# Usage: guest.sh 'FUNCTION ARGUMENTS'...

# shellcheck source=../lib/tap.sh
. selftests/lib/tap.sh
chips=/sys/kernel/debug/tft-sim

has_mode() {
	equal "$(cat /sys/class/drm/card0-*/modes)" "$1" &&
		grep -x 'picture shown' $chips/0/mode
}

# shows SIZE [FORMAT]
shows() {
	has_mode "$1" &&
		echo 0 >/sys/class/vtconsole/vtcon1/bind &&
		screencheck noise "$1" 1 "$TMPDIR/noise.ppm" &&
		screencheck raw "${2:-RGB565}" "$TMPDIR/noise.ppm" >/dev/fb0 &&
		screencheck shows "$TMPDIR/noise.ppm"
}

pulsed_reset() {
	grep -E '^ gpio-[0-9]+ .*\|reset ' /sys/kernel/debug/gpio && grep '^resets [1-9]' $chips/0/pins
}

has_interrupt() {
	grep 'tft-sim.*spi0\.' /proc/interrupts
}

lit_backlight() {
	grep -E '^backlight_permille (9..|1000)$' $chips/0/pins
}

takes_touch() {
	cat /sys/bus/i2c/devices/0-0038/input/input*/name &&
		echo 0 100 200 >$chips/1/stimuli/touch && sleep 1 &&
		grep -x 'irq 0' $chips/1/pins
}

has_spidev() {
	equal "$(echo /dev/spidev*)" "/dev/spidev0.$1"
}

bound() {
	ls -d /sys/bus/"$1"/devices/*/driver
}

# holds DEVICE PROPERTY VALUE
holds() {
	equal $(($(od -An -tu4 --endian=big /sys/bus/*/devices/"$1"/of_node/"$2"))) "$3"
}

lacks() {
	ls /sys/bus/spi/devices/"$1"/of_node/compatible && ! ls /sys/bus/spi/devices/"$1"/of_node/"$2"
}

for call; do
	# shellcheck disable=SC2086 # a name and its arguments
	check "$call" $call
done
tap_finish || { dmesg | tail -n 8; exit 1; }
