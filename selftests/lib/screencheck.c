// SPDX-License-Identifier: GPL-2.0
/* The chip model's panel, for shell tests. */
#include <err.h>
#include <inttypes.h>
#include <png.h>
#include <stdio.h>
#include <string.h>

#include "model.h"
#include "pixel.h"

static const char usage[] =
	"Usage: screencheck [--depth FORMAT] COMMAND\n"
	"  shows FILE              wait until the panel shows a .ppm or .png file\n"
	"  shows-raw FORMAT FILE   the same for bare pixels, such as /dev/fb0\n"
	"  shows-color RRGGBB      the same for one colour; 0 is a dark panel\n"
	"  contains FILE           the same for a small picture, anywhere on the panel\n"
	"  first FILE              wait for the panel to light, and save that picture\n"
	"  save FILE               write the panel's picture to a .ppm or .png file\n"
	"  noise WxH SEED FILE     write random pixels to one\n"
	"  raw FORMAT FILE         print the bare pixels of one\n"
	"  same FILE FILE          compare two\n"
	"  settle                  wait until the bus is idle\n"
	"  stat NAME               print a counter, such as bus_bytes\n"
	"Only the bits of a colour that --depth holds are compared (default: RGB565).\n";

static uint32_t mask;

static uint32_t parse_format(const char *name)
{
	uint32_t format = pixel_format_named(name);

	if (!format)
		errx(2, "%s: expected a format such as RGB565 or XRGB8888", name);
	return format;
}

static bool is_png(const char *path)
{
	return !strcmp(strrchr(path, '.') ?: "", ".png");
}

static struct picture *or_exit(struct picture *picture)
{
	if (!picture)
		exit(2);
	return picture;
}

static void *room_for(const struct picture *picture, uint32_t format, size_t *pitch)
{
	void *buffer;

	*pitch = picture->width * pixel_bytes(format);
	buffer = malloc(*pitch * picture->height);
	if (!buffer)
		err(2, "malloc");
	return buffer;
}

static struct picture *load(const char *path)
{
	png_image png = { .version = PNG_IMAGE_VERSION };
	png_color black = { };
	struct picture *picture;
	size_t pitch;
	void *buffer;

	if (!is_png(path))
		return or_exit(picture_read_ppm(path));
	if (!png_image_begin_read_from_file(&png, path))
		errx(2, "%s: %s", path, png.message);
	png.format = PNG_FORMAT_BGR;
	picture = picture_new(png.width, png.height);
	buffer = room_for(picture, DRM_FORMAT_RGB888, &pitch);
	if (!png_image_finish_read(&png, &black, buffer, pitch, NULL))
		errx(2, "%s: %s", path, png.message);
	picture_load(picture, DRM_FORMAT_RGB888, buffer, pitch);
	free(buffer);
	return picture;
}

static bool store(const struct picture *picture, const char *path)
{
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = picture->width,
		.height = picture->height,
		.format = PNG_FORMAT_BGR,
	};
	size_t pitch;
	void *buffer;

	if (!is_png(path))
		return picture_write_ppm(picture, path);
	buffer = room_for(picture, DRM_FORMAT_RGB888, &pitch);
	picture_store(picture, DRM_FORMAT_RGB888, buffer, pitch);
	if (!png_image_write_to_file(&png, path, 0, buffer, pitch, NULL))
		errx(2, "%s: %s", path, png.message);
	free(buffer);
	return true;
}

static bool shows(char **args)
{
	return model_shows(load(args[0]), mask);
}

static bool contains(char **args)
{
	return model_contains(load(args[0]), mask);
}

static bool shows_raw(char **args)
{
	struct picture *expected = or_exit(model_screen());
	uint32_t format = parse_format(args[0]);
	FILE *file = fopen(args[1], "rb");
	size_t pitch;
	void *buffer = room_for(expected, format, &pitch);

	if (!file)
		err(2, "%s", args[1]);
	if (fread(buffer, pitch, expected->height, file) != expected->height)
		errx(2, "%s: too short for %ux%u", args[1], expected->width, expected->height);
	fclose(file);
	picture_load(expected, format, buffer, pitch);
	return model_shows(expected, mask & pixel_mask(format));
}

static bool shows_color(char **args)
{
	char *end;
	uint32_t color = strtoul(args[0], &end, 16);

	if (*end || end == args[0])
		errx(2, "%s: expected RRGGBB", args[0]);
	return model_shows_color(color, mask);
}

static bool save(char **args)
{
	return store(or_exit(model_screen()), args[0]);
}

static bool first(char **args)
{
	return store(or_exit(model_first_picture()), args[0]);
}

static bool noise(char **args)
{
	struct rng rng = rng_seed(atoi(args[1]));
	unsigned int width, height;
	struct picture *picture;

	if (sscanf(args[0], "%ux%u", &width, &height) != 2)
		errx(2, "%s: expected a size such as 800x480", args[0]);
	picture = picture_new(width, height);
	picture_noise(picture, picture_rect(picture), &rng);
	return store(picture, args[2]);
}

static bool raw(char **args)
{
	uint32_t format = parse_format(args[0]);
	struct picture *picture = load(args[1]);
	size_t pitch;
	void *buffer = room_for(picture, format, &pitch);

	picture_store(picture, format, buffer, pitch);
	return fwrite(buffer, pitch, picture->height, stdout) == picture->height && !fflush(stdout);
}

static bool same(char **args)
{
	return picture_check(load(args[0]), load(args[1]), mask);
}

static bool settle(char **args)
{
	return model_settle();
}

static bool print_stat(char **args)
{
	return printf("%" PRIu64 "\n", model_stat(args[0])) > 0;
}

static const struct command {
	const char *name;
	int arguments;
	bool (*run)(char **args);
} commands[] = {
	{ "shows", 1, shows },
	{ "shows-raw", 2, shows_raw },
	{ "shows-color", 1, shows_color },
	{ "contains", 1, contains },
	{ "first", 1, first },
	{ "save", 1, save },
	{ "noise", 3, noise },
	{ "raw", 2, raw },
	{ "same", 2, same },
	{ "settle", 0, settle },
	{ "stat", 1, print_stat },
	{ }
};

int main(int argc, char **argv)
{
	mask = pixel_mask(DRM_FORMAT_RGB565);
	if (argc > 2 && !strcmp(argv[1], "--depth")) {
		mask = pixel_mask(parse_format(argv[2]));
		argc -= 2;
		argv += 2;
	}
	for (const struct command *command = commands; command->name; command++)
		if (argc == command->arguments + 2 && !strcmp(argv[1], command->name))
			return !command->run(argv + 2);
	fputs(usage, stderr);
	return 2;
}
