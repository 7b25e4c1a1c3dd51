// SPDX-License-Identifier: GPL-2.0
/* The bus slave (37.10): who may read and write what, and when. */
#include "lcdc.h"

enum access {
	READ_WRITE,
	WHEN_IDLE,	/* configuration: may change only while LCD_BUSY is clear */
	READ_ONLY,
	WRITE_ONLY,
};

static const struct {
	const char *name;
	enum access access;
	u32 bits;
	u32 ignored;	/* may be written, to no effect */
	u32 reset;
} registers[LCDC_REGISTERS] = {
	[DMABADDR1] = { "DMABADDR1", READ_WRITE, 0xfffffffc },
	[DMABADDR2] = { "DMABADDR2", READ_WRITE, 0xfffffffc },
	[DMAFRMPT1] = { "DMAFRMPT1", READ_ONLY },
	[DMAFRMPT2] = { "DMAFRMPT2", READ_ONLY },
	[DMAFRMADD1] = { "DMAFRMADD1", READ_ONLY },
	[DMAFRMADD2] = { "DMAFRMADD2", READ_ONLY },
	[DMAFRMCFG] = { "DMAFRMCFG", WHEN_IDLE, 0x7f7fffff },
	[DMACON] = { "DMACON", READ_WRITE, 0x1b, DMACON_DMABUSY },
	[DMA2DCFG] = { "DMA2DCFG", READ_WRITE, 0x1f00ffff },
	[LCDCON1] = { "LCDCON1", WHEN_IDLE, 0x001ff001, 0xffe00000 },
	[LCDCON2] = { "LCDCON2", WHEN_IDLE, 0xc0009fff },
	[LCDTIM1] = { "LCDTIM1", WHEN_IDLE, 0x0f3fffff },
	[LCDTIM2] = { "LCDTIM2", WHEN_IDLE, 0xffe03fff },
	[LCDFRMCFG] = { "LCDFRMCFG", WHEN_IDLE, 0xffe007ff },
	[LCDFIFO] = { "LCDFIFO", WHEN_IDLE, 0xffff },
	/* Reserved, but every driver seen on silicon writes zero to it. */
	[LCDMVAL] = { "LCDMVAL", WRITE_ONLY },
	[DP1_2] = { "DP1_2", READ_WRITE, 0xff, 0, 0xa5 },
	[DP4_7] = { "DP4_7", READ_WRITE, 0xfffffff, 0, 0x5af0fa5 },
	[DP3_5] = { "DP3_5", READ_WRITE, 0xfffff, 0, 0xa5a5f },
	[DP2_3] = { "DP2_3", READ_WRITE, 0xfff, 0, 0xa5f },
	[DP5_7] = { "DP5_7", READ_WRITE, 0xfffffff, 0, 0xfaf5fa5 },
	[DP3_4] = { "DP3_4", READ_WRITE, 0xffff, 0, 0xfaf5 },
	[DP4_5] = { "DP4_5", READ_WRITE, 0xfffff, 0, 0xfaf5f },
	[DP6_7] = { "DP6_7", READ_WRITE, 0xfffffff, 0, 0xf5ffaff },
	[PWRCON] = { "PWRCON", READ_WRITE, 0xff, PWRCON_LCD_BUSY, 0x0e },
	[CONTRAST_CTR] = { "CONTRAST_CTR", READ_WRITE, 0x0f },
	[CONTRAST_VAL] = { "CONTRAST_VAL", READ_WRITE, 0xff },
	[LCD_IER] = { "LCD_IER", WRITE_ONLY, FLAGS_ALL },
	[LCD_IDR] = { "LCD_IDR", WRITE_ONLY, FLAGS_ALL, ~0U },
	[LCD_IMR] = { "LCD_IMR", READ_ONLY },
	[LCD_ISR] = { "LCD_ISR", READ_ONLY },
	[LCD_ICR] = { "LCD_ICR", WRITE_ONLY, FLAGS_ALL, ~0U },
};

void lcdc_reset_registers(struct lcdc *lcdc)
{
	unsigned int reg;

	for (reg = 0; reg < LCDC_REGISTERS; reg++)
		lcdc->reg[reg] = registers[reg].reset;
	lcdc->reg[LCDCON1] = lcdc_option(lcdc, AT91_CLKVAL_RESET) << 12;
	sim_noise((u8 *)lcdc->lut, sizeof(lcdc->lut), 0);
}

/* LCDC_REGISTERS if there is none. */
static enum lcdc_register find_register(const struct lcdc *lcdc, u32 offset)
{
	u32 last_dma = lcdc_option(lcdc, AT91_HAS_2D) ? DMA2DCFG : DMACON;

	if (offset < LCDC_CORE_OFFSET)
		return offset / 4 <= last_dma ? offset / 4 : LCDC_REGISTERS;
	return min(LCDCON1 + (offset - LCDC_CORE_OFFSET) / 4, (u32)LCDC_REGISTERS);
}

static u16 *find_lut_entry(struct lcdc *lcdc, u32 offset)
{
	if (offset < LCDC_LUT_OFFSET || offset >= AT91_REGISTER_SPACE)
		return NULL;
	return &lcdc->lut[(offset - LCDC_LUT_OFFSET) / 4];
}

static u32 register_value(struct lcdc *lcdc, enum lcdc_register reg)
{
	bool busy = lcdc->phase != CORE_IDLE;
	u32 value = lcdc->reg[reg];
	u32 last_line = lcdc->format.lines - 1;

	if ((reg == DMAFRMPT2 || reg == DMAFRMADD2) && lcdc->format.panels != 2)
		return 0;
	switch (reg) {
	case DMAFRMPT1:
	case DMAFRMPT2:
		return busy ? lcdc_frame_words(lcdc) - lcdc_words_fetched(lcdc) : 0;
	case DMAFRMADD1:
	case DMAFRMADD2:
		/* The address of the last transfer, so never past the frame. */
		return lcdc_word_address(lcdc, reg - DMAFRMADD1,
					 max(lcdc_words_fetched(lcdc), 1U) - 1);
	case DMACON:
		return value | (lcdc_dma_busy(lcdc) ? DMACON_DMABUSY : 0);
	case LCDCON1:
		return value | (busy ? last_line - min(lcdc_lines_done(lcdc), last_line) : 0) << 21;
	case PWRCON:
		return value | (busy ? PWRCON_LCD_BUSY : 0);
	case LCD_ISR:
		if (lcdc_option(lcdc, AT91_ISR_SHOWS_MASKED))
			return lcdc->flags;
		return lcdc->flags & lcdc->reg[LCD_IMR];
	default:
		return value;
	}
}

const char *at91_peek(struct sim_chip *chip, u32 offset, u32 *value)
{
	struct lcdc *lcdc = to_lcdc(chip);
	enum lcdc_register reg = find_register(lcdc, offset);
	u16 *entry = find_lut_entry(lcdc, offset);

	if (entry) {
		*value = *entry;
		return "LUT";
	}
	if (reg == LCDC_REGISTERS || registers[reg].access == WRITE_ONLY)
		return NULL;
	*value = register_value(lcdc, reg);
	return registers[reg].name;
}

static bool bus_accepts(struct lcdc *lcdc, u32 offset, unsigned int bytes)
{
	lcdc_settle(lcdc);
	if (bytes != 4 || offset % 4) {
		sim_violation(&lcdc->chip, "offset %#x: only aligned words may be accessed",
			      offset);
		return false;
	}
	if (!lcdc->clocked)
		sim_violation(&lcdc->chip, "offset %#x: accessed with a clock gated", offset);
	return lcdc->clocked;
}

u32 lcdc_mmio_read(struct sim_chip *chip, u32 offset, unsigned int bytes)
{
	const char *name;
	u32 value = 0;

	if (!bus_accepts(to_lcdc(chip), offset, bytes))
		return 0;
	name = at91_peek(chip, offset, &value);
	if (name)
		sim_trace(chip, "read  %03x %s %08x", offset, name, value);
	else
		sim_violation(chip, "offset %#x: read of a reserved or write-only register",
			      offset);
	return value;
}

static void store(struct lcdc *lcdc, enum lcdc_register reg, u32 value)
{
	switch (reg) {
	case DMABADDR1:
	case DMABADDR2:
		if (value != lcdc->reg[reg])
			lcdc->bases_changed |= BIT(reg - DMABADDR1);
		lcdc->reg[reg] = value;
		break;
	case DMACON:
		lcdc_write_dmacon(lcdc, value);
		break;
	case PWRCON:
		lcdc_write_pwrcon(lcdc, value);
		break;
	case LCD_IER:
		lcdc->reg[LCD_IMR] |= value;
		break;
	case LCD_IDR:
		lcdc->reg[LCD_IMR] &= ~value;
		break;
	case LCD_ICR:
		lcdc->flags &= ~value;
		break;
	default:
		lcdc->reg[reg] = value;
	}
}

static void write_register(struct lcdc *lcdc, enum lcdc_register reg, u32 value)
{
	const char *name = registers[reg].name;
	u32 bits = registers[reg].bits;

	if (reg == DMACON && !lcdc_option(lcdc, AT91_HAS_2D))
		bits &= ~DMACON_DMA2DEN;
	if (value & ~(bits | registers[reg].ignored))
		sim_violation(&lcdc->chip, "%s: %#x sets bits that must be zero", name, value);
	value &= bits;
	if (registers[reg].access == WHEN_IDLE && lcdc->phase != CORE_IDLE &&
	    value != lcdc->reg[reg]) {
		sim_violation(&lcdc->chip, "%s: changed while LCD_BUSY", name);
		lcdc->misconfigured = "configuration changed while running";
	}
	store(lcdc, reg, value);
	lcdc_settle(lcdc);
}

void lcdc_mmio_write(struct sim_chip *chip, u32 offset, unsigned int bytes, u32 value)
{
	struct lcdc *lcdc = to_lcdc(chip);
	enum lcdc_register reg = find_register(lcdc, offset);
	u16 *entry = find_lut_entry(lcdc, offset);

	if (!bus_accepts(lcdc, offset, bytes))
		return;
	if (entry) {
		sim_trace(chip, "write %03x LUT %08x", offset, value);
		*entry = value;
	} else if (reg == LCDC_REGISTERS || registers[reg].access == READ_ONLY) {
		sim_violation(chip, "offset %#x: write to a reserved or read-only register",
			      offset);
	} else {
		sim_trace(chip, "write %03x %s %08x", offset, registers[reg].name, value);
		write_register(lcdc, reg, value);
	}
}
