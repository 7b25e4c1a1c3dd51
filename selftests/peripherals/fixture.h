/* SPDX-License-Identifier: GPL-2.0 */
/* Every test starts with the test card on a lit panel. */
#ifndef SELFTEST_FIXTURE_H
#define SELFTEST_FIXTURE_H

#include <fcntl.h>

#include "../lib/selftest.h"
#include "board.h"

#define EXPECT_NEAR(expected, seen, tolerance) do {	\
	long value = (seen), middle = (expected);	\
	long margin = (tolerance);			\
							\
	EXPECT_GE(value, middle - margin);		\
	EXPECT_LE(value, middle + margin);		\
} while (0)

FIXTURE(display) {
	struct board board;
};

FIXTURE_SETUP(display)
{
	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	ASSERT_TRUE(board_open(&self->board));
	ASSERT_EQ(0, backlight_set(&self->board, 255));
}

FIXTURE_TEARDOWN(display)
{
	if (self->board.device)
		board_close(&self->board);
}

#endif
