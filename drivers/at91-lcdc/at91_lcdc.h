/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AT91_LCDC_H
#define AT91_LCDC_H

#include <linux/bitfield.h>
#include <linux/clk.h>
#include <linux/hrtimer.h>
#include <linux/io.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#include "at91_lcdc_regs.h"

#define AT91_LCDC_MAX_FORMATS	8
/* Framebuffers may be larger than the screen, for panning. */
#define AT91_LCDC_MAX_FB_SIZE	8192
/* DRM's waits for a frame would time out on a longer one. */
#define AT91_LCDC_MAX_FRAME_US	100000

struct drm_fb_helper;
struct drm_fb_helper_surface_size;
struct drm_gem_object;
struct videomode;

enum at91_lcdc_32bpp {
	AT91_LCDC_32BPP_UNKNOWN,	/* used only if the device tree asks for it */
	AT91_LCDC_32BPP_ABSENT,
	AT91_LCDC_32BPP_PRESENT,
};

/**
 * struct at91_lcdc_soc - what differs between the SoCs
 * @divisor_step: the core clock is divided by this times CLKVAL + 1
 * @hozval_counts_clocks: for STN, HOZVAL counts shift clocks and not pixels
 * @intensity_bit: 16-bit colours are 1555, not 565
 * @bpp32: whether pixels can be unpacked to 32 bits
 */
struct at91_lcdc_soc {
	unsigned int divisor_step;
	bool hozval_counts_clocks;
	bool intensity_bit;
	enum at91_lcdc_32bpp bpp32;
};

/**
 * struct at91_lcdc_interface - a kind of panel on a width of bus
 * @lcdcon2: its DISTYPE, SCANMOD and IFWIDTH
 * @dots_per_pixel: 3 for colour STN, which sends the colours one by one
 * @dots_per_clock: for one half of the panel, in dual scan
 * @min_divisor: core clocks that a dot clock needs
 * @latency: core clocks from the start of a line to its first data
 */
struct at91_lcdc_interface {
	u32 lcdcon2;
	u8 dots_per_pixel;
	u8 dots_per_clock;
	u8 min_divisor;
	u8 latency;
};

/**
 * struct at91_lcdc_board - what the device tree says
 * @interface: the kind of panel
 * @lcdcon2: the same, with polarities and the memory order of fbdev
 * @bpp: the depth of fbdev
 * @guard_time: frames between the signals and the panel's power
 * @red_high: "RGB" wiring, which has red in the high bits of a pixel
 * @pwm_is_backlight: otherwise the PWM sets an STN panel's contrast
 * @pwm_inverted: the PWM is active low
 * @mode: of a display node with timings
 * @fixed_fb: memory set aside for fbdev, or NULL
 */
struct at91_lcdc_board {
	const struct at91_lcdc_interface *interface;
	u32 lcdcon2;
	u32 bpp;
	u32 guard_time;
	bool red_high;
	bool pwm_is_backlight;
	bool pwm_inverted;
	struct drm_display_mode mode;
	struct resource *fixed_fb;
};

/**
 * struct at91_lcdc_setup - the registers that change only while the controller is idle
 * @lcdcon1: clock divider
 * @lcdcon2: interface, polarities and pixel layout
 * @tim1: vertical timing
 * @tim2: horizontal timing
 * @frmcfg: size
 * @frame_bytes: of the screen, or of each half in dual scan
 * @frame_us: how long a frame takes
 * @mode_khz: the clock that the mode has in truth
 */
struct at91_lcdc_setup {
	u32 lcdcon1;
	u32 lcdcon2;
	u32 tim1;
	u32 tim2;
	u32 frmcfg;
	u32 frame_bytes;
	u32 frame_us;
	u32 mode_khz;
};

/**
 * struct at91_lcdc_layout - how the controller reads the pixels of a framebuffer
 * @bpp: the depth
 * @memor: the memory order, for LCDCON2
 * @converted: it reads a copy
 */
struct at91_lcdc_layout {
	unsigned int bpp;
	u32 memor;
	bool converted;
};

/**
 * struct at91_lcdc_scanout - the state of the running controller
 * @running: clocks and interrupt are on. Only commits look at this.
 * @setup: what a restart programs, constant while @running
 * @lock: serialises restarts and flips
 * @recovery: restarts the controller after an error
 */
struct at91_lcdc_scanout {
	bool running;
	struct at91_lcdc_setup setup;
	struct mutex lock; /* see above */
	struct delayed_work recovery;
};

/**
 * struct at91_lcdc_irq - the interrupt, and the timer that stands in for it
 * @line: its number
 * @timer: runs while @vblank_on or @polled
 * @lock: guards the end-of-frame flag and what follows, while the interrupt is enabled
 * @event: of the flip that waits for the end of a frame
 * @eof_is_stale: the pending end of frame may be older than that flip
 * @vblank_on: ends of frames are wanted
 * @deadline: for the next of them
 * @strays: interrupts in a row that had no cause
 * @stuck: there were too many, and the line is disabled
 * @polled: the line is stuck or lost
 */
struct at91_lcdc_irq {
	int line;
	struct hrtimer timer;
	spinlock_t lock; /* see above */
	struct drm_pending_vblank_event *event;
	bool eof_is_stale;
	bool vblank_on;
	ktime_t deadline;
	unsigned int strays;
	bool stuck;
	bool polled;
};

/**
 * struct at91_lcdc_power - what powers and lights the panel, each part optional
 * @on: all of it is on
 * @supply: lcd-supply
 * @supply_on: this driver has enabled it
 * @gpios: those of the controller's node
 * @display_gpio: that of the display node
 * @backlight: the PWM, if it is a backlight
 */
struct at91_lcdc_power {
	bool on;
	struct regulator *supply;
	bool supply_on;
	struct gpio_descs *gpios;
	struct gpio_desc *display_gpio;
	struct backlight_device *backlight;
};

enum { AT91_LCDC_BUS_CLOCK, AT91_LCDC_CORE_CLOCK, AT91_LCDC_CLOCKS };

struct at91_lcdc {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;	/* unused if there is a bridge */
	struct drm_bridge *bridge;

	const struct at91_lcdc_soc *soc;
	struct at91_lcdc_board board;
	struct at91_lcdc_scanout scanout;
	struct at91_lcdc_irq irq;
	struct at91_lcdc_power power;

	void __iomem *regs;
	struct clk_bulk_data clocks[AT91_LCDC_CLOCKS];
	unsigned long core_hz;

	/* One line of pixels in cached memory, while it is converted. */
	__le32 line[LCDC_MAX_SIZE];
};

static inline struct at91_lcdc *to_at91_lcdc(struct drm_device *drm)
{
	return container_of(drm, struct at91_lcdc, drm);
}

static inline u32 at91_lcdc_read(struct at91_lcdc *lcdc, u32 reg)
{
	return readl(lcdc->regs + reg);
}

static inline void at91_lcdc_write(struct at91_lcdc *lcdc, u32 reg, u32 value)
{
	writel(value, lcdc->regs + reg);
}

static inline u32 at91_lcdc_display_type(const struct at91_lcdc *lcdc)
{
	return FIELD_GET(LCDC_DISTYPE, lcdc->board.lcdcon2);
}

static inline bool at91_lcdc_is_mono(const struct at91_lcdc *lcdc)
{
	return at91_lcdc_display_type(lcdc) == LCDC_DISTYPE_STN_MONO;
}

/* In dual scan the halves of the panel are sent side by side, each by a DMA channel. */
static inline unsigned int at91_lcdc_channels(const struct at91_lcdc *lcdc)
{
	return lcdc->board.lcdcon2 & LCDC_SCANMOD_DUAL ? 2 : 1;
}

/* at91_lcdc_of.c */
int at91_lcdc_read_board(struct at91_lcdc *lcdc);

/* at91_lcdc_mode.c. The checks return why the controller refuses, or NULL. */
const struct at91_lcdc_interface *at91_lcdc_find_interface(u32 lcdcon2);
const char *at91_lcdc_mode_from_timing(struct at91_lcdc *lcdc, const struct videomode *timing,
				       struct drm_display_mode *mode);
const char *at91_lcdc_set_up_mode(struct at91_lcdc *lcdc, const struct drm_display_mode *mode,
				  struct at91_lcdc_setup *setup);
const char *at91_lcdc_set_up_layout(struct at91_lcdc *lcdc, const struct drm_display_mode *mode,
				    struct at91_lcdc_layout layout, struct at91_lcdc_setup *setup);

/* at91_lcdc_format.c */
u32 at91_lcdc_format_of_depth(struct at91_lcdc *lcdc, unsigned int bpp);
unsigned int at91_lcdc_list_formats(struct at91_lcdc *lcdc, u32 formats[AT91_LCDC_MAX_FORMATS]);
struct at91_lcdc_layout at91_lcdc_layout_of_format(struct at91_lcdc *lcdc, u32 format);

/* at91_lcdc_color.c */
void at91_lcdc_convert_line(struct at91_lcdc *lcdc, u32 format, unsigned int pixels,
			    const struct drm_property_blob *lut);
void at91_lcdc_load_palette(struct at91_lcdc *lcdc, unsigned int bpp,
			    const struct drm_property_blob *lut);

/* at91_lcdc_scanout.c */
int at91_lcdc_scanout_init(struct at91_lcdc *lcdc);
void at91_lcdc_scanout_start(struct at91_lcdc *lcdc, const struct at91_lcdc_setup *setup,
			     dma_addr_t base);
void at91_lcdc_scanout_stop(struct at91_lcdc *lcdc);
void at91_lcdc_scanout_halt(struct at91_lcdc *lcdc);
void at91_lcdc_scanout_flip(struct at91_lcdc *lcdc, dma_addr_t base);
void at91_lcdc_scanout_recover(struct at91_lcdc *lcdc);

/* at91_lcdc_irq.c */
int at91_lcdc_irq_init(struct at91_lcdc *lcdc, int line);
void at91_lcdc_irq_enable(struct at91_lcdc *lcdc);
void at91_lcdc_irq_disable(struct at91_lcdc *lcdc);
void at91_lcdc_irq_set_vblank(struct at91_lcdc *lcdc, bool on);
void at91_lcdc_send_event(struct at91_lcdc *lcdc, struct drm_pending_vblank_event *event);
void at91_lcdc_send_event_after_frame(struct at91_lcdc *lcdc,
				      struct drm_pending_vblank_event *event);

/* at91_lcdc_power.c */
int at91_lcdc_power_init(struct at91_lcdc *lcdc);
int at91_lcdc_backlight_init(struct at91_lcdc *lcdc);
void at91_lcdc_power_adopt(struct at91_lcdc *lcdc);
void at91_lcdc_power_on(struct at91_lcdc *lcdc);
void at91_lcdc_power_off(struct at91_lcdc *lcdc);

/* at91_lcdc_gem.c */
struct drm_gem_object *at91_lcdc_gem_create_object(struct drm_device *drm, size_t size);

/* at91_lcdc_kms.c */
int at91_lcdc_kms_init(struct at91_lcdc *lcdc);

/* at91_lcdc_plane.c */
int at91_lcdc_plane_init(struct at91_lcdc *lcdc);
struct at91_lcdc_layout at91_lcdc_layout_of_fb(const struct drm_framebuffer *fb);
dma_addr_t at91_lcdc_plane_base(struct drm_plane_state *state);

/* at91_lcdc_crtc.c */
int at91_lcdc_crtc_init(struct at91_lcdc *lcdc);
void at91_lcdc_crtc_force_off(struct at91_lcdc *lcdc);

/* at91_lcdc_output.c */
int at91_lcdc_output_init(struct at91_lcdc *lcdc);
u32 at91_lcdc_output_polarities(struct at91_lcdc *lcdc, struct drm_atomic_state *state);

/* at91_lcdc_fbdev.c */
#if defined(CONFIG_DRM_FBDEV_EMULATION) && !defined(TFT_NO_FBDEV_PROBE)
int at91_lcdc_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void at91_lcdc_fbdev_setup(struct at91_lcdc *lcdc);
bool at91_lcdc_is_fbdev(const struct drm_framebuffer *fb);
#define AT91_LCDC_FBDEV_DRIVER_OPS	.fbdev_probe = at91_lcdc_fbdev_probe
#else
/* An older kernel has its stock emulation, whose XRGB8888 every board offers. */
static inline void at91_lcdc_fbdev_setup(struct at91_lcdc *lcdc)
{
	tft_fbdev_dma_setup(&lcdc->drm, 32);
}

static inline bool at91_lcdc_is_fbdev(const struct drm_framebuffer *fb)
{
	return false;
}

#define AT91_LCDC_FBDEV_DRIVER_OPS	.patchlevel = 0
#endif

#endif
