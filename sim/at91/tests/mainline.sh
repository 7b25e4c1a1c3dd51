#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Checks the model with a driver that ran on silicon: the kernel's atmel_lcdfb.
# shellcheck disable=SC2317 # check calls the functions
. selftests/lib/tap.sh

chip=/sys/kernel/debug/tft-sim/0
work=$(mktemp -d)

pin() {
	awk -v name="$1" '$1 == name { print $2 }' $chip/pins
}

register() {
	awk -v name="$1" '$2 == name { print $3 }' $chip/registers
}

# draw LAYOUT WIDTH HEIGHT: random pixels, and the picture that they should make.
draw() {
	python3 sim/at91/tests/pixels.py "$@" "$work/expected.ppm" >/dev/fb0
	sleep 1
}

shows_expected() {
	cmp $chip/screen.ppm "$work/expected.ppm"
}

recovers_from_underflow() {
	starts=$(pin starts)
	echo 5 >$chip/stimuli/underflow
	sleep 1
	equal "$(pin starts)" $((starts + 1)) && shows_expected
}

stays_shifted_without_the_interrupt() {
	echo 1 >$chip/options/irq-lost
	echo 5 >$chip/stimuli/underflow
	sleep 1
	! shows_expected || return
	echo 0 >$chip/options/irq-lost
	sleep 1
	shows_expected
}

survives_suspend() {
	starts=$(pin starts)
	echo devices >/sys/power/pm_test
	echo freeze >/sys/power/state
	sleep 1
	equal "$(pin starts)" $((starts + 1)) && shows_expected
}

unbind_console() {
	grep -l 'frame buffer' /sys/class/vtconsole/*/name | while read -r name; do
		echo 0 >"${name%name}bind"
	done
}

case $1 in
tft)
	unbind_console
	draw ibgr1555 240 320
	check "the picture is what was written" shows_expected
	check "4.965 MHz becomes a divisor of 20" equal "$(register LCDCON1 | cut -c4-)" 09000
	check "a frame is 280 x 322 clocks at 5 MHz" equal "$(pin frame_ns)" 18032000
	check "the contrast PWM runs" equal "$(pin contrast_high)" 200
	check "an underflow is repaired by a restart" recovers_from_underflow
	check "and only by that" stays_shifted_without_the_interrupt
	check "suspend stops the controller in order" survives_suspend
	;;
splash)
	cp $chip/screen.ppm "$work/expected.ppm"
	check "the boot loader's picture is up" equal "$(pin lcd_pwr)" 1
	modprobe atmel_lcdfb
	sleep 1
	check "the driver restarted the controller" equal "$(pin starts)" 2
	check "the splash is kept" shows_expected
	check "the divisor is CLKVAL + 1" equal "$(register LCDCON1 | cut -c4-)" 14000
	draw rgb565 240 320
	check "the fixed frame buffer is scanned out" shows_expected
	;;
stn)
	unbind_console
	draw mono 320 240
	check "the picture is what was written" shows_expected
	check "the width counts shift clocks" equal "$(register LCDFRMCFG)" 09e000ef
	;;
esac
tap_finish
