/* SPDX-License-Identifier: GPL-2.0 */
/* The master of at91-tft, showing the first of two buffers of noise. */
#ifndef SELFTEST_AT91_FIXTURE_H
#define SELFTEST_AT91_FIXTURE_H

#include "../lib/selftest.h"
#include "lcdc.h"

#define NATIVE	DRM_FORMAT_XBGR1555
#define MASK	0xf8f8f8

struct scene {
	struct kms kms;
	struct kms_buffer buffers[2];
	struct picture *pictures[2];
	int log;
};

static inline bool scene_open(struct scene *scene, uint32_t format)
{
	struct kms *kms = &scene->kms;
	struct rng rng = rng_seed(1);

	if (kms_open(kms, DRIVER))
		return false;
	for (int i = 0; i < 2; i++) {
		if (kms_buffer_create(kms, &scene->buffers[i], kms->width, kms->height, format))
			return false;
		scene->pictures[i] = picture_new(kms->width, kms->height);
		picture_noise(scene->pictures[i], picture_rect(scene->pictures[i]), &rng);
		kms_buffer_draw(&scene->buffers[i], scene->pictures[i]);
	}
	scene->log = log_open();
	return !kms_show(kms, scene->buffers[0].fb);
}

/* Unlike model_shows(), this does not wait. */
static inline bool scene_shows(const struct scene *scene, int index)
{
	struct picture *screen = model_screen();
	bool shown = screen && picture_equal(screen, scene->pictures[index], MASK);

	free(screen);
	return shown;
}

static inline bool scene_flip(struct scene *scene, int index, struct kms_event *event)
{
	return !kms_flip(&scene->kms, scene->buffers[index].fb) &&
	       !kms_wait_event(&scene->kms, 1000, event);
}

#endif
