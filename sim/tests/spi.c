// SPDX-License-Identifier: GPL-2.0
/* The simulated SPI controller, on spi.dts. */
#include <errno.h>
#include <kselftest_harness.h>
#include <linux/spi/spidev.h>
#include <stdint.h>
#include <sys/ioctl.h>

#include "../models/types.h"
#include "wires.h"

#define OPTIONS	CHIP "options/"

static u8 zeros[1501];

/* Selects a register and reads it, as two frames of one message. */
static int get(int fd, u8 reg, u32 hz)
{
	u8 select[] = { 0x80, reg }, data[] = { 0x40, 0 };
	struct spi_ioc_transfer message[] = {
		{ (uintptr_t)select, 0, 2, hz, .cs_change = 1 },
		{ (uintptr_t)data, (uintptr_t)data, 2, hz },
	};

	return ioctl(fd, SPI_IOC_MESSAGE(2), message) < 0 ? -errno : data[1];
}

static int set(int fd, u8 reg, u8 value)
{
	u8 frame[] = { 0x80, reg, 0x00, value };

	return write(fd, frame, sizeof(frame)) < 0 ? -errno : 0;
}

static int open_select(int chip_select)
{
	char path[32];

	snprintf(path, sizeof(path), "/dev/spidev0.%d", chip_select);
	return open(path, O_RDWR);
}

FIXTURE(spi) {
	int fd;
};

FIXTURE_SETUP(spi)
{
	self->fd = open_select(0);
	ASSERT_LE(0, self->fd);
}

FIXTURE_TEARDOWN(spi)
{
	write_text(OPTIONS "unplugged", "0");
	write_text(OPTIONS "write-only", "0");
	write_text(OPTIONS "holds-miso", "0");
	write_text(OPTIONS "float-level", "1");
}

TEST_F(spi, counts_and_takes_its_time)
{
	static const char * const names[] = {
		"bus_bytes", "bus_frames", "bus_messages", "link_ns",
	};
	/* The divider makes 2 MHz of 3; 10 us are the pause that cs_change implies. */
	static const long long cost[] = { 4, 2, 1, 4 * 4000 + 2 * 1000 + 10000 + 10000 };
	long long before[4], start;
	int i;

	for (i = 0; i < 4; i++)
		before[i] = read_named(CHIP "stats", names[i]);
	start = now_ns();
	EXPECT_EQ(0x75, get(self->fd, 0x00, 3000000));
	EXPECT_LE(cost[3], now_ns() - start);
	for (i = 0; i < 4; i++)
		EXPECT_EQ(cost[i], read_named(CHIP "stats", names[i]) - before[i]);
}

TEST_F(spi, keeps_its_limits)
{
	struct spi_ioc_transfer message[] = {
		{ (uintptr_t)zeros, 0, 1000 }, { (uintptr_t)zeros, 0, 501 },
	};
	int empty = open_select(2);

	/* The SPI core splits a long transfer, but not a long message. */
	EXPECT_EQ(1500, write(empty, zeros, 1500));
	EXPECT_EQ(-1, write(empty, zeros, 1501));
	EXPECT_EQ(EMSGSIZE, errno);
	EXPECT_EQ(-1, ioctl(empty, SPI_IOC_MESSAGE(2), message));
	EXPECT_EQ(EMSGSIZE, errno);
}

TEST_F(spi, chip_selects_are_separate)
{
	int second = open_select(1);

	set(self->fd, 0x84, 0x11);
	set(second, 0x84, 0x22);
	EXPECT_EQ(0x11, get(self->fd, 0x84, 0));
	EXPECT_EQ(0x22, get(second, 0x84, 0));
	EXPECT_EQ(0xff, get(open_select(2), 0x84, 0));
	write_text(OPTIONS "holds-miso", "1");
	EXPECT_EQ(0xff, get(second, 0x84, 0));
}

TEST_F(spi, wires_can_be_cut)
{
	write_text(OPTIONS "write-only", "1");
	set(self->fd, 0x84, 0x33);
	EXPECT_EQ(0xff, get(self->fd, 0x84, 0));
	write_text(OPTIONS "write-only", "0");
	write_text(OPTIONS "unplugged", "1");
	write_text(OPTIONS "float-level", "0");
	set(self->fd, 0x84, 0x44);
	EXPECT_EQ(0, get(self->fd, 0x84, 0));
	write_text(OPTIONS "unplugged", "0");
	EXPECT_EQ(0x33, get(self->fd, 0x84, 0));
}

TEST_F(spi, chosen_transfers_fail)
{
	long long start;

	write_text(OPTIONS "fail-transfer", "2");
	write_text(OPTIONS "fail-count", "2");
	EXPECT_EQ(0, set(self->fd, 0x84, 1));
	EXPECT_EQ(-EIO, set(self->fd, 0x84, 2));
	write_text(OPTIONS "fail-timeout-ms", "200");
	start = now_ns();
	EXPECT_EQ(-ETIMEDOUT, set(self->fd, 0x84, 3));
	EXPECT_LE(200000000, now_ns() - start);
	EXPECT_EQ(1, get(self->fd, 0x84, 0));
}

TEST_F(spi, events_come_before_the_chosen_transfer)
{
	write_text(CHIP "at-transfer", "2 unplugged 1");
	set(self->fd, 0x84, 0x55);
	set(self->fd, 0x84, 0x66);
	write_text(OPTIONS "unplugged", "0");
	EXPECT_EQ(0x55, get(self->fd, 0x84, 0));

	/* Each read is two transfers. */
	write_text(CHIP "at-transfer", "3 flip-register 0x84 1");
	EXPECT_EQ(0x55, get(self->fd, 0x84, 0));
	EXPECT_EQ(0x57, get(self->fd, 0x84, 0));
}

TEST_F(spi, bad_events_are_refused)
{
	static const char * const texts[] = {
		"1", "x brownout", "1 nothing", "1 brownout 1", "1 unplugged", "1 unplugged 2",
	};
	int fd = open(CHIP "at-transfer", O_WRONLY);

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		EXPECT_EQ(-1, write(fd, texts[i], strlen(texts[i])));
		EXPECT_EQ(EINVAL, errno);
	}
}

TEST_HARNESS_MAIN
