# SPDX-License-Identifier: GPL-2.0
WORKLOAD_PACKAGES := freetype2 libjpeg
$(call static_library,workloads,$(wildcard bench/workloads/*.c),$(WORKLOAD_PACKAGES))
