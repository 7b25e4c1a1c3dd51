# SPDX-License-Identifier: GPL-2.0
$(call test_program,family-port,selftests/family/port_test.c selftests/planes/stage.c \
	build/lib/libselftest.a,libdrm)
