#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# In the rig, on a chip of the LT7381 family on SPI: whatever is wrong with an op,
# the picture stays right. With `no-reset`, for a board without that line.

# shellcheck source=../lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

options=/sys/kernel/debug/tft-sim/0/options
device=$(basename /sys/bus/spi/devices/*)
driver=$(readlink -f "/sys/bus/spi/devices/$device/driver")

# set_options NAME=VALUE...: the model's, on top of a healthy chip.
set_options() {
	for option in fault-expand=0 fault-transparent-expand=0 fault-copy=0 fault-rectangle=0 \
		expand-overruns=0 spi-burst-read-max-hz=50000000 \
		engine-pixels-per-second=20000000 "$@"; do
		echo "${option#*=}" >"$options/${option%=*}" || return
	done
}

probe_with() {
	echo "$device" >"$driver/unbind" && set_options "$@" && dmesg --clear &&
		echo "$device" >"$driver/bind"
}

# column OP NUMBER
column() {
	set -- "$1" "$2" /sys/kernel/debug/dri/*/ops
	awk -v op="$1" -v n="$2" '$1 == op { print $n }' "$3"
}

unusable() {
	for op in fill copy expand expand-transparent; do
		[ "$(column $op 2)" = yes ] || printf '%s ' $op
	done
}

picture_is_right() {
	TFT_SEQUENCES=12 planner-model
}

# does_without OPS REGEX: they alone are off, the log says why, and nothing is lost.
does_without() {
	picture_is_right && equal "$(unusable)" "$1 " && dmesg | grep -E "$2"
}

# survives OP WHY OPTION...
survives() {
	op=$1 why=$2
	shift 2
	probe_with "$@" && does_without "$op" " $op $why"
}

expands() {
	probe_with && before=$(column expand 3) && picture_is_right &&
		equal "$(unusable)" "" && [ "$(column expand 3)" -gt "$before" ]
}

unchecked_fault_shows() {
	probe_with && set_options fault-expand=1 && fails_with 'not ok' picture_is_right
}

later_hang() {
	probe_with && set_options fault-expand=2 && does_without expand "expand keeps hanging"
}

# hang_once: until the driver has noticed, and then all is well for a while.
hang_once() {
	dmesg --clear && set_options fault-expand=2 || return
	[ -p /run/messages ] || mkfifo /run/messages
	dmesg --follow >/run/messages &
	follower=$!
	picture_is_right &
	timeout 60 grep -q 'timed out' /run/messages && set_options && wait $!
	status=$?
	kill "$follower" 2>/dev/null
	return $status
}

occasional_hang() {
	probe_with && hang_once && equal "$(unusable)" "" && hang_once &&
		does_without expand "expand keeps hanging"
}

# is_timed PIXELS_PER_SECOND: to a tenth.
is_timed() {
	probe_with engine-pixels-per-second="$1" || return
	for op in fill copy; do
		echo "$op: $(column $op 6) ps a pixel"
		equal $((($(column $op 6) * $1 + 100000000000) / 200000000000)) 5 || return
	done
}

held_back() {
	probe_with fault-expand=2 && does_without "expand expand-transparent" "no reset line"
}

opted_in() {
	echo 1 >/sys/module/bte/parameters/unproven_ops && expands
}

if [ "${1-}" = no-reset ]; then
	check "expansion is not tried" held_back
	check "unless it is asked for" opted_in
else
	check "a healthy chip expands" expands
	check "a fault that comes after the check would be seen here" unchecked_fault_shows
	check "expansion draws wrongly" survives expand "draws wrongly" fault-expand=1
	check "expansion hangs" survives expand hangs fault-expand=2 hang-survives-soft-reset=1
	check "transparent expansion draws wrongly" \
		survives expand-transparent "draws wrongly" fault-transparent-expand=1
	check "copy draws wrongly" survives copy "draws wrongly" fault-copy=1
	check "fill hangs" survives fill hangs fault-rectangle=2
	check "expansion begins to hang later" later_hang
	check "or hangs now and then" occasional_hang
	check "a slow engine is timed" is_timed 1000000
	check "so is a quicker one" is_timed 5000000
	probe_with spi-burst-read-max-hz=2000000
	check "RAM reads back wrongly at full speed" \
		does_without "expand expand-transparent" "does not return what was written"
	probe_with expand-overruns=1 engine-pixels-per-second=2000000
	check "expansion loses data that comes too fast" \
		does_without "expand expand-transparent" "expand hangs"
fi
tap_finish
