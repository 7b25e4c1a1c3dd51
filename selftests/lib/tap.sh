# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# TAP for shell tests: source this, call check or skip for each case, and end
# with tap_finish.

tap_count=0
tap_failed=0

# check DESCRIPTION COMMAND...: passes if the command does. Its output is shown
# when it fails. It runs in a subshell.
check() {
	tap_name=$1
	shift
	tap_count=$((tap_count + 1))
	if tap_output=$("$@" 2>&1); then
		echo "ok $tap_count $tap_name"
	else
		printf '%s\n' "$tap_output" | sed 's/^/# /'
		echo "not ok $tap_count $tap_name"
		tap_failed=$((tap_failed + 1))
	fi
}

# skip DESCRIPTION REASON
skip() {
	tap_count=$((tap_count + 1))
	echo "ok $tap_count $1 # SKIP $2"
}

# equal ACTUAL EXPECTED
equal() {
	[ "$1" = "$2" ] || {
		echo "got '$1', expected '$2'"
		return 1
	}
}

# fails_with REGEX COMMAND...: the command fails, and says something that matches.
fails_with() {
	tap_pattern=$1
	shift
	if tap_said=$("$@" 2>&1); then
		echo "succeeded: $*"
		return 1
	fi
	printf '%s\n' "$tap_said" | grep -Eq -- "$tap_pattern" || {
		printf 'expected /%s/ in:\n%s\n' "$tap_pattern" "$tap_said"
		return 1
	}
}

tap_finish() {
	echo "1..$tap_count"
	[ "$tap_failed" = 0 ]
}
