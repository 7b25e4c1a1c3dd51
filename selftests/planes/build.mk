# SPDX-License-Identifier: GPL-2.0
$(foreach name,primary overlay cursor vsync,$(call test_program,planes-$(name), \
	selftests/planes/$(name).c selftests/planes/stage.c build/lib/libselftest.a,libdrm))
