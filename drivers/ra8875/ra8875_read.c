// SPDX-License-Identifier: GPL-2.0
/*
 * Reading pixels back. Working programs disagree on the number of dummy reads
 * and on the byte order, and one found no reliable way at all. So probe looks for
 * a way that suits the chip at hand, and offers reads only if it finds one.
 */

#include <linux/hash.h>

#include <drm/drm_managed.h>

#include "ra8875.h"

#define RA8875_MAX_DUMMIES	4
#define RA8875_MAX_ROW_BYTES	(RA8875_MAX_WIDTH * 2)
/* Enough that a chip which is right only by chance does not pass. */
#define RA8875_TRIAL_READS	24

/* The row that is read, and those that the trials expect and get. */
struct ra8875_read_rows {
	u8 raw[RA8875_MAX_DUMMIES * 2 + RA8875_MAX_ROW_BYTES];
	u8 written[RA8875_MAX_ROW_BYTES];
	u8 read[RA8875_MAX_ROW_BYTES];
};

int ra8875_read_init(struct bte_device *bte)
{
	struct ra8875_readback *readback = &to_ra8875(bte)->readback;

	readback->rows = drmm_kzalloc(&bte->drm, sizeof(*readback->rows), GFP_KERNEL);
	return readback->rows ? 0 : -ENOMEM;
}

/* The bytes that one read of the memory port gives. */
static unsigned int ra8875_cycle_bytes(struct bte_device *bte)
{
	return bte->bus->wide ? bte->cpp << to_ra8875(bte)->pixel_pairs : 1;
}

static void ra8875_read_row(struct bte_device *bte, u8 *to, u16 x, u16 y, u16 width)
{
	const struct ra8875_readback *readback = &to_ra8875(bte)->readback;
	struct bte_bus *bus = bte->bus;
	unsigned int cycle = ra8875_cycle_bytes(bte), skip = readback->dummies * cycle;
	unsigned int len = width * bte->cpp, i;
	u8 *raw = readback->rows->raw;

	bte_bus_write(bus, RA8875_READ_POSITION, bte_pair(x, y), 4);
	bte_bus_read_stream(bus, RA8875_PORT, raw, skip + roundup(len, cycle), cycle);
	for (i = 0; i < len; i++)
		to[i] = raw[skip + (i ^ readback->high_byte_first)];
}

/* Row by row, as it is not known where the read cursor wraps. */
unsigned int ra8875_read(struct bte_device *bte, const struct bte_op *op)
{
	struct ra8875_point at = ra8875_locate(bte, &op->dst);
	unsigned int y = 0;

	ra8875_set_target(bte, RA8875_TARGET_LAYER(at.layer));
	ra8875_open_window(bte, op);
	do
		ra8875_read_row(bte, op->buffer + y * op->data_pitch, at.x, at.y + y, op->width);
	while (++y < op->height && !bte_bus_contended(bte->bus));
	return y;
}

static bool ra8875_read_matches(struct bte_device *bte, u16 x, u16 width)
{
	struct ra8875_read_rows *rows = to_ra8875(bte)->readback.rows;

	ra8875_read_row(bte, rows->read, x, 0, width);
	return !memcmp(rows->read, rows->written + x * bte->cpp, width * bte->cpp);
}

/* Single pixels and short runs, at odd and even places, and then a whole row. */
static bool ra8875_read_works(struct bte_device *bte)
{
	unsigned int i;

	for (i = 0; i < RA8875_TRIAL_READS; i++)
		if (!ra8875_read_matches(bte, i % 5, 4 - i % 4))
			return false;
	return ra8875_read_matches(bte, 0, bte->timing.hactive);
}

static bool ra8875_read_find_way(struct bte_device *bte)
{
	struct ra8875_readback *readback = &to_ra8875(bte)->readback;
	unsigned int orders = max_t(unsigned int, bte->cpp, ra8875_cycle_bytes(bte)), order;

	for (readback->dummies = 1; readback->dummies <= RA8875_MAX_DUMMIES; readback->dummies++) {
		for (order = 0; order < orders; order++) {
			readback->high_byte_first = order;
			if (ra8875_read_works(bte))
				return true;
		}
	}
	return false;
}

/* These trials use the first rows of RAM, so the display is still off. */
static void ra8875_write_trial_row(struct bte_device *bte, u32 seed)
{
	struct ra8875_read_rows *rows = to_ra8875(bte)->readback.rows;
	struct bte_op op = {
		.type = BTE_OP_UPLOAD,
		.width = bte->timing.hactive,
		.height = 1,
		.data = rows->written,
	};

	for (int i = 0; i < sizeof(rows->written); i++)
		rows->written[i] = hash_32(i + seed, BITS_PER_BYTE);
	ra8875_draw(bte, &op);
}

void ra8875_read_calibrate(struct bte_device *bte)
{
	struct ra8875 *ra = to_ra8875(bte);
	bool found;

	if (bte->bus->write_only)
		return;

	ra8875_write_trial_row(bte, 1);
	found = ra8875_read_find_way(bte);

	/* Nobody has been seen to send 8-bit pixels over 16 lines. */
	if (!found && bte->bus->wide && bte->cpp == 1) {
		ra->pixel_pairs = true;
		ra8875_write_trial_row(bte, 1);
		found = ra8875_read_find_way(bte);
		ra->pixel_pairs = found;
	}

	if (found)
		bte->caps.ops |= BIT(BTE_OP_READ);
	else if (!bte->bus->error)
		dev_info(bte->drm.dev, "the RAM does not read back reliably, so READ is off\n");
}

/*
 * No document says that an I2C transfer may carry several bytes. Returns false if
 * the attempt went wrong, which can leave half a pixel in the chip.
 */
bool ra8875_read_try_bursts(struct bte_device *bte)
{
	if (!(bte->caps.ops & BIT(BTE_OP_READ)))
		return true;

	bte->bus->bursts = true;
	ra8875_write_trial_row(bte, 2);
	bte->bus->bursts = ra8875_read_matches(bte, 0, bte->timing.hactive);
	return bte->bus->bursts;
}
