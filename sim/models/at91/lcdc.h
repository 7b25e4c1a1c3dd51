/* SPDX-License-Identifier: GPL-2.0 */
/* The model's own state. Section numbers are those of the SAM9261's LCDC chapter. */
#ifndef SIM_AT91_LCDC_H
#define SIM_AT91_LCDC_H

#include "at91.h"

/* Table 37-12, with the gaps closed. */
enum lcdc_register {
	DMABADDR1, DMABADDR2, DMAFRMPT1, DMAFRMPT2, DMAFRMADD1, DMAFRMADD2,
	DMAFRMCFG, DMACON, DMA2DCFG,
	LCDCON1, LCDCON2, LCDTIM1, LCDTIM2, LCDFRMCFG, LCDFIFO, LCDMVAL,
	DP1_2, DP4_7, DP3_5, DP2_3, DP5_7, DP3_4, DP4_5, DP6_7,
	PWRCON, CONTRAST_CTR, CONTRAST_VAL,
	LCD_IER, LCD_IDR, LCD_IMR, LCD_ISR, LCD_ICR,
	LCDC_REGISTERS
};

#define LCDC_CORE_OFFSET	0x800
#define LCDC_LUT_OFFSET		0xc00

#define DMACON_DMAEN		BIT(0)
#define DMACON_DMARST		BIT(1)
#define DMACON_DMABUSY		BIT(2)
#define DMACON_DMAUPDT		BIT(3)
#define DMACON_DMA2DEN		BIT(4)

#define LCDCON2_INVVD		BIT(8)
#define LCDCON2_INVFRAME	BIT(9)
#define LCDCON2_INVLINE		BIT(10)
#define LCDCON2_INVCLK		BIT(11)
#define LCDCON2_INVDVAL		BIT(12)

#define PWRCON_LCD_PWR		BIT(0)
#define PWRCON_LCD_BUSY		BIT(31)

#define CONTRAST_POL		BIT(2)
#define CONTRAST_ENA		BIT(3)

#define FLAG_LINE		BIT(0)
#define FLAG_LAST_LINE		BIT(1)
#define FLAG_EOF		BIT(2)
#define FLAG_UNDERFLOW		BIT(4)
#define FLAG_OVERWRITE		BIT(5)
#define FLAG_MEMORY_ERROR	BIT(6)
#define FLAGS_ALL		0x77

#define LCDC_FIFO_WORDS		512
/* How far a picture slips when the fault does not say. */
#define LCDC_SLIP_WORDS		8

enum lcdc_display { STN_MONO, STN_COLOUR, TFT, DISPLAY_RESERVED };
enum lcdc_32bpp { NO_32BPP, MAYBE_32BPP, WITH_32BPP };

struct lcdc_soc {
	u8 clock_step;		/* the divisor is (CLKVAL + 1) times this */
	bool hozval_in_clocks;	/* for STN; otherwise in pixels */
	bool intensity;		/* 16 bits are intensity and 555, not 565 */
	bool one_clock;		/* hclk is lcdc_clk */
	enum lcdc_32bpp wide;
};

/* What the configuration registers mean. */
struct lcdc_format {
	enum lcdc_display display;
	u32 panels;		/* 2 in dual scan */
	u32 data_lines;		/* STN: of each panel */
	u32 bpp;		/* 0 if the code is reserved */
	bool big_endian;
	u32 width, lines;	/* of each panel, in memory */
	u32 data_clocks;	/* dot clocks that carry one line */
	u32 period;		/* core clocks in a dot clock */
	u32 line_clocks, lead_clocks;	/* a whole line, and its part before the data */
	u32 frame_lines, lead_lines;
};

enum lcdc_phase { CORE_IDLE, CORE_STARTING, CORE_ON, CORE_STOPPING };

struct lcdc {
	struct sim_chip chip;
	u32 reg[LCDC_REGISTERS];
	u16 lut[256];
	u32 flags;

	enum lcdc_phase phase;
	u32 guard_left;		/* frame ends until the phase moves on */
	bool clocked;
	const char *misconfigured;
	struct lcdc_format format;	/* as it was at the start */
	u64 frame_start;
	bool eof_done, last_line_done;
	u64 line_flag_at;

	u32 base[2];		/* what the channels are reading */
	u32 addressing;		/* DMA2DCFG, likewise */
	u8 bases_changed;	/* a bit for each channel */
	bool update_asked;
	bool bus_error;
	u64 dma_idle_at;
	u32 slip;		/* words by which the picture is shifted */

	u64 frames, starts, underflows;
	u64 bare_ns, bare_since;	/* the panel had power and no signals */

	u32 burst[64];		/* scratch for rendering */
};

static inline struct lcdc *to_lcdc(struct sim_chip *chip)
{
	return container_of(chip, struct lcdc, chip);
}

static inline const struct lcdc_soc *lcdc_soc(const struct lcdc *lcdc)
{
	return lcdc->chip.model->variant;
}

static inline u32 lcdc_option(const struct lcdc *lcdc, enum at91_option option)
{
	return lcdc->chip.option[option];
}

static inline u32 lcdc_bits(u32 value, unsigned int high, unsigned int low)
{
	return (value & GENMASK(high, low)) >> low;
}

static inline u32 lcdc_field(const struct lcdc *lcdc, enum lcdc_register reg,
			     unsigned int high, unsigned int low)
{
	return lcdc_bits(lcdc->reg[reg], high, low);
}

static inline u32 lcdc_frame_words(const struct lcdc *lcdc)
{
	return lcdc_field(lcdc, DMAFRMCFG, 22, 0);
}

static inline u32 lcdc_burst_words(const struct lcdc *lcdc)
{
	return lcdc_field(lcdc, DMAFRMCFG, 30, 24) + 1;
}

/* format.c */
void lcdc_decode(const struct lcdc *lcdc, struct lcdc_format *format);
u32 lcdc_fifo_threshold(const struct lcdc *lcdc, const struct lcdc_format *format);
const char *lcdc_objection(const struct lcdc *lcdc, const struct lcdc_format *format);
void lcdc_mode(struct sim_chip *chip, struct sim_mode *mode);

/* scan.c */
u64 lcdc_frame_ns(const struct lcdc *lcdc);
u32 lcdc_lines_done(const struct lcdc *lcdc);
u32 lcdc_words_fetched(const struct lcdc *lcdc);
bool lcdc_dma_busy(const struct lcdc *lcdc);
bool lcdc_panel_powered(const struct lcdc *lcdc);
void lcdc_write_pwrcon(struct lcdc *lcdc, u32 value);
void lcdc_write_dmacon(struct lcdc *lcdc, u32 value);
void lcdc_underflow(struct lcdc *lcdc, u32 words);
void lcdc_memory_error(struct lcdc *lcdc);
void lcdc_follow_clocks(struct lcdc *lcdc);
void lcdc_settle(struct lcdc *lcdc);
void lcdc_wake(struct sim_chip *chip);

/* pixels.c */
u32 lcdc_word_address(const struct lcdc *lcdc, unsigned int panel, u32 word);
void lcdc_render(struct sim_chip *chip, u8 *rgb);

/* registers.c */
void lcdc_reset_registers(struct lcdc *lcdc);
u32 lcdc_mmio_read(struct sim_chip *chip, u32 offset, unsigned int bytes);
void lcdc_mmio_write(struct sim_chip *chip, u32 offset, unsigned int bytes, u32 value);

#endif
