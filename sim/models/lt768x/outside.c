// SPDX-License-Identifier: GPL-2.0
/* What a test can do to the chip, and see of it, apart from the bus and the picture. */
#include "chip.h"

/* The host cannot avoid breaking rules until it notices, and sets the chip up again. */
static void excuse_host(struct lt768x *lt)
{
	lt->excused = true;
	lt->excused_until_reg = SDRCR;
}

static bool brownout(struct sim_chip *chip, const u32 *arg)
{
	struct lt768x *lt = to_lt(chip);

	excuse_host(lt);
	if (!lt->reset_pin)
		lt_hard_reset(lt);
	return true;
}

static bool flip_register(struct sim_chip *chip, const u32 *arg)
{
	return arg[0] < 256 && arg[1] < 8 && lt_flip_register(to_lt(chip), arg[0], 1 << arg[1]);
}

static bool flip_ram(struct sim_chip *chip, const u32 *arg)
{
	if (arg[0] >= chip->ram_size || arg[1] > 7)
		return false;
	chip->ram[arg[0]] ^= 1 << arg[1];
	return true;
}

static bool engine_stuck(struct sim_chip *chip, const u32 *arg)
{
	struct lt768x *lt = to_lt(chip);

	excuse_host(lt);
	lt_hang(lt, lt->engine.task ?: LT_TASK_BTE);
	return true;
}

static bool key(struct sim_chip *chip, const u32 *arg)
{
	struct lt768x *lt = to_lt(chip);

	if (arg[2] > 1 || !key_matrix_set(&lt->keys, arg[0], arg[1], arg[2]))
		return false;
	lt_key_changed(lt);
	return true;
}

static bool gpio(struct sim_chip *chip, const u32 *arg)
{
	u8 *levels = to_lt(chip)->gpio_in;

	if (arg[0] >= LT_GPIO_PORTS || arg[1] > 7 || arg[2] > 1)
		return false;
	levels[arg[0]] = (levels[arg[0]] & ~(1 << arg[1])) | arg[2] << arg[1];
	return true;
}

static bool external_pin(struct sim_chip *chip, const u32 *arg)
{
	struct lt768x *lt = to_lt(chip);
	bool was = lt->external_pin;

	if (arg[0] > 1)
		return false;
	lt->external_pin = arg[0];
	lt_sense_external(lt, was);
	return true;
}

const struct sim_stimulus lt_stimuli[LT_STIMULI] = {
	{ "brownout", 0, brownout },
	{ "flip-register", 2, flip_register },
	{ "flip-ram", 2, flip_ram },
	{ "engine-stuck", 0, engine_stuck },
	{ "key", 3, key },
	{ "gpio", 3, gpio },
	{ "external-pin", 1, external_pin },
};

void lt_option_changed(struct sim_chip *chip, unsigned int index)
{
	struct lt768x *lt = to_lt(chip);

	lt_arm_vsync(lt);
	lt_arm_pwms(lt);
	lt_update_irq(lt);
}

enum pin {
	PIN_PWM_PERIOD, PIN_PWM_DUTY = 2, PIN_PWM_PERMILLE = 4, PIN_BACKLIGHT = 6,
	PIN_GPIO_DRIVEN, PIN_GPIO_HIGH = PIN_GPIO_DRIVEN + LT_GPIO_PORTS,
	PIN_MEMORY_HZ = PIN_GPIO_HIGH + LT_GPIO_PORTS, PIN_CORE_HZ, PIN_POWER_SAVING,
	PIN_ENGINE_HUNG, PIN_SCANOUT_ADDRESS, PIN_SCANOUT_BITS, PIN_RESETS, PIN_TORN_FRAMES,
	PIN_EXCUSED,
};

const char *const lt_pins[LT_PINS] = {
	[PIN_PWM_PERIOD] = "pwm0_period_ns", "pwm1_period_ns",
	[PIN_PWM_DUTY] = "pwm0_duty_ns", "pwm1_duty_ns",
	[PIN_PWM_PERMILLE] = "pwm0_permille", "pwm1_permille",
	[PIN_BACKLIGHT] = "backlight_permille",
	[PIN_GPIO_DRIVEN] = "gpioa_driven", "gpiob_driven", "gpioc_driven", "gpiod_driven",
	[PIN_GPIO_HIGH] = "gpioa_high", "gpiob_high", "gpioc_high", "gpiod_high",
	[PIN_MEMORY_HZ] = "memory_hz",
	[PIN_CORE_HZ] = "core_hz",
	[PIN_POWER_SAVING] = "power_saving",
	[PIN_ENGINE_HUNG] = "engine_hung",
	[PIN_SCANOUT_ADDRESS] = "scanout_address",
	[PIN_SCANOUT_BITS] = "scanout_bits",
	[PIN_RESETS] = "resets",
	[PIN_TORN_FRAMES] = "torn_frames",
	[PIN_EXCUSED] = "excused_violations",
};

u64 lt_pin(struct sim_chip *chip, unsigned int index)
{
	static const u8 gpio_data[] = { GPIOA, GPIOB, GPIOC, GPIOD };
	struct lt768x *lt = to_lt(chip);

	switch (index) {
	case PIN_PWM_PERIOD ... PIN_PWM_PERIOD + 1:
		return lt_pwm_pin(lt, index - PIN_PWM_PERIOD).period_ns;
	case PIN_PWM_DUTY ... PIN_PWM_DUTY + 1:
		return lt_pwm_pin(lt, index - PIN_PWM_DUTY).high_ns;
	case PIN_PWM_PERMILLE ... PIN_PWM_PERMILLE + 1:
		return lt_pwm_pin(lt, index - PIN_PWM_PERMILLE).permille;
	case PIN_BACKLIGHT:
		return lt_pwm_pin(lt, lt_option(lt, LT_BACKLIGHT_PWM)).permille;
	case PIN_GPIO_DRIVEN ... PIN_GPIO_HIGH - 1:
		return lt_gpio_driven(lt, index - PIN_GPIO_DRIVEN);
	case PIN_GPIO_HIGH ... PIN_MEMORY_HZ - 1:
		index -= PIN_GPIO_HIGH;
		return lt_gpio_driven(lt, index) & lt->reg[gpio_data[index]];
	case PIN_MEMORY_HZ:
		return lt_clock_hz(lt, LT_MEMORY_CLOCK);
	case PIN_CORE_HZ:
		return lt_clock_hz(lt, LT_CORE_CLOCK);
	case PIN_POWER_SAVING:
		return lt->reg[PMU] & PMU_ENTER ? lt->reg[PMU] & 3 : 0;
	case PIN_ENGINE_HUNG:
		return lt->engine.hung;
	case PIN_SCANOUT_ADDRESS:
		return lt_main_image(lt).address;
	case PIN_SCANOUT_BITS:
		return 8 * lt_main_image(lt).bytes;
	case PIN_RESETS:
		return lt->resets;
	case PIN_TORN_FRAMES:
		return lt->torn_frames;
	default:
		return lt->excused_violations;
	}
}
