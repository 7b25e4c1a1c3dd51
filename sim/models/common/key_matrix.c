// SPDX-License-Identifier: GPL-2.0
#include "key_matrix.h"

bool key_matrix_set(struct key_matrix *keys, u32 row, u32 column, bool down)
{
	if (row >= KEY_MATRIX_SIDE || column >= KEY_MATRIX_SIDE)
		return false;
	keys->down &= ~KEY_MATRIX_BIT(row, column);
	keys->down |= down ? KEY_MATRIX_BIT(row, column) : 0;
	return true;
}

static u64 next_event(const struct key_matrix *keys, const struct key_matrix_config *config)
{
	if (keys->seen != keys->accepted)
		return keys->seen_at + config->debounce_ns;
	if (keys->accepted && (config->repeat || (config->long_ns && !keys->held)))
		return keys->reported_at + (config->long_ns ?: max(config->debounce_ns, 1ULL));
	return SIM_NEVER;
}

enum key_matrix_event key_matrix_scan(struct key_matrix *keys,
				      const struct key_matrix_config *config, u64 now, u64 *next)
{
	enum key_matrix_event event = KEY_MATRIX_QUIET;
	u32 seen = keys->down & config->reachable;

	if (seen != keys->seen) {
		keys->seen = seen;
		keys->seen_at = now;
	}
	if (!config->reachable)
		keys->accepted = 0;
	if (next_event(keys, config) <= now) {
		keys->held = seen == keys->accepted && config->long_ns;
		keys->accepted = seen;
		keys->reported_at = now;
		event = seen ? KEY_MATRIX_PRESSED : KEY_MATRIX_RELEASED;
	}
	*next = next_event(keys, config);
	return event;
}

unsigned int key_matrix_codes(const struct key_matrix *keys, u8 codes[KEY_MATRIX_CODES])
{
	unsigned int count = 0;

	memset(codes, 0xff, KEY_MATRIX_CODES);
	for (int row = 0; row < KEY_MATRIX_SIDE; row++)
		for (int column = 0; column < KEY_MATRIX_SIDE; column++)
			if (keys->accepted & KEY_MATRIX_BIT(row, column) &&
			    count < KEY_MATRIX_CODES)
				codes[count++] = (keys->held ? 0x80 : 0) | row << 4 | column;
	return count;
}
