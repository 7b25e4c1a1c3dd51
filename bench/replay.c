// SPDX-License-Identifier: GPL-2.0
/*
 * In the rig: shows a workload one frame at a time, checks the panel, and prints
 * what crossed the bus next to what the two baselines would have sent.
 */
#include <err.h>
#include <fcntl.h>
#include <inttypes.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "../selftests/lib/kms.h"
#include "../selftests/lib/model.h"
#include "../selftests/lib/pixel.h"
#include "workloads/workload.h"

#define CHIP_FORMAT	DRM_FORMAT_RGB565
/* Reading the panel takes longer than all the rest. A fault would stay to be seen. */
#define CHECK_EVERY	16

static const char *const counters[] = { "bus_bytes", "bus_frames", "bus_messages", "engine_ops",
					"link_ns" };
#define COUNTERS	5

/* A DRM driver with two buffers, or /dev/fb0 in the first. */
struct output {
	bool fbdev;
	struct kms kms;
	struct kms_buffer buffers[2];
	int front;
};

struct totals {
	uint64_t frames;
	uint64_t rect_pixels;
	uint64_t diff_pixels;
	uint64_t counts[COUNTERS];
};

static void open_fbdev(struct kms_buffer *buffer)
{
	int fd = open("/dev/fb0", O_RDWR);
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		err(1, "/dev/fb0");
	*buffer = (struct kms_buffer){
		.format = var.bits_per_pixel == 16 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888,
		.width = var.xres,
		.height = var.yres,
		.pitch = fix.line_length,
		.map = mmap(NULL, fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0),
	};
	if (buffer->map == MAP_FAILED)
		err(1, "mapping /dev/fb0");
}

static void open_output(struct output *output, const char *driver)
{
	struct kms *kms = &output->kms;

	output->fbdev = !strcmp(driver, "fbdev");
	if (output->fbdev) {
		open_fbdev(&output->buffers[0]);
		return;
	}
	if (kms_open(kms, driver))
		errx(1, "no display has the DRM driver '%s'", driver);
	for (int i = 0; i < 2; i++)
		if (kms_buffer_create(kms, &output->buffers[i], kms->width, kms->height,
				      DRM_FORMAT_XRGB8888))
			errx(1, "cannot make a buffer");
}

static void show(struct output *output, const struct picture *picture, struct rect damage,
		 bool flips)
{
	struct picture *part = picture_crop(picture, damage);
	struct kms_buffer *buffer;

	output->front ^= flips && !output->fbdev;
	buffer = &output->buffers[output->front];
	picture_store(part, buffer->format, (uint8_t *)buffer->map + damage.y * buffer->pitch +
		      damage.x * pixel_bytes(buffer->format), buffer->pitch);
	free(part);

	if (!output->fbdev && kms_show_damage(&output->kms, buffer->fb, &damage, !flips))
		errx(1, "the commit failed");
	if (!model_settle())
		exit(1);
}

/* Brings @picture up to date, and returns how many pixels that changes on the chip. */
static uint64_t take_frame(struct picture *picture, const struct workload *load, struct rect damage)
{
	uint32_t mask = pixel_mask(CHIP_FORMAT);
	uint64_t changed = 0;

	for (unsigned int y = damage.y; y < damage.y + damage.height; y++) {
		const uint32_t *from = canvas_at(&load->screen, damage.x, y);
		uint32_t *to = picture_at(picture, damage.x, y);

		for (unsigned int x = 0; x < damage.width; x++) {
			changed += !!((to[x] ^ from[x]) & mask);
			to[x] = from[x] & 0xffffff;
		}
	}
	return changed;
}

static void check_panel(const struct picture *picture, unsigned int degrees, int frame)
{
	struct picture *expected = picture_turn(picture, degrees);

	if (!model_shows(expected, pixel_mask(CHIP_FORMAT)))
		errx(1, "the panel is wrong after frame %d", frame);
	free(expected);
}

static struct totals replay(struct output *output, const char *name, unsigned int degrees)
{
	struct picture *picture = picture_new(output->buffers[0].width, output->buffers[0].height);
	struct totals totals = {};
	struct workload load;

	workload_open(&load, name, picture->width, picture->height);
	while (workload_next(&load)) {
		struct rect damage = { load.damage.x, load.damage.y, load.damage.width,
				       load.damage.height };
		uint64_t changed = take_frame(picture, &load, damage), before[COUNTERS];

		for (int i = 0; i < COUNTERS; i++)
			before[i] = model_stat(counters[i]);
		show(output, picture, damage, load.flips);
		if (load.warm_up)
			continue;

		for (int i = 0; i < COUNTERS; i++)
			totals.counts[i] += model_stat(counters[i]) - before[i];
		totals.rect_pixels += damage.width * damage.height;
		totals.diff_pixels += changed;
		if (++totals.frames % CHECK_EVERY == 0)
			check_panel(picture, degrees, load.frame);
	}
	check_panel(picture, degrees, load.frame);
	workload_close(&load);
	free(picture);
	return totals;
}

int main(int argc, char **argv)
{
	struct output output = {};
	struct totals totals;

	if (argc != 3 && argc != 4)
		errx(2, "usage: DRM_DRIVER|fbdev SCENE|RECORDING [DEGREES]");
	open_output(&output, argv[1]);
	totals = replay(&output, argv[2], argc == 4 ? atoi(argv[3]) : 0);

	printf("frames %" PRIu64 "\nrect_bytes %" PRIu64 "\ndiff_bytes %" PRIu64 "\n",
	       totals.frames, totals.rect_pixels * pixel_bytes(CHIP_FORMAT),
	       totals.diff_pixels * pixel_bytes(CHIP_FORMAT));
	for (int i = 0; i < COUNTERS; i++)
		printf("%s %" PRIu64 "\n", counters[i], totals.counts[i]);
	return 0;
}
