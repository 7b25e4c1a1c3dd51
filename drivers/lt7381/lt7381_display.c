// SPDX-License-Identifier: GPL-2.0
/* What reaches the panel: timing, scan-out, overlays, cursor, gamma and VSYNC. */

#include <linux/bitfield.h>

#include "lt7381.h"

#define LT7381_PIPS	2

const struct bte_timing_limits lt7381_timing_limits = {
	.horizontal = { { 8, 256, 8 }, { 8, 256, 8 }, { 8, 263, 1 } },
	.vertical = { { 1, 256, 1 }, { 1, 64, 1 }, { 1, 1024, 1 } },
};

static int lt7381_read_panel_bits(struct bte_device *bte)
{
	static const u8 codes[] = { 24, 18, 16 };
	struct lt7381 *lt = to_lt7381(bte);
	u32 bits = lt->variant->panel_bits, code;
	int ret;

	ret = bte_vendor_u32(bte->bus, "panel-bits", &bits);
	if (ret)
		return ret;

	for (code = 0; code < ARRAY_SIZE(codes); code++) {
		if (bits == codes[code] && bits <= lt->variant->panel_bits) {
			lt->config |= FIELD_PREP(LT7381_CONFIG_PANEL_BITS, code);
			return 0;
		}
	}
	return dev_err_probe(bte->drm.dev, -EINVAL,
			     "levetop,panel-bits is %u; it can be 16, 18 or 24, up to %u on the %s\n",
			     bits, lt->variant->panel_bits, bte->chip->name);
}

int lt7381_display_init(struct bte_device *bte)
{
	static const char * const orders[] = { "rgb", "rbg", "grb", "gbr", "brg", "bgr" };
	struct lt7381 *lt = to_lt7381(bte);
	int code;

	code = bte_vendor_choice(bte->bus, "color-order", orders, ARRAY_SIZE(orders));
	if (code < 0)
		return code;
	lt->display = code;
	/* Data that is driven on the rising edge is sampled on the falling one. */
	if (bte->timing.flags & DISPLAY_FLAGS_PIXDATA_POSEDGE)
		lt->display |= LT7381_DISPLAY_FALLING_EDGE;
	lt->windows = FIELD_PREP(LT7381_WINDOWS_DEPTH, lt7381_depth(bte->cpp));

	return lt7381_read_panel_bits(bte);
}

/* Eights less one, then the remainder. */
static u32 lt7381_coarse_and_fine(u32 pixels)
{
	return (pixels / 8 - 1) | (pixels % 8) << 8;
}

static void lt7381_set_timing(struct bte_bus *bus, const struct videomode *vm)
{
	u8 sync = 0;

	/* While the display is off, each signal rests at its inactive level. */
	sync |= vm->flags & DISPLAY_FLAGS_HSYNC_HIGH ? LT7381_SYNC_H_HIGH : LT7381_SYNC_H_IDLE_HIGH;
	sync |= vm->flags & DISPLAY_FLAGS_VSYNC_HIGH ? LT7381_SYNC_V_HIGH : LT7381_SYNC_V_IDLE_HIGH;
	if (vm->flags & DISPLAY_FLAGS_DE_LOW)
		sync |= LT7381_SYNC_DE_LOW | LT7381_SYNC_DE_IDLE_HIGH;
	bte_bus_set(bus, LT7381_SYNC, sync, 1);

	bte_bus_set(bus, LT7381_WIDTH, lt7381_coarse_and_fine(vm->hactive), 2);
	bte_bus_set(bus, LT7381_H_BACK_PORCH, lt7381_coarse_and_fine(vm->hback_porch), 2);
	bte_bus_set(bus, LT7381_H_FRONT_PORCH, vm->hfront_porch / 8 - 1, 1);
	bte_bus_set(bus, LT7381_H_SYNC, vm->hsync_len / 8 - 1, 1);
	bte_bus_set(bus, LT7381_HEIGHT, vm->vactive - 1, 2);
	bte_bus_set(bus, LT7381_V_BACK_PORCH, vm->vback_porch - 1, 2);
	bte_bus_set(bus, LT7381_V_FRONT_PORCH, vm->vfront_porch - 1, 1);
	bte_bus_set(bus, LT7381_V_SYNC, vm->vsync_len - 1, 1);
}

/* The core follows this with the planes, and switches the display on after them. */
void lt7381_display_configure(struct bte_device *bte)
{
	struct lt7381 *lt = to_lt7381(bte);
	u8 depth = lt7381_depth(bte->cpp);
	struct bte_bus *bus = bte->bus;

	if (!(lt->display & LT7381_DISPLAY_ON)) {
		lt->windows &= LT7381_WINDOWS_DEPTH;
		lt->tables = 0;
	}

	lt7381_set_timing(bus, &bte->timing);
	bte_bus_set(bus, LT7381_WINDOWS, lt->windows, 1);
	bte_bus_set(bus, LT7381_PIP_DEPTH, depth << 2 | depth, 1);
	bte_bus_set(bus, LT7381_TABLES, lt->tables, 1);

	lt->irq_enable &= ~LT7381_IRQ_VSYNC;
	bte_bus_set(bus, LT7381_IRQ_ENABLE, lt->irq_enable, 1);
	bte_bus_set(bus, LT7381_IRQ_MASK, 0, 1);
	bte_bus_write(bus, LT7381_IRQ_FLAGS, ~lt->irq_enable, 1);
}

static void lt7381_update(struct bte_bus *bus, u8 reg, u8 *value, u8 mask, bool set)
{
	*value = set ? *value | mask : *value & ~mask;
	bte_bus_set(bus, reg, *value, 1);
}

void lt7381_set_display(struct bte_device *bte, bool on)
{
	lt7381_update(bte->bus, LT7381_DISPLAY, &to_lt7381(bte)->display, LT7381_DISPLAY_ON, on);
}

void lt7381_set_color_bars(struct bte_device *bte, bool on)
{
	lt7381_update(bte->bus, LT7381_DISPLAY, &to_lt7381(bte)->display, LT7381_DISPLAY_COLOR_BARS,
		      on);
}

static void lt7381_latch_pair(struct bte_bus *bus, unsigned int reg, u16 first, u16 second)
{
	bte_bus_set_latched(bus, reg, first, 2);
	bte_bus_set_latched(bus, reg + 2, second, 2);
}

static void lt7381_latch_image(struct bte_bus *bus, unsigned int reg, const struct bte_pos *pos)
{
	bte_bus_set_latched(bus, reg, pos->addr, 4);
	bte_bus_set_latched(bus, reg + 4, pos->pitch, 2);
	lt7381_latch_pair(bus, reg + 6, pos->x, pos->y);
}

void lt7381_show(struct bte_device *bte, const struct bte_pos *pos)
{
	lt7381_latch_image(bte->bus, LT7381_MAIN_IMAGE, pos);
}

/* The two picture-in-picture windows share their addresses. */
void lt7381_select_bank(struct bte_device *bte, unsigned int reg)
{
	struct lt7381 *lt = to_lt7381(bte);

	if ((u8)reg >= LT7381_PIP_PLACE && (u8)reg < LT7381_TABLES)
		lt7381_update(bte->bus, LT7381_WINDOWS, &lt->windows, LT7381_WINDOWS_BANK,
			      reg > U8_MAX);
}

void lt7381_set_overlay(struct bte_device *bte, unsigned int index, const struct bte_window *window)
{
	/* The chip's first window is the upper one. */
	unsigned int pip = LT7381_PIPS - 1 - index;
	const struct drm_rect *dst = &window->dst;
	struct lt7381 *lt = to_lt7381(bte);
	struct bte_bus *bus = bte->bus;

	if (drm_rect_visible(dst)) {
		lt7381_select_bank(bte, BTE_BANKED(LT7381_PIP_PLACE, pip));
		lt7381_latch_pair(bus, BTE_BANKED(LT7381_PIP_PLACE, pip), dst->x1, dst->y1);
		lt7381_latch_image(bus, BTE_BANKED(LT7381_PIP_IMAGE, pip), &window->src);
		lt7381_latch_pair(bus, BTE_BANKED(LT7381_PIP_SIZE, pip), drm_rect_width(dst),
				  drm_rect_height(dst));
	}
	lt7381_update(bus, LT7381_WINDOWS, &lt->windows, LT7381_WINDOWS_PIP(pip),
		      drm_rect_visible(dst));
}

/* Choosing a table, even the same one again, rewinds its address. */
static void lt7381_load_table(struct bte_device *bte, u8 input, u8 choice, const u8 *data,
			      size_t len)
{
	struct bte_bus *bus = bte->bus;

	bte_bus_set(bus, LT7381_INPUT, input, 1);
	bte_bus_write(bus, LT7381_TABLES, to_lt7381(bte)->tables | choice, 1);
	bte_bus_stream(bus, LT7381_PORT, data, len, 1);
	bte_bus_set(bus, LT7381_INPUT, LT7381_INPUT_RAM, 1);
}

void lt7381_set_cursor(struct bte_device *bte, const struct bte_cursor *cursor, bool load)
{
	struct bte_bus *bus = bte->bus;

	if (load)
		lt7381_load_table(bte, LT7381_INPUT_CURSOR, 0, cursor->image, BTE_CURSOR_BYTES);
	if (cursor->visible) {
		bte_bus_set(bus, LT7381_CURSOR_PLACE, bte_pair(cursor->x, cursor->y), 4);
		bte_bus_set(bus, LT7381_CURSOR_COLORS, cursor->colors[0], 1);
		bte_bus_set(bus, LT7381_CURSOR_COLORS + 1, cursor->colors[1], 1);
	}
	lt7381_update(bus, LT7381_TABLES, &to_lt7381(bte)->tables, LT7381_TABLES_CURSOR_ON,
		      cursor->visible);
}

void lt7381_set_gamma(struct bte_device *bte, const struct bte_gamma *gamma)
{
	const u8 *tables[] = { gamma->blue, gamma->green, gamma->red };
	unsigned int color;

	for (color = 0; color < ARRAY_SIZE(tables) && gamma->enabled; color++)
		lt7381_load_table(bte, LT7381_INPUT_GAMMA,
				  FIELD_PREP(LT7381_TABLES_GAMMA_COLOR, color), tables[color],
				  BTE_GAMMA_SIZE);
	lt7381_update(bte->bus, LT7381_TABLES, &to_lt7381(bte)->tables, LT7381_TABLES_GAMMA_ON,
		      gamma->enabled);
}

/* The flag may or may not be set while it is disabled, so it is cleared first. */
void lt7381_arm_vsync(struct bte_device *bte)
{
	bte_bus_write(bte->bus, LT7381_IRQ_FLAGS, LT7381_IRQ_VSYNC, 1);
	lt7381_update(bte->bus, LT7381_IRQ_ENABLE, &to_lt7381(bte)->irq_enable, LT7381_IRQ_VSYNC,
		      true);
}

bool lt7381_service(struct bte_device *bte)
{
	struct lt7381 *lt = to_lt7381(bte);
	struct bte_bus *bus = bte->bus;
	u8 flags = bte_bus_read(bus, LT7381_IRQ_FLAGS) & lt->irq_enable;

	if (flags)
		bte_bus_write(bus, LT7381_IRQ_FLAGS, flags, 1);
	if (flags & LT7381_IRQ_VSYNC) {
		lt7381_update(bus, LT7381_IRQ_ENABLE, &lt->irq_enable, LT7381_IRQ_VSYNC, false);
		bte_vsync_seen(bte);
	}
	if (flags & LT7381_IRQ_KEYS)
		bte_keypad_scan(bte);
	return flags;
}
