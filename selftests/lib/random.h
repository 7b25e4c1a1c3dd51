/* SPDX-License-Identifier: GPL-2.0 */
/* Random numbers that are the same in every run and on every machine. */
#ifndef SELFTEST_RANDOM_H
#define SELFTEST_RANDOM_H

#include <stdint.h>
#include <stdlib.h>

#include "settings.h"

struct rng {
	unsigned short state[3];
};

/* Each @stream gives its own numbers, and TFT_SEED changes them all. */
static inline struct rng rng_seed(uint16_t stream)
{
	uint32_t seed = setting("TFT_SEED", 1);

	return (struct rng){ { stream, seed, seed >> 16 } };
}

static inline uint32_t rng_next(struct rng *rng)
{
	return jrand48(rng->state);
}

/* From @low to @high, both included. The generator's high bits are its best. */
static inline uint32_t rng_range(struct rng *rng, uint32_t low, uint32_t high)
{
	return low + (rng_next(rng) * ((uint64_t)high - low + 1) >> 32);
}

/* 0xRRGGBB */
static inline uint32_t rng_color(struct rng *rng)
{
	return rng_next(rng) >> 8;
}

#endif
