// SPDX-License-Identifier: GPL-2.0
/* Touch controls as keys and axes. The panel never tells where a finger is. */
#include <linux/bitmap.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/property.h>

#include "ltpanel.h"

/* The rows of linux,keymap. A scan code is the row times 256, plus the column. */
enum ltpanel_row { ROW_BUTTON, ROW_AREA, ROW_ICON, ROW_SWIPE, ROW_KEYPAD, ROWS };

#define ROW_SHIFT	8
#define COLUMNS		BIT(ROW_SHIFT)
#define MAX_SLIDERS	8
/* The firmware does not check that it has room for more. */
#define MAX_BUTTONS	20
#define MAX_AREAS	10

struct ltpanel_sliders {
	int count;
	u32 cells[MAX_SLIDERS][2];	/* index, axis */
};

struct ltpanel_input {
	struct input_dev *dev;
	unsigned short keymap[ROWS * COLUMNS];
	unsigned short key_down;	/* the keymap may change under a finger */
	struct ltpanel_sliders straight, ring;
	/* What the driver arms; later changes to the keymap do not count. */
	DECLARE_BITMAP(buttons, COLUMNS);
	DECLARE_BITMAP(areas, COLUMNS);
	bool arm;
};

static void ltpanel_report_key(struct ltpanel_input *input, enum ltpanel_row row, u8 column,
			       bool down)
{
	unsigned int scan = MATRIX_SCAN_CODE(row, column, ROW_SHIFT);

	if (down)
		input->key_down = READ_ONCE(input->keymap[scan]);
	input_event(input->dev, EV_MSC, MSC_SCAN, scan);
	input_report_key(input->dev, input->key_down, down);
	input_sync(input->dev);
}

static void ltpanel_tap_key(struct ltpanel_input *input, enum ltpanel_row row, u8 column)
{
	ltpanel_report_key(input, row, column, true);
	ltpanel_report_key(input, row, column, false);
}

static void ltpanel_report_axis(struct ltpanel_input *input, const struct ltpanel_sliders *sliders,
				const struct ltpanel_event *event)
{
	int i;

	for (i = 0; i < sliders->count; i++)
		if (sliders->cells[i][0] == event->index)
			input_report_abs(input->dev, sliders->cells[i][1], event->value);
	input_sync(input->dev);
}

void ltpanel_input_event(struct ltpanel_input *input, const struct ltpanel_event *event)
{
	switch (event->type) {
	case LTPANEL_EVENT_BUTTON:
		ltpanel_report_key(input, ROW_BUTTON, event->index, event->value);
		break;
	case LTPANEL_EVENT_AREA:
		ltpanel_report_key(input, ROW_AREA, event->index, event->value);
		break;
	case LTPANEL_EVENT_ICON:
		ltpanel_report_key(input, ROW_ICON, event->index, event->value);
		break;
	case LTPANEL_EVENT_SWIPE:
		ltpanel_tap_key(input, ROW_SWIPE, event->value);
		break;
	case LTPANEL_EVENT_KEYPAD_KEY:
		ltpanel_tap_key(input, ROW_KEYPAD, event->value);
		break;
	case LTPANEL_EVENT_KEYPAD_ENTRY:
		ltpanel_tap_key(input, ROW_KEYPAD, '\r');
		break;
	case LTPANEL_EVENT_SLIDER:
		ltpanel_report_axis(input, &input->straight, event);
		break;
	case LTPANEL_EVENT_RING_SLIDER:
		ltpanel_report_axis(input, &input->ring, event);
		break;
	}
}

/* False if the panel does not answer, so that the rest need not be tried. */
static bool ltpanel_arm(struct ltpanel *panel, u8 code, u8 index)
{
	const u8 body[] = { code, index };
	int ret = ltpanel_request(panel, body, sizeof(body), NULL, 0);

	if (ret && ret != -ENODEV && ret != -EHOSTDOWN)
		dev_warn_ratelimited(panel->input->dev->dev.parent,
				     "cannot arm control %02X %u: %pe\n", code, index,
				     ERR_PTR(ret));
	return !ret || ret == -EREMOTEIO || ret == -EOPNOTSUPP;
}

void ltpanel_arm_controls(struct ltpanel *panel)
{
	struct ltpanel_input *input = panel->input;
	int i;

	if (!input->arm)
		return;
	for_each_set_bit(i, input->buttons, COLUMNS)
		if (!ltpanel_arm(panel, LTP_BUTTON, i))
			return;
	for_each_set_bit(i, input->areas, COLUMNS)
		if (!ltpanel_arm(panel, LTP_AREA, i))
			return;
	for (i = 0; i < input->straight.count; i++)
		if (!ltpanel_arm(panel, LTP_SLIDER, input->straight.cells[i][0]))
			return;
	for (i = 0; i < input->ring.count; i++)
		if (!ltpanel_arm(panel, LTP_RING_SLIDER, input->ring.cells[i][0]))
			return;
}

static int ltpanel_choose_controls(struct ltpanel_input *input, struct device *dev)
{
	int i;

	input->arm = device_property_read_bool(dev, "levetop,arm-controls");
	if (!input->arm || !device_property_present(dev, "linux,keymap"))
		return 0;
	for (i = 0; i < COLUMNS; i++) {
		__assign_bit(i, input->buttons,
			     input->keymap[MATRIX_SCAN_CODE(ROW_BUTTON, i, ROW_SHIFT)]);
		__assign_bit(i, input->areas,
			     input->keymap[MATRIX_SCAN_CODE(ROW_AREA, i, ROW_SHIFT)]);
	}
	if (bitmap_weight(input->buttons, COLUMNS) > MAX_BUTTONS ||
	    bitmap_weight(input->areas, COLUMNS) > MAX_AREAS)
		return dev_err_probe(dev, -EINVAL, "at most %d buttons and %d areas can be armed\n",
				     MAX_BUTTONS, MAX_AREAS);
	return 0;
}

static int ltpanel_default_keymap(struct ltpanel_input *input)
{
	static const struct {
		u8 row, column, count;
		u16 key;
	} runs[] = {
		/* No BTN_* codes: udev would call it a joystick, which libinput ignores. */
		{ ROW_BUTTON, 0, MAX_BUTTONS, KEY_MACRO1 },
		{ ROW_AREA, 0, MAX_AREAS, KEY_MACRO21 },
		{ ROW_ICON, 0, 10, KEY_F13 },
		{ ROW_SWIPE, 0, 1, KEY_UP },
		{ ROW_SWIPE, 1, 1, KEY_DOWN },
		{ ROW_SWIPE, 2, 2, KEY_LEFT },
		{ ROW_KEYPAD, '0', 10, KEY_NUMERIC_0 },
		{ ROW_KEYPAD, '\r', 1, KEY_OK },
	};
	u32 keys[64];
	struct matrix_keymap_data data = { .keymap = keys };
	unsigned int i, n;

	for (i = 0; i < ARRAY_SIZE(runs); i++)
		for (n = 0; n < runs[i].count; n++)
			keys[data.keymap_size++] = runs[i].row << 24 | (runs[i].column + n) << 16 |
						   (runs[i].key + n);
	return matrix_keypad_build_keymap(&data, NULL, ROWS, COLUMNS, input->keymap, input->dev);
}

static int ltpanel_read_keymap(struct ltpanel_input *input, struct device *dev)
{
	static const char property[] = "linux,keymap";
	int i, ret, count = device_property_count_u32(dev, property);
	u32 *keys;

	if (!device_property_present(dev, property))
		return ltpanel_default_keymap(input);
	keys = devm_kcalloc(dev, max(count, 1), sizeof(*keys), GFP_KERNEL);
	if (!keys)
		return -ENOMEM;
	ret = count > 0 ? device_property_read_u32_array(dev, property, keys, count) : -EINVAL;
	/* The helper checks rows and columns, but not key codes. */
	for (i = 0; !ret && i < count; i++)
		if (KEY_VAL(keys[i]) > KEY_MAX)
			ret = -EINVAL;
	if (!ret)
		ret = matrix_keypad_build_keymap(&(struct matrix_keymap_data){ keys, count }, NULL,
						 ROWS, COLUMNS, input->keymap, input->dev);
	devm_kfree(dev, keys);
	return ret ? dev_err_probe(dev, ret, "%s needs rows 0 to %d and known key codes\n",
				   property, ROWS - 1) : 0;
}

static int ltpanel_read_sliders(struct ltpanel_input *input, struct ltpanel_sliders *sliders,
				const char *property, int maximum)
{
	struct device *dev = input->dev->dev.parent;
	int i, cells = device_property_count_u32(dev, property);

	if (!device_property_present(dev, property))
		return 0;
	if (cells <= 0 || cells % 2 || cells > 2 * MAX_SLIDERS ||
	    device_property_read_u32_array(dev, property, (u32 *)sliders->cells, cells))
		return dev_err_probe(dev, -EINVAL, "%s needs 1 to %d pairs of index and axis\n",
				     property, MAX_SLIDERS);
	sliders->count = cells / 2;
	for (i = 0; i < sliders->count; i++) {
		if (sliders->cells[i][0] >= COLUMNS || sliders->cells[i][1] > ABS_MISC)
			return dev_err_probe(dev, -EINVAL, "%s: bad index or axis in pair %d\n",
					     property, i + 1);
		input_set_abs_params(input->dev, sliders->cells[i][1], 0, maximum, 0, 0);
	}
	return input->dev->absinfo ? 0 : -ENOMEM;
}

int ltpanel_add_input(struct ltpanel *panel, struct device *dev)
{
	struct ltpanel_input *input = devm_kzalloc(dev, sizeof(*input), GFP_KERNEL);

	if (!input)
		return -ENOMEM;
	input->dev = devm_input_allocate_device(dev);
	if (!input->dev)
		return -ENOMEM;
	input->dev->name = "Levetop UART panel";
	input->dev->phys = panel->name;
	input->dev->id.bustype = BUS_RS232;
	input_set_capability(input->dev, EV_MSC, MSC_SCAN);
	panel->input = input;

	return ltpanel_read_keymap(input, dev) ?:
	       ltpanel_choose_controls(input, dev) ?:
	       ltpanel_read_sliders(input, &input->straight, "levetop,slider-axes", 100) ?:
	       ltpanel_read_sliders(input, &input->ring, "levetop,ring-slider-axes", U8_MAX) ?:
	       input_register_device(input->dev);
}
