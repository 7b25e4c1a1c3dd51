# SPDX-License-Identifier: GPL-2.0

$(foreach source,$(wildcard selftests/kms/*_test.c),$(call test_program,kms-$(patsubst \
	%_test.c,%,$(notdir $(source))),$(source) build/lib/libselftest.a,libdrm))
