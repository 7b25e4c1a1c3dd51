// SPDX-License-Identifier: GPL-2.0
/* Registers behind an advancing pointer, and five fingers. INT# is low until they are read. */
#include "ft5x06.h"

#define FINGERS		5
#define COORDINATE_MAX	0xfff
#define I2C_MAX_HZ	400000

#define REG_COUNT	0x02
#define REG_POINTS	0x03
#define POINT_BYTES	6
#define REG_CHIP	0xa3
#define REG_VENDOR	0xa8

enum event { EVENT_DOWN, EVENT_UP, EVENT_CONTACT, EVENT_NONE };

struct ft5x06 {
	struct sim_chip chip;
	u8 reg[256];
	u8 pointer;
	bool wants_pointer;
};

static const struct sim_option options[] = {
	{ "i2c-address", 0x38, 0x08, 0x77, true },
};

static struct ft5x06 *to_ft(struct sim_chip *chip)
{
	return container_of(chip, struct ft5x06, chip);
}

static u8 *point(struct ft5x06 *ft, unsigned int finger)
{
	return &ft->reg[REG_POINTS + finger * POINT_BYTES];
}

static bool is_down(const u8 *record)
{
	return record[0] >> 6 == EVENT_DOWN || record[0] >> 6 == EVENT_CONTACT;
}

static void power_on(struct sim_chip *chip)
{
	struct ft5x06 *ft = to_ft(chip);

	memset(point(ft, 0), 0xff, FINGERS * POINT_BYTES);
	ft->reg[REG_CHIP] = 0x55;
	ft->reg[REG_VENDOR] = 0x79;
}

static bool i2c_start(struct sim_chip *chip, u8 address, bool read, u32 hz)
{
	if (address != chip->option[0])
		return false;
	if (hz > I2C_MAX_HZ)
		sim_violation(chip, "I2C: clock above 400 kHz");
	to_ft(chip)->wants_pointer = !read;
	return true;
}

static bool i2c_write(struct sim_chip *chip, u8 byte)
{
	struct ft5x06 *ft = to_ft(chip);

	if (ft->wants_pointer)
		ft->pointer = byte;
	else
		ft->reg[ft->pointer++] = byte;
	ft->wants_pointer = false;
	return true;
}

static u8 i2c_read(struct sim_chip *chip, bool ack)
{
	struct ft5x06 *ft = to_ft(chip);

	if (ft->pointer == REG_POINTS)
		chip->irq = false;
	return ft->reg[ft->pointer++];
}

static void report(struct ft5x06 *ft)
{
	unsigned int finger;

	ft->reg[REG_COUNT] = 0;
	for (finger = 0; finger < FINGERS; finger++)
		ft->reg[REG_COUNT] += is_down(point(ft, finger));
	ft->chip.irq = true;
}

static bool touch(struct sim_chip *chip, const u32 *arg)
{
	u32 finger = arg[0], x = arg[1], y = arg[2];
	u8 *record;

	if (finger >= FINGERS || x > COORDINATE_MAX || y > COORDINATE_MAX)
		return false;
	record = point(to_ft(chip), finger);
	record[0] = (is_down(record) ? EVENT_CONTACT : EVENT_DOWN) << 6 | x >> 8;
	record[1] = x;
	record[2] = finger << 4 | y >> 8;
	record[3] = y;
	report(to_ft(chip));
	return true;
}

static bool release(struct sim_chip *chip, const u32 *arg)
{
	u8 *record;

	if (arg[0] >= FINGERS)
		return false;
	record = point(to_ft(chip), arg[0]);
	if (is_down(record))
		record[0] = EVENT_UP << 6 | (record[0] & 0x0f);
	report(to_ft(chip));
	return true;
}

static const struct sim_stimulus stimuli[] = {
	{ "touch", 3, touch },
	{ "release", 1, release },
};

const struct sim_model sim_ft5x06 = {
	.name = "ft5x06",
	.size = sizeof(struct ft5x06),
	.options = options,
	.num_options = ARRAY_SIZE(options),
	.stimuli = stimuli,
	.num_stimuli = ARRAY_SIZE(stimuli),
	.power_on = power_on,
	.i2c_start = i2c_start,
	.i2c_write = i2c_write,
	.i2c_read = i2c_read,
};
