// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../lib/model.h"
#include "lcdc.h"

char *read_text(const char *path)
{
	FILE *file = fopen(path, "r");
	char *text = NULL;
	size_t room = 0;

	if (!file || getdelim(&text, &room, '\0', file) < 0)
		err(1, "%s", path);
	fclose(file);
	return text;
}

uint32_t lcdc_register(const char *name)
{
	char *text = read_text(MODEL "registers"), *place;
	uint32_t value;
	char key[32];

	snprintf(key, sizeof(key), " %s ", name);
	place = strstr(text, key);
	if (!place)
		errx(1, "the model has no register %s", name);
	value = strtoul(place + strlen(key), NULL, 16);
	free(text);

	if (!strcmp(name, "LCDCON1"))
		return value & 0x1fffff;
	return strcmp(name, "DMACON") ? value : value & ~4;
}

void lcdc_option(const char *name, uint32_t value)
{
	if (!model_set_option(name, value))
		errx(1, "cannot set %s", name);
}

void lcdc_stimulus(const char *name, uint32_t value)
{
	if (!model_stimulate(name, "%u", value))
		errx(1, "cannot inject %s", name);
}

void lcdc_wait_frames(unsigned int frames)
{
	usleep(frames * model_pin("frame_ns") / 1000);
}

static struct binding binding_of(const char *driver, const char *node)
{
	struct binding binding;

	snprintf(binding.driver, sizeof(binding.driver), "/sys/bus/platform/drivers/%s", driver);
	snprintf(binding.device, sizeof(binding.device), "600000.%s", node);
	return binding;
}

bool lcdc_bind(const char *driver, const char *node)
{
	struct binding binding = binding_of(driver, node);

	return binding_bind(&binding, 0, NULL);
}

bool lcdc_unbind(const char *driver, const char *node)
{
	struct binding binding = binding_of(driver, node);

	return binding_unbind(&binding);
}
