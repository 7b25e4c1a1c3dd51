/* SPDX-License-Identifier: GPL-2.0 */
/* A scanned key matrix that reports up to three keys as row * 16 + column. */
#ifndef TFT_SIM_KEY_MATRIX_H
#define TFT_SIM_KEY_MATRIX_H

#include "../model.h"

#define KEY_MATRIX_SIDE		5
#define KEY_MATRIX_CODES	3
#define KEY_MATRIX_BIT(row, column)	(1U << ((row) * KEY_MATRIX_SIDE + (column)))

/* Zeroed, no key is down. */
struct key_matrix {
	u32 down;		/* KEY_MATRIX_BIT()s of the closed switches */
	u32 seen;		/* those that the scanner reaches */
	u32 accepted;		/* those that outlasted the debounce time */
	bool held;		/* they have become long keys */
	u64 seen_at, reported_at;
};

struct key_matrix_config {
	u32 reachable;		/* 0 while the scanner is off */
	u64 debounce_ns;
	u64 long_ns;		/* 0: no long keys */
	bool repeat;
};

enum key_matrix_event { KEY_MATRIX_QUIET, KEY_MATRIX_PRESSED, KEY_MATRIX_RELEASED };

/* False if there is no such key. Call key_matrix_scan() afterwards. */
bool key_matrix_set(struct key_matrix *keys, u32 row, u32 column, bool down);
/*
 * Call after every change of the keys or of @config, and again at *@next.
 * PRESSED: the codes changed, or repeat. RELEASED: the last key came up.
 */
enum key_matrix_event key_matrix_scan(struct key_matrix *keys,
				      const struct key_matrix_config *config, u64 now, u64 *next);
/* Fills @codes in rising order, 80h added to long keys and FFh for none; returns the count. */
unsigned int key_matrix_codes(const struct key_matrix *keys, u8 codes[KEY_MATRIX_CODES]);

#endif
