# SPDX-License-Identifier: GPL-2.0

ROBUSTNESS_LIBS := selftests/robustness/world.c selftests/planes/stage.c selftests/bte/client.c \
	build/lib/libselftest.a

$(foreach source,$(wildcard selftests/robustness/*_test.c),$(call test_program,robustness-$(patsubst \
	%_test.c,%,$(notdir $(source))),$(source) $(ROBUSTNESS_LIBS),libdrm))
