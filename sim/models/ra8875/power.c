// SPDX-License-Identifier: GPL-2.0
/* Resets, the PLL and sleep. */
#include "chip.h"

#define RESET_CRYSTAL_PERIODS	1024
#define VCO_MIN_HZ		110000000

/* Values of the options soft-reset-keeps and hard-reset-keeps. */
enum keeps { KEEPS_NOTHING, KEEPS_PLL, KEEPS_ALL };

static u32 vco_hz(const struct ra8875 *ra)
{
	return ra_option(ra, RA_CRYSTAL_HZ) * ((ra->reg[R_PLL_N] & 31) + 1);
}

void ra_update_clock(struct ra8875 *ra)
{
	ra->sys_hz = vco_hz(ra) >> (ra->reg[R_PLL_N] >> 7) >> ra->reg[R_PLL_K];
}

const char *ra_pll_fault(const struct ra8875 *ra)
{
	if (vco_hz(ra) < VCO_MIN_HZ)
		return "PLL runs below 110 MHz";
	if (ra->sys_hz > ra_option(ra, RA_SYS_MAX_HZ))
		return "PLL makes the system clock too fast";
	return NULL;
}

static void go_deaf(struct ra8875 *ra, u64 ns, const char *reason)
{
	ra->deaf_until = ra->chip.now + ns;
	ra->deaf_reason = reason;
}

void ra_pll_written(struct ra8875 *ra)
{
	const char *fault;

	ra_update_clock(ra);
	fault = ra_pll_fault(ra);
	if (fault)
		ra_violation(ra, "%02Xh: %s", ra->selected, fault);
	go_deaf(ra, ra_option(ra, RA_PLL_LOCK_US) * SIM_US, "before the PLL has locked");
}

static void load_reset_values(struct ra8875 *ra)
{
	static const u8 white[] = { 0x1f, 0x3f, 0x1f };

	memset(ra->reg, 0, sizeof(ra->reg));
	ra->reg[R_ID] = 0x75;
	ra->reg[R_PLL_N] = PLL_N_AT_RESET;
	ra->reg[R_PLL_K] = PLL_K_AT_RESET;
	memcpy(&ra->reg[R_FOREGROUND], white, sizeof(white));
	if (ra_option(ra, RA_MANUAL_RESET_VALUES))
		memcpy(&ra->reg[R_BACKGROUND], white, sizeof(white));
	else
		ra->reg[R_TOUCH_MODE] = BIT(7);
}

static void reset(struct ra8875 *ra, enum keeps keeps)
{
	u8 n = ra->reg[R_PLL_N], k = ra->reg[R_PLL_K];
	unsigned int i;

	ra_stop_job(ra);
	if (keeps != KEEPS_ALL)
		load_reset_values(ra);
	if (keeps == KEEPS_PLL) {
		ra->reg[R_PLL_N] = n;
		ra->reg[R_PLL_K] = k;
	}
	ra->reg[R_POWER] = 0;
	for (i = 0; i < RA_TIMERS; i++)
		if (i != RA_TIMER_LIFT)
			ra->timer[i] = SIM_NEVER;
	memset(&ra->port, 0, sizeof(ra->port));
	ra->table_index = 0;
	ra->lead_byte = 0;
	ra->direct_bytes = 0;
	ra->keys_reported = 0;
	ra->excused = false;
	ra_update_clock(ra);
	ra_swap_layers(ra);
	ra_touch_update(ra);
	ra_keys_update(ra);
	ra_update_lines(ra);
}

static void lose_memory(struct ra8875 *ra)
{
	sim_noise(ra->chip.ram, RA_RAM_BYTES, ra_random(ra));
	sim_noise((u8 *)ra->cgram, sizeof(ra->cgram), ra_random(ra));
	sim_noise((u8 *)ra->pointers, sizeof(ra->pointers), ra_random(ra));
	sim_noise((u8 *)ra->patterns, sizeof(ra->patterns), ra_random(ra));
}

void ra_power_on(struct sim_chip *chip)
{
	struct ra8875 *ra = to_ra(chip);

	ra->timer[RA_TIMER_LIFT] = SIM_NEVER;
	lose_memory(ra);
	reset(ra, KEEPS_NOTHING);
	if (ra_option(ra, RA_WARM_START))
		ra_leave_used(ra, ra_option(ra, RA_WARM_START));
}

void ra_brown_out(struct ra8875 *ra)
{
	sim_trace(&ra->chip, "brown-out");
	lose_memory(ra);
	reset(ra, KEEPS_NOTHING);
	ra->selected = R_ID;
}

void ra_reset_pin(struct sim_chip *chip, bool asserted)
{
	struct ra8875 *ra = to_ra(chip);
	u64 shortest = div_u64(RESET_CRYSTAL_PERIODS * SIM_SECOND, ra_option(ra, RA_CRYSTAL_HZ));

	sim_trace(chip, "RST# %s", asserted ? "low" : "high");
	ra->in_reset = asserted;
	if (asserted) {
		ra->reset_at = chip->now;
	} else if (chip->now - ra->reset_at < shortest) {
		ra_violation(ra, "RST#: low for fewer than 1024 crystal periods");
	} else {
		reset(ra, ra_option(ra, RA_HARD_RESET_KEEPS));
		ra->resets++;
		ra->selected = R_ID;
		ra->reg[R_GPIOX] = 0;
		go_deaf(ra, SIM_MS, "within 1 ms of a reset");
	}
	ra_update_lines(ra);
}

/* A BTE write of the whole 8 by 1 corner, which the host never fed. */
static void leave_bte_hungry(struct ra8875 *ra)
{
	ra->reg[R_WRITE_MODE] &= ~WRITE_TEXT;
	ra->reg[R_BTE] = BTE_START;
	ra->reg[R_BTE_OP] = 0xc0;
	ra_set_point(ra, R_BTE_TARGET, (struct ra_point){ 0, 0 });
	ra_set_point(ra, R_BTE_SIZE, (struct ra_point){ 8, 1 });
	ra->selected = R_BTE;
	ra_start_bte(ra);
}

/* Any state that a program could have left. Seeds take turns: showing, asleep, busy. */
void ra_leave_used(struct ra8875 *ra, u32 seed)
{
	unsigned int i;

	ra->random = seed;
	reset(ra, KEEPS_NOTHING);
	for (i = R_PIXEL_CLOCK; i < ARRAY_SIZE(ra->reg); i++)
		if (i != R_PLL_N && i != R_PLL_K)
			ra->reg[i] = ra_random(ra) & ra_writable[i];
	ra->reg[R_WIDTH] %= 100;
	ra->reg[R_HEIGHT] &= 0xdf;
	ra_stop_job(ra);

	if (seed % 3 == 2) {
		ra->reg[R_POWER] = POWER_SLEEP;
	} else {
		ra->reg[R_POWER] = POWER_DISPLAY;
		ra->reg[R_PLL_N] = ra_option(ra, RA_SYS_MAX_HZ) * 4 / ra_option(ra, RA_CRYSTAL_HZ);
		ra->reg[R_PLL_N] = (ra->reg[R_PLL_N] - 1) & 31;
		ra->reg[R_PLL_K] = 2;
	}
	ra_update_clock(ra);
	if (seed % 3 == 0)
		leave_bte_hungry(ra);
	ra->selected = R_MEMORY;
	ra_swap_layers(ra);
	ra_update_lines(ra);
}

void ra_wake_up(struct ra8875 *ra)
{
	ra->reg[R_POWER] &= ~POWER_SLEEP;
	go_deaf(ra, ra_option(ra, RA_WAKE_MS) * SIM_MS, "before the clock has woken");
}

static void fall_asleep(struct ra8875 *ra, u8 value)
{
	if (ra->link.bus == RA_BUS_I2C)
		ra_violation(ra, "01h: no sleep on I2C");
	if (ra->link.bus == RA_BUS_SPI &&
	    (ra->reg[R_PLL_N] != PLL_N_AT_RESET || ra->reg[R_PLL_K] != PLL_K_AT_RESET))
		ra_violation(ra, "01h: sleep on SPI needs the PLL back at 07h, 03h");
	if (value & POWER_DISPLAY)
		ra_violation(ra, "01h: sleep with the display on");
	if (!ra_option(ra, RA_SLEEP_KEEPS_RAM))
		lose_memory(ra);
}

static void soft_reset(struct ra8875 *ra)
{
	bool stays_hung = ra->fault == RA_HANGS && ra_option(ra, RA_HANG_SURVIVES_SOFT_RESET);

	reset(ra, ra_option(ra, RA_SOFT_RESET_KEEPS));
	ra->resets++;
	if (stays_hung)
		ra_hang(ra);
}

void ra_write_power(struct ra8875 *ra, u8 value)
{
	if (ra_asleep(ra) && !(value & POWER_SLEEP))
		ra_wake_up(ra);
	else if (!ra_asleep(ra) && value & POWER_SLEEP)
		fall_asleep(ra, value);
	if (value & POWER_RESET)
		soft_reset(ra);
	ra->reg[R_POWER] = value;
}
