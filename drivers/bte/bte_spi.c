// SPDX-License-Identifier: GPL-2.0
/*
 * SPI transport, 4-wire and 3-wire. A cycle is one chip-select frame: a header
 * byte and its payload. Frames gather in a message, and one message is filled
 * while the other is on the wire.
 */

#include <linux/completion.h>
#include <linux/sizes.h>
#include <linux/spi/spi.h>

#include "bte_transport.h"

#define BTE_SPI_BUFFER_SIZE	SZ_16K
#define BTE_SPI_TRANSFERS	96
/* A header and the largest item; also a select and its data cycle. */
#define BTE_SPI_MIN_FRAME	4
/* How long one message may keep touch, keys and other devices off the bus. */
#define BTE_SPI_PIECE_NS	(3 * NSEC_PER_MSEC)
#define BTE_SPI_MIN_PIECE	256
/* What a typical controller driver adds to the bits themselves. */
#define BTE_SPI_FRAME_NS	1000
#define BTE_SPI_MESSAGE_NS	10000

/* What the last frame of a batch can still take. */
enum bte_spi_tail {
	BTE_SPI_CLOSED,
	BTE_SPI_AFTER_SELECT,
	BTE_SPI_IN_STREAM,
};

struct bte_spi_batch {
	struct spi_message message;
	struct spi_transfer transfers[BTE_SPI_TRANSFERS];
	unsigned int count;
	u8 *buffer;
	size_t used;
	enum bte_spi_tail tail;
	bool in_flight;
	struct completion done;
};

struct bte_spi {
	struct bte_bus bus;
	struct spi_device *spi;
	u32 board_read_hz;
	size_t max_frame;
	size_t max_message;
	struct bte_spi_batch batches[2];
	struct bte_spi_batch *filling;
	u8 *rx_buffer;
};

static struct bte_spi *to_bte_spi(struct bte_bus *bus)
{
	return container_of(bus, struct bte_spi, bus);
}

static struct bte_spi_batch *bte_spi_other(struct bte_spi *link)
{
	return &link->batches[link->filling == &link->batches[0]];
}

static void bte_spi_complete(void *done)
{
	complete(done);
}

/* Wait for a batch if it is on the wire, and empty it. */
static void bte_spi_reclaim(struct bte_spi *link, struct bte_spi_batch *batch)
{
	if (batch->in_flight) {
		/* The SPI core times transfers out. */
		wait_for_completion(&batch->done);
		bte_link_fail(&link->bus, batch->message.status);
	}
	batch->in_flight = false;
	batch->count = 0;
	batch->used = 0;
	batch->tail = BTE_SPI_CLOSED;
}

/*
 * A batch goes out only when the one before it has succeeded: after a lost
 * select, pixels would land in some other register.
 */
static void bte_spi_send(struct bte_spi *link, bool wait)
{
	struct bte_spi_batch *batch = link->filling, *other = bte_spi_other(link);
	int ret;

	bte_spi_reclaim(link, other);
	if (!batch->count || link->bus.error) {
		bte_spi_reclaim(link, batch);
		return;
	}

	/* On the last transfer this flag would keep the chip selected. */
	batch->transfers[batch->count - 1].cs_change = false;
	spi_message_init_with_transfers(&batch->message, batch->transfers, batch->count);

	if (wait) {
		ret = spi_sync(link->spi, &batch->message);
	} else {
		batch->message.complete = bte_spi_complete;
		batch->message.context = &batch->done;
		reinit_completion(&batch->done);
		ret = spi_async(link->spi, &batch->message);
		batch->in_flight = !ret;
	}
	bte_link_fail(&link->bus, ret);
	link->filling = other;
}

/* Make room in the current batch for @len bytes in up to two more transfers. */
static struct bte_spi_batch *bte_spi_reserve(struct bte_spi *link, size_t len)
{
	if (link->filling->count + 2 > BTE_SPI_TRANSFERS ||
	    link->filling->used + len > link->max_message)
		bte_spi_send(link, false);
	return link->filling;
}

static struct spi_transfer *bte_spi_add_transfer(struct bte_spi *link, u32 hz)
{
	struct bte_spi_batch *batch = link->filling;
	struct spi_transfer *transfer = &batch->transfers[batch->count++];

	*transfer = (struct spi_transfer) {
		.tx_buf = batch->buffer + batch->used,
		.speed_hz = hz,
		.cs_change = true,
		/* The default would be 10 us. */
		.cs_change_delay = { link->bus.limits.gap_ns, SPI_DELAY_UNIT_NSECS },
	};
	return transfer;
}

/* Lengthen the last transfer, and return the new bytes. */
static u8 *bte_spi_extend(struct bte_spi *link, size_t len)
{
	struct bte_spi_batch *batch = link->filling;

	link->bus.bytes += len;
	batch->transfers[batch->count - 1].len += len;
	batch->used += len;
	return batch->buffer + batch->used - len;
}

static void bte_spi_register_cycle(struct bte_spi *link, enum bte_cycle cycle, u8 value)
{
	struct bte_spi_batch *batch = bte_spi_reserve(link, 2);
	bool is_select = cycle == BTE_CYCLE_SELECT;
	u8 *bytes;

	if (is_select || batch->tail != BTE_SPI_AFTER_SELECT || !link->bus.join_frames)
		bte_spi_add_transfer(link, link->bus.write_hz);
	bytes = bte_spi_extend(link, 2);
	bytes[0] = link->bus.protocol->spi_header[cycle];
	bytes[1] = value;
	batch->tail = is_select ? BTE_SPI_AFTER_SELECT : BTE_SPI_CLOSED;
}

static void bte_spi_select(struct bte_bus *bus, u8 reg)
{
	bte_spi_register_cycle(to_bte_spi(bus), BTE_CYCLE_SELECT, reg);
}

static void bte_spi_write(struct bte_bus *bus, u8 value)
{
	bte_spi_register_cycle(to_bte_spi(bus), BTE_CYCLE_WRITE, value);
}

static size_t bte_spi_stream_room(struct bte_spi *link, unsigned int unit)
{
	struct bte_spi_batch *batch = link->filling;

	if (batch->tail != BTE_SPI_IN_STREAM)
		return 0;
	return rounddown(min(link->max_frame - batch->transfers[batch->count - 1].len,
			     link->max_message - batch->used), unit);
}

static void bte_spi_stream(struct bte_bus *bus, const u8 *data, size_t len, unsigned int unit)
{
	struct bte_spi *link = to_bte_spi(bus);

	while (len && !bus->error) {
		size_t piece = min(len, bte_spi_stream_room(link, unit));

		if (piece) {
			bte_bus_copy_items(bus, bte_spi_extend(link, piece), data, piece, unit);
			data += piece;
			len -= piece;
		} else {
			struct bte_spi_batch *batch = bte_spi_reserve(link, 1 + unit);

			bte_spi_add_transfer(link, link->bus.write_hz);
			*bte_spi_extend(link, 1) = bus->protocol->spi_header[BTE_CYCLE_WRITE];
			batch->tail = BTE_SPI_IN_STREAM;
		}
	}
}

/* Header and answer are two transfers in one frame, which suits half duplex too. */
static void bte_spi_read(struct bte_bus *bus, enum bte_cycle cycle, u8 *data, size_t len,
			 unsigned int unit)
{
	struct bte_spi *link = to_bte_spi(bus);
	size_t largest = rounddown(min(link->max_frame, link->max_message - 1), unit);

	while (len && !bus->error) {
		size_t piece = min(len, largest);
		struct bte_spi_batch *batch = bte_spi_reserve(link, 1 + piece);
		struct spi_transfer *answer;

		bte_spi_add_transfer(link, link->bus.read_hz)->cs_change = false;
		*bte_spi_extend(link, 1) = bus->protocol->spi_header[cycle];
		answer = bte_spi_add_transfer(link, link->bus.read_hz);
		answer->tx_buf = NULL;
		answer->rx_buf = link->rx_buffer;
		answer->len = piece;
		batch->used += piece;
		bus->bytes += piece;
		bte_spi_send(link, true);

		bte_bus_copy_items(bus, data, link->rx_buffer, piece, unit);
		data += piece;
		len -= piece;
	}
}

static void bte_spi_flush(struct bte_bus *bus)
{
	bte_spi_send(to_bte_spi(bus), true);
}

static void bte_spi_retune(struct bte_bus *bus)
{
	struct bte_spi *link = to_bte_spi(bus);
	u32 board_write_hz = bus->trial_write_hz ?: link->spi->max_speed_hz;
	u32 board_read_hz = bus->trial_read_hz ?: link->board_read_hz;

	bus->write_hz = min_not_zero(board_write_hz, bus->limits.write_hz);
	bus->read_hz = min(bus->write_hz, bus->limits.read_hz);
	bus->read_hz = min_not_zero(bus->read_hz, board_read_hz);

	bus->byte_ns = DIV_ROUND_UP_ULL(8ULL * NSEC_PER_SEC, bus->write_hz);
	bus->register_ns = 4 * bus->byte_ns + (bus->join_frames ? 1 : 2) * BTE_SPI_FRAME_NS;
	bus->round_trip_ns = DIV_ROUND_UP_ULL(16ULL * NSEC_PER_SEC, bus->read_hz) +
			     BTE_SPI_FRAME_NS + BTE_SPI_MESSAGE_NS;

	link->max_message = clamp_t(size_t, BTE_SPI_PIECE_NS / bus->byte_ns, BTE_SPI_MIN_PIECE,
				    BTE_SPI_BUFFER_SIZE);
	link->max_message = min(link->max_message, spi_max_message_size(link->spi));
}

static const struct bte_bus_funcs bte_spi_funcs = {
	.select = bte_spi_select,
	.write = bte_spi_write,
	.stream = bte_spi_stream,
	.read = bte_spi_read,
	.flush = bte_spi_flush,
	.retune = bte_spi_retune,
};

/* Whole pages, so that DMA shares no cache line with the CPU. */
static u8 *bte_spi_alloc_buffer(struct device *dev)
{
	return (u8 *)devm_get_free_pages(dev, GFP_KERNEL, get_order(BTE_SPI_BUFFER_SIZE));
}

int bte_spi_probe(struct spi_device *spi)
{
	const struct bte_chip *chip = spi_get_device_match_data(spi);
	struct device *dev = &spi->dev;
	struct bte_spi *link;
	unsigned int i;
	int ret;

	if (!chip)
		return -ENODEV;

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	bte_bus_init(&link->bus, dev, &bte_spi_funcs, chip->protocol);
	link->bus.write_only = spi->mode & SPI_NO_RX ||
			       spi->controller->flags & SPI_CONTROLLER_NO_RX;
	link->spi = spi;
	link->filling = &link->batches[0];
	link->max_frame = spi_max_transfer_size(spi);
	if (link->max_frame < BTE_SPI_MIN_FRAME)
		return dev_err_probe(dev, -EINVAL, "the SPI controller cannot send %u bytes\n",
				     BTE_SPI_MIN_FRAME);

	ret = bte_vendor_u32(&link->bus, "spi-read-max-hz", &link->board_read_hz);
	if (ret)
		return ret;

	for (i = 0; i < ARRAY_SIZE(link->batches); i++) {
		init_completion(&link->batches[i].done);
		link->batches[i].buffer = bte_spi_alloc_buffer(dev);
	}
	link->rx_buffer = bte_spi_alloc_buffer(dev);
	if (!link->batches[0].buffer || !link->batches[1].buffer || !link->rx_buffer)
		return -ENOMEM;

	return bte_probe(&link->bus, chip, spi->irq);
}
