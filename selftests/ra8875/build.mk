# SPDX-License-Identifier: GPL-2.0

$(call test_program,ra8875-layers,selftests/ra8875/layers.c selftests/planes/stage.c \
	build/lib/libselftest.a,libdrm)
$(foreach name,touch latency,$(call test_program,ra8875-$(name),selftests/ra8875/$(name).c \
	selftests/ra8875/finger.c selftests/bte/client.c build/lib/libselftest.a,libdrm))
