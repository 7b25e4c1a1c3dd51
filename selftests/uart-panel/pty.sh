#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The tool on the host, under ltpanel-sim with an LT7688.
# shellcheck source=selftests/uart-panel/panel.sh
. selftests/uart-panel/panel.sh

check 'every command is accepted' every_command lt7688 69
check "the other chip's is not" fails_with 'no such command' ltpanel clock
check '--port wins over the environment' \
	env LTPANEL_PORT=/dev/null ltpanel brightness 7 --port "$LTPANEL_PORT"
check 'and the panel has it' has brightness 7
tap_finish
