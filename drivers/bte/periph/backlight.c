// SPDX-License-Identifier: GPL-2.0
/* The backlight: another driver's, or on the chip's own PWM pins with no node of its own. */

#include <linux/backlight.h>
#include <linux/of.h>
#include <linux/property.h>

#include "periph.h"

#define BTE_BACKLIGHT_MAX	255
#define BTE_BACKLIGHT_PERIOD_NS	NSEC_PER_MSEC

struct bte_backlight {
	struct bte_device *bte;
	unsigned long channels;
	u32 period_ns;
	bool active_low;
};

static int bte_backlight_update(struct backlight_device *device)
{
	struct bte_backlight *light = bl_get_data(device);
	u64 brightness = backlight_get_brightness(device);
	struct pwm_state state = {
		.period = light->period_ns,
		.duty_cycle = DIV_ROUND_UP_ULL(brightness * light->period_ns, BTE_BACKLIGHT_MAX),
		.polarity = light->active_low ? PWM_POLARITY_INVERSED : PWM_POLARITY_NORMAL,
		.enabled = true,
		.usage_power = true,
	};
	unsigned int channel;
	int ret = 0;

	for_each_set_bit(channel, &light->channels, BTE_PWM_CHANNELS)
		ret = ret ?: bte_pwm_apply(light->bte, channel, &state);
	return ret;
}

static const struct backlight_ops bte_backlight_ops = {
	.update_status = bte_backlight_update,
};

static int bte_backlight_read_pins(struct bte_backlight *light, unsigned int first_pin)
{
	struct bte_device *bte = light->bte;
	struct device *dev = bte->drm.dev;
	u32 pins[BTE_PWM_CHANNELS];
	char property[32];
	int count, i;

	snprintf(property, sizeof(property), "%s,backlight-pins", bte->bus->protocol->vendor);
	if (!device_property_present(dev, property))
		return 0;
	if (!light->channels)
		return dev_err_probe(dev, -EINVAL, "%s contradicts backlight or %s,no-backlight\n",
				     property, bte->bus->protocol->vendor);

	count = device_property_count_u32(dev, property);
	if (count < 1 || count > BTE_PWM_CHANNELS ||
	    device_property_read_u32_array(dev, property, pins, count))
		return dev_err_probe(dev, -EINVAL, "%s needs one or two numbers\n", property);

	light->channels = 0;
	for (i = 0; i < count; i++) {
		if (pins[i] - first_pin >= BTE_PWM_CHANNELS)
			return dev_err_probe(dev, -EINVAL,
					     "%s has %u; the chip has PWM%u and PWM%u\n", property,
					     pins[i], first_pin, first_pin + 1);
		__set_bit(pins[i] - first_pin, &light->channels);
	}
	return 0;
}

static int bte_backlight_register(struct bte_backlight *light, u32 brightness)
{
	struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_LINEAR,
		.max_brightness = BTE_BACKLIGHT_MAX,
		.brightness = brightness,
		.power = BACKLIGHT_POWER_OFF,
	};
	struct bte_device *bte = light->bte;
	struct device *dev = bte->drm.dev;
	struct backlight_device *device;

	device = devm_backlight_device_register(dev, dev_name(dev), dev, light, &bte_backlight_ops,
						&properties);
	if (IS_ERR(device))
		return dev_err_probe(dev, PTR_ERR(device), "cannot add the backlight\n");

	/* Dark until there is a picture. */
	if (!light->period_ns || backlight_disable(device))
		return dev_err_probe(dev, -EINVAL, "%s,backlight-period-ns is %u: too short\n",
				     bte->bus->protocol->vendor, light->period_ns);
	bte->backlight = device;
	return 0;
}

int bte_backlight_add(struct bte_device *bte, unsigned int first_pin, unsigned long usual)
{
	struct device *dev = bte->drm.dev;
	u32 brightness = BTE_BACKLIGHT_MAX;
	struct bte_backlight *light;
	unsigned int channel;
	int ret;

	light = devm_kzalloc(dev, sizeof(*light), GFP_KERNEL);
	if (!light)
		return -ENOMEM;

	light->bte = bte;
	light->period_ns = BTE_BACKLIGHT_PERIOD_NS;
	light->active_low = bte_vendor_flag(bte->bus, "backlight-active-low");
	if (!bte->backlight && !bte_vendor_flag(bte->bus, "no-backlight"))
		light->channels = usual;

	ret = bte_backlight_read_pins(light, first_pin);
	ret = ret ?: bte_vendor_u32(bte->bus, "backlight-period-ns", &light->period_ns);
	if (ret || !light->channels)
		return ret;

	if (bte_property_u32(dev, "default-brightness", &brightness))
		return -EINVAL;
	if (brightness > BTE_BACKLIGHT_MAX)
		return dev_err_probe(dev, -EINVAL, "default-brightness is %u; the most is %u\n",
				     brightness, BTE_BACKLIGHT_MAX);

	for_each_set_bit(channel, &light->channels, BTE_PWM_CHANNELS)
		bte_pwm_claim(bte, channel, false);
	return bte_backlight_register(light, brightness);
}

/* Each would wait for the other to probe, and neither would say so. */
static bool bte_backlight_needs_chip(struct device_node *chip)
{
	struct device_node *light __free(device_node) = of_parse_phandle(chip, "backlight", 0);
	struct device_node *source __free(device_node) = of_parse_phandle(light, "pwms", 0);

	return source && source == chip;
}

/* Find the backlight that the device tree names, if any, and switch it off. */
int bte_backlight_find(struct bte_device *bte)
{
	struct device *dev = bte->drm.dev;
	struct backlight_device *device;

	/* In a node written for fbtft, "backlight" is a number. */
	if (device_property_present(dev, "buswidth"))
		return 0;

	if (bte_backlight_needs_chip(dev_of_node(dev)))
		return dev_err_probe(dev, -EINVAL,
				     "the backlight uses this chip's own PWM: use %s,backlight-pins\n",
				     bte->bus->protocol->vendor);

	device = devm_of_find_backlight(dev);
	if (IS_ERR(device))
		return dev_err_probe(dev, PTR_ERR(device), "cannot get the backlight\n");

	bte->backlight = device;
	backlight_disable(device);
	return 0;
}
