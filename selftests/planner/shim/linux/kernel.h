/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SHIM_LINUX_KERNEL_H
#define SHIM_LINUX_KERNEL_H

#include <limits.h>
#include <linux/types.h>
#include <stdint.h>
#include <stdlib.h>

#define ATTRIBUTE(name)		__attribute((name))
#define __packed		ATTRIBUTE(packed)
#define __force
#define noinline		ATTRIBUTE(__noinline__)
#define unlikely(x)		__builtin_expect(!!(x), 0)
#define U32_MAX			UINT32_MAX
#ifndef ARRAY_SIZE
#define ARRAY_SIZE(a)		(sizeof(a) / sizeof(*(a)))
#endif

#define min(a, b)		({ __auto_type a_ = (a); __auto_type b_ = (b); a_ < b_ ? a_ : b_; })
#define max(a, b)		({ __auto_type c_ = (a); __auto_type d_ = (b); c_ > d_ ? c_ : d_; })
#define min_t(type, a, b)	({ typeof(type) e_ = (a), f_ = (b); e_ < f_ ? e_ : f_; })
#define max_t(type, a, b)	({ typeof(type) g_ = (a), h_ = (b); g_ > h_ ? g_ : h_; })
#define clamp(x, low, high)	min(max(x, low), high)
#define swap(a, b) ({ typeof(a) *p_ = &(a), *q_ = &(b), t_ = *p_; *p_ = *q_; *q_ = t_; })

#define DIV_ROUND_UP(x, n)	({ __auto_type n_ = (n); ((x) + n_ - 1) / n_; })
#define roundup(x, n)		({ __auto_type m_ = (n); ((x) + m_ - 1) / m_ * m_; })
#define rounddown(x, n)		({ __auto_type k_ = (n); (x) / k_ * k_; })
#define round_up(x, n)		((((x) - 1) | ((typeof(x))(n) - 1)) + 1)
#define round_down(x, n)	((x) & ~((typeof(x))(n) - 1))

#endif
