// SPDX-License-Identifier: GPL-2.0
/*
 * The resistive touch screen. In its automatic mode the chip latches one sample
 * and takes no other until the flag is cleared. It reports neither pressure nor
 * release, so a finger has gone when the samples stop.
 *
 * The interrupt only announces the first sample. The rest are polled, at a rate
 * that leaves the bus to the picture.
 */

#include <linux/bitfield.h>
#include <linux/input.h>
#include <linux/input/mt.h>
#include <linux/input/touchscreen.h>

#include <drm/drm_blend.h>

#include "ra8875.h"

#define RA8875_TOUCH_MAX	1023
/* 4096 system clocks to settle, and an ADC clock of a sixteenth, as on Adafruit's boards. */
#define RA8875_TOUCH_TIMING	(FIELD_PREP(RA8875_TOUCH_SETTLE, 3) | \
				 FIELD_PREP(RA8875_TOUCH_ADC_SHIFT, 4))
#define RA8875_POLL_MS		8
#define RA8875_RELEASE_MS	50
#define RA8875_MAX_MS		1000
/* An edge can be lost, and the core may give up on the line: this often, that is noticed. */
#define RA8875_IRQ_REVIEW_MS	500
/* How long the engine may keep a poll waiting. */
#define RA8875_SLICE_NS		(4 * NSEC_PER_MSEC)
/* A sample counts if the next is at most this far away. The last, as the finger lifts, is off. */
#define RA8875_NEAR		32
/* Otherwise the bus is kept for this long, in the hope of two that agree. */
#define RA8875_CONFIRM_US	3000
#define RA8875_CONFIRM_STEP_US	250

/**
 * struct ra8875_touch - The touch screen; its state is under the bus lock
 * @bte: The display.
 * @input: The input device.
 * @properties: How the ADC's axes lie on the panel.
 * @poll_ms: Time between polls.
 * @release_ms: Time without a sample that ends a touch.
 * @timer: Queues @work. Jiffies can be too coarse.
 * @work: Polls.
 * @open: @work may run, and start @timer.
 * @samples: Samples of this touch, counted up to 2.
 * @first: The first of them.
 * @latest: The last one.
 * @latest_time: When it was fetched.
 * @pressed: A press has been reported.
 */
struct ra8875_touch {
	struct bte_device *bte;
	struct input_dev *input;
	struct touchscreen_properties properties;
	u32 poll_ms;
	u32 release_ms;
	struct hrtimer timer;
	struct work_struct work;
	bool open;
	unsigned int samples;
	struct input_mt_pos first;
	struct input_mt_pos latest;
	ktime_t latest_time;
	bool pressed;
};

void ra8875_touch_configure(struct bte_device *bte)
{
	u8 enable = to_ra8875(bte)->touch_active ? RA8875_TOUCH_ENABLE : 0;

	bte_bus_set(bte->bus, RA8875_TOUCH_MODE, RA8875_TOUCH_MODE_DEBOUNCE, 1);
	bte_bus_set(bte->bus, RA8875_TOUCH, enable | RA8875_TOUCH_TIMING, 1);
}

/* Only a touch screen that is open wakes the chip. */
void ra8875_touch_prepare_sleep(struct bte_device *bte, bool wakes)
{
	wakes = wakes && to_ra8875(bte)->touch_active;
	bte_bus_set(bte->bus, RA8875_TOUCH, RA8875_TOUCH_TIMING |
		    (wakes ? RA8875_TOUCH_ENABLE | RA8875_TOUCH_WAKES : 0), 1);
	bte_bus_write(bte->bus, RA8875_IRQ_FLAGS, RA8875_IRQ_TOUCH, 1);
	ra8875_irq_enable(bte, RA8875_IRQ_TOUCH, wakes);
}

static int ra8875_touch_axis(struct input_dev *input, unsigned int axis, int value, bool mirrored)
{
	int min = input_abs_get_min(input, axis), max = input_abs_get_max(input, axis);

	value = clamp(value, min, max);
	return mirrored ? min + max - value : value;
}

/* The standard properties lead to the panel's axes, and its rotation to the screen's. */
static void ra8875_touch_report(struct ra8875_touch *touch, struct input_mt_pos sample)
{
	unsigned int rotation = touch->bte->rotation;
	bool mirror_x = rotation & (DRM_MODE_ROTATE_90 | DRM_MODE_ROTATE_180);
	bool mirror_y = rotation & (DRM_MODE_ROTATE_180 | DRM_MODE_ROTATE_270);
	struct input_dev *input = touch->input;
	struct input_mt_pos pos;

	touch->pressed = true;

	touchscreen_set_mt_pos(&pos, &touch->properties, sample.x, sample.y);
	if (drm_rotation_90_or_270(rotation))
		swap(pos.x, pos.y);

	input_report_abs(input, ABS_X, ra8875_touch_axis(input, ABS_X, pos.x, mirror_x));
	input_report_abs(input, ABS_Y, ra8875_touch_axis(input, ABS_Y, pos.y, mirror_y));
	input_report_key(input, BTN_TOUCH, 1);
	input_sync(input);
}

static void ra8875_touch_release(struct ra8875_touch *touch)
{
	input_report_key(touch->input, BTN_TOUCH, 0);
	input_sync(touch->input);
	touch->pressed = false;
	touch->samples = 0;
}

static bool ra8875_touch_fetch(struct bte_device *bte, struct input_mt_pos *sample)
{
	struct bte_bus *bus = bte->bus;
	u8 low;

	if (!(ra8875_irq_flags(bte) & RA8875_IRQ_TOUCH))
		return false;

	low = bte_bus_read(bus, RA8875_TOUCH_LOW);
	sample->x = bte_bus_read(bus, RA8875_TOUCH_X) << 2 | FIELD_GET(RA8875_TOUCH_LOW_X, low);
	sample->y = bte_bus_read(bus, RA8875_TOUCH_Y) << 2 | FIELD_GET(RA8875_TOUCH_LOW_Y, low);
	bte_bus_write(bus, RA8875_IRQ_FLAGS, RA8875_IRQ_TOUCH, 1);
	return !bte_bus_flush(bus);
}

static bool ra8875_touch_near(struct input_mt_pos a, struct input_mt_pos b)
{
	return abs(a.x - b.x) <= RA8875_NEAR && abs(a.y - b.y) <= RA8875_NEAR;
}

/* Returns whether @sample bears out the one before it. */
static bool ra8875_touch_accept(struct ra8875_touch *touch, struct input_mt_pos sample)
{
	bool agrees = touch->samples && ra8875_touch_near(sample, touch->latest);

	if (agrees)
		ra8875_touch_report(touch, touch->latest);
	if (!touch->samples)
		touch->first = sample;

	touch->samples = min(touch->samples + 1, 2U);
	touch->latest = sample;
	touch->latest_time = ktime_get();
	return agrees;
}

static void ra8875_touch_confirm(struct ra8875_touch *touch)
{
	ktime_t until = ktime_add_us(ktime_get(), RA8875_CONFIRM_US);
	struct bte_bus *bus = touch->bte->bus;
	struct input_mt_pos sample;

	while (ktime_before(ktime_get(), until) && !bte_bus_sleep(bus, RA8875_CONFIRM_STEP_US))
		if (ra8875_touch_fetch(touch->bte, &sample) && ra8875_touch_accept(touch, sample))
			return;
}

/* Only a poll that finds nothing ends a touch, however long the bus was taken. */
static void ra8875_touch_poll(struct ra8875_touch *touch)
{
	struct input_mt_pos sample;

	if (ra8875_touch_fetch(touch->bte, &sample)) {
		if (!ra8875_touch_accept(touch, sample))
			ra8875_touch_confirm(touch);
	} else if (touch->samples &&
		   ktime_ms_delta(ktime_get(), touch->latest_time) >= touch->release_ms) {
		/* The samples of a short tap can disagree. A lone one is a stray. */
		if (!touch->pressed && touch->samples > 1)
			ra8875_touch_report(touch, touch->first);
		ra8875_touch_release(touch);
	}
}

static void ra8875_touch_work(struct work_struct *work)
{
	struct ra8875_touch *touch = container_of(work, struct ra8875_touch, work);
	struct bte_device *bte = touch->bte;
	u32 pause_ms = touch->poll_ms;
	bool waits;

	if (!READ_ONCE(touch->open))
		return;

	if (bte_lock(bte)) {
		bte_bus_lock(bte->bus);
		ra8875_touch_release(touch);
		bte_bus_unlock(bte->bus);
	} else {
		ra8875_touch_poll(touch);
		/* The interrupt would have disabled itself. */
		if (touch->samples && to_ra8875(bte)->irq_enable & RA8875_IRQ_TOUCH)
			bte_irq_missed(bte);
		waits = bte_has_irq(bte) && !touch->samples;
		ra8875_irq_enable(bte, RA8875_IRQ_TOUCH, waits);
		if (!bte_unlock(bte) && waits)
			pause_ms = RA8875_IRQ_REVIEW_MS;
	}
	hrtimer_start(&touch->timer, ms_to_ktime(pause_ms), HRTIMER_MODE_REL);
}

static enum hrtimer_restart ra8875_touch_tick(struct hrtimer *timer)
{
	queue_work(system_highpri_wq, &container_of(timer, struct ra8875_touch, timer)->work);
	return HRTIMER_NORESTART;
}

/* With the bus locked. Getting it again would cost as much time as the first wait. */
void ra8875_touch_interrupt(struct bte_device *bte)
{
	struct ra8875 *ra = to_ra8875(bte);

	ra8875_irq_enable(bte, RA8875_IRQ_TOUCH, false);
	if (!ra->touch_active)
		return;

	ra8875_touch_poll(ra->touch);
	queue_work(system_highpri_wq, &ra->touch->work);
}

/* A chip that is out of order gets the setting when it is recovered. */
static void ra8875_touch_activate(struct bte_device *bte, bool active)
{
	struct ra8875 *ra = to_ra8875(bte);

	bte_lock_for_settings(bte);
	ra->touch_active = active;
	WRITE_ONCE(bte->slice_ns, active ? RA8875_SLICE_NS : 0);
	ra8875_irq_enable(bte, RA8875_IRQ_TOUCH, false);
	ra8875_touch_configure(bte);
	/* The latch may hold a sample from long ago. */
	bte_bus_write(bte->bus, RA8875_IRQ_FLAGS, RA8875_IRQ_TOUCH, 1);
	bte_unlock(bte);
}

static int ra8875_touch_open(struct input_dev *input)
{
	struct ra8875_touch *touch = input_get_drvdata(input);

	ra8875_touch_activate(touch->bte, true);
	WRITE_ONCE(touch->open, true);
	queue_work(system_highpri_wq, &touch->work);
	return 0;
}

static void ra8875_touch_close(struct input_dev *input)
{
	struct ra8875_touch *touch = input_get_drvdata(input);

	WRITE_ONCE(touch->open, false);
	flush_work(&touch->work);
	hrtimer_cancel(&touch->timer);
	ra8875_touch_activate(touch->bte, false);
	cancel_work_sync(&touch->work);
	ra8875_touch_release(touch);
}

static int ra8875_touch_read_times(struct ra8875_touch *touch)
{
	struct bte_bus *bus = touch->bte->bus;
	int ret;

	touch->poll_ms = RA8875_POLL_MS;
	touch->release_ms = RA8875_RELEASE_MS;
	ret = bte_property_u32(bus->dev, "poll-interval", &touch->poll_ms) ?:
	      bte_vendor_u32(bus, "touch-release-ms", &touch->release_ms);
	if (ret)
		return ret;

	if (!touch->poll_ms || !touch->release_ms ||
	    max(touch->poll_ms, touch->release_ms) > RA8875_MAX_MS)
		return dev_err_probe(bus->dev, -EINVAL,
				     "poll-interval is %u and raio,touch-release-ms %u; each is 1 to %u\n",
				     touch->poll_ms, touch->release_ms, RA8875_MAX_MS);
	return 0;
}

static int ra8875_touch_finish_axis(struct input_dev *input, unsigned int axis, u32 mm)
{
	int span = input_abs_get_max(input, axis) - input_abs_get_min(input, axis);

	if (span <= 0)
		return dev_err_probe(input->dev.parent, -EINVAL,
				     "touchscreen-min-x or -y is not below touchscreen-size\n");
	if (mm)
		input_abs_set_res(input, axis, DIV_ROUND_CLOSEST(span, mm));
	return 0;
}

static int ra8875_touch_describe_axes(struct ra8875_touch *touch)
{
	u32 width_mm = touch->bte->mode.width_mm, height_mm = touch->bte->mode.height_mm;
	bool turned = drm_rotation_90_or_270(touch->bte->rotation);
	struct input_dev *input = touch->input;
	struct device *dev = input->dev.parent;
	bool crossed;

	input_set_abs_params(input, ABS_X, 0, RA8875_TOUCH_MAX, 0, 0);
	input_set_abs_params(input, ABS_Y, 0, RA8875_TOUCH_MAX, 0, 0);
	if (!input->absinfo)
		return -ENOMEM;

	touchscreen_parse_properties(input, false, &touch->properties);
	if (turned)
		swap(input->absinfo[ABS_X], input->absinfo[ABS_Y]);

	/* These two are along the ADC's axes, and the mode's size is along the screen's. */
	crossed = turned != touch->properties.swap_x_y;
	if (bte_property_u32(dev, "touchscreen-x-mm", crossed ? &height_mm : &width_mm) ||
	    bte_property_u32(dev, "touchscreen-y-mm", crossed ? &width_mm : &height_mm))
		return -EINVAL;
	return ra8875_touch_finish_axis(input, ABS_X, width_mm) ?:
	       ra8875_touch_finish_axis(input, ABS_Y, height_mm);
}

bool ra8875_has_touch(struct bte_device *bte)
{
	return !bte->bus->write_only && !bte_vendor_flag(bte->bus, "no-touchscreen");
}

int ra8875_touch_add(struct bte_device *bte)
{
	struct device *dev = bte->drm.dev;
	struct ra8875_touch *touch;
	struct input_dev *input;

	if (!ra8875_has_touch(bte))
		return 0;

	touch = devm_kzalloc(dev, sizeof(*touch), GFP_KERNEL);
	input = devm_input_allocate_device(dev);
	if (!touch || !input)
		return -ENOMEM;

	touch->bte = bte;
	touch->input = input;
	INIT_WORK(&touch->work, ra8875_touch_work);
	hrtimer_setup(&touch->timer, ra8875_touch_tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	to_ra8875(bte)->touch = touch;

	input->name = "RA8875 Touchscreen";
	input->id.bustype = BUS_HOST;
	input->open = ra8875_touch_open;
	input->close = ra8875_touch_close;
	input_set_drvdata(input, touch);
	input_set_capability(input, EV_KEY, BTN_TOUCH);
	__set_bit(INPUT_PROP_DIRECT, input->propbit);

	return ra8875_touch_read_times(touch) ?: ra8875_touch_describe_axes(touch) ?:
	       input_register_device(input);
}
