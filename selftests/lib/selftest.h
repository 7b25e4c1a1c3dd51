/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The kselftest harness and all of this library. A helper that gives up must exit
 * with 1: the harness takes 2 for an expected failure, and passes the test.
 */
#ifndef SELFTEST_H
#define SELFTEST_H

#include <errno.h>
#include <kselftest_harness.h>

#include "console.h"
#include "kms.h"
#include "log.h"
#include "model.h"
#include "picture.h"
#include "pixel.h"
#include "random.h"
#include "settings.h"
#include "system.h"

/* In seconds of the guest's time, where one frame over I2C can take minutes. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT 7200

/*
 * On a real board nothing can see the panel or count the bytes on the bus:
 *
 *	if (!model_present())
 *		SKIP(return, NEEDS_MODEL);
 */
#define NEEDS_MODEL "needs the rig's chip model"

#endif
