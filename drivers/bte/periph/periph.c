// SPDX-License-Identifier: GPL-2.0
/* What concerns all peripherals. */

#include <linux/export.h>
#include <linux/property.h>

#include "periph.h"

void bte_peripherals_restore(struct bte_device *bte)
{
	bte_gpio_restore(bte);
	bte_pwm_restore(bte);
	bte_keypad_restore(bte);
}
EXPORT_SYMBOL_GPL(bte_peripherals_restore);

/* The display is still of use without it, so this returns 0. */
int bte_peripheral_missing(struct bte_device *bte, const char *property, const char *option)
{
	if (device_property_present(bte->drm.dev, property))
		dev_warn(bte->drm.dev, "ignoring %s: the kernel lacks %s\n", property, option);
	return 0;
}
EXPORT_SYMBOL_GPL(bte_peripheral_missing);
