# SPDX-License-Identifier: GPL-2.0

.PHONY: docs
docs: deps
	/usr/bin/python3 -m sphinx -q -W --keep-going -d build/doctrees Documentation out/manual
	@echo 'The manual is in out/manual/index.html'
