// SPDX-License-Identifier: GPL-2.0
/*
 * The interrupt: vblanks, the events that wait for them, and errors. The vblank is
 * the DMA's end of frame, at which it takes the next base. A timer stands in for
 * a line that is lost or stuck, and for the frames of a controller that has stopped.
 */
#include <linux/interrupt.h>

#include <drm/drm_print.h>
#include <drm/drm_vblank.h>

#include "at91_lcdc.h"

#define MAX_STRAYS		100
#define POLLS_PER_FRAME		4
#define MIN_POLL_US		1000U
#define ERROR_POLL_MS		250
/* Little, because DRM warns when a wait for a vblank takes 100 ms. */
#define DEADLINE_SLACK_US	10000

static void expect_frame(struct at91_lcdc *lcdc)
{
	u32 wait_us = 2 * lcdc->scanout.setup.frame_us + DEADLINE_SLACK_US;

	lockdep_assert_held(&lcdc->irq.lock);
	lcdc->irq.deadline = ktime_add_us(ktime_get(), wait_us);
}

static bool frame_is_overdue(struct at91_lcdc_irq *irq)
{
	lockdep_assert_held(&irq->lock);
	return irq->vblank_on && !ktime_before(ktime_get(), irq->deadline);
}

static void set_timer(struct at91_lcdc *lcdc)
{
	u32 poll_us = max(lcdc->scanout.setup.frame_us / POLLS_PER_FRAME, MIN_POLL_US);
	struct at91_lcdc_irq *irq = &lcdc->irq;
	ktime_t time;

	lockdep_assert_held(&irq->lock);
	if (irq->polled && irq->vblank_on)
		time = ktime_add_us(ktime_get(), poll_us);
	else if (irq->polled)
		time = ktime_add_ms(ktime_get(), ERROR_POLL_MS);
	else if (irq->vblank_on)
		time = irq->deadline;
	else
		return;
	hrtimer_start(&irq->timer, time, HRTIMER_MODE_ABS);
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

/* Waits for a frame that ends after this call, and so after the writes before it. */
void at91_lcdc_send_event_after_frame(struct at91_lcdc *lcdc,
				      struct drm_pending_vblank_event *event)
{
	struct at91_lcdc_irq *irq = &lcdc->irq;

	if (!event || drm_crtc_vblank_get(&lcdc->crtc)) {
		at91_lcdc_send_event(lcdc, event);
		return;
	}
	spin_lock_irq(&irq->lock);
	irq->eof_is_stale = at91_lcdc_read(lcdc, LCDC_ISR) & LCDC_IRQ_EOF;
	irq->event = event;
	expect_frame(lcdc);
	spin_unlock_irq(&irq->lock);
}

static const char *error_name(u32 status)
{
	if (status & LCDC_IRQ_BUS_ERROR)
		return "DMA bus error";
	return status & LCDC_IRQ_UNDERFLOW ? "FIFO underflow" : "FIFO overwrite";
}

/* Returns whether the controller had anything to tell. */
static bool at91_lcdc_service(struct at91_lcdc *lcdc)
{
	struct drm_pending_vblank_event *event = NULL;
	struct at91_lcdc_irq *irq = &lcdc->irq;
	unsigned long flags;
	bool frame_ended;
	u32 status;

	spin_lock_irqsave(&irq->lock, flags);
	status = at91_lcdc_read(lcdc, LCDC_ISR) & at91_lcdc_read(lcdc, LCDC_IMR);
	at91_lcdc_write(lcdc, LCDC_ICR, status);
	/* By the deadline the controller has taken the base, or has stopped and reads nothing. */
	frame_ended = (status & LCDC_IRQ_EOF) || frame_is_overdue(irq);
	if (frame_ended) {
		if (!irq->eof_is_stale)
			swap(event, irq->event);
		irq->eof_is_stale = false;
		expect_frame(lcdc);
	}
	spin_unlock_irqrestore(&irq->lock, flags);

	if (frame_ended) {
		if (!(status & LCDC_IRQ_EOF))
			drm_warn_once(&lcdc->drm, "the end of a frame is overdue\n");
		drm_crtc_handle_vblank(&lcdc->crtc);
		complete_flip(lcdc, event);
	}
	/* The picture stays shifted until a restart, and one error sets off more. */
	if (status & LCDC_IRQ_ERRORS) {
		at91_lcdc_write(lcdc, LCDC_IDR, LCDC_IRQ_ERRORS);
		dev_warn_ratelimited(lcdc->drm.dev, "%s, restarting\n", error_name(status));
		at91_lcdc_scanout_recover(lcdc);
	}
	return status;
}

static irqreturn_t at91_lcdc_irq_handler(int line, void *data)
{
	struct at91_lcdc *lcdc = data;
	struct at91_lcdc_irq *irq = &lcdc->irq;
	bool handled = at91_lcdc_service(lcdc);
	unsigned long flags;

	spin_lock_irqsave(&irq->lock, flags);
	if (handled) {
		irq->strays = 0;
		irq->polled = false;
	} else if (++irq->strays == MAX_STRAYS) {
		dev_warn_ratelimited(lcdc->drm.dev,
				     "the interrupt line is stuck, polling instead\n");
		disable_irq_nosync(line);
		irq->stuck = true;
		irq->polled = true;
		set_timer(lcdc);
	}
	spin_unlock_irqrestore(&irq->lock, flags);
	return IRQ_RETVAL(handled);
}

static enum hrtimer_restart at91_lcdc_irq_timer(struct hrtimer *timer)
{
	struct at91_lcdc *lcdc = container_of(timer, struct at91_lcdc, irq.timer);
	struct at91_lcdc_irq *irq = &lcdc->irq;
	bool polled, overdue, lost = false;
	unsigned long flags;

	spin_lock_irqsave(&irq->lock, flags);
	polled = irq->polled;
	overdue = frame_is_overdue(irq);
	spin_unlock_irqrestore(&irq->lock, flags);

	if (polled || overdue)
		lost = at91_lcdc_service(lcdc) && !polled;
	if (lost)
		dev_warn_ratelimited(lcdc->drm.dev, "no interrupt arrives, polling instead\n");

	spin_lock_irqsave(&irq->lock, flags);
	irq->polled |= lost;
	set_timer(lcdc);
	spin_unlock_irqrestore(&irq->lock, flags);
	return HRTIMER_NORESTART;
}

void at91_lcdc_irq_set_vblank(struct at91_lcdc *lcdc, bool on)
{
	unsigned long flags;

	spin_lock_irqsave(&lcdc->irq.lock, flags);
	at91_lcdc_write(lcdc, LCDC_ICR, LCDC_IRQ_EOF);
	at91_lcdc_write(lcdc, on ? LCDC_IER : LCDC_IDR, LCDC_IRQ_EOF);
	lcdc->irq.vblank_on = on;
	expect_frame(lcdc);
	set_timer(lcdc);
	spin_unlock_irqrestore(&lcdc->irq.lock, flags);
}

/* A line that has failed gets another chance. */
void at91_lcdc_irq_enable(struct at91_lcdc *lcdc)
{
	struct at91_lcdc_irq *irq = &lcdc->irq;

	irq->strays = 0;
	irq->polled = false;
	if (irq->stuck) {
		irq->stuck = false;
		enable_irq(irq->line);
	}
	enable_irq(irq->line);
}

/* Vblanks must be off. An event that still waits is sent. */
void at91_lcdc_irq_disable(struct at91_lcdc *lcdc)
{
	struct at91_lcdc_irq *irq = &lcdc->irq;

	disable_irq(irq->line);
	hrtimer_cancel(&irq->timer);
	complete_flip(lcdc, irq->event);
	irq->event = NULL;
}

int at91_lcdc_irq_init(struct at91_lcdc *lcdc, int line)
{
	struct at91_lcdc_irq *irq = &lcdc->irq;
	struct device *dev = lcdc->drm.dev;
	int ret;

	irq->line = line;
	spin_lock_init(&irq->lock);
	hrtimer_setup(&irq->timer, at91_lcdc_irq_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	/* The handler reads registers, so it must not run while the clocks are off. */
	ret = devm_request_irq(dev, line, at91_lcdc_irq_handler, IRQF_NO_AUTOEN, dev_name(dev),
			       lcdc);
	return ret ? dev_err_probe(dev, ret, "cannot take the interrupt\n") : 0;
}
