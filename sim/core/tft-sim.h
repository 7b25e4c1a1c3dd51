/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The kernel's host for chip models (module tft-sim). It gives a model memory,
 * the guest's clock, an interrupt line, a reset GPIO and a debugfs directory.
 * A glue module adds the bus. The functions of model.h are exported too.
 */
#ifndef TFT_SIM_H
#define TFT_SIM_H

#include "../models/model.h"

struct dentry;
struct device;
struct device_node;
struct tft_sim;

/* Called with the chip locked and interrupts off. Both are optional. */
struct tft_sim_glue {
	bool (*dma_read)(void *data, u64 address, void *to, size_t bytes);
	void (*uart_send)(void *data, u8 byte, u32 baud);
};

/*
 * Powers on a chip described by @node, which has a compatible "sim,NAME". Its
 * debugfs directory is numbered by the node's place among the enabled nodes
 * that have a "sim,chip" property. The node may have:
 *
 *   sim,OPTION = <value>;		any option of the model
 *   sim,panel-size = <width height>;
 *   sim,panel-clock-hz, sim,panel-htotal, sim,panel-vtotal,
 *   sim,panel-hstart, sim,panel-vstart = <min max>;
 *   sim,panel-hsync-active, sim,panel-vsync-active, sim,panel-de-active,
 *   sim,panel-pixelclk-active = <0 or 1>;
 *   sim,flash0-size, sim,flash1-size = <bytes>;	erased; debugfs flash0, flash1
 *   interrupt-controller; #interrupt-cells = <2>;	line 0 follows sim_chip.irq
 *   gpio-controller; #gpio-cells = <2>;		line 0 is the reset pin
 */
struct tft_sim *devm_tft_sim_create(struct device *dev, struct device_node *node,
				    const struct sim_model *model,
				    const struct tft_sim_glue *glue, void *glue_data);

/*
 * Bracket every call of the model, in any context. Locking brings the chip up
 * to the guest's time; unlocking updates the interrupt line and the wake timer.
 * In between, a bus may sim_advance() further, and then wait for that time.
 * The glue counts its own traffic, in sim_chip.stats and by sim_occupy_link().
 */
struct sim_chip *tft_sim_lock(struct tft_sim *sim);
void tft_sim_unlock(struct tft_sim *sim);

/* Sleeps until @time on the clock of sim_chip.now, which is ktime_get_ns(). */
void tft_sim_sleep_until(u64 time);

/* For files of the glue's own. */
struct dentry *tft_sim_debugfs(struct tft_sim *sim);

#endif
