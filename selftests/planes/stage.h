/* SPDX-License-Identifier: GPL-2.0 */
/* What the tests of planes share: a lit screen, and what should be on it. */
#ifndef SELFTEST_STAGE_H
#define SELFTEST_STAGE_H

#include <drm/bte_drm.h>

#include "../lib/kms.h"
#include "../lib/model.h"
#include "../lib/pixel.h"

/* A picture, and a framebuffer that holds it. */
struct sheet {
	struct picture *picture;
	struct kms_buffer buffer;
};

struct stage {
	struct kms kms;
	struct drm_bte_info info;
	/* The chip's format, and the bits of a colour that it keeps. */
	uint32_t format;
	uint32_t mask;
	struct rng rng;
	struct sheet background;
};

/* These end the program when they fail. Closing the card frees its buffers. */
void stage_open(struct stage *stage);
void stage_close(struct stage *stage);

/* No two places of it look alike under any turn, yet it is cheap to send. */
struct sheet stage_sheet(struct stage *stage, unsigned int width, unsigned int height,
			 uint32_t format);
/* The same in a surface, of which buffer.fb and buffer.handle count. */
struct sheet stage_surface(struct stage *stage, unsigned int width, unsigned int height);

/* Shows all of @sheet, which is @rotation of what the plane covers at @x, @y. */
int stage_place(struct stage *stage, uint32_t plane, const struct sheet *sheet, int x, int y,
		uint32_t rotation);

/* A copy, reflected and turned as the plane property "rotation" prescribes. */
struct picture *picture_rotate(const struct picture *picture, uint32_t rotation);
/* Like picture_paste(), but @part may hang over the edges. */
void picture_cover(struct picture *picture, int x, int y, const struct picture *part);

/* Whether the panel comes to show the background with @part, or NULL, on it. */
bool stage_shows(struct stage *stage, const struct picture *part, int x, int y);

#endif
