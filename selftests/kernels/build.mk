# SPDX-License-Identifier: GPL-2.0

.PHONY: test-backports
test-backports: deps
	selftests/kernels/build backports amd64 $(HEADERS)
