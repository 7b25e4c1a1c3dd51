# SPDX-License-Identifier: GPL-2.0

PERIPHERAL_TEST_LIBS := $(addprefix selftests/peripherals/,board.c gpio.c input.c pwm.c) \
	selftests/bte/client.c build/lib/libbte.a build/lib/libselftest.a

$(foreach source,$(wildcard selftests/peripherals/*_test.c),$(call \
	test_program,peripherals-$(patsubst %_test.c,%,$(notdir $(source))),$(source) \
	$(PERIPHERAL_TEST_LIBS),libdrm))
