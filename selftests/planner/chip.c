// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "chip.h"

#define OP(type)	(1u << BTE_OP_##type)
#define BASIC_OPS	(OP(FILL) | OP(COPY) | OP(UPLOAD))

static struct chip chip_on_spi(int width, int height, int cpp, u32 byte_ns, u32 pixel_ps)
{
	struct chip chip = {
		.config = { width, height, cpp, .refresh_ns = 16666667, .cache_bytes = 4 << 20 },
		.costs = { byte_ns, 4 * byte_ns + 2000, .round_trip_ns = 20000 },
	};

	for (int type = 0; type < BTE_OP_COUNT; type++) {
		chip.costs.registers[type] = 8;
		chip.costs.pixel_ps[type] = type == BTE_OP_UPLOAD ? 0 : pixel_ps;
	}
	return chip;
}

struct chip chip_linear(int width, int height, int cpp)
{
	struct chip chip = chip_on_spi(width, height, cpp, 320, 50000);

	chip.caps = (struct bte_caps){
		.ops = BASIC_OPS | OP(EXPAND) | OP(EXPAND_TRANSPARENT),
		.ram_size = width * height * cpp > 1 << 20 ? 16 << 20 : 4 << 20,
		.addr_align = 4, .pitch_align = 4, .max_size = 8188, .min_fill_width = 2,
	};
	return chip;
}

struct chip chip_layered(int width, int height, int cpp)
{
	struct chip chip = chip_on_spi(width, height, cpp, 437, 100000);
	u32 layer = width * height * cpp;

	chip.caps = (struct bte_caps){
		.ops = BASIC_OPS, .ram_size = 2 * layer, .addr_align = 1, .pitch_align = 1,
		.max_size = 1024, .layer_size = layer, .scanout_wraps = true,
		.copies_backward = true,
	};
	return chip;
}

static bool obeys(struct chip *chip, bool kept, const char *otherwise)
{
	if (!kept && !chip->fault)
		chip->fault = otherwise;
	return kept;
}

static u32 address(const struct bte_pos *pos, int x, int y)
{
	return pos->addr + ((pos->y + y) * pos->pitch + pos->x + x) * pos->cpp;
}

static bool rectangle_is_legal(struct chip *chip, const struct bte_pos *pos, u32 width, u32 height)
{
	const struct bte_caps *caps = &chip->caps;

	return obeys(chip, width && height, "an empty rectangle") &&
	       obeys(chip, pos->cpp == chip->config.cpp, "another depth") &&
	       obeys(chip, !(pos->addr % caps->addr_align) && !(pos->pitch % caps->pitch_align),
		     "a misaligned image") &&
	       obeys(chip, pos->x + width <= pos->pitch && pos->pitch <= caps->max_size &&
		     pos->y + height <= caps->max_size, "beyond the image") &&
	       obeys(chip, address(pos, width, height - 1) <= chip->limit, "beyond the limit") &&
	       obeys(chip, !caps->layer_size ||
		     (!(pos->addr % caps->layer_size) && pos->pitch == chip->config.width &&
		      pos->y + height <= chip->config.height), "not within a layer");
}

static bool copy_is_legal(struct chip *chip, const struct bte_op *op)
{
	u32 to = address(&op->dst, 0, 0), to_end = address(&op->dst, op->width, op->height - 1);
	u32 from = address(&op->src, 0, 0), from_end = address(&op->src, op->width, op->height - 1);

	return rectangle_is_legal(chip, &op->src, op->width, op->height) &&
	       obeys(chip, op->rop == BTE_ROP_COPY, "a raster operation") &&
	       obeys(chip, to >= from_end || from >= to_end ||
		     (op->src.addr == op->dst.addr && op->src.pitch == op->dst.pitch),
		     "an overlap between two images");
}

static bool op_is_legal(struct chip *chip, const struct bte_op *op)
{
	bool expands = op->type == BTE_OP_EXPAND || op->type == BTE_OP_EXPAND_TRANSPARENT;

	return obeys(chip, chip->caps.ops & 1u << op->type, "an op that the chip lacks") &&
	       rectangle_is_legal(chip, &op->dst, op->width, op->height) &&
	       obeys(chip, op->type != BTE_OP_FILL || op->width >= chip->caps.min_fill_width,
		     "too narrow a fill") &&
	       obeys(chip, !expands || op->color != op->background, "equal colours") &&
	       (op->type != BTE_OP_COPY || copy_is_legal(chip, op));
}

static void put(u8 *pixel, int cpp, u32 color)
{
	for (int i = 0; i < cpp; i++)
		pixel[i] = color >> 8 * i;
}

static void draw_row(struct chip *chip, const struct bte_op *op, int y)
{
	u8 *row = chip->ram + address(&op->dst, 0, y);
	int cpp = op->dst.cpp;

	if (op->type == BTE_OP_COPY) {
		memmove(row, chip->ram + address(&op->src, 0, y), op->width * cpp);
		return;
	}
	if (op->type == BTE_OP_UPLOAD) {
		memcpy(row, op->data + y * op->data_pitch, op->width * cpp);
		chip->counts.payload += op->width * cpp;
		return;
	}
	if (op->type != BTE_OP_FILL)
		chip->counts.payload += (op->width + 7) / 8;
	for (int x = 0; x < op->width; x++) {
		if (op->type == BTE_OP_FILL || op->data[y * op->data_pitch + x / 8] & 0x80 >> x % 8)
			put(row + x * cpp, cpp, op->color);
		else if (op->type == BTE_OP_EXPAND)
			put(row + x * cpp, cpp, op->background);
	}
}

static bool call_fails(struct chip *chip)
{
	if (chip->on_call)
		chip->on_call(chip);
	if (!chip->calls_until_failure || --chip->calls_until_failure)
		return false;
	memset(chip->ram, 0x5a, chip->caps.ram_size);
	return true;
}

static int draw(void *context, const struct bte_op *op)
{
	bool upward = op->type == BTE_OP_COPY && op->src.y < op->dst.y;
	struct chip *chip = context;

	if (call_fails(chip))
		return -EIO;
	if (!op_is_legal(chip, op))
		return -EINVAL;

	for (int i = 0; i < op->height; i++)
		draw_row(chip, op, upward ? op->height - 1 - i : i);
	chip->counts.ops[op->type]++;
	chip->counts.pixels[op->type] += op->width * op->height;
	if (op->dst.addr == chip->shown.addr)
		chip->counts.pixels_in_view += op->width * op->height;
	return 0;
}

static int show(void *context, const struct bte_pos *image)
{
	struct chip *chip = context;
	struct bte_pos corner = { image->addr, image->pitch, .cpp = image->cpp };
	int width = chip->config.width, height = chip->config.height;

	if (call_fails(chip))
		return -EIO;
	if (!rectangle_is_legal(chip, &corner, width, height) ||
	    !obeys(chip, chip->caps.scanout_wraps ? image->x < width - 1 && image->y < height - 1 :
						    !image->x && !image->y, "a scan-out offset"))
		return -EINVAL;
	chip->shown = *image;
	chip->counts.shows++;
	return 0;
}

void chip_start(struct chip *chip)
{
	chip->config.caps = &chip->caps;
	chip->config.costs = &chip->costs;
	chip->config.draw = draw;
	chip->config.show = show;
	chip->config.context = chip;
	chip->limit = chip->caps.ram_size;
	chip->ram = memset(malloc(chip->limit), 0xa5, chip->limit);
	chip->plan = bte_plan_init(calloc(1, bte_plan_size(&chip->config)), &chip->config);
}

void chip_stop(struct chip *chip)
{
	free(chip->ram);
	free(chip->plan);
}

int chip_set_limit(struct chip *chip, u32 limit)
{
	int err;

	if (limit > chip->limit)
		chip->limit = limit;
	err = bte_plan_set_limit(chip->plan, limit);
	chip->limit = limit;
	memset(chip->ram + limit, 0xc3, chip->caps.ram_size - limit);
	return err;
}

bool chip_shows(const struct chip *chip, const u8 *pixels)
{
	int width = chip->config.width, height = chip->config.height, cpp = chip->config.cpp;
	int seam = (width - chip->shown.x) * cpp;

	for (int y = 0; y < height; y++, pixels += width * cpp) {
		const u8 *row = chip->ram + chip->shown.addr +
				(chip->shown.y + y) % height * chip->shown.pitch * cpp;

		if (memcmp(pixels, row + chip->shown.x * cpp, seam) ||
		    memcmp(pixels + seam, row, chip->shown.x * cpp))
			return false;
	}
	return true;
}
