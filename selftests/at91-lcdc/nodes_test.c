// SPDX-License-Identifier: GPL-2.0
/*
 * Binds the driver to each controller node of the board in turn. The nodes say
 * what is expected of them: see boards/nodes.dtsi.
 */
#include <glob.h>
#include <kselftest.h>
#include <sys/wait.h>

#include "../lib/log.h"
#include "node.h"

static void check_refusal(const struct node *node)
{
	int log = log_open();

	REQUIRE(!lcdc_bind(DRIVER, node->name));
	REQUIRE(log_count(log, node_text(node, "test,refusal")) == 1);
}

static void check_bind(const struct node *node)
{
	REQUIRE(lcdc_bind(DRIVER, node->name));
	REQUIRE(model_pin("lcd_pwr"));
}

static void check_registers(const struct node *node)
{
	const char *list = node_text(node, "test,registers");

	while (*list) {
		char name[16] = "", *end;

		REQUIRE(sscanf(list, "%15s", name) == 1);
		printf("# %s is %08x\n", name, lcdc_register(name));
		list = strstr(list, name) + strlen(name);
		REQUIRE(lcdc_register(name) == strtoul(list, &end, 16));
		list = end;
	}
}

static void check_unbind(const struct node *node)
{
	REQUIRE(lcdc_unbind(DRIVER, node->name));
	REQUIRE(!model_pin("signals") && !model_pin("clocked") && !model_pin("backlight"));
}

static void run(const struct node *node, const char *what, void (*check)(const struct node *))
{
	int status = -1;

	fflush(stdout);
	if (!fork()) {
		check(node);
		exit(0);
	}
	wait(&status);
	ksft_test_result(!status, "%s: %s\n", node->name, what);
}

static void test_node(const struct node *node)
{
	if (node_text(node, "test,refusal")) {
		run(node, "is refused with the reason", check_refusal);
		return;
	}
	run(node, "lights up with no console", check_bind);
	if (node_text(node, "test,registers"))
		run(node, "registers", check_registers);
	run(node, "fbdev", check_fbdev);
	run(node, "power and backlight", check_power);
	if (node_text(node, "test,formats"))
		run(node, "formats and refresh rate", check_formats);
	run(node, "is off after unbinding", check_unbind);
	if (!node_text(node, "test,unlike-old-driver")) {
		run(node, "is as under " OLD_DRIVER, check_against_old_driver);
		/* After a failure, so that the next node starts afresh. */
		lcdc_unbind(OLD_DRIVER, node->name);
		lcdc_unbind(DRIVER, node->name);
	}
}

int main(void)
{
	glob_t nodes;

	ksft_print_header();
	if (glob(DEVICE_TREE "*@600000/test,node", 0, NULL, &nodes))
		ksft_exit_fail_msg("the board has no nodes to test\n");
	for (size_t i = 0; i < nodes.gl_pathc; i++) {
		struct node node;

		node_load(&node, nodes.gl_pathv[i] + strlen(DEVICE_TREE));
		test_node(&node);
	}
	printf("1..%u\n", ksft_test_num());
	return !!ksft_get_fail_cnt();
}
