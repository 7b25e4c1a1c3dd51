// SPDX-License-Identifier: GPL-2.0
/*
 * The SPI master. A message keeps the host's bus throughout, and that also keeps
 * the engine's loads from the flash away from the pins, which they share.
 */

#include <linux/delay.h>
#include <linux/of.h>
#include <linux/spi/spi.h>

#include "lt7381.h"

#define LT7381_SPI_CHIP_SELECTS	2
#define LT7381_SPI_FIFO		16U
#define LT7381_SPI_MAX_DIVISOR	256
/* A flash page. Longer reads are cut up, so that keys and picture get their turns. */
#define LT7381_SPI_PIECE	256
#define LT7381_SPI_POLLS	16

static struct bte_device *lt7381_spi_display(struct spi_device *spi)
{
	return spi_controller_get_devdata(spi->controller);
}

/* Deselecting also empties both FIFOs. */
static void lt7381_spi_select(struct spi_device *spi, bool active)
{
	u8 control = LT7381_SPI_CONTROL_QUIET | (spi->mode & SPI_MODE_X_MASK);

	if (spi_get_chipselect(spi, 0))
		control |= LT7381_SPI_CONTROL_CS1;
	if (active)
		control |= LT7381_SPI_CONTROL_ACTIVE;
	bte_bus_set(lt7381_spi_display(spi)->bus, LT7381_SPI_CONTROL, control, 1);
}

static int lt7381_spi_wait_sent(struct bte_bus *bus, u32 byte_us)
{
	unsigned int polls;

	/* A fast clock keeps up with the host, and the first look is enough. */
	for (polls = 0; polls < LT7381_SPI_POLLS; polls++) {
		bool empty = bte_bus_read(bus, LT7381_SPI_STATUS) & LT7381_SPI_STATUS_TX_EMPTY;

		if (bus->error)
			return -EIO;
		/* The last byte leaves the FIFO before it is sent. */
		fsleep(empty ? byte_us : byte_us * (polls + 1));
		if (empty)
			return 0;
	}
	return -ETIMEDOUT;
}

/* Unless @drain, the receive FIFO is left to overflow. */
static int lt7381_spi_transfer(struct bte_device *bte, struct spi_transfer *transfer, bool drain)
{
	u32 half_core_hz = to_lt7381(bte)->core_pll.hz / 2;
	u32 divisor = DIV_ROUND_UP(half_core_hz, transfer->speed_hz);
	struct bte_bus *bus = bte->bus;
	const u8 *tx = transfer->tx_buf;
	u8 *rx = transfer->rx_buf;
	unsigned int done, i;
	u32 byte_us;
	int ret = 0;

	transfer->effective_speed_hz = half_core_hz / divisor;
	byte_us = DIV_ROUND_UP(BITS_PER_BYTE * USEC_PER_SEC, transfer->effective_speed_hz);
	bte_bus_set(bus, LT7381_SPI_DIVISOR, divisor - 1, 1);

	for (done = 0; done < transfer->len && !ret; done += LT7381_SPI_FIFO) {
		unsigned int end = min(done + LT7381_SPI_FIFO, transfer->len);

		for (i = done; i < end; i++)
			bte_bus_write(bus, LT7381_SPI_DATA, tx ? tx[i] : 0, 1);
		ret = lt7381_spi_wait_sent(bus, byte_us);

		for (i = done; i < end && drain && !ret; i++) {
			u8 byte = bte_bus_read(bus, LT7381_SPI_DATA);

			if (rx)
				rx[i] = byte;
		}
	}
	return ret;
}

static bool lt7381_spi_receives(struct spi_message *message)
{
	struct spi_transfer *transfer;

	list_for_each_entry(transfer, &message->transfers, transfer_list)
		if (transfer->rx_buf)
			return true;
	return false;
}

static int lt7381_spi_run(struct bte_device *bte, struct spi_message *message)
{
	bool drain = lt7381_spi_receives(message);
	struct spi_device *spi = message->spi;
	struct spi_transfer *transfer;
	int ret = 0;

	/* The mode is not to change together with the chip select. */
	lt7381_spi_select(spi, false);
	list_for_each_entry(transfer, &message->transfers, transfer_list) {
		lt7381_spi_select(spi, true);
		ret = lt7381_spi_transfer(bte, transfer, drain);
		if (ret)
			break;

		message->actual_length += transfer->len;
		spi_transfer_delay_exec(transfer);
		if (transfer->cs_change) {
			lt7381_spi_select(spi, false);
			bte_bus_flush(bte->bus);
			spi_transfer_cs_change_delay_exec(message, transfer);
		}
	}
	lt7381_spi_select(spi, false);
	return ret;
}

static int lt7381_spi_transfer_message(struct spi_controller *controller,
				       struct spi_message *message)
{
	struct bte_device *bte = lt7381_spi_display(message->spi);
	int ret = -EIO;

	if (!bte_lock(bte)) {
		ret = lt7381_spi_run(bte, message);
		if (bte_unlock(bte))
			ret = -EIO;
	}

	message->status = ret;
	spi_finalize_current_message(controller);
	return ret;
}

static size_t lt7381_spi_max_transfer_size(struct spi_device *spi)
{
	return LT7381_SPI_PIECE;
}

int lt7381_spi_master_add(struct bte_device *bte)
{
	struct lt7381 *lt = to_lt7381(bte);
	struct device *dev = bte->drm.dev;
	struct spi_controller *controller;
	int ret;

	if (!lt->spi_node)
		return 0;

	controller = devm_spi_alloc_host(dev, 0);
	if (!controller)
		return -ENOMEM;

	/* The host's own SPI controller is used while these are held. */
	lockdep_set_subclass(&controller->add_lock, SINGLE_DEPTH_NESTING);
	lockdep_set_subclass(&controller->bus_lock_mutex, SINGLE_DEPTH_NESTING);
	lockdep_set_subclass(&controller->io_mutex, SINGLE_DEPTH_NESTING);

	spi_controller_set_devdata(controller, bte);
	device_set_node(&controller->dev, of_fwnode_handle(lt->spi_node));
	controller->bus_num = -1;
	controller->num_chipselect = LT7381_SPI_CHIP_SELECTS;
	controller->mode_bits = SPI_MODE_X_MASK;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->max_speed_hz = lt->core_pll.hz / 2;
	controller->min_speed_hz = DIV_ROUND_UP(controller->max_speed_hz, LT7381_SPI_MAX_DIVISOR);
	controller->max_transfer_size = lt7381_spi_max_transfer_size;
	controller->transfer_one_message = lt7381_spi_transfer_message;

	ret = devm_spi_register_controller(dev, controller);
	return ret ? dev_err_probe(dev, ret, "cannot add the SPI master\n") : 0;
}
