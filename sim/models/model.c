// SPDX-License-Identifier: GPL-2.0
/* What every model and every host share: time, options, accounting, the panel. */
#include "model.h"

void sim_violation(struct sim_chip *chip, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	chip->host->violation(chip, format, args);
	va_end(args);
}
EXPORT_SYMBOL_GPL(sim_violation);

void sim_trace(struct sim_chip *chip, const char *format, ...)
{
	va_list args;

	if (!chip->host->trace)
		return;
	va_start(args, format);
	chip->host->trace(chip, format, args);
	va_end(args);
}
EXPORT_SYMBOL_GPL(sim_trace);

void sim_occupy_link(struct sim_chip *chip, u64 start, u64 ns)
{
	u64 end = start + ns;

	if (end <= chip->link_until)
		return;
	chip->stats.link_ns += end - max(start, chip->link_until);
	chip->link_until = end;
}
EXPORT_SYMBOL_GPL(sim_occupy_link);

void sim_engine_op(struct sim_chip *chip, u64 ns)
{
	chip->stats.engine_ops++;
	chip->stats.engine_ns += ns;
	sim_occupy_link(chip, chip->now, ns);
}
EXPORT_SYMBOL_GPL(sim_engine_op);

void sim_noise(u8 *to, size_t bytes, u32 seed)
{
	u64 state = (seed + 1ULL) * 0x9e3779b97f4a7c15ULL;
	size_t done = 0;

	while (done < bytes) {
		state ^= state << 13;
		state ^= state >> 7;
		state ^= state << 17;
		if (bytes - done >= sizeof(state))
			__builtin_memcpy(to + done, &state, sizeof(state));
		else
			memcpy(to + done, &state, bytes - done);
		done += sizeof(state);
	}
}
EXPORT_SYMBOL_GPL(sim_noise);

void sim_chip_init(struct sim_chip *chip, const struct sim_model *model,
		   const struct sim_host *host, void *host_data)
{
	unsigned int i;

	chip->model = model;
	chip->host = host;
	chip->host_data = host_data;
	chip->wake_at = SIM_NEVER;
	for (i = 0; i < model->num_options; i++)
		chip->option[i] = model->options[i].initial;
}

size_t sim_ram_size(const struct sim_chip *chip)
{
	return chip->model->ram_size ? chip->model->ram_size(chip) : 0;
}

void sim_power_on(struct sim_chip *chip, void *ram, u64 now)
{
	chip->ram = ram;
	chip->ram_size = sim_ram_size(chip);
	chip->now = now;
	if (chip->model->power_on)
		chip->model->power_on(chip);
}

void sim_run_events(struct sim_chip *chip, u64 until)
{
	while (chip->wake_at <= until) {
		chip->now = max(chip->now, chip->wake_at);
		chip->wake_at = SIM_NEVER;
		chip->model->wake(chip);
	}
}
EXPORT_SYMBOL_GPL(sim_run_events);

bool sim_set_option(struct sim_chip *chip, unsigned int index, u32 value, bool powered)
{
	const struct sim_option *option = &chip->model->options[index];

	if (value < option->min || value > option->max || (powered && option->fixed))
		return false;
	chip->option[index] = value;
	if (powered && chip->model->option_changed)
		chip->model->option_changed(chip, index);
	return true;
}
EXPORT_SYMBOL_GPL(sim_set_option);

static bool outside(const struct sim_range *range, u32 value)
{
	return range->max && (value < range->min || value > range->max);
}

static const char *panel_objection(const struct sim_panel *panel, const struct sim_mode *mode)
{
	u32 hstart = mode->hsync + mode->hback;
	u32 vstart = mode->vsync + mode->vback;

	if (!mode->hactive || !mode->vactive)
		return "empty mode";
	if (panel->width && (mode->hactive != panel->width || mode->vactive != panel->height))
		return "panel has another size";
	if (outside(&panel->clock_hz, mode->clock_hz))
		return "panel rejects the pixel clock";
	if (outside(&panel->htotal, hstart + mode->hactive + mode->hfront))
		return "panel rejects the line length";
	if (outside(&panel->vtotal, vstart + mode->vactive + mode->vfront))
		return "panel rejects the frame length";
	if (outside(&panel->hstart, hstart) || outside(&panel->vstart, vstart))
		return "panel rejects the back porch";
	if ((mode->flags ^ panel->flags) & panel->flags_checked)
		return "panel rejects the polarity";
	return NULL;
}

const char *sim_why_dark(struct sim_chip *chip, struct sim_mode *mode)
{
	const struct sim_model *model = chip->model;
	const char *reason;

	memset(mode, 0, sizeof(*mode));
	if (!model->mode || !model->render)
		return "not a display";
	model->mode(chip, mode);
	reason = model->dark ? model->dark(chip) : NULL;
	return reason ? reason : panel_objection(&chip->panel, mode);
}
EXPORT_SYMBOL_GPL(sim_why_dark);
