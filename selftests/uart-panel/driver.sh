#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The driver with unmodified programs, on the board panels.dts.
# shellcheck source=selftests/uart-panel/panel.sh
. selftests/uart-panel/panel.sh

driver=/sys/bus/serial/drivers/ltpanel
backlight=/sys/class/backlight/ltpanel0

logged() {
	dmesg | grep -E -- "$1" || {
		dmesg | tail
		return 1
	}
}

rebind() {
	[ ! -e "$driver/$device" ] || echo "$device" >$driver/unbind
	dmesg -C
	echo "$device" >$driver/bind
}

refused() {
	! rebind && logged "$1" && [ ! -e /dev/ltpanel0 ]
}

for cause in 'linux,keymap needs' 'slider-axes: bad index or axis in pair 2' \
	'at most 20 buttons and 10 areas'; do
	check "device tree: $cause" logged "$cause"
done
device=$(basename "$(readlink $backlight/device)")

check 'default-brightness' has brightness 11
check 'the controls are armed' equal "$(get buttons),$(get areas),$(get sliders)" 1,2,3

dims() {
	equal "$(cat $backlight/max_brightness)" 15 && echo 5 >$backlight/brightness &&
		has brightness 5 && equal "$(cat $backlight/actual_brightness)" 5 &&
		! echo 16 >$backlight/brightness
}
check 'brightness' dims

blanks() {
	echo 4 >$backlight/bl_power && has brightness 0 && echo 0 >$backlight/bl_power &&
		has brightness 5
}
check 'bl_power' blanks

follows() {
	ltpanel brightness 3 && sleep 0.1 && equal "$(cat $backlight/brightness)" 3
}
check 'sysfs follows the tool' follows

deferred() {
	ltpanel display off && echo 7 >$backlight/brightness && ltpanel display on &&
		has brightness 7
}
check 'a brightness set while the display is off' deferred

restored() {
	restart && has brightness 7 && has buttons 1
}
check 'a restart restores backlight and controls' restored

# suspend_for SECONDS
suspend_for() {
	echo "$1" >/sys/module/suspend/parameters/pm_test_delay
	echo devices >/sys/power/pm_test
	stimulate clear-counters
	echo freeze >/sys/power/state && sleep 1
}

suspends() {
	suspend_for 0 && has count_BA 2 && has brightness 7
}
check 'suspend darkens, and resume restores' suspends

# The model's port works on while it is suspended, so the controls would be armed twice.
restarts_in_suspend() {
	stimulate restart
	suspend_for 3 && has count_A0 1 && has brightness 7
}
check 'a restart is not answered until resume' with boot-ms 3000 restarts_in_suspend

suspends_in_calibration() {
	fails_with 'suspend' ltpanel calibrate &
	sleep 1
	suspend_for 0
	suspended=$?
	restart
	wait $! && equal $suspended 0 && has brightness 7
}
check 'a command that waits for a finger does not prevent suspend' suspends_in_calibration

reads_clock() {
	ltpanel set-clock 2030-06-15 12:30:05 &&
		TZ=UTC hwclock --show --utc --noadjfile | grep '^2030-06-15 12:30:0'
}
check 'hwclock --show' reads_clock

# The default delay is a spin of half a second, which takes minutes in virtual time.
sets_clock() {
	TZ=UTC hwclock --delay 0 --set --date '2044-02-29 08:15:00' --utc --noadjfile &&
		get clock | grep '^44-02-29 08:15:0' && has weekday 1
}
check 'hwclock --set' sets_clock

# evtest_sees EVENTS STEP...
evtest_sees() {
	expected=$1
	shift
	set -- "$backlight"/device/input/input*/event* "$@"
	evtest "/dev/input/${1##*/}" >"$scratch/evtest" &
	shift
	sleep 0.5
	for step; do
		eval "$step"
		sleep 0.02
	done
	kill $!
	wait
	equal "$(sed -En 's/^Event.*EV_(KEY|ABS).*\((.*)\), value/\2/p' "$scratch/evtest" | xargs)" \
		"$expected"
}
ltpanel swipe 0
check 'evtest: buttons, areas, sliders and swipes' evtest_sees \
	'KEY_ENTER 1 KEY_ENTER 0 KEY_ESC 1 KEY_ESC 0 ABS_VOLUME 4 ABS_WHEEL 200 KEY_BACK 1 KEY_BACK 0' \
	'stimulate press-button 1' 'stimulate release' 'stimulate press-area 2' 'stimulate release' \
	'stimulate slider 3 4' 'stimulate ring-slider 4 200' 'stimulate swipe 0 2'
check 'evtest: a press with no release' evtest_sees 'KEY_ENTER 1 KEY_ENTER 0' \
	'stimulate press-button 1' 'stimulate release-outside' 'sleep 2.1'

shares() {
	stimulate clear-counters
	yes 'increment-register 1' | head -40 >"$scratch/count"
	for program in 1 2 3; do
		ltpanel watch --count 1 --for 9 >"$scratch/seen$program" &
		ltpanel run "$scratch/count" &
	done
	sleep 0.1
	stimulate slider 3 50
	wait
	has register_1 120 && has most_outstanding 1 &&
		equal "$(cat "$scratch"/seen? | xargs)" 'slider 3 50 slider 3 50 slider 3 50'
}
check 'several programs share the panel' shares

keeps_its_number() {
	echo "$device" >$driver/unbind
	for other in 1 2 3; do
		echo 1 >"$model/../$other/options/absent"
	done
	for other in /sys/bus/serial/devices/serial?-0; do
		[ "${other##*/}" = "$device" ] || echo "${other##*/}" >$driver/bind &
	done
	sleep 1
	rebind
	wait
	logged 'no panel answers' && equal "$(echo /dev/ltpanel*)" /dev/ltpanel0
}
check 'probe: panels that are absent take no number' keeps_its_number

wakes() {
	stimulate display 0
	rebind && has display 1
}
check 'probe: a display that was left off' wakes

starting() {
	stimulate restart
	rebind
}
check 'probe: a panel that is still starting' with boot-ms 2500 starting
check 'probe: the other online check' with online-form 1 with duplicate-replies 1 rebind
check 'probe: no clock' with missing-command $((0x8d)) eval 'rebind && [ ! -e /dev/rtc0 ]'
check 'probe: no panel' with absent 1 refused 'no panel answers at 115200'
check 'probe: a wrong baud rate' with baud 57600 refused 'wrong baud rate.*uses 57600'
check 'probe: the later protocol' with protocol 2 refused 'later 5A A5 protocol'
check 'probe: not ready' with not-ready 1 refused 'not ready'
check 'the tool says that there is no driver' fails_with 'no /dev/ltpanel0.*--port' ltpanel online
restart
check 'probe: all is well again' rebind
tap_finish
