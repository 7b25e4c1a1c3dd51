// SPDX-License-Identifier: GPL-2.0
/*
 * How scripts reach a running panel: one packet of words over a Unix socket,
 * answered by one packet with an exit status and text.
 */
#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "server.h"

#define MAX_WORDS	(2 + SIM_MAX_ARGS)
#define MAX_REQUEST	256
#define MAX_ANSWER	32768

static __printf(2, 3) void print(void *file, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vfprintf(file, format, args);
	va_end(args);
}

static bool parse_number(const char *text, u32 *number, FILE *out)
{
	char *end;
	unsigned long long value = strtoull(text, &end, 0);

	*number = value;
	if (end != text && !*end && value == *number)
		return true;
	fprintf(out, "'%s' is not a number of 32 bits\n", text);
	return false;
}

bool control_set(struct server *server, const char *name, const char *value, bool powered,
		 FILE *out)
{
	const struct sim_model *model = server->chip->model;
	unsigned int i;
	u32 number;

	for (i = 0; i < model->num_options; i++) {
		const struct sim_option *option = &model->options[i];

		if (strcmp(option->name, name))
			continue;
		if (!parse_number(value, &number, out))
			return false;
		if (sim_set_option(server->chip, i, number, powered))
			return true;
		fprintf(out, "%s takes %u to %u%s\n", name, option->min, option->max,
			option->fixed ? ", and only before power-on" : "");
		return false;
	}
	fprintf(out, "no option '%s'\n", name);
	return false;
}

static bool set(struct server *server, char **words, FILE *out)
{
	return control_set(server, words[0], words[1], true, out);
}

static bool state(struct server *server, char **words, FILE *out)
{
	const struct sim_chip *chip = server->chip;
	unsigned int i;

	fprintf(out, "port_open %d\n", pty_in_use(server));
	sim_ltpanel_state(server->chip, &(struct sim_ltpanel_printer){ print, out });
	for (i = 0; i < chip->model->num_options; i++)
		fprintf(out, "%s %u\n", chip->model->options[i].name, chip->option[i]);
	return true;
}

static bool get(struct server *server, char **words, FILE *out)
{
	size_t size, length = strlen(words[0]);
	char *text, *rest, *line;
	FILE *all = open_memstream(&text, &size);

	if (!all)
		err(1, "state");
	state(server, NULL, all);
	fclose(all);
	rest = text;
	while ((line = strsep(&rest, "\n")))
		if (strcspn(line, " ") == length && !strncmp(line, words[0], length))
			break;
	if (line)
		fprintf(out, "%s\n", line + length + !!line[length]);
	else
		fprintf(out, "no state or option '%s'\n", words[0]);
	free(text);
	return line;
}

static bool apply(struct server *server, const struct sim_stimulus *stimulus, char **words,
		  FILE *out)
{
	u32 arg[SIM_MAX_ARGS];
	unsigned int count;

	for (count = 0; words[count]; count++)
		if (!parse_number(words[count], &arg[count], out))
			return false;
	if (count != stimulus->args)
		fprintf(out, "%s takes %u numbers\n", stimulus->name, stimulus->args);
	else if (!stimulus->apply(server->chip, arg))
		fprintf(out, "%s: out of range, or not possible now\n", stimulus->name);
	else
		return true;
	return false;
}

static bool stimulate(struct server *server, char **words, FILE *out)
{
	const struct sim_model *model = server->chip->model;
	unsigned int i;

	for (i = 0; i < model->num_stimuli; i++)
		if (!strcmp(model->stimuli[i].name, words[0]))
			return apply(server, &model->stimuli[i], words + 1, out);
	fprintf(out, "no stimulus '%s'\n", words[0]);
	return false;
}

static bool violations(struct server *server, char **words, FILE *out)
{
	fflush(server->violations);
	fputs(server->violations_text, out);
	return true;
}

static const struct verb {
	const char *name;
	int min, max;
	bool (*run)(struct server *server, char **words, FILE *out);
} verbs[] = {
	{ "set", 2, 2, set },
	{ "get", 1, 1, get },
	{ "do", 1, MAX_WORDS - 1, stimulate },
	{ "state", 0, 0, state },
	{ "violations", 0, 0, violations },
};

static const struct verb *find_verb(const char *word)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(verbs); i++)
		if (!strcmp(verbs[i].name, word))
			return &verbs[i];
	return NULL;
}

bool control_is_verb(const char *word)
{
	return find_verb(word);
}

static bool run_request(struct server *server, char *request, FILE *out)
{
	char *words[MAX_WORDS + 2] = { strtok(request, " ") };
	const struct verb *verb = words[0] ? find_verb(words[0]) : NULL;
	int count = 0;

	while (words[count] && count < MAX_WORDS)
		words[++count] = strtok(NULL, " ");
	if (verb && !words[count] && count - 1 >= verb->min && count - 1 <= verb->max)
		return verb->run(server, words + 1, out);
	fprintf(out, "wrong number of arguments; see --help\n");
	return false;
}

static int make_socket(const char *path, struct sockaddr_un *address)
{
	int fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);

	if (fd < 0)
		err(1, "socket");
	if (strlen(path) >= sizeof(address->sun_path))
		errx(1, "%s: too long for the name of a socket", path);
	address->sun_family = AF_UNIX;
	memcpy(address->sun_path, path, strlen(path) + 1);
	return fd;
}

int control_listen(const char *path)
{
	struct sockaddr_un address;
	int fd = make_socket(path, &address);

	if (bind(fd, (struct sockaddr *)&address, sizeof(address)) || listen(fd, 16))
		err(1, "%s", path);
	return fd;
}

void control_serve(struct server *server, int listener)
{
	static char answer[MAX_ANSWER];
	const struct timeval patience = { .tv_sec = 2 };
	char request[MAX_REQUEST] = "";
	int fd = accept4(listener, NULL, NULL, SOCK_CLOEXEC);
	FILE *out = fmemopen(answer + 1, sizeof(answer) - 1, "w");

	if (fd < 0 || !out)
		err(1, "control socket");
	setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof(patience));
	if (recv(fd, request, sizeof(request) - 1, 0) > 0) {
		pty_catch_up(server);
		answer[0] = !run_request(server, request, out);
		fflush(out);
		send(fd, answer, 1 + ftell(out), MSG_NOSIGNAL);
	}
	fclose(out);
	close(fd);
}

int control_ask(char **words)
{
	static char answer[MAX_ANSWER + 1];
	const char *path = getenv(CONTROL_VARIABLE);
	struct sockaddr_un address;
	char request[MAX_REQUEST];
	size_t length = 0;
	int fd;

	if (!path)
		errx(1, CONTROL_VARIABLE " is not set: no simulated panel is running");
	for (; *words; words++) {
		length += snprintf(request + length, sizeof(request) - length, "%s ", *words);
		if (length >= sizeof(request))
			errx(1, "the arguments are too long");
	}
	fd = make_socket(path, &address);
	if (connect(fd, (struct sockaddr *)&address, sizeof(address)) ||
	    send(fd, request, length, MSG_NOSIGNAL) < 0)
		err(1, "%s", path);
	if (recv(fd, answer, MAX_ANSWER, 0) <= 0)
		errx(1, "%s: no answer", path);
	fputs(answer + 1, answer[0] ? stderr : stdout);
	return answer[0];
}
