// SPDX-License-Identifier: GPL-2.0
/*
 * TFT_STEPS updates of a framebuffer and submits, mixed with flips and with
 * surfaces that come and go.
 */
#include "../lib/selftest.h"
#include "studio.h"

#define WIDTH		40
#define HEIGHT		36
#define CHURN		24
/* Of the kernel's memory, between the first fifth of the run and its end. */
#define GROWTH_KIB	256

struct soak {
	struct studio studio;
	struct kms_buffer buffers[2];
	struct picture *picture;
	unsigned int front;
	uint32_t churn[CHURN];
	unsigned int churn_side;
	unsigned long updates, submits, surfaces;
};

static long kernel_kib(void)
{
	FILE *file = fopen("/proc/meminfo", "r");
	long sum = 0, kib;
	char line[80];

	while (file && fgets(line, sizeof(line), file))
		if (sscanf(line, "SUnreclaim: %ld", &kib) == 1 ||
		    sscanf(line, "VmallocUsed: %ld", &kib) == 1)
			sum += kib;
	if (file)
		fclose(file);
	return sum;
}

/* A fill, noise, or something moved. Both buffers get it, so either can be flipped to. */
static int update(struct soak *soak)
{
	struct rng *rng = &soak->studio.rng;
	struct picture *picture = soak->picture, *part;
	struct rect rect = rect_random(picture_rect(picture), 48, rng), from = rect;
	unsigned int kind = rng_range(rng, 0, 2);
	const struct kms *kms = &soak->studio.client.kms;

	from.x = rng_range(rng, 0, picture->width - rect.width);
	part = picture_crop(picture, from);
	if (kind == 0)
		picture_fill(part, picture_rect(part), rng_color(rng));
	else if (kind == 1)
		picture_noise(part, rect_random(picture_rect(part), 12, rng), rng);
	picture_paste(picture, rect.x, rect.y, part);
	for (struct kms_buffer *buffer = soak->buffers; buffer < soak->buffers + 2; buffer++)
		picture_store(part, buffer->format,
			      buffer->map + rect.y * buffer->pitch + rect.x * 4, buffer->pitch);
	free(part);

	soak->updates++;
	if (rng_range(rng, 0, 99))
		return kms_show_damage(kms, soak->buffers[soak->front].fb, &rect, 1);
	soak->front ^= 1;
	return kms_show(kms, soak->buffers[soak->front].fb);
}

static int submit(struct soak *soak)
{
	struct studio *studio = &soak->studio;
	struct drm_bte_submit args;
	struct drm_bte_op op;

	do {
		uint32_t type = rng_range(&studio->rng, 1, OP_TYPES - 1);

		op = random_op(studio, can_make(studio, type) ? type : DRM_BTE_OP_FILL);
	} while (!op_is_exact(&op) && rng_range(&studio->rng, 0, 9));

	soak->submits++;
	if (!op_is_exact(&op))
		return studio_try(studio, &op) ? 0 : -EILSEQ;
	reference_draw(studio, &op);
	args = submit_args(&op, 1);
	args.flags = 0;
	return client_ioctl(&studio->client, DRM_IOCTL_BTE_SUBMIT, &args);
}

/* A surface of any size takes the place of one that was made at any time before. */
static int churn(struct soak *soak)
{
	const struct client *client = &soak->studio.neighbour;
	struct rng *rng = &soak->studio.rng;
	uint32_t *handle = &soak->churn[rng_range(rng, 0, CHURN - 1)];
	struct drm_bte_surface_create args = { .format = client->format };
	int ret;

	args.width = rng_range(rng, 1, soak->churn_side);
	args.height = rng_range(rng, 1, soak->churn_side);
	ret = client_ioctl(client, DRM_IOCTL_BTE_SURFACE_CREATE, &args);
	if (*handle)
		drmCloseBufferHandle(client->kms.fd, *handle);
	*handle = args.handle;
	soak->surfaces++;
	return ret;
}

TEST(mixed_updates_and_submits)
{
	long steps = setting("TFT_STEPS", 500), before = 0, growth;
	static struct soak soak;
	struct studio *studio = &soak.studio;
	const struct kms *kms = &studio->client.kms;
	struct image screen;
	bool roomy;

	ASSERT_EQ(0, studio_open(studio, WIDTH, HEIGHT, 0));
	if (!model_present() || studio->canvas_fb)
		SKIP(return, NEEDS_MODEL " and spare RAM");
	soak.picture = picture_new(kms->width, kms->height);
	for (int i = 0; i < 2; i++)
		ASSERT_EQ(0, kms_buffer_create(kms, &soak.buffers[i], kms->width, kms->height,
					       DRM_FORMAT_XRGB8888));
	ASSERT_EQ(0, kms_show(kms, soak.buffers[0].fb));
	/* On the RA8875, a surface takes whole rows of the one spare layer. */
	roomy = studio->client.info.max_height > kms->height;
	soak.churn_side = roomy ? 400 : 6;

	for (long step = 0; step < steps; step++) {
		ASSERT_EQ(0, rng_range(&studio->rng, 0, 1) ? update(&soak) : submit(&soak))
			TH_LOG("in step %ld", step);
		if (step % 50 == 0)
			ASSERT_EQ(0, churn(&soak));
		if (step % 200 == 0)
			ASSERT_TRUE(image_is_right(studio, studio->canvas, studio->canvas->area));
		if (step == steps / 5)
			before = kernel_kib();
	}

	EXPECT_TRUE(model_shows(soak.picture, studio->client.mask));
	EXPECT_TRUE(studio_is_right(studio));
	growth = kernel_kib() - before;
	EXPECT_LT(growth, GROWTH_KIB);
	printf("# %lu updates, %lu submits, %lu surfaces; kernel %+ld KiB, chip %u KiB free\n",
	       soak.updates, soak.submits, soak.surfaces, growth,
	       client_ram_free(&studio->client) >> 10);

	/* Only the master can fall back on the screen's own memory, as it must on an RA8875. */
	EXPECT_EQ(0, image_create(roomy ? &studio->neighbour : &studio->client, &screen, kms->width,
				  kms->height, studio->client.format));
}

TEST_HARNESS_MAIN
