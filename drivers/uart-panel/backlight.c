// SPDX-License-Identifier: GPL-2.0
/*
 * Blanking is brightness 0, not "display off": with its display off a panel
 * reports no touch and does not tell the time.
 */
#include <linux/backlight.h>
#include <linux/property.h>

#include "ltpanel.h"

static int ltpanel_update_backlight(struct backlight_device *backlight)
{
	struct ltpanel *panel = bl_get_data(backlight);
	int ret = ltpanel_begin(panel);

	if (ret)
		return ret;
	ret = ltp_link_set_brightness(&panel->link, backlight_get_brightness(backlight));
	ltpanel_end(panel);
	return ret;
}

/* No command reads it back. */
static int ltpanel_get_brightness(struct backlight_device *backlight)
{
	struct ltpanel *panel = bl_get_data(backlight);
	int level;

	mutex_lock(&panel->lock);
	level = panel->link.brightness;
	mutex_unlock(&panel->lock);
	return level;
}

/* Blanking the console of some other display must leave this one alone. */
static tft_controls_t ltpanel_controls_device(struct backlight_device *backlight,
					      struct tft_controlled *display)
{
	return false;
}

static const struct backlight_ops ltpanel_backlight_ops = {
	.options = BL_CORE_SUSPENDRESUME,
	.update_status = ltpanel_update_backlight,
	.get_brightness = ltpanel_get_brightness,
	.controls_device = ltpanel_controls_device,
};

static void ltpanel_announce_brightness(struct work_struct *work)
{
	struct ltpanel *panel = container_of(work, struct ltpanel, brightness_work);

	backlight_force_update(panel->backlight, BACKLIGHT_UPDATE_HOTKEY);
}

int ltpanel_add_backlight(struct ltpanel *panel, struct device *dev)
{
	struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_NON_LINEAR,
		.max_brightness = LTP_MAX_BRIGHTNESS,
	};
	u32 level = LTP_MAX_BRIGHTNESS;

	device_property_read_u32(dev, "default-brightness", &level);
	if (level > LTP_MAX_BRIGHTNESS)
		return dev_err_probe(dev, -EINVAL, "default-brightness must be 0 to %d\n",
				     LTP_MAX_BRIGHTNESS);
	properties.brightness = level;
	mutex_lock(&panel->lock);
	panel->link.brightness = level;
	panel->link.brightness_lost = true;
	mutex_unlock(&panel->lock);

	INIT_WORK(&panel->brightness_work, ltpanel_announce_brightness);
	panel->backlight = devm_backlight_device_register(dev, panel->name, dev, panel,
							  &ltpanel_backlight_ops, &properties);
	return PTR_ERR_OR_ZERO(panel->backlight);
}
