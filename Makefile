# SPDX-License-Identifier: GPL-2.0
#
# `make help` lists the targets. The kernel's build system reads Kbuild instead.

KDIR ?= /lib/modules/$(shell uname -r)/build

.DEFAULT_GOAL := modules
.DELETE_ON_ERROR:
.PHONY: modules modules_install tools test-programs deps test lint clean help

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

lint: deps
	@scripts/lint

clean:
	rm -rf build out
	if [ -e modules.order ]; then $(MAKE) -C $(KDIR) M=$(CURDIR) clean; fi

help:
	@echo 'modules   the drivers, for the running kernel or KDIR=, ARCH=, CROSS_COMPILE='
	@echo 'tools     programs and libraries, in build/'
	@echo 'overlays  device tree overlays for real modules, in build/overlays/'
	@echo 'demo      boot a simulated panel and save its pictures in out/demo/'
	@echo 'test      every test'
	@echo 'bench     time on the bus for real programs, in out/bench/'
	@echo 'lint      checkpatch, sparse, shellcheck, flake8, mypy and dt-schema'
	@echo 'sim-lib   the chip models as a host library'
	@echo 'deps      install the Debian packages that these need'
