/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A serial NOR flash with the command set and identity of Winbond's W25Q
 * series, of the size of its image (a power of two). It has no SFDP tables.
 */
#ifndef TFT_SIM_NOR_FLASH_H
#define TFT_SIM_NOR_FLASH_H

#include "../model.h"

struct nor_flash {
	struct sim_chip *chip;		/* for the time, and for violations */
	const struct sim_image *image;
	u32 count;			/* bytes since chip select */
	u32 address;
	u8 command;
	u8 status[2];
	bool ignoring, four_byte, powered_down;
	u64 busy_until;
};

void nor_flash_init(struct nor_flash *nor, struct sim_chip *chip, const struct sim_image *image);
/* Ends the present command, if any. The next byte starts another. */
void nor_flash_deselect(struct nor_flash *nor);
/* A flash that is not fitted answers FFh. */
u8 nor_flash_byte(struct nor_flash *nor, u8 mosi);
/* Sends a plain read command; nor_flash_byte() then returns the data. */
void nor_flash_start_read(struct nor_flash *nor, u32 address, bool four_byte);

#endif
