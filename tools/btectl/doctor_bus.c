// SPDX-License-Identifier: GPL-2.0
/* Whether the chip answers, and up to which SPI clocks. */
#include <errno.h>
#include <string.h>

#include "doctor.h"

#define MHZ		1000000UL
#define SLOWEST_HZ	(MHZ / 2)

#define WIRING "check power, reset and wiring, and that MISO is not shared without a buffer"

static const unsigned char ladder_mhz[] = { 1, 2, 4, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50 };

struct climb {
	/* The fastest clean clock. */
	unsigned long clean_hz;
	/* The same, with a step to spare if the next one failed. */
	unsigned long safe_hz;
	/* 0 if only the limits of chip and driver ended the climb. */
	unsigned long failed_hz;
};

static double mhz(unsigned long hz)
{
	return (double)hz / MHZ;
}

/* Raises the write clock, or if that is given, the read clock. */
static struct climb climb(const char *topic, unsigned long write_hz)
{
	struct climb found = { SLOWEST_HZ, SLOWEST_HZ };

	for (size_t i = 0; i < ARRAY_SIZE(ladder_mhz); i++) {
		unsigned long hz = ladder_mhz[i] * MHZ;
		int error = driver_try_clocks(write_hz ?: hz, write_hz ? hz : SLOWEST_HZ);

		if (error) {
			found.failed_hz = error == ERANGE ? 0 : hz;
			break;
		}
		found.safe_hz = found.clean_hz;
		found.clean_hz = hz;
	}

	if (found.failed_hz) {
		report_finding(topic, "clean up to %g MHz, and not at %g", mhz(found.clean_hz),
			       mhz(found.failed_hz));
	} else {
		found.safe_hz = found.clean_hz;
		report_finding(topic, "clean up to %g MHz; the driver goes no step further",
			       mhz(found.clean_hz));
	}
	return found;
}

static bool too_fast(struct climb found, unsigned long hz)
{
	return found.failed_hz && hz > found.clean_hz;
}

static void check_clocks(const char *vendor, bool works)
{
	unsigned long write_hz = driver_value("write_hz"), read_hz = driver_value("read_hz");
	struct climb writes, reads;

	report_finding("clocks", "writes run at %g MHz, and reads at %g", mhz(write_hz),
		       mhz(read_hz));
	writes = climb("writes", 0);
	reads = climb("reads", writes.safe_hz);

	if (too_fast(writes, write_hz))
		report_problem("writes are too fast: set spi-max-frequency = <%lu>, %s",
			       writes.safe_hz, "or shorten the wires");
	else if (works && writes.safe_hz > write_hz)
		report_hint("for more speed, raise spi-max-frequency from %lu to %lu", write_hz,
			    writes.safe_hz);

	if (reads.failed_hz && (!works || too_fast(reads, read_hz)))
		report_problem("reads are too fast: set %s,spi-read-max-hz = <%lu>", vendor,
			       reads.safe_hz);
	else if (!works && !too_fast(writes, write_hz))
		report_problem("the bus fails only now and then: " WIRING);
}

bool check_bus(struct bte_device *device)
{
	const char *vendor = strcmp(bte_info(device)->chip, "ra8875") ? "levetop" : "raio";
	int error = driver_try_clocks(0, 0);
	bool spi = driver_value("write_hz");

	if (error == EOPNOTSUPP) {
		report_finding("bus", "write-only, so nothing can be checked");
		report_hint("connect MISO or RD#, for checks, touch and recovery from faults");
		return true;
	}
	if (error && error != EIO && error != EILSEQ) {
		report_finding("bus", "not checked: %s", strerror(error));
		return true;
	}
	if (error && (!spi || driver_try_clocks(SLOWEST_HZ, SLOWEST_HZ))) {
		report_finding("bus", "the chip %s%s",
			       error == EIO ? "does not answer" : "returns wrong pixels",
			       spi ? ", even at the slowest clock" : "");
		report_problem(error == EIO ? WIRING :
			       "check the data lines, and that the compatible names this very chip");
		return false;
	}

	report_finding("bus", "the chip answers%s", error ? ", but not at the board's clocks" : "");
	if (spi)
		check_clocks(vendor, !error);
	return !error;
}
