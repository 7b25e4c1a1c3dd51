/* SPDX-License-Identifier: GPL-2.0 */
/* Levetop UART panels. See Documentation/models/uart-panel.rst. */
#ifndef SIM_LTPANEL_H
#define SIM_LTPANEL_H

#include "../model.h"

extern const struct sim_model sim_lt776, sim_lt7688_uart;

struct sim_ltpanel_printer {
	__printf(2, 3) void (*print)(void *data, const char *format, ...);
	void *data;
};

/* What a person in front of the panel could tell, as "name value" lines. */
void sim_ltpanel_state(struct sim_chip *chip, const struct sim_ltpanel_printer *out);

/* The time that a start bit, eight data bits and a stop bit take. */
static inline u64 sim_uart_byte_ns(u32 baud)
{
	return div_u64(10 * SIM_SECOND, baud);
}

/* What a receiver at @receiver_baud makes of a byte sent at @sender_baud. */
u8 sim_uart_sample(u8 byte, u32 sender_baud, u32 receiver_baud);

#endif
