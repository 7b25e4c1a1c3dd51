// SPDX-License-Identifier: GPL-2.0
/* Reads a simulated chip's node. A test must not pass because of a typing error. */
#include <linux/device.h>
#include <linux/of.h>
#include <linux/sizes.h>

#include "core.h"

#define PREFIX		"sim,"
#define PANEL_PREFIX	"panel-"

const struct sim_option tft_sim_wiring_options[] = {
	[TFT_SIM_FRAME_NS] = { "frame-ns", 1000, 0, NSEC_PER_MSEC },
	[TFT_SIM_MESSAGE_NS] = { "message-ns", 10000, 0, NSEC_PER_SEC },
	[TFT_SIM_CYCLE_NS] = { "cycle-ns", 300, 1, 100000 },
	[TFT_SIM_UNPLUGGED] = { "unplugged", 0, 0, 1 },
	[TFT_SIM_WRITE_ONLY] = { "write-only", 0, 0, 1 },
	[TFT_SIM_FLOAT_LEVEL] = { "float-level", 1, 0, 1 },
	[TFT_SIM_HOLDS_MISO] = { "holds-miso", 0, 0, 1 },
	[TFT_SIM_MOSI_MAX_HZ] = { "mosi-max-hz", U32_MAX, 0, U32_MAX },
	[TFT_SIM_FAIL_TRANSFER] = { "fail-transfer", 0, 0, U32_MAX },
	[TFT_SIM_FAIL_COUNT] = { "fail-count", 1, 1, U32_MAX },
	[TFT_SIM_FAIL_TIMEOUT_MS] = { "fail-timeout-ms", 0, 0, 60000 },
	[TFT_SIM_IRQ_LOST] = { "irq-lost", 0, 0, 1 },
	[TFT_SIM_IRQ_STUCK] = { "irq-stuck", 0, 0, 1 },
};

/* A property without a value is 1, as device trees write a flag. */
static int read_value(struct tft_sim *sim, const struct property *prop, u32 *value)
{
	*value = 1;
	if (prop->length > (int)sizeof(u32))
		return -EINVAL;
	return prop->length ? of_property_read_u32(sim->node, prop->name, value) : 0;
}

static int read_option(struct tft_sim *sim, const struct property *prop,
		       const struct sim_option *option, u32 *value)
{
	u32 wanted;

	if (read_value(sim, prop, &wanted) || wanted < option->min || wanted > option->max)
		return -EINVAL;
	*value = wanted;
	return 0;
}

static int read_pair(struct tft_sim *sim, const struct property *prop, u32 *first, u32 *second)
{
	return of_property_read_u32_index(sim->node, prop->name, 0, first) ?:
	       of_property_read_u32_index(sim->node, prop->name, 1, second);
}

static int read_panel(struct tft_sim *sim, const struct property *prop, const char *name)
{
	static const char * const range_names[] = {
		"clock-hz", "htotal", "vtotal", "hstart", "vstart",
	};
	/* In the order of the flags' bits. */
	static const char * const flag_names[] = {
		"hsync-active", "vsync-active", "de-active", "pixelclk-active",
	};
	struct sim_panel *panel = &sim->chip->panel;
	struct sim_range *ranges[] = {
		&panel->clock_hz, &panel->htotal, &panel->vtotal, &panel->hstart, &panel->vstart,
	};
	u32 value;
	int i;

	if (!strcmp(name, "size"))
		return read_pair(sim, prop, &panel->width, &panel->height);

	i = match_string(range_names, ARRAY_SIZE(range_names), name);
	if (i >= 0)
		return read_pair(sim, prop, &ranges[i]->min, &ranges[i]->max);

	i = match_string(flag_names, ARRAY_SIZE(flag_names), name);
	if (i < 0)
		return -ENOENT;
	if (read_value(sim, prop, &value) || value > 1)
		return -EINVAL;
	panel->flags_checked |= BIT(i);
	panel->flags |= value << i;
	return 0;
}

static int read_flash(struct tft_sim *sim, const struct property *prop, struct sim_image *flash)
{
	u32 size;

	if (read_value(sim, prop, &size) || size > SZ_256M)
		return -EINVAL;
	flash->size = size;
	flash->data = devm_tft_sim_alloc(sim->dev, flash->size);
	if (!flash->data)
		return -ENOMEM;
	memset(flash->data, 0xff, flash->size);
	return 0;
}

static int read_property(struct tft_sim *sim, const struct property *prop, const char *name)
{
	struct sim_chip *chip = sim->chip;
	const struct sim_model *model = chip->model;
	unsigned int i;

	for (i = 0; i < model->num_options; i++)
		if (!strcmp(name, model->options[i].name))
			return read_option(sim, prop, &model->options[i], &chip->option[i]);
	for (i = 0; i < TFT_SIM_WIRING_OPTIONS; i++)
		if (!strcmp(name, tft_sim_wiring_options[i].name))
			return read_option(sim, prop, &tft_sim_wiring_options[i], &sim->wiring[i]);
	if (str_has_prefix(name, PANEL_PREFIX))
		return read_panel(sim, prop, name + strlen(PANEL_PREFIX));
	if (!strcmp(name, "flash0-size"))
		return read_flash(sim, prop, &chip->flash[0]);
	if (!strcmp(name, "flash1-size"))
		return read_flash(sim, prop, &chip->flash[1]);
	return strcmp(name, "chip") ? -ENOENT : 0;
}

int tft_sim_read_properties(struct tft_sim *sim)
{
	struct property *prop;
	unsigned int i;
	int ret;

	for (i = 0; i < TFT_SIM_WIRING_OPTIONS; i++)
		sim->wiring[i] = tft_sim_wiring_options[i].initial;

	for_each_property_of_node(sim->node, prop) {
		if (!str_has_prefix(prop->name, PREFIX))
			continue;
		ret = read_property(sim, prop, prop->name + strlen(PREFIX));
		if (ret == -ENOMEM)
			return ret;
		/* As a violation, so that the rig fails the run and says why. */
		if (ret)
			sim_violation(sim->chip, "board: %s %s", prop->name,
				      ret == -ENOENT ? "is no option" : "has a bad value");
	}
	return 0;
}
