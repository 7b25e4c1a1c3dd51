// SPDX-License-Identifier: GPL-2.0
/* Commands that lay a picture from a file, or from flash, over what the screen was showing. */
#include <limits.h>
#include <strings.h>
#include <sys/param.h>

#include "btectl.h"

/* A PNG, with alpha that is not premultiplied, and its place. */
struct sprite {
	pixman_image_t *image;
	uint32_t *pixels;
	size_t pitch;
	struct bte_rect whole;
	struct bte_rect place;
};

static uint32_t unpremultiply(uint32_t pixel)
{
	uint32_t alpha = pixel >> 24, straight = alpha << 24;

	for (int shift = 0; alpha && shift < 24; shift += 8)
		straight |= ((pixel >> shift & 0xff) * 255 + alpha / 2) / alpha << shift;
	return straight;
}

static struct sprite sprite_read(const char *path, const char *position)
{
	struct sprite sprite = { .image = image_read_png(path) };

	sprite.pixels = pixman_image_get_data(sprite.image);
	sprite.whole.width = pixman_image_get_width(sprite.image);
	sprite.whole.height = pixman_image_get_height(sprite.image);
	sprite.pitch = sprite.whole.width * sizeof(*sprite.pixels);
	sprite.place = sprite.whole;
	parse_point(position, &sprite.place.x, &sprite.place.y);
	display_require_inside(sprite.place);

	for (int i = 0; i < sprite.whole.width * sprite.whole.height; i++)
		sprite.pixels[i] = unpremultiply(sprite.pixels[i]);
	return sprite;
}

static struct bte_surface *store(struct bte_rect rect, uint32_t format, uint32_t pixel_format,
				 const void *pixels, size_t pitch)
{
	struct bte_surface *surface = bte_surface_create(display_device(), rect.width, rect.height,
							 format);

	must(!surface || bte_upload(surface, rect, pixel_format, pixels, pitch));
	return surface;
}

static void blend_argb(struct bte_surface *canvas, const struct sprite *sprite)
{
	struct bte_surface *stored = store(sprite->whole, DRM_FORMAT_ARGB4444, DRM_FORMAT_ARGB8888,
					   sprite->pixels, sprite->pitch);

	must(bte_blend_argb(canvas, sprite->place.x, sprite->place.y, stored, sprite->whole, NULL));
	must(bte_surface_destroy(stored));
}

static void blend_indexed(struct bte_surface *canvas, const struct sprite *sprite)
{
	int count = sprite->whole.width * sprite->whole.height, used = 0;
	uint32_t palette[DRM_BTE_PALETTE_SIZE] = { };
	uint8_t *bytes = must_allocate(count, 1);
	struct bte_surface *stored;

	for (int i = 0; i < count; i++) {
		uint32_t color = sprite->pixels[i] & 0xf0f0f0, alpha = sprite->pixels[i] >> 30;
		int index = 0;

		while (alpha && index < used && palette[index] != color)
			index++;
		if (index == DRM_BTE_PALETTE_SIZE)
			errx(EXIT_FAILURE, "--indexed needs a picture of at most %d colours",
			     index);
		if (alpha && index == used)
			palette[used++] = color;
		bytes[i] = alpha << 6 | index;
	}

	stored = store(sprite->whole, DRM_FORMAT_C8, DRM_FORMAT_C8, bytes, sprite->whole.width);
	must(bte_blend_indexed(canvas, sprite->place.x, sprite->place.y, stored, sprite->whole,
			       NULL, palette));
	must(bte_surface_destroy(stored));
	free(bytes);
}

static void run_put(const struct call *call)
{
	const char *key = call_option(call, "key"), *alpha = call_option(call, "alpha");
	const char *rop = call_option(call, "rop");
	typeof(bte_upload_rop) *upload = key ? bte_upload_keyed :
					 alpha ? bte_upload_blend : bte_upload_rop;
	struct bte_surface *canvas;
	struct sprite sprite;
	uint32_t value;

	call_exclusive(call, "key", "alpha", "rop", "argb", "indexed");
	value = key ? parse_color(key) : alpha ? parse_alpha(alpha) : rop ? parse_rop(rop) : 0;
	sprite = sprite_read(call->args[0], call->args[1]);
	canvas = display_canvas(CANVAS_FROM_SCREEN);

	if (call_option(call, "argb"))
		blend_argb(canvas, &sprite);
	else if (call_option(call, "indexed"))
		blend_indexed(canvas, &sprite);
	else if (key || alpha || rop)
		must(upload(canvas, sprite.place, DRM_FORMAT_XRGB8888, sprite.pixels, sprite.pitch,
			    value));
	else
		image_upload(sprite.image, canvas, sprite.place.x, sprite.place.y);
	pixman_image_unref(sprite.image);
}

static void run_pattern(const struct call *call)
{
	struct bte_rect rect = call->arg_count == 1 ? display_rect() : parse_rect(call->args[1]);
	const char *key = call_option(call, "key");
	uint32_t value = key ? parse_color(key) : parse_rop(call_option(call, "rop") ?: "copy");
	struct sprite tile = sprite_read(call->args[0], "0,0");

	call_exclusive(call, "key", "rop");
	if (tile.whole.width != tile.whole.height)
		errx(EXIT_FAILURE, "%s is not 8x8 or 16x16 pixels", call->args[0]);
	must((key ? bte_pattern_keyed : bte_pattern)
	     (display_canvas(CANVAS_FROM_SCREEN), rect, tile.pixels, tile.whole.width, value));
	pixman_image_unref(tile.image);
}

static void run_bitmap(const struct call *call)
{
	uint32_t color = parse_color(call->args[0]), background = call_background(call);
	struct sprite sprite = sprite_read(call->args[1], call->args[2]);
	struct bte_rect bytes = { 0, 0, howmany(sprite.whole.width, 8), sprite.whole.height };
	struct bte_surface *canvas = display_canvas(CANVAS_FROM_SCREEN), *stored;
	uint8_t *bits = must_allocate(bytes.width, bytes.height);

	image_to_bits(sprite.image, sprite.whole, bits, bytes.width);
	if (call_option(call, "stored")) {
		stored = store(bytes, DRM_FORMAT_R8, DRM_FORMAT_R8, bits, bytes.width);
		must(bte_expand_surface(canvas, sprite.place.x, sprite.place.y, stored,
					sprite.whole, color, background));
		must(bte_surface_destroy(stored));
	} else {
		must(bte_expand(canvas, sprite.place, bits, bytes.width, color, background));
	}
	free(bits);
	pixman_image_unref(sprite.image);
}

static int first_flash(void)
{
	uint32_t fitted = bte_info(display_device())->flashes;

	return fitted ? ffs(fitted) - 1 : 0;
}

static void run_flash(const struct call *call)
{
	bool whole = call->arg_count == 1;
	struct bte_rect rect = whole ? display_rect() : parse_rect(call->args[1]);
	uint32_t offset = parse_address(call->args[0]);
	int pitch = parse_number("a pitch", call_option(call, "pitch") ?: "0", 0, INT_MAX);
	const char *select = call_option(call, "chip-select");
	int flash = select ? parse_number("a chip select", select, 0, 1) : first_flash();

	must(bte_load_flash(display_canvas(whole ? CANVAS_BLANK : CANVAS_FROM_SCREEN), rect, flash,
			    offset, pitch));
}

const struct command blit_commands[] = {
	{
		.name = "put",
		.synopsis = "FILE.png X,Y",
		.summary = "draw a picture as it is, or in one of these ways",
		.min_args = 2,
		.max_args = 2,
		.options = {
			KEY_OPTION, ALPHA_OPTION, ROP_OPTION,
			{ "argb", NULL, "blend by its own alpha, in 4096 colours" },
			{ "indexed", NULL, "the same through a palette of 64" },
		},
		.run = run_put,
	}, {
		.name = "pattern",
		.synopsis = "FILE.png [RECT]",
		.summary = "tile with a picture of 8x8 or 16x16",
		.min_args = 1,
		.max_args = 2,
		.options = { KEY_OPTION, ROP_OPTION },
		.run = run_pattern,
	}, {
		.name = "bitmap",
		.synopsis = "COLOR FILE.png X,Y",
		.summary = "draw a picture's light pixels in one colour",
		.min_args = 3,
		.max_args = 3,
		.options = { BACKGROUND_OPTION, { "stored", NULL, "by way of the chip's RAM" } },
		.run = run_bitmap,
	}, {
		.name = "flash",
		.synopsis = "ADDRESS [RECT]",
		.summary = "load raw pixels from the chip's serial flash",
		.min_args = 1,
		.max_args = 2,
		.options = {
			{ "chip-select", "0|1", "which flash (default: the first)" },
			{ "pitch", "BYTES", "from row to row (default: no gap)" },
		},
		.run = run_flash,
	},
	{ }
};
