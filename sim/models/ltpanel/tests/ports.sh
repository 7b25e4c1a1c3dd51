#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The model's two serial ports: with "pty" under ltpanel-sim, with "tty" in the rig.
# shellcheck source=selftests/lib/tap.sh
. selftests/lib/tap.sh

model=/sys/kernel/debug/tft-sim/0
if [ "$1" = pty ]; then
	port=$LTPANEL_PORT
	get() { ltpanel-sim get "$1"; }
	stimulate() { ltpanel-sim 'do' "$1" "$2"; }
else
	port=/dev/ttySIM0
	get() { sed -n "s/^$1 //p" $model/state; }
	stimulate() { echo "$2" >"$model/stimuli/$1"; }
fi

# AA 80 02 3B DA and the end marker
show_picture() { printf '\252\200\002\073\332\344\033\021\356' >&3; }
frame_start() { timeout 10 dd bs=1 count=10 status=none <&3 | od -An -tx1 | cut -c2-12; }

exec 3<>"$port"
stty raw -echo 115200 <&3
show_picture
check 'a request is answered' equal "$(frame_start)" 'aa 80 02 00'
check 'the state shows it' equal "$(get picture)" 2
check 'the port is seen to be open' equal "$(get port_open)" 1
stimulate press-button 0
check 'an event arrives' equal "$(frame_start)" 'aa a0 00 31'

stty 9600 <&3
show_picture
for _ in $(seq 100); do
	[ "$(get garbled_bytes)" = 9 ] || sleep 0.1
done
check 'the baud rate matters' equal "$(get garbled_bytes) $(get count_80)" '9 1'

if [ "$1" = pty ]; then
	erase="printf '\\252\\377LEVETOP\\0\\0\\344\\033\\021\\356' >\$LTPANEL_PORT"
	check 'a violation fails the run' \
		fails_with erased ltpanel-sim -o check-crc=0 sh -c "$erase"
	check 'unless it is expected' ltpanel-sim -o check-crc=0 -x erased sh -c "$erase"
	check 'an expected one must happen' fails_with 'did not happen' ltpanel-sim -x erased true
	check 'an unknown option is named' fails_with "no option 'bawd'" ltpanel-sim -o bawd=1 true
	check 'a range is named' fails_with 'takes 1 to 2' ltpanel-sim set protocol 3
	check 'the exit status is passed on' equal "$(ltpanel-sim sh -c 'exit 7' || echo $?)" 7
fi
tap_finish
