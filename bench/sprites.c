// SPDX-License-Identifier: GPL-2.0
/* Runs the frames of the sprite example in the rig, and prints what bench-replay would. */
#include <inttypes.h>
#include <stdio.h>

#include "../selftests/lib/model.h"
#include "../selftests/lib/pixel.h"

#define main example_main
#include "../tools/examples/sprites.c"
#undef main

#define FRAMES 20

static const char *const counters[] = { "bus_bytes", "bus_frames", "bus_messages", "engine_ops",
					"link_ns" };
#define COUNTERS 5

static uint64_t count_changes(const struct picture *before, const struct picture *after)
{
	uint64_t changed = 0;

	for (size_t i = 0; i < (size_t)after->width * after->height; i++)
		changed += before->pixels[i] != after->pixels[i];
	return changed;
}

int main(void)
{
	struct bte_device *device = bte_open(NULL);
	uint64_t counts[COUNTERS] = { }, changed = 0;
	struct bte_surface *sheet, *pages[2];
	struct picture *screen = NULL;
	unsigned int bytes;

	must(!device);
	bytes = pixel_bytes(bte_info(device)->formats[0]);
	sheet = make_sheet(device, bte_info(device)->screen_width);
	make_pages(device, pages);

	/* The first frame is not counted, as it waits for the pictures. */
	for (int frame = 0; frame <= FRAMES; frame++) {
		struct picture *last = screen;

		for (int i = 0; last && i < COUNTERS; i++)
			counts[i] -= model_stat(counters[i]);
		show_frame(pages[frame % 2], sheet, frame);
		for (int i = 0; last && i < COUNTERS; i++)
			counts[i] += model_stat(counters[i]);

		screen = model_screen();
		if (!screen)
			errx(1, "the panel has no picture");
		changed += last ? count_changes(last, screen) : 0;
		free(last);
	}
	if (!changed)
		errx(1, "nothing moves");

	printf("frames %d\nrect_bytes %u\ndiff_bytes %" PRIu64 "\n", FRAMES,
	       FRAMES * screen->width * screen->height * bytes, changed * bytes);
	for (int i = 0; i < COUNTERS; i++)
		printf("%s %" PRIu64 "\n", counters[i], counts[i]);
	return 0;
}
