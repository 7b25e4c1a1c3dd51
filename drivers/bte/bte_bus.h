/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A bus knows four cycles and nothing of graphics. Writes are queued, so that a
 * transport can batch them; reads and bte_bus_flush() complete the queue.
 *
 * The first error sticks, and turns every later call into a no-op until
 * bte_bus_clear(). A sequence therefore needs one check, at its end.
 *
 * regmap has no place for the status cycle, or for a batch of writes that ends
 * in a read, and those make up most of the traffic.
 */
#ifndef BTE_BUS_H
#define BTE_BUS_H

#include <linux/bitmap.h>
#include <linux/mutex.h>
#include <linux/time64.h>
#include <linux/types.h>

struct bte_bus;
struct device;

/* A register's twin in the second bank: the same address, cached apart. */
#define BTE_BANKED(reg, bank)	((reg) | (bank) << 8)
#define BTE_CACHE_SIZE		512
/* For bte_bus_poll(), in place of a register. */
#define BTE_STATUS		(-1)

enum bte_cycle {
	BTE_CYCLE_SELECT,
	BTE_CYCLE_WRITE,
	BTE_CYCLE_READ,
	BTE_CYCLE_STATUS,
	BTE_CYCLE_COUNT
};

/**
 * struct bte_protocol - How a chip family spells the cycles
 * @vendor: Prefix of its device tree properties.
 * @spi_header: First byte of an SPI frame, for each cycle.
 * @data_pin_low: A0 or RS is low for data, and high for select and status.
 * @high_byte_first: The order of a 16-bit pixel on a bus of 8 bits or fewer.
 */
struct bte_protocol {
	const char *vendor;
	u8 spi_header[BTE_CYCLE_COUNT];
	bool data_pin_low;
	bool high_byte_first;
};

/**
 * struct bte_bus_limits - What the chip takes at its present clocks
 * @write_hz: Fastest SPI clock for writes.
 * @read_hz: Fastest SPI clock for reads. The device tree can lower both.
 * @gap_ns: Shortest time between SPI frames or parallel cycles.
 */
struct bte_bus_limits {
	u32 write_hz;
	u32 read_hz;
	u32 gap_ns;
};

/**
 * struct bte_bus_funcs - A transport; it reports errors with bte_link_fail()
 * @select: Select a register.
 * @write: Write one byte to it.
 * @stream: Write @len bytes to it, in items of @unit bytes, low byte first. On
 *	16 data lines each item starts a new cycle. @data is free on return.
 * @read: Read data or status in the same form, after all earlier writes.
 * @flush: Optional. Wait until all writes are done; after an error, drop them.
 * @retune: Adopt &bte_bus.limits, and set the times in &struct bte_bus.
 */
struct bte_bus_funcs {
	void (*select)(struct bte_bus *bus, u8 reg);
	void (*write)(struct bte_bus *bus, u8 value);
	void (*stream)(struct bte_bus *bus, const u8 *data, size_t len, unsigned int unit);
	void (*read)(struct bte_bus *bus, enum bte_cycle cycle, u8 *data, size_t len,
		     unsigned int unit);
	void (*flush)(struct bte_bus *bus);
	void (*retune)(struct bte_bus *bus);
};

/**
 * struct bte_bus - The link to one chip; transports embed it
 * @dev: The chip's device.
 * @funcs: The transport.
 * @protocol: The chip's dialect.
 * @limits: See bte_bus_set_limits().
 * @wide: There are 16 data lines.
 * @write_only: Nothing can be read.
 * @join_frames: On SPI, a select may share its frame with one data cycle.
 * @bursts: On I2C, a transfer may carry more than one byte of a stream.
 * @write_hz: The SPI clock in use for writes, or 0 on other buses.
 * @read_hz: The same for reads.
 * @trial_write_hz: Unless 0, this stands in for the device tree's limit.
 * @trial_read_hz: Likewise.
 * @byte_ns: Time for a byte of payload.
 * @register_ns: Time for a register write.
 * @round_trip_ns: Time for a status read, with the batch's own overhead.
 * @bytes: Bytes that have gone over the link, in both directions.
 * @error: The first error since bte_bus_clear().
 * @link_failed: It came from the host's own driver, and says nothing of the chip.
 * @epoch: Counts those calls, after each of which the chip may hold anything.
 * @selected: The selected register, or -1 if that is not known.
 * @cache: The last value written to each register by bte_bus_set().
 * @cached: Which of those the chip is known to hold.
 * @lock: Held across each sequence of cycles.
 * @turn: Held by the next in line for @lock, whom its owner cannot overtake.
 */
struct bte_bus {
	struct device *dev;
	const struct bte_bus_funcs *funcs;
	const struct bte_protocol *protocol;
	struct bte_bus_limits limits;
	bool wide;
	bool write_only;
	bool join_frames;
	bool bursts;
	u32 write_hz;
	u32 read_hz;
	u32 trial_write_hz;
	u32 trial_read_hz;
	u32 byte_ns;
	u32 register_ns;
	u32 round_trip_ns;
	u64 bytes;
	int error;
	bool link_failed;
	unsigned long epoch;
	int selected;
	u8 cache[BTE_CACHE_SIZE];
	DECLARE_BITMAP(cached, BTE_CACHE_SIZE);
	struct mutex lock; /* see above */
	struct mutex turn; /* see above */
};

void bte_bus_lock(struct bte_bus *bus);
void bte_bus_unlock(struct bte_bus *bus);

void bte_bus_fail(struct bte_bus *bus, int error);
void bte_bus_clear(struct bte_bus *bus);
void bte_bus_set_limits(struct bte_bus *bus, const struct bte_bus_limits *limits);
int bte_bus_flush(struct bte_bus *bus);
int bte_bus_sleep(struct bte_bus *bus, unsigned long us);

void bte_bus_select(struct bte_bus *bus, u8 reg);
void bte_bus_write(struct bte_bus *bus, u8 reg, u32 value, unsigned int bytes);
bool bte_bus_set(struct bte_bus *bus, unsigned int reg, u32 value, unsigned int bytes);
void bte_bus_set_latched(struct bte_bus *bus, unsigned int reg, u32 value, unsigned int bytes);
bool bte_bus_cached(struct bte_bus *bus, unsigned int reg, u32 *value, unsigned int bytes);

void bte_bus_stream(struct bte_bus *bus, u8 reg, const u8 *data, size_t len, unsigned int unit);
void bte_bus_stream_bits(struct bte_bus *bus, u8 reg, const u8 *bits, unsigned int count);

u8 bte_bus_read(struct bte_bus *bus, u8 reg);
bool bte_bus_holds(struct bte_bus *bus, u8 reg, u32 value, unsigned int bytes);
void bte_bus_read_stream(struct bte_bus *bus, u8 reg, u8 *data, size_t len, unsigned int unit);
u8 bte_bus_status(struct bte_bus *bus);
int bte_bus_poll(struct bte_bus *bus, int reg, u8 mask, u8 wanted, unsigned long step_us,
		 unsigned long timeout_us);

static inline int bte_bus_poll_status(struct bte_bus *bus, u8 mask, u8 wanted,
				      unsigned long step_us, unsigned long timeout_us)
{
	return bte_bus_poll(bus, BTE_STATUS, mask, wanted, step_us, timeout_us);
}

/* Both families need more than five of their own clocks between cycles. */
static inline u32 bte_gap_ns(u32 clock_hz)
{
	return DIV_ROUND_UP(NSEC_PER_SEC, clock_hz / 6);
}

/* Two 16-bit fields that follow each other, such as x and y. */
static inline u32 bte_pair(u16 first, u16 second)
{
	return first | (u32)second << 16;
}

/* Somebody is waiting, so a long transfer should end at its next chance. */
static inline bool bte_bus_contended(struct bte_bus *bus)
{
	return mutex_is_locked(&bus->turn);
}

#endif
