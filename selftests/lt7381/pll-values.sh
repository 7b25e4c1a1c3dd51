#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# In the rig, for displays.py: probes the display again, and succeeds if the
# arguments are what registers 05h to 0Ah are given.

trace=/sys/kernel/debug/tft-sim/$TFT_MODEL/trace
driver=/sys/bus/spi/drivers/lt7381
device=$(basename "$(readlink "/sys/class/drm/card$TFT_CARD/device")")

echo "$device" >$driver/unbind
echo >"$trace"
echo "$device" >$driver/bind &
# The rest of the probe would push these lines out of the trace.
for _ in $(seq 200); do
	sleep 0.005
	grep -q 'write 0Ah' "$trace" && break
done
written=$(sed -n 's/.*write 0[5-9A]h //p' "$trace" | head -n 6 | xargs)
wait
echo "written: $written"
[ "$written" = "$*" ]
