// SPDX-License-Identifier: GPL-2.0
/* The keypad and the GPIO ports, which get the pins that bus, panel and masters leave. */

#include <linux/bitfield.h>
#include <linux/platform_device.h>

#include "lt7381.h"

#define LT7381_KEYPAD_SIZE	5

enum { LT7381_PORT_A, LT7381_PORT_B, LT7381_PORT_C, LT7381_PORT_D };

#define LT7381_LINES(port, mask)	((u32)(mask) << (port) * BTE_GPIO_PORT_LINES)
#define LT7381_LINES_HIGH_BYTE		LT7381_LINES(LT7381_PORT_A, 0xff)
#define LT7381_LINES_BUS_CONTROL	LT7381_LINES(LT7381_PORT_B, 0x0f)
/* Bit 4 of port B is one pin when read and another when written. */
#define LT7381_LINE_B4_IN		LT7381_LINES(LT7381_PORT_B, BIT(4))
#define LT7381_LINE_B4_OUT		LT7381_LINES(LT7381_PORT_B, BIT(5))
#define LT7381_LINES_FLASH		LT7381_LINES(LT7381_PORT_C, 0x1f)
#define LT7381_LINE_PWM			LT7381_LINES(LT7381_PORT_C, LT7381_GPIO_C_PWM)
#define LT7381_LINES_PANEL		LT7381_LINES(LT7381_PORT_D, 0xff)
#define LT7381_LINES_BOTH_WAYS		(LT7381_LINES_HIGH_BYTE | LT7381_LINES_FLASH | \
					 LT7381_LINE_PWM | LT7381_LINES_PANEL)

/**
 * struct lt7381_key_pin - A row or a column of the keypad that is also a panel pin
 * @gpio: Its bit in port D.
 * @select: Its bit in LT7381_PANEL_PINS.
 */
struct lt7381_key_pin {
	u8 gpio;
	u8 select;
};

/* Row 0 and column 0 are the I2C master's pins instead. */
static const struct lt7381_key_pin lt7381_rows[LT7381_KEYPAD_SIZE] = {
	{}, { BIT(4), BIT(5) }, { BIT(5), BIT(6) }, { BIT(3), BIT(4) }, { BIT(7), BIT(7) },
};

static const struct lt7381_key_pin lt7381_columns[LT7381_KEYPAD_SIZE] = {
	{}, { BIT(0), BIT(0) }, { BIT(1), BIT(1) }, { BIT(2), BIT(3) }, { BIT(6), BIT(2) },
};

/* The bits of port D that the panel does not use. */
static u8 lt7381_spare_panel_pins(const struct lt7381 *lt)
{
	/* With 24, 18 and 16 data lines. */
	static const u8 spare[] = { 0x00, 0x3f, 0xff };

	return spare[FIELD_GET(LT7381_CONFIG_PANEL_BITS, lt->config)] &
	       (lt->variant->few_pins ? 0xc0 : 0xff);
}

static int lt7381_keypad_claim_pins(struct bte_device *bte, const char *kind,
				    const struct lt7381_key_pin *pins, unsigned long wanted)
{
	struct lt7381 *lt = to_lt7381(bte);
	struct device *dev = bte->drm.dev;
	unsigned int i;

	if (wanted & BIT(0) && lt->config & LT7381_CONFIG_I2C)
		return dev_err_probe(dev, -EINVAL, "keypad %s 0 is a pin of the I2C master\n",
				     kind);

	for_each_set_bit(i, &wanted, LT7381_KEYPAD_SIZE) {
		if (pins[i].gpio & ~lt7381_spare_panel_pins(lt))
			return dev_err_probe(dev, -EINVAL,
					     "keypad %s %u is a panel pin: it needs levetop,panel-bits of %s\n",
					     kind, i,
					     i < LT7381_KEYPAD_SIZE - 1 ? "16 or 18" : "16");
		lt->key_gpios |= pins[i].gpio;
		lt->key_selects |= pins[i].select;
	}
	return 0;
}

static int lt7381_keypad_claim(struct bte_device *bte, u8 rows, u8 columns)
{
	if (to_lt7381(bte)->variant->few_pins)
		return dev_err_probe(bte->drm.dev, -EINVAL, "the %s has no keypad\n",
				     bte->chip->name);

	return lt7381_keypad_claim_pins(bte, "row", lt7381_rows, rows) ?:
	       lt7381_keypad_claim_pins(bte, "column", lt7381_columns, columns);
}

static void lt7381_keypad_write(struct bte_device *bte, u8 timing, bool wakes)
{
	struct lt7381 *lt = to_lt7381(bte);
	struct bte_bus *bus = bte->bus;

	lt->config |= LT7381_CONFIG_KEYS;
	lt->irq_enable |= LT7381_IRQ_KEYS;

	bte_bus_set(bus, LT7381_PANEL_PINS, lt->key_selects, 1);
	bte_bus_set(bus, LT7381_KEY_TIMING, timing, 1);
	bte_bus_write(bus, LT7381_KEY_CONTROL,
		      LT7381_KEY_CONTROL_RELEASE | (wakes ? LT7381_KEY_CONTROL_WAKES : 0), 1);
	bte_bus_set(bus, LT7381_CONFIG, lt->config, 1);
	bte_bus_set(bus, LT7381_IRQ_ENABLE, lt->irq_enable, 1);
}

static const struct bte_keypad_funcs lt7381_keypad_funcs = {
	.rows = LT7381_KEYPAD_SIZE,
	.columns = LT7381_KEYPAD_SIZE,
	.scan_clocks = LT7381_KEYPAD_SIZE * 2048,
	.count_reg = LT7381_KEY_CONTROL,
	.flags_reg = LT7381_IRQ_FLAGS,
	.flag = LT7381_IRQ_KEYS,
	.claim = lt7381_keypad_claim,
	.write = lt7381_keypad_write,
};

/* Each but port B's follows the port's direction register. */
static const u8 lt7381_port_data[] = {
	LT7381_GPIO_A, LT7381_GPIO_B, LT7381_GPIO_C, LT7381_GPIO_D,
};

static u8 lt7381_gpio_read(struct bte_device *bte, unsigned int port)
{
	return bte_bus_read(bte->bus, lt7381_port_data[port]);
}

/* The level first, so that a new output does not glitch. */
static void lt7381_port_write(struct bte_bus *bus, u8 data_reg, u8 driven, u8 levels)
{
	bte_bus_write(bus, data_reg, levels, 1);
	bte_bus_set(bus, data_reg - 1, (u8)~driven, 1);
}

void lt7381_drive_pwm0_pin(struct bte_device *bte, bool high)
{
	struct lt7381 *lt = to_lt7381(bte);

	lt7381_port_write(bte->bus, LT7381_GPIO_C, lt->port_c_driven | LT7381_GPIO_C_PWM,
			  (lt->port_c_levels & ~LT7381_GPIO_C_PWM) | high * LT7381_GPIO_C_PWM);
}

static void lt7381_gpio_write(struct bte_device *bte, unsigned int port, u8 driven, u8 levels)
{
	struct lt7381 *lt = to_lt7381(bte);
	struct bte_bus *bus = bte->bus;

	if (port == LT7381_PORT_B) {
		if (driven)
			bte_bus_write(bus, LT7381_GPIO_B, levels >> 1, 1);
		return;
	}

	if (port == LT7381_PORT_C) {
		lt->port_c_driven = driven;
		lt->port_c_levels = levels;
	} else if (port == LT7381_PORT_D) {
		bte_bus_set(bus, LT7381_PANEL_PINS, lt->key_selects, 1);
	}
	lt7381_port_write(bus, lt7381_port_data[port], driven, levels);
}

static const char *const lt7381_gpio_names[] = {
	"GPIOA0", "GPIOA1", "GPIOA2", "GPIOA3", "GPIOA4", "GPIOA5", "GPIOA6", "GPIOA7",
	"GPIB0", "GPIB1", "GPIB2", "GPIB3", "GPIB4", "GPOB4", NULL, NULL,
	"GPIOC0", "GPIOC1", "GPIOC2", "GPIOC3", "GPIOC4", NULL, NULL, "GPIOC7",
	"GPIOD0", "GPIOD1", "GPIOD2", "GPIOD3", "GPIOD4", "GPIOD5", "GPIOD6", "GPIOD7",
};

static const struct bte_gpio_funcs lt7381_gpio_funcs = {
	.names = lt7381_gpio_names,
	.count = ARRAY_SIZE(lt7381_gpio_names),
	.inputs = LT7381_LINES_BOTH_WAYS | LT7381_LINES_BUS_CONTROL | LT7381_LINE_B4_IN,
	.outputs = LT7381_LINES_BOTH_WAYS | LT7381_LINE_B4_OUT,
	.pwm_line = LT7381_LINE_PWM,
	.read = lt7381_gpio_read,
	.write = lt7381_gpio_write,
};

static u32 lt7381_free_lines(struct bte_device *bte)
{
	struct lt7381 *lt = to_lt7381(bte);
	u32 lines = LT7381_LINE_PWM |
		    LT7381_LINES(LT7381_PORT_D, lt7381_spare_panel_pins(lt) & ~lt->key_gpios);

	if (lt->variant->serial_flash && !(lt->config & LT7381_CONFIG_SPI))
		lines |= LT7381_LINES_FLASH;
	if (lt->variant->few_pins)
		return lines;

	if (!bte->bus->wide)
		lines |= LT7381_LINES_HIGH_BYTE;
	if (!dev_is_platform(bte->drm.dev))
		lines |= LT7381_LINES_BUS_CONTROL;
	if (!(lt->config & (LT7381_CONFIG_KEYS | LT7381_CONFIG_I2C)))
		lines |= LT7381_LINE_B4_IN | LT7381_LINE_B4_OUT;
	return lines;
}

int lt7381_pins_add(struct bte_device *bte)
{
	return bte_keypad_add(bte, &lt7381_keypad_funcs, to_lt7381(bte)->core_pll.hz) ?:
	       bte_gpio_add(bte, &lt7381_gpio_funcs, lt7381_free_lines(bte));
}
