/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the core offer to each other. */
#ifndef BTE_CORE_H
#define BTE_CORE_H

#include <linux/kref.h>

#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_ioctl.h>

#include "bte_convert.h"
#include "bte_device.h"

/**
 * struct bte_store - An image in chip RAM: a surface, or the copy of an overlay
 * @ref: Held by its surface or plane states, and by scenes and jobs.
 * @bte: Its device.
 * @link: In &bte_device.stores.
 * @node: Its memory, unless it is the borrower.
 * @pos: Its top left pixel.
 * @width: In pixels, in the panel's orientation.
 * @height: Likewise.
 * @lost: Its content is gone.
 * @text_cursor: The last op of that type on it.
 * @copy: Set if it mirrors an ordinary framebuffer.
 */
struct bte_store {
	struct kref ref;
	struct bte_device *bte;
	struct list_head link;
	struct drm_mm_node node;
	struct bte_pos pos;
	u16 width;
	u16 height;
	bool lost;
	struct bte_op text_cursor;
	struct bte_overlay_copy *copy;
};

/**
 * struct bte_plane_state - A plane's state, with what its check worked out
 * @shadow: The base, with the mapping of an ordinary framebuffer.
 * @mix_mode: An overlay's "mix mode" property.
 * @colorkey: Its "colorkey" property, as 0xRRGGBB.
 * @layer: For the scene. Its reference is this state's.
 * @cursor: For the scene, from the cursor plane.
 */
struct bte_plane_state {
	struct drm_shadow_plane_state shadow;
	enum bte_mix_mode mix_mode;
	u32 colorkey;
	struct bte_layer layer;
	struct bte_cursor cursor;
};

static inline struct bte_plane_state *to_bte_plane_state(struct drm_plane_state *state)
{
	return container_of(state, struct bte_plane_state, shadow.base);
}

static inline struct bte_pos bte_pos_add(struct bte_pos pos, int x, int y)
{
	pos.x += x;
	pos.y += y;
	return pos;
}

static inline bool bte_same_image(const struct bte_pos *a, const struct bte_pos *b)
{
	return a->addr == b->addr && a->pitch == b->pitch && a->cpp == b->cpp;
}

static inline bool bte_same_pos(const struct bte_pos *a, const struct bte_pos *b)
{
	return bte_same_image(a, b) && a->x == b->x && a->y == b->y;
}

/* Rounded up, so that what follows the screen is aligned. */
static inline u32 bte_screen_bytes(const struct bte_device *bte)
{
	return roundup(bte->home.pitch * bte->timing.vactive * bte->cpp, bte->caps.addr_align);
}

/* Where RAM is in layers, an overlay needs the second. */
static inline unsigned int bte_overlay_count(const struct bte_device *bte)
{
	return bte->caps.ram_size > bte->caps.layer_size ? bte->chip->overlays : 0;
}

/* bte_access.c */
int bte_finish(struct bte_device *bte);

/* bte_cursor.c */
int bte_cursor_check(struct drm_plane_state *state);

/* bte_debugfs.c */
extern const char *const bte_op_names[BTE_OP_COUNT];
void bte_debugfs_init(struct drm_minor *minor);

/* bte_diagnose.c */
void bte_diagnose_init(struct drm_minor *minor);

/* bte_draw.c, for the worker */
struct bte_op bte_op_part(const struct bte_op *op, u32 x, u32 y, u32 width, u32 height);
int bte_draw(struct bte_device *bte, const struct bte_op *op);
void bte_retire(struct bte_device *bte, unsigned int plane, const struct bte_window *old,
		const struct bte_window *new);
unsigned int bte_copy_passes(struct bte_device *bte, const struct bte_op *op);

/* bte_gem.c */
struct drm_gem_object *bte_gem_create_object(struct drm_device *drm, size_t size);

/* bte_health.c */
void bte_health_init(struct bte_device *bte);
void bte_health_start(struct bte_device *bte);
void bte_health_stop(struct bte_device *bte);
int bte_health_confirm(struct bte_device *bte);

/* bte_irq.c */
int bte_irq_init(struct bte_device *bte);
void bte_irq_resume(struct bte_device *bte);

/* bte_kms.c */
int bte_kms_init(struct bte_device *bte);

/* bte_mirror.c */
int bte_mirror_init(struct bte_device *bte);
void bte_mirror_capture(struct bte_device *bte, struct drm_plane_state *old_state,
			struct drm_plane_state *state);
int bte_mirror_send(struct bte_device *bte);
int bte_mirror_make_room(struct bte_device *bte);
int bte_mirror_repaint(struct bte_device *bte, unsigned int row);
void bte_mirror_forget(struct bte_device *bte);

/* bte_mix.c */
int bte_mix_init(struct drm_plane *plane);
int bte_mix_set_property(struct drm_plane *plane, struct drm_plane_state *state,
			 struct drm_property *property, u64 value);
int bte_mix_get_property(struct drm_plane *plane, const struct drm_plane_state *state,
			 struct drm_property *property, u64 *value);
int bte_mix_check(struct drm_plane_state *state);
int bte_mix_check_layers(struct drm_crtc_state *state);

/* bte_output.c */
int bte_output_init(struct bte_device *bte);

/* bte_overlay.c */
int bte_overlay_check(struct drm_plane_state *old_state, struct drm_plane_state *state);
void bte_overlay_capture(struct drm_plane_state *state);
int bte_overlay_send(struct bte_layer *layer, bool whole);
int bte_overlay_repaint(struct bte_store *store, unsigned int row);

/* bte_plane.c */
int bte_planes_init(struct bte_device *bte);
struct drm_rect bte_plane_src(const struct drm_plane_state *state);
struct drm_rect bte_plane_place(const struct drm_plane_state *state);
struct drm_rect bte_plane_map_rect(const struct drm_plane_state *state, struct drm_rect rect);
struct bte_source bte_plane_source(const struct drm_plane_state *state, const void *pixels);

/* bte_ram.c */
int bte_ram_init(struct bte_device *bte);
u32 bte_ram_limit(struct bte_device *bte);
u32 bte_ram_free(struct bte_device *bte);
void bte_ram_lose(struct bte_device *bte);
bool bte_ram_has_surfaces(struct bte_device *bte);
bool bte_ram_reclaim_screen(struct bte_device *bte);
struct bte_store *bte_store_create(struct bte_device *bte, u32 width, u32 height, u8 cpp,
				   bool may_borrow);
void bte_store_put(struct bte_store *store);
void bte_layer_assign(struct bte_layer *to, const struct bte_layer *from);

/* bte_scene.c */
void bte_scene_assign(struct bte_scene *to, const struct bte_scene *from);
void bte_scene_publish(struct bte_device *bte);
void bte_scene_wait(struct bte_device *bte);
int bte_scene_apply(struct bte_device *bte);
int bte_scene_repaint(struct bte_device *bte, unsigned int row);
void bte_scene_skip(struct bte_device *bte);
int bte_show_primary(struct bte_device *bte, const struct bte_pos *pos);
int bte_show(struct bte_device *bte, const struct bte_pos *pos);

/* bte_selfcheck.c */
int bte_selfcheck(struct bte_device *bte);
int bte_selfcheck_move(struct bte_device *bte, enum bte_op_type type, struct bte_pos patch,
		       u8 *pixels, u16 width, u16 rows);

/* bte_timing.c */
int bte_timing_read(struct bte_device *bte);
int bte_timing_fit(struct bte_device *bte);

/* bte_vblank.c */
#define BTE_FLIP_DEADLINE	HZ
int bte_vblank_init(struct bte_device *bte);
int bte_vblank_enable(struct drm_crtc *crtc);
void bte_vblank_disable(struct drm_crtc *crtc);
bool bte_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);
void bte_vblank_queue_event(struct bte_device *bte, struct drm_crtc_state *state, bool wait);
void bte_vblank_scene_done(struct bte_device *bte, unsigned long number);
void bte_vblank_keep_phase(struct bte_device *bte);
int bte_vsync_wait(struct bte_device *bte);

/* bte_verdict.c */
void bte_give_up(struct bte_device *bte, enum bte_op_type type, const char *why);
void bte_verdict_note(struct bte_device *bte, bool hung);
int bte_verdict_try(struct bte_device *bte, enum bte_op_type type,
		    int (*trial)(void *context, enum bte_op_type type), void *context);
int bte_verdict_judge(struct bte_device *bte, enum bte_op_type type, int result);

/* bte_worker.c */
int bte_worker_init(struct bte_device *bte);
void bte_worker_wake(struct bte_device *bte);
int bte_start_chip(struct bte_device *bte);

/* periph/backlight.c */
int bte_backlight_find(struct bte_device *bte);

/* periph/power.c */
extern const struct attribute_group bte_power_group;
void bte_power_rest_soon(struct bte_device *bte);
void bte_power_wake(struct bte_device *bte);
int bte_power_leave(struct bte_device *bte);
void bte_power_forget(struct bte_device *bte);
void bte_power_suspend(struct bte_device *bte);

/* ioctl/ */
#ifdef CONFIG_DRM_BTE_IOCTL
#define BTE_IOCTL_COUNT	4
extern const struct drm_ioctl_desc bte_ioctls[BTE_IOCTL_COUNT];
int bte_accel_init(struct bte_device *bte);
int bte_accel_selfcheck(struct bte_device *bte);
unsigned int bte_accel_start(struct bte_device *bte, const struct bte_op *op);
void bte_text_cursor_hide(struct bte_device *bte);
int bte_client_open(struct drm_device *drm, struct drm_file *file);
void bte_client_close(struct drm_device *drm, struct drm_file *file);
bool bte_is_surface(const struct drm_framebuffer *fb);
int bte_surface_check_plane(struct drm_plane_state *old_state, struct drm_plane_state *state);
void bte_jobs_run(struct bte_device *bte);
void bte_jobs_fail(struct bte_device *bte, int error);
#else
static inline int bte_accel_init(struct bte_device *bte)
{
	return 0;
}

static inline int bte_accel_selfcheck(struct bte_device *bte)
{
	return 0;
}

static inline unsigned int bte_accel_start(struct bte_device *bte, const struct bte_op *op)
{
	return op->height;
}

static inline bool bte_is_surface(const struct drm_framebuffer *fb)
{
	return false;
}

static inline int bte_surface_check_plane(struct drm_plane_state *old_state,
					  struct drm_plane_state *state)
{
	return -EINVAL;
}

static inline void bte_text_cursor_hide(struct bte_device *bte) {}
static inline void bte_jobs_run(struct bte_device *bte) {}
static inline void bte_jobs_fail(struct bte_device *bte, int error) {}
#endif

#endif
