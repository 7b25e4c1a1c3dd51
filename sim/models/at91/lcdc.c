// SPDX-License-Identifier: GPL-2.0
/* The six SoCs, and the controller as its host sees it: options, stimuli and pins. */
#include "lcdc.h"

static const struct sim_option options[AT91_OPTIONS] = {
	[AT91_LCDC_CLK_ON] = { "lcdc-clk-on", 0, 0, 1 },
	[AT91_HCLK_ON] = { "hclk-on", 0, 0, 1 },
	[AT91_GPIO_LEVELS] = { "gpio-levels", 0, 0, ~0U },

	[AT91_CLOCK_HZ] = { "clock-hz", 100000000, 1000000, 400000000, true },
	[AT91_POWER_HIGH] = { "power-high", 0, 0, ~0U, true },
	[AT91_POWER_LOW] = { "power-low", 0, 0, ~0U, true },
	[AT91_WIRING_RGB] = { "wiring-rgb", 0, 0, 1 },
	[AT91_WIRING_565] = { "wiring-565", 0, 0, 1 },
	[AT91_INTENSITY_WIRED] = { "intensity-wired", 1, 0, 1 },
	[AT91_DATA_INVERTED] = { "data-inverted", 0, 0, 1 },
	[AT91_BACKLIGHT_INVERTED] = { "backlight-inverted", 0, 0, 1 },

	/* The SAM9261-EK's panel, from 100 MHz. */
	[AT91_BOOT_RUNNING] = { "boot-running", 0, 0, 1, true },
	[AT91_BOOT_BASE] = { "boot-base", 0x23c00000, 0, ~0U, true },
	[AT91_BOOT_LCDCON1] = { "boot-lcdcon1", 9 << 12, 0, ~0U, true },
	[AT91_BOOT_LCDCON2] = { "boot-lcdcon2", 0x80008082, 0, ~0U, true },
	[AT91_BOOT_TIM1] = { "boot-lcdtim1", 1 << 8, 0, ~0U, true },
	[AT91_BOOT_TIM2] = { "boot-lcdtim2", 32 << 21 | 4 << 8, 0, ~0U, true },
	[AT91_BOOT_FRMCFG] = { "boot-lcdfrmcfg", 239 << 21 | 319, 0, ~0U, true },
	[AT91_BOOT_GUARD] = { "boot-guard-time", 1, 1, 127, true },

	[AT91_HAS_32BPP] = { "has-32bpp", 0, 0, 1, true },
	[AT91_HAS_2D] = { "has-2d", 0, 0, 1, true },
	[AT91_ADDRINC_WORDS] = { "addrinc-words", 0, 0, 1 },
	[AT91_BASE_NEEDS_UPDATE] = { "base-needs-update", 0, 0, 1 },
	[AT91_BURST_ALIGNED] = { "burst-aligned", 0, 0, 1 },
	[AT91_EOF_EARLY] = { "eof-early", 0, 0, 1 },
	[AT91_EOF_AT_START] = { "eof-at-start", 1, 0, 1 },
	[AT91_ISR_SHOWS_MASKED] = { "isr-shows-masked", 1, 0, 1 },
	[AT91_LINE_ADDS_VHDLY] = { "line-adds-vhdly", 1, 0, 1, true },
	[AT91_VSYNC_ADDS_LINES] = { "vsync-adds-lines", 1, 0, 1, true },
	[AT91_CLKVAL_RESET] = { "clkval-reset", 2, 0, 2, true },
	[AT91_COLOUR8_PERIOD] = { "colour8-period", 3, 2, 3 },
	[AT91_MONO_FROM_TOP] = { "mono-from-top", 0, 0, 1 },
	[AT91_ERROR_SHIFTS] = { "error-shifts", 1, 0, 1 },
	[AT91_DMA_STOP_NS] = { "dma-stop-ns", 2000, 0, 1000000000 },

	[AT91_BUSY_STUCK] = { "busy-stuck", 0, 0, 1 },
	[AT91_DMA_BUSY_STUCK] = { "dma-busy-stuck", 0, 0, 1 },
};

static void run_boot_loader(struct lcdc *lcdc)
{
	u32 *option = lcdc->chip.option;
	struct lcdc_format format;
	u32 words;

	option[AT91_LCDC_CLK_ON] = 1;
	option[AT91_HCLK_ON] = 1;
	option[AT91_GPIO_LEVELS] = option[AT91_POWER_HIGH];
	lcdc_follow_clocks(lcdc);

	lcdc->reg[LCDCON1] = option[AT91_BOOT_LCDCON1];
	lcdc->reg[LCDCON2] = option[AT91_BOOT_LCDCON2];
	lcdc->reg[LCDTIM1] = option[AT91_BOOT_TIM1];
	lcdc->reg[LCDTIM2] = option[AT91_BOOT_TIM2];
	lcdc->reg[LCDFRMCFG] = option[AT91_BOOT_FRMCFG];
	lcdc_decode(lcdc, &format);
	words = format.width * format.lines * format.bpp / 32;
	lcdc->reg[DMAFRMCFG] = 7 << 24 | words;
	lcdc->reg[LCDFIFO] = lcdc_fifo_threshold(lcdc, &format);
	lcdc->reg[DMABADDR1] = option[AT91_BOOT_BASE];
	if (format.panels == 2)
		lcdc->reg[DMABADDR2] = option[AT91_BOOT_BASE] + 4 * words;
	lcdc->reg[CONTRAST_CTR] = CONTRAST_ENA | 3;
	if (!option[AT91_BACKLIGHT_INVERTED])
		lcdc->reg[CONTRAST_CTR] |= CONTRAST_POL;
	lcdc->reg[CONTRAST_VAL] = 0xc8;
	lcdc_write_dmacon(lcdc, DMACON_DMAEN);
	lcdc_write_pwrcon(lcdc, option[AT91_BOOT_GUARD] << 1 | PWRCON_LCD_PWR);

	/* That was a while ago. */
	lcdc->phase = CORE_ON;
	lcdc->guard_left = 0;
	lcdc->flags |= FLAG_LINE | FLAG_LAST_LINE | FLAG_EOF;
}

static void power_on(struct sim_chip *chip)
{
	struct lcdc *lcdc = to_lcdc(chip);

	lcdc->bare_since = SIM_NEVER;
	lcdc_reset_registers(lcdc);
	/* Resistors hold the panel's power off until the lines are driven. */
	chip->option[AT91_GPIO_LEVELS] = chip->option[AT91_POWER_LOW];
	lcdc_follow_clocks(lcdc);
	if (chip->option[AT91_BOOT_RUNNING])
		run_boot_loader(lcdc);
	lcdc_settle(lcdc);
}

static void option_changed(struct sim_chip *chip, unsigned int index)
{
	lcdc_follow_clocks(to_lcdc(chip));
	lcdc_settle(to_lcdc(chip));
}

static const char *dark(struct sim_chip *chip)
{
	struct lcdc *lcdc = to_lcdc(chip);

	if (!(lcdc->reg[PWRCON] & PWRCON_LCD_PWR))
		return "display off";
	if (!lcdc->clocked)
		return "clock gated";
	if (lcdc->misconfigured)
		return lcdc->misconfigured;
	if (!(lcdc->reg[DMACON] & DMACON_DMAEN))
		return "DMA off";
	if (lcdc->bus_error)
		return "DMA gets bus errors";
	if (lcdc->phase != CORE_ON)
		return "guard time";
	return lcdc_panel_powered(lcdc) ? NULL : "panel power off";
}

/* Faults of the data path need data to be moving; at other times they pass unseen. */
static bool inject(struct sim_chip *chip, u32 flag, u32 words)
{
	struct lcdc *lcdc = to_lcdc(chip);

	if (lcdc->phase == CORE_IDLE || !lcdc->clocked)
		return true;
	if (flag == FLAG_UNDERFLOW)
		lcdc_underflow(lcdc, words);
	else if (flag == FLAG_MEMORY_ERROR)
		lcdc_memory_error(lcdc);
	else if (lcdc_option(lcdc, AT91_ERROR_SHIFTS))
		lcdc->slip += words;
	lcdc->flags |= flag;
	lcdc_settle(lcdc);
	return true;
}

static bool underflow(struct sim_chip *chip, const u32 *arg)
{
	return arg[0] >= 1 && arg[0] <= LCDC_FIFO_WORDS && inject(chip, FLAG_UNDERFLOW, arg[0]);
}

static bool overwrite(struct sim_chip *chip, const u32 *arg)
{
	return inject(chip, FLAG_OVERWRITE, LCDC_SLIP_WORDS);
}

static bool dma_error(struct sim_chip *chip, const u32 *arg)
{
	return inject(chip, FLAG_MEMORY_ERROR, 0);
}

static const struct sim_stimulus stimuli[] = {
	{ "underflow", 1, underflow },
	{ "overwrite", 0, overwrite },
	{ "dma-error", 0, dma_error },
};

/* For how many of 256 counts LCDCC is high (37.5.2.5). */
static u32 contrast_high(const struct lcdc *lcdc)
{
	u32 control = lcdc->reg[CONTRAST_CTR];
	u32 pulse = lcdc->reg[CONTRAST_VAL];

	if (!(control & CONTRAST_ENA))
		return 0;
	/* A counter without a clock may have stopped inside the pulse. */
	if (!lcdc->clocked && pulse)
		pulse = 256;
	return control & CONTRAST_POL ? pulse : 256 - pulse;
}

enum pin {
	PIN_SIGNALS, PIN_LCD_PWR, PIN_PANEL_POWER, PIN_BARE_NS, PIN_CLOCKED, PIN_CONTRAST_HIGH,
	PIN_CONTRAST_HZ, PIN_BACKLIGHT, PIN_FRAME_NS, PIN_FRAMES, PIN_STARTS, PIN_UNDERFLOWS,
	PIN_SHIFT_WORDS, PIN_BASE1, PIN_BASE2, PINS
};

static const char *const pins[PINS] = {
	"signals", "lcd_pwr", "panel_power", "bare_power_ns", "clocked", "contrast_high",
	"contrast_hz", "backlight", "frame_ns", "frames", "starts", "underflows",
	"shift_words", "base1", "base2",
};

static u64 pin(struct sim_chip *chip, unsigned int index)
{
	struct lcdc *lcdc = to_lcdc(chip);
	bool signals = lcdc->phase != CORE_IDLE && lcdc->clocked;
	bool pwm = lcdc->clocked && (lcdc->reg[CONTRAST_CTR] & CONTRAST_ENA);
	u32 pwm_hz = chip->option[AT91_CLOCK_HZ] / 256 >> lcdc_field(lcdc, CONTRAST_CTR, 1, 0);
	u32 high = contrast_high(lcdc);
	u64 bare_ns = lcdc->bare_since == SIM_NEVER ? 0 : chip->now - lcdc->bare_since;
	const u64 values[PINS] = {
		[PIN_SIGNALS] = signals,
		[PIN_LCD_PWR] = lcdc->phase == CORE_ON,
		[PIN_PANEL_POWER] = lcdc_panel_powered(lcdc),
		[PIN_BARE_NS] = lcdc->bare_ns + bare_ns,
		[PIN_CLOCKED] = lcdc->clocked,
		[PIN_CONTRAST_HIGH] = high,
		[PIN_CONTRAST_HZ] = pwm ? pwm_hz : 0,
		[PIN_BACKLIGHT] = chip->option[AT91_BACKLIGHT_INVERTED] ? 256 - high : high,
		[PIN_FRAME_NS] = signals ? lcdc_frame_ns(lcdc) : 0,
		[PIN_FRAMES] = lcdc->frames,
		[PIN_STARTS] = lcdc->starts,
		[PIN_UNDERFLOWS] = lcdc->underflows,
		[PIN_SHIFT_WORDS] = lcdc->slip,
		[PIN_BASE1] = lcdc->base[0],
		[PIN_BASE2] = lcdc->base[1],
	};

	return values[index];
}

#define LCDC_MODEL(soc_name, ...) {					\
	.name = soc_name,						\
	.size = sizeof(struct lcdc),					\
	.variant = &(const struct lcdc_soc){ __VA_ARGS__ },		\
	.options = options, .num_options = ARRAY_SIZE(options),		\
	.stimuli = stimuli, .num_stimuli = ARRAY_SIZE(stimuli),		\
	.pins = pins, .num_pins = ARRAY_SIZE(pins), .pin = pin,		\
	.power_on = power_on, .option_changed = option_changed,		\
	.wake = lcdc_wake,						\
	.mmio_read = lcdc_mmio_read, .mmio_write = lcdc_mmio_write,	\
	.mode = lcdc_mode, .dark = dark, .render = lcdc_render,		\
}

const struct sim_model sim_at91sam9261 =
	LCDC_MODEL("at91sam9261", .clock_step = 2, .hozval_in_clocks = true, .intensity = true,
		   .wide = NO_32BPP);
const struct sim_model sim_at91sam9g10 =
	LCDC_MODEL("at91sam9g10", .clock_step = 2, .hozval_in_clocks = true, .wide = MAYBE_32BPP);
const struct sim_model sim_at91sam9263 =
	LCDC_MODEL("at91sam9263", .clock_step = 2, .intensity = true, .one_clock = true,
		   .wide = MAYBE_32BPP);
const struct sim_model sim_at91sam9rl =
	LCDC_MODEL("at91sam9rl", .clock_step = 2, .intensity = true, .one_clock = true,
		   .wide = MAYBE_32BPP);
const struct sim_model sim_at91sam9g45 =
	LCDC_MODEL("at91sam9g45", .clock_step = 1, .one_clock = true, .wide = WITH_32BPP);
const struct sim_model sim_at91sam9g45es =
	LCDC_MODEL("at91sam9g45es", .clock_step = 2, .wide = WITH_32BPP);
