/* SPDX-License-Identifier: GPL-2.0 */
/* Included first, this takes the place of the planner's hash with one that has four values. */
#ifndef BTE_PLAN_HASH_H
#define BTE_PLAN_HASH_H

#include <linux/types.h>

static inline u64 plan_hash_add(u64 hash, u64 word)
{
	return hash + word;
}

static inline u32 plan_hash_end(u64 hash)
{
	return hash << 30;
}

#endif
