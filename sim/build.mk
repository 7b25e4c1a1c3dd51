# SPDX-License-Identifier: GPL-2.0

SIM_LIB := build/lib/libtftsim.a

$(call static_library,tftsim,$(wildcard sim/models/*.c sim/models/*/*.c) sim/bench/bench.c)

.PHONY: sim-lib
sim-lib: $(SIM_LIB)
