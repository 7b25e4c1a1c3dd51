/* SPDX-License-Identifier: GPL-2.0 */
/* The state of one chip, and what its blocks ask of each other. */
#ifndef SIM_LT768X_CHIP_H
#define SIM_LT768X_CHIP_H

#include "../common/key_matrix.h"
#include "../common/raster.h"
#include "../common/nor_flash.h"
#include "options.h"
#include "regs.h"

#define LT_MHZ			1000000U
#define LT_MIB			0x100000U
#define LT_MAX_WIDTH		2048
#define LT_FIFO_BYTES		64
#define LT_SPI_FIFO_BYTES	16
#define LT_PIP_REGS		(GTCCR - PWDULX)

struct lt_variant {
	u8 raio_id;		/* 0 on Levetop chips */
	u8 ram_mib;
	u8 output_bits;
	u16 max_width, max_height;
	bool spi_only;		/* and no I2C master */
	bool no_flash;
	bool chaining_seen;	/* a select and a data cycle in one SPI frame */
};

enum lt_timer {
	LT_TIMER_STATE, LT_TIMER_PLL, LT_TIMER_SDRAM, LT_TIMER_ENGINE, LT_TIMER_FLIP,
	LT_TIMER_VSYNC, LT_TIMER_SCAN_CHECK, LT_TIMER_WAIT, LT_TIMER_PWM0, LT_TIMER_PWM1,
	LT_TIMER_KEYS, LT_TIMER_I2C, LT_TIMER_SPI, LT_TIMER_BOOT, LT_TIMERS
};

enum lt_state {
	LT_RUNNING, LT_HELD_IN_RESET, LT_LEAVING_RESET, LT_SOFT_RESET, LT_BOOTING, LT_ASLEEP,
	LT_WAKING
};

/* In the order of their registers. */
enum lt_clock { LT_PIXEL_CLOCK, LT_MEMORY_CLOCK, LT_CORE_CLOCK, LT_CLOCKS };

enum lt_task { LT_IDLE, LT_TASK_BTE, LT_TASK_DCR0, LT_TASK_DCR1, LT_TASK_TEXT, LT_TASK_DMA };

enum lt_gpio_port { LT_GPIO_A, LT_GPIO_B, LT_GPIO_C, LT_GPIO_D, LT_GPIO_PORTS };

/* Pixels in RAM. */
struct lt_image {
	u32 address;
	u32 stride;		/* bytes a row */
	u32 bytes;		/* bytes a pixel */
};

struct lt_rect {
	int left, top, right, bottom;	/* inclusive */
};

struct lt_bus {
	u8 phase;		/* of the SPI frame */
	u8 header;
	bool chained;		/* this cycle follows a select in the same frame */
	bool parallel;
	u32 count;		/* payload bytes since the header or address */
	u32 i2c_address;
	u64 next_cycle_at;
};

struct lt_clocks {
	u32 hz[LT_CLOCKS];	/* of the PLLs, whether or not they are in use */
	bool running, committed, bad;
};

struct lt_sdram {
	bool started, ready, written;
	u32 mask;		/* the address bits that reach the RAM */
	u32 contiguous;		/* addresses below this do not alias */
	u32 losses;
	u8 timing[4];
};

/* Register 04h. A cursor is x and y in 16 bits each, or a linear address. */
struct lt_port {
	u32 write_cursor, read_cursor;
	bool writing, reading;	/* the fields below are valid, and were checked */
	bool window_changed, prefetched;
	bool linear, odd_word;
	u8 direction;
	u8 have;		/* bytes of @pixel */
	u32 pixel;
	u32 byte_ns;
	u32 table_index;
	u32 traced;		/* cycles that the trace has not reported yet */
	struct lt_image canvas;
	struct lt_rect window;
};

struct lt_window {
	u32 address, image_width, image_x, image_y;
	u32 x, y, width, height;	/* on the panel; picture-in-picture only */
};

struct lt_scan {
	struct lt_window main, next, pip[2];
	u8 pip_reg[2][LT_PIP_REGS];
	u64 epoch;		/* the start of a VSYNC pulse */
	u64 frame_ns;		/* 0 while nothing is sent */
	u64 active_from, active_to;	/* within a frame */
	u32 shown_start, shown_size, shown_stride, shown_row;	/* in bytes */
	u64 quiet_until;	/* no write before this time tears a further frame */
	u64 counted_until;
};

struct lt_engine {
	enum lt_task task;
	bool hung;
	u32 corruption;		/* XORed into each pixel drawn */
	u64 fifo_empty_at;
	u32 fifo_byte_ns;
	u64 work_until;
	bool have_high_byte;	/* of a character code */
	u8 high_byte;
};

struct lt_bte {
	const struct lt_bte_op *op;
	bool hungry;		/* waits for data from the host */
	struct lt_image s0, s1, dest;	/* each at its window's corner */
	struct lt_rect clip;	/* relative to the window */
	u32 width, height, x, y;
	u32 code;		/* raster operation, or first bit */
	u32 s1_kind;
	bool reads_s1;
	u32 foreground, background, key;
	u32 pixel, have;
	u32 pixel_ps;
};

struct lt_fifo {
	u8 data[LT_SPI_FIFO_BYTES];
	u8 first, count;
};

struct lt_spi_master {
	struct lt_fifo tx, rx;
	struct nor_flash *selected;
	u8 shifting;
	u8 flags;
};

struct lt_boot {
	struct nor_flash *flash;
	u32 address;
	u8 repeats, attributes;
};

struct lt768x {
	struct sim_chip chip;
	const struct lt_variant *variant;

	/* A reset clears from here to @outlasts_reset. */
	u8 reg[256];
	u8 selected;
	bool warning;
	u64 due[LT_TIMERS];
	struct lt_clocks clocks;
	struct lt_port port;
	struct lt_scan scan;
	struct lt_engine engine;
	struct lt_bte bte;
	struct lt_spi_master spi_master;
	struct lt_boot boot;
	u64 pwm_started[2];
	u8 i2c_command, i2c_byte;
	bool i2c_addressed;

	u8 outlasts_reset;
	enum lt_state state, state_before_reset;
	bool reset_pin;
	u64 reset_since;
	struct lt_bus bus;
	struct lt_sdram sdram;
	struct nor_flash flash[SIM_FLASHES];
	struct key_matrix keys;
	u8 gpio_in[LT_GPIO_PORTS];
	bool external_pin;
	u8 gamma[3][256];	/* blue, green, red */
	u8 cursor[4][256];
	u8 palette[128];
	u64 torn_frames, resets;

	const char *last_rule;
	bool excused;		/* a fault has struck, and the host cannot know yet */
	u8 excused_until_reg;
	u64 excused_violations;

	u32 line[LT_MAX_WIDTH];		/* scratch space for rendering */
	u8 levels[3][3][256];
};

static inline struct lt768x *to_lt(struct sim_chip *chip)
{
	return container_of(chip, struct lt768x, chip);
}

static inline u32 lt_option(const struct lt768x *lt, enum lt_option option)
{
	return lt->chip.option[option];
}

static inline u32 lt_reg16(const struct lt768x *lt, u8 reg)
{
	return lt->reg[reg] | lt->reg[reg + 1] << 8;
}

static inline u32 lt_reg32(const struct lt768x *lt, u8 reg)
{
	return lt_reg16(lt, reg) | lt_reg16(lt, reg + 2) << 16;
}

/* Three registers of red, green and blue. */
static inline u32 lt_colour(const struct lt768x *lt, u8 reg)
{
	return lt->reg[reg] << 16 | lt->reg[reg + 1] << 8 | lt->reg[reg + 2];
}

/* Bytes a pixel, from the low two bits of a depth field. */
static inline u32 lt_depth(u32 field)
{
	return field & 2 ? 3 : (field & 1) + 1;
}

static inline bool lt_inside(const struct lt_rect *rect, int x, int y)
{
	return x >= rect->left && x <= rect->right && y >= rect->top && y <= rect->bottom;
}

static inline u32 lt_address(const struct lt_image *image, u32 x, u32 y)
{
	return image->address + y * image->stride + x * image->bytes;
}

static inline bool lt_contiguous(const struct lt768x *lt, u32 address, u32 bytes)
{
	return (u64)address + bytes <= lt->sdram.contiguous;
}

static inline u32 lt_load(const struct lt768x *lt, u32 address, u32 bytes)
{
	const u8 *ram = lt->chip.ram;
	u32 mask = lt->sdram.mask, raw = 0;

	while (bytes--)
		raw = raw << 8 | ram[(address + bytes) & mask];
	return raw;
}

static inline void lt_store(struct lt768x *lt, u32 address, u32 bytes, u32 raw)
{
	u8 *ram = lt->chip.ram;
	u32 mask = lt->sdram.mask;

	for (; bytes--; raw >>= 8)
		ram[address++ & mask] = raw;
}

/* chip.c */
__printf(2, 3) void lt_violation(struct lt768x *lt, const char *format, ...);
void lt_set_timer(struct lt768x *lt, enum lt_timer timer, u64 time);
bool lt_flag_wanted(const struct lt768x *lt, u8 flag);
void lt_raise(struct lt768x *lt, u8 flag);
bool lt_interrupting(const struct lt768x *lt);
void lt_update_irq(struct lt768x *lt);

static inline bool lt_timer_running(const struct lt768x *lt, enum lt_timer timer)
{
	return lt->due[timer] != SIM_NEVER;
}

/* bus.c */
void lt_spi_select(struct sim_chip *chip, bool selected);
u8 lt_spi_byte(struct sim_chip *chip, u8 mosi, const struct sim_spi *spi);
bool lt_i2c_start(struct sim_chip *chip, u8 address, bool read, u32 hz);
bool lt_i2c_write(struct sim_chip *chip, u8 byte);
u8 lt_i2c_read(struct sim_chip *chip, bool ack);
void lt_i2c_stop(struct sim_chip *chip);
u16 lt_cycle(struct sim_chip *chip, u16 data, const struct sim_cycle *cycle);
void lt_release_wait(struct lt768x *lt);

/* registers.c */
void lt_reset_registers(struct lt768x *lt);
u8 lt_reset_value(const struct lt768x *lt, u8 reg);
u8 lt_status(struct lt768x *lt);
void lt_select(struct lt768x *lt, u8 reg);
void lt_write_register(struct lt768x *lt, u8 reg, u8 value);
u8 lt_read_register(struct lt768x *lt, u8 reg);
bool lt_flip_register(struct lt768x *lt, u8 reg, u8 bits);

/* power.c */
void lt_power_on(struct sim_chip *chip);
void lt_reset_pin(struct sim_chip *chip, bool asserted);
void lt_hard_reset(struct lt768x *lt);
void lt_soft_reset(struct lt768x *lt);
void lt_write_pmu(struct lt768x *lt, u8 old);
void lt_wake_up(struct lt768x *lt);
void lt_state_timer(struct lt768x *lt);

/* clocks.c */
void lt_reset_clocks(struct lt768x *lt);
void lt_commit_plls(struct lt768x *lt);
void lt_write_clocks(struct lt768x *lt, u8 reg, u8 old);
void lt_plls_locked(struct lt768x *lt);
bool lt_on_crystal(const struct lt768x *lt);
u32 lt_clock_hz(const struct lt768x *lt, enum lt_clock clock);
u64 lt_core_ns(const struct lt768x *lt, u64 cycles);

/* sdram.c */
size_t lt_ram_size(const struct sim_chip *chip);
void lt_reset_sdram(struct lt768x *lt);
void lt_lose_ram(struct lt768x *lt);
void lt_write_sdram(struct lt768x *lt, u8 reg, u8 old);
void lt_sdram_started(struct lt768x *lt);
bool lt_refresh_suffices(const struct lt768x *lt, u32 memory_hz);
const char *lt_ram_trouble(const struct lt768x *lt);
bool lt_use_ram(struct lt768x *lt, u8 reg);
bool lt_in_ram(const struct lt768x *lt, const struct lt_image *image, u32 width, u32 height);

/* port.c */
bool lt_get_canvas(struct lt768x *lt, u8 reg, struct lt_image *canvas, struct lt_rect *window);
void lt_close_port(struct lt768x *lt);
void lt_write_cursor(struct lt768x *lt, u8 reg, u8 value);
void lt_port_write(struct lt768x *lt, u8 byte);
void lt_port_write_word(struct lt768x *lt, u16 word);
u16 lt_port_read(struct lt768x *lt, bool wide);

/* scan.c */
void lt_mode(struct sim_chip *chip, struct sim_mode *mode);
const char *lt_dark(struct sim_chip *chip);
void lt_retime(struct lt768x *lt);
void lt_write_scan(struct lt768x *lt, u8 reg);
void lt_flip(struct lt768x *lt);
void lt_arm_vsync(struct lt768x *lt);
void lt_vsync(struct lt768x *lt);
void lt_check_scan(struct lt768x *lt);
void lt_shown_written(struct lt768x *lt, u32 address, u32 bytes, u64 until);
struct lt_image lt_main_image(const struct lt768x *lt);
struct lt_image lt_pip_image(const struct lt768x *lt, unsigned int pip);

/* RAM is written from now to @until, which may tear the picture. */
static inline void lt_note_write(struct lt768x *lt, u32 address, u32 bytes, u64 until)
{
	const struct lt_scan *scan = &lt->scan;

	if (until >= scan->quiet_until && address + bytes > scan->shown_start &&
	    address < scan->shown_start + scan->shown_size)
		lt_shown_written(lt, address, bytes, until);
}

/* render.c */
void lt_render(struct sim_chip *chip, u8 *rgb);

/* engine.c */
u64 lt_engine_ns(const struct lt768x *lt, u64 pixels);
bool lt_begin_task(struct lt768x *lt, enum lt_task task, enum lt_option fault);
void lt_run_task(struct lt768x *lt, u64 ns);
void lt_hang(struct lt768x *lt, enum lt_task task);
void lt_task_done(struct lt768x *lt);
void lt_stop_engine(struct lt768x *lt);
bool lt_fifo_full(const struct lt768x *lt);
bool lt_fifo_put(struct lt768x *lt, u32 ns);
void lt_fill_row(struct lt768x *lt, u32 address, u32 pixels, u32 bytes, u32 raw);

/* draw.c */
void lt_write_draw(struct lt768x *lt, u8 reg, u8 value);

/* bte.c */
void lt_start_bte(struct lt768x *lt);
void lt_feed_bte(struct lt768x *lt, u16 data, bool wide);

/* text.c */
void lt_write_text(struct lt768x *lt, u8 byte);
struct lt_rect lt_text_cursor(const struct lt768x *lt);

/* pwm.c */
struct lt_wave {
	u64 period_ns, high_ns;
	u32 permille;
};

void lt_write_pwm(struct lt768x *lt, u8 old_config);
void lt_arm_pwms(struct lt768x *lt);
void lt_pwm0_expired(struct lt768x *lt);
void lt_pwm1_expired(struct lt768x *lt);
u32 lt_pwm_count(const struct lt768x *lt, unsigned int timer);
struct lt_wave lt_pwm_pin(const struct lt768x *lt, unsigned int pin);

/* gpio.c */
u8 lt_gpio_driven(const struct lt768x *lt, enum lt_gpio_port port);
u8 lt_gpio_levels(const struct lt768x *lt, enum lt_gpio_port port);
void lt_sense_external(struct lt768x *lt, bool was);

/* keypad.c */
void lt_scan_keys(struct lt768x *lt);
void lt_key_changed(struct lt768x *lt);
u8 lt_read_keys(struct lt768x *lt, u8 reg);

/* i2c_master.c */
void lt_i2c_command(struct lt768x *lt, u8 command);
void lt_i2c_done(struct lt768x *lt);
void lt_reset_i2c_master(struct lt768x *lt);

/* spi_master.c */
void lt_write_spi_master(struct lt768x *lt, u8 reg, u8 value);
u8 lt_read_spi_master(struct lt768x *lt, u8 reg);
void lt_spi_shifted(struct lt768x *lt);
void lt_reset_spi_master(struct lt768x *lt);

/* dma.c */
void lt_start_dma(struct lt768x *lt);

/* boot.c */
bool lt_start_boot(struct lt768x *lt);
void lt_boot_step(struct lt768x *lt);

/* outside.c */
#define LT_STIMULI	7
#define LT_PINS		24
extern const struct sim_stimulus lt_stimuli[LT_STIMULI];
extern const char *const lt_pins[LT_PINS];
u64 lt_pin(struct sim_chip *chip, unsigned int index);
void lt_option_changed(struct sim_chip *chip, unsigned int index);

#endif
