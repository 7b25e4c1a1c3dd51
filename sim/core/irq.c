// SPDX-License-Identifier: GPL-2.0
/*
 * The chip's interrupt pin, as a controller with one line. Unlike the kernel's
 * irq_sim it has a level: a handler that leaves the cause standing runs again.
 */
#include <linux/device.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/of.h>

#include "core.h"

/* Also lets virtual time pass while a line is stuck. */
#define LATENCY_NS	(2 * NSEC_PER_USEC)

static bool pending(const struct tft_sim_irq *irq)
{
	return !irq->masked && (irq->edge ? irq->edge_seen : irq->asserted);
}

static void schedule_delivery(struct tft_sim_irq *irq)
{
	u64 time = max(ktime_get_ns(), irq->not_before) + LATENCY_NS;

	if (pending(irq) && !hrtimer_is_queued(&irq->timer))
		hrtimer_start(&irq->timer, ns_to_ktime(time), HRTIMER_MODE_ABS_HARD);
}

static enum hrtimer_restart deliver(struct hrtimer *timer)
{
	struct tft_sim_irq *irq = container_of(timer, struct tft_sim_irq, timer);
	bool fire;

	raw_spin_lock(&irq->lock);
	fire = pending(irq);
	if (fire)
		irq->edge_seen = false;
	raw_spin_unlock(&irq->lock);

	if (fire)
		generic_handle_domain_irq(irq->domain, 0);
	return HRTIMER_NORESTART;
}

bool tft_sim_irq_level(struct tft_sim *sim)
{
	if (sim->wiring[TFT_SIM_IRQ_STUCK])
		return true;
	return sim->chip->irq && !sim->wiring[TFT_SIM_IRQ_LOST] && !sim->wiring[TFT_SIM_UNPLUGGED];
}

void tft_sim_update_irq(struct tft_sim *sim)
{
	struct tft_sim_irq *irq = &sim->irq;
	bool asserted = tft_sim_irq_level(sim);

	if (!irq->domain || asserted == irq->asserted)
		return;
	raw_spin_lock(&irq->lock);
	irq->asserted = asserted;
	irq->edge_seen |= asserted;
	/* A bus runs the chip a little ahead of the guest. */
	irq->not_before = sim->chip->now;
	schedule_delivery(irq);
	raw_spin_unlock(&irq->lock);
}

static void set_masked(struct irq_data *data, bool masked)
{
	struct tft_sim_irq *irq = irq_data_get_irq_chip_data(data);

	raw_spin_lock(&irq->lock);
	irq->masked = masked;
	schedule_delivery(irq);
	raw_spin_unlock(&irq->lock);
}

static void line_mask(struct irq_data *data)
{
	set_masked(data, true);
}

static void line_unmask(struct irq_data *data)
{
	set_masked(data, false);
}

static int line_set_type(struct irq_data *data, unsigned int type)
{
	struct tft_sim_irq *irq = irq_data_get_irq_chip_data(data);

	raw_spin_lock(&irq->lock);
	irq->edge = type & IRQ_TYPE_EDGE_BOTH;
	irq->edge_seen = false;
	raw_spin_unlock(&irq->lock);
	return 0;
}

static const struct irq_chip line_chip = {
	.name = "tft-sim",
	.irq_mask = line_mask,
	.irq_unmask = line_unmask,
	.irq_set_type = line_set_type,
	.flags = IRQCHIP_SKIP_SET_WAKE,
};

static int line_map(struct irq_domain *domain, unsigned int number, irq_hw_number_t line)
{
	irq_set_chip_data(number, domain->host_data);
	irq_set_chip_and_handler(number, &line_chip, handle_level_irq);
	return 0;
}

static const struct irq_domain_ops domain_ops = {
	.map = line_map,
	.xlate = irq_domain_xlate_onetwocell,
};

static void remove_irq(void *data)
{
	struct tft_sim_irq *irq = data;

	hrtimer_cancel(&irq->timer);
	irq_dispose_mapping(irq_find_mapping(irq->domain, 0));
	irq_domain_remove(irq->domain);
}

int tft_sim_add_irq(struct tft_sim *sim)
{
	struct tft_sim_irq *irq = &sim->irq;

	if (!of_property_read_bool(sim->node, "interrupt-controller"))
		return 0;
	raw_spin_lock_init(&irq->lock);
	hrtimer_init(&irq->timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
	irq->timer.function = deliver;
	irq->masked = true;
	irq->domain = irq_domain_create_linear(of_fwnode_handle(sim->node), 1, &domain_ops, irq);
	if (!irq->domain)
		return -ENOMEM;
	return devm_add_action_or_reset(sim->dev, remove_irq, irq);
}
