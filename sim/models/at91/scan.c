// SPDX-License-Identifier: GPL-2.0
/* What happens in time: the power sequence, frames, the DMA channels, the flags. */
#include "lcdc.h"

static u64 dots_to_ns(const struct lcdc *lcdc, u32 dots)
{
	return div_u64((u64)dots * lcdc->format.period * SIM_SECOND,
		       lcdc_option(lcdc, AT91_CLOCK_HZ));
}

static bool scanning(const struct lcdc *lcdc)
{
	return lcdc->phase != CORE_IDLE && lcdc->clocked;
}

u64 lcdc_frame_ns(const struct lcdc *lcdc)
{
	return dots_to_ns(lcdc, lcdc->format.line_clocks * lcdc->format.frame_lines);
}

/* When the data of @line, counted from the first visible one, has gone out. */
static u64 line_end(const struct lcdc *lcdc, u32 line)
{
	const struct lcdc_format *format = &lcdc->format;

	return lcdc->frame_start +
	       dots_to_ns(lcdc, (format->lead_lines + line) * format->line_clocks +
				format->lead_clocks + format->data_clocks);
}

u32 lcdc_lines_done(const struct lcdc *lcdc)
{
	u32 low = 0, high = lcdc->format.lines;

	if (!scanning(lcdc))
		return 0;
	while (low < high) {
		u32 middle = (low + high) / 2;

		if (line_end(lcdc, middle) <= lcdc->chip.now)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

static u32 fifo_words(const struct lcdc *lcdc)
{
	return LCDC_FIFO_WORDS / lcdc->format.panels;
}

/* The channel runs one FIFO ahead of the panel. */
u32 lcdc_words_fetched(const struct lcdc *lcdc)
{
	u32 words = lcdc_frame_words(lcdc);
	u32 shown;

	if (!scanning(lcdc) || lcdc->eof_done)
		return 0;
	shown = div_u64((u64)words * lcdc_lines_done(lcdc), lcdc->format.lines);
	return min(words, shown + fifo_words(lcdc));
}

static u64 eof_time(const struct lcdc *lcdc)
{
	u32 lines = lcdc->format.lines;
	u32 ahead;

	if (!lcdc_option(lcdc, AT91_EOF_EARLY))
		return lcdc->frame_start + lcdc_frame_ns(lcdc);
	ahead = fifo_words(lcdc) * lines / max(lcdc_frame_words(lcdc), 1U) + 1;
	return line_end(lcdc, lines - 1 - min(ahead, lines - 1));
}

bool lcdc_dma_busy(const struct lcdc *lcdc)
{
	return ((lcdc->reg[DMACON] & DMACON_DMAEN) && lcdc->phase != CORE_IDLE) ||
	       lcdc->chip.now < lcdc->dma_idle_at || lcdc_option(lcdc, AT91_DMA_BUSY_STUCK);
}

void lcdc_underflow(struct lcdc *lcdc, u32 words)
{
	lcdc->flags |= FLAG_UNDERFLOW;
	lcdc->underflows++;
	lcdc->slip += words;
}

void lcdc_memory_error(struct lcdc *lcdc)
{
	lcdc->flags |= FLAG_MEMORY_ERROR;
	if (lcdc_option(lcdc, AT91_ERROR_SHIFTS))
		lcdc->slip += LCDC_SLIP_WORDS;
}

static bool readable(struct lcdc *lcdc, u32 address)
{
	struct sim_chip *chip = &lcdc->chip;
	u32 word;

	return chip->host->dma_read && chip->host->dma_read(chip, address, &word, sizeof(word));
}

/* Pixels are read only when somebody looks, so try both ends of each frame. */
static void touch_frame(struct lcdc *lcdc)
{
	unsigned int panel;

	if (lcdc->misconfigured)
		return;
	for (panel = 0; panel < lcdc->format.panels; panel++) {
		u32 last = lcdc_word_address(lcdc, panel, lcdc_frame_words(lcdc) - 1);

		if (readable(lcdc, lcdc->base[panel]) && readable(lcdc, last))
			continue;
		if (!lcdc->bus_error)
			sim_violation(&lcdc->chip,
				      "DMABADDR%u: the frame at %#x is not in allocated memory",
				      panel + 1, lcdc->base[panel]);
		lcdc->bus_error = true;
		lcdc_memory_error(lcdc);
		return;
	}
	lcdc->bus_error = false;
}

static void take_bases(struct lcdc *lcdc)
{
	unsigned int panel;

	for (panel = 0; panel < lcdc->format.panels; panel++) {
		u32 base = lcdc->reg[DMABADDR1 + panel];

		if (lcdc_option(lcdc, AT91_BURST_ALIGNED) && base != lcdc->base[panel] &&
		    base % (4 * lcdc_burst_words(lcdc)))
			sim_violation(&lcdc->chip, "DMABADDR%u: %#x is not a multiple of the burst",
				      panel + 1, base);
		lcdc->base[panel] = base;
	}
	lcdc->bases_changed = 0;
}

static void end_dma_frame(struct lcdc *lcdc)
{
	lcdc->eof_done = true;
	if (!(lcdc->reg[DMACON] & DMACON_DMAEN))
		return;
	touch_frame(lcdc);
	if (lcdc->update_asked || !lcdc_option(lcdc, AT91_BASE_NEEDS_UPDATE)) {
		if (lcdc->format.panels == 2 && lcdc->bases_changed && lcdc->bases_changed != 3)
			sim_violation(&lcdc->chip,
				      "DMABADDR: dual scan needs both bases within one frame");
		take_bases(lcdc);
	}
	if (lcdc->update_asked)
		lcdc->addressing = lcdc->reg[DMA2DCFG];
	lcdc->update_asked = false;
	touch_frame(lcdc);
	lcdc->flags |= FLAG_EOF;
}

static void begin_frame(struct lcdc *lcdc)
{
	lcdc->frame_start = lcdc->chip.now;
	lcdc->eof_done = false;
	lcdc->last_line_done = false;
	lcdc->line_flag_at = line_end(lcdc, 0);
}

static void end_frame(struct lcdc *lcdc)
{
	lcdc->frames++;
	if (lcdc->guard_left)
		lcdc->guard_left--;
	if (!lcdc->guard_left && lcdc->phase == CORE_STARTING)
		lcdc->phase = CORE_ON;
	if (!lcdc->guard_left && lcdc->phase == CORE_STOPPING &&
	    !lcdc_option(lcdc, AT91_BUSY_STUCK))
		lcdc->phase = CORE_IDLE;
	begin_frame(lcdc);
}

static void start(struct lcdc *lcdc)
{
	lcdc_decode(lcdc, &lcdc->format);
	lcdc->misconfigured = lcdc_objection(lcdc, &lcdc->format);
	if (lcdc->misconfigured)
		sim_violation(&lcdc->chip, "%s", lcdc->misconfigured);
	lcdc->starts++;
	lcdc->phase = CORE_STARTING;
	begin_frame(lcdc);
	take_bases(lcdc);
	lcdc->addressing = lcdc->reg[DMA2DCFG];
	lcdc->update_asked = false;
	if (!(lcdc->reg[DMACON] & DMACON_DMAEN)) {
		sim_violation(&lcdc->chip, "PWRCON: LCD_PWR set before DMAEN");
		lcdc_underflow(lcdc, LCDC_SLIP_WORDS);
		return;
	}
	touch_frame(lcdc);
	if (lcdc_option(lcdc, AT91_EOF_AT_START))
		lcdc->flags |= FLAG_EOF;
}

void lcdc_write_pwrcon(struct lcdc *lcdc, u32 value)
{
	bool switched = (lcdc->reg[PWRCON] ^ value) & PWRCON_LCD_PWR;

	lcdc->reg[PWRCON] = value;
	if (!switched)
		return;
	lcdc->guard_left = lcdc_bits(value, 7, 1);
	if (!lcdc->guard_left)
		sim_violation(&lcdc->chip, "PWRCON: GUARD_TIME must be at least one frame");

	if (!(value & PWRCON_LCD_PWR)) {
		/* The frame under way is not a whole one, so it does not count. */
		lcdc->guard_left++;
		lcdc->phase = CORE_STOPPING;
	} else if (lcdc->phase == CORE_STOPPING) {
		sim_violation(&lcdc->chip, "PWRCON: LCD_PWR set again before LCD_BUSY fell");
		lcdc->phase = CORE_STARTING;
	} else {
		start(lcdc);
	}
}

void lcdc_write_dmacon(struct lcdc *lcdc, u32 value)
{
	bool was_on = lcdc->reg[DMACON] & DMACON_DMAEN;
	bool on = value & DMACON_DMAEN;
	bool idle = lcdc->phase == CORE_IDLE;

	if ((value & DMACON_DMARST) && (was_on || lcdc_dma_busy(lcdc)))
		sim_violation(&lcdc->chip, "DMACON: DMARST while the DMA is enabled or busy");
	if (on && !idle && ((value ^ lcdc->reg[DMACON]) & DMACON_DMA2DEN))
		sim_violation(&lcdc->chip, "DMACON: DMA2DEN changed while LCD_BUSY");
	if (on && !was_on && lcdc_dma_busy(lcdc)) {
		sim_violation(&lcdc->chip, "DMACON: DMAEN set again before DMABUSY fell");
		lcdc->slip += LCDC_SLIP_WORDS;
	}
	if (was_on && !on) {
		lcdc->dma_idle_at = lcdc->chip.now + lcdc_option(lcdc, AT91_DMA_STOP_NS);
		if (idle) {
			lcdc->slip = 0;
		} else {
			sim_violation(&lcdc->chip, "DMACON: DMAEN cleared before LCD_BUSY fell");
			lcdc_underflow(lcdc, LCDC_SLIP_WORDS);
		}
	}
	if (value & DMACON_DMAUPDT)
		lcdc->update_asked = true;
	lcdc->reg[DMACON] = value & (DMACON_DMAEN | DMACON_DMA2DEN);
}

void lcdc_follow_clocks(struct lcdc *lcdc)
{
	bool clocked = lcdc_option(lcdc, AT91_LCDC_CLK_ON) &&
		       (lcdc_soc(lcdc)->one_clock || lcdc_option(lcdc, AT91_HCLK_ON));

	if (clocked == lcdc->clocked)
		return;
	lcdc->clocked = clocked;
	if (lcdc->phase == CORE_IDLE)
		return;
	if (clocked) {
		lcdc_underflow(lcdc, LCDC_SLIP_WORDS);
		begin_frame(lcdc);
	} else {
		sim_violation(&lcdc->chip, "PWRCON: a clock was gated before LCD_BUSY fell");
	}
}

bool lcdc_panel_powered(const struct lcdc *lcdc)
{
	u32 levels = lcdc_option(lcdc, AT91_GPIO_LEVELS);

	return !(lcdc_option(lcdc, AT91_POWER_HIGH) & ~levels) &&
	       !(lcdc_option(lcdc, AT91_POWER_LOW) & levels);
}

static void count_bare_time(struct lcdc *lcdc)
{
	u64 now = lcdc->chip.now;

	if (lcdc->bare_since != SIM_NEVER)
		lcdc->bare_ns += now - lcdc->bare_since;
	lcdc->bare_since = lcdc_panel_powered(lcdc) && !scanning(lcdc) ? now : SIM_NEVER;
}

/* The line flag is worked out on demand, so that masked lines need no timer. */
static void flag_lines(struct lcdc *lcdc)
{
	u32 done;

	if (!scanning(lcdc) || lcdc->chip.now < lcdc->line_flag_at)
		return;
	lcdc->flags |= FLAG_LINE;
	done = lcdc_lines_done(lcdc);
	lcdc->line_flag_at = done < lcdc->format.lines ? line_end(lcdc, done) : SIM_NEVER;
}

/* Brings the outputs and the timer in line with the state. */
void lcdc_settle(struct lcdc *lcdc)
{
	struct sim_chip *chip = &lcdc->chip;

	flag_lines(lcdc);
	count_bare_time(lcdc);
	chip->irq = lcdc->flags & lcdc->reg[LCD_IMR];
	if (!scanning(lcdc))
		return;
	if (lcdc->reg[LCD_IMR] & FLAG_LINE)
		sim_wake_at(chip, lcdc->line_flag_at);
	if (!lcdc->eof_done)
		sim_wake_at(chip, eof_time(lcdc));
	if (!lcdc->last_line_done)
		sim_wake_at(chip, line_end(lcdc, lcdc->format.lines - 1));
	sim_wake_at(chip, lcdc->frame_start + lcdc_frame_ns(lcdc));
}

void lcdc_wake(struct sim_chip *chip)
{
	struct lcdc *lcdc = to_lcdc(chip);

	if (scanning(lcdc)) {
		flag_lines(lcdc);
		if (!lcdc->last_line_done && chip->now >= line_end(lcdc, lcdc->format.lines - 1)) {
			lcdc->last_line_done = true;
			lcdc->flags |= FLAG_LAST_LINE;
		}
		if (!lcdc->eof_done && chip->now >= eof_time(lcdc))
			end_dma_frame(lcdc);
		if (chip->now >= lcdc->frame_start + lcdc_frame_ns(lcdc))
			end_frame(lcdc);
	}
	lcdc_settle(lcdc);
}
