// SPDX-License-Identifier: GPL-2.0
/* The I2C master (LT7381 chapter 10). A command reaches the device when it ends. */
#include "chip.h"

#define MAX_HZ		400000
#define TRANSFERS	(I2CMCMD_READ | I2CMCMD_WRITE)

static u32 bit_clocks(const struct lt768x *lt)
{
	return 5 * (lt_reg16(lt, I2CMCK) + 2);
}

static u32 bus_hz(const struct lt768x *lt)
{
	return lt_clock_hz(lt, LT_CORE_CLOCK) / bit_clocks(lt);
}

static struct sim_chip *device(struct lt768x *lt)
{
	if (lt->chip.i2c_device)
		sim_advance(lt->chip.i2c_device, lt->chip.now);
	return lt->chip.i2c_device;
}

static void stop(struct lt768x *lt)
{
	struct sim_chip *target = device(lt);

	if (target && target->model->i2c_stop && lt->reg[I2CMST] & I2CMST_BUS_BUSY)
		target->model->i2c_stop(target);
	lt->reg[I2CMST] &= ~I2CMST_BUS_BUSY;
	lt->i2c_addressed = false;
}

void lt_reset_i2c_master(struct lt768x *lt)
{
	stop(lt);
	lt->reg[I2CMST] = 0;
	lt_set_timer(lt, LT_TIMER_I2C, SIM_NEVER);
}

static const char *objection(const struct lt768x *lt, u8 command)
{
	if (!(lt->reg[CCR] & CCR_I2C_MASTER))
		return "the I2C master is not enabled (01h)";
	if (lt->reg[I2CMST] & I2CMST_TRANSFER)
		return "a transfer is in progress";
	if (bus_hz(lt) > MAX_HZ)
		return "the clock (E5h) is above 400 kHz";
	if ((command & TRANSFERS) == TRANSFERS)
		return "it both reads and writes";
	if (command & I2CMCMD_START && !(command & I2CMCMD_WRITE))
		return "a start must write an address";
	if (command & TRANSFERS && !(command & I2CMCMD_START) &&
	    !(lt->reg[I2CMST] & I2CMST_BUS_BUSY))
		return "no start came before it";
	return NULL;
}

void lt_i2c_command(struct lt768x *lt, u8 command)
{
	u32 bits = (command & TRANSFERS ? 9 : 0) + !!(command & I2CMCMD_START) +
		   !!(command & I2CMCMD_STOP);
	const char *reason = objection(lt, command);

	if (!bits)
		return;
	if (reason) {
		lt_violation(lt, "E9h: command %02X refused: %s", command, reason);
		return;
	}
	lt->i2c_command = command;
	lt->i2c_byte = lt->reg[I2CMTXR];
	lt->reg[I2CMST] |= I2CMST_TRANSFER | (command & I2CMCMD_START ? I2CMST_BUS_BUSY : 0);
	lt_set_timer(lt, LT_TIMER_I2C, lt->chip.now + lt_core_ns(lt, bits * bit_clocks(lt)));
}

void lt_i2c_done(struct lt768x *lt)
{
	u8 command = lt->i2c_command, byte = lt->i2c_byte;
	struct sim_chip *target = device(lt);
	bool ack = !(lt->reg[I2CMST] & I2CMST_NO_ACK);

	if (command & I2CMCMD_START) {
		ack = target && target->model->i2c_start(target, byte >> 1, byte & 1, bus_hz(lt));
		lt->i2c_addressed = ack;
	} else if (command & I2CMCMD_WRITE) {
		ack = lt->i2c_addressed && target && target->model->i2c_write(target, byte);
	} else if (command & I2CMCMD_READ) {
		ack = !(command & I2CMCMD_NACK);
		lt->reg[I2CMRXR] = lt->i2c_addressed && target ?
				   target->model->i2c_read(target, ack) : 0xff;
	}
	if (command & I2CMCMD_STOP)
		stop(lt);
	lt->reg[I2CMST] = (lt->reg[I2CMST] & I2CMST_BUS_BUSY) | (ack ? 0 : I2CMST_NO_ACK);
	lt_raise(lt, INT_I2C);
}
