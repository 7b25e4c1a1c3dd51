// SPDX-License-Identifier: GPL-2.0
/* Sleep. Nobody knows whether the RAM survives it, so waking is a new start. */

#include <linux/i2c.h>

#include "ra8875.h"

static void ra8875_power_enter(struct bte_device *bte, enum bte_power_state state, bool wakes)
{
	ra8875_touch_prepare_sleep(bte, wakes);
	ra8875_clock_slow_bus(bte);
	ra8875_clock_stop(bte);
	bte_bus_write(bte->bus, RA8875_POWER, RA8875_POWER_SLEEP, 1);
}

static const struct bte_power_funcs ra8875_power_funcs = {
	.states = BIT(BTE_POWER_ON) | BIT(BTE_POWER_SLEEP),
	.asleep = RA8875_STATUS_ASLEEP,
	.enter = ra8875_power_enter,
};

/* On I2C the chip cannot sleep. */
int ra8875_power_add(struct bte_device *bte)
{
	return bte_power_add(bte, i2c_verify_client(bte->drm.dev) ? NULL : &ra8875_power_funcs);
}
