/* SPDX-License-Identifier: (GPL-2.0 WITH Linux-syscall-note) OR MIT */
/*
 * /dev/ltpanelN: Levetop UART panels. Any number of programs may have it open.
 * LTPANEL_IOC_COMMAND sends a command, and read() gives each open file its own
 * copy of the events. Layouts are the same on 32 and 64 bits.
 *
 * A "body" is a frame without its start byte, CRC and end marker: the command
 * code first, then the index and the parameters.
 */
#ifndef _UAPI_LINUX_LTPANEL_H
#define _UAPI_LINUX_LTPANEL_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define LTPANEL_MAX_BODY	247
#define LTPANEL_MAX_TIMEOUT_MS	120000

/* Lets command FF through, which erases the panel's flash. Needs CAP_SYS_RAWIO. */
#define LTPANEL_ALLOW_ERASE	0x1

#define LTPANEL_STATUS_DONE		0x00
#define LTPANEL_STATUS_BAD_PARAMETER	0x01
#define LTPANEL_STATUS_NO_COMMAND	0x02
#define LTPANEL_STATUS_BEYOND_TABLE	0x03
#define LTPANEL_STATUS_BAD_CRC		0x04
#define LTPANEL_STATUS_BAD_FLASH	0x05
#define LTPANEL_STATUS_BAD_KEYPAD	0x06
#define LTPANEL_STATUS_NOT_READY	0x55

/**
 * struct ltpanel_command - a command and its reply
 * @flags: LTPANEL_ALLOW_ERASE or 0
 * @timeout_ms: how long the panel may take; 0 for what suits the command
 * @request_length: 1 to LTPANEL_MAX_BODY
 * @reply_length: set on success; 0 if this command needs no reply
 * @status: set on success to the panel's verdict, LTPANEL_STATUS_*
 * @pad: must be zero
 * @request: the body to send
 * @reply: the body that came back. For command 8D it is always the code, year
 *	less 2000, month, day, hour, minute, second, weekday and status.
 */
struct ltpanel_command {
	__u32 flags;
	__u32 timeout_ms;
	__u16 request_length;
	__u16 reply_length;
	__u8 status;
	__u8 pad[3];
	__u8 request[248];
	__u8 reply[248];
};

/*
 * Needs a file that is open for writing. Succeeds if the panel answered, whatever
 * the status. A signal interrupts it only before anything has been sent.
 *
 * EINVAL		a bad length, time-out, flag or padding
 * EPERM		the command would erase the flash
 * ETIMEDOUT		the panel is there but gave no reply; the command may have run
 * ECANCELED		a suspend could not wait for the reply; the command may have run
 * EBUSY		the panel discarded the command
 * EHOSTDOWN		the display is off, and only "BC 01" is accepted
 * ENXIO		no panel answers
 * EPROTONOSUPPORT	the panel speaks the later 5A A5 protocol
 * ENODEV		the driver has been unbound
 */
#define LTPANEL_IOC_COMMAND	_IOWR(0xbd, 0x00, struct ltpanel_command)

#define LTPANEL_EVENT_BUTTON		1	/* value: 1 pressed, 0 released */
#define LTPANEL_EVENT_AREA		2	/* likewise */
#define LTPANEL_EVENT_ICON		3	/* likewise, on a sliding page */
#define LTPANEL_EVENT_PAGE		4	/* value: the page now shown */
#define LTPANEL_EVENT_SLIDER		5	/* value: the position */
#define LTPANEL_EVENT_RING_SLIDER	6	/* likewise */
#define LTPANEL_EVENT_SWIPE		7	/* value: 0 up, 1 down, 2 left, 3 right */
#define LTPANEL_EVENT_KEYPAD_KEY	8	/* value: ASCII */
#define LTPANEL_EVENT_KEYPAD_ENTRY	9	/* data: ASCII */
#define LTPANEL_EVENT_KEYBOARD_ENTRY	10	/* data: text in the panel's encoding */
#define LTPANEL_EVENT_RESTART		11	/* controls must be armed again */
#define LTPANEL_EVENT_BUSY		12	/* the panel discarded some input */
#define LTPANEL_EVENT_CUSTOM		13	/* data: a body with a code from 60 to 7F */

/* The panel did not send this event, but it follows from others or from silence. */
#define LTPANEL_EVENT_FLAG_INFERRED	0x1

/**
 * struct ltpanel_event - what read() returns, one or more at a time
 * @time_ns: when it arrived, by CLOCK_MONOTONIC
 * @lost: how many events before this one were dropped because nobody read them
 * @type: LTPANEL_EVENT_*; skip those that you do not know
 * @flags: LTPANEL_EVENT_FLAG_INFERRED or 0
 * @index: the control's row in the panel's table
 * @value: depends on @type
 * @length: of @data
 * @pad: zero
 * @data: depends on @type
 */
struct ltpanel_event {
	__u64 time_ns;
	__u32 lost;
	__u8 type;
	__u8 flags;
	__u8 index;
	__u8 value;
	__u16 length;
	__u8 pad[6];
	__u8 data[248];
};

#endif
