/* SPDX-License-Identifier: GPL-2.0 */
/* Private to the module tft-sim. */
#ifndef TFT_SIM_CORE_H
#define TFT_SIM_CORE_H

#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/list.h>
#include <linux/spinlock.h>

#include "tft-sim.h"

#define TFT_SIM_LINE		160
#define TFT_SIM_TRACE_LINES	2048
#define TFT_SIM_VIOLATION_BYTES	16384

struct tft_sim_trace_line {
	u64 time;
	char text[TFT_SIM_LINE];
};

struct tft_sim_irq {
	raw_spinlock_t lock;	/* nests inside the chip's lock and the descriptor's */
	struct irq_domain *domain;
	struct hrtimer timer;
	u64 not_before;
	bool asserted, masked, edge, edge_seen;
};

/* A stimulus or, without one, a new value for an option of the wiring. */
struct tft_sim_event {
	const struct sim_stimulus *stimulus;
	int wiring;
	u32 arg[SIM_MAX_ARGS];
};

struct tft_sim {
	struct list_head link;
	struct device *dev;
	struct device_node *node;
	struct sim_chip *chip;
	struct tft_sim *behind;		/* the device on this chip's I2C master */
	const struct tft_sim_glue *glue;
	void *glue_data;
	u32 wiring[TFT_SIM_WIRING_OPTIONS];
	unsigned long irq_flags;
	struct tft_sim_event transfer_event;
	u32 transfers_to_event;

	struct hrtimer wake_timer;
	u64 wake_armed;
	bool stopping;

	struct tft_sim_irq irq;
	struct gpio_chip gpio;
	unsigned long gpio_levels;

	struct dentry *debugfs;
	char violations[TFT_SIM_VIOLATION_BYTES];
	bool violations_lost;
	struct tft_sim_trace_line *trace;
	unsigned long trace_count;
};

extern const struct sim_option tft_sim_wiring_options[TFT_SIM_WIRING_OPTIONS];
extern struct dentry *tft_sim_debugfs_root;

/* Zeroed, and freed with @dev. */
void *devm_tft_sim_alloc(struct device *dev, size_t bytes);

int tft_sim_read_properties(struct tft_sim *sim);
int tft_sim_add_debugfs(struct tft_sim *sim);
int tft_sim_parse_arguments(char *text, u32 *arg);
int tft_sim_add_later(struct tft_sim *sim);
void tft_sim_count_transfer(struct tft_sim *sim);
int tft_sim_add_gpios(struct tft_sim *sim);
int tft_sim_add_irq(struct tft_sim *sim);
void tft_sim_update_irq(struct tft_sim *sim);
bool tft_sim_irq_level(struct tft_sim *sim);

#endif
