// SPDX-License-Identifier: GPL-2.0
/* The keypad scanner (LT7381 chapter 11). */
#include "chip.h"

#define KEY_CLOCK_DIVISOR	2048
#define LONG_KEY_SCANS		1024

/* Row and column 0 share their pins with the I2C master, the others with the panel. */
static u32 reachable_keys(const struct lt768x *lt)
{
	static const u8 row_bits[] = { 0, 0x20, 0x40, 0x10, 0x80 };
	static const u8 column_bits[] = { 0, 0x01, 0x02, 0x08, 0x04 };
	static const u8 spare_by_output[] = { 0x00, 0x7b, 0xff, 0xff };
	u8 ccr = lt->reg[CCR], routed = lt->reg[PSFSR] & spare_by_output[ccr >> 3 & 3];
	bool first = !(ccr & CCR_I2C_MASTER);
	u32 keys = 0;

	if (!(ccr & CCR_KEYPAD) || lt->variant->spi_only)
		return 0;
	for (int row = 0; row < KEY_MATRIX_SIDE; row++)
		for (int column = 0; column < KEY_MATRIX_SIDE; column++)
			if ((row ? routed & row_bits[row] : first) &&
			    (column ? routed & column_bits[column] : first))
				keys |= KEY_MATRIX_BIT(row, column);
	return keys;
}

void lt_scan_keys(struct lt768x *lt)
{
	u8 control = lt->reg[KSCR1];
	u64 scan_ns = lt_core_ns(lt, KEY_MATRIX_SIDE * KEY_CLOCK_DIVISOR << (control & 7));
	struct key_matrix_config config = {
		.reachable = reachable_keys(lt),
		.debounce_ns = scan_ns * (4 << (control >> 4 & 3)),
		.repeat = control & KSCR1_REPEAT,
	};
	enum key_matrix_event event;
	u64 next;

	if (lt->state == LT_ASLEEP || lt->state == LT_WAKING)
		return;
	if (control & KSCR1_LONG)
		config.long_ns = scan_ns * LONG_KEY_SCANS * ((lt->reg[KSCR2] >> 2 & 7) + 1);
	event = key_matrix_scan(&lt->keys, &config, lt->chip.now, &next);
	if (event == KEY_MATRIX_PRESSED ||
	    (event == KEY_MATRIX_RELEASED && lt->reg[KSCR2] & KSCR2_RELEASE))
		lt_raise(lt, INT_KEYS);
	lt_set_timer(lt, LT_TIMER_KEYS, next);
}

void lt_key_changed(struct lt768x *lt)
{
	if (lt->reg[KSCR2] & KSCR2_WAKE && lt->keys.down & reachable_keys(lt))
		lt_wake_up(lt);
	lt_scan_keys(lt);
}

u8 lt_read_keys(struct lt768x *lt, u8 reg)
{
	u8 codes[KEY_MATRIX_CODES];
	unsigned int count = key_matrix_codes(&lt->keys, codes);

	if (reg == KSCR2)
		return lt->reg[KSCR2] | count;
	if (reg == KSDR3 && lt->variant->raio_id && !(lt->reg[CCR] & CCR_PLL))
		return lt->variant->raio_id;
	if (reg == KSDR3 && !lt->variant->raio_id && !(lt->reg[CCR] & CCR_KEYPAD))
		return lt_option(lt, LT_LEVETOP_ID);
	return codes[reg - KSDR1];
}
