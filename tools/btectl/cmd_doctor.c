// SPDX-License-Identifier: GPL-2.0
/* The first hour with a new panel: runs the checks, each of which relies on the last. */
#include "doctor.h"

static void check_display(struct bte_device *device, double ram_seconds)
{
	const struct drm_bte_info *info = bte_info(device);
	double byte_seconds;

	report_finding("display", "%s, %ux%u, %u KiB of RAM", info->chip, info->screen_width,
		       info->screen_height, info->ram_size / 1024);
	if (!driver_open(bte_fd(device)))
		report_hint("run as root, with debugfs on /sys/kernel/debug, for the other checks");
	if (!check_bus(device))
		return;

	check_ops(device);
	byte_seconds = check_speed(device);
	if (byte_seconds)
		check_ram(device, ram_seconds / byte_seconds);
	else
		report_finding("ram", "not checked: it cannot be read");
}

static void run_doctor(const struct call *call)
{
	double ram_seconds = parse_seconds(call_option(call, "ram") ?: "10");
	const char *path = call_option(call, "report") ?: "bte-report.txt";
	struct bte_device *device = display_find();
	unsigned int problems;

	if (device)
		display_own();
	report_open(path);
	if (device)
		check_display(device, ram_seconds);
	else
		check_missing_display();

	problems = report_advise();
	driver_attach_files();
	attach_system_details();
	report_close();
	printf("\nThe report is in %s: attach it to a bug, or to news of success.\n", path);
	if (problems)
		exit(EXIT_FAILURE);
}

const struct command doctor_commands[] = {
	{
		.name = "doctor",
		.synopsis = "",
		.summary = "check bus, RAM and engine, and say what to change",
		.options = {
			{ "report", "FILE", "write the report there (default: bte-report.txt)" },
			{ "ram", "SECONDS|forever", "time for checking RAM (default: 10)" },
		},
		.run = run_doctor,
	},
	{ }
};
