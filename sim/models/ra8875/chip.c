// SPDX-License-Identifier: GPL-2.0
/* The RA8875 as its host sees it: timers, output pins and stimuli. */
#include "chip.h"

#define ADC_MAX		1023
#define KEY_ROWS	4
#define KEY_COLUMNS	5

enum pin {
	PIN_PWM1_PERIOD, PIN_PWM1_HIGH, PIN_PWM1_PERMILLE,
	PIN_PWM2_PERIOD, PIN_PWM2_HIGH, PIN_PWM2_PERMILLE,
	PIN_BACKLIGHT, PIN_GPO, PIN_GPOX, PIN_ASLEEP, PIN_SYS_HZ,
	PIN_ENGINE_HUNG, PIN_SCANOUT_ADDRESS, PIN_SCANOUT_BITS, PIN_RESETS, PIN_EXCUSED,
};

static const char * const pin_names[] = {
	"pwm1_period_ns", "pwm1_duty_ns", "pwm1_permille",
	"pwm2_period_ns", "pwm2_duty_ns", "pwm2_permille",
	"backlight_permille", "gpo", "gpox", "asleep", "sys_hz",
	"engine_hung", "scanout_address", "scanout_bits", "resets", "excused_violations",
};

void ra_violation(struct ra8875 *ra, const char *format, ...)
{
	const struct sim_host *host = ra->chip.host;
	va_list args;

	ra->excused_violations += ra->excused;
	va_start(args, format);
	if (!ra->excused)
		host->violation(&ra->chip, format, args);
	else if (host->trace)
		host->trace(&ra->chip, format, args);
	va_end(args);
}

u32 ra_random(struct ra8875 *ra)
{
	ra->random = ra->random * 1664525 + 1013904223;
	return ra->random >> 12;
}

static bool engine_holds_wait(const struct ra8875 *ra)
{
	if (ra_bte_takes_data(ra))
		return ra->chip.now < ra->bte.ready_at;
	return ra->job == RA_JOB_BTE || ra->job == RA_JOB_CLEAR || ra->job == RA_JOB_TEXT;
}

void ra_update_lines(struct ra8875 *ra)
{
	bool awake = !ra_asleep(ra);

	ra->chip.irq = awake && !ra->in_reset && ra->reg[R_IRQ_ENABLE] & ra->reg[R_IRQ_FLAGS];
	ra->chip.wait = awake ? engine_holds_wait(ra) : ra_option(ra, RA_WAIT_IN_SLEEP);
}

static void wake(struct sim_chip *chip)
{
	static void (* const expired[RA_TIMERS])(struct ra8875 *ra) = {
		[RA_TIMER_JOB] = ra_finish_job,
		[RA_TIMER_FEED] = ra_bte_ready,
		[RA_TIMER_SAMPLE] = ra_touch_sample,
		[RA_TIMER_LIFT] = ra_touch_lift,
		[RA_TIMER_KEYS] = ra_keys_settled,
		[RA_TIMER_LONG_KEY] = ra_keys_held,
		[RA_TIMER_SWAP] = ra_swap_layers,
		[RA_TIMER_CHECK] = ra_check_display,
	};
	struct ra8875 *ra = to_ra(chip);
	unsigned int i;

	for (i = 0; i < RA_TIMERS; i++) {
		if (ra->timer[i] <= chip->now) {
			ra->timer[i] = SIM_NEVER;
			expired[i](ra);
		}
		sim_wake_at(chip, ra->timer[i]);
	}
	ra_update_lines(ra);
}

/* @what is one of the PIN_PWM1 values. A steady level has no period. */
static u64 pwm_pin(const struct ra8875 *ra, unsigned int pwm, enum pin what)
{
	u8 control = ra->reg[R_PWM(pwm)], code = control & 15;
	u32 divider = BIT(code), steps = ra->reg[R_PWM(pwm) + 1] + 1;
	u64 period;

	if (code > 8 && ra_option(ra, RA_MANUAL_PWM_DIVIDERS))
		divider = 255 + BIT(code - 8);
	period = ra_clocks(ra, 256 * divider);

	if (ra_asleep(ra) || !(control & (PWM_ENABLE | PWM_CLOCK_OUT))) {
		period = 0;
		steps = control & PWM_IDLE_HIGH ? 256 : 0;
	} else if (control & PWM_CLOCK_OUT) {
		period = div_u64(16 * SIM_SECOND, pwm ? ra->sys_hz : ra_option(ra, RA_CRYSTAL_HZ));
		steps = 128;
	}
	if (what == PIN_PWM1_PERIOD)
		return period;
	return (what == PIN_PWM1_HIGH ? period : 1000) * steps >> 8;
}

static u64 pin(struct sim_chip *chip, unsigned int index)
{
	struct ra8875 *ra = to_ra(chip);

	switch (index) {
	case PIN_BACKLIGHT:
		return pwm_pin(ra, ra_option(ra, RA_BACKLIGHT_PWM) - 1, PIN_PWM1_PERMILLE);
	case PIN_GPO:
		return ra->reg[R_KEYS] & KEYS_ENABLE ? 0 : ra->reg[R_GPO];
	case PIN_GPOX:
		return ra->reg[R_GPIOX];
	case PIN_ASLEEP:
		return ra_asleep(ra);
	case PIN_SYS_HZ:
		return ra->sys_hz;
	case PIN_ENGINE_HUNG:
		return ra->fault == RA_HANGS;
	case PIN_SCANOUT_ADDRESS:
		return (ra->layers_shown & 7) == 1 && ra_has_layer_2(ra) ? RA_LAYER_BYTES : 0;
	case PIN_SCANOUT_BITS:
		return 8 * ra_depth(ra);
	case PIN_RESETS:
		return ra->resets;
	case PIN_EXCUSED:
		return ra->excused_violations;
	default:
		return pwm_pin(ra, index / PIN_PWM2_PERIOD, index % PIN_PWM2_PERIOD);
	}
}

static bool touch(struct sim_chip *chip, const u32 *arg)
{
	if (arg[0] > ADC_MAX || arg[1] > ADC_MAX)
		return false;
	ra_touch_press(to_ra(chip), (struct ra_point){ arg[0], arg[1] });
	return true;
}

static bool tap(struct sim_chip *chip, const u32 *arg)
{
	if (!touch(chip, arg))
		return false;
	ra_set_timer(to_ra(chip), RA_TIMER_LIFT, chip->now + arg[2] * SIM_MS);
	return true;
}

static bool release(struct sim_chip *chip, const u32 *arg)
{
	ra_touch_lift(to_ra(chip));
	return true;
}

static bool stray(struct sim_chip *chip, const u32 *arg)
{
	struct ra8875 *ra = to_ra(chip);

	if (arg[0] > ADC_MAX || arg[1] > ADC_MAX)
		return false;
	ra->touch.stray = (struct ra_point){ arg[0], arg[1] };
	ra->touch.stray_due = true;
	ra_touch_update(ra);
	return true;
}

static bool key(struct sim_chip *chip, const u32 *arg)
{
	if (arg[0] >= KEY_ROWS || arg[1] >= KEY_COLUMNS || arg[2] > 1)
		return false;
	ra_key(to_ra(chip), arg[0], arg[1], arg[2]);
	return true;
}

/* The host cannot avoid breaking rules until it notices, and resets or writes @reg. */
static void excuse_host(struct ra8875 *ra, u8 reg)
{
	if (!ra->excused || reg == R_PLL_N)
		ra->excused_until = reg;
	ra->excused = true;
}

static bool brown_out(struct sim_chip *chip, const u32 *arg)
{
	ra_brown_out(to_ra(chip));
	excuse_host(to_ra(chip), R_PLL_N);
	return true;
}

static bool engine_stuck(struct sim_chip *chip, const u32 *arg)
{
	struct ra8875 *ra = to_ra(chip);

	excuse_host(ra, R_PLL_N);
	ra_hang(ra);
	ra_update_lines(ra);
	return true;
}

static bool leave_used(struct sim_chip *chip, const u32 *arg)
{
	ra_leave_used(to_ra(chip), arg[0]);
	return true;
}

static bool flip_register(struct sim_chip *chip, const u32 *arg)
{
	struct ra8875 *ra = to_ra(chip);

	if (arg[0] > 0xff || arg[1] > 7 || !(ra_writable[arg[0]] & BIT(arg[1])))
		return false;
	excuse_host(ra, arg[0]);
	ra->reg[arg[0]] ^= BIT(arg[1]);
	ra_update_clock(ra);
	ra_swap_layers(ra);
	ra_update_lines(ra);
	return true;
}

static bool flip_ram(struct sim_chip *chip, const u32 *arg)
{
	if (arg[0] >= RA_RAM_BYTES || arg[1] > 7)
		return false;
	chip->ram[arg[0]] ^= BIT(arg[1]);
	return true;
}

/* What owners see when the supply dips: a square of noise at the top left. */
static bool sag(struct sim_chip *chip, const u32 *arg)
{
	struct ra8875 *ra = to_ra(chip);
	int x, y;

	for (y = 0; y < min(32, ra_rows(ra)); y++)
		for (x = 0; x < min(32, ra_width(ra)); x++)
			ra_store(ra, 0, x, y, ra_random(ra));
	return true;
}

static const struct sim_stimulus stimuli[] = {
	{ "touch", 2, touch },
	{ "tap", 3, tap },
	{ "release", 0, release },
	{ "stray", 2, stray },
	{ "key", 3, key },
	{ "brownout", 0, brown_out },
	{ "engine-stuck", 0, engine_stuck },
	{ "leave-used", 1, leave_used },
	{ "flip-register", 2, flip_register },
	{ "flip-ram", 2, flip_ram },
	{ "sag", 0, sag },
};

static size_t ram_size(const struct sim_chip *chip)
{
	return RA_RAM_BYTES;
}

static void option_changed(struct sim_chip *chip, unsigned int index)
{
	ra_update_lines(to_ra(chip));
}

const struct sim_model sim_ra8875 = {
	.name = "ra8875",
	.size = sizeof(struct ra8875),
	.options = ra_options,
	.num_options = RA_OPTIONS,
	.stimuli = stimuli,
	.num_stimuli = ARRAY_SIZE(stimuli),
	.pins = pin_names,
	.num_pins = ARRAY_SIZE(pin_names),
	.ram_size = ram_size,
	.power_on = ra_power_on,
	.option_changed = option_changed,
	.wake = wake,
	.reset = ra_reset_pin,
	.spi_select = ra_spi_select,
	.spi_byte = ra_spi_byte,
	.i2c_start = ra_i2c_start,
	.i2c_write = ra_i2c_write,
	.i2c_read = ra_i2c_read,
	.cycle = ra_parallel_cycle,
	.mode = ra_mode,
	.dark = ra_dark,
	.render = ra_render,
	.pin = pin,
};
