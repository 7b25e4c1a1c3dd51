/* SPDX-License-Identifier: GPL-2.0 */
/* The simulated bus controllers. Each node lists its chips in "sim,chips". */
#ifndef TFT_SIM_BUSES_H
#define TFT_SIM_BUSES_H

#include <linux/platform_device.h>

#include "../core/tft-sim.h"

/*
 * A serial bus runs its chip at most this far ahead before it sleeps, which
 * bounds how late an interrupt or a stimulus can be.
 */
#define TFT_SIM_SLICE_NS	(200 * SIM_US)

struct tft_sim_parallel {
	struct tft_sim *sim;	/* NULL: an empty socket */
	u8 width;
	bool motorola;
	bool obeys_wait;	/* stretches a cycle while WAIT# is low */
};

extern struct platform_driver tft_sim_spi_driver;
extern struct platform_driver tft_sim_i2c_driver;
extern struct platform_driver tft_sim_parallel_gpio_driver;

int tft_sim_parallel_init(struct tft_sim_parallel *bus, struct device *dev);
/* Runs a cycle and busy-waits for its end. */
u16 tft_sim_parallel_cycle(const struct tft_sim_parallel *bus, bool a0, bool read, u16 data);
void tft_sim_parallel_fault(const struct tft_sim_parallel *bus, const char *what);

/* Entry @index of "sim,chips": NULL if it is absent, 0 or disabled. */
struct tft_sim *tft_sim_bus_chip(struct device *dev, unsigned int index);

/* What the host reads from data lines that nothing drives. */
static inline u16 tft_sim_floating(struct tft_sim *sim)
{
	return !sim || tft_sim_wiring(sim, TFT_SIM_FLOAT_LEVEL) ? 0xffff : 0;
}

/* Lets @ns pass on a locked chip, with the link occupied. */
static inline void tft_sim_spend(struct sim_chip *chip, u64 ns)
{
	sim_occupy_link(chip, chip->now, ns);
	sim_advance(chip, chip->now + ns);
}

/* Unlocks the chip, and sleeps until the guest has caught up with it. */
static inline void tft_sim_unlock_and_wait(struct tft_sim *sim, struct sim_chip *chip)
{
	u64 time = chip->now;

	tft_sim_unlock(sim);
	tft_sim_sleep_until(time);
}

#endif
