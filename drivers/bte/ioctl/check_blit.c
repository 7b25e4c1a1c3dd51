// SPDX-License-Identifier: GPL-2.0
/* Checking the ops that bring pixels from a surface, from the program or from flash. */

#include <drm/drm_fourcc.h>

#include "check.h"

#define BTE_FLASH_REACH	SZ_16M

/* A source in @fourcc, or if that is zero in the destination's format. */
static int bte_check_source(struct bte_check *check, u32 handle, u32 x, u32 y, u32 fourcc,
			    struct bte_pos *pos)
{
	struct bte_area area = { x, y, check->request->width, check->request->height };
	struct bte_surface *surface;
	int ret;

	ret = bte_check_surface(check, handle, false, &surface);
	ret = ret ?: bte_check_area(surface, area, pos);
	if (!ret && surface->format->fourcc != (fourcc ?: check->dst->format->fourcc))
		return DRM_BTE_REFUSED_FORMAT;
	return ret;
}

int bte_check_copy(struct bte_check *check)
{
	const struct drm_bte_op *request = check->request;

	/* The driver may keep alpha inverted. */
	if (!check->dst->format->is_color && request->rop != DRM_BTE_ROP_COPY)
		return DRM_BTE_REFUSED_FORMAT;
	return bte_check_source(check, request->src, request->src_x, request->src_y, 0,
				&check->op.src);
}

static bool bte_partly_covers(const struct bte_op *op, const struct bte_pos *src)
{
	return bte_same_image(src, &op->dst) && !bte_same_pos(src, &op->dst) &&
	       abs(src->x - op->dst.x) < op->width && abs(src->y - op->dst.y) < op->height;
}

static int bte_check_sources(struct bte_check *check, u32 fourcc)
{
	const struct drm_bte_op *request = check->request;
	struct bte_op *op = &check->op;
	int ret;

	if (fourcc && op->dst.cpp == 1)
		return DRM_BTE_REFUSED_FORMAT;

	ret = bte_check_source(check, request->src, request->src_x, request->src_y, fourcc,
			       &op->src);
	ret = ret ?: bte_check_source(check, request->src2, request->src2_x, request->src2_y, 0,
				      &op->src2);
	if (!ret && (bte_partly_covers(op, &op->src) || bte_partly_covers(op, &op->src2)))
		return DRM_BTE_REFUSED_OVERLAP;
	return ret;
}

int bte_check_two_sources(struct bte_check *check)
{
	return bte_check_sources(check, 0);
}

int bte_check_blend_argb(struct bte_check *check)
{
	return bte_check_sources(check, DRM_FORMAT_ARGB4444);
}

int bte_check_blend_indexed(struct bte_check *check)
{
	int ret;

	ret = bte_check_sources(check, DRM_FORMAT_C8);
	ret = ret ?: bte_check_data(check, DRM_BTE_PALETTE_SIZE * sizeof(u32));

	/* Narrowed in place. */
	for (int i = 0; i < DRM_BTE_PALETTE_SIZE && !ret; i++) {
		u32 color = ((u32 *)check->op.buffer)[i];

		if (color > check->dst->format->max_color)
			return DRM_BTE_REFUSED_VALUE;
		((u16 *)check->op.buffer)[i] = bte_pack_4444(color);
	}
	return ret;
}

/* Give the op room for its pixels, which the program has in rows of @width and @pitch. */
int bte_check_pixels(struct bte_check *check, u32 width, u32 pitch)
{
	struct bte_op *op = &check->op;

	if (pitch < width * op->dst.cpp)
		return DRM_BTE_REFUSED_VALUE;

	op->data_pitch = op->width * op->dst.cpp;
	return bte_check_buffer(check, (size_t)op->data_pitch * op->height);
}

int bte_check_upload(struct bte_check *check)
{
	const struct drm_bte_op *request = check->request;
	int ret = bte_check_pixels(check, request->width, request->pitch);

	if (ret || !check->op.buffer)
		return ret;
	return bte_pixels_from_user(check->bte, &check->op, request->data, request->pitch,
				    check->dst->invert);
}

int bte_check_pattern(struct bte_check *check)
{
	const struct drm_bte_op *request = check->request;
	struct drm_rect first = DRM_RECT_INIT(0, 0, request->pattern_size, request->pattern_size);
	struct bte_op *op = &check->op, tile = *op;
	u32 size = request->pattern_size;
	int ret;

	if ((size != 8 && size != 16) || request->pitch < size * op->dst.cpp)
		return DRM_BTE_REFUSED_VALUE;
	ret = bte_check_buffer(check, size * size * op->dst.cpp);
	if (ret)
		return ret;

	/* Once it is turned, the first tile may lie in another corner of the rectangle. */
	drm_rect_rotate(&first, request->width, request->height, check->bte->rotation);
	op->src.x = -first.x1 & (size - 1);
	op->src.y = -first.y1 & (size - 1);
	op->pattern_size = size;

	tile.width = size;
	tile.height = size;
	tile.buffer = op->buffer;
	tile.data_pitch = size * op->dst.cpp;
	return bte_pixels_from_user(check->bte, &tile, request->data, request->pitch, 0);
}

/* The chips cannot expand to two equal colours. */
static void bte_fill_if_plain(struct bte_op *op)
{
	if ((op->type == BTE_OP_EXPAND || op->type == BTE_OP_EXPAND_RAM) &&
	    op->color == op->background)
		op->type = BTE_OP_FILL;
}

int bte_check_expand(struct bte_check *check)
{
	const struct drm_bte_op *request = check->request;
	struct bte_op *op = &check->op;
	int ret;

	if (request->pitch < DIV_ROUND_UP(request->width, 8))
		return DRM_BTE_REFUSED_VALUE;

	op->data_pitch = DIV_ROUND_UP(op->width, 8);
	ret = bte_check_buffer(check, (size_t)op->data_pitch * op->height);
	if (ret || !op->buffer)
		return ret;

	bte_fill_if_plain(op);
	return bte_bits_from_user(check->bte, op, request->data, request->pitch);
}

int bte_check_expand_surface(struct bte_check *check)
{
	const struct drm_bte_op *request = check->request;
	struct bte_area bytes = {
		request->src_x / 8, request->src_y,
		DIV_ROUND_UP(request->src_x % 8 + request->width, 8), request->height
	};
	struct bte_op *op = &check->op;
	struct bte_surface *surface;
	int ret;

	ret = bte_check_surface(check, request->src, false, &surface);
	ret = ret ?: bte_check_area(surface, bytes, &op->src);
	if (ret)
		return ret;
	if (surface->format->fourcc != DRM_FORMAT_R8)
		return DRM_BTE_REFUSED_FORMAT;

	op->src.x = request->src_x;
	bte_fill_if_plain(op);
	return 0;
}

int bte_check_flash(struct bte_check *check)
{
	const struct drm_bte_op *request = check->request;
	struct bte_op *op = &check->op;
	u32 row = op->width * op->dst.cpp;

	if (request->flash >= BTE_FLASHES || !(bte_available_flashes(check->bte) &
					       BIT(request->flash)))
		return DRM_BTE_REFUSED_UNSUPPORTED;
	if (request->pitch < row || request->pitch % op->dst.cpp)
		return DRM_BTE_REFUSED_VALUE;
	if (op->height &&
	    request->flash_offset + (u64)request->pitch * (op->height - 1) + row > BTE_FLASH_REACH)
		return DRM_BTE_REFUSED_BOUNDS;

	op->flash = request->flash;
	op->src.addr = request->flash_offset;
	op->data_pitch = request->pitch;
	return 0;
}
