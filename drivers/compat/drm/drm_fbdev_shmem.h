/* SPDX-License-Identifier: GPL-2.0 */
/* Before Linux 6.11; see compat.h. */
