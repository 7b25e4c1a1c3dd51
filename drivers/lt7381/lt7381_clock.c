// SPDX-License-Identifier: GPL-2.0
/* The three PLLs. Levetop and RAiO differ in their layout and in how they are applied. */

#include <linux/bitfield.h>
#include <linux/units.h>

#include "lt7381.h"

#define LT7381_MIN_CRYSTAL	(5 * HZ_PER_MHZ)
#define LT7381_MAX_CRYSTAL	(31 * HZ_PER_MHZ)
#define LT7381_PLL_LOCK_US	1000
#define LT7381_PLL_TRIES	10
/* The pixel clock may miss by one part in this many. */
#define LT7381_TOLERANCE	50

/* F = crystal * N / R / OD. Only an OD of 4 is used: the documents disagree on the others. */
#define LEVETOP_OD		4
#define LEVETOP_OD_BITS		GENMASK(7, 6)
#define LEVETOP_R		GENMASK(5, 1)
#define LEVETOP_N_HIGH		BIT(0)
#define LEVETOP_MAX_N		511
/* The documents say 100 MHz, but products with small panels run this low. */
#define LEVETOP_MIN_VCO		(36 * HZ_PER_MHZ)
#define LEVETOP_CORE		(100 * HZ_PER_MHZ)

/* F = crystal * (N + 1) / 2^M / 2^K, and for the pixel clock / 2^EXTRA. */
#define RAIO_M			BIT(0)
#define RAIO_K			GENMASK(2, 1)
#define RAIO_EXTRA		GENMASK(5, 4)
#define RAIO_MAX_N		63
/* RAiO's own library gives this floor; others allow 100 MHz. */
#define RAIO_MIN_VCO		(250 * HZ_PER_MHZ)
#define RAIO_MAX_VCO		(600 * HZ_PER_MHZ)
#define RAIO_CORE		(120 * HZ_PER_MHZ)

struct lt7381_pll_search {
	u32 crystal;
	u32 wanted;
	u32 ceiling;
	struct lt7381_pll best;
};

static void lt7381_pll_consider(struct lt7381_pll_search *search, u32 hz, u8 first, u8 second)
{
	if (hz > search->ceiling ||
	    abs((s64)hz - search->wanted) >= abs((s64)search->best.hz - search->wanted))
		return;

	search->best.hz = hz;
	search->best.value = first | second << 8;
}

static bool lt7381_pll_is_near(struct lt7381_pll pll, unsigned long wanted)
{
	return abs((s64)pll.hz - (s64)wanted) * LT7381_TOLERANCE <= wanted;
}

static void lt7381_pll_search_levetop(struct lt7381_pll_search *search)
{
	u32 r, n;

	/* R has to exceed OD, and leave at least 1 MHz. */
	for (r = LEVETOP_OD + 1; r <= search->crystal / HZ_PER_MHZ; r++) {
		for (n = 2; n <= LEVETOP_MAX_N; n++) {
			u32 vco = div_u64((u64)search->crystal * n, r);

			if (vco >= LEVETOP_MIN_VCO)
				lt7381_pll_consider(search, vco / LEVETOP_OD,
						    LEVETOP_OD_BITS | FIELD_PREP(LEVETOP_R, r) |
						    FIELD_PREP(LEVETOP_N_HIGH, n >> 8), n);
		}
	}
}

static void lt7381_pll_search_raio(struct lt7381_pll_search *search, bool is_pixel)
{
	u32 max_k = FIELD_MAX(RAIO_K), max_shift = max_k + (is_pixel ? FIELD_MAX(RAIO_EXTRA) : 0);
	u32 m, n, shift;

	/* Libraries halve the crystal only if that leaves 10 MHz, so it is a last resort. */
	for (m = 0; m <= FIELD_MAX(RAIO_M) && !lt7381_pll_is_near(search->best, search->wanted);
	     m++) {
		for (n = 1; n <= RAIO_MAX_N; n++) {
			u32 vco = search->crystal * (n + 1) >> m;

			if (vco < RAIO_MIN_VCO || vco > RAIO_MAX_VCO)
				continue;
			for (shift = 0; shift <= max_shift; shift++) {
				u32 k = min(shift, max_k);

				lt7381_pll_consider(search, vco >> shift,
						    FIELD_PREP(RAIO_M, m) | FIELD_PREP(RAIO_K, k) |
						    FIELD_PREP(RAIO_EXTRA, shift - k), n);
			}
		}
	}
}

static struct lt7381_pll lt7381_pll_find(struct bte_device *bte, u32 wanted, u32 ceiling,
					 bool is_pixel)
{
	struct lt7381_pll_search search = { bte->crystal_hz, wanted, ceiling };

	if (to_lt7381(bte)->variant->raio)
		lt7381_pll_search_raio(&search, is_pixel);
	else
		lt7381_pll_search_levetop(&search);
	return search.best;
}

/* The core runs as fast as it may, for the engine, and at least 1.5 times the pixel clock. */
int lt7381_clock_init(struct bte_device *bte)
{
	struct lt7381 *lt = to_lt7381(bte);
	u32 core = lt->variant->raio ? RAIO_CORE : LEVETOP_CORE;
	unsigned long wanted = bte->timing.pixelclock;
	struct device *dev = bte->drm.dev;

	if (!bte->crystal_hz)
		return dev_err_probe(dev, -EINVAL, "no crystal: name a fixed-clock in 'clocks'\n");
	if (bte->crystal_hz < LT7381_MIN_CRYSTAL || bte->crystal_hz > LT7381_MAX_CRYSTAL)
		return dev_err_probe(dev, -EINVAL, "a crystal of %lu Hz is outside %lu to %lu\n",
				     bte->crystal_hz, LT7381_MIN_CRYSTAL, LT7381_MAX_CRYSTAL);

	lt->core_pll = lt7381_pll_find(bte, core, core, false);
	lt->pixel_pll = lt7381_pll_find(bte, wanted, lt->core_pll.hz * 2 / 3, true);
	if (!lt7381_pll_is_near(lt->pixel_pll, wanted))
		return dev_err_probe(dev, -EINVAL,
				     "impossible timing: the nearest pixel clock to %lu Hz is %u\n",
				     wanted, lt->pixel_pll.hz);

	bte->timing.pixelclock = lt->pixel_pll.hz;
	return 0;
}

/* Nobody knows what the chip takes while its core runs from the crystal. */
void lt7381_clock_slow_bus(struct bte_device *bte)
{
	struct bte_bus_limits limits = { HZ_PER_MHZ, HZ_PER_MHZ, bte_gap_ns(bte->crystal_hz) };

	bte_bus_set_limits(bte->bus, &limits);
}

/* Reads are rated as fast as writes, but bursts of them have been seen to fail there. */
void lt7381_clock_fast_bus(struct bte_device *bte)
{
	struct bte_bus_limits limits = {
		.write_hz = 50 * HZ_PER_MHZ,
		.read_hz = 10 * HZ_PER_MHZ,
		.gap_ns = bte_gap_ns(to_lt7381(bte)->core_pll.hz),
	};

	bte_bus_set_limits(bte->bus, &limits);
}

int lt7381_clock_wait_locked(struct bte_device *bte)
{
	unsigned int tries;

	for (tries = 0; tries < LT7381_PLL_TRIES; tries++) {
		bte_bus_sleep(bte->bus, LT7381_PLL_LOCK_US);
		if (bte_bus_read(bte->bus, LT7381_CONFIG) & LT7381_CONFIG_PLL_READY)
			return 0;
	}
	return bte_chip_error(bte, -ETIMEDOUT, "the PLLs do not lock: check the crystal");
}

int lt7381_clock_start(struct bte_device *bte)
{
	struct lt7381 *lt = to_lt7381(bte);
	struct bte_bus *bus = bte->bus;

	if (lt->variant->raio)
		bte_bus_set(bus, LT7381_CONFIG, lt->config & ~LT7381_CONFIG_PLL_READY, 1);

	bte_bus_set(bus, LT7381_PIXEL_PLL, lt->pixel_pll.value, 2);
	bte_bus_set(bus, LT7381_MEMORY_PLL, lt->core_pll.value, 2);
	bte_bus_set(bus, LT7381_CORE_PLL, lt->core_pll.value, 2);

	if (lt->variant->raio)
		bte_bus_set(bus, LT7381_CONFIG, lt->config, 1);
	else
		bte_bus_write(bus, LT7381_RESET, LT7381_RESET_APPLY_PLL, 1);

	return lt7381_clock_wait_locked(bte);
}

bool lt7381_clock_is_set(struct bte_device *bte)
{
	struct lt7381 *lt = to_lt7381(bte);

	return bte_bus_read(bte->bus, LT7381_CONFIG) & LT7381_CONFIG_PLL_READY &&
	       bte_bus_holds(bte->bus, LT7381_PIXEL_PLL, lt->pixel_pll.value, 2) &&
	       bte_bus_holds(bte->bus, LT7381_MEMORY_PLL, lt->core_pll.value, 2) &&
	       bte_bus_holds(bte->bus, LT7381_CORE_PLL, lt->core_pll.value, 2);
}
