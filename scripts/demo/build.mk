# SPDX-License-Identifier: GPL-2.0

.PHONY: demo
demo: deps
	@scripts/rig --fast --board $(or $(BOARD),lt7381-spi) scripts/demo/run out/demo
