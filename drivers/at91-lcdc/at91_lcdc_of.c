// SPDX-License-Identifier: GPL-2.0
/* The display node, as atmel_lcdfb reads it. With a port, it and its timings are optional. */
#include <linux/of.h>
#include <linux/platform_device.h>

#include <video/of_display_timing.h>
#include <video/of_videomode.h>
#include <video/videomode.h>

#include <drm/drm_print.h>

#include "at91_lcdc.h"

#define LCDCON2_FIELDS	(GENMASK(12, 0) | LCDC_CLKMOD_ALWAYS | LCDC_MEMOR_LITTLE)

static int read_required(struct at91_lcdc *lcdc, struct device_node *display, const char *name,
			 u32 *value)
{
	int ret = of_property_read_u32(display, name, value);

	return ret ? dev_err_probe(lcdc->drm.dev, ret, "%pOF needs %s\n", display, name) : 0;
}

static int read_display(struct at91_lcdc *lcdc, struct device_node *display)
{
	struct at91_lcdc_board *board = &lcdc->board;
	struct device *dev = lcdc->drm.dev;
	const char *wiring = "BRG";
	u32 dmacon;
	int ret;

	ret = read_required(lcdc, display, "bits-per-pixel", &board->bpp) ?:
	      read_required(lcdc, display, "atmel,guard-time", &board->guard_time) ?:
	      read_required(lcdc, display, "atmel,lcdcon2", &board->lcdcon2) ?:
	      read_required(lcdc, display, "atmel,dmacon", &dmacon);
	if (ret)
		return ret;

	if (board->guard_time > FIELD_MAX(LCDC_GUARD_TIME))
		return dev_err_probe(dev, -EINVAL, "atmel,guard-time is above 127 frames\n");
	/* The FIFO fills during the first frame. */
	board->guard_time = max(board->guard_time, 1U);

	if (dmacon != LCDC_DMAEN)
		drm_warn(&lcdc->drm, "ignoring atmel,dmacon %#x\n", dmacon);
	if (board->lcdcon2 & ~LCDCON2_FIELDS)
		drm_warn(&lcdc->drm, "ignoring reserved bits in atmel,lcdcon2\n");
	board->lcdcon2 &= LCDCON2_FIELDS;

	of_property_read_string(display, "atmel,lcd-wiring-mode", &wiring);
	board->red_high = !strcasecmp(wiring, "RGB");
	if (!board->red_high && strcasecmp(wiring, "BRG"))
		return dev_err_probe(dev, -EINVAL, "atmel,lcd-wiring-mode is %s, not RGB or BRG\n",
				     wiring);

	board->pwm_is_backlight = of_property_read_bool(display, "atmel,lcdcon-backlight");
	board->pwm_inverted = of_property_read_bool(display, "atmel,lcdcon-backlight-inverted");
	return 0;
}

static int read_timing(struct at91_lcdc *lcdc, struct device_node *display)
{
	struct at91_lcdc_layout layout = { .bpp = lcdc->board.bpp };
	struct drm_display_mode *mode = &lcdc->board.mode;
	struct device *dev = lcdc->drm.dev;
	struct at91_lcdc_setup setup;
	struct videomode timing;
	const char *refusal;
	int ret;

	if (!display)
		return dev_err_probe(dev, -EINVAL, "needs a display node or a port\n");
	ret = of_get_videomode(display, &timing, OF_USE_NATIVE_MODE);
	if (ret)
		return dev_err_probe(dev, ret, "%pOF needs display-timings\n", display);

	refusal = at91_lcdc_mode_from_timing(lcdc, &timing, mode) ?:
		  at91_lcdc_set_up_layout(lcdc, mode, layout, &setup);
	if (refusal)
		return dev_err_probe(dev, -EINVAL, "cannot show %ux%u at %lu Hz: %s\n",
				     timing.hactive, timing.vactive, timing.pixelclock, refusal);
	return 0;
}

static int read_nodes(struct at91_lcdc *lcdc, struct device_node *display)
{
	struct at91_lcdc_board *board = &lcdc->board;
	struct device *dev = lcdc->drm.dev;
	int ret;

	board->bpp = 16;
	board->guard_time = 1;
	board->lcdcon2 = LCDC_DISTYPE_TFT | LCDC_CLKMOD_ALWAYS | LCDC_MEMOR_LITTLE;
	if (display) {
		ret = read_display(lcdc, display);
		if (ret)
			return ret;
	}

	board->interface = at91_lcdc_find_interface(board->lcdcon2);
	if (!board->interface)
		return dev_err_probe(dev, -EINVAL,
				     "atmel,lcdcon2 has a type, scan and width that do not go together\n");
	if (!at91_lcdc_format_of_depth(lcdc, board->bpp))
		return dev_err_probe(dev, -EINVAL,
				     "no depth of %u bits with this SoC and type of panel\n",
				     board->bpp);
	return lcdc->bridge ? 0 : read_timing(lcdc, display);
}

int at91_lcdc_read_board(struct at91_lcdc *lcdc)
{
	struct device *dev = lcdc->drm.dev;
	struct device_node *display = of_parse_phandle(dev->of_node, "display", 0);
	struct resource *fixed = platform_get_resource(to_platform_device(dev), IORESOURCE_MEM, 1);
	const struct drm_display_mode *mode = &lcdc->board.mode;
	int ret = read_nodes(lcdc, display);

	of_node_put(display);
	if (ret || !fixed)
		return ret;

	if (!IS_ALIGNED(fixed->start, LCDC_BURST_BYTES))
		return dev_err_probe(dev, -EINVAL, "%pR is not aligned to 32 bytes\n", fixed);
	if (resource_size(fixed) < mode->hdisplay * mode->vdisplay * lcdc->board.bpp / 8)
		return dev_err_probe(dev, -EINVAL, "%pR is smaller than one frame\n", fixed);
	if (!devm_request_mem_region(dev, fixed->start, resource_size(fixed), dev_name(dev)))
		return dev_err_probe(dev, -EBUSY, "%pR is in use\n", fixed);
	lcdc->board.fixed_fb = fixed;
	return 0;
}
