// SPDX-License-Identifier: GPL-2.0
/*
 * The I2C master. A transfer keeps the host's bus throughout: taking turns with
 * a frame for each byte would delay a touch by tens of rows.
 */

#include <linux/i2c.h>
#include <linux/of.h>

#include "lt7381.h"

#define LT7381_I2C_MIN_HZ	1000
#define LT7381_I2C_BYTE_BITS	9
/* For a target that stretches the clock. */
#define LT7381_I2C_TIMEOUT_US	(100 * USEC_PER_MSEC)

struct lt7381_i2c {
	struct i2c_adapter adapter;
	struct bte_device *bte;
	u16 prescaler;
	u32 bit_us;
};

/* Give a command that takes @bits. Returns the status once none of @busy is set, or an error. */
static int lt7381_i2c_run(struct lt7381_i2c *i2c, u8 command, unsigned int bits, u8 busy)
{
	ktime_t deadline = ktime_add_us(ktime_get(), bits * i2c->bit_us + LT7381_I2C_TIMEOUT_US);
	struct bte_bus *bus = i2c->bte->bus;
	unsigned long pause_us = bits * i2c->bit_us;
	bool late;
	u8 status;

	bte_bus_write(bus, LT7381_I2C_COMMAND, command, 1);
	do {
		bte_bus_sleep(bus, pause_us);
		late = ktime_after(ktime_get(), deadline);
		status = bte_bus_read(bus, LT7381_I2C_STATUS);
		pause_us = i2c->bit_us + pause_us / 2;
	} while (status & busy && !late);

	if (bus->error)
		return -EIO;
	if (status & LT7381_I2C_STATUS_LOST)
		return -EAGAIN;
	return status & busy ? -ETIMEDOUT : status;
}

static int lt7381_i2c_send(struct lt7381_i2c *i2c, u8 byte, bool is_address)
{
	int status;

	bte_bus_write(i2c->bte->bus, LT7381_I2C_OUT, byte, 1);
	status = lt7381_i2c_run(i2c, LT7381_I2C_WRITE | (is_address ? LT7381_I2C_START : 0),
				LT7381_I2C_BYTE_BITS + is_address, LT7381_I2C_STATUS_RUNNING);
	if (status < 0)
		return status;
	if (status & LT7381_I2C_STATUS_NACK)
		return is_address ? -ENXIO : -EIO;
	return 0;
}

static int lt7381_i2c_receive(struct lt7381_i2c *i2c, u8 *byte, bool last)
{
	int status = lt7381_i2c_run(i2c, LT7381_I2C_READ | (last ? LT7381_I2C_NACK : 0),
				    LT7381_I2C_BYTE_BITS, LT7381_I2C_STATUS_RUNNING);

	if (status < 0)
		return status;
	*byte = bte_bus_read(i2c->bte->bus, LT7381_I2C_IN);
	return 0;
}

static int lt7381_i2c_message(struct lt7381_i2c *i2c, struct i2c_msg *message)
{
	unsigned int i;
	int ret;

	if (message->flags & (I2C_M_TEN | I2C_M_RECV_LEN))
		return -EOPNOTSUPP;

	ret = lt7381_i2c_send(i2c, i2c_8bit_addr_from_msg(message), true);
	for (i = 0; i < message->len && !ret; i++) {
		if (message->flags & I2C_M_RD)
			ret = lt7381_i2c_receive(i2c, &message->buf[i], i == message->len - 1);
		else
			ret = lt7381_i2c_send(i2c, message->buf[i], false);
	}
	return ret;
}

static int lt7381_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct lt7381_i2c *i2c = i2c_get_adapdata(adapter);
	struct bte_device *bte = i2c->bte;
	int i, stop, ret = 0;

	if (bte_lock(bte))
		return -EIO;

	bte_bus_set(bte->bus, LT7381_I2C_PRESCALER, i2c->prescaler, 2);
	for (i = 0; i < count && !ret; i++)
		ret = lt7381_i2c_message(i2c, &messages[i]);

	/* After a lost arbitration, the lines are another master's. */
	stop = ret == -EAGAIN ? 0 : lt7381_i2c_run(i2c, LT7381_I2C_STOP, 1, LT7381_I2C_STATUS_BUSY);
	if (bte_unlock(bte))
		return -EIO;
	return ret ?: (stop < 0 ? stop : count);
}

static u32 lt7381_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm lt7381_i2c_algorithm = {
	.master_xfer = lt7381_i2c_transfer,
	.functionality = lt7381_i2c_functionality,
};

/* A target that has begun to send could not be stopped. */
static const struct i2c_adapter_quirks lt7381_i2c_quirks = {
	.flags = I2C_AQ_NO_ZERO_LEN_READ,
};

int lt7381_i2c_master_add(struct bte_device *bte)
{
	struct lt7381 *lt = to_lt7381(bte);
	u32 hz = I2C_MAX_STANDARD_MODE_FREQ;
	struct device *dev = bte->drm.dev;
	struct lt7381_i2c *i2c;

	if (!lt->i2c_node)
		return 0;

	if (bte_node_u32(dev, of_fwnode_handle(lt->i2c_node), "clock-frequency", &hz))
		return -EINVAL;
	if (hz < LT7381_I2C_MIN_HZ || hz > I2C_MAX_FAST_MODE_FREQ)
		return dev_err_probe(dev, -EINVAL,
				     "the I2C master's clock-frequency is %u, not %u to %u\n", hz,
				     LT7381_I2C_MIN_HZ, I2C_MAX_FAST_MODE_FREQ);

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	i2c->bte = bte;
	/* A bit takes 5 * (prescaler + 2) core clocks. */
	i2c->prescaler = DIV_ROUND_UP(lt->core_pll.hz, 5 * hz) - 2;
	i2c->bit_us = DIV_ROUND_UP(USEC_PER_SEC, hz);
	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.algo = &lt7381_i2c_algorithm;
	i2c->adapter.quirks = &lt7381_i2c_quirks;
	i2c->adapter.dev.parent = dev;
	i2c->adapter.dev.of_node = lt->i2c_node;
	snprintf(i2c->adapter.name, sizeof(i2c->adapter.name), "%s I2C master", bte->chip->name);
	i2c_set_adapdata(&i2c->adapter, i2c);

	return devm_i2c_add_adapter(dev, &i2c->adapter);
}
