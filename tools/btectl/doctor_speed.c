// SPDX-License-Identifier: GPL-2.0
/* How fast bus and engine are, next to what the planner assumes. */
#include <math.h>
#include <sys/param.h>
#include <time.h>

#include "doctor.h"

#define TIMED_BYTES	16384
#define TIMED_RUNS	3
#define SMALL_FILLS	100
/* Measured times may be this many times the planner's before they are remarked on. */
#define SLACK		1.4
/* More than any op needs to be started. */
#define SETUP_REGISTERS	30

struct bench {
	struct bte_device *device;
	struct bte_surface *surface;
	struct bte_rect screen;
	/* As many rows as @pixels holds. */
	struct bte_rect band;
	size_t pitch;
	void *pixels;
};

static int upload_band(const struct bench *bench)
{
	return bte_upload(bench->surface, bench->band, bte_surface_format(bench->surface),
			  bench->pixels, bench->pitch);
}

static int read_band(const struct bench *bench)
{
	return bte_read(bench->surface, bench->band, bte_surface_format(bench->surface),
			bench->pixels, bench->pitch);
}

static int fill_small(const struct bench *bench)
{
	int ret = 0;

	/* Place and colour change, as the driver skips a register that has its value. */
	for (int i = 0; i < SMALL_FILLS && !ret; i++)
		ret = bte_fill(bench->surface, (struct bte_rect){ i % 5, i % 3, 2, 2 },
			       pure_color());
	return ret;
}

static int fill_screen(const struct bench *bench)
{
	return bte_fill(bench->surface, bench->screen, 0);
}

static int copy_half(const struct bench *bench)
{
	int half = bench->screen.height / 2;

	return bte_copy(bench->surface, 0, 0, bench->surface,
			(struct bte_rect){ 0, half, bench->screen.width, half }, DRM_BTE_ROP_COPY);
}

static double now_ns(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * 1e9 + time.tv_nsec;
}

/* The best of a few runs, in nanoseconds for each of @units; or 0 if one fails. */
static double time_ns(const struct bench *bench, int (*run)(const struct bench *), double units)
{
	double best = INFINITY;

	for (int i = 0; i < TIMED_RUNS; i++) {
		double start = now_ns();

		if (run(bench) || bte_finish(bench->device))
			return 0;
		best = fmin(best, now_ns() - start);
	}
	return best / units;
}

static void compare(const char *topic, const char *what, double ns, double assumed_ns)
{
	if (!ns)
		report_finding(topic, "%s: not measured", what);
	else if (!assumed_ns)
		report_finding(topic, "%s: %.0f ns", what, ns);
	else
		report_finding(topic, "%s: %.0f ns; the planner assumes %.0f", what, ns,
			       assumed_ns);
}

static void time_engine(const struct bench *bench, const char *what,
			int (*run)(const struct bench *), double pixels, const char *cost)
{
	double ns = time_ns(bench, run, pixels), assumed_ns = driver_value(cost) / 1000.0;
	double setup_ns = SETUP_REGISTERS * driver_value("register_ns");

	compare("", what, ns, assumed_ns);
	if (assumed_ns && ns > SLACK * assumed_ns + setup_ns / pixels)
		report_hint("%s takes longer than the driver thinks: send in the report", what);
}

static double time_everything(const struct bench *bench)
{
	double bytes = bench->pitch * bench->band.height, write_ns, read_ns = 0;
	double pixels = bench->screen.width * bench->screen.height;
	double byte_ns = driver_value("byte_ns");

	write_ns = time_ns(bench, upload_band, bytes);
	compare("speed", "a byte written", write_ns, byte_ns);
	if (byte_ns && write_ns > SLACK * byte_ns)
		report_hint("the bus gives %.0f%% of its nominal speed: %s",
			    100 * byte_ns / write_ns,
			    "its controller rounds the clock down or pauses, so try other clocks");
	if (can_read(bench->device))
		read_ns = time_ns(bench, read_band, bytes);
	compare("", "a byte read", read_ns, 0);

	compare("", "a small fill", time_ns(bench, fill_small, SMALL_FILLS),
		driver_value("fill_registers") * driver_value("register_ns") +
		driver_value("round_trip_ns"));
	time_engine(bench, "a pixel filled", fill_screen, pixels, "fill_pixel_ps");
	time_engine(bench, "a pixel copied", copy_half, pixels / 2, "copy_pixel_ps");
	return read_ns ? (write_ns + read_ns) / 1e9 : 0;
}

double check_speed(struct bte_device *device)
{
	struct bench bench = { device, bte_surface_create(device, 0, 0, 0) };
	double seconds;

	if (!bench.surface) {
		report_problem("%s", bte_error());
		return 0;
	}
	bench.screen = bte_surface_rect(bench.surface);
	bench.pitch = bench.screen.width * pixel_bytes(bench.surface);
	bench.band = bench.screen;
	bench.band.height = MIN(bench.screen.height, (int)(TIMED_BYTES / bench.pitch));
	bench.pixels = must_allocate(1, TIMED_BYTES);

	seconds = time_everything(&bench);
	free(bench.pixels);
	bte_surface_destroy(bench.surface);
	return seconds;
}
