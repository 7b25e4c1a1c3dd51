/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Optional properties of the device tree. An absent one leaves @value as it is,
 * and a malformed one is logged. Those of a vendor are named without its prefix.
 */
#ifndef BTE_PROPERTY_H
#define BTE_PROPERTY_H

#include <linux/property.h>

struct bte_bus;

int bte_node_u32(struct device *dev, struct fwnode_handle *node, const char *name, u32 *value);

static inline int bte_property_u32(struct device *dev, const char *name, u32 *value)
{
	return bte_node_u32(dev, dev_fwnode(dev), name, value);
}

int bte_vendor_u32(struct bte_bus *bus, const char *name, u32 *value);
bool bte_vendor_flag(struct bte_bus *bus, const char *name);
int bte_vendor_choice(struct bte_bus *bus, const char *name, const char *const *choices,
		      unsigned int count);

#endif
