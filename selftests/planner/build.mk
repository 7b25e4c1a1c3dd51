# SPDX-License-Identifier: GPL-2.0
#
# The planner builds on the host three times: as the kernel would compile it, for
# profiling; with sanitizers; and with those and a hash that always collides.

PLAN_SOURCES := $(wildcard drivers/bte/plan/*.c)
PLAN_HASHERS := $(shell grep -l '"hash.h"' $(PLAN_SOURCES))
PLAN_CFLAGS := -Iselftests/planner/shim -fno-strict-aliasing
PLAN_SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all

build/obj/drivers/bte/%.o: DIR_CFLAGS += $(PLAN_CFLAGS) -fno-tree-vectorize
build/obj/selftests/planner/%.o: DIR_CFLAGS += $(PLAN_CFLAGS)

define checked_planner
build/obj/$1/%.o: %.c
	@mkdir -p $$(@D)
	$$(call quiet,CC) $$(CC) $$(HOST_CFLAGS) $$(PLAN_CFLAGS) $$(PLAN_SANITIZERS) $3 -O1 -g \
		-MMD -MP -c -o $$@ $$<
$(call test_program,$1,$(addprefix selftests/planner/,random_test.c painter.c chip.c) \
	$(addprefix planner-random/,$(filter-out $2,$(PLAN_SOURCES))) $(addprefix $1/,$2) \
	build/lib/libselftest.a,libdrm,$(PLAN_SANITIZERS))
endef

$(eval $(call checked_planner,planner-random))
$(eval $(call checked_planner,planner-collisions,$(PLAN_HASHERS),\
	-include selftests/planner/weak_hash.h))

$(call test_program,planner-choices,selftests/planner/choices_test.c selftests/planner/chip.c \
	$(PLAN_SOURCES) build/lib/libselftest.a,libdrm)

$(call test_program,planner-model,$(addprefix selftests/planner/,model_test.c painter.c screen.c) \
	build/lib/libselftest.a,libdrm)
$(call test_program,planner-driver,$(addprefix selftests/planner/,driver_test.c screen.c) \
	build/lib/libselftest.a,libdrm)
