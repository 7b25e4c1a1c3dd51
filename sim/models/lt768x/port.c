// SPDX-License-Identifier: GPL-2.0
/* Register 04h: the host's way to the canvas, the engine and the three tables. */
#include "chip.h"

#define COORDINATE_MASK		0x1fff
#define WARNING_MARGIN		512

enum direction { RIGHT_DOWN, LEFT_DOWN, DOWN_RIGHT, UP_RIGHT };
enum destination { TO_RAM, TO_GAMMA, TO_CURSOR, TO_PALETTE };
enum word_format { LOW_BYTES_ONLY = 2, THREE_BYTES_IN_TWO_WORDS };

static enum destination destination(const struct lt768x *lt)
{
	return lt->reg[ICR] & 3;
}

static bool text_mode(const struct lt768x *lt)
{
	return lt->reg[ICR] & ICR_TEXT && !(lt->reg[AW_COLOR] & AW_COLOR_LINEAR);
}

/* The block-mode canvas and its active window, on behalf of register @reg. */
bool lt_get_canvas(struct lt768x *lt, u8 reg, struct lt_image *canvas, struct lt_rect *window)
{
	int width = lt_reg16(lt, CVS_IMWTH);

	canvas->address = lt_reg32(lt, CVSSA);
	canvas->bytes = lt_depth(lt->reg[AW_COLOR]);
	canvas->stride = width * canvas->bytes;
	window->left = lt_reg16(lt, AWUL_X);
	window->top = lt_reg16(lt, AWUL_Y);
	window->right = window->left + lt_reg16(lt, AW_WTH) - 1;
	window->bottom = window->top + lt_reg16(lt, AW_HT) - 1;

	if (lt->reg[AW_COLOR] & AW_COLOR_LINEAR)
		lt_violation(lt, "%02Xh: drawing needs a canvas in block mode (5Eh)", reg);
	else if (canvas->address & 3 || width & 3)
		lt_violation(lt, "%02Xh: misaligned: the canvas needs multiples of 4",
			     width & 3 ? CVS_IMWTH : CVSSA);
	else if (window->right < window->left || window->bottom < window->top)
		lt_violation(lt, "5Ah: the active window is empty");
	else if (window->right >= width)
		lt_violation(lt, "5Ah: the active window is wider than the canvas");
	else if (window->right >= COORDINATE_MASK || window->bottom >= COORDINATE_MASK)
		lt_violation(lt, "5Ah: the active window ends past 8191");
	else
		return lt_use_ram(lt, reg);
	return false;
}

static void pull_into_window(const struct lt_port *port, u32 *cursor)
{
	int x = *cursor & COORDINATE_MASK, y = *cursor >> 16 & COORDINATE_MASK;

	x = clamp(x, port->window.left, port->window.right);
	y = clamp(y, port->window.top, port->window.bottom);
	*cursor = y << 16 | x;
}

/* Checks once what then holds until another register is selected. */
static bool open_port(struct lt768x *lt, u32 *cursor, enum direction direction)
{
	struct lt_port *port = &lt->port;

	port->writing = false;
	port->reading = false;
	port->have = 0;
	if (lt->engine.task) {
		lt_violation(lt, "04h: the canvas is accessed while the engine is busy");
		return false;
	}
	port->linear = lt->reg[AW_COLOR] & AW_COLOR_LINEAR;
	if (port->linear) {
		port->canvas.bytes = (lt->reg[AW_COLOR] & 1) + 1;
		if (*cursor & (port->canvas.bytes - 1))
			lt_violation(lt, "5Fh: misaligned: odd address for 16-bit linear access");
		return lt_use_ram(lt, MRWDP);
	}
	if (!lt_get_canvas(lt, MRWDP, &port->canvas, &port->window))
		return false;
	if (port->window_changed)
		lt_violation(lt, "5Fh: the cursor must be set after the active window");
	if (*cursor & ~(COORDINATE_MASK << 16 | COORDINATE_MASK))
		lt_violation(lt, "5Fh: the cursor does not fit its 13 bits");
	if (!lt_option(lt, LT_CURSOR_STAYS_OUTSIDE))
		pull_into_window(port, cursor);
	port->direction = direction;
	if (direction >= DOWN_RIGHT && lt_option(lt, LT_NO_COLUMN_WRITES))
		port->direction = RIGHT_DOWN;
	return true;
}

void lt_close_port(struct lt768x *lt)
{
	struct lt_port *port = &lt->port;

	if (port->traced)
		sim_trace(&lt->chip, "%s 04h, %u cycles", port->reading ? "read" : "write",
			  port->traced);
	if (destination(lt) == TO_PALETTE) {
		if (port->traced && port->table_index < sizeof(lt->palette))
			lt_violation(lt, "04h: the palette must be written whole, 128 bytes");
		port->table_index = 0;
	}
	port->prefetched |= port->reading;
	port->traced = 0;
	port->writing = false;
	port->reading = false;
	port->odd_word = false;
}

void lt_write_cursor(struct lt768x *lt, u8 reg, u8 value)
{
	struct lt_port *port = &lt->port;
	unsigned int shift = 8 * (reg - CURH);

	port->write_cursor = (port->write_cursor & ~(0xffU << shift)) | (u32)value << shift;
	port->read_cursor = (port->read_cursor & ~(0xffU << shift)) | (u32)value << shift;
	port->window_changed = false;
	port->prefetched = false;
}

/* Moves one step within @first to @last, and says whether it wrapped. */
static bool step(int *value, int first, int last, bool backwards)
{
	bool wraps = backwards ? *value <= first : *value >= last;

	if (wraps)
		*value = backwards ? last : first;
	else
		*value += backwards ? -1 : 1;
	return wraps;
}

/* The address of the pixel at the cursor, which then moves on. */
static u32 next_address(const struct lt_port *port, u32 *cursor)
{
	const struct lt_rect *window = &port->window;
	u32 address = *cursor;
	int x = address & 0xffff, y = address >> 16;

	if (port->linear) {
		*cursor = address + port->canvas.bytes;
		return address;
	}
	address = lt_address(&port->canvas, x, y);
	if (port->direction < DOWN_RIGHT) {
		if (step(&x, window->left, window->right, port->direction == LEFT_DOWN))
			step(&y, window->top, window->bottom, false);
	} else if (step(&y, window->top, window->bottom, port->direction == UP_RIGHT)) {
		step(&x, window->left, window->right, false);
	}
	*cursor = (u32)y << 16 | x;
	return address;
}

static void write_canvas(struct lt768x *lt, u8 byte)
{
	struct lt_port *port = &lt->port;
	u32 have = port->have, bytes = port->canvas.bytes;
	u32 pixel = have ? port->pixel | byte << 8 * have : byte;
	u32 address;

	if (port->byte_ns && !lt_fifo_put(lt, port->byte_ns)) {
		lt_violation(lt, "04h: written while the write FIFO is full");
		return;
	}
	if (++have < bytes) {
		port->have = have;
		port->pixel = pixel;
		return;
	}
	port->have = 0;
	address = next_address(port, &port->write_cursor);
	lt_store(lt, address, bytes, pixel);
	lt_note_write(lt, address, bytes, lt->chip.now);
}

static u8 *table_entry(struct lt768x *lt)
{
	u32 control = lt->reg[GTCCR], index = lt->port.table_index++;

	if (destination(lt) == TO_PALETTE && index < sizeof(lt->palette))
		return &lt->palette[index];
	if (destination(lt) == TO_PALETTE || index > 0xff)
		lt_violation(lt, "04h: data past the end of the palette, gamma or cursor table");
	else if (destination(lt) == TO_CURSOR)
		return &lt->cursor[control >> 2 & 3][index];
	else if ((control >> 5 & 3) == 3)
		lt_violation(lt, "3Ch: there is no gamma table 3");
	else
		return &lt->gamma[control >> 5 & 3][index];
	return NULL;
}

static void write_table(struct lt768x *lt, u8 byte)
{
	u8 *entry;

	if (destination(lt) == TO_PALETTE && lt->port.traced == 1)
		lt->port.table_index = 0;
	entry = table_entry(lt);
	if (entry)
		*entry = byte;
}

static void write_byte(struct lt768x *lt, u8 byte)
{
	struct lt_port *port = &lt->port;
	u32 rate;

	if (port->writing) {
		write_canvas(lt, byte);
	} else if (destination(lt) != TO_RAM) {
		write_table(lt, byte);
	} else if (text_mode(lt)) {
		lt_write_text(lt, byte);
	} else if (lt->bte.hungry) {
		lt_feed_bte(lt, byte, false);
	} else if (open_port(lt, &port->write_cursor, lt->reg[MACR] >> 1 & 3)) {
		rate = lt_option(lt, LT_WRITE_BYTES_PER_SECOND);
		port->byte_ns = rate ? (u32)SIM_SECOND / rate : 0;
		port->writing = true;
		write_canvas(lt, byte);
	}
}

void lt_port_write(struct lt768x *lt, u8 byte)
{
	lt->port.traced++;
	write_byte(lt, byte);
}

/* Whether this cycle of a 16-bit bus carries two bytes (02h, tables 2-10 to 2-16). */
static bool whole_word(struct lt768x *lt)
{
	enum word_format format = lt->reg[MACR] >> 6;

	if (destination(lt) != TO_RAM || text_mode(lt) || format == LOW_BYTES_ONLY)
		return false;
	if (format != THREE_BYTES_IN_TWO_WORDS)
		return true;
	lt->port.odd_word = !lt->port.odd_word;
	return lt->port.odd_word;
}

void lt_port_write_word(struct lt768x *lt, u16 word)
{
	lt->port.traced++;
	if (!whole_word(lt)) {
		write_byte(lt, word);
	} else if (lt->bte.hungry) {
		lt_feed_bte(lt, word, true);
	} else {
		write_byte(lt, word);
		write_byte(lt, word >> 8);
	}
}

static u8 read_canvas(struct lt768x *lt)
{
	struct lt_port *port = &lt->port;
	u8 byte;

	if (!port->have) {
		u32 address = next_address(port, &port->read_cursor);

		port->have = port->canvas.bytes;
		port->pixel = lt_load(lt, address, port->have);
		if (lt->reg[SDRCR] & SDRCR_WARN && address > lt->sdram.mask - WARNING_MARGIN)
			lt->warning = true;
	}
	byte = port->pixel;
	port->pixel >>= 8;
	port->have--;
	return byte;
}

u16 lt_port_read(struct lt768x *lt, bool wide)
{
	static const u16 dummy = 0xd5d5;
	struct lt_port *port = &lt->port;
	u16 low;

	port->traced++;
	if (port->reading) {
		low = read_canvas(lt);
		return wide && whole_word(lt) ? low | read_canvas(lt) << 8 : low;
	}
	if (destination(lt) != TO_RAM || text_mode(lt)) {
		lt_violation(lt, "04h: only display RAM can be read, in graphic mode (03h)");
	} else if (open_port(lt, &port->read_cursor, lt->reg[MACR] >> 4 & 3)) {
		if (port->prefetched)
			lt_violation(lt, "5Fh: a read resumes from wherever the prefetch stopped");
		if (port->linear && lt_option(lt, LT_LINEAR_READS_ALIGN))
			port->read_cursor &= ~3U;
		port->reading = true;
	}
	return wide ? dummy : dummy & 0xff;
}
