// SPDX-License-Identifier: GPL-2.0
/* From any state to a running chip: reset, clocks, SDRAM and its size. */

#include <linux/sizes.h>

#include "lt7381.h"

#define LT7381_POLL_US		1000
#define LT7381_RESET_US		(20 * USEC_PER_MSEC)
/* Long enough for a start-up script in the chip's flash to load the largest picture. */
#define LT7381_WAKE_US		(1500 * USEC_PER_MSEC)
#define LT7381_SDRAM_US		(100 * USEC_PER_MSEC)
#define LT7381_CAS_LATENCY	3
/* 8192 rows in 64 ms is often enough for every layout; the margin is Levetop's. */
#define LT7381_REFRESH_HZ	(8192 * MSEC_PER_SEC / 64)
#define LT7381_REFRESH_MARGIN	2
#define LT7381_MIN_RAM		SZ_1M
/* Scan-out that reads this near the end of RAM raises the chip's warning flag. */
#define LT7381_RAM_GUARD	SZ_1K

static int lt7381_wait_awake(struct bte_device *bte, unsigned long timeout_us)
{
	return bte_bus_poll_status(bte->bus, LT7381_STATUS_INHIBITED, 0, LT7381_POLL_US,
				   timeout_us);
}

/* This ends an op that waits for host data, and keeps the registers. */
static int lt7381_soft_reset(struct bte_device *bte)
{
	bte_bus_write(bte->bus, LT7381_RESET, LT7381_RESET_SOFT, 1);
	bte_bus_sleep(bte->bus, LT7381_POLL_US);
	return lt7381_wait_awake(bte, LT7381_RESET_US);
}

/* By command in any case, as a line that the device tree names may not be wired. */
static int lt7381_reset(struct bte_device *bte)
{
	bool pulsed = bte_pulse_reset(bte);
	int ret, echo;

	ret = lt7381_wait_awake(bte, pulsed ? LT7381_WAKE_US : LT7381_RESET_US);
	if (ret) {
		/* An earlier run may have left it asleep. */
		bte_bus_write(bte->bus, LT7381_POWER, 0, 1);
		ret = lt7381_wait_awake(bte, pulsed ? LT7381_RESET_US : LT7381_WAKE_US);
	}
	ret = ret ?: lt7381_soft_reset(bte);

	echo = bte_check_echo(bte, LT7381_FOREGROUND, 0xff);
	if (ret && !echo)
		return bte_chip_error(bte, ret, "the chip stays in reset");
	return echo;
}

/* A select and its data in one frame is only known to work on some of the family. */
static void lt7381_try_joined_frames(struct bte_device *bte)
{
	struct bte_bus *bus = bte->bus;
	u8 value = ~bte_bus_read(bus, LT7381_FOREGROUND);

	bus->join_frames = true;
	bte_bus_select(bus, LT7381_FOREGROUND);
	bte_bus_write(bus, LT7381_FOREGROUND, value, 1);
	bte_bus_flush(bus);

	bte_bus_select(bus, LT7381_FOREGROUND);
	bus->join_frames = bte_bus_read(bus, LT7381_FOREGROUND) == value;
}

u16 lt7381_refresh_interval(u32 memory_hz)
{
	return memory_hz / LT7381_REFRESH_HZ - LT7381_REFRESH_MARGIN;
}

/*
 * Four registers in a row: layout, latency, and the refresh interval in two.
 * Self-refresh keeps the RAM in sleep. It also tells these settings from those of
 * a start-up script that has run after a brown-out.
 */
static u32 lt7381_sdram_settings(const struct lt7381 *lt)
{
	return bte_pair(lt->variant->sdram_layout | LT7381_SDRAM_SELF_REFRESH |
			LT7381_CAS_LATENCY << 8, lt7381_refresh_interval(lt->core_pll.hz));
}

static int lt7381_start_sdram(struct bte_device *bte)
{
	struct bte_bus *bus = bte->bus;

	/* Another bit of this one would turn the next four into timing registers. */
	bte_bus_write(bus, LT7381_SDRAM_CONTROL, 0, 1);
	bte_bus_set(bus, LT7381_SDRAM_SETTINGS, lt7381_sdram_settings(to_lt7381(bte)), 4);
	bte_bus_write(bus, LT7381_SDRAM_CONTROL, LT7381_SDRAM_CONTROL_START, 1);

	if (bte_bus_poll_status(bus, LT7381_STATUS_SDRAM_READY, LT7381_STATUS_SDRAM_READY,
				LT7381_POLL_US, LT7381_SDRAM_US))
		return bte_chip_error(bte, -ETIMEDOUT, "the SDRAM does not start");
	if (bte_bus_poll_status(bus, LT7381_STATUS_BUSY, 0, LT7381_POLL_US, LT7381_SDRAM_US))
		return bte_chip_error(bte, -ETIMEDOUT, "the engine stays busy");
	return 0;
}

static u32 lt7381_access_word(struct bte_device *bte, enum bte_op_type type, u32 addr, u32 word)
{
	struct bte_op op = {
		.type = type,
		.dst = { .addr = addr, .pitch = bte->caps.pitch_align, .cpp = 2 },
		.width = sizeof(word) / 2,
		.height = 1,
		.buffer = (u8 *)&word,
	};

	lt7381_draw(bte, &op);
	bte_engine_wait(bte);
	return word;
}

/* Parts of one name come with different RAM, and addresses beyond it wrap round. */
static int lt7381_measure_ram(struct bte_device *bte)
{
	u32 most = to_lt7381(bte)->variant->ram_size, mark = 0x5aa5c33c, size;

	for (size = most / 2; size >= LT7381_MIN_RAM; size /= 2)
		lt7381_access_word(bte, BTE_OP_UPLOAD, size, ~mark ^ size);
	lt7381_access_word(bte, BTE_OP_UPLOAD, 0, mark);
	if (lt7381_access_word(bte, BTE_OP_READ, 0, 0) != mark)
		return bte_chip_error(bte, -EIO,
				      "the RAM does not keep data: check the compatible");

	for (size = LT7381_MIN_RAM; size < most; size *= 2)
		if (lt7381_access_word(bte, BTE_OP_READ, size, 0) != (~mark ^ size))
			break;

	bte->caps.ram_size = size - LT7381_RAM_GUARD;
	return bte->bus->error;
}

/* Write every setting, as a chip without a reset line keeps those of an earlier run. */
static void lt7381_configure(struct bte_device *bte)
{
	bte_bus_set(bte->bus, LT7381_CONFIG, to_lt7381(bte)->config, 1);
	lt7381_engine_configure(bte);
	lt7381_display_configure(bte);
	bte_peripherals_restore(bte);
}

/* No document says that an I2C transfer may carry several bytes, so try it. */
static void lt7381_try_bursts(struct bte_device *bte)
{
	u32 word = ~lt7381_access_word(bte, BTE_OP_READ, 0, 0);

	bte->bus->bursts = true;
	lt7381_access_word(bte, BTE_OP_UPLOAD, 0, word);
	bte->bus->bursts = lt7381_access_word(bte, BTE_OP_READ, 0, 0) == word;

	/* The chip may refuse the second byte, which is no fault of the bus. */
	if (!bte->bus->bursts && (!bte->bus->error || bte->bus->link_failed)) {
		bte_bus_clear(bte->bus);
		lt7381_configure(bte);
	}
}

int lt7381_start(struct bte_device *bte)
{
	int ret;

	bte->bus->join_frames = false;
	lt7381_clock_slow_bus(bte);
	ret = lt7381_reset(bte);
	if (ret)
		return ret;

	lt7381_set_display(bte, false);
	lt7381_try_joined_frames(bte);
	ret = lt7381_clock_start(bte);
	if (ret)
		return ret;

	lt7381_clock_fast_bus(bte);
	ret = lt7381_start_sdram(bte);
	if (ret)
		return ret;

	lt7381_configure(bte);
	/* Once: the allocator is built on the answer. */
	if (bte->caps.ram_size)
		return 0;

	/* Reads of RAM have been seen to fail at clocks that suit everything else. */
	lt7381_clock_slow_bus(bte);
	ret = lt7381_measure_ram(bte);
	if (!ret)
		lt7381_try_bursts(bte);
	lt7381_clock_fast_bus(bte);
	return ret;
}

/* A reset stops the SDRAM, and a dead data line reads as all zeros or all ones. */
int lt7381_check(struct bte_device *bte)
{
	u8 status = bte_bus_status(bte->bus);

	if (!(status & LT7381_STATUS_SDRAM_READY) || status & LT7381_STATUS_INHIBITED)
		return -ECONNRESET;
	return status & LT7381_STATUS_BUSY ? -ETIMEDOUT : 0;
}

int lt7381_resync(struct bte_device *bte, bool cut_short)
{
	struct bte_bus *bus = bte->bus;

	lt7381_clock_slow_bus(bte);
	if (cut_short && (lt7381_check(bte) == -ECONNRESET || lt7381_soft_reset(bte)))
		return -EIO;
	/* No document says which of these a reset leaves as they were. */
	if (lt7381_check(bte) || !lt7381_clock_is_set(bte) ||
	    !bte_bus_holds(bus, LT7381_SDRAM_SETTINGS, lt7381_sdram_settings(to_lt7381(bte)), 4))
		return -EIO;

	lt7381_clock_fast_bus(bte);
	lt7381_configure(bte);
	return 0;
}
