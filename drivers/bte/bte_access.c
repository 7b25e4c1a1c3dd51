// SPDX-License-Identifier: GPL-2.0
/* Taking turns at the chip, and waiting for its engine. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>

#include "bte_core.h"

/* An engine this much slower than expected, plus the margin, has hung. */
#define BTE_ENGINE_PATIENCE	16
#define BTE_ENGINE_MARGIN_US	(100 * USEC_PER_MSEC)
#define BTE_ENGINE_MIN_POLL_US	10

/**
 * bte_engine_started() - Note that the queued writes set the engine to work
 * @bte: The device, with its bus locked.
 * @op: What the engine does.
 * @rows: On how many rows; 0 if it only has host data left to digest.
 */
void bte_engine_started(struct bte_device *bte, const struct bte_op *op, unsigned int rows)
{
	bte->engine_busy = true;
	bte->engine_op = op->type;
	bte->engine_reg = BTE_STATUS;
	bte->engine_mask = bte->chip->busy_mask;
	bte->engine_ns = div_u64((u64)op->width * rows * bte->costs.pixel_ps[op->type], 1000);
	bte->engine_due = 0;

	/* A short op goes out with the status read that follows it. */
	if (bte->engine_ns > bte->bus->round_trip_ns || bte->bus->write_only) {
		bte_bus_flush(bte->bus);
		bte->engine_due = ktime_add_ns(ktime_get(), bte->engine_ns);
	}
}
EXPORT_SYMBOL_GPL(bte_engine_started);

/*
 * Sleep for the expected time, then poll. The engine's interrupt would cost more
 * on the bus than that: its flag has to be read and cleared.
 */
int bte_engine_wait(struct bte_device *bte)
{
	unsigned long expected_us = div_u64(bte->engine_ns, NSEC_PER_USEC);
	struct bte_bus *bus = bte->bus;
	s64 left_us;
	int ret;

	if (!bte->engine_busy)
		return bus->error;
	bte->engine_busy = false;

	left_us = ktime_us_delta(bte->engine_due, ktime_get());
	if (left_us >= 0)
		bte_bus_sleep(bus, left_us + 1);

	if (bus->write_only)
		return bus->error;

	ret = bte_bus_poll(bus, bte->engine_reg, bte->engine_mask, 0,
			   BTE_ENGINE_MIN_POLL_US + expected_us / 8,
			   BTE_ENGINE_MARGIN_US + BTE_ENGINE_PATIENCE * expected_us);
	/* No chip has every bit of its status set, but a pulled-up line without one has. */
	if (ret && bte_bus_status(bus) == U8_MAX)
		bte_bus_fail(bus, -ECONNRESET);
	if (!bus->error)
		bte_verdict_note(bte, ret);
	bte_bus_fail(bus, ret);
	return bus->error;
}
EXPORT_SYMBOL_GPL(bte_engine_wait);

/**
 * bte_lock() - Take the bus, with the chip awake and its engine idle
 * @bte: The device.
 *
 * Return: 0, or an error without the bus if the chip is out of order. What it
 * missed meanwhile is for &bte_chip_funcs.start and .resync to write.
 */
int bte_lock(struct bte_device *bte)
{
	struct bte_bus *bus = bte->bus;
	int ret;

	bte_bus_lock(bus);
	ret = bus->error;
	if (ret) {
		bte_bus_unlock(bus);
		return ret;
	}

	bte_power_wake(bte);
	return bte_engine_wait(bte) ? bte_unlock(bte) : 0;
}
EXPORT_SYMBOL_GPL(bte_lock);

/* The same, but it takes the bus even so, to change what a recovery will write. */
void bte_lock_for_settings(struct bte_device *bte)
{
	bte_bus_lock(bte->bus);
	bte_power_wake(bte);
	bte_engine_wait(bte);
}
EXPORT_SYMBOL_GPL(bte_lock_for_settings);

/**
 * bte_unlock() - Complete the queued writes and release the bus
 * @bte: The device.
 *
 * Return: The first error since bte_lock(). The worker then recovers the chip.
 */
int bte_unlock(struct bte_device *bte)
{
	int ret = bte_bus_flush(bte->bus);

	bte_bus_unlock(bte->bus);
	if (ret)
		bte_worker_wake(bte);
	return ret;
}
EXPORT_SYMBOL_GPL(bte_unlock);

/* Wait until everything drawn so far is in chip RAM. */
int bte_finish(struct bte_device *bte)
{
	return bte_lock(bte) ?: bte_unlock(bte);
}

/* Returns false if the board has no reset line. */
bool bte_pulse_reset(struct bte_device *bte)
{
	if (!bte->reset_gpio)
		return false;

	/* Both families need far less; these times are RAiO's advice. */
	gpiod_set_value_cansleep(bte->reset_gpio, 1);
	fsleep(USEC_PER_MSEC);
	gpiod_set_value_cansleep(bte->reset_gpio, 0);
	fsleep(10 * USEC_PER_MSEC);
	return true;
}
EXPORT_SYMBOL_GPL(bte_pulse_reset);

/*
 * Say why the chip did not start. The core logs it, once. A failed transfer is
 * the real cause of whatever was noticed after it.
 */
int bte_chip_error(struct bte_device *bte, int error, const char *format, ...)
{
	va_list args;

	if (bte->bus->error)
		return bte->bus->error;

	va_start(args, format);
	vsnprintf(bte->chip_error, sizeof(bte->chip_error), format, args);
	va_end(args);
	return error;
}
EXPORT_SYMBOL_GPL(bte_chip_error);

/*
 * Prove that a chip answers, with the @mask bits of a register that is plain
 * storage. A dead data line can pass for a good status, but not for this.
 */
int bte_check_echo(struct bte_device *bte, u8 reg, u8 mask)
{
	static const u8 patterns[] = { 0x5a, 0xa5 };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(patterns); i++) {
		u8 wrote = patterns[i] & mask, read;

		bte_bus_write(bte->bus, reg, wrote, 1);
		read = bte_bus_read(bte->bus, reg);
		if (read != wrote)
			return bte_chip_error(bte, -ENODEV,
					      "no chip answers (wrote %02x, read %02x): %s", wrote,
					      read, "check wiring, power and the bus mode");
	}
	return 0;
}
EXPORT_SYMBOL_GPL(bte_check_echo);
