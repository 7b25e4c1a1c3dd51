// SPDX-License-Identifier: GPL-2.0
#include "../ra8875.h"
#include "wires.h"

#define I2C_ADDRESS	6

struct sim_bench *bench;
enum wires wires;

void power_on(u32 warm_start)
{
	bench = sim_bench_new(&sim_ra8875);
	option("warm-start", warm_start);
	sim_bench_power_on(bench);
}

void option(const char *name, u32 value)
{
	sim_bench_option(bench, name, value);
}

void wait_us(u64 us)
{
	sim_bench_wait(bench, us * SIM_US);
}

static u16 cycle(bool rs, bool read, u16 data)
{
	u8 frame[] = { rs << 7 | read << 6, data };

	if (wires == PARALLEL)
		return sim_bench_cycle(bench, rs, read, data);
	if (wires == I2C)
		sim_bench_i2c(bench, I2C_ADDRESS + rs, read, &frame[1], 1);
	else
		sim_bench_spi(bench, frame, read ? frame : NULL, 2);
	return frame[1];
}

void select_register(u8 reg)
{
	cycle(true, false, reg);
}

void write_data(u16 data)
{
	cycle(false, false, data);
}

u16 read_data(void)
{
	return cycle(false, true, 0);
}

u8 read_status(void)
{
	return cycle(true, true, 0);
}

void set(u8 reg, u8 value)
{
	select_register(reg);
	write_data(value);
}

u8 get(u8 reg)
{
	select_register(reg);
	return read_data();
}

void set_point(u8 reg, int x, int y)
{
	set(reg, x);
	set(reg + 1, x >> 8);
	set(reg + 2, y);
	set(reg + 3, y >> 8);
}

void set_window(u8 reg, int left, int top, int right, int bottom)
{
	set_point(reg, left, top);
	set_point(reg + 4, right, bottom);
}

void set_colour(u8 reg, u16 rgb565)
{
	set(reg, rgb565 >> 11);
	set(reg + 1, rgb565 >> 5 & 63);
	set(reg + 2, rgb565 & 31);
}

static bool is_wide(void)
{
	return wires == PARALLEL && bench->cycle.width == 16;
}

void write_pixels(int x, int y, const u16 *pixels, unsigned int count)
{
	if (x >= 0)
		set_point(0x46, x, y);
	select_register(0x02);
	for (; count--; pixels++) {
		if (!is_wide())
			write_data(*pixels >> 8);
		write_data(*pixels);
	}
}

void start_bte(u8 operation, int x, int y, int width, int height)
{
	set_point(0x58, x, y);
	set_point(0x5c, width, height);
	set(0x51, operation);
	set(0x50, 0x80);
}

void fill(int x, int y, int width, int height, u16 colour)
{
	set_colour(0x63, colour);
	start_bte(0x0c, x, y, width, height);
	wait_us(width * height / 10 + 1);
}

void start_up(void)
{
	static const u8 settings[][2] = {
		{ 0x04, 0x82 }, { 0x14, 0x3b }, { 0x15, 0x00 }, { 0x16, 0x01 }, { 0x17, 0x00 },
		{ 0x18, 0x05 }, { 0x19, 0x0f }, { 0x1a, 0x01 }, { 0x1b, 0x02 }, { 0x1c, 0x00 },
		{ 0x1d, 0x07 }, { 0x1e, 0x00 }, { 0x1f, 0x09 }, { 0x20, 0x80 },
	};
	unsigned int i;

	set(0x88, 0x0a);
	wait_us(1000);
	set(0x89, 0x02);
	wait_us(1000);
	bench->spi.hz = 9000000;
	set(0x10, is_wide() ? 0x0f : 0x0c);
	for (i = 0; i < ARRAY_SIZE(settings); i++)
		set(settings[i][0], settings[i][1]);
	set_window(0x30, 0, 0, 479, 271);
	fill(0, 0, 480, 272, 0);
	fill(0, 0x8000, 480, 272, 0);
	set(0xf1, 0x1f);
	set(0x01, 0x80);
}

static u16 narrow(const u8 *rgb)
{
	return rgb[0] >> 3 << 11 | rgb[1] >> 2 << 5 | rgb[2] >> 3;
}

int shown(int x, int y)
{
	struct sim_mode mode;
	const u8 *picture = sim_bench_picture(bench, &mode);

	return picture ? narrow(&picture[(y * mode.hactive + x) * 3]) : DARK;
}

int count_shown(u16 colour, int *box)
{
	struct sim_mode mode;
	const u8 *picture = sim_bench_picture(bench, &mode);
	int bounds[] = { 9999, 9999, -1, -1 };
	int x, y, count = 0;

	for (y = 0; picture && y < (int)mode.vactive; y++) {
		for (x = 0; x < (int)mode.hactive; x++, picture += 3) {
			if (narrow(picture) != colour)
				continue;
			count++;
			bounds[0] = min(bounds[0], x);
			bounds[1] = min(bounds[1], y);
			bounds[2] = max(bounds[2], x);
			bounds[3] = y;
		}
	}
	if (box)
		memcpy(box, bounds, sizeof(bounds));
	return count;
}
