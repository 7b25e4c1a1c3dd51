/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A client with one surface of each kind that the ops use, and beside each the
 * pixels that it should have. Unlike a picture's, these are the format's own values.
 */
#ifndef SELFTEST_OPS_STUDIO_H
#define SELFTEST_OPS_STUDIO_H

#include <sys/param.h>

#include "../bte/client.h"

#define OP_TYPES	(DRM_BTE_OP_LOAD_FLASH + 1)
#define FLASH_BYTES	(192 << 10)
#define NOISE_BYTES	(64 << 10)
#define NEEDS_OP	"needs an op that this board lacks"

struct image {
	/* Zero if the board has no room for it, or no use. */
	uint32_t handle;
	uint32_t format;
	unsigned int bytes;
	unsigned int width;
	unsigned int height;
	/* Random ops stay in this part. */
	struct rect area;
	uint32_t *pixels;
};

/* The guards lie on both sides of the canvas in RAM, and belong to another client. */
enum { GUARD_ABOVE, CANVAS, GUARD_BELOW, OTHER, ARGB, INDEXED, BITS, IMAGES };

struct studio {
	struct client client;
	struct client neighbour;
	struct image images[IMAGES];
	struct image *canvas;
	uint32_t canvas_fb;
	struct rng rng;
	/* The host data of ops. Values recur, so that keys match. */
	uint8_t *noise;
	uint16_t codes[64];
	uint32_t palette[DRM_BTE_PALETTE_SIZE];
	/* The start of each flash, if the model has let us write it. */
	uint8_t *flash;
};

static inline uint32_t *image_at(const struct image *image, unsigned int x, unsigned int y)
{
	return &image->pixels[(size_t)y * image->width + x];
}

static inline bool studio_has(const struct studio *studio, uint32_t type)
{
	return studio->client.info.ops >> type & 1;
}

/* studio.c: functions that return bool print what is wrong. */

/*
 * With a canvas of so many pixels and @format, or the screen's format for 0.
 * Where that cannot be had or read, the canvas is a corner of the screen. With no
 * size, it is the whole screen, and black.
 */
int studio_open(struct studio *studio, unsigned int width, unsigned int height, uint32_t format);
void studio_close(struct studio *studio);
struct image *studio_image(struct studio *studio, uint32_t handle);
int image_create(const struct client *client, struct image *image, unsigned int width,
		 unsigned int height, uint32_t format);
/* Uploads noise to its area. */
bool image_scramble(struct studio *studio, const struct client *owner, struct image *image);
/* What the chip has in @rect, row after row, to be freed; or NULL. */
uint32_t *image_fetch(struct studio *studio, const struct image *image, struct rect rect);
bool image_is_right(struct studio *studio, const struct image *image, struct rect rect);
/* Every image, and so that nothing has strayed. */
bool studio_is_right(struct studio *studio);
/* Draws @op, and holds its surroundings against the reference's idea of @as. */
bool studio_try_as(struct studio *studio, const struct drm_bte_op *op, const struct drm_bte_op *as);
bool studio_try(struct studio *studio, const struct drm_bte_op *op);

/* random_op.c */

/* Whether random_op() can make one of that type. */
bool can_make(const struct studio *studio, uint32_t type);
/* A valid op on the canvas, which often touches an edge or is flat. */
struct drm_bte_op random_op(struct studio *studio, uint32_t type);
/* A text in the program's own glyphs. Its rectangle is for text_fit(). */
struct drm_bte_op text_op(struct studio *studio, unsigned int height, unsigned int length);
/* Gives a text the room that it needs, and returns whether the canvas has that. */
bool text_fit(struct studio *studio, struct drm_bte_op *op);

/* reference.c */

uint32_t load_value(const void *pixels, size_t index, unsigned int bytes);
/* The value that a colour has in the image. */
uint32_t image_value(const struct image *image, uint32_t color);
/* A colour that has that value. */
uint32_t image_color(const struct image *image, uint32_t value);
/* The errno that goes with an &enum drm_bte_refusal. */
int refusal_errno(uint32_t refusal);
/* All that the op may change. */
struct rect op_bounds(const struct drm_bte_op *op);
/* Whether every chip gives the same pixels. */
bool op_is_exact(const struct drm_bte_op *op);
/* Applies an exact op to the expected pixels. */
void reference_draw(struct studio *studio, const struct drm_bte_op *op);
/* Judges what another op has made of its bounds, and adopts it. */
bool reference_accept(struct studio *studio, const struct drm_bte_op *op, const uint32_t *found);

/* outline.c */

bool shape_is_right(const struct image *image, const struct drm_bte_op *op, const uint32_t *found);

#endif
