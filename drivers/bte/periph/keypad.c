// SPDX-License-Identifier: GPL-2.0
/*
 * The key matrix. The chip debounces it, and lists up to three keys that are down.
 * The interrupt announces a first press. Not every release is known to interrupt,
 * so the list is polled for as long as it is not empty.
 */

#include <linux/bitfield.h>
#include <linux/export.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/property.h>

#include "periph.h"

#define BTE_KEYPAD_POLL_MS		20
/* In case an interrupt is lost. */
#define BTE_KEYPAD_IDLE_POLL_MS		500
#define BTE_KEYPAD_DEBOUNCE_MS		10
#define BTE_KEYPAD_MAX_DEBOUNCE_MS	150

/* A key has to be seen in 4 << SAMPLES scans, which are slowed by 1 << SLOWDOWN. */
#define BTE_KEYPAD_SAMPLES		GENMASK(5, 4)
#define BTE_KEYPAD_SLOWDOWN		GENMASK(2, 0)
#define BTE_KEYPAD_MIN_SAMPLES		4
#define BTE_KEYPAD_COUNT		GENMASK(1, 0)
#define BTE_KEYPAD_ROW			GENMASK(6, 4)
#define BTE_KEYPAD_COLUMN		GENMASK(3, 0)
#define BTE_KEYPAD_MAX_CODES		64

/**
 * struct bte_keypad - The keypad
 * @bte: The display.
 * @funcs: The back end.
 * @input: The input device.
 * @rows: Size of the keymap.
 * @columns: Likewise.
 * @core_hz: The scanner's clock while the chip is awake.
 * @debounce_ms: The least time for which a key has to be down.
 * @poll: Scans without an interrupt.
 * @down: The scan codes that are reported as down, under the bus lock.
 */
struct bte_keypad {
	struct bte_device *bte;
	const struct bte_keypad_funcs *funcs;
	struct input_dev *input;
	unsigned int rows;
	unsigned int columns;
	u32 core_hz;
	u32 debounce_ms;
	struct delayed_work poll;
	DECLARE_BITMAP(down, BTE_KEYPAD_MAX_CODES);
};

static unsigned int bte_keypad_code(struct bte_keypad *keypad, unsigned int row,
				    unsigned int column)
{
	return MATRIX_SCAN_CODE(row, column, get_count_order(keypad->columns));
}

static void bte_keypad_write(struct bte_keypad *keypad, u32 hz, bool wakes)
{
	u32 clocks = hz / MSEC_PER_SEC * keypad->debounce_ms;
	u32 least = BTE_KEYPAD_MIN_SAMPLES * keypad->funcs->scan_clocks;
	u32 doublings = order_base_2(DIV_ROUND_UP(clocks, least));
	u32 slowdown = min_t(u32, doublings, FIELD_MAX(BTE_KEYPAD_SLOWDOWN));
	u32 samples = min_t(u32, doublings - slowdown, FIELD_MAX(BTE_KEYPAD_SAMPLES));

	keypad->funcs->write(keypad->bte, FIELD_PREP(BTE_KEYPAD_SAMPLES, samples) |
			     FIELD_PREP(BTE_KEYPAD_SLOWDOWN, slowdown), wakes);
}

static void bte_keypad_poll_in(struct bte_keypad *keypad, unsigned int ms)
{
	mod_delayed_work(system_freezable_wq, &keypad->poll, msecs_to_jiffies(ms));
}

void bte_keypad_restore(struct bte_device *bte)
{
	if (!bte->keypad)
		return;

	bte_keypad_write(bte->keypad, bte->keypad->core_hz, false);
	bte_keypad_poll_in(bte->keypad, BTE_KEYPAD_POLL_MS);
}

/* While the chip saves power, the scanner runs from the crystal. */
void bte_keypad_prepare_sleep(struct bte_device *bte, bool wakes)
{
	if (bte->keypad)
		bte_keypad_write(bte->keypad, bte->crystal_hz, wakes);
}

bool bte_keypad_is_held(struct bte_device *bte)
{
	return bte->keypad && !bitmap_empty(bte->keypad->down, BTE_KEYPAD_MAX_CODES);
}

static void bte_keypad_read(struct bte_keypad *keypad, unsigned long *down)
{
	const struct bte_keypad_funcs *funcs = keypad->funcs;
	struct bte_bus *bus = keypad->bte->bus;
	unsigned int count, i;

	bte_bus_write(bus, funcs->flags_reg, funcs->flag, 1);
	count = FIELD_GET(BTE_KEYPAD_COUNT, bte_bus_read(bus, funcs->count_reg));

	for (i = 1; i <= count; i++) {
		u8 key = bte_bus_read(bus, funcs->count_reg + i);
		unsigned int row = FIELD_GET(BTE_KEYPAD_ROW, key);
		unsigned int column = FIELD_GET(BTE_KEYPAD_COLUMN, key);

		if (!bus->error && row < keypad->rows && column < keypad->columns)
			__set_bit(bte_keypad_code(keypad, row, column), down);
	}
}

static void bte_keypad_report(struct bte_keypad *keypad, const unsigned long *keys,
			      const unsigned long *except, bool pressed)
{
	const unsigned short *keymap = keypad->input->keycode;
	unsigned int code;

	for_each_andnot_bit(code, keys, except, BTE_KEYPAD_MAX_CODES) {
		input_event(keypad->input, EV_MSC, MSC_SCAN, code);
		input_report_key(keypad->input, keymap[code], pressed);
	}
}

/* For &bte_chip_funcs.service. A chip that is out of order has no key down. */
void bte_keypad_scan(struct bte_device *bte)
{
	DECLARE_BITMAP(down, BTE_KEYPAD_MAX_CODES) = {};
	struct bte_keypad *keypad = bte->keypad;

	if (!keypad)
		return;

	bte_keypad_read(keypad, down);
	bte_keypad_report(keypad, keypad->down, down, false);
	bte_keypad_report(keypad, down, keypad->down, true);
	input_sync(keypad->input);
	bitmap_copy(keypad->down, down, BTE_KEYPAD_MAX_CODES);

	if (bte_keypad_is_held(bte))
		bte_keypad_poll_in(keypad, BTE_KEYPAD_POLL_MS);
}
EXPORT_SYMBOL_GPL(bte_keypad_scan);

static void bte_keypad_poll(struct work_struct *work)
{
	struct bte_keypad *keypad = container_of(work, struct bte_keypad, poll.work);
	struct bte_device *bte = keypad->bte;
	unsigned int ms = bte_has_irq(bte) ? BTE_KEYPAD_IDLE_POLL_MS : BTE_KEYPAD_POLL_MS;

	/* A key would have woken it. */
	if (bte_lock_if_awake(bte)) {
		bte_keypad_scan(bte);
		bte_unlock(bte);
	}
	queue_delayed_work(system_freezable_wq, &keypad->poll, msecs_to_jiffies(ms));
}

/* Only the rows and columns that have keys take their pins. */
static int bte_keypad_claim_pins(struct bte_keypad *keypad)
{
	const unsigned short *keymap = keypad->input->keycode;
	unsigned int row, column;
	u8 rows = 0, columns = 0;

	for (row = 0; row < keypad->rows; row++) {
		for (column = 0; column < keypad->columns; column++) {
			if (keymap[bte_keypad_code(keypad, row, column)] != KEY_RESERVED) {
				rows |= BIT(row);
				columns |= BIT(column);
			}
		}
	}
	return keypad->funcs->claim(keypad->bte, rows, columns);
}

static int bte_keypad_read_properties(struct bte_keypad *keypad)
{
	const struct bte_keypad_funcs *funcs = keypad->funcs;
	struct device *dev = keypad->bte->drm.dev;
	int ret;

	ret = matrix_keypad_parse_properties(dev, &keypad->rows, &keypad->columns);
	if (ret)
		return ret;
	if (keypad->rows > funcs->rows || keypad->columns > funcs->columns)
		return dev_err_probe(dev, -EINVAL,
				     "the keypad has %u rows and %u columns; the chip scans %u and %u\n",
				     keypad->rows, keypad->columns, funcs->rows, funcs->columns);

	keypad->debounce_ms = BTE_KEYPAD_DEBOUNCE_MS;
	if (bte_property_u32(dev, "debounce-delay-ms", &keypad->debounce_ms))
		return -EINVAL;
	if (keypad->debounce_ms > BTE_KEYPAD_MAX_DEBOUNCE_MS)
		return dev_err_probe(dev, -EINVAL, "debounce-delay-ms is %u; the most is %u\n",
				     keypad->debounce_ms, BTE_KEYPAD_MAX_DEBOUNCE_MS);

	if (device_property_present(dev, "autorepeat"))
		__set_bit(EV_REP, keypad->input->evbit);
	return matrix_keypad_build_keymap(NULL, NULL, keypad->rows, keypad->columns, NULL,
					  keypad->input);
}

static void bte_keypad_remove(void *data)
{
	struct bte_keypad *keypad = data;
	struct bte_device *bte = keypad->bte;

	bte_bus_lock(bte->bus);
	bte->keypad = NULL;
	bte_bus_unlock(bte->bus);
	cancel_delayed_work_sync(&keypad->poll);
}

/* Register the keypad, if the board has one. Logs why it fails. */
int bte_keypad_add(struct bte_device *bte, const struct bte_keypad_funcs *funcs, u32 core_hz)
{
	struct device *dev = bte->drm.dev;
	struct bte_keypad *keypad;
	struct input_dev *input;
	int ret;

	if (!device_property_present(dev, "linux,keymap"))
		return 0;
	if (bte->bus->write_only)
		return dev_err_probe(dev, -EINVAL, "a keypad needs a bus that can be read\n");

	keypad = devm_kzalloc(dev, sizeof(*keypad), GFP_KERNEL);
	input = devm_input_allocate_device(dev);
	if (!keypad || !input)
		return -ENOMEM;

	keypad->bte = bte;
	keypad->funcs = funcs;
	keypad->input = input;
	keypad->core_hz = core_hz;
	INIT_DELAYED_WORK(&keypad->poll, bte_keypad_poll);

	input->name = devm_kasprintf(dev, GFP_KERNEL, "%s keypad", bte->chip->name);
	if (!input->name)
		return -ENOMEM;
	input->id.bustype = BUS_HOST;
	input_set_capability(input, EV_MSC, MSC_SCAN);

	ret = bte_keypad_read_properties(keypad) ?: bte_keypad_claim_pins(keypad);
	ret = ret ?: input_register_device(input);
	if (ret)
		return ret;

	bte_lock_for_settings(bte);
	bte->keypad = keypad;
	bte_keypad_restore(bte);
	bte_unlock(bte);
	return devm_add_action_or_reset(dev, bte_keypad_remove, keypad);
}
EXPORT_SYMBOL_GPL(bte_keypad_add);
