// SPDX-License-Identifier: GPL-2.0
#include <bte.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "../lib/model.h"
#include "../lib/pixel.h"
#include "studio.h"

#define GUARD_ROWS	3
#define MARGIN		2
#define LARGE_PIXELS	50000

struct image *studio_image(struct studio *studio, uint32_t handle)
{
	for (int i = 0; i < IMAGES; i++)
		if (i != GUARD_ABOVE && i != GUARD_BELOW && studio->images[i].handle == handle)
			return &studio->images[i];
	return NULL;
}

int image_create(const struct client *client, struct image *image, unsigned int width,
		 unsigned int height, uint32_t format)
{
	struct drm_bte_surface_create args = { .width = width, .height = height, .format = format };
	int ret = client_ioctl(client, DRM_IOCTL_BTE_SURFACE_CREATE, &args);

	if (!ret)
		*image = (struct image){
			args.handle, format, args.pitch / width, width, height,
			{ 0, 0, width, height }, calloc(width * height, sizeof(*image->pixels)),
		};
	return ret;
}

bool image_scramble(struct studio *studio, const struct client *owner, struct image *image)
{
	struct rect area = image->area;
	unsigned int pitch = area.width * image->bytes;
	uint8_t *data = studio->noise + 12 * rng_range(&studio->rng, 0, 99);
	struct drm_bte_op op = {
		DRM_BTE_OP_UPLOAD, 0, image->handle, area.x, area.y, area.width, area.height,
		.data = (uintptr_t)data, .pitch = pitch,
	};

	for (unsigned int y = 0; y < area.height; y++)
		for (unsigned int x = 0; x < area.width; x++)
			*image_at(image, area.x + x, area.y + y) =
				load_value(data + y * pitch, x, image->bytes);
	return !client_draw(owner, &op, 1);
}

static const struct client *owner_of(const struct studio *studio, const struct image *image)
{
	bool guard = image == &studio->images[GUARD_ABOVE] || image == &studio->images[GUARD_BELOW];

	return guard ? &studio->neighbour : &studio->client;
}

static uint32_t *fetch_from_panel(struct studio *studio, struct rect rect)
{
	uint32_t *values = calloc(rect.width * rect.height, sizeof(*values));
	struct picture *screen = model_screen();

	for (unsigned int i = 0; screen && i < rect.width * rect.height; i++)
		values[i] = image_value(studio->canvas, *picture_at(screen, rect.x + i % rect.width,
								    rect.y + i / rect.width));
	free(screen);
	return values;
}

uint32_t *image_fetch(struct studio *studio, const struct image *image, struct rect rect)
{
	size_t count = rect.width * rect.height;
	uint32_t *values;
	struct drm_bte_read read = {
		image->handle, 0, rect.x, rect.y, rect.width, rect.height,
		.pitch = rect.width * image->bytes,
	};

	/* For much of the screen, looking is quicker. */
	if (!client_can_read(&studio->client) ||
	    (studio->canvas_fb && count > LARGE_PIXELS && model_present()))
		return fetch_from_panel(studio, rect);

	values = calloc(count + 1, sizeof(*values));
	read.data = (uintptr_t)values;
	if (client_ioctl(owner_of(studio, image), DRM_IOCTL_BTE_READ, &read)) {
		printf("# READ: %m\n");
		free(values);
		return NULL;
	}
	while (count--)
		values[count] = load_value(values, count, image->bytes);
	return values;
}

static bool agrees(const struct image *image, struct rect rect, const uint32_t *found)
{
	for (unsigned int i = 0; found && i < rect.width * rect.height; i++) {
		unsigned int x = rect.x + i % rect.width, y = rect.y + i / rect.width;

		if (found[i] != *image_at(image, x, y)) {
			printf("# %u,%u of the %ux%u %.4s surface is %#x, not %#x\n", x, y,
			       image->width, image->height, (const char *)&image->format, found[i],
			       *image_at(image, x, y));
			return false;
		}
	}
	return found;
}

bool image_is_right(struct studio *studio, const struct image *image, struct rect rect)
{
	uint32_t *found = image_fetch(studio, image, rect);
	bool right = agrees(image, rect, found);

	free(found);
	return right;
}

static struct rect with_margin(const struct image *image, struct rect rect)
{
	unsigned int x = MAX(rect.x, MARGIN) - MARGIN, y = MAX(rect.y, MARGIN) - MARGIN;

	return (struct rect){ x, y, MIN(rect.x + rect.width + MARGIN, image->width) - x,
			      MIN(rect.y + rect.height + MARGIN, image->height) - y };
}

bool studio_is_right(struct studio *studio)
{
	bool right = true;

	for (const struct image *image = studio->images; image < studio->images + IMAGES; image++)
		if (image->handle && (image == studio->canvas || client_can_read(&studio->client)))
			right &= image_is_right(studio, image, with_margin(image, image->area));
	return right;
}

static bool judge(struct studio *studio, const struct drm_bte_op *op, struct rect around,
		  const uint32_t *found)
{
	struct rect bounds = op_bounds(op);
	uint32_t *inside;
	bool right;

	if (op_is_exact(op)) {
		reference_draw(studio, op);
		return true;
	}

	inside = calloc(bounds.width * bounds.height + 1, sizeof(*inside));
	for (unsigned int y = 0; y < bounds.height; y++)
		memcpy(inside + y * bounds.width,
		       found + (bounds.y - around.y + y) * around.width + bounds.x - around.x,
		       bounds.width * sizeof(*inside));
	right = reference_accept(studio, op, inside);
	free(inside);
	return right;
}

bool studio_try_as(struct studio *studio, const struct drm_bte_op *op, const struct drm_bte_op *as)
{
	struct image *image = studio_image(studio, op->dst);
	struct rect bounds = op_bounds(as), around = with_margin(image, bounds);
	uint32_t *found = client_draw(&studio->client, op, 1) ? NULL :
			  image_fetch(studio, image, around);
	bool right = found && judge(studio, as, around, found) && agrees(image, around, found);

	if (!right)
		printf("# after %s of %ux%u at %u,%u, flags %#x, rop %u, alpha %u, radii %u,%u\n",
		       bte_op_name(op->type), bounds.width, bounds.height, bounds.x, bounds.y,
		       op->flags, op->rop, op->alpha, op->radius_x, op->radius_y);
	free(found);
	return right;
}

bool studio_try(struct studio *studio, const struct drm_bte_op *op)
{
	return studio_try_as(studio, op, op);
}

/* The first twelve bytes, whole pixels in any format, come again every thirty. */
static void make_noise(struct studio *studio)
{
	studio->noise = malloc(NOISE_BYTES);
	for (int i = 0; i < NOISE_BYTES; i++)
		studio->noise[i] = i >= 30 && i % 30 < 12 ? studio->noise[i % 30] :
							    rng_color(&studio->rng);
	for (int i = 0; i < DRM_BTE_PALETTE_SIZE; i++)
		studio->palette[i] = rng_color(&studio->rng);
}

static void program_flashes(struct studio *studio)
{
	if (!studio->client.info.flashes || !model_present())
		return;

	studio->flash = malloc(2 * FLASH_BYTES);
	for (int i = 0; i < 2 * FLASH_BYTES; i++)
		studio->flash[i] = rng_color(&studio->rng);
	for (int select = 0; select < 2; select++)
		if (studio->client.info.flashes >> select & 1)
			model_write_flash(select, studio->flash + select * FLASH_BYTES,
					  FLASH_BYTES);
}

static int use_screen(struct studio *studio, unsigned int width, unsigned int height)
{
	const struct client *client = &studio->client;
	struct image *canvas = studio->canvas;
	struct surface screen;
	int ret = image_create(client, canvas, client->kms.width, client->kms.height,
			       client->format);

	if (ret)
		return ret;
	canvas->area = (struct rect){ canvas->width - width, canvas->height - height,
				      width, height };
	screen = (struct surface){ canvas->handle, canvas->format, canvas->width * canvas->bytes,
				   .expected = picture_new(canvas->width, canvas->height) };
	ret = surface_show(client, &screen);
	studio->canvas_fb = screen.fb;
	free(screen.expected);
	return ret;
}

static int make_canvas(struct studio *studio, unsigned int width, unsigned int height,
		       uint32_t format)
{
	struct image *images = studio->images;

	if (width && client_can_read(&studio->client) &&
	    !image_create(&studio->neighbour, &images[GUARD_ABOVE], width, GUARD_ROWS, format))
		return image_create(&studio->client, studio->canvas, width, height, format) ?:
		       image_create(&studio->neighbour, &images[GUARD_BELOW], width, GUARD_ROWS,
				    format);
	return use_screen(studio, width, height);
}

int studio_open(struct studio *studio, unsigned int width, unsigned int height, uint32_t format)
{
	struct client *client = &studio->client;
	struct image *images = studio->images;
	int ret;

	*studio = (struct studio){ .canvas = &images[CANVAS], .rng = rng_seed(7) };
	ret = client_open(client) ?: client_open(&studio->neighbour) ?:
	      make_canvas(studio, width, height, format ?: client->format);
	if (ret)
		return ret;
	make_noise(studio);
	program_flashes(studio);
	if (!width) {
		studio->canvas->area = (struct rect){ 0, 0, client->kms.width, client->kms.height };
		return 0;
	}

	/* The chip may have no room for these, or not these formats. */
	image_create(client, &images[OTHER], width - 3, height, studio->canvas->format);
	image_create(client, &images[ARGB], width / 2 + 1, height / 2, DRM_FORMAT_ARGB4444);
	image_create(client, &images[INDEXED], width / 2 + 1, height / 2, DRM_FORMAT_C8);
	image_create(client, &images[BITS], width / 8 + 1, height, DRM_FORMAT_R8);

	for (struct image *image = images; image < images + IMAGES; image++)
		if (image->handle && !image_scramble(studio, owner_of(studio, image), image))
			return -EIO;
	return 0;
}

void studio_close(struct studio *studio)
{
	for (int i = 0; i < IMAGES; i++)
		free(studio->images[i].pixels);
	free(studio->noise);
	free(studio->flash);
	client_close(&studio->neighbour);
	client_close(&studio->client);
}
