// SPDX-License-Identifier: GPL-2.0
/*
 * The two timers. They share a prescaler, which follows the longer period.
 *
 * A stopped timer leaves its pin at a level that nobody has reported, so a steady
 * level comes from a running one: always high, and inverted for low.
 */

#include "lt7381.h"

#define LT7381_PWM_MAX_PRESCALE	256
#define LT7381_PWM_MAX_SHIFT	3
#define LT7381_PWM_MIN_TICKS	2
#define LT7381_PWM_MAX_TICKS	0x10000
/* One timer may coarsen the other's steps to 1% of its period, and no further. */
#define LT7381_PWM_FAIR_TICKS	100

static u64 lt7381_pwm_clocks(struct bte_device *bte, const struct pwm_state *state)
{
	return state->enabled ? bte_pwm_clocks(state->period, to_lt7381(bte)->core_pll.hz) : 0;
}

static u32 lt7381_pwm_prescale(u64 clocks)
{
	return clamp_t(u64, DIV_ROUND_UP_ULL(clocks, LT7381_PWM_MAX_TICKS << LT7381_PWM_MAX_SHIFT),
		       1, LT7381_PWM_MAX_PRESCALE);
}

static int lt7381_pwm_check(struct bte_device *bte, const struct pwm_state *states,
			    unsigned int changed)
{
	u64 own = lt7381_pwm_clocks(bte, &states[changed]);
	u64 other = lt7381_pwm_clocks(bte, &states[!changed]);
	u32 prescale = lt7381_pwm_prescale(max(own, other));

	if (own < LT7381_PWM_MIN_TICKS)
		return -EINVAL;
	if (prescale > 1 && other && min(own, other) < prescale * LT7381_PWM_FAIR_TICKS)
		return -EBUSY;
	return 0;
}

/* Returns the timer's bits for the control register, and adds its divisor to @mux. */
static u8 lt7381_pwm_load(struct bte_device *bte, unsigned int timer,
			  const struct pwm_state *state, u32 prescale, u8 *mux)
{
	u32 ticks = div_u64(lt7381_pwm_clocks(bte, state), prescale), shift = 0, high;

	while (ticks >> shift > LT7381_PWM_MAX_TICKS && shift < LT7381_PWM_MAX_SHIFT)
		shift++;
	ticks = clamp_t(u32, ticks >> shift, LT7381_PWM_MIN_TICKS, LT7381_PWM_MAX_TICKS);
	high = bte_pwm_high_ticks(state, to_lt7381(bte)->core_pll.hz, prescale << shift, ticks);

	bte_bus_set(bte->bus, LT7381_PWM_COMPARE(timer), (high ?: ticks) - 1, 2);
	/* This one reads back as the running count, so it is not cached. */
	bte_bus_write(bte->bus, LT7381_PWM_COUNT(timer), ticks - 1, 2);

	*mux |= LT7381_PWM_MUX_SHIFT(timer, shift) | LT7381_PWM_MUX_TIMER(timer);
	return LT7381_PWM_RELOAD(timer) | LT7381_PWM_START(timer) |
	       (high ? 0 : LT7381_PWM_INVERT(timer));
}

/* The inverter acts at once and the new counts only at a reload, which this forces. */
static void lt7381_pwm_pause_if_inverting(struct bte_bus *bus, u8 control)
{
	unsigned int timer;
	u8 stopped = control;
	u32 old;

	if (!bte_bus_cached(bus, LT7381_PWM_CONTROL, &old, 1))
		return;

	for (timer = 0; timer < BTE_PWM_CHANNELS; timer++)
		if ((old ^ control) & LT7381_PWM_INVERT(timer))
			stopped &= ~LT7381_PWM_START(timer);
	bte_bus_set(bus, LT7381_PWM_CONTROL, stopped, 1);
}

static void lt7381_pwm_write(struct bte_device *bte, const struct pwm_state *states,
			     unsigned long routed)
{
	u32 prescale = lt7381_pwm_prescale(max(lt7381_pwm_clocks(bte, &states[0]),
					       lt7381_pwm_clocks(bte, &states[1])));
	struct bte_bus *bus = bte->bus;
	u8 control = 0, mux = 0;
	unsigned int timer;

	bte_bus_set(bus, LT7381_PWM_PRESCALER, prescale - 1, 1);
	for_each_set_bit(timer, &routed, BTE_PWM_CHANNELS)
		control |= lt7381_pwm_load(bte, timer, &states[timer], prescale, &mux);

	lt7381_pwm_pause_if_inverting(bus, control);
	bte_bus_set(bus, LT7381_PWM_CONTROL, control, 1);
	bte_bus_set(bus, LT7381_PWM_MUX, mux, 1);
}

/*
 * Power saving halts the timers, so the pins get their other functions. PWM0 is a
 * GPIO line then, and PWM1 the warning flag, which is disabled and so is low.
 */
static bool lt7381_pwm_park(struct bte_device *bte, unsigned long routed, unsigned long high)
{
	if (high & BIT(1))
		return false;

	if (routed & BIT(0))
		lt7381_drive_pwm0_pin(bte, high & BIT(0));
	bte_bus_set(bte->bus, LT7381_PWM_MUX, 0, 1);
	return true;
}

static const struct bte_pwm_funcs lt7381_pwm_funcs = {
	.first_pin = 0,
	.check = lt7381_pwm_check,
	.write = lt7381_pwm_write,
	.park = lt7381_pwm_park,
};

/* PWM1 is an output from reset on, so no board is harmed by a backlight that is not there. */
int lt7381_pwm_add(struct bte_device *bte)
{
	return bte_pwm_add(bte, &lt7381_pwm_funcs, BIT(1));
}
