/* SPDX-License-Identifier: GPL-2.0 */
/* Linux 7.2 has it under another name. */
#include <linux/folio_batch.h>
