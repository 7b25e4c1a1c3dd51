// SPDX-License-Identifier: GPL-2.0
/* What all transports share: the lock, the sticky error and the register cache. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>

#include "bte_transport.h"

void bte_bus_init(struct bte_bus *bus, struct device *dev, const struct bte_bus_funcs *funcs,
		  const struct bte_protocol *protocol)
{
	bus->dev = dev;
	bus->funcs = funcs;
	bus->protocol = protocol;
	bus->selected = -1;
	mutex_init(&bus->lock);
	mutex_init(&bus->turn);
}

/* Between the host's byte order and that of a serial bus. */
void bte_bus_copy_items(struct bte_bus *bus, u8 *to, const u8 *from, size_t len, unsigned int unit)
{
	size_t i;

	if (!bte_bus_swaps(bus, unit)) {
		memcpy(to, from, len);
		return;
	}

	for (i = 0; i < len; i += 2) {
		to[i] = from[i + 1];
		to[i + 1] = from[i];
	}
}

void bte_bus_lock(struct bte_bus *bus)
{
	mutex_lock(&bus->turn);
	mutex_lock(&bus->lock);
	mutex_unlock(&bus->turn);
}
EXPORT_SYMBOL_GPL(bte_bus_lock);

void bte_bus_unlock(struct bte_bus *bus)
{
	mutex_unlock(&bus->lock);
}
EXPORT_SYMBOL_GPL(bte_bus_unlock);

void bte_bus_fail(struct bte_bus *bus, int error)
{
	if (!bus->error)
		WRITE_ONCE(bus->error, error);
}
EXPORT_SYMBOL_GPL(bte_bus_fail);

/* The same for the result of a transfer. */
void bte_link_fail(struct bte_bus *bus, int error)
{
	if (error && !bus->error)
		bus->link_failed = true;
	bte_bus_fail(bus, error);
}

/* Forget the error, and all that was known about the chip's registers. */
void bte_bus_clear(struct bte_bus *bus)
{
	bte_bus_flush(bus);
	bitmap_zero(bus->cached, BTE_CACHE_SIZE);
	bus->epoch++;
	bus->selected = -1;
	bus->link_failed = false;
	WRITE_ONCE(bus->error, 0);
}
EXPORT_SYMBOL_GPL(bte_bus_clear);

int bte_bus_flush(struct bte_bus *bus)
{
	lockdep_assert_held(&bus->lock);
	if (bus->funcs->flush)
		bus->funcs->flush(bus);
	return bus->error;
}
EXPORT_SYMBOL_GPL(bte_bus_flush);

void bte_bus_set_limits(struct bte_bus *bus, const struct bte_bus_limits *limits)
{
	bte_bus_flush(bus);
	bus->limits = *limits;
	bus->funcs->retune(bus);
}
EXPORT_SYMBOL_GPL(bte_bus_set_limits);

/* Let @us pass after the last write has reached the chip. */
int bte_bus_sleep(struct bte_bus *bus, unsigned long us)
{
	if (!bte_bus_flush(bus))
		usleep_range(us, us + us / 16);
	return bus->error;
}
EXPORT_SYMBOL_GPL(bte_bus_sleep);

/* Select @reg even if it is selected, for sequences that depend on the cycle. */
void bte_bus_select(struct bte_bus *bus, u8 reg)
{
	lockdep_assert_held(&bus->lock);
	if (!bus->error)
		bus->funcs->select(bus, reg);
	bus->selected = reg;
}
EXPORT_SYMBOL_GPL(bte_bus_select);

static bool bte_bus_address(struct bte_bus *bus, u8 reg)
{
	if (bus->selected != reg)
		bte_bus_select(bus, reg);
	return !bus->error;
}

static void bte_bus_write_byte(struct bte_bus *bus, unsigned int reg, u8 value)
{
	if (bte_bus_address(bus, reg))
		bus->funcs->write(bus, value);
}

/* Write @bytes registers from @reg up, low byte first: cursors, flags, start bits. */
void bte_bus_write(struct bte_bus *bus, u8 reg, u32 value, unsigned int bytes)
{
	for (; bytes--; reg++, value >>= 8) {
		bte_bus_write_byte(bus, reg, value);
		__clear_bit(reg, bus->cached);
	}
}
EXPORT_SYMBOL_GPL(bte_bus_write);

/* The same for plain storage, skipping what the chip holds. True if any was written. */
bool bte_bus_set(struct bte_bus *bus, unsigned int reg, u32 value, unsigned int bytes)
{
	bool written = false;

	for (; bytes--; reg++, value >>= 8) {
		if (__test_and_set_bit(reg, bus->cached) && bus->cache[reg] == (u8)value)
			continue;
		bus->cache[reg] = value;
		bte_bus_write_byte(bus, reg, value);
		written = true;
	}
	return written;
}
EXPORT_SYMBOL_GPL(bte_bus_set);

/* The same for a field that takes effect when its top byte is written. */
void bte_bus_set_latched(struct bte_bus *bus, unsigned int reg, u32 value, unsigned int bytes)
{
	unsigned int top = bytes - 1;

	if (bte_bus_set(bus, reg, value, top))
		__clear_bit(reg + top, bus->cached);
	bte_bus_set(bus, reg + top, value >> (8 * top), 1);
}
EXPORT_SYMBOL_GPL(bte_bus_set_latched);

/* Fetch what bte_bus_set() stored. False if the chip is not known to hold it. */
bool bte_bus_cached(struct bte_bus *bus, unsigned int reg, u32 *value, unsigned int bytes)
{
	*value = 0;
	while (bytes--) {
		if (!test_bit(reg + bytes, bus->cached))
			return false;
		*value = *value << 8 | bus->cache[reg + bytes];
	}
	return true;
}
EXPORT_SYMBOL_GPL(bte_bus_cached);

/* Send items of @unit bytes, such as pixels, to a memory port. */
void bte_bus_stream(struct bte_bus *bus, u8 reg, const u8 *data, size_t len, unsigned int unit)
{
	if (bte_bus_address(bus, reg))
		bus->funcs->stream(bus, data, len, unit);
}
EXPORT_SYMBOL_GPL(bte_bus_stream);

/* Send one row of a bitmap, padded to whole cycles, leftmost bit highest. */
void bte_bus_stream_bits(struct bte_bus *bus, u8 reg, const u8 *bits, unsigned int count)
{
	unsigned int bytes = DIV_ROUND_UP(count, 8), i;

	if (!bus->wide) {
		bte_bus_stream(bus, reg, bits, bytes, 1);
		return;
	}

	for (i = 0; i < bytes; i += 2) {
		u8 word[] = { i + 1 < bytes ? bits[i + 1] : 0, bits[i] };

		bte_bus_stream(bus, reg, word, sizeof(word), sizeof(word));
	}
}
EXPORT_SYMBOL_GPL(bte_bus_stream_bits);

static void bte_bus_fetch(struct bte_bus *bus, enum bte_cycle cycle, u8 *data, size_t len,
			  unsigned int unit)
{
	lockdep_assert_held(&bus->lock);
	if (WARN_ON_ONCE(bus->write_only))
		bte_bus_fail(bus, -EOPNOTSUPP);
	if (!bus->error)
		bus->funcs->read(bus, cycle, data, len, unit);
	if (bus->error)
		memset(data, 0, len);
}

void bte_bus_read_stream(struct bte_bus *bus, u8 reg, u8 *data, size_t len, unsigned int unit)
{
	bte_bus_address(bus, reg);
	bte_bus_fetch(bus, BTE_CYCLE_READ, data, len, unit);
}
EXPORT_SYMBOL_GPL(bte_bus_read_stream);

/* Reads give zero after an error. */
u8 bte_bus_read(struct bte_bus *bus, u8 reg)
{
	u8 value;

	bte_bus_read_stream(bus, reg, &value, 1, 1);
	return value;
}
EXPORT_SYMBOL_GPL(bte_bus_read);

/* Whether plain storage reads as @value. If so it is cached, as by bte_bus_set(). */
bool bte_bus_holds(struct bte_bus *bus, u8 reg, u32 value, unsigned int bytes)
{
	for (; bytes--; reg++, value >>= 8) {
		if (bte_bus_read(bus, reg) != (u8)value || bus->error)
			return false;
		bus->cache[reg] = value;
		__set_bit(reg, bus->cached);
	}
	return true;
}
EXPORT_SYMBOL_GPL(bte_bus_holds);

u8 bte_bus_status(struct bte_bus *bus)
{
	u8 value;

	bte_bus_fetch(bus, BTE_CYCLE_STATUS, &value, 1, 1);
	return value;
}
EXPORT_SYMBOL_GPL(bte_bus_status);

static u8 bte_bus_sample(struct bte_bus *bus, int reg)
{
	return reg == BTE_STATUS ? bte_bus_status(bus) : bte_bus_read(bus, reg);
}

/*
 * Wait for bits of a register. The pauses grow with the wait, so that a slow chip
 * costs few reads. A time-out is returned, and is not an error of the bus.
 */
int bte_bus_poll(struct bte_bus *bus, int reg, u8 mask, u8 wanted, unsigned long step_us,
		 unsigned long timeout_us)
{
	unsigned long waited_us = 0;

	while ((bte_bus_sample(bus, reg) & mask) != wanted && !bus->error) {
		unsigned long pause_us = max(step_us, waited_us / 4);

		if (waited_us >= timeout_us)
			return -ETIMEDOUT;
		bte_bus_sleep(bus, pause_us);
		waited_us += pause_us;
	}
	return bus->error;
}
EXPORT_SYMBOL_GPL(bte_bus_poll);
