// SPDX-License-Identifier: GPL-2.0
/*
 * libFuzzer target. The input is what a panel sends: as it is, and again cut into
 * bodies with a good CRC, which the fuzzer would hardly find by itself.
 */
#include <assert.h>
#include <stdlib.h>

#include "../../drivers/uart-panel/link.h"
#include "libltpanel.h"
#include "reference.h"

static FILE *sink;
static const u8 *input;
static size_t input_left;
static u8 code;
static unsigned int sends;

/* A length byte, then that many bytes of body. */
static size_t next_frame(u8 *frame)
{
	size_t length;

	if (input_left < 2)
		return 0;
	length = 1 + *input % LTPANEL_MAX_BODY;
	if (length >= input_left)
		length = input_left - 1;
	input += 1 + length;
	input_left -= 1 + length;
	return reference_frame(frame, input - length, length);
}

static int count_send(struct ltp_link *link, const u8 *bytes, size_t length)
{
	assert(bytes[1] != LTP_ERASE);
	sends += bytes[0] == LTP_START && bytes[1] == code;
	return 0;
}

/* One or two frames arrive, so that a wait can also run out. */
static int answer(struct ltp_link *link, unsigned int ms)
{
	u8 frame[LTP_MAX_FRAME];

	for (int i = 0; ms && i < 2 && !link->woken; i++)
		ltp_link_receive(link, frame, next_frame(frame));
	return 0;
}

static void print_event(struct ltp_link *link, struct ltpanel_event *event)
{
	assert(!ltpanel_print_event(sink, event, "UTF-8", LTPANEL_PRINT_JSON));
}

static void converse(const u8 *data, size_t size)
{
	static const struct ltp_link_ops ops = { count_send, answer, NULL, print_event };
	struct ltp_link link;

	ltp_link_init(&link, &ops, LTP_DEFAULT_BAUD);
	link.wakes_display = size % 2;
	for (input = data, input_left = size; input_left >= 2;) {
		struct ltpanel_command command = { .request_length = 2 };

		memcpy(command.request, input, 2);
		code = *input;
		input += 2;
		input_left -= 2;
		sends = 0;
		if (!ltp_link_command(&link, &command))
			ltpanel_print_reply(sink, &command);
		assert(sends <= 1 || ltp_is_repeatable(code));
	}
}

static void explain(const u8 *data, size_t size)
{
	u8 frame[LTP_MAX_FRAME];
	size_t length;

	for (input = data, input_left = size; (length = next_frame(frame));)
		assert(ltpanel_print_frames(sink, frame, length, "UTF-8") >= 1);
}

static void resynchronise(const u8 *data, size_t size)
{
	static const u8 body[] = { 0xa0, 0xaa, 0x31 };
	struct search search = { body, sizeof(body) };
	struct ltp_receiver receiver = { };
	u8 frame[LTP_MAX_FRAME];

	search_bytes(&search, &receiver, data, size);
	search.found = 0;
	search_bytes(&search, &receiver, frame, reference_frame(frame, body, sizeof(body)));
	assert(search.found == 1);
}

static void parse_hex(const u8 *data, size_t size)
{
	char *line = strndup((const char *)data, size);
	u8 *bytes = malloc(size / 2);

	assert(ltpanel_parse_hex(line, bytes, size / 2) != -E2BIG);
	free(bytes);
	free(line);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	sink = sink ?: fopen("/dev/null", "w");
	resynchronise(data, size);
	converse(data, size);
	explain(data, size);
	parse_hex(data, size);
	return 0;
}
