# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# The panel's side, in the rig or under ltpanel-sim.
# shellcheck source=selftests/lib/tap.sh
. selftests/lib/tap.sh

model=/sys/kernel/debug/tft-sim/0
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

if [ -d $model ]; then
	state() { cat $model/state; }
	save_option() { read -r before <"$model/options/$1"; }
	option() { echo "$2" >"$model/options/$1"; }
	stimulate() {
		stimulus=$1
		shift
		echo "$*" >"$model/stimuli/$stimulus"
	}
else
	state() { ltpanel-sim state; }
	save_option() { before=$(get "$1"); }
	option() { ltpanel-sim set "$@"; }
	stimulate() { ltpanel-sim 'do' "$@"; }
fi

get() {
	state | sed -n "s/^$1 //p"
}

# has NAME VALUE
has() {
	equal "$1 $(get "$1")" "$1 $2"
}

# says OUTPUT ARGUMENT...: ltpanel succeeds, and prints this.
says() {
	expected=$1
	shift
	said=$(ltpanel "$@") && equal "$said" "$expected"
}

# script LINE...
script() {
	printf '%s\n' "$@" | ltpanel run -
}

# with OPTION VALUE COMMAND...: for the time of the command.
with() {
	save_option "$1"
	option "$1" "$2"
	(shift 2 && "$@")
	set -- "$1" $?
	option "$1" "$before"
	return "$2"
}

restart() {
	stimulate restart
	sleep 1
}

# scene DESCRIPTION COMMAND...: a check that begins with a panel just started.
scene() {
	restart
	stimulate clear-counters
	check "$@"
}

# watching OUTPUT 'OPTION...' STEP...: runs the steps while ltpanel watches.
watching() {
	expected=$1
	# shellcheck disable=SC2086 # a list of options
	ltpanel watch $2 >"$scratch/events" &
	shift 2
	sleep 0.5
	for step; do
		eval "$step" || return
		sleep 0.02
	done
	wait $! && equal "$(sed 's/,"time":[0-9]*\.[0-9]*}$/}/' "$scratch/events")" "$expected"
}

# every_command CHIP: the model knows which codes there are, and counts each.
every_command() {
	sed -En "s/^(both|$1) *\|[^|]*\| //p" selftests/uart-panel/commands.txt >"$scratch/all"
	with calibrate-ms 50 ltpanel run "$scratch/all" &&
		equal "$(state | grep -c '^count_.. [1-9]')" "$2"
}
