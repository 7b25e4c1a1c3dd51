// SPDX-License-Identifier: GPL-2.0
/* The serial flash, which the chip can only read: by DMA, or a byte at a time. */
#include "chip.h"

/* A command, three address bytes and one of data. */
#define DIRECT_READ_BITS	40

static u32 flash_hz(const struct ra8875 *ra, bool dma)
{
	u8 code = ra->reg[R_FLASH_CLOCK];

	if (code >= 2)
		return ra->sys_hz >> (code - 1);
	return ra->sys_hz >> (dma && ra_depth(ra) == 1);
}

/* Flash that is clocked beyond its rating gets a bit wrong now and then. */
static u8 fetch(struct ra8875 *ra, u32 address, bool dma)
{
	const struct sim_image *flash = &ra->chip.flash[!!(ra->reg[R_FLASH] & FLASH_SECOND)];
	u8 byte = flash->size ? flash->data[(address & 0xffffff) % flash->size] : 0xff;

	if (flash_hz(ra, dma) > ra_option(ra, RA_FLASH_MAX_HZ) && !(ra_random(ra) % 32))
		byte ^= BIT(ra_random(ra) % 8);
	return byte;
}

/* A continuous transfer is a block of one row. */
static struct ra_point dma_size(const struct ra8875 *ra)
{
	const u8 *reg = ra->reg;
	int count = reg[R_DMA_WIDTH] | reg[R_DMA_HEIGHT] << 8 | (reg[R_DMA_PITCH] & 7) << 16;

	if (reg[R_DMA] & DMA_BLOCK)
		return ra_point(ra, R_DMA_WIDTH);
	return (struct ra_point){ ra_option(ra, RA_DMA_COUNTS_PIXELS) ? count :
						count / (int)ra_depth(ra), 1 };
}

static void finish_dma(struct ra8875 *ra)
{
	u32 start = ra_word(ra, R_DMA_ADDRESS) | ra->reg[R_DMA_ADDRESS + 2] << 16;
	struct ra_point size = dma_size(ra);
	int x, y;

	for (y = 0; y < size.y; y++) {
		for (x = 0; x < size.x; x++) {
			u32 address = start + (y * ra_word(ra, R_DMA_PITCH) + x) * ra_depth(ra);
			u16 pixel = fetch(ra, address, true);

			if (ra_depth(ra) == 2)
				pixel = pixel << 8 | fetch(ra, address + 1, true);
			ra_store_at_cursor(ra, pixel);
		}
	}
	ra->reg[R_IRQ_FLAGS] |= FLAG_DMA;
}

static const char *dma_objection(const struct ra8875 *ra, struct ra_point size)
{
	if ((ra->reg[R_FLASH] & (FLASH_DMA | FLASH_32_BITS)) != FLASH_DMA)
		return "05h: not set for DMA with 24-bit addresses";
	if (ra->reg[R_DIRECT])
		return "E0h: direct access turns DMA off";
	if (ra->reg[R_WRITE_MODE] & WRITE_TEXT)
		return "BFh: DMA needs graphic mode";
	return size.x && size.y ? NULL : "B4h: a size of zero";
}

void ra_start_dma(struct ra8875 *ra)
{
	struct ra_point size = dma_size(ra);
	const char *fault = dma_objection(ra, size);
	u64 pixels = size.x * size.y;
	u64 clocks = pixels * ra_depth(ra) * (ra->reg[R_FLASH] & FLASH_DUAL ? 4 : 8);
	u64 ns = div_u64(clocks * SIM_SECOND, flash_hz(ra, true));

	if (fault) {
		ra_violation(ra, "%s", fault);
		ra_stop_job(ra);
		return;
	}
	ra_start_job(ra, RA_JOB_DMA, ra_option(ra, RA_FAULT_DMA),
		     max(ns, ra_pixel_time(ra, pixels)), finish_dma);
}

static void begin_direct_read(struct ra8875 *ra)
{
	ra->direct_ready_at = ra->chip.now +
			      div_u64(DIRECT_READ_BITS * SIM_SECOND, flash_hz(ra, false));
}

void ra_direct_address(struct ra8875 *ra, u8 byte)
{
	if (ra_option(ra, RA_DIRECT_LOW_FIRST))
		ra->direct_address = (ra->direct_address & 0xffffff) >> 8 | byte << 16;
	else
		ra->direct_address = ra->direct_address << 8 | byte;
	ra->direct_bytes = ra->direct_bytes % 3 + 1;
	if (ra->direct_bytes == 3)
		begin_direct_read(ra);
}

u8 ra_direct_read(struct ra8875 *ra)
{
	u8 byte = fetch(ra, ra->direct_address, false);

	if (!ra->reg[R_DIRECT] || ra->direct_bytes != 3) {
		ra_violation(ra, "E2h: read without direct access and a whole address");
		return 0;
	}
	if (ra->chip.now < ra->direct_ready_at) {
		ra_violation(ra, "E2h: read while the flash is busy");
		return 0;
	}
	ra->direct_address += ra_option(ra, RA_DIRECT_ADVANCES);
	return byte;
}
