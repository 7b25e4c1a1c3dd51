/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Checking a program's ops and turning them into the back ends'. Functions here
 * return 0, a positive &enum drm_bte_refusal, or -ENOMEM.
 */
#ifndef BTE_CHECK_H
#define BTE_CHECK_H

#include "ioctl.h"

/**
 * struct bte_check - One op on its way into a job
 * @bte: The device.
 * @file: Whose handles count.
 * @job: It keeps the surfaces, and is charged for the data.
 * @request: What the program asked for. Unused fields are known to be zero.
 * @dst: The destination.
 * @op: The result, in the panel's orientation. It is dropped if it is empty.
 */
struct bte_check {
	struct bte_device *bte;
	struct drm_file *file;
	struct bte_job *job;
	const struct drm_bte_op *request;
	struct bte_surface *dst;
	struct bte_op op;
};

/* A rectangle of a surface, as a program names it. */
struct bte_area {
	u32 x;
	u32 y;
	u32 width;
	u32 height;
};

/* check.c */
int bte_check_surface(struct bte_check *check, u32 handle, bool draws,
		      struct bte_surface **surface);
int bte_check_area(const struct bte_surface *surface, struct bte_area area, struct bte_pos *pos);
int bte_check_target(struct bte_check *check, struct bte_area area);
int bte_check_buffer(struct bte_check *check, size_t size);
int bte_check_data(struct bte_check *check, size_t size);

/* check_blit.c */
int bte_check_copy(struct bte_check *check);
int bte_check_two_sources(struct bte_check *check);
int bte_check_blend_argb(struct bte_check *check);
int bte_check_blend_indexed(struct bte_check *check);
int bte_check_pixels(struct bte_check *check, u32 width, u32 pitch);
int bte_check_upload(struct bte_check *check);
int bte_check_pattern(struct bte_check *check);
int bte_check_expand(struct bte_check *check);
int bte_check_expand_surface(struct bte_check *check);
int bte_check_flash(struct bte_check *check);

/* check_shape.c */
int bte_check_polygon(struct bte_check *check);
int bte_check_rectangle(struct bte_check *check);
int bte_check_ellipse(struct bte_check *check);
int bte_check_arc(struct bte_check *check);

/* check_text.c */
int bte_check_text(struct bte_check *check);
int bte_check_text_cursor(struct bte_check *check);

#endif
