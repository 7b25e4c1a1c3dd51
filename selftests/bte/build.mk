# SPDX-License-Identifier: GPL-2.0

BTE_TEST_LIBS := selftests/bte/client.c build/lib/libbte.a build/lib/libselftest.a

$(foreach source,$(wildcard selftests/bte/*_test.c),$(call test_program,bte-$(patsubst \
	%_test.c,%,$(notdir $(source))),$(source) $(BTE_TEST_LIBS),libdrm))
build/obj/selftests/bte/%.o: DIR_CFLAGS += -Itools/libbte
