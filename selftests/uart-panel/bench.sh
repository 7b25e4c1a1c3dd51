#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# How close back-to-back commands come to the limit of one command and one reply at
# a time: the share of the time in which a byte is on the line or a command runs.
set -e

if [ $# = 0 ]; then
	printf '%-8s %-10s %7s %11s\n' route workload busy commands/s
	ltpanel-sim "$0" pty
	scripts/rig --fast --board lt776-uart --dt '/delete-node/ &display;' \
		env LTPANEL_PORT=/dev/ttySIM0 "$0" tty
	exec scripts/rig --fast --board lt776-uart "$0" driver
fi

# shellcheck source=selftests/uart-panel/panel.sh
. selftests/uart-panel/panel.sh
route=$1

# measure NAME LINE...
measure() {
	name=$1
	shift
	yes "$(printf '%s\n' "$@")" | head -1000 >"$scratch/script"
	stimulate clear-counters
	ltpanel run "$scratch/script" >/dev/null
	state | awk -v route="$route" -v name="$name" '{ value[$1] = $2 } END {
		printf "%-8s %-10s %6.1f%% %11.0f\n", route, name,
			100 * value["busy_ns"] / value["span_ns"],
			value["requests"] * 1e9 / value["span_ns"] }'
}

measure pictures 'picture 1' 'picture 2'
measure dashboard 'number 0 21.5' 'bar 0 120' 'pointer 0 90' 'text 0 "温度 21.5 ℃, rising"' \
	'curve-data 0 10 20 30 40' 'curve 0' clock online
