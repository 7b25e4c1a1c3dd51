# SPDX-License-Identifier: GPL-2.0

SIM_LIB := build/lib/libtftsim.a

$(call static_library,tftsim,$(wildcard sim/models/*.c sim/models/*/*.c) sim/bench/bench.c)

.PHONY: sim-lib
sim-lib: $(SIM_LIB)

$(foreach name,spi parallel touch staging, \
	$(call test_program,sim-$(name),sim/tests/$(name).c $(SIM_LIB)))

$(foreach name,bte bus display draw flash peripheral random startup, \
	$(call test_program,lt768x-model-$(name), \
	$(addprefix sim/models/lt768x/tests/,$(name)_test.c host.c) $(SIM_LIB)))

$(foreach name,bus engine faults outputs,$(call test_program,ra8875-model-$(name), \
	$(addprefix sim/models/ra8875/tests/,$(name).c wires.c) $(SIM_LIB)))
