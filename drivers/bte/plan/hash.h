/* SPDX-License-Identifier: GPL-2.0 */
/* A hash only proposes a match, so it needs to be quick and no more. */
#ifndef BTE_PLAN_HASH_H
#define BTE_PLAN_HASH_H

#include <linux/types.h>

static inline u64 plan_hash_add(u64 hash, u64 word)
{
	return (hash << 11 | hash >> 53) + word;
}

/* The top bits are the best. */
static inline u32 plan_hash_end(u64 hash)
{
	return hash * 0x9e3779b97f4a7c15ull >> 32;
}

#endif
