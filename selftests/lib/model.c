// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "model.h"

#define PATIENCE_MS	300000
#define FIRST_PAUSE_MS	20

/* Longer than a console update is put off, and than one transfer on I2C. */
#define QUIET_MS	500
/* Drivers may check on an idle chip, so the bus need not be silent. */
#define QUIET_LINK_NS	(QUIET_MS * 1000000ULL / 100)

static const char *model_file(const char *name)
{
	static char path[128];

	snprintf(path, sizeof(path), "/sys/kernel/debug/tft-sim/%ld/%s",
		 setting("TFT_MODEL", 0), name);
	return path;
}

bool model_present(void)
{
	return !access(model_file("stats"), R_OK);
}

struct picture *model_screen(void)
{
	struct picture *panel = picture_read_ppm(model_file("screen.ppm"));
	unsigned int degrees = setting("TFT_ROTATION", 0);
	struct picture *upright;

	if (!panel || !degrees)
		return panel;
	upright = picture_turn(panel, degrees);
	free(panel);
	return upright;
}

static uint64_t look_up(const char *table, const char *name)
{
	const char *path = model_file(table);
	FILE *file = fopen(path, "r");
	char line[128], key[64];
	uint64_t value;

	if (!file)
		err(1, "%s", path);
	while (fgets(line, sizeof(line), file)) {
		if (sscanf(line, "%63s %" SCNu64, key, &value) == 2 && !strcmp(key, name)) {
			fclose(file);
			return value;
		}
	}
	errx(1, "%s has no %s", path, name);
}

uint64_t model_stat(const char *name)
{
	return look_up("stats", name);
}

uint64_t model_pin(const char *name)
{
	return look_up("pins", name);
}

static FILE *open_entry(const char *directory, const char *name, const char *mode)
{
	char relative[64];

	snprintf(relative, sizeof(relative), "%s/%s", directory, name);
	return fopen(model_file(relative), mode);
}

static unsigned int read_number(const char *directory, const char *name)
{
	FILE *file = open_entry(directory, name, "r");
	unsigned int value;

	if (!file || fscanf(file, "%u", &value) != 1)
		err(1, "the model's %s/%s", directory, name);
	fclose(file);
	return value;
}

unsigned int model_option(const char *name)
{
	return read_number("options", name);
}

bool model_set_option(const char *name, unsigned int value)
{
	FILE *file = open_entry("options", name, "w");

	if (!file)
		return false;
	fprintf(file, "%u\n", value);
	return !fclose(file);
}

bool model_stimulate(const char *name, const char *format, ...)
{
	FILE *file = open_entry("stimuli", name, "w");
	va_list arguments;

	if (!file)
		return false;
	va_start(arguments, format);
	vfprintf(file, format, arguments);
	va_end(arguments);
	return !fclose(file);
}

void model_at_transfer(unsigned int nth, const char *event)
{
	FILE *file = fopen(model_file("at-transfer"), "w");

	if (!file || fprintf(file, "%u %s", nth, event) < 0 || fclose(file))
		err(1, "the model's event %s", event);
}

unsigned int model_transfers_to_event(void)
{
	return read_number(".", "at-transfer");
}

bool model_lit(void)
{
	const char *path = model_file("mode");
	FILE *file = fopen(path, "r");
	bool lit = false;
	char line[256];

	if (!file)
		err(1, "%s", path);
	while (fgets(line, sizeof(line), file))
		lit |= !strcmp(line, "picture shown\n");
	fclose(file);
	return lit;
}

struct picture *model_first_picture(void)
{
	/* The pause is always small beside the time that a picture takes to send. */
	for (uint64_t waited_us = 0; waited_us < PATIENCE_MS * 1000ULL; ) {
		unsigned int pause_us = 500 + waited_us / 50;

		if (model_lit())
			return model_screen();
		usleep(pause_us);
		waited_us += pause_us;
	}
	printf("# the panel stays dark\n");
	return NULL;
}

static uint32_t wired(uint32_t mask)
{
	return mask & setting("TFT_PANEL_MASK", 0xffffff);
}

bool model_check(const struct picture *got, const struct picture *expected, uint32_t mask)
{
	return got && picture_check(got, expected, wired(mask));
}

typedef bool comparison(const struct picture *got, const struct picture *expected, uint32_t mask);

/* The last look is by @check, which says what is wrong. */
static bool wait_for(const struct picture *expected, uint32_t mask, comparison *test,
		     comparison *check)
{
	unsigned int waited = 0;

	mask = wired(mask);
	/* Looking costs real time and waiting does not, so the pauses grow fast. */
	for (unsigned int pause = FIRST_PAUSE_MS; ; pause *= 3) {
		struct picture *screen = model_screen();
		bool last = waited >= PATIENCE_MS;
		bool equal;

		if (!screen)
			return false;
		equal = (last ? check : test)(screen, expected, mask);
		free(screen);
		if (equal || last)
			return equal;
		if (pause > PATIENCE_MS - waited)
			pause = PATIENCE_MS - waited;
		usleep(pause * 1000);
		waited += pause;
	}
}

bool model_shows(const struct picture *expected, uint32_t mask)
{
	return wait_for(expected, mask, picture_equal, picture_check);
}

bool model_contains(const struct picture *part, uint32_t mask)
{
	return wait_for(part, mask, picture_contains, picture_contains);
}

bool model_shows_color(uint32_t color, uint32_t mask)
{
	struct picture *expected = model_screen();
	bool shown;

	if (!expected)
		return false;
	picture_fill(expected, picture_rect(expected), color);
	shown = model_shows(expected, mask);
	free(expected);
	return shown;
}

bool model_settle(void)
{
	uint64_t before, now = model_stat("link_ns");

	for (unsigned int waited = 0; waited < PATIENCE_MS; waited += QUIET_MS) {
		before = now;
		usleep(QUIET_MS * 1000);
		now = model_stat("link_ns");
		if (now - before < QUIET_LINK_NS)
			return true;
	}
	printf("# the bus does not come to rest\n");
	return false;
}

void model_write_flash(unsigned int select, const void *data, size_t size)
{
	FILE *file = fopen(model_file(select ? "flash1" : "flash0"), "w");

	if (!file || fwrite(data, 1, size, file) != size || fclose(file))
		err(1, "cannot write the model's flash %u", select);
}
