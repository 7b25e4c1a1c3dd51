// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Sends commands, repeats those that may be repeated, and finds the cause of silence. */
#include "link.h"

#define MAX_SENDS	3
#define REPEAT_MS	30	/* a second reply comes at once, but USB adapters hold it back */
#define BUSY_MS		100
#define WAKE_MS		600	/* with the display off, each frame takes 100 ms */
#define BAUD_TRIAL_MS	60
#define RESTART_SECONDS	10

/* From diagnose(): the panel listens again, but has discarded what it was sent. */
#define WAS_ASLEEP	1

void ltp_link_init(struct ltp_link *link, const struct ltp_link_ops *ops, unsigned int baud)
{
	memset(link, 0, sizeof(*link));
	link->ops = ops;
	link->baud = baud;
	link->doubtful = LTP_NONE;
	link->may_repeat = LTP_NONE;
	link->brightness = LTP_NONE;
}

static unsigned int wire_ms(const struct ltp_link *link, size_t bytes)
{
	return bytes * 10 * 1000 / link->baud + 1;
}

static int listen_for(struct ltp_link *link, unsigned int ms)
{
	link->woken = false;
	return link->ops->wait(link, ms);
}

/* Waits out a second reply, so that it is not taken for the answer to what comes next. */
int ltp_link_finish(struct ltp_link *link)
{
	int ret = 0;

	if (link->may_repeat != LTP_NONE)
		ret = listen_for(link, REPEAT_MS + wire_ms(link, 16));
	link->may_repeat = LTP_NONE;
	return ret;
}

static int conclude(struct ltp_link *link, enum ltp_outcome outcome)
{
	if (outcome == LTP_ANSWERED)
		return 0;
	if (outcome == LTP_DISCARDED)
		return -EBUSY;
	if (link->doubtful == LTP_NONE)
		return -ETIMEDOUT;
	link->status = link->doubtful & 0xff;
	link->reply[0] = link->code;
	link->reply[1] = link->doubtful >> 8;
	link->reply[2] = link->status;
	link->reply_length = LTP_REPLY_BYTES;
	return 0;
}

/* Sends a body once. On success the reply is in @link. */
static int exchange(struct ltp_link *link, const u8 *body, size_t length, unsigned int ms)
{
	u8 frame[LTP_MAX_FRAME];
	size_t bytes = ltp_frame_encode(frame, body, length);
	int ret;

	/* Whatever has arrived by now is not the reply. */
	ret = link->may_repeat == body[0] ? ltp_link_finish(link) : listen_for(link, 0);
	if (ret)
		return ret;

	link->may_repeat = LTP_NONE;
	link->doubtful = LTP_NONE;
	link->code = body[0];
	link->index = length > 1 ? body[1] : 0;
	link->outcome = LTP_WAITING;
	link->woken = false;
	ret = link->ops->send(link, frame, bytes) ?:
	      link->ops->wait(link, ms + wire_ms(link, bytes + 64)) ?:
	      conclude(link, link->outcome);
	link->outcome = LTP_IDLE;
	if (ret && ret != -EBUSY)
		link->unsure = true;
	return ret;
}

/*
 * Some firmware wants "BE" and some "BE 00". The panel works in order, so after
 * its answer no reply to anything earlier is still to come.
 */
static int check_online(struct ltp_link *link, unsigned int ms)
{
	static const u8 body[] = { LTP_ONLINE, 0 };
	bool refused = false;
	int form, ret;

	for (form = 0; form < 2; form++) {
		ret = exchange(link, body, link->online_indexed ? 2 : 1, ms);
		if (ret && ret != -ETIMEDOUT)
			return ret;
		if (!ret)
			link->unsure = false;
		if (!ret && link->status != LTPANEL_STATUS_BAD_PARAMETER)
			return 0;
		refused |= !ret;
		link->online_indexed = !link->online_indexed;
	}
	return refused ? 0 : -ETIMEDOUT;
}

static int switch_display(struct ltp_link *link, bool on)
{
	const u8 body[] = { LTP_DISPLAY, on };

	return exchange(link, body, sizeof(body), WAKE_MS);
}

static int ask_in_later_protocol(struct ltp_link *link)
{
	/* Reads the current page: it changes nothing, and has no AA in it. */
	static const u8 frame[] = { 0x5a, 0xa5, 0x07, 0x03, 0x70, 0x00, 0x00, 0x01, 0xbb, 0x00 };

	link->later_header_seen = false;
	return link->ops->send(link, frame, sizeof(frame)) ?:
	       listen_for(link, ltp_time_allowed_ms(LTP_ONLINE)) ?:
	       (link->later_header_seen ? -EPROTONOSUPPORT : -ENXIO);
}

/* Returns 0 or WAS_ASLEEP if the panel answers, and otherwise why it does not. */
static int diagnose(struct ltp_link *link)
{
	unsigned int signs_of_life = link->signs_of_life;
	int ret = check_online(link, ltp_time_allowed_ms(LTP_ONLINE));

	if (ret != -ETIMEDOUT)
		return ret;

	/* With its display off, a panel answers nothing but this. */
	ret = switch_display(link, true);
	if (link->signs_of_life != signs_of_life)
		return ret;
	if (ret == -ETIMEDOUT) {
		ret = ask_in_later_protocol(link);
		return ret == -ENXIO && link->signs_of_life != signs_of_life ? -ETIMEDOUT : ret;
	}
	if (ret)
		return ret;
	link->unsure = false;
	if (link->wakes_display)
		return WAS_ASLEEP;
	return switch_display(link, false) ?: -EHOSTDOWN;
}

static bool is_display(const u8 *body, size_t length, bool on)
{
	return length == 2 && body[0] == LTP_DISPLAY && body[1] == on;
}

static int succeed_without_reply(struct ltp_link *link)
{
	link->status = LTPANEL_STATUS_DONE;
	link->reply_length = 0;
	return 0;
}

static int explain_silence(struct ltp_link *link, u8 code)
{
	int ret;

	/* Anything sent now would be written to the flash. */
	if (code == LTP_ERASE)
		return succeed_without_reply(link);
	/* It is waiting for a finger, and deaf until then. */
	if (code == LTP_CALIBRATE)
		return -ETIMEDOUT;
	ret = diagnose(link);
	/* Some firmware confirms only registers 0 and 1. */
	if (!ret && code == LTP_SELECT_REGISTER)
		return succeed_without_reply(link);
	return ret < 0 ? ret : -ETIMEDOUT;
}

/* Sends nothing unless the panel may be deaf, or a late reply may be on its way. */
static int make_sure(struct ltp_link *link)
{
	int ret;

	if (!link->display_off)
		return link->unsure ? diagnose(link) : 0;
	/* Only some firmware stops listening when its display is off. */
	ret = check_online(link, ltp_time_allowed_ms(LTP_ONLINE));
	return ret == -ETIMEDOUT ? -EHOSTDOWN : ret;
}

static int attempt(struct ltp_link *link, const u8 *body, size_t length, unsigned int ms)
{
	int ret;

	/* Silence will count as success, so somebody must be known to listen. */
	if (body[0] == LTP_ERASE)
		link->unsure = true;
	ret = is_display(body, length, true) ? 0 : make_sure(link);
	if (ret < 0)
		return ret;
	if (body[0] == LTP_ONLINE && length == 1)
		ret = check_online(link, ms);
	else
		ret = exchange(link, body, length, ms);
	return ret == -ETIMEDOUT ? explain_silence(link, body[0]) : ret;
}

static bool deserves_another_try(const struct ltp_link *link, int ret)
{
	return ret ? ret == -ETIMEDOUT || ret == -EBUSY : link->status == LTPANEL_STATUS_BAD_CRC;
}

static int transact(struct ltp_link *link, const u8 *body, size_t length, unsigned int ms)
{
	int sends = ltp_is_repeatable(body[0]) ? MAX_SENDS : 1;
	int ret;

	do {
		ret = attempt(link, body, length, ms ?: ltp_time_allowed_ms(body[0]));
		if (!--sends || !deserves_another_try(link, ret))
			break;
		ret = ret == -EBUSY ? listen_for(link, BUSY_MS) : 0;
	} while (!ret);
	if (ret == -EHOSTDOWN && is_display(body, length, false))
		return succeed_without_reply(link);
	return ret;
}

/* Sends the brightness if the panel has lost it, unless that must wait for the display. */
int ltp_link_restore(struct ltp_link *link)
{
	const u8 body[] = { LTP_BRIGHTNESS, link->brightness };
	int ret;

	if (!link->brightness_lost || link->display_off)
		return 0;
	link->brightness_lost = false;
	ret = transact(link, body, sizeof(body), 0);
	if (ret)
		link->brightness_lost = true;
	return ret ?: link->status == LTPANEL_STATUS_DONE ? 0 : -EREMOTEIO;
}

int ltp_link_set_brightness(struct ltp_link *link, u8 level)
{
	link->brightness = level;
	link->brightness_lost = true;
	return ltp_link_restore(link);
}

/* A panel with no start-up macro comes back without a word. */
static void await_restart(struct ltp_link *link, unsigned int restarts)
{
	int seconds, ret = -ETIMEDOUT;

	for (seconds = 0; ret == -ETIMEDOUT && seconds < RESTART_SECONDS; seconds++) {
		if (link->restarts != restarts || listen_for(link, 800) ||
		    link->restarts != restarts)
			return;
		ret = check_online(link, 100);
	}
	if (!ret && link->restarts == restarts)
		ltp_link_infer_restart(link);
}

int ltp_link_check(const struct ltpanel_command *command)
{
	if (command->flags & ~LTPANEL_ALLOW_ERASE || command->timeout_ms > LTPANEL_MAX_TIMEOUT_MS ||
	    !command->request_length || command->request_length > LTPANEL_MAX_BODY ||
	    command->pad[0] || command->pad[1] || command->pad[2])
		return -EINVAL;
	if (!(command->flags & LTPANEL_ALLOW_ERASE) &&
	    ltp_erases_flash(command->request, command->request_length))
		return -EPERM;
	return 0;
}

int ltp_link_command(struct ltp_link *link, struct ltpanel_command *command)
{
	const u8 *body = command->request;
	unsigned int restarts = link->restarts;
	int ret;

	ret = ltp_link_check(command) ?:
	      transact(link, body, command->request_length, command->timeout_ms);
	if (ret)
		return ret;
	command->status = link->status;
	command->reply_length = link->reply_length;
	memset(command->reply, 0, sizeof(command->reply));
	memcpy(command->reply, link->reply, link->reply_length);

	if (link->status == LTPANEL_STATUS_DONE && body[0] == LTP_BRIGHTNESS &&
	    command->request_length > 1) {
		link->brightness = body[1] < LTP_MAX_BRIGHTNESS ? body[1] : LTP_MAX_BRIGHTNESS;
		link->brightness_lost = link->restarts != restarts;
	}
	if (link->status == LTPANEL_STATUS_DONE && body[0] == LTP_RESET)
		await_restart(link, restarts);
	/* The command has had its effect. If this fails, it is tried after the next one. */
	ltp_link_restore(link);
	return 0;
}

/* Returns the common rate, other than the present one, at which a panel answers, or 0. */
unsigned int ltp_link_find_baud(struct ltp_link *link)
{
	static const unsigned int rates[] = {
		115200, 9600, 19200, 38400, 57600, 230400, 460800, 921600,
	};
	unsigned int wanted = link->baud, found = 0;
	size_t i;

	for (i = 0; !found && i < ARRAY_SIZE(rates); i++) {
		if (rates[i] == wanted || link->ops->set_baud(link, rates[i]))
			continue;
		link->baud = rates[i];
		if (!check_online(link, BAUD_TRIAL_MS))
			found = rates[i];
	}
	ltp_link_finish(link);
	link->baud = wanted;
	link->ops->set_baud(link, wanted);
	link->unsure = true;
	return found;
}
