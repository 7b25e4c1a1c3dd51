// SPDX-License-Identifier: GPL-2.0
/* Valid ops of every type. */
#include "../lib/pixel.h"
#include "studio.h"

static unsigned int pick(struct studio *studio, unsigned int low, unsigned int high)
{
	return rng_range(&studio->rng, low, high);
}

/* Either end comes up one time in five. */
static unsigned int pick_edgy(struct studio *studio, unsigned int low, unsigned int high)
{
	unsigned int choice = pick(studio, 0, 4);

	return choice == 0 ? low : choice == 1 ? high : pick(studio, low, high);
}

static struct drm_bte_point pick_place(struct studio *studio, const struct image *image,
				       unsigned int width, unsigned int height)
{
	struct drm_bte_point place;

	place.x = image->area.x + pick_edgy(studio, 0, image->area.width - width);
	place.y = image->area.y + pick_edgy(studio, 0, image->area.height - height);
	return place;
}

static unsigned int pick_length(struct studio *studio, unsigned int most)
{
	return pick(studio, 0, 5) ? pick(studio, 1, most) : pick_edgy(studio, 1, MIN(most, 4));
}

static void place(struct studio *studio, struct drm_bte_op *op, unsigned int width,
		  unsigned int height)
{
	struct drm_bte_point at = pick_place(studio, studio->canvas, width, height);

	op->x = at.x;
	op->y = at.y;
	op->width = width;
	op->height = height;
}

static void pick_rect(struct studio *studio, struct drm_bte_op *op, unsigned int max_width,
		      unsigned int max_height)
{
	unsigned int width = pick_length(studio, max_width);

	place(studio, op, width, pick_length(studio, max_height));
}

static struct image *pick_like_canvas(struct studio *studio)
{
	return studio->images[OTHER].handle && pick(studio, 0, 1) ? &studio->images[OTHER] :
								    studio->canvas;
}

/* On the canvas, a source is often a few pixels from the destination. */
static struct drm_bte_point pick_source(struct studio *studio, const struct drm_bte_op *op,
					const struct image *image, bool may_overlap)
{
	struct drm_bte_point from = pick_place(studio, image, op->width, op->height);
	int dx = from.x - op->x, dy = from.y - op->y;

	if (image != studio->canvas)
		return from;
	if (may_overlap && pick(studio, 0, 1))
		return (struct drm_bte_point){ op->x + dx % 4, op->y + dy % 4 };
	if (!may_overlap && abs(dx) < (int)op->width && abs(dy) < (int)op->height)
		return (struct drm_bte_point){ op->x, op->y };
	return from;
}

static void add_sources(struct studio *studio, struct drm_bte_op *op, const struct image *first,
			bool two)
{
	const struct image *second = pick_like_canvas(studio);
	struct drm_bte_point from;

	pick_rect(studio, op, MIN(first->area.width, second->area.width), first->area.height);
	from = pick_source(studio, op, first, !two);
	op->src = first->handle;
	op->src_x = from.x;
	op->src_y = from.y;
	if (two) {
		from = pick_source(studio, op, second, false);
		op->src2 = second->handle;
		op->src2_x = from.x;
		op->src2_y = from.y;
	}
}

static void add_rows(struct studio *studio, struct drm_bte_op *op, unsigned int row_bytes)
{
	op->data = (uintptr_t)studio->noise + 6 * pick(studio, 0, 99);
	op->pitch = row_bytes + pick_edgy(studio, 0, 6);
}

static void add_bits_source(struct studio *studio, struct drm_bte_op *op)
{
	const struct image *bits = &studio->images[BITS];

	op->src = bits->handle;
	op->src_x = pick_edgy(studio, 0, 8 * bits->width - op->width);
	op->src_y = pick_edgy(studio, 0, bits->height - op->height);
}

/* Now and then, further apart than a chip's register can say. */
static void add_flash(struct studio *studio, struct drm_bte_op *op)
{
	unsigned int bytes = studio->canvas->bytes;

	do
		op->flash = pick(studio, 0, 1);
	while (!(studio->client.info.flashes >> op->flash & 1));
	op->pitch = (op->width + pick_edgy(studio, 0, 99)) * bytes;
	if (op->height <= 4 && pick(studio, 0, 1))
		op->pitch += 8192 * bytes;
	op->flash_offset = pick(studio, 0, FLASH_BYTES - op->pitch * op->height);
}

static void add_points(struct studio *studio, struct drm_bte_op *op, int count)
{
	*op = (struct drm_bte_op){ op->type, op->flags, op->dst, .color = op->color };
	for (int i = 0; i < count; i++)
		op->points[i] = pick_place(studio, studio->canvas, 1, 1);

	/* Flat, or thin. */
	if (!pick(studio, 0, 7))
		op->points[1] = op->points[0];
	else if (count == 3 && !pick(studio, 0, 3))
		op->points[2] = (struct drm_bte_point){ (op->points[0].x + op->points[1].x) / 2,
							(op->points[0].y + op->points[1].y) / 2 };
}

struct drm_bte_op text_op(struct studio *studio, unsigned int height, unsigned int length)
{
	struct drm_bte_op op = {
		.type = DRM_BTE_OP_TEXT,
		.dst = studio->canvas->handle,
		.color = rng_color(&studio->rng),
		.text = { height, 1, 1, DRM_BTE_FONT_USER, length },
	};

	op.background = op.color ^ 0x808080;
	op.data = (uintptr_t)studio->noise + pick(studio, 0, 999);
	return op;
}

bool text_fit(struct studio *studio, struct drm_bte_op *op)
{
	struct rect room = op_bounds(op), area = studio->canvas->area;

	if (room.width > area.width || room.height > area.height)
		return false;
	place(studio, op, room.width, room.height);
	return true;
}

static struct drm_bte_op random_text(struct studio *studio)
{
	const uint8_t *heights = studio->client.info.font_heights;
	struct drm_bte_op op;

	do {
		unsigned int height = 8 * pick(studio, 2, 4);

		op = text_op(studio, height, pick(studio, 1, 6));
		op.flags = pick(studio, 0, 3) * DRM_BTE_FLAG_TRANSPARENT;
		op.text.scale_x = pick(studio, 0, 1) ?: pick(studio, 1, 4);
		op.text.scale_y = op.flags & DRM_BTE_FLAG_ROTATED ? op.text.scale_x :
								    pick(studio, 1, 4);
		op.text.spacing = pick(studio, 0, 1) ? 0 : pick_edgy(studio, 1, 63);
		if (pick(studio, 0, 1))
			op.text.font = pick(studio, 0, DRM_BTE_FONT_UNICODE_JP);
	} while (!(heights[op.text.font] & DRM_BTE_FONT_HEIGHT(op.text.height)) ||
		 !text_fit(studio, &op));

	if (op.flags & DRM_BTE_FLAG_TRANSPARENT)
		op.background = 0;
	else if (!pick(studio, 0, 9))
		op.background = op.color;

	for (unsigned int i = 0; op.text.font != DRM_BTE_FONT_USER && i < op.text.length; i++) {
		bool wide = op.text.font == DRM_BTE_FONT_JIS0208 ||
			    (op.text.font >= DRM_BTE_FONT_GB2312 && pick(studio, 0, 1));

		studio->codes[i] = wide ? pick(studio, 0xb0a1, 0xb0fe) :
				   pick_edgy(studio, ' ', '~');
		op.data = (uintptr_t)studio->codes;
	}
	return op;
}

bool can_make(const struct studio *studio, uint32_t type)
{
	const struct image *images = studio->images;

	if (!studio_has(studio, type))
		return false;
	switch (type) {
	case DRM_BTE_OP_EXPAND_SURFACE:
	case DRM_BTE_OP_EXPAND_SURFACE_TRANSPARENT:
		return images[BITS].handle;
	case DRM_BTE_OP_BLEND_ARGB:
		return images[ARGB].handle && studio->canvas->bytes > 1;
	case DRM_BTE_OP_BLEND_INDEXED:
		return images[INDEXED].handle && studio->canvas->bytes > 1;
	case DRM_BTE_OP_LOAD_FLASH:
		return studio->flash;
	default:
		return true;
	}
}

#define ONE_OF(type, mask)	((mask) >> (type) & 1)
#define OP(name)		(1ULL << DRM_BTE_OP_##name)
#define OPS(first, last)	(2 * OP(last) - OP(first))

static void add_values(struct studio *studio, struct drm_bte_op *op)
{
	const struct image *canvas = studio->canvas;
	uint32_t type = op->type;

	if (ONE_OF(type, OP(FILL) | OPS(EXPAND, EXPAND_SURFACE_TRANSPARENT) |
		   OPS(LINE, TEXT_CURSOR)))
		op->color = rng_color(&studio->rng);
	if (ONE_OF(type, OP(EXPAND) | OP(EXPAND_SURFACE)))
		op->background = pick(studio, 0, 9) ? rng_color(&studio->rng) : op->color;
	if (ONE_OF(type, OP(COPY) | OP(COMBINE) | OP(UPLOAD_ROP) | OP(PATTERN)))
		op->rop = pick(studio, 0, 3) ? pick(studio, 0, 15) : DRM_BTE_ROP_COPY;
	if (ONE_OF(type, OP(COPY_KEYED) | OP(UPLOAD_KEYED) | OP(PATTERN_KEYED)))
		op->key = image_color(canvas, load_value(studio->noise, pick(studio, 0, 3),
							 canvas->bytes));
	if (ONE_OF(type, OP(BLEND) | OP(UPLOAD_BLEND)))
		op->alpha = pick_edgy(studio, 0, 255);
	if (ONE_OF(type, OPS(TRIANGLE, ARC)))
		op->flags = pick(studio, 0, DRM_BTE_FLAG_FILLED);
}

struct drm_bte_op random_op(struct studio *studio, uint32_t type)
{
	struct drm_bte_op op = { .type = type, .dst = studio->canvas->handle };
	unsigned int bytes = studio->canvas->bytes;

	pick_rect(studio, &op, studio->canvas->area.width, studio->canvas->area.height);
	add_values(studio, &op);

	switch (type) {
	case DRM_BTE_OP_COPY:
	case DRM_BTE_OP_COPY_KEYED:
		add_sources(studio, &op, pick_like_canvas(studio), false);
		break;
	case DRM_BTE_OP_COMBINE:
	case DRM_BTE_OP_BLEND:
		add_sources(studio, &op, pick_like_canvas(studio), true);
		break;
	case DRM_BTE_OP_BLEND_ARGB:
		add_sources(studio, &op, &studio->images[ARGB], true);
		break;
	case DRM_BTE_OP_BLEND_INDEXED:
		add_sources(studio, &op, &studio->images[INDEXED], true);
		studio->palette[pick(studio, 0, 1)] = pick(studio, 0, 1) * 0xffffff;
		op.data = (uintptr_t)studio->palette;
		break;
	case DRM_BTE_OP_UPLOAD:
	case DRM_BTE_OP_UPLOAD_ROP ... DRM_BTE_OP_UPLOAD_BLEND:
		add_rows(studio, &op, op.width * bytes);
		break;
	case DRM_BTE_OP_PATTERN ... DRM_BTE_OP_PATTERN_KEYED:
		op.pattern_size = 8 << pick(studio, 0, 1);
		add_rows(studio, &op, op.pattern_size * bytes);
		break;
	case DRM_BTE_OP_EXPAND ... DRM_BTE_OP_EXPAND_TRANSPARENT:
		add_rows(studio, &op, howmany(op.width, 8));
		break;
	case DRM_BTE_OP_EXPAND_SURFACE ... DRM_BTE_OP_EXPAND_SURFACE_TRANSPARENT:
		add_bits_source(studio, &op);
		break;
	case DRM_BTE_OP_LINE ... DRM_BTE_OP_TRIANGLE:
		add_points(studio, &op, type == DRM_BTE_OP_LINE ? 2 : 3);
		break;
	case DRM_BTE_OP_ROUNDED_RECTANGLE:
		op.radius_x = pick(studio, 0, op.width * 2 / 3);
		op.radius_y = pick(studio, 0, op.height * 2 / 3);
		break;
	case DRM_BTE_OP_ELLIPSE:
		place(studio, &op, op.width - 1 + op.width % 2,
		      op.height - 1 + op.height % 2);
		break;
	case DRM_BTE_OP_ARC:
		op.quadrant = pick(studio, 0, 3);
		break;
	case DRM_BTE_OP_TEXT:
		return random_text(studio);
	case DRM_BTE_OP_TEXT_CURSOR:
		op.text = (struct drm_bte_text){ 16, 1, 1 };
		op.text.cursor_rows = pick_edgy(studio, 0, 16);
		op.text.blink_frames = pick_edgy(studio, 0, 256);
		place(studio, &op, 8, 16);
		break;
	case DRM_BTE_OP_LOAD_FLASH:
		add_flash(studio, &op);
		break;
	}
	return op;
}
