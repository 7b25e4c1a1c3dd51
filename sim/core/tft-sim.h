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

enum tft_sim_gpio {
	TFT_SIM_GPIO_RESET,	/* RST#, pulled up */
	TFT_SIM_GPIO_WAIT,	/* WAIT#, an input of the host */
	TFT_SIM_GPIO_INT,	/* INT#, likewise */
	TFT_SIM_GPIOS = 8	/* the others lead nowhere */
};

/* Options of the wires between host and chip, beside the model's own. */
enum tft_sim_wiring {
	TFT_SIM_FRAME_NS,
	TFT_SIM_MESSAGE_NS,
	TFT_SIM_CYCLE_NS,
	TFT_SIM_UNPLUGGED,
	TFT_SIM_WRITE_ONLY,
	TFT_SIM_FLOAT_LEVEL,
	TFT_SIM_HOLDS_MISO,
	TFT_SIM_MOSI_MAX_HZ,
	TFT_SIM_FAIL_TRANSFER,
	TFT_SIM_FAIL_COUNT,
	TFT_SIM_FAIL_TIMEOUT_MS,
	TFT_SIM_IRQ_LOST,
	TFT_SIM_IRQ_STUCK,
	TFT_SIM_WIRING_OPTIONS
};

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
 *   gpio-controller; #gpio-cells = <2>;		see enum tft_sim_gpio
 */
struct tft_sim *devm_tft_sim_create(struct device *dev, struct device_node *node,
				    const struct sim_model *model,
				    const struct tft_sim_glue *glue, void *glue_data);

/*
 * Bracket every call of the model, in any context, one chip at a time. Locking
 * brings the chip up to the guest's time; unlocking updates the interrupt line
 * and the wake timer. In between, a bus may sim_advance() further, and then wait
 * for that time.
 * The glue counts its own traffic, in sim_chip.stats and by sim_occupy_link().
 */
struct sim_chip *tft_sim_lock(struct tft_sim *sim);
void tft_sim_unlock(struct tft_sim *sim);

/* The chip made from @node, or NULL. */
struct tft_sim *tft_sim_find(const struct device_node *node);
/* Puts @device on the I2C master of @sim. Both must go away together. */
void tft_sim_attach_i2c(struct tft_sim *sim, struct tft_sim *device);
u32 tft_sim_wiring(struct tft_sim *sim, enum tft_sim_wiring option);

/*
 * Counts a transfer against at-transfer and the fail-* options, with the chip locked.
 * Returns 0, or the error that the transfer is to end with, after *@stall_ns.
 */
int tft_sim_transfer_fault(struct tft_sim *sim, u64 *stall_ns);

/* Sleeps until @time on the clock of sim_chip.now, which is ktime_get_ns(). */
void tft_sim_sleep_until(u64 time);

/* For files of the glue's own. */
struct dentry *tft_sim_debugfs(struct tft_sim *sim);

#endif
