// SPDX-License-Identifier: GPL-2.0
/* The one PLL, from which the pixel clock and the limits of the bus both follow. */

#include <linux/units.h>

#include "ra8875.h"

/* Nearly every board has this crystal, and older device trees do not name theirs. */
#define RA8875_USUAL_CRYSTAL_HZ	(20 * HZ_PER_MHZ)
#define RA8875_MIN_CRYSTAL_HZ	(15 * HZ_PER_MHZ)
#define RA8875_MAX_CRYSTAL_HZ	(30 * HZ_PER_MHZ)
#define RA8875_MIN_VCO_HZ	(110 * HZ_PER_MHZ)
/* No document gives a limit; this is the highest that boards are known to use. */
#define RA8875_MAX_VCO_HZ	(300 * HZ_PER_MHZ)
#define RA8875_MAX_SYSTEM_HZ	(60 * HZ_PER_MHZ)
#define RA8875_MAX_SHIFT	7
#define RA8875_MAX_PIXEL_SHIFT	3
/* With this, no multiplier takes the system clock over its limit. */
#define RA8875_SAFE_SHIFT	4
#define RA8875_RESET_MULTIPLIER	7
#define RA8875_RESET_SHIFT	3
#define RA8875_PLL_LOCK_US	1000
/* The pixel clock may be off by one part in this many. */
#define RA8875_CLOCK_TOLERANCE	8

/* In system clocks: the shortest SPI bits. */
#define RA8875_WRITE_CLOCKS	3
#define RA8875_READ_CLOCKS	6
#define RA8875_MIN_SPI_HZ	(100 * HZ_PER_KHZ)
/* Slow enough for any setting of the PLL that an earlier run may have left. */
#define RA8875_INIT_HZ		(125 * HZ_PER_KHZ)
/* While the PLL is being set, the system clock can be as low as seven times this. */
#define RA8875_MAX_INIT_HZ	HZ_PER_MHZ
/* On some boards reads fail above this, far below their rating. */
#define RA8875_READ_HZ		(3 * HZ_PER_MHZ)

static u32 ra8875_pixel_hz(const struct ra8875_clock *clock)
{
	return clock->system_hz >> clock->pixel_shift;
}

static u64 ra8875_clock_error(const struct ra8875_clock *clock, unsigned long wanted)
{
	return abs((s64)ra8875_pixel_hz(clock) - (s64)wanted);
}

static bool ra8875_clock_fits(const struct ra8875_clock *clock, unsigned long wanted)
{
	return ra8875_clock_error(clock, wanted) * RA8875_CLOCK_TOLERANCE <= wanted;
}

/*
 * Finds the nearest pixel clock. Among equals, the fastest system clock wins, for
 * the sake of the bus, and then the fastest VCO, as in RAiO's own settings.
 */
static void ra8875_clock_search(struct ra8875_clock *best, u32 crystal_hz, unsigned long wanted,
				u8 pixel_shift)
{
	struct ra8875_clock clock = { .pixel_shift = pixel_shift };
	u32 factor = DIV_ROUND_UP(RA8875_MIN_VCO_HZ, crystal_hz);

	for (; factor * crystal_hz <= RA8875_MAX_VCO_HZ; factor++) {
		for (clock.shift = 0; clock.shift <= RA8875_MAX_SHIFT; clock.shift++) {
			clock.multiplier = factor - 1;
			clock.system_hz = factor * crystal_hz >> clock.shift;
			if (clock.system_hz <= RA8875_MAX_SYSTEM_HZ &&
			    ra8875_clock_error(&clock, wanted) <= ra8875_clock_error(best, wanted))
				*best = clock;
		}
	}
}

static int ra8875_read_spi_limit(struct bte_bus *bus, const char *name, u32 *hz)
{
	int ret = bte_vendor_u32(bus, name, hz);

	if (!ret && *hz < RA8875_MIN_SPI_HZ)
		return dev_err_probe(bus->dev, -EINVAL, "raio,%s is %u; the chip needs %lu Hz\n",
				     name, *hz, RA8875_MIN_SPI_HZ);
	return ret;
}

int ra8875_clock_init(struct bte_device *bte)
{
	struct ra8875_clock *clock = &to_ra8875(bte)->clock;
	unsigned long wanted = bte->timing.pixelclock;
	struct device *dev = bte->drm.dev;

	bte->crystal_hz = bte->crystal_hz ?: RA8875_USUAL_CRYSTAL_HZ;
	if (bte->crystal_hz < RA8875_MIN_CRYSTAL_HZ || bte->crystal_hz > RA8875_MAX_CRYSTAL_HZ)
		return dev_err_probe(dev, -EINVAL, "the crystal is %lu Hz, not 15 to 30 MHz\n",
				     bte->crystal_hz);

	for (u8 shift = 1; shift <= RA8875_MAX_PIXEL_SHIFT; shift++)
		ra8875_clock_search(clock, bte->crystal_hz, wanted, shift);
	/* Nobody has been seen to scan out at the full system clock. */
	if (!ra8875_clock_fits(clock, wanted))
		ra8875_clock_search(clock, bte->crystal_hz, wanted, 0);

	bte->timing.pixelclock = ra8875_pixel_hz(clock);
	if (!ra8875_clock_fits(clock, wanted))
		return dev_err_probe(dev, -EINVAL,
				     "impossible timing: the nearest pixel clock to %lu Hz is %lu\n",
				     wanted, bte->timing.pixelclock);

	clock->init_hz = RA8875_INIT_HZ;
	clock->read_hz = RA8875_READ_HZ;
	return ra8875_read_spi_limit(bte->bus, "spi-init-max-hz", &clock->init_hz) ?:
	       ra8875_read_spi_limit(bte->bus, "spi-read-max-hz", &clock->read_hz);
}

void ra8875_clock_slow_bus(struct bte_device *bte)
{
	u32 hz = min_t(u32, to_ra8875(bte)->clock.init_hz, RA8875_MAX_INIT_HZ);
	struct bte_bus_limits limits = { hz, hz, bte_gap_ns(hz * RA8875_WRITE_CLOCKS) };

	bte_bus_set_limits(bte->bus, &limits);
}

void ra8875_clock_fast_bus(struct bte_device *bte)
{
	const struct ra8875_clock *clock = &to_ra8875(bte)->clock;
	struct bte_bus_limits limits = {
		.write_hz = clock->system_hz / RA8875_WRITE_CLOCKS,
		.read_hz = min(clock->system_hz / RA8875_READ_CLOCKS, clock->read_hz),
		.gap_ns = bte_gap_ns(clock->system_hz),
	};

	bte_bus_set_limits(bte->bus, &limits);
}

static void ra8875_pll_write(struct bte_bus *bus, u8 reg, u8 value)
{
	if (bte_bus_set(bus, reg, value, 1))
		bte_bus_sleep(bus, RA8875_PLL_LOCK_US);
}

/* Each write takes effect alone, and the PLL may have survived the reset. */
static void ra8875_pll_set(struct bte_bus *bus, u8 multiplier, u8 shift)
{
	ra8875_pll_write(bus, RA8875_PLL_SHIFT, RA8875_SAFE_SHIFT);
	ra8875_pll_write(bus, RA8875_PLL_MULTIPLIER, multiplier);
	ra8875_pll_write(bus, RA8875_PLL_SHIFT, shift);
}

void ra8875_clock_start(struct bte_device *bte)
{
	const struct ra8875_clock *clock = &to_ra8875(bte)->clock;

	ra8875_pll_set(bte->bus, clock->multiplier, clock->shift);
}

/* Back to the crystal's own rate, as sleep demands. */
void ra8875_clock_stop(struct bte_device *bte)
{
	ra8875_pll_set(bte->bus, RA8875_RESET_MULTIPLIER, RA8875_RESET_SHIFT);
}

bool ra8875_clock_is_set(struct bte_device *bte)
{
	const struct ra8875_clock *clock = &to_ra8875(bte)->clock;

	return bte_bus_holds(bte->bus, RA8875_PLL_MULTIPLIER, clock->multiplier, 1) &&
	       bte_bus_holds(bte->bus, RA8875_PLL_SHIFT, clock->shift, 1);
}
