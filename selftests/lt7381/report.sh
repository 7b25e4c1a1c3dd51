#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# In the rig, for displays.py: runs the Nth argument on the Nth display, and
# prints what became of each in lines of the form "N KIND TEXT".

log=$(dmesg --notime)
n=0
for command; do
	set -- /sys/devices/platform/bus$n/spi_master/*/spi*.0
	device=$1
	printf '%s\n' "$log" | sed -n "s/^lt7381 ${device##*/}: /$n log /p"
	if [ -e "$device/driver" ]; then
		echo "$n bound"
		set -- "$device"/drm/card*
		TFT_CARD=${1##*card} TFT_MODEL=$n sh -c "$command" >/run/output 2>&1 &&
			echo "$n passed"
		sed "s/^/$n output /" /run/output
		sed "s/^/$n mode /" "/sys/kernel/debug/tft-sim/$n/mode"
	fi
	n=$((n + 1))
done
