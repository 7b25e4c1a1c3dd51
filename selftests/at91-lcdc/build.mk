# SPDX-License-Identifier: GPL-2.0

at91_test = $(call test_program,at91-lcdc-$1,$(addprefix selftests/at91-lcdc/,$1_test.c lcdc.c \
	$2) build/lib/libselftest.a,libdrm)

$(call at91_test,nodes,node.c node_fbdev.c node_formats.c)
$(call at91_test,scanout)
$(call at91_test,recovery)

.PHONY: test-armv5
test-armv5:
	@selftests/at91-lcdc/cross-compile
