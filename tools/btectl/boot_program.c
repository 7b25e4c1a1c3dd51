// SPDX-License-Identifier: GPL-2.0
/* Start the PLLs and the RAM, set the timing, load the picture, and light the panel. */
#include <assert.h>
#include <string.h>
#include <sys/param.h>

#include "boot_program.h"
#include "btectl.h"

#define MHZ		1000000
#define CORE_HZ		(100 * MHZ)
#define MIN_VCO_HZ	(36 * MHZ)
#define PLL_OD		4
#define PLL_MAX_N	511
/* As in the driver, the pixel clock may miss by one part in this many. */
#define TOLERANCE	50
#define REFRESH_HZ	128000

enum instruction {
	EXIT = 0x00,
	SELECT = 0x11,
	READ_UNTIL = 0x12,
	WRITE = 0x13,
	FETCH_MODE = 0x30,
	NOP = 0xaa,
};

enum reg {
	REG_RESET = 0x00,
	REG_CONFIG = 0x01,
	REG_PIXEL_PLL = 0x05,
	REG_MEMORY_PLL = 0x07,
	REG_CORE_PLL = 0x09,
	REG_WINDOWS = 0x10,
	REG_DISPLAY = 0x12,
	REG_SYNC = 0x13,
	REG_WIDTH = 0x14,
	REG_H_BACK_PORCH = 0x16,
	REG_H_FRONT_PORCH = 0x18,
	REG_H_SYNC = 0x19,
	REG_HEIGHT = 0x1a,
	REG_V_BACK_PORCH = 0x1c,
	REG_V_FRONT_PORCH = 0x1e,
	REG_V_SYNC = 0x1f,
	REG_MAIN_ADDRESS = 0x20,
	REG_MAIN_PITCH = 0x24,
	REG_MAIN_PLACE = 0x26,
	REG_CANVAS_ADDRESS = 0x50,
	REG_CANVAS_PITCH = 0x54,
	REG_WINDOW_PLACE = 0x56,
	REG_WINDOW_SIZE = 0x5a,
	REG_CANVAS_DEPTH = 0x5e,
	REG_PWM_MUX = 0x85,
	REG_PWM_CONTROL = 0x86,
	REG_PWM_COUNTS = 0x88,
	REG_DMA_START = 0xb6,
	REG_FLASH = 0xb7,
	REG_FLASH_DIVISOR = 0xbb,
	REG_DMA_SOURCE = 0xbc,
	REG_DMA_PLACE = 0xc0,
	REG_DMA_SIZE = 0xc6,
	REG_DMA_PITCH = 0xca,
	REG_SDRAM_LAYOUT = 0xe0,
	REG_SDRAM_LATENCY = 0xe1,
	REG_SDRAM_REFRESH = 0xe2,
	REG_SDRAM_START = 0xe4,
};

#define FETCH_MODE_3_SLOWLY	0x33
#define RESET_APPLY_PLL		0x80
#define CONFIG_PLL_READY	0x80
#define CONFIG_FLASH		0x02
#define WINDOWS_RGB565		0x04
#define CANVAS_RGB565		0x01
#define DISPLAY_ON		0x40
#define FLASH_FOR_DMA		0x40
#define FLASH_25_MHZ		1
#define SDRAM_16_MIB		0x29
#define SDRAM_LATENCY		3
#define PWM_TO_PIN		0x02
#define PWM_RUN			0x03
#define PWM_INVERT		0x04

static const uint8_t signature[] = { 0x61, 0x72, 0x77, 0x63, 0x77, 0x62, 0x78, 0x67 };

struct program {
	uint8_t *next;
	uint8_t *end;
};

struct pll {
	uint16_t value;
	int hz;
};

static void emit(struct program *program, uint8_t first, uint8_t second)
{
	assert(program->end - program->next >= 2);
	*program->next++ = first;
	*program->next++ = second;
}

static void set(struct program *program, uint8_t reg, uint32_t value, int bytes)
{
	for (; bytes--; value >>= 8) {
		emit(program, SELECT, reg++);
		emit(program, WRITE, value);
	}
}

/* The pause lets the write before it take effect, as in the datasheet's example. */
static void wait_for(struct program *program, uint8_t reg, uint8_t value)
{
	emit(program, NOP, NOP);
	emit(program, NOP, NOP);
	emit(program, SELECT, reg);
	emit(program, READ_UNTIL, value);
}

/* crystal * N / R / OD, where R exceeds OD and leaves at least 1 MHz. */
static struct pll find_pll(int crystal_hz, int wanted, int ceiling)
{
	struct pll best = { };

	for (int r = PLL_OD + 1; r <= crystal_hz / MHZ; r++) {
		for (int n = 2; n <= PLL_MAX_N; n++) {
			int64_t vco = (int64_t)crystal_hz * n / r, hz = vco / PLL_OD;

			if (vco >= MIN_VCO_HZ && hz <= ceiling &&
			    llabs(hz - wanted) < abs(best.hz - wanted))
				best = (struct pll){ 0xc0 | r << 1 | n >> 8 | (n & 0xff) << 8, hz };
		}
	}
	return best;
}

static void start_clocks_and_ram(struct program *program, const struct boot_board *board)
{
	struct pll core = find_pll(board->crystal_hz, CORE_HZ, CORE_HZ);
	struct pll pixel = find_pll(board->crystal_hz, board->pixel_hz, core.hz * 2 / 3);
	uint8_t config = CONFIG_PLL_READY | board->panel_bits << 3 | CONFIG_FLASH;

	if (abs(pixel.hz - board->pixel_hz) > board->pixel_hz / TOLERANCE)
		errx(EXIT_FAILURE, "the chip cannot make a pixel clock of %d Hz, only %d to %d",
		     board->pixel_hz, MIN_VCO_HZ / PLL_OD, core.hz * 2 / 3);

	set(program, REG_PIXEL_PLL, pixel.value, 2);
	set(program, REG_MEMORY_PLL, core.value, 2);
	set(program, REG_CORE_PLL, core.value, 2);
	set(program, REG_RESET, RESET_APPLY_PLL, 1);
	set(program, REG_CONFIG, config, 1);
	wait_for(program, REG_CONFIG, config);

	set(program, REG_SDRAM_LAYOUT, SDRAM_16_MIB, 1);
	set(program, REG_SDRAM_LATENCY, SDRAM_LATENCY, 1);
	set(program, REG_SDRAM_REFRESH, core.hz / REFRESH_HZ - 2, 2);
	set(program, REG_SDRAM_START, 1, 1);
	wait_for(program, REG_SDRAM_START, 1);
}

static int within(const char *name, int value, int low, int high)
{
	if (value < low || value > high)
		errx(EXIT_FAILURE, "%s comes to %d, and the chip has %d to %d", name, value, low,
		     high);
	return value;
}

static int nearest_eights(int pixels)
{
	return MAX((pixels + 4) / 8, 1) * 8;
}

static uint32_t eights_and_rest(int pixels)
{
	return (pixels / 8 - 1) | (pixels % 8) << 8;
}

/* Two of the horizontal times are multiples of 8. The picture keeps its distance from the sync. */
static void set_timing(struct program *program, const struct boot_board *board)
{
	const struct boot_axis *h = &board->horizontal, *v = &board->vertical;
	int front = within("hfront-porch", nearest_eights(h->front_porch), 8, 256);
	int sync = within("hsync-len", nearest_eights(h->sync), 8, 256);
	int back = within("hback-porch", h->sync + h->back_porch - sync, 8, 263);

	set(program, REG_SYNC, h->sync_high << 7 | v->sync_high << 6 | !board->de_high << 5, 1);
	set(program, REG_WIDTH, eights_and_rest(h->active), 2);
	set(program, REG_H_BACK_PORCH, eights_and_rest(back), 2);
	set(program, REG_H_FRONT_PORCH, front / 8 - 1, 1);
	set(program, REG_H_SYNC, sync / 8 - 1, 1);
	set(program, REG_HEIGHT, v->active - 1, 2);
	set(program, REG_V_BACK_PORCH, within("vback-porch", v->back_porch, 1, 1024) - 1, 2);
	set(program, REG_V_FRONT_PORCH, within("vfront-porch", v->front_porch, 1, 256) - 1, 1);
	set(program, REG_V_SYNC, within("vsync-len", v->sync, 1, 64) - 1, 1);
}

static void load_picture(struct program *program, const struct boot_board *board)
{
	int width = board->horizontal.active, pitch = roundup(width, 4);
	uint32_t size = width | board->vertical.active << 16;

	set(program, REG_WINDOWS, WINDOWS_RGB565, 1);
	set(program, REG_MAIN_ADDRESS, 0, 4);
	set(program, REG_MAIN_PITCH, pitch, 2);
	set(program, REG_MAIN_PLACE, 0, 4);
	set(program, REG_CANVAS_ADDRESS, 0, 4);
	set(program, REG_CANVAS_PITCH, pitch, 2);
	set(program, REG_WINDOW_PLACE, 0, 4);
	set(program, REG_WINDOW_SIZE, size, 4);
	set(program, REG_CANVAS_DEPTH, CANVAS_RGB565, 1);

	set(program, REG_DMA_SOURCE, BOOT_PROGRAM_BYTES, 4);
	set(program, REG_DMA_PLACE, 0, 4);
	set(program, REG_DMA_SIZE, size, 4);
	set(program, REG_DMA_PITCH, width, 2);
	set(program, REG_FLASH_DIVISOR, FLASH_25_MHZ, 1);
	set(program, REG_FLASH, board->chip_select << 7 | FLASH_FOR_DMA, 1);
	set(program, REG_DMA_START, 1, 1);
	wait_for(program, REG_DMA_START, 0);
}

/* A timer whose compare value is its count stays high. */
static void light_backlight(struct program *program, enum boot_backlight backlight)
{
	int timer = backlight == BOOT_PWM1 || backlight == BOOT_PWM1_LOW;
	bool low = backlight == BOOT_PWM0_LOW || backlight == BOOT_PWM1_LOW;

	set(program, REG_PWM_COUNTS + 4 * timer, UINT32_MAX, 4);
	set(program, REG_PWM_CONTROL, (PWM_RUN | (low ? PWM_INVERT : 0)) << 4 * timer, 1);
	set(program, REG_PWM_MUX, PWM_TO_PIN << 2 * timer, 1);
}

void boot_program_build(const struct boot_board *board, uint8_t code[BOOT_PROGRAM_BYTES])
{
	struct program program = { code + sizeof(signature), code + BOOT_PROGRAM_BYTES };

	memset(code, 0xff, BOOT_PROGRAM_BYTES);
	memcpy(code, signature, sizeof(signature));

	emit(&program, FETCH_MODE, FETCH_MODE_3_SLOWLY);
	start_clocks_and_ram(&program, board);
	set_timing(&program, board);
	load_picture(&program, board);
	set(&program, REG_DISPLAY,
	    board->drive_on_rising_edge << 7 | DISPLAY_ON | board->color_order, 1);
	if (board->backlight != BOOT_NO_BACKLIGHT)
		light_backlight(&program, board->backlight);
	emit(&program, EXIT, EXIT);
}
