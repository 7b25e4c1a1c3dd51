// SPDX-License-Identifier: GPL-2.0
/* The members of the family, and what all blocks share: timers and the interrupt line. */
#include "chip.h"
#include "lt768x.h"

/* A rule is reported once for each register selected, not for each byte of a burst. */
void lt_violation(struct lt768x *lt, const char *format, ...)
{
	va_list args;

	if (format == lt->last_rule)
		return;
	lt->last_rule = format;
	if (lt->excused) {
		lt->excused_violations++;
		return;
	}
	va_start(args, format);
	lt->chip.host->violation(&lt->chip, format, args);
	va_end(args);
}

void lt_set_timer(struct lt768x *lt, enum lt_timer timer, u64 time)
{
	lt->due[timer] = time;
	sim_wake_at(&lt->chip, time);
}

static void lt_wake(struct sim_chip *chip)
{
	static void (*const handlers[LT_TIMERS])(struct lt768x *lt) = {
		[LT_TIMER_STATE] = lt_state_timer,
		[LT_TIMER_PLL] = lt_plls_locked,
		[LT_TIMER_SDRAM] = lt_sdram_started,
		[LT_TIMER_ENGINE] = lt_task_done,
		[LT_TIMER_FLIP] = lt_flip,
		[LT_TIMER_VSYNC] = lt_vsync,
		[LT_TIMER_SCAN_CHECK] = lt_check_scan,
		[LT_TIMER_WAIT] = lt_release_wait,
		[LT_TIMER_PWM0] = lt_pwm0_expired,
		[LT_TIMER_PWM1] = lt_pwm1_expired,
		[LT_TIMER_KEYS] = lt_scan_keys,
		[LT_TIMER_I2C] = lt_i2c_done,
		[LT_TIMER_SPI] = lt_spi_shifted,
		[LT_TIMER_BOOT] = lt_boot_step,
	};
	struct lt768x *lt = to_lt(chip);

	for (int timer = 0; timer < LT_TIMERS; timer++) {
		if (lt->due[timer] <= chip->now) {
			lt->due[timer] = SIM_NEVER;
			handlers[timer](lt);
		}
		sim_wake_at(chip, lt->due[timer]);
	}
}

/* Whether the event would change INTF. Periodic events need no timer otherwise. */
bool lt_flag_wanted(const struct lt768x *lt, u8 flag)
{
	return !(lt->reg[INTF] & flag) &&
	       (lt->reg[INTEN] & flag || lt_option(lt, LT_FLAGS_WHILE_DISABLED));
}

void lt_raise(struct lt768x *lt, u8 flag)
{
	if (lt_flag_wanted(lt, flag))
		lt->reg[INTF] |= flag;
	lt_update_irq(lt);
}

bool lt_interrupting(const struct lt768x *lt)
{
	if (lt->reg[SPIMCR2] & SPIMCR2_INTERRUPT && lt->spi_master.flags & ~lt->reg[SPIMCR2])
		return true;
	return lt->reg[INTF] & lt->reg[INTEN] & ~lt->reg[MINTFR];
}

void lt_update_irq(struct lt768x *lt)
{
	bool active_high = lt->reg[ICR] & ICR_ACTIVE_HIGH;
	bool inverted = active_high != lt_option(lt, LT_IRQ_ACTIVE_HIGH);

	lt->chip.irq = lt_interrupting(lt) != inverted;
}

#define LT_MODEL(chip_name, ...) {					\
	.name = chip_name,						\
	.size = sizeof(struct lt768x),					\
	.variant = &(const struct lt_variant){ __VA_ARGS__ },		\
	.options = lt_options, .num_options = LT_OPTIONS,		\
	.stimuli = lt_stimuli, .num_stimuli = LT_STIMULI,		\
	.pins = lt_pins, .num_pins = LT_PINS, .pin = lt_pin,		\
	.ram_size = lt_ram_size,					\
	.power_on = lt_power_on,					\
	.option_changed = lt_option_changed,				\
	.wake = lt_wake,						\
	.reset = lt_reset_pin,						\
	.spi_select = lt_spi_select, .spi_byte = lt_spi_byte,		\
	.i2c_start = lt_i2c_start, .i2c_write = lt_i2c_write,		\
	.i2c_read = lt_i2c_read, .i2c_stop = lt_i2c_stop,		\
	.cycle = lt_cycle,						\
	.mode = lt_mode, .dark = lt_dark, .render = lt_render,		\
}

const struct sim_model sim_lt7381 =
	LT_MODEL("lt7381", .ram_mib = 4, .output_bits = 24, .max_width = 1024, .max_height = 768,
		 .no_flash = true);
const struct sim_model sim_lt7680 =
	LT_MODEL("lt7680", .ram_mib = 16, .output_bits = 18, .max_width = 1280, .max_height = 1024,
		 .spi_only = true);
const struct sim_model sim_lt7681 =
	LT_MODEL("lt7681", .ram_mib = 16, .output_bits = 24, .max_width = 640, .max_height = 480);
const struct sim_model sim_lt7683 =
	LT_MODEL("lt7683", .ram_mib = 16, .output_bits = 24, .max_width = 1024, .max_height = 768,
		 .chaining_seen = true);
const struct sim_model sim_lt7686 =
	LT_MODEL("lt7686", .ram_mib = 16, .output_bits = 24, .max_width = 1280, .max_height = 1024);

/* No limit but the registers' is known for RAiO's chips. */
const struct sim_model sim_ra8876 =
	LT_MODEL("ra8876", .raio_id = 0x76, .ram_mib = 16, .output_bits = 24,
		 .max_width = LT_MAX_WIDTH, .max_height = 2048, .chaining_seen = true);
const struct sim_model sim_ra8877 =
	LT_MODEL("ra8877", .raio_id = 0x77, .ram_mib = 16, .output_bits = 24,
		 .max_width = LT_MAX_WIDTH, .max_height = 2048, .chaining_seen = true);
