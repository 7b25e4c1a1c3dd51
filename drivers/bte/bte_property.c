// SPDX-License-Identifier: GPL-2.0
/* Reading the device tree, so that a mistyped value is not taken for an absent one. */

#include <linux/device.h>
#include <linux/export.h>

#include "bte_bus.h"
#include "bte_property.h"

#define BTE_PROPERTY_NAME_SIZE	48

int bte_node_u32(struct device *dev, struct fwnode_handle *node, const char *name, u32 *value)
{
	if (!fwnode_property_present(node, name))
		return 0;
	if (fwnode_property_count_u8(node, name) != sizeof(*value) ||
	    fwnode_property_read_u32(node, name, value))
		return dev_err_probe(dev, -EINVAL, "%s needs one number, in angle brackets\n",
				     name);
	return 0;
}
EXPORT_SYMBOL_GPL(bte_node_u32);

static const char *bte_vendor_name(struct bte_bus *bus, const char *name, char *property)
{
	snprintf(property, BTE_PROPERTY_NAME_SIZE, "%s,%s", bus->protocol->vendor, name);
	return property;
}

int bte_vendor_u32(struct bte_bus *bus, const char *name, u32 *value)
{
	char property[BTE_PROPERTY_NAME_SIZE];

	return bte_property_u32(bus->dev, bte_vendor_name(bus, name, property), value);
}
EXPORT_SYMBOL_GPL(bte_vendor_u32);

bool bte_vendor_flag(struct bte_bus *bus, const char *name)
{
	char property[BTE_PROPERTY_NAME_SIZE];

	return device_property_present(bus->dev, bte_vendor_name(bus, name, property));
}
EXPORT_SYMBOL_GPL(bte_vendor_flag);

/* Returns the index of the property's string in @choices; 0 if it is absent. */
int bte_vendor_choice(struct bte_bus *bus, const char *name, const char *const *choices,
		      unsigned int count)
{
	char property[BTE_PROPERTY_NAME_SIZE], list[64];
	const char *chosen = "";
	int index, used = 0;

	if (!device_property_present(bus->dev, bte_vendor_name(bus, name, property)))
		return 0;
	device_property_read_string(bus->dev, property, &chosen);
	index = match_string(choices, count, chosen);
	if (index >= 0)
		return index;

	for (unsigned int i = 0; i < count; i++)
		used += scnprintf(list + used, sizeof(list) - used, i ? ", %s" : "%s", choices[i]);
	return dev_err_probe(bus->dev, -EINVAL, "%s is '%s', not one of %s\n", property, chosen,
			     list);
}
EXPORT_SYMBOL_GPL(bte_vendor_choice);
