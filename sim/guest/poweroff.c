// SPDX-License-Identifier: GPL-2.0
/* Ends the rig's kernel, on a host that may have no poweroff of its own. */
#include <stdio.h>
#include <sys/reboot.h>
#include <unistd.h>

int main(void)
{
	/* On anything but the rig's init this would switch the machine off. */
	if (getpid() != 1) {
		fputs("rig-poweroff: only for the rig's init\n", stderr);
		return 1;
	}

	sync();
	reboot(RB_POWER_OFF);
	perror("rig-poweroff");
	return 1;
}
