// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "console.h"
#include "pixel.h"

#define MAX_GLYPHS	512
#define GLYPH_SIDE	32

/* The layout of /dev/vcsa. */
struct console_text {
	uint8_t rows, columns, cursor_x, cursor_y;
	uint16_t cells[UINT8_MAX * UINT8_MAX];
};

static const uint32_t vga_colors[] = {
	0x000000, 0x0000aa, 0x00aa00, 0x00aaaa, 0xaa0000, 0xaa00aa, 0xaa5500, 0xaaaaaa,
	0x555555, 0x5555ff, 0x55ff55, 0x55ffff, 0xff5555, 0xff55ff, 0xffff55, 0xffffff,
};

int console_open(void)
{
	int fd = open("/dev/tty0", O_RDWR | O_NOCTTY | O_CLOEXEC);

	if (fd < 0)
		return -errno;
	dprintf(fd, "\033[0m\033[?25l\033[H\033[J");
	return fd;
}

static void draw_cell(struct picture *picture, const struct console_font_op *font,
		      unsigned int column, unsigned int row, uint16_t cell)
{
	unsigned int pitch = (font->width + 7) / 8;
	const uint8_t *glyph = font->data + (cell & 0xff) * GLYPH_SIDE * pitch;

	for (unsigned int y = 0; y < font->height; y++) {
		for (unsigned int x = 0; x < font->width; x++) {
			bool ink = glyph[y * pitch + x / 8] << x % 8 & 0x80;

			*picture_at(picture, column * font->width + x, row * font->height + y) =
				vga_colors[ink ? cell >> 8 & 0xf : cell >> 12];
		}
	}
}

struct picture *console_picture(int console, unsigned int width, unsigned int height)
{
	static uint8_t glyphs[MAX_GLYPHS * GLYPH_SIDE * GLYPH_SIDE / 8];
	static struct console_text text;
	struct console_font_op font = {
		.op = KD_FONT_OP_GET,
		.width = GLYPH_SIDE,
		.height = GLYPH_SIDE,
		.charcount = MAX_GLYPHS,
		.data = glyphs,
	};
	int fd = open("/dev/vcsa", O_RDONLY | O_CLOEXEC);
	bool known = read(fd, &text, sizeof(text)) > 0 && !ioctl(console, KDFONTOP, &font);
	struct picture *picture;

	close(fd);
	if (!known || text.columns * font.width > width || text.rows * font.height > height) {
		printf("# the console is not on a screen of %ux%u\n", width, height);
		return NULL;
	}
	picture = picture_new(width, height);
	for (unsigned int i = 0; i < text.rows * text.columns; i++)
		draw_cell(picture, &font, i % text.columns, i / text.columns, text.cells[i]);
	return picture;
}

uint32_t fbdev_format(const struct fb_var_screeninfo *mode)
{
	bool bgr = mode->blue.offset > mode->red.offset;

	switch (mode->bits_per_pixel) {
	case 8:
		return mode->red.length == 3 ? DRM_FORMAT_RGB332 : 0;
	case 16:
		if (mode->green.length == 5)
			return bgr ? DRM_FORMAT_XBGR1555 : DRM_FORMAT_XRGB1555;
		return bgr ? DRM_FORMAT_BGR565 : DRM_FORMAT_RGB565;
	case 24:
		return bgr ? DRM_FORMAT_BGR888 : DRM_FORMAT_RGB888;
	case 32:
		return bgr ? DRM_FORMAT_XBGR8888 : DRM_FORMAT_XRGB8888;
	default:
		return 0;
	}
}
