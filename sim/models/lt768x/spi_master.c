// SPDX-License-Identifier: GPL-2.0
/* The SPI master (LT7688 9.2), with a flash on either chip select. */
#include "chip.h"

/* A full FIFO loses its oldest byte. False if it did. */
static bool push(struct lt_fifo *fifo, u8 byte)
{
	bool room = fifo->count < LT_SPI_FIFO_BYTES;

	fifo->data[(fifo->first + fifo->count) % LT_SPI_FIFO_BYTES] = byte;
	if (room)
		fifo->count++;
	else
		fifo->first = (fifo->first + 1) % LT_SPI_FIFO_BYTES;
	return room;
}

static u8 pop(struct lt_fifo *fifo)
{
	u8 byte = fifo->data[fifo->first];

	fifo->first = (fifo->first + 1) % LT_SPI_FIFO_BYTES;
	fifo->count--;
	return byte;
}

static void deselect(struct lt768x *lt)
{
	struct lt_spi_master *master = &lt->spi_master;

	if (master->selected)
		nor_flash_deselect(master->selected);
	*master = (struct lt_spi_master){ .flags = master->flags };
	lt_set_timer(lt, LT_TIMER_SPI, SIM_NEVER);
}

void lt_reset_spi_master(struct lt768x *lt)
{
	deselect(lt);
	lt->spi_master.flags = 0;
}

static void shift_next(struct lt768x *lt)
{
	lt->spi_master.shifting = pop(&lt->spi_master.tx);
	lt_set_timer(lt, LT_TIMER_SPI,
		     lt->chip.now + lt_core_ns(lt, 8 * 2 * (lt->reg[SPI_DIVSOR] + 1)));
}

void lt_spi_shifted(struct lt768x *lt)
{
	struct lt_spi_master *master = &lt->spi_master;
	u8 mode = lt->reg[SPIMCR2] & 3, miso = 0xff;

	if (mode == 0 || mode == 3)
		miso = nor_flash_byte(master->selected, master->shifting);
	if (!push(&master->rx, miso))
		master->flags |= SPIMSR_OVERFLOW;
	if (master->tx.count)
		shift_next(lt);
	else
		master->flags |= SPIMSR_IDLE;
	lt_update_irq(lt);
}

static void write_control(struct lt768x *lt, u8 value)
{
	struct nor_flash *flash = &lt->flash[!!(value & SPIMCR2_SELECT1)];

	if (!(value & SPIMCR2_ACTIVE)) {
		flash = NULL;
	} else if (!(lt->reg[CCR] & CCR_SPI_MASTER) || lt->engine.task == LT_TASK_DMA) {
		lt_violation(lt, "B9h: chip select with the SPI master off (01h) or in DMA");
		flash = NULL;
	}
	if (flash == lt->spi_master.selected)
		return;
	if (lt_timer_running(lt, LT_TIMER_SPI))
		lt_violation(lt, "B9h: chip select ends while bytes are still being sent");
	deselect(lt);
	lt->spi_master.selected = flash;
}

void lt_write_spi_master(struct lt768x *lt, u8 reg, u8 value)
{
	struct lt_spi_master *master = &lt->spi_master;

	if (reg == SPIMCR2) {
		write_control(lt, value);
	} else if (reg == SPIMSR) {
		master->flags &= ~value;
	} else if (!master->selected) {
		lt_violation(lt, "B8h: written while no chip select is active");
	} else if (!push(&master->tx, value)) {
		lt_violation(lt, "B8h: written while the transmit FIFO is full");
		master->flags |= SPIMSR_OVERFLOW;
	} else if (!lt_timer_running(lt, LT_TIMER_SPI)) {
		shift_next(lt);
	}
	lt_update_irq(lt);
}

u8 lt_read_spi_master(struct lt768x *lt, u8 reg)
{
	struct lt_spi_master *master = &lt->spi_master;

	if (reg == SPIMSR)
		return master->flags | (master->tx.count ? 0 : SPIMSR_TX_EMPTY) |
		       (master->tx.count == LT_SPI_FIFO_BYTES ? SPIMSR_TX_FULL : 0) |
		       (master->rx.count ? 0 : SPIMSR_RX_EMPTY) |
		       (master->rx.count == LT_SPI_FIFO_BYTES ? SPIMSR_RX_FULL : 0);
	if (master->rx.count)
		return pop(&master->rx);
	lt_violation(lt, "B8h: read while the receive FIFO is empty");
	return 0;
}
