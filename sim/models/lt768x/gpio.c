// SPDX-License-Identifier: GPL-2.0
/* The GPIO ports, which have only the pins that nothing else uses, and the PSM0 input. */
#include "chip.h"

#define PORT_B_OUTPUT	0x10

static const struct {
	u8 direction, data;
} ports[LT_GPIO_PORTS] = {
	[LT_GPIO_A] = { GPIOAD, GPIOA },
	[LT_GPIO_B] = { 0, GPIOB },
	[LT_GPIO_C] = { GPIOCD, GPIOC },
	[LT_GPIO_D] = { GPIODD, GPIOD },
};

static u8 available(const struct lt768x *lt, enum lt_gpio_port port)
{
	/* By output width; and for each bit of 0Fh, the line of port D that it takes. */
	static const u8 spare_panel_pins[] = { 0x00, 0x3f, 0xff, 0xff };
	static const u8 keypad_lines[] = { 0, 1, 6, 2, 3, 4, 5, 7 };
	u8 ccr = lt->reg[CCR], pins;

	switch (port) {
	case LT_GPIO_A:
		return ccr & CCR_16_BITS || lt->variant->spi_only ? 0 : 0xff;
	case LT_GPIO_B:
		if (lt->variant->spi_only)
			return 0;
		return (ccr & (CCR_KEYPAD | CCR_I2C_MASTER) ? 0 : PORT_B_OUTPUT) |
		       (lt->bus.parallel ? 0 : 0x0f);
	case LT_GPIO_C:
		return (lt->reg[PMUXR] & 2 ? 0 : 0x80) |
		       (ccr & CCR_SPI_MASTER || lt->variant->no_flash ? 0 : 0x1f);
	default:
		pins = spare_panel_pins[ccr >> 3 & 3];
		for (int bit = 0; bit < 8; bit++)
			if (lt->reg[PSFSR] >> bit & 1)
				pins &= ~(1 << keypad_lines[bit]);
		return lt->variant->output_bits < 24 ? pins & 0xc0 : pins;
	}
}

u8 lt_gpio_driven(const struct lt768x *lt, enum lt_gpio_port port)
{
	return available(lt, port) &
	       (port == LT_GPIO_B ? PORT_B_OUTPUT : ~lt->reg[ports[port].direction]);
}

/* What the data register reads. Bit 4 of port B reads one pin and writes another. */
u8 lt_gpio_levels(const struct lt768x *lt, enum lt_gpio_port port)
{
	u8 driven = port == LT_GPIO_B ? 0 : lt_gpio_driven(lt, port);

	return (lt->reg[ports[port].data] & driven) |
	       (lt->gpio_in[port] & available(lt, port) & ~driven);
}

/* PSM0 selects the bus in the serial modes, and is an interrupt input otherwise. */
void lt_sense_external(struct lt768x *lt, bool was)
{
	bool on_edge = lt->reg[ICR] & 0x10, active_level = lt->reg[ICR] & 0x20;

	if (!lt->bus.parallel || lt->external_pin != active_level ||
	    (on_edge && was == lt->external_pin))
		return;
	lt_raise(lt, INT_EXTERNAL);
	if (lt->reg[INTEN] & INT_EXTERNAL)
		lt_wake_up(lt);
}
