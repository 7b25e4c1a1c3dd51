// SPDX-License-Identifier: GPL-2.0
/* Panel timing, the windows that are scanned out, VSYNC, and torn frames. */
#include "chip.h"

#define OUTPUT_NONE	3
#define ORDER_IDLE	7

void lt_mode(struct sim_chip *chip, struct sim_mode *mode)
{
	const struct lt768x *lt = to_lt(chip);
	const u8 *reg = lt->reg;

	*mode = (struct sim_mode){
		.clock_hz = lt_clock_hz(lt, LT_PIXEL_CLOCK),
		.hactive = (reg[HDWR] + 1) * 8 + reg[HDWFTR],
		.hfront = (reg[HSTR] + 1) * 8,
		.hsync = (reg[HPWR] + 1) * 8,
		.hback = (reg[HNDR] + 1) * 8 + reg[HNDFTR],
		.vactive = lt_reg16(lt, VDHR) + 1,
		.vfront = reg[VSTR] + 1,
		.vsync = reg[VPWR] + 1,
		.vback = lt_reg16(lt, VNDR) + 1,
		.flags = (reg[PCSR] & PCSR_HSYNC_HIGH ? SIM_HSYNC_HIGH : 0) |
			 (reg[PCSR] & PCSR_VSYNC_HIGH ? SIM_VSYNC_HIGH : 0) |
			 (reg[PCSR] & PCSR_DE_LOW ? 0 : SIM_DE_HIGH) |
			 (reg[DPCR] & DPCR_FALLING ? SIM_DRIVE_RISING : 0),
	};
}

/* The makers state a largest panel, not which way up it is. */
static bool mode_fits(const struct lt768x *lt, const struct sim_mode *mode)
{
	return max(mode->hactive, mode->vactive) <= lt->variant->max_width &&
	       min(mode->hactive, mode->vactive) <= lt->variant->max_height;
}

const char *lt_dark(struct sim_chip *chip)
{
	const struct lt768x *lt = to_lt(chip);
	struct sim_mode mode;

	lt_mode(chip, &mode);
	if (lt->state == LT_ASLEEP || lt->state == LT_WAKING)
		return "asleep";
	if (lt->state != LT_RUNNING && lt->state != LT_BOOTING)
		return "in reset";
	if (!(lt->reg[DPCR] & DPCR_ON))
		return "display off";
	if (!lt->clocks.running)
		return "PLL not locked";
	if (lt->clocks.bad)
		return "PLL out of range";
	if (!mode_fits(lt, &mode))
		return "mode too large for the chip";
	if ((lt->reg[CCR] >> 3 & 3) == OUTPUT_NONE || (lt->reg[DPCR] & 7) == ORDER_IDLE)
		return "panel output off";
	if (lt->reg[MPWCTR] & MPWCTR_DE_ONLY && (chip->panel.hstart.max || chip->panel.vstart.max))
		return "panel needs the sync pulses";
	return lt->reg[DPCR] & DPCR_BARS ? NULL : lt_ram_trouble(lt);
}

static struct lt_image window_image(const struct lt_window *window, u32 bytes)
{
	struct lt_image image = {
		window->address & ~3U, (window->image_width & ~3U) * bytes, bytes
	};

	image.address = lt_address(&image, window->image_x & ~3U, window->image_y);
	return image;
}

/* These two start at the first pixel shown. */
struct lt_image lt_main_image(const struct lt768x *lt)
{
	return window_image(&lt->scan.main, lt_depth(lt->reg[MPWCTR] >> 2));
}

struct lt_image lt_pip_image(const struct lt768x *lt, unsigned int pip)
{
	return window_image(&lt->scan.pip[pip], lt_depth(lt->reg[PIPCDEP] >> (pip ? 0 : 2)));
}

/* The start of the VSYNC pulse that last began by @time. */
static u64 frame_start(const struct lt_scan *scan, u64 time)
{
	u64 phase;

	div64_u64_rem(time - scan->epoch, scan->frame_ns, &phase);
	return time - phase;
}

/* Counts, once each, the frames whose active lines overlap the time from now to @until. */
static void tear(struct lt768x *lt, u64 until)
{
	struct lt_scan *scan = &lt->scan;
	u64 from = max(lt->chip.now, scan->counted_until);
	u64 frame = frame_start(scan, from);

	if (from >= frame + scan->active_to)
		frame += scan->frame_ns;
	for (; frame + scan->active_from <= until; frame += scan->frame_ns) {
		lt->torn_frames++;
		scan->counted_until = frame + scan->active_to;
	}
	scan->quiet_until = frame + scan->active_from;
}

void lt_shown_written(struct lt768x *lt, u32 address, u32 bytes, u64 until)
{
	const struct lt_scan *scan = &lt->scan;

	if (address >= scan->shown_start && scan->shown_stride > scan->shown_row) {
		u32 column = (address - scan->shown_start) % scan->shown_stride;

		if (column >= scan->shown_row && column + bytes <= scan->shown_stride)
			return;
	}
	tear(lt, until);
}

static void find_shown(struct lt768x *lt)
{
	struct lt_image image = lt_main_image(lt);
	struct lt_scan *scan = &lt->scan;
	struct sim_mode mode;

	lt_mode(&lt->chip, &mode);
	scan->shown_start = image.address;
	scan->shown_stride = image.stride;
	scan->shown_row = mode.hactive * image.bytes;
	scan->shown_size = (mode.vactive - 1) * image.stride + scan->shown_row;
	scan->quiet_until = scan->frame_ns && !(lt->reg[DPCR] & DPCR_BARS) ? 0 : SIM_NEVER;
}

/* A setting takes several writes, so it is judged only when it has lasted a frame. */
static void check_later(struct lt768x *lt)
{
	lt_set_timer(lt, LT_TIMER_SCAN_CHECK,
		     lt->scan.frame_ns ? lt->chip.now + lt->scan.frame_ns : SIM_NEVER);
}

static void check_window(struct lt768x *lt, u8 reg, const struct lt_window *window,
			 const struct lt_image *image, u32 width, u32 height)
{
	if (window->image_x + width > window->image_width)
		lt_violation(lt, "%02Xh: scan-out runs past the right edge of its image", reg);
	else if (!lt_in_ram(lt, image, width, height))
		lt_violation(lt, "%02Xh: scan-out from outside RAM", reg);
	else
		return;
	lt->warning |= !!(lt->reg[SDRCR] & SDRCR_WARN);
}

void lt_check_scan(struct lt768x *lt)
{
	struct lt_image image = lt_main_image(lt);
	struct sim_mode mode;

	lt_mode(&lt->chip, &mode);
	if (!mode_fits(lt, &mode))
		lt_violation(lt, "14h: %ux%u is too large for the chip",
			     mode.hactive, mode.vactive);
	if (lt->reg[DPCR] & DPCR_BARS || lt_ram_trouble(lt))
		return;
	check_window(lt, MISA, &lt->scan.main, &image, mode.hactive, mode.vactive);
	for (int pip = 0; pip < 2; pip++) {
		const struct lt_window *window = &lt->scan.pip[pip];

		if (!(lt->reg[MPWCTR] & (MPWCTR_PIP1 >> pip)) || lt->reg[DPCR] & DPCR_VDIR)
			continue;
		image = lt_pip_image(lt, pip);
		if (!window->width || !window->height)
			lt_violation(lt, "38h: PIP %d is enabled and empty", pip + 1);
		else if (window->x + window->width > mode.hactive ||
			 window->y + window->height > mode.vactive)
			lt_violation(lt, "2Ah: PIP %d reaches past the edge of the panel", pip + 1);
		else
			check_window(lt, PISA, window, &image, window->width, window->height);
	}
}

void lt_arm_vsync(struct lt768x *lt)
{
	const struct lt_scan *scan = &lt->scan;

	lt_set_timer(lt, LT_TIMER_VSYNC, scan->frame_ns && lt_flag_wanted(lt, INT_VSYNC) ?
		     frame_start(scan, lt->chip.now) + scan->frame_ns : SIM_NEVER);
}

void lt_vsync(struct lt768x *lt)
{
	lt_raise(lt, INT_VSYNC);
}

void lt_flip(struct lt768x *lt)
{
	lt->scan.main = lt->scan.next;
	find_shown(lt);
}

/* Called when a clock, the timing or the chip's state may have changed. */
void lt_retime(struct lt768x *lt)
{
	bool awake = lt->state == LT_RUNNING || lt->state == LT_BOOTING;
	struct lt_scan *scan = &lt->scan;
	u64 line, first, frame_ns = 0;
	struct sim_mode mode;

	lt_mode(&lt->chip, &mode);
	line = (mode.hactive + mode.hfront + mode.hsync + mode.hback) * SIM_SECOND;
	first = mode.vsync + mode.vback;
	if (awake && lt->reg[DPCR] & DPCR_ON)
		frame_ns = div_u64(line * (first + mode.vactive + mode.vfront), mode.clock_hz);
	scan->active_from = div_u64(line * first, mode.clock_hz);
	scan->active_to = div_u64(line * (first + mode.vactive), mode.clock_hz);
	if (frame_ns != scan->frame_ns) {
		scan->frame_ns = frame_ns;
		scan->epoch = lt->chip.now;
		scan->counted_until = 0;
		scan->main = scan->next;
	}
	find_shown(lt);
	lt_arm_vsync(lt);
	check_later(lt);
}

static void main_window_latched(struct lt768x *lt)
{
	enum lt_flip_latch latch = lt_option(lt, LT_FLIP_LATCH);
	struct lt_scan *scan = &lt->scan;
	u64 time;

	if (!scan->frame_ns || latch == LT_FLIP_AT_ONCE) {
		bool moved = scan->main.address != scan->next.address ||
			     scan->main.image_width != scan->next.image_width ||
			     scan->main.image_x != scan->next.image_x ||
			     scan->main.image_y != scan->next.image_y;

		if (moved && scan->quiet_until <= lt->chip.now)
			tear(lt, lt->chip.now);
		lt_flip(lt);
		return;
	}
	time = frame_start(scan, lt->chip.now);
	if (latch == LT_FLIP_AT_FIRST_LINE)
		time += scan->active_from;
	lt_set_timer(lt, LT_TIMER_FLIP, time > lt->chip.now ? time : time + scan->frame_ns);
}

/* The fields of 20h to 3Bh, which take effect when their top byte is written. */
static const struct field {
	u8 reg, bytes, offset;
	bool aligned;
} fields[] = {
	{ MISA, 4, offsetof(struct lt_window, address), true },
	{ MIW, 2, offsetof(struct lt_window, image_width), true },
	{ MWULX, 2, offsetof(struct lt_window, image_x), true },
	{ MWULY, 2, offsetof(struct lt_window, image_y) },
	{ PWDULX, 2, offsetof(struct lt_window, x) },
	{ PWDULY, 2, offsetof(struct lt_window, y) },
	{ PISA, 4, offsetof(struct lt_window, address), true },
	{ PIW, 2, offsetof(struct lt_window, image_width), true },
	{ PWIULX, 2, offsetof(struct lt_window, image_x) },
	{ PWIULY, 2, offsetof(struct lt_window, image_y) },
	{ PWW, 2, offsetof(struct lt_window, width) },
	{ PWH, 2, offsetof(struct lt_window, height) },
};

static void latch(struct lt768x *lt, const struct field *field)
{
	unsigned int pip = !!(lt->reg[MPWCTR] & MPWCTR_SELECT_PIP2);
	bool is_pip = field->reg >= PWDULX;
	const u8 *bytes = is_pip ? &lt->scan.pip_reg[pip][field->reg - PWDULX] :
				   &lt->reg[field->reg];
	struct lt_window *window = is_pip ? &lt->scan.pip[pip] : &lt->scan.next;
	u32 value = 0;

	for (int i = field->bytes - 1; i >= 0; i--)
		value = value << 8 | bytes[i];
	if (field->aligned && value & 3)
		lt_violation(lt, "%02Xh: misaligned: %u is not a multiple of 4", field->reg, value);
	memcpy((u8 *)window + field->offset, &value, sizeof(value));
	if (!is_pip)
		main_window_latched(lt);
	check_later(lt);
}

void lt_write_scan(struct lt768x *lt, u8 reg)
{
	if (reg == DPCR && lt->reg[DPCR] & DPCR_MUST_BE_0)
		lt_violation(lt, "12h: bit 4 must be 0");
	if (reg < MISA)
		lt_retime(lt);
	for (size_t i = 0; i < ARRAY_SIZE(fields); i++)
		if (reg == fields[i].reg + fields[i].bytes - 1)
			latch(lt, &fields[i]);
}
