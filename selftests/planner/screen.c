// SPDX-License-Identifier: GPL-2.0
#include <unistd.h>

#include "../lib/model.h"
#include "../lib/pixel.h"
#include "screen.h"

/* Enough for most updates, and far cheaper than watching the bus. */
#define USUAL_WAIT_US	120000

int screen_open(struct screen *screen)
{
	static const uint32_t formats[] = { DRM_FORMAT_RGB332, DRM_FORMAT_RGB565,
					    DRM_FORMAT_RGB888 };
	struct kms *kms = &screen->kms;
	int err;

	err = kms_open(kms, "bte");
	if (err)
		return err;
	screen->mask = pixel_mask(formats[setting("TFT_BITS", 16) / 8 - 1]);
	screen->reported = picture_new(kms->width, kms->height);
	return kms_buffer_create(kms, &screen->buffer, kms->width, kms->height,
				 DRM_FORMAT_XRGB8888) ?: kms_show(kms, screen->buffer.fb);
}

int screen_update(struct screen *screen, const struct picture *picture, const struct rect *damage)
{
	struct rect area = damage ? *damage : picture_rect(picture);
	drmModeClip clip = { area.x, area.y, area.x + area.width, area.y + area.height };
	struct picture *part = picture_crop(picture, area);

	picture_paste(screen->reported, area.x, area.y, part);
	free(part);
	kms_buffer_draw(&screen->buffer, picture);
	return drmModeDirtyFB(screen->kms.fd, screen->buffer.fb, damage ? &clip : NULL, !!damage);
}

void screen_close(struct screen *screen)
{
	kms_buffer_destroy(&screen->kms, &screen->buffer);
	kms_close(&screen->kms);
	free(screen->reported);
}

static bool compare(const struct screen *screen, bool explain)
{
	struct picture *panel = model_screen();
	bool equal = panel && (explain ? picture_check : picture_equal)(panel, screen->reported,
									screen->mask);

	free(panel);
	return equal;
}

bool screen_is_right(const struct screen *screen)
{
	return compare(screen, true);
}

bool screen_comes_right(const struct screen *screen)
{
	usleep(USUAL_WAIT_US);
	return compare(screen, false) || (model_settle() && screen_is_right(screen));
}
