/* SPDX-License-Identifier: GPL-2.0 */
/* A lit panel on SPI. A violation that the test did not expect fails it. */
#ifndef RA8875_TEST_FIXTURE_H
#define RA8875_TEST_FIXTURE_H

#include <kselftest_harness.h>

#include "wires.h"

FIXTURE(lit) {};

FIXTURE_SETUP(lit)
{
	power_on(0);
	start_up();
}

FIXTURE_TEARDOWN(lit)
{
	/* Long enough for a bad display setting to count. */
	wait_us(20000);
	EXPECT_STREQ("", bench->log);
	sim_bench_free(bench);
}

#endif
