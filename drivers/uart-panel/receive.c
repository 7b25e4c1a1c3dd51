// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Sorts what the panel sends into the awaited reply, events, and leftovers. */
#include "link.h"

#define LATER_HEADER	0x5aa5

/* Ends the press under way, if any, without word from the panel. */
void ltp_link_release(struct ltp_link *link)
{
	struct ltpanel_event event = {
		.type = link->held.type,
		.index = link->held.index,
		.flags = LTPANEL_EVENT_FLAG_INFERRED,
	};

	if (!event.type)
		return;
	link->given_up = link->held;
	link->held.type = 0;
	link->ops->event(link, &event);
}

static bool concerns(const struct ltpanel_event *event, const struct ltp_control *control)
{
	return event->type == control->type && event->index == control->index;
}

/* There is one finger, so whatever it does next ends a press. False drops the event. */
static bool follow_finger(struct ltp_link *link, const struct ltpanel_event *event)
{
	bool is_key = event->type <= LTPANEL_EVENT_ICON;

	if (event->type == LTPANEL_EVENT_BUSY || event->type == LTPANEL_EVENT_CUSTOM)
		return true;
	if (is_key && !event->value) {
		bool reported = concerns(event, &link->given_up);

		if (concerns(event, &link->held))
			link->held.type = 0;
		ltp_link_release(link);
		link->given_up.type = 0;
		return !reported;
	}
	ltp_link_release(link);
	if (is_key) {
		link->held = (struct ltp_control){ event->type, event->index };
		link->given_up.type = 0;
	}
	return true;
}

static void report(struct ltp_link *link, struct ltpanel_event *event)
{
	if (event->type == LTPANEL_EVENT_RESTART) {
		link->restarts++;
		link->display_off = false;
		link->brightness_lost = link->brightness != LTP_NONE;
		if (link->outcome == LTP_IDLE)
			link->woken = true;
	}
	if (event->type == LTPANEL_EVENT_BUSY && link->outcome == LTP_WAITING) {
		link->outcome = LTP_DISCARDED;
		link->woken = true;
	}
	if (follow_finger(link, event))
		link->ops->event(link, event);
}

void ltp_link_infer_restart(struct ltp_link *link)
{
	struct ltpanel_event event = {
		.type = LTPANEL_EVENT_RESTART,
		.flags = LTPANEL_EVENT_FLAG_INFERRED,
	};

	report(link, &event);
}

static bool is_slider(u8 code)
{
	return code == LTP_SLIDER || code == LTP_RING_SLIDER;
}

/*
 * While a slider is being armed, its positions 1 to 5 look like errors. One that
 * is followed by more from that slider was a position. One that is not stays in
 * link->doubtful, and is the status once the time is up. True if @frame is held.
 */
static bool hold_doubtful(struct ltp_link *link, const struct ltp_frame *frame)
{
	const u8 *body = frame->body;

	if (link->outcome != LTP_WAITING || !is_slider(link->code) || body[0] != link->code ||
	    frame->length != LTP_REPLY_BYTES)
		return false;
	/* Status 01 comes with index 00, whichever slider it is about. */
	if (body[1] != link->index && (body[1] || body[2] != LTPANEL_STATUS_BAD_PARAMETER))
		return false;

	if (link->doubtful != LTP_NONE) {
		struct ltpanel_event event = {
			.type = link->code == LTP_SLIDER ? LTPANEL_EVENT_SLIDER :
							   LTPANEL_EVENT_RING_SLIDER,
			.index = link->doubtful >> 8,
			.value = link->doubtful & 0xff,
		};

		link->doubtful = LTP_NONE;
		report(link, &event);
	}
	if (body[2] == LTPANEL_STATUS_DONE || !ltp_has_reply_shape(frame))
		return false;
	link->doubtful = body[1] << 8 | body[2];
	return true;
}

/* The index of a reply is unreliable, and counts only where an event looks the same. */
static bool is_awaited(const struct ltp_link *link, const struct ltp_frame *frame)
{
	const u8 *body = frame->body;
	u8 status = body[frame->length - 1];

	if (link->outcome != LTP_WAITING || !ltp_has_reply_shape(frame))
		return false;
	if (is_slider(body[0]))
		return body[0] == link->code && body[1] == link->index;
	if (body[0] == link->code)
		return (body[0] != LTP_PAGES && body[0] != LTP_MACRO) ||
		       body[1] == link->index || status != LTPANEL_STATUS_DONE;
	/* So says the LT776 datasheet. */
	if (link->code == LTP_REMOVE_PICTURE && body[0] == LTP_STOP_LOOP)
		return true;
	/* The code itself may be what was damaged, but a custom event can end in any byte. */
	return frame->length == LTP_REPLY_BYTES && status == LTPANEL_STATUS_BAD_CRC &&
	       !ltp_is_custom(body[0]);
}

static void take_reply(struct ltp_link *link, const struct ltp_frame *frame)
{
	link->status = ltp_reply_status(frame);
	link->reply_length = frame->length;
	memcpy(link->reply, frame->body, frame->length);

	if (link->code == LTP_READ_CLOCK && link->status == LTPANEL_STATUS_DONE) {
		/* The time was lost on the way, so this is no answer. */
		if (!ltp_parse_clock(frame, link->reply + 1))
			return;
		link->reply[1 + LTP_CLOCK_BYTES] = link->status;
		link->reply_length = 1 + LTP_CLOCK_BYTES + 1;
	}
	if (link->code == LTP_ONLINE)
		link->display_off = false;
	if (link->code == LTP_DISPLAY && link->status == LTPANEL_STATUS_DONE && link->index <= 1)
		link->display_off = !link->index;
	if (ltp_may_answer_twice(frame))
		link->may_repeat = link->code;
	link->outcome = LTP_ANSWERED;
	link->woken = true;
}

static void sort_frame(void *data, const struct ltp_frame *frame)
{
	struct ltp_link *link = data;
	struct ltpanel_event event;

	if (frame->body[0] != LTP_DISPLAY)
		link->signs_of_life++;
	if (hold_doubtful(link, frame))
		return;

	if (is_awaited(link, frame)) {
		take_reply(link, frame);
	} else if (ltp_parse_event(frame, &event)) {
		report(link, &event);
	} else if (frame->body[0] == link->may_repeat) {
		link->may_repeat = LTP_NONE;
		link->woken = true;
	}
}

void ltp_link_receive(struct ltp_link *link, const u8 *bytes, size_t length)
{
	size_t i;

	for (i = 0; i < length; i++) {
		if ((link->previous_byte << 8 | bytes[i]) == LATER_HEADER)
			link->later_header_seen = true;
		link->previous_byte = bytes[i];
		ltp_frame_receive(&link->receiver, bytes[i], sort_frame, link);
	}
}
