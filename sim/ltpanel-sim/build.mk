# SPDX-License-Identifier: GPL-2.0

$(call program,ltpanel-sim,$(wildcard sim/ltpanel-sim/*.c) build/lib/libtftsim.a)
$(call test_program,model-ltpanel,$(wildcard sim/models/ltpanel/tests/*.c) build/lib/libtftsim.a)
