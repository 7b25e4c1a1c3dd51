// SPDX-License-Identifier: GPL-2.0
/* The engine, the speeds and the RAM, through the ordinary ioctls. */
#include <math.h>
#include <string.h>
#include <sys/param.h>
#include <time.h>

#include "doctor.h"

#define PATCH_SIDE	16
#define TIMED_BYTES	16384
#define TIMED_RUNS	3
#define SMALL_FILLS	100
/* Measured times may be this many times the planner's before they are remarked on. */
#define SLACK		1.4
#define MAX_SURFACES	256

static bool can_read(struct bte_device *device)
{
	return bte_info(device)->features & DRM_BTE_FEATURE_READ;
}

static size_t pixel_bytes(const struct bte_surface *surface)
{
	uint32_t format = bte_surface_format(surface);

	return format == DRM_FORMAT_RGB332 ? 1 : format == DRM_FORMAT_RGB565 ? 2 : 3;
}

static void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		err(EXIT_FAILURE, "cannot go on");
	return memory;
}

static void op_has_failed(const char *op, const char *how)
{
	report_problem("%s %s: check the supply and the compatible, and send in the report", op,
		       how);
}

static unsigned int passed, unchecked, untried;

static void note_verdict(const char *op, const char *verdict)
{
	if (!strcmp(verdict, "passed"))
		passed++;
	else if (!strcmp(verdict, "unchecked"))
		unchecked++;
	else if (!strcmp(verdict, "untried"))
		untried++;
	else
		op_has_failed(op, verdict);
}

/* The eight colours that every depth holds exactly. */
static uint32_t pure_color(void)
{
	long bits = lrand48();

	return (bits & 4 ? 0xff0000 : 0) | (bits & 2 ? 0xff00 : 0) | (bits & 1 ? 0xff : 0);
}

/* Runs an upload alone, or a fill or a copy after it. Returns what went wrong, or NULL. */
static const char *try_op(struct bte_device *device, struct bte_surface *surface,
			  enum drm_bte_op_type type)
{
	const struct bte_rect patch = { 0, 0, PATCH_SIDE, PATCH_SIDE };
	const struct bte_rect from = { 2, 9, 11, 5 }, to = { 3, 1, 11, 5 };
	uint32_t expected[PATCH_SIDE][PATCH_SIDE], found[PATCH_SIDE][PATCH_SIDE];
	const uint32_t color = 0xff00ff;
	int ret;

	for (int i = 0; i < PATCH_SIDE * PATCH_SIDE; i++)
		expected[i / PATCH_SIDE][i % PATCH_SIDE] = pure_color();
	ret = bte_upload(surface, patch, DRM_FORMAT_XRGB8888, expected, sizeof(*expected));

	if (type == DRM_BTE_OP_FILL)
		ret = ret ?: bte_fill(surface, to, color);
	if (type == DRM_BTE_OP_COPY)
		ret = ret ?: bte_copy(surface, to.x, to.y, surface, from, DRM_BTE_ROP_COPY);
	for (int y = 0; y < to.height && type != DRM_BTE_OP_UPLOAD; y++)
		for (int x = 0; x < to.width; x++)
			expected[to.y + y][to.x + x] =
				type == DRM_BTE_OP_FILL ? color : expected[from.y + y][from.x + x];

	if (ret || bte_finish(device) ||
	    bte_read(surface, patch, DRM_FORMAT_XRGB8888, found, sizeof(*found)))
		return "does not finish";
	for (int i = 0; i < PATCH_SIDE * PATCH_SIDE; i++)
		if ((found[i / PATCH_SIDE][i % PATCH_SIDE] ^
		     expected[i / PATCH_SIDE][i % PATCH_SIDE]) & 0xffffff)
			return "draws wrongly now";
	return NULL;
}

static void recheck_op(struct bte_device *device, enum drm_bte_op_type type)
{
	struct bte_surface *surface;
	const char *fault;

	if (!(bte_info(device)->ops >> type & 1))
		return;
	surface = bte_surface_create(device, 0, 0, 0);
	fault = surface ? try_op(device, surface, type) : bte_error();
	report_finding("", "%s %s", bte_op_name(type), fault ?: "reads back right");
	if (fault)
		op_has_failed(bte_op_name(type), fault);
	bte_surface_destroy(surface);
}

/* The driver has read every op back at probe. The three that all else needs are run again. */
void check_ops(struct bte_device *device)
{
	driver_verdicts(note_verdict);
	report_finding("ops", "%u passed the self-check at probe, %u in use unchecked, %u off",
		       passed, unchecked, untried);
	if (untried)
		report_hint("for the ops that are off, wire reset-gpios and reads, %s",
			    "or try bte.unproven_ops=1");
	if (!can_read(device))
		return;
	recheck_op(device, DRM_BTE_OP_UPLOAD);
	recheck_op(device, DRM_BTE_OP_FILL);
	recheck_op(device, DRM_BTE_OP_COPY);
}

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

	compare("", what, ns, assumed_ns);
	if (assumed_ns && ns > SLACK * assumed_ns + driver_value("register_ns") * 30 / pixels)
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
	bench.pixels = allocate(TIMED_BYTES);

	seconds = time_everything(&bench);
	free(bench.pixels);
	bte_surface_destroy(bench.surface);
	return seconds;
}

struct ram_test {
	struct bte_surface *surfaces[MAX_SURFACES];
	unsigned int count;
	size_t pitch;
	/* One row in so many is tested. */
	unsigned int step;
	size_t tested;
	size_t wrong;
	uint8_t wrong_bits;
};

/* Whole screens, the last of which takes over the real one, and then what is left. */
static void take_all_ram(struct bte_device *device, struct ram_test *test)
{
	int height = bte_info(device)->screen_height;

	while (height && test->count < MAX_SURFACES) {
		struct bte_surface *surface = bte_surface_create(device, 0, height, 0);

		if (surface)
			test->surfaces[test->count++] = surface;
		else
			height /= 2;
	}
}

/* Both passes make the same bytes. All is written first, so that aliases show. */
static int ram_pass(struct ram_test *test, bool reading)
{
	uint8_t expected[test->pitch], found[test->pitch];
	unsigned short random[3] = { };
	unsigned int rows = 0;
	int ret = 0;

	for (unsigned int i = 0; i < test->count; i++) {
		struct bte_surface *surface = test->surfaces[i];
		struct bte_rect all = bte_surface_rect(surface), row = { 0, 0, all.width, 1 };
		uint32_t format = bte_surface_format(surface);

		for (; row.y < all.height && !ret; row.y++) {
			if (rows++ % test->step)
				continue;
			for (size_t x = 0; x < test->pitch; x++)
				expected[x] = nrand48(random) >> 23;
			if (!reading) {
				ret = bte_upload(surface, row, format, expected, test->pitch);
				continue;
			}
			ret = bte_read(surface, row, format, found, test->pitch);
			for (size_t x = 0; x < test->pitch && !ret; x++, test->tested++) {
				test->wrong += found[x] != expected[x];
				test->wrong_bits |= found[x] ^ expected[x];
			}
		}
	}
	return ret;
}

void check_ram(struct bte_device *device, double max_bytes)
{
	const struct drm_bte_info *info = bte_info(device);
	struct ram_test test = { .step = fmin(fmax(ceil(info->ram_size / max_bytes), 1), 1000) };

	take_all_ram(device, &test);
	if (test.count)
		test.pitch = info->screen_width * pixel_bytes(test.surfaces[0]);

	if (!test.count || ram_pass(&test, false) || ram_pass(&test, true)) {
		report_problem("checking the RAM failed: %s", bte_error());
	} else {
		report_finding("ram", "%zu bytes are wrong, in %zu KiB spread over all %u",
			       test.wrong, test.tested / 1024, info->ram_size / 1024);
		if (test.wrong)
			report_problem("the RAM loses data (bits %02x): %s", test.wrong_bits,
				       "check the supply, and that the compatible names this very chip");
	}
	while (test.count)
		bte_surface_destroy(test.surfaces[--test.count]);
}
