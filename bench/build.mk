# SPDX-License-Identifier: GPL-2.0
WORKLOAD_PACKAGES := freetype2 libjpeg
$(call static_library,workloads,$(wildcard bench/workloads/*.c),$(WORKLOAD_PACKAGES))

build/obj/bench/profile.o: DIR_CFLAGS += $(PLAN_CFLAGS)
$(call test_program,bench-profile,bench/profile.c selftests/planner/chip.c \
	drivers/bte/bte_convert.c $(wildcard drivers/bte/plan/*.c) \
	build/lib/libworkloads.a,$(WORKLOAD_PACKAGES))
$(call test_program,bench-replay,bench/replay.c build/lib/libselftest.a \
	build/lib/libworkloads.a,libdrm $(WORKLOAD_PACKAGES))
build/obj/bench/sprites.o: DIR_CFLAGS += -Itools/libbte
$(call test_program,bench-sprites,bench/sprites.c build/lib/libbte.a build/lib/libselftest.a,libdrm)

.PHONY: bench
bench: deps
	@bench/run
