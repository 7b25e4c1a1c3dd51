// SPDX-License-Identifier: GPL-2.0
/* Steps through a scene or a recording. */
#include <err.h>
#include <string.h>

#include "../../sim/recorder/recording.h"
#include "workload.h"

/* System calls are dear in the rig. */
static char read_buffer[1 << 20];

void workload_open(struct workload *load, const char *name, int width, int height)
{
	*load = (struct workload){ .screen = canvas_new(width, height), .frame = -1 };

	for (const struct scene *scene = scenes; scene->name; scene++) {
		if (!strcmp(scene->name, name)) {
			load->scene = scene;
			load->flips = scene->flips;
			return;
		}
	}
	load->recording = fopen(name, "rb");
	if (!load->recording)
		err(1, "%s is neither a scene nor a recording", name);
	setvbuf(load->recording, read_buffer, _IOFBF, sizeof(read_buffer));
}

static bool next_drawn(struct workload *load)
{
	const struct scene *scene = load->scene;

	if (load->frame >= scene->warm_up + scene->frames)
		return false;
	load->warm_up = load->frame < scene->warm_up;
	load->damage = canvas_area(&load->screen);
	scene->draw(load);
	return true;
}

static bool next_recorded(struct workload *load)
{
	struct canvas *screen = &load->screen;
	struct recorded_update update;

	if (fread(&update, sizeof(update), 1, load->recording) != 1)
		return false;
	if (update.screen_width != screen->width || update.screen_height != screen->height)
		errx(1, "the recording is %ux%u, not %dx%d", update.screen_width,
		     update.screen_height, screen->width, screen->height);
	if (update.x + update.width > screen->width || update.y + update.height > screen->height)
		errx(1, "update %d of the recording leaves the screen", load->frame);

	for (int y = update.y; y < update.y + update.height; y++)
		if (fread(canvas_at(screen, update.x, y), sizeof(*screen->pixels), update.width,
			  load->recording) != update.width)
			errx(1, "the recording ends within update %d", load->frame);
	load->damage = (struct area){ update.x, update.y, update.width, update.height };
	load->warm_up = update.flags & RECORDING_WARM_UP;
	return true;
}

bool workload_next(struct workload *load)
{
	load->frame++;
	return load->scene ? next_drawn(load) : next_recorded(load);
}

void workload_close(struct workload *load)
{
	canvas_free(&load->screen);
	canvas_free(&load->backdrop);
	canvas_free(&load->sprite);
	if (load->recording)
		fclose(load->recording);
}
