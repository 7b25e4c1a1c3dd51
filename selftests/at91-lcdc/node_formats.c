// SPDX-License-Identifier: GPL-2.0
/* Every format of the plane: a whole picture, random damage, a new palette, and panning. */
#include <string.h>
#include <sys/mman.h>

#include "node.h"

#define SPARE_LINES	8
#define DAMAGE_ROUNDS	5

struct canvas {
	const struct node *node;
	struct kms *kms;
	struct kms_buffer buffer;
	unsigned int bpp;
	/* Colours, or indices into the palette. */
	struct picture *values;
	uint32_t palette[256];
	struct rng rng;
};

static unsigned int depth_of(uint32_t format)
{
	bool indexed = (format & 0xff) == 'C';

	return indexed ? (format >> 8 & 0xff) - '0' : 8 * pixel_bytes(format);
}

/* kms_buffer_create() knows no indexed formats. */
static void create_buffer(struct canvas *canvas, uint32_t format)
{
	uint32_t handles[4] = { }, pitches[4] = { }, offsets[4] = { };
	struct kms_buffer *buffer = &canvas->buffer;
	struct picture *values = canvas->values;
	int fd = canvas->kms->fd;
	uint64_t offset;

	REQUIRE(!drmModeCreateDumbBuffer(fd, values->width, values->height, canvas->bpp, 0, handles,
					 pitches, &buffer->size));
	REQUIRE(!drmModeAddFB2(fd, values->width, values->height, format, handles, pitches, offsets,
			       &buffer->fb, 0));
	REQUIRE(!drmModeMapDumbBuffer(fd, handles[0], &offset));
	buffer->map = mmap(NULL, buffer->size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, offset);
	REQUIRE(buffer->map != MAP_FAILED);
	buffer->format = format;
	buffer->pitch = pitches[0];
}

/* DRM has the leftmost pixel of a byte in its highest bits. */
static void paint_pixel(struct canvas *canvas, unsigned int x, unsigned int y)
{
	unsigned int bpp = canvas->bpp, shift = 8 - bpp - x * bpp % 8;
	uint8_t *byte = (uint8_t *)canvas->buffer.map + y * canvas->buffer.pitch + x * bpp / 8;
	uint32_t *value = picture_at(canvas->values, x, y);

	if (bpp > 8) {
		*value = node_color(canvas->node, &canvas->rng);
		pixel_store(canvas->buffer.format, byte, *value);
	} else {
		*value = rng_range(&canvas->rng, 0, (1 << bpp) - 1);
		*byte = (*byte & ~(((1 << bpp) - 1) << shift)) | *value << shift;
	}
}

static void paint(struct canvas *canvas, struct rect area)
{
	for (unsigned int y = area.y; y < area.y + area.height; y++)
		for (unsigned int x = area.x; x < area.x + area.width; x++)
			paint_pixel(canvas, x, y);
}

static void set_palette(struct canvas *canvas)
{
	struct drm_color_lut lut[256];
	uint32_t blob;

	for (unsigned int i = 0; i < 256; i++) {
		uint32_t color = node_color(canvas->node, &canvas->rng);

		canvas->palette[i] = color;
		lut[i] = (struct drm_color_lut){ (color >> 16) * 0x101, (color >> 8 & 0xff) * 0x101,
						 (color & 0xff) * 0x101 };
	}
	REQUIRE(!drmModeCreatePropertyBlob(canvas->kms->fd, lut, sizeof(lut), &blob));
	REQUIRE(!kms_commit_property(canvas->kms, canvas->kms->crtc, "GAMMA_LUT", blob));
}

static bool shown_from(const struct canvas *canvas, unsigned int top)
{
	const struct node *node = canvas->node;
	struct rect screen = { 0, top, canvas->kms->width, canvas->kms->height };
	struct picture *colors = picture_crop(canvas->values, screen);
	uint32_t format = canvas->buffer.format;
	bool converted = format == DRM_FORMAT_XRGB8888 && !node_text(node, "test,native-xrgb8888");
	bool deep = canvas->bpp > 16 && (!converted || node->bpp > 16);

	for (size_t i = 0; canvas->bpp <= 8 && i < colors->width * colors->height; i++)
		colors->pixels[i] = canvas->palette[colors->pixels[i]];
	return node_shows(node, colors, deep ? 0xffffff : node->mask16);
}

static struct rect random_area(struct canvas *canvas)
{
	struct rect area;

	area.x = rng_range(&canvas->rng, 0, canvas->kms->width - 1);
	area.y = rng_range(&canvas->rng, 0, canvas->kms->height - 1);
	area.width = rng_range(&canvas->rng, 1, canvas->kms->width - area.x);
	area.height = rng_range(&canvas->rng, 1, canvas->kms->height - area.y);
	return area;
}

static void check_format(const struct node *node, struct kms *kms, uint32_t format)
{
	struct canvas canvas = {
		.node = node,
		.kms = kms,
		.bpp = depth_of(format),
		.values = picture_new(kms->width, kms->height + SPARE_LINES),
		.rng = rng_seed(format),
	};

	printf("# %.4s\n", (char *)&format);
	create_buffer(&canvas, format);
	paint(&canvas, picture_rect(canvas.values));
	REQUIRE(!kms_show(kms, canvas.buffer.fb));
	if (canvas.bpp <= 8)
		set_palette(&canvas);
	REQUIRE(shown_from(&canvas, 0));

	for (unsigned int round = rounds(DAMAGE_ROUNDS); round; round--) {
		struct rect clips[] = { random_area(&canvas), random_area(&canvas) };

		paint(&canvas, clips[0]);
		paint(&canvas, clips[1]);
		REQUIRE(!kms_show_damage(kms, canvas.buffer.fb, clips, 2));
		/* The reference is dear, and a miss in either converted buffer stays. */
		REQUIRE(round > 2 || shown_from(&canvas, 0));
	}

	REQUIRE(!kms_commit_property(kms, kms->primary, "SRC_Y", SPARE_LINES << 16));
	REQUIRE(shown_from(&canvas, SPARE_LINES));
}

void check_formats(const struct node *node)
{
	char names[64] = "";
	drmModePlane *plane;
	struct kms kms;
	double error;

	REQUIRE(!kms_open(&kms, DRIVER));
	plane = drmModeGetPlane(kms.fd, kms.primary);
	for (uint32_t i = 0; i < plane->count_formats; i++) {
		const char *name = (char *)&plane->formats[i];

		sprintf(strchr(names, '\0'), " %.*s", name[2] == ' ' ? 2 : 4, name);
		check_format(node, &kms, plane->formats[i]);
	}
	printf("# formats:%s\n", names);
	REQUIRE(!strcmp(names + 1, node_text(node, "test,formats")));

	error = 1e6 * kms.mode.htotal * kms.mode.vtotal / kms.mode.clock / model_pin("frame_ns");
	REQUIRE(error > 0.99 && error < 1.01);
}
