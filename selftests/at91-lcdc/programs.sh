#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The console, modetest and Weston, unmodified, on at91-tft.
# shellcheck disable=SC2317 # check calls the functions
. selftests/at91-lcdc/model.sh

work=$(mktemp -d)

# The top five bits of each colour of the top right pixel.
corner() {
	tail -c $((3 * (240 * 319 + 1))) $chip/screen.ppm | od -An -tu1 -N3 |
		awk '{ print int($1 / 8), int($2 / 8), int($3 / 8) }'
}

console_has_colours() {
	printf '\033[41m\033[2J' >/dev/tty0
	sleep 1
	equal "$(corner)" "21 0 0"
}

# If the controller reads modetest's own buffers, nothing has copied them.
modetest_flips() {
	sleep 4 | modetest -M at91-lcdc -s DPI-1:240x320@XB15 -v >"$work/log" 2>&1 &
	sleep 1
	for _ in 1 2 3 4; do
		printf 'dma_addr=0x0*%x$\n' "$(pin base1)"
		sleep 0.018
	done | sort -u >"$work/bases"
	sed '/fbcon/,$d' /sys/kernel/debug/dri/0/framebuffer >"$work/buffers"
	rate=$(awk "BEGIN { printf \"%.2f\", 1e9 / $(pin frame_ns) }")
	wait
	cat "$work/log" "$work/bases" "$work/buffers"
	equal "$(grep -cf "$work/bases" "$work/buffers")" 2 &&
		equal "$(grep freq: "$work/log" | tail -n 1)" "freq: ${rate}Hz"
}

weston_shows_its_desktop() {
	printf '[shell]\nbackground-color=0xffc08040\npanel-position=none\n' >"$work/weston.ini"
	weston --tty=2 --backend=drm-backend.so --use-pixman --continue-without-input \
		--config="$work/weston.ini" >"$work/log" 2>&1 &
	sleep 5
	shown=$(corner)
	kill $!
	wait
	cat "$work/log"
	equal "$shown" "24 16 8"
}

check "the console has its colours" console_has_colours
check "modetest flips its own buffers at the refresh rate" modetest_flips
check "Weston shows its desktop" weston_shows_its_desktop
check "the console comes back" console_has_colours
tap_finish
