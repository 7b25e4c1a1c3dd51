// SPDX-License-Identifier: GPL-2.0
/* The command line: finds each command in the tables, and runs them in turn. */
#include <getopt.h>
#include <stdio.h>
#include <string.h>

#include "btectl.h"

#define SEPARATOR "then"
#define HELP_COLUMN 30

static const struct command *const groups[] = {
	info_commands, draw_commands, blit_commands, shape_commands, text_commands,
	picture_commands, demo_commands, splash_commands, doctor_commands,
};

/* What getopt returns for the first of a command's own options. */
#define FIRST_COMMAND_OPTION 0x100

static const struct option global_options[] = {
	{ "device", required_argument, NULL, 'd' },
	{ "hold", required_argument, NULL, 't' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
};

/* Negative: until Enter. */
static double hold_seconds = -1;

static const char help_end[] =
	"\nOptions:\n"
	"  -d, --device PATH           such as /dev/dri/card1 (default: the first display)\n"
	"  -t, --hold SECONDS|forever  keep the picture that long, not until Enter\n"
	"  -h, --help                  print this\n"
	"  -V, --version               print the version\n"
	"\nThe console comes back when btectl ends, so it waits after drawing.\n"
	"COLOR is RRGGBB or a name such as red. RECT is WxH+X+Y. For example:\n"
	"  btectl fill navy then fill ff8000 100x60+20+20 then copy 100x60+20+20 140,20\n";

static void print_entry(int used, const char *text)
{
	printf("%*s%s\n", used < HELP_COLUMN ? HELP_COLUMN - used : 2, "", text);
}

static void print_command(const struct command *command)
{
	print_entry(printf("  %s %s", command->name, command->synopsis), command->summary);
	for (int i = 0; i < MAX_COMMAND_OPTIONS && command->options[i].name; i++) {
		const struct command_option *option = &command->options[i];

		print_entry(printf("      --%s %s", option->name, option->value ?: ""),
			    option->help);
	}
}

static void print_help(const struct command *only)
{
	puts("Usage: btectl [OPTION]... COMMAND [" SEPARATOR " COMMAND]...\n"
	     "Draw on an LT7381 or RA8875 display with the chip's own engine.\n\nCommands:");
	for (size_t i = 0; i < ARRAY_SIZE(groups); i++)
		for (const struct command *command = groups[i]; command->name; command++)
			if (!only || command == only)
				print_command(command);
	fputs(help_end, stdout);
}

static const struct command *find_command(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(groups); i++)
		for (const struct command *command = groups[i]; command->name; command++)
			if (!strcmp(command->name, name))
				return command;
	errx(EXIT_USAGE, "no command '%s': see 'btectl --help'", name);
}

static void refuse_option(const char *word)
{
	if (!optopt)
		errx(EXIT_USAGE, "no option '%s': see 'btectl --help'", word);
	if (optopt >= FIRST_COMMAND_OPTION || optopt == 'h' || optopt == 'V')
		errx(EXIT_USAGE, "%.*s takes no value", (int)strcspn(word, "="), word);
	errx(EXIT_USAGE, "no option '-%c': see 'btectl --help', or put '--' before a text", optopt);
}

/* Skips argv[0]. With no command in @call yet, it stops at the first other word. */
static void parse_options(int argc, char **argv, struct call *call)
{
	struct option options[ARRAY_SIZE(global_options) + MAX_COMMAND_OPTIONS + 1] = { };
	struct option *next = mempcpy(options, global_options, sizeof(global_options));
	const struct command *command = call->command;
	const char *letters = command ? ":d:t:hV" : "+:d:t:hV";
	int key;

	for (int i = 0; command && i < MAX_COMMAND_OPTIONS && command->options[i].name; i++)
		*next++ = (struct option){
			.name = command->options[i].name,
			.has_arg = command->options[i].value ? required_argument : no_argument,
			.val = FIRST_COMMAND_OPTION + i,
		};

	optind = 0;
	while ((key = getopt_long(argc, argv, letters, options, NULL)) != -1) {
		switch (key) {
		case 'd':
			display_select(optarg);
			break;
		case 't':
			hold_seconds = parse_seconds(optarg);
			break;
		case 'h':
			print_help(command);
			exit(EXIT_SUCCESS);
		case 'V':
			puts("btectl " VERSION);
			exit(EXIT_SUCCESS);
		case ':':
			errx(EXIT_USAGE, "%s needs a value: see 'btectl --help'", argv[optind - 1]);
		case '?':
			refuse_option(argv[optind - 1]);
			break;
		default:
			call->option_values[key - FIRST_COMMAND_OPTION] = optarg ?: "";
		}
	}
}

/* argv[0] is the word before the command. */
static void parse_call(int argc, char **argv, struct call *call)
{
	const struct command *command;

	parse_options(argc, argv, call);
	if (optind >= argc)
		errx(EXIT_USAGE, "give a command, such as 'info' or 'demo': see 'btectl --help'");
	argc -= optind;
	argv += optind;

	command = find_command(argv[0]);
	call->command = command;
	parse_options(argc, argv, call);
	call->args = argv + optind;
	call->arg_count = argc - optind;
	if (call->arg_count < command->min_args || call->arg_count > command->max_args)
		errx(EXIT_USAGE, "usage: btectl %s %s", command->name, command->synopsis);
}

/* Right after "--" it is only a word, such as a text to write. */
static bool is_separator(char **word)
{
	return !strcmp(word[0], SEPARATOR) && strcmp(word[-1], "--");
}

int main(int argc, char **argv)
{
	struct call *calls = must_allocate(argc, sizeof(*calls));
	int count = 0, start = 0;

	for (int end = 1; end <= argc; end++) {
		if (end == argc || is_separator(argv + end)) {
			parse_call(end - start, argv + start, &calls[count++]);
			start = end;
		}
	}

	for (int i = 0; i < count; i++)
		calls[i].command->run(&calls[i]);
	free(calls);
	if (fflush(stdout))
		err(EXIT_FAILURE, "cannot write the output");

	if (!display_present())
		return EXIT_SUCCESS;
	if (hold_seconds < 0)
		hold_until_enter();
	else
		hold_for(hold_seconds);
	return EXIT_SUCCESS;
}
