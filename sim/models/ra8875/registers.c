// SPDX-License-Identifier: GPL-2.0
/* The four bus cycles: who may be selected when, and what a register does. */
#include "chip.h"

/* The bits that store what is written. The others are ignored. */
const u8 ra_writable[256] = {
	[R_POWER] = 0x83,
	[R_PIXEL_CLOCK] = 0x83, 0xff, 0x03,
	[R_SYSTEM] = 0x0f,
	[R_GPO] = 0x0f, 0x7f, 0x8f, 0x1f, 0x1f, 0x9f, 0xff, 0x01, 0xff, 0x01, 0xff, 0x01, 0xff,
	[R_DISPLAY] = 0x8c, 0xa3, 0xdf, 0xff, 0xff, 0x07, 0xff, 0x03,
	[R_LINE_GAP] = 0x1f, 0xff, 0x03, 0xff, 0x01, 0xff, 0xff,
	[R_WINDOW] = 0xff, 0x03, 0xff, 0x01, 0xff, 0x03, 0xff, 0x01,
	[R_SCROLL_WINDOW] = 0xff, 0x03, 0xff, 0x01, 0xff, 0x03, 0xff, 0x01,
	[R_WRITE_MODE] = 0xef, 0xfd,
	[R_BLINK] = 0xff, 0x03,
	[R_WRITE_CURSOR] = 0xff, 0x03, 0xff, 0x01, 0xff, 0x03, 0xff, 0x01, 0x1f, 0x1f,
	[R_BTE] = 0xe0, 0xff, 0xe7, 0xff,
	[R_BTE_SOURCE] = 0xff, 0x03, 0xff, 0x81, 0xff, 0x03, 0xff, 0x81, 0xff, 0x03, 0xff, 0x03,
	[R_BACKGROUND] = 0x1f, 0x3f, 0x1f, 0x1f, 0x3f, 0x1f, 0x8f, 0x1f, 0x3f, 0x1f,
	[R_TOUCH] = 0xff, 0x67,
	[R_POINTER] = 0xff, 0x03, 0xff, 0x01, 0xff, 0xff,
	[R_PLL_N] = 0x9f, 0x07, 0xdf, 0xff, 0xdf, 0xff, 0xc0,
	[R_DRAW] = 0xf1, 0xff, 0x03, 0xff, 0x01, 0xff, 0x03, 0xff, 0x01,
	[R_CIRCLE_CENTRE] = 0xff, 0x03, 0xff, 0x01, 0xff,
	[R_ELLIPSE] = 0xf3, 0xff, 0x03, 0xff, 0x01, 0xff, 0x03, 0xff, 0x01,
	[R_DRAW_THIRD] = 0xff, 0x03, 0xff, 0x01,
	[R_DMA_ADDRESS] = 0xff, 0xff, 0xff,
	[R_DMA_WIDTH] = 0xff, 0x03, 0xff, 0x03, 0xff, 0x03,
	[R_DMA] = 0x03, 0xf7, 0x8c,
	[R_GPIOX] = 0x01,
	[R_FLOATING_FROM] = 0xff, 0x03, 0xff, 0x01, 0xff, 0x03, 0xff, 0x03, 0xff, 0x03, 0xff, 0x01,
	[R_DIRECT] = 0x01, 0xff,
	[R_IRQ_ENABLE] = 0x1f, 0x1f,
};

static bool exists(u8 reg)
{
	return ra_writable[reg] || reg == R_ID || reg == R_MEMORY || reg == R_GPI ||
	       (reg >= R_TOUCH_X && reg <= R_TOUCH_LOW) ||
	       (reg >= R_KEY_CODES && reg < R_KEY_CODES + 3) || reg == R_DIRECT_DATA;
}

/* 01h must stay within reach, or a hung engine could not be reset. */
static bool open_while_busy(const struct ra8875 *ra, u8 reg)
{
	return reg == R_MEMORY || reg == R_IRQ_FLAGS || reg == R_POWER || reg == ra->job_register;
}

static void select_register(struct ra8875 *ra, u8 reg)
{
	if (ra->port.items)
		sim_trace(&ra->chip, "02h: %u data cycles", ra->port.items);
	ra->port.items = 0;
	ra->port.reads = 0;
	if (reg != ra->selected) {
		ra->port.has_half = false;
		ra->port.complained = false;
	}
	ra->selected = reg;
	if (reg == R_MEMORY)
		sim_trace(&ra->chip, "02h selected");
	if (!exists(reg))
		ra_violation(ra, "%02Xh: no such register", reg);
	else if (ra->job && !open_while_busy(ra, reg))
		ra_violation(ra, "%02Xh: selected while the engine is busy", reg);
}

static u8 read_status(struct ra8875 *ra)
{
	u8 status = 0;

	if (ra->job == RA_JOB_CLEAR || ra->job == RA_JOB_TEXT ||
	    (ra_bte_takes_data(ra) && ra->chip.now < ra->bte.ready_at))
		status |= STATUS_MEMORY_BUSY;
	if (ra->job == RA_JOB_BTE)
		status |= STATUS_BTE_BUSY;
	if (ra_touch_sensed(ra))
		status |= STATUS_TOUCHED;
	if (ra_asleep(ra))
		status |= STATUS_ASLEEP;
	if (ra->job == RA_JOB_DMA || ra->chip.now < ra->direct_ready_at)
		status |= STATUS_FLASH_BUSY;
	sim_trace(&ra->chip, "status -> %02X", status);
	return status;
}

static u8 read_register(struct ra8875 *ra, u8 reg)
{
	switch (reg) {
	case R_GPI:
		return ra->reg[R_KEYS] & KEYS_ENABLE ? 0 : ra_option(ra, RA_GPI);
	case R_GPIOX:
		return ra_option(ra, RA_GPIX);
	case R_TOUCH_LOW:
		return ra->reg[reg] | (ra_touch_sensed(ra) ? 0 : TOUCH_ABSENT);
	case R_DIRECT_DATA:
		return ra_direct_read(ra);
	default:
		return ra->reg[reg];
	}
}

/* Returns true if the write has been dealt with. */
static bool write_while_busy(struct ra8875 *ra, u8 reg, u8 value)
{
	u8 start_bits = reg == R_DRAW ? DRAW_START | DRAW_CIRCLE : BIT(7);

	if (reg == R_IRQ_FLAGS || (reg == R_POWER && (value | ra->reg[reg]) & POWER_RESET))
		return false;
	/* Clearing the start bit stops a shape or a clear, unless it has hung. */
	if (reg == ra->job_register && !(value & start_bits) &&
	    (ra->job == RA_JOB_SHAPE || ra->job == RA_JOB_CLEAR)) {
		if (ra->fault != RA_HANGS)
			ra_stop_job(ra);
		return true;
	}
	ra_violation(ra, "%02Xh: written while the engine is busy", reg);
	return true;
}

static void act_on_write(struct ra8875 *ra, u8 reg, u8 value)
{
	switch (reg) {
	case R_SYSTEM:
		if ((value & 0x0c) == 0x04 || (value & 0x03) == 0x01)
			ra_violation(ra, "10h: undefined depth or bus width");
		break;
	case R_CGRAM_SLOT:
	case R_TARGET:
	case R_PATTERN:
		ra->table_index = 0;
		break;
	case R_WRITE_MODE:
		ra->lead_byte = 0;
		fallthrough;
	case R_IRQ_FLAGS:
		ra_touch_update(ra);
		break;
	case R_TOUCH:
	case R_TOUCH_MODE:
		ra->timer[RA_TIMER_SAMPLE] = SIM_NEVER;
		ra_touch_update(ra);
		break;
	case R_PLL_N:
	case R_PLL_K:
		ra_pll_written(ra);
		break;
	case R_BTE:
		if (value & BTE_START)
			ra_start_bte(ra);
		break;
	case R_CLEAR:
		if (value & CLEAR_START)
			ra_start_clear(ra);
		break;
	case R_DRAW:
	case R_ELLIPSE:
		if (value & (reg == R_DRAW ? DRAW_START | DRAW_CIRCLE : ELLIPSE_START))
			ra_start_shape(ra);
		break;
	case R_DMA:
		if (value & DMA_START)
			ra_start_dma(ra);
		break;
	case R_KEYS:
		ra_keys_update(ra);
		break;
	case R_DIRECT:
		ra->direct_bytes = 0;
		break;
	case R_DIRECT_ADDRESS:
		ra_direct_address(ra, value);
		break;
	}
}

static bool shapes_the_picture(u8 reg)
{
	return reg <= R_DISPLAY || (reg >= R_SCROLL_OFFSET && reg < R_SCROLL_OFFSET + 4) ||
	       (reg >= R_SCROLL_WINDOW && reg < R_SCROLL_WINDOW + 8) ||
	       reg == R_LAYERS || reg == R_WEIGHTS ||
	       (reg >= R_FLOATING_FROM && reg < R_FLOATING_AT + 4);
}

static void write_register(struct ra8875 *ra, u8 reg, u8 value)
{
	u8 mask = ra_writable[reg];

	sim_trace(&ra->chip, "%02Xh <- %02X", reg, value);
	if (!mask) {
		if (exists(reg))
			ra_violation(ra, "%02Xh: read-only", reg);
		return;
	}
	if (ra->job && write_while_busy(ra, reg, value))
		return;

	if (reg == ra->excused_until)
		ra->excused = false;
	if (reg == R_POWER)
		ra_write_power(ra, value & mask);
	else if (reg == R_IRQ_FLAGS)
		ra->reg[reg] &= ~value;
	else
		ra->reg[reg] = (ra->reg[reg] & ~mask) | (value & mask);
	act_on_write(ra, reg, value);
	if (shapes_the_picture(reg))
		ra_display_changed(ra);
}

static const char *why_deaf(const struct ra8875 *ra, enum ra_cycle cycle, u8 reg)
{
	if (ra->in_reset)
		return "while RST# is low";
	if (ra->chip.now < ra->deaf_until)
		return ra->deaf_reason;
	if (cycle == RA_STATUS || reg == R_POWER)
		return NULL;
	if (ra_asleep(ra))
		return "during sleep";
	return ra->reg[R_POWER] & POWER_RESET ? "during a software reset" : NULL;
}

u16 ra_run_cycle(struct ra8875 *ra, enum ra_cycle cycle, u16 data)
{
	u8 reg = cycle == RA_SELECT ? data : ra->selected;
	const char *deaf = why_deaf(ra, cycle, reg);
	u16 answer = 0;

	if (deaf) {
		ra_violation(ra, "%02Xh: bus cycle %s", reg, deaf);
		return 0;
	}
	if (cycle == RA_STATUS) {
		answer = read_status(ra);
	} else if (cycle == RA_SELECT) {
		select_register(ra, reg);
	} else if (reg == R_MEMORY) {
		ra->port.items++;
		if (cycle == RA_DATA_READ)
			answer = ra_memory_read(ra);
		else
			ra_memory_write(ra, data);
	} else if (cycle == RA_DATA_READ) {
		answer = read_register(ra, reg);
		sim_trace(&ra->chip, "%02Xh -> %02X", reg, answer);
	} else {
		write_register(ra, reg, data);
	}
	ra_update_lines(ra);
	return answer;
}
