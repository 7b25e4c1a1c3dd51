# SPDX-License-Identifier: GPL-2.0
#
# A test includes "../lib/selftest.h" and links build/lib/libselftest.a with libdrm.

$(call static_library,selftest,$(addprefix selftests/lib/,console.c kms.c log.c model.c picture.c \
	pixel.c settings.c system.c),libdrm)
$(call test_program,screencheck,selftests/lib/screencheck.c build/lib/libselftest.a,libdrm libpng)
$(call test_program,selftest-lib,selftests/lib/lib_test.c build/lib/libselftest.a,libdrm)

# The harness's macros make these slow to optimise, and their loops are in the library.
build/obj/selftests/%_test.o: CFLAGS += -O0
