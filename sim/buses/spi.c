// SPDX-License-Identifier: GPL-2.0
/* An SPI controller whose transfers take their time, with the limits of real ones. */
#include <linux/log2.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>

#include "buses.h"

#define CHIP_SELECTS	4
#define GARBLE_EVERY	61
#define TIME_SHIFT	16	/* a byte's time is kept in fractions of a nanosecond */

enum divider { DIVIDER_ANY, DIVIDER_EVEN, DIVIDER_POWER_OF_TWO };

struct sim_spi_bus {
	struct tft_sim *sim[CHIP_SELECTS];
	bool selected[CHIP_SELECTS];
	u32 max_transfer, max_message;
	u32 clock_hz;		/* 0: any rate can be made */
	u32 divider;
};

/* A message on its way. The chip is locked, except while time passes. */
struct exchange {
	struct sim_spi_bus *bus;
	struct spi_device *spi;
	struct tft_sim *sim;
	struct sim_chip *chip;
	bool *selected;
	u64 slice_end;
};

static u32 actual_rate(const struct sim_spi_bus *bus, u32 wanted)
{
	u32 divisor;

	if (!bus->clock_hz)
		return wanted;
	divisor = DIV_ROUND_UP(bus->clock_hz, wanted);
	if (bus->divider == DIVIDER_EVEN)
		divisor = round_up(divisor, 2);
	else if (bus->divider == DIVIDER_POWER_OF_TWO)
		divisor = roundup_pow_of_two(max(divisor, 2U));
	return bus->clock_hz / divisor;
}

static void begin_slice(struct exchange *ex)
{
	ex->chip = tft_sim_lock(ex->sim);
	ex->slice_end = ex->chip->now + TFT_SIM_SLICE_NS;
}

static void pace(struct exchange *ex)
{
	if (ex->chip->now < ex->slice_end)
		return;
	tft_sim_unlock_and_wait(ex->sim, ex->chip);
	begin_slice(ex);
}

static void set_selected(struct exchange *ex, bool selected)
{
	if (*ex->selected == selected)
		return;
	*ex->selected = selected;
	if (selected) {
		ex->chip->stats.bus_frames++;
		tft_sim_spend(ex->chip, tft_sim_wiring(ex->sim, TFT_SIM_FRAME_NS));
	}
	if (!selected || !tft_sim_wiring(ex->sim, TFT_SIM_UNPLUGGED))
		ex->chip->model->spi_select(ex->chip, selected);
}

static void delay(struct exchange *ex, struct spi_delay *wanted, struct spi_transfer *xfer)
{
	int ns = spi_delay_to_ns(wanted, xfer);

	if (ns > 0)
		tft_sim_spend(ex->chip, ns);
}

static bool miso_is_lost(const struct exchange *ex)
{
	unsigned int i;

	for (i = 0; i < CHIP_SELECTS; i++) {
		struct tft_sim *other = ex->bus->sim[i];

		if (other && other != ex->sim && tft_sim_wiring(other, TFT_SIM_HOLDS_MISO))
			return true;
	}
	return tft_sim_wiring(ex->sim, TFT_SIM_WRITE_ONLY);
}

static void clock_bytes(struct exchange *ex, struct spi_transfer *xfer)
{
	const struct sim_spi wire = {
		.hz = xfer->effective_speed_hz,
		.mode = ex->spi->mode & SPI_MODE_X_MASK,
		.three_wire = ex->spi->mode & SPI_3WIRE,
		.receive = xfer->rx_buf,
	};
	u64 byte_time = div_u64(8 * SIM_SECOND << TIME_SHIFT, wire.hz);
	int word_gap = max(spi_delay_to_ns(&xfer->word_delay, xfer), 0);
	/* A 16-bit word goes out high byte first. */
	unsigned int swap = xfer->bits_per_word == 16 && !IS_ENABLED(CONFIG_CPU_BIG_ENDIAN);
	bool unplugged = tft_sim_wiring(ex->sim, TFT_SIM_UNPLUGGED);
	bool garbles = wire.hz > tft_sim_wiring(ex->sim, TFT_SIM_MOSI_MAX_HZ);
	bool floats = unplugged || miso_is_lost(ex);
	u8 floating = tft_sim_floating(ex->sim);
	struct sim_chip *chip = ex->chip;
	const u8 *tx = xfer->tx_buf;
	u8 *rx = xfer->rx_buf;
	u64 owed = 0;
	unsigned int i;

	for (i = 0; i < xfer->len; i++) {
		u8 mosi = tx ? tx[i ^ swap] : 0, miso = 0;

		owed += byte_time;
		if (i && !(i * 8 & (xfer->bits_per_word - 1)))
			owed += (u64)word_gap << TIME_SHIFT;
		tft_sim_spend(chip, owed >> TIME_SHIFT);
		owed &= BIT(TIME_SHIFT) - 1;

		chip->stats.bus_bytes++;
		if (garbles && !((u32)chip->stats.bus_bytes % GARBLE_EVERY))
			mosi ^= 1;
		if (!unplugged)
			miso = chip->model->spi_byte(chip, mosi, &wire);
		if (rx)
			rx[i ^ swap] = floats ? floating : miso;
		pace(ex);
	}
}

/* A real controller may hand any buffer to its DMA engine. */
static void check_buffers(struct exchange *ex, const struct spi_transfer *xfer)
{
	if (object_is_on_stack(xfer->tx_buf) || object_is_on_stack(xfer->rx_buf))
		sim_violation(ex->chip, "SPI: a buffer on the stack is not safe for DMA");
}

static int run_transfers(struct exchange *ex, struct spi_message *message)
{
	struct spi_transfer *xfer;
	u64 stall_ns;
	int ret;

	list_for_each_entry(xfer, &message->transfers, transfer_list) {
		bool last = list_is_last(&xfer->transfer_list, &message->transfers);

		ret = tft_sim_transfer_fault(ex->sim, &stall_ns);
		if (ret) {
			tft_sim_spend(ex->chip, stall_ns);
			set_selected(ex, false);
			return ret;
		}
		check_buffers(ex, xfer);
		xfer->effective_speed_hz = actual_rate(ex->bus, xfer->speed_hz);
		set_selected(ex, true);
		clock_bytes(ex, xfer);
		message->actual_length += xfer->len;
		delay(ex, &xfer->delay, xfer);

		/* On the last transfer, cs_change means the opposite: stay selected. */
		if (xfer->cs_change != last)
			set_selected(ex, false);
		if (xfer->cs_change && !last) {
			/* What the SPI core waits when a driver names no delay. */
			struct spi_delay usual = { 10, SPI_DELAY_UNIT_USECS };
			struct spi_delay *gap = &xfer->cs_change_delay;

			delay(ex, !gap->value && gap->unit == SPI_DELAY_UNIT_USECS ? &usual : gap,
			      xfer);
		}
	}
	return 0;
}

static bool within_limits(const struct sim_spi_bus *bus, struct spi_message *message)
{
	struct spi_transfer *xfer;

	list_for_each_entry(xfer, &message->transfers, transfer_list)
		if (xfer->len > bus->max_transfer)
			return false;
	return message->frame_length <= bus->max_message;
}

static int run_on_empty_socket(struct spi_message *message)
{
	struct spi_transfer *xfer;
	u64 time = ktime_get_ns();

	list_for_each_entry(xfer, &message->transfers, transfer_list) {
		if (xfer->rx_buf)
			memset(xfer->rx_buf, 0xff, xfer->len);
		time += div_u64(xfer->len * 8 * SIM_SECOND, xfer->speed_hz);
		message->actual_length += xfer->len;
	}
	tft_sim_sleep_until(time);
	return 0;
}

static int run_message(struct sim_spi_bus *bus, struct spi_message *message)
{
	unsigned int cs = spi_get_chipselect(message->spi, 0);
	struct exchange ex = {
		.bus = bus,
		.spi = message->spi,
		.sim = bus->sim[cs],
		.selected = &bus->selected[cs],
	};
	int ret;

	if (!within_limits(bus, message))
		return -EMSGSIZE;
	if (!ex.sim)
		return run_on_empty_socket(message);

	begin_slice(&ex);
	ex.chip->stats.bus_messages++;
	tft_sim_spend(ex.chip, tft_sim_wiring(ex.sim, TFT_SIM_MESSAGE_NS));
	ret = run_transfers(&ex, message);
	tft_sim_unlock_and_wait(ex.sim, ex.chip);
	return ret;
}

static int transfer_one_message(struct spi_controller *host, struct spi_message *message)
{
	message->status = run_message(spi_controller_get_devdata(host), message);
	spi_finalize_current_message(host);
	return 0;
}

static size_t max_message_size(struct spi_device *spi)
{
	struct sim_spi_bus *bus = spi_controller_get_devdata(spi->controller);

	return bus->max_message;
}

static size_t max_transfer_size(struct spi_device *spi)
{
	struct sim_spi_bus *bus = spi_controller_get_devdata(spi->controller);

	return bus->max_transfer;
}

static int spi_bus_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *host = devm_spi_alloc_host(dev, sizeof(struct sim_spi_bus));
	struct sim_spi_bus *bus;
	unsigned int i;

	if (!host)
		return -ENOMEM;
	bus = spi_controller_get_devdata(host);
	for (i = 0; i < CHIP_SELECTS; i++)
		bus->sim[i] = tft_sim_bus_chip(dev, i);
	bus->max_transfer = INT_MAX;
	bus->max_message = INT_MAX;
	device_property_read_u32(dev, "sim,max-transfer-bytes", &bus->max_transfer);
	device_property_read_u32(dev, "sim,max-message-bytes", &bus->max_message);
	device_property_read_u32(dev, "sim,clock-hz", &bus->clock_hz);
	device_property_read_u32(dev, "sim,divider", &bus->divider);

	host->dev.of_node = dev->of_node;
	host->bus_num = -1;
	host->num_chipselect = CHIP_SELECTS;
	host->max_speed_hz = bus->clock_hz ?: 200000000;
	host->mode_bits = SPI_MODE_X_MASK | SPI_3WIRE | SPI_NO_RX;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	if (!device_property_read_bool(dev, "sim,bytes-only"))
		host->bits_per_word_mask |= SPI_BPW_MASK(16);
	if (device_property_read_bool(dev, "sim,half-duplex"))
		host->flags = SPI_CONTROLLER_HALF_DUPLEX;
	host->max_transfer_size = max_transfer_size;
	host->max_message_size = max_message_size;
	host->transfer_one_message = transfer_one_message;
	return devm_spi_register_controller(dev, host);
}

static const struct of_device_id spi_bus_ids[] = {
	{ .compatible = "sim,spi" },
	{ }
};

struct platform_driver tft_sim_spi_driver = {
	.probe = spi_bus_probe,
	.driver = {
		.name = "tft-sim-spi",
		.of_match_table = spi_bus_ids,
	},
};
