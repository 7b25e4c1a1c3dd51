// SPDX-License-Identifier: GPL-2.0
/* The sources that share INT#. Their flags are set whether or not they are enabled. */

#include "ra8875.h"

void ra8875_irq_configure(struct bte_device *bte)
{
	bte_bus_write(bte->bus, RA8875_IRQ_FLAGS, RA8875_IRQ_ALL, 1);
	bte_bus_set(bte->bus, RA8875_IRQ_ENABLE, to_ra8875(bte)->irq_enable, 1);
}

void ra8875_irq_enable(struct bte_device *bte, u8 sources, bool enable)
{
	struct ra8875 *ra = to_ra8875(bte);

	ra->irq_enable = enable ? ra->irq_enable | sources : ra->irq_enable & ~sources;
	bte_bus_set(bte->bus, RA8875_IRQ_ENABLE, ra->irq_enable, 1);
}

/* A chip that has reset misses fast selects, and its answers must not pass for a touch. */
u8 ra8875_irq_flags(struct bte_device *bte)
{
	u8 flags = bte_bus_read(bte->bus, RA8875_IRQ_FLAGS);

	if (!(flags & ~RA8875_IRQ_ALL))
		return flags;
	if (!ra8875_is_running(bte))
		bte_bus_fail(bte->bus, -ECONNRESET);
	return 0;
}

bool ra8875_service(struct bte_device *bte)
{
	u8 flags = ra8875_irq_flags(bte) & to_ra8875(bte)->irq_enable;

	if (flags & RA8875_IRQ_TOUCH)
		ra8875_touch_interrupt(bte);
	if (flags & RA8875_IRQ_KEYS)
		bte_keypad_scan(bte);
	return flags;
}
