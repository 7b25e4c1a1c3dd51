/* SPDX-License-Identifier: GPL-2.0 */
/* A host for the tests: frames go in and come out as text. */
#ifndef SIM_LTPANEL_TESTS_WIRE_H
#define SIM_LTPANEL_TESTS_WIRE_H

#include "../../../bench/bench.h"
#include "../ltpanel.h"

#define TAIL	"E4 1B 11 EE"

extern struct sim_bench *bench;
extern u32 host_baud;

/* Options are NAME, VALUE pairs that end with NULL. */
void connect_panel(const struct sim_model *model, ...);
void send_bytes(const char *hex);
void send_frame(const char *body_hex);
/* What has arrived since the last call: "[BODY]" for a good frame, hex for the rest. */
const char *received(u64 wait_ns);
const char *received_raw(u64 wait_ns);
/* Sends a frame and listens for half a second. */
const char *ask(const char *body_hex);
const char *state(const char *name);

#endif
