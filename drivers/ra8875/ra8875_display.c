// SPDX-License-Identifier: GPL-2.0
/* What reaches the panel: timing, panel enable, layers, scrolling and the cursor. */

#include <linux/bitfield.h>
#include <linux/gpio/consumer.h>

#include "ra8875.h"

/* The back porch is this much with both of its registers at zero. */
#define RA8875_MIN_BACK_PORCH	12
#define RA8875_MAX_BACK_EIGHTS	31U

const struct bte_timing_limits ra8875_timing_limits = {
	.horizontal = { { 8, 256, 8 }, { 8, 256, 8 }, { RA8875_MIN_BACK_PORCH, 274, 2 } },
	.vertical = { { 1, 512, 1 }, { 1, 128, 1 }, { 1, 512, 1 } },
};

int ra8875_display_init(struct bte_device *bte)
{
	static const char * const outputs[] = {
		[RA8875_ENABLE_GPOX] = "gpox",
		[RA8875_ENABLE_GPO0] = "gpo0",
		[RA8875_ENABLE_NONE] = "none",
	};
	const struct videomode *vm = &bte->timing;
	struct device *dev = bte->drm.dev;
	int index;

	if (vm->vactive > RA8875_MAX_HEIGHT)
		return dev_err_probe(dev, -EINVAL,
				     "mode too large: %u rows, the ra8875 drives %u\n",
				     vm->vactive, RA8875_MAX_HEIGHT);
	if (vm->hactive % 8)
		return dev_err_probe(dev, -EINVAL,
				     "impossible timing: a width of %u is no multiple of 8\n",
				     vm->hactive);

	index = bte_vendor_choice(bte->bus, "panel-enable", outputs, ARRAY_SIZE(outputs));
	if (index < 0)
		return index;
	to_ra8875(bte)->panel_enable = index;
	return 0;
}

static void ra8875_set_timing(struct bte_bus *bus, const struct videomode *vm)
{
	u32 back_porch = vm->hback_porch - RA8875_MIN_BACK_PORCH;
	u32 eights = min(back_porch / 8, RA8875_MAX_BACK_EIGHTS);
	u8 de = vm->flags & DISPLAY_FLAGS_DE_LOW ? RA8875_H_BACK_FINE_DE_LOW : 0;
	u8 hsync = vm->flags & DISPLAY_FLAGS_HSYNC_HIGH ? RA8875_SYNC_HIGH : 0;
	u8 vsync = vm->flags & DISPLAY_FLAGS_VSYNC_HIGH ? RA8875_SYNC_HIGH : 0;

	bte_bus_set(bus, RA8875_WIDTH, vm->hactive / 8 - 1, 1);
	bte_bus_set(bus, RA8875_H_BACK_FINE, de | (back_porch - 8 * eights), 1);
	bte_bus_set(bus, RA8875_H_BACK_PORCH, eights, 1);
	bte_bus_set(bus, RA8875_H_FRONT_PORCH, vm->hfront_porch / 8 - 1, 1);
	bte_bus_set(bus, RA8875_H_SYNC, hsync | (vm->hsync_len / 8 - 1), 1);
	bte_bus_set(bus, RA8875_HEIGHT, vm->vactive - 1, 2);
	bte_bus_set(bus, RA8875_V_BACK_PORCH, vm->vback_porch - 1, 2);
	bte_bus_set(bus, RA8875_V_FRONT_PORCH, vm->vfront_porch - 1, 2);
	bte_bus_set(bus, RA8875_V_SYNC, vsync | (vm->vsync_len - 1), 1);
}

/* Only the screen's layer scrolls, so that an overlay stays in its place. */
static void ra8875_set_layers(struct bte_device *bte)
{
	struct ra8875 *ra = to_ra8875(bte);

	bte_bus_set(bte->bus, RA8875_LAYERS,
		    ra->overlay_mode ? ra->overlay_mode | RA8875_LAYERS_SCROLL_FIRST :
				       RA8875_LAYERS_ONLY(ra->layer), 1);
}

/* The core follows this with the planes, and switches the display on after them. */
void ra8875_display_configure(struct bte_device *bte)
{
	const struct videomode *vm = &bte->timing;
	struct ra8875 *ra = to_ra8875(bte);
	struct bte_bus *bus = bte->bus;
	/* Data that is driven on the rising edge is sampled on the falling one. */
	u8 edge = vm->flags & DISPLAY_FLAGS_PIXDATA_POSEDGE ? RA8875_PIXEL_CLOCK_FALLING : 0;

	bte_bus_set(bus, RA8875_CONFIG, (bte->cpp == 2 ? RA8875_CONFIG_RGB565 : 0) |
					(bus->wide ? RA8875_CONFIG_BUS_16 : 0), 1);
	bte_bus_set(bus, RA8875_PIXEL_CLOCK, edge | ra->clock.pixel_shift, 1);
	ra8875_set_timing(bus, vm);
	bte_bus_set(bus, RA8875_DISPLAY,
		    ra8875_has_two_layers(bte) ? RA8875_DISPLAY_TWO_LAYERS : 0, 1);

	bte_bus_set(bus, RA8875_SCROLL_OFFSET, 0, 4);
	bte_bus_set(bus, RA8875_SCROLL_START, 0, 4);
	bte_bus_set(bus, RA8875_SCROLL_END, bte_pair(vm->hactive - 1, vm->vactive - 1), 4);
	bte_bus_set(bus, RA8875_WEIGHTS, 0, 1);
	ra8875_set_layers(bte);
}

static void ra8875_enable_panel(struct bte_device *bte, bool on)
{
	struct ra8875 *ra = to_ra8875(bte);

	if (ra->panel_enable == RA8875_ENABLE_GPOX) {
		/* A read gives another pin, so this is no plain storage. */
		bte_bus_write(bte->bus, RA8875_GPOX, on, 1);
	} else if (ra->panel_enable == RA8875_ENABLE_GPO0) {
		ra->gpo = (ra->gpo & ~BIT(0)) | on;
		bte_bus_set(bte->bus, RA8875_GPO, ra->gpo, 1);
	}
}

/* The panel is enabled only while it gets its signals. */
void ra8875_set_display(struct bte_device *bte, bool on)
{
	if (!on)
		ra8875_enable_panel(bte, false);
	bte_bus_set(bte->bus, RA8875_POWER, on ? RA8875_POWER_DISPLAY_ON : 0, 1);
	if (on)
		ra8875_enable_panel(bte, true);
	gpiod_set_value_cansleep(to_ra8875(bte)->light, on);
}

/* Between its two bytes, an offset must not pass the end of the window. */
static void ra8875_set_offset(struct bte_bus *bus, u8 reg, u16 offset)
{
	u32 old;

	if (bte_bus_cached(bus, reg, &old, 2) && offset < old)
		bte_bus_set(bus, reg + 1, offset >> 8, 1);
	bte_bus_set(bus, reg, offset, 2);
}

void ra8875_show(struct bte_device *bte, const struct bte_pos *pos)
{
	struct ra8875_point origin = ra8875_locate(bte, pos);

	to_ra8875(bte)->layer = origin.layer;
	ra8875_set_offset(bte->bus, RA8875_SCROLL_OFFSET, origin.x);
	ra8875_set_offset(bte->bus, RA8875_SCROLL_OFFSET + 2, origin.y);
	ra8875_set_layers(bte);
}

static bool ra8875_covers_screen(struct bte_device *bte, const struct drm_rect *rect)
{
	return drm_rect_width(rect) == bte->timing.hactive &&
	       drm_rect_height(rect) == bte->timing.vactive;
}

static void ra8875_place_float(struct bte_device *bte, const struct bte_window *window)
{
	struct ra8875_point src = ra8875_locate(bte, &window->src);
	const struct drm_rect *dst = &window->dst;
	struct bte_bus *bus = bte->bus;

	bte_bus_set(bus, RA8875_FLOAT_SRC, bte_pair(src.x, src.y), 4);
	bte_bus_set(bus, RA8875_FLOAT_SIZE, bte_pair(drm_rect_width(dst), drm_rect_height(dst)), 4);
	bte_bus_set(bus, RA8875_FLOAT_PLACE, bte_pair(dst->x1, dst->y1), 4);
}

/* Returns the mode for RA8875_LAYERS, after setting what that mode depends on. */
static u8 ra8875_prepare_overlay(struct bte_device *bte, const struct bte_window *window)
{
	const struct bte_mix *mix = &window->mix;

	if (mix->mode == BTE_MIX_SOURCE_KEY || mix->mode == BTE_MIX_DESTINATION_KEY)
		ra8875_set_color(bte, RA8875_LAYER_KEY, mix->key);

	if (mix->mode == BTE_MIX_DESTINATION_KEY)
		return RA8875_LAYERS_KEYED;
	if (mix->mode == BTE_MIX_OR)
		return RA8875_LAYERS_OR;
	if (mix->mode == BTE_MIX_AND)
		return RA8875_LAYERS_AND;
	if (mix->transparency)
		return RA8875_LAYERS_BLEND;

	ra8875_place_float(bte, window);
	return RA8875_LAYERS_FLOAT | (mix->mode == BTE_MIX_OVER ? 0 : RA8875_LAYERS_FLOAT_KEYED);
}

/* The overlay is in the second layer, and the screen is then the first. */
void ra8875_set_overlay(struct bte_device *bte, unsigned int index, const struct bte_window *window)
{
	u32 clear = window->mix.transparency;
	struct ra8875 *ra = to_ra8875(bte);
	u8 weights = 0;

	ra->overlay_mode = drm_rect_visible(&window->dst) ? ra8875_prepare_overlay(bte, window) : 0;

	/* Each field counts the eighths that are taken away from its layer. */
	if (ra->overlay_mode == RA8875_LAYERS_BLEND)
		weights = FIELD_PREP(RA8875_WEIGHTS_FIRST, BTE_ALPHA_STEPS - clear) |
			  FIELD_PREP(RA8875_WEIGHTS_SECOND, clear);
	bte_bus_set(bte->bus, RA8875_WEIGHTS, weights, 1);
	ra8875_set_layers(bte);
}

/* Only the floating window has a place, and it has no mix but the key. */
const char *ra8875_check_mix(struct bte_device *bte, const struct bte_window *window)
{
	const struct bte_mix *mix = &window->mix;
	bool floats = !mix->transparency &&
		      (mix->mode == BTE_MIX_OVER || mix->mode == BTE_MIX_SOURCE_KEY);

	if (mix->transparency && mix->mode != BTE_MIX_OVER)
		return "have both an alpha and a mix mode";
	if (!floats && !ra8875_covers_screen(bte, &window->dst))
		return "be mixed in this way unless it covers the screen";
	return NULL;
}

void ra8875_set_cursor(struct bte_device *bte, const struct bte_cursor *cursor, bool load)
{
	struct ra8875 *ra = to_ra8875(bte);
	struct bte_bus *bus = bte->bus;

	if (load) {
		ra8875_set_target(bte, RA8875_TARGET_CURSOR);
		bte_bus_stream(bus, RA8875_PORT, cursor->image, BTE_CURSOR_BYTES, 1);
	}
	if (cursor->visible) {
		bte_bus_set(bus, RA8875_CURSOR_PLACE, bte_pair(cursor->x, cursor->y), 4);
		bte_bus_set(bus, RA8875_CURSOR_COLORS, cursor->colors[0], 1);
		bte_bus_set(bus, RA8875_CURSOR_COLORS + 1, cursor->colors[1], 1);
	}
	if (load || cursor->visible != ra->cursor_on) {
		ra->cursor_on = cursor->visible;
		ra8875_set_target(bte, RA8875_TARGET_LAYER(0));
	}
}
