# SPDX-License-Identifier: GPL-2.0
#
# Rules for programs that run on the host or in the rig. Each directory's
# build.mk calls one of these, with paths from the top of the tree:
#
#   $(call program,NAME,SOURCES AND LIBRARIES,PKG-CONFIG NAMES,LINKER FLAGS)
#   $(call test_program,...)      the same, in build/tests/
#   $(call static_library,NAME,SOURCES,PKG-CONFIG NAMES)
#
# Flags for one directory go on its objects:
#
#   build/obj/tools/example/%.o: DIR_CFLAGS += -Itools/example/include

CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
HOST_CFLAGS := -std=gnu11 -D_GNU_SOURCE -fPIC -Wall -Wextra -Wno-unused-parameter \
	-Wno-missing-field-initializers -Iinclude/uapi

PROGRAMS :=
TEST_PROGRAMS :=

quiet = $(if $(V),,@printf '  %-4s %s\n' $1 $@;)
objects = $(patsubst %.c,build/obj/%.o,$1)
pkg_config = $(if $2,$(shell $(PKG_CONFIG) $1 $2))

build/obj/%.o: %.c
	@mkdir -p $(@D)
	$(call quiet,CC) $(CC) $(HOST_CFLAGS) $(DIR_CFLAGS) $(TEST_CFLAGS) \
		$(call pkg_config,--cflags,$(PACKAGES)) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

# The harness comes from the source of the rig's kernel.
HARNESS := build/kselftest/kselftest_harness.h
$(HARNESS):
	@mkdir -p $(@D)
	$(call quiet,GEN) source=$$(scripts/build-kernel source) && \
		cp $$source/tools/testing/selftests/kselftest*.h $(@D)

define object_rules
$(filter %.o,$(call objects,$1)): PACKAGES += $2
-include $(patsubst %.c,build/obj/%.d,$(filter %.c,$1))
endef

define link_rules
$(call object_rules,$2,$3)
$1: $(call objects,$2)
	@mkdir -p $$(@D)
	$$(call quiet,LD) $$(CC) $$(CFLAGS) $$(LDFLAGS) -o $$@ $$(filter %.o,$$^) \
		$$(filter %.a,$$^) $$(call pkg_config,--libs,$3) $4
endef

define test_rules
$(filter %.o,$(call objects,$1)): TEST_CFLAGS := -isystem $(dir $(HARNESS))
$(filter %.o,$(call objects,$1)): | $(HARNESS)
endef

define library_rules
$(call object_rules,$2,$3)
$1: $(call objects,$2)
	@mkdir -p $$(@D)
	$$(call quiet,AR) rm -f $$@ && $$(AR) rcs $$@ $$^
endef

program = $(eval PROGRAMS += build/bin/$1)$(eval $(call link_rules,build/bin/$1,$2,$3,$4))
test_program = $(eval TEST_PROGRAMS += build/tests/$1)$(eval $(call test_rules,$2))$(eval \
	$(call link_rules,build/tests/$1,$2,$3,$4))
static_library = $(eval $(call library_rules,build/lib/lib$1.a,$2,$3))
