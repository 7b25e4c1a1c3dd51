// SPDX-License-Identifier: GPL-2.0
/* The register file: what each register stores, and which block a write reaches. */
#include "chip.h"

#define EXISTS		0x01
#define IDLE_ONLY	0x02	/* the engine reads it while it works */
#define NUMBER		0x04	/* a bit outside the mask means that a value overflowed */
#define FLASH		0x08	/* reserved on the LT7381 */

struct register_info {
	u8 mask, flags, reset;
};

#define REG(mask, flags, reset)	{ (mask), (flags) | EXISTS, (reset) }
#define BYTE(flags)		REG(0xff, flags, 0)
#define TOP(mask, flags)	REG(mask, (flags) | NUMBER, 0)

static const struct register_info registers[256] = {
	[SRR] = REG(0, 0, 0),
	[CCR] = REG(0xff, 0, 0x48),
	[MACR] = REG(0xf6, IDLE_ONLY, 0),
	[ICR] = BYTE(IDLE_ONLY),
	[0x05] = REG(0xff, 0, 0x14), REG(0xff, 0, 60),
	[0x07] = REG(0xff, 0, 0x14), REG(0xff, 0, 133),
	[0x09] = REG(0xff, 0, 0x14), REG(0xff, 0, 133),
	[INTEN] = BYTE(0), REG(0, 0, 0), BYTE(0), REG(0x3f, 0, 0), BYTE(0),

	[MPWCTR] = REG(0xdf, 0, 0x04),
	[PIPCDEP] = REG(0x0f, 0, 0x05),
	[DPCR] = BYTE(0),
	[PCSR] = REG(0xff, 0, 0x03),
	[HDWR] = REG(0xff, 0, 0x4f), TOP(0x0f, 0),
	[HNDR] = REG(0x1f, NUMBER, 0x03), REG(0x0f, NUMBER, 0x06),
	[HSTR] = REG(0x1f, NUMBER, 0x1f), TOP(0x1f, 0),
	[VDHR] = REG(0xff, 0, 0xdf), REG(0x07, NUMBER, 0x01),
	[VNDR] = REG(0xff, 0, 0x15), TOP(0x03, 0),
	[VSTR] = REG(0xff, 0, 0x0b), TOP(0x3f, 0),
	[MISA ... MISA + 3] = BYTE(0),
	[MIW] = BYTE(0), TOP(0x1f, 0),
	[MWULX] = BYTE(0), TOP(0x1f, 0), BYTE(0), TOP(0x1f, 0),
	[PWDULX] = REG(0xfc, 0, 0), TOP(0x1f, 0), BYTE(0), TOP(0x1f, 0),
	[PISA ... PISA + 3] = BYTE(0),
	[PIW] = BYTE(0), TOP(0x3f, 0),
	[PWIULX] = REG(0xfc, 0, 0), TOP(0x1f, 0), BYTE(0), TOP(0x1f, 0),
	[PWW] = REG(0xfc, 0, 0), TOP(0x3f, 0), BYTE(0), TOP(0x3f, 0),
	[GTCCR] = BYTE(0), BYTE(0), REG(0x1f, NUMBER, 0x07), TOP(0x1f, 0),
	[GCHP] = BYTE(0), TOP(0x1f, 0), BYTE(0), TOP(0x1f, 0), BYTE(0), BYTE(0),

	[CVSSA ... CVS_IMWTH] = BYTE(IDLE_ONLY), TOP(0x3f, IDLE_ONLY),
	[AWUL_X] = BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY), BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY),
	[AW_WTH] = BYTE(IDLE_ONLY), TOP(0x3f, IDLE_ONLY), BYTE(IDLE_ONLY), TOP(0x3f, IDLE_ONLY),
	[AW_COLOR] = REG(0x0f, IDLE_ONLY, 0),
	[CURH ... CURV + 1] = BYTE(IDLE_ONLY),
	[F_CURX] = BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY), BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY),
	[DCR0] = REG(0x3f, 0, 0),
	[DLHSR] = BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY), BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY),
	[DLHER] = BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY), BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY),
	[DTPH] = BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY), BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY),
	[DCR1] = REG(0x73, 0, 0),
	[ELL_A] = BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY), BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY),
	[DEHR] = BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY), BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY),

	[PSCLR] = BYTE(0), BYTE(0), REG(0x7f, 0, 0x22),
	[DZ_LENGTH ... 0x8f] = BYTE(0),

	[BLT_CTRL0] = REG(0x01, 0, 0), BYTE(IDLE_ONLY), REG(0x7f, IDLE_ONLY, 0),
	[S0_STR ... 0x97] = BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY),
	[0x99] = BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY), BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY),
	[S1_STR ... 0xa1] = BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY),
	[0xa3] = BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY), BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY),
	[DT_STR ... 0xab] = BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY),
	[0xad] = BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY), BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY),
	[BLT_WTH] = BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY), BYTE(IDLE_ONLY), TOP(0x1f, IDLE_ONLY),
	[APB_CTRL] = TOP(0x3f, IDLE_ONLY),

	[DMA_CTRL] = REG(0, FLASH, 0), BYTE(FLASH | IDLE_ONLY),
	[SPIDR] = REG(0, FLASH, 0), REG(0x7f, FLASH, 0x0c), REG(0, FLASH, 0), REG(0xff, FLASH, 3),
	[DMA_SSTR ... DMA_DY + 1] = BYTE(FLASH | IDLE_ONLY),
	[DMAW_WTH ... DMA_SWTH] = BYTE(FLASH | IDLE_ONLY), TOP(0x1f, FLASH | IDLE_ONLY),

	[CCR0] = REG(0xf3, IDLE_ONLY, 0), REG(0xdf, IDLE_ONLY, 0),
	[FLDR] = TOP(0x1f, IDLE_ONLY), TOP(0x3f, IDLE_ONLY),
	[FGCR ... FGCR + 2] = REG(0xff, IDLE_ONLY, 0xff),
	[BGCR ... BGCR + 2] = BYTE(IDLE_ONLY),
	[CGRAM_STR ... CGRAM_STR + 3] = BYTE(IDLE_ONLY),

	[PMU] = REG(0x03, 0, 0x03),
	[SDRAR] = REG(0xff, 0, 0x28), REG(0xff, 0, 0x03), BYTE(0), BYTE(0), BYTE(0),
	[I2CMCK ... I2CMTXR] = BYTE(0), REG(0, 0, 0), REG(0x01, 0, 0), REG(0, 0, 0),
	[GPIOAD] = REG(0xff, 0, 0xff), BYTE(0), BYTE(0),
	[GPIOCD] = REG(0xff, 0, 0xff), BYTE(0), REG(0xff, 0, 0xff), BYTE(0),
	[KSCR1] = REG(0x7f, 0, 0), REG(0xdc, 0, 0),
	[KSDR1 ... KSDR3] = REG(0, 0, 0),
};

u8 lt_reset_value(const struct lt768x *lt, u8 reg)
{
	/* RAiO's values are assumed: 60, 150 and 107.5 MHz from 10 MHz, and running. */
	static const u8 raio_plls[] = { 0x04, 0x17, 0x02, 0x1d, 0x04, 0x2a };

	if (lt->variant->raio_id && reg >= PPLLC1 && reg <= CPLLC2)
		return raio_plls[reg - PPLLC1];
	if (lt->variant->raio_id && reg == CCR)
		return registers[CCR].reset | CCR_PLL;
	if (lt->variant->no_flash && registers[reg].flags & FLASH)
		return 0;
	return lt->variant->no_flash && reg == SDRAR ? 0x08 : registers[reg].reset;
}

void lt_reset_registers(struct lt768x *lt)
{
	for (int reg = 0; reg < 256; reg++)
		lt->reg[reg] = lt_reset_value(lt, reg);
}

/* Two groups of registers have a second bank. */
static u8 *storage(struct lt768x *lt, u8 reg)
{
	if (reg >= PWDULX && reg < GTCCR)
		return &lt->scan.pip_reg[!!(lt->reg[MPWCTR] & MPWCTR_SELECT_PIP2)][reg - PWDULX];
	if (reg >= SDRAR && reg < SDRCR && lt->reg[SDRCR] & SDRCR_TIMING)
		return &lt->sdram.timing[reg - SDRAR];
	return &lt->reg[reg];
}

static bool exists(const struct lt768x *lt, u8 reg)
{
	u8 flags = registers[reg].flags;

	return flags & EXISTS && !(flags & FLASH && lt->variant->no_flash);
}

u8 lt_status(struct lt768x *lt)
{
	u8 status = lt->port.reading ? STSR_READ_FULL : STSR_READ_EMPTY;

	if (lt->engine.fifo_empty_at <= lt->chip.now)
		status |= STSR_WRITE_EMPTY;
	else
		status |= STSR_BUSY | (lt_fifo_full(lt) ? STSR_WRITE_FULL : 0);
	if (lt->engine.task)
		status |= STSR_BUSY;
	if (lt->sdram.ready && !(lt->reg[SDRCR] & SDRCR_POWER_SAVE))
		status |= STSR_RAM_READY;
	if (lt->state != LT_RUNNING)
		status |= STSR_INHIBITED;
	return status | (lt_interrupting(lt) ? STSR_INTERRUPT : 0);
}

void lt_select(struct lt768x *lt, u8 reg)
{
	lt->last_rule = NULL;
	if (lt->selected == MRWDP && reg != MRWDP)
		lt_close_port(lt);
	lt->selected = reg;
}

static void interrupts_changed(struct lt768x *lt)
{
	lt_sense_external(lt, lt->external_pin);
	lt_arm_vsync(lt);
	lt_arm_pwms(lt);
	lt_update_irq(lt);
}

static void write_ccr(struct lt768x *lt, u8 old)
{
	if (lt->reg[CCR] & CCR_SPI_MASTER && lt->variant->no_flash)
		lt_violation(lt, "01h: bit 1 is reserved on a chip without a flash interface");
	if (lt->reg[CCR] & CCR_I2C_MASTER && lt->variant->spi_only)
		lt_violation(lt, "01h: bit 2 is set, but this chip has no I2C master");
	if (!lt->bus.parallel)
		lt->reg[CCR] &= ~CCR_16_BITS;
	lt_write_clocks(lt, CCR, old);
	lt_scan_keys(lt);
}

/* @value is as written; the register already holds those of its bits that it stores. */
static void dispatch(struct lt768x *lt, u8 reg, u8 value, u8 old)
{
	switch (reg) {
	case SRR:
		if (value & SRR_PLL && !lt->variant->raio_id)
			lt_commit_plls(lt);
		if (value & SRR_RESET)
			lt_soft_reset(lt);
		break;
	case CCR:
		write_ccr(lt, old);
		break;
	case PPLLC1 ... CPLLC2:
		lt_write_clocks(lt, reg, old);
		break;
	case INTF:
		lt->reg[INTF] &= ~value;
		fallthrough;
	case ICR:
	case INTEN:
	case MINTFR:
		interrupts_changed(lt);
		break;
	case PSFSR:
	case KSCR1:
	case KSCR2:
		lt_scan_keys(lt);
		break;
	case MPWCTR ... PWH + 1:
		lt_write_scan(lt, reg);
		break;
	case GTCCR:
		lt->port.table_index = 0;
		break;
	case AWUL_X ... AW_HT + 1:
		lt->port.window_changed |= value != old;
		break;
	case CURH ... CURV + 1:
		lt_write_cursor(lt, reg, value);
		break;
	case DCR0:
	case DCR1:
		lt_write_draw(lt, reg, value);
		break;
	case PCFGR:
		lt_write_pwm(lt, old);
		break;
	case BLT_CTRL0:
		if (value & BLT_CTRL0_START)
			lt_start_bte(lt);
		break;
	case DMA_CTRL:
		if (value & DMA_CTRL_START)
			lt_start_dma(lt);
		break;
	case SPIDR ... SPIMSR:
		lt_write_spi_master(lt, reg, value);
		break;
	case PMU:
		lt->reg[PMU] = value & (PMU_ENTER | 3);
		lt_write_pmu(lt, old);
		break;
	case SDRAR ... SDRCR:
		lt_write_sdram(lt, reg, old);
		break;
	case I2CMCMD:
		lt_i2c_command(lt, value);
		break;
	}
}

static bool starts_engine(u8 reg, u8 value)
{
	return ((reg == DCR0 || reg == DCR1) && value & DCR_START) ||
	       (reg == BLT_CTRL0 && value & BLT_CTRL0_START) ||
	       (reg == DMA_CTRL && value & DMA_CTRL_START);
}

void lt_write_register(struct lt768x *lt, u8 reg, u8 value)
{
	const struct register_info *info = &registers[reg];
	u8 *stored = storage(lt, reg), old = *stored;

	sim_trace(&lt->chip, "write %02Xh %02X", reg, value);
	if (lt->excused && (reg == lt->excused_until_reg || reg == SDRCR))
		lt->excused = false;
	if (!exists(lt, reg)) {
		lt_violation(lt, "%02Xh: reserved register written", reg);
		return;
	}
	if (lt->engine.task && (info->flags & IDLE_ONLY || starts_engine(reg, value))) {
		lt_violation(lt, "%02Xh: written while the engine is busy", reg);
		return;
	}
	if (info->flags & NUMBER && value & ~info->mask)
		lt_violation(lt, "%02Xh: %02X does not fit its field", reg, value);
	*stored = (old & ~info->mask) | (value & info->mask);
	dispatch(lt, reg, value, old);
}

u8 lt_read_register(struct lt768x *lt, u8 reg)
{
	bool locked = lt->clocks.committed && lt->clocks.running;
	u8 value = *storage(lt, reg);
	u32 cursor;

	if (!exists(lt, reg))
		return 0;
	switch (reg) {
	case SRR:
		return (locked && !lt->variant->raio_id ? SRR_PLL : 0) |
		       (lt->state == LT_SOFT_RESET || lt->warning ? SRR_RESET : 0);
	case CCR:
		if (lt_timer_running(lt, LT_TIMER_PLL))
			return value & ~CCR_PLL;
		return value | (locked ? CCR_PLL : 0);
	case CURH ... CURV + 1:
		cursor = lt->reg[AW_COLOR] & AW_COLOR_READ_CURSOR ? lt->port.read_cursor :
								    lt->port.write_cursor;
		return cursor >> 8 * (reg - CURH);
	case DCR0:
		return value | (lt->engine.task == LT_TASK_DCR0 ? DCR_START : 0);
	case DCR1:
		return value | (lt->engine.task == LT_TASK_DCR1 ? DCR_START : 0);
	case TCNTB0 ... TCNTB0 + 1:
	case TCNTB0 + 4 ... TCNTB0 + 5:
		return lt_pwm_count(lt, reg >= TCNTB0 + 4) >> 8 * (reg & 1);
	case BLT_CTRL0:
		return value | (lt->engine.task == LT_TASK_BTE ? BLT_CTRL0_START : 0);
	case DMA_CTRL:
		return lt->engine.task == LT_TASK_DMA;
	case SPIDR:
	case SPIMSR:
		return lt_read_spi_master(lt, reg);
	case SDRCR:
		return (value & ~SDRCR_INIT) | (lt->sdram.ready ? SDRCR_INIT : 0);
	case GPIOA:
		return lt_gpio_levels(lt, LT_GPIO_A);
	case GPIOB:
		return lt_gpio_levels(lt, LT_GPIO_B);
	case GPIOC:
		return lt_gpio_levels(lt, LT_GPIO_C);
	case GPIOD:
		return lt_gpio_levels(lt, LT_GPIO_D);
	case KSCR2 ... KSDR3:
		return lt_read_keys(lt, reg);
	}
	return value;
}

/* An upset changes what the chip uses at once, as well as what it reads back. */
bool lt_flip_register(struct lt768x *lt, u8 reg, u8 bits)
{
	u8 *stored = storage(lt, reg), old = *stored;

	if (!exists(lt, reg) || bits & ~registers[reg].mask)
		return false;
	lt->excused = true;
	lt->excused_until_reg = reg;
	*stored ^= bits;
	dispatch(lt, reg, *stored, old);
	/* Of these, only a field's top byte latches it. */
	if (reg >= MISA && reg < GTCCR) {
		u8 top = reg | 1;

		lt_write_scan(lt, top == MISA + 1 || top == PISA + 1 ? top + 2 : top);
	}
	return true;
}
