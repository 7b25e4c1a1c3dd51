/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A client of the bte ioctls that keeps, beside each surface, the pixels that
 * it should have. Functions that return int give 0 or a negative errno.
 */
#ifndef SELFTEST_BTE_CLIENT_H
#define SELFTEST_BTE_CLIENT_H

#include <drm/bte_drm.h>

#include "../lib/kms.h"

#define NEEDS_READ	"needs a bus that can be read"
#define NEEDS_SIGHT	"needs a bus that can be read, or the rig's chip model"
#define NEEDS_RAM	"needs more chip RAM"

struct client {
	struct kms kms;
	struct drm_bte_info info;
	/* The screen's format, and the bits of a colour that it keeps. */
	uint32_t format;
	uint32_t mask;
};

struct surface {
	uint32_t handle;
	uint32_t format;
	uint32_t pitch;
	uint32_t fb;
	struct picture *expected;
};

int client_open(struct client *client);
void client_close(struct client *client);
int client_ioctl(const struct client *client, unsigned long request, void *args);
bool client_can_read(const struct client *client);
/* Whether there is any way to check a surface's pixels. */
bool client_can_see(const struct client *client);
uint32_t client_ram_free(const struct client *client);

int surface_create(const struct client *client, struct surface *surface, unsigned int width,
		   unsigned int height, uint32_t format);
/* Of the screen's size and format, which the master can always have. */
int surface_create_screen(const struct client *client, struct surface *surface);
/* A small one if there is room and it can be read; else the screen's size. */
int surface_create_cheapest(const struct client *client, struct surface *surface);
void surface_destroy(const struct client *client, struct surface *surface);
int surface_add_fb(const struct client *client, struct surface *surface);
/* Returns the result of a READ of one pixel. */
int surface_try_read(const struct client *client, const struct surface *surface);
int surface_show(const struct client *client, struct surface *surface);

/* These compare with the expected pixels, and print any difference. */
bool surface_reads_right(const struct client *client, const struct surface *surface,
			 struct rect area);
/*
 * A surface like the screen is shown and checked whole on the model's panel.
 * Where READ works, @area is read too.
 */
bool surface_is_right(const struct client *client, struct surface *surface, struct rect area);

/* These return an op, and apply it to the expected pixels. */
struct drm_bte_op op_fill(struct surface *dst, struct rect rect, uint32_t color);
struct drm_bte_op op_copy(struct surface *dst, unsigned int x, unsigned int y,
			  const struct surface *src, struct rect rect, unsigned int rop);
/* Its data has @padding bytes after each row but the last, and is for op_free(). */
struct drm_bte_op op_upload_noise(struct surface *dst, struct rect rect, unsigned int padding,
				  struct rng *rng);
void op_free(struct drm_bte_op *op);

struct drm_bte_submit submit_args(const struct drm_bte_op *ops, unsigned int count);
/* Waits for a fence and closes it. Returns the error that it carries, if any. */
int fence_finish(int fence);
/* Submits, and waits until the ops are done. */
int client_draw(const struct client *client, const struct drm_bte_op *ops, unsigned int count);
/* The same for one op, which it then frees. */
int client_draw_one(const struct client *client, struct drm_bte_op op);

#endif
