# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# What the shell tests share. They run in the rig, from the top of the tree.

# shellcheck source=selftests/lib/tap.sh
. selftests/lib/tap.sh

model=/sys/kernel/debug/tft-sim/0
device=$(readlink -f /sys/class/graphics/fb0/device)
driver=$(readlink -f "$device/driver")

unbind() {
	[ ! -e "$device/driver" ] || echo "${device##*/}" >"$driver/unbind"
}

bind() {
	echo "${device##*/}" >"$driver/bind"
}

# set_options NAME=VALUE...
set_options() {
	for option; do
		echo "${option#*=}" >"$model/options/${option%=*}" || return
	done
}

# Whether the driver uses an op: yes or no.
usable() {
	awk -v op="$1" '$1 == op { print $2 }' /sys/kernel/debug/dri/0/ops
}

shows_framebuffer() {
	screencheck --depth "${DEPTH:-RGB565}" shows-raw RGB565 /dev/fb0
}

# Noise, then text that scrolls over it: that takes every op of the planner.
draws_right() {
	noise=$TMPDIR/noise
	if [ ! -e "$noise" ]; then
		screencheck noise "$(tr , x </sys/class/graphics/fb0/virtual_size)" 1 "$noise.ppm" &&
			screencheck raw RGB565 "$noise.ppm" >"$noise" || return
	fi

	printf '\033[?25l\033[2J\033[99;1H' >/dev/tty1
	cat "$noise" >/dev/fb0 && sleep 1 && shows_framebuffer || return
	for color in 1 2 3; do
		printf '\033[3%dmThe quick\033[0m brown fox %d\n' "$color" "$color" >/dev/tty1
		sleep 0.2
	done
	shows_framebuffer
}
