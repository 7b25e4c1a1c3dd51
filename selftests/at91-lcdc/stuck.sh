#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Switches off a controller that never goes idle. Its buffer may be freed, so the
# driver has to break the rules and take the DMA and the clocks from under it.
. selftests/at91-lcdc/model.sh

blank=/sys/class/graphics/fb0/blank

echo 1 >$chip/options/busy-stuck
echo 4 >$blank
check "the panel is off" equal "$(pin panel_power) $(pin backlight) $(pin clocked)" "0 0 0"
check "the DMA is off" grep -q "DMACON 00000000" $chip/registers
echo 0 >$blank
echo 0 >$chip/options/busy-stuck
sleep 3
check "the picture is back" grep -qx "picture shown" $chip/mode
check "it is not shifted" equal "$(pin shift_words)" 0
tap_finish
