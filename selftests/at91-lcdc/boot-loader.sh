#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Takes over a controller that the boot loader has left showing a splash.
. selftests/at91-lcdc/model.sh

driver=/sys/bus/platform/drivers/at91-lcdc
splash=$(mktemp)

cp $chip/screen.ppm "$splash"
check "the boot loader's picture is up" grep -qx "picture shown" $chip/mode
# Line 4 is the first of no_gpio's.
levels=16
echo $levels >$chip/options/gpio-levels
for node in no_supply no_gpio; do
	echo 600000.$node 2>/dev/null >$driver/bind
	check "$node is not bound" test ! -e $driver/600000.$node
	check "and leaves the splash alone" cmp $chip/screen.ppm "$splash"
	check "and the power lines" equal "$(cat $chip/options/gpio-levels)" "$levels"
done
echo 600000.fb >$driver/bind
check "the driver has restarted the controller" equal "$(pin starts)" 2
check "the splash is kept, and not shifted" cmp $chip/screen.ppm "$splash"
echo 600000.fb >$driver/unbind
tap_finish
