// SPDX-License-Identifier: MIT
/* Explains a capture. It does not tell who sent a frame, so the frame's shape has to. */
#include "commands.h"
#include "print.h"

struct decoder {
	FILE *out;
	const char *encoding;
	ssize_t frames;
	int error;
};

static size_t field_bytes(const struct ltp_field *field, size_t left)
{
	switch (field->kind) {
	case LTP_FIXED:
	case LTP_BYTE:
	case LTP_CHOICE:
		return 1;
	case LTP_WORD:
		return 2;
	case LTP_TIME:
		return LTP_CLOCK_BYTES;
	case LTP_SAMPLES:
		return left < 2 ? 2 : left - left % 2;
	default:
		return left;
	}
}

static bool field_allows(const struct ltp_field *field, const u8 *bytes)
{
	int length;

	if (field->kind == LTP_CHOICE)
		return ltp_choice(field, *bytes, &length);
	return field->kind > LTP_BYTE || (u8)(*bytes - field->base) <= field->max;
}

static bool fits(const struct ltp_syntax *syntax, const u8 *bytes, size_t left)
{
	for (const struct ltp_field *const *field = syntax->fields; *field; field++) {
		size_t length = field_bytes(*field, left);

		if ((*field)->kind == LTP_HEX || length > left || !field_allows(*field, bytes))
			return false;
		bytes += length;
		left -= length;
	}
	return !left;
}

static void print_field(struct decoder *decoder, const struct ltp_field *field, const u8 *bytes,
			size_t length)
{
	char text[LTP_MAX_UTF8] = "";
	const char *choice;
	int letters = 0;

	switch (field->kind) {
	case LTP_FIXED:
		break;
	case LTP_BYTE:
		fprintf(decoder->out, " %d", *bytes - field->base);
		break;
	case LTP_WORD:
	case LTP_SAMPLES:
		for (size_t i = 0; i < length; i += 2)
			fprintf(decoder->out, " %d", bytes[i] << 8 | bytes[i + 1]);
		break;
	case LTP_CHOICE:
		choice = ltp_choice(field, *bytes, &letters);
		fprintf(decoder->out, " %.*s", letters, choice);
		break;
	case LTP_TIME:
		fputc(' ', decoder->out);
		ltp_print_clock(decoder->out, bytes);
		break;
	default:
		decoder->error = ltp_text_from_panel(bytes, length, decoder->encoding, text);
		fputc(' ', decoder->out);
		ltp_print_quoted(decoder->out, text);
	}
}

static bool print_request(struct decoder *decoder, const struct ltp_frame *frame)
{
	const struct ltp_syntax *syntax = ltp_commands;
	const u8 *bytes = frame->body + 1;
	size_t left = frame->length - 1;

	/* Some firmware wants the online check with an index. */
	if (frame->body[0] == LTP_ONLINE && left == 1 && !*bytes)
		left = 0;
	while (syntax->name && (syntax->code != frame->body[0] || !fits(syntax, bytes, left)))
		syntax++;
	if (!syntax->name)
		return false;
	fprintf(decoder->out, "command: %s", syntax->name);
	for (const struct ltp_field *const *field = syntax->fields; *field; field++) {
		size_t length = field_bytes(*field, left);

		print_field(decoder, *field, bytes, length);
		bytes += length;
		left -= length;
	}
	return true;
}

static bool is_reply(const struct ltp_frame *frame)
{
	u8 status;

	if (!ltp_has_reply_shape(frame))
		return false;
	/* "Not ready" answers only the online check; elsewhere that byte is a U. */
	status = ltp_reply_status(frame);
	return ltp_status_text(status) &&
	       (status != LTPANEL_STATUS_NOT_READY || frame->body[0] == LTP_ONLINE);
}

/* Of the commands that share a code, prefers the one that the index fits. */
static const struct ltp_syntax *answered_command(const u8 *reply)
{
	const struct ltp_syntax *found = NULL;

	for (const struct ltp_syntax *syntax = ltp_commands; syntax->name; syntax++)
		if (syntax->code && syntax->code == reply[0] &&
		    (!found || fits(syntax, reply + 1, 1)))
			found = syntax;
	return found;
}

static void print_reply(struct decoder *decoder, const struct ltp_frame *frame)
{
	const struct ltp_syntax *syntax = answered_command(frame->body);
	u8 clock[1 + LTP_CLOCK_BYTES + 1] = { LTP_READ_CLOCK };
	u8 code = frame->body[0], status = ltp_reply_status(frame);

	if (syntax)
		fprintf(decoder->out, "reply: %s", syntax->name);
	else
		fprintf(decoder->out, "reply: command %02X", code);
	if (syntax && syntax->fields[0] && syntax->fields[0]->kind <= LTP_CHOICE &&
	    code != LTP_READ_REGISTER && field_allows(syntax->fields[0], frame->body + 1))
		print_field(decoder, syntax->fields[0], frame->body + 1, 1);

	if (!status && code == LTP_READ_CLOCK && ltp_parse_clock(frame, clock + 1))
		ltp_print_answer(decoder->out, ": ", clock, sizeof(clock));
	else if (status || !ltp_print_answer(decoder->out, ": ", frame->body, frame->length))
		fprintf(decoder->out, ": %s", ltp_status_text(status));
}

static void print_frame(void *data, const struct ltp_frame *frame)
{
	struct decoder *decoder = data;
	bool reply = is_reply(frame);
	struct ltpanel_event event;

	decoder->frames++;
	if (!decoder->out || decoder->error)
		return;
	ltp_print_hex(decoder->out, frame->body, frame->length);
	fputs("  ", decoder->out);
	if (reply)
		print_reply(decoder, frame);
	if (ltp_parse_event(frame, &event)) {
		fputs(reply ? ", or event: " : "event: ", decoder->out);
		decoder->error = ltp_print_event(decoder->out, &event, decoder->encoding);
	} else if (!reply && !print_request(decoder, frame)) {
		fputs(frame->body[0] == LTP_ERASE ? "command: erase the flash" : "unknown",
		      decoder->out);
	}
	fputc('\n', decoder->out);
}

ssize_t ltpanel_print_frames(FILE *out, const uint8_t *bytes, size_t length, const char *encoding)
{
	struct decoder decoder = { out, encoding };
	struct ltp_receiver receiver = { };

	for (size_t i = 0; i < length; i++)
		ltp_frame_receive(&receiver, bytes[i], print_frame, &decoder);
	return decoder.error ?: decoder.frames;
}
