/* SPDX-License-Identifier: GPL-2.0 */
/* One controller node of a test board, and the checks that nodes_test.c puts it through. */
#ifndef SELFTEST_AT91_NODE_H
#define SELFTEST_AT91_NODE_H

#include <linux/fb.h>
#include <stdio.h>

#include "../lib/kms.h"
#include "../lib/model.h"
#include "../lib/pixel.h"
#include "lcdc.h"

#define DEVICE_TREE "/sys/firmware/devicetree/base/"

/* Leaves a check, and says where. */
#define REQUIRE(condition) node_require(condition, __FILE__, __LINE__, #condition)

enum panel_type { STN_MONO, STN_COLOR, TFT };

struct node {
	char name[64];
	enum panel_type type;
	unsigned int bpp;
	/* The bits of a colour that 16-bit pixels and the palette keep. */
	uint32_t mask16;
};

void node_require(bool met, const char *file, int line, const char *condition);

/* The value of a property with spaces between its strings, or NULL. Valid until the next call. */
const char *node_text(const struct node *node, const char *property);
uint32_t node_number(const struct node *node, const char *property, uint32_t fallback);
/* Reads the node, and wires the simulated board as it says. */
void node_load(struct node *node, const char *name);

/* A random colour that the panel's type shows without doubt about rounding. */
uint32_t node_color(const struct node *node, struct rng *rng);
/* Whether the panel shows @colors now: in the bits of @mask, or dithered. */
bool node_shows(const struct node *node, const struct picture *colors, uint32_t mask);

/* Each runs in a process of its own, with the driver bound. */
void check_fbdev(const struct node *node);
void check_formats(const struct node *node);
void check_power(const struct node *node);
/* Binds each driver in turn. */
void check_against_old_driver(const struct node *node);

#endif
