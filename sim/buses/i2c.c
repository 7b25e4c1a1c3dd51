// SPDX-License-Identifier: GPL-2.0
/* An I2C controller whose transfers take their time. */
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>

#include "buses.h"

#define BYTE_BITS	9	/* with the acknowledge */

struct sim_i2c_bus {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct tft_sim *sim;
	u32 hz;
};

static void clock_bits(struct sim_i2c_bus *bus, struct sim_chip *chip, unsigned int bits)
{
	tft_sim_spend(chip, div_u64(bits * SIM_SECOND, bus->hz));
}

static void clock_byte(struct sim_i2c_bus *bus, struct sim_chip *chip)
{
	chip->stats.bus_bytes++;
	clock_bits(bus, chip, BYTE_BITS);
}

static int run_frame(struct sim_i2c_bus *bus, struct sim_chip *chip, struct i2c_msg *msg)
{
	const struct sim_model *model = chip->model;
	u64 slice_end = chip->now + TFT_SIM_SLICE_NS;
	bool read = msg->flags & I2C_M_RD;
	unsigned int i;

	chip->stats.bus_frames++;
	clock_bits(bus, chip, 1);
	clock_byte(bus, chip);
	if (tft_sim_wiring(bus->sim, TFT_SIM_UNPLUGGED) ||
	    !model->i2c_start(chip, msg->addr, read, bus->hz))
		return -ENXIO;

	for (i = 0; i < msg->len; i++) {
		clock_byte(bus, chip);
		if (read)
			msg->buf[i] = model->i2c_read(chip, i + 1 < msg->len);
		else if (!model->i2c_write(chip, msg->buf[i]))
			return -EIO;
		if (chip->now >= slice_end) {
			tft_sim_unlock_and_wait(bus->sim, chip);
			slice_end = tft_sim_lock(bus->sim)->now + TFT_SIM_SLICE_NS;
		}
	}
	return 0;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct sim_i2c_bus *bus = i2c_get_adapdata(adapter);
	struct sim_chip *chip;
	u64 stall_ns = 0;
	int i, ret = 0;

	if (!bus->sim)
		return -ENXIO;
	chip = tft_sim_lock(bus->sim);
	chip->stats.bus_messages++;
	tft_sim_spend(chip, tft_sim_wiring(bus->sim, TFT_SIM_MESSAGE_NS));
	for (i = 0; !ret && i < count; i++)
		ret = tft_sim_transfer_fault(bus->sim, &stall_ns) ?: run_frame(bus, chip, &msgs[i]);
	tft_sim_spend(chip, stall_ns);
	clock_bits(bus, chip, 1);
	if (chip->model->i2c_stop)
		chip->model->i2c_stop(chip);
	tft_sim_unlock_and_wait(bus->sim, chip);
	return ret ?: count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = transfer,
	.functionality = functionality,
};

static int i2c_bus_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_i2c_bus *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	u32 longest = 0;

	if (!bus)
		return -ENOMEM;
	bus->sim = tft_sim_bus_chip(dev, 0);
	device_property_read_u32(dev, "clock-frequency", &bus->hz);
	bus->hz = bus->hz ?: I2C_MAX_STANDARD_MODE_FREQ;
	device_property_read_u32(dev, "sim,max-transfer-bytes", &longest);
	bus->quirks.max_read_len = min(longest, U16_MAX);
	bus->quirks.max_write_len = bus->quirks.max_read_len;

	bus->adapter.owner = THIS_MODULE;
	bus->adapter.algo = &algorithm;
	bus->adapter.quirks = &bus->quirks;
	bus->adapter.dev.parent = dev;
	bus->adapter.dev.of_node = dev->of_node;
	strscpy(bus->adapter.name, "tft-sim", sizeof(bus->adapter.name));
	i2c_set_adapdata(&bus->adapter, bus);
	return devm_i2c_add_adapter(dev, &bus->adapter);
}

static const struct of_device_id i2c_bus_ids[] = {
	{ .compatible = "sim,i2c" },
	{ }
};

struct platform_driver tft_sim_i2c_driver = {
	.probe = i2c_bus_probe,
	.driver = {
		.name = "tft-sim-i2c",
		.of_match_table = i2c_bus_ids,
	},
};
