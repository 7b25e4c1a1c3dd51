// SPDX-License-Identifier: GPL-2.0
/* What a program sees through /dev/fb0, under this driver and under atmel_lcdfb. */
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "node.h"

#define BRIGHTNESS "/sys/class/backlight/backlight/brightness"

struct fbdev {
	int fd;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	uint32_t palette[256];
	bool big_endian;
};

/* Monochrome fbdev has no colour map, and a grey panel at 4 bits bypasses it. */
static void set_palette(struct fbdev *fb, const struct node *node, struct rng *rng)
{
	uint16_t red[256], green[256], blue[256];
	struct fb_cmap map = { 0, 1 << node->bpp, red, green, blue };
	bool mono = node->type == STN_MONO;
	bool fixed = node->bpp == 1 || (node->bpp == 4 && mono);

	for (unsigned int i = 0; i < map.len; i++) {
		uint32_t color = mono ? rng_range(rng, 0, 255) * 0x010101 : rng_color(rng);

		red[i] = (color >> 16) * 0x101;
		green[i] = (color >> 8 & 0xff) * 0x101;
		blue[i] = (color & 0xff) * 0x101;
		fb->palette[i] = fixed ? 255 * i / (map.len - 1) * 0x010101 : color;
	}
	REQUIRE(!ioctl(fb->fd, FBIOPUTCMAP, &map));
}

static void open_fbdev(struct fbdev *fb, const struct node *node)
{
	struct rng rng = rng_seed(1);

	fb->fd = open("/dev/fb0", O_RDWR);
	REQUIRE(!ioctl(fb->fd, FBIOGET_VSCREENINFO, &fb->var));
	REQUIRE(!ioctl(fb->fd, FBIOGET_FSCREENINFO, &fb->fix));
	REQUIRE(fb->var.bits_per_pixel == node->bpp);
	fb->big_endian = !(node_number(node, "panel/atmel,lcdcon2", ~0U) >> 31);
	if (node->bpp <= 8)
		set_palette(fb, node, &rng);
}

static uint32_t channel(uint32_t pixel, struct fb_bitfield field)
{
	return (pixel >> field.offset << (8 - field.length)) & 0xff;
}

/* The leftmost pixel is in a word's lowest bits, or its highest: tables 37-3 and 37-4. */
static uint32_t color_at(const struct fbdev *fb, const uint8_t *line, unsigned int x)
{
	unsigned int bpp = fb->var.bits_per_pixel;
	uint32_t pixel = 0;

	if (fb->big_endian)
		x ^= 32 / bpp - 1;
	if (bpp <= 8)
		return fb->palette[line[x * bpp / 8] >> (x * bpp % 8) & ((1 << bpp) - 1)];
	memcpy(&pixel, line + x * bpp / 8, bpp / 8);
	return channel(pixel, fb->var.red) << 16 | channel(pixel, fb->var.green) << 8 |
	       channel(pixel, fb->var.blue);
}

/* Fills a screenful from line @top with random bytes, and returns what they mean. */
static struct picture *draw(const struct fbdev *fb, unsigned int top)
{
	struct picture *colors = picture_new(fb->var.xres, fb->var.yres);
	size_t size = (top + fb->var.yres) * fb->fix.line_length;
	uint8_t *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fb->fd, 0);
	struct rng rng = rng_seed(2 + top);

	REQUIRE(memory != MAP_FAILED);
	for (unsigned int y = 0; y < colors->height; y++) {
		uint8_t *line = memory + (top + y) * fb->fix.line_length;

		for (unsigned int i = 0; i < fb->fix.line_length; i++)
			line[i] = rng_color(&rng);
		for (unsigned int x = 0; x < colors->width; x++)
			*picture_at(colors, x, y) = color_at(fb, line, x);
	}
	munmap(memory, size);
	return colors;
}

static uint32_t mask_of(const struct node *node)
{
	return node->bpp > 16 ? 0xffffff : node->mask16;
}

void check_fbdev(const struct node *node)
{
	struct fb_var_screeninfo other;
	struct picture *colors;
	struct fbdev fb;

	open_fbdev(&fb, node);
	REQUIRE(node_shows(node, draw(&fb, 0), mask_of(node)));

	other = fb.var;
	other.bits_per_pixel = node->bpp == 4 ? 2 : 4;
	REQUIRE(ioctl(fb.fd, FBIOPUT_VSCREENINFO, &other));
	other = fb.var;
	other.red = other.blue;
	REQUIRE(!ioctl(fb.fd, FBIOPUT_VSCREENINFO, &other));
	REQUIRE(other.red.offset == fb.var.red.offset);

	fb.var.yoffset = 3 * fb.fix.ypanstep;
	colors = draw(&fb, fb.var.yoffset);
	REQUIRE(!ioctl(fb.fd, FBIOPAN_DISPLAY, &fb.var));
	REQUIRE(node_shows(node, colors, mask_of(node)));
}

void check_power(const struct node *node)
{
	uint32_t high = node_number(node, "test,power-high", 0);
	uint32_t low = node_number(node, "test,power-low", 0);
	unsigned int guard = node_number(node, "panel/atmel,guard-time", 1);
	uint64_t level = 200, frames;
	struct picture *colors;
	struct fbdev fb;

	open_fbdev(&fb, node);
	colors = draw(&fb, fb.var.yoffset);
	REQUIRE(model_pin("backlight") == level);
	if (node_text(node, "panel/atmel,lcdcon-backlight")) {
		REQUIRE(write_file(BRIGHTNESS, "0") && model_pin("backlight") == 0);
		REQUIRE(write_file(BRIGHTNESS, "77") && model_pin("backlight") == 77);
		level = 99;
	} else {
		REQUIRE(access(BRIGHTNESS, F_OK));
	}

	frames = model_pin("frames");
	REQUIRE(!ioctl(fb.fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	REQUIRE(model_pin("frames") - frames >= guard - 1);
	REQUIRE(level == 200 || write_file(BRIGHTNESS, "99"));
	REQUIRE(!model_pin("backlight"));
	REQUIRE(!model_pin("signals") && !model_pin("clocked"));
	REQUIRE((model_option("gpio-levels") & (high | low)) == low);

	REQUIRE(!ioctl(fb.fd, FBIOBLANK, FB_BLANK_UNBLANK));
	REQUIRE(model_pin("backlight") == level);
	REQUIRE(node_shows(node, colors, mask_of(node)));
	REQUIRE((model_option("gpio-levels") & (high | low)) == high);
}

/* All but the addresses, the interrupt registers and the palette, which the picture shows. */
static const char *const compared[] = {
	"DMAFRMCFG", "DMACON", "LCDCON1", "LCDCON2", "LCDTIM1", "LCDTIM2", "LCDFRMCFG", "LCDFIFO",
	"DP1_2", "DP4_7", "DP3_5", "DP2_3", "DP5_7", "DP3_4", "DP4_5", "DP6_7", "PWRCON",
	"CONTRAST_CTR", "CONTRAST_VAL",
};

#define COMPARED (sizeof(compared) / sizeof(*compared))

struct outcome {
	struct fbdev fb;
	struct picture *screen;
	char *timing;
	uint32_t registers[COMPARED];
};

static void observe(struct outcome *outcome, const struct node *node, const char *driver)
{
	struct picture *colors;

	REQUIRE(lcdc_bind(driver, node->name));
	open_fbdev(&outcome->fb, node);
	colors = draw(&outcome->fb, 0);
	lcdc_wait_frames(node_number(node, "panel/atmel,guard-time", 1) + 2);
	REQUIRE(node_shows(node, colors, mask_of(node)));
	outcome->screen = model_screen();
	outcome->timing = read_text(MODEL "mode");
	for (size_t i = 0; i < COMPARED; i++)
		outcome->registers[i] = lcdc_register(compared[i]);

	/* atmel_lcdfb would gate the clocks of a running controller. */
	REQUIRE(!ioctl(outcome->fb.fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	close(outcome->fb.fd);
	REQUIRE(lcdc_unbind(driver, node->name));
}

void check_against_old_driver(const struct node *node)
{
	struct outcome old, new;

	observe(&old, node, OLD_DRIVER);
	observe(&new, node, DRIVER);
	for (size_t i = 0; i < COMPARED; i++)
		if (old.registers[i] != new.registers[i])
			printf("# %s was %08x and is %08x\n", compared[i], old.registers[i],
			       new.registers[i]);
	REQUIRE(!memcmp(old.registers, new.registers, sizeof(old.registers)));
	REQUIRE(!strcmp(old.timing, new.timing));
	REQUIRE(picture_check(new.screen, old.screen, 0xffffff));
	REQUIRE(old.fb.fix.line_length == new.fb.fix.line_length);
	REQUIRE(old.fb.fix.visual == new.fb.fix.visual);
	/* Red, green, blue and transparency follow each other. */
	REQUIRE(!memcmp((char *)&old.fb.var + offsetof(struct fb_var_screeninfo, red),
			(char *)&new.fb.var + offsetof(struct fb_var_screeninfo, red),
			4 * sizeof(struct fb_bitfield)));
}
