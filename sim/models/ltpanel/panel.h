/* SPDX-License-Identifier: GPL-2.0 */
/* The inside of the UART panel model. */
#ifndef SIM_LTPANEL_PANEL_H
#define SIM_LTPANEL_PANEL_H

#include "ltpanel.h"

#define LTP_START		0xaa
#define LTP_TAIL_BYTES		4
#define LTP_CRC_BYTES		2
#define LTP_OVERHEAD		(1 + LTP_CRC_BYTES + LTP_TAIL_BYTES)
#define LTP_MAX_FRAME		254
#define LTP_RING_BYTES		1026
#define LTP_SILENCE_NS		(15 * SIM_MS)
#define LTP_UPDATE_BLOCK	1024
#define LTP_FIFO_BYTES		4096
#define LTP_CLOCK_BYTES		7
#define LTP_MAX_BRIGHTNESS	15
#define LTP_MAX_ENTRY		64
#define LTP_NONE		256	/* no command code, no row */

enum ltp_option {
	LTP_BAUD,
	LTP_ABSENT,
	LTP_PROTOCOL,
	LTP_LATER_CRC,
	LTP_COLD_START,
	LTP_STARTS_OFF,
	LTP_BOOT_MS,
	LTP_COMMAND_US,
	LTP_CALIBRATE_MS,
	LTP_CAPACITIVE,
	LTP_TABLE_ROWS,
	LTP_FULL_SCREEN_ROW,
	LTP_ARMED_AT_START,
	LTP_MISSING_COMMAND,
	LTP_CHECK_CRC,
	LTP_ONLINE_FORM,
	LTP_NOT_READY,
	LTP_DUPLICATE_REPLIES,
	LTP_MACRO_STEP_REPLIES,
	LTP_STARTUP_TEXT,
	LTP_STARTUP_MACRO,
	LTP_SILENT_WHEN_OFF,
	LTP_ECHO_THIRD_BYTE,
	LTP_ANSWER_85_AS_84,
	LTP_CLOCK_FORM,
	LTP_FIRST_WEEKDAY,
	LTP_FIRMWARE_REGISTERS,
	LTP_VERSION_OVERRUN,
	LTP_HANG_ON_MISSING_ROW,
	LTP_OLD_BUFFERING,
	LTP_FIRST_TAIL,
	LTP_UPDATE_COMMAND,
	LTP_SWIPE_DISARMS,
	LTP_RELEASE_DISARMS,
	LTP_STATUS,
	LTP_DROP_REPLIES,
	LTP_CORRUPT_REPLIES,
	LTP_CORRUPT_REQUESTS,
	LTP_FAULT_COMMAND,
	LTP_HOLD_EVENTS,
	LTP_OPTIONS
};

enum ltp_online_form { LTP_ONLINE_BARE, LTP_ONLINE_INDEXED, LTP_ONLINE_EITHER };
enum ltp_clock_form {
	LTP_CLOCK_PAD_LAST,
	LTP_CLOCK_PAD_FIRST,
	LTP_CLOCK_LONG_YEAR,
	LTP_CLOCK_UNFRAMED,
};

enum ltp_overrun { LTP_OVERRUN_NONE, LTP_OVERRUN_CUTS, LTP_OVERRUN_RESTARTS };

enum ltp_status {
	LTP_DONE = 0x00,
	LTP_BAD_PARAMETER = 0x01,
	LTP_NO_COMMAND = 0x02,
	LTP_BEYOND_TABLE = 0x03,
	LTP_BAD_CRC = 0x04,
	LTP_KEYPAD_MISMATCH = 0x06,
	LTP_RELEASED = 0x30,
	LTP_PRESSED = 0x31,
	LTP_BUSY = 0x55,
	LTP_READY = 0x5a,
	LTP_ANSWERED = 0x100,	/* from a handler that has sent what there is to send */
};

/* Things that the firmware keeps in RAM, row by row. Controls come first. */
enum ltp_kind {
	LTP_BUTTONS,
	LTP_AREAS,
	LTP_SWIPES,
	LTP_SLIDERS,
	LTP_RINGS,
	LTP_PAGES,
	LTP_KEYPADS,
	LTP_KEYBOARDS,
	LTP_LOOPS,
	LTP_GIFS,
	LTP_POPUPS,
	LTP_SCROLLS,
	LTP_BARS,
	LTP_NUMBERS,
	LTP_COLOUR_NUMBERS,
	LTP_FONT_FIELDS,	/* one for each of the eight fonts */
	LTP_KINDS = LTP_FONT_FIELDS + 8
};

enum ltp_phase {
	LTP_IDLE,
	LTP_BOOTING,
	LTP_RUNNING,
	LTP_DISCARDING,
	LTP_CALIBRATING,
	LTP_RESETTING,
	LTP_UPDATING,
	LTP_HUNG,
};

/* The values are bits, for the command table. */
enum ltp_chip { LTP_LT776 = 1, LTP_LT7688 = 2 };

struct ltp_fifo {
	u8 byte[LTP_FIFO_BYTES];
	u32 in, out;
};

struct ltp_request {
	u8 length;			/* of the body: command, index and parameters */
	u8 body[LTP_MAX_FRAME];		/* the CRC follows it */
};

struct ltp_finger {
	bool down;
	u8 code, row;
};

/* All that a restart forgets. */
struct ltp_ram {
	u32 rows[LTP_KINDS][256 / 32];
	u8 brightness;
	bool display_off;
	int picture, sound;		/* -1: none */
	u8 page;
	u8 text[LTP_MAX_FRAME];
	u8 text_length;
	u8 entry[LTP_MAX_ENTRY];	/* typed on a keypad so far */
	u8 entry_length;
	u8 registers[256];
	u8 chosen_register;
	bool register_chosen;
	struct ltp_finger finger;

	u8 frame[LTP_UPDATE_BLOCK + LTP_CRC_BYTES];	/* being received */
	u32 frame_length;
	bool doubtful_tail;		/* the frame so far ends in a tail, with a bad CRC */
	struct ltp_fifo requests;	/* whole frames, each after its length */
	u32 requests_waiting;
};

struct ltp_counters {
	u64 command[256];
	u64 requests, events, discarded, restarts;
	u64 rx_bytes, tx_bytes, garbled_bytes;
	u64 most_outstanding;
	u64 first_byte_at, last_byte_at, link_ns_before;
};

struct ltp {
	struct sim_chip chip;
	struct ltp_ram ram;
	struct ltp_counters count;

	enum ltp_phase phase;
	u64 phase_ends;
	struct ltp_request request;	/* the one that runs, or ran last */
	u64 silence_at;			/* when the frame being received is given up */

	struct ltp_fifo output, held_events;
	u64 byte_sent_at;

	bool flash_erased;
	u8 clock[LTP_CLOCK_BYTES];
	u64 clock_ticked_at;
};

struct ltp_command {
	u8 chips;
	u8 min, max;		/* bytes after the command code */
	u8 flags;
	u8 kind;
	enum ltp_status (*run)(struct ltp *panel, const struct ltp_command *command);
};

/* ltp_command.flags */
#define LTP_ROW		BIT(0)	/* the index picks a row of the table in flash */
#define LTP_STOP_BIT	BIT(1)	/* bit 7 of the index is no part of the row */
#define LTP_INDEX_ZERO	BIT(2)	/* the datasheets answer with index 00 */
#define LTP_MAY_REPEAT	BIT(3)	/* the firmware may answer twice */

static inline struct ltp *to_ltp(struct sim_chip *chip)
{
	return container_of(chip, struct ltp, chip);
}

static inline u32 ltp_option(const struct ltp *panel, enum ltp_option option)
{
	return panel->chip.option[option];
}

static inline u32 ltp_fifo_used(const struct ltp_fifo *fifo)
{
	return fifo->in - fifo->out;
}

static inline void ltp_fifo_put(struct ltp_fifo *fifo, u8 byte)
{
	if (ltp_fifo_used(fifo) < LTP_FIFO_BYTES)
		fifo->byte[fifo->in++ % LTP_FIFO_BYTES] = byte;
}

static inline u8 ltp_fifo_get(struct ltp_fifo *fifo)
{
	return fifo->byte[fifo->out++ % LTP_FIFO_BYTES];
}

static inline bool ltp_has_row(const struct ltp *panel, enum ltp_kind kind, u8 row)
{
	return panel->ram.rows[kind][row / 32] & BIT(row % 32);
}

static inline void ltp_remove_row(struct ltp *panel, enum ltp_kind kind, u8 row)
{
	panel->ram.rows[kind][row / 32] &= ~BIT(row % 32);
}

/* line.c */
u16 ltp_crc(const u8 *bytes, unsigned int length);
bool ltp_crc_holds(const u8 *bytes, unsigned int length);
void ltp_send_bytes(struct ltp *panel, const void *bytes, unsigned int length);
void ltp_send_reply(struct ltp *panel, const u8 *body, unsigned int length);
void ltp_send_event(struct ltp *panel, const u8 *body, unsigned int length);
void ltp_release_events(struct ltp *panel);
void ltp_transmit(struct ltp *panel);
void ltp_receive(struct ltp *panel, u8 byte, u32 baud);
void ltp_notice_silence(struct ltp *panel);
bool ltp_next_request(struct ltp *panel);

/* firmware.c */
void ltp_enter(struct ltp *panel, enum ltp_phase phase, u64 ns);
void ltp_clear_ram(struct ltp *panel);
void ltp_restart(struct ltp *panel);
void ltp_finish_boot(struct ltp *panel);
void ltp_finish_calibration(struct ltp *panel);
void ltp_reply(struct ltp *panel, u8 status);
bool ltp_fault_applies(const struct ltp *panel, u8 code);
bool ltp_take_fault(struct ltp *panel, enum ltp_option fault, u8 code);
void ltp_update_byte(struct ltp *panel, u8 byte);
void ltp_step(struct ltp *panel);

/* commands.c */
extern const struct ltp_command ltp_commands[256];

/* rows.c */
const char *ltp_kind_name(enum ltp_kind kind);
void ltp_add_row(struct ltp *panel, enum ltp_kind kind, u8 row);
void ltp_remove_rows(struct ltp *panel, enum ltp_kind kind);
void ltp_cover_screen(struct ltp *panel);

/* clock.c */
void ltp_clock_reset(struct ltp *panel);
void ltp_clock_tick(struct ltp *panel);
enum ltp_status ltp_set_clock(struct ltp *panel, const struct ltp_command *command);
enum ltp_status ltp_read_clock(struct ltp *panel, const struct ltp_command *command);

/* later.c */
void ltp_later_byte(struct ltp *panel, u8 byte);

/* stimuli.c */
#define LTP_STIMULI	19
extern const struct sim_stimulus ltp_stimuli[LTP_STIMULI];

#endif
