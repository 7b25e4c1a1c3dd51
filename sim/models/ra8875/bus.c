// SPDX-License-Identifier: GPL-2.0
/* Turns SPI, I2C and parallel traffic into the four cycles, and checks its timing. */
#include "chip.h"

#define SPI_MIN_HZ		100000
#define I2C_MAX_HZ		400000
#define CYCLE_MIN_NS		50
#define RECOVERY_CLOCKS		5

static bool is_read(enum ra_cycle cycle)
{
	return cycle == RA_DATA_READ || cycle == RA_STATUS;
}

static enum ra_cycle cycle_of(bool rs, bool read)
{
	return rs * 2 + read;
}

/* Only pixels may follow one another without a new header. */
static bool is_burst(const struct ra8875 *ra)
{
	return ra->selected == R_MEMORY && ra->link.cycle <= RA_DATA_READ;
}

/* A byte clocked too fast arrives one bit late. */
static u8 late(u8 byte)
{
	return byte >> 1 | 0x80;
}

void ra_spi_select(struct sim_chip *chip, bool selected)
{
	struct ra8875 *ra = to_ra(chip);
	struct ra_link *link = &ra->link;

	if (!selected)
		link->deselected_at = chip->now;
	else if (link->deselected_at &&
		 chip->now - link->deselected_at < ra_clocks(ra, RECOVERY_CLOCKS))
		ra_violation(ra, "SPI: chip select high for fewer than 5 system clocks");
	link->bus = RA_BUS_SPI;
	link->phase = RA_WANTS_HEADER;
}

/* Returns false if the clock is too fast for the byte to get through. */
static bool check_spi(struct ra8875 *ra, const struct sim_spi *spi, bool read)
{
	if (spi->mode == 1 || spi->mode == 2)
		ra_violation(ra, "SPI: mode %u is neither 0 nor 3", spi->mode);
	if (spi->three_wire && spi->receive != read)
		ra_violation(ra, "SPI: %s the one data line",
			     read ? "host and chip both drive" : "nobody drives");
	if (spi->hz < SPI_MIN_HZ)
		ra_violation(ra, "SPI: clock below 100 kHz");
	if (spi->hz <= ra->sys_hz / (read ? 6 : 3))
		return true;
	ra_violation(ra, "SPI: %s clock of %u Hz is too fast for a system clock of %u Hz",
		     read ? "read" : "write", spi->hz, ra->sys_hz);
	return false;
}

static void take_header(struct ra8875 *ra, u8 header)
{
	ra->link.cycle = header >> 6;
	ra->link.phase = RA_WANTS_PAYLOAD;
	if (header & 0x3f)
		ra_violation(ra, "SPI: header %02Xh is none of 00h, 40h, 80h and C0h", header);
}

u8 ra_spi_byte(struct sim_chip *chip, u8 mosi, const struct sim_spi *spi)
{
	struct ra8875 *ra = to_ra(chip);
	struct ra_link *link = &ra->link;
	bool read = link->phase == RA_WANTS_PAYLOAD && is_read(link->cycle);
	bool in_time = check_spi(ra, spi, read);
	u8 miso;

	link->hz = spi->hz;
	if (!in_time && !read) {
		link->phase = RA_FRAME_OVER;
		return 0xff;
	}
	if (link->phase == RA_FRAME_OVER) {
		ra_violation(ra, "%02Xh: a second data cycle in one SPI frame", ra->selected);
		return 0xff;
	}
	if (link->phase == RA_WANTS_HEADER) {
		take_header(ra, mosi);
		return 0xff;
	}

	miso = ra_run_cycle(ra, link->cycle, mosi);
	if (!is_burst(ra))
		link->phase = link->cycle == RA_SELECT || ra_option(ra, RA_CHAINED_FRAMES) ?
			      RA_WANTS_HEADER : RA_FRAME_OVER;
	if (!read)
		return 0xff;
	return in_time && spi->hz <= ra_option(ra, RA_READ_MAX_HZ) ? miso : late(miso);
}

bool ra_i2c_start(struct sim_chip *chip, u8 address, bool read, u32 hz)
{
	struct ra8875 *ra = to_ra(chip);

	if (address >> 1 != ra_option(ra, RA_I2C_ADDRESS) >> 1 || ra->in_reset)
		return false;
	if (hz > I2C_MAX_HZ)
		ra_violation(ra, "I2C: clock above 400 kHz");
	ra->link.bus = RA_BUS_I2C;
	ra->link.hz = hz;
	ra->link.cycle = cycle_of(address & 1, read);
	ra->link.phase = RA_WANTS_PAYLOAD;
	return true;
}

static u8 i2c_byte(struct ra8875 *ra, u8 byte)
{
	if (ra->link.phase == RA_FRAME_OVER) {
		ra_violation(ra, "%02Xh: a second byte in one I2C transfer", ra->selected);
		return 0xff;
	}
	if (!is_burst(ra) || !ra_option(ra, RA_I2C_BURSTS))
		ra->link.phase = RA_FRAME_OVER;
	return ra_run_cycle(ra, ra->link.cycle, byte);
}

bool ra_i2c_write(struct sim_chip *chip, u8 byte)
{
	i2c_byte(to_ra(chip), byte);
	return true;
}

u8 ra_i2c_read(struct sim_chip *chip, bool ack)
{
	return i2c_byte(to_ra(chip), 0);
}

u16 ra_parallel_cycle(struct sim_chip *chip, u16 data, const struct sim_cycle *cycle)
{
	struct ra8875 *ra = to_ra(chip);
	struct ra_link *link = &ra->link;
	u64 previous = link->written_at;

	link->bus = cycle->width == 16 ? RA_BUS_16 : RA_BUS_8;
	link->hz = 0;
	if (cycle->ns < CYCLE_MIN_NS)
		ra_violation(ra, "parallel bus: cycle shorter than 50 ns");
	if (!cycle->read) {
		link->written_at = chip->now;
		if (previous && chip->now - previous <= ra_clocks(ra, RECOVERY_CLOCKS)) {
			ra_violation(ra, "parallel bus: two writes within 5 system clocks");
			return 0;
		}
	}
	return ra_run_cycle(ra, cycle_of(cycle->a0, cycle->read), data);
}
