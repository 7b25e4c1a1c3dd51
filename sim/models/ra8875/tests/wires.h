/* SPDX-License-Identifier: GPL-2.0 */
/*
 * An RA8875 on the bench, for tests. They use the manual's numbers, not the
 * model's names. Each test is a process of its own, so there is one bench.
 */
#ifndef RA8875_TEST_WIRES_H
#define RA8875_TEST_WIRES_H

#include "../../../bench/bench.h"

#define RED	0xf800
#define GREEN	0x07e0
#define BLUE	0x001f
#define WHITE	0xffff
#define DARK	(-1)

enum wires { SPI, I2C, PARALLEL };

extern struct sim_bench *bench;
extern enum wires wires;

/* A chip just after power-on. */
void power_on(u32 warm_start);
/* The manual's start-up for 480x272 at 16 bits with two layers, both black. */
void start_up(void);
void option(const char *name, u32 value);
void wait_us(u64 us);

void select_register(u8 reg);
void write_data(u16 data);
u16 read_data(void);
u8 read_status(void);
void set(u8 reg, u8 value);
u8 get(u8 reg);
void set_point(u8 reg, int x, int y);
void set_window(u8 reg, int left, int top, int right, int bottom);
void set_colour(u8 reg, u16 rgb565);

void write_pixels(int x, int y, const u16 *pixels, unsigned int count);
/* Starts the BTE on a destination; the source is the caller's to set. */
void start_bte(u8 operation, int x, int y, int width, int height);
void fill(int x, int y, int width, int height, u16 colour);

/* What the panel shows, as RGB565, or DARK. */
int shown(int x, int y);
/* How many pixels have @colour; @box gets their left, top, right and bottom. */
int count_shown(u16 colour, int *box);

#define EXPECT_VIOLATION(text)	EXPECT_TRUE(sim_bench_violated(bench, text))

#define EXPECT_BOX(colour, left, top, right, bottom)				\
	do {									\
		int box_[4], wanted_[] = { left, top, right, bottom }, i_;	\
										\
		count_shown(colour, box_);					\
		for (i_ = 0; i_ < 4; i_++)					\
			EXPECT_EQ(wanted_[i_], box_[i_]);			\
	} while (0)

#endif
