/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* frame.c, protocol.c, link.c and receive.c build into the driver and into libltpanel. */
#ifndef LTPANEL_PORTABLE_H
#define LTPANEL_PORTABLE_H

#ifdef __KERNEL__

#include <linux/crc-itu-t.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <uapi/linux/ltpanel.h>

#else

#include <linux/ltpanel.h>

#include "kernel-api.h"

#endif

#endif
