// SPDX-License-Identifier: GPL-2.0
/* From any state to a running chip. */

#include "ra8875.h"

/* The longer of the two times that RAiO gives. */
#define RA8875_WAKE_US		(100 * USEC_PER_MSEC)
#define RA8875_RESET_US		1000
#define RA8875_POLL_US		1000
/* For an op that was under way; large circles are the slowest. */
#define RA8875_DRAIN_US		(100 * USEC_PER_MSEC)
/* The bits of a colour register that every depth keeps. */
#define RA8875_ECHO_MASK	0x1f

/* While the engine works, selecting a register may halt it. */
static int ra8875_drain(struct bte_bus *bus)
{
	if (bus->write_only)
		return bte_bus_sleep(bus, RA8875_DRAIN_US);
	return bte_bus_poll_status(bus, RA8875_STATUS_BUSY, 0, RA8875_POLL_US, RA8875_DRAIN_US);
}

static void ra8875_soft_reset(struct bte_bus *bus)
{
	/* An op that waits for host data never ends, except by the reset. */
	ra8875_drain(bus);

	if (bus->write_only || (bte_bus_status(bus) & RA8875_STATUS_ASLEEP)) {
		/* Unheard, it may as well be busy, and then takes nothing but a reset. */
		bte_bus_write(bus, RA8875_POWER, bus->write_only ? RA8875_POWER_RESET : 0, 1);
		bte_bus_sleep(bus, RA8875_WAKE_US);
	}

	bte_bus_write(bus, RA8875_POWER, RA8875_POWER_RESET, 1);
	bte_bus_write(bus, RA8875_POWER, 0, 1);
	bte_bus_sleep(bus, RA8875_RESET_US);
}

/* Nobody knows which registers survive a reset, so every setting is written. */
static void ra8875_configure(struct bte_device *bte)
{
	ra8875_display_configure(bte);
	ra8875_engine_configure(bte);
	ra8875_touch_configure(bte);
	ra8875_irq_configure(bte);
	ra8875_pins_configure(bte);
	bte_peripherals_restore(bte);
}

/* The identity in register 0 is no proof: it also reads on a bus that is not strapped. */
static int ra8875_check_presence(struct bte_device *bte)
{
	return bte->bus->write_only ? 0 : bte_check_echo(bte, RA8875_BACKGROUND, RA8875_ECHO_MASK);
}

static int ra8875_reset(struct bte_device *bte)
{
	ra8875_clock_slow_bus(bte);
	bte_pulse_reset(bte);
	/* In any case, as some modules leave their reset pin unconnected. */
	ra8875_soft_reset(bte->bus);
	/* Its registers are no longer what the cache holds. */
	if (!bte_bus_flush(bte->bus))
		bte_bus_clear(bte->bus);
	ra8875_set_display(bte, false);
	ra8875_clock_start(bte);
	return ra8875_check_presence(bte);
}

/* fb_ra8875 never reads, so its nodes do not say whether MISO is connected. */
static int ra8875_reset_unheard(struct bte_device *bte)
{
	dev_warn(bte->drm.dev, "no answer; taking it that MISO is not connected\n");
	bte->bus->write_only = true;
	return ra8875_engine_set_costs(bte) ?: ra8875_reset(bte);
}

static int ra8875_bring_up(struct bte_device *bte)
{
	struct ra8875 *ra = to_ra8875(bte);
	int ret;

	ret = ra8875_reset(bte);
	if (ret == -ENODEV && ra->legacy && !ra->started && !bte->bus->error)
		ret = ra8875_reset_unheard(bte);
	if (ret)
		return ret;

	ra8875_clock_fast_bus(bte);
	if (ra8875_check_presence(bte))
		return bte_chip_error(bte, -EIO, "the bus fails at full speed: lower %s",
				      "raio,spi-read-max-hz or spi-max-frequency");

	ra->cursor_on = false;
	ra->overlay_mode = 0;
	ra->layer = 0;
	ra8875_configure(bte);
	return 0;
}

int ra8875_start(struct bte_device *bte)
{
	struct ra8875 *ra = to_ra8875(bte);
	int ret = ra8875_bring_up(bte);

	if (ret || ra->started)
		return ret;
	ra->started = true;

	ra8875_read_calibrate(bte);
	if (bte->bus->error || ra8875_read_try_bursts(bte)) {
		/* For the costs of the bus, which depend on bursts. */
		ra8875_clock_fast_bus(bte);
		return 0;
	}

	bte_bus_clear(bte->bus);
	return ra8875_bring_up(bte);
}

/* A reset clears the width, and the status has nothing to tell one by. */
bool ra8875_is_running(struct bte_device *bte)
{
	return bte_bus_read(bte->bus, RA8875_WIDTH) == bte->timing.hactive / 8 - 1;
}

int ra8875_check(struct bte_device *bte)
{
	u8 status = bte_bus_status(bte->bus);

	/* With every bit set, it is a dead data line. */
	if (status & RA8875_STATUS_BTE_BUSY && status != U8_MAX)
		return -ETIMEDOUT;
	return ra8875_is_running(bte) ? 0 : -ECONNRESET;
}

int ra8875_resync(struct bte_device *bte, bool cut_short)
{
	struct bte_bus *bus = bte->bus;

	/* Without reads, nothing says that the chip has kept its power. */
	if (bus->write_only)
		return -EIO;

	ra8875_clock_slow_bus(bte);
	if (ra8875_drain(bus) || (bte_bus_status(bus) & RA8875_STATUS_ASLEEP) ||
	    !ra8875_clock_is_set(bte) || !ra8875_is_running(bte))
		return -EIO;

	ra8875_clock_fast_bus(bte);
	ra8875_configure(bte);
	return 0;
}
