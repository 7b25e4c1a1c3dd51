// SPDX-License-Identifier: GPL-2.0
/* The meaning of the configuration registers, and the combinations that are forbidden. */
#include "lcdc.h"

static u32 decode_depth(const struct lcdc *lcdc)
{
	static const u8 depths[] = { 1, 2, 4, 8, 16, 24, 32, 0 };
	u32 bpp = depths[lcdc_field(lcdc, LCDCON2, 7, 5)];
	enum lcdc_32bpp wide = lcdc_soc(lcdc)->wide;

	if (bpp != 32 || wide == WITH_32BPP)
		return bpp;
	return wide == MAYBE_32BPP && lcdc_option(lcdc, AT91_HAS_32BPP) ? bpp : 0;
}

static u32 subpixels(const struct lcdc_format *format)
{
	return format->display == STN_COLOUR ? 3 : 1;
}

static void decode_width(const struct lcdc *lcdc, struct lcdc_format *format)
{
	u32 count = lcdc_field(lcdc, LCDFRMCFG, 31, 21) + 1;

	format->width = count;
	format->data_clocks = count;
	if (format->display == TFT)
		return;
	if (lcdc_soc(lcdc)->hozval_in_clocks)
		format->width = count * format->data_lines / subpixels(format);
	else
		format->data_clocks = DIV_ROUND_UP(count * subpixels(format), format->data_lines);
}

void lcdc_decode(const struct lcdc *lcdc, struct lcdc_format *format)
{
	format->display = lcdc_field(lcdc, LCDCON2, 1, 0);
	format->panels = lcdc_field(lcdc, LCDCON2, 2, 2) + 1;
	format->data_lines = (4 << lcdc_field(lcdc, LCDCON2, 4, 3)) / format->panels;
	format->bpp = decode_depth(lcdc);
	format->big_endian = !lcdc_field(lcdc, LCDCON2, 31, 31);
	format->lines = lcdc_field(lcdc, LCDFRMCFG, 10, 0) + 1;
	decode_width(lcdc, format);

	format->period = (lcdc_field(lcdc, LCDCON1, 20, 12) + 1) * lcdc_soc(lcdc)->clock_step;
	if (lcdc_field(lcdc, LCDCON1, 0, 0))
		format->period = 1;

	format->lead_clocks = lcdc_field(lcdc, LCDTIM2, 13, 8) + 1 +
			      lcdc_field(lcdc, LCDTIM2, 7, 0) + 1;
	if (lcdc_option(lcdc, AT91_LINE_ADDS_VHDLY))
		format->lead_clocks += lcdc_field(lcdc, LCDTIM1, 27, 24) + 1;
	format->line_clocks = format->lead_clocks + format->data_clocks +
			      lcdc_field(lcdc, LCDTIM2, 31, 21) + 1;

	/* An STN frame pulse lasts for the first line of data (37.5.2.3). */
	format->lead_lines = lcdc_field(lcdc, LCDTIM1, 15, 8);
	if (format->display == TFT && lcdc_option(lcdc, AT91_VSYNC_ADDS_LINES))
		format->lead_lines += lcdc_field(lcdc, LCDTIM1, 21, 16) + 1;
	format->frame_lines = format->lead_lines + format->lines + lcdc_field(lcdc, LCDTIM1, 7, 0);
}

u32 lcdc_fifo_threshold(const struct lcdc *lcdc, const struct lcdc_format *format)
{
	return LCDC_FIFO_WORDS / format->panels - (2 * lcdc_burst_words(lcdc) + 3);
}

static const char *interface_objection(const struct lcdc *lcdc, const struct lcdc_format *format)
{
	if (format->display == DISPLAY_RESERVED)
		return "LCDCON2: DISTYPE 3 is reserved";
	if (!format->bpp)
		return "LCDCON2: this PIXELSIZE is reserved";
	if (lcdc_field(lcdc, LCDCON2, 30, 30))
		return "LCDCON2: MEMOR is neither big nor little endian";
	if (format->display == TFT)
		return format->panels == 2 ? "LCDCON2: a TFT has no dual scan" : NULL;
	if (format->data_lines != 4 && format->data_lines != 8)
		return "LCDCON2: IFWIDTH does not go with SCANMOD";
	if (format->bpp > (format->display == STN_MONO ? 4 : 16))
		return "LCDCON2: PIXELSIZE is too deep for this STN";
	if (lcdc->reg[LCDTIM1])
		return "LCDTIM1: must be zero for STN";
	return NULL;
}

static const char *clock_objection(const struct lcdc *lcdc, const struct lcdc_format *format)
{
	/* Tables 37-2 and 37-10: single scan with 4 and 8 lines, then dual scan. */
	static const struct {
		u8 latency, period;
	} limits[][4] = {
		[STN_MONO] = { { 13, 4 }, { 17, 8 }, { 17, 8 }, { 25, 16 } },
		[STN_COLOUR] = { { 11, 2 }, { 12, 2 }, { 14, 4 }, { 15, 6 } },
		[TFT] = { { 9, 1 } },
	};
	u32 row = format->display == TFT ? 0 : (format->panels - 1) * 2 + format->data_lines / 8;
	u32 period = limits[format->display][row].period;
	u32 lead = lcdc_field(lcdc, LCDTIM1, 27, 24) + lcdc_field(lcdc, LCDTIM2, 13, 8) +
		   lcdc_field(lcdc, LCDTIM2, 7, 0) + 3;

	if (format->display == STN_COLOUR && row == 1)
		period = lcdc_option(lcdc, AT91_COLOUR8_PERIOD);
	if (format->period < period)
		return "LCDCON1: the dot clock is too fast for this interface";
	if (lead * format->period < limits[format->display][row].latency)
		return "LCDTIM2: sync and back porch are shorter than the data path's latency";
	return NULL;
}

const char *lcdc_objection(const struct lcdc *lcdc, const struct lcdc_format *format)
{
	const char *objection = interface_objection(lcdc, format) ?: clock_objection(lcdc, format);
	u32 line_bits = format->width * format->bpp;

	if (objection)
		return objection;
	if (!lcdc_field(lcdc, LCDFRMCFG, 31, 21) || format->lines < 2)
		return "LCDFRMCFG: HOZVAL and LINEVAL must be at least 1";
	if (lcdc_frame_words(lcdc) * 32 != line_bits * format->lines)
		return "DMAFRMCFG: FRMSIZE is not the size of the frame";
	if (lcdc->reg[LCDFIFO] != lcdc_fifo_threshold(lcdc, format))
		return "LCDFIFO: FIFOTH is not the FIFO's size less two bursts and 3";
	if ((lcdc->reg[DMACON] & DMACON_DMA2DEN) && line_bits % 32)
		return "DMACON: 2D addressing with lines that are not whole words";
	return NULL;
}

void lcdc_mode(struct sim_chip *chip, struct sim_mode *mode)
{
	struct lcdc *lcdc = to_lcdc(chip);
	u32 inverted = lcdc->reg[LCDCON2];
	u32 glass = chip->panel.width;
	struct lcdc_format format;

	lcdc_decode(lcdc, &format);
	mode->clock_hz = lcdc_option(lcdc, AT91_CLOCK_HZ) / format.period;
	mode->hactive = format.width;
	/* The last shift of an STN line may run past the edge of the glass. */
	if (format.display != TFT && glass < format.width && lcdc_soc(lcdc)->hozval_in_clocks &&
	    DIV_ROUND_UP(glass * subpixels(&format), format.data_lines) == format.data_clocks)
		mode->hactive = glass;
	mode->hfront = lcdc_field(lcdc, LCDTIM2, 31, 21) + 1;
	mode->hsync = lcdc_field(lcdc, LCDTIM2, 13, 8) + 1;
	mode->hback = lcdc_field(lcdc, LCDTIM2, 7, 0) + 1;
	mode->vactive = format.lines * format.panels;
	mode->vfront = lcdc_field(lcdc, LCDTIM1, 7, 0);
	mode->vsync = lcdc_field(lcdc, LCDTIM1, 21, 16) + 1;
	mode->vback = lcdc_field(lcdc, LCDTIM1, 15, 8);
	/* Data that is to be sampled on the falling edge changes on the rising one. */
	mode->flags = (inverted & LCDCON2_INVLINE ? 0 : SIM_HSYNC_HIGH) |
		      (inverted & LCDCON2_INVFRAME ? 0 : SIM_VSYNC_HIGH) |
		      (inverted & LCDCON2_INVDVAL ? 0 : SIM_DE_HIGH) |
		      (inverted & LCDCON2_INVCLK ? 0 : SIM_DRIVE_RISING);
}
