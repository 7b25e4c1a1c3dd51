// SPDX-License-Identifier: GPL-2.0
/* The pins that the board's bus, panel and other peripherals leave free. */

#include <linux/export.h>
#include <linux/gpio/driver.h>
#include <linux/property.h>

#include <drm/drm_managed.h>

#include "periph.h"

#define BTE_GPIO_PORT_MASK	GENMASK(BTE_GPIO_PORT_LINES - 1, 0)

/**
 * struct bte_gpio - The lines, as masks
 * @chip: For gpiolib.
 * @bte: The display.
 * @funcs: The back end.
 * @usable: The lines that are free on this board.
 * @driven: The outputs, under the bus lock.
 * @levels: Their levels, likewise.
 */
struct bte_gpio {
	struct gpio_chip chip;
	struct bte_device *bte;
	const struct bte_gpio_funcs *funcs;
	u32 usable;
	u32 driven;
	u32 levels;
};

/* Write the ports that have any of @lines. */
static void bte_gpio_write(struct bte_gpio *gpio, u32 lines)
{
	unsigned int first;

	for (first = 0; first < gpio->funcs->count; first += BTE_GPIO_PORT_LINES)
		if (lines >> first & BTE_GPIO_PORT_MASK)
			gpio->funcs->write(gpio->bte, first / BTE_GPIO_PORT_LINES,
					   gpio->driven >> first, gpio->levels >> first);
}

void bte_gpio_restore(struct bte_device *bte)
{
	if (bte->gpio)
		bte_gpio_write(bte->gpio, bte->gpio->usable);
}

static void bte_gpio_change(struct bte_gpio *gpio, u32 lines, u32 driven, u32 levels)
{
	bte_lock_for_settings(gpio->bte);
	gpio->driven = (gpio->driven & ~lines) | (driven & lines);
	gpio->levels = (gpio->levels & ~lines) | (levels & lines);
	bte_gpio_write(gpio, lines);
	bte_unlock(gpio->bte);
}

static int bte_gpio_init_valid_mask(struct gpio_chip *chip, unsigned long *valid,
				    unsigned int count)
{
	struct bte_gpio *gpio = gpiochip_get_data(chip);

	*valid &= gpio->usable;
	return 0;
}

static int bte_gpio_request(struct gpio_chip *chip, unsigned int line)
{
	struct bte_gpio *gpio = gpiochip_get_data(chip);

	return gpio->funcs->pwm_line & BIT(line) ? bte_pwm_claim(gpio->bte, 0, true) : 0;
}

static void bte_gpio_free(struct gpio_chip *chip, unsigned int line)
{
	struct bte_gpio *gpio = gpiochip_get_data(chip);

	if (gpio->funcs->pwm_line & BIT(line))
		bte_pwm_release(gpio->bte, 0);
}

static bool bte_gpio_is_output(struct bte_gpio *gpio, unsigned int line)
{
	return (READ_ONCE(gpio->driven) | ~gpio->funcs->inputs) & BIT(line);
}

static int bte_gpio_get_direction(struct gpio_chip *chip, unsigned int line)
{
	return bte_gpio_is_output(gpiochip_get_data(chip), line) ? GPIO_LINE_DIRECTION_OUT :
								   GPIO_LINE_DIRECTION_IN;
}

static int bte_gpio_direction_input(struct gpio_chip *chip, unsigned int line)
{
	struct bte_gpio *gpio = gpiochip_get_data(chip);

	if (!(gpio->funcs->inputs & BIT(line)) || gpio->bte->bus->write_only)
		return -EINVAL;

	bte_gpio_change(gpio, BIT(line), 0, 0);
	return 0;
}

static int bte_gpio_direction_output(struct gpio_chip *chip, unsigned int line, int value)
{
	struct bte_gpio *gpio = gpiochip_get_data(chip);

	if (!(gpio->funcs->outputs & BIT(line)))
		return -EINVAL;

	bte_gpio_change(gpio, BIT(line), BIT(line), value ? BIT(line) : 0);
	return 0;
}

static int bte_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	struct bte_gpio *gpio = gpiochip_get_data(chip);
	u8 levels;

	if (bte_gpio_is_output(gpio, line))
		return !!(READ_ONCE(gpio->levels) & BIT(line));

	if (gpio->bte->bus->write_only || bte_lock(gpio->bte))
		return -EIO;
	levels = gpio->funcs->read(gpio->bte, line / BTE_GPIO_PORT_LINES);
	return bte_unlock(gpio->bte) ? -EIO : !!(levels & BIT(line % BTE_GPIO_PORT_LINES));
}

static tft_gpio_set_t bte_gpio_set_multiple(struct gpio_chip *chip, unsigned long *lines,
					    unsigned long *levels)
{
	struct bte_gpio *gpio = gpiochip_get_data(chip);

	bte_gpio_change(gpio, *lines, READ_ONCE(gpio->driven) | ~gpio->funcs->inputs, *levels);
	return TFT_GPIO_SET_DONE;
}

static tft_gpio_set_t bte_gpio_set(struct gpio_chip *chip, unsigned int line, int value)
{
	unsigned long lines = BIT(line), levels = value ? lines : 0;

	bte_gpio_set_multiple(chip, &lines, &levels);
	return TFT_GPIO_SET_DONE;
}

/* After bte_pwm_add(). Registers the @usable lines if the board asks for them. */
int bte_gpio_add(struct bte_device *bte, const struct bte_gpio_funcs *funcs, u32 usable)
{
	struct device *dev = bte->drm.dev;
	struct bte_gpio *gpio;
	int ret;

	if (!device_property_present(dev, "gpio-controller"))
		return 0;

	gpio = drmm_kzalloc(&bte->drm, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	gpio->bte = bte;
	gpio->funcs = funcs;
	gpio->usable = usable & (funcs->outputs | (bte->bus->write_only ? 0 : funcs->inputs));
	gpio->chip = (struct gpio_chip) {
		.label = bte->chip->name,
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = funcs->count,
		.names = funcs->names,
		.can_sleep = true,
		.init_valid_mask = bte_gpio_init_valid_mask,
		.request = bte_gpio_request,
		.free = bte_gpio_free,
		.get_direction = bte_gpio_get_direction,
		.direction_input = bte_gpio_direction_input,
		.direction_output = bte_gpio_direction_output,
		.get = bte_gpio_get,
		.set = bte_gpio_set,
		.set_multiple = bte_gpio_set_multiple,
	};

	bte_lock_for_settings(bte);
	bte->gpio = gpio;
	bte_gpio_restore(bte);
	bte_unlock(bte);

	ret = devm_gpiochip_add_data(dev, &gpio->chip, gpio);
	return ret ? dev_err_probe(dev, ret, "cannot add the GPIO lines\n") : 0;
}
EXPORT_SYMBOL_GPL(bte_gpio_add);
