// SPDX-License-Identifier: GPL-2.0
/*
 * The PWM channels that the backlight leaves free, for other drivers and sysfs.
 *
 * Limitations:
 * - A disabled output rests at its inactive level.
 * - Inverse polarity moves the duty cycle, not the phase.
 * - The period in which a setting changes may be a mixture of old and new.
 */

#include <linux/cleanup.h>

#include "periph.h"

/**
 * struct bte_pwm_link - The way from the pwm_chip, which consumers can keep beyond unbind
 * @lock: Protects @bte.
 * @bte: The device, or NULL once it has gone.
 */
struct bte_pwm_link {
	struct mutex lock; /* see above */
	struct bte_device *bte;
};

static int bte_pwm_chip_request(struct pwm_chip *chip, struct pwm_device *pwm)
{
	struct bte_pwm_link *link = pwmchip_get_drvdata(chip);

	guard(mutex)(&link->lock);
	return link->bte ? bte_pwm_claim(link->bte, pwm->hwpwm, false) : -ENODEV;
}

static void bte_pwm_chip_free(struct pwm_chip *chip, struct pwm_device *pwm)
{
	struct bte_pwm_link *link = pwmchip_get_drvdata(chip);

	guard(mutex)(&link->lock);
	if (link->bte)
		bte_pwm_release(link->bte, pwm->hwpwm);
}

static int bte_pwm_chip_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			      const struct pwm_state *state)
{
	struct bte_pwm_link *link = pwmchip_get_drvdata(chip);

	guard(mutex)(&link->lock);
	return link->bte ? bte_pwm_apply(link->bte, pwm->hwpwm, state) : -ENODEV;
}

static int bte_pwm_chip_get_state(struct pwm_chip *chip, struct pwm_device *pwm,
				  struct pwm_state *state)
{
	struct bte_pwm_link *link = pwmchip_get_drvdata(chip);

	guard(mutex)(&link->lock);
	if (!link->bte)
		return -ENODEV;

	bte_pwm_get_state(link->bte, pwm->hwpwm, state);
	return 0;
}

static const struct pwm_ops bte_pwm_ops = {
	.request = bte_pwm_chip_request,
	.free = bte_pwm_chip_free,
	.apply = bte_pwm_chip_apply,
	.get_state = bte_pwm_chip_get_state,
};

static void bte_pwm_chip_unlink(void *data)
{
	struct bte_pwm_link *link = data;

	guard(mutex)(&link->lock);
	link->bte = NULL;
}

int bte_pwm_chip_add(struct bte_device *bte)
{
	struct device *dev = bte->drm.dev;
	struct bte_pwm_link *link;
	struct pwm_chip *chip;
	int ret;

	chip = devm_pwmchip_alloc(dev, BTE_PWM_CHANNELS, sizeof(*link));
	if (IS_ERR(chip))
		return PTR_ERR(chip);

	link = pwmchip_get_drvdata(chip);
	mutex_init(&link->lock);
	link->bte = bte;
	chip->ops = &bte_pwm_ops;

	ret = devm_add_action_or_reset(dev, bte_pwm_chip_unlink, link);
	ret = ret ?: devm_pwmchip_add(dev, chip);
	return ret ? dev_err_probe(dev, ret, "cannot add the PWM outputs\n") : 0;
}
