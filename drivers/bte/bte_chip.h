/* SPDX-License-Identifier: GPL-2.0 */
/* What a chip back end gives to the core. */
#ifndef BTE_CHIP_H
#define BTE_CHIP_H

#include <drm/drm_rect.h>

#include "bte_bus.h"
#include "bte_op.h"
#include "bte_property.h"

struct bte_accel_funcs;
struct bte_device;
struct videomode;

#define BTE_MAX_OVERLAYS	2
#define BTE_CURSOR_SIZE		32
#define BTE_CURSOR_BYTES	(BTE_CURSOR_SIZE * BTE_CURSOR_SIZE / 4)
#define BTE_GAMMA_SIZE		256

#define BTE_ALPHA_STEPS		8

/* The values of an overlay plane's "mix mode" property. */
enum bte_mix_mode {
	BTE_MIX_OVER,
	BTE_MIX_SOURCE_KEY,
	BTE_MIX_DESTINATION_KEY,
	BTE_MIX_OR,
	BTE_MIX_AND,
};

/**
 * struct bte_mix - How an overlay combines with the screen; all zero is opaque
 * @mode: The rule.
 * @transparency: The screen's share, out of BTE_ALPHA_STEPS.
 * @key: The pixel value that the keyed modes leave out.
 */
struct bte_mix {
	enum bte_mix_mode mode;
	u32 transparency;
	u32 key;
};

/**
 * struct bte_window - Part of an image, shown on the panel
 * @src: Its top left pixel in chip RAM.
 * @dst: Its place on the panel; empty if it is hidden.
 * @mix: For an overlay, on a chip with &bte_chip_funcs.check_mix.
 */
struct bte_window {
	struct bte_pos src;
	struct drm_rect dst;
	struct bte_mix mix;
};

/**
 * struct bte_cursor - The graphic cursor, as both families store it
 * @visible: The rest counts.
 * @x: Left edge on the panel.
 * @y: Top edge.
 * @colors: Two RGB332 values.
 * @image: Two bits a pixel, leftmost in the top bits: a colour, or 2 for none.
 */
struct bte_cursor {
	bool visible;
	u16 x;
	u16 y;
	u8 colors[2];
	u8 image[BTE_CURSOR_BYTES];
};

struct bte_gamma {
	bool enabled;
	u8 red[BTE_GAMMA_SIZE];
	u8 green[BTE_GAMMA_SIZE];
	u8 blue[BTE_GAMMA_SIZE];
};

/* The values from @min to @max that are @min plus a multiple of @step. */
struct bte_range {
	u16 min;
	u16 max;
	u16 step;
};

struct bte_axis_limits {
	struct bte_range front_porch;
	struct bte_range sync;
	struct bte_range back_porch;
};

/* What the timing registers can hold. */
struct bte_timing_limits {
	struct bte_axis_limits horizontal;
	struct bte_axis_limits vertical;
};

/**
 * struct bte_chip_funcs - A back end
 *
 * From @start on, these are called with the bus locked and, @start and @resync
 * aside, with the engine idle. Bus errors need not be returned.
 */
struct bte_chip_funcs {
	/**
	 * @default_timing: Optional. Set &bte_device.timing for a node that gives
	 * none. Returns -ENOENT, silently, if there is nothing to go by.
	 */
	int (*default_timing)(struct bte_device *bte);
	/**
	 * @check_mix: Optional; without it overlays are opaque. Returns NULL, or
	 * the end of the sentence "an overlay cannot".
	 */
	const char *(*check_mix)(struct bte_device *bte, const struct bte_window *window);
	/**
	 * @init: Prepare for &bte_device.timing with no bus traffic: allocate
	 * &bte_device.priv, replace the pixel clock by the one that the PLL will
	 * give, and fill in capabilities and costs. Logs why it fails.
	 */
	int (*init)(struct bte_device *bte);
	/**
	 * @start: Bring the chip from any state to running, with the display off
	 * and &bte_caps.ram_size set. Fails through bte_chip_error().
	 */
	int (*start)(struct bte_device *bte);
	/**
	 * @resync: Rewrite the settings, keeping RAM and picture. With @cut_short
	 * an op may be half sent, and has to be ended. Fails if the chip needs @start.
	 */
	int (*resync)(struct bte_device *bte, bool cut_short);
	/**
	 * @check: Optional. Look briefly at a chip that should be idle. Return
	 * -ECONNRESET if it does not answer or has been reset since @start, and
	 * -ETIMEDOUT if its engine is busy. With this, the core also reads back what
	 * bte_bus_set() has written, and recovers the chip if that has changed.
	 */
	int (*check)(struct bte_device *bte);
	/** @select_bank: Optional. Make @reg, which may be BTE_BANKED(), readable. */
	void (*select_bank)(struct bte_device *bte, unsigned int reg);
	/**
	 * @draw: Begin an op that &bte_caps allows, and call bte_engine_started().
	 * Returns how many of its rows that covers: the core comes back for the
	 * rest, after others have had the bus.
	 */
	unsigned int (*draw)(struct bte_device *bte, const struct bte_op *op);
	/** @show: Scan the screen out from @pos. */
	void (*show)(struct bte_device *bte, const struct bte_pos *pos);
	/** @set_display: Start or stop driving the panel. */
	void (*set_display)(struct bte_device *bte, bool on);
	/** @set_overlay: Optional. Overlay 0 is the lowest. */
	void (*set_overlay)(struct bte_device *bte, unsigned int index,
			    const struct bte_window *window);
	/** @set_cursor: Optional. The chip has the image already, unless @load. */
	void (*set_cursor)(struct bte_device *bte, const struct bte_cursor *cursor, bool load);
	/** @set_gamma: Optional. */
	void (*set_gamma)(struct bte_device *bte, const struct bte_gamma *gamma);
	/** @set_color_bars: Optional. Show the chip's own test picture instead. */
	void (*set_color_bars)(struct bte_device *bte, bool on);
	/** @arm_vsync: Optional. Have the next VSYNC set a flag and interrupt. */
	void (*arm_vsync)(struct bte_device *bte);
	/**
	 * @service: Optional. Handle and clear the chip's flags, with
	 * bte_vsync_seen() for an armed VSYNC. Called for each interrupt, and to
	 * poll without one. Returns whether there was anything.
	 */
	bool (*service)(struct bte_device *bte);
	/**
	 * @add_devices: Optional. Register the peripherals, with devres. The
	 * chip is running and the bus is not locked.
	 */
	int (*add_devices)(struct bte_device *bte);
	/** @accel: Optional. The ops that only the ioctls use. */
	const struct bte_accel_funcs *accel;
};

/**
 * struct bte_chip - One part number; the match data of its compatible
 * @name: In lower case.
 * @funcs: Its back end.
 * @protocol: Its dialect on the bus.
 * @limits: Its timing registers.
 * @max_width: Widest panel.
 * @max_height: Tallest panel. Both limits may be swapped for an upright one.
 * @max_cpp: Deepest pixel, in bytes.
 * @busy_mask: Status bits that are set while the engine works.
 * @overlays: Number of overlay windows.
 * @scanout_align: A window's x, width and height are multiples of this.
 * @variant: For the back end.
 */
struct bte_chip {
	const char *name;
	const struct bte_chip_funcs *funcs;
	const struct bte_protocol *protocol;
	const struct bte_timing_limits *limits;
	u16 max_width;
	u16 max_height;
	u8 max_cpp;
	u8 busy_mask;
	u8 overlays;
	u8 scanout_align;
	const void *variant;
};

#endif
