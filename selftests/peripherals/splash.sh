#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The power-on display: btectl builds an image, and the model boots from it.
# Run it with --no-load on a 480x272 board whose rotation is 90.
# shellcheck disable=SC2317,SC2086 # the cases run through check; $timing is a list

# shellcheck source=../lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

model=/sys/kernel/debug/tft-sim/0
node=/sys/firmware/devicetree/base/spi/display@0/panel-timing
timing="clock-frequency=9000000 hactive=480 hfront-porch=5 hsync-len=10 hback-porch=37
	vactive=272 vfront-porch=8 vsync-len=4 vback-porch=8 pixelclk-active=1"
cd "$(mktemp -d)" || exit
screencheck noise 480x272 1 wide.png
screencheck noise 60x40 2 logo.png

pin() {
	sed -n "s/^$1 //p" "$model/pins"
}

power_on() {
	echo 1 >"$model/options/boot-from-flash"
	echo 1 >"$model/stimuli/brownout"
	sleep 1
}

# After a brown-out the model only counts what a host, or the program, does wrong.
boots() {
	power_on
	screencheck shows "$1" && equal "$(pin excused_violations)" 0
}

boots_from_assignments() {
	btectl splash --chip-select 0 --backlight pwm0 wide.png image $timing &&
		cat image >"$model/flash0" && boots wide.png &&
		equal "$(pin pwm0_permille) $(pin pwm1_permille)" "1000 0" &&
		equal "$(grep -E '^h(sync-len|back|front)' "$model/mode" | xargs)" \
			"hfront-porch 8 hsync-len 8 hback-porch 39"
}

boots_from_a_node() {
	head -c 8 /dev/zero >"$model/flash0"
	echo 5 >"$model/options/panel-order"
	btectl splash --color-order bgr wide.png image "$node" &&
		cat image >"$model/flash1" && boots wide.png &&
		equal "$(pin backlight_permille)" 1000
	result=$?
	echo 0 >"$model/options/panel-order"
	return $result
}

# The driver starts on a chip that runs the program, and turns the picture the same way.
matches_the_driver() {
	modprobe lt7381 || return
	btectl --hold forever show --background navy logo.png &
	sleep 3
	screencheck save driver.png
	kill $!
	btectl splash --rotation 90 --background navy logo.png image "$node" &&
		flashcp image /dev/mtd0 && modprobe -r lt7381 && boots driver.png
}

# The program leaves a chip that looks as if it had kept running.
driver_takes_the_screen_back() {
	modprobe lt7381 || return
	# Whatever is sent while the program runs counts as a violation.
	echo 0 >/sys/module/bte/parameters/repaint_s
	printf '\033[?25lThe console' >/dev/tty1
	sleep 3
	screencheck save console.png
	! screencheck same console.png driver.png && power_on && screencheck shows console.png
}

refuses() {
	pattern=$1
	shift
	echo old >kept
	fails_with "$pattern" btectl splash "$@" && equal "$(cat kept)" old
}

check "boots with a timing from the command line" boots_from_assignments
check "boots with a timing from the device tree" boots_from_a_node
check "flashcp installs an image that matches the driver's picture" matches_the_driver
check "the driver takes the screen back after a brown-out" driver_takes_the_screen_back
check "refuses half a timing" refuses 'lacks hactive' wide.png kept clock-frequency=9000000
check "refuses a misspelt name" refuses "'hactiv' is no property" wide.png kept hactiv=480
check "refuses a missing node" refuses 'neither NAME=VALUE nor' wide.png kept /nowhere
check "refuses too fast a clock" refuses 'cannot make a pixel clock of 90000000' \
	wide.png kept $timing clock-frequency=90000000
check "refuses too long a sync" refuses 'vsync-len comes to 65' wide.png kept $timing vsync-len=65
check "refuses too large a panel" refuses 'largest panel' \
	wide.png kept $timing hactive=1280 vactive=1280
check "refuses what is no PNG" refuses 'not a PNG' kept kept $timing
tap_finish
