// SPDX-License-Identifier: GPL-2.0
/* DMA from the serial flash to display RAM (LT7688 9.3). */
#include "chip.h"

#define COMMAND_BYTES	5
#define DUAL_READ	0x02

struct transfer {
	struct lt_image dest;	/* at the first pixel */
	u32 width, height;
	u32 source_stride;
};

static const char *objection(const struct lt768x *lt, const struct nor_flash *flash)
{
	u8 control = lt->reg[SFL_CTRL], mode = lt->reg[SPIMCR2] & 3;

	if (!(lt->reg[CCR] & CCR_SPI_MASTER))
		return "the flash interface is not enabled (01h)";
	if (!(control & SFL_CTRL_DMA))
		return "the flash interface is in font mode (B7h)";
	if (lt->reg[ICR] & (ICR_TEXT | 3))
		return "the chip is not in graphic mode (03h)";
	if (mode == 1 || mode == 2)
		return "only SPI modes 0 and 3 work (B9h)";
	if (lt->spi_master.selected)
		return "the SPI master holds a chip select (B9h)";
	if (!!(control & SFL_CTRL_32_BITS) != flash->four_byte)
		return "chip and flash disagree on the address length (B7h)";
	return NULL;
}

static bool plan_linear(struct lt768x *lt, struct transfer *transfer)
{
	*transfer = (struct transfer){
		.dest = { .address = lt_reg32(lt, DMA_DX), .bytes = 1 },
		.width = lt_reg32(lt, DMAW_WTH),
		.height = 1,
	};
	if (transfer->dest.address & 3)
		lt_violation(lt, "C0h: misaligned: a linear DMA needs a multiple of 4");
	else if (lt->reg[AW_COLOR] & 3)
		lt_violation(lt, "5Eh: a linear DMA needs a depth of 8 bits");
	else
		return lt_use_ram(lt, DMA_CTRL);
	return false;
}

static bool plan_block(struct lt768x *lt, struct transfer *transfer)
{
	int x = lt_reg16(lt, DMA_DX), y = lt_reg16(lt, DMA_DY);
	struct lt_rect window;

	if (!lt_get_canvas(lt, DMA_CTRL, &transfer->dest, &window))
		return false;
	if (!lt_in_ram(lt, &transfer->dest, x + 1, y + 1)) {
		lt_violation(lt, "C0h: DMA outside RAM");
		return false;
	}
	transfer->dest.address = lt_address(&transfer->dest, x, y);
	transfer->width = lt_reg16(lt, DMAW_WTH);
	transfer->height = lt_reg16(lt, DMAW_HIGH);
	transfer->source_stride = lt_reg16(lt, DMA_SWTH) * transfer->dest.bytes;
	if (!lt_inside(&window, x, y) ||
	    !lt_inside(&window, x + transfer->width - 1, y + transfer->height - 1)) {
		lt_violation(lt, "C0h: the DMA block is empty, or leaves the active window");
		return false;
	}
	return true;
}

void lt_start_dma(struct lt768x *lt)
{
	struct nor_flash *flash = &lt->flash[!!(lt->reg[SFL_CTRL] & SFL_CTRL_FLASH1)];
	bool linear = lt->reg[AW_COLOR] & AW_COLOR_LINEAR;
	const char *reason = objection(lt, flash);
	struct transfer transfer;
	u32 row_bytes;
	u64 bits, ns;

	if (reason) {
		lt_violation(lt, "B6h: DMA refused: %s", reason);
		return;
	}
	if (!(linear ? plan_linear(lt, &transfer) : plan_block(lt, &transfer)))
		return;
	if (!transfer.width || !lt_in_ram(lt, &transfer.dest, transfer.width, transfer.height)) {
		lt_violation(lt, "C6h: DMA of nothing, or outside RAM");
		return;
	}
	if (!lt_begin_task(lt, LT_TASK_DMA, LT_FAULT_DMA))
		return;
	row_bytes = transfer.width * transfer.dest.bytes;
	bits = (u64)transfer.height * (row_bytes + COMMAND_BYTES) *
	       (lt->reg[SFL_CTRL] & DUAL_READ ? 4 : 8);
	ns = lt_core_ns(lt, bits) * 2 * (lt->reg[SPI_DIVSOR] + 1);
	for (u32 y = 0; y < transfer.height; y++) {
		u32 address = lt_address(&transfer.dest, 0, y);

		nor_flash_start_read(flash, lt_reg32(lt, DMA_SSTR) + y * transfer.source_stride,
				     flash->four_byte);
		for (u32 i = 0; i < row_bytes; i++)
			lt_store(lt, address + i, 1,
				 nor_flash_byte(flash, 0) ^ lt->engine.corruption);
		lt_note_write(lt, address, row_bytes, lt->chip.now + ns);
	}
	nor_flash_deselect(flash);
	lt_run_task(lt, ns);
}
