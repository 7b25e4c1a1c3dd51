/* SPDX-License-Identifier: MIT */
/* What the code that is shared with the driver takes from the kernel. */
#ifndef LTPANEL_KERNEL_API_H
#define LTPANEL_KERNEL_API_H

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef uint8_t u8;
typedef uint16_t u16;

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))
#endif

/* Polynomial 1021, most significant bit first, a byte at a time. */
static inline u16 crc_itu_t(u16 crc, const u8 *bytes, size_t length)
{
	while (length--) {
		u8 top = crc >> 8 ^ *bytes++;

		top ^= top >> 4;
		crc = crc << 8 ^ top << 12 ^ top << 5 ^ top;
	}
	return crc;
}

#endif
