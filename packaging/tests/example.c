// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <bte.h>

int main(void)
{
	struct bte_device *device = bte_open("/dev/no-such-card");

	return device || puts(bte_error()) < 0;
}
