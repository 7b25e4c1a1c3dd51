// SPDX-License-Identifier: MIT
#include "../../../drivers/uart-panel/link.h"
#include "private.h"

__thread char ltp_message[sizeof(ltp_message)];

const char *ltpanel_error(void)
{
	return ltp_message;
}

/* NULL if @status is none that a panel is known to send. */
const char *ltp_status_text(u8 status)
{
	switch (status) {
	case LTPANEL_STATUS_DONE:
		return "done";
	case LTPANEL_STATUS_BAD_PARAMETER:
		return "bad parameter or length";
	case LTPANEL_STATUS_NO_COMMAND:
		return "no such command in this firmware";
	case LTPANEL_STATUS_BEYOND_TABLE:
		return "the index is beyond the table in flash";
	case LTPANEL_STATUS_BAD_CRC:
		return "the command arrived with a bad CRC";
	case LTPANEL_STATUS_BAD_FLASH:
		return "bad data in flash";
	case LTPANEL_STATUS_BAD_KEYPAD:
		return "the keypad's pictures do not match";
	case LTPANEL_STATUS_NOT_READY:
		return "not ready";
	default:
		return NULL;
	}
}

int ltp_check(const struct ltpanel_command *command)
{
	int ret = ltp_link_check(command);

	if (ret == -EPERM)
		return ltp_fail(EPERM, "this would erase the panel's flash");
	if (ret)
		return ltp_fail(-ret, "the command has a bad length, time-out, flag or padding");
	return 0;
}
