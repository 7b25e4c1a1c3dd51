// SPDX-License-Identifier: GPL-2.0
/*
 * Vertical blanking and flip events.
 *
 * Acknowledging each VSYNC would keep the bus busy and interrupt every long
 * transfer. So a timer counts the frames, and the chip's VSYNC, where there is
 * one, sets its phase: at each flip, and by interrupt every second.
 */

#include <linux/delay.h>
#include <linux/export.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "bte_core.h"

#define BTE_PHASE_LIFE_NS	NSEC_PER_SEC
/* Two crystals drift apart by less than one part in this many. */
#define BTE_DRIFT		4096
#define BTE_VSYNC_POLL_US	100

/* The start of the frame that contains @now. */
static ktime_t bte_vblank_last(struct bte_vblank *vblank, ktime_t now, s64 *age_ns)
{
	unsigned long flags;
	u64 into_frame;

	spin_lock_irqsave(&vblank->lock, flags);
	*age_ns = max_t(s64, ktime_sub(now, vblank->epoch), 0);
	spin_unlock_irqrestore(&vblank->lock, flags);

	div64_u64_rem(*age_ns, vblank->period_ns, &into_frame);
	return ktime_sub_ns(now, into_frame);
}

static bool bte_vblank_needs_phase(struct bte_device *bte)
{
	s64 age_ns;

	bte_vblank_last(&bte->vblank, ktime_get(), &age_ns);
	return bte_has_irq(bte) && bte->chip->funcs->arm_vsync &&
	       (!READ_ONCE(bte->vblank.in_phase) || age_ns > BTE_PHASE_LIFE_NS);
}

static void bte_vblank_start_timer(struct bte_vblank *vblank)
{
	s64 age_ns;
	ktime_t last = bte_vblank_last(vblank, ktime_get(), &age_ns);

	if (READ_ONCE(vblank->enabled))
		hrtimer_start(&vblank->timer, ktime_add_ns(last, vblank->period_ns),
			      HRTIMER_MODE_ABS);
}

static enum hrtimer_restart bte_vblank_tick(struct hrtimer *timer)
{
	struct bte_device *bte = container_of(timer, struct bte_device, vblank.timer);

	if (drm_crtc_handle_vblank(&bte->crtc) && bte_vblank_needs_phase(bte))
		queue_delayed_work(bte->queue, &bte->work, 0);

	/* Not HRTIMER_RESTART, which would race with a VSYNC moving the timer. */
	bte_vblank_start_timer(&bte->vblank);
	return HRTIMER_NORESTART;
}

int bte_vblank_enable(struct drm_crtc *crtc)
{
	struct bte_vblank *vblank = &to_bte(crtc->dev)->vblank;

	WRITE_ONCE(vblank->enabled, true);
	bte_vblank_start_timer(vblank);
	return 0;
}

/* The timer lapses by itself: its handler takes the locks that are held here. */
void bte_vblank_disable(struct drm_crtc *crtc)
{
	WRITE_ONCE(to_bte(crtc->dev)->vblank.enabled, false);
}

bool bte_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	s64 age_ns;

	*time = bte_vblank_last(&to_bte(crtc->dev)->vblank, ktime_get(), &age_ns);
	return true;
}

/* For &bte_chip_funcs.service. */
void bte_vsync_seen(struct bte_device *bte)
{
	struct bte_vblank *vblank = &bte->vblank;

	spin_lock_irq(&vblank->lock);
	vblank->epoch = max(vblank->epoch, bte->irq_time ?: ktime_get());
	spin_unlock_irq(&vblank->lock);
	WRITE_ONCE(vblank->in_phase, true);

	/* DRM counts frames by their timestamps, so the timer's tick is not doubled. */
	drm_crtc_handle_vblank(&bte->crtc);
	bte_vblank_start_timer(vblank);
	complete(&vblank->seen);
}
EXPORT_SYMBOL_GPL(bte_vsync_seen);

static int bte_vsync_arm(struct bte_device *bte)
{
	int ret = bte_lock(bte);

	if (ret)
		return ret;
	reinit_completion(&bte->vblank.seen);
	bte->chip->funcs->arm_vsync(bte);
	return bte_unlock(bte);
}

/* Polling is bus traffic, so sleep through the part of the frame that is known. */
static void bte_vsync_approach(struct bte_vblank *vblank)
{
	ktime_t now = ktime_get();
	s64 age_ns, left_us;
	ktime_t next = ktime_add_ns(bte_vblank_last(vblank, now, &age_ns), vblank->period_ns);

	left_us = ktime_us_delta(ktime_sub_ns(next, age_ns / BTE_DRIFT), now) -
		  2 * BTE_VSYNC_POLL_US;
	if (vblank->in_phase && left_us > 0)
		usleep_range(left_us, left_us + 10);
}

/* Returns at the start of a VSYNC pulse; at once if the chip reports none. */
int bte_vsync_wait(struct bte_device *bte)
{
	struct bte_vblank *vblank = &bte->vblank;
	u64 patience_ns = 2 * vblank->period_ns;
	ktime_t deadline;
	int ret;

	if (!bte->chip->funcs->arm_vsync || bte->bus->write_only)
		return 0;

	if (bte_has_irq(bte)) {
		ret = bte_vsync_arm(bte);
		if (ret || wait_for_completion_timeout(&vblank->seen,
						       nsecs_to_jiffies(patience_ns) + 2))
			return ret;
		/* The interrupt was lost, and the flag is old by now. */
	}

	ret = bte_vsync_arm(bte);
	deadline = ktime_add_ns(ktime_get(), patience_ns);
	bte_vsync_approach(vblank);
	while (!ret && !completion_done(&vblank->seen) && ktime_before(ktime_get(), deadline)) {
		usleep_range(BTE_VSYNC_POLL_US, BTE_VSYNC_POLL_US + 10);
		ret = bte_lock(bte);
		if (!ret) {
			bte->chip->funcs->service(bte);
			ret = bte_unlock(bte);
		}
	}

	if (bte_has_irq(bte) && completion_done(&vblank->seen))
		bte_irq_missed(bte);
	return ret;
}

/* For the worker: ask for one VSYNC interrupt if the timer's phase is old. */
void bte_vblank_keep_phase(struct bte_device *bte)
{
	if (bte->shown.on && READ_ONCE(bte->vblank.enabled) && bte_vblank_needs_phase(bte))
		bte_vsync_arm(bte);
}

/* No two flips complete in one frame. */
static void bte_vblank_release_event(struct bte_device *bte)
{
	struct bte_vblank *vblank = &bte->vblank;
	struct drm_crtc *crtc = &bte->crtc;

	lockdep_assert_held(&bte->drm.event_lock);
	if (!vblank->event)
		return;

	if (drm_crtc_vblank_count(crtc) == vblank->event_count) {
		drm_crtc_arm_vblank_event(crtc, vblank->event);
	} else {
		drm_crtc_send_vblank_event(crtc, vblank->event);
		drm_crtc_vblank_put(crtc);
	}
	vblank->event = NULL;
	cancel_delayed_work(&vblank->deadline);
}

void bte_vblank_scene_done(struct bte_device *bte, unsigned long number)
{
	spin_lock_irq(&bte->drm.event_lock);
	if ((long)(number - bte->vblank.event_scene) >= 0)
		bte_vblank_release_event(bte);
	spin_unlock_irq(&bte->drm.event_lock);
}

static void bte_vblank_deadline(struct work_struct *work)
{
	struct bte_device *bte = container_of(work, struct bte_device, vblank.deadline.work);

	bte_vblank_scene_done(bte, READ_ONCE(bte->next_number));
}

/**
 * bte_vblank_queue_event() - Take over the event of a commit
 * @bte: The device.
 * @state: The CRTC's new state.
 * @wait: Complete it with the scene's last byte, rather than the next vblank.
 */
void bte_vblank_queue_event(struct bte_device *bte, struct drm_crtc_state *state, bool wait)
{
	struct bte_vblank *vblank = &bte->vblank;
	struct drm_crtc *crtc = &bte->crtc;

	if (!state->event)
		return;

	spin_lock_irq(&bte->drm.event_lock);
	bte_vblank_release_event(bte);

	if (drm_crtc_vblank_get(crtc)) {
		drm_crtc_send_vblank_event(crtc, state->event);
	} else {
		vblank->event = state->event;
		vblank->event_scene = READ_ONCE(bte->next_number);
		vblank->event_count = drm_crtc_accurate_vblank_count(crtc);
		if (wait && READ_ONCE(bte->shown_number) != vblank->event_scene)
			mod_delayed_work(system_power_efficient_wq, &vblank->deadline,
					 BTE_FLIP_DEADLINE - BTE_FLIP_DEADLINE / 16);
		else
			bte_vblank_release_event(bte);
	}

	state->event = NULL;
	spin_unlock_irq(&bte->drm.event_lock);
}

static void bte_vblank_release(struct drm_device *drm, void *unused)
{
	struct bte_vblank *vblank = &to_bte(drm)->vblank;

	WRITE_ONCE(vblank->enabled, false);
	hrtimer_cancel(&vblank->timer);
	cancel_delayed_work_sync(&vblank->deadline);
}

int bte_vblank_init(struct bte_device *bte)
{
	const struct drm_display_mode *mode = &bte->mode;
	struct bte_vblank *vblank = &bte->vblank;
	int ret;

	vblank->period_ns = div_u64((u64)mode->htotal * mode->vtotal * NSEC_PER_SEC,
				    bte->timing.pixelclock);
	spin_lock_init(&vblank->lock);
	init_completion(&vblank->seen);
	INIT_DELAYED_WORK(&vblank->deadline, bte_vblank_deadline);
	hrtimer_setup(&vblank->timer, bte_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	ret = drm_vblank_init(&bte->drm, 1);
	if (ret)
		return ret;

	/* The timestamps keep the count right, so an idle display needs no timer. */
	bte->drm.vblank_disable_immediate = true;
	return drmm_add_action_or_reset(&bte->drm, bte_vblank_release, NULL);
}
