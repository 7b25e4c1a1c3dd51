/* SPDX-License-Identifier: GPL-2.0 */
/* A program that draws at random, in the ways that tempt a planner into mistakes. */
#ifndef PLANNER_PAINTER_H
#define PLANNER_PAINTER_H

#include "../lib/picture.h"

#define PAINTER_PAGES	3

/**
 * struct painter - Its state
 * @rng: Decides everything.
 * @picture: Its framebuffer.
 * @pages: Earlier pictures, to come back to.
 * @glyphs: A row of cells that it draws over and over.
 * @colors: Few, so that unrelated content often looks alike.
 * @dx: The last scroll, which tends to go on.
 * @dy: Likewise.
 */
struct painter {
	struct rng rng;
	struct picture *picture;
	struct picture *pages[PAINTER_PAGES];
	struct picture *glyphs;
	uint32_t colors[6];
	int dx, dy;
};

void painter_start(struct painter *painter, unsigned int width, unsigned int height,
		   uint16_t stream);
void painter_stop(struct painter *painter);
/* Any rectangle of the picture that is not empty. */
struct rect painter_rect(struct painter *painter);
/* Draws one thing, and returns a rectangle that holds all that it changed. */
struct rect painter_draw(struct painter *painter);

#endif
