// SPDX-License-Identifier: GPL-2.0
/* PWM1 and PWM2. A period is 256 ticks, of the system clock divided by a power of two. */

#include <linux/bitfield.h>
#include <linux/log2.h>

#include "ra8875.h"

#define RA8875_PWM_TICKS	256

static u64 ra8875_pwm_divisor(struct bte_device *bte, const struct pwm_state *state)
{
	return bte_pwm_clocks(state->period, to_ra8875(bte)->clock.system_hz) / RA8875_PWM_TICKS;
}

static int ra8875_pwm_check(struct bte_device *bte, const struct pwm_state *states,
			    unsigned int changed)
{
	return ra8875_pwm_divisor(bte, &states[changed]) ? 0 : -EINVAL;
}

/*
 * The shortest pulse is one tick, so a steady low comes from a disabled output. A
 * steady high is a full duty cycle, as in known code, and the idle level in sleep.
 */
static void ra8875_pwm_load(struct bte_device *bte, unsigned int channel,
			    const struct pwm_state *state)
{
	u32 shift = min_t(u32, ilog2(ra8875_pwm_divisor(bte, state) | 1),
			  FIELD_MAX(RA8875_PWM_SHIFT));
	u32 high = bte_pwm_high_ticks(state, to_ra8875(bte)->clock.system_hz, BIT(shift),
				      RA8875_PWM_TICKS);
	u8 control = high == RA8875_PWM_TICKS ? RA8875_PWM_IDLE_HIGH : 0;

	if (high) {
		bte_bus_set(bte->bus, RA8875_PWM_DUTY(channel), high - 1, 1);
		control |= RA8875_PWM_ENABLE | FIELD_PREP(RA8875_PWM_SHIFT, shift);
	}
	bte_bus_set(bte->bus, RA8875_PWM(channel), control, 1);
}

/* The pins have no other use, so one that is not routed is just low. */
static void ra8875_pwm_write(struct bte_device *bte, const struct pwm_state *states,
			     unsigned long routed)
{
	unsigned int channel;

	for (channel = 0; channel < BTE_PWM_CHANNELS; channel++)
		ra8875_pwm_load(bte, channel, &states[channel]);
}

static const struct bte_pwm_funcs ra8875_pwm_funcs = {
	.first_pin = 1,
	.check = ra8875_pwm_check,
	.write = ra8875_pwm_write,
};

/* The VS48272M50's manual says that PWM1 lights the panel, and its example uses PWM2. */
int ra8875_pwm_add(struct bte_device *bte)
{
	bool either = bte->chip->variant == &ra8875_vs48272m50_timing;

	return bte_pwm_add(bte, &ra8875_pwm_funcs, either ? BIT(0) | BIT(1) : BIT(0));
}
