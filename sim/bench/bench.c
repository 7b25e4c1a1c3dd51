// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#include "bench.h"

static void require(bool condition, const char *problem, const char *name)
{
	if (condition)
		return;
	warnx("%s: %s", name, problem);
	abort();
}

static void *allocate(size_t bytes)
{
	void *memory = calloc(1, bytes + !bytes);

	require(memory, "out of memory", "model");
	return memory;
}

static void print_trace(struct sim_chip *chip, const char *format, va_list args)
{
	fprintf(stderr, "%llu.%09llu ", chip->now / SIM_SECOND, chip->now % SIM_SECOND);
	vfprintf(stderr, format, args);
	fputc('\n', stderr);
}

static void note_violation(struct sim_chip *chip, const char *format, va_list args)
{
	struct sim_bench *bench = chip->host_data;
	size_t used = strlen(bench->log);
	char line[256];

	vsnprintf(line, sizeof(line), format, args);
	sim_trace(chip, "violation: %s", line);
	bench->violations++;
	if (!strstr(bench->log, line))
		snprintf(bench->log + used, sizeof(bench->log) - used, "%s\n", line);
}

struct sim_bench *sim_bench_new(const struct sim_model *model)
{
	static const struct sim_host quiet = { note_violation };
	static const struct sim_host tracing = { note_violation, print_trace };
	struct sim_bench *bench = allocate(sizeof(*bench));

	bench->chip = allocate(model->size);
	bench->spi.hz = 1000000;
	bench->cycle.width = 8;
	bench->cycle.ns = 300;
	bench->i2c_hz = 400000;
	bench->frame_ns = SIM_US;
	sim_chip_init(bench->chip, model, getenv("TFT_SIM_TRACE") ? &tracing : &quiet, bench);
	return bench;
}

void sim_bench_free(struct sim_bench *bench)
{
	free(bench->picture);
	free(bench->chip->ram);
	free(bench->chip);
	free(bench);
}

void sim_bench_option(struct sim_bench *bench, const char *name, u32 value)
{
	const struct sim_model *model = bench->chip->model;
	unsigned int i = 0;

	while (i < model->num_options && strcmp(model->options[i].name, name))
		i++;
	require(i < model->num_options, "no such option", name);
	require(sim_set_option(bench->chip, i, value, bench->powered),
		"out of range, or fixed since power-on", name);
}

void sim_bench_power_on(struct sim_bench *bench)
{
	bench->powered = true;
	sim_power_on(bench->chip, allocate(sim_ram_size(bench->chip)), 0);
}

void sim_bench_wait(struct sim_bench *bench, u64 ns)
{
	struct sim_chip *chip = bench->chip;

	if (chip->i2c_device)
		sim_advance(chip->i2c_device, chip->now + ns);
	sim_advance(chip, chip->now + ns);
}

static void spend(struct sim_bench *bench, u64 ns)
{
	sim_occupy_link(bench->chip, bench->chip->now, ns);
	sim_bench_wait(bench, ns);
}

void sim_bench_reset(struct sim_bench *bench, u64 ns)
{
	bench->chip->model->reset(bench->chip, true);
	sim_bench_wait(bench, ns);
	bench->chip->model->reset(bench->chip, false);
}

void sim_bench_spi(struct sim_bench *bench, const u8 *tx, u8 *rx, size_t bytes)
{
	struct sim_chip *chip = bench->chip;
	struct sim_spi wire = bench->spi;
	size_t i;

	chip->stats.bus_frames++;
	chip->stats.bus_bytes += bytes;
	spend(bench, bench->frame_ns);
	chip->model->spi_select(chip, true);
	for (i = 0; i < bytes; i++) {
		u8 miso;

		/* With one data line, the host turns it round after the header. */
		wire.receive = rx && (i || !wire.three_wire);
		spend(bench, DIV_ROUND_UP(8 * SIM_SECOND, wire.hz));
		miso = chip->model->spi_byte(chip, tx ? tx[i] : 0, &wire);
		if (rx)
			rx[i] = miso;
	}
	chip->model->spi_select(chip, false);
}

static void clock_i2c_byte(struct sim_bench *bench)
{
	bench->chip->stats.bus_bytes++;
	spend(bench, 9 * SIM_SECOND / bench->i2c_hz);
}

bool sim_bench_i2c(struct sim_bench *bench, u8 address, bool read, u8 *data, size_t bytes)
{
	struct sim_chip *chip = bench->chip;
	bool acknowledged;
	size_t i;

	chip->stats.bus_frames++;
	clock_i2c_byte(bench);
	acknowledged = chip->model->i2c_start(chip, address, read, bench->i2c_hz);
	for (i = 0; acknowledged && i < bytes; i++) {
		clock_i2c_byte(bench);
		if (read)
			data[i] = chip->model->i2c_read(chip, i + 1 < bytes);
		else
			acknowledged = chip->model->i2c_write(chip, data[i]);
	}
	if (chip->model->i2c_stop)
		chip->model->i2c_stop(chip);
	return acknowledged;
}

u16 sim_bench_cycle(struct sim_bench *bench, bool a0, bool read, u16 data)
{
	struct sim_chip *chip = bench->chip;
	struct sim_cycle cycle = bench->cycle;

	cycle.a0 = a0;
	cycle.read = read;
	chip->stats.bus_frames++;
	chip->stats.bus_bytes += cycle.width / 8;
	spend(bench, cycle.ns);
	return chip->model->cycle(chip, data, &cycle);
}

bool sim_bench_stimulus(struct sim_bench *bench, const char *name, ...)
{
	const struct sim_model *model = bench->chip->model;
	u32 arg[SIM_MAX_ARGS] = {};
	unsigned int i = 0, n;
	va_list args;

	while (i < model->num_stimuli && strcmp(model->stimuli[i].name, name))
		i++;
	require(i < model->num_stimuli, "no such stimulus", name);
	va_start(args, name);
	for (n = 0; n < model->stimuli[i].args; n++)
		arg[n] = va_arg(args, u32);
	va_end(args);
	return model->stimuli[i].apply(bench->chip, arg);
}

u64 sim_bench_pin(struct sim_bench *bench, const char *name)
{
	const struct sim_model *model = bench->chip->model;
	unsigned int i = 0;

	while (i < model->num_pins && strcmp(model->pins[i], name))
		i++;
	require(i < model->num_pins, "no such pin", name);
	return model->pin(bench->chip, i);
}

const u8 *sim_bench_picture(struct sim_bench *bench, struct sim_mode *mode)
{
	if (sim_why_dark(bench->chip, mode))
		return NULL;
	free(bench->picture);
	bench->picture = allocate((size_t)mode->hactive * mode->vactive * 3);
	bench->chip->model->render(bench->chip, bench->picture);
	return bench->picture;
}

bool sim_bench_violated(struct sim_bench *bench, const char *text)
{
	bool found = bench->violations && strstr(bench->log, text);

	bench->violations = 0;
	bench->log[0] = '\0';
	return found;
}
