// SPDX-License-Identifier: GPL-2.0
/* The host buses, each reduced to four cycles: select, status, write and read. */
#include "chip.h"

#define HEADER_DATA		0x80
#define HEADER_READ		0x40

#define SPI_MAX_HZ		(50 * LT_MHZ)
#define MIN_CYCLE_NS		50
#define CYCLE_CORE_CLOCKS	5

enum phase { PHASE_HEADER, PHASE_PAYLOAD, PHASE_IGNORED };

/* Only the status can be read until the chip is out of reset (1.2.2). */
static bool listening(struct lt768x *lt)
{
	if (lt->state == LT_BOOTING)
		lt_violation(lt, "status: access while the power-on display program runs");
	else if (lt->state == LT_HELD_IN_RESET || lt->state == LT_LEAVING_RESET)
		lt_violation(lt, "status: access during reset, before bit 1 is clear");
	else
		return true;
	return false;
}

static void write_cycle(struct lt768x *lt, bool data, u16 value, bool wide)
{
	if (lt->state != LT_RUNNING) {
		if (!listening(lt))
			return;
		if (data && (lt->state == LT_SOFT_RESET || lt->selected != PMU)) {
			lt_violation(lt, "%02Xh: written while status bit 1 is set (%s)",
				     lt->selected,
				     lt->state == LT_SOFT_RESET ? "soft reset" : "asleep");
			return;
		}
	}
	if (!data)
		lt_select(lt, value);
	else if (lt->selected != MRWDP)
		lt_write_register(lt, lt->selected, value);
	else if (wide)
		lt_port_write_word(lt, value);
	else
		lt_port_write(lt, value);
}

static u16 read_cycle(struct lt768x *lt, bool data, bool wide)
{
	u8 value;

	if (!data) {
		value = lt_status(lt);
		sim_trace(&lt->chip, "status %02X", value);
		return value;
	}
	if (!listening(lt))
		return 0;
	if (lt->selected == MRWDP)
		return lt_port_read(lt, wide);
	value = lt_read_register(lt, lt->selected);
	sim_trace(&lt->chip, "read %02Xh %02X", lt->selected, value);
	return value;
}

void lt_spi_select(struct sim_chip *chip, bool selected)
{
	struct lt_bus *bus = &to_lt(chip)->bus;

	bus->phase = PHASE_HEADER;
	bus->chained = false;
}

/* False if the chip cannot follow the clock, and takes each bit one place late. */
static bool spi_clock_works(struct lt768x *lt, const struct sim_spi *spi)
{
	if (spi->mode == 1 || spi->mode == 2)
		lt_violation(lt, "SPI: mode %u, but only 0 and 3 work", spi->mode);
	else if (spi->hz > SPI_MAX_HZ)
		lt_violation(lt, "SPI: clock too fast: %u Hz, above 50 MHz", spi->hz);
	else if (spi->hz > lt_option(lt, LT_SPI_CRYSTAL_MAX_HZ) && lt_on_crystal(lt))
		lt_violation(lt, "SPI: clock too fast: %u Hz while the core runs from the crystal",
			     spi->hz);
	else
		return true;
	return false;
}

static u8 spi_answer(struct lt768x *lt, const struct sim_spi *spi)
{
	bool data = lt->bus.header & HEADER_DATA;
	u8 value = read_cycle(lt, data, false);

	if (spi->hz > lt_option(lt, LT_SPI_READ_MAX_HZ) ||
	    (spi->mode == 3 && lt_option(lt, LT_MODE3_READS_LATE)))
		return value >> 1;
	/* Bursts have been seen to go wrong only now and then. */
	if (data && lt->bus.count % 7 == 3 && spi->hz > lt_option(lt, LT_SPI_BURST_READ_MAX_HZ))
		return value ^ 0x10;
	return value;
}

/* The datasheet draws two-byte frames only. What a longer one does is mostly unknown. */
static enum phase phase_after_payload(struct lt768x *lt)
{
	enum lt_chaining chaining = lt_option(lt, LT_SPI_CHAINING);
	struct lt_bus *bus = &lt->bus;

	if (!(bus->header & (HEADER_DATA | HEADER_READ))) {
		if (chaining == LT_CHAIN_AS_SEEN && !lt->variant->chaining_seen)
			return PHASE_PAYLOAD;
		bus->chained = true;
		return PHASE_HEADER;
	}
	if (bus->header & HEADER_DATA && lt->selected == MRWDP)
		return bus->chained && chaining == LT_CHAIN_AS_SEEN ? PHASE_IGNORED : PHASE_PAYLOAD;
	if (chaining == LT_CHAIN_REGISTERS)
		return PHASE_HEADER;
	return chaining == LT_CHAIN_AS_SEEN ? PHASE_IGNORED : PHASE_PAYLOAD;
}

u8 lt_spi_byte(struct sim_chip *chip, u8 mosi, const struct sim_spi *spi)
{
	struct lt768x *lt = to_lt(chip);
	struct lt_bus *bus = &lt->bus;
	bool answers = bus->phase == PHASE_PAYLOAD && bus->header & HEADER_READ;
	u8 miso = 0;

	if (bus->phase == PHASE_IGNORED)
		return 0;
	if (!spi_clock_works(lt, spi)) {
		bus->phase = PHASE_IGNORED;
		return 0;
	}
	if (spi->three_wire && spi->receive != answers) {
		lt_violation(lt, "SPI: %s the data line", answers ? "host and chip both drive" :
			     "neither host nor chip drives");
		bus->phase = PHASE_IGNORED;
		return 0;
	}
	if (bus->phase == PHASE_HEADER) {
		bus->header = mosi;
		bus->count = 0;
		bus->phase = PHASE_PAYLOAD;
		return 0;
	}
	if (answers) {
		miso = spi_answer(lt, spi);
		bus->count++;
	} else {
		write_cycle(lt, bus->header & HEADER_DATA, mosi, false);
	}
	bus->phase = phase_after_payload(lt);
	return miso;
}

static bool has_bus(struct lt768x *lt, const char *name)
{
	if (lt->variant->spi_only)
		lt_violation(lt, "%s: this chip has only SPI", name);
	return !lt->variant->spi_only;
}

/* The low bit of the 7-bit address is A0 (2.2). */
bool lt_i2c_start(struct sim_chip *chip, u8 address, bool read, u32 hz)
{
	struct lt768x *lt = to_lt(chip);

	lt->bus.phase = PHASE_IGNORED;
	if ((address ^ lt_option(lt, LT_I2C_ADDRESS)) > 1 || hz > lt_option(lt, LT_I2C_MAX_HZ) ||
	    !has_bus(lt, "I2C"))
		return false;
	lt->bus.phase = PHASE_PAYLOAD;
	lt->bus.i2c_address = address;
	lt->bus.count = 0;
	return true;
}

static bool i2c_takes_byte(struct lt768x *lt)
{
	return lt->bus.phase == PHASE_PAYLOAD &&
	       !(lt->bus.count++ && lt_option(lt, LT_I2C_SINGLE_BYTE));
}

bool lt_i2c_write(struct sim_chip *chip, u8 byte)
{
	struct lt768x *lt = to_lt(chip);

	if (!i2c_takes_byte(lt))
		return lt_option(lt, LT_I2C_SINGLE_BYTE) == 2;
	write_cycle(lt, lt->bus.i2c_address & 1, byte, false);
	return true;
}

u8 lt_i2c_read(struct sim_chip *chip, bool ack)
{
	struct lt768x *lt = to_lt(chip);

	return i2c_takes_byte(lt) ? read_cycle(lt, lt->bus.i2c_address & 1, false) : 0xff;
}

void lt_i2c_stop(struct sim_chip *chip)
{
	to_lt(chip)->bus.phase = PHASE_IGNORED;
}

void lt_release_wait(struct lt768x *lt)
{
	lt->chip.wait = false;
}

/* Holds WAIT# for as long as another cycle like this one would end too early. */
static void pace(struct lt768x *lt, const struct sim_cycle *cycle)
{
	u64 now = lt->chip.now, ready;

	lt->bus.next_cycle_at = now + lt_core_ns(lt, CYCLE_CORE_CLOCKS) + 1;
	ready = lt->bus.next_cycle_at > cycle->ns ? lt->bus.next_cycle_at - cycle->ns : 0;
	if (lt_fifo_full(lt))
		ready = max(ready, now + 2 * (u64)lt->engine.fifo_byte_ns);
	if (ready > now) {
		lt->chip.wait = true;
		lt_set_timer(lt, LT_TIMER_WAIT, ready);
	}
}

u16 lt_cycle(struct sim_chip *chip, u16 data, const struct sim_cycle *cycle)
{
	struct lt768x *lt = to_lt(chip);
	bool wide = lt->reg[CCR] & CCR_16_BITS;
	u16 answer = 0;

	if (!has_bus(lt, "parallel bus"))
		return 0xffff;
	lt->bus.parallel = true;
	if (cycle->ns < MIN_CYCLE_NS)
		lt_violation(lt, "parallel bus: cycle of %u ns, below 50", cycle->ns);
	else if (chip->now < lt->bus.next_cycle_at)
		lt_violation(lt, "parallel bus: cycles within 5 core clocks, and WAIT# not obeyed");
	else if (wide && cycle->width < 16 && cycle->a0 && lt->selected == MRWDP)
		lt_violation(lt, "01h: bit 0 selects 16 data lines, but the bus has 8");
	else if (cycle->read)
		answer = read_cycle(lt, cycle->a0, wide);
	else
		write_cycle(lt, cycle->a0, data, wide);
	pace(lt, cycle);
	return answer;
}
