// SPDX-License-Identifier: GPL-2.0
/*
 * Commits edit the next scene, and the worker brings the chip up to it. Those
 * that arrive meanwhile merge, so the panel is never more than one update behind.
 */

#include <linux/backlight.h>

#include "bte_core.h"

void bte_scene_assign(struct bte_scene *to, const struct bte_scene *from)
{
	unsigned int i;

	bte_layer_assign(&to->primary, &from->primary);
	for (i = 0; i < BTE_MAX_OVERLAYS; i++)
		bte_layer_assign(&to->overlays[i], &from->overlays[i]);
	*to = *from;
}

/* With the device locked, after editing the next scene. */
void bte_scene_publish(struct bte_device *bte)
{
	lockdep_assert_held(&bte->lock);
	WRITE_ONCE(bte->next_number, bte->next_number + 1);
	bte_worker_wake(bte);
}

/* A frame on a slow bus outlasts DRM's time-outs, so it is left to finish alone. */
void bte_scene_wait(struct bte_device *bte)
{
	unsigned long number = READ_ONCE(bte->next_number);

	wait_event_timeout(bte->shown_wait, (long)(READ_ONCE(bte->shown_number) - number) >= 0,
			   BTE_FLIP_DEADLINE);
}

static void bte_scene_done(struct bte_device *bte, unsigned long number)
{
	WRITE_ONCE(bte->shown_number, number);
	wake_up_all(&bte->shown_wait);
	bte_vblank_scene_done(bte, number);
}

/* The chip cannot be reached: let the commits so far complete without it. */
void bte_scene_skip(struct bte_device *bte)
{
	bte_scene_done(bte, READ_ONCE(bte->next_number));
}

static bool bte_overlay_changes(struct bte_device *bte, unsigned int index)
{
	const struct bte_window *wanted = &bte->wanted.overlays[index].window;
	const struct bte_window *shown = &bte->shown.overlays[index].window;

	return !bte->shown_valid || !drm_rect_equals(&wanted->dst, &shown->dst) ||
	       !bte_same_pos(&wanted->src, &shown->src) ||
	       memcmp(&wanted->mix, &shown->mix, sizeof(wanted->mix));
}

static void bte_switch_primary(struct bte_device *bte, const struct bte_pos *pos)
{
	struct drm_rect panel = DRM_RECT_INIT(0, 0, bte->timing.hactive, bte->timing.vactive);
	struct bte_window old = { bte->scanout, panel }, new = { *pos, panel };

	/* A layer is shown whole, wherever the scan starts. */
	if (bte->caps.layer_size) {
		old.src = bte_pos_add(old.src, -old.src.x, -old.src.y);
		new.src = bte_pos_add(new.src, -new.src.x, -new.src.y);
	}

	bte->chip->funcs->show(bte, pos);
	bte_retire(bte, 0, &old, &new);
	bte->scanout = *pos;
}

static void bte_switch_overlay(struct bte_device *bte, unsigned int index)
{
	const struct bte_window *wanted = &bte->wanted.overlays[index].window;
	struct bte_window *shown = &bte->shown.overlays[index].window;

	bte->chip->funcs->set_overlay(bte, index, wanted);
	bte_retire(bte, 1 + index, shown, wanted);
	*shown = *wanted;
}

static int bte_switch(struct bte_device *bte, const struct bte_pos *pos, unsigned long overlays)
{
	bool flips = !bte->shown_valid || !bte_same_pos(pos, &bte->scanout);
	unsigned int i;
	int ret;

	if (!flips && !overlays)
		return 0;

	ret = bte->shown.on ? bte_vsync_wait(bte) : 0;
	ret = ret ?: bte_lock(bte);
	if (ret)
		return ret;

	if (flips)
		bte_switch_primary(bte, pos);
	for_each_set_bit(i, &overlays, BTE_MAX_OVERLAYS)
		bte_switch_overlay(bte, i);
	return bte_unlock(bte);
}

/**
 * bte_show() - Scan out the image at @pos, with the overlays that are wanted
 * @bte: The device.
 * @pos: Its top left pixel.
 *
 * Changes are made together, after earlier drawing, between two frames.
 *
 * Return: 0, or an error, after which the chip needs recovering.
 */
int bte_show(struct bte_device *bte, const struct bte_pos *pos)
{
	unsigned long overlays = 0;
	unsigned int i;

	for (i = 0; i < bte_overlay_count(bte); i++)
		__assign_bit(i, &overlays, bte_overlay_changes(bte, i));
	return bte_switch(bte, pos, overlays);
}

/* The same, leaving the overlays as they are. */
int bte_show_primary(struct bte_device *bte, const struct bte_pos *pos)
{
	return bte_switch(bte, pos, 0);
}

/* After a reset, a surface that is still on a plane holds noise. */
static int bte_scene_blank_lost(struct bte_device *bte, const struct bte_layer *layer)
{
	struct bte_op op = { .type = BTE_OP_FILL };

	if (bte->shown_valid || !layer->store || !READ_ONCE(layer->store->lost))
		return 0;

	op.dst = layer->store->pos;
	op.width = layer->store->width;
	op.height = layer->store->height;
	return bte_draw(bte, &op);
}

static int bte_scene_send_overlays(struct bte_device *bte)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; i < bte_overlay_count(bte) && !ret; i++) {
		struct bte_layer *layer = &bte->wanted.overlays[i];

		if (layer->store && layer->store->copy)
			ret = bte_overlay_send(layer, !bte->shown_valid);
		else
			ret = bte_scene_blank_lost(bte, layer);
	}
	return ret;
}

static int bte_scene_send_primary(struct bte_device *bte)
{
	const struct bte_layer *primary = &bte->wanted.primary;
	const struct bte_pos *pos = primary->store ? &primary->window.src : &bte->home;
	int ret;

	if (bte->mirror_shown) {
		ret = bte_mirror_send(bte);
		/* For the overlays, if the mirror had nothing to flip. */
		return ret ?: bte_show(bte, &bte->scanout);
	}

	return bte_scene_blank_lost(bte, primary) ?: bte_show(bte, pos);
}

static int bte_scene_set_registers(struct bte_device *bte, bool all)
{
	const struct bte_scene *wanted = &bte->wanted, *shown = &bte->shown;
	const struct bte_chip_funcs *funcs = bte->chip->funcs;
	int ret;

	ret = bte_lock(bte);
	if (ret)
		return ret;

	bte_text_cursor_hide(bte);
	if (funcs->set_cursor)
		funcs->set_cursor(bte, &wanted->cursor, wanted->cursor.visible &&
				  (all || !shown->cursor.visible ||
				   memcmp(wanted->cursor.image, shown->cursor.image,
					  BTE_CURSOR_BYTES)));
	if (funcs->set_gamma &&
	    (all || memcmp(&wanted->gamma, &shown->gamma, sizeof(wanted->gamma))))
		funcs->set_gamma(bte, &wanted->gamma);
	if (all || wanted->on != shown->on)
		funcs->set_display(bte, wanted->on);

	return bte_unlock(bte);
}

/* The picture is in RAM before the panel comes on, and the light is off first. */
static int bte_scene_send(struct bte_device *bte)
{
	bool was_on = bte->shown.on;
	int ret;

	if (bte->wanted.on) {
		ret = bte_mirror_make_room(bte) ?: bte_scene_send_overlays(bte);
		ret = ret ?: bte_scene_send_primary(bte);
	} else {
		bte_health_stop(bte);
		backlight_disable(bte->backlight);
		bte_power_rest_soon(bte);
		ret = 0;
	}

	ret = ret ?: bte_scene_set_registers(bte, !bte->shown_valid);
	if (ret)
		return ret;

	if (bte->wanted.on && !was_on) {
		WRITE_ONCE(bte->vblank.in_phase, false);
		backlight_enable(bte->backlight);
	}

	if (bte->wanted.on)
		bte_health_start(bte);

	bte_scene_assign(&bte->shown, &bte->wanted);
	/* While it is off, the registers of the planes are left behind. */
	bte->shown_valid = bte->wanted.on;
	return 0;
}

/* For the worker: bring the chip up to the next scene, if it is not there. */
int bte_scene_apply(struct bte_device *bte)
{
	bool mirror_shown, overwritten;
	unsigned long number;
	int ret;

	mutex_lock(&bte->lock);
	number = bte->next_number;
	bte_scene_assign(&bte->wanted, &bte->next);
	mutex_unlock(&bte->lock);

	mutex_lock(&bte->ram_lock);
	mirror_shown = !bte->wanted.primary.store && !bte->borrower;
	overwritten = bte->loans_seen != bte->loans;
	bte->loans_seen = bte->loans;
	mutex_unlock(&bte->ram_lock);

	if (number == bte->shown_number && mirror_shown == bte->mirror_shown && !overwritten &&
	    !bte->faults)
		return 0;

	bte->mirror_shown = mirror_shown;
	if (!mirror_shown || overwritten)
		bte_mirror_forget(bte);

	ret = bte_scene_send(bte);
	if (!ret)
		bte_scene_done(bte, number);
	return ret;
}

/* For the worker: write a row of each plane again, and with row 0 cursor and gamma. */
int bte_scene_repaint(struct bte_device *bte, unsigned int row)
{
	unsigned int i;
	int ret = 0;

	if (READ_ONCE(bte->bus->error) || !bte->shown_valid)
		return -EAGAIN;

	/* A surface that has just taken the screen's memory is cleared after this. */
	if (bte->mirror_shown)
		ret = bte_mirror_repaint(bte, row);

	for (i = 0; i < bte->chip->overlays && !ret; i++) {
		struct bte_store *store = bte->shown.overlays[i].store;

		if (store && store->copy)
			ret = bte_overlay_repaint(store, row);
	}
	return ret || row ? ret : bte_scene_set_registers(bte, true);
}
