// SPDX-License-Identifier: GPL-2.0
/* Standby, suspend and sleep. All three keep the RAM. */

#include "lt7381.h"

#define LT7381_POWER_POLL_US	500
#define LT7381_POWER_US		(20 * USEC_PER_MSEC)

static const u8 lt7381_power_modes[] = {
	[BTE_POWER_STANDBY] = LT7381_POWER_STANDBY,
	[BTE_POWER_SUSPEND] = LT7381_POWER_SUSPEND,
	[BTE_POWER_SLEEP] = LT7381_POWER_SLEEP,
};

static int lt7381_power_wait(struct bte_bus *bus, u8 mask, u8 wanted)
{
	return bte_bus_poll_status(bus, mask, wanted, LT7381_POWER_POLL_US, LT7381_POWER_US);
}

static void lt7381_power_enter(struct bte_device *bte, enum bte_power_state state, bool wakes)
{
	struct bte_bus *bus = bte->bus;

	bte_bus_write(bus, LT7381_IRQ_FLAGS, LT7381_IRQ_WAKE, 1);
	bte_bus_set(bus, LT7381_IRQ_ENABLE, wakes ? LT7381_IRQ_WAKE | LT7381_IRQ_KEYS : 0, 1);
	/* In this state the memory runs from the crystal. */
	if (state == BTE_POWER_SUSPEND)
		bte_bus_set(bus, LT7381_SDRAM_REFRESH, lt7381_refresh_interval(bte->crystal_hz), 2);

	lt7381_clock_slow_bus(bte);
	bte_bus_write(bus, LT7381_POWER, lt7381_power_modes[state], 1);
	bte_bus_write(bus, LT7381_POWER, lt7381_power_modes[state] | LT7381_POWER_SAVE, 1);
	/* A time-out is no fault, as a key may have woken it again. */
	lt7381_power_wait(bus, LT7381_STATUS_INHIBITED, LT7381_STATUS_INHIBITED);
}

static int lt7381_power_leave(struct bte_device *bte, enum bte_power_state state)
{
	struct bte_bus *bus = bte->bus;
	int ret;

	if (bte_bus_status(bus) & LT7381_STATUS_INHIBITED)
		bte_bus_write(bus, LT7381_POWER, lt7381_power_modes[state], 1);

	ret = lt7381_power_wait(bus, LT7381_STATUS_INHIBITED | LT7381_STATUS_SDRAM_READY,
				LT7381_STATUS_SDRAM_READY);
	ret = ret ?: lt7381_clock_wait_locked(bte);
	if (!ret && state == BTE_POWER_SUSPEND)
		bte_bus_set(bus, LT7381_SDRAM_REFRESH,
			    lt7381_refresh_interval(to_lt7381(bte)->core_pll.hz), 2);
	return ret;
}

const struct bte_power_funcs lt7381_power_funcs = {
	.states = GENMASK(BTE_POWER_SLEEP, BTE_POWER_ON),
	.asleep = LT7381_STATUS_INHIBITED,
	.enter = lt7381_power_enter,
	.leave = lt7381_power_leave,
};
