// SPDX-License-Identifier: MIT
#include <ctype.h>
#include <getopt.h>
#include <iconv.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "tool.h"

#define DRIVER_DEVICE "/dev/ltpanel0"

static const char usage[] =
	"Usage: ltpanel [OPTION...] COMMAND [ARGUMENT...]\n"
	"Drives a Levetop UART panel (LT776, LT7688).\n"
	"\n"
	"  picture 3, text 0 \"Hello\", brightness 12, ...\n"
	"                        send one of the panel's commands\n"
	"  commands              list them\n"
	"  run SCRIPT            check a file of commands, then send them\n"
	"  watch                 print touches and other events\n"
	"  encode COMMAND...     print the frame as hex; also: encode run SCRIPT\n"
	"  decode [HEX...|FILE]  explain frames\n"
	"\n"
	"  -p, --port DEVICE     a serial port or the driver's device\n"
	"                        (default: $LTPANEL_PORT, or " DRIVER_DEVICE ")\n"
	"  -b, --baud RATE       of a serial port (default: 115200)\n"
	"  --encoding NAME       of the panel's fonts (default: GB2312)\n"
	"  --timeout SECONDS     for each reply (default: 1 for most commands)\n"
	"  --allow-erase         let through the command that erases the flash\n"
	"  -h, --help, --version\n"
	"For watch:\n"
	"  --json                one JSON object a line\n"
	"  --count N             stop after N events\n"
	"  --for SECONDS         stop after this time\n"
	"  --setup SCRIPT        run this first, and after each restart of the panel\n";

static unsigned int positive_number(const char *option, const char *word)
{
	char *end;
	unsigned long number = strtoul(word, &end, 10);

	if (!isdigit((unsigned char)*word) || *end || !number || number > INT_MAX)
		errx(EXIT_USAGE, "%s needs a whole number above 0, not '%s'", option, word);
	return number;
}

static unsigned int duration(const char *option, const char *word, unsigned int max_ms)
{
	unsigned int ms;

	if (!parse_seconds(word, &ms) || !ms || ms > max_ms)
		errx(EXIT_USAGE, "%s must be 0.001 to %u seconds, not '%s'", option, max_ms / 1000,
		     word);
	return ms;
}

static const char *known_encoding(const char *name)
{
	iconv_t converter = iconv_open(name, "UTF-8");

	if (!*name || converter == (iconv_t)-1)
		errx(EXIT_USAGE, "this system has no encoding '%s'", name);
	iconv_close(converter);
	return name;
}

static void take_option(struct options *options, int letter)
{
	switch (letter) {
	case 'p':
		options->port = optarg;
		break;
	case 'b':
		options->baud = positive_number("--baud", optarg);
		break;
	case 'e':
		options->encoding = known_encoding(optarg);
		break;
	case 't':
		options->timeout_ms = duration("--timeout", optarg, LTPANEL_MAX_TIMEOUT_MS);
		break;
	case 'E':
		options->flags |= LTPANEL_ALLOW_ERASE;
		break;
	case 'j':
		options->json = true;
		break;
	case 'c':
		options->count = positive_number("--count", optarg);
		break;
	case 'f':
		options->for_ms = duration("--for", optarg, MAX_WAIT_MS);
		break;
	case 's':
		options->setup = optarg;
		break;
	case 'h':
		fputs(usage, stdout);
		exit(EXIT_SUCCESS);
	case 'V':
		puts("ltpanel " VERSION);
		exit(EXIT_SUCCESS);
	default:
		errx(EXIT_USAGE, "try 'ltpanel --help'");
	}
}

/* After the command only long options count, so that "-5" and "--:--" are text. */
static bool is_option(const char *word, bool after_command)
{
	if (!after_command)
		return word[0] == '-' && word[1];
	return !strncmp(word, "--", 2) && isalpha((unsigned char)word[2]);
}

/* Returns the number of other words. */
static size_t parse_options(int argc, char **argv, struct options *options, const char **words)
{
	static const struct option known[] = {
		{ "port", required_argument, NULL, 'p' },
		{ "baud", required_argument, NULL, 'b' },
		{ "encoding", required_argument, NULL, 'e' },
		{ "timeout", required_argument, NULL, 't' },
		{ "allow-erase", no_argument, NULL, 'E' },
		{ "json", no_argument, NULL, 'j' },
		{ "count", required_argument, NULL, 'c' },
		{ "for", required_argument, NULL, 'f' },
		{ "setup", required_argument, NULL, 's' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ }
	};
	bool options_ended = false;
	size_t count = 0;

	while (optind < argc) {
		if (!options_ended && !strcmp(argv[optind], "--")) {
			options_ended = true;
			optind++;
		} else if (!options_ended && is_option(argv[optind], count)) {
			take_option(options, getopt_long(argc, argv, "+p:b:h", known, NULL));
		} else {
			words[count++] = argv[optind++];
		}
	}
	return count;
}

static struct ltpanel *open_panel(const struct options *options)
{
	const char *path = options->port ?: getenv("LTPANEL_PORT");
	struct ltpanel *panel;

	if (!options->port && (!path || !*path)) {
		path = DRIVER_DEVICE;
		if (access(path, F_OK))
			errx(EXIT_FAILURE, "no panel: there is no %s, so name a port with --port",
			     path);
	}
	panel = ltpanel_open(path, options->baud);
	if (!panel)
		errx(EXIT_FAILURE, "%s", ltpanel_error());
	return panel;
}

static void load(struct script *script, size_t count, const char *const *words,
		 const struct options *options)
{
	if (!count)
		errx(EXIT_USAGE, "a command is missing; try 'ltpanel --help'");
	if (strcasecmp(words[0], "run"))
		script_from_words(script, count, words, options);
	else if (count == 2)
		script_from_file(script, words[1], options);
	else
		errx(EXIT_USAGE, "run takes one file, or - for the standard input");
}

static void dispatch(size_t count, const char *const *words, const struct options *options)
{
	const char *verb = count ? words[0] : "";
	bool watches = !strcasecmp(verb, "watch"), lists = !strcasecmp(verb, "commands");
	struct ltpanel *panel = NULL;
	struct script script = { .is_setup = watches };

	if (!watches && (options->json || options->count || options->for_ms || options->setup))
		errx(EXIT_USAGE, "--json, --count, --for and --setup are only for watch");
	if ((watches || lists) && count > 1)
		errx(EXIT_USAGE, "%s takes no argument", verb);

	if (lists) {
		ltpanel_print_commands(stdout);
	} else if (!strcasecmp(verb, "decode")) {
		decode(count - 1, words + 1, options);
	} else if (!strcasecmp(verb, "encode")) {
		load(&script, count - 1, words + 1, options);
		script_encode(&script);
	} else if (watches) {
		if (options->setup)
			script_from_file(&script, options->setup, options);
		panel = open_panel(options);
		watch(panel, &script, options);
	} else {
		load(&script, count, words, options);
		panel = open_panel(options);
		script_run(&script, panel);
	}
	ltpanel_close(panel);
	free(script.steps);
}

int main(int argc, char **argv)
{
	const char **words = resize(NULL, argc, sizeof(*words));
	struct options options = { };
	size_t count = parse_options(argc, argv, &options, words);

	dispatch(count, words, &options);
	free(words);
	if (fflush(stdout) || ferror(stdout))
		err(EXIT_FAILURE, "cannot write");
	return EXIT_SUCCESS;
}
