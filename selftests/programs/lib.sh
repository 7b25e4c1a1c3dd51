# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034 # $program is for the caller
#
# Starting real programs in the rig, for these tests and for the benchmark.

start_udev() {
	[ ! -e /run/udev/control ] || return 0
	/lib/systemd/systemd-udevd --daemon
	udevadm trigger --subsystem-match=drm --subsystem-match=input --subsystem-match=graphics
	udevadm settle
}

# Leaves the server's process in $!.
start_x() {
	mkdir -p /tmp/.X11-unix
	mount -t tmpfs tmpfs /tmp/.X11-unix
	mount -t tmpfs tmpfs /var/lib/xkb
	start_udev
	Xorg :0 vt2 -nolock -nocursor -noreset &
	export DISPLAY=:0
	until xdotool getmouselocation; do
		kill -0 $! || return
		sleep 1
	done
}

# qt_example NAME ARGUMENT...: in the background, as process $program.
qt_example() {
	example=$1
	shift
	"$(find /usr/lib/*/qt5/examples/widgets -type f -name "$example")" "$@" &
	program=$!
}

# Likewise.
play() {
	mpv --no-config --msg-level=all=error --vo=drm --ao=null "$@" &
	program=$!
}
