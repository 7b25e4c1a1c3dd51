#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A few short rows of the benchmark, through each of its paths. Link time in the
# rig is modelled and instructions are counted, so a busy host changes neither.

# shellcheck source=../selftests/lib/tap.sh
. selftests/lib/tap.sh

out=out/bench-smoke

bench() {
	bench/run --jobs 1 --out $out "$@"
}

# meets COUNT ARGUMENT...
meets() {
	count=$1
	shift
	said=$(bench "$@") && equal "$(echo "$said" | tail -n 1)" "$count of $count targets met"
}

files_are_sound() {
	python3 - <<-EOF
	import json, xml.dom.minidom
	counts = json.load(open("$out/results.json"))["results"]["default"]["first-paint"]
	assert counts["rect_bytes"] == 800 * 480 * 2, counts
	assert counts["rect_link_ns"] == 245760000, counts
	assert "first paint" in xml.dom.minidom.parse("$out/chart.svg").toxml()
	EOF
}

slow_row_misses() {
	PYTHONPATH=bench python3 - <<-EOF
	import json
	from benchlib.figures import targets
	results = json.load(open("$out/results.json"))["results"]
	counts = results["default"]["first-paint"]
	counts["link_ns"] = counts["rect_link_ns"]
	assert [each.limit for each in targets(results) if not each.met] == [2]
	EOF
}

check "a real program and a scene" meets 4 --rows textedit-start first-paint --setups default
check "results and chart" files_are_sound
check "a target can be missed" slow_row_misses
check "a bar panel on its side" meets 5 --rows pages first-paint --setups bar
check "typing, against fb_ra8875 and under callgrind" \
	meets 3 --rows typing --setups ra8875 fb_ra8875 host-480x272
check "an unknown row is named" fails_with "invalid choice: 'dog'" bench --rows dog
tap_finish
