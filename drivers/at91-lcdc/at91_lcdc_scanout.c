// SPDX-License-Identifier: GPL-2.0
/* The running controller: its start and stop (section 37.7), flips, and recovery. */
#include <linux/delay.h>
#include <linux/iopoll.h>

#include <drm/drm_managed.h>
#include <drm/drm_print.h>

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
	bool had_dma = at91_lcdc_read(lcdc, LCDC_DMACON) & LCDC_DMAEN;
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

	/*
	 * Only stopping the DMA of an idle controller mends a shift. If it had to be
	 * stopped earlier, the errors stay set, and cause one more restart.
	 */
	if (had_dma)
		at91_lcdc_write(lcdc, LCDC_ICR, LCDC_IRQ_ERRORS);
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

/* The controller is not set up while it is stuck, so that is tried again later. */
static void at91_lcdc_restart(struct at91_lcdc *lcdc)
{
	struct at91_lcdc_scanout *scanout = &lcdc->scanout;
	u32 guard_time = lcdc->board.guard_time;

	lockdep_assert_held(&scanout->lock);

	if (stop_controller(lcdc)) {
		at91_lcdc_power_off(lcdc);
		queue_delayed_work(system_long_wq, &scanout->recovery, RETRY_JIFFIES);
		return;
	}
	write_setup(lcdc);
	at91_lcdc_write(lcdc, LCDC_DMACON, LCDC_DMAEN);
	at91_lcdc_write(lcdc, LCDC_PWRCON, FIELD_PREP(LCDC_GUARD_TIME, guard_time) | LCDC_PWR);
	at91_lcdc_write(lcdc, LCDC_IER, LCDC_IRQ_ERRORS);

	/* The board's power follows the signals as the controller's own pin does. */
	if (!lcdc->power.on) {
		msleep(guard_time * DIV_ROUND_UP(scanout->setup.frame_us, USEC_PER_MSEC));
		at91_lcdc_power_on(lcdc);
	}
}

static void at91_lcdc_recovery_work(struct work_struct *work)
{
	struct at91_lcdc *lcdc = container_of(work, struct at91_lcdc, scanout.recovery.work);

	mutex_lock(&lcdc->scanout.lock);
	at91_lcdc_restart(lcdc);
	mutex_unlock(&lcdc->scanout.lock);
}

void at91_lcdc_scanout_recover(struct at91_lcdc *lcdc)
{
	queue_delayed_work(system_long_wq, &lcdc->scanout.recovery, 0);
}

/* In dual scan both bases must change within one frame (section 37.8). */
static bool try_flip(struct at91_lcdc *lcdc, dma_addr_t base, bool force)
{
	unsigned long flags;
	bool in_time;

	local_irq_save(flags);
	in_time = force || at91_lcdc_channels(lcdc) == 1 ||
		  at91_lcdc_read(lcdc, LCDC_DMAFRMPT1) > FLIP_MARGIN_WORDS;
	if (in_time) {
		write_base(lcdc, base);
		/* Controllers with 2D addressing may take a base only on request. */
		if (at91_lcdc_read(lcdc, LCDC_DMACON) & LCDC_DMAEN)
			at91_lcdc_write(lcdc, LCDC_DMACON, LCDC_DMAEN | LCDC_DMAUPDT);
	}
	local_irq_restore(flags);
	return in_time;
}

/* The controller reads from @base, and the old buffer is free, once this frame has ended. */
void at91_lcdc_scanout_flip(struct at91_lcdc *lcdc, dma_addr_t base)
{
	struct at91_lcdc_scanout *scanout = &lcdc->scanout;
	bool flipped;

	mutex_lock(&scanout->lock);
	if (read_poll_timeout(try_flip, flipped, flipped, POLL_US, scanout->setup.frame_us, false,
			      lcdc, base, false))
		try_flip(lcdc, base, true);
	mutex_unlock(&scanout->lock);
}

/* The caller keeps the clocks on from here until at91_lcdc_scanout_stop() has returned. */
void at91_lcdc_scanout_start(struct at91_lcdc *lcdc, const struct at91_lcdc_setup *setup,
			     dma_addr_t base)
{
	struct at91_lcdc_scanout *scanout = &lcdc->scanout;

	scanout->setup = *setup;
	scanout->running = true;
	at91_lcdc_irq_enable(lcdc);

	mutex_lock(&scanout->lock);
	write_base(lcdc, base);
	at91_lcdc_restart(lcdc);
	mutex_unlock(&scanout->lock);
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
	lcdc->scanout.running = false;
	at91_lcdc_irq_disable(lcdc);
	cancel_delayed_work_sync(&lcdc->scanout.recovery);
	at91_lcdc_scanout_halt(lcdc);
}

int at91_lcdc_scanout_init(struct at91_lcdc *lcdc)
{
	/* The boot loader's timing is not known. */
	lcdc->scanout.setup.frame_us = AT91_LCDC_MAX_FRAME_US;
	INIT_DELAYED_WORK(&lcdc->scanout.recovery, at91_lcdc_recovery_work);
	return drmm_mutex_init(&lcdc->drm, &lcdc->scanout.lock);
}
