#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The firmware's habits and faults, in the rig. Goes through the driver if that is
# bound, and otherwise straight to the serial port.
# shellcheck source=selftests/uart-panel/panel.sh
. selftests/uart-panel/panel.sh

[ -e /dev/ltpanel0 ] || export LTPANEL_PORT=/dev/ttySIM0

scene 'every command is accepted' every_command lt776 92

text() {
	ltpanel text 0 'a中' && has text 'a\xD6\xD0'
}
scene 'text is converted' text

checked_whole() {
	fails_with 'line 3: .*0 to 15' script 'picture 1' '' 'brightness 16' && has requests 0
}
scene 'a script is checked before it is sent' checked_whole

stops() {
	fails_with 'line 2: .*beyond the table' script 'picture 1' 'picture 99' 'picture 2' &&
		has picture 1
}
scene 'a script stops at the line that is refused' stops

for refusal in '1 bad parameter' '2 no such command' '3 the index is beyond' '4 .*bad CRC' \
	'5 bad data in flash' "6 the keypad's pictures"; do
	check "status $refusal" with status "${refusal%% *}" \
		fails_with "status 0${refusal%% *}: ${refusal#* }" ltpanel button 1
done
check 'not ready' with not-ready 1 fails_with 'not ready' ltpanel online
check 'a slider is refused' fails_with 'beyond the table' ltpanel slider 99
check 'no panel' with absent 1 fails_with 'no panel answers' ltpanel picture 1
check 'the later protocol' with protocol 2 fails_with 'later 5A A5' ltpanel picture 1
check 'the later protocol without CRC' with protocol 2 with later-crc 0 \
	fails_with 'later 5A A5' ltpanel online

duplicates() {
	script online online version 'display on' 'display on' 'display off' 'display on' \
		'picture 4' && has picture 4 && has count_BC 4 && has most_outstanding 1
}
scene 'duplicate replies' with duplicate-replies 1 duplicates
check "the reply of a macro's step" with macro-step-replies 1 says '9A 03 00' raw 9a 03
check '85 answered as 84' with answer-85-as-84 1 says '84 01 00' raw 85 01
for form in 0 1 2; do
	check "online check, form $form" with online-form $form ltpanel online
done
for form in 0 1 2 3; do
	ltpanel set-clock 2031-12-30 23:58:1$form
	check "clock, form $form" with clock-form $form \
		eval "ltpanel clock | grep '^2031-12-30 23:58:1[$form$((form + 1))]$'"
done

sets_the_present() {
	script 'sleep 100' 'set-clock now' || return
	behind=$(($(date +%s) - $(date -d "$(ltpanel clock)" +%s)))
	[ "${behind#-}" -le 2 ] || equal "$behind" 0
}
check "'now' is when the line runs" sets_the_present

registers() {
	equal "$(script 'select-register 7' 'write-register 41' 'increment-register 7' \
		'read-register 7' 'read-register 7' | xargs)" '42 42'
}
scene 'registers, as documented' registers
scene 'registers, as in the firmware' with firmware-registers 1 registers

display_off() {
	ltpanel display off && fails_with 'display is off' ltpanel picture 5 && has display 0 &&
		ltpanel display off && script 'display on' 'picture 6' && has picture 6
}
scene 'silence while the display is off' display_off
scene 'firmware that listens while it is off' with silent-when-off 0 \
	script 'display off' 'picture 5' 'display on'

# fault OPTION CODE COMMAND...: hits the next command with that code.
fault() {
	option fault-command $((0x$2))
	option "$1" 1
	(shift 2 && "$@")
	set -- $?
	option fault-command 256
	return "$1"
}

repeated() {
	fault "$1" 80 ltpanel picture 7 && has picture 7 && save_option "$1" && equal "$before" 0
}

sent_once() {
	fault "$1" CE fails_with "$2" ltpanel increment-register 3 && has register_3 "$3" &&
		ltpanel online && has register_3 "$3"
}
for kind in drop-replies corrupt-replies corrupt-requests; do
	scene "$kind: a picture is sent again" repeated $kind
done
scene 'drop-replies: an increment is not' sent_once drop-replies 'may or may not have run' 1
scene 'corrupt-replies: nor here' sent_once corrupt-replies 'may or may not have run' 1
scene 'corrupt-requests: nor here' sent_once corrupt-requests 'bad CRC' ''

slow() {
	fails_with 'no reply|no panel|busy' ltpanel macro 1 --timeout 0.1 && sleep 5 &&
		has count_9A 1 && ltpanel macro 1 --timeout 0.5
}
scene 'a slow command is not sent twice' with command-us 200000 slow

erase() {
	fails_with 'erase.*--allow-erase' ltpanel raw FF 4C 45 56 45 54 4F 50 &&
		fails_with 'line 2: .*erase' script online 'raw ff4c455645544f50' &&
		has requests 0 && has flash_erased 0
}
scene 'the flash is not erased' erase

erase_allowed() {
	fails_with 'no such command' ltpanel --allow-erase raw FF 4C 45 56 45 54 4F 50 &&
		has last_request 'FF 4C 45 56 45 54 4F 50'
}
scene 'unless that is allowed' with update-command 0 erase_allowed
check 'silence is no proof of an erase' with absent 1 \
	fails_with 'no panel' ltpanel --allow-erase raw FF

touch_everything() {
	script 'button 1' 'area 2' 'slider 3' 'ring-slider 4' 'swipe 5' pages keypad keyboard &&
		watching "$1" "--count 14 --for 20 $2" 'stimulate press-button 1' \
			'stimulate release' 'stimulate noise 40 1' 'stimulate press-area 2' \
			'stimulate release' 'stimulate press-icon 6' 'stimulate release' \
			'stimulate turn-page 2' 'stimulate slider 3 4' 'stimulate ring-slider 4 170' \
			'stimulate swipe 5 2' 'stimulate keypad 0 55' 'stimulate keypad 0 13' \
			'stimulate keyboard 0 214' 'stimulate keyboard 0 208' \
			'stimulate keyboard 0 13' 'stimulate busy'
}
scene 'every event' touch_everything 'button 1 pressed
button 1 released
area 2 pressed
area 2 released
icon 6 pressed
icon 6 released
page 2
slider 3 4
ring-slider 4 170
swipe 5 left
keypad-key 0 "7"
keypad-entry 0 "7"
keyboard-entry 0 "中"
busy'
scene 'every event, as JSON' touch_everything '{"event":"button","index":1,"pressed":true}
{"event":"button","index":1,"pressed":false}
{"event":"area","index":2,"pressed":true}
{"event":"area","index":2,"pressed":false}
{"event":"icon","index":6,"pressed":true}
{"event":"icon","index":6,"pressed":false}
{"event":"page","value":2}
{"event":"slider","index":3,"value":4}
{"event":"ring-slider","index":4,"value":170}
{"event":"swipe","index":5,"direction":"left"}
{"event":"keypad-key","index":0,"text":"7"}
{"event":"keypad-entry","index":0,"text":"7"}
{"event":"keyboard-entry","index":0,"text":"中"}
{"event":"busy"}' --json

printf '%s\n' 'brightness 6' 'button 1' 'area 2' 'swipe 0' >"$scratch/setup"
setup="--setup $scratch/setup"

scene 'a press with no release ends in time' watching 'button 1 pressed
button 1 released (inferred)' "$setup --for 7" 'stimulate press-button 1' \
	'stimulate release-outside'
scene 'or with the next touch' watching 'area 2 pressed
area 2 released (inferred)
swipe 0 up' "$setup --for 2" 'stimulate press-area 2' 'stimulate swipe 0 0'
scene 'a long press is released once' watching 'button 1 pressed
button 1 released (inferred)' "$setup --for 8" 'stimulate press-button 1' 'sleep 6' \
	'stimulate release'

# The events go out between the request and its reply.
echo 'sleep 1
button 1
slider 3' >"$scratch/rearm"
interleaved() {
	script 'button 1' 'slider 3' && option hold-events 1 &&
		watching "$1" "--setup $scratch/rearm --for 2" "$2"
}
scene 'a press ahead of the reply to arming it' with hold-events 0 \
	interleaved 'button 1 pressed' 'stimulate press-button 1'
printf 'sleep 1\nslider 3\n' >"$scratch/rearm"
for value in 0 2 4; do
	scene "slider value $value ahead of the reply to arming it" with hold-events 0 \
		interleaved "slider 3 $value" "stimulate slider 3 $value"
done

scene 'a restart is reported, and the set-up runs again' watching 'restart
button 1 pressed' "$setup --for 3" restart 'stimulate press-button 1'

restores() {
	script 'brightness 9' 'sleep 2' &
	sleep 0.5
	stimulate restart
	wait $! && has restarts 1 && has brightness 9
}
scene 'a restart restores the backlight' restores

resets() {
	script 'brightness 8' reset 'picture 2' && has brightness 8 && has picture 2
}
scene 'a script goes on after a reset' resets
scene 'also with no start-up macro' with startup-macro 0 resets

during_start_up() {
	stimulate restart
	ltpanel picture 9 && has picture 9
}
scene 'a command during start-up and its text' during_start_up

if [ -n "$LTPANEL_PORT" ]; then
	scene 'a wrong baud rate' with baud 9600 fails_with 'wrong baud rate.* 9600, not 115200' \
		ltpanel picture 1
	scene 'the right one' with baud 9600 ltpanel --baud 9600 picture 1
	check 'an impossible one' fails_with 'cannot be set to 123 baud' ltpanel -b 123 online
	check 'the port is not shared' watching '' '--for 4' "fails_with 'in use' ltpanel online"
fi
tap_finish
