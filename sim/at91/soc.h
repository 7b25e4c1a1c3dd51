/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of an AT91 SoC that surround the LCD controller's model. */
#ifndef TFT_SIM_AT91_SOC_H
#define TFT_SIM_AT91_SOC_H

#include "../core/tft-sim.h"
#include "../models/at91/at91.h"

struct platform_device;

int at91_sim_add_clocks(struct device *dev, struct tft_sim *sim);
int at91_sim_add_gpios(struct device *dev, struct tft_sim *sim);
int at91_sim_trap_registers(struct tft_sim *sim, struct platform_device *lcdc);
int at91_sim_add_fixed_memory(struct device *dev, struct platform_device *lcdc);
bool at91_sim_dma_read(void *data, u64 address, void *to, size_t bytes);

#endif
