// SPDX-License-Identifier: GPL-2.0
/* The three PLLs. Levetop and RAiO differ in layout, limits and commit. */
#include "chip.h"

struct pll {
	u64 vco_hz;
	u32 hz;			/* by the arithmetic of the makers' libraries */
	u32 real_hz;
	const char *fault;
};

static struct pll levetop_pll(const struct lt768x *lt, u8 reg)
{
	static const u8 output_divisors[] = { 1, 2, 2, 4 };
	u32 crystal = lt_option(lt, LT_CRYSTAL_HZ);
	u32 code = lt->reg[reg] >> 6, r = lt->reg[reg] >> 1 & 31;
	u32 n = (lt->reg[reg] & 1) << 8 | lt->reg[reg + 1];
	struct pll pll = {};

	pll.vco_hz = div_u64((u64)crystal * n, max(r, 1U));
	pll.hz = div_u64(pll.vco_hz, output_divisors[code]);
	pll.real_hz = pll.hz;
	if (code == 2)
		pll.real_hz = div_u64(pll.vco_hz, lt_option(lt, LT_PLL_CODE2_DIVISOR));
	if (r < 2 || n < 2)
		pll.fault = "R and N must be at least 2";
	else if (crystal < r * LT_MHZ)
		pll.fault = "crystal / R is below 1 MHz";
	/* The datasheet's floor is 100 MHz, but a product ships with 36. */
	else if (pll.vco_hz < 36 * LT_MHZ || pll.vco_hz > 500 * LT_MHZ)
		pll.fault = "the VCO is outside 36 to 500 MHz";
	return pll;
}

static struct pll raio_pll(const struct lt768x *lt, u8 reg)
{
	u32 control = lt->reg[reg], n = lt->reg[reg + 1];
	u32 shift = (control >> 1 & 3) + (reg == PPLLC1 ? control >> 4 & 3 : 0);
	struct pll pll = {};

	pll.vco_hz = (u64)lt_option(lt, LT_CRYSTAL_HZ) * (n + 1) >> (control & 1);
	pll.hz = pll.vco_hz >> shift;
	pll.real_hz = pll.hz;
	if (n < 1 || n > 63)
		pll.fault = "N must be 1 to 63";
	else if (pll.vco_hz < 100 * LT_MHZ || pll.vco_hz > 600 * LT_MHZ)
		pll.fault = "the VCO is outside 100 to 600 MHz";
	return pll;
}

static struct pll read_pll(const struct lt768x *lt, enum lt_clock clock)
{
	static const u8 max_mhz[][LT_CLOCKS] = { { 80, 133, 100 }, { 100, 166, 120 } };
	bool raio = lt->variant->raio_id;
	u8 reg = PPLLC1 + 2 * clock;
	struct pll pll = raio ? raio_pll(lt, reg) : levetop_pll(lt, reg);

	if (!pll.fault && pll.hz > max_mhz[raio][clock] * LT_MHZ)
		pll.fault = "the output is above the chip's limit";
	if (lt->reg[reg] == lt_reset_value(lt, reg) &&
	    lt->reg[reg + 1] == lt_reset_value(lt, reg + 1))
		pll.fault = NULL;
	return pll;
}

static void load_plls(struct lt768x *lt, bool report)
{
	const char *rule = NULL;
	u64 hz[LT_CLOCKS];

	lt->clocks.bad = false;
	for (int clock = 0; clock < LT_CLOCKS; clock++) {
		struct pll pll = read_pll(lt, clock);

		hz[clock] = pll.hz;
		lt->clocks.hz[clock] = max(pll.real_hz, 1U);
		lt->clocks.bad |= !!pll.fault;
		if (pll.fault && report)
			lt_violation(lt, "%02Xh: PLL out of range at %u Hz: %s", PPLLC1 + 2 * clock,
				     pll.hz, pll.fault);
	}
	if (lt->clocks.bad || lt->variant->raio_id)
		return;
	if (hz[LT_MEMORY_CLOCK] < hz[LT_CORE_CLOCK] || hz[LT_MEMORY_CLOCK] > 2 * hz[LT_CORE_CLOCK])
		rule = "the memory clock must be 1 to 2 times the core clock";
	else if (2 * hz[LT_CORE_CLOCK] < 3 * hz[LT_PIXEL_CLOCK])
		rule = "the core clock must be at least 1.5 times the pixel clock";
	lt->clocks.bad = rule;
	if (rule && report)
		lt_violation(lt, "09h: PLL out of range: %s", rule);
}

void lt_reset_clocks(struct lt768x *lt)
{
	load_plls(lt, false);
	lt->clocks.running = !lt_option(lt, LT_PLL_OFF_AT_RESET);
	if (!lt->clocks.running)
		lt->reg[CCR] &= ~CCR_PLL;
}

static void stop_plls(struct lt768x *lt, u64 lock_at)
{
	lt->clocks.running = false;
	lt_set_timer(lt, LT_TIMER_PLL, lock_at);
	lt_retime(lt);
}

void lt_commit_plls(struct lt768x *lt)
{
	if (lt->engine.task)
		lt_violation(lt, "%02Xh: PLLs changed while the engine is busy", lt->selected);
	load_plls(lt, true);
	lt->clocks.committed = true;
	stop_plls(lt, lt->chip.now + lt_option(lt, LT_PLL_LOCK_NS));
}

void lt_write_clocks(struct lt768x *lt, u8 reg, u8 old)
{
	bool enabled = lt->reg[CCR] & CCR_PLL;

	if (!lt->variant->raio_id)
		return;
	if (reg != CCR) {
		/* Half-written settings are bound to be out of range: no violation. */
		if (lt->clocks.running && lt_option(lt, LT_PLL_NEEDS_NO_COMMIT)) {
			load_plls(lt, false);
			lt_retime(lt);
		}
	} else if (!enabled) {
		stop_plls(lt, SIM_NEVER);
	} else if (!(old & CCR_PLL)) {
		lt_commit_plls(lt);
	}
}

void lt_plls_locked(struct lt768x *lt)
{
	lt->clocks.running = true;
	lt_retime(lt);
}

bool lt_on_crystal(const struct lt768x *lt)
{
	return !lt->clocks.running || lt->state == LT_ASLEEP || lt->state == LT_WAKING;
}

u32 lt_clock_hz(const struct lt768x *lt, enum lt_clock clock)
{
	return lt_on_crystal(lt) ? lt_option(lt, LT_CRYSTAL_HZ) : lt->clocks.hz[clock];
}

u64 lt_core_ns(const struct lt768x *lt, u64 cycles)
{
	return div_u64(cycles * SIM_SECOND, lt_clock_hz(lt, LT_CORE_CLOCK));
}
