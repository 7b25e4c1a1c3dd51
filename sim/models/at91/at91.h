/* SPDX-License-Identifier: GPL-2.0 */
/* The LCD controller of the AT91SAM9 family. See Documentation/models/at91-lcdc.rst. */
#ifndef SIM_AT91_H
#define SIM_AT91_H

#include "../model.h"

extern const struct sim_model sim_at91sam9261, sim_at91sam9263, sim_at91sam9g10,
	sim_at91sam9g45, sim_at91sam9g45es, sim_at91sam9rl;

enum at91_option {
	/* Inputs, which the host drives. */
	AT91_LCDC_CLK_ON,
	AT91_HCLK_ON,
	AT91_GPIO_LEVELS,
	/* The board. */
	AT91_CLOCK_HZ,
	AT91_POWER_HIGH,
	AT91_POWER_LOW,
	AT91_WIRING_RGB,
	AT91_WIRING_565,
	AT91_INTENSITY_WIRED,
	AT91_DATA_INVERTED,
	AT91_BACKLIGHT_INVERTED,
	/* The boot loader. */
	AT91_BOOT_RUNNING,
	AT91_BOOT_BASE,
	AT91_BOOT_LCDCON1,
	AT91_BOOT_LCDCON2,
	AT91_BOOT_TIM1,
	AT91_BOOT_TIM2,
	AT91_BOOT_FRMCFG,
	AT91_BOOT_GUARD,
	/* What is not known about the silicon. */
	AT91_HAS_32BPP,
	AT91_HAS_2D,
	AT91_ADDRINC_WORDS,
	AT91_BASE_NEEDS_UPDATE,
	AT91_BURST_ALIGNED,
	AT91_EOF_EARLY,
	AT91_EOF_AT_START,
	AT91_ISR_SHOWS_MASKED,
	AT91_LINE_ADDS_VHDLY,
	AT91_VSYNC_ADDS_LINES,
	AT91_CLKVAL_RESET,
	AT91_COLOUR8_PERIOD,
	AT91_MONO_FROM_TOP,
	AT91_ERROR_SHIFTS,
	AT91_DMA_STOP_NS,
	/* Faults. */
	AT91_BUSY_STUCK,
	AT91_DMA_BUSY_STUCK,
	AT91_OPTIONS
};

#define AT91_REGISTER_SPACE	0x1000

/*
 * For dumps: the name of the readable register at @offset, and its value, with
 * no side effect and whatever the clocks do. NULL if there is none.
 */
const char *at91_peek(struct sim_chip *chip, u32 offset, u32 *value);

#endif
