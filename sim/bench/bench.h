/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A host for one model in an ordinary program: wires, a clock and a notebook.
 * Mistakes of the caller (an unknown name, a value out of range, no memory)
 * print their cause and abort.
 */
#ifndef SIM_BENCH_H
#define SIM_BENCH_H

#include "../models/model.h"

struct sim_bench {
	struct sim_chip *chip;
	bool powered;

	/* The wires; change them at any time. */
	struct sim_spi spi;	/* 1 MHz, mode 0 */
	struct sim_cycle cycle;	/* 8080, 8 bits, 300 ns */
	u32 i2c_hz;		/* 400 kHz */
	u32 frame_ns;		/* 1 us before each chip-select frame */

	unsigned int violations;
	char log[4096];		/* the first violations, one a line */
	u8 *picture;
};

/* With TFT_SIM_TRACE in the environment, the trace goes to standard error. */
struct sim_bench *sim_bench_new(const struct sim_model *model);
void sim_bench_free(struct sim_bench *bench);

/* Before power-on: set fixed options, chip->panel, chip->flash and chip->i2c_device. */
void sim_bench_option(struct sim_bench *bench, const char *name, u32 value);
void sim_bench_power_on(struct sim_bench *bench);
void sim_bench_wait(struct sim_bench *bench, u64 ns);
/* Holds the reset pin for @ns. */
void sim_bench_reset(struct sim_bench *bench, u64 ns);

/* One chip-select frame. Either buffer may be NULL. */
void sim_bench_spi(struct sim_bench *bench, const u8 *tx, u8 *rx, size_t bytes);
/* One transfer from start to stop. False if a byte was not acknowledged. */
bool sim_bench_i2c(struct sim_bench *bench, u8 address, bool read, u8 *data, size_t bytes);
u16 sim_bench_cycle(struct sim_bench *bench, bool a0, bool read, u16 data);

/* Takes as many u32 arguments as the stimulus has; false if it refuses them. */
bool sim_bench_stimulus(struct sim_bench *bench, const char *name, ...);
u64 sim_bench_pin(struct sim_bench *bench, const char *name);
/* Red, green and blue bytes, valid until the next call; NULL if the panel is dark. */
const u8 *sim_bench_picture(struct sim_bench *bench, struct sim_mode *mode);
/* Whether a violation mentions @text. Forgets them all. */
bool sim_bench_violated(struct sim_bench *bench, const char *text);

#endif
