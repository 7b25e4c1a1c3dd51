/* SPDX-License-Identifier: GPL-2.0 */
/* Sums the chip model's counters over some frames, and prints them for bench/run. */
#ifndef BENCH_COUNTERS_H
#define BENCH_COUNTERS_H

#include <inttypes.h>
#include <stdio.h>

#include "../selftests/lib/model.h"

#define COUNTERS 5

static const char *const counter_names[COUNTERS] = {
	"bus_bytes", "bus_frames", "bus_messages", "engine_ops", "link_ns"
};

struct counters {
	uint64_t frames;
	/* What the two baselines would have sent. */
	uint64_t rect_bytes;
	uint64_t diff_bytes;
	uint64_t before[COUNTERS];
	uint64_t sums[COUNTERS];
};

static inline void counters_start_frame(struct counters *counters)
{
	for (int i = 0; i < COUNTERS; i++)
		counters->before[i] = model_stat(counter_names[i]);
}

/* Not called for a frame that is not to count. */
static inline void counters_end_frame(struct counters *counters)
{
	for (int i = 0; i < COUNTERS; i++)
		counters->sums[i] += model_stat(counter_names[i]) - counters->before[i];
	counters->frames++;
}

static inline void counters_print(const struct counters *counters)
{
	printf("frames %" PRIu64 "\nrect_bytes %" PRIu64 "\ndiff_bytes %" PRIu64 "\n",
	       counters->frames, counters->rect_bytes, counters->diff_bytes);
	for (int i = 0; i < COUNTERS; i++)
		printf("%s %" PRIu64 "\n", counter_names[i], counters->sums[i]);
}

#endif
