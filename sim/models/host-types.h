/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's vocabulary, for models built outside it. Include types.h. */
#ifndef SIM_HOST_TYPES_H
#define SIM_HOST_TYPES_H

#include <assert.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef unsigned char u8;
typedef unsigned short u16;
typedef unsigned int u32;
typedef unsigned long long u64;
typedef signed char s8;
typedef short s16;
typedef int s32;
typedef long long s64;

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(a)		(sizeof(a) / sizeof((a)[0]))
#endif
#ifndef __printf
#define SIM_ATTRIBUTE(what)	__attribute__((what))
#define __printf(f, a)		SIM_ATTRIBUTE(__format__(printf, f, a))
#endif
#define EXPORT_SYMBOL_GPL(name)	static_assert(true, #name)
#define fallthrough		__attribute__((__fallthrough__))
#define BIT(n)			(1UL << (n))
#define GENMASK(high, low)	((2UL << (high)) - (1UL << (low)))
#define container_of(p, type, member) ((type *)((char *)(p) - offsetof(type, member)))

#define min(a, b)		({ __auto_type a_ = (a); __auto_type b_ = (b); a_ < b_ ? a_ : b_; })
#define max(a, b)		({ __auto_type c_ = (a); __auto_type d_ = (b); c_ > d_ ? c_ : d_; })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define clamp(v, low, high)	min(max(v, low), high)
#define DIV_ROUND_UP(n, d)	({ __auto_type e_ = (d); ((n) + e_ - 1) / e_; })

static inline u64 div_u64(u64 n, u32 d)
{
	return n / d;
}

static inline u64 div64_u64(u64 n, u64 d)
{
	return n / d;
}

static inline s64 div64_s64(s64 n, s64 d)
{
	return n / d;
}

static inline u64 div64_u64_rem(u64 n, u64 d, u64 *remainder)
{
	*remainder = n % d;
	return n / d;
}

#endif
