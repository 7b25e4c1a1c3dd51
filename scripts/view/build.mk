# SPDX-License-Identifier: GPL-2.0

$(call test_program,view-server,scripts/view/server.c,libvncserver)
$(call test_program,view-agent,scripts/view/agent.c)
$(call test_program,view-test,scripts/view/view_test.c,libvncclient)
