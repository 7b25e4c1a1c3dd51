# SPDX-License-Identifier: MIT
#
# UNTESTED. The kernel needs the options that drivers/options.mk lists.

SUMMARY = "Drivers for Levetop, RAiO and AT91 display controllers"

require tft-drm.inc
inherit module

EXTRA_OEMAKE += "KDIR=${STAGING_KERNEL_DIR}"
