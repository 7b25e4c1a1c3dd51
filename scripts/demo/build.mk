# SPDX-License-Identifier: GPL-2.0

# What the rig needs to build, without the desktops and cross compilers of the tests.
DEMO_LISTS := $(wildcard $(addsuffix /packages.txt,scripts scripts/view selftests/lib tools/* \
	bench/workloads))

.PHONY: demo
demo:
	@scripts/install-packages $(DEMO_LISTS)
	@scripts/rig --fast --board $(or $(BOARD),lt7381-spi) scripts/demo/run out/demo
