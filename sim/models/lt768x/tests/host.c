// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <stdlib.h>

#include "host.h"

#define I2C_ADDRESS	0x7e

struct sim_bench *bench;
enum bus bus;

void make_chip(const struct sim_model *model)
{
	if (bench && bench->violations) {
		fprintf(stderr, "# unclaimed: %s", bench->log);
		abort();
	}
	if (bench)
		sim_bench_free(bench);
	bench = sim_bench_new(model);
	bench->spi.hz = 25000000;
	bench->spi.three_wire = bus == BUS_SPI3;
}

void power_on(const struct sim_model *model)
{
	make_chip(model);
	sim_bench_power_on(bench);
}

void option(const char *name, u32 value)
{
	sim_bench_option(bench, name, value);
}

u64 pin(const char *name)
{
	return sim_bench_pin(bench, name);
}

void pass(u64 ns)
{
	sim_bench_wait(bench, ns);
}

u64 now(void)
{
	return bench->chip->now;
}

static u16 cycle(bool a0, bool read, u16 value)
{
	u8 frame[] = { a0 << 7 | read << 6, value };

	if (bus == BUS_PARALLEL) {
		while (bench->chip->wait)
			pass(1);
		return sim_bench_cycle(bench, a0, read, value);
	}
	if (bus == BUS_I2C)
		sim_bench_i2c(bench, I2C_ADDRESS | a0, read, &frame[1], 1);
	else
		sim_bench_spi(bench, frame, read ? frame : NULL, 2);
	return frame[1];
}

u8 status(void)
{
	return cycle(false, true, 0);
}

void select_register(u8 reg)
{
	cycle(false, false, reg);
}

void write_data(u16 value)
{
	cycle(true, false, value);
}

u16 read_data(void)
{
	return cycle(true, true, 0);
}

void write_pairs(const u8 *pairs, size_t bytes)
{
	for (size_t i = 0; i < bytes; i += 2) {
		select_register(pairs[i]);
		write_data(pairs[i + 1]);
	}
}

void write16(u8 reg, u32 value)
{
	WRITE(reg, value, reg + 1, value >> 8);
}

void write32(u8 reg, u32 value)
{
	write16(reg, value);
	write16(reg + 2, value >> 16);
}

u8 read_register(u8 reg)
{
	select_register(reg);
	return read_data();
}

/* To 04h, in one burst where the bus has bursts. */
void send_bytes(const u8 *data, size_t bytes)
{
	u8 *frame = malloc(bytes + 1);

	frame[0] = 0x80;
	memcpy(frame + 1, data, bytes);
	select_register(0x04);
	if (bus == BUS_I2C)
		sim_bench_i2c(bench, I2C_ADDRESS | 1, false, frame + 1, bytes);
	else if (bus != BUS_PARALLEL)
		sim_bench_spi(bench, frame, NULL, bytes + 1);
	for (size_t i = 0; bus == BUS_PARALLEL && i < bytes; i++)
		write_data(data[i]);
	free(frame);
}

bool await(u8 mask, u8 value)
{
	u64 limit = now() + SIM_SECOND;

	while ((status() & mask) != value && now() < limit)
		pass(10 * SIM_US);
	return now() < limit;
}

bool idle(void)
{
	return await(0x08, 0);
}

void start_sdram(u8 geometry, u16 refresh)
{
	WRITE(0xe0, geometry, 0xe1, 0x03, 0xe2, refresh, 0xe3, refresh >> 8, 0xe4, 0x01);
	await(0x04, 0x04);
}

void light_panel(void)
{
	if (bench->chip->model->name[0] == 'r')
		WRITE(0x01, 0x00, 0x05, 0x06, 0x06, 27, 0x07, 0x04, 0x08, 39, 0x09, 0x04, 0x0a, 39);
	else
		WRITE(0x05, 0xca, 0x06, 70, 0x07, 0x8a, 0x08, 100, 0x09, 0x8a, 0x0a, 100,
		      0x00, 0x80);
	WRITE(0x01, 0x80);
	pass(SIM_MS);
	start_sdram(bench->chip->ram_size == 4 << 20 ? 0x20 : 0x29, 0x030b);
	WRITE(0x14, 0x63, 0x15, 0, 0x16, 0x10, 0x17, 0x04, 0x18, 0x13, 0x19, 0x01,
	      0x1a, 0xdf, 0x1b, 0x01, 0x1c, 0x13, 0x1e, 0x0b, 0x1f, 0x02, 0x5e, 0x01, 0x92, 0x25);
	write16(0x24, WIDTH);
	write16(0x54, WIDTH);
	set_window(0, 0, WIDTH, HEIGHT);
	set_cursor(0, 0);
	WRITE(0x12, 0xc0);
}

void start(const struct sim_model *model)
{
	power_on(model);
	light_panel();
}

void set_window(int x, int y, int width, int height)
{
	write32(0x56, y << 16 | x);
	write32(0x5a, height << 16 | width);
}

void set_cursor(int x, int y)
{
	write32(0x5f, y << 16 | x);
}

void set_colour(u8 reg, u32 rgb)
{
	WRITE(reg, rgb >> 16, reg + 1, rgb >> 8, reg + 2, rgb);
}

void set_image(u8 reg, u32 address, int width, int x, int y)
{
	write32(reg, address);
	write16(reg + 4, width);
	write32(reg + 6, y << 16 | x);
}

void start_bte(u8 operation, int width, int height)
{
	write32(0xb1, height << 16 | width);
	WRITE(0x91, operation, 0x90, 0x10);
}

bool fill(int x, int y, int width, int height, u32 rgb)
{
	set_colour(0xd2, rgb);
	set_image(0xa7, 0, WIDTH, x, y);
	start_bte(0x0c, width, height);
	return idle();
}

u16 *pixel(int x, int y)
{
	return (u16 *)bench->chip->ram + y * WIDTH + x;
}

const char *dark(void)
{
	struct sim_mode mode;

	return sim_why_dark(bench->chip, &mode) ?: "";
}

int shown(int x, int y)
{
	struct sim_mode mode;
	const u8 *rgb = sim_bench_picture(bench, &mode);

	if (!rgb)
		return -1;
	rgb += 3 * (y * mode.hactive + x);
	return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}
