/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A microcontroller's view of the chip, for the tests. Registers are plain
 * numbers from the datasheet, so that a wrong name in the model shows.
 */
#ifndef LT768X_TESTS_HOST_H
#define LT768X_TESTS_HOST_H

#include "../../../bench/bench.h"
#include "../lt768x.h"

#define WIDTH		800
#define HEIGHT		480
#define PAGE		(WIDTH * HEIGHT * 2)
#define FRAME_NS	(1116ULL * 515 * 1000 / 35)

enum bus { BUS_SPI, BUS_SPI3, BUS_I2C, BUS_PARALLEL };

/* The harness runs each test in a process of its own. */
extern struct sim_bench *bench;
extern enum bus bus;

/* A violation that a test does not claim with EXPECT_VIOLATION() fails it. */
#define MODEL_TEST(name)						\
	static void name##_steps(struct __test_metadata *_metadata);	\
	TEST(name)							\
	{								\
		name##_steps(_metadata);				\
		EXPECT_STREQ("", bench->log);				\
	}								\
	static void name##_steps(struct __test_metadata *_metadata)

#define EXPECT_VIOLATION(text)	EXPECT_TRUE(sim_bench_violated(bench, text))

/* Registers and values in turn. */
#define WRITE(...)	write_pairs((const u8[]){ __VA_ARGS__ }, sizeof((u8[]){ __VA_ARGS__ }))
#define SEND(...)	send_bytes((const u8[]){ __VA_ARGS__ }, sizeof((u8[]){ __VA_ARGS__ }))

void make_chip(const struct sim_model *model);
void power_on(const struct sim_model *model);
/* 800x480 at 35 MHz and 16 bits, with the canvas on the picture. */
void light_panel(void);
void start(const struct sim_model *model);
void option(const char *name, u32 value);
u64 pin(const char *name);
void pass(u64 ns);
u64 now(void);

u8 status(void);
void select_register(u8 reg);
void write_data(u16 value);
u16 read_data(void);
void write_pairs(const u8 *pairs, size_t bytes);
void write16(u8 reg, u32 value);
void write32(u8 reg, u32 value);
u8 read_register(u8 reg);
void send_bytes(const u8 *data, size_t bytes);
/* Waits for @mask of the status to read @value; false after a second. */
bool await(u8 mask, u8 value);
bool idle(void);

void start_sdram(u8 geometry, u16 refresh);
void set_window(int x, int y, int width, int height);
void set_cursor(int x, int y);
void set_colour(u8 reg, u32 rgb);
void set_image(u8 reg, u32 address, int width, int x, int y);
void start_bte(u8 operation, int width, int height);
bool fill(int x, int y, int width, int height, u32 rgb);

/* The RGB565 pixel in RAM, for an image of WIDTH at address 0. */
u16 *pixel(int x, int y);
/* Why the panel is dark, or "". */
const char *dark(void);
/* 0xRRGGBB on the panel, or -1. */
int shown(int x, int y);

#endif
