// SPDX-License-Identifier: GPL-2.0
/* Commands that ask about the display. */
#include <stdio.h>
#include <xf86drm.h>

#include "btectl.h"

static void print_format(uint32_t format)
{
	static const struct keyword names[] = {
		{ "RGB332", DRM_FORMAT_RGB332 },
		{ "RGB565", DRM_FORMAT_RGB565 },
		{ "RGB888", DRM_FORMAT_RGB888 },
		{ "ARGB4444", DRM_FORMAT_ARGB4444 },
		{ "C8", DRM_FORMAT_C8 },
		{ "R8", DRM_FORMAT_R8 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		if (names[i].value == format) {
			printf(" %s", names[i].name);
			return;
		}
	}
	printf(" %.4s", (char *)&format);
}

static void print_ops(uint64_t ops)
{
	for (unsigned int type = 0; ops; type++, ops >>= 1) {
		if (!(ops & 1))
			continue;
		if (bte_op_name(type))
			printf(" %s", bte_op_name(type));
		else
			printf(" op%u", type);
	}
}

static void print_fonts(const struct drm_bte_info *info)
{
	for (unsigned int font = 0; bte_font_name(font); font++) {
		char separator = ':';

		if (info->font_heights[font])
			printf(" %s", bte_font_name(font));
		for (int height = 16; height <= 32; height += 8) {
			if (info->font_heights[font] & DRM_BTE_FONT_HEIGHT(height)) {
				printf("%c%d", separator, height);
				separator = ',';
			}
		}
	}
}

static void run_info(const struct call *call)
{
	const struct drm_bte_info *info = bte_info(display_device());
	int fd = bte_fd(display_device());
	char *path = drmGetDeviceNameFromFd2(fd);

	printf("device:   %s\n", path ?: "unknown");
	free(path);
	printf("chip:     %s\n", info->chip);
	printf("screen:   %ux%u", info->screen_width, info->screen_height);
	print_format(info->formats[0]);
	printf("\nowner:    %s\n", drmIsMaster(fd) ? "none" : "another program");
	printf("ram:      %u KiB, %u KiB free\n", info->ram_size / 1024, info->ram_free / 1024);
	printf("surfaces: up to %ux%u in", info->max_width, info->max_height);
	for (size_t i = 0; i < ARRAY_SIZE(info->formats) && info->formats[i]; i++)
		print_format(info->formats[i]);
	printf("\nops:     ");
	print_ops(info->ops);
	printf("\nfonts:   ");
	print_fonts(info);
	printf("\nflash:   %s%s%s", info->flashes & 1 ? " 0" : "", info->flashes & 2 ? " 1" : "",
	       info->flashes ? "" : " none");
	printf("\nread:     %s\n", info->features & DRM_BTE_FEATURE_READ ? "yes" : "no");
	printf("submit:   up to %u ops and %u KiB\n", info->max_ops, info->max_bytes / 1024);
	printf("queue:    up to %u submits and %u KiB\n", info->max_queued_submits,
	       info->max_queued_bytes / 1024);
}

const struct command info_commands[] = {
	{
		.name = "info",
		.synopsis = "",
		.summary = "print the chip, its screen, RAM, ops and limits",
		.run = run_info,
	},
	{ }
};
