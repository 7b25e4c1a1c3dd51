/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LTPANEL_SIM_SERVER_H
#define LTPANEL_SIM_SERVER_H

#include <stdio.h>

#include "../models/ltpanel/ltpanel.h"

#define PORT_VARIABLE		"LTPANEL_PORT"
#define CONTROL_VARIABLE	"LTPANEL_SIM"

struct server {
	struct sim_chip *chip;
	bool verbose;

	int master;		/* of the pty */
	int opens;		/* readable once the other side has been opened */
	const char *port;
	u8 input[256];		/* written by the host and still on the wire */
	unsigned int input_next, input_end;
	u32 input_baud;
	u64 input_arrives_at;

	FILE *violations;
	char *violations_text;
	size_t violations_length;
};

/* pty.c */
extern const struct sim_host pty_host;
u64 monotonic_ns(void);
void pty_open(struct server *server);
bool pty_in_use(const struct server *server);
void pty_catch_up(struct server *server);
void pty_drain(struct server *server);
int pty_wait_fd(const struct server *server, u64 *until);

/* control.c */
bool control_set(struct server *server, const char *name, const char *value, bool powered,
		 FILE *out);
bool control_is_verb(const char *word);
int control_listen(const char *path);
void control_serve(struct server *server, int listener);
int control_ask(char **words);

#endif
