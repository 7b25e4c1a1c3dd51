// SPDX-License-Identifier: GPL-2.0
/* Power-on, the two resets, and standby, suspend and sleep. */
#include "chip.h"

#define RESET_CRYSTAL_PERIODS	256

enum saving_mode { NO_MODE, STANDBY, SUSPEND, SLEEP };

static u64 reset_periods_ns(const struct lt768x *lt)
{
	return div_u64(RESET_CRYSTAL_PERIODS * SIM_SECOND, lt_option(lt, LT_CRYSTAL_HZ));
}

static void enter(struct lt768x *lt, enum lt_state state, u64 ns)
{
	lt->state = state;
	lt_set_timer(lt, LT_TIMER_STATE, ns == SIM_NEVER ? ns : lt->chip.now + ns);
	lt_retime(lt);
}

static void clear_state(struct lt768x *lt)
{
	size_t first = offsetof(struct lt768x, reg);

	lt_reset_i2c_master(lt);
	lt_reset_spi_master(lt);
	memset((u8 *)lt + first, 0, offsetof(struct lt768x, outlasts_reset) - first);
	for (int timer = 0; timer < LT_TIMERS; timer++)
		lt->due[timer] = SIM_NEVER;
	lt->chip.wait = false;
	lt->bus.next_cycle_at = 0;
	lt_reset_registers(lt);
	lt_reset_clocks(lt);
	lt_reset_sdram(lt);
	lt_scan_keys(lt);
	lt_update_irq(lt);
}

void lt_hard_reset(struct lt768x *lt)
{
	sim_trace(&lt->chip, "reset");
	lt->resets++;
	clear_state(lt);
	enter(lt, LT_LEAVING_RESET, lt_option(lt, LT_RESET_NS));
}

/* What a boot loader might leave behind: a running chip with much turned on. */
static void warm_start(struct lt768x *lt)
{
	static const u8 writes[][2] = {
		{ SDRAR, 0x29 }, { SDR_REF, 0x20 }, { SDRCR, SDRCR_INIT },
		{ MIW, 0x88 }, { MIW + 1, 0x02 }, { MISA + 2, 0x01 }, { MISA + 3, 0 },
		{ MWULX, 8 }, { MWULX + 1, 0 }, { MWULY, 5 }, { MWULY + 1, 0 },
		{ PIW, 64 }, { PIW + 1, 0 }, { PWW, 64 }, { PWW + 1, 0 },
		{ PWH, 64 }, { PWH + 1, 0 },
		{ MPWCTR, MPWCTR_PIP1 | MPWCTR_SELECT_PIP2 }, { PIPCDEP, 0x0a }, { PCSR, 0xe0 },
		{ GTCCR, GTCCR_GAMMA | GTCCR_GRAPHIC | GTCCR_TEXT }, { DPCR, DPCR_ON | 5 },
		{ MACR, 0x36 }, { ICR, ICR_TEXT }, { CVSSA + 1, 0x10 },
		{ AWUL_X, 3 }, { AWUL_Y, 7 },
		{ AW_COLOR, AW_COLOR_READ_CURSOR | 2 }, { BLT_CTRL0, BLT_CTRL0_PATTERN_16 },
		{ S0_STR + BLT_IMAGE_X, 9 }, { S1_STR + BLT_IMAGE_Y, 9 }, { DT_STR + 1, 0x10 },
		{ CCR1, 0x1f }, { FLDR, 3 }, { F2FSSR, 2 }, { MINTFR, INT_VSYNC },
		{ INTEN, INT_VSYNC | INT_ENGINE },
	};

	enter(lt, LT_RUNNING, SIM_NEVER);
	for (size_t i = 0; i < ARRAY_SIZE(writes); i++)
		lt_write_register(lt, writes[i][0], writes[i][1]);
	lt_set_timer(lt, LT_TIMER_SDRAM, SIM_NEVER);
	lt_sdram_started(lt);
	lt_set_timer(lt, LT_TIMER_SCAN_CHECK, SIM_NEVER);
	lt->selected = MRWDP;
}

static void leave_reset(struct lt768x *lt)
{
	enter(lt, lt_start_boot(lt) ? LT_BOOTING : LT_RUNNING, SIM_NEVER);
}

/* The supply came up long before the host looks, so the chip is out of reset. */
void lt_power_on(struct sim_chip *chip)
{
	struct lt768x *lt = to_lt(chip);
	u32 seed = lt_option(lt, LT_SEED);

	lt->variant = chip->model->variant;
	for (int i = 0; i < SIM_FLASHES; i++)
		nor_flash_init(&lt->flash[i], chip, &chip->flash[i]);
	memset(lt->gpio_in, 0xff, sizeof(lt->gpio_in));
	lt->external_pin = true;
	sim_noise((u8 *)lt->gamma, sizeof(lt->gamma), ~seed);
	sim_noise((u8 *)lt->cursor, sizeof(lt->cursor), ~seed - 1);
	sim_noise(lt->palette, sizeof(lt->palette), ~seed - 2);
	lt->sdram.written = true;
	clear_state(lt);
	if (lt_option(lt, LT_WARM_START))
		warm_start(lt);
	else
		leave_reset(lt);
}

void lt_reset_pin(struct sim_chip *chip, bool asserted)
{
	struct lt768x *lt = to_lt(chip);
	u64 held = chip->now - lt->reset_since;

	if (asserted == lt->reset_pin)
		return;
	lt->reset_pin = asserted;
	lt->last_rule = NULL;
	if (asserted) {
		lt->reset_since = chip->now;
		lt->state_before_reset = lt->state;
		enter(lt, LT_HELD_IN_RESET, SIM_NEVER);
	} else if (held >= reset_periods_ns(lt)) {
		lt->excused = false;
		lt_hard_reset(lt);
	} else {
		/* The pin's filter swallows the pulse. */
		lt_violation(lt, "RST#: short reset of %llu ns, below 256 crystal periods", held);
		enter(lt, lt->state_before_reset, lt_option(lt, LT_RESET_NS));
	}
}

/* Registers, PLLs and RAM stay as they are (1.2.3). */
void lt_soft_reset(struct lt768x *lt)
{
	if (!lt->engine.hung || !lt_option(lt, LT_HANG_SURVIVES_SOFT_RESET))
		lt_stop_engine(lt);
	lt_reset_i2c_master(lt);
	lt_reset_spi_master(lt);
	lt->reg[INTF] = 0;
	lt->warning = false;
	lt->resets++;
	lt_update_irq(lt);
	enter(lt, LT_SOFT_RESET, reset_periods_ns(lt));
}

static void fall_asleep(struct lt768x *lt, u8 old)
{
	enum saving_mode mode = lt->reg[PMU] & 3;

	if (mode == NO_MODE || mode != (old & 3))
		lt_violation(lt, "DFh: bit 7 set before a power saving mode was selected");
	if (lt->reg[DPCR] & DPCR_ON)
		lt_violation(lt, "DFh: power saving entered with the display on");
	if (lt->engine.task)
		lt_violation(lt, "DFh: power saving entered while the engine is busy");
	if (mode == SUSPEND && lt->sdram.ready &&
	    !lt_refresh_suffices(lt, lt_option(lt, LT_CRYSTAL_HZ))) {
		lt_violation(lt, "E2h: refresh too slow for suspend, on the crystal");
		lt_lose_ram(lt);
	}
	if (mode == SLEEP && !(lt->reg[SDRAR] & SDRAR_SELF_REFRESH))
		lt_lose_ram(lt);
	enter(lt, LT_ASLEEP, SIM_NEVER);
}

void lt_wake_up(struct lt768x *lt)
{
	bool plls_stopped = (lt->reg[PMU] & 3) != STANDBY;

	if (lt->state == LT_ASLEEP)
		enter(lt, LT_WAKING, reset_periods_ns(lt) +
				     (plls_stopped ? lt_option(lt, LT_PLL_LOCK_NS) : 0));
}

void lt_write_pmu(struct lt768x *lt, u8 old)
{
	bool sleep = lt->reg[PMU] & PMU_ENTER;

	if (lt->state == LT_RUNNING || lt->state == LT_BOOTING) {
		if (sleep)
			fall_asleep(lt, old);
		return;
	}
	/* Bit 7 reads as set until the chip has resumed. */
	lt->reg[PMU] = old;
	if (!sleep)
		lt_wake_up(lt);
}

void lt_state_timer(struct lt768x *lt)
{
	switch (lt->state) {
	case LT_LEAVING_RESET:
		leave_reset(lt);
		break;
	case LT_WAKING:
		lt->reg[PMU] &= ~PMU_ENTER;
		if (lt_option(lt, LT_WAKE_STOPS_PWM))
			lt->reg[PCFGR] &= ~(PCFGR_RUN | PCFGR_RUN << 4);
		lt_raise(lt, INT_WAKE);
		fallthrough;
	case LT_SOFT_RESET:
		enter(lt, lt_timer_running(lt, LT_TIMER_BOOT) ? LT_BOOTING : LT_RUNNING, SIM_NEVER);
		lt_arm_pwms(lt);
		lt_scan_keys(lt);
		break;
	default:
		break;
	}
}
