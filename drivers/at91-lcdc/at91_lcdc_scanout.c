// SPDX-License-Identifier: GPL-2.0
/* The running controller: its start and stop (section 37.7), flips, and recovery. */
#include <linux/interrupt.h>
#include <linux/iopoll.h>

#include <drm/drm_managed.h>
#include <drm/drm_print.h>
#include <drm/drm_vblank.h>

#include "at91_lcdc.h"

#define POLL_US			1000
#define SLACK_US		100000
#define RETRY_JIFFIES		HZ
/* Two bursts outlast the writes of a flip by far. */
#define FLIP_MARGIN_WORDS	(2 * LCDC_BURST_WORDS)

/* The patterns that the datasheet recommends, DP1_2 to DP6_7 in the order of the registers. */
static const u32 dither_patterns[] = {
	0xa5, 0x5af0fa5, 0xa5a5f, 0xa5f, 0xfaf5fa5, 0xfaf5, 0xfaf5f, 0xf5ffaff,
};

static u64 frames_timeout_us(struct at91_lcdc *lcdc, unsigned int frames)
{
	return (u64)frames * lcdc->scanout.setup.frame_us + SLACK_US;
}

/* The signals go on for the guard time. Stopping DMA under them shifts the next picture. */
static int stop_controller(struct at91_lcdc *lcdc)
{
	u32 value = at91_lcdc_read(lcdc, LCDC_PWRCON) & LCDC_GUARD_TIME;
	u64 timeout_us = frames_timeout_us(lcdc, FIELD_GET(LCDC_GUARD_TIME, value) + 2);
	int ret;

	at91_lcdc_write(lcdc, LCDC_PWRCON, value);
	ret = readl_poll_timeout(lcdc->regs + LCDC_PWRCON, value, !(value & LCDC_BUSY), POLL_US,
				 timeout_us);
	if (ret) {
		drm_err_ratelimited(&lcdc->drm, "the controller does not stop\n");
		return ret;
	}

	at91_lcdc_write(lcdc, LCDC_DMACON, 0);
	ret = readl_poll_timeout(lcdc->regs + LCDC_DMACON, value, !(value & LCDC_DMABUSY), POLL_US,
				 SLACK_US);
	if (ret)
		drm_err_ratelimited(&lcdc->drm, "the DMA does not stop\n");
	return ret;
}

static void write_setup(struct at91_lcdc *lcdc)
{
	const struct at91_lcdc_setup *setup = &lcdc->scanout.setup;
	unsigned int i;

	at91_lcdc_write(lcdc, LCDC_DMAFRMCFG, FIELD_PREP(LCDC_FRMSIZE, setup->frame_bytes / 4) |
			FIELD_PREP(LCDC_BRSTLN, LCDC_BURST_WORDS - 1));
	at91_lcdc_write(lcdc, LCDC_LCDCON1, setup->lcdcon1);
	at91_lcdc_write(lcdc, LCDC_LCDCON2, setup->lcdcon2);
	at91_lcdc_write(lcdc, LCDC_TIM1, setup->tim1);
	at91_lcdc_write(lcdc, LCDC_TIM2, setup->tim2);
	at91_lcdc_write(lcdc, LCDC_FRMCFG, setup->frmcfg);
	at91_lcdc_write(lcdc, LCDC_FIFO,
			LCDC_FIFO_WORDS / at91_lcdc_channels(lcdc) - (2 * LCDC_BURST_WORDS + 3));
	at91_lcdc_write(lcdc, LCDC_MVAL, 0);
	if (at91_lcdc_display_type(lcdc) != LCDC_DISTYPE_TFT)
		for (i = 0; i < ARRAY_SIZE(dither_patterns); i++)
			at91_lcdc_write(lcdc, LCDC_DITHER(i), dither_patterns[i]);
}

static void write_base(struct at91_lcdc *lcdc, dma_addr_t base)
{
	at91_lcdc_write(lcdc, LCDC_DMABADDR1, base);
	if (at91_lcdc_channels(lcdc) > 1)
		at91_lcdc_write(lcdc, LCDC_DMABADDR2, base + lcdc->scanout.setup.frame_bytes);
}

/* Nothing may be written to a controller that is stuck, so that one is tried again later. */
static void restart(struct at91_lcdc *lcdc)
{
	lockdep_assert_held(&lcdc->scanout.lock);

	if (stop_controller(lcdc)) {
		queue_delayed_work(system_long_wq, &lcdc->scanout.recovery, RETRY_JIFFIES);
		return;
	}
	write_setup(lcdc);
	at91_lcdc_write(lcdc, LCDC_ICR, LCDC_IRQ_ERRORS);
	at91_lcdc_write(lcdc, LCDC_DMACON, LCDC_DMAEN);
	at91_lcdc_write(lcdc, LCDC_PWRCON,
			FIELD_PREP(LCDC_GUARD_TIME, lcdc->board.guard_time) | LCDC_PWR);
	at91_lcdc_write(lcdc, LCDC_IER, LCDC_IRQ_ERRORS);
}

static void recover(struct work_struct *work)
{
	struct at91_lcdc *lcdc = container_of(work, struct at91_lcdc, scanout.recovery.work);

	mutex_lock(&lcdc->scanout.lock);
	if (lcdc->scanout.running)
		restart(lcdc);
	mutex_unlock(&lcdc->scanout.lock);
}

void at91_lcdc_send_event(struct at91_lcdc *lcdc, struct drm_pending_vblank_event *event)
{
	unsigned long flags;

	if (!event)
		return;
	spin_lock_irqsave(&lcdc->drm.event_lock, flags);
	drm_crtc_send_vblank_event(&lcdc->crtc, event);
	spin_unlock_irqrestore(&lcdc->drm.event_lock, flags);
}

static void complete_flip(struct at91_lcdc *lcdc, struct drm_pending_vblank_event *event)
{
	if (!event)
		return;
	at91_lcdc_send_event(lcdc, event);
	drm_crtc_vblank_put(&lcdc->crtc);
}

static const char *error_name(u32 status)
{
	if (status & LCDC_IRQ_BUS_ERROR)
		return "DMA bus error";
	return status & LCDC_IRQ_UNDERFLOW ? "FIFO underflow" : "FIFO overwrite";
}

static irqreturn_t handle_irq(int irq, void *data)
{
	struct at91_lcdc *lcdc = data;
	struct at91_lcdc_scanout *scanout = &lcdc->scanout;
	struct drm_pending_vblank_event *event = NULL;
	unsigned long flags;
	u32 status;

	spin_lock_irqsave(&scanout->irq_lock, flags);
	status = at91_lcdc_read(lcdc, LCDC_ISR) & at91_lcdc_read(lcdc, LCDC_IMR);
	at91_lcdc_write(lcdc, LCDC_ICR, status);
	if (status & LCDC_IRQ_EOF) {
		if (!scanout->eof_is_stale)
			swap(event, scanout->event);
		scanout->eof_is_stale = false;
	}
	spin_unlock_irqrestore(&scanout->irq_lock, flags);

	if (status & LCDC_IRQ_EOF) {
		drm_crtc_handle_vblank(&lcdc->crtc);
		complete_flip(lcdc, event);
	}
	/* The picture stays shifted until a restart, and one error sets off more. */
	if (status & LCDC_IRQ_ERRORS) {
		at91_lcdc_write(lcdc, LCDC_IDR, LCDC_IRQ_ERRORS);
		dev_warn_ratelimited(lcdc->drm.dev, "%s, restarting\n", error_name(status));
		queue_delayed_work(system_long_wq, &scanout->recovery, 0);
	}
	return IRQ_RETVAL(status);
}

static void complete_flip_anyway(struct at91_lcdc *lcdc)
{
	struct drm_pending_vblank_event *event = NULL;

	spin_lock_irq(&lcdc->scanout.irq_lock);
	swap(event, lcdc->scanout.event);
	spin_unlock_irq(&lcdc->scanout.irq_lock);
	complete_flip(lcdc, event);
}

/* By now the controller has taken the base, or has stopped and reads nothing. */
static void flip_timed_out(struct work_struct *work)
{
	struct at91_lcdc *lcdc = container_of(work, struct at91_lcdc, scanout.watchdog.work);

	mutex_lock(&lcdc->scanout.lock);
	if (lcdc->scanout.running && READ_ONCE(lcdc->scanout.event)) {
		dev_warn_ratelimited(lcdc->drm.dev, "no interrupt at the end of the frame\n");
		handle_irq(lcdc->irq, lcdc);
		complete_flip_anyway(lcdc);
	}
	mutex_unlock(&lcdc->scanout.lock);
}

/* In dual scan both bases must change within one frame (section 37.8). */
static bool try_flip(struct at91_lcdc *lcdc, dma_addr_t base,
		     struct drm_pending_vblank_event *event, bool force)
{
	struct at91_lcdc_scanout *scanout = &lcdc->scanout;
	bool in_time;

	spin_lock_irq(&scanout->irq_lock);
	in_time = force || at91_lcdc_channels(lcdc) == 1 ||
		  at91_lcdc_read(lcdc, LCDC_DMAFRMPT1) > FLIP_MARGIN_WORDS;
	if (in_time) {
		write_base(lcdc, base);
		/* Controllers with 2D addressing take a base only on request. */
		if (at91_lcdc_read(lcdc, LCDC_DMACON) & LCDC_DMAEN)
			at91_lcdc_write(lcdc, LCDC_DMACON, LCDC_DMAEN | LCDC_DMAUPDT);
		scanout->eof_is_stale = at91_lcdc_read(lcdc, LCDC_ISR) & LCDC_IRQ_EOF;
		scanout->event = event;
	}
	spin_unlock_irq(&scanout->irq_lock);
	return in_time;
}

/* Sends @event once the controller reads from @base, and the old buffer is free. */
void at91_lcdc_scanout_flip(struct at91_lcdc *lcdc, dma_addr_t base,
			    struct drm_pending_vblank_event *event)
{
	struct at91_lcdc_scanout *scanout = &lcdc->scanout;
	bool flipped;

	if (!event || drm_crtc_vblank_get(&lcdc->crtc)) {
		at91_lcdc_send_event(lcdc, event);
		event = NULL;
	}
	cancel_delayed_work_sync(&scanout->watchdog);

	mutex_lock(&scanout->lock);
	if (read_poll_timeout(try_flip, flipped, flipped, POLL_US, scanout->setup.frame_us, false,
			      lcdc, base, event, false))
		try_flip(lcdc, base, event, true);
	queue_delayed_work(system_long_wq, &scanout->watchdog,
			   usecs_to_jiffies(frames_timeout_us(lcdc, 2)));
	mutex_unlock(&scanout->lock);
}

/* The caller keeps the clocks on from here until at91_lcdc_scanout_stop() has returned. */
void at91_lcdc_scanout_start(struct at91_lcdc *lcdc, const struct at91_lcdc_setup *setup,
			     dma_addr_t base)
{
	mutex_lock(&lcdc->scanout.lock);
	lcdc->scanout.setup = *setup;
	lcdc->scanout.running = true;
	write_base(lcdc, base);
	restart(lcdc);
	mutex_unlock(&lcdc->scanout.lock);
	enable_irq(lcdc->irq);
}

/* Stops the controller whatever it does, and whoever has started it. */
void at91_lcdc_scanout_halt(struct at91_lcdc *lcdc)
{
	at91_lcdc_power_off(lcdc);
	at91_lcdc_write(lcdc, LCDC_IDR, LCDC_IRQ_ALL);
	/* The buffer is about to be freed, which is worse than a shifted picture. */
	if (stop_controller(lcdc))
		at91_lcdc_write(lcdc, LCDC_DMACON, 0);
}

void at91_lcdc_scanout_stop(struct at91_lcdc *lcdc)
{
	struct at91_lcdc_scanout *scanout = &lcdc->scanout;

	disable_irq(lcdc->irq);
	mutex_lock(&scanout->lock);
	scanout->running = false;
	mutex_unlock(&scanout->lock);
	cancel_delayed_work_sync(&scanout->watchdog);
	cancel_delayed_work_sync(&scanout->recovery);

	at91_lcdc_scanout_halt(lcdc);
	complete_flip_anyway(lcdc);
}

int at91_lcdc_scanout_init(struct at91_lcdc *lcdc)
{
	struct at91_lcdc_scanout *scanout = &lcdc->scanout;
	struct device *dev = lcdc->drm.dev;
	int ret;

	scanout->setup.frame_us = AT91_LCDC_MAX_FRAME_US;

	spin_lock_init(&scanout->irq_lock);
	INIT_DELAYED_WORK(&scanout->recovery, recover);
	INIT_DELAYED_WORK(&scanout->watchdog, flip_timed_out);
	ret = drmm_mutex_init(&lcdc->drm, &scanout->lock);
	if (ret)
		return ret;

	/* The handler reads registers, so it must not run while the clocks are off. */
	ret = devm_request_irq(dev, lcdc->irq, handle_irq, IRQF_NO_AUTOEN, dev_name(dev), lcdc);
	return ret ? dev_err_probe(dev, ret, "cannot take the interrupt\n") : 0;
}
