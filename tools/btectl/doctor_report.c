// SPDX-License-Identifier: GPL-2.0
/* What the doctor says, and the file that keeps it. */
#include <stdarg.h>

#include "doctor.h"

static const char *report_path;
static FILE *report;

static FILE *advice;
static char *advice_text;
static size_t advice_size;
static unsigned int problems;

void report_open(const char *path)
{
	report_path = path;
	report = fopen(path, "w");
	advice = open_memstream(&advice_text, &advice_size);
	if (!report || !advice)
		err(EXIT_FAILURE, "cannot write %s", path);
	fputs("Report of btectl " VERSION " doctor\n\n", report);
}

/* At once: the next check may be the one that hangs the machine. */
[[gnu::format(printf, 1, 2)]] static void say(const char *format, ...)
{
	FILE *files[] = { stdout, report };
	va_list args;

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		va_start(args, format);
		vfprintf(files[i], format, args);
		va_end(args);
		fflush(files[i]);
	}
}

void report_finding(const char *topic, const char *format, ...)
{
	char text[512];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	say("%-9s%s\n", topic, text);
}

static void advise(const char *kind, const char *format, va_list args)
{
	fprintf(advice, "%-9s", kind);
	vfprintf(advice, format, args);
	fputc('\n', advice);
}

void report_problem(const char *format, ...)
{
	va_list args;

	problems++;
	va_start(args, format);
	advise("PROBLEM", format, args);
	va_end(args);
}

void report_hint(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	advise("hint", format, args);
	va_end(args);
}

unsigned int report_advise(void)
{
	fclose(advice);
	say("\n%s%s", advice_text, problems ? "" : "No problem was found.\n");
	free(advice_text);
	return problems;
}

FILE *report_section(const char *title)
{
	fprintf(report, "\n--- %s\n", title);
	return report;
}

void report_attach(const char *path)
{
	FILE *file = fopen(path, "r");
	int byte;

	report_section(path);
	if (!file) {
		fprintf(report, "%m\n");
		return;
	}
	while ((byte = fgetc(file)) != EOF)
		fputc(byte ?: '\n', report);
	fclose(file);
}

void report_close(void)
{
	if (ferror(report) | fclose(report))
		err(EXIT_FAILURE, "cannot write %s", report_path);
}
