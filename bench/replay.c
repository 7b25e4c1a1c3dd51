// SPDX-License-Identifier: GPL-2.0
/*
 * In the rig: shows a workload one frame at a time, checks the panel, and prints
 * what crossed the bus next to what the two baselines would have sent.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <malloc.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "../selftests/lib/kms.h"
#include "../selftests/lib/model.h"
#include "../selftests/lib/pixel.h"
#include "counters.h"
#include "workloads/workload.h"

/* Reading the panel takes longer than all the rest. A fault would stay to be seen. */
#define CHECK_EVERY		32
/* The driver sends the event of an unfinished update after nearly a second. */
#define LONGEST_UPDATE_MS	900
#define KEPT_HEAP_BYTES		(32 << 20)

/* A DRM driver with two buffers, or /dev/fb0 in the first. */
struct output {
	bool fbdev;
	struct kms kms;
	uint32_t fb_property;
	uint32_t clips_property;
	struct kms_buffer buffers[2];
	int front;
};

/* What the chip holds, and so what the baselines would send. */
static uint32_t chip_format(void)
{
	long bits = setting("TFT_BITS", 16);

	return bits == 8 ? DRM_FORMAT_RGB332 : bits == 24 ? DRM_FORMAT_RGB888 : DRM_FORMAT_RGB565;
}

static void open_fbdev(struct kms_buffer *buffer)
{
	int fd = open("/dev/fb0", O_RDWR);
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	/* Or the console's cursor would go on blinking. */
	if (ioctl(open("/dev/tty0", O_RDWR), KDSETMODE, KD_GRAPHICS))
		err(1, "/dev/tty0");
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
	if (kms_show(kms, output->buffers[0].fb) || !model_settle())
		errx(1, "cannot light the display");
	output->fb_property = kms_property(kms, kms->primary, "FB_ID", NULL);
	output->clips_property = kms_property(kms, kms->primary, "FB_DAMAGE_CLIPS", NULL);
}

/* Its event comes with the last byte, so what an idle driver does is not counted. */
static void send_update(struct output *output, struct rect damage, bool flips)
{
	struct drm_mode_rect clip = { damage.x, damage.y, damage.x + damage.width,
				      damage.y + damage.height };
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	struct kms *kms = &output->kms;
	uint32_t clips = 0;

	if (!flips && drmModeCreatePropertyBlob(kms->fd, &clip, sizeof(clip), &clips))
		err(1, "making a damage clip");
	drmModeAtomicAddProperty(request, kms->primary, output->fb_property,
				 output->buffers[output->front].fb);
	drmModeAtomicAddProperty(request, kms->primary, output->clips_property, clips);
	if (kms_commit(kms, request, DRM_MODE_PAGE_FLIP_EVENT | DRM_MODE_ATOMIC_NONBLOCK))
		errx(1, "the commit failed");
	if (kms_wait_event(kms, LONGEST_UPDATE_MS, NULL))
		errx(1, "an update takes too long to be measured by its event");
	if (clips)
		drmModeDestroyPropertyBlob(kms->fd, clips);
}

static void show(struct output *output, const struct picture *picture, struct rect damage,
		 bool flips)
{
	struct kms_buffer *buffer;
	uint8_t *corner;

	output->front ^= flips && !output->fbdev;
	buffer = &output->buffers[output->front];
	corner = (uint8_t *)buffer->map + damage.y * buffer->pitch +
		 damage.x * pixel_bytes(buffer->format);

	if (output->fbdev) {
		struct picture *part = picture_crop(picture, damage);

		picture_store(part, buffer->format, corner, buffer->pitch);
		free(part);
		if (!model_settle())
			exit(1);
		return;
	}
	for (unsigned int y = 0; y < damage.height; y++)
		memcpy(corner + y * buffer->pitch, picture_at(picture, damage.x, damage.y + y),
		       damage.width * sizeof(*picture->pixels));
	send_update(output, damage, flips);
}

/* Brings @picture up to date, and returns how many pixels that changes on the chip. */
static uint64_t take_frame(struct picture *picture, const struct workload *load, struct rect damage)
{
	uint32_t mask = pixel_mask(chip_format());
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

static void check_panel(const struct picture *picture, int frame)
{
	struct picture *panel = model_screen();

	if (!panel || !picture_check(panel, picture, pixel_mask(chip_format())))
		errx(1, "the panel is wrong after frame %d", frame);
	free(panel);
}

static struct counters replay(struct output *output, const char *name)
{
	struct picture *picture = picture_new(output->buffers[0].width, output->buffers[0].height);
	unsigned int bytes = pixel_bytes(chip_format());
	struct counters counters = {};
	struct workload load;

	workload_open(&load, name, picture->width, picture->height);
	while (workload_next(&load)) {
		struct rect damage = { load.damage.x, load.damage.y, load.damage.width,
				       load.damage.height };
		uint64_t changed = take_frame(picture, &load, damage);

		counters_start_frame(&counters);
		show(output, picture, damage, load.flips);
		if (load.warm_up)
			continue;

		counters_end_frame(&counters);
		counters.rect_bytes += damage.width * damage.height * bytes;
		counters.diff_bytes += changed * bytes;
		if (counters.frames % CHECK_EVERY == 0)
			check_panel(picture, load.frame);
	}
	check_panel(picture, load.frame);
	workload_close(&load);
	free(picture);
	return counters;
}

int main(int argc, char **argv)
{
	struct output output = {};
	struct counters counters;

	if (argc != 3)
		errx(2, "usage: DRM_DRIVER|fbdev SCENE|RECORDING");
	/* Page faults are dear in the rig. */
	mallopt(M_MMAP_THRESHOLD, KEPT_HEAP_BYTES);
	mallopt(M_TRIM_THRESHOLD, KEPT_HEAP_BYTES);
	open_output(&output, argv[1]);
	counters = replay(&output, argv[2]);
	counters_print(&counters);
	return 0;
}
