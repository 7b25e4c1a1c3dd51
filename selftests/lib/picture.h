/* SPDX-License-Identifier: GPL-2.0 */
/* Pictures in plain memory: what a test expects, and what it got. */
#ifndef SELFTEST_PICTURE_H
#define SELFTEST_PICTURE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "random.h"

/* Pixels are 0xRRGGBB, row after row. Release a picture with free(). */
struct picture {
	unsigned int width;
	unsigned int height;
	uint32_t pixels[];
};

struct rect {
	unsigned int x;
	unsigned int y;
	unsigned int width;
	unsigned int height;
};

static inline uint32_t *picture_at(const struct picture *picture, unsigned int x, unsigned int y)
{
	return (uint32_t *)&picture->pixels[(size_t)y * picture->width + x];
}

static inline struct rect picture_rect(const struct picture *picture)
{
	return (struct rect){ 0, 0, picture->width, picture->height };
}

/* Anywhere inside @area, and no more than @max_side wide or tall. */
struct rect rect_random(struct rect area, unsigned int max_side, struct rng *rng);

/* Black. Running out of memory ends the program. */
struct picture *picture_new(unsigned int width, unsigned int height);
struct picture *picture_crop(const struct picture *picture, struct rect area);
/* A copy, turned clockwise by a multiple of 90 degrees. */
struct picture *picture_turn(const struct picture *picture, unsigned int degrees);

void picture_fill(struct picture *picture, struct rect area, uint32_t color);
void picture_noise(struct picture *picture, struct rect area, struct rng *rng);
/* Shows any shift, turn or swap of colours, yet is cheap to send to a chip. */
void picture_test_card(struct picture *picture, struct rng *rng);
void picture_paste(struct picture *picture, unsigned int x, unsigned int y,
		   const struct picture *part);

/* To and from a buffer of the same size in some pixel format. */
void picture_store(const struct picture *picture, uint32_t format, void *buffer, size_t pitch);
void picture_load(struct picture *picture, uint32_t format, const void *buffer, size_t pitch);

/* Binary PPM. Failure gives NULL or false, and a TAP comment. */
struct picture *picture_read_ppm(const char *path);
bool picture_write_ppm(const struct picture *picture, const char *path);

/* These compare the bits in @mask. picture_check() prints where they differ. */
bool picture_equal(const struct picture *got, const struct picture *expected, uint32_t mask);
bool picture_check(const struct picture *got, const struct picture *expected, uint32_t mask);
bool picture_contains(const struct picture *whole, const struct picture *part, uint32_t mask);

#endif
