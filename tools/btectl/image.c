// SPDX-License-Identifier: GPL-2.0
/* Pictures in memory, and PNG files. */
#include <ctype.h>
#include <endian.h>
#include <png.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "btectl.h"

#define MAX_SIDE	16384
#define MAX_MEGAPIXELS	64

#define SIGNATURE_BYTES	8
#define CRC_BYTES	4

pixman_image_t *image_new(pixman_format_code_t format, int width, int height)
{
	pixman_image_t *image = pixman_image_create_bits(format, width, height, NULL, 0);

	if (!image)
		errx(EXIT_FAILURE, "not enough memory for a picture of %dx%d", width, height);
	return image;
}

void image_upload(pixman_image_t *image, struct bte_surface *surface, int x, int y)
{
	struct bte_rect rect = {
		x, y, pixman_image_get_width(image), pixman_image_get_height(image)
	};

	must(bte_upload(surface, rect, DRM_FORMAT_XRGB8888, pixman_image_get_data(image),
			pixman_image_get_stride(image)));
}

static void on_error(png_struct *png, const char *message)
{
	errx(EXIT_FAILURE, "%s: damaged PNG file: %s", (char *)png_get_error_ptr(png), message);
}

static void on_warning(png_struct *png, const char *message)
{
}

static void read_bytes(png_struct *png, png_byte *data, size_t size)
{
	const char *path = png_get_error_ptr(png);
	FILE *file = png_get_io_ptr(png);

	if (fread(data, 1, size, file) == size)
		return;
	if (ferror(file))
		err(EXIT_FAILURE, "%s", path);
	errx(EXIT_FAILURE, "%s: the file is cut short", path);
}

/*
 * Hops from chunk to chunk, so that a large picture is not decoded only to find
 * that its end is missing. A pipe has to be read to find that out.
 */
static bool is_cut_short(int fd)
{
	struct {
		uint32_t length;
		uint8_t type[4];
	} chunk;
	struct stat status;
	int64_t at = SIGNATURE_BYTES;

	if (fstat(fd, &status) || !S_ISREG(status.st_mode))
		return false;
	do {
		if (pread(fd, &chunk, sizeof(chunk), at) != sizeof(chunk))
			return true;
		/* This is damage, which libpng will name. */
		for (size_t i = 0; i < sizeof(chunk.type); i++)
			if (!isalpha(chunk.type[i]))
				return false;
		at += (int64_t)be32toh(chunk.length) + sizeof(chunk) + CRC_BYTES;
		if (at > status.st_size)
			return true;
	} while (memcmp(chunk.type, "IEND", sizeof(chunk.type)));
	return false;
}

static FILE *open_png(const char *path)
{
	png_byte signature[SIGNATURE_BYTES];
	FILE *file = fopen(path, "rb");
	size_t size = file ? fread(signature, 1, sizeof(signature), file) : 0;

	if (!file || ferror(file))
		err(EXIT_FAILURE, "%s", path);
	if (!size)
		errx(EXIT_FAILURE, "%s: the file is empty", path);
	if (png_sig_cmp(signature, 0, size))
		errx(EXIT_FAILURE, "%s: not a PNG file", path);
	if (is_cut_short(fileno(file)))
		errx(EXIT_FAILURE, "%s: the file is cut short", path);
	return file;
}

static pixman_image_t *read_pixels(png_struct *png, png_info *info)
{
	uint32_t width = png_get_image_width(png, info), height = png_get_image_height(png, info);
	pixman_image_t *image;
	int passes;

	if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_MEGAPIXELS << 20)
		errx(EXIT_FAILURE, "%s: %ux%u is too large: the limits are %d a side and %d %s",
		     (char *)png_get_error_ptr(png), width, height, MAX_SIDE, MAX_MEGAPIXELS,
		     "megapixels");
	image = image_new(PIXMAN_a8r8g8b8, width, height);

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
	passes = png_set_interlace_handling(png);
	png_read_update_info(png, info);

	while (passes--)
		for (size_t y = 0; y < height; y++)
			png_read_row(png, (png_byte *)(pixman_image_get_data(image) + y * width),
				     NULL);
	return image;
}

/* From the bytes R, G, B, A to what pixman wants. */
static void premultiply(pixman_image_t *image)
{
	size_t count = (size_t)pixman_image_get_width(image) * pixman_image_get_height(image);

	for (uint32_t *pixel = pixman_image_get_data(image); count--; pixel++) {
		const uint8_t *rgba = (uint8_t *)pixel;
		uint32_t argb = rgba[3];

		for (int i = 0; i < 3; i++)
			argb = argb << 8 | (rgba[i] * rgba[3] + 127) / 255;
		*pixel = argb;
	}
}

pixman_image_t *image_read_png(const char *path)
{
	FILE *file = open_png(path);
	png_struct *png = png_create_read_struct(PNG_LIBPNG_VER_STRING, (char *)path, on_error,
						 on_warning);
	png_info *info = png_create_info_struct(png);
	pixman_image_t *image;

	if (!info)
		errx(EXIT_FAILURE, "not enough memory to read %s", path);
	png_set_read_fn(png, file, read_bytes);
	png_set_sig_bytes(png, SIGNATURE_BYTES);
	/* read_pixels() has lower limits, and a message that states them. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Text and colour profiles are of no use here, and can unpack to any size. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);

	png_read_info(png, info);
	image = read_pixels(png, info);
	png_read_end(png, NULL);
	png_destroy_read_struct(&png, &info, NULL);
	fclose(file);

	premultiply(image);
	return image;
}

static bool write_png(void *image, FILE *file)
{
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = pixman_image_get_width(image),
		.height = pixman_image_get_height(image),
		.format = PNG_FORMAT_BGR,
	};
	pixman_image_t *packed = image_new(PIXMAN_r8g8b8, png.width, png.height);
	bool written;

	pixman_image_composite32(PIXMAN_OP_SRC, image, NULL, packed, 0, 0, 0, 0, 0, 0, png.width,
				 png.height);
	written = png_image_write_to_stdio(&png, file, 0, pixman_image_get_data(packed),
					   pixman_image_get_stride(packed), NULL);
	pixman_image_unref(packed);
	return written;
}

void image_write_png(pixman_image_t *image, const char *path)
{
	file_write(path, write_png, image);
}

void image_to_bits(pixman_image_t *image, struct bte_rect rect, uint8_t *bits, int pitch)
{
	const uint32_t *pixels = pixman_image_get_data(image);
	int width = pixman_image_get_width(image);

	for (int y = 0; y < rect.height; y++) {
		for (int x = 0; x < rect.width; x++) {
			uint32_t pixel = pixels[(rect.y + y) * width + rect.x + x];
			int sum = (pixel >> 16 & 0xff) + (pixel >> 8 & 0xff) + (pixel & 0xff);

			if (sum >= 3 * 0x80 && pixel >> 31)
				bits[y * pitch + x / 8] |= 0x80 >> x % 8;
		}
	}
}
