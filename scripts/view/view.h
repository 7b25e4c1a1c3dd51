/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The guest has no network, so `scripts/rig --view` is two programs that share
 * a directory: an agent in the guest, and the VNC server on the host.
 */
#ifndef SIM_VIEW_H
#define SIM_VIEW_H

#include <stdint.h>

/* The agent renames each new picture to this, and the server takes it away. */
#define VIEW_PICTURE	"picture.ppm"
/* The server appends a struct view_touch for each press, move and release. */
#define VIEW_TOUCHES	"touches"

/* In the panel's pixels. */
struct view_touch {
	uint16_t x, y, down;
};

#endif
