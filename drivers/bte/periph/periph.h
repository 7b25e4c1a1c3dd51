/* SPDX-License-Identifier: GPL-2.0 */
/* What the peripherals offer to each other. The bus is locked unless that is noted. */
#ifndef BTE_PERIPH_PRIVATE_H
#define BTE_PERIPH_PRIVATE_H

#include "../bte_core.h"
#include "bte_periph.h"

/* pwm.c; the first four lock the bus themselves, if they need it. */
int bte_pwm_claim(struct bte_device *bte, unsigned int channel, bool as_gpio);
void bte_pwm_release(struct bte_device *bte, unsigned int channel);
int bte_pwm_apply(struct bte_device *bte, unsigned int channel, const struct pwm_state *state);
void bte_pwm_get_state(struct bte_device *bte, unsigned int channel, struct pwm_state *state);
bool bte_pwm_park(struct bte_device *bte);
void bte_pwm_restore(struct bte_device *bte);

/* backlight.c, at probe */
int bte_backlight_add(struct bte_device *bte, unsigned int first_pin, unsigned long usual);

#ifdef CONFIG_PWM
int bte_pwm_chip_add(struct bte_device *bte);
#else
static inline int bte_pwm_chip_add(struct bte_device *bte)
{
	return bte_peripheral_missing(bte, "#pwm-cells", "CONFIG_PWM");
}
#endif

#if IS_REACHABLE(CONFIG_INPUT_MATRIXKMAP)
bool bte_keypad_is_held(struct bte_device *bte);
void bte_keypad_prepare_sleep(struct bte_device *bte, bool wakes);
void bte_keypad_restore(struct bte_device *bte);
#else
static inline bool bte_keypad_is_held(struct bte_device *bte)
{
	return false;
}

static inline void bte_keypad_prepare_sleep(struct bte_device *bte, bool wakes) {}
static inline void bte_keypad_restore(struct bte_device *bte) {}
#endif

#ifdef CONFIG_GPIOLIB
void bte_gpio_restore(struct bte_device *bte);
#else
static inline void bte_gpio_restore(struct bte_device *bte) {}
#endif

/* power.c */
bool bte_lock_if_awake(struct bte_device *bte);

#endif
