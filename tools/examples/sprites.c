// SPDX-License-Identifier: MIT
/*
 * Fifty balls bounce over a backdrop. The pictures cross the bus once, and each
 * frame is then a list of copies inside the chip.
 *
 *	cc sprites.c $(pkg-config --cflags --libs libbte) && ./a.out [FRAMES]
 */
#include <bte.h>
#include <err.h>
#include <stdlib.h>
#include <sys/param.h>

#define BALLS	50
#define COLORS	4
#define SIDE	32
#define KEY	0xff00ff

static void must(int failed)
{
	if (failed)
		errx(EXIT_FAILURE, "%s", bte_error());
}

/* A strip of the backdrop, and below it a ball of each colour on the key. */
static struct bte_surface *make_sheet(struct bte_device *device, int width)
{
	static const uint32_t tints[COLORS] = { 0x010000, 0x000100, 0x010100, 0x000101 };
	struct bte_surface *sheet = bte_surface_create(device, width, 2 * SIDE, 0);
	uint32_t ball[SIDE * SIDE];

	must(!sheet);
	for (int x = 0; x < width; x += 8)
		must(bte_fill(sheet, (struct bte_rect){ x, 0, MIN(width - x, 8), SIDE },
			      0x102040 + x * 0xa0 / width));
	must(bte_fill(sheet, (struct bte_rect){ 0, 0, width, 1 }, 0x606060));

	for (int color = 0; color < COLORS; color++) {
		for (int i = 0; i < SIDE * SIDE; i++) {
			int x = 2 * (i % SIDE) - SIDE + 1, y = 2 * (i / SIDE) - SIDE + 1;
			int far = x * x + y * y;

			ball[i] = far < SIDE * SIDE ? (255 - far / 8) * tints[color] : KEY;
		}
		must(bte_upload(sheet, (struct bte_rect){ color * SIDE, SIDE, SIDE, SIDE },
				DRM_FORMAT_XRGB8888, ball, SIDE * sizeof(*ball)));
	}
	return sheet;
}

static void make_pages(struct bte_device *device, struct bte_surface **pages)
{
	pages[0] = bte_surface_create(device, 0, 0, 0);
	must(!pages[0]);
	/* With no RAM for a second page, the drawing can be seen. */
	pages[1] = bte_surface_create(device, 0, 0, 0) ?: pages[0];
}

/* From 0 to @range and back. */
static int bounce(long distance, int range)
{
	return labs(distance % (2 * range) - range);
}

static void show_frame(struct bte_surface *page, struct bte_surface *sheet, long frame)
{
	struct bte_rect all = bte_surface_rect(page);

	for (int y = 0; y < all.height; y += SIDE) {
		struct bte_rect strip = { 0, 0, all.width, MIN(all.height - y, SIDE) };

		must(bte_copy(page, 0, y, sheet, strip, DRM_BTE_ROP_COPY));
	}
	for (int i = 0; i < BALLS; i++)
		must(bte_copy_keyed(page, bounce(i * 397 + frame * (1 + i % 5), all.width - SIDE),
				    bounce(i * 211 + frame * (1 + i % 3), all.height - SIDE), sheet,
				    (struct bte_rect){ i % COLORS * SIDE, SIDE, SIDE, SIDE }, KEY));
	must(bte_show(page, 0, 0));
}

int main(int argc, char **argv)
{
	long frames = argc > 1 ? atol(argv[1]) : 600;
	struct bte_device *device = bte_open(NULL);
	struct bte_surface *sheet, *pages[2];

	must(!device);
	sheet = make_sheet(device, bte_info(device)->screen_width);
	make_pages(device, pages);

	for (long frame = 0; frame < frames; frame++)
		show_frame(pages[frame % 2], sheet, frame);
	bte_close(device);
	return EXIT_SUCCESS;
}
