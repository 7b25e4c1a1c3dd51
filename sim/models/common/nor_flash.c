// SPDX-License-Identifier: GPL-2.0
#include "nor_flash.h"

enum command {
	WRITE_STATUS = 0x01, PROGRAM = 0x02, READ_DATA = 0x03, WRITE_DISABLE = 0x04,
	READ_STATUS = 0x05, WRITE_ENABLE = 0x06, FAST_READ = 0x0b, ERASE_4K = 0x20,
	READ_STATUS2 = 0x35, ERASE_32K = 0x52, ERASE_ALL_ALIAS = 0x60, RESET = 0x99,
	READ_ID = 0x9f, POWER_UP = 0xab, ENTER_4_BYTE = 0xb7, POWER_DOWN = 0xb9,
	ERASE_ALL = 0xc7, ERASE_64K = 0xd8, EXIT_4_BYTE = 0xe9,
};

#define STATUS_BUSY		0x01
#define STATUS_WRITABLE		0x02
#define PAGE_BYTES		256

#define PROGRAM_NS		(400 * SIM_US)
#define WRITE_STATUS_NS		(10 * SIM_MS)
#define ERASE_NS		(40 * SIM_MS)
#define ERASE_NS_A_BYTE		1700ULL

void nor_flash_init(struct nor_flash *nor, struct sim_chip *chip, const struct sim_image *image)
{
	*nor = (struct nor_flash){ .chip = chip, .image = image };
}

static bool busy(const struct nor_flash *nor)
{
	return nor->chip->now < nor->busy_until;
}

static u32 address_bytes(const struct nor_flash *nor)
{
	return nor->four_byte ? 4 : 3;
}

static u32 erase_size(const struct nor_flash *nor)
{
	switch (nor->command) {
	case ERASE_4K:
		return 0x1000;
	case ERASE_32K:
		return 0x8000;
	case ERASE_64K:
		return 0x10000;
	case ERASE_ALL:
	case ERASE_ALL_ALIAS:
		return nor->image->size;
	}
	return 0;
}

static void begin(struct nor_flash *nor, u8 command)
{
	bool writes;

	nor->command = command;
	nor->address = 0;
	writes = command == PROGRAM || command == WRITE_STATUS || erase_size(nor);
	nor->ignoring = true;
	if (nor->powered_down && command != POWER_UP)
		return;
	if (busy(nor) && command != READ_STATUS && command != READ_STATUS2)
		sim_violation(nor->chip, "flash: command %02Xh while it is busy", command);
	else if (writes && !(nor->status[0] & STATUS_WRITABLE))
		sim_violation(nor->chip, "flash: command %02Xh without write enable", command);
	else
		nor->ignoring = false;
}

static u8 identity(const struct nor_flash *nor, u32 index)
{
	u8 size_log2 = 0;

	while (nor->image->size >> size_log2 > 1)
		size_log2++;
	return index == 0 ? 0xef : index == 1 ? 0x40 : index == 2 ? size_log2 : 0;
}

static u8 *cell(const struct nor_flash *nor, u32 address)
{
	return &nor->image->data[address % nor->image->size];
}

u8 nor_flash_byte(struct nor_flash *nor, u8 mosi)
{
	u32 index = nor->count++;

	if (!nor->image->size)
		return 0xff;
	if (!index)
		begin(nor, mosi);
	if (!index-- || nor->ignoring)
		return 0xff;

	switch (nor->command) {
	case READ_ID:
		return identity(nor, index);
	case READ_STATUS:
		return nor->status[0] | (busy(nor) ? STATUS_BUSY | STATUS_WRITABLE : 0);
	case READ_STATUS2:
		return nor->status[1];
	case WRITE_STATUS:
		if (index < sizeof(nor->status))
			nor->status[index] = index ? mosi : mosi & ~STATUS_BUSY;
		return 0xff;
	}
	if (index < address_bytes(nor)) {
		nor->address = nor->address << 8 | mosi;
		return 0xff;
	}
	index -= address_bytes(nor);
	if (nor->command == READ_DATA)
		return *cell(nor, nor->address + index);
	if (nor->command == FAST_READ && index)
		return *cell(nor, nor->address + index - 1);
	/* Programming only clears bits, and wraps within the page. */
	if (nor->command == PROGRAM)
		*cell(nor, (nor->address & ~(PAGE_BYTES - 1U)) |
			   (nor->address + index) % PAGE_BYTES) &= mosi;
	return 0xff;
}

static void work(struct nor_flash *nor, u64 ns)
{
	nor->status[0] &= ~STATUS_WRITABLE;
	nor->busy_until = nor->chip->now + ns;
}

static void erase(struct nor_flash *nor, u32 count)
{
	bool all = nor->command == ERASE_ALL || nor->command == ERASE_ALL_ALIAS;
	u32 size = min(erase_size(nor), nor->image->size);
	u32 start = nor->address % nor->image->size / size * size;

	if (count != 1 + (all ? 0 : address_bytes(nor))) {
		sim_violation(nor->chip, "flash: command %02Xh of %u bytes", nor->command, count);
		return;
	}
	memset(nor->image->data + start, 0xff, min(size, nor->image->size - start));
	work(nor, ERASE_NS + size * ERASE_NS_A_BYTE);
}

void nor_flash_deselect(struct nor_flash *nor)
{
	u32 count = nor->count;

	nor->count = 0;
	if (!count || !nor->image->size || nor->ignoring)
		return;
	switch (nor->command) {
	case WRITE_ENABLE:
		nor->status[0] |= STATUS_WRITABLE;
		break;
	case RESET:
		nor->four_byte = false;
		fallthrough;
	case WRITE_DISABLE:
		nor->status[0] &= ~STATUS_WRITABLE;
		break;
	case WRITE_STATUS:
		work(nor, WRITE_STATUS_NS);
		break;
	case PROGRAM:
		work(nor, PROGRAM_NS);
		break;
	case ENTER_4_BYTE:
	case EXIT_4_BYTE:
		nor->four_byte = nor->command == ENTER_4_BYTE;
		break;
	case POWER_DOWN:
	case POWER_UP:
		nor->powered_down = nor->command == POWER_DOWN;
		break;
	default:
		if (erase_size(nor))
			erase(nor, count);
	}
}

void nor_flash_start_read(struct nor_flash *nor, u32 address, bool four_byte)
{
	nor_flash_deselect(nor);
	nor_flash_byte(nor, READ_DATA);
	for (int shift = four_byte ? 24 : 16; shift >= 0; shift -= 8)
		nor_flash_byte(nor, address >> shift);
}
