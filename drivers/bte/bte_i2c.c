// SPDX-License-Identifier: GPL-2.0
/*
 * I2C transport. The lowest address bit is the chip's A0 or RS pin, so it answers
 * at two addresses. Each cycle is a transfer of its own.
 */

#include <linux/i2c.h>
#include <linux/property.h>

#include "bte_transport.h"

/* A multiple of every item's size. */
#define BTE_I2C_BURST		96
/* Nine clocks a byte; a transfer adds its address, a start and a stop. */
#define BTE_I2C_BYTE_CLOCKS	9
#define BTE_I2C_CYCLE_CLOCKS	20

struct bte_i2c {
	struct bte_bus bus;
	struct i2c_client *command;
	struct i2c_client *data;
	u32 clock_ns;
	unsigned int max_burst;
};

static struct bte_i2c *to_bte_i2c(struct bte_bus *bus)
{
	return container_of(bus, struct bte_i2c, bus);
}

static void bte_i2c_transfer(struct bte_bus *bus, struct i2c_client *client, u8 *bytes, size_t len,
			     u16 flags)
{
	if (bus->error)
		return;

	bte_link_fail(bus, min(i2c_transfer_buffer_flags(client, bytes, len, flags), 0));
	bus->bytes += 1 + len;
}

static void bte_i2c_select(struct bte_bus *bus, u8 reg)
{
	bte_i2c_transfer(bus, to_bte_i2c(bus)->command, &reg, 1, 0);
}

static void bte_i2c_write(struct bte_bus *bus, u8 value)
{
	bte_i2c_transfer(bus, to_bte_i2c(bus)->data, &value, 1, 0);
}

static void bte_i2c_stream(struct bte_bus *bus, const u8 *data, size_t len, unsigned int unit)
{
	struct bte_i2c *link = to_bte_i2c(bus);
	size_t step = bus->bursts ? link->max_burst : 1, piece, i;
	u8 bytes[BTE_I2C_BURST];

	for (; len && !bus->error; data += piece, len -= piece) {
		piece = min(len, sizeof(bytes));
		bte_bus_copy_items(bus, bytes, data, piece, unit);
		for (i = 0; i < piece; i += step)
			bte_i2c_transfer(bus, link->data, bytes + i, min(step, piece - i), 0);
	}
}

static void bte_i2c_read(struct bte_bus *bus, enum bte_cycle cycle, u8 *data, size_t len,
			 unsigned int unit)
{
	struct bte_i2c *link = to_bte_i2c(bus);
	struct i2c_client *client = cycle == BTE_CYCLE_STATUS ? link->command : link->data;
	u8 item[BTE_MAX_UNIT] = {};
	unsigned int i;

	for (; len && !bus->error; data += unit, len -= unit) {
		for (i = 0; i < unit; i++)
			bte_i2c_transfer(bus, client, &item[i], 1, I2C_M_RD);
		bte_bus_copy_items(bus, data, item, unit, unit);
	}
}

static void bte_i2c_retune(struct bte_bus *bus)
{
	u32 clock_ns = to_bte_i2c(bus)->clock_ns;

	bus->round_trip_ns = BTE_I2C_CYCLE_CLOCKS * clock_ns;
	bus->register_ns = 2 * bus->round_trip_ns;
	bus->byte_ns = bus->bursts ? BTE_I2C_BYTE_CLOCKS * clock_ns : bus->round_trip_ns;
}

static const struct bte_bus_funcs bte_i2c_funcs = {
	.select = bte_i2c_select,
	.write = bte_i2c_write,
	.stream = bte_i2c_stream,
	.read = bte_i2c_read,
	.retune = bte_i2c_retune,
};

int bte_i2c_probe(struct i2c_client *even)
{
	const struct i2c_adapter_quirks *quirks = even->adapter->quirks;
	const struct bte_chip *chip = device_get_match_data(&even->dev);
	u32 hz = I2C_MAX_STANDARD_MODE_FREQ;
	struct device *dev = &even->dev;
	struct i2c_client *odd;
	struct bte_i2c *link;

	if (!chip)
		return -ENODEV;
	if (!i2c_check_functionality(even->adapter, I2C_FUNC_I2C))
		return dev_err_probe(dev, -ENODEV, "the adapter has no plain I2C transfers\n");
	if (even->addr & 1)
		return dev_err_probe(dev, -EINVAL, "reg has to be the even one of two addresses\n");

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	odd = devm_i2c_new_dummy_device(dev, even->adapter, even->addr | 1);
	if (IS_ERR(odd))
		return dev_err_probe(dev, PTR_ERR(odd), "the chip's second address is taken\n");

	bte_bus_init(&link->bus, dev, &bte_i2c_funcs, chip->protocol);
	link->command = chip->protocol->data_pin_low ? odd : even;
	link->data = chip->protocol->data_pin_low ? even : odd;
	link->max_burst = min_not_zero(quirks ? quirks->max_write_len : 0U, (u32)BTE_I2C_BURST);
	device_property_read_u32(&even->adapter->dev, "clock-frequency", &hz);
	link->clock_ns = NSEC_PER_SEC / max(hz, 1000U);

	return bte_probe(&link->bus, chip, even->irq);
}
