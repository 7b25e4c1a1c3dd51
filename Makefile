# SPDX-License-Identifier: GPL-2.0
#
# `make help` lists the targets. The kernel's build system reads Kbuild instead.

KDIR ?= /lib/modules/$(shell uname -r)/build

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man

TFT_DRM_VERSION := $(shell sed -n '1s/.*(\(.*\)).*/\1/p' debian/changelog)

.DEFAULT_GOAL := modules
.DELETE_ON_ERROR:
.PHONY: modules modules_install tools test-programs deps test coverage lint clean help

include scripts/host.mk
include $(filter-out build/% out/% debian/%,$(wildcard */build.mk */*/build.mk))

modules modules_install:
	@test -d $(KDIR) || { echo "No kernel headers in $(KDIR):" \
		"install them or set KDIR (without a panel, try 'make demo')" >&2; exit 1; }
	$(MAKE) -C $(KDIR) M=$(CURDIR) $@

tools: $(PROGRAMS)

test-programs: $(PROGRAMS) $(TEST_PROGRAMS)

deps:
	@scripts/install-packages

test: deps
	@scripts/run-tests

coverage: deps
	@scripts/coverage

lint: deps
	@scripts/lint

clean:
	rm -rf build out
	if [ -e modules.order ]; then $(MAKE) -C $(KDIR) M=$(CURDIR) clean; fi

help:
	@cat scripts/help.txt
