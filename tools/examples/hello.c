// SPDX-License-Identifier: MIT
#include <bte.h>
#include <err.h>
#include <stdio.h>

int main(void)
{
	struct bte_device *device = bte_open(NULL);
	struct bte_surface *screen = device ? bte_surface_create(device, 0, 0, 0) : NULL;
	struct bte_rect box = { 20, 20, 100, 60 };

	if (!screen || bte_fill(screen, box, 0xff8000) ||
	    bte_copy(screen, 140, 20, screen, box, DRM_BTE_ROP_COPY) || bte_show(screen, 0, 0))
		errx(1, "%s", bte_error());

	getchar();
	bte_close(device);
	return 0;
}
