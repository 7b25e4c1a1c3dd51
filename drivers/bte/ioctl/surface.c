// SPDX-License-Identifier: GPL-2.0
/* Surfaces: making them, finding them, and putting them on planes. */

#include <linux/slab.h>

#include <drm/drm_atomic.h>
#include <drm/drm_auth.h>
#include <drm/drm_blend.h>
#include <drm/drm_file.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_print.h>

#include "ioctl.h"

static struct bte_surface *to_bte_surface(struct drm_gem_object *object)
{
	return container_of(object, struct bte_surface, base);
}

static void bte_surface_free(struct drm_gem_object *object)
{
	struct bte_surface *surface = to_bte_surface(object);

	bte_store_put(surface->store);
	atomic_dec(&surface->maker->surfaces);
	bte_client_put(surface->maker);
	drm_gem_object_release(object);
	kfree(surface);
}

static struct dma_buf *bte_surface_export(struct drm_gem_object *object, int flags)
{
	return ERR_PTR(-EOPNOTSUPP);
}

static const struct drm_gem_object_funcs bte_surface_funcs = {
	.free = bte_surface_free,
	.export = bte_surface_export,
};

bool bte_is_surface(const struct drm_framebuffer *fb)
{
	return fb->obj[0]->funcs == &bte_surface_funcs;
}

/* Returns a reference, or NULL. */
struct bte_surface *bte_surface_lookup(struct drm_file *file, u32 handle)
{
	struct drm_gem_object *object = drm_gem_object_lookup(file, handle);

	if (object && object->funcs == &bte_surface_funcs)
		return to_bte_surface(object);

	drm_gem_object_put(object);
	return NULL;
}

/* Turn a rectangle of the surface as the panel is, and return its corner in RAM. */
struct bte_pos bte_surface_locate(const struct bte_surface *surface, struct drm_rect *rect)
{
	drm_rect_rotate(rect, surface->width, surface->height, surface->store->bte->rotation);
	return bte_pos_add(surface->store->pos, rect->x1, rect->y1);
}

void bte_surface_max_size(struct bte_device *bte, u32 *width, u32 *height)
{
	*width = bte->caps.layer_size ? bte->mode.hdisplay : bte->caps.max_size;
	*height = bte->caps.layer_size ? bte->mode.vdisplay : bte->caps.max_size;
}

static bool bte_surface_request_is_valid(struct bte_device *bte,
					 const struct drm_bte_surface_create *args)
{
	u32 max_width, max_height;

	bte_surface_max_size(bte, &max_width, &max_height);
	return !args->flags && args->width && args->height && args->width <= max_width &&
	       args->height <= max_height;
}

/* Surfaces that were closed keep their RAM until the worker is done with them. */
static int bte_surface_wait_for_frees(struct drm_file *file)
{
	struct bte_job *job = bte_job_create(0);
	int ret;

	if (!job)
		return -ENOMEM;
	ret = bte_job_queue_and_wait(job, file);
	bte_job_put(job);
	return ret;
}

static struct bte_store *bte_surface_allocate(struct bte_device *bte, struct drm_file *file,
					      const struct bte_surface *surface)
{
	u32 width = surface->width, height = surface->height;
	bool is_screen = width == bte->mode.hdisplay && height == bte->mode.vdisplay &&
			 surface->format == bte_screen_format(bte);
	u8 cpp = surface->format->cpp;
	struct bte_store *store;
	int ret;

	if (drm_rotation_90_or_270(bte->rotation))
		swap(width, height);

	store = bte_store_create(bte, width, height, cpp, false);
	if (store != ERR_PTR(-ENOSPC))
		return store;

	ret = bte_surface_wait_for_frees(file);
	if (ret)
		return ERR_PTR(ret);

	/* Mastership cannot pass between the test and the loan. */
	mutex_lock(&bte->drm.master_mutex);
	store = bte_store_create(bte, width, height, cpp, is_screen && drm_is_current_master(file));
	mutex_unlock(&bte->drm.master_mutex);
	return store;
}

/* A surface's jobs run in order, so nothing can see its RAM before this has cleared it. */
static int bte_surface_clear(struct bte_surface *surface, struct drm_file *file)
{
	struct bte_job *job = bte_job_create(1);
	int ret;

	if (!job)
		return -ENOMEM;

	job->ops[job->count++] = (struct bte_op) {
		.type = BTE_OP_FILL,
		.dst = surface->store->pos,
		.width = surface->store->width,
		.height = surface->store->height,
		.color = bte_surface_pixel(surface, 0),
	};
	job->clears = true;
	ret = bte_job_use(job, surface, true) ?: bte_job_queue(job, file);
	bte_job_put(job);
	return ret;
}

static struct bte_surface *bte_surface_create(struct bte_device *bte, struct drm_file *file,
					      const struct bte_format *format, u32 width,
					      u32 height)
{
	struct bte_surface *surface = kzalloc(sizeof(*surface), GFP_KERNEL_ACCOUNT);
	struct bte_store *store;

	if (!surface)
		return ERR_PTR(-ENOMEM);

	surface->width = width;
	surface->height = height;
	surface->format = format;
	store = bte_surface_allocate(bte, file, surface);
	if (IS_ERR(store)) {
		kfree(surface);
		return ERR_CAST(store);
	}

	surface->store = store;
	surface->invert = bte->accel->quirks & format->quirk ? format->alpha_bits : 0;
	surface->maker = file->driver_priv;
	surface->last_user = surface->maker->context;
	kref_get(&surface->maker->ref);
	surface->base.funcs = &bte_surface_funcs;
	drm_gem_private_object_init(&bte->drm, &surface->base,
				    PAGE_ALIGN(width * height * format->cpp));
	return surface;
}

int bte_surface_create_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct drm_bte_surface_create *args = data;
	struct bte_client *client = file->driver_priv;
	struct bte_device *bte = to_bte(drm);
	const struct bte_format *format = bte_format_find(bte, args->format);
	struct bte_surface *surface;
	int ret;

	if (!bte_surface_request_is_valid(bte, args))
		return -EINVAL;
	if (!format)
		return -EOPNOTSUPP;

	/* Each takes kernel memory, however little of the chip's. */
	if (!atomic_add_unless(&client->surfaces, 1, BTE_MAX_CLIENT_SURFACES))
		return -EMFILE;
	surface = bte_surface_create(bte, file, format, args->width, args->height);
	if (IS_ERR(surface)) {
		atomic_dec(&client->surfaces);
		return PTR_ERR(surface);
	}

	args->pitch = args->width * format->cpp;
	ret = bte_surface_clear(surface, file);
	ret = ret ?: drm_gem_handle_create(file, &surface->base, &args->handle);
	drm_gem_object_put(&surface->base);
	return ret;
}

/* Returns what stands in the way of showing the surface, or NULL. */
static const char *bte_surface_obstacle(struct bte_surface *surface, struct drm_plane_state *state)
{
	const struct drm_framebuffer *fb = state->fb;
	struct bte_device *bte = to_bte(fb->dev);

	if (state->plane->type == DRM_PLANE_TYPE_CURSOR)
		return "be a cursor";
	if (state->rotation != DRM_MODE_ROTATE_0)
		return "be rotated or reflected";
	if (fb->format->format != surface->format->fourcc || fb->offsets[0] ||
	    fb->pitches[0] != surface->width * surface->store->pos.cpp ||
	    fb->width > surface->width || fb->height > surface->height)
		return "be shown in another layout than its own";
	if (surface->format != bte_screen_format(bte))
		return "be shown in another format than the screen's";
	if (state->plane->type != DRM_PLANE_TYPE_PRIMARY &&
	    !drm_mm_node_allocated(&surface->store->node))
		return "be an overlay while it has the screen's memory";
	return NULL;
}

int bte_surface_check_plane(struct drm_plane_state *old_state, struct drm_plane_state *state)
{
	struct bte_surface *surface = to_bte_surface(state->fb->obj[0]);
	const char *obstacle = bte_surface_obstacle(surface, state);
	struct bte_layer layer = to_bte_plane_state(state)->layer;
	struct drm_rect src = bte_plane_src(state);
	struct drm_device *drm = state->plane->dev;

	/* One that is shown already must not fail every commit, or a resume. */
	if (READ_ONCE(surface->store->lost) && state->fb != old_state->fb &&
	    !state->state->duplicated)
		return -ESTALE;

	layer.store = surface->store;
	layer.window.src = bte_surface_locate(surface, &src);
	if (!obstacle && !IS_ALIGNED(src.x1, to_bte(drm)->chip->scanout_align))
		obstacle = "be shown from a column that is not aligned";
	if (obstacle) {
		drm_dbg_kms(drm, "a surface cannot %s\n", obstacle);
		return -EINVAL;
	}

	bte_layer_assign(&to_bte_plane_state(state)->layer, &layer);
	return 0;
}
