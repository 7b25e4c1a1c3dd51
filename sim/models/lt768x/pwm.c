// SPDX-License-Identifier: GPL-2.0
/* The two PWM timers, and their pins. */
#include "chip.h"

enum pin_function { PIN_TIMER = 2, PIN_CLOCK };

static u8 config(const struct lt768x *lt, unsigned int timer)
{
	return lt->reg[PCFGR] >> 4 * timer & 7;
}

static bool counting(const struct lt768x *lt, unsigned int timer)
{
	return config(lt, timer) & PCFGR_RUN && lt->state != LT_ASLEEP && lt->state != LT_WAKING;
}

static u32 period_ticks(const struct lt768x *lt, unsigned int timer)
{
	return lt_reg16(lt, TCNTB0 + 4 * timer) + 1;
}

static u64 ticks_ns(const struct lt768x *lt, unsigned int timer, u64 ticks)
{
	unsigned int shift = lt->reg[PMUXR] >> (4 + 2 * timer) & 3;

	return lt_core_ns(lt, ticks * (lt->reg[PSCLR] + 1) << shift);
}

static u64 period_ns(const struct lt768x *lt, unsigned int timer)
{
	return max(ticks_ns(lt, timer, period_ticks(lt, timer)), 1ULL);
}

static u64 phase_ns(const struct lt768x *lt, unsigned int timer)
{
	u64 phase;

	div64_u64_rem(lt->chip.now - lt->pwm_started[timer], period_ns(lt, timer), &phase);
	return phase;
}

/* The count register shows the counter while the timer runs. */
u32 lt_pwm_count(const struct lt768x *lt, unsigned int timer)
{
	u32 ticks = period_ticks(lt, timer);

	if (!counting(lt, timer))
		return ticks - 1;
	return ticks - 1 - div64_u64(phase_ns(lt, timer) * ticks, period_ns(lt, timer));
}

void lt_arm_pwms(struct lt768x *lt)
{
	for (unsigned int timer = 0; timer < 2; timer++) {
		u64 time = SIM_NEVER;

		if (counting(lt, timer) && (!(config(lt, timer) & PCFGR_RELOAD) ||
					    lt_flag_wanted(lt, INT_PWM0 << timer)))
			time = lt->chip.now - phase_ns(lt, timer) + period_ns(lt, timer);
		lt_set_timer(lt, LT_TIMER_PWM0 + timer, time);
	}
}

void lt_write_pwm(struct lt768x *lt, u8 old_config)
{
	for (unsigned int timer = 0; timer < 2; timer++)
		if (!(old_config >> 4 * timer & PCFGR_RUN))
			lt->pwm_started[timer] = lt->chip.now;
	lt_arm_pwms(lt);
}

static void expired(struct lt768x *lt, unsigned int timer)
{
	if (!counting(lt, timer))
		return;
	if (!(config(lt, timer) & PCFGR_RELOAD))
		lt->reg[PCFGR] &= ~(PCFGR_RUN << 4 * timer);
	lt_raise(lt, INT_PWM0 << timer);
}

void lt_pwm0_expired(struct lt768x *lt)
{
	expired(lt, 0);
}

void lt_pwm1_expired(struct lt768x *lt)
{
	expired(lt, 1);
}

static struct lt_wave steady(bool high)
{
	return (struct lt_wave){ .permille = high ? 1000 : 0 };
}

/* With the dead zone on, pin 1 is the complement of timer 0, and both rise late. */
static struct lt_wave timer_wave(const struct lt768x *lt, unsigned int pin)
{
	bool paired = lt->reg[PCFGR] & PCFGR_DEAD_ZONE;
	unsigned int timer = paired ? 0 : pin;
	bool inverted = !!(config(lt, timer) & PCFGR_INVERT) != (timer != pin);
	u32 period = period_ticks(lt, timer);
	u32 high = min(lt_reg16(lt, TCMPB0 + 4 * timer) + 1, period);

	if (!counting(lt, timer))
		return steady(lt_option(lt, LT_PWM_STOPS_HIGH) != inverted);
	if (inverted)
		high = period - high;
	if (paired)
		high -= min(high, (u32)lt->reg[DZ_LENGTH]);
	return (struct lt_wave){ ticks_ns(lt, timer, period), ticks_ns(lt, timer, high),
				 high * 1000 / period };
}

struct lt_wave lt_pwm_pin(const struct lt768x *lt, unsigned int pin)
{
	enum pin_function function = lt->reg[PMUXR] >> 2 * pin & 3;
	u32 hz = pin ? lt_option(lt, LT_CRYSTAL_HZ) : lt_clock_hz(lt, LT_CORE_CLOCK);

	if (function == PIN_TIMER)
		return timer_wave(lt, pin);
	if (function == PIN_CLOCK)
		return (struct lt_wave){ (u32)SIM_SECOND / hz, (u32)SIM_SECOND / 2 / hz, 500 };
	return steady(pin ? lt->warning : lt_gpio_driven(lt, LT_GPIO_C) & lt->reg[GPIOC] & 0x80);
}
