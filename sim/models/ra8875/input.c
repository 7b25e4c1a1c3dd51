// SPDX-License-Identifier: GPL-2.0
/* The resistive touch screen and the keypad (manual, sections 6.8 and 6.9). */
#include "chip.h"

#define ADC_MAX			1023
#define ADC_MAX_HZ		10000000
#define ADC_CONVERSION_CLOCKS	16
#define KEY_SCAN_CLOCKS		2560
#define LONG_KEY_CLOCKS		25000000ULL
#define KEY_CODE_LONG		0x80

enum manual_state { MANUAL_IDLE, MANUAL_WAIT, MANUAL_LATCH_X, MANUAL_LATCH_Y };

static bool is_manual(const struct ra8875 *ra)
{
	return ra->reg[R_TOUCH_MODE] & TOUCH_MANUAL;
}

static enum manual_state manual_state(const struct ra8875 *ra)
{
	return ra->reg[R_TOUCH_MODE] & 3;
}

/* The raw detector works in manual mode alone. */
bool ra_touch_sensed(const struct ra8875 *ra)
{
	return ra->touch.down && ra->reg[R_TOUCH] & TOUCH_ENABLE && is_manual(ra) &&
	       manual_state(ra) == MANUAL_WAIT;
}

static bool has_work(const struct ra8875 *ra)
{
	const struct ra_touch *touch = &ra->touch;

	if (!(ra->reg[R_TOUCH] & TOUCH_ENABLE) || ra_asleep(ra) ||
	    ra->reg[R_WRITE_MODE] & WRITE_TEXT)
		return false;
	if (is_manual(ra) && manual_state(ra) >= MANUAL_LATCH_X)
		return true;
	if (ra->reg[R_IRQ_FLAGS] & FLAG_TOUCH)
		return false;
	if (is_manual(ra))
		return ra_touch_sensed(ra);
	return touch->down || touch->last_due || touch->stray_due;
}

/* Starts a measurement if one is wanted and none is running. */
void ra_touch_update(struct ra8875 *ra)
{
	u8 control = ra->reg[R_TOUCH];
	u64 clocks = (512 << (control >> 4 & 7)) + (ADC_CONVERSION_CLOCKS << (control & 7));

	if (!has_work(ra) || ra->timer[RA_TIMER_SAMPLE] != SIM_NEVER)
		return;
	ra_set_timer(ra, RA_TIMER_SAMPLE,
		     ra->chip.now + ra_clocks(ra, is_manual(ra) ? clocks : 2 * clocks));
}

static int jitter(struct ra8875 *ra, int value)
{
	int spread = ra_option(ra, RA_TOUCH_JITTER);

	value += (int)(ra_random(ra) % (2 * spread + 1)) - spread;
	return clamp(value, 0, ADC_MAX);
}

static int toward_centre(int value, int by)
{
	return value > ADC_MAX / 2 ? value - by : value + by;
}

static struct ra_point measure(struct ra8875 *ra)
{
	u32 every = ra_option(ra, RA_TOUCH_STRAY_EVERY);
	struct ra_touch *touch = &ra->touch;
	struct ra_point at = touch->finger;
	int off = 0;

	touch->samples++;
	if (touch->stray_due) {
		touch->stray_due = false;
		return touch->stray;
	}
	if (!touch->down)
		off = ra_option(ra, RA_TOUCH_BOUNCE);
	else if (every && !(touch->samples % every))
		off = 300;
	touch->last_due = false;
	at.x = jitter(ra, toward_centre(at.x, off));
	at.y = jitter(ra, toward_centre(at.y, off));
	return at;
}

static void latch(struct ra8875 *ra, unsigned int axis, int value)
{
	ra->reg[R_TOUCH_X + axis] = value >> 2;
	ra->reg[R_TOUCH_LOW] &= ~(3 << 2 * axis);
	ra->reg[R_TOUCH_LOW] |= (value & 3) << 2 * axis;
}

void ra_touch_sample(struct ra8875 *ra)
{
	enum manual_state state = manual_state(ra);
	bool automatic = !is_manual(ra);
	struct ra_point at;

	if (!has_work(ra))
		return;
	if (ra->sys_hz >> (ra->reg[R_TOUCH] & 7) > ADC_MAX_HZ)
		ra_violation(ra, "70h: ADC clock above 10 MHz");
	if (automatic || state == MANUAL_WAIT)
		ra->reg[R_IRQ_FLAGS] |= FLAG_TOUCH;
	if (!automatic && state == MANUAL_WAIT)
		return;

	at = measure(ra);
	if (automatic || state == MANUAL_LATCH_X)
		latch(ra, 0, at.x);
	if (automatic || state == MANUAL_LATCH_Y)
		latch(ra, 1, at.y);
}

void ra_touch_press(struct ra8875 *ra, struct ra_point finger)
{
	u8 wakes = TOUCH_ENABLE | TOUCH_WAKES;

	ra->touch.finger = finger;
	ra->touch.down = true;
	ra->timer[RA_TIMER_LIFT] = SIM_NEVER;
	if (ra_asleep(ra) && (ra->reg[R_TOUCH] & wakes) == wakes &&
	    (!is_manual(ra) || ra_touch_sensed(ra)))
		ra_wake_up(ra);
	ra_touch_update(ra);
	ra_update_lines(ra);
}

/* There is no release event, only one more sample, taken as the contact fades. */
void ra_touch_lift(struct ra8875 *ra)
{
	if (!ra->touch.down)
		return;
	ra->touch.down = false;
	ra->touch.last_due = ra->reg[R_TOUCH] & TOUCH_ENABLE && !ra_asleep(ra);
	ra_touch_update(ra);
}

static bool scanning(const struct ra8875 *ra)
{
	return ra->reg[R_KEYS] & KEYS_ENABLE && !ra_asleep(ra);
}

/* Keys are bits row * 8 + column, so counting up sorts their codes. */
static void report_keys(struct ra8875 *ra, u8 long_press)
{
	unsigned int key, count = 0;

	for (key = 0; key < 32 && count < 3; key++)
		if (ra->keys_reported & BIT(key))
			ra->reg[R_KEY_CODES + count++] = long_press | key / 8 << 4 | key % 8;
	ra->reg[R_KEYS_STATE] = (ra->reg[R_KEYS_STATE] & ~3) | count;
	if (count || ra_option(ra, RA_KEY_RELEASE_IRQ))
		ra->reg[R_IRQ_FLAGS] |= FLAG_KEYS;
}

void ra_keys_settled(struct ra8875 *ra)
{
	u64 clocks = LONG_KEY_CLOCKS * ((ra->reg[R_KEYS_STATE] >> 2 & 3) + 1);

	if (!scanning(ra) || ra->keys_reported == ra->keys_down)
		return;
	ra->keys_reported = ra->keys_down;
	report_keys(ra, 0);
	ra_set_timer(ra, RA_TIMER_LONG_KEY, ra->chip.now + ra_clocks(ra, clocks));
}

void ra_keys_held(struct ra8875 *ra)
{
	if (scanning(ra) && ra->keys_reported && ra->reg[R_KEYS] & KEYS_LONG)
		report_keys(ra, KEY_CODE_LONG);
}

/* Begins the debounce time anew. */
void ra_keys_update(struct ra8875 *ra)
{
	u8 control = ra->reg[R_KEYS];
	u64 clocks = (KEY_SCAN_CLOCKS << (control & 7)) * (4 << (control >> 4 & 3));

	if (scanning(ra))
		ra_set_timer(ra, RA_TIMER_KEYS, ra->chip.now + ra_clocks(ra, clocks));
}

void ra_key(struct ra8875 *ra, unsigned int row, unsigned int column, bool down)
{
	u32 key = BIT(row * 8 + column);

	ra->keys_down = down ? ra->keys_down | key : ra->keys_down & ~key;
	if (!ra_asleep(ra)) {
		ra_keys_update(ra);
	} else if (down && ra->reg[R_KEYS] & KEYS_ENABLE && ra->reg[R_KEYS_STATE] & KEYS_WAKE) {
		/* The key that wakes the chip is not recorded. */
		ra_wake_up(ra);
		ra->reg[R_IRQ_FLAGS] |= FLAG_KEYS;
		ra_update_lines(ra);
	}
}
