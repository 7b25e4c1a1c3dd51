// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>

#include "../lib/model.h"
#include "board.h"

/* The RA8875's pins are PWM1 and PWM2. */
long pwm_pin(const struct board *board, unsigned int channel, const char *what)
{
	char name[32];

	snprintf(name, sizeof(name), "pwm%u_%s", channel + board->ra8875, what);
	return model_pin(name);
}

unsigned int backlight_channel(const struct board *board)
{
	return model_option("backlight-pwm") - board->ra8875;
}

int backlight_set(const struct board *board, unsigned int brightness)
{
	return file_put(decimal(brightness), "%s/backlight/*/brightness", board->device);
}

long backlight_permille(const struct board *board)
{
	long high = model_pin("backlight_permille");

	return board_has(board, "*,backlight-active-low") ? 1000 - high : high;
}

int pwm_export(const struct board *board, unsigned int channel)
{
	return file_put(decimal(channel), "%s/pwm/pwmchip*/export", board->device);
}

void pwm_unexport(const struct board *board, unsigned int channel)
{
	pwm_put(board, channel, "enable", "0");
	pwm_put(board, channel, "polarity", "normal");
	file_put(decimal(channel), "%s/pwm/pwmchip*/unexport", board->device);
}

int pwm_put(const struct board *board, unsigned int channel, const char *name, const char *text)
{
	return file_put(text, "%s/pwm/pwmchip*/pwm%u/%s", board->device, channel, name);
}

int pwm_run(const struct board *board, unsigned int channel, long period_ns, long duty_ns)
{
	/* The duty cycle may never be longer than the period. */
	pwm_put(board, channel, "duty_cycle", "0");
	return pwm_put(board, channel, "period", decimal(period_ns)) ?:
	       pwm_put(board, channel, "duty_cycle", decimal(duty_ns)) ?:
	       pwm_put(board, channel, "enable", "1");
}
