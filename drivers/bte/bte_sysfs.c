// SPDX-License-Identifier: GPL-2.0
/* The device's attributes in sysfs. */

#include <linux/device.h>

#include "bte_core.h"
#include "bte_transport.h"

static ssize_t color_bars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bte_device *bte = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(bte->color_bars));
}

static ssize_t color_bars_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct bte_device *bte = dev_get_drvdata(dev);
	bool on;
	int ret;

	ret = kstrtobool(buf, &on) ?: bte_lock(bte);
	if (ret)
		return ret;

	WRITE_ONCE(bte->color_bars, on);
	bte->chip->funcs->set_color_bars(bte, on);
	return bte_unlock(bte) ?: count;
}
static DEVICE_ATTR_RW(color_bars);

static struct attribute *bte_attributes[] = {
	&dev_attr_color_bars.attr,
	NULL
};

static umode_t bte_attribute_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct bte_device *bte = dev_get_drvdata(kobj_to_dev(kobj));

	if (attr == &dev_attr_color_bars.attr && !bte->chip->funcs->set_color_bars)
		return 0;
	return attr->mode;
}

static const struct attribute_group bte_group = {
	.attrs = bte_attributes,
	.is_visible = bte_attribute_mode,
};

const struct attribute_group *bte_groups[] = { &bte_group, &bte_power_group, NULL };
