# SPDX-License-Identifier: GPL-2.0

.PHONY: test-arm
test-arm: deps
	@scripts/install-packages selftests/arm/extra-packages.txt
	@selftests/arm/run
