/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The interface between a chip model and its host (the kernel module, or a
 * program linked with libtftsim.a). See Documentation/models.rst.
 *
 * A model is a constant struct sim_model and a state structure that begins
 * with a struct sim_chip. The host serialises all calls, possibly in atomic
 * context: a model never blocks and keeps little on the stack.
 */
#ifndef SIM_MODEL_H
#define SIM_MODEL_H

#include "types.h"

#define SIM_MAX_OPTIONS		96
#define SIM_MAX_ARGS		6
#define SIM_FLASHES		2

/* sim_mode.flags and sim_panel.flags; clear means active low, or falling edge */
#define SIM_HSYNC_HIGH		BIT(0)
#define SIM_VSYNC_HIGH		BIT(1)
#define SIM_DE_HIGH		BIT(2)
#define SIM_DRIVE_RISING	BIT(3)	/* data changes on the rising pixel clock edge */

/* Video timing, in pixels and lines. */
struct sim_mode {
	u32 clock_hz;
	u32 hactive, hfront, hsync, hback;
	u32 vactive, vfront, vsync, vback;
	u32 flags;
};

struct sim_range {
	u32 min, max;		/* max 0: anything goes */
};

/* The glass on the board, and the timing that it locks to. */
struct sim_panel {
	u32 width, height;	/* 0: any size */
	struct sim_range clock_hz, htotal, vtotal;
	struct sim_range hstart, vstart;	/* sync plus back porch */
	u32 flags;
	u32 flags_checked;	/* the flags that this panel cares about */
};

/* A named integer: board wiring, a switch for unknown behaviour, or a fault. */
struct sim_option {
	const char *name;	/* lower case with hyphens, as in "crystal-hz" */
	u32 initial, min, max;
	bool fixed;		/* can be set only before power-on */
};

struct sim_chip;

/* Something that happens to the chip from outside: a touch, a key, a brown-out. */
struct sim_stimulus {
	const char *name;
	unsigned int args;
	/* Returns false if an argument is out of range. */
	bool (*apply)(struct sim_chip *chip, const u32 *arg);
};

/* How a byte is clocked. */
struct sim_spi {
	u32 hz;
	u8 mode;		/* 0 to 3: CPOL * 2 + CPHA */
	bool three_wire;	/* one data line: the host drives it unless @receive */
	bool receive;		/* the host samples this byte */
};

/* One strobe of a parallel bus, with chip select asserted. */
struct sim_cycle {
	bool a0;		/* level of the A0 or RS pin */
	bool read;
	bool motorola;		/* 6800 strobes, not 8080 */
	u8 width;		/* 8 or 16 data lines */
	u32 ns;			/* cycle time */
};

/* Everything but name and size is optional. */
struct sim_model {
	const char *name;	/* the simulated node's compatible is "sim,NAME" */
	size_t size;		/* of the state structure, which starts zeroed */
	const void *variant;	/* the model's own */

	const struct sim_option *options;	/* indexes sim_chip.option[] */
	unsigned int num_options;
	const struct sim_stimulus *stimuli;
	unsigned int num_stimuli;
	const char *const *pins;	/* outputs, as in "pwm1_duty_ns" */
	unsigned int num_pins;

	/* Bytes wanted in sim_chip.ram. The options are set by then. */
	size_t (*ram_size)(const struct sim_chip *chip);
	void (*power_on)(struct sim_chip *chip);
	void (*option_changed)(struct sim_chip *chip, unsigned int index);
	/* The time given to sim_wake_at() has come, and is sim_chip.now. */
	void (*wake)(struct sim_chip *chip);
	void (*reset)(struct sim_chip *chip, bool asserted);

	/* Serial bytes and parallel cycles arrive at the time that they end. */
	void (*spi_select)(struct sim_chip *chip, bool selected);
	u8 (*spi_byte)(struct sim_chip *chip, u8 mosi, const struct sim_spi *spi);

	/* A start or repeated start with its 7-bit address. True is an acknowledge. */
	bool (*i2c_start)(struct sim_chip *chip, u8 address, bool read, u32 hz);
	bool (*i2c_write)(struct sim_chip *chip, u8 byte);
	u8 (*i2c_read)(struct sim_chip *chip, bool ack);
	void (*i2c_stop)(struct sim_chip *chip);

	u16 (*cycle)(struct sim_chip *chip, u16 data, const struct sim_cycle *cycle);

	u32 (*mmio_read)(struct sim_chip *chip, u32 offset, unsigned int bytes);
	void (*mmio_write)(struct sim_chip *chip, u32 offset, unsigned int bytes, u32 value);

	/* A byte from the host; answers go through sim_host.uart_send. */
	void (*uart_byte)(struct sim_chip *chip, u8 byte, u32 baud);

	/* The timing that the registers hold, whether or not it is being sent. */
	void (*mode)(struct sim_chip *chip, struct sim_mode *mode);
	/* Why the chip sends no picture ("display off"), or NULL if it does. */
	const char *(*dark)(struct sim_chip *chip);
	/*
	 * hactive by vactive pixels of red, green and blue bytes. Called only if
	 * the chip is not dark and the panel accepts the mode. Narrow channels
	 * are widened by repeating their bits, so that full scale is 255.
	 */
	void (*render)(struct sim_chip *chip, u8 *rgb);
	u64 (*pin)(struct sim_chip *chip, unsigned int index);
};

/* What a model can ask of its host. Only violation is required. */
struct sim_host {
	void (*violation)(struct sim_chip *chip, const char *format, va_list args) __printf(2, 0);
	void (*trace)(struct sim_chip *chip, const char *format, va_list args) __printf(2, 0);
	/* Reads the host's memory as a bus master; false if none is there. */
	bool (*dma_read)(struct sim_chip *chip, u64 address, void *to, size_t bytes);
	void (*uart_send)(struct sim_chip *chip, u8 byte, u32 baud);
};

/* The contents of a memory chip on the board; size 0 if none is fitted. */
struct sim_image {
	u8 *data;
	u32 size;
};

struct sim_stats {
	u64 bus_bytes, bus_frames, bus_messages;
	u64 engine_ops, engine_ns;
	u64 link_ns;
};

struct sim_chip {
	/* Set by the host. */
	const struct sim_model *model;
	const struct sim_host *host;
	void *host_data;
	u32 option[SIM_MAX_OPTIONS];
	struct sim_panel panel;
	u8 *ram;			/* zeroed; sim_noise() it at power-on */
	size_t ram_size;
	struct sim_image flash[SIM_FLASHES];	/* by chip select of the SPI master */
	struct sim_chip *i2c_device;	/* behind the I2C master: call its i2c_*() */

	/* Set by the model; the host looks after every call. True is asserted. */
	bool irq;
	bool wait;			/* a model that asserts it also asks to be woken */

	/* Kept by the functions below. Times are nanoseconds. */
	u64 now;
	u64 wake_at;
	u64 link_until;
	struct sim_stats stats;
};

/* For models. */

/* One line that names the register and the rule, without a newline. */
__printf(2, 3) void sim_violation(struct sim_chip *chip, const char *format, ...);
/* One line for a register access or a whole burst, never one for each pixel. */
__printf(2, 3) void sim_trace(struct sim_chip *chip, const char *format, ...);
/* Counts an operation that keeps the engine busy for @ns from now. */
void sim_engine_op(struct sim_chip *chip, u64 ns);
void sim_noise(u8 *to, size_t bytes, u32 seed);

/*
 * Asks for wake() no later than @time. The earliest request wins and the others
 * are forgotten, so wake() asks again for all that is still pending.
 */
static inline void sim_wake_at(struct sim_chip *chip, u64 time)
{
	if (time < chip->wake_at)
		chip->wake_at = time;
}

/*
 * For hosts: zero model->size bytes, sim_chip_init(), set the options and the
 * panel, give sim_ram_size() bytes of RAM, sim_power_on(). From then on,
 * sim_advance() comes before each call of the model.
 */
void sim_chip_init(struct sim_chip *chip, const struct sim_model *model,
		   const struct sim_host *host, void *host_data);
size_t sim_ram_size(const struct sim_chip *chip);
void sim_power_on(struct sim_chip *chip, void *ram, u64 now);
void sim_run_events(struct sim_chip *chip, u64 until);
/* Returns false, and changes nothing, if @value is out of range or comes too late. */
bool sim_set_option(struct sim_chip *chip, unsigned int index, u32 value, bool powered);
/* Counts the link as occupied for @ns from @start; overlaps count once. */
void sim_occupy_link(struct sim_chip *chip, u64 start, u64 ns);
/* Why the panel shows nothing, or NULL. Fills @mode either way. */
const char *sim_why_dark(struct sim_chip *chip, struct sim_mode *mode);

/* Time never runs backwards: an earlier @now is ignored. */
static inline void sim_advance(struct sim_chip *chip, u64 now)
{
	if (now >= chip->wake_at)
		sim_run_events(chip, now);
	if (now > chip->now)
		chip->now = now;
}

#endif
