// SPDX-License-Identifier: GPL-2.0
/*
 * fbdev emulation with the memory layout of atmel_lcdfb. The generic one has no
 * BGR order, no fixed frame buffer, and DRM's order of pixels within a byte.
 */
#include <linux/fb.h>
#include <linux/gcd.h>
#include <linux/module.h>

#include <drm/drm_client_setup.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_dma_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_print.h>

#include "at91_lcdc.h"

static const struct drm_framebuffer_funcs fbdev_fb_funcs = {
	.destroy = drm_gem_fb_destroy,
};

bool at91_lcdc_is_fbdev(const struct drm_framebuffer *fb)
{
	return fb->funcs == &fbdev_fb_funcs;
}

static void describe_pixels(struct at91_lcdc *lcdc, struct fb_var_screeninfo *var)
{
	u32 bpp = lcdc->board.bpp;
	u32 outer = bpp == 16 ? 5 : min(bpp, 8U);
	u32 green = bpp == 16 && !lcdc->soc->intensity_bit ? 6 : outer;
	u32 high = bpp > 8 ? outer + green : 0;

	var->red = (struct fb_bitfield){ lcdc->board.red_high ? high : 0, outer };
	var->green = (struct fb_bitfield){ bpp > 8 ? outer : 0, green };
	var->blue = (struct fb_bitfield){ lcdc->board.red_high ? 0 : high, outer };
	var->transp = bpp == 32 ? (struct fb_bitfield){ 24, 8 } : (struct fb_bitfield){ };
}

/* Programs may ask for any colour fields, and are told the real ones. */
static int fbdev_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;
	struct at91_lcdc *lcdc = to_at91_lcdc(helper->dev);

	if (var->bits_per_pixel && var->bits_per_pixel != lcdc->board.bpp) {
		drm_dbg_kms(helper->dev, "refusing to change the depth of fbdev\n");
		return -EINVAL;
	}
	describe_pixels(lcdc, var);
	return drm_fb_helper_check_var(var, info);
}

static int fbdev_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct drm_fb_helper *helper = info->par;

	return drm_gem_prime_mmap(helper->fb->obj[0], vma);
}

static void fbdev_destroy(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	drm_fb_helper_fini(helper);
	drm_client_release(&helper->client);
	if (!TFT_CLIENT_FREES_HELPER) {
		drm_fb_helper_unprepare(helper);
		kfree(helper);
	}
}

#define COMMON_FB_OPS					\
	.owner = THIS_MODULE,				\
	.fb_check_var = fbdev_check_var,		\
	.fb_set_par = drm_fb_helper_set_par,		\
	.fb_setcmap = drm_fb_helper_setcmap,		\
	.fb_blank = drm_fb_helper_blank,		\
	.fb_pan_display = drm_fb_helper_pan_display,	\
	.fb_ioctl = drm_fb_helper_ioctl,		\
	.fb_destroy = fbdev_destroy

static const struct fb_ops dma_fb_ops = {
	COMMON_FB_OPS,
	__FB_DEFAULT_DMAMEM_OPS_RDWR,
	__FB_DEFAULT_DMAMEM_OPS_DRAW,
	.fb_mmap = fbdev_mmap,
};

static const struct fb_ops fixed_fb_ops = {
	COMMON_FB_OPS,
	FB_DEFAULT_IOMEM_OPS,
};

static const struct drm_fb_helper_funcs fbdev_helper_funcs = { };

/* Not left to fbdev_destroy(), which does not run if fbdev fails to register. */
static void put_fb(struct drm_device *drm, void *fb)
{
	drm_framebuffer_put(fb);
}

static void unmap_fixed_memory(struct drm_device *drm, void *memory)
{
	iounmap((__force void __iomem *)memory);
}

/* It is not cleared, because it may hold the boot loader's splash. */
static int use_fixed_memory(struct at91_lcdc *lcdc, struct drm_framebuffer *fb,
			    struct fb_info *info, u32 screen_height)
{
	struct resource *memory = lcdc->board.fixed_fb;
	u32 size = resource_size(memory);

	fb->height = min_t(u32, size / fb->pitches[0], AT91_LCDC_MAX_FB_SIZE);
	if (fb->height < screen_height) {
		drm_err(&lcdc->drm, "%pR is smaller than one frame\n", memory);
		return -EINVAL;
	}
	info->screen_base = ioremap_wc(memory->start, size);
	if (!info->screen_base)
		return -ENOMEM;
	info->fbops = &fixed_fb_ops;
	info->fix.smem_start = memory->start;
	info->fix.smem_len = size;
	return drmm_add_action_or_reset(&lcdc->drm, unmap_fixed_memory,
					(__force void *)info->screen_base);
}

static int use_dma_memory(struct at91_lcdc *lcdc, struct drm_framebuffer *fb, struct fb_info *info)
{
	u32 size = fb->pitches[0] * fb->height;
	struct drm_gem_dma_object *buffer = drm_gem_dma_create(&lcdc->drm, size);

	if (IS_ERR(buffer))
		return PTR_ERR(buffer);
	fb->obj[0] = &buffer->base;
	info->fbops = &dma_fb_ops;
	info->flags |= FBINFO_VIRTFB;
	info->screen_buffer = buffer->vaddr;
	info->fix.smem_start = buffer->dma_addr;
	info->fix.smem_len = size;
	return 0;
}

int at91_lcdc_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	struct at91_lcdc *lcdc = to_at91_lcdc(helper->dev);
	struct fb_info *info = tft_fb_helper_info(helper);
	struct drm_framebuffer *fb;
	int ret;

	if (IS_ERR(info))
		return PTR_ERR(info);

	fb = kzalloc(sizeof(*fb), GFP_KERNEL);
	if (!fb)
		return -ENOMEM;
	fb->dev = helper->dev;
	fb->format = drm_format_info(at91_lcdc_format_of_depth(lcdc, lcdc->board.bpp));
	fb->width = sizes->surface_width;
	fb->height = sizes->surface_height;
	fb->pitches[0] = drm_format_info_min_pitch(fb->format, 0, fb->width);

	if (lcdc->board.fixed_fb)
		ret = use_fixed_memory(lcdc, fb, info, sizes->fb_height);
	else
		ret = use_dma_memory(lcdc, fb, info);
	ret = ret ?: drm_framebuffer_init(helper->dev, fb, &fbdev_fb_funcs);
	if (ret) {
		drm_gem_object_put(fb->obj[0]);
		kfree(fb);
		return ret;
	}
	ret = drmm_add_action_or_reset(helper->dev, put_fb, fb);
	if (ret)
		return ret;

	helper->funcs = &fbdev_helper_funcs;
	helper->fb = fb;
	drm_fb_helper_fill_info(info, helper, sizes);
	describe_pixels(lcdc, &info->var);
	if (lcdc->board.bpp == 1)
		info->fix.visual = FB_VISUAL_MONO01;
	info->fix.xpanstep = 0;
	info->fix.ypanstep = LCDC_BURST_BYTES / gcd(LCDC_BURST_BYTES, fb->pitches[0]);
	return 0;
}

void at91_lcdc_fbdev_setup(struct at91_lcdc *lcdc)
{
	struct drm_fb_helper *helper;

	drm_client_setup(&lcdc->drm, NULL);

	/* Only a console would set the mode, and programs draw without asking for one. */
	helper = lcdc->drm.fb_helper;
	if (helper && helper->info && helper->fb)
		drm_fb_helper_set_par(helper->info);
}
