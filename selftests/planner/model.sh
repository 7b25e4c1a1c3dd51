#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Usage: model.sh lt7381|ra8875 BITS
# Runs planner-model with a cache of three pages, and so few cells that it fills.

exec scripts/rig --fast --board "selftests/planner/$1.dts" --timeout 1800 \
	--dt "&display { bits-per-pixel = <$2>; };" --param "bte.cache_kib=$(($2 * 15 / 2))" \
	env TFT_BITS="$2" TFT_SEQUENCES="${TFT_SEQUENCES:-1000}" TFT_SEED="${TFT_SEED:-1}" \
	planner-model
