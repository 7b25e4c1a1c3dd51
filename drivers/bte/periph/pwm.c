// SPDX-License-Identifier: GPL-2.0
/* The two PWM channels, which the backlight, the pwm_chip and a GPIO line compete for. */

#include <linux/export.h>
#include <linux/math64.h>

#include <drm/drm_managed.h>

#include "periph.h"

/* Longer than either family's longest period, and short enough for any product. */
#define BTE_PWM_MAX_NS	(10ULL * NSEC_PER_SEC)

/**
 * struct bte_pwm - Both channels, under the bus lock
 * @funcs: The back end.
 * @states: What each was last asked for.
 * @routed: The channels that have their pins.
 * @claimed: The pins that have a user; atomic.
 */
struct bte_pwm {
	const struct bte_pwm_funcs *funcs;
	struct pwm_state states[BTE_PWM_CHANNELS];
	unsigned long routed;
	unsigned long claimed;
};

/* Whole cycles of @hz in @ns. */
u64 bte_pwm_clocks(u64 ns, u32 hz)
{
	return div_u64(min(ns, BTE_PWM_MAX_NS) * hz, NSEC_PER_SEC);
}
EXPORT_SYMBOL_GPL(bte_pwm_clocks);

/**
 * bte_pwm_high_ticks() - Work out how long a pin is high in each period
 * @state: What is wanted.
 * @hz: The core clock.
 * @divisor: Its cycles in a tick.
 * @period_ticks: The period that the chip will generate.
 *
 * Return: 0 to @period_ticks.
 */
u32 bte_pwm_high_ticks(const struct pwm_state *state, u32 hz, u32 divisor, u32 period_ticks)
{
	u64 active;

	if (!state->enabled)
		active = 0;
	else if (state->usage_power || state->duty_cycle == state->period)
		active = mul_u64_u64_div_u64(state->duty_cycle, period_ticks, state->period);
	else
		active = div_u64(bte_pwm_clocks(state->duty_cycle, hz), divisor);

	active = min_t(u64, active, period_ticks);
	return state->polarity == PWM_POLARITY_INVERSED ? period_ticks - active : active;
}
EXPORT_SYMBOL_GPL(bte_pwm_high_ticks);

void bte_pwm_restore(struct bte_device *bte)
{
	struct bte_pwm *pwm = bte->pwm;

	if (pwm)
		pwm->funcs->write(bte, pwm->states, pwm->routed);
}

/* Prepare for power saving. Returns false if an output needs the chip's clocks. */
bool bte_pwm_park(struct bte_device *bte)
{
	struct bte_pwm *pwm = bte->pwm;
	unsigned long high = 0;
	unsigned int i;

	for (i = 0; i < BTE_PWM_CHANNELS; i++) {
		const struct pwm_state *state = &pwm->states[i];
		bool active = state->enabled && state->duty_cycle;

		if (active && state->duty_cycle < state->period)
			return false;
		__assign_bit(i, &high, active != (state->polarity == PWM_POLARITY_INVERSED));
	}
	return !pwm->funcs->park || pwm->funcs->park(bte, pwm->routed, high);
}

int bte_pwm_claim(struct bte_device *bte, unsigned int channel, bool as_gpio)
{
	struct bte_pwm *pwm = bte->pwm;

	if (test_and_set_bit(channel, &pwm->claimed))
		return -EBUSY;
	if (!as_gpio)
		return 0;

	bte_lock_for_settings(bte);
	pwm->states[channel] = (struct pwm_state){};
	__clear_bit(channel, &pwm->routed);
	bte_pwm_restore(bte);
	bte_unlock(bte);
	return 0;
}

/* The output carries on as it is. */
void bte_pwm_release(struct bte_device *bte, unsigned int channel)
{
	clear_bit(channel, &bte->pwm->claimed);
}

int bte_pwm_apply(struct bte_device *bte, unsigned int channel, const struct pwm_state *state)
{
	struct pwm_state states[BTE_PWM_CHANNELS];
	struct bte_pwm *pwm = bte->pwm;
	int ret;

	bte_lock_for_settings(bte);
	memcpy(states, pwm->states, sizeof(states));
	states[channel] = *state;
	ret = state->enabled ? pwm->funcs->check(bte, states, channel) : 0;
	if (!ret) {
		pwm->states[channel] = *state;
		__set_bit(channel, &pwm->routed);
		bte_pwm_restore(bte);
	}
	bte_unlock(bte);
	return ret;
}

/* From memory, as not every bus can be read. Only the channel's user changes it. */
void bte_pwm_get_state(struct bte_device *bte, unsigned int channel, struct pwm_state *state)
{
	*state = bte->pwm->states[channel];
}

/**
 * bte_pwm_add() - Register the backlight and the pwm_chip
 * @bte: The device.
 * @funcs: The back end.
 * @usual_backlight: The channels that light the panel, unless the board says otherwise.
 *
 * Return: 0 or an error, which has been logged.
 */
int bte_pwm_add(struct bte_device *bte, const struct bte_pwm_funcs *funcs,
		unsigned long usual_backlight)
{
	struct bte_pwm *pwm = drmm_kzalloc(&bte->drm, sizeof(*pwm), GFP_KERNEL);

	if (!pwm)
		return -ENOMEM;
	pwm->funcs = funcs;

	/* Stop whatever an earlier run has left on. */
	bte_lock_for_settings(bte);
	bte->pwm = pwm;
	bte_pwm_restore(bte);
	bte_unlock(bte);

	return bte_backlight_add(bte, funcs->first_pin, usual_backlight) ?: bte_pwm_chip_add(bte);
}
EXPORT_SYMBOL_GPL(bte_pwm_add);
