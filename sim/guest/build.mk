# SPDX-License-Identifier: GPL-2.0
$(eval $(call link_rules,build/rig/poweroff,sim/guest/poweroff.c))
TEST_PROGRAMS += build/rig/poweroff
