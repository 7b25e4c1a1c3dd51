// SPDX-License-Identifier: GPL-2.0
/* The display RAM and its controller. */
#include "chip.h"

#define REFRESH_PERIOD_MS	64

struct geometry {
	u32 banks, rows, columns;	/* a column holds two bytes */
};

static const struct {
	u8 mib, sdrar;
} parts[] = { { 4, 0x20 }, { 8, 0x28 }, { 16, 0x29 }, { 32, 0x31 } };

static unsigned int fitted_part(const struct sim_chip *chip)
{
	const struct lt_variant *variant = chip->model->variant;
	u32 bytes = chip->option[LT_RAM_BYTES] ?: variant->ram_mib * LT_MIB;
	unsigned int part = 0;

	while (parts[part].mib * LT_MIB < bytes)
		part++;
	return part;
}

size_t lt_ram_size(const struct sim_chip *chip)
{
	return parts[fitted_part(chip)].mib * (size_t)LT_MIB;
}

static struct geometry decode(u8 sdrar)
{
	return (struct geometry){
		.banks = sdrar & 0x20 ? 4 : 2,
		.rows = 2048 << min(sdrar >> 3 & 3, 2),
		.columns = 256 << min(sdrar & 7, 4),
	};
}

static struct geometry fitted(const struct lt768x *lt)
{
	return decode(parts[fitted_part(&lt->chip)].sdrar);
}

static void map_addresses(struct lt768x *lt)
{
	struct geometry set = decode(lt->reg[SDRAR]);
	u32 columns = fitted(lt).columns;
	u32 size = min(set.banks * set.rows * set.columns * 2, (u32)lt->chip.ram_size);

	lt->sdram.mask = size - 1;
	lt->sdram.contiguous = size;
	if (set.columns > columns && lt_option(lt, LT_SDRAM_COLUMNS_ALIAS)) {
		lt->sdram.mask &= ~((set.columns - columns) * 2);
		lt->sdram.contiguous = columns * 2;
	}
}

void lt_lose_ram(struct lt768x *lt)
{
	if (lt->sdram.written)
		sim_noise(lt->chip.ram, lt->chip.ram_size,
			  lt_option(lt, LT_SEED) + 0x10000 * lt->sdram.losses++);
	lt->sdram.written = false;
}

/* Nothing refreshes the RAM until the host starts the controller again. */
void lt_reset_sdram(struct lt768x *lt)
{
	static const u8 timing[] = { 0x02, 0x87, 0x20, 0x26 };

	lt->sdram.started = false;
	lt->sdram.ready = false;
	memcpy(lt->sdram.timing, timing, sizeof(timing));
	map_addresses(lt);
	lt_lose_ram(lt);
}

static void start(struct lt768x *lt)
{
	bool known = false;

	for (size_t part = 0; part < ARRAY_SIZE(parts); part++)
		known |= parts[part].sdrar == (lt->reg[SDRAR] & ~SDRAR_SELF_REFRESH);
	if (!known)
		lt_violation(lt, "E0h: %02X describes none of the family's SDRAMs", lt->reg[SDRAR]);
	if (lt->reg[SDRMD] != 2 && lt->reg[SDRMD] != 3)
		lt_violation(lt, "E1h: CAS latency %02X is reserved", lt->reg[SDRMD]);
	if (lt_timer_running(lt, LT_TIMER_PLL))
		lt_violation(lt, "E4h: SDRAM started before the PLLs have locked");
	lt->sdram.started = true;
	lt_set_timer(lt, LT_TIMER_SDRAM, lt->chip.now + lt_option(lt, LT_SDRAM_INIT_NS));
}

void lt_sdram_started(struct lt768x *lt)
{
	lt->sdram.ready = true;
}

void lt_write_sdram(struct lt768x *lt, u8 reg, u8 old)
{
	if (reg == SDRCR) {
		if (lt->reg[SDRCR] & 0xf0)
			lt_violation(lt, "E4h: bits 7 to 4 must be 0");
		if (!(lt->reg[SDRCR] & SDRCR_WARN))
			lt->warning = false;
		if (lt->reg[SDRCR] & SDRCR_INIT && !lt->sdram.started)
			start(lt);
	} else if (reg == SDRAR) {
		map_addresses(lt);
	} else if (reg == SDRMD && lt->sdram.started && !(lt->reg[SDRCR] & SDRCR_TIMING)) {
		lt->reg[SDRMD] = old;
	}
}

bool lt_refresh_suffices(const struct lt768x *lt, u32 memory_hz)
{
	u64 interval = lt_reg16(lt, SDR_REF);
	u32 rows = min(decode(lt->reg[SDRAR]).rows, fitted(lt).rows);

	return interval && interval * rows * 1000 <= (u64)REFRESH_PERIOD_MS * memory_hz;
}

const char *lt_ram_trouble(const struct lt768x *lt)
{
	if (!lt->sdram.started)
		return "SDRAM not started";
	if (!lt->sdram.ready || lt->reg[SDRCR] & SDRCR_POWER_SAVE)
		return "SDRAM not ready";
	if (lt_timer_running(lt, LT_TIMER_PLL))
		return "PLL not locked";
	if (!lt_refresh_suffices(lt, lt_clock_hz(lt, LT_MEMORY_CLOCK)))
		return "SDRAM refresh (E2h) off or too slow";
	return NULL;
}

/* Asked before each burst or operation, on behalf of register @reg. */
bool lt_use_ram(struct lt768x *lt, u8 reg)
{
	const char *trouble = lt_ram_trouble(lt);

	if (trouble)
		lt_violation(lt, "%02Xh: RAM used with %s", reg, trouble);
	lt->sdram.written |= !trouble;
	return !trouble;
}

bool lt_in_ram(const struct lt768x *lt, const struct lt_image *image, u32 width, u32 height)
{
	return image->address + (u64)(height - 1) * image->stride + (u64)width * image->bytes <=
	       lt->sdram.mask + 1ULL;
}
