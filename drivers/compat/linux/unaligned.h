/* SPDX-License-Identifier: GPL-2.0 */
/* Before Linux 6.12. */
#include <asm-generic/unaligned.h>
