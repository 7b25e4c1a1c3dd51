// SPDX-License-Identifier: GPL-2.0
/* ltpanel-sim: a simulated Levetop UART panel on a pty. */
#include <err.h>
#include <getopt.h>
#include <poll.h>
#include <regex.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "server.h"

#define MAX_SETTINGS	SIM_MAX_OPTIONS

static const char usage[] =
	"Usage: ltpanel-sim [OPTION]... [--] [COMMAND]...\n"
	"Serve a simulated Levetop UART panel on a pty. COMMAND finds the pty in\n"
	"$" PORT_VARIABLE "; its exit status is passed on, and a violation is a failure.\n"
	"Without one, print the variables to set and serve until interrupted.\n"
	"\n"
	"  -c, --chip NAME               lt776 (default) or lt7688-uart\n"
	"  -o, --option NAME=VALUE       set an option of the model\n"
	"  -x, --expect-violation REGEX  require a violation that matches, and allow it\n"
	"  -v, --verbose                 log requests, replies and events\n"
	"  -l, --list                    list the options and stimuli\n"
	"  -h, --help\n"
	"\n"
	"To reach the panel that $" CONTROL_VARIABLE " names:\n"
	"  ltpanel-sim set OPTION VALUE\n"
	"  ltpanel-sim do STIMULUS [NUMBER]...\n"
	"  ltpanel-sim get NAME          one line of the state\n"
	"  ltpanel-sim state\n"
	"  ltpanel-sim violations\n";

struct arguments {
	const struct sim_model *model;
	char *settings[MAX_SETTINGS];
	unsigned int num_settings;
	bool expects, verbose;
	regex_t expected;
	char **command;
};

static char *directory, *control_path;

static void list(const struct sim_model *model)
{
	const struct sim_option *option = model->options;
	unsigned int i;

	for (i = 0; i < model->num_options; i++, option++)
		printf("option %s: %u (%u to %u)\n", option->name, option->initial, option->min,
		       option->max);
	for (i = 0; i < model->num_stimuli; i++)
		printf("stimulus %s: %u numbers\n", model->stimuli[i].name, model->stimuli[i].args);
}

static const struct sim_model *find_model(const char *name)
{
	if (!strcmp(name, sim_lt776.name))
		return &sim_lt776;
	if (!strcmp(name, sim_lt7688_uart.name) || !strcmp(name, "lt7688"))
		return &sim_lt7688_uart;
	errx(2, "no chip '%s': choose %s or %s", name, sim_lt776.name, sim_lt7688_uart.name);
}

static void parse(int argc, char **argv, struct arguments *args)
{
	static const struct option options[] = {
		{ "chip", required_argument, NULL, 'c' },
		{ "option", required_argument, NULL, 'o' },
		{ "expect-violation", required_argument, NULL, 'x' },
		{ "verbose", no_argument, NULL, 'v' },
		{ "list", no_argument, NULL, 'l' },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	int letter;

	while ((letter = getopt_long(argc, argv, "+c:o:x:vlh", options, NULL)) != -1) {
		switch (letter) {
		case 'c':
			args->model = find_model(optarg);
			break;
		case 'o':
			if (args->num_settings == MAX_SETTINGS)
				errx(2, "more than %d options", MAX_SETTINGS);
			args->settings[args->num_settings++] = optarg;
			break;
		case 'x':
			if (args->expects)
				errx(2, "join expected violations with |");
			if (regcomp(&args->expected, optarg, REG_EXTENDED | REG_NOSUB))
				errx(2, "'%s' is not a regular expression", optarg);
			args->expects = true;
			break;
		case 'v':
			args->verbose = true;
			break;
		case 'l':
			list(args->model);
			exit(0);
		case 'h':
			fputs(usage, stdout);
			exit(0);
		default:
			exit(2);
		}
	}
	args->command = argv + optind;
}

static void power_on(struct server *server, const struct arguments *args)
{
	unsigned int i;

	server->verbose = args->verbose;
	server->chip = calloc(1, args->model->size);
	server->violations = open_memstream(&server->violations_text, &server->violations_length);
	if (!server->chip || !server->violations)
		err(1, "cannot make the panel");
	sim_chip_init(server->chip, args->model, &pty_host, server);
	for (i = 0; i < args->num_settings; i++) {
		char *value = args->settings[i];
		const char *name = strsep(&value, "=");

		if (!control_set(server, name, value ? value : "1", false, stderr))
			exit(2);
	}
	pty_open(server);
	sim_power_on(server->chip, NULL, monotonic_ns());
}

static void remove_socket(void)
{
	unlink(control_path);
	rmdir(directory);
}

static int make_control_socket(void)
{
	const char *tmp = getenv("TMPDIR");

	if (asprintf(&directory, "%s/ltpanel-sim.XXXXXX", tmp && *tmp ? tmp : "/tmp") < 0 ||
	    !mkdtemp(directory) || asprintf(&control_path, "%s/control", directory) < 0)
		err(1, "cannot make a directory for the control socket");
	atexit(remove_socket);
	return control_listen(control_path);
}

static pid_t start_command(char **command, const char *port, const sigset_t *blocked)
{
	pid_t child = fork();

	if (child < 0)
		err(1, "fork");
	if (child)
		return child;
	sigprocmask(SIG_UNBLOCK, blocked, NULL);
	setenv(PORT_VARIABLE, port, 1);
	setenv(CONTROL_VARIABLE, control_path, 1);
	execvp(command[0], command);
	warn("%s", command[0]);
	_exit(127);
}

/* Returns true, with the exit status, once it is time to stop. */
static bool handle_signal(int signals, pid_t child, int *status)
{
	struct signalfd_siginfo info;

	if (read(signals, &info, sizeof(info)) != sizeof(info))
		err(1, "signalfd");
	if (!child)
		return true;
	if (info.ssi_signo != SIGCHLD)
		kill(child, info.ssi_signo);
	if (waitpid(child, status, WNOHANG) != child)
		return false;
	*status = WIFEXITED(*status) ? WEXITSTATUS(*status) : 128 + WTERMSIG(*status);
	return true;
}

static int serve(struct server *server, int listener, int signals, pid_t child)
{
	struct pollfd fds[] = { { -1, POLLIN }, { listener, POLLIN }, { signals, POLLIN } };
	int status = 0;

	do {
		struct timespec timeout;
		u64 until, ns;

		pty_catch_up(server);
		fds[0].fd = pty_wait_fd(server, &until);
		ns = until - min(until, monotonic_ns());
		timeout = (struct timespec){ ns / SIM_SECOND, ns % SIM_SECOND };
		if (ppoll(fds, ARRAY_SIZE(fds), until == SIM_NEVER ? NULL : &timeout, NULL) < 0)
			err(1, "poll");
		if (fds[1].revents)
			control_serve(server, listener);
	} while (!fds[2].revents || !handle_signal(signals, child, &status));
	pty_drain(server);
	return status;
}

static bool violations_as_expected(struct server *server, const struct arguments *args)
{
	bool seen = false, good = true;
	char *line;

	fclose(server->violations);
	for (line = strtok(server->violations_text, "\n"); line; line = strtok(NULL, "\n")) {
		if (args->expects && !regexec(&args->expected, line, 0, NULL, 0))
			seen = true;
		else
			good = false;
	}
	if (args->expects && !seen)
		warnx("the expected violation did not happen");
	return good && seen == args->expects;
}

int main(int argc, char **argv)
{
	static struct arguments args = { .model = &sim_lt776 };
	static struct server server;
	int listener, signals, status;
	sigset_t blocked;
	pid_t child = 0;

	if (argc > 1 && control_is_verb(argv[1]))
		return control_ask(argv + 1);
	parse(argc, argv, &args);
	power_on(&server, &args);

	sigemptyset(&blocked);
	sigaddset(&blocked, SIGCHLD);
	sigaddset(&blocked, SIGHUP);
	sigaddset(&blocked, SIGINT);
	sigaddset(&blocked, SIGTERM);
	sigprocmask(SIG_BLOCK, &blocked, NULL);
	signals = signalfd(-1, &blocked, SFD_CLOEXEC);
	if (signals < 0)
		err(1, "signalfd");
	listener = make_control_socket();

	if (*args.command) {
		child = start_command(args.command, server.port, &blocked);
	} else {
		printf("export %s=%s %s=%s\n", PORT_VARIABLE, server.port, CONTROL_VARIABLE,
		       control_path);
		fflush(stdout);
	}
	status = serve(&server, listener, signals, child);
	return violations_as_expected(&server, &args) || status ? status : 1;
}
