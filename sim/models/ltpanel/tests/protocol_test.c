// SPDX-License-Identifier: GPL-2.0
/* The UART panel model against the datasheets' tables and the firmware's known habits. */
#include <kselftest_harness.h>

#include "wire.h"

#define MOMENT			(50 * SIM_MS)
#define LT776(...)		connect_panel(&sim_lt776, ##__VA_ARGS__, NULL)
#define SET(name, value)	sim_bench_option(bench, name, value)
#define DO(...)			ASSERT_TRUE(sim_bench_stimulus(bench, __VA_ARGS__))
#define ANSWERS(body, reply)	EXPECT_STREQ(reply, ask(body))
#define HEARD(frames)		EXPECT_STREQ(frames, received(MOMENT))
#define SHOWS(name, value)	EXPECT_STREQ(value, state(name))
#define VIOLATED(text)		EXPECT_TRUE(sim_bench_violated(bench, text))

FIXTURE(panel) {
};

FIXTURE_SETUP(panel)
{
}

FIXTURE_TEARDOWN(panel)
{
	EXPECT_EQ(0U, bench->violations)
		TH_LOG("%s", bench->log);
	sim_bench_free(bench);
}

static const char *repeated(const char *head, const char *byte, int count)
{
	static char hex[4096];
	char *end = stpcpy(hex, head);

	while (count--)
		end += sprintf(end, " %s", byte);
	return hex;
}

static const char *ask_row(const char *code, int row, const char *parameters)
{
	char hex[64];

	snprintf(hex, sizeof(hex), "%s %X%s", code, row, parameters);
	return ask(hex);
}

static int count_commands(void)
{
	int code, known = 0;
	char hex[16];

	for (code = 0; code < 256; code++) {
		snprintf(hex, sizeof(hex), "%X 0 0", code);
		known += !strstr(ask(hex), " 02]");
		sim_bench_violated(bench, "");
	}
	return known;
}

TEST_F(panel, known_frames)
{
	LT776();
	send_bytes("AA 80 02 3B DA " TAIL);
	HEARD("[80 02 00]");
	send_bytes("AA BA 0F 00 29 " TAIL);
	EXPECT_STREQ("AA BA 0F 00 29 00 " TAIL, received_raw(MOMENT));
}

/* The tables have one more code, 9B, which only the panel sends. */
TEST_F(panel, lt776_has_92_commands)
{
	LT776();
	EXPECT_EQ(92, count_commands());
	ANSWERS("86 01", "[86 01 02]");
}

TEST_F(panel, lt7688_has_69_commands)
{
	connect_panel(&sim_lt7688_uart, NULL);
	EXPECT_EQ(69, count_commands());
	ANSWERS("86 01", "[86 01 00]");
	ANSWERS("87 01 00 10 00 20", "[87 01 00]");
	ANSWERS("85 01", "[85 01 02]");
	ANSWERS("BC 02", "[BC 00 01]");
}

TEST_F(panel, lengths_and_ranges)
{
	LT776();
	ANSWERS("80 05 00", "[80 00 01]");
	ANSWERS("80 40", "[80 40 03]");
	ANSWERS("8F 01 00 10 00 20 01 01 02", "[8F 01 00]");
	SHOWS("picture", "258");
	ANSWERS("8F 01 00 10 00 20 02 01 02", "[8F 00 01]");
	ANSWERS("B2 03 12 34", "[B2 03 00]");
	ANSWERS("B2 04 12 34", "[B2 00 01]");
	ANSWERS("B2 00 12 34 56", "[B2 00 01]");
	ANSWERS("BA 03", "[BA 03 00]");
	SHOWS("brightness", "3");
	ANSWERS("BA 40", "[BA 40 00]");
	SHOWS("brightness", "15");
	ANSWERS("B8 81", "[B8 81 00]");
	SHOWS("count_BA", "2");
}

TEST_F(panel, reply_index)
{
	LT776();
	ANSWERS("8C 1A 0C 15 0D 00 00 01", "[8C 1A 00]");
	EXPECT_STRNE("[B9 00 00]", ask("B9"));
	SET("echo-third-byte", 0);
	SET("answer-85-as-84", 1);
	ANSWERS("8C 1A 0C 15 0D 00 00 01", "[8C 00 00]");
	ANSWERS("B9", "[B9 00 00]");
	ANSWERS("85 07", "[84 07 00]");
}

TEST_F(panel, crc_check_is_optional)
{
	LT776();
	send_bytes("AA 80 02 DA 3B " TAIL " AA 80 02 3B DA " TAIL);
	HEARD("[80 02 04] [80 02 00]");
	SET("check-crc", 0);
	send_bytes("AA 80 03 DA 3B " TAIL);
	HEARD("[80 03 00]");
}

TEST_F(panel, markers_inside_parameters)
{
	LT776();
	ANSWERS("B2 00 AA AA " TAIL, "[B2 00 00]");
	SET("first-tail", 1);
	ANSWERS("B2 00 12 34 " TAIL " 00 00", "[B2 00 04]");
}

TEST_F(panel, online_check)
{
	LT776();
	ANSWERS("BE", "[BE 00 5A]");
	ANSWERS("BE 00", "[BE 00 01]");
	SET("online-form", 1);
	ANSWERS("BE", "[BE 00 01]");
	SET("not-ready", 1);
	SET("duplicate-replies", 1);
	ANSWERS("BE 00", "[BE 00 55] [BE 00 55]");
	ANSWERS("80 00", "[80 00 00]");
}

TEST_F(panel, version)
{
	LT776();
	EXPECT_EQ(0, strncmp(ask("BF"), "[BF 07 E5 0A 1A CC", 18));
	SHOWS("tx_bytes", "56");
	SET("version-overrun", 1);
	ask("BF");
	SHOWS("tx_bytes", "106");
}

TEST_F(panel, silent_while_off)
{
	LT776("armed-at-start", 1);
	ANSWERS("BC 00", "[BC 00 00]");
	DO("press-button", 0);
	send_frame("BE");
	send_frame("BC 01");
	EXPECT_STREQ("", received(190 * SIM_MS));
	HEARD("[BC 01 00]");
	SHOWS("discarded", "1");
}

TEST_F(panel, restart_forgets)
{
	LT776("startup-text", 0);
	ask("BA 03");
	ask("A0 01");
	send_frame("BD");
	EXPECT_EQ(0, strncmp(received(MOMENT), "[BD", 3));
	ANSWERS("BE", "[9A 00 00]");
	SHOWS("brightness", "15");
	SHOWS("buttons", "");
	SET("startup-text", 1);
	DO("restart");
	EXPECT_TRUE(strstr(received(SIM_SECOND), "0D 0A [9A 00 00]"));
}

TEST_F(panel, calibration_blocks)
{
	LT776("echo-third-byte", 0);
	ANSWERS("8B", "");
	DO("calibrated");
	HEARD("[8B 00 00] [9A 00 00]");
	SET("capacitive", 1);
	ANSWERS("8B", "[8B 00 02]");
}

TEST_F(panel, presses)
{
	LT776("full-screen-row", 9);
	DO("press-button", 3);
	ANSWERS("A0 03", "[A0 03 00]");
	DO("press-button", 3);
	DO("release");
	DO("press-button", 3);
	DO("release-outside");
	HEARD("[A0 03 31] [A0 03 30] [A0 03 31]");
	ask("A2 01");
	ANSWERS("C9 00", "[C9 00 00]");
	DO("press-area", 1);
	DO("swipe", 0, 2);
	DO("release");
	HEARD("[A2 01 31] [C9 00 02 00]");
	ask("80 09");
	DO("press-button", 3);
	HEARD("");
}

TEST_F(panel, other_controls)
{
	LT776("armed-at-start", 1);
	DO("turn-page", 2);
	DO("press-icon", 7);
	DO("release");
	DO("ring-slider", 0, 200);
	HEARD("[9C 02 00] [9B 07 31] [9B 07 30] [96 00 C8]");
	DO("keypad", 0, '4');
	DO("keypad", 0, 13);
	DO("keyboard", 0, 'a');
	DO("keyboard", 0, 13);
	HEARD("[A4 00 34 00] [A4 00 0D 00 34] [A6 00 00 61]");
	SET("hold-events", 1);
	DO("slider", 0, 3);
	HEARD("");
	ANSWERS("94 00", "[94 00 03] [94 00 00]");
	EXPECT_FALSE(sim_bench_stimulus(bench, "slider", 0, 101));
}

TEST_F(panel, clock_runs)
{
	LT776("echo-third-byte", 0);
	ask("8C 18 02 1C 17 3B 3B 06");
	received(SIM_SECOND);
	ANSWERS("8D", "18 02 1D 00 00 00 00 [8D 00 00]");
	SET("clock-form", 0);
	ANSWERS("8D", "[8D 18 02 1D 00 00 01 00 00 00]");
	SET("clock-form", 2);
	ANSWERS("8D", "[8D 07 E8 02 1D 00 00 01 00 00]");
	ANSWERS("8C 19 02 1D 00 00 00 00", "[8C 00 01]");
}

TEST_F(panel, registers)
{
	LT776();
	ANSWERS("CB 05", "[CB 05 00]");
	ask("CC 20");
	ask("CE 05");
	ANSWERS("CD 00", "[CD 21 00]");
	SET("firmware-registers", 1);
	ANSWERS("CB 01", "[CB 01 01]");
	ANSWERS("CB 05", "");
	ask("CC 30");
	ask("CC 31");
	ANSWERS("CD 05", "[CD 05 30 00] [CD 05 00]");
}

TEST_F(panel, text_and_numbers)
{
	LT776();
	ask("C0 00 41 D6 D0 0D");
	SHOWS("text", "A\\xD6\\xD0\\x0D");
	ask("90 00 31 2E 35");
	ANSWERS(repeated("D3 00", "41", 245), "[D3 00 00]");
	EXPECT_EQ(0U, bench->violations);
	ANSWERS(repeated("D3 00", "41", 246), "");
	VIOLATED("longer than 254");
	ask("C0 00 E4 B8 AD");
	VIOLATED("not GB2312");
	ask("90 00 2D 31");
	VIOLATED("2D has no glyph");
}

TEST_F(panel, arrays_have_ends)
{
	int row;

	LT776();
	for (row = 0; row < 8; row++)
		ask_row("B0", row, " 00 10");
	ask_row("B0", 7, " 00 20");
	EXPECT_EQ(0U, bench->violations);
	ask_row("B0", 8, " 00 10");
	VIOLATED("more than 8 bars");
	for (row = 0; row < 5; row++)
		ask_row("88", row, "");
	VIOLATED("more than 4 gifs");
	ask("88 80");
	SHOWS("gifs", "");
}

TEST_F(panel, input_overflows)
{
	int i;

	LT776("command-us", 1000000);
	for (i = 0; i < 1 + 1026 / 9; i++)
		send_frame("80 00");
	EXPECT_EQ(0U, bench->violations);
	send_frame("80 00");
	VIOLATED("1026");
}

TEST_F(panel, old_builds)
{
	LT776("old-buffering", 1, "hang-on-missing-row", 1, "command-us", 5000);
	send_frame("80 00");
	ANSWERS("80 01", "[55] [80 00 00]");
	send_bytes("AA 80");
	received(16 * SIM_MS);
	VIOLATED("silence");
	ANSWERS("80 40", "");
	VIOLATED("hangs");
	ANSWERS("BE", "");
}

TEST_F(panel, flash_erase)
{
	LT776();
	ANSWERS("FF 00", "[FF 00 02]");
	ANSWERS("FF 4C 45 56 45 54 4F 50", "");
	VIOLATED("erased");
	send_bytes(repeated("0", "0", 1025));
	HEARD("4F 4B");
	received(SIM_SECOND);
	ANSWERS("80 00", "[80 00 02]");
	SHOWS("flash_erased", "1");
}

TEST_F(panel, faults)
{
	LT776("status", 5, "fault-command", 0x80);
	ANSWERS("80 00", "[80 00 05]");
	ANSWERS("8A 00", "[8A 00 00]");
	SET("status", 0);
	SET("drop-replies", 1);
	SET("corrupt-replies", 1);
	ANSWERS("80 04", "");
	SHOWS("picture", "4");
	EXPECT_EQ('A', ask("80 04")[0]);
	ANSWERS("80 04", "[80 04 00]");
	SET("absent", 1);
	ANSWERS("BE", "");
}

TEST_F(panel, wrong_baud_rate)
{
	LT776("baud", 9600);
	ANSWERS("BE", "");
	DO("restart");
	EXPECT_FALSE(strchr(received(SIM_SECOND), '['));
	host_baud = 9700;
	ANSWERS("BE", "[BE 00 5A]");
}

TEST_F(panel, later_protocol)
{
	LT776("protocol", 2);
	ANSWERS("BE", "");
	send_bytes("5A A5 07 03 70 00 00 01 00 00");
	HEARD("");
	send_bytes("5A A5 07 03 70 00 00 01 BB 00");
	HEARD("5A A5 09 03 70 00 00 01 00 00 72 F0");
}

TEST_F(panel, line_time)
{
	LT776("command-us", 1000);
	ask("80 00");
	/* 9 bytes out and 10 back at 86805 ns each, and the command. */
	SHOWS("span_ns", "2649295");
	ask("80 00");
	SHOWS("busy_ns", "5298590");
}

TEST_HARNESS_MAIN
