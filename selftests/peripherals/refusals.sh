#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Each display of boards/refusals.dts fails to probe, says why, and leaves nothing behind.
# shellcheck disable=SC2317 # the cases run through check

# shellcheck source=../lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

dmesg >"$TMPDIR/log"

says() {
	grep -F -- "$1" "$TMPDIR/log"
}

nothing_is_left() {
	equal "$(find /sys/class/backlight /sys/class/pwm /sys/class/input /sys/class/drm/card* \
		-type l 2>/dev/null)" ""
}

while read -r message; do
	check "$message" says "$message"
done <<'END'
the backlight uses this chip's own PWM
levetop,backlight-pins contradicts backlight or levetop,no-backlight
levetop,backlight-period-ns is 10: too short
default-brightness is 256
keypad row 4 is a panel pin: it needs levetop,panel-bits of 16
keypad column 0 is a pin of the I2C master
the I2C master's clock-frequency is 1000000
the lt7381 has no spi master
the lt7680 has no keypad
raio,backlight-pins has 0; the chip has PWM1 and PWM2
the keypad has 5 rows and 4 columns; the chip scans 4 and 5
the keypad takes GPO0
debounce-delay-ms is 151
END
check "no device is left" nothing_is_left
tap_finish
