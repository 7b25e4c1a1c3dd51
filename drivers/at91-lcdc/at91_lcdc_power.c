// SPDX-License-Identifier: GPL-2.0
/*
 * The panel's supply, its power GPIOs and the contrast PWM. A powered panel
 * without signals sees DC and ages, so all three follow the signals.
 */
#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include <drm/drm_print.h>

#include "at91_lcdc.h"

#define DEFAULT_LEVEL	0xc8

/* Level 0 keeps the PWM running: stopped, it would leave an inverted backlight at full. */
static int set_pwm(struct at91_lcdc *lcdc, u32 level)
{
	u32 polarity = lcdc->board.pwm_inverted ? 0 : LCDC_POL_POSITIVE;
	int ret = clk_bulk_prepare_enable(AT91_LCDC_CLOCKS, lcdc->clocks);

	if (ret)
		return ret;
	at91_lcdc_write(lcdc, LCDC_CONTRAST_VAL, level);
	at91_lcdc_write(lcdc, LCDC_CONTRAST_CTR, LCDC_PWM_ENABLE | LCDC_PS_DIV8 | polarity);
	clk_bulk_disable_unprepare(AT91_LCDC_CLOCKS, lcdc->clocks);
	return 0;
}

static int update_backlight(struct backlight_device *backlight)
{
	struct at91_lcdc *lcdc = bl_get_data(backlight);

	return set_pwm(lcdc, READ_ONCE(lcdc->power.on) ? backlight_get_brightness(backlight) : 0);
}

static const struct backlight_ops backlight_ops = {
	.update_status = update_backlight,
};

/* The lines were taken as they were, which may be as inputs. */
static void set_power_gpios(struct at91_lcdc *lcdc, bool on)
{
	struct at91_lcdc_power *power = &lcdc->power;
	unsigned int i;
	int ret = 0;

	for (i = 0; power->gpios && i < power->gpios->ndescs; i++)
		ret = gpiod_direction_output(power->gpios->desc[i], on) ?: ret;
	ret = gpiod_direction_output(power->display_gpio, on) ?: ret;
	if (ret)
		drm_err(&lcdc->drm, "cannot switch a power GPIO: %pe\n", ERR_PTR(ret));
}

static void set_supply(struct at91_lcdc *lcdc, bool on)
{
	struct at91_lcdc_power *power = &lcdc->power;
	int ret;

	if (!power->supply || power->supply_on == on)
		return;
	ret = on ? regulator_enable(power->supply) : regulator_disable(power->supply);
	if (ret)
		drm_err(&lcdc->drm, "cannot switch lcd-supply: %pe\n", ERR_PTR(ret));
	else
		power->supply_on = on;
}

void at91_lcdc_power_on(struct at91_lcdc *lcdc)
{
	set_supply(lcdc, true);
	set_power_gpios(lcdc, true);
	WRITE_ONCE(lcdc->power.on, true);
	if (lcdc->power.backlight)
		backlight_enable(lcdc->power.backlight);
	else
		set_pwm(lcdc, DEFAULT_LEVEL);
}

void at91_lcdc_power_off(struct at91_lcdc *lcdc)
{
	WRITE_ONCE(lcdc->power.on, false);
	if (lcdc->power.backlight)
		backlight_disable(lcdc->power.backlight);
	else
		set_pwm(lcdc, 0);
	set_power_gpios(lcdc, false);
	set_supply(lcdc, false);
}

/* Boards have their GPIOs on the controller's node, the schema has one on the display's. */
static int get_power_gpios(struct at91_lcdc *lcdc)
{
	static const char name[] = "atmel,power-control";
	struct device *dev = lcdc->drm.dev;
	struct fwnode_handle *display;
	struct gpio_desc *gpio;

	lcdc->power.gpios = devm_gpiod_get_array_optional(dev, name, GPIOD_ASIS);
	if (IS_ERR(lcdc->power.gpios))
		return PTR_ERR(lcdc->power.gpios);

	display = fwnode_find_reference(dev_fwnode(dev), "display", 0);
	if (IS_ERR(display))
		return 0;
	gpio = devm_fwnode_gpiod_get(dev, display, name, GPIOD_ASIS, dev_name(dev));
	fwnode_handle_put(display);
	if (IS_ERR(gpio))
		return PTR_ERR(gpio) == -ENOENT ? 0 : PTR_ERR(gpio);
	lcdc->power.display_gpio = gpio;
	return 0;
}

/* Changes nothing, so that a probe which is deferred leaves the boot loader's picture. */
int at91_lcdc_power_init(struct at91_lcdc *lcdc)
{
	struct device *dev = lcdc->drm.dev;
	struct regulator *supply = devm_regulator_get_optional(dev, "lcd");
	int ret;

	if (!IS_ERR(supply))
		lcdc->power.supply = supply;
	else if (PTR_ERR(supply) != -ENODEV)
		return dev_err_probe(dev, PTR_ERR(supply), "cannot get lcd-supply\n");

	ret = get_power_gpios(lcdc);
	return ret ? dev_err_probe(dev, ret, "cannot get the power GPIOs\n") : 0;
}

/* Only a user of a regulator can switch it off. */
void at91_lcdc_power_adopt(struct at91_lcdc *lcdc)
{
	if (lcdc->power.supply && regulator_is_enabled(lcdc->power.supply) > 0)
		set_supply(lcdc, true);
}

int at91_lcdc_backlight_init(struct at91_lcdc *lcdc)
{
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.brightness = DEFAULT_LEVEL,
		.max_brightness = LCDC_CVAL_MAX,
	};
	struct device *dev = lcdc->drm.dev;
	struct backlight_device *backlight;

	if (!lcdc->board.pwm_is_backlight)
		return 0;

	/* Programs know it by the name that atmel_lcdfb gives it. */
	backlight = devm_backlight_device_register(dev, "backlight", dev, lcdc, &backlight_ops,
						   &properties);
	if (IS_ERR(backlight))
		return dev_err_probe(dev, PTR_ERR(backlight), "cannot add the backlight\n");
	lcdc->power.backlight = backlight;
	return 0;
}
