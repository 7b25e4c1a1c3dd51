// SPDX-License-Identifier: GPL-2.0
/* Properties of the receiver that tool and driver share. TFT_SEED changes the cases. */
#include <kselftest_harness.h>

#include "../../drivers/uart-panel/link.h"
#include "../lib/random.h"
#include "reference.h"

#define ROUNDS 20000

/* Thick with start bytes, end markers and pieces of them. */
static size_t awkward_bytes(struct rng *rng, u8 *bytes, size_t least)
{
	size_t length = rng_range(rng, least, rng_range(rng, 0, 7) ? 12 : LTPANEL_MAX_BODY);

	for (size_t i = 0; i < length; i++) {
		size_t piece = rng_range(rng, 1, 6);

		bytes[i] = rng_range(rng, 0, 7) ? rng_next(rng) >> 24 : 0xaa;
		piece = piece > 4 ? 4 : piece;
		if (!rng_range(rng, 0, 7) && i + piece <= length) {
			memcpy(bytes + i, "\xe4\x1b\x11\xee", piece);
			i += piece - 1;
		}
	}
	return length;
}

/* Nothing, noise, or a frame without its end, without its start or with a wrong bit. */
static size_t trouble(struct rng *rng, u8 *bytes)
{
	u8 body[LTPANEL_MAX_BODY];
	size_t length = reference_frame(bytes, body, awkward_bytes(rng, body, 1));
	size_t cut = rng_range(rng, 1, length - 1);

	switch (rng_range(rng, 0, 4)) {
	case 0:
		return 0;
	case 1:
		return awkward_bytes(rng, bytes, 0);
	case 2:
		return cut;
	case 3:
		memmove(bytes, bytes + cut, length - cut);
		return length - cut;
	default:
		bytes[cut] ^= 1 << rng_range(rng, 0, 7);
		return length;
	}
}

/* No receiver can tell such a frame from the shorter one that it begins with. */
static bool begins_with_a_frame(const u8 *frame, size_t length)
{
	u8 shorter[LTP_MAX_FRAME];

	for (size_t end = 8; end < length; end++)
		if (frame[end - 1] == 0xee &&
		    !memcmp(frame, shorter, reference_frame(shorter, frame + 1, end - 7)))
			return true;
	return false;
}

TEST(loses_no_good_frame)
{
	struct ltp_receiver receiver = { };
	struct rng rng = rng_seed(1);
	unsigned int invented = 0;

	for (int round = 0; round < ROUNDS; round++) {
		u8 body[LTPANEL_MAX_BODY], bytes[LTP_MAX_FRAME];
		struct search search = { body, awkward_bytes(&rng, body, 1) };
		size_t length;

		search_bytes(&search, &receiver, bytes, trouble(&rng, bytes));
		search.found = 0;
		length = reference_frame(bytes, body, search.length);
		if (begins_with_a_frame(bytes, length))
			continue;
		search_bytes(&search, &receiver, bytes, length);
		ASSERT_EQ(search.found, 1U)
			TH_LOG("round %d", round);
		invented += search.others;
	}
	/* A 16-bit CRC lets through one in 65536 of the many false starts. */
	EXPECT_LT(invented, ROUNDS / 200U);
}

TEST(finds_a_frame_that_holds_another)
{
	u8 body[2 + 9] = { 0xb2, 0 }, bytes[LTP_MAX_FRAME];
	struct search search = { body, sizeof(body) };
	struct ltp_receiver receiver = { };

	reference_frame(body + 2, (u8[]){ 0x80, 0x02 }, 2);
	search_bytes(&search, &receiver, bytes, reference_frame(bytes, body, sizeof(body)));
	EXPECT_EQ(search.found, 1U);
}

static u8 values[256];
static size_t value_count;

static void note_event(struct ltp_link *link, struct ltpanel_event *event)
{
	values[value_count++ % sizeof(values)] = event->value;
}

TEST(gives_the_same_events_wherever_reads_split)
{
	static const struct ltp_link_ops ops = { .event = note_event };
	u8 stream[256 * 10], expected[256];
	struct ltp_link link;

	for (int value = 0; value < 256; value++) {
		expected[value] = value;
		reference_frame(stream + 10 * value, (u8[]){ 0x96, 0xaa, value }, 3);
	}
	for (size_t split = 0; split <= sizeof(stream); split++) {
		value_count = 0;
		ltp_link_init(&link, &ops, 115200);
		ltp_link_receive(&link, stream, split);
		ltp_link_receive(&link, stream + split, sizeof(stream) - split);
		ASSERT_EQ(value_count, sizeof(values));
		ASSERT_EQ(memcmp(values, expected, sizeof(values)), 0);
	}
}

static int send_nowhere(struct ltp_link *link, const u8 *bytes, size_t length)
{
	return 0;
}

static int answer_after_custom_event(struct ltp_link *link, unsigned int ms)
{
	u8 frame[LTP_MAX_FRAME];

	if (ms) {
		ltp_link_receive(link, frame, reference_frame(frame, (u8[]){ 0x61, 3, 4 }, 3));
		ltp_link_receive(link, frame, reference_frame(frame, (u8[]){ 0xce, 3, 0 }, 3));
	}
	return 0;
}

/* A request whose code was damaged is answered with that code and status 04. */
TEST(takes_no_event_for_a_bad_crc)
{
	static const struct ltp_link_ops ops = {
		.send = send_nowhere,
		.wait = answer_after_custom_event,
		.event = note_event,
	};
	struct ltpanel_command command = { .request_length = 2, .request = { 0xce, 3 } };
	struct ltp_link link;

	value_count = 0;
	ltp_link_init(&link, &ops, 115200);
	ASSERT_EQ(ltp_link_command(&link, &command), 0);
	EXPECT_EQ(command.status, LTPANEL_STATUS_DONE);
	EXPECT_EQ(value_count, 1U);
}

TEST_HARNESS_MAIN
