/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The peripherals that both families have. A back end describes each from its
 * &bte_chip_funcs.add_devices, and the core does all but the register work.
 *
 * The core keeps every setting. One that is made while the chip is out of order
 * succeeds, and takes effect with bte_peripherals_restore().
 */
#ifndef BTE_PERIPH_H
#define BTE_PERIPH_H

#include <linux/pwm.h>

#include "../bte_device.h"

#define BTE_PWM_CHANNELS	2
#define BTE_GPIO_PORT_LINES	8

/**
 * struct bte_pwm_funcs - The two PWM outputs; called with the bus locked
 * @first_pin: The datasheet's number for channel 0.
 * @check: Whether the chip can generate @states, of which @changed is new.
 * @write: Generate them, on the pins in @routed. The others are not PWM outputs.
 * @park: Optional. Keep the @routed pins steady while the clocks stop, those in
 *	@high high and the others low. Returns false, and does nothing, if it cannot.
 */
struct bte_pwm_funcs {
	u8 first_pin;
	int (*check)(struct bte_device *bte, const struct pwm_state *states, unsigned int changed);
	void (*write)(struct bte_device *bte, const struct pwm_state *states, unsigned long routed);
	bool (*park)(struct bte_device *bte, unsigned long routed, unsigned long high);
};

/**
 * struct bte_keypad_funcs - The key scanner
 * @rows: The most that it has.
 * @columns: Likewise.
 * @scan_clocks: Core clocks for one scan of the matrix, at its fastest.
 * @count_reg: Has the number of keys that are down; their codes follow it.
 * @flags_reg: Has its interrupt flag, which is cleared by writing it.
 * @flag: That flag.
 * @claim: Take the pins of the rows and columns in two masks, or log why not.
 * @write: Run it, with the bus locked. @timing is for the first control
 *	register, where both families have the same fields.
 */
struct bte_keypad_funcs {
	u8 rows;
	u8 columns;
	u16 scan_clocks;
	u8 count_reg;
	u8 flags_reg;
	u8 flag;
	int (*claim)(struct bte_device *bte, u8 rows, u8 columns);
	void (*write)(struct bte_device *bte, u8 timing, bool wakes);
};

/**
 * struct bte_gpio_funcs - Up to 32 lines, in ports of 8; called with the bus locked
 * @names: Of each line.
 * @count: Number of lines, including gaps.
 * @inputs: The lines that can be read.
 * @outputs: The lines that can be driven.
 * @pwm_line: As a mask, the line that is also the first PWM output.
 * @read: Get the levels of a port.
 * @write: Make @driven the outputs of a port, at @levels.
 */
struct bte_gpio_funcs {
	const char *const *names;
	unsigned int count;
	u32 inputs;
	u32 outputs;
	u32 pwm_line;
	u8 (*read)(struct bte_device *bte, unsigned int port);
	void (*write)(struct bte_device *bte, unsigned int port, u8 driven, u8 levels);
};

/* In the order of their savings. */
enum bte_power_state {
	BTE_POWER_ON,
	BTE_POWER_STANDBY,
	BTE_POWER_SUSPEND,
	BTE_POWER_SLEEP,
};

/**
 * struct bte_power_funcs - Power saving; called with the bus locked
 * @states: The states that the chip has, as a mask.
 * @asleep: The status bit that is set in them.
 * @enter: With the display off. If @wakes, input ends the state and interrupts.
 * @leave: Get the chip ready for &bte_chip_funcs.resync. Without this, RAM is
 *	lost and the chip has to be started again.
 */
struct bte_power_funcs {
	unsigned long states;
	u8 asleep;
	void (*enter)(struct bte_device *bte, enum bte_power_state state, bool wakes);
	int (*leave)(struct bte_device *bte, enum bte_power_state state);
};

/* For &bte_chip_funcs.start and .resync. */
void bte_peripherals_restore(struct bte_device *bte);

int bte_pwm_add(struct bte_device *bte, const struct bte_pwm_funcs *funcs,
		unsigned long usual_backlight);
u64 bte_pwm_clocks(u64 ns, u32 hz);
u32 bte_pwm_high_ticks(const struct pwm_state *state, u32 hz, u32 divisor, u32 period_ticks);

int bte_power_add(struct bte_device *bte, const struct bte_power_funcs *funcs);

int bte_peripheral_missing(struct bte_device *bte, const char *property, const char *option);

#if IS_REACHABLE(CONFIG_INPUT_MATRIXKMAP)
int bte_keypad_add(struct bte_device *bte, const struct bte_keypad_funcs *funcs, u32 core_hz);
void bte_keypad_scan(struct bte_device *bte);
#else
static inline int bte_keypad_add(struct bte_device *bte, const struct bte_keypad_funcs *funcs,
				 u32 core_hz)
{
	return bte_peripheral_missing(bte, "linux,keymap", "CONFIG_INPUT_MATRIXKMAP");
}

static inline void bte_keypad_scan(struct bte_device *bte) {}
#endif

#ifdef CONFIG_GPIOLIB
int bte_gpio_add(struct bte_device *bte, const struct bte_gpio_funcs *funcs, u32 usable);
#else
static inline int bte_gpio_add(struct bte_device *bte, const struct bte_gpio_funcs *funcs,
			       u32 usable)
{
	return bte_peripheral_missing(bte, "gpio-controller", "CONFIG_GPIOLIB");
}
#endif

#endif
