# SPDX-License-Identifier: GPL-2.0

OPS_TEST_LIBS := $(addprefix selftests/ops/,outline.c random_op.c reference.c studio.c) \
	selftests/bte/client.c build/lib/libbte.a build/lib/libselftest.a

$(foreach source,$(wildcard selftests/ops/*_test.c),$(call test_program,ops-$(patsubst \
	%_test.c,%,$(notdir $(source))),$(source) $(OPS_TEST_LIBS),libdrm,-lm))
build/obj/selftests/ops/%.o: DIR_CFLAGS += -Itools/libbte

.PHONY: fuzz soak
fuzz soak: deps
	@selftests/ops/long-run $@
