// SPDX-License-Identifier: GPL-2.0
#include <endian.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "node.h"

void node_require(bool met, const char *file, int line, const char *condition)
{
	if (met)
		return;
	printf("# %s:%d: not true: %s\n", file, line, condition);
	exit(1);
}

static ssize_t read_property(const struct node *node, const char *property, void *to, size_t room)
{
	char path[PATH_MAX];
	ssize_t length;
	int fd;

	snprintf(path, sizeof(path), DEVICE_TREE "%s@600000/%s", node->name, property);
	fd = open(path, O_RDONLY);
	if (fd < 0)
		return -1;
	length = read(fd, to, room);
	close(fd);
	return length;
}

const char *node_text(const struct node *node, const char *property)
{
	static char text[512];
	ssize_t length = read_property(node, property, text, sizeof(text) - 1);

	if (length < 0)
		return NULL;
	text[length] = '\0';
	for (ssize_t i = 0; i < length - 1; i++)
		text[i] = text[i] ?: ' ';
	return text;
}

uint32_t node_number(const struct node *node, const char *property, uint32_t fallback)
{
	uint32_t cell;

	return read_property(node, property, &cell, sizeof(cell)) > 0 ? be32toh(cell) : fallback;
}

void node_load(struct node *node, const char *name)
{
	snprintf(node->name, sizeof(node->name), "%.*s", (int)strcspn(name, "@"), name);
	node->type = node_number(node, "panel/atmel,lcdcon2", TFT) & 3;
	node->bpp = node_number(node, "panel/bits-per-pixel", 16);
	node->mask16 = strstr(node_text(node, "compatible"), "sam9g") ? 0xf8fcf8 : 0xf8f8f8;

	lcdc_option("wiring-rgb",
		    !strcasecmp(node_text(node, "panel/atmel,lcd-wiring-mode") ?: "", "RGB"));
	lcdc_option("backlight-inverted",
		    !!node_text(node, "panel/atmel,lcdcon-backlight-inverted"));
}

uint32_t node_color(const struct node *node, struct rng *rng)
{
	static const uint32_t pure[] = { 0xff0000, 0x00ff00, 0x0000ff, 0xffff00 };

	if (node->type != STN_MONO)
		return rng_color(rng);
	if (rng_range(rng, 0, 3))
		return rng_range(rng, 0, 255) * 0x010101;
	return pure[rng_range(rng, 0, 3)];
}

/* The share of frames in which a dot is on: table 37-7 of the datasheet. */
static uint32_t dithered(uint8_t value)
{
	static const double duty[16] = {
		0, 1 / 7., 1 / 5., 1 / 4., 1 / 3., 2 / 5., 3 / 7., 1 / 2.,
		4 / 7., 3 / 5., 2 / 3., 5 / 7., 3 / 4., 4 / 5., 6 / 7., 1,
	};

	return 255 * duty[value >> 4] + 0.5;
}

static uint32_t on_stn(const struct node *node, uint32_t color)
{
	uint8_t red = color >> 16, green = color >> 8, blue = color;

	if (node->type == STN_MONO)
		return dithered((299 * red + 587 * green + 114 * blue) / 1000) * 0x010101;
	return dithered(red) << 16 | dithered(green) << 8 | dithered(blue);
}

bool node_shows(const struct node *node, const struct picture *colors, uint32_t mask)
{
	struct picture *expected = picture_crop(colors, picture_rect(colors));
	struct picture *screen = model_screen();
	bool shown;

	for (size_t i = 0; node->type != TFT && i < colors->width * colors->height; i++)
		expected->pixels[i] = on_stn(node, colors->pixels[i]);
	shown = screen && picture_check(screen, expected, node->type == TFT ? mask : 0xffffff);
	free(expected);
	free(screen);
	return shown;
}
