/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The state of one display, and what the core offers to back ends.
 *
 * Commits and ioctls only describe what they want, under &bte_device.lock. One
 * worker does all drawing and flipping, and locks the bus for an op at a time.
 */
#ifndef BTE_DEVICE_H
#define BTE_DEVICE_H

#include <linux/completion.h>
#include <linux/hrtimer.h>
#include <linux/pm.h>
#include <linux/workqueue.h>
#include <video/videomode.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_mm.h>
#include <drm/drm_plane.h>

#include "bte_chip.h"

struct backlight_device;
struct bte_accel;
struct bte_gpio;
struct bte_keypad;
struct bte_mirror;
struct bte_power;
struct bte_pwm;
struct bte_store;
struct gpio_desc;

/**
 * struct bte_layer - What one plane shows
 * @store: The memory that it shows, with a reference. On the primary plane,
 *	NULL stands for the mirror of an ordinary framebuffer.
 * @window: Which part, and where.
 */
struct bte_layer {
	struct bte_store *store;
	struct bte_window window;
};

/* All that a commit decides, in the panel's own orientation. */
struct bte_scene {
	bool on;
	struct bte_layer primary;
	struct bte_layer overlays[BTE_MAX_OVERLAYS];
	struct bte_cursor cursor;
	struct bte_gamma gamma;
};

/**
 * struct bte_vblank - The vblank timer and the pending flip event
 * @timer: Fires once a frame while DRM wants vblanks.
 * @period_ns: Length of a frame.
 * @lock: Protects @epoch and @enabled.
 * @epoch: When a frame began: the last VSYNC seen, on a chip that reports it.
 * @enabled: DRM wants vblanks.
 * @in_phase: @epoch comes from the chip.
 * @seen: Completed by an armed VSYNC.
 * @event: The pending flip's event, under &drm_device.event_lock.
 * @event_scene: The scene that it waits for.
 * @event_count: The vblank count at its commit.
 * @deadline: Gives up waiting.
 */
struct bte_vblank {
	struct hrtimer timer;
	u64 period_ns;
	spinlock_t lock; /* see above */
	ktime_t epoch;
	bool enabled;
	bool in_phase;
	struct completion seen;
	struct drm_pending_vblank_event *event;
	unsigned long event_scene;
	u64 event_count;
	struct delayed_work deadline;
};

/**
 * struct bte_op_stats - What ops of one type have done since probe
 * @count: Times that the back end has started one.
 * @pixels: Their area.
 * @bytes: On the bus, registers included.
 * @hangs: Time-outs since one last finished; for an unproven op, ever.
 * @verdict: "passed" the self-check, or why it was given up; NULL if it was not tried.
 */
struct bte_op_stats {
	u64 count;
	u64 pixels;
	u64 bytes;
	u32 hangs;
	const char *verdict;
};

/**
 * struct bte_health - See bte_health.c
 * @check: Reads from the chip.
 * @next_register: Where it goes on.
 * @mismatched: Registers that were wrong when last read.
 * @repaint: Writes a row again.
 * @next_row: Which.
 */
struct bte_health {
	struct delayed_work check;
	unsigned int next_register;
	DECLARE_BITMAP(mismatched, BTE_CACHE_SIZE);
	struct delayed_work repaint;
	unsigned int next_row;
};

/* Bytes of chip RAM, from @start to just before @end. */
struct bte_span {
	u32 start;
	u32 end;
};

/* An image that a plane has @left for the one @shown; see bte_retire(). */
struct bte_retired {
	struct bte_span left;
	struct bte_span shown;
	ktime_t until;
};

struct bte_device {
	struct drm_device drm;

	/* Fixed at probe. The bus and the back end's code go away at unbind. */
	const struct bte_chip *chip;
	struct bte_bus *bus;
	void *priv;
	unsigned long crystal_hz;
	struct gpio_desc *reset_gpio;
	struct backlight_device *backlight;
	struct videomode timing;	/* as the chip generates it */
	struct drm_display_mode mode;	/* as programs see it */
	unsigned int rotation;		/* from @mode to @timing, as DRM_MODE_ROTATE_* */
	u8 cpp;
	struct bte_pos home;		/* the screen at address 0 */
	struct bte_caps caps;
	struct bte_costs costs;
	struct bte_accel *accel;	/* with the ioctls */

	struct drm_plane primary;
	struct drm_plane overlays[BTE_MAX_OVERLAYS];
	struct drm_property *mix_property;
	struct drm_property *key_property;
	struct drm_plane cursor;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct bte_vblank vblank;
	struct bte_health health;

	/* Under the bus lock. */
	bool engine_busy;
	enum bte_op_type engine_op;
	int engine_reg;			/* has the busy bits, or BTE_STATUS */
	u8 engine_mask;
	u64 engine_ns;
	ktime_t engine_due;
	struct bte_op_stats op_stats[BTE_OP_COUNT];
	bool start_failed;		/* so the chip may be in any state, even in reset */
	char chip_error[128];
	bool color_bars;
	u32 slice_ns;			/* if set, longer runs of the engine are cut up */

	/* See periph/. Each is NULL until it is added, and where the board has none. */
	struct bte_power *power;
	struct bte_pwm *pwm;
	struct bte_keypad *keypad;
	struct bte_gpio *gpio;

	/* See bte_irq.c. */
	int irq;
	unsigned long irq_flags;
	unsigned int irq_strays;
	atomic_t irq_misses;
	ktime_t irq_time;

	struct mutex lock;		/* the requests to the worker, below */
	struct bte_scene next;
	unsigned long next_number;
	struct bte_mirror *mirror;
	struct list_head jobs;
	size_t queued_bytes;
	u64 turn;			/* counts the slices of jobs */
	bool stopped;			/* unbound or shut down */
	bool suspended;

	struct mutex ram_lock;		/* the allocator, below */
	struct drm_mm ram;
	struct list_head stores;
	struct bte_store *borrower;	/* has taken over the screen's memory */
	unsigned int loans;		/* how many have, so far */

	/* The worker's own. */
	struct workqueue_struct *queue;
	struct delayed_work work;
	struct bte_scene wanted;
	struct bte_scene shown;
	bool shown_valid;		/* the chip's registers agree with @shown */
	bool mirror_shown;
	unsigned int loans_seen;
	unsigned long shown_number;
	wait_queue_head_t shown_wait;
	struct bte_pos scanout;
	struct bte_retired retired[1 + BTE_MAX_OVERLAYS];
	unsigned int faults;		/* in a row */
	unsigned long retry_at;
};

static inline struct bte_device *to_bte(struct drm_device *drm)
{
	return container_of(drm, struct bte_device, drm);
}

/* The row that the chip knows a pixel by. In a layer, images start at a whole row. */
static inline unsigned int bte_chip_row(const struct bte_device *bte, const struct bte_pos *pos)
{
	const struct bte_caps *caps = &bte->caps;

	return pos->y + (caps->layer_size ? pos->addr % caps->layer_size / caps->addr_align : 0);
}

/* bte_access.c */
int bte_lock(struct bte_device *bte);
void bte_lock_for_settings(struct bte_device *bte);
int bte_unlock(struct bte_device *bte);
void bte_engine_started(struct bte_device *bte, const struct bte_op *op, unsigned int rows);
int bte_engine_wait(struct bte_device *bte);
bool bte_pulse_reset(struct bte_device *bte);
__printf(3, 4) int bte_chip_error(struct bte_device *bte, int error, const char *format, ...);
int bte_check_echo(struct bte_device *bte, u8 reg, u8 mask);

/* bte_irq.c */
bool bte_has_irq(struct bte_device *bte);
void bte_irq_missed(struct bte_device *bte);

/* bte_vblank.c */
void bte_vsync_seen(struct bte_device *bte);

#endif
