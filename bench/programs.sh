#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# In the rig: programs.sh NAME WIDTH HEIGHT FILE runs a real program on the
# recording display. Only what it draws between `measure` and the end counts.
set -eu

# shellcheck source=../selftests/programs/lib.sh
. "$(dirname "$0")/../selftests/programs/lib.sh"

width=$2
height=$3
samples=/usr/share/matplotlib/mpl-data/sample_data
prose=/usr/share/common-licenses/GPL-3

warm_up() {
	echo "$1" >/sys/module/tft_recorder/parameters/warm_up
}

measure() {
	sleep "$1"
	warm_up 0
}

# lines COLUMNS COUNT: prose that fills each line, slowly enough for one an update.
lines() {
	tr -s '\n\f ' ' ' <"$prose" | fold -w "$1" | head -n "$2" | while IFS= read -r line; do
		printf '%s\n' "$line"
		sleep 0.1
	done
}

terminal() {
	xterm -fa 'DejaVu Sans Mono' -fs 9 -bg white -fg black -bw 0 "$@" &
	sleep 5
	window=$(xdotool search --class xterm)
}

program_cat() {
	lines $((width / 8 - 1)) $((height / 16 + 150)) | cat >/dev/tty1 &
	measure $((height / 160 + 1))
	wait
}

program_top() {
	TERM=linux openvt -c 1 -f -- top -d 1
	measure 2.5
	sleep 30
}

program_xterm_scroll() {
	start_x
	mkfifo /run/text
	terminal -e cat /run/text
	xdotool windowmove "$window" 0 0 windowsize "$window" "$width" "$height"
	sleep 1
	lines $((width / 8)) $((height / 12 + 100)) >/run/text &
	measure $((height / 120 + 1))
	sleep 8
}

program_xterm_drag() {
	start_x
	feh --no-fehbg --bg-fill "$samples/grace_hopper.jpg"
	terminal -hold -e sh -c "sleep 7; head -n 100 $prose"
	xdotool windowsize "$window" $((width / 2)) $((height * 5 / 8))
	measure 5
	x=0 y=0 across=1 down=1
	for step in $(seq 100); do
		x=$((x + across * (4 + step * 7 % 5)))
		y=$((y + down * (4 + step * 3 % 5)))
		[ "$x" -ge 8 ] || across=1
		[ "$x" -le $((width / 2 - 8)) ] || across=-1
		[ "$y" -ge 8 ] || down=1
		[ "$y" -le $((height * 3 / 8 - 8)) ] || down=-1
		xdotool windowmove "$window" "$x" "$y"
		sleep 0.1
	done
}

program_textedit_start() {
	export QT_QPA_PLATFORM=linuxfb QT_QPA_FB_HIDECURSOR=1
	measure 1
	qt_example textedit
	sleep 0.4
}

program_textedit_scroll() {
	start_x
	qt_example textedit "$prose"
	sleep 5
	window=$(xdotool search --onlyvisible --name 'Rich Text')
	xdotool windowmove "$window" 0 0 windowsize "$window" "$width" "$height"
	xdotool mousemove $((width / 2)) $((height * 2 / 3))
	measure 3
	xdotool click --repeat 40 --delay 200 5
	xdotool click --repeat 20 --delay 200 4
}

program_mpv_clock() {
	# shellcheck disable=SC2016 # mpv expands it
	play --osd-msg1='${time-pos}' --osd-font-size=72 --osd-font='DejaVu Sans' \
		"av://lavfi:smptebars=size=${width}x$height:rate=1"
	measure 3
	sleep 60
}

program_mpv_slides() {
	play --loop-playlist --image-display-duration=1 --keepaspect=no \
		"$samples/grace_hopper.jpg" "$samples/logo2.png" \
		"$samples/Minduka_Present_Blue_Pack.png"
	measure 3.5
	sleep 12
}

program_mpv_video() {
	play "av://lavfi:mandelbrot=size=${width}x$height:rate=10:maxiter=60,noise=alls=20:allf=t"
	measure 2
	sleep 2
}

modprobe tft-recorder width="$width" height="$height" path="$4"
sleep 1
"program_$(echo "$1" | tr - _)"
warm_up 1
# A program that has died would leave a recording of the idle console.
[ -z "${program-}" ] || kill -0 "$program"
sync
