// SPDX-License-Identifier: GPL-2.0
/* Whether the chip's RAM keeps what is written to it. */
#include <math.h>

#include "doctor.h"

#define MAX_SURFACES 256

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
