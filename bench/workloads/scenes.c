// SPDX-License-Identifier: GPL-2.0
/* The synthetic workloads. Each frame depends only on its number and the screen's size. */
#include <stdlib.h>
#include <sys/param.h>

#include "workload.h"

#define MAX_LINE	512
#define TEXT_SIZE	14
#define LINE_HEIGHT	18
#define BAR_HEIGHT	44
#define SCROLL_STEP	8
#define SCROLL_FRAMES	120

#define INK		0x202428
#define PAPER		0xffffff
#define ACCENT		0x1c64b4

/* Made-up words, so that no line repeats, with about the letter frequencies of English. */
static const char *words(unsigned int seed, int length)
{
	static const char letters[] = {
		"eeeeeeeeeetttttttaaaaaaooooooiiiiiinnnnnnsssssrrrrrhhhhllldddcccuummffppggwybvkxTSAI,.0123"
	};
	static char line[MAX_LINE + 1];
	int left = 0;

	seed = seed * 2654435761u + 1;
	length = MIN(length, MAX_LINE);
	for (int i = 0; i < length; i++) {
		if (!left)
			left = 3 + rand_r(&seed) % 8;
		line[i] = --left ? letters[rand_r(&seed) % (sizeof(letters) - 1)] : ' ';
	}
	line[length] = '\0';
	return line;
}

static struct canvas page_of_text(int width, int height)
{
	struct canvas page = canvas_new(width, height);

	canvas_fill(&page, canvas_area(&page), PAPER);
	for (int y = 0; y < height; y += LINE_HEIGHT)
		canvas_text(&page, 6, y, TEXT_SIZE, INK, words(y, MAX_LINE));
	return page;
}

static void title_bar(struct canvas *screen, const char *title)
{
	canvas_fill(screen, (struct area){ 0, 0, screen->width, BAR_HEIGHT }, ACCENT);
	canvas_text(screen, 14, 8, 22, PAPER, title);
}

/* A bar, a menu, and cards of text with a button each. */
static void flat_interface(struct canvas *screen, unsigned int page)
{
	static const uint32_t grounds[] = { 0xe8ecf0, 0xf4ecdc, 0xdcece0 };
	int menu = screen->width / 5, width = (screen->width - menu - 36) / 2;
	struct canvas card = canvas_new(width, 130);
	unsigned int seed = page * 1000;

	canvas_fill(screen, canvas_area(screen), grounds[page % 3]);
	canvas_fill(screen, (struct area){ 0, 0, menu, screen->height }, 0x303840);
	title_bar(screen, words(seed++, 20));
	for (int y = BAR_HEIGHT + 14; y < screen->height - 30; y += 38)
		canvas_text(screen, 12, y, TEXT_SIZE, PAPER, words(y, menu / 12));

	for (int y = BAR_HEIGHT + 12; y < screen->height; y += card.height + 12) {
		for (int x = menu + 12; x + width < screen->width; x += width + 12) {
			canvas_fill(&card, canvas_area(&card), 0xb0b8c0);
			canvas_fill(&card, (struct area){ 1, 1, width - 2, 128 }, PAPER);
			canvas_text(&card, 10, 6, 18, ACCENT, words(seed++, width / 18));
			for (int line = 0; line < 3; line++)
				canvas_text(&card, 10, 32 + line * LINE_HEIGHT, TEXT_SIZE, INK,
					    words(seed++, width / 9));
			canvas_fill(&card, (struct area){ 10, 94, 90, 27 }, ACCENT);
			canvas_text(&card, 22, 98, TEXT_SIZE, PAPER, words(seed++, 8));
			canvas_paste(screen, x, y, &card);
		}
	}
	canvas_free(&card);
}

static void console(struct workload *load)
{
	struct canvas *screen = &load->screen;
	int rows = screen->height / CONSOLE_GLYPH_HEIGHT;
	int first = load->frame ? rows - 1 : 0;

	canvas_paste(screen, 0, -CONSOLE_GLYPH_HEIGHT, screen);
	for (int row = first; row < rows; row++)
		canvas_console_text(screen, 0, row * CONSOLE_GLYPH_HEIGHT,
				    words(load->frame + row, screen->width / CONSOLE_GLYPH_WIDTH));
}

/* A character an update, and the cursor moves on. */
static void typing(struct workload *load)
{
	int columns = load->screen.width / CONSOLE_GLYPH_WIDTH - 1;
	int column = (load->frame - 1) % columns, row = (load->frame - 1) / columns;
	struct area cells = { column * CONSOLE_GLYPH_WIDTH, row * CONSOLE_GLYPH_HEIGHT,
			      2 * CONSOLE_GLYPH_WIDTH, CONSOLE_GLYPH_HEIGHT };

	if (!load->frame)
		return;
	canvas_console_text(&load->screen, cells.x, cells.y,
			    (char []){ words(row, columns)[column], '_', '\0' });
	load->damage = cells;
}

static void clock_face(struct workload *load)
{
	struct canvas *screen = &load->screen;
	struct area face = { screen->width / 2 - 125, screen->height / 2 - 35, 250, 70 };
	int seconds = 9 * 60 + 15 + load->frame;
	char time[32];

	if (!load->frame)
		flat_interface(screen, 0);
	snprintf(time, sizeof(time), "10:%02d:%02d", seconds / 60, seconds % 60);
	canvas_fill(screen, face, INK);
	canvas_text(screen, face.x + 16, face.y + 4, 48, PAPER, time);
}

/* The view moves by one step a frame over a page of text, in the given direction. */
static void scroll(struct workload *load, int across, int down)
{
	int travel = SCROLL_FRAMES * SCROLL_STEP, done = load->frame * SCROLL_STEP;
	int offset = across + down > 0 ? done : travel - done;

	if (!load->frame)
		load->backdrop = page_of_text(load->screen.width + abs(across) * travel,
					      load->screen.height + abs(down) * travel);
	canvas_paste(&load->screen, -abs(across) * offset, -abs(down) * offset, &load->backdrop);
}

static void scroll_up(struct workload *load)
{
	scroll(load, 0, 1);
}

static void scroll_down(struct workload *load)
{
	scroll(load, 0, -1);
}

static void scroll_sideways(struct workload *load)
{
	scroll(load, 1, 0);
}

/* The bar stays, so a new scan-out address cannot do it. */
static void scroll_pane(struct workload *load)
{
	scroll(load, 0, -1);
	title_bar(&load->screen, "A bar that stays");
	if (load->frame) {
		load->damage.y = BAR_HEIGHT;
		load->damage.height -= BAR_HEIGHT;
	}
}

/* Goes to and fro between 0 and @range. */
static int bounce(int distance, int range)
{
	return range - abs(distance % (2 * range) - range);
}

/* Steps of 4 to 8 pixels: diagonal, then level, then upright, and round again. */
static struct area window_at(const struct workload *load, int frame)
{
	const struct canvas *window = &load->sprite;
	int across = 20, down = 10;

	for (int i = 0; i < frame; i++) {
		across += i / 20 % 3 == 2 ? 0 : 4 + i * 7 % 5;
		down += i / 20 % 3 == 1 ? 0 : 4 + i * 3 % 5;
	}
	return (struct area){ bounce(across, load->screen.width - window->width),
			      bounce(down, load->screen.height - window->height),
			      window->width, window->height };
}

static void drag(struct workload *load)
{
	struct canvas *screen = &load->screen;
	struct area from, to;

	if (!load->frame) {
		load->backdrop = canvas_new(screen->width, screen->height);
		canvas_photograph(&load->backdrop, 1);
		load->sprite = page_of_text(screen->width / 2, screen->height * 5 / 8);
		title_bar(&load->sprite, "A window");
	}
	from = window_at(load, load->frame - 1);
	to = window_at(load, load->frame);
	canvas_paste(screen, 0, 0, &load->backdrop);
	canvas_paste(screen, to.x, to.y, &load->sprite);
	if (load->frame)
		load->damage = (struct area){ MIN(from.x, to.x), MIN(from.y, to.y),
					      to.width + abs(to.x - from.x),
					      to.height + abs(to.y - from.y) };
}

/* Two interfaces and a photograph, under a counter that never repeats. */
static void pages(struct workload *load)
{
	struct canvas *screen = &load->screen;
	char count[16];

	if (load->frame % 3 == 2) {
		canvas_photograph(screen, 1);
		title_bar(screen, "A photograph");
	} else {
		flat_interface(screen, load->frame % 3);
	}
	snprintf(count, sizeof(count), "%d", load->frame);
	canvas_text(screen, screen->width - 40, 12, TEXT_SIZE, PAPER, count);
}

static void first_paint(struct workload *load)
{
	if (load->frame)
		flat_interface(&load->screen, 0);
}

/* A slow zoom, with a camera's grain. */
static void video(struct workload *load)
{
	struct canvas *screen = &load->screen;
	unsigned int seed = load->frame;

	canvas_photograph(screen, 1 + load->frame * 0.01);
	for (int i = 0; i < screen->width * screen->height; i++)
		screen->pixels[i] ^= rand_r(&seed) & 0x0f070f;
}

static void noise(struct workload *load)
{
	unsigned int seed = load->frame;

	for (int i = 0; i < load->screen.width * load->screen.height; i++)
		load->screen.pixels[i] = rand_r(&seed) & 0xffffff;
}

const struct scene scenes[] = {
	{ "console", console, 1, 200 },
	{ "typing", typing, 1, 200 },
	{ "clock", clock_face, 1, 120, .flips = true },
	{ "scroll-up", scroll_up, 1, SCROLL_FRAMES },
	{ "scroll-down", scroll_down, 1, SCROLL_FRAMES },
	{ "scroll-sideways", scroll_sideways, 1, SCROLL_FRAMES },
	{ "scroll-pane", scroll_pane, 1, SCROLL_FRAMES },
	{ "drag", drag, 1, 120 },
	{ "pages", pages, 3, 12, .flips = true },
	{ "first-paint", first_paint, 1, 1, .flips = true },
	{ "video", video, 1, 10, .flips = true },
	{ "noise", noise, 1, 10, .flips = true },
	{}
};
