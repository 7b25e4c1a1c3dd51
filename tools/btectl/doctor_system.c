// SPDX-License-Identifier: GPL-2.0
/* What the device tree and the kernel's log say of our chips. */
#include <endian.h>
#include <glob.h>
#include <limits.h>
#include <string.h>
#include <sys/klog.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "doctor.h"

#define KLOG_READ_ALL	3
#define KLOG_SIZE	10

static const char *path_of(const char *directory, const char *name)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", directory, name);
	return path;
}

/* Returns the length of what was read, and puts a zero after it. */
static size_t read_file(const char *path, char *data, size_t size)
{
	FILE *file = fopen(path, "r");
	size_t length = 0;

	if (file) {
		length = fread(data, 1, size - 1, file);
		fclose(file);
	}
	data[length] = '\0';
	return length;
}

typedef void chip_visitor(const char *device, const char *compatible);
typedef void message_visitor(const char *text, void *data);

/* The compatible that names one of our chips, or NULL. That of a module may come before it. */
static const char *chip_of(const char *device)
{
	static const char * const prefixes[] = { "levetop,lt738", "levetop,lt768", "raio,ra887" };
	static char names[256];
	size_t length = read_file(path_of(device, "of_node/compatible"), names, sizeof(names));

	for (const char *name = names; name < names + length; name += strlen(name) + 1)
		for (size_t i = 0; i < ARRAY_SIZE(prefixes); i++)
			if (!strncmp(name, prefixes[i], strlen(prefixes[i])))
				return name;
	return NULL;
}

/* Calls @each with the sysfs directory of every such chip, and counts them. */
static unsigned int visit_chips(chip_visitor *each)
{
	unsigned int count = 0;
	glob_t devices = { };

	glob("/sys/bus/{spi,i2c,platform}/devices/*", GLOB_BRACE, NULL, &devices);
	for (size_t i = 0; i < devices.gl_pathc; i++) {
		const char *chip = chip_of(devices.gl_pathv[i]);

		if (chip) {
			each(devices.gl_pathv[i], chip);
			count++;
		}
	}
	globfree(&devices);
	return count;
}

/* Calls @each with the kernel's messages about a device. False if the log is closed to us. */
static bool visit_messages(const char *device, message_visitor *each, void *data)
{
	int size = klogctl(KLOG_SIZE, NULL, 0);
	char *log = size > 0 ? calloc(1, size + 1) : NULL, *rest = log;
	bool readable = log && klogctl(KLOG_READ_ALL, log, size) >= 0;
	char tag[NAME_MAX];

	snprintf(tag, sizeof(tag), " %s: ", basename(device));
	while (readable && rest) {
		char *text = strstr(strsep(&rest, "\n"), tag);

		if (text)
			each(text + strlen(tag), data);
	}
	free(log);
	return readable;
}

#define CAUSE_SIZE 256

static void keep_cause(const char *text, void *cause)
{
	/* The driver core's own line only repeats the error number. */
	if (!strstr(text, "probe with driver") && !strstr(text, "probe of"))
		snprintf(cause, CAUSE_SIZE, "%s", text);
}

/* /sys/module lacks a driver that is built into the kernel. */
static bool bus_has_driver(const char *device, const char *driver)
{
	char name[64];

	snprintf(name, sizeof(name), "subsystem/drivers/%s", driver);
	return !access(path_of(device, name), F_OK);
}

static void explain_device(const char *device, const char *compatible)
{
	const char *module = strcmp(compatible, "raio,ra8875") ? "lt7381" : "ra8875";
	char *driver = realpath(path_of(device, "driver"), NULL);
	char cause[CAUSE_SIZE] = "";

	report_finding("device", "%s is a %s, with %s driver", basename(device), compatible,
		       driver ? basename(driver) : "no");
	if (driver && strcmp(basename(driver), module))
		report_problem("%s has taken the chip: blacklist that module", basename(driver));
	else if (driver)
		report_problem("%s", bte_error());
	else if (!bus_has_driver(device, module))
		report_problem("the module is not loaded: run 'modprobe %s'", module);
	else if (!visit_messages(device, keep_cause, cause) || !*cause)
		report_problem("the driver has not taken the chip: see 'dmesg', as root");
	else
		report_problem("the driver gave up: %s", cause);

	if (strstr(cause, "RAM") || strstr(cause, "PLL") || strstr(cause, "speed"))
		report_hint("set spi-max-frequency = <1000000>, and run this again for the limit");
	free(driver);
}

void check_missing_display(void)
{
	report_finding("display", "none");
	if (!visit_chips(explain_device))
		report_problem("the device tree has no such chip: %s",
			       "add its overlay, enable its bus, and reboot");
}

static void print_property(FILE *report, const char *path, const char *name)
{
	uint32_t cells[64];
	char *data = (char *)cells;
	size_t length = read_file(path, data, sizeof(cells));
	bool text = length > 1 && data[0] >= ' ' && data[0] <= '~' && !data[length - 1];

	fprintf(report, "%s", name);
	for (size_t i = 0; text && i < length; i += strlen(data + i) + 1)
		fprintf(report, " \"%s\"", data + i);
	for (size_t i = 0; !text && i < length / sizeof(*cells); i++)
		fprintf(report, " %u", be32toh(cells[i]));
	fputc('\n', report);
}

static void print_message(const char *text, void *report)
{
	fprintf(report, "%s\n", text);
}

static void attach_device(const char *device, const char *compatible)
{
	size_t skip = strlen(path_of(device, "of_node/"));
	FILE *report = report_section(device);
	glob_t files = { };

	glob(path_of(device, "of_node/{*,*/*,*/*/*}"), GLOB_BRACE | GLOB_MARK, NULL, &files);
	for (size_t i = 0; i < files.gl_pathc; i++)
		if (*basename(files.gl_pathv[i]))
			print_property(report, files.gl_pathv[i], files.gl_pathv[i] + skip);
	globfree(&files);

	if (!visit_messages(device, print_message, report_section("its kernel messages")))
		fputs("not readable\n", report);
}

/* Nothing that names the machine or its owner. */
void attach_system_details(void)
{
	struct utsname system;

	if (!uname(&system))
		fprintf(report_section("kernel"), "%s %s\n", system.release, system.machine);
	report_attach("/sys/firmware/devicetree/base/model");
	visit_chips(attach_device);
}
