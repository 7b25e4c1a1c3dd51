/* SPDX-License-Identifier: GPL-2.0 */
/*
 * All that a model may take from its surroundings, under the same names in
 * the kernel and on the host: integers, bit and range macros, 64-bit division
 * (32-bit kernels have no operator for it), and memset, memcpy and memmove,
 * which even a freestanding compiler provides.
 */
#ifndef SIM_TYPES_H
#define SIM_TYPES_H

#ifdef __KERNEL__

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/stdarg.h>
#include <linux/string.h>
#include <linux/types.h>

#else

#include "host-types.h"

#endif

#define SIM_US		1000ULL
#define SIM_MS		1000000ULL
#define SIM_SECOND	1000000000ULL
#define SIM_NEVER	(~0ULL)

#endif
