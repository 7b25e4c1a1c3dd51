// SPDX-License-Identifier: GPL-2.0
/* The keypad, or on the same pins the GPI and GPO lines; and GPIX and GPOX. */

#include "ra8875.h"

enum { RA8875_PORT_INPUTS, RA8875_PORT_OUTPUTS };

#define RA8875_LINES_GPI	GENMASK(4, 0)
#define RA8875_LINE_GPIX	BIT(5)
/* Within their port. */
#define RA8875_LINES_GPO	GENMASK(3, 0)
#define RA8875_LINE_GPOX	BIT(4)
#define RA8875_OUTPUTS(lines)	((lines) << RA8875_PORT_OUTPUTS * BTE_GPIO_PORT_LINES)

static int ra8875_keypad_claim(struct bte_device *bte, u8 rows, u8 columns)
{
	if (to_ra8875(bte)->panel_enable == RA8875_ENABLE_GPO0)
		return dev_err_probe(bte->drm.dev, -EINVAL,
				     "the keypad takes GPO0, which is raio,panel-enable\n");
	return 0;
}

static void ra8875_keypad_write(struct bte_device *bte, u8 timing, bool wakes)
{
	bte_bus_write(bte->bus, RA8875_KEY_CONTROL, wakes ? RA8875_KEY_CONTROL_WAKES : 0, 1);
	bte_bus_set(bte->bus, RA8875_KEY_SCAN, RA8875_KEY_SCAN_ENABLE | timing, 1);
	ra8875_irq_enable(bte, RA8875_IRQ_KEYS, true);
}

static const struct bte_keypad_funcs ra8875_keypad_funcs = {
	.rows = 4,
	.columns = 5,
	.scan_clocks = 2560,
	.count_reg = RA8875_KEY_CONTROL,
	.flags_reg = RA8875_IRQ_FLAGS,
	.flag = RA8875_IRQ_KEYS,
	.claim = ra8875_keypad_claim,
	.write = ra8875_keypad_write,
};

static u8 ra8875_gpio_read(struct bte_device *bte, unsigned int port)
{
	return (bte_bus_read(bte->bus, RA8875_GPI) & RA8875_LINES_GPI) |
	       (bte_bus_read(bte->bus, RA8875_GPOX) & BIT(0) ? RA8875_LINE_GPIX : 0);
}

static void ra8875_gpio_write(struct bte_device *bte, unsigned int port, u8 driven, u8 levels)
{
	struct ra8875 *ra = to_ra8875(bte);
	u8 panel = ra->panel_enable == RA8875_ENABLE_GPO0 ? BIT(0) : 0;

	if (port != RA8875_PORT_OUTPUTS)
		return;

	ra->gpo = (ra->gpo & panel) | (levels & RA8875_LINES_GPO & ~panel);
	bte_bus_set(bte->bus, RA8875_GPO, ra->gpo, 1);
	if (ra->panel_enable != RA8875_ENABLE_GPOX)
		bte_bus_write(bte->bus, RA8875_GPOX, !!(levels & RA8875_LINE_GPOX), 1);
}

static const char *const ra8875_gpio_names[] = {
	"GPI0", "GPI1", "GPI2", "GPI3", "GPI4", "GPIX", NULL, NULL,
	"GPO0", "GPO1", "GPO2", "GPO3", "GPOX",
};

static const struct bte_gpio_funcs ra8875_gpio_funcs = {
	.names = ra8875_gpio_names,
	.count = ARRAY_SIZE(ra8875_gpio_names),
	.inputs = RA8875_LINES_GPI | RA8875_LINE_GPIX,
	.outputs = RA8875_OUTPUTS(RA8875_LINES_GPO | RA8875_LINE_GPOX),
	.read = ra8875_gpio_read,
	.write = ra8875_gpio_write,
};

static u32 ra8875_free_lines(struct bte_device *bte)
{
	static const u32 panel_lines[] = {
		[RA8875_ENABLE_GPOX] = RA8875_OUTPUTS(RA8875_LINE_GPOX),
		[RA8875_ENABLE_GPO0] = RA8875_OUTPUTS(BIT(0)),
		[RA8875_ENABLE_NONE] = 0,
	};
	u32 taken = panel_lines[to_ra8875(bte)->panel_enable];

	if (bte->keypad)
		taken |= RA8875_LINES_GPI | RA8875_OUTPUTS(RA8875_LINES_GPO);
	return ~taken;
}

/* An earlier run may have left the scanner in charge of the pins. */
void ra8875_pins_configure(struct bte_device *bte)
{
	if (!bte->keypad)
		bte_bus_set(bte->bus, RA8875_KEY_SCAN, 0, 1);
}

int ra8875_pins_add(struct bte_device *bte)
{
	return bte_keypad_add(bte, &ra8875_keypad_funcs, to_ra8875(bte)->clock.system_hz) ?:
	       bte_gpio_add(bte, &ra8875_gpio_funcs, ra8875_free_lines(bte));
}
