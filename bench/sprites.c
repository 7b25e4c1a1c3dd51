// SPDX-License-Identifier: GPL-2.0
/* Runs the frames of the sprite example in the rig, and prints what bench-replay would. */
#include "../selftests/lib/model.h"
#include "../selftests/lib/pixel.h"
#include "counters.h"

#define main example_main
#include "../tools/examples/sprites.c"
#undef main

#define FRAMES 20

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
	struct bte_surface *sheet, *pages[2];
	struct counters counters = { };
	struct picture *screen = NULL;
	unsigned int bytes;

	must(!device);
	bytes = pixel_bytes(bte_info(device)->formats[0]);
	sheet = make_sheet(device, bte_info(device)->screen_width);
	make_pages(device, pages);

	/* The first frame is not counted, as it waits for the pictures. */
	for (int frame = 0; frame <= FRAMES; frame++) {
		struct picture *last = screen;

		counters_start_frame(&counters);
		show_frame(pages[frame % 2], sheet, frame);
		if (last)
			counters_end_frame(&counters);

		screen = model_screen();
		if (!screen)
			errx(1, "the panel has no picture");
		counters.diff_bytes += last ? count_changes(last, screen) * bytes : 0;
		free(last);
	}
	if (!counters.diff_bytes)
		errx(1, "nothing moves");

	counters.rect_bytes = FRAMES * screen->width * screen->height * bytes;
	counters_print(&counters);
	return 0;
}
