# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
. selftests/lib/tap.sh

chip=/sys/kernel/debug/tft-sim/0

pin() {
	awk -v name="$1" '$1 == name { print $2 }' $chip/pins
}
