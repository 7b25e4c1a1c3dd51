// SPDX-License-Identifier: GPL-2.0
/*
 * Decides whether an op is to blame for what went wrong. One that is, is given up
 * until the next bind, so a brown-out or a pulled plug must not count against it.
 */

#include "bte_core.h"

#define BTE_HANGS_FORGIVEN	1
/* More than one, so that an op which fails only now and then is still caught. */
#define BTE_RETRIALS		4

void bte_give_up(struct bte_device *bte, enum bte_op_type type, const char *why)
{
	bte->caps.ops &= ~BIT(type);
	bte->op_stats[type].verdict = why;
	dev_warn(bte->drm.dev, "%s %s on this chip; doing without\n", bte_op_names[type], why);
}

/* With the bus locked: the engine has finished its op, or has @hung. */
void bte_verdict_note(struct bte_device *bte, bool hung)
{
	enum bte_op_type type = bte->engine_op;
	u32 *hangs = &bte->op_stats[type].hangs;

	/* During probe, the trials decide. */
	if (READ_ONCE(bte->stopped))
		return;

	/* Scan-out, which the trial ran without, may make an unproven op hang now and then. */
	if (hung)
		++*hangs;
	else if (!(bte->caps.unproven & BIT(type)))
		*hangs = 0;
	if (*hangs > BTE_HANGS_FORGIVEN && type != BTE_OP_UPLOAD && bte->caps.ops & BIT(type))
		bte_give_up(bte, type, "keeps hanging");
}

/* An op that has gone wrong may have left the engine in any state. */
static int bte_restart(struct bte_device *bte)
{
	int ret;

	bte_bus_lock(bte->bus);
	ret = bte_start_chip(bte);
	bte_bus_unlock(bte->bus);
	return ret ? dev_err_probe(bte->drm.dev, -EIO, "%s\n", bte->chip_error) : 0;
}

static bool bte_looks_like_a_bad_op(struct bte_device *bte, int result)
{
	return (result == -EILSEQ || result == -ETIMEDOUT) && !bte->bus->link_failed;
}

/**
 * bte_verdict_try() - Run a trial, and again on a restarted chip if that fails
 * @bte: The device, during probe.
 * @type: The op on trial.
 * @trial: Returns 0, -EILSEQ for wrong pixels, or the error of the bus.
 * @context: For @trial.
 *
 * Return: 0, or the error that a restart did not mend.
 */
int bte_verdict_try(struct bte_device *bte, enum bte_op_type type,
		    int (*trial)(void *context, enum bte_op_type type), void *context)
{
	/* A chip that has reset is never busy, and would be timed as very fast. */
	int ret = trial(context, type) ?: bte_health_confirm(bte);

	if (ret != -ECONNRESET && !bte_looks_like_a_bad_op(bte, ret))
		return ret;

	ret = bte_restart(bte);
	for (int i = 0; i < BTE_RETRIALS && !ret; i++)
		ret = trial(context, type) ?: bte_health_confirm(bte);
	return ret;
}

/* Give an op up if its trial drew wrongly or hung. Returns any other error. */
int bte_verdict_judge(struct bte_device *bte, enum bte_op_type type, int result)
{
	if (!result)
		bte->op_stats[type].verdict = "passed";
	if (!bte_looks_like_a_bad_op(bte, result))
		return result;

	bte_give_up(bte, type, result == -EILSEQ ? "draws wrongly" : "hangs");
	return bte_restart(bte);
}
