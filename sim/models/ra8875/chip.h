/* SPDX-License-Identifier: GPL-2.0 */
/* The state of an RA8875, and what the parts of its model ask of each other. */
#ifndef SIM_RA8875_CHIP_H
#define SIM_RA8875_CHIP_H

#include "ra8875.h"
#include "regs.h"

#define RA_RAM_BYTES		(768 * 1024)
#define RA_LAYER_BYTES		(RA_RAM_BYTES / 2)
#define RA_POINTER_BYTES	256
#define RA_GLYPH_BYTES		16

enum ra_option {
	/* The board */
	RA_CRYSTAL_HZ, RA_I2C_ADDRESS, RA_PANEL_ENABLE, RA_BACKLIGHT_PWM, RA_FONT_ROM,
	RA_GPI, RA_GPIX, RA_READ_MAX_HZ, RA_FLASH_MAX_HZ, RA_WARM_START,
	/* Rates */
	RA_ENGINE_PIXELS_PER_S, RA_CIRCLE_SLOWDOWN, RA_CIRCLE_MAX_HZ, RA_FEED_NS, RA_SYS_MAX_HZ,
	RA_PLL_LOCK_US, RA_WAKE_MS,
	/* What is not known */
	RA_CHAINED_FRAMES, RA_I2C_BURSTS, RA_WIDE_8_BPP, RA_SOFT_RESET_KEEPS, RA_HARD_RESET_KEEPS,
	RA_MANUAL_RESET_VALUES, RA_MANUAL_PWM_DIVIDERS, RA_BACK_PORCH_FORMULA, RA_OFFSCREEN_ROWS,
	RA_DEPTH_08_NARROW, RA_READ_DUMMIES, RA_READ_LOW_FIRST, RA_READ_UNRELIABLE,
	RA_CLEAR_USES_BACKGROUND, RA_HANG_SURVIVES_SOFT_RESET, RA_BTE_CLIPPED, RA_KEYED_ROP,
	RA_PATTERN_FROM_ORIGIN, RA_RAM_EXPANSION_WORKS, RA_THIN_TRIANGLES_WRONG,
	RA_SWAP_AT_FRAME, RA_POINTER_WRAPS, RA_POINTER_MIRRORED, RA_DMA_COUNTS_PIXELS,
	RA_DIRECT_LOW_FIRST, RA_DIRECT_ADVANCES, RA_KEY_RELEASE_IRQ, RA_SLEEP_KEEPS_RAM,
	RA_WAIT_IN_SLEEP,
	/* Faults */
	RA_TOUCH_BOUNCE, RA_TOUCH_JITTER, RA_TOUCH_STRAY_EVERY,
	/* In the order of the BTE's opcodes */
	RA_FAULT_WRITE, RA_FAULT_READ, RA_FAULT_COPY, RA_FAULT_BACKWARD_COPY, RA_FAULT_KEYED_WRITE,
	RA_FAULT_KEYED_COPY, RA_FAULT_PATTERN, RA_FAULT_KEYED_PATTERN, RA_FAULT_EXPAND,
	RA_FAULT_TRANSPARENT_EXPAND, RA_FAULT_RAM_EXPAND, RA_FAULT_TRANSPARENT_RAM_EXPAND,
	RA_FAULT_FILL,
	RA_FAULT_LINE, RA_FAULT_TRIANGLE, RA_FAULT_RECTANGLE, RA_FAULT_ELLIPSE,
	RA_FAULT_ROUNDED_RECTANGLE, RA_FAULT_CLEAR, RA_FAULT_TEXT, RA_FAULT_DMA,
	RA_OPTIONS
};

/* Values of the fault options. */
enum ra_fault { RA_WORKS, RA_DRAWS_WRONGLY, RA_HANGS, RA_DRAWS_NOTHING };

enum ra_timer {
	RA_TIMER_JOB, RA_TIMER_FEED, RA_TIMER_SAMPLE, RA_TIMER_LIFT, RA_TIMER_KEYS,
	RA_TIMER_LONG_KEY, RA_TIMER_SWAP, RA_TIMER_CHECK,
	RA_TIMERS
};

/* The engine does one of these at a time. */
enum ra_job { RA_IDLE, RA_JOB_BTE, RA_JOB_SHAPE, RA_JOB_CLEAR, RA_JOB_DMA, RA_JOB_TEXT };

enum ra_bus { RA_BUS_SPI, RA_BUS_I2C, RA_BUS_8, RA_BUS_16 };

/* The four bus cycles, numbered as the top two bits of an SPI header. */
enum ra_cycle { RA_DATA_WRITE, RA_DATA_READ, RA_SELECT, RA_STATUS };

struct ra_point {
	int x, y;
};

struct ra_window {
	struct ra_point from, to;
};

struct ra_link {
	enum ra_bus bus;
	u32 hz;
	enum ra_cycle cycle;
	enum { RA_WANTS_HEADER, RA_WANTS_PAYLOAD, RA_FRAME_OVER } phase;
	u64 deselected_at, written_at;
};

/* Register 02h since it was selected. */
struct ra_port {
	u32 items;
	u32 reads;
	u16 half;		/* of a pixel that takes two cycles */
	bool has_half;
	bool complained;	/* about a pixel outside the panel */
};

struct ra_bte {
	u32 done, total;	/* pixels */
	u64 ready_at, finish_at;
	bool valid;
};

struct ra_touch {
	struct ra_point finger, stray;
	bool down, stray_due, last_due;
	u32 samples;
};

struct ra8875 {
	struct sim_chip chip;
	u8 reg[256];
	u8 selected;
	u32 sys_hz;
	u64 timer[RA_TIMERS];
	u32 random;

	bool in_reset;
	bool excused;		/* the host cannot know yet that the chip has changed */
	u8 excused_until;	/* this register is written */
	u32 excused_violations, resets;
	u64 reset_at;
	u64 deaf_until;
	const char *deaf_reason;

	struct ra_link link;
	struct ra_port port;
	u32 table_index;	/* next item of a glyph, pointer or pattern */

	enum ra_job job;
	enum ra_fault fault;	/* of that job */
	u8 job_register;	/* the one that started it, and may be polled */
	void (*finish)(struct ra8875 *ra);
	struct ra_bte bte;
	bool circle_distorted;
	u16 character, lead_byte;

	u32 direct_address;
	u8 direct_bytes;
	u64 direct_ready_at;

	u8 layers_shown;	/* 52h as the scan-out has it */
	struct ra_touch touch;
	u32 keys_down, keys_reported;

	u8 cgram[256][RA_GLYPH_BYTES];
	u8 pointers[8][RA_POINTER_BYTES];
	u16 patterns[1024];
};

static inline struct ra8875 *to_ra(struct sim_chip *chip)
{
	return container_of(chip, struct ra8875, chip);
}

static inline u32 ra_option(const struct ra8875 *ra, enum ra_option option)
{
	return ra->chip.option[option];
}

static inline int ra_word(const struct ra8875 *ra, u8 reg)
{
	return ra->reg[reg] | ra->reg[reg + 1] << 8;
}

static inline struct ra_point ra_point(const struct ra8875 *ra, u8 reg)
{
	return (struct ra_point){ ra_word(ra, reg), ra_word(ra, reg + 2) };
}

static inline void ra_set_point(struct ra8875 *ra, u8 reg, struct ra_point point)
{
	ra->reg[reg] = point.x;
	ra->reg[reg + 1] = point.x >> 8 & 3;
	ra->reg[reg + 2] = point.y;
	ra->reg[reg + 3] = point.y >> 8 & 1;
}

static inline struct ra_window ra_window(const struct ra8875 *ra, u8 reg)
{
	return (struct ra_window){ ra_point(ra, reg), ra_point(ra, reg + 4) };
}

static inline bool ra_inside(const struct ra_window *window, int x, int y)
{
	return x >= window->from.x && x <= window->to.x && y >= window->from.y && y <= window->to.y;
}

static inline int ra_width(const struct ra8875 *ra)
{
	return (ra->reg[R_WIDTH] + 1) * 8;
}

static inline int ra_height(const struct ra8875 *ra)
{
	return ra_word(ra, R_HEIGHT) + 1;
}

/* Bytes in a pixel. */
static inline unsigned int ra_depth(const struct ra8875 *ra)
{
	return ra->reg[R_SYSTEM] & SYSTEM_16_BPP ? 2 : 1;
}

static inline bool ra_asleep(const struct ra8875 *ra)
{
	return ra->reg[R_POWER] & POWER_SLEEP;
}

/* The time of so many system clocks. */
static inline u64 ra_clocks(const struct ra8875 *ra, u64 clocks)
{
	return div_u64(clocks * SIM_SECOND, ra->sys_hz);
}

static inline void ra_set_timer(struct ra8875 *ra, enum ra_timer timer, u64 time)
{
	ra->timer[timer] = time;
	sim_wake_at(&ra->chip, time);
}

/* What a job that draws wrongly makes of @pixel. */
static inline u16 ra_spoil(const struct ra8875 *ra, u16 pixel)
{
	return ra->fault == RA_DRAWS_WRONGLY ? pixel ^ 0x08 : pixel;
}

/* chip.c */
__printf(2, 3) void ra_violation(struct ra8875 *ra, const char *format, ...);
void ra_update_lines(struct ra8875 *ra);
u32 ra_random(struct ra8875 *ra);

/* options.c */
extern const struct sim_option ra_options[RA_OPTIONS];

/* power.c */
void ra_power_on(struct sim_chip *chip);
void ra_reset_pin(struct sim_chip *chip, bool asserted);
void ra_brown_out(struct ra8875 *ra);
void ra_leave_used(struct ra8875 *ra, u32 seed);
void ra_write_power(struct ra8875 *ra, u8 value);
void ra_wake_up(struct ra8875 *ra);
void ra_update_clock(struct ra8875 *ra);
void ra_pll_written(struct ra8875 *ra);
const char *ra_pll_fault(const struct ra8875 *ra);

/* bus.c */
void ra_spi_select(struct sim_chip *chip, bool selected);
u8 ra_spi_byte(struct sim_chip *chip, u8 mosi, const struct sim_spi *spi);
bool ra_i2c_start(struct sim_chip *chip, u8 address, bool read, u32 hz);
bool ra_i2c_write(struct sim_chip *chip, u8 byte);
u8 ra_i2c_read(struct sim_chip *chip, bool ack);
u16 ra_parallel_cycle(struct sim_chip *chip, u16 data, const struct sim_cycle *cycle);

/* registers.c */
extern const u8 ra_writable[256];
u16 ra_run_cycle(struct ra8875 *ra, enum ra_cycle cycle, u16 data);

/* memory.c */
bool ra_two_layers_fit(const struct ra8875 *ra);
bool ra_has_layer_2(const struct ra8875 *ra);
int ra_rows(const struct ra8875 *ra);
unsigned int ra_host_layer(struct ra8875 *ra);
u16 ra_colour(const struct ra8875 *ra, u8 reg);
u16 ra_load(const struct ra8875 *ra, unsigned int layer, int x, int y);
void ra_store(struct ra8875 *ra, unsigned int layer, int x, int y, u16 pixel);
void ra_store_at_cursor(struct ra8875 *ra, u16 pixel);
u16 *ra_pattern(struct ra8875 *ra, unsigned int *side);
void ra_take_pixels(struct ra8875 *ra, u16 data, void (*sink)(struct ra8875 *ra, u16 pixel));
u16 ra_give_pixels(struct ra8875 *ra, u16 (*source)(struct ra8875 *ra));
void ra_memory_write(struct ra8875 *ra, u16 data);
u16 ra_memory_read(struct ra8875 *ra);

/* engine.c */
u64 ra_pixel_time(const struct ra8875 *ra, u64 pixels);
void ra_start_job(struct ra8875 *ra, enum ra_job job, enum ra_fault fault, u64 ns,
		  void (*finish)(struct ra8875 *ra));
void ra_hang(struct ra8875 *ra);
void ra_stop_job(struct ra8875 *ra);
void ra_finish_job(struct ra8875 *ra);
void ra_start_clear(struct ra8875 *ra);
void ra_start_shape(struct ra8875 *ra);

/* bte.c */
void ra_start_bte(struct ra8875 *ra);
bool ra_bte_takes_data(const struct ra8875 *ra);
void ra_bte_ready(struct ra8875 *ra);
void ra_bte_write(struct ra8875 *ra, u16 data);
u16 ra_bte_read(struct ra8875 *ra);

/* flash.c */
void ra_start_dma(struct ra8875 *ra);
void ra_direct_address(struct ra8875 *ra, u8 byte);
u8 ra_direct_read(struct ra8875 *ra);

/* text.c */
void ra_text_write(struct ra8875 *ra, u8 byte);

/* scanout.c */
void ra_mode(struct sim_chip *chip, struct sim_mode *mode);
const char *ra_dark(struct sim_chip *chip);
void ra_render(struct sim_chip *chip, u8 *rgb);
void ra_display_changed(struct ra8875 *ra);
void ra_swap_layers(struct ra8875 *ra);
void ra_check_display(struct ra8875 *ra);

/* input.c */
void ra_touch_press(struct ra8875 *ra, struct ra_point finger);
void ra_touch_lift(struct ra8875 *ra);
void ra_touch_update(struct ra8875 *ra);
void ra_touch_sample(struct ra8875 *ra);
bool ra_touch_sensed(const struct ra8875 *ra);
void ra_key(struct ra8875 *ra, unsigned int row, unsigned int column, bool down);
void ra_keys_update(struct ra8875 *ra);
void ra_keys_settled(struct ra8875 *ra);
void ra_keys_held(struct ra8875 *ra);

#endif
