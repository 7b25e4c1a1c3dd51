// SPDX-License-Identifier: GPL-2.0
/*
 * From modes to register values, with no access to the hardware.
 *
 * An STN panel takes several pixels, or parts of pixels, with each shift clock.
 * Its modes keep the horizontal porches and sync in shift clocks, and have the
 * clock that gives them their true refresh rate.
 */
#include <linux/log2.h>
#include <linux/math64.h>
#include <linux/units.h>

#include <drm/drm_modes.h>
#include <drm/drm_print.h>

#include <video/videomode.h>

#include "at91_lcdc.h"

#define CLOCK_TOLERANCE_PERCENT	15

#define MAX_HFRONT	((u32)FIELD_MAX(LCDC_HFP) + 1)
#define MAX_HSYNC	((u32)FIELD_MAX(LCDC_HPW) + 1)
#define MAX_HBACK	((u32)FIELD_MAX(LCDC_HBP) + 1)
#define MAX_VFRONT	((u32)FIELD_MAX(LCDC_VFP))
#define MAX_VSYNC	((u32)FIELD_MAX(LCDC_VPW) + 1)
#define MAX_VBACK	((u32)FIELD_MAX(LCDC_VBP))

#define MONO		LCDC_DISTYPE_STN_MONO
#define COLOR		LCDC_DISTYPE_STN_COLOR
#define DUAL		LCDC_SCANMOD_DUAL
#define WIDTH_8		LCDC_IFWIDTH_8
#define WIDTH_16	LCDC_IFWIDTH_16

/* Tables 37-2 and 37-10. They disagree on colour with 8 lines: this is the slower. */
static const struct at91_lcdc_interface interfaces[] = {
	{ LCDC_DISTYPE_TFT,		1, 1,  1,  9 },
	{ MONO,				1, 4,  4, 13 },
	{ MONO | WIDTH_8,		1, 8,  8, 17 },
	{ MONO | DUAL | WIDTH_8,	1, 4,  8, 17 },
	{ MONO | DUAL | WIDTH_16,	1, 8, 16, 25 },
	{ COLOR,			3, 4,  2, 11 },
	{ COLOR | WIDTH_8,		3, 8,  3, 12 },
	{ COLOR | DUAL | WIDTH_8,	3, 4,  4, 14 },
	{ COLOR | DUAL | WIDTH_16,	3, 8,  6, 15 },
};

const struct at91_lcdc_interface *at91_lcdc_find_interface(u32 lcdcon2)
{
	u32 mask = LCDC_DISTYPE | LCDC_SCANMOD_DUAL;
	unsigned int i;

	if (FIELD_GET(LCDC_DISTYPE, lcdcon2) != LCDC_DISTYPE_TFT)
		mask |= LCDC_IFWIDTH;
	for (i = 0; i < ARRAY_SIZE(interfaces); i++)
		if (interfaces[i].lcdcon2 == (lcdcon2 & mask))
			return &interfaces[i];
	return NULL;
}

static bool is_stn(struct at91_lcdc *lcdc)
{
	return at91_lcdc_display_type(lcdc) != LCDC_DISTYPE_TFT;
}

static u32 data_clocks_per_line(struct at91_lcdc *lcdc, const struct drm_display_mode *mode)
{
	const struct at91_lcdc_interface *interface = lcdc->board.interface;

	return DIV_ROUND_UP(mode->hdisplay * interface->dots_per_pixel, interface->dots_per_clock);
}

static u64 clocks_per_frame(struct at91_lcdc *lcdc, const struct drm_display_mode *mode)
{
	u32 line = data_clocks_per_line(lcdc, mode) + mode->htotal - mode->hdisplay;
	u32 lines = is_stn(lcdc) ? mode->vdisplay / at91_lcdc_channels(lcdc) : mode->vtotal;

	return (u64)line * lines;
}

static u32 mode_khz_of_divisor(struct at91_lcdc *lcdc, const struct drm_display_mode *mode,
			       u32 divisor)
{
	return DIV64_U64_ROUND_CLOSEST((u64)lcdc->core_hz * mode->htotal * mode->vtotal,
				       clocks_per_frame(lcdc, mode) * divisor * HZ_PER_KHZ);
}

static u32 max_divisor(struct at91_lcdc *lcdc)
{
	return lcdc->soc->divisor_step * (FIELD_MAX(LCDC_CLKVAL) + 1);
}

static u32 nearest_divisor(struct at91_lcdc *lcdc, const struct drm_display_mode *mode)
{
	u32 step = lcdc->soc->divisor_step;
	u32 below = rounddown(mode_khz_of_divisor(lcdc, mode, 1) / mode->clock, step);
	u32 fast = clamp(below, 1U, max_divisor(lcdc));
	u32 slow = min(below + step, max_divisor(lcdc));
	u64 fast_khz = mode_khz_of_divisor(lcdc, mode, fast);
	u64 slow_khz = mode_khz_of_divisor(lcdc, mode, slow);

	return 2ULL * mode->clock > fast_khz + slow_khz ? fast : slow;
}

static const char *check_size(struct at91_lcdc *lcdc, const struct drm_display_mode *mode)
{
	const struct at91_lcdc_interface *interface = lcdc->board.interface;

	if (mode->hdisplay > LCDC_MAX_SIZE || mode->vdisplay > LCDC_MAX_SIZE)
		return "the size is above 2048 x 2048";
	if (data_clocks_per_line(lcdc, mode) < 2 || mode->vdisplay < 2 * at91_lcdc_channels(lcdc))
		return "the size is below two clocks by two lines";
	if (mode->hdisplay * interface->dots_per_pixel % interface->dots_per_clock)
		return "the width is not a whole number of shift clocks";
	if (mode->vdisplay % at91_lcdc_channels(lcdc))
		return "dual scan needs an even height";
	return NULL;
}

/* What a sync pulse has too much goes to the back porch, so the picture stays in place. */
static const char *set_up_blanking(struct at91_lcdc *lcdc, const struct drm_display_mode *mode,
				   struct at91_lcdc_setup *setup)
{
	u32 hfront = mode->hsync_start - mode->hdisplay;
	u32 hsync = min_t(u32, mode->hsync_end - mode->hsync_start, MAX_HSYNC);
	u32 hback = mode->htotal - mode->hsync_start - hsync;
	u32 vfront = mode->vsync_start - mode->vdisplay;
	u32 vsync = min_t(u32, mode->vsync_end - mode->vsync_start, MAX_VSYNC);
	u32 vback = mode->vtotal - mode->vsync_start - vsync;

	if (!hfront || !hsync || !hback || !vsync)
		return "a sync pulse or a horizontal porch is empty";
	if (hfront > MAX_HFRONT || hback > MAX_HBACK)
		return "a horizontal porch is above 2048 (front) or 256 (back) clocks";
	if (vfront > MAX_VFRONT || vback > MAX_VBACK)
		return "a vertical porch is above 255 lines";
	if (is_stn(lcdc) && (vfront || vback || vsync > 1))
		return "STN has no vertical porches, and one line of sync";

	setup->tim1 = FIELD_PREP(LCDC_VFP, vfront) | FIELD_PREP(LCDC_VBP, vback) |
		      FIELD_PREP(LCDC_VPW, vsync - 1);
	setup->tim2 = FIELD_PREP(LCDC_HFP, hfront - 1) | FIELD_PREP(LCDC_HBP, hback - 1) |
		      FIELD_PREP(LCDC_HPW, hsync - 1);
	return NULL;
}

static const char *set_up_clock(struct at91_lcdc *lcdc, const struct drm_display_mode *mode,
				struct at91_lcdc_setup *setup)
{
	u32 step = lcdc->soc->divisor_step;
	u32 divisor = nearest_divisor(lcdc, mode);
	/* Equation 1 of section 37.5.2.3, with VHDLY at 0. */
	u32 lead_in = mode->htotal - mode->hsync_start + 1;

	setup->mode_khz = mode_khz_of_divisor(lcdc, mode, divisor);
	if (abs((s64)setup->mode_khz - mode->clock) * 100 >
	    (s64)mode->clock * CLOCK_TOLERANCE_PERCENT)
		return "no divisor of the core clock is within 15% of the clock";
	if (divisor < lcdc->board.interface->min_divisor)
		return "the shift clock is too fast for this STN interface";
	if (lead_in * divisor < lcdc->board.interface->latency)
		return "sync and back porch are shorter than the data path's latency";

	setup->lcdcon1 = divisor < step ? LCDC_BYPASS : FIELD_PREP(LCDC_CLKVAL, divisor / step - 1);
	setup->frame_us = DIV_ROUND_UP_ULL(clocks_per_frame(lcdc, mode) * divisor * USEC_PER_SEC,
					   lcdc->core_hz);
	return setup->frame_us > AT91_LCDC_MAX_FRAME_US ? "the refresh rate is below 10 Hz" : NULL;
}

const char *at91_lcdc_set_up_mode(struct at91_lcdc *lcdc, const struct drm_display_mode *mode,
				  struct at91_lcdc_setup *setup)
{
	const char *refusal;
	u32 width;

	if (mode->flags & (DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN) || mode->vscan > 1)
		return "there is no interlacing or line doubling";
	refusal = check_size(lcdc, mode) ?: set_up_blanking(lcdc, mode, setup) ?:
		  set_up_clock(lcdc, mode, setup);
	if (refusal)
		return refusal;

	width = lcdc->soc->hozval_counts_clocks ? data_clocks_per_line(lcdc, mode) : mode->hdisplay;
	setup->frmcfg = FIELD_PREP(LCDC_HOZVAL, width - 1) |
			FIELD_PREP(LCDC_LINEVAL, mode->vdisplay / at91_lcdc_channels(lcdc) - 1);

	setup->lcdcon2 = lcdc->board.lcdcon2 & ~(LCDC_PIXELSIZE | LCDC_MEMOR);
	if (!(mode->flags & DRM_MODE_FLAG_PHSYNC))
		setup->lcdcon2 |= LCDC_INVLINE;
	if (!(mode->flags & DRM_MODE_FLAG_PVSYNC))
		setup->lcdcon2 |= LCDC_INVFRAME;
	return NULL;
}

/* Does all of at91_lcdc_set_up_mode() too. */
const char *at91_lcdc_set_up_layout(struct at91_lcdc *lcdc, const struct drm_display_mode *mode,
				    struct at91_lcdc_layout layout, struct at91_lcdc_setup *setup)
{
	const char *refusal = at91_lcdc_set_up_mode(lcdc, mode, setup);
	u32 line_bits = mode->hdisplay * layout.bpp;
	u32 size_code = ilog2(layout.bpp);

	if (refusal)
		return refusal;
	setup->frame_bytes = line_bits / 8 * mode->vdisplay / at91_lcdc_channels(lcdc);
	if (line_bits % 8 || setup->frame_bytes % 4)
		return "at this depth a line is not whole bytes, or the frame not whole words";
	if (at91_lcdc_channels(lcdc) > 1 && setup->frame_bytes % LCDC_BURST_BYTES)
		return "at this depth half of the frame is not a multiple of 32 bytes";

	if (layout.bpp > 16)
		size_code = layout.bpp == 24 ? LCDC_PIXELSIZE_24 : LCDC_PIXELSIZE_32;
	setup->lcdcon2 |= FIELD_PREP(LCDC_PIXELSIZE, size_code) | layout.memor;
	return NULL;
}

static void limit(struct at91_lcdc *lcdc, const char *name, u32 *value, u32 low, u32 high)
{
	u32 fitted = clamp(*value, low, high);

	if (fitted != *value)
		drm_warn(&lcdc->drm, "%s cannot be %u, using %u\n", name, *value, fitted);
	*value = fitted;
}

/*
 * Boards with a display node were tuned under atmel_lcdfb, so their timing is
 * bent to the hardware as that driver bends it, and the mode has the result.
 */
const char *at91_lcdc_mode_from_timing(struct at91_lcdc *lcdc, const struct videomode *timing,
				       struct drm_display_mode *mode)
{
	u32 wanted_khz = timing->pixelclock / HZ_PER_KHZ;
	u32 core_khz = lcdc->core_hz / HZ_PER_KHZ;
	struct videomode vm = *timing;
	const char *refusal;
	u32 divisor;

	if (vm.hactive > LCDC_MAX_SIZE || vm.vactive > LCDC_MAX_SIZE)
		return "the size is above 2048 x 2048";
	limit(lcdc, "hactive", &vm.hactive, ALIGN(vm.hactive, 4), LCDC_MAX_SIZE);
	limit(lcdc, "hfront-porch", &vm.hfront_porch, 1, MAX_HFRONT);
	limit(lcdc, "hsync-len", &vm.hsync_len, 1, MAX_HSYNC);
	limit(lcdc, "hback-porch", &vm.hback_porch, 1, MAX_HBACK);
	limit(lcdc, "vfront-porch", &vm.vfront_porch, 0, is_stn(lcdc) ? 0 : MAX_VFRONT);
	limit(lcdc, "vsync-len", &vm.vsync_len, 1, is_stn(lcdc) ? 1 : MAX_VSYNC);
	limit(lcdc, "vback-porch", &vm.vback_porch, 0, is_stn(lcdc) ? 0 : MAX_VBACK);
	drm_display_mode_from_videomode(&vm, mode);
	refusal = check_size(lcdc, mode);
	if (refusal)
		return refusal;

	if (wanted_khz > core_khz)
		return "the clock is faster than the core clock";
	divisor = rounddown(DIV_ROUND_UP(core_khz, wanted_khz ?: 1), lcdc->soc->divisor_step) ?: 1;
	if (divisor > max_divisor(lcdc))
		return "the clock is slower than the divider can make it";
	mode->clock = max(mode_khz_of_divisor(lcdc, mode, divisor), 1U);
	return NULL;
}
