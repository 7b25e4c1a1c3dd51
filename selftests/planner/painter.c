// SPDX-License-Identifier: GPL-2.0
#include <sys/param.h>

#include "painter.h"

#define GLYPH	16
#define GLYPHS	48

static int pick(struct painter *painter, int low, int high)
{
	return low + (int)rng_range(&painter->rng, 0, high - low);
}

static uint32_t any_color(struct painter *painter)
{
	return painter->colors[pick(painter, 0, 5)];
}

/*
 * Makes the glyph at @x and the next differ in two pixels. At 16 bits the hash of a
 * cell turns the one bit onto the other, so they collide.
 */
static void make_twins(struct picture *glyphs, int x)
{
	static const uint32_t low_blue = 0x000008, low_red = 0x080000;
	struct picture *first = picture_crop(glyphs, (struct rect){ x, 0, GLYPH, GLYPH });
	int y = x / GLYPH % GLYPH;

	*picture_at(first, 0, y) |= low_blue;
	*picture_at(first, 4, y) &= ~low_red;
	picture_paste(glyphs, x, 0, first);
	*picture_at(first, 0, y) &= ~low_blue;
	*picture_at(first, 4, y) |= low_red;
	picture_paste(glyphs, x + GLYPH, 0, first);
	free(first);
}

void painter_start(struct painter *painter, unsigned int width, unsigned int height,
		   uint16_t stream)
{
	*painter = (struct painter){ rng_seed(stream), picture_new(width, height) };
	for (int i = 0; i < PAINTER_PAGES; i++)
		painter->pages[i] = picture_new(width, height);
	for (int i = 1; i < 6; i++)
		painter->colors[i] = rng_color(&painter->rng);

	painter->glyphs = picture_new(GLYPHS * GLYPH, GLYPH);
	picture_noise(painter->glyphs, picture_rect(painter->glyphs), &painter->rng);
	for (int i = 0; i < GLYPHS; i += 2)
		make_twins(painter->glyphs, i * GLYPH);
}

void painter_stop(struct painter *painter)
{
	free(painter->picture);
	free(painter->glyphs);
	for (int i = 0; i < PAINTER_PAGES; i++)
		free(painter->pages[i]);
}

/* Spans that reach an edge, and very short ones, come up often. */
static void pick_span(struct painter *painter, int size, unsigned int *start, unsigned int *length)
{
	int kind = pick(painter, 0, 5);

	*length = kind == 0 ? size : pick(painter, 1, kind == 1 ? 4 : size);
	*start = kind == 2 ? size - (int)*length : pick(painter, 0, size - *length);
}

struct rect painter_rect(struct painter *painter)
{
	struct rect rect;

	pick_span(painter, painter->picture->width, &rect.x, &rect.width);
	pick_span(painter, painter->picture->height, &rect.y, &rect.height);
	return rect;
}

/* Ink in up to four colours, dense or sparse, on a ground. */
static void text(struct painter *painter, struct rect area)
{
	int inks = pick(painter, 1, 4), spacing = pick(painter, 0, 1) ? 3 : 200;

	picture_fill(painter->picture, area, any_color(painter));
	for (unsigned int i = 0; i < area.width * area.height; i += pick(painter, 1, spacing))
		*picture_at(painter->picture, area.x + i % area.width, area.y + i / area.width) =
			painter->colors[pick(painter, 0, inks - 1)];
}

/* A pattern that matches itself at many offsets, but for one flaw. */
static void pattern(struct painter *painter, struct rect area)
{
	int across = pick(painter, 1, 9), down = pick(painter, 1, 9);

	for (unsigned int y = 0; y < area.height; y++)
		for (unsigned int x = 0; x < area.width; x++)
			*picture_at(painter->picture, area.x + x, area.y + y) =
				*picture_at(painter->glyphs, x % across, y % down);
	*picture_at(painter->picture, area.x + pick(painter, 0, area.width - 1),
		    area.y + pick(painter, 0, area.height - 1)) ^= 0x808080;
}

static void paste_from(struct painter *painter, const struct picture *source, struct rect part,
		       int x, int y)
{
	struct picture *copy = picture_crop(source, part);

	picture_paste(painter->picture, x, y, copy);
	free(copy);
}

static struct rect glyphs(struct painter *painter)
{
	int columns = painter->picture->width / GLYPH, count = pick(painter, 1, MIN(columns, 8));
	struct rect area = { pick(painter, 0, columns - count) * GLYPH,
			     pick(painter, 0, painter->picture->height / GLYPH - 1) * GLYPH,
			     count * GLYPH, GLYPH };
	struct rect part = { pick(painter, 0, GLYPHS - count) * GLYPH, 0, area.width, GLYPH };

	paste_from(painter, painter->glyphs, part, area.x, area.y);
	return area;
}

/* Moves the content of @area within it, and draws something new on what is left behind. */
static void scroll(struct painter *painter, struct rect area)
{
	unsigned int across, down;
	struct rect kept, rim = area;

	if (!pick(painter, 0, 2)) {
		int reach = pick(painter, 0, 3) ? 8 : 40, unit = pick(painter, 0, 1) ? 1 : 4;

		painter->dx = pick(painter, 0, 1) * pick(painter, -reach, reach) / unit * unit;
		painter->dy = pick(painter, 0, 1) * pick(painter, -reach, reach);
	}
	across = abs(painter->dx);
	down = abs(painter->dy);
	if (across >= area.width || down >= area.height)
		return;

	kept = (struct rect){ area.x + MAX(painter->dx, 0), area.y + MAX(painter->dy, 0),
			      area.width - across, area.height - down };
	paste_from(painter, painter->picture, kept, kept.x - painter->dx, kept.y - painter->dy);
	if (down) {
		rim.y += painter->dy > 0 ? kept.height : 0;
		rim.height = down;
	} else {
		rim.x += painter->dx > 0 ? kept.width : 0;
		rim.width = across;
	}
	picture_noise(painter->picture, rim, &painter->rng);
}

static void turn_page(struct painter *painter)
{
	struct picture **page = &painter->pages[pick(painter, 0, PAINTER_PAGES - 1)];
	struct picture *left = painter->picture;

	painter->picture = *page;
	*page = left;
}

struct rect painter_draw(struct painter *painter)
{
	struct rect all = picture_rect(painter->picture), area = painter_rect(painter);

	switch (pick(painter, 0, 13)) {
	case 0:
		picture_fill(painter->picture, area, any_color(painter));
		return area;
	case 1:
		picture_noise(painter->picture, area, &painter->rng);
		return area;
	case 2:
		text(painter, area);
		return area;
	case 3:
		pattern(painter, area);
		return area;
	case 4 ... 6:
		return glyphs(painter);
	case 7 ... 8:
		scroll(painter, area);
		return area;
	case 9 ... 11:
		scroll(painter, all);
		return all;
	default:
		turn_page(painter);
		return all;
	}
}
