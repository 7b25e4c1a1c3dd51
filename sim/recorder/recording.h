/* SPDX-License-Identifier: GPL-2.0 */
/* The file that the recorder module writes and the workload library reads. */
#ifndef RECORDING_H
#define RECORDING_H

#include <linux/types.h>

#define RECORDING_WARM_UP	1

/**
 * struct recorded_update - Comes before the XRGB8888 pixels of the damage
 * @screen_width: Of the mode.
 * @screen_height: Of the mode.
 * @x: Left edge of the bounding box of the damage.
 * @y: Its top edge.
 * @width: Its width.
 * @height: Its height.
 * @flags: RECORDING_WARM_UP or 0.
 */
struct recorded_update {
	__u16 screen_width;
	__u16 screen_height;
	__u16 x;
	__u16 y;
	__u16 width;
	__u16 height;
	__u32 flags;
};

#endif
