// SPDX-License-Identifier: GPL-2.0
/* The power-on display unit, which runs a program from the flash (LT7688 9.1). */
#include "chip.h"

enum instruction {
	OP_STSR = 0x10, OP_CMDW = 0x11, OP_DATR = 0x12, OP_DATW = 0x13, OP_REPT = 0x20,
	OP_ATTR = 0x30, OP_JUMP = 0x80, OP_DJNZ = 0x81, OP_NOP = 0xaa, OP_EN4B = 0xb7,
	OP_EX4B = 0xe9,
};

#define READ_COMMAND_BYTES	4
/* Waiting is not modelled poll by poll, so that an endless wait stays cheap. */
#define RETRY_NS		(100 * SIM_US)

static const u8 signature[] = { 0x61, 0x72, 0x77, 0x63, 0x77, 0x62, 0x78, 0x67 };

static u8 program_byte(const struct lt_boot *boot, u32 offset)
{
	const struct sim_image *image = boot->flash->image;
	u32 address = (boot->address + offset) & (boot->flash->four_byte ? ~0U : 0xffffff);

	return image->data[address % image->size];
}

bool lt_start_boot(struct lt768x *lt)
{
	if (!lt_option(lt, LT_BOOT_FROM_FLASH) || lt->variant->no_flash)
		return false;
	for (int i = 0; i < SIM_FLASHES; i++) {
		size_t matched = 0;

		lt->boot = (struct lt_boot){ .flash = &lt->flash[i] };
		while (lt->chip.flash[i].size && matched < sizeof(signature) &&
		       program_byte(&lt->boot, matched) == signature[matched])
			matched++;
		if (matched == sizeof(signature)) {
			lt->boot.address = matched;
			lt_set_timer(lt, LT_TIMER_BOOT, lt->chip.now);
			return true;
		}
	}
	return false;
}

static u32 jump_target(const struct lt_boot *boot)
{
	return (program_byte(boot, 1) & 15) << 24 | program_byte(boot, 2) << 16 |
	       program_byte(boot, 3) << 8 | program_byte(boot, 4);
}

static void write_data(struct lt768x *lt, u8 value)
{
	if (lt->selected == MRWDP)
		lt_port_write(lt, value);
	else
		lt_write_register(lt, lt->selected, value);
}

static u8 read_data(struct lt768x *lt)
{
	if (lt->selected == MRWDP)
		return lt_port_read(lt, false);
	return lt_read_register(lt, lt->selected);
}

void lt_boot_step(struct lt768x *lt)
{
	struct lt_boot *boot = &lt->boot;
	u8 instruction = program_byte(boot, 0), operand = program_byte(boot, 1);
	u32 length = 2, next = boot->address + 2, clocks;
	bool again = false;

	switch (instruction) {
	case OP_STSR:
		/* Whether the program sees itself in the "inhibited" bit is not documented. */
		again = (lt_status(lt) ^ operand) & ~STSR_INHIBITED;
		break;
	case OP_CMDW:
		lt_select(lt, operand);
		break;
	case OP_DATR:
		again = read_data(lt) != operand;
		break;
	case OP_DATW:
		write_data(lt, operand);
		break;
	case OP_REPT:
		boot->repeats = operand;
		break;
	case OP_ATTR:
		boot->attributes = operand;
		break;
	case OP_JUMP:
	case OP_DJNZ:
		length = 5;
		next = boot->address + length;
		if (instruction == OP_JUMP || boot->repeats)
			next = jump_target(boot);
		if (instruction == OP_DJNZ && boot->repeats)
			boot->repeats--;
		break;
	case OP_EN4B:
	case OP_EX4B:
		boot->flash->four_byte = instruction == OP_EN4B;
		lt->reg[SFL_CTRL] &= ~SFL_CTRL_32_BITS;
		lt->reg[SFL_CTRL] |= instruction == OP_EN4B ? SFL_CTRL_32_BITS : 0;
		fallthrough;
	case OP_NOP:
		length = 1;
		next = boot->address + 1;
		break;
	default:
		if (lt->state == LT_BOOTING)
			lt->state = LT_RUNNING;
		return;
	}
	if (!again)
		boot->address = next;
	clocks = 8 * (READ_COMMAND_BYTES + (boot->attributes >> 6) + length) *
		 2 * ((boot->attributes & 15) + 1);
	lt_set_timer(lt, LT_TIMER_BOOT, lt->chip.now + (again ? RETRY_NS : lt_core_ns(lt, clocks)));
}
