# SPDX-License-Identifier: GPL-2.0

build/obj/selftests/uart-panel/%.o: DIR_CFLAGS += -Itools/ltpanel/lib

$(call test_program,ltpanel-chardev,selftests/uart-panel/chardev_test.c \
	build/lib/libselftest.a,libdrm)
$(call test_program,ltpanel-receiver,selftests/uart-panel/receiver_test.c \
	build/lib/libltpanel.a build/lib/libselftest.a)

# Not among the test programs, which every boot of the rig builds.
build/tests/ltpanel-fuzz: selftests/uart-panel/fuzz.c \
		$(wildcard selftests/uart-panel/*.h tools/ltpanel/lib/* drivers/uart-panel/*.[ch])
	@mkdir -p $(@D)
	$(call quiet,CC) clang $(HOST_CFLAGS) -Itools/ltpanel/lib -O1 -g -o $@ $< \
		$(LTPANEL_SOURCES) \
		-fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all

FUZZ_SECONDS ?= 60

.PHONY: fuzz-ltpanel bench-ltpanel
fuzz-ltpanel: build/tests/ltpanel-fuzz
	@mkdir -p out/fuzz-ltpanel
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=1024 -artifact_prefix=out/ out/fuzz-ltpanel

bench-ltpanel: build/bin/ltpanel build/bin/ltpanel-sim
	@PATH=$(CURDIR)/build/bin:$$PATH selftests/uart-panel/bench.sh
