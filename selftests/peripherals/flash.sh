#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The SPI master, with the kernel's spi-nor driver and mtd-utils behind it.
# shellcheck disable=SC2317 # the cases run through check

# shellcheck source=../lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

model=/sys/kernel/debug/tft-sim/0
work=$(mktemp -d)

mtd() {
	sed -n "s|^\(mtd[0-9]*\):.*\"$1\"|/dev/\1|p" /proc/mtd
}

# Some bytes, no two pages of them alike: noise SIZE SEED
noise() {
	screencheck noise 64x64 "$2" "$work/noise.ppm" && tail -c "$1" "$work/noise.ppm"
}

sizes_are_found() {
	equal "$(cat /sys/class/mtd/mtd[01]/size | xargs)" "1048576 4194304"
}

# programs LABEL CHIP-SELECT SIZE: flashcp erases, writes and reads back.
programs() {
	head -c 8192 /dev/zero >"$model/flash$2"
	noise "$3" "$2" >"$work/data"
	flashcp "$work/data" "$(mtd "$1")" && cmp -n "$3" "$work/data" "$model/flash$2"
}

reads_at_any_offset() {
	noise 1000 7 | tee "$work/data" | dd of="$model/flash1" bs=1000 seek=4001 status=none
	mtd_debug read "$(mtd pictures)" 4001003 997 "$work/read" &&
		cmp -i 3:0 "$work/data" "$work/read"
}

erases() {
	flash_erase -q "$(mtd pictures)" 0 1 &&
		equal "$(head -c 4096 "$model/flash1" | tr -d '\377' | wc -c)" 0
}

shares_the_bus_with_frames() {
	screencheck noise 480x272 5 "$work/frame.png"
	btectl --hold forever show "$work/frame.png" &
	programs pictures 1 3000 && screencheck shows "$work/frame.png"
	result=$?
	kill $!
	return $result
}

fails_and_recovers() {
	echo 1 >"$model/options/unplugged"
	sleep 3
	fails_with 'Input/output error' head -c 16 "$(mtd pictures)"
	result=$?
	echo 0 >"$model/options/unplugged"
	sleep 3
	[ $result = 0 ] && reads_at_any_offset
}

check "both flashes are identified" sizes_are_found
check "flashcp programs a flash at 25 MHz in mode 0" programs pictures 1 5001
check "flashcp programs a flash at 200 kHz in mode 3" programs slow 0 300
check "reads start and end anywhere" reads_at_any_offset
check "flash_erase erases" erases
check "programming shares the bus with frames" shares_the_bus_with_frames
check "reads fail while the chip is away, and work afterwards" fails_and_recovers
tap_finish
