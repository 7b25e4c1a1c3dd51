// SPDX-License-Identifier: GPL-2.0
/*
 * The graphic cursor has two RGB332 colours and no alpha. An image that needs
 * more is refused, so that the client draws it itself.
 */

#include <linux/dma-direction.h>
#include <linux/unaligned.h>

#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_print.h>

#include "bte_core.h"

#define BTE_CURSOR_CLEAR	2
#define BTE_CURSOR_ALL_CLEAR	0xaa

/* Returns the pixel's code, adding its colour to the @count that there are. */
static int bte_cursor_code(struct bte_cursor *cursor, unsigned int *count, u32 argb)
{
	u8 color = bte_pack(argb, 1);
	unsigned int code;

	if (argb >> 24 == 0)
		return BTE_CURSOR_CLEAR;
	if (argb != (0xff000000 | bte_unpack(color, 1)))
		return -EINVAL;

	for (code = 0; code < *count; code++)
		if (cursor->colors[code] == color)
			return code;
	if (code == ARRAY_SIZE(cursor->colors))
		return -EINVAL;

	cursor->colors[(*count)++] = color;
	return code;
}

static int bte_cursor_encode(struct bte_cursor *cursor, const struct bte_source *source,
			     int width, int height)
{
	unsigned int count = 0;
	int x, y, code;

	memset(cursor->image, BTE_CURSOR_ALL_CLEAR, sizeof(cursor->image));
	for (y = 0; y < height; y++) {
		for (x = 0; x < width; x++) {
			const u8 *pixel = source->origin + x * source->x_step + y * source->y_step;
			unsigned int index = y * BTE_CURSOR_SIZE + x;

			code = bte_cursor_code(cursor, &count, get_unaligned_le32(pixel));
			if (code < 0)
				return code;
			code ^= BTE_CURSOR_CLEAR;
			cursor->image[index / 4] ^= code << (6 - index % 4 * 2);
		}
	}
	return 0;
}

static int bte_cursor_read(struct drm_plane_state *state, const struct iosys_map *data)
{
	struct bte_cursor *cursor = &to_bte_plane_state(state)->cursor;
	struct bte_source source = bte_plane_source(state, data->vaddr);
	struct drm_rect place = bte_plane_place(state);
	int ret;

	ret = data->is_iomem ? -EINVAL : drm_gem_fb_begin_cpu_access(state->fb, DMA_FROM_DEVICE);
	if (ret)
		return ret;

	/* Only the visible part, as the chip's position cannot be negative. */
	cursor->visible = true;
	cursor->x = place.x1;
	cursor->y = place.y1;
	ret = bte_cursor_encode(cursor, &source, drm_rect_width(&place), drm_rect_height(&place));
	if (ret)
		drm_dbg_kms(state->plane->dev, "the cursor needs more than two RGB332 colours\n");

	drm_gem_fb_end_cpu_access(state->fb, DMA_FROM_DEVICE);
	return ret;
}

/* The pixels are read here, because a test-only commit has to know the answer. */
int bte_cursor_check(struct drm_plane_state *state)
{
	struct iosys_map map[DRM_FORMAT_MAX_PLANES], data[DRM_FORMAT_MAX_PLANES];
	int ret;

	if (state->crtc_w > BTE_CURSOR_SIZE || state->crtc_h > BTE_CURSOR_SIZE) {
		drm_dbg_kms(state->plane->dev, "the cursor is over %u pixels\n", BTE_CURSOR_SIZE);
		return -EINVAL;
	}

	ret = drm_gem_fb_vmap(state->fb, map, data);
	if (ret)
		return ret;
	ret = bte_cursor_read(state, &data[0]);
	drm_gem_fb_vunmap(state->fb, map);
	return ret;
}
