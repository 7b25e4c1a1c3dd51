#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The files of a chip that no driver touches, on a board with two mistakes.

# shellcheck source=../../selftests/lib/tap.sh
. selftests/lib/tap.sh
cd /sys/kernel/debug/tft-sim/0 || exit

put() {
	printf '%s' "$2" | dd of="$1" status=none
}

dark_screen() {
	{ printf 'P6\n480 272\n255\n'; head -c $((480 * 272 * 3)) /dev/zero; } | cmp - screen.ppm
}

option_changes() {
	put options/gpi 5 && equal "$(cat options/gpi)" 5
}

flash_holds_data() {
	put flash0 ab && equal "$(head -c 3 flash0 | od -An -tx1)" " 61 62 ff"
}

stimulus_is_traced() {
	put stimuli/brownout 1 && grep brown-out trace && put trace 0 && equal "$(cat trace)" ""
}

check "a dark panel is black" dark_screen
check "and says why" grep -x "picture none: display off" mode
check "a property sets an option" equal "$(cat options/wake-ms)" 20
check "an option changes" option_changes
check "but only within its range" fails_with Invalid put options/gpi 32
check "a fixed option does not" fails_with "denied|Invalid" put options/crystal-hz 25000000
check "a stimulus wants all its arguments" fails_with Invalid put stimuli/touch 1
check "and checks them" fails_with Invalid put stimuli/key "4 0 1"
check "a stimulus is traced" stimulus_is_traced
check "flash starts erased and can be loaded" flash_holds_data
check "the device behind the I2C master comes next" test -e ../1/stimuli/touch
tap_finish
