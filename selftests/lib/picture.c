// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <limits.h>
#include <malloc.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <unistd.h>

#include "picture.h"
#include "pixel.h"

#define PPM_MAX_SIDE 8192

/* Page faults are slow in the rig: keep freed memory, and get new pages all at once. */
static void *allocate(size_t size)
{
	uintptr_t page = getpagesize();
	void *memory;

	mallopt(M_MMAP_MAX, 0);
	mallopt(M_TRIM_THRESHOLD, INT_MAX);
	memory = malloc(size);
	if (!memory)
		err(1, "%zu bytes for a picture", size);
	if (size > 16 * page)
		madvise((void *)((uintptr_t)memory & -page), size, MADV_POPULATE_WRITE);
	return memset(memory, 0, size);
}

struct picture *picture_new(unsigned int width, unsigned int height)
{
	struct picture *picture = allocate(sizeof(*picture) + sizeof(uint32_t) * width * height);

	picture->width = width;
	picture->height = height;
	return picture;
}

static void require_inside(const struct picture *picture, struct rect area)
{
	if (area.x + area.width > picture->width || area.y + area.height > picture->height)
		errx(1, "%ux%u at %u,%u is outside a picture of %ux%u", area.width, area.height,
		     area.x, area.y, picture->width, picture->height);
}

struct picture *picture_crop(const struct picture *picture, struct rect area)
{
	struct picture *part = picture_new(area.width, area.height);

	require_inside(picture, area);
	for (unsigned int y = 0; y < area.height; y++)
		memcpy(picture_at(part, 0, y), picture_at(picture, area.x, area.y + y),
		       area.width * sizeof(uint32_t));
	return part;
}

struct picture *picture_turn(const struct picture *picture, unsigned int degrees)
{
	struct picture *result = picture_crop(picture, picture_rect(picture));

	for (; degrees >= 90; degrees -= 90) {
		struct picture *turned = picture_new(result->height, result->width);

		for (unsigned int y = 0; y < result->height; y++)
			for (unsigned int x = 0; x < result->width; x++)
				*picture_at(turned, result->height - 1 - y, x) =
					*picture_at(result, x, y);
		free(result);
		result = turned;
	}
	return result;
}

void picture_fill(struct picture *picture, struct rect area, uint32_t color)
{
	require_inside(picture, area);
	for (unsigned int y = area.y; y < area.y + area.height; y++)
		for (unsigned int x = area.x; x < area.x + area.width; x++)
			*picture_at(picture, x, y) = color;
}

void picture_noise(struct picture *picture, struct rect area, struct rng *rng)
{
	require_inside(picture, area);
	for (unsigned int y = area.y; y < area.y + area.height; y++)
		for (unsigned int x = area.x; x < area.x + area.width; x++)
			*picture_at(picture, x, y) = rng_color(rng);
}

/* Often 1 or the limit, where mistakes are likeliest. */
static unsigned int random_length(unsigned int limit, struct rng *rng)
{
	switch (rng_range(rng, 0, 7)) {
	case 0:
		return 1;
	case 1:
		return limit;
	case 2:
		return rng_range(rng, 1, MIN(limit, 5));
	default:
		return rng_range(rng, 1, limit);
	}
}

struct rect rect_random(struct rect area, unsigned int max_side, struct rng *rng)
{
	struct rect rect;

	rect.width = random_length(MIN(area.width, max_side), rng);
	rect.height = random_length(MIN(area.height, max_side), rng);
	rect.x = area.x + random_length(area.width - rect.width + 1, rng) - 1;
	rect.y = area.y + random_length(area.height - rect.height + 1, rng) - 1;
	return rect;
}

void picture_test_card(struct picture *picture, struct rng *rng)
{
	unsigned int width = MIN(picture->width, 23), height = MIN(picture->height, 17);
	unsigned int right = picture->width - width, bottom = picture->height - height;

	picture_fill(picture, picture_rect(picture), rng_color(rng) | 0x404040);
	/* The corners, the middle of each side, and the centre. */
	for (unsigned int i = 0; i < 9; i++) {
		struct rect patch = { i % 3 * right / 2, i / 3 * bottom / 2, width, height };

		picture_noise(picture, patch, rng);
	}
}

void picture_paste(struct picture *picture, unsigned int x, unsigned int y,
		   const struct picture *part)
{
	require_inside(picture, (struct rect){ x, y, part->width, part->height });
	for (unsigned int row = 0; row < part->height; row++)
		memcpy(picture_at(picture, x, y + row), picture_at(part, 0, row),
		       part->width * sizeof(uint32_t));
}

void picture_store(const struct picture *picture, uint32_t format, void *buffer, size_t pitch)
{
	unsigned int bytes = pixel_bytes(format);

	for (unsigned int y = 0; y < picture->height; y++)
		for (unsigned int x = 0; x < picture->width; x++)
			pixel_store(format, buffer + y * pitch + x * bytes,
				    *picture_at(picture, x, y));
}

void picture_load(struct picture *picture, uint32_t format, const void *buffer, size_t pitch)
{
	unsigned int bytes = pixel_bytes(format);

	for (unsigned int y = 0; y < picture->height; y++)
		for (unsigned int x = 0; x < picture->width; x++)
			*picture_at(picture, x, y) =
				pixel_load(format, buffer + y * pitch + x * bytes);
}

static struct picture *parse_ppm(FILE *file)
{
	unsigned int width, height, top;
	struct picture *picture;
	uint8_t *rgb;
	size_t count;

	if (fscanf(file, "P6 %u %u %u", &width, &height, &top) != 3 || fgetc(file) == EOF ||
	    top != 255 || width > PPM_MAX_SIDE || height > PPM_MAX_SIDE)
		return NULL;

	/* One read, as each system call is slow in the rig. */
	count = (size_t)width * height;
	rgb = allocate(3 * count + 1);
	if (fread(rgb, 3, count, file) != count) {
		free(rgb);
		return NULL;
	}
	picture = picture_new(width, height);
	for (size_t i = 0; i < count; i++)
		picture->pixels[i] = rgb[3 * i] << 16 | rgb[3 * i + 1] << 8 | rgb[3 * i + 2];
	free(rgb);
	return picture;
}

struct picture *picture_read_ppm(const char *path)
{
	FILE *file = fopen(path, "rb");
	struct picture *picture;

	if (!file) {
		printf("# %s: %m\n", path);
		return NULL;
	}
	picture = parse_ppm(file);
	if (!picture)
		printf("# %s: not a whole binary PPM file\n", path);
	fclose(file);
	return picture;
}

bool picture_write_ppm(const struct picture *picture, const char *path)
{
	FILE *file = fopen(path, "wb");
	bool failed = !file;

	if (file) {
		fprintf(file, "P6\n%u %u\n255\n", picture->width, picture->height);
		for (size_t i = 0; i < (size_t)picture->width * picture->height; i++)
			for (int shift = 16; shift >= 0; shift -= 8)
				putc_unlocked(picture->pixels[i] >> shift, file);
		failed = ferror(file) | fclose(file);
	}
	if (failed)
		printf("# %s: %m\n", path);
	return !failed;
}

static bool same_size(const struct picture *a, const struct picture *b)
{
	return a->width == b->width && a->height == b->height;
}

bool picture_equal(const struct picture *got, const struct picture *expected, uint32_t mask)
{
	if (!same_size(got, expected))
		return false;
	for (size_t i = 0; i < (size_t)got->width * got->height; i++)
		if ((got->pixels[i] ^ expected->pixels[i]) & mask)
			return false;
	return true;
}

bool picture_check(const struct picture *got, const struct picture *expected, uint32_t mask)
{
	size_t wrong = 0, first = 0, last = 0;

	if (!same_size(got, expected)) {
		printf("# the picture is %ux%u, expected %ux%u\n", got->width, got->height,
		       expected->width, expected->height);
		return false;
	}
	for (size_t i = 0; i < (size_t)got->width * got->height; i++) {
		if (!((got->pixels[i] ^ expected->pixels[i]) & mask))
			continue;
		if (!wrong++)
			first = i;
		last = i;
	}
	if (wrong)
		printf("# %zu pixels differ, from %zu,%zu (is %06x, expected %06x) to %zu,%zu\n",
		       wrong, first % got->width, first / got->width, got->pixels[first] & mask,
		       expected->pixels[first] & mask, last % got->width, last / got->width);
	return !wrong;
}

static bool is_at(const struct picture *whole, unsigned int left, unsigned int top,
		  const struct picture *part, uint32_t mask)
{
	for (unsigned int y = 0; y < part->height; y++) {
		const uint32_t *row = picture_at(whole, left, top + y);

		for (unsigned int x = 0; x < part->width; x++)
			if ((row[x] ^ *picture_at(part, x, y)) & mask)
				return false;
	}
	return true;
}

bool picture_contains(const struct picture *whole, const struct picture *part, uint32_t mask)
{
	for (unsigned int top = 0; top + part->height <= whole->height; top++)
		for (unsigned int left = 0; left + part->width <= whole->width; left++)
			if (is_at(whole, left, top, part, mask))
				return true;
	return false;
}
