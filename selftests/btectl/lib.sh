# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# What the tests of btectl share. They run in the rig, on a panel of 480x272,
# and their expected pictures are made by Netpbm.

# shellcheck source=../lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

cd "$(mktemp -d)" || exit
mkfifo keys
printf '\033[?25l' >/dev/tty0

# holding COMMAND...: starts a program that keeps its picture until let_go.
holding() {
	"$@" <keys &
	exec 3>keys
}

let_go() {
	exec 3>&-
	wait $!
}

# draws PICTURE ARGUMENT...: btectl puts that picture on the panel.
draws() {
	picture=$1
	shift
	holding btectl "$@"
	screencheck shows "$picture"
	shown=$?
	let_go && return $shown
}

# refuses STATUS REGEX ARGUMENT...: btectl says why, in one line.
refuses() {
	status=$1
	pattern=$2
	shift 2
	said=$(btectl "$@" 2>&1)
	equal $? "$status" || return
	case $said in *'
'*) echo "more than a line: $said"; return 1 ;; esac
	echo "$said" | grep -E -- "^btectl: .*$pattern" || {
		echo "expected /$pattern/ in: $said"
		return 1
	}
}
